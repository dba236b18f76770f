"""Previews and stored studies."""

from typing import Any
from uuid import UUID

from django.db import transaction
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from margins.result import Preview
from margins.spec import StudySpec
from margins.study import preview_study
from webapp.access import get_study, owner_id_of, studies_of
from webapp.api.parsers import json_object
from webapp.api.shapes import Refusal, StudyDetail, StudyPage, StudySummary
from webapp.climates import with_own_climate
from webapp.jobs import cancel_job
from webapp.models import Study
from webapp.studies import submit_study

EXAMPLE = OpenApiExample(
    "North Atlantic, westbound in January",
    {"vessel": "kcs", "route": {"waypoints": [[49.3, -6.5], [40.3, -69.0]]}, "speed_kn": 20, "season": "jan"},
    request_only=True,
)


class Pagination(PageNumberPagination):
    page_size = 50


class PreviewView(APIView):
    @extend_schema(request=StudySpec, responses={200: Preview, 400: Refusal}, examples=[EXAMPLE])
    def post(self, request: Request) -> Response:
        """The headline of a study, at once. Nothing is stored."""
        return Response(preview_study(_spec(request)).model_dump(mode="json"))


class StudiesView(APIView):
    @extend_schema(
        operation_id="studies_list",
        parameters=[OpenApiParameter("page", int)],
        responses={200: StudyPage, 404: Refusal},
    )
    def get(self, request: Request) -> Response:
        """Stored studies, newest first."""
        pagination = Pagination()
        page = pagination.paginate_queryset(studies_of(request).defer("spec", "result"), request) or []
        return pagination.get_paginated_response([_summary(study) for study in page])

    @extend_schema(request=StudySpec, responses={201: StudyDetail, 400: Refusal}, examples=[EXAMPLE])
    def post(self, request: Request) -> Response:
        """Store a study and queue it for a worker."""
        study = submit_study(owner_id_of(request), _spec(request))
        return Response(_detail(study), 201, headers={"Location": f"{request.path}{study.id}/"})


class StudyView(APIView):
    @extend_schema(responses={200: StudyDetail, 404: Refusal})
    def get(self, request: Request, study_id: UUID) -> Response:
        """A study's progress, its inputs and, once it is done, its result."""
        return Response(_detail(get_study(request, study_id)))

    @extend_schema(responses={204: None, 404: Refusal})
    def delete(self, request: Request, study_id: UUID) -> Response:
        """Delete a study, stopping it if it runs."""
        # In one transaction, or a worker could add a child between our finding them and deleting them.
        with transaction.atomic():
            get_study(request, study_id).job.delete()
        return Response(status=204)


class CancelView(APIView):
    @extend_schema(operation_id="studies_cancel", request=None, responses={200: StudyDetail, 404: Refusal})
    def post(self, request: Request, study_id: UUID) -> Response:
        """Cancel a queued or running study. One that has ended stays as it is."""
        cancel_job(get_study(request, study_id).job.id)
        return Response(_detail(get_study(request, study_id)))


def _spec(request: Request) -> StudySpec:
    return with_own_climate(owner_id_of(request), StudySpec.parse(json_object(request)))


def _summary(study: Study) -> dict[str, Any]:
    return StudySummary.model_validate(study).model_dump(mode="json")


def _detail(study: Study) -> dict[str, Any]:
    # As they were stored: today's validation must not alter an old study.
    return _summary(study) | {"spec": study.spec, "result": study.result}
