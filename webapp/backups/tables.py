"""The database's tables as lines of JSON, which read the same on SQLite and PostgreSQL."""

import base64
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import IO, Any

from django.core.management.color import no_style
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ProjectState

Table = type[models.Model]
Migration = tuple[str, str]

# A session is a live login, which a backup should neither hold nor bring back.
PASSING = {"sessions.session"}
# Files travel through the storage API, wherever it keeps them.
STORAGE = {"filestore.chunk"}
BATCH_BYTES = 2**20


def applied_migrations() -> list[Migration]:
    return sorted(MigrationLoader(connection).applied_migrations)


def known_migrations() -> list[Migration]:
    return sorted(MigrationLoader(None).graph.nodes)


def tables_after(migrations: Iterable[Migration]) -> dict[str, Table]:
    """Every model of every app as these migrations leave it, by label. The classes are the caller's own copies."""
    loader = MigrationLoader(None)
    state = loader.project_state(list(migrations)) if migrations else ProjectState()
    found = state.apps.get_models(include_auto_created=True)
    return {
        table._meta.label_lower: table
        for table in found
        if table._meta.managed and not table._meta.proxy and table._meta.label_lower not in STORAGE
    }


def file_columns(table: Table) -> list[models.FileField]:
    return [field for field in table._meta.fields if isinstance(field, models.FileField)]


def stored_files(tables: Mapping[str, Table]) -> dict[str, models.FileField]:
    """The name of each file that a row refers to, with a column that knows its storage."""
    return {
        name: column
        for table in tables.values()
        for column in file_columns(table)
        for name in table._base_manager.order_by().values_list(column.attname, flat=True)
        if name
    }


def write_rows(table: Table, file: IO[bytes]) -> int:
    count = 0
    # Few at a time, because one study can be many megabytes.
    for row in table._base_manager.order_by("pk").values().iterator(chunk_size=10):
        file.write(json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n")
        count += 1
    return count


def insert_rows(table: Table, lines: Iterable[bytes], renamed_files: Mapping[str, str]) -> None:
    """`table` must come from `tables_after`, because it is told to leave timestamps as they are."""
    columns = {field.attname: field for field in table._meta.fields}
    for field in columns.values():
        if isinstance(field, models.DateField | models.TimeField):
            field.auto_now = field.auto_now_add = False
    files = [column.attname for column in file_columns(table)]

    def parse(line: bytes) -> models.Model:
        row = json.loads(line)
        row |= {key: renamed_files.get(row[key], row[key]) for key in files}
        return table(**{key: field.to_python(row[key]) for key, field in columns.items()})

    for batch in _batches(lines):
        table._base_manager.bulk_create(map(parse, batch))


def delete_rows(tables: Mapping[str, Table]) -> None:
    """Call this in a transaction: references are checked only when it ends."""
    with connection.cursor() as cursor:
        for table in tables.values():
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(table._meta.db_table)}")


def continue_numbering(tables: Mapping[str, Table]) -> None:
    """PostgreSQL would otherwise give a new row the number of a restored one."""
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)


def _batches(lines: Iterable[bytes]) -> Iterator[list[bytes]]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        size += len(line)
        if size >= BATCH_BYTES:
            yield batch
            batch, size = [], 0
    yield batch


def _as_text(value: Any) -> str:
    """Django's own encoder would cut times to milliseconds."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)
