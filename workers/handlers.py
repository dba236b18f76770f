"""What each kind of job does.

A handler reports progress to its claim and ends with `claim.finish` or `claim.split`. It may return the id of a queued
job, which its worker then runs without waiting for that job's turn in the queue.
"""

from collections.abc import Callable
from uuid import UUID

from django.utils.module_loading import import_string

from webapp.models import Job
from workers.claim import Claim
from workers.climates import build_climate
from workers.studies import assemble_study, compute_part, compute_study

Handler = Callable[[Claim], UUID | None]


def _on_first_use(path: str) -> Handler:
    """For a handler whose libraries would slow every start of a worker, and which many workers never run."""
    return lambda claim: import_string(path)(claim)


HANDLERS: dict[str, Handler] = {
    Job.Kind.STUDY: compute_study,
    Job.Kind.STUDY_PART: compute_part,
    Job.Kind.STUDY_ASSEMBLY: assemble_study,
    Job.Kind.ROUTE_READING: _on_first_use("workers.routes.read_upload"),
    Job.Kind.CLIMATE: build_climate,
    Job.Kind.LOG_ANALYSIS: _on_first_use("workers.logs.analyse_log"),
}
