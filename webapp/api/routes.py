"""Reading an uploaded route or AIS track. The file is not kept."""

from pathlib import Path

from drf_spectacular.utils import extend_schema
from pydantic_core import to_jsonable_python
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from routing.inputs import InputError
from routing.readers import SeveralShips, read_route
from webapp.api.parsers import BoundedUploadParser
from webapp.api.shapes import Refusal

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

    @extend_schema(operation_id="routes_read", request={"multipart/form-data": UPLOAD}, responses={400: Refusal})
    def post(self, request: Request) -> Response:
        """The route in a file. A file of several ships is refused with their list, until `ship` names one."""
        upload = request.FILES.get("file")
        if upload is None:
            raise InputError("is required", "file")
        ship = request.POST.get("ship", "").strip() or None
        try:
            reading = read_route(Path(upload.temporary_file_path()), name=upload.name, ship=ship)
        except SeveralShips as error:
            return Response({"errors": error.problems, "ships": to_jsonable_python(error.ships)}, 400)
        return Response(to_jsonable_python(reading))
