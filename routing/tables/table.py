"""Finds the table in a text file or a workbook, and streams its cells as text."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Self, TextIO

import polars as pl

from routing.inputs import InputError
from routing.tables.text import open_text
from routing.tables.workbook import Workbook, is_workbook

MAX_BYTES = 8 << 30
MAX_COLUMNS = 2000
SAMPLE_CHARACTERS = 1 << 20
SAMPLE_LINES = 300
MAX_TITLE_LINES = 60
BLOCK_CHARACTERS = 1 << 23
MAX_LINE_CHARACTERS = 1 << 20
# The comma comes late because it is also a decimal sign. A space stands for any run of blanks.
SEPARATORS = "\t;|, "

LINE = "line"
"""The column that gives each row's line in the file, counted from 1."""
OVERFLOW = "overflow"
"""The column that gives a row's first cell beyond the header, which shows that its cells may have slipped."""

Headings = Mapping[str, Sequence[str]]
"""For each meaning, regular expressions for its heading as `plain_heading` spells it, the surest first."""

_NUMERIC = re.compile(r"[-+−(]?[NSEW]?\s?[.,]?\d[-+\d\s.,:/°º'′\"″)eETZ]*[NSEW]?")
_SUMMARY = r"(?i)^\s*((grand |sub)?totals?|sum|summe|average|mean):?\s*$"
_UNIT = re.compile(r"[(\[].*[)\]]|°.?|deg\w*( \w+)?|kn|kts?|knots|m|m/s|km/h|nm|s|h|t|kw|rpm|utc|%|units?", re.I)


@dataclass(frozen=True)
class Preview:
    """The top of a table, from which the meaning of its columns is found."""

    names: tuple[str, ...]
    """The headings, with any units from the row below; all empty when the file has no header."""
    sample: tuple[tuple[str, ...], ...]
    """The first rows of data, each as wide as `names`."""

    def sample_column(self, index: int) -> pl.Series:
        """The filled cells of one column of the sample."""
        return pl.Series([row[index] for row in self.sample if row[index]], dtype=pl.String)


