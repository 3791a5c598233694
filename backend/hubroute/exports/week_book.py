"""A workbook of a whole week. Every day's routes and stops are on one sheet, with their dates."""

import io
from collections.abc import Iterator

import xlsxwriter

from hubroute.domain.orders import senders_number
from hubroute.domain.problem import Problem
from hubroute.domain.truck_names import truck_name
from hubroute.domain.week.overview import Overview
from hubroute.exports import labels
from hubroute.exports.order_lines import product_name
from hubroute.exports.sheet_cells import (
    CLOCK,
    COUNT,
    DATE,
    KM,
    MONEY,
    TEXT,
    TONNES,
    Cell,
    Row,
    as_time,
)
from hubroute.exports.workbook import put, table

_ORDER = {"Site": TEXT, "Name": TEXT, "Order": TEXT, "Firm": TEXT, "Product": TEXT}
_GOODS = {"Delivery (t)": TONNES, "Pickup (t)": TONNES}


def write_week(seen: Overview) -> bytes:
    file, plan, problem = io.BytesIO(), seen.plan, seen.week.problem
    cost, way = f"Cost ({plan.currency})", {"From": TEXT, "From name": TEXT, "To": TEXT}
    way |= {"To name": TEXT}
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        summary = table(book, "Summary", {"Figure": TEXT, "Value": TEXT}, ())
        summary.set_column(0, 1, 44)
        for row, (label, value, shape) in enumerate(_summary(seen), 1):
            put(summary, row, 0, label, None)
            put(summary, row, 1, value, book.add_format({"num_format": shape, "align": "left"}))

        columns = {"Date": DATE, "Published before": TEXT, "Trucks": COUNT, "Distance (km)": KM}
        columns |= {"Delivered (t)": TONNES, "Picked up (t)": TONNES, "Unserved (t)": TONNES}
        table(
            book,
            "Days",
            columns | {f"Routes ({plan.currency})": MONEY, "CO2 (kg)": KM},
            _days(seen),
        )

        columns = {"Leaves": DATE, "Arrives": DATE, "Lane": TEXT, "Mode": TEXT, **way}
        columns |= {"Product": TEXT, "Weight (t)": TONNES, "Departures": COUNT, cost: MONEY}
        table(book, "Transfers", columns | {"CO2 (kg)": KM, "Settled before": TEXT}, _loads(seen))

        columns = {"Date": DATE, "Hub": TEXT, "Name": TEXT, "Product": TEXT}
        columns |= {f"{name} (t)": TONNES for name in ("Morning", "Shipped", "Sent", "Night")}
        stock = (
            (day.date, *_site(problem, day.hub), _product(problem, day.product), *tonnes)
            for day in plan.stock
            for tonnes in [[kg / 1000 for kg in (*day[3:], day.night_kg)]]
        )
        table(book, "Stock", columns, stock)

        columns = _ORDER | {"Date": DATE, "Served on": DATE, "Weight (t)": TONNES, cost: MONEY}
        table(book, "Waiting", columns | {"Why": TEXT}, _waiting(seen))

        runs = (
            (date, truck, *_site(problem, origin), *_site(problem, end), count)
            for date, truck, origin, end, count in plan.empty_runs
        )
        table(
            book, "Empty runs", {"Night after": DATE, "Truck": TEXT, **way, "Trucks": COUNT}, runs
        )

        columns = {"Date": DATE, "Route": TEXT, "Truck": TEXT, **way, "Stops": COUNT}
        columns |= {"Leaves": CLOCK, "Ends": CLOCK, "Distance (km)": KM, **_GOODS, cost: MONEY}
        table(book, "Routes", columns | {"CO2 (kg)": KM}, _routes(seen))

        columns = {"Date": DATE, "Route": TEXT, "Stop": COUNT, "Time": CLOCK}
        table(book, "Stops", columns | _ORDER | _GOODS, _stops(seen))

        table(book, "Unserved", {"Date": DATE, **_ORDER, **_GOODS, "Why": TEXT}, _unserved(seen))
        if plan.warnings:
            warnings = ((each.site, labels.plain(each.message, problem)) for each in plan.warnings)
            table(book, "Warnings", {"Site": TEXT, "Warning": TEXT}, warnings)
    return file.getvalue()


