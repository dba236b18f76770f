from django.urls import path, re_path
from drf_spectacular.views import SpectacularJSONAPIView, SpectacularSwaggerView

from webapp.api import errors, fouling, library, maps, routes, studies, weather

app_name = "api"
urlpatterns = [
    path("", SpectacularSwaggerView.as_view(url_name="api:schema"), name="docs"),
    path("schema/", SpectacularJSONAPIView.as_view(), name="schema"),
    path("vessels/", library.VesselsView.as_view(), name="vessels"),
    path("vessels/<str:vessel_id>/", library.VesselView.as_view(), name="vessel"),
    path("defaults/", library.DefaultsView.as_view(), name="defaults"),
    path("defaults/simulation/", library.SimulationDefaultsView.as_view(), name="simulation-defaults"),
    path("routes/read/", routes.ReadRouteView.as_view(), name="read-route"),
    path("map/coastline/", maps.CoastlineView.as_view(), name="coastline"),
    path("map/wave-height/", maps.WaveHeightView.as_view(), name="wave-height"),
    path("fouling-rate/", fouling.FoulingRateView.as_view(), name="fouling-rate"),
    path("weather-files/", weather.WeatherFilesView.as_view(), name="weather-files"),
    path("weather-files/<uuid:file_id>/", weather.WeatherFileView.as_view(), name="weather-file"),
    path("weather-request/", weather.WeatherRequestView.as_view(), name="weather-request"),
    path("preview/", studies.PreviewView.as_view(), name="preview"),
    path("studies/", studies.StudiesView.as_view(), name="studies"),
    path("studies/<uuid:study_id>/", studies.StudyView.as_view(), name="study"),
    path("studies/<uuid:study_id>/cancel/", studies.CancelView.as_view(), name="cancel-study"),
    re_path("", errors.no_such_address),
]
