from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from webapp.backups.archive import open_checked
from webapp.backups.restoring import restore_backup
from webapp.management.base import PlainCommand


class Command(PlainCommand):
    help = "Restore a backup of this or an older version, into SQLite or PostgreSQL: all of it, or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="an archive written by the backup command")
        choice = parser.add_mutually_exclusive_group()
        choice.add_argument("--replace", action="store_true", help="delete all the data that is here now")
        choice.add_argument("--check", action="store_true", help="only check the archive")

    def handle(self, *args: Any, file: Path, replace: bool, check: bool, **options: Any) -> None:
        if check:
            with open_checked(file) as (_, manifest):
                outcome = f"{file} is a whole"
        else:
            manifest, outcome = restore_backup(file, replace), "Restored the"
        for name in manifest.missing_files:
            self.stderr.write(f"Warning: {name} was already lost when the backup was made.")
        made = f"{manifest.created_at:%Y-%m-%d %H:%M} UTC by Seamargin {manifest.product_version}"
        self.stdout.write(f"{outcome} backup made on {made} ({manifest.describe()}).")
