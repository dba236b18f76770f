"""Monthly climates made from users' weather files."""

from django.db import models

from webapp.models.jobs import FollowsJob, Job
from webapp.models.owners import Owned
from webapp.models.weather import WeatherUpload


class SavedClimate(FollowsJob, Owned):
    """Studies copy the cells that they need, so deleting it changes none of them."""

    name = models.CharField(max_length=200)
    job = models.OneToOneField(Job, on_delete=models.CASCADE, related_name="+")
    weather_uploads = models.ManyToManyField(WeatherUpload, related_name="+")
    file = models.FileField(blank=True, help_text="Empty until the job is done.")
    summary = models.JSONField(null=True, help_text="What the climate covers.")

    class Meta:
        ordering = ("-created_at", "id")

    def __str__(self) -> str:
        return self.name
