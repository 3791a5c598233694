"""Where the table lies in its grid: the row of headings, what each column holds, the data rows."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

from hubroute.formats.measures import QUANTITIES
from hubroute.formats.schema import FORECAST_FIGURES, PARTS
from hubroute.formats.tables import asking, contents
from hubroute.formats.tables.cells import figure_named
from hubroute.formats.tables.clocks import settle_clocks
from hubroute.formats.tables.columns import Column, Columns
from hubroute.formats.tables.day_columns import read_day_columns
from hubroute.formats.tables.extra_columns import read_extras, read_stated_stocks
from hubroute.formats.tables.goods_columns import settle_goods_columns
from hubroute.formats.tables.grid import Cell, Grid, cell_text
from hubroute.formats.tables.guessing import Guesser
from hubroute.formats.tables.headings import FIELDS, NOUNS, PERIOD_ENDS, Meaning, id_field, meaning
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.lane_columns import settle_lane_columns
from hubroute.formats.tables.named_columns import likely_entry, stated_entry
from hubroute.formats.tables.options import IGNORE, CellFault, Choice, TableOptions
from hubroute.formats.tables.rows import TITLE_ROWS as TITLE_ROWS
from hubroute.formats.tables.rows import data_rows, day_heading, find_header, take_units_row
from hubroute.formats.tables.rows import heading_score as heading_score
from hubroute.formats.tables.units import apply_units, other_unit, target_meaning
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import shown

# What each of two columns holds, when both together are mapped to one field.
_HALVES = PERIOD_ENDS | {"coordinates": ("lat", "lon"), "lon_lat": ("lon", "lat")}


class Selection(NamedTuple):
    """One table's part of a list that holds two."""

    rows: Collection[int]
    accounted_for: Collection[int]  # the columns that the other table reads, or that part the two


