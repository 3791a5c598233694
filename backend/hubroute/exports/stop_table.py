"""The `csv` export: a row for each call of each route, then the unserved orders."""

import csv
import datetime
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.units import clock_text, to_tonnes
from hubroute.exports.calls import calls, site_of
from hubroute.exports.labels import distance_source, plain

COLUMNS = (
    *("date", "route", "truck", "seq", "site", "name", "arrival"),
    *("delivery", "pickup", "load_after", "kind", "leg_km", "lat", "lon", "reason", "message"),
    "distances",
)
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")


def write(problem: Problem, plan: Plan, date: datetime.date | None) -> bytes:
    source = distance_source(problem)
    return csv_bytes([COLUMNS, *((date, *row, source) for row in _rows(problem, plan))])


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


def _rows(problem: Problem, plan: Plan) -> Iterator[tuple[object, ...]]:
    for route in plan.routes:
        for seq, call in enumerate(calls(problem, route)):
            site = call.site
            yield (
                *(route.id, route.truck, seq, site.id, site.name, clock_text(call.time_min)),
                *map(to_tonnes, (call.delivery_kg, call.pickup_kg, call.load_after_kg)),
                *(call.kind, round(call.leg_km, 3), site.lat, site.lon, None, None),
            )
    for order in plan.unserved:
        site = site_of(problem, order.id)
        yield (
            *(None, None, None, site.id, site.name, None),
            *(to_tonnes(order.delivery_kg), to_tonnes(order.pickup_kg), None),
            *("unserved", None, site.lat, site.lon, order.reason, plain(order.message, problem)),
        )
