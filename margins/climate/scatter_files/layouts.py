"""Finding the cells of scatter tables in a grid of text: tables one below the other, or a row for each cell."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple, TypeVar

from margins.climate.scatter_files import words
from margins.climate.scatter_files.bins import Bin, parse_bin
from routing.inputs import InputError
from routing.tables import GridRow, match_headings

WIDEST_BIN = 20
Meaning = TypeVar("Meaning")
_SUM = re.compile(r"(?:(?:row|col|column|grand) )?(sums?|summe|totals?|all|σ|∑)(?!\w)", re.I)
_STATISTIC = re.compile(r"(cum|acc|mean|average|max|min|exceed|std|marginal|per ?cent|%)", re.I)
_EDGE = re.compile(r"to\b|max|upper|high|cent|mid|bin|class|range|<", re.I)
_CALM = re.compile(r"calms?\b", re.I)
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[-. ]+[A-Za-z]{3}\b|[A-Za-z]{3}[-. ]\d\d$")
_HEIGHT = "(?:hs|hm0|h13|swh|(?:sig|significant)?(?:wave)?height)"
_PERIOD = "(?:t[zpe1]?|tm?0[12]|t0m1|tm10|(?:peak|mean|energy|zero(?:up)?crossing)?(?:wave)?period)"
_KEYS = {"season": ["seasons?", "months?"], "direction": ["(?:wave)?(?:dir|direction|sector)(?:from)?(?:deg)?"]}
_LONG = {
    "height": [f"{_HEIGHT}(?:bin|class|centre|center|min|from|low|lower)?(?:m|ft)?"],
    "height_to": [f"{_HEIGHT}(?:max|to|high|upper)(?:m|ft)?"],
    "period": [f"{_PERIOD}(?:bin|class|centre|center|min|from|low|lower)?s?"],
    "period_to": [f"{_PERIOD}(?:max|to|high|upper)s?"],
    **_KEYS,
    "value": ["n|p|(?:count|occurrence|observation|hour|number|share|value|prob|freq|per|weight|fraction|pct).*"],
}


class Cell(NamedTuple):
    text: str
    sheet: str
    row: int
    column: int

    @property
    def place(self) -> str:
        return f"{f'sheet {self.sheet!r:.40}, ' if self.sheet else ''}row {self.row}, column {self.column}"

    def refusal(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def read(self, parse: Callable[[str], Meaning]) -> Meaning:
        try:
            return parse(self.text)
        except InputError as error:
            raise self.refusal(str(error)) from None


class Label(NamedTuple):
    bin: Bin
    cell: Cell


class Block(NamedTuple):
    season: str = "year"
    direction: float = words.ALL_DIRECTIONS
    share: float | None = None
    """Of the season, where a direction's title gives it."""


class Entry(NamedTuple):
    block: Block
    down: Label
    across: Label
    cell: Cell


class Sum(NamedTuple):
    cell: Cell
    parts: list[Cell]
    labelled: bool


@dataclass
class Found:
    entries: list[Entry] = field(default_factory=list)
    sums: list[Sum] = field(default_factory=list)
    calms: list[tuple[Block, Cell]] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    """All text outside the figures."""
    heights_run_down: bool = False
    """Known only where the columns are named."""


def find_cells(grid: list[GridRow], sheet: str, found: Found) -> None:
    """Add the tables of one sheet. `sheet` is empty for text."""
    rows = [[Cell(text, sheet, row.number, at) for at, text in enumerate(row.cells, 1)] for row in grid]
    try:
        block = _titled(Block(), [Cell(sheet, sheet, 1, 1)]) if sheet else Block()
    except InputError:  # "Winter" may have its months in the sheet
        if not any(words.season_in(cell.text) for row in rows[:10] for cell in row):
            raise InputError(f"sheet {sheet!r:.40}: write its months in its name, as in 'Winter Dec-Feb'") from None
        block = Block()
    for at, row in enumerate(rows[:30]):
        columns = match_headings([cell.text for cell in row], _LONG)
        if {"height", "period"} <= columns.keys() and not any(parse_bin(cell.text) for cell in row):
            others = [index for index, cell in enumerate(row) if cell.text and index not in columns.values()]
            if "value" in columns or len(others) == 1:
                titles = [cell for above in rows[:at] for cell in above]
                found.titles += [cell.text for cell in titles + row]
                columns = columns if "value" in columns else columns | {"value": others[0]}
                _read_long(rows[at + 1 :], columns, _titled(block, titles), found)
                return
    _Tables(block, found).read(rows)


