"""Who owns what is stored."""

import uuid

from django.db import models


class Organisation(models.Model):
    # Where nobody logs in, this one owns everything. A migration creates it.
    LOCAL_ID = uuid.UUID(int=1)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=200)
    company_name = models.CharField(max_length=200, blank=True, default="", help_text="It heads every document.")

    def __str__(self) -> str:
        return self.name


class Owned(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(Organisation, on_delete=models.PROTECT, related_name="+")
    owner_id: uuid.UUID
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True
