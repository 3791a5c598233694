"""Where the table lies in its grid: the row of headings, what each column holds, the data rows."""

import difflib
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from hubroute.domain.errors import Fault
from hubroute.formats.measures import UNITS, Measure
from hubroute.formats.schema import FORECAST_FIGURES
from hubroute.formats.tables import dates
from hubroute.formats.tables.grid import Cell, Grid, cell_text, column_letter
from hubroute.formats.tables.headings import (
    FIELDS,
    NOUNS,
    Meaning,
    id_field,
    meaning,
    required_fields,
    spellings,
)
from hubroute.formats.tables.kinds import Kind, scope
from hubroute.formats.tables.numbers import degrees
from hubroute.formats.tables.options import IGNORE, CellFault, Choice, Question, TableOptions
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import bare, listed, shown

TITLE_ROWS = 50
# In `TableOptions.columns`, this stands for every column that is headed by a date.
DAYS = "days"
_MAIN_FIGURE = {
    "hubs": "stock",
    "retailers": "delivery",
    "trucks": "capacity",
    "forecasts": "delivery",
}
_LABELS = words(
    "zip, zip code, postcode, postal code, phone, tel, telephone, no, row, index, total"
)
_TOTAL = re.compile(
    r"(?:grand |sub-? ?)?totals?(?:[ :(].*)?|sum:?|summe|gesamt|(?:ยอด|ผล)?รวม(?:ทั้งหมด|ทั้งสิ้น)?:?",
    re.IGNORECASE,
)
_IN_KG = re.compile(r"(?:\(|\bin |units?:? ?|หน่วย ?:? ?)(?:kgs?\b|kilo|กก|กิโลกรัม)", re.IGNORECASE)
_KG = ("kg", 0.001)


@dataclass(slots=True)
class Column:
    index: int
    heading: str
    cells: list[Cell] = field(default_factory=list)
    meaning: Meaning | None = None
    day: Cell | None = None  # its heading's date, in a table with one column per day
    chosen: bool = False  # by the user

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def label(self) -> str:
        return f"column {self.letter}" + (f" ({bare(self.heading)})" if self.heading else "")

    @property
    def samples(self) -> list[str]:
        return [cell_text(cell) for cell in self.cells[:200] if cell != ""][:5]


def heading_score(kind: Kind, options: TableOptions, row: Sequence[Cell]) -> int:
    """How many different fields a row names. Days count as one, beside a known heading."""
    mapped = {key(heading) for heading in options.columns}
    texts = [cell for cell in row[:500] if isinstance(cell, str) and cell]
    named = {found.field for text in texts if (found := meaning(kind, text))}
    named |= {text for text in texts if len(text) > 1 and key(text) in mapped}
    has_days = kind == "forecasts" and named and any(map(_day_heading, row[:500]))
    return len(named) + bool(has_days)


def _day_heading(cell: Cell) -> tuple[Cell, Meaning | None] | None:
    """The date in "15/01/2027" or in "Pickup (kg) 15/01/2027", and the figure if it is named."""
    ways: list[tuple[Cell, Meaning | None]] = [(cell, None)]
    if isinstance(cell, str):
        parts = cell[:100].replace("_", " ").split()
        for cut in range(1, len(parts)):
            head, tail = " ".join(parts[:cut]), " ".join(parts[cut:])
            for date, rest in ((head, tail), (tail, head)):
                found = meaning("forecasts", rest) or meaning("forecasts", f"delivery {rest}")
                if found and FIELDS["forecasts"][found.field].measure == "weight":
                    ways.append((date, found))
    for way in ways:
        try:
            dates.day(way[0])
        except ValueError:
            continue
        return way
    return None