def _read_long(rows: list[list[Cell]], columns: dict[str, int], block: Block, found: Found) -> None:
    found.heights_run_down = True
    for row in rows:
        cells = {name: row[at] for name, at in columns.items()}
        height, period, value = cells["height"], cells["period"], cells["value"]
        if not (period.text or value.text or parse_bin(height.text)) or any(
            _SUM.match(c.text) for c in (height, period)
        ):
            continue
        is_units = row is rows[0] and not re.search(r"\d", height.text + period.text + value.text)
        if is_units or any(_SUM.match(cell.text) and not cell.text.lower().startswith("all") for cell in row):
            found.titles += [height.text, period.text]
            continue
        block = _keyed(block, cells)
        if _CALM.match(height.text):
            found.calms.append((block, value))
            continue
        down, across = (_label(cells[name], cells.get(f"{name}_to")) for name in ("height", "period"))
        found.entries.append(Entry(block, down, across, value))


class _Tables:
    """Reads row by row. Text that stands above a table is its title."""

    def __init__(self, block: Block, found: Found) -> None:
        self.block, self.found = block, found
        self.title: list[Cell] = []
        self.heading: list[Cell] = []
        self.across: dict[int, Label] = {}
        self.keys: dict[str, int] = {}
        self.body: list[list[Cell]] = []

    def read(self, rows: list[list[Cell]]) -> None:
        for row, below in pairwise([*rows, []]):
            first = min(self.across, default=0)
            side = [cell for at, cell in enumerate(row[:first]) if at not in self.keys.values()]
            labels = [cell for cell in side if parse_bin(cell.text) and not self._heads_sums(cell)]
            named = " ".join(cell.text for cell in side).strip()
            figures = [row[at] for at in self.across if re.search(r"\d", row[at].text)]
            if labels:
                self._data(row, labels)
            elif _CALM.match(named):
                calm = [cell for cell in row[1:] if re.match(r"[\d.]", cell.text)]
                self.found.calms += [(self.block, cell) for cell in calm[-1:]]
            elif _SUM.match(named) and figures and not self._repeats_heading(row):
                self._column_sums(row, labelled=True)
            elif _STATISTIC.match(named) and self.body:
                continue
            elif figures and not self.body and self._are_upper_edges(row):
                self.across = {at: _label(label.cell, row[at]) for at, label in self.across.items()}
            elif figures and self._within_table and not self._repeats_heading(row) and not _names_an_axis(named):
                if named or not self.body:
                    raise _no_bin(next((cell for cell in reversed(side) if cell.text), side[-1]))
                self._column_sums(row, labelled=False)
            elif not self._start(row, below):
                self.title += [cell for cell in row if cell.text]

    @property
    def _within_table(self) -> bool:
        """Whether no text has come since the heading or the last figures."""
        return not self.title or self.title[-1].row == self.heading[0].row

    def _heads_sums(self, cell: Cell) -> bool:
        return bool(_SUM.match(self.heading[cell.column - 1].text))

    def _repeats_heading(self, row: list[Cell]) -> bool:
        return all(row[at].text == self.heading[at].text for at in self.across)

    def _are_upper_edges(self, row: list[Cell]) -> bool:
        return all(parse_bin(row[at].text) == self.across[at + 1].bin for at in list(self.across)[:-1])

    def _start(self, row: list[Cell], below: list[Cell]) -> bool:
        """Take the row as a table's heading, if it is one."""
        filled = [at for at, cell in enumerate(row) if parse_bin(cell.text) or _DATE.match(cell.text)]
        if len(filled) < 2 or not below or 2 * len(filled) <= filled[-1] - filled[0] + 1:
            return False
        if filled[0] == 0 and row[0].text == "0" and row[-1].text:  # a matrix with 0 in its corner
            filled = filled[1:]
        elif filled[0] == 0 and not row[-1].text and below[-1].text:  # no corner, so the labels stand one too far left
            row, filled = [row[-1], *row[:-1]], [at + 1 for at in filled]
        elif filled[0] == 0:
            raise row[0].refusal("the figures need a row of bins above them, with a word or a blank in the corner")
        self.across = {at: _label(row[at]) for at in range(filled[0], filled[-1] + 1)}
        steps = [after.bin.middle - before.bin.middle for before, after in pairwise(self.across.values())]
        for step, label in zip(steps, list(self.across.values())[1:], strict=True):
            if step * steps[0] <= 0:
                raise label.cell.refusal(f"the bin {label.cell.text!r:.40} is out of order")
        self.heading, self.body = row, []
        self.keys = match_headings([cell.text for cell in row[: filled[0] - 1]], _KEYS)
        self.title += [cell for at, cell in enumerate(row[: filled[0]]) if at not in self.keys.values()]
        return True

    def _data(self, row: list[Cell], labels: list[Cell]) -> None:
        before = self.block
        self.found.titles += [cell.text for cell in self.title]
        self.block = _keyed(_titled(self.block, self.title), {name: row[at] for name, at in self.keys.items()})
        self.title, self.body = [], [*(self.body if self.block == before else []), row]
        for cell in row[labels[0].column : min(self.across)]:
            is_key = cell.column - 1 in self.keys.values()
            if re.search(r"\d", cell.text) and not (cell in labels or is_key or self._heads_sums(cell)):
                raise cell.refusal(f"{cell.text!r:.40} has no bin above it")
        if len(labels) > 2:
            raise labels[2].refusal("has no bin above it")
        above = self.heading[labels[-1].column - 1]
        if len(labels) == 2 and above.text and not (_names_an_axis(above.text) or _EDGE.search(above.text)):
            raise _no_bin(above)
        down = _label(*labels)
        self.found.entries += [Entry(self.block, down, label, row[at]) for at, label in self.across.items()]
        for at in range(max(self.across) + 1, len(row)):
            name = self.heading[at]
            if not re.search(r"\d", row[at].text) or _STATISTIC.match(name.text):
                continue
            if name.text and not _SUM.match(name.text):
                raise _no_bin(name)
            self.found.sums.append(Sum(row[at], [row[column] for column in self.across], bool(name.text)))

    def _column_sums(self, row: list[Cell], labelled: bool) -> None:
        if self.body:
            self.found.sums += [Sum(row[at], [each[at] for each in self.body], labelled) for at in self.across]


