"""A file's bytes, or a sheet, to its orders."""

from dataclasses import replace
from typing import NamedTuple

from hubroute.formats.order_rows import Known, OrderRow
from hubroute.formats.tables.options import Reading, TableOptions
from hubroute.formats.tables.orders.adding import Adder, group_lines
from hubroute.formats.tables.orders.doubts import doubt_orders
from hubroute.formats.tables.orders.layout import OrderLayout
from hubroute.formats.tables.orders.lines import OrderLines
from hubroute.formats.tables.orders.repeats import settle_repeats
from hubroute.formats.tables.orders.states import doubt_states
from hubroute.formats.tables.orders.weights import doubt_weights
from hubroute.formats.tables.reader import Opened, refuse_if_faulty


class OrderTable(NamedTuple):
    rows: list[OrderRow]
    reading: Reading


def orders_of(
    opened: Opened,
    known: Known,
    options: TableOptions,
    *,
    firm: str | None = None,
    needs_date: bool = True,
    is_alone: bool = True,
) -> OrderTable:
    """`is_alone` is whether every option is meant for this table."""
    own = replace(options, in_use=known.in_use)
    layout = OrderLayout(opened.grid, own, opened.source, known, needs_date=needs_date)
    table = OrderLines(layout, opened.filename, firm)
    groups = group_lines(table, firm)
    settle_repeats(table, groups)
    rows = Adder(table).rows(groups)
    refuse_if_faulty(table, options, is_alone=is_alone)
    doubt_weights(table)
    doubt_states(table, groups)
    doubt_orders(table, rows)
    return OrderTable(rows, table.reading)
