"""What a file of orders would store, and what stands in its way. Nothing is stored here."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from hubroute.domain.amounts import Units, total
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Order
from hubroute.formats.orders import OrderRow, PostedOrder
from hubroute.formats.read import File
from hubroute.formats.tables.options import Question, Reading, TableOptions
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.demand.service.order_changes import Changes, Effect, find_changes
from hubroute.server.demand.service.order_intake import check_rows, read_file
from hubroute.server.demand.service.orders import fields_of
from hubroute.server.demand.service.uploads import trouble
from hubroute.server.networks.service.networks import load_network


@dataclass(frozen=True, slots=True)
class OrderSum:
    orders: int
    sites: int
    delivery_kg: int
    pickup_kg: int
    delivery_units: Units
    pickup_units: Units

    @classmethod
    def of(cls, orders: Sequence[Order]) -> "OrderSum":
        return cls(
            len(orders),
            len({order.site for order in orders}),
            sum(order.delivery_kg for order in orders),
            sum(order.pickup_kg for order in orders),
            total(order.delivery_units for order in orders),
            total(order.pickup_units for order in orders),
        )


@dataclass(frozen=True, slots=True)
class DayPreview:
    date: dt.date
    sum: OrderSum  # of the file's orders for it
    effects: Mapping[Effect, int]


@dataclass(frozen=True, slots=True)
class OrderPreview:
    readings: Sequence[Reading]  # one, or none if the file could not be opened
    questions: Sequence[Question] = ()
    faults: Sequence[Fault] = ()
    rows: Sequence[OrderRow] = ()
    days: Sequence[DayPreview] = ()
    changes: Changes = field(default_factory=Changes)
    firms: Sequence[str] = ()
    products: Sequence[str] = ()
    units: Mapping[str, bool] = field(default_factory=dict)  # whether any truck has a limit in it


def preview_orders(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> OrderPreview:
    try:
        rows, reading = read_file(context, caller, network_id, file, options)
    except InputError as error:
        return OrderPreview(*trouble(error))
    try:
        with context.database.reading() as db:
            problem = load_network(db, network_id).problem
            check_rows(caller, problem, rows)
            changes = find_changes(db, caller, network_id, rows, fields_of(rows))
    except InputError as error:
        return OrderPreview([reading], (), error.faults)

    by_day = defaultdict(list)
    for row in rows:
        if isinstance(row, PostedOrder):
            by_day[row.date].append(row.order)
    days = [
        DayPreview(date, OrderSum.of(by_day.get(date, ())), effects)
        for date, effects in sorted(changes.by_day.items())
    ]
    products = {order.product for orders in by_day.values() for order in orders}
    limited = {unit for truck in problem.trucks for unit in truck.limits}
    units = {unit for day in days for unit in (*day.sum.delivery_units, *day.sum.pickup_units)}
    return OrderPreview(
        [reading],
        rows=rows,
        days=days,
        changes=changes,
        firms=sorted(filter(None, {row.firm for row in rows})),
        products=sorted(filter(None, products)),
        units={unit: unit in limited for unit in sorted(units)},
    )
