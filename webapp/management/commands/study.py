"""`seamargin study`: a whole study from flags or a TOML file, with no server."""

from typing import Any

from django.core.management.base import CommandParser

from margins.result import StudyResult
from margins.study import run_study
from webapp.management.base import LibraryCommand
from webapp.management.study_flags import add_study_flags, naming_flags, read_spec, weather_files
from webapp.reports.text import render_text


class Command(LibraryCommand):
    help = "Compute the sea margin of a vessel on a route in a season. Flags given beside a study file override it."

    def add_arguments(self, parser: CommandParser) -> None:
        add_study_flags(parser)

    def compute(self, **options: Any) -> StudyResult:
        with naming_flags(options):
            self.spec = read_spec(options)
            return run_study(self.spec, files=weather_files(self.spec, options))

    def describe(self, result: StudyResult) -> str:
        return render_text(self.spec, result)
