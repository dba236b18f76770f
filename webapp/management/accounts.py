"""The base of the commands that work on accounts."""

from typing import Any

from django.core.management import call_command
from django.db import DatabaseError

from webapp.management.base import PlainCommand


class AccountCommand(PlainCommand):
    """The first user is made before the server has ever run, so the tables may not exist yet."""

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        except (OSError, DatabaseError) as error:
            self._refuse(f"the database cannot be used ({' '.join(str(error).split())})")
        return super().execute(*args, **options)
