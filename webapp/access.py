"""Who may reach what. Views fetch stored things only through these functions."""

from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404, HttpRequest

from webapp.models import Organisation, Study, WeatherUpload


def owner_id_of(request: HttpRequest) -> UUID:
    """The organisation that a request acts for. Nobody logs in, so it is the local one."""
    return Organisation.LOCAL_ID


def studies_of(request: HttpRequest) -> QuerySet[Study]:
    return Study.objects.filter(owner_id=owner_id_of(request)).select_related("job")


def get_study(request: HttpRequest, study_id: UUID) -> Study:
    """Another owner's study is as absent as one that never existed."""
    try:
        return studies_of(request).get(id=study_id)
    except Study.DoesNotExist:
        raise Http404("there is no such study") from None


def weather_uploads_of(request: HttpRequest) -> QuerySet[WeatherUpload]:
    return WeatherUpload.objects.filter(owner_id=owner_id_of(request))


def get_weather_upload(request: HttpRequest, upload_id: UUID) -> WeatherUpload:
    try:
        return weather_uploads_of(request).get(id=upload_id)
    except WeatherUpload.DoesNotExist:
        raise Http404("there is no such weather file") from None
