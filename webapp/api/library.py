"""The built-in vessels and the default settings."""

from functools import cache
from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from margins.simulation.spec import SimulationSpec
from margins.study import summarise_vessel
from margins.vessel.library import library_names, library_vessel
from webapp.api.shapes import Defaults, LibraryVessel, Refusal

VESSEL_LIST = {"type": "array", "items": {"$ref": "#/components/schemas/LibraryVessel"}}


class VesselsView(APIView):
    @extend_schema(operation_id="vessels_list", responses={200: VESSEL_LIST})
    def get(self, request: Request) -> Response:
        """The library of vessels."""
        return Response([_entry(name) for name in library_names()])


class VesselView(APIView):
    @extend_schema(responses={200: LibraryVessel, 404: Refusal})
    def get(self, request: Request, vessel_id: str) -> Response:
        """One library vessel."""
        if vessel_id not in library_names():
            raise Http404(f"there is no such vessel, only {', '.join(library_names())}")
        return Response(_entry(vessel_id))


class DefaultsView(APIView):
    @extend_schema(responses=Defaults)
    def get(self, request: Request) -> Response:
        """What a study assumes where it is not told."""
        return Response(Defaults().model_dump(mode="json"))


class SimulationDefaultsView(APIView):
    @extend_schema(responses=SimulationSpec)
    def get(self, request: Request) -> Response:
        """What `"simulation": {}` stands for. A study without that key simulates nothing."""
        return Response(SimulationSpec().model_dump(mode="json"))


@cache
def _entry(name: str) -> dict[str, Any]:
    vessel = library_vessel(name)
    return LibraryVessel(id=name, vessel=vessel, summary=summarise_vessel(vessel)).model_dump(mode="json")
