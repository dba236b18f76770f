"""Who is behind a request, and for which organisation."""

from dataclasses import dataclass
from uuid import UUID

from django.conf import settings
from django.contrib.auth.models import User
from django.http import HttpRequest

from webapp.accounts.rules import Rank
from webapp.accounts.tokens import use_token
from webapp.models import Membership, Organisation

API_ROOT = "/api/v1/"
CHOSEN_ORGANISATION = "organisation"


@dataclass(frozen=True)
class Actor:
    rank: Rank = Rank.ANYONE
    owner_id: UUID | None = None
    user: User | None = None
    membership: Membership | None = None
    memberships: tuple[Membership, ...] = ()
    """All that a logged-in user can switch between."""
    by_token: bool = False

    @property
    def may_write(self) -> bool:
        return self.rank >= Rank.MEMBER

    @property
    def may_manage(self) -> bool:
        return self.rank >= Rank.MANAGER


def actor_of(request: HttpRequest) -> Actor:
    if not settings.TEAM_MODE:
        return Actor(Rank.MEMBER, Organisation.LOCAL_ID)
    if not hasattr(request, "actor"):
        request.actor = _identify(request)  # type: ignore[attr-defined]
    actor: Actor = request.actor  # type: ignore[attr-defined]
    return actor


def bearer_of(request: HttpRequest) -> str | None:
    """Tokens work in the API alone, so that none can make another token or change an account."""
    scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" and request.path_info.startswith(API_ROOT) else None


def template_context(request: HttpRequest) -> dict[str, Actor]:
    return {"actor": actor_of(request)}


def _identify(request: HttpRequest) -> Actor:
    if (secret := bearer_of(request)) is not None:
        if not (token := use_token(secret)):
            return Actor()
        rank = Rank.VIEWER if token.read_only else Rank[token.membership.role.upper()]
        return Actor(rank, token.membership.owner_id, token.membership.user, token.membership, by_token=True)
    user = getattr(request, "user", None)
    if not isinstance(user, User):
        return Actor()
    memberships = tuple(Membership.objects.filter(user=user).select_related("owner"))
    if not memberships:
        return Actor(Rank.USER, user=user)
    chosen = request.session.get(CHOSEN_ORGANISATION)
    current = next((each for each in memberships if str(each.owner_id) == chosen), memberships[0])
    return Actor(Rank[current.role.upper()], current.owner_id, user, current, memberships)
