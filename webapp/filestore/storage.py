"""Files are written and read a chunk at a time, so that their size does not show in memory."""

import io
from typing import Any

from django.core.files import File
from django.core.files.storage import Storage
from django.db import transaction
from django.db.models import QuerySet
from django.db.models.functions import Length
from django.utils.deconstruct import deconstructible

from webapp.filestore.models import Chunk

CHUNK_BYTES = 2**20


@deconstructible
class DatabaseStorage(Storage):
    def _save(self, name: str, content: File) -> str:
        start = 0
        with transaction.atomic():
            for data in content.chunks(CHUNK_BYTES):
                Chunk.objects.create(name=name, start=start, data=data)
                start += len(data)
            if not start:
                Chunk.objects.create(name=name, start=0, data=b"")
        return name

    def _open(self, name: str, mode: str = "rb") -> File:
        if mode != "rb":
            raise ValueError(f"a stored file opens only as 'rb' (got {mode!r})")
        size = self.size(name)
        file = _StoredFile(io.BufferedReader(_Reader(name, size), CHUNK_BYTES), name)
        file.size = size
        return file

    def exists(self, name: str) -> bool:
        return _chunks(name).exists()

    def delete(self, name: str) -> None:
        _chunks(name).delete()

    def size(self, name: str) -> int:
        last = _chunks(name).values_list("start", Length("data")).last()
        if last is None:
            raise FileNotFoundError(name)
        return sum(last)

    def listdir(self, path: str) -> tuple[list[str], list[str]]:
        prefix = f"{path.strip('/')}/".lstrip("/")
        names = Chunk.objects.filter(name__startswith=prefix, start=0).values_list("name", flat=True)
        entries = [name.removeprefix(prefix).partition("/") for name in names]
        folders = {head for head, slash, _ in entries if slash}
        return sorted(folders), sorted(head for head, slash, _ in entries if not slash)


class _StoredFile(File):
    def open(self, mode: str | None = None, *args: Any, **kwargs: Any) -> "_StoredFile":
        """Django would look on the disk for a file that has been closed."""
        self.file = io.BufferedReader(_Reader(str(self.name), self.size), CHUNK_BYTES)
        return self


class _Reader(io.RawIOBase):
    def __init__(self, name: str, size: int) -> None:
        self._name, self._size, self._position = name, size, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = offset + {io.SEEK_SET: 0, io.SEEK_CUR: self._position, io.SEEK_END: self._size}[whence]
        return self._position

    def readinto(self, buffer: Any) -> int:
        if self._position >= self._size:
            return 0
        chunk = _chunks(self._name).filter(start__lte=self._position).last()
        if chunk is None:
            # Deleted while it was read. An early end would pass for a shorter file.
            raise FileNotFoundError(self._name)
        data = bytes(chunk.data)[self._position - chunk.start :][: len(buffer)]
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)

    def readall(self) -> bytes:
        return b"".join(iter(lambda: self.read(CHUNK_BYTES), b""))


def _chunks(name: str) -> QuerySet[Chunk]:
    return Chunk.objects.filter(name=name).order_by("start")