def _summary(seen: Overview) -> Iterator[tuple[str, Cell, str]]:
    week, totals, money = seen.week, seen.plan.totals, seen.plan.currency
    if week.problem.name:
        yield "Network", week.problem.name, TEXT
    yield from (("First day", week.first, DATE), ("Last day", week.last, DATE))
    yield f"Total cost ({money})", totals.total_cost, MONEY
    yield from (
        (f"{labels.WEEK_COSTS[name]} ({money})", c, MONEY) for name, c in seen.costs.items()
    )
    if seen.saving is not None:
        yield f"Saved against day by day ({money})", seen.saving, MONEY
    yield from (("Distance (km)", totals.distance_km, KM), ("CO2 (kg)", totals.co2_kg, KM))
    for name in ("delivered", "picked_up", "unserved", "transferred"):
        label = f"{name.replace('_', ' ').capitalize()} (t)"
        yield label, getattr(totals, f"{name}_kg") / 1000, TONNES
    if seen.published or week.settled:
        yield "Not in these totals", "Routes and transfers that were settled before", TEXT
    yield "Status", labels.STATUSES[seen.plan.status], TEXT


def _site(problem: Problem, site: str) -> Row:
    """A settled transfer's hub may have left the network."""
    return site, problem.sites[problem.site_row[site]].name if site in problem.site_row else None


def _product(problem: Problem, product: str | None) -> str | None:
    return product and product_name(problem, product)


def _order(problem: Problem, key: Row, product: str | None) -> Row:
    site, order, firm = key
    number = order and senders_number(str(order), product)
    return *_site(problem, str(site)), number, firm, _product(problem, product)


def _days(seen: Overview) -> Iterator[Row]:
    for date, _, plan in seen.days:
        own = plan.totals
        yield (
            *(date, "yes" if date in seen.published else "no", own.trucks, own.distance_km),
            *(kg / 1000 for kg in (own.delivered_kg, own.picked_up_kg, own.unserved_kg)),
            *(own.transport_cost, own.co2_kg),
        )


def _loads(seen: Overview) -> Iterator[Row]:
    """A load's departures, cost and CO2 stand on its first row, so that the columns add up."""
    problem = seen.week.problem
    for load in seen.all_loads:
        for row, (product, kg) in enumerate(load.goods_kg):
            yield (
                *(load.date, load.arrives, load.lane, load.mode),
                *(*_site(problem, load.origin), *_site(problem, load.destination)),
                *(_product(problem, product), kg / 1000),
                *((None,) * 3 if row else (load.departures, load.cost, load.co2_kg)),
                "yes" if load in seen.week.settled else "no",
            )


def _waiting(seen: Overview) -> Iterator[Row]:
    problem = seen.week.problem
    products = {order.key: order.product for order in problem.orders}
    for key, date, served_on, kg, late_cost, _, message in seen.plan.waiting:
        yield *_order(problem, key, products[key]), date, served_on, kg / 1000, late_cost, message


def _routes(seen: Overview) -> Iterator[Row]:
    for date, problem, plan in seen.days:
        for route in plan.routes:
            yield (
                *(date, route.id, truck_name(route.truck, problem)),
                *(*_site(problem, route.start_hub), *_site(problem, route.end_hub)),
                *(len(route.calls), as_time(route.departure_min), as_time(route.end_min)),
                *(route.distance_km, route.delivery_kg / 1000, route.pickup_kg / 1000),
                *(route.transport_cost, route.co2_kg),
            )


def _stops(seen: Overview) -> Iterator[Row]:
    for date, problem, plan in seen.days:
        for route in plan.routes:
            for number, call in enumerate(route.calls, 1):
                for stop in call:
                    yield (
                        *(date, route.id, number, as_time(stop.arrival_min)),
                        *_order(problem, stop.key, stop.product),
                        *(stop.delivery_kg / 1000, stop.pickup_kg / 1000),
                    )


def _unserved(seen: Overview) -> Iterator[Row]:
    for date, problem, plan in seen.days:
        for each in plan.unserved:
            yield (
                *(date, *_order(problem, each.key, each.product)),
                *(each.delivery_kg / 1000, each.pickup_kg / 1000),
                labels.plain(each.message, problem),
            )
