"""The web app's side of a job: queueing and cancelling. The workers' side is `workers.claim`."""

import logging
from uuid import UUID

from django.db import transaction
from django.utils import timezone

from webapp import broker
from webapp.models import Job

logger = logging.getLogger(__name__)


def queue_job(owner_id: UUID, kind: Job.Kind) -> Job:
    """Store a job. Call this in the transaction that stores its inputs: workers are told once that commits."""
    job = Job.objects.create(owner_id=owner_id, kind=kind)
    transaction.on_commit(lambda: announce(job.id))
    return job


def announce(job_id: UUID) -> bool:
    """Tell the workers of a queued job. Failing to loses nothing, and telling them twice runs it once."""
    queued = Job.objects.filter(id=job_id, status=Job.Status.QUEUED)
    try:
        broker.send_job(str(job_id))
    except Exception as error:  # Each broker's client has exceptions of its own.
        logger.warning("Job %s waits, because the broker cannot be reached: %s", job_id, error)
        queued.update(stage="Waiting: the queue cannot be reached")
        return False
    queued.update(sent_at=timezone.now(), stage=Job.WAITING)
    return True


def cancel_job(job_id: UUID) -> None:
    """Cancel a job unless it has ended. A worker that holds it loses its claim, and stops at its next step."""
    Job.objects.filter(id=job_id, status__in=[Job.Status.QUEUED, Job.Status.RUNNING]).update(
        status=Job.Status.CANCELLED, stage="Cancelled", claim=None, finished_at=timezone.now()
    )
