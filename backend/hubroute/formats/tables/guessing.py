"""Columns with no known heading: read if heading and cells leave no doubt, else asked about.

A column stops the file only if it is needed, may be the main figure, or is headed much like a
field. Any other suspicion is a doubt.
"""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from hubroute.domain.units import DAY_MIN
from hubroute.formats.schema.values import minutes
from hubroute.formats.tables import clocks, clues, contents
from hubroute.formats.tables.asking import ask_which, needed_fields, ways_to_read
from hubroute.formats.tables.cells import figure_named
from hubroute.formats.tables.clues import Guess
from hubroute.formats.tables.columns import SAMPLE_ROWS, Column, Columns, labels
from hubroute.formats.tables.contents import MOST, share
from hubroute.formats.tables.grid import cell_text
from hubroute.formats.tables.headings import FIELDS, Meaning, id_field, main_figure
from hubroute.formats.tables.options import IGNORE, Choice
from hubroute.formats.tables.units import other_unit, stated_unit, unit_in

# Fields that give the same thing as another.
_SAME = {
    "lat": ("coordinates", "lon_lat"),
    "lon": ("coordinates", "lon_lat"),
    "coordinates": ("lat", "lon", "lon_lat"),
    "opens": ("window",),
    "closes": ("window",),
    "window": ("opens", "closes"),
    "stock": ("stocks",),
}
_PLAIN_NUMBER = re.compile(r"[\d.,:' -]+")


