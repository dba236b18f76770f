"""Users' weather files."""

from django.db import models

from webapp.models.owners import Owned


def storage_name(upload: "WeatherUpload", _: str) -> str:
    return f"weather/{upload.owner_id}/{upload.id}"


class WeatherUpload(Owned):
    """An ERA5 or Copernicus Marine file. The user's name for it is only ever shown, and is no part of a path."""

    name = models.CharField(max_length=255)
    file = models.FileField(upload_to=storage_name)
    size_bytes = models.PositiveBigIntegerField()
    summary = models.JSONField(help_text="What the file covers.")

    class Meta:
        ordering = ("-created_at", "id")

    def __str__(self) -> str:
        return self.name
