"""A table's order lines as records, each checked by itself and against the network."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from pydantic import TypeAdapter, ValidationError

from hubroute.domain.orders import HIGHEST_PRIORITY
from hubroute.formats.order_rows import MOST_HINTS, last_date_fault
from hubroute.formats.schema import Id
from hubroute.formats.schema.values import Period
from hubroute.formats.tables import clues
from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import meaning
from hubroute.formats.tables.options import IGNORE, Choice, Question
from hubroute.formats.tables.orders import loads, marks, volumes
from hubroute.formats.tables.orders.fields import ONE_IS_FIRST
from hubroute.formats.tables.orders.labels import Spellings
from hubroute.formats.tables.orders.layout import OrderLayout
from hubroute.formats.tables.orders.ready import ready_time
from hubroute.formats.tables.orders.rows import drop_totals, fill_blanks, rows_text
from hubroute.formats.tables.table import Record, Table
from hubroute.formats.wording import bare, cause, listed, shown

NEGATIVE_RETURNS = "negative-is-pickup"  # confirms it
WEIGHTS, UNITS = ("delivery", "pickup"), ("delivery_units", "pickup_units")
_IDS, _WINDOWS = TypeAdapter(list[Id]), TypeAdapter(list[Period])


class OrderLines(Table):
    """`records` have the fields of a posted order. A line that is cancelled needs only its id."""

    layout: OrderLayout

    def __init__(self, layout: OrderLayout, filename: str, firm: str | None) -> None:
        self.continuing: set[int] = set()
        self.copies: set[int] = set()
        if layout.settled:
            drop_totals(layout)
        if layout.settled:
            self.continuing = fill_blanks(layout, firm)
        self.cancelled = layout.cancellations()
        self._signs_returns = NEGATIVE_RETURNS in layout.options.confirmed
        self._weighed_unit = None if layout.holding("quantity") else loads.weighed_unit(layout)
        super().__init__(layout, filename)
        if layout.settled:
            self._add_flagged_skills()
            self._check_ids()
            self._check_known("site", Spellings(layout.known.retailers), self._site_fault)
            self._check_known("product", Spellings(layout.known.products), self._product_fault)
            self._check_figures()
            self._check_windows()

    def column(self, index: int, field: str | None) -> Column | None:
        is_load = field in WEIGHTS + UNITS
        return super().column(index, field) or (self.layout.one("quantity") if is_load else None)

    def refuse(self, line: int, field: str, text: str) -> None:
        if not self.refused(line, field):
            self.cells.refused.add((line, field))
            self.faults.append(self.fault(line, field, text))

    def doubt(self, name: str, field: str, rows: Sequence[int], text: str, *ways: Choice) -> None:
        """About these rows, unless `name` was confirmed."""
        if rows and name not in self.options.confirmed:
            message = f"{self.layout.source}, {rows_text(rows)}: {text}"
            choices = (*ways, Choice(name, "that is right"))
            self.doubts.append(Question("confirm", message, choices, rows[0], field))

    def _read(self) -> None:
        self.lines = list(range(len(self.layout.row_numbers)))  # `_finish` refuses by them
        super()._read()

    def _add_amounts(self, column: Column, records: list[Record], values: list[Any]) -> None:
        """A negative amount may be a return, so its sign is checked later."""
        if column in self.layout.volumes:
            values = self._in_m3(column, values)
        signs = [line for line, n in enumerate(values) if column.entry and n and n < 0]
        for line in signs:
            values[line] = -values[line]
        super()._add_amounts(column, records, values)
        for line in signs:
            records[line][column.name][column.entry] *= -1

    def _in_m3(self, column: Column, values: list[Any]) -> list[float | None]:
        sizes = [self.layout.volumes[column]] * len(values)
        for units in self.layout.holding("volume_unit")[:1]:
            sizes = self.cells.convert(units, volumes.size_m3)
            for line, (value, unit) in enumerate(zip(values, units.cells, strict=True)):
                if value and unit == "":
                    self.cells.refuse(line, units, "the unit of the volume is missing")
        return [n * size if n and size else n for n, size in zip(values, sizes, strict=True)]

    def _add_flagged_skills(self) -> None:
        for column, skill in self.layout.skills.items():
            flags = self.cells.convert(column, marks.is_yes)
            for record, is_needed in zip(self.records, flags, strict=True):
                if is_needed and skill not in record.get("needs", ()):
                    record["needs"] = [*record.get("needs", ()), skill]

    def _values(self, column: Column) -> list[Any]:
        if column.name in ("status", "name", "volume_unit") or column in self.layout.skills:
            return [None] * len(column.cells)
        match column.name:
            case "cancelled":
                return self.cells.convert(column, marks.cancelling(column.heading))
            case "figure":
                headed = meaning("orders", column.heading)
                is_pickup = headed and headed.field == "pickup"
                flagged = "pickup" if is_pickup else clues.flagged_figure(column.heading)
                return self.cells.convert(column, partial(_is_return, flagged))
            case "ready":
                way = column.meaning.unit if column.meaning else None
                return self.cells.convert(column, partial(ready_time, way))
            case "quantity_unit":
                return self.cells.convert(
                    column, partial(marks.counted_in, self.layout.in_use.units)
                )
        return super()._values(column)

    def _finish(self, line: int, record: Record) -> None:
        if "opens" in record or "closes" in record or "window" in record or "id" not in record:
            super()._finish(line, record)
        if self.cancelled[line]:
            for name in record.keys() - {"id", "firm"}:
                del record[name]
            return
        if "quantity" in record:
            self._read_quantity(line, record)
        elif self._weighed_unit and "piece_weight" in record:
            count = record.get("delivery_units", {}).get(self._weighed_unit, 0)
            record["delivery"] = count * record["piece_weight"]
        is_return = record.pop("figure", False)
        if is_return or self._signs_returns:
            _move_to_pickup(record, whatever_sign=is_return)
        if "site" not in record:
            self.refuse(line, "site", "the site is missing.")
        if "date" not in record:
            if self.layout.holding("date"):
                self.refuse(line, "date", "the date is missing.")
            record["date"] = self.options.date
        if "ready" in record:
            self._read_ready(line, record)
        is_dated = record["date"] and (self.layout.are_dated or self.layout.holding("date"))
        if is_dated and (text := last_date_fault(record["date"], record.get("last_date"))):
            self.refuse(line, "last_date", text)

    def _read_ready(self, line: int, record: Record) -> None:
        try:
            if clock := record.pop("ready").on(record["date"]):
                record["ready"] = clock
        except ValueError as error:
            self.refuse(line, "ready", f"{error}.")

    def _read_quantity(self, line: int, record: Record) -> None:
        quantity, unit = record["quantity"], record.get("quantity_unit")
        if isinstance(unit, float | int):
            record.setdefault("delivery", quantity * unit)
            return
        if "piece_weight" in record:
            record["delivery"] = quantity * record["piece_weight"]
        if unit:  # a column for that unit has counted it already
            record["delivery_units"] = {unit: quantity} | record.get("delivery_units", {})
        elif quantity and "delivery" not in record:
            lacking = "piece_weight" if self.layout.holding("piece_weight") else "quantity_unit"
            what = "weight of one piece" if lacking == "piece_weight" else "unit of the quantity"
            self.refuse(line, lacking, f"the {what} is missing.")

    def _distinct(self, name: str) -> list[Any]:
        return list(dict.fromkeys(record[name] for record in self.records if name in record))

    def _refuse_each(self, name: str, causes: dict[Any, str]) -> None:
        for line, record in enumerate(self.records) if causes else ():
            if record.get(name) in causes:
                self.refuse(line, name, causes[record[name]])

    def _check_ids(self) -> None:
        for name in ("id", "firm"):
            texts = self._distinct(name)
            causes = {texts[at]: f"the {name} {text}." for at, text in _invalid(_IDS, texts)}
            for text in texts:
                if _is_shortened(text):
                    causes[text] = (
                        f"a spreadsheet has shortened this number to {bare(text)}. Export it "
                        "again, or format the column as text."
                    )
            self._refuse_each(name, causes)
        for name in ("needs", *UNITS):
            texts = list({text for record in self.records for text in record.get(name, ())})
            bad = {texts[at]: text for at, text in _invalid(_IDS, texts)}
            for line, record in enumerate(self.records) if bad else ():
                for text in bad.keys() & record.get(name, ()):
                    self.refuse(line, name, f"a name {bad[text]}.")

    def _site_fault(self, site: str, count: int) -> str | None:
        return self.layout.known.site_fault(site, with_hint=count < MOST_HINTS)

    def _product_fault(self, product: str, count: int) -> str | None:
        return self.layout.known.product_fault(product)

    def _check_known(
        self, name: str, known: Spellings, fault: Callable[[str, int], str | None]
    ) -> None:
        texts = self._distinct(name)
        respelt, causes = {}, dict[str, str]()
        for text in texts:
            is_hub = name == "site" and text in self.layout.known.hubs
            if is_hub or not (found := known.find(text)):
                causes[text] = fault(text, len(causes)) or ""
            elif found != text:
                respelt[text] = found
        if respelt:
            for record in self.records:
                if record.get(name) in respelt:
                    record[name] = respelt[record[name]]
            pairs = [f"{shown(text)} as {bare(found)}" for text, found in respelt.items()]
            self.notes.append(f"Read the {name} {listed(pairs, most=5)}.")
        if name == "product" and len(causes) == len(texts) > 0:
            self._offer_no_products(next(iter(causes.values())))
            causes = causes if len(causes) < 3 else {}
        self._refuse_each(name, causes)

    def _offer_no_products(self, first_cause: str) -> None:
        text = f"nothing in it is a product of this network. {first_cause}"
        choices = [Choice(IGNORE, "plan these orders without products")]
        self.questions.append(
            self.layout.question(self.layout.holding("product"), text, choices, "product")
        )

    def _check_figures(self) -> None:
        """Each line's sign. The upper limits hold for an order's sums."""
        negative = []
        for line, record in enumerate(self.records):
            for name in (*WEIGHTS, "service_minutes", "late_cost"):
                if record.get(name, 0) < 0:
                    negative.append((line, name))
            for name in UNITS:
                if name in record and min(record[name].values(), default=0) < 0:
                    negative.append((line, name))
            if "priority" in record:
                if record["priority"] not in range(HIGHEST_PRIORITY + 1):
                    text = f"the priority must be a whole number from 0 to {HIGHEST_PRIORITY}."
                    self.refuse(line, "priority", text)
                elif ONE_IS_FIRST in self.options.confirmed and record["priority"]:
                    record["priority"] = HIGHEST_PRIORITY + 1 - int(record["priority"])
                else:
                    record["priority"] = int(record["priority"])
        for line, name in negative:
            self.refuse(line, name, f"the {name.replace('_', ' ')} cannot be negative.")
        if rows := [self.row(n) for n, name in negative if name.startswith("delivery")]:
            message = (
                f"{self.layout.source}: a quantity is negative in {rows_text(sorted(set(rows)))}."
            )
            choice = Choice(NEGATIVE_RETURNS, "a negative quantity is a return to pick up")
            self.questions.append(Question("confirm", message, (choice,), rows[0], "delivery"))

    def _check_windows(self) -> None:
        windows = list({tuple(record["window"]) for record in self.records if "window" in record})
        bad = {windows[at]: text for at, text in _invalid(_WINDOWS, list(map(list, windows)))}
        for line, record in enumerate(self.records) if bad else ():
            if text := bad.get(tuple(record.get("window", ()))):
                self.refuse(line, "window", f"the window {text}.")


def _invalid(kind: TypeAdapter[Any], values: list[Any]) -> list[tuple[int, str]]:
    try:
        kind.validate_python(values)
    except ValidationError as invalid:
        return [(int(error["loc"][0]), cause(error)) for error in invalid.errors(include_url=False)]
    return []


def _is_shortened(text: str) -> bool:
    """As 4.5E+11, which thousands of order numbers would share."""
    mantissa, mark, power = text.upper().partition("E+")
    return (
        bool(mark) and power.isdecimal() and mantissa.replace(",", "").replace(".", "").isdecimal()
    )


def _is_return(flagged: str | None, cell: Cell) -> bool:
    if flagged:
        with suppress(ValueError):
            return marks.is_yes(cell) == (flagged == "pickup")
    return marks.is_return(cell_text(cell))


def _move_to_pickup(record: Record, *, whatever_sign: bool) -> None:
    """A line that gives its pickup as well has said the same thing twice."""
    if (tonnes := record.get("delivery", 0)) < 0 or (whatever_sign and tonnes):
        record["pickup"] = record.get("pickup") or abs(record["delivery"])
        del record["delivery"]
    units = record.get("delivery_units", {})
    if moved := {unit: abs(n) for unit, n in units.items() if n < 0 or (whatever_sign and n)}:
        record["delivery_units"] = {unit: n for unit, n in units.items() if unit not in moved}
        record["pickup_units"] = record.get("pickup_units", {}) | moved
