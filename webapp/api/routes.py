"""Reading an uploaded route or AIS track. The file is not kept."""

from pathlib import Path

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from routing.inputs import InputError
from routing.readers import SeveralShips, read_route
from webapp.api.parsers import BoundedUploadParser, uploaded_file
from webapp.api.shapes import FleetRefusal, RouteReading

UPLOAD = {
    "type": "object",
    "properties": {
        "file": {"type": "string", "format": "binary"},
        "ship": {"type": "string", "description": "Which ship to read, when the file holds several."},
    },
    "required": ["file"],
}


class ReadRouteView(APIView):
    parser_classes = (BoundedUploadParser,)

    @extend_schema(
        operation_id="routes_read",
        request={"multipart/form-data": UPLOAD},
        responses={200: RouteReading, 400: FleetRefusal},
    )
    def post(self, request: Request) -> Response:
        """The route in a file. A file of several ships is refused with their list, until `ship` names one."""
        upload = uploaded_file(request)
        ship = request.POST.get("ship", "").strip() or None
        try:
            reading = read_route(Path(upload.temporary_file_path()), name=upload.name, ship=ship)
        except InputError as error:
            errors = {field or "file": cause for field, cause in error.problems.items()}
            ships = error.ships if isinstance(error, SeveralShips) else []
            return Response(FleetRefusal(errors=errors, ships=ships).model_dump(exclude_defaults=True), 400)
        return Response(RouteReading.model_validate(reading).model_dump(mode="json"))
