"""What each kind of job does.

A handler reports progress to its claim and ends with `claim.finish` or `claim.split`. It may return the id of a queued
job, which its worker then runs without waiting for that job's turn in the queue.
"""

from collections.abc import Callable
from uuid import UUID

from webapp.models import Job
from workers.claim import Claim
from workers.climates import build_climate
from workers.logs import analyse_log
from workers.routes import read_upload
from workers.studies import assemble_study, compute_part, compute_study

HANDLERS: dict[str, Callable[[Claim], UUID | None]] = {
    Job.Kind.STUDY: compute_study,
    Job.Kind.STUDY_PART: compute_part,
    Job.Kind.STUDY_ASSEMBLY: assemble_study,
    Job.Kind.ROUTE_READING: read_upload,
    Job.Kind.CLIMATE: build_climate,
    Job.Kind.LOG_ANALYSIS: analyse_log,
}
