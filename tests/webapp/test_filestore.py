import io
import random
import tracemalloc

import pytest
from django.core.files import File
from django.core.files.base import ContentFile

from webapp.filestore.storage import CHUNK_BYTES, DatabaseStorage


@pytest.fixture
def storage(db):
    return DatabaseStorage()


@pytest.mark.parametrize("size", [0, 1, CHUNK_BYTES, 2 * CHUNK_BYTES + 7])
def test_a_file_comes_back_as_it_was(storage, size):
    data = random.Random(size).randbytes(size)
    name = storage.save("files/a/b", ContentFile(data))
    with storage.open(name) as file:
        assert (file.read(), file.size) == (data, size)
        file.seek(size // 2)
        assert file.read(100) == data[size // 2 :][:100]
    assert b"".join(file.open("rb").chunks()) == data
    assert (storage.listdir(""), storage.listdir("files/a")) == ((["files"], []), ([], ["b"]))
    storage.delete(name)
    assert not storage.exists(name)


def test_a_file_deleted_while_it_is_read_does_not_pass_for_a_shorter_one(storage):
    with storage.open(storage.save("a", ContentFile(bytes(3 * CHUNK_BYTES)))) as file:
        file.read(10)
        storage.delete("a")
        with pytest.raises(FileNotFoundError):
            file.read()


def test_a_broken_upload_leaves_nothing(storage):
    class Broken(io.BytesIO):
        def read(self, size):
            if self.tell():
                raise OSError
            return super().read(size)

    with pytest.raises(OSError):
        storage.save("a", File(Broken(bytes(2 * CHUNK_BYTES))))
    assert not storage.exists("a")


def test_a_large_file_is_never_whole_in_memory(storage, tmp_path):
    size = 40 * CHUNK_BYTES
    with (tmp_path / "large").open("w+b") as large:
        large.truncate(size)
        tracemalloc.start()
        try:
            with storage.open(storage.save("large", File(large))) as file:
                assert sum(map(len, file.chunks())) == size
            assert tracemalloc.get_traced_memory()[1] < size / 3
        finally:
            tracemalloc.stop()
