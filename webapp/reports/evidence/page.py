"""The evidence as a web page. It holds nobody's data, so it is open to anyone."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from margins.validation import stored
from webapp.reports.evidence import HEADINGS, report


@require_safe
def evidence(request: HttpRequest) -> HttpResponse:
    shown = report(stored.load())
    charts = {chart.key: chart.spec for section in shown.sections for chart in section.charts}
    return render(request, "evidence.html", {"report": shown, "headings": HEADINGS, "drawings": {"charts": charts}})
