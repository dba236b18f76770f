"""Each user's limits on requests and on queued jobs."""

import math
import time
from contextvars import ContextVar

from django.conf import settings
from django.contrib.auth.models import User
from django.core.cache import caches
from django.http import HttpRequest
from redis import RedisError
from rest_framework.exceptions import APIException

from webapp.models import Job

MINUTE = 60

# Set by the gate for the length of a request. A worker, a command and the local mode have no user.
acting_user: ContextVar[User | None] = ContextVar("acting_user", default=None)


class TooManyJobs(APIException):
    status_code = 429


def client_address(request: HttpRequest) -> str:
    """Never from a header, which anyone can write. Waitress puts a trusted proxy's word for it here."""
    return str(request.META.get("REMOTE_ADDR", ""))


def seconds_to_wait(caller: str, rate: str) -> int:
    """Count a request. Zero if it is within the limit for this minute of the clock."""
    minute, second = divmod(time.time(), MINUTE)
    key = f"rate:{rate}:{caller}:{minute:.0f}"
    try:
        count = _count("shared", key)
    except (RedisError, ValueError):
        # Work is accepted while Redis is down, so each web process then counts for itself.
        count = _count("default", key)
    return math.ceil(MINUTE - second) if count > settings.RATES_PER_MINUTE[rate] else 0


def admit_job() -> User | None:
    """The user who is queueing a job, if there is room for one more. Call it in the transaction that stores the job."""
    if (user := acting_user.get()) is None:
        return None
    # Or two requests at once could both take the last place.
    User.objects.select_for_update(no_key=True).filter(pk=user.pk).first()
    if Job.objects.filter(queued_by=user, status__in=Job.ACTIVE).count() >= settings.QUEUED_JOBS_PER_USER:
        raise TooManyJobs(
            f"You have reached the limit of {settings.QUEUED_JOBS_PER_USER} jobs queued or running for each user. "
            "Wait for one to end, or cancel one, and then send this again."
        )
    return user


def _count(cache: str, key: str) -> int:
    return 1 if caches[cache].add(key, 1, 2 * MINUTE) else caches[cache].incr(key)