@dataclass(frozen=True)
class Table(Preview):
    """The layout of delimited text or of a sheet. Title rows, blank rows and rows of units or totals are skipped."""

    source: Path | bytes = field(repr=False)
    """A text file, or text in UTF-8."""
    separator: str
    first_line: int
    """How many lines come before the data."""
    sheet: str = ""
    rival_sheets: tuple[str, ...] = ()
    """Other sheets that might have been meant: they have as many known headings, or nearly."""

    @classmethod
    def open(cls, path: Path, headings: Headings, sheet: str = "") -> Self:
        """Find the separator and the header: the row that has most of the `headings` that the caller knows.

        Of a workbook, `sheet` is read, or else the sheet with most known headings, and of those the longest.
        """
        if not is_workbook(path):
            return cls._find(path, headings)
        book = Workbook(path)
        best, best_fit, known, problems = None, (-1, 0), {}, []
        for name in [book.find(sheet)] if sheet else book.sheets:
            text = book.text(name)
            try:
                table = replace(cls._find(text.encode(), headings, "\t"), sheet=name)
            except InputError as problem:
                problems.append(problem)
                continue
            known[name] = len(match_headings(table.names, headings))
            if (fit := (known[name], text.count("\n"))) > best_fit:
                best, best_fit = table, fit
        if best is None:
            raise problems[0]
        rivals = [name for name in known if name != best.sheet and known[name] >= min(2, best_fit[0])]
        return replace(best, rival_sheets=tuple(rivals))

    @classmethod
    def from_text(cls, text: str, headings: Headings) -> Self:
        """As `open`, for pasted text."""
        return cls._find(text.encode(errors="replace"), headings)

    @classmethod
    def _find(cls, source: Path | bytes, headings: Headings, separator: str | None = None) -> Self:
        with _open(source) as file:
            head = file.read(SAMPLE_CHARACTERS)
        separator, rows = split_rows(head.split("\n", SAMPLE_LINES)[:SAMPLE_LINES], headings, separator)

        header = _find_header(rows, headings)
        first = _first_data_row(rows) if header is None else header + 1
        names = [] if header is None else rows[header]
        if names and first < len(rows) and _is_units(rows[first]):
            names = [f"{name} ({unit})" if unit else name for name, unit in _paired(names, rows[first])]
            first += 1
        data = [row for row in rows[first:] if any(row) and not re.match(_SUMMARY, row[0])]
        if not data:
            raise InputError("the file has no rows of data")
        if names and sum(any(row[len(names) :]) for row in data) > len(data) / 2:
            raise InputError(
                f"the header has {len(names)} columns but the rows have more; if the numbers have decimal commas, "
                "save the file with semicolons between the columns"
            )
        width = len(names) or Counter(map(len, data)).most_common(1)[0][0]
        if width > MAX_COLUMNS:
            raise InputError(f"the table has {width:,} columns; the limit is {MAX_COLUMNS:,}")
        return cls(_padded(names, width), tuple(_padded(row, width) for row in data), source, separator, first)

    def batches(
        self, columns: Mapping[str, int], progress: Callable[[float], None] | None = None
    ) -> Iterator[pl.DataFrame]:
        """The `columns` (new name: index) as trimmed text or null, with `LINE` and `OVERFLOW`, a block at a time.

        `progress` is given the share of the file that has been read.
        """
        wanted = {**columns, OVERFLOW: len(self.names)}
        cells = [pl.col(str(i)).str.strip_chars().replace("", None).alias(name) for name, i in wanted.items()]
        # Files joined end to end repeat their header.
        is_header = pl.all_horizontal(
            pl.lit(bool(columns)), *(pl.col(name).eq_missing(self.names[i]) for name, i in columns.items())
        )
        line = self.first_line + 1
        size = len(self.source) if isinstance(self.source, bytes) else self.source.stat().st_size
        with _open(self.source) as file:
            for _ in range(self.first_line):
                file.readline()
            while block := file.read(BLOCK_CHARACTERS) + _rest_of_line(file):
                if '"' in block and block.count('"') % 2:  # finish a quoted cell that has line breaks
                    block += _through_next_quote(iter(lambda: _rest_of_line(file), ""))
                block = re.sub(r"```\s*\Z", "", block) if "```" in block[-20:] else block
                frame = self._parse(block.replace("\0", ""), sorted({0, *wanted.values()}))
                frame = frame.filter(~pl.col("0").str.contains(_SUMMARY).fill_null(False))
                frame = frame.select(pl.col(LINE) + line, *cells)
                yield frame.filter(pl.any_horizontal(pl.exclude(LINE).is_not_null()), ~is_header)
                line += block.count("\n")
                if progress:
                    progress(file.buffer.tell() / size)

    def read(self, columns: Mapping[str, int]) -> pl.DataFrame:
        """All the `batches` as one frame."""
        return pl.concat(self.batches(columns))

    def _parse(self, block: str, indices: list[int]) -> pl.DataFrame:
        """Polars reads a block whose every line is a row; anything odder goes the slow way."""
        width = len(self.names) + 1
        block = block if block.endswith("\n") else block + "\n"
        if self.separator != " " and not ('"' in block and f'{self.separator} "' in block):
            header = self.separator.join(map(str, range(width))) + "\n"
            try:
                frame = pl.read_csv(
                    (header + block).encode(),
                    separator=self.separator,
                    columns=[str(i) for i in indices],
                    infer_schema=False,
                    truncate_ragged_lines=True,
                )
                if frame.height == block.count("\n"):
                    return frame.with_columns(pl.int_range(pl.len()).alias(LINE))
            except pl.exceptions.PolarsError:
                pass
        records = list(self._records(block))
        cells = {str(i): [row[i] if i < len(row) else None for _, row in records] for i in indices}
        lines = pl.Series(LINE, [line for line, _ in records], pl.Int64)
        return pl.DataFrame(cells, dict.fromkeys(cells, pl.String)).with_columns(lines)

    def _records(self, block: str) -> Iterator[tuple[int, list[str]]]:
        """Rows with their line offsets. A quote that is never closed spoils its own row and no other."""
        lines = block.split("\n")
        index = 0
        while index < len(lines):
            row, used = _split(lines[index], self.separator), 1
            if lines[index].count('"') % 2:
                more = _through_next_quote(iter(line + "\n" for line in lines[index + 1 : index + 21]))
                whole = _split(f"{lines[index]}\n{more}", self.separator)
                if len(whole) == len(self.names) and more.partition('"')[0].count(self.separator) < len(whole) - 1:
                    row, used = whole, 1 + more.count("\n")
            yield index, row
            index += used


def split_rows(lines: list[str], headings: Headings, separator: str | None = None) -> tuple[str, list[list[str]]]:
    """The separator, unless it is given, and each line's cells."""
    lines = ["" if _is_decoration(line) else line for line in lines]
    splits = {mark: [_split(line, mark) for line in lines] for mark in separator or SEPARATORS}
    separator = separator or _choose_separator(splits, headings)
    return separator, splits[separator]


