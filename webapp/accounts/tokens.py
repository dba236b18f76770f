"""API tokens. Only a token's hash is kept."""

from datetime import timedelta

from django.utils import timezone

from webapp.accounts.keys import digest_of, new_key
from webapp.models import ApiToken, Membership

PREFIX = "smt_"
USE_NOTED_EVERY = timedelta(minutes=1)


def issue_token(membership: Membership, name: str, read_only: bool = False) -> str:
    secret = PREFIX + new_key()
    ApiToken.objects.create(
        owner_id=membership.owner_id, membership=membership, name=name, read_only=read_only, digest=digest_of(secret)
    )
    return secret


def use_token(secret: str) -> ApiToken | None:
    tokens = ApiToken.objects.filter(digest=digest_of(secret), membership__user__is_active=True)
    token = tokens.select_related("membership__user", "membership__owner").first()
    now = timezone.now()
    if token and (token.last_used_at is None or token.last_used_at < now - USE_NOTED_EVERY):
        ApiToken.objects.filter(id=token.id).update(last_used_at=now)
    return token
