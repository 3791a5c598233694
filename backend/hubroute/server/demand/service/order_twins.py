"""Orders of a file that are stored already under another spelling, and would be delivered twice.

A spreadsheet turns 000123 into 123, and a second export may lack the column of firms.
"""

from collections import defaultdict
from dataclasses import replace

from hubroute.domain.orders import product_order_id
from hubroute.formats.orders import OrderRow, OrderTable, PostedOrder, loosely
from hubroute.formats.tables.options import Choice, Question, TableOptions
from hubroute.formats.wording import bare
from hubroute.server.core.access import Caller
from hubroute.server.core.database import Connection
from hubroute.server.demand.store import orders as stored
from hubroute.server.demand.store.orders import OrderName, Scope

# The names by which a user confirms them:
SAME_ORDERS, OTHER_ORDERS = "same-orders", "other-orders"


def settle_twins(
    db: Connection, caller: Caller, network_id: str, table: OrderTable, options: TableOptions
) -> OrderTable:
    rows, reading = table
    if OTHER_ORDERS in options.confirmed:
        return table
    if not (twins := _twins(db, Scope(caller.sites, caller.firm), network_id, rows)):
        return table
    first = next(row for row in rows if (row.firm, row.number) in twins)
    sent = (first.firm, first.number)
    if SAME_ORDERS in options.confirmed:
        note = f"Read as stored orders, such as {_said(twins[sent])} (orders: {len(twins):,})."
        rows = [_renamed(row, twins.get((row.firm, row.number))) for row in rows]
        return OrderTable(rows, replace(reading, notes=(*reading.notes, note)))
    message = (
        f"{reading.filename}, row {first.row}: order {_said(sent)} looks like the stored order "
        f"{_said(twins[sent])}, but was read as another (such orders: {len(twins):,})."
    )
    choices = (
        Choice(SAME_ORDERS, "they are the stored orders"),
        Choice(OTHER_ORDERS, "they are other orders"),
    )
    doubt = Question("confirm", message, choices, first.row, "id")
    return OrderTable(rows, replace(reading, doubts=(*reading.doubts, doubt)))


def _twins(
    db: Connection, scope: Scope, network_id: str, rows: list[OrderRow]
) -> dict[OrderName, OrderName]:
    """Each firm and number of the file, to the one stored for the same site and day."""
    sent = {(row.firm, row.number) for row in rows}
    known: set[OrderName] = set()
    alike = defaultdict(list)
    for date in {row.date for row in rows if isinstance(row, PostedOrder)}:
        for firm, number, site in stored.numbers(db, network_id, date, scope):
            known.add((firm, number))
            if (firm, number) not in sent:
                alike[loosely(number)].append(((firm, number), (date, site)))
    twins: dict[OrderName, OrderName] = {}
    taken: set[OrderName] = set()
    for row in rows if alike else ():
        if (own := (row.firm, row.number)) in known or own in twins:
            continue
        found = {
            name
            for name, place in alike.get(loosely(row.number), ())
            if not (row.firm and name[0] and loosely(row.firm) != loosely(name[0]))
            and (not isinstance(row, PostedOrder) or place == (row.date, row.order.site))
        }
        if len(found) == 1 and taken.isdisjoint(found):
            taken |= found
            [twins[own]] = found
    return twins


def _renamed(row: OrderRow, name: OrderName | None) -> OrderRow:
    if name is None:
        return row
    firm, number = name
    if not isinstance(row, PostedOrder):
        return row._replace(firm=firm, number=number)
    product = None if row.order.id == row.number else row.order.product
    order = replace(row.order, firm=firm, id=product_order_id(number, product))
    return row._replace(order=order, number=number)


def _said(name: OrderName) -> str:
    return bare(name[1]) + (f" of {bare(name[0])}" if name[0] else "")
