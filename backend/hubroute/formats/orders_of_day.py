"""A problem's orders from a file of their own, or from a sheet of its workbook."""

import datetime as dt
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.formats.jsontext import parse_json
from hubroute.formats.order_list import read_order_list
from hubroute.formats.order_rows import UNDATED, Known, OrderRow, PostedOrder
from hubroute.formats.problem import check_splits
from hubroute.formats.schema import MAX_ORDERS
from hubroute.formats.tables.kinds import sheets_named
from hubroute.formats.tables.layout import TITLE_ROWS
from hubroute.formats.tables.options import Reading, TableOptions
from hubroute.formats.tables.orders.fields import ROWS_ARE_ORDERS
from hubroute.formats.tables.orders.labels import names_number_and_site
from hubroute.formats.tables.orders.reader import orders_of
from hubroute.formats.tables.reader import open_sheet, open_table
from hubroute.formats.tables.sheets import Sheets
from hubroute.formats.tables.workbook import Workbook
from hubroute.formats.wording import bare, listed

_PREFIX = "orders:"


class OrderSheet(NamedTuple):
    book: Workbook
    name: str


def order_sheet(book: Workbook, options: TableOptions) -> OrderSheet | None:
    """A sheet that is only named Orders may be there for another purpose."""
    sheets = Sheets(book, options)
    if (own := options.by_table.get("orders")) and own.sheet:
        return OrderSheet(book, sheets.find(own.sheet) or own.sheet)
    taken = {sheets.chosen(kind) for kind in options.by_table}
    for name in sheets_named("orders", sheets.free):
        if name not in taken and any(map(names_number_and_site, book.grid(name, TITLE_ROWS).rows)):
            return OrderSheet(book, name)
    return None


def for_other_tables(options: TableOptions, *, are_any: bool) -> TableOptions:
    """Without the choices that are meant for the orders."""
    if not are_any:
        return TableOptions(confirmed=options.confirmed)
    return replace(
        options,
        columns={k: v for k, v in options.columns.items() if not k.startswith(_PREFIX)},
        cells={k: v for k, v in options.cells.items() if not k.startswith(_PREFIX)},
        skip_rows=[rows for rows in options.skip_rows if not rows.startswith(_PREFIX)],
    )


def _for_orders(options: TableOptions, *, is_alone: bool) -> TableOptions:
    own = options.for_table("orders")
    if is_alone:
        return own
    prefixes = [_PREFIX, *(["retailers:"] if ROWS_ARE_ORDERS in options.confirmed else [])]

    def ours(address: str) -> str | None:
        found = (address.removeprefix(p) for p in prefixes if address.startswith(p))
        return next((_PREFIX + place for place in found), None)

    columns = {k: v for k, v in options.columns.items() if k.startswith(_PREFIX) or ":" not in k}
    return replace(
        own,
        columns=columns,
        cells={place: text for k, text in options.cells.items() if (place := ours(k))},
        skip_rows=[place for rows in options.skip_rows if (place := ours(rows))],
    )


def with_orders(
    problem: Problem,
    source: tuple[bytes, str] | OrderSheet,
    options: TableOptions,
    *,
    is_alone: bool,
    is_one_day: bool,
) -> tuple[Problem, Reading]:
    """In place of its own. `is_alone` is whether no other table shares the options.

    Unless `is_one_day`, the problem is a network, whose orders would stand on every day.
    """
    rows, reading = _read(source, Known.of(problem), options, is_alone)
    posted = [row for row in rows if isinstance(row, PostedOrder)]
    notes = []
    if len(posted) < len(rows):
        notes.append(f"Left out, as cancelled (orders: {len(rows) - len(posted):,}).")
    if not is_one_day and any(column.field == "date" for column in reading.columns):
        note = (
            "These orders have dates, so they were not made the network's standing orders. "
            "Upload them as orders once the network is saved."
        )
        return problem, replace(reading, notes=(note,), doubts=())
    chosen = _of_one_day(posted, options.date, reading.filename)
    if len(chosen) < len(posted):
        notes.append(
            f"Left out, as not for {options.date} (orders: {len(posted) - len(chosen):,})."
        )
    if len(chosen) > MAX_ORDERS:
        raise InputError(f"There are {len(chosen):,} orders, and the limit is {MAX_ORDERS:,}.")
    ordering = {row.order.site for row in chosen}
    if both := [
        bare(shop.id)
        for shop in problem.retailers
        if shop.id in ordering
        and (shop.delivery_kg or shop.pickup_kg or shop.delivery_units or shop.pickup_units)
    ]:
        notes.append(f"The orders come on top of the own figures of {listed(both, most=5)}.")
    problem = replace(problem, orders=tuple(row.order for row in chosen))
    check_splits(problem)
    return problem, replace(reading, notes=(*reading.notes, *notes))


def _read(
    source: tuple[bytes, str] | OrderSheet, known: Known, options: TableOptions, is_alone: bool
) -> tuple[list[OrderRow], Reading]:
    own = _for_orders(options, is_alone=is_alone)
    if isinstance(source, OrderSheet):
        own = replace(own, sheet=source.name)
        opened = open_sheet(source.book, "orders", own, is_alone=False)
    elif source[1].casefold().endswith(".json"):
        return _read_json(*source, known)
    else:
        opened = open_table(*source, "orders", own)
    return orders_of(opened, known, own, needs_date=False, is_alone=is_alone)


def _read_json(data: bytes, filename: str, known: Known) -> tuple[list[OrderRow], Reading]:
    name = bare(filename)
    try:
        rows, notes, doubts = read_order_list(parse_json(data), known, date=UNDATED)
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
    raise InputError(
        Fault(f"{message} Choose the day, as with --date {min(counts)}.", field="date")
    )
