from django.db import models


class Chunk(models.Model):
    """A piece of a file. Like a file on a disk it has no owner: the row that names the file has."""

    name = models.CharField(max_length=255)
    start = models.PositiveBigIntegerField(help_text="Where in the file it begins, in bytes.")
    data = models.BinaryField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("name", "start"), name="one_chunk_at_each_place"),)