class Layout(Columns):
    def __init__(
        self,
        grid: Grid,
        kind: Kind,
        options: TableOptions,
        source: str,
        selection: Selection | None = None,
    ) -> None:
        super().__init__(grid, kind, options, source)
        header = find_header(self)
        self.has_headings = header is not None
        self.row_numbers = data_rows(self, self._name_columns(header))
        if selection:
            self.row_numbers = [n for n in self.row_numbers if n in selection.rows]
        rows = [grid.rows[number - 1] for number in self.row_numbers]
        for column in self.columns:
            at = column.index
            column.cells = [row[at] if at < len(row) else "" for row in rows]
        self._judge_columns(selection.accounted_for if selection else ())
        # Bad rows leave the other cells readable; doubt about the columns does not.
        self.settled = not (self.faults or self.questions)
        if grid.separator:
            self._check_widths(rows)

    def _name_columns(self, header: int | None) -> int:
        """By their headings and the user's choices. Returns where the data starts."""
        rows, start = self.grid.rows, 0
        headings: Sequence[Cell] = [""] * max(map(len, rows[:TITLE_ROWS]))
        if header is not None:
            self.header, headings, start = header, rows[header], header + 1
            self.captions = [cell_text(c) for row in rows[:header] for c in row if c != ""]
            if self.captions:
                self.notes.append(f"The text above the headings in row {header + 1} was skipped.")
        texts = map(cell_text, headings)
        self.columns = [Column(at, text, written=text) for at, text in enumerate(texts)]
        start += header is not None and take_units_row(self)
        for column, cell in zip(self.columns, headings, strict=True):
            column.meaning = meaning(self.kind, column.heading)
            if self.kind == "forecasts" and not column.meaning and (found := day_heading(cell)):
                column.day, column.meaning = found[0], found[1] or Meaning("delivery")
            elif not column.meaning and column.heading != column.written:
                is_counted = other_unit(column.heading)
                column.meaning = None if is_counted else meaning(self.kind, column.written)
        self._apply_choices()
        if self.holding("date"):
            for column in self.columns:
                if column.day is not None:
                    column.day, column.meaning = None, column.meaning if column.chosen else None
        self._choose_id()
        return start

    def _apply_choices(self) -> None:
        for wanted, target in self.options.columns.items():
            found = target_meaning(self.kind, target)
            columns = self.matching(wanted) if found or target == IGNORE else []
            for at, column in enumerate(columns):
                column.meaning, column.chosen = found, True
                if found and found.field in _HALVES and len(columns) == 2:
                    column.meaning = found._replace(field=_HALVES[found.field][at])
                if not found or found.field not in FORECAST_FIGURES:
                    column.day = None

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
        if not ids:
            self._take_names_as_ids()

    def _take_names_as_ids(self) -> None:
        for column in self.holding("name")[:1]:
            column.meaning = Meaning(id_field(self.kind))
            self.notes.append(f"There is no column of ids, so {column.label} gives them.")

    def _judge_columns(self, accounted_for: Collection[int]) -> None:
        read_stated_stocks(self)
        if self.kind == "forecasts":
            settle_goods_columns(self)
        asked = settle_lane_columns(self) if self.kind == "lanes" else []
        self._drop_misfits()
        self._resolve_duplicates()
        if not self.has_headings and asking.needed_fields(self):
            asking.refuse_without_headings(self)
            return
        self._read_entries()
        guesser = Guesser(self)
        guesser.asked.update(asked)
        guesser.asked.update(c for q in self.questions for c in self.matching(q.column or ""))
        guesser.asked.update(c for c in self.columns if c.index in accounted_for)
        guesser.read_the_sure()
        guesser.asked.update(self._read_dependent())
        if not self.holding(id_field(self.kind)):
            self._take_names_as_ids()
        if self.kind in PARTS:
            guesser.asked.update(read_day_columns(self, guesser.asked))
            guesser.asked.update(read_extras(self, guesser.guesses))
        apply_units(self)
        settle_clocks(self)
        guesser.ask_about_the_rest()
        guesser.asked.update(asking.check_needed(self))
        guesser.name_the_unused()
        days = [c for c in self.columns if c.day is not None and not c.chosen]
        if any(c.name == "delivery" and not c.unit_source for c in days) and not self.holding(
            "figure"
        ):
            self.notes.append("Each column headed by a date alone was read as that day's delivery.")

    def _read_dependent(self) -> list[Column]:
        """Columns whose meaning depends on the others'. Returns those that it asked about."""
        return []

    def _read_entries(self) -> None:
        for column in self.unused():
            found = stated_entry(self, column.heading) or likely_entry(self, column.heading)
            if found and not FIELDS[self.kind][found.field].extra:
                column.meaning = found
        self._resolve_duplicates(entries=True)

    def _drop_misfits(self) -> None:
        """A known heading over other things: "Order" over SO-1041, or "From" over towns."""
        for column in self.holding("figure"):  # "Type" may as well say hub or shop
            named = [figure_named(sample) for sample in column.samples if len(sample) > 1]
            if not (column.chosen or any(named)):
                column.meaning = None
        for column in self.columns:
            name = column.name
            if not name or column.chosen or column.day is not None:
                continue
            measure = self.measure(name)
            fits = partial(contents.fits, name, measure)
            if not (measure in QUANTITIES or measure in ("clock", "period")):
                continue
            if contents.share(column, fits) or not contents.share(column, contents.is_foreign):
                continue
            if any(contents.share(other, fits) for other in self.holding(name)):
                column.meaning = None
            elif len(contents.filled(column.cells)) > 2 and name != "capacity":
                column.meaning = None
                text = (
                    f"it is headed like {asking.spoken(self, name)}, but holds such things as "
                    f"{shown(column.samples[0])}."
                )
                choices = [
                    Choice(IGNORE, "leave it out"),
                    Choice(name, "list the cells to correct"),
                ]
                self.questions.append(self.question([column], text, choices, name))

    def _resolve_duplicates(self, *, entries: bool = False) -> None:
        places = [(c.name, c.entry) for c in self.columns if c.entry]
        for name, entry in dict.fromkeys(places if entries else product(FIELDS[self.kind], [None])):
            candidates = [c for c in self.holding(name) if c.day is None and c.entry == entry]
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
                first = keep[0]
                what = entry or asking.spoken(self, name)
                text = f"it and {first.label} both look like {what}."
                target = f"{name}:{entry}" if entry else name
                use = Choice(target, f"use it, and not column {first.letter}")
                if first.chosen:
                    use = Choice(f"{self.address([first])}={IGNORE}", use.label, "columns")
                choices = [use, Choice(IGNORE, "leave it out")]
                self.questions.append(self.question([column], text, choices, name))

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
