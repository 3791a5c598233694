"""A week from files: JSON, a workbook, or a table for each of its parts."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.domain.stock.receipts import Receipt
from hubroute.domain.week.period import Week
from hubroute.formats.order_rows import Known, PostedOrder
from hubroute.formats.orders_of_day import order_notes, read_orders, with_orders
from hubroute.formats.read import File, open_base, read_parts, with_doubts
from hubroute.formats.tables.kinds import Kind, sheets_named
from hubroute.formats.tables.option_scopes import for_one_table, for_other_tables
from hubroute.formats.tables.options import CellFault, Reading, TableOptions
from hubroute.formats.tables.orders.fields import ROWS_ARE_ORDERS
from hubroute.formats.tables.period import read_period
from hubroute.formats.tables.reader import NamedSheet, Source, choose_sheet, open_source, read_sheet
from hubroute.formats.tables.receipts import receipts_of
from hubroute.formats.tables.sheets import Sheets, mentioning
from hubroute.formats.tables.workbook import Workbook
from hubroute.formats.week_document import DatedOrder, WeekDocument, week_of
from hubroute.formats.week_period import Period
from hubroute.formats.wording import bare

_DATED: tuple[Kind, ...] = ("orders", "receipts")


class WeekFiles:
    """The dated tables are read last, since they are judged by the network."""

    def __init__(
        self, base: File | None, files: Mapping[Kind, File], options: TableOptions
    ) -> None:
        self.base, self.options = base, options
        self.document, self.book = open_base(base, files)
        self.tables = {kind: file for kind, file in files.items() if kind not in _DATED}
        self.sheets = Sheets(self.book, options) if self.book else None
        self.dated = {kind: it for kind in _DATED if (it := files.get(kind) or self._sheet(kind))}
        self.is_alone = not (self.book or self.tables) and len(self.dated) == 1
        self.readings: list[Reading] = []

    def read(self, asked: Period) -> tuple[Week, list[Reading]]:
        if ROWS_ARE_ORDERS in self.options.confirmed:
            raise InputError(f"A week needs a table of orders, so {ROWS_ARE_ORDERS} is not for it.")
        kept = {name: part for name, part in self.document.items() if name not in self.dated}
        own = WeekDocument(kept, needs_period=not (self.book or any(asked) or self.dated))
        network = self._network(own)
        stated = self._stated_period(own.period)
        orders = self._orders(network) if "orders" in self.dated else own.dated(network)
        receipts = self._receipts(network) if "receipts" in self.dated else own.receipts
        period = Period(asked.first or stated.first, asked.last or stated.last)
        week = week_of(network, orders, receipts, period, leaves_out=any(asked))
        week = replace(week, problem=with_orders(network, week.problem.orders))
        if notes := tuple(_notes(week, period, len(orders))):
            self.readings.append(Reading("", "json", None, None, None, 0, (), 0, notes=notes))
        return week, self.readings

    def _sheet(self, kind: Kind) -> Source | None:
        if not (sheets := self.sheets):
            return None
        own = self.options.by_table.get(kind, TableOptions())
        if own.sheet or any(map(sheets.holds_data, sheets_named(kind, sheets.free))):
            name = choose_sheet(sheets.book, kind, own)
            return None if sheets.is_skipped(name) else NamedSheet(sheets.book, name)
        return None

    def _network(self, own: WeekDocument) -> Problem:
        rest = for_other_tables(self.options, _DATED)
        if self.is_alone:
            rest = TableOptions(confirmed=self.options.confirmed)
        taken = [source.name for source in self.dated.values() if isinstance(source, NamedSheet)]
        try:
            network, readings = read_parts(
                own.problem, self.book, self.tables, rest, taken, is_week=True
            )
        except InputError as error:
            raise InputError(*own.faults, *error.faults) if own.faults else error from None
        if faults := [*own.faults, *own.receipt_faults(network)]:
            raise InputError(*faults)
        json = None if self.book else self.base
        network, self.readings = with_doubts(network, readings, json, own.problem, None, rest)
        if self.sheets:
            self._doubt_missed_sheets(self.sheets, taken)
        return network

    def _doubt_missed_sheets(self, sheets: Sheets, taken: list[str]) -> None:
        sheets.used.update(taken, (reading.sheet for reading in self.readings))
        for kind in (kind for kind in _DATED if kind not in self.dated):
            for sheet in filter(sheets.holds_data, mentioning(kind, sheets.free)):
                sheets.doubt(sheet, [kind], f"it may hold the {kind}.")
        first = self.readings[0]
        self.readings[0] = replace(first, doubts=(*first.doubts, *sheets.doubts))

    def _stated_period(self, of_json: Period) -> Period:
        reading = next((each for each in self.readings if each.table == "settings"), None)
        if not reading:
            return of_json
        book = self.book
        if not (book and book.name == reading.filename):
            file = next(it for it in self.tables.values() if bare(it.name) == reading.filename)
            book = Workbook(file.data, reading.filename)
        options = replace(self.options.for_table("settings"), sheet=reading.sheet)
        first, last = read_period(read_sheet(book, "settings", options))
        return Period(first or of_json.first, last or of_json.last)

    def _orders(self, network: Problem) -> list[DatedOrder]:
        source, known = self.dated["orders"], Known.of(network)
        rows, reading = read_orders(source, known, self.options, self.is_alone, needs_date=True)
        posted = [row for row in rows if isinstance(row, PostedOrder)]
        notes = order_notes(network, rows, posted)
        self.readings.append(replace(reading, notes=(*reading.notes, *notes)))
        return [DatedOrder(it.order, it.date, partial(_fault, reading, it.row)) for it in posted]

    def _receipts(self, network: Problem) -> list[Receipt]:
        own = for_one_table(self.options, "receipts", self.is_alone)
        opened = open_source(self.dated["receipts"], "receipts", own)
        receipts, reading = receipts_of(opened, network, own, is_alone=self.is_alone)
        self.readings.append(reading)
        return receipts


def _fault(reading: Reading, row: int, field: str, cause: str) -> Fault:
    source = reading.filename + (f", sheet {bare(reading.sheet)}" if reading.sheet else "")
    if not (column := next((each for each in reading.columns if each.field == field), None)):
        return Fault(f"{source}, row {row}: {cause}", row, field)
    message = f"{source}, row {row}, column {column.letter} ({bare(column.heading)}): {cause}"
    return CellFault(message, row, field, "orders", column.letter, column.heading, cause=cause)


def _notes(week: Week, given: Period, order_count: int) -> Iterator[str]:
    days = f"{week.first} to {week.last}"
    if not all(given):
        yield f"The period is {days}, by the orders' dates."
    if left := order_count - len(week.order_dates):
        yield f"Left out, as not for {days} (orders: {left:,})."