class Guesser:
    def __init__(self, table: Columns) -> None:
        self.table, self.kind = table, table.kind
        self.asked: set[Column] = set()  # or otherwise accounted for
        self.guesses = {c: found for c in table.unused() if (found := self._guess(c))}

    def read_the_sure(self) -> None:
        table, before = self.table, self.table.unused()
        for name in FIELDS[self.kind]:
            sure = [c for c in self._candidates(name) if self.guesses[c].sure]
            if len(sure) == 1 and self._reads_cleanly(sure[0], name):
                sure[0].meaning = Meaning(name)
        for names in (("opens", "closes"), ("window",), ("lat", "lon")):
            if not self._go_together(names):
                for column in set(table.holding(*names)) & set(before):
                    column.meaning = None
        self._read_row_labels()
        if read := [f"{c.label} as {c.name}" for c in before if c.meaning]:
            table.notes.append(f"Judged by heading and cells: {', '.join(read)}.")

    def ask_about_the_rest(self) -> None:
        self._ask_about_pair("lat", "lon")
        self._ask_about_pair("opens", "closes")
        for name in FIELDS[self.kind]:
            is_half = name in ("opens", "lat", "lon") and not self._has_other_half(name)
            if name != "name" and not is_half and (columns := self._candidates(name)):
                self._ask(columns, [name])
        self._ask_for_main_figure()
        self._ask_about_row_labels()
        self._doubt_main_figure()
        self._doubt_lone_tonnes()

    def name_the_unused(self) -> None:
        table = self.table
        unused = [
            column
            for column in table.columns
            if not (column.meaning or column.chosen or column in self.asked)
            and any(cell != "" for cell in column.cells)
        ]
        limits = [c for c in unused if clues.looks_like_a_limit(c.heading)]
        if limits:
            table.notes.insert(
                0, f"Not used, though it may matter to a plan: {labels(limits, 200)}."
            )
        if others := [column for column in unused if column not in limits]:
            table.notes.append(f"Not used: {labels(others, 200)}.")

    def _is_missing(self, name: str) -> bool:
        table = self.table
        has_days = name == "date" and any(column.day is not None for column in table.columns)
        spec = FIELDS[self.kind].get(name)
        is_held = has_days or table.holding(name, *_SAME.get(name, ()))
        return bool(spec and not (spec.extra or is_held))

    def _free(self) -> list[Column]:
        return [column for column in self.table.unused() if column not in self.asked]

    def _candidates(self, name: str) -> list[Column]:
        found = [c for c in self._free() if c in self.guesses and self.guesses[c].field == name]
        # The surest first, and then those in a unit of weight.
        found.sort(key=lambda c: (not self.guesses[c].sure, not unit_in(c.heading, "weight")))
        return found if self._is_missing(name) else []

    def _fit(self, column: Column, name: str) -> float:
        return share(column, partial(contents.fits, name, self.table.measure(name)))

    def _guess(self, column: Column) -> Guess | None:
        """The first field that the heading suggests and the cells allow, or that they show."""
        if contents.is_figure_flag(column):
            return None
        found = clues.guesses(self.kind, column.heading)
        if near := clues.misspelt(self.kind, column.heading):
            found.append(Guess(near, False))
        for name, sure in found:
            if sure and name == "capacity":  # there must be one, so its bad cells are to be listed
                return Guess(name, True)
            is_bare = name == "pickup" and not (sure or unit_in(column.heading, "weight"))
            if is_bare and contents.is_zeros_and_ones(column):
                continue  # a yes or no to something else, such as "Saturday pickup"
            if name not in ("figure", "unit") and self._allows(column, name):
                is_odd = self.table.measure(name) == "weight" and other_unit(column.heading)
                if name == id_field(self.kind):
                    is_of_site = clues.names_the_site(self.kind, column.heading)
                    if self.kind == "forecasts" and not is_of_site:
                        continue  # an order's reference, more likely
                    is_first = column.index == 0 and name == "id" and contents.is_unique(column)
                    sure = is_first or (sure and is_of_site)
                return Guess(name, sure and not is_odd)
        if clues.is_never_a_field(column.heading):
            return None
        for name, test in (("window", contents.is_clock), ("coordinates", contents.is_fine)):
            if self._is_missing(name) and min(self._fit(column, name), share(column, test)) > MOST:
                return Guess(name, False)
        is_dated = self._is_missing("date") and self._fit(column, "date") > MOST
        return Guess("date", False) if is_dated and self._fit(column, "delivery") < MOST else None

    def _allows(self, column: Column, name: str) -> bool:
        if self._fit(column, name) < (0.5 if len(column.cells) < 4 else MOST):
            return False
        match self.table.measure(name):
            case "period" if self._fit(column, "service_minutes") > MOST:
                return False  # 4,5 is a number
            case "clock" | "period":
                is_timed = share(column, contents.is_clock) or clues.is_about_time(column.heading)
                return bool(is_timed) and not contents.is_all_zero(column)
            case "degrees":
                return share(column, lambda cell: not cell_text(cell).isdecimal()) > 0
            case "point" | "date":
                return True
            case "text":
                is_id = name == id_field(self.kind) and self.kind != "forecasts"
                return not is_id or 2 * len(set(column.cells)) > len(column.cells)
            case "fuel" if other_unit(column.heading) == "gallons":
                return False
        return not (contents.is_all_zero(column) or (name == "count" and _are_plates(column)))

    def _reads_cleanly(self, column: Column, name: str) -> bool:
        """A field that the table can do without must not bring faults of its own."""
        if name == "date":
            return not self.table.options.date
        if name == id_field(self.kind) or (name == "figure" and contents.is_figure_flag(column)):
            return True
        fits = partial(contents.fits, name, self.table.measure(name), surely=True)
        # Long tables of forecasts are read in parts, which must agree on the columns.
        cells = column.cells[:SAMPLE_ROWS] if self.kind == "forecasts" else column.cells
        return self._stops(column, name) or all(map(fits, set(contents.filled(cells, None))))

    def _go_together(self, names: tuple[str, ...]) -> bool:
        columns = [c for name in names for c in self.table.holding(name)[:1]]
        if len(columns) < len(names):
            return False
        if names[0] == "lat":
            rows = zip(*(column.cells for column in columns), strict=True)
            return all((lat == "") == (lon == "") for lat, lon in rows)
        dated = {found[0] for c in columns for cell in c.cells if (found := clocks.moment(cell))}
        return self._in_order(columns) == 1 and len(self._ways(columns)) < 2 and len(dated) < 2

    def _ways(self, columns: Sequence[Column]) -> list[str]:
        stated = stated_unit(self.table, columns[-1], "closes")
        measure = self.table.measure("closes" if len(columns) > 1 else "window")
        return clocks.way_of(columns, measure, stated[0][0] if stated else None)

    def _in_order(self, columns: Sequence[Column]) -> float:
        """The share of rows in which these columns make a window."""
        measure = self.table.measure("closes" if len(columns) > 1 else "window")
        way = next(iter(self._ways(columns)), None)
        rows = set(zip(*(column.cells for column in columns), strict=True)) - {("",), ("", "")}
        good = 0
        for row in rows:
            cells = [found[1] if (found := clocks.moment(cell)) else cell or "0" for cell in row]
            try:
                times = [t for c in cells for t in clocks.read_times(c, measure, way)]
            except ValueError:
                continue
            good += minutes(times[0]) < (minutes(times[1]) or DAY_MIN * (row[-1] != ""))
        return good / max(len(rows), 1)

    def _row_labels(self, name: str) -> list[Column]:
        """Columns that say of each row what unit it is in, or which figure it gives."""
        if not self._is_missing(name):
            return []
        found = [c for c in self._free() if self._fit(c, name) > MOST]
        if name == "unit":  # a G or a T alone may be a grade
            return [column for column in found if max(map(len, column.samples)) > 1]
        named = {c: {figure_named(cell_text(v)) for v in c.cells[:SAMPLE_ROWS]} for c in found}
        one_figure = self._is_missing("pickup") and not self.table.holding("stock")
        flags = [c for c in self._free() if one_figure and contents.is_figure_flag(c)]
        return flags + [
            column
            for column, figures in named.items()
            if one_figure
            and "pickup" in figures
            and ("stock" not in figures or self.kind == "forecasts")
            and ("delivery" in figures or min(map(len, column.samples)) > 3)
        ]

    def _read_row_labels(self) -> None:
        for name in ("unit", "figure"):
            columns = self._row_labels(name)
            if len(columns) == 1 and self._reads_cleanly(columns[0], name):
                codes = {sample.casefold() for sample in columns[0].samples if len(sample) < 2}
                is_plain = codes <= {"d", "p", "t"} or contents.is_figure_flag(columns[0])
                if is_plain and clues.labels_rows(name, columns[0].heading):
                    columns[0].meaning = Meaning(name)

    def _ask_about_row_labels(self) -> None:
        for name, text in (
            ("unit", "does this give the unit of each row's weights?"),
            ("figure", "does this tell the deliveries from the pickups?"),
        ):
            for column in self._row_labels(name)[:1]:
                choices = [Choice(name, "yes, use it"), Choice(IGNORE, "leave it out")]
                self.table.doubts.append(self.table.question([column], text, choices, name))
                self.asked.add(column)

    def _has_other_half(self, name: str) -> bool:
        other = {"opens": "closes", "lat": "lon", "lon": "lat"}[name]
        return bool(self.table.holding(other))

    def _pairs(self, first: str, second: str) -> Iterator[tuple[Column, Column]]:
        yield from zip(self._candidates(first), self._candidates(second), strict=False)
        test = contents.is_fine if first == "lat" else contents.is_clock
        alike = [
            column
            for column in self._free()
            if min(share(column, test), self._fit(column, second)) > MOST
            and not clues.is_never_a_field(column.heading)
        ]
        for pair in pairwise(alike):
            if first == "lat" or self._in_order(pair) > MOST:
                yield pair

    def _ask_about_pair(self, first: str, second: str) -> None:
        is_open = self._is_missing(first) and self._is_missing(second)
        if not (is_open and (pair := next(self._pairs(first, second), None))):
            return
        if first == "opens":
            name, text = "window", "are these the start and the end of the window?"
            choices = [Choice(name, "yes, use them")]
        else:
            name, text = "lat", "are these the coordinates?"
            choices = [
                Choice(value, f"{lat.samples[0]} is the latitude")
                for value, lat in zip(("coordinates", "lon_lat"), pair, strict=True)
                if self._fit(lat, "lat") > MOST
            ]
        if choices:
            choices.append(Choice(IGNORE, "leave them out"))
            self.table.doubts.append(self.table.question(pair, text, choices, name))
            self.asked.update(pair)

    def _stops(self, column: Column, name: str) -> bool:
        is_number = all(map(_PLAIN_NUMBER.fullmatch, column.samples))
        main = main_figure(self.kind) or ""
        return (
            any(name in names for names in needed_fields(self.table))
            or name == clues.misspelt(self.kind, column.heading)
            or (is_number and clues.has_known_heading(self.kind, column.heading, name))
            # A heading in a script that is not read gives nothing to go by.
            or (
                is_number
                and self.table.measure(name) == "weight"
                and self._is_missing(main)
                and bool(clues.heading_words(column.heading))
            )
        )

    def _ask(self, columns: list[Column], names: list[str]) -> None:
        if self.table.measure(names[0]) == "weight":
            weighed = [column for column in columns if not other_unit(column.heading)]
            columns = weighed or columns
        stops = self._stops(columns[0], names[0])
        if stops or not (
            self.table.measure(names[0]) == "weight" and other_unit(columns[0].heading)
        ):
            question = ask_which(self.table, columns, names)
            (self.table.questions if stops else self.table.doubts).append(question)
            self.asked.update(columns)

    def _ask_for_main_figure(self) -> None:
        """With no likelier column, any that could be a weight."""
        table, main = self.table, main_figure(self.kind)
        figures = [name for name in FIELDS[self.kind] if table.measure(name) == "weight"]
        figures = [name for name in figures if name != "piece_weight"]  # no load by itself
        is_asked = any(q.field in figures for q in (*table.questions, *table.doubts))
        if not main or is_asked:
            return
        columns = [
            column
            for column in self._free()
            if column not in self.guesses
            and self._allows(column, main)
            and not contents.is_figure_flag(column)
            and not clues.is_about_something_else(self.kind, column.heading)
        ]
        weighed = [column for column in columns if unit_in(column.heading, "weight")]
        # Most hubs have no stock, and a table with one figure seldom lacks another.
        if not (weighed or self.kind == "hubs" or table.holding(*figures)):
            weighed = [
                column
                for column in columns
                if not contents.is_labels(column) and share(column, contents.is_fine) < MOST
            ]
        missing = [name for name in figures if self._is_missing(name)]
        if weighed and main in missing:
            self._ask(weighed, missing)
        elif main == "delivery":
            for column in weighed:
                self._doubt_second_weight(column)

    def _doubt_second_weight(self, column: Column) -> None:
        """Nothing says that it is picked up: it may as well be more goods, or a part of them."""
        table = self.table
        text = (
            f"this is another weight beside {table.holding('delivery')[0].label}, and was not "
            "used. If it is delivered on top of that, add the two up in the file."
        )
        choices = [Choice(IGNORE, "leave it out")]
        has_pickups = table.holding("pickup", "figure")
        if not (has_pickups or clues.names_goods(column.heading)):
            ways = ways_to_read(table, column, "pickup")
            choices += [Choice(way.value, f"it is the {way.label}") for way in ways]
        table.doubts.append(table.question([column], text, choices, "delivery"))
        self.asked.add(column)

    def _doubt_main_figure(self) -> None:
        """A bare "Qty" may count pieces, beside a column that plainly weighs them."""
        table, main = self.table, main_figure(self.kind) or ""
        held = table.holding(main)
        if len(held) != 1 or held[0].chosen or held[0].unit_source or table.holding("unit"):
            return
        for column in self._free():
            guess = self.guesses.get(column)
            if guess and guess.field == main and (unit := unit_in(column.heading, "weight")):
                text = f"is this the {main}? It was read from {held[0].label}, in tonnes."
                choices = [
                    Choice(f"{main} {unit[0]}", f"use it, and not column {held[0].letter}"),
                    Choice(IGNORE, "leave it out"),
                ]
                table.doubts.append(table.question([column], text, choices, main))
                self.asked.add(column)
                return

    def _doubt_lone_tonnes(self) -> None:
        """A bare "Pickup" of hundreds, beside "Delivery (kg)"."""
        table = self.table
        weights = [c for c in table.columns if c.name and table.measure(c.name) == "weight"]
        labelled = next((c for c in weights if c.meaning and c.meaning.factor < 1), None)
        if not (labelled and labelled.meaning) or table.holding("unit"):
            return
        unit, usual_t = labelled.meaning.unit, contents.usual(labelled) * labelled.meaning.factor
        for column in weights:
            if (
                column.day is None
                and not column.unit_source
                and contents.usual(column) > 10 * usual_t > 0
            ):
                text = f"it was read in tonnes, but {labelled.label} is in {unit}."
                choices = [
                    Choice(f"{column.name} {unit}", f"it is in {unit} too"),
                    Choice(f"{column.name} t", "it is in tonnes"),
                ]
                table.doubts.append(table.question([column], text, choices, column.name))


def _are_plates(column: Column) -> bool:
    return contents.is_labels(column) or min(map(len, column.samples)) > 3
