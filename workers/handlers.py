"""What each kind of job does. A handler reports progress to its claim and ends with `claim.finish`."""

from collections.abc import Callable

from margins.study import run_study
from webapp.models import Job, Study
from webapp.studies import store_result
from workers.claim import Claim


def compute_study(claim: Claim) -> None:
    study = Study.objects.get(job=claim.job)
    result = run_study(study.load_spec(), claim.report)
    claim.finish(lambda: store_result(study, result))


HANDLERS: dict[str, Callable[[Claim], None]] = {Job.Kind.STUDY: compute_study}
