"""Lets the application's own pages and scripts change things, and no other web page."""

from django.conf import settings
from rest_framework.authentication import SessionAuthentication
from rest_framework.request import Request

from webapp.accounts.actor import bearer_of

# A browser adds Origin to every POST and DELETE, and a page can neither remove nor forge it.
BROWSER_HEADERS = ("Origin", "Sec-Fetch-Site", "Referer")


class LocalAuthentication(SessionAuthentication):
    """Only the CSRF check: `webapp.accounts.gate` has decided who the caller is, and whether they may be here."""

    def authenticate(self, request: Request) -> None:
        if _a_page_could_have_sent(request):
            self.enforce_csrf(request)


def _a_page_could_have_sent(request: Request) -> bool:
    if settings.TEAM_MODE:
        # With a token, the gate ignores the session's cookie.
        return bearer_of(request) is None
    return any(header in request.headers for header in BROWSER_HEADERS)
