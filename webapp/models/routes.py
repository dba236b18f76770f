"""Saved routes, and the readings of uploads that routes come from."""

import uuid
from typing import TYPE_CHECKING

from django.db import models

from webapp.models.jobs import FollowsJob, Job
from webapp.models.owners import Owned
from webapp.models.uploads import Upload

if TYPE_CHECKING:
    from routing.route import Route


class SavedRoute(Owned):
    """A route kept for later. A study holds its own copy, so changing or deleting this alters no study."""

    FORMAT_VERSION = 1
    LONGEST_NAME = 200

    name = models.CharField(max_length=LONGEST_NAME)
    format_version = models.PositiveSmallIntegerField()
    route = models.JSONField()
    distance_nm = models.FloatField()
    waypoint_count = models.PositiveIntegerField()
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ("-updated_at", "id")

    def __str__(self) -> str:
        return self.name

    def load_route(self) -> "Route":
        from routing.route import Route

        return Route.parse(self.route)


class UploadReading(FollowsJob, Owned):
    """One attempt to read an upload as a route. It ends with a `result`, or a `refusal` that may ask a question."""

    upload = models.ForeignKey(Upload, on_delete=models.CASCADE, related_name="readings")
    upload_id: uuid.UUID
    job = models.OneToOneField(Job, on_delete=models.CASCADE, related_name="reading")
    job_id: uuid.UUID
    options = models.JSONField()
    result = models.JSONField(null=True)
    refusal = models.JSONField(null=True)
