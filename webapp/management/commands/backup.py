from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from webapp.backups.saving import save_backup
from webapp.management.base import PlainCommand


class Command(PlainCommand):
    help = "Write all stored data and files to one archive. The server may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="the ZIP archive to write")
        parser.add_argument("--replace", action="store_true", help="overwrite FILE if it exists")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        manifest = save_backup(file, replace)
        for name in manifest.missing_files:
            self.stderr.write(f"Warning: the storage has lost {name}, so the backup lacks it too.")
        self.stdout.write(f"Wrote {file} ({manifest.describe()}).")
