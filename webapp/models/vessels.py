"""An organisation's own vessels."""

from django.db import models

from webapp.models.owners import Owned


class SavedVessel(Owned):
    """A study holds its own copy of the vessel, so changing or deleting this alters no report."""

    FORMAT_VERSION = 1

    name = models.CharField(max_length=200)
    format_version = models.PositiveSmallIntegerField()
    vessel = models.JSONField()
    summary = models.JSONField(help_text="Kept so that a list need not compute every vessel.")
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ("-updated_at", "id")

    def __str__(self) -> str:
        return self.name
