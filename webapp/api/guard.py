"""Lets the application's own pages and local scripts change things, and no other web page."""

from rest_framework.authentication import SessionAuthentication
from rest_framework.request import Request

# A browser adds Origin to every POST and DELETE, and a page can neither remove nor forge it.
BROWSER_HEADERS = ("Origin", "Sec-Fetch-Site", "Referer")


class LocalAuthentication(SessionAuthentication):
    """Nobody logs in. A browser must pass the CSRF check; a script, which no web page can steer, need not."""

    def authenticate(self, request: Request) -> None:
        if any(header in request.headers for header in BROWSER_HEADERS):
            self.enforce_csrf(request)
