"""The report as a web page."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def render_report(request: HttpRequest, study: Any) -> HttpResponse:
    return render(request, "report.html", {"study": study, "result": study.load_result()})
