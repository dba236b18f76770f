"""Who belongs to an organisation, and the secrets that let others in."""

import uuid

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from webapp.models.logs import LogAnalysis
from webapp.models.owners import Owned
from webapp.models.studies import Study


class Role(models.TextChoices):
    VIEWER = "viewer"
    MEMBER = "member"
    MANAGER = "manager"


class Membership(Owned):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="+")
    user_id: int
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        ordering = ("created_at", "id")
        constraints = (models.UniqueConstraint(fields=["owner", "user"], name="one_role_in_an_organisation"),)


class Invitation(Owned):
    """Lets one person join, once. It ends with its sender's membership."""

    sender = models.ForeignKey(Membership, on_delete=models.CASCADE, related_name="+")
    name = models.CharField(max_length=100, help_text="Whom it is meant for.")
    role = models.CharField(max_length=10, choices=Role)
    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ("-created_at", "id")


class ApiToken(Owned):
    """It acts through a membership, so it has that membership's present role and ends with it."""

    membership = models.ForeignKey(Membership, on_delete=models.CASCADE, related_name="+")
    name = models.CharField(max_length=100)
    read_only = models.BooleanField(default=False)
    digest = models.CharField(max_length=64, unique=True)
    last_used_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("-created_at", "id")


class ReportLink(Owned):
    """Opens one report to whoever has it. The key is kept readable: it guards nothing that the database lacks."""

    study = models.ForeignKey(Study, null=True, on_delete=models.CASCADE, related_name="+")
    study_id: uuid.UUID | None
    log = models.ForeignKey(LogAnalysis, null=True, on_delete=models.CASCADE, related_name="+")
    log_id: uuid.UUID | None
    name = models.CharField(max_length=100, blank=True, help_text="Whom it is meant for.")
    key = models.CharField(max_length=64, unique=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+")
    expires_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("-created_at", "id")

    @property
    def subject(self) -> Study | LogAnalysis:
        subject = self.study or self.log
        assert subject is not None
        return subject

    @property
    def path(self) -> str:
        return reverse("shared", args=[self.key])

    @property
    def expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()
