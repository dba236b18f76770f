from django.urls import path

from webapp import pages

urlpatterns = [
    path("", pages.planner, name="planner"),
    path("studies/", pages.studies, name="studies"),
    path("studies/<uuid:study_id>/", pages.study, name="study"),
]
