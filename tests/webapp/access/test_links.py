import re

from django.utils import timezone

from tests.webapp.access.cast import MARK, send
from webapp.models import ReportLink, SavedVessel


def test_a_link_opens_its_report_and_nothing_else_until_it_ends(cast, things):
    SavedVessel.objects.update(name="Unshared vessel")
    visitor = cast.anonymous
    cast.teammate.post(f"/logs/{things['log']}/share/", {"name": "Private note", "days": 7})
    assert ReportLink.objects.count() == 2
    for link in ReportLink.objects.all():
        page = visitor.get(link.path)
        assert f"<h1>{MARK}</h1>" in page.text
        assert not re.search("Unshared vessel|Private note|<form|csrf", page.text)
        assert (page["Referrer-Policy"], page["Cache-Control"]) == ("no-referrer", "private, no-store")
        for address in re.findall(r'(?:href|src|action)="([^"]*)"', page.text):
            assert address.startswith(("#", "?view=", "/static/", "/reports/vega.js", link.path))
        download = re.search(r'href="([^"]*/json/[^"]*)"', page.text)[1]
        assert MARK in visitor.get(download).text
        assert visitor.get(f"{link.path}export/exe/").status_code == 404
        assert visitor.post(link.path).status_code == 405
        assert visitor.get(link.subject.report_url).status_code == 302

        if link.study:
            assert cast.teammate.delete(f"/api/v1/links/{link.id}/").status_code == 204
        else:
            ReportLink.objects.filter(id=link.id).update(expires_at=timezone.now())
        for gone in (visitor.get(link.path), visitor.get(download)):
            assert (gone.status_code, MARK in gone.text) == (404, False)

    path = send(cast.owner, "POST", "/api/v1/links/", {"study_id": things["study"]}).json()["path"]
    cast.owner.delete(f"/api/v1/studies/{things['study']}/")
    assert visitor.get(path).status_code == 404


def test_an_unfinished_study_cannot_be_shared(cast, crossing):
    study = send(cast.owner, "POST", "/api/v1/studies/", crossing).json()
    assert "its status is queued" in cast.owner.post(f"{study['report_url']}share/").text
    assert not ReportLink.objects.exists()
