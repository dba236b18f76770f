"""Users' files of any kind, kept so that workers can read them."""

from django.db import models

from webapp.models.owners import Owned


def storage_name(upload: "Upload", _: str) -> str:
    return f"files/{upload.owner_id}/{upload.id}"


class Upload(Owned):
    """A file as it was sent. The user's name for it is only ever shown, and is no part of a path."""

    name = models.CharField(max_length=255)
    file = models.FileField(upload_to=storage_name)
    size_bytes = models.PositiveBigIntegerField()
    expires_at = models.DateTimeField(null=True, db_index=True, help_text="When it is swept away; null keeps it.")

    class Meta:
        ordering = ("-created_at", "id")

    def __str__(self) -> str:
        return self.name