def _names_an_axis(text: str) -> bool:
    return bool(re.search(rf"\b({_HEIGHT}|{_PERIOD})\b", text, re.I))


def _titled(block: Block, title: list[Cell]) -> Block:
    """A season holds until the next one. A direction holds for its own table."""
    if season := _last(title, words.season_of_title):
        block = Block(season)
    if (direction := _last(list(_with_neighbours(title)), words.direction_of_title)) is not None:
        block = Block(block.season, direction, _last(title, words.share_of_title))
    return block


def _with_neighbours(title: list[Cell]) -> Iterator[Cell]:
    """Each cell, and each two side by side as one: "Direction" and "45"."""
    for cell, after in pairwise([*title, None]):
        counted = after and cell and after.row == cell.row and parse_bin(after.text)
        if cell and not (counted and cell.text.strip(" =:") == "N"):  # the number of observations
            yield cell
            if after and after.row == cell.row:
                yield cell._replace(text=f"{cell.text} {after.text}")


def _last(title: list[Cell], parse: Callable[[str], Meaning | None]) -> Meaning | None:
    return next((meaning for cell in reversed(title) if (meaning := cell.read(parse)) is not None), None)


def _keyed(block: Block, cells: dict[str, Cell]) -> Block:
    """A blank cell repeats the one above, as a merged one does."""
    if (cell := cells.get("season")) and cell.text:
        block = block._replace(season=cell.read(words.season_of_cell))
    if (cell := cells.get("direction")) and cell.text:
        block = Block(block.season, cell.read(words.direction_of_cell))
    return block


def _label(cell: Cell, upper: Cell | None = None) -> Label:
    if (found := parse_bin(cell.text)) is None:
        raise _no_bin(cell)
    if upper:
        open_ended = upper.text.lower() in ("", "-", "+", "inf", "∞")
        if (end := Bin(None, None) if open_ended else parse_bin(upper.text)) is None:
            raise _no_bin(upper)
        if not found.is_single:  # a range, with its centre beside it
            return Label(found, cell)
        if not end.is_single:
            return Label(end, upper)
        found = Bin(found.low, end.high)
        if end.high is not None and not 0 < end.high - (found.low or 0) <= WIDEST_BIN:
            raise upper.refusal(f"{upper.text!r:.40} is not the upper edge of a bin that starts at {cell.text:.40}")
    if found.low is not None and found.high is not None and found.low > found.high:
        raise cell.refusal(f"the bin {cell.text!r:.40} ends below its start")
    return Label(found, cell)


def _no_bin(cell: Cell) -> InputError:
    if _DATE.match(cell.text):
        return cell.refusal(f"{cell.text!r:.40} is a date: the spreadsheet has changed a range; write it as '1 to 2'")
    return cell.refusal(f"{cell.text!r:.40} is not a bin; write a centre (1.5) or a range (1-2, <4, >13)")