class Layout:
    def __init__(self, grid: Grid, kind: Kind, options: TableOptions, source: str) -> None:
        self.grid, self.kind, self.options, self.source = grid, kind, options, source
        self.faults: list[Fault] = []
        self.questions: list[Question] = []
        self.doubts: list[Question] = []
        self.notes = list(grid.notes)
        self.header = self._find_header()
        headings = grid.rows[self.header]
        self.columns = [Column(at, cell_text(cell)) for at, cell in enumerate(headings)]
        below = self._take_units_row()
        self._name_columns(headings)
        self.row_numbers = self._data_rows(below)
        rows = [grid.rows[number - 1] for number in self.row_numbers]
        for column in self.columns:
            at = column.index
            column.cells = [row[at] if at < len(row) else "" for row in rows]
        self._resolve_duplicates()
        self._ask_about_unused()
        self._check_needed()
        # Bad rows leave the other cells readable; doubt about the columns does not.
        self.settled = not (self.faults or self.questions)
        if grid.separator:
            self._check_widths(rows)

    def holding(self, name: str) -> list[Column]:
        return [c for c in self.columns if c.meaning and c.meaning.field == name]

    def _find_header(self) -> int:
        top = self.grid.rows[:TITLE_ROWS]
        scores = [heading_score(self.kind, self.options, row) for row in top]
        filled = [sum(cell != "" for cell in row) for row in top]
        # With too few known headings to go by, it is the first row as full as the table is wide.
        header = scores.index(max(scores))
        if max(scores) < 2:
            header = next(at for at, count in enumerate(filled) if 2 * count > max(filled))
        if any(filled[:header]):
            self.notes.append(f"The text above the headings in row {header + 1} was skipped.")
        return header

    def _take_units_row(self) -> int:
        """Join a row of units to the headings above it. Returns where the data starts."""
        below = self.header + 1
        row = self.grid.rows[below] if below < len(self.grid.rows) else []
        units = [
            (c, cell) for c, cell in zip(self.columns, row, strict=False) if _has_content(cell)
        ]
        joined = [(column, self._with_unit(column.heading, cell)) for column, cell in units]
        found = [meaning(self.kind, heading) for _, heading in joined]
        known = [
            m for (c, _), m in zip(joined, found, strict=True) if meaning(self.kind, c.heading)
        ]
        if not (all(known) and any(m and m.unit for m in found)):
            return below
        for column, heading in joined:
            column.heading = heading
        return below + 1

    def _with_unit(self, heading: str, unit: Cell) -> str:
        found = meaning(self.kind, heading)
        repeats = found and found.unit and found == meaning(self.kind, f"{found.field} {unit}")
        return heading if repeats else f"{heading} {unit}"

    def _name_columns(self, headings: Sequence[Cell]) -> None:
        for column in self.columns:
            column.meaning = meaning(self.kind, column.heading)
        if self.kind == "forecasts":
            self._find_days(headings)
        for wanted, target in self.options.columns.items():
            found = meaning(self.kind, target)
            if found or target == IGNORE:
                for column in self.matching(wanted):
                    column.meaning, column.chosen = found, True
                    if not found or found.field not in FORECAST_FIGURES:
                        column.day = None
        if self.holding("date"):
            for column in self.columns:
                if column.day is not None:
                    column.day, column.meaning = None, column.meaning if column.chosen else None
        self._choose_id()
        title = " ".join(str(cell) for row in self.grid.rows[: self.header] for cell in row)
        if _IN_KG.search(title):
            for column in self.columns:
                if (m := column.meaning) and not m.unit and self._measure(m.field) == "weight":
                    column.meaning = Meaning(m.field, *_KG)
                    self.notes.append("Quantities were read as kilograms, as the title says.")

    def matching(self, wanted: str) -> list[Column]:
        """The columns that a key of `TableOptions.columns` stands for."""
        wanted = wanted.removeprefix(f"{self.kind}:")
        return (
            [c for c in self.columns if c.heading == wanted]
            or [c for c in self.columns if c.letter == wanted]
            or [c for c in self.columns if key(wanted) and key(c.heading) == key(wanted)]
            or [c for c in self.columns if wanted == DAYS and c.day is not None]
        )

    def _measure(self, name: str) -> Measure:
        return FIELDS[self.kind][name].measure

    def _find_days(self, headings: Sequence[Cell]) -> None:
        for column, cell in zip(self.columns, headings, strict=True):
            if column.meaning is None and (found := _day_heading(cell)):
                column.day, column.meaning = found[0], found[1] or Meaning("delivery")

    def _choose_id(self) -> None:
        name = id_field(self.kind)
        ids = self.holding(name)
        explicit = [c for c in ids if c.chosen] or [c for c in ids if key(c.heading) not in NOUNS]
        if self.kind != "settings" and (
            explicit := explicit or [c for c in ids if key(c.heading) == name]
        ):
            for column in ids:
                if column not in explicit:
                    is_name = key(column.heading) in NOUNS and not self.holding("name")
                    column.meaning = Meaning("name") if is_name else None
        if not ids and (names := self.holding("name")):
            names[0].meaning = Meaning(name)
            self.notes.append(f"There is no column of ids, so {names[0].label} gives them.")

    def _data_rows(self, start: int) -> list[int]:
        rows, headings = self.grid.rows, self.grid.rows[self.header]
        id_at = next((column.index for column in self.holding(id_field(self.kind))), 0)
        placed = [c.index for n in ("lat", "coordinates", "lon_lat") for c in self.holding(n)]
        several = sum(column.meaning is not None for column in self.columns) > 1
        kept: list[int] = []
        skipped: list[int] = []
        for number, row in enumerate(rows[start:], start + 1):
            blanks = row.count("")
            if blanks == len(row):
                continue
            label = row[id_at] if id_at < len(row) else ""
            if label == "":
                label = next(cell for cell in row if cell != "")
            if isinstance(label, str) and (
                row == headings
                or not (_has_content(label) or any(map(_has_content, row)))  # a rule of dashes
                # A filling station may well be called Total, but then it has a position.
                or (_TOTAL.fullmatch(label) and self._is_total_row(label, row, placed, kept))
                or (several and blanks == len(row) - 1 and label[0] in "#*" and " " in label)
            ):
                skipped.append(number)
            else:
                kept.append(number)
        while several and len(kept) > 1 and _is_footnote(rows[kept[-1] - 1]):
            skipped.append(kept.pop())
        for number in sorted(skipped)[:20]:
            first = next(cell for cell in rows[number - 1] if cell != "")
            self.notes.append(f"Row {number} ({bare(cell_text(first))}) is not data: skipped.")
        if len(skipped) > 20:
            self.notes.append(f"{len(skipped) - 20:,} more such rows were skipped.")
        return kept

    def _is_total_row(
        self, label: str, row: Sequence[Cell], placed: Sequence[int], above: Sequence[int]
    ) -> bool:
        def filled(columns: Sequence[int]) -> bool:
            return any(at < len(row) and row[at] != "" for at in columns)

        if placed:
            rows = [self.grid.rows[number - 1] for number in above]
            return not filled(placed) or _is_column_sum(rows, row, placed[0])
        has_more_words = re.match(r"(?i)total \w", label)
        dated = [column.index for column in self.holding("date")]
        if dated:
            return not (has_more_words and filled(dated))
        return not has_more_words

    def _resolve_duplicates(self) -> None:
        for column in self.holding("figure"):  # "Type" may as well say hub or shop
            found = [meaning(self.kind, sample) for sample in column.samples]
            if not any(m and self._measure(m.field) == "weight" for m in found):
                column.meaning = None
        for name in FIELDS[self.kind]:
            candidates = [column for column in self.holding(name) if column.day is None]
            keep = (
                [c for c in candidates if c.chosen]
                or [c for c in candidates if c.samples]
                or candidates[:1]
            )
            if name == "date":  # "Day" may hold Monday beside a column of dates
                keep = [c for c in keep if key(c.heading) != "day"] or keep
            for column in candidates:
                if column not in keep:
                    column.meaning = None
            for column in keep[1:]:
                text = f"it and {keep[0].label} both look like {name}."
                self._ask(column, text, [name], use=f"use it, and not column {keep[0].letter}")
        days = [c for c in self.columns if c.day is not None and not c.chosen]
        if any(c.meaning == Meaning("delivery") for c in days) and not self.holding("figure"):
            self.notes.append("Each column headed by a date alone was read as that day's delivery.")

    def _ask_about_unused(self) -> None:
        """A column is left out without asking only if it is unlike every field still missing."""
        missing = {s: name for s, name in spellings(self.kind).items() if not self.holding(name)}
        main, unused = _MAIN_FIGURE.get(self.kind), []
        lacks_main = main and not self.holding(main)
        for column in self.columns:
            if column.meaning or column.chosen or not column.samples:
                continue
            heading = key(column.heading[:100])
            numeric = all(re.fullmatch(r"[\d.,:' -]+", sample) for sample in column.samples)
            near = difflib.get_close_matches(heading, missing, n=1, cutoff=0.82)
            near += [s for s in missing if numeric and len(s) > 3 and s in heading]
            near = [s for s in near if missing[s] not in ("name", "figure", "unit")]
            if near:
                self._ask(column, f"is this the {missing[near[0]]}?", [missing[near[0]]])
            elif main and lacks_main and numeric and heading and heading not in _LABELS:
                figures = [n for n in FIELDS[self.kind] if self._measure(n) == "weight"]
                text = f"it holds numbers, and no column is headed {main}."
                self._ask(column, text, [name for name in figures if not self.holding(name)])
            else:
                unused.append(column.label)
        if unused:
            self.notes.append(f"Not used: {listed(unused)}.")

    def _ask(self, column: Column, text: str, names: Sequence[str], use: str = "") -> None:
        choices = []
        for name in names:
            if use or self._measure(name) != "weight":
                unit = column.meaning.unit if column.meaning else None
                is_unit = unit and key(unit) in UNITS.get(self._measure(name), {})
                choices.append(Choice(f"{name} {unit}" if is_unit else name, use or "use it"))
            else:
                choices += [
                    Choice(name, f"{name} in tonnes"),
                    Choice(f"{name} kg", f"{name} in kg"),
                ]
        row = self.header + 1
        message = f"{self.source}, row {row}, {column.label}: {text}"
        # A problem's tables share their options, so a bare letter would reach into the others.
        where = column.letter if self.kind == "forecasts" else f"{self.kind}:{column.letter}"
        choices.append(Choice(IGNORE, "leave it out"))
        self.questions.append(
            Question("columns", message, tuple(choices), row, names[0], where, scope(self.kind))
        )

    def _check_needed(self) -> None:
        needed = [[name] for name in required_fields(self.kind)]
        if self.kind == "forecasts":
            needed.append(list(FORECAST_FIGURES))
            if not (self.options.date or any(column.day is not None for column in self.columns)):
                needed.append(["date"])
        asked = {question.field for question in self.questions}
        found = listed([shown(column.heading) for column in self.columns if column.heading])
        for names in needed:
            if not any(self.holding(name) or name in asked for name in names):
                other = "give the day that it is for" if names == ["date"] else "map a column to it"
                message = (
                    f"{self.source} has no {listed(names, 'or')} column: the headings in row "
                    f"{self.header + 1} are {found}. Add the heading, or {other}."
                )
                self.faults.append(Fault(message, self.header + 1, names[0]))

    def _check_widths(self, rows: Sequence[Sequence[Cell]]) -> None:
        """An unquoted separator shifts every cell after it into the wrong column."""
        width = len(self.columns)
        usual = Counter(map(len, rows)).most_common(1)[0][0] if rows else width
        for number, row in zip(self.row_numbers, rows, strict=True):
            if len(row) > width and (len(row) > usual or any(row[width:])):
                cause = (
                    f"has {len(row)} cells, but there are {width} "
                    f"headings. Put quotes round a cell that holds {shown(self.grid.separator)}."
                )
                message = f"{self.source}, row {number} {cause}"
                self.faults.append(CellFault(message, number, None, self.kind, cause=f"It {cause}"))


def _has_content(cell: Cell) -> bool:
    return not isinstance(cell, str) or any(map(str.isalnum, cell))


def _is_column_sum(rows: Sequence[Sequence[Cell]], total: Sequence[Cell], at: int) -> bool:
    """Whether a sum was dragged across even the latitudes."""
    try:
        *parts, said = (degrees(row[at], "lat") for row in (*rows, total))
    except (ValueError, IndexError):
        return False
    return len(parts) > 1 and abs(sum(parts) - said) < 0.01


def _is_footnote(row: Sequence[Cell]) -> bool:
    filled = [cell for cell in row if cell != ""]
    return (
        len(filled) == 1 and isinstance(filled[0], str) and bool(re.search(r": | .* ", filled[0]))
    )
