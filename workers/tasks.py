"""The one Celery task, which runs a job of any kind."""

import logging
from uuid import UUID

from django.db import InterfaceError, OperationalError, close_old_connections

from routing.inputs import InputError
from webapp.broker import RUN_JOB, app
from workers.claim import Claim, ClaimLost
from workers.handlers import HANDLERS

logger = logging.getLogger(__name__)

# A worker is one process that runs one job at a time.
in_hand: Claim | None = None


@app.task(name=RUN_JOB)
def run_job_task(job_id: str) -> None:
    try:
        run_job(job_id)
    finally:
        close_old_connections()


def run_job(job_id: UUID | str | None) -> None:
    """Run a job, and then any that it names to follow at once."""
    while job_id:
        job_id = _run_one(job_id)


def _run_one(job_id: UUID | str) -> UUID | None:
    global in_hand
    claim = in_hand = Claim.take(job_id)
    if claim is None:
        return None
    try:
        with claim.heartbeat():
            return HANDLERS[claim.job.kind](claim)
    except ClaimLost:
        logger.info("Job %s was stopped", job_id)
    except InputError as error:
        claim.fail(str(error))
    except (OperationalError, InterfaceError):
        logger.exception("Job %s lost the database; the sweep will queue it again", job_id)
    except Exception as error:
        # When the job was deleted meanwhile, its missing inputs are no fault.
        if claim.fail(f"Seamargin met a fault of its own ({type(error).__name__}). The server's log has the details."):
            logger.exception("Job %s failed", job_id)
    finally:
        in_hand = None
    return None
