from django.urls import include, path

from webapp import pages

urlpatterns = [
    path("", pages.planner, name="planner"),
    path("studies/", pages.studies, name="studies"),
    path("studies/<uuid:study_id>/", pages.study, name="study"),
    path("reports/", include("webapp.reports.urls")),
    path("api/v1/", include("webapp.api.urls")),
]
