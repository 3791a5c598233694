"""A problem's orders from a file of their own, or from a sheet of its workbook."""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Order
from hubroute.domain.problem import Problem
from hubroute.formats.jsontext import parse_json
from hubroute.formats.mapping import Json
from hubroute.formats.order_list import is_json, read_order_list
from hubroute.formats.order_rows import UNDATED, Known, OrderRow, PostedOrder
from hubroute.formats.problem import check_splits
from hubroute.formats.schema import MAX_ORDERS
from hubroute.formats.tables.kinds import Kind, sheets_named
from hubroute.formats.tables.option_scopes import for_one_table, for_other_tables
from hubroute.formats.tables.options import (
    IGNORE,
    Question,
    Reading,
    TableError,
    TableOptions,
    questions_and_faults,
    table_error,
)
from hubroute.formats.tables.orders.fields import OF_EACH_ORDER, ROWS_ARE_ORDERS
from hubroute.formats.tables.orders.labels import names_date, names_number_and_site
from hubroute.formats.tables.orders.reader import orders_of
from hubroute.formats.tables.reader import NamedSheet, Source, open_source
from hubroute.formats.tables.sheets import Sheets, skip
from hubroute.formats.tables.workbook import Workbook
from hubroute.formats.wording import bare, listed, shown

DATED_ORDERS = (
    "Orders with dates were not made the network's standing orders. "
    "Upload them as orders once the network is saved."
)
_PREFIX = "orders:"


Files = Mapping[Kind, tuple[bytes, str]]
# Reads all but the orders, and is told which sheet holds those.
ReadRest = Callable[
    [Json, Workbook | None, Files, TableOptions, Collection[str]], tuple[Problem, list[Reading]]
]


def read_with_orders(
    read_rest: ReadRest,
    document: Json,
    book: Workbook | None,
    files: Files,
    options: TableOptions,
    is_one_day: bool,
) -> tuple[Problem, list[Reading]]:
    """Orders are read last, since their columns are judged by the sites, products and trucks.

    Unless `is_one_day`, the problem is a network, whose orders would stand on every day.
    """
    others: Files = {kind: file for kind, file in files.items() if kind != "orders"}
    sheet = _order_sheet(book, options) if book and "orders" not in files else None
    source: Source | None = files.get("orders") or sheet
    are_rows = ROWS_ARE_ORDERS in options.confirmed
    if not (source or are_rows) or (sheet and not is_one_day and _is_dated(sheet, options)):
        problem, readings = read_rest(document, book, others, options, ())
        if sheet:
            readings[0] = replace(readings[0], notes=(*readings[0].notes, DATED_ORDERS))
        return problem, readings
    if source and are_rows:
        raise InputError(f"{ROWS_ARE_ORDERS} is for a problem with no other table of orders.")
    is_alone = not (book or others)
    rest = (
        TableOptions(confirmed=options.confirmed)
        if is_alone
        else for_other_tables(options, ["orders"])
    )
    kept = {name: part for name, part in document.items() if name != "orders"}
    problem, readings = read_rest(kept, book, others, rest, [sheet.name] if sheet else [])
    if not source:
        if not (shops := next((r for r in readings if r.table == "retailers"), None)):
            raise InputError(f"{ROWS_ARE_ORDERS} is for a table of retailers.")
        options = _as_retailers_were_read(options, shops)
        source = others.get("retailers") or (book and NamedSheet(book, shops.sheet or "")) or None
    assert source
    try:
        problem, reading = _with_orders(problem, source, options, is_alone, is_one_day)
    except TableError as error:
        questions, faults = questions_and_faults(error)
        refusal = table_error(list(faults), [*questions, *_way_round(sheet)], error.reading)
        refusal.readings = (*readings, *filter(None, [error.reading]))
        raise refusal from None
    return problem, [*readings, reading]


def _way_round(sheet: NamedSheet | None) -> Iterator[Question]:
    """The workbook may have run before orders were read."""
    if sheet:
        message = f"{sheet.book.name}, sheet {bare(sheet.name)} cannot be read as orders as it is."
        yield Question("confirm", message, (skip(sheet.name),))


def _order_sheet(book: Workbook, options: TableOptions) -> NamedSheet | None:
    """A sheet that is only named Orders may be there for another purpose."""
    sheets = Sheets(book, options)
    own = options.by_table.get("orders", TableOptions()).sheet
    taken = {sheets.chosen(kind) for kind in options.by_table if kind != "orders"}
    if own and sheets.is_skipped(sheets.find(own) or own):
        return None
    if own and not sheets.find(own):
        raise InputError(f"There is no sheet {shown(own)} for the orders.")
    for name in [sheets.find(own) or own] if own else sheets_named("orders", sheets.free):
        if own or (any(map(names_number_and_site, sheets.top(name) or ())) and name not in taken):
            return NamedSheet(book, name)
    return None