def plain_heading(heading: str) -> str:
    """Lower-case words without accents, punctuation or bracketed units: `# BaseDateTime (UTC)` is `basedatetime`."""
    text = unicodedata.normalize("NFKD", re.sub(r"[(\[].*?[)\]]", "", heading[:200])).casefold()
    return "".join(letter for letter in text if letter.isalnum() and letter != "º")


def match_headings(names: Sequence[str], headings: Headings) -> dict[str, int]:
    """The column of each meaning that has one. A column has one meaning at most, the first that fits."""
    plain = [plain_heading(name) for name in names[:MAX_COLUMNS]]
    found: dict[str, int] = {}
    for meaning, patterns in headings.items():
        fits = (i for pattern in patterns for i, name in enumerate(plain) if re.fullmatch(pattern, name))
        if (index := next((i for i in fits if i not in found.values()), None)) is not None:
            found[meaning] = index
    return found


def _open(source: Path | bytes) -> TextIO:
    if isinstance(source, bytes):
        return io.TextIOWrapper(io.BytesIO(source), encoding="utf-8-sig")
    return open_text(source, MAX_BYTES)


def _rest_of_line(file: TextIO) -> str:
    if len(line := file.readline(MAX_LINE_CHARACTERS)) == MAX_LINE_CHARACTERS:
        raise InputError(f"the file is not a table: it has a line of more than {MAX_LINE_CHARACTERS:,} characters")
    return line


def _choose_separator(splits: Mapping[str, list[list[str]]], headings: Headings) -> str:
    """The separator that shows the most known headings, and then the first that splits most rows."""
    split = {separator: sum(len(row) > 1 for row in rows) for separator, rows in splits.items()}
    marks = [s for s in SEPARATORS[:-1] if split[s] and split[s] >= split[" "] / 4] or [" "]
    most = max(split[s] for s in marks)
    likely = [s for s in marks if split[s] >= most / 2]
    return max(likely, key=lambda s: max(_known(row, headings) for row in splits[s][:MAX_TITLE_LINES]))


def _known(row: list[str], headings: Headings) -> int:
    """How many known headings a row has; none if it is mostly numbers."""
    return len(match_headings(row, headings)) if _numbers_in(row) * 2 < sum(map(bool, row)) else 0


def _find_header(rows: list[list[str]], headings: Headings) -> int | None:
    known = [_known(row, headings) for row in rows[:MAX_TITLE_LINES]]
    if max(known) >= 2:
        return known.index(max(known))
    first = _first_data_row(rows)
    above = next((i for i in reversed(range(first)) if any(rows[i])), None)
    if above is None or _numbers_in(rows[above]):
        return None
    return above if min(len(rows[above]), sum(map(bool, rows[above])) + 1) >= len(rows[first]) else None


def _first_data_row(rows: list[list[str]]) -> int:
    """The first row with about as many numbers as is usual in the file."""
    counts = [_numbers_in(row) for row in rows]
    usual = Counter(count for count in reversed(counts) if count).most_common(1)
    return next(i for i, count in enumerate(counts) if count > usual[0][0] / 2) if usual else 0


def _numbers_in(row: list[str]) -> int:
    return sum(bool(_NUMERIC.fullmatch(cell)) for cell in row[:MAX_COLUMNS])


def _is_units(row: list[str]) -> bool:
    return not _numbers_in(row) and (any(map(_UNIT.fullmatch, row)) or set(row) - {""} == {"-"})


def _is_decoration(line: str) -> bool:
    return line.startswith("```") or line.strip('"').lower().startswith("sep=")


def _split(line: str, separator: str) -> list[str]:
    line = line.replace("\t", " ").strip() if separator == " " else line
    if '"' not in line and "\0" not in line and len(line) < csv.field_size_limit():
        return line.split() if separator == " " else [cell.strip() for cell in line.split(separator)] if line else []
    try:
        row = next(csv.reader(io.StringIO(line.replace("\0", "")), delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        raise InputError("the file is not a table: it has a cell of more than 128 KiB") from None
    return [cell.strip() for cell in row]


def _through_next_quote(lines: Iterable[str]) -> str:
    text = ""
    for line in islice(lines, 20):
        text += line
        if '"' in line:
            break
    return text


def _padded(row: Sequence[str], width: int) -> tuple[str, ...]:
    return (*row[:width], *[""] * (width - len(row)))


def _paired(names: list[str], units: list[str]) -> Iterator[tuple[str, str]]:
    return zip(names, (unit.strip("()[]") for unit in _padded(units, len(names))), strict=True)
