from datetime import timedelta

from django.utils import timezone

from webapp.models import Job
from workers.claim import Claim
from workers.sweep import sweep

LONG_AGO = timezone.now() - timedelta(hours=1)


def die_holding(job):
    claim = Claim.take(job.id)
    Job.objects.filter(id=job.id).update(heartbeat_at=LONG_AGO)
    return claim


def test_a_dead_workers_job_is_queued_and_sent_once(job, sent_jobs):
    die_holding(job)
    sweep(None)
    sweep(None)
    assert Job.objects.get().status == "queued"
    assert sent_jobs == [str(job.id)]


def test_a_living_workers_job_is_left(job, sent_jobs):
    Claim.take(job.id)
    sweep(None)
    assert (Job.objects.get().status, sent_jobs) == ("running", [])


def test_a_worker_that_has_slept_keeps_its_own_job(job):
    sweep(die_holding(job))
    assert Job.objects.get().status == "running"


def test_a_job_that_kills_every_worker_fails_with_a_reason(job):
    for status in ("queued", "queued", "failed"):
        die_holding(job)
        sweep(None)
        job.refresh_from_db()
        assert job.status == status
    assert "died 3 times" in job.error


def test_a_lost_message_is_sent_again_by_an_idle_worker_only(job, sent_jobs):
    Job.objects.update(sent_at=LONG_AGO)
    sweep(Claim.take(Job.objects.create(owner=job.owner, kind="test").id))
    assert sent_jobs == []
    sweep(None)
    assert sent_jobs == [str(job.id)]
