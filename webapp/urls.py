from django.urls import include, path

from webapp import pages, vessel_pages
from webapp.logs import pages as log_pages
from webapp.reports.evidence.page import evidence

urlpatterns = [
    path("", pages.planner, name="planner"),
    path("studies/", pages.studies, name="studies"),
    path("studies/<uuid:study_id>/", pages.study, name="study"),
    path("vessels/", vessel_pages.vessels, name="vessels"),
    path("vessels/new/", vessel_pages.editor, name="new-vessel"),
    path("vessels/<uuid:vessel_id>/", vessel_pages.editor, name="vessel"),
    path("logs/", log_pages.logs, name="logs"),
    path("logs/new/", log_pages.form, name="new-log"),
    path("logs/<uuid:log_id>/", log_pages.log, name="log"),
    path("", include("webapp.accounts.urls")),
    path("evidence/", evidence, name="evidence"),
    path("reports/", include("webapp.reports.urls")),
    path("api/v1/", include("webapp.api.urls")),
]
