"""Taking an older version's rows through the migrations, away from the real database."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.utils import ConnectionHandler

from webapp.backups.archive import Manifest, rows_entry, write_tables
from webapp.backups.tables import PASSING, Migration, delete_rows, insert_rows, known_migrations, tables_after


@contextmanager
def current_rows(archive: ZipFile, manifest: Manifest) -> Iterator[ZipFile]:
    """An archive with the same rows in today's tables."""
    if sorted(manifest.migrations) == known_migrations():
        yield archive
        return
    # The system's temporary folder may be in memory.
    with (
        tempfile.TemporaryDirectory(prefix="restore-", dir=settings.SEAMARGIN_HOME) as folder,
        ZipFile(Path(folder) / "rows.zip", "w", ZIP_DEFLATED, compresslevel=1) as upgraded,
    ):
        with sqlite_as_default(Path(folder) / "scratch.sqlite3"):
            _migrate(manifest.migrations)
            tables = tables_after(manifest.migrations)
            with transaction.atomic():
                delete_rows(tables)
                for label in tables.keys() - PASSING:
                    with archive.open(rows_entry(label)) as lines:
                        insert_rows(tables[label], lines, {})
            _migrate(known_migrations())
            write_tables(upgraded, tables_after(known_migrations()))
        yield upgraded


@contextmanager
def sqlite_as_default(path: Path) -> Iterator[None]:
    """In this thread only. Under another alias, a data migration that names none would change the real database."""
    described = {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    real, scratch = connections[DEFAULT_DB_ALIAS], ConnectionHandler({DEFAULT_DB_ALIAS: described})[DEFAULT_DB_ALIAS]
    connections[DEFAULT_DB_ALIAS] = scratch
    try:
        yield
    finally:
        connections[DEFAULT_DB_ALIAS] = real
        scratch.close()


def _migrate(migrations: list[Migration]) -> None:
    executor = MigrationExecutor(connections[DEFAULT_DB_ALIAS])
    graph, wanted = executor.loader.graph, set(migrations)
    # Each app's last one: naming one that has been applied would undo those after it.
    last = [
        key
        for key in migrations
        if not any(child.key in wanted and child.key[0] == key[0] for child in graph.node_map[key].children)
    ]
    executor.migrate(last)
