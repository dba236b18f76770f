"""Accounts for a running team stack. This runs inside `seamargin shell`."""

import json

from django.conf import settings
from django.contrib.auth.models import User
from django.test import Client

from webapp.accounts.tokens import issue_token
from webapp.models import Membership, Organisation
from webapp.models.accounts import Role


def print_tokens(users, organisations):
    """For each user an API token, and the cookie of a login."""
    owners = [Organisation.objects.create(name=f"Company {number}") for number in range(organisations)]
    cast = []
    for number in range(users):
        user = User.objects.create_user(f"user{number}")
        membership = Membership.objects.create(owner=owners[number % organisations], user=user, role=Role.MEMBER)
        browser = Client()
        browser.force_login(user)
        cookie = f"{settings.SESSION_COOKIE_NAME}={browser.cookies[settings.SESSION_COOKIE_NAME].value}"
        cast.append({"token": issue_token(membership, "tests"), "cookie": cookie})
    print(json.dumps(cast))
