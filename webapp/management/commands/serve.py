import os
from typing import Any

from django.core.management.base import CommandParser

from webapp.management.commands import web
from webapp.management.service import check_worker_count

USUAL_WORKERS = 2


class Command(web.Command):
    help = "Start the web server and its workers."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        usual = min(os.cpu_count() or 1, USUAL_WORKERS)
        parser.add_argument("--workers", type=int, default=usual, help="worker processes; default %(default)s")

    def handle(self, *args: Any, **options: Any) -> None:
        check_worker_count(options["workers"], "--workers")
        super().handle(*args, **options)
