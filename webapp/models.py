"""What is stored. Every row has an owner; reach rows through `webapp.access`."""

import uuid
from typing import TYPE_CHECKING

from django.db import models
from django.urls import reverse

if TYPE_CHECKING:
    from margins.result import StudyResult
    from margins.spec import StudySpec


class Organisation(models.Model):
    # Where nobody logs in, this one owns everything. A migration creates it.
    LOCAL_ID = uuid.UUID(int=1)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.name


class Owned(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(Organisation, on_delete=models.PROTECT, related_name="+")
    owner_id: uuid.UUID
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True


class Job(Owned):
    """Work for a worker. This row is the truth; a message on the broker only says where to look."""

    class Kind(models.TextChoices):
        STUDY = "study"
        STUDY_PART = "study_part"
        STUDY_ASSEMBLY = "study_assembly"

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    ACTIVE = (Status.QUEUED, Status.RUNNING)
    WAITING = "Waiting for a worker"

    kind = models.CharField(max_length=40)
    # A parent runs with no worker of its own until its children end it.
    parent = models.ForeignKey(
        "self",
        null=True,
        on_delete=models.CASCADE,
        related_name="children",
        help_text="The job that this is a piece of.",
    )
    parent_id: uuid.UUID | None
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    progress_pct = models.FloatField(default=0)
    stage = models.CharField(max_length=200, default=WAITING)
    error = models.TextField(blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    claim = models.UUIDField(null=True, help_text="Known only to the worker that may write the result.")
    sent_at = models.DateTimeField(null=True, help_text="When the broker last took a message for this job.")
    heartbeat_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)


def _storage_name(upload: "WeatherUpload", _: str) -> str:
    return f"weather/{upload.owner_id}/{upload.id}"


class WeatherUpload(Owned):
    """An ERA5 or Copernicus Marine file. The user's name for it is only ever shown, and is no part of a path."""

    name = models.CharField(max_length=255)
    file = models.FileField(upload_to=_storage_name)
    size_bytes = models.PositiveBigIntegerField()
    summary = models.JSONField(help_text="What the file covers.")

    class Meta:
        ordering = ("-created_at", "id")

    def __str__(self) -> str:
        return self.name


class Study(Owned):
    """A full copy of a study's inputs, and its result once a worker has computed it."""

    name = models.CharField(max_length=200)
    job = models.OneToOneField(Job, on_delete=models.CASCADE, related_name="study")
    job_id: uuid.UUID
    format_version = models.PositiveSmallIntegerField()
    product_version = models.CharField(max_length=40)
    headline = models.JSONField(help_text="What a list shows, so that it need not load the spec or the result.")
    spec = models.JSONField()
    result = models.JSONField(null=True)
    weather_uploads = models.ManyToManyField(WeatherUpload, related_name="studies")

    class Meta:
        ordering = ("-created_at", "id")
        indexes = (models.Index(fields=["owner", "-created_at"]),)
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return self.name

    @property
    def report_url(self) -> str:
        return reverse("study", args=[self.id])

    @property
    def status(self) -> str:
        return self.job.status

    @property
    def progress_pct(self) -> float:
        return self.job.progress_pct

    @property
    def stage(self) -> str:
        return self.job.stage

    @property
    def error(self) -> str:
        return self.job.error

    # Every command loads this module, so the library is imported only where it is used.
    def load_spec(self) -> "StudySpec":
        from margins.spec import StudySpec

        return StudySpec.parse(self.spec)

    def load_result(self) -> "StudyResult":
        from margins.result import StudyResult

        return StudyResult.model_validate(self.result)


class StudyPart(Owned):
    """A piece of a study that any worker may compute. It is deleted with its job when the study ends."""

    job = models.OneToOneField(Job, on_delete=models.CASCADE, related_name="part")
    name = models.CharField(max_length=100)
    output = models.JSONField(null=True)
