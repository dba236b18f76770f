"""Who may reach what. Views fetch stored things only through these functions."""

from typing import TypeVar
from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404, HttpRequest

from webapp.models import (
    LogAnalysis,
    Organisation,
    Owned,
    SavedClimate,
    SavedRoute,
    SavedVessel,
    Study,
    Upload,
    UploadReading,
    WeatherUpload,
)

Row = TypeVar("Row", bound=Owned)


def owner_id_of(request: HttpRequest) -> UUID:
    """The organisation that a request acts for. Nobody logs in, so it is the local one."""
    return Organisation.LOCAL_ID


def organisation_of(request: HttpRequest) -> Organisation:
    return Organisation.objects.get(id=owner_id_of(request))


def studies_of(request: HttpRequest) -> QuerySet[Study]:
    return Study.objects.filter(owner_id=owner_id_of(request)).select_related("job")


def get_study(request: HttpRequest, study_id: UUID) -> Study:
    return _one_of(studies_of(request), study_id, "study")


def weather_uploads_of(request: HttpRequest) -> QuerySet[WeatherUpload]:
    return WeatherUpload.objects.filter(owner_id=owner_id_of(request))


def get_weather_upload(request: HttpRequest, upload_id: UUID) -> WeatherUpload:
    return _one_of(weather_uploads_of(request), upload_id, "weather file")


def climates_of(request: HttpRequest) -> QuerySet[SavedClimate]:
    return SavedClimate.objects.filter(owner_id=owner_id_of(request)).select_related("job")


def get_climate(request: HttpRequest, climate_id: UUID) -> SavedClimate:
    return _one_of(climates_of(request), climate_id, "climate")


def uploads_of(request: HttpRequest) -> QuerySet[Upload]:
    return Upload.objects.filter(owner_id=owner_id_of(request))


def get_upload(request: HttpRequest, upload_id: UUID) -> Upload:
    return _one_of(uploads_of(request), upload_id, "upload; it may have expired, so send the file again")


def get_reading(request: HttpRequest, reading_id: UUID) -> UploadReading:
    readings = UploadReading.objects.filter(owner_id=owner_id_of(request)).select_related("job")
    return _one_of(readings, reading_id, "reading")


def saved_routes_of(request: HttpRequest) -> QuerySet[SavedRoute]:
    return SavedRoute.objects.filter(owner_id=owner_id_of(request))


def get_saved_route(request: HttpRequest, route_id: UUID) -> SavedRoute:
    return _one_of(saved_routes_of(request), route_id, "saved route")


def saved_vessels_of(request: HttpRequest) -> QuerySet[SavedVessel]:
    return SavedVessel.objects.filter(owner_id=owner_id_of(request))


def get_saved_vessel(request: HttpRequest, vessel_id: UUID) -> SavedVessel:
    return _one_of(saved_vessels_of(request), vessel_id, "saved vessel")


def log_analyses_of(request: HttpRequest) -> QuerySet[LogAnalysis]:
    return LogAnalysis.objects.filter(owner_id=owner_id_of(request)).select_related("job")


def get_log_analysis(request: HttpRequest, analysis_id: UUID) -> LogAnalysis:
    return _one_of(log_analyses_of(request), analysis_id, "analysis")


def _one_of(rows: QuerySet[Row], row_id: UUID, what: str) -> Row:
    """Another owner's row is as absent as one that never existed."""
    if row := rows.filter(id=row_id).first():
        return row
    raise Http404(f"there is no such {what}")
