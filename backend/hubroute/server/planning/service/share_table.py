"""A site's or a firm's share of a plan, as the `csv` export."""

import datetime as dt
from collections.abc import Iterator, Mapping
from itertools import groupby

from hubroute.domain.problem import Problem
from hubroute.exports.calls import site_of
from hubroute.exports.handouts import Handouts
from hubroute.exports.labels import distance_source
from hubroute.exports.stop_table import Row, table_bytes
from hubroute.exports.vehicle_columns import Cells, csv_cells, csv_columns
from hubroute.server.planning.service.share_words import Json


def write(problem: Problem, share: Json, date: dt.date, sheets: Handouts | None) -> bytes:
    """`sheets` are those of a hub's user, who is told the trips and names that they show."""
    shared = {"date": date, "distances": distance_source(problem)}
    of_trips, more = {}, []
    if sheets and sheets.routes:
        of_trips = {r.id: csv_cells(sheets.trips, r) for r in sheets.routes}
        more = [column for column in csv_columns(sheets.trips) if column != "wage_cost"]
    rows = (_with_site(problem, row) | shared for row in _rows(share, of_trips))
    return table_bytes(problem, rows, more)


def _rows(share: Json, of_trips: Mapping[str, list[Cells]]) -> Iterator[Row]:
    for route in share["routes"]:
        stops = [stop | {"kind": "stop"} for stop in route["stops"]]
        rows = stops if route["delivery"] is None else _whole_route(route, stops)
        if route["id"] in of_trips:
            rows = [row | more for row, more in zip(rows, of_trips[route["id"]], strict=True)]
        yield from (row | {"route": route["id"], "truck": route["truck"]} for row in rows)
    yield from (order | {"kind": "unserved"} for order in share["unserved"])


def _whole_route(route: Json, stops: list[Row]) -> list[Row]:
    hub = {"delivery": 0, "pickup": 0}
    start = {"id": route["start_hub"], "arrival": route["departure"], "leg_km": 0.0}
    last_leg_km = max(0.0, route["distance_km"] - sum(stop["leg_km"] for stop in stops))
    end = {"id": route["end_hub"], "arrival": route["end"], "leg_km": last_leg_km}
    loaded = round(route["delivery"] + route.get("undelivered", 0), 3)
    rows = [
        hub | start | {"kind": "start", "load_after": loaded},
        *stops,
        hub | end | {"kind": "end", "load_after": 0},
    ]
    return [
        row | {"seq": seq, "leg_km": round(row["leg_km"], 3)}
        for seq, (_, call) in enumerate(groupby(rows, lambda row: row["id"]))
        for row in call
    ]


def _with_site(problem: Problem, row: Row) -> Row:
    site = site_of(problem, row["id"])
    return row | {"site": site.id, "name": site.name, "lat": site.lat, "lon": site.lon}