def _is_dated(sheet: NamedSheet, options: TableOptions) -> bool:
    top = Sheets(sheet.book, options).top(sheet.name) or ()
    return any(names_number_and_site(row) and names_date(row) for row in top)


def _as_retailers_were_read(options: TableOptions, shops: Reading) -> TableOptions:
    """For a table of retailers whose rows are their orders, too."""
    columns = {}
    for column in (column for column in shops.columns if column.field):
        target = {"id": "site"}.get(column.field or "", IGNORE)
        if column.field in OF_EACH_ORDER:
            target = f"{column.field} {column.unit or ''}".strip()
            target += f":{column.entry}" if column.entry else ""
        columns[_PREFIX + column.letter] = target

    def ours(address: str) -> str:
        place = address.removeprefix("retailers:")
        return address if ":" in place else _PREFIX + place

    own = replace(options.for_table("retailers"), sheet=shops.sheet, repeats=None)
    return replace(
        options,
        columns=columns | {k: v for k, v in options.columns.items() if k.startswith(_PREFIX)},
        cells={ours(address): text for address, text in options.cells.items()},
        skip_rows=list(map(ours, options.skip_rows)),
        by_table={"orders": own, **options.by_table},
    )


def _with_orders(
    problem: Problem, source: Source, options: TableOptions, is_alone: bool, is_one_day: bool
) -> tuple[Problem, Reading]:
    """In place of its own. `is_alone` is whether no other table shares the options."""
    rows, reading = read_orders(source, Known.of(problem), options, is_alone, needs_date=False)
    posted = [row for row in rows if isinstance(row, PostedOrder)]
    if not is_one_day and any(column.field == "date" for column in reading.columns):
        return problem, replace(reading, notes=(DATED_ORDERS,), doubts=())
    chosen = _of_one_day(posted, options.date, reading.filename)
    notes = order_notes(problem, rows, chosen)
    if len(chosen) < len(posted):
        notes.append(
            f"Left out, as not for {options.date} (orders: {len(posted) - len(chosen):,})."
        )
    problem = with_orders(problem, [row.order for row in chosen])
    return problem, replace(reading, notes=(*reading.notes, *notes))


def with_orders(problem: Problem, orders: Sequence[Order]) -> Problem:
    if len(orders) > MAX_ORDERS:
        raise InputError(f"There are {len(orders):,} orders, and the limit is {MAX_ORDERS:,}.")
    problem = replace(problem, orders=tuple(orders))
    check_splits(problem)
    return problem


def order_notes(
    problem: Problem, rows: Sequence[OrderRow], chosen: Sequence[PostedOrder]
) -> list[str]:
    notes = []
    if cancelled := sum(not isinstance(row, PostedOrder) for row in rows):
        notes.append(f"Left out, as cancelled (orders: {cancelled:,}).")
    ordering = {row.order.site for row in chosen}
    if both := [
        bare(shop.id)
        for shop in problem.retailers
        if shop.id in ordering
        and (shop.delivery_kg or shop.pickup_kg or shop.delivery_units or shop.pickup_units)
    ]:
        notes.append(f"The orders come on top of the own figures of {listed(both, most=5)}.")
    return notes


def read_orders(
    source: Source, known: Known, options: TableOptions, is_alone: bool, *, needs_date: bool
) -> tuple[list[OrderRow], Reading]:
    own = for_one_table(options, "orders", is_alone)
    if not isinstance(source, NamedSheet) and is_json(*source):
        return _read_json(*source, known, own, None if needs_date else UNDATED)
    opened = open_source(source, "orders", own)
    return orders_of(opened, known, own, needs_date=needs_date, is_alone=is_alone)


def _read_json(
    data: bytes, filename: str, known: Known, options: TableOptions, date: dt.date | None
) -> tuple[list[OrderRow], Reading]:
    name = bare(filename)
    try:
        rows, notes, doubts = read_order_list(
            parse_json(data), known, date=date, confirmed=options.confirmed
        )
    except InputError as error:
        named = (replace(fault, message=f"{name}: {fault.message}") for fault in error.faults)
        raise InputError(*named) from None
    reading = Reading(name, "json", None, None, None, 0, (), len(rows), table="orders")
    return rows, replace(reading, notes=notes, doubts=doubts)


def _of_one_day(
    posted: Sequence[PostedOrder], date: dt.date | None, filename: str
) -> Sequence[PostedOrder]:
    counts = Counter(row.date for row in posted if row.date != UNDATED)
    if not counts or date in counts:
        return [row for row in posted if row.date in (date, UNDATED)]
    if len(counts) == 1 and not date:
        return posted
    days = listed([f"{day} ({counts[day]:,})" for day in sorted(counts)])
    message = f"{filename} has orders for {days}" + (f", but none for {date}." if date else ".")
    advice = f"Choose the day, as with --date {min(counts)}, or plan all with hubroute week."
    raise InputError(Fault(f"{message} {advice}", field="date"))
