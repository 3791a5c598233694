"""The `csv` export: a row for each hub and order of each route, then the unserved orders."""

import csv
import datetime
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from hubroute.domain.plan import Plan, Stop, Unserved
from hubroute.domain.problem import Hub, Problem, Retailer
from hubroute.domain.units import clock_text, to_tonnes
from hubroute.exports.calls import Call, calls, site_of
from hubroute.exports.labels import distance_source, plain
from hubroute.exports.order_columns import KINDS, units_in_use
from hubroute.exports.order_lines import has_order_details
from hubroute.exports.trips import Names, Trips
from hubroute.exports.vehicle_columns import csv_cells, csv_columns

Row = dict[str, Any]
COLUMNS = (
    *("date", "route", "truck", "seq", "site", "name", "arrival"),
    *("delivery", "pickup", "load_after", "kind", "leg_km", "lat", "lon", "reason", "message"),
    "distances",
)
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")


def columns(problem: Problem) -> list[str]:
    """A day with orders has more, after those that every day has."""
    if not (has_order_details(problem) or problem.settings.rationing):
        return list(COLUMNS)
    units = (f"{kind}_{unit}" for kind in KINDS for unit in units_in_use(problem, kind))
    return [*COLUMNS, "order", "firm", "product", "part", "rationed", *units]


def write(problem: Problem, plan: Plan, date: datetime.date | None, names: Names) -> bytes:
    shared = {"date": date, "distances": distance_source(problem)}
    trips = Trips(problem, plan, names)
    return table_bytes(problem, (row | shared for row in _rows(trips, plan)), csv_columns(trips))


def table_bytes(problem: Problem, rows: Iterable[Row], more_columns: Sequence[str] = ()) -> bytes:
    """A row has its cells by column. Its units are as in a plan's JSON, in `delivery_units`."""
    names = [*columns(problem), *more_columns]

    def cells(row: Row) -> list[object]:
        units = {
            f"{kind}_{unit}": amount if amount % 1 else int(amount)
            for kind in KINDS
            for unit, amount in (row.get(f"{kind}_units") or {}).items()
        }
        flat = {**row, **units, "rationed": "yes" if row.get("rationed") else None}
        return [flat.get(name) for name in names]

    return csv_bytes([names, *map(cells, rows)])


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with a byte order mark, without which Excel misreads Thai."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: object) -> object:
    """An apostrophe stops a spreadsheet from running text as a formula."""
    if isinstance(cell, str) and _FORMULA.match(cell) and not _NUMBER.fullmatch(cell):
        return f"'{cell}"
    return cell


def _rows(trips: Trips, plan: Plan) -> Iterator[Row]:
    problem = trips.problem
    for route in plan.routes:
        of_trip = iter(csv_cells(trips, route))
        for seq, call in enumerate(calls(problem, route)):
            place = {"route": route.id, "truck": route.truck, "seq": seq, "kind": call.kind}
            entries: Sequence[Stop | Call] = call.orders or [call]
            for stop in entries:
                time_min = stop.arrival_min if isinstance(stop, Stop) else stop.time_min
                yield _cells(call.site, stop) | {
                    **place,
                    **next(of_trip),
                    "arrival": clock_text(time_min),
                    "load_after": to_tonnes(stop.load_after_kg),
                    "leg_km": round(stop.leg_km, 3),
                }
    for order in plan.unserved:
        yield _cells(site_of(problem, order.id), order) | {
            "kind": "unserved",
            "reason": order.reason,
            "message": plain(order.message, problem),
            "rationed": order.rationed,
        }


def _cells(site: Hub | Retailer, entry: Call | Stop | Unserved) -> Row:
    row = {"site": site.id, "name": site.name, "lat": site.lat, "lon": site.lon}
    named = ("order", "firm", "product", "part", "delivery_units", "pickup_units")
    return {
        **row,
        **{name: getattr(entry, name, None) for name in named},
        "delivery": to_tonnes(entry.delivery_kg),
        "pickup": to_tonnes(entry.pickup_kg),
    }
