"""Analyses of ships' logs."""

import uuid

from django.db import models
from django.urls import reverse

from webapp.models.jobs import FollowsJob, Job
from webapp.models.owners import Owned
from webapp.models.uploads import Upload


class LogAnalysis(FollowsJob, Owned):
    """A full copy of the inputs beside the log's file, and the result once a worker has computed it."""

    FORMAT_VERSION = 1

    name = models.CharField(max_length=200)
    job = models.OneToOneField(Job, on_delete=models.CASCADE, related_name="+")
    job_id: uuid.UUID
    upload = models.ForeignKey(Upload, null=True, on_delete=models.SET_NULL, related_name="log_analyses")
    upload_id: uuid.UUID | None
    format_version = models.PositiveSmallIntegerField()
    headline = models.JSONField(help_text="What a list shows, so that it need not load the inputs or the result.")
    inputs = models.JSONField()
    result = models.JSONField(null=True)
    refusal = models.JSONField(null=True, help_text="The cause for each field, if the worker refused the inputs.")

    class Meta:
        ordering = ("-created_at", "id")
        verbose_name_plural = "log analyses"

    def __str__(self) -> str:
        return self.name

    @property
    def report_url(self) -> str:
        return reverse("log", args=[self.id])
