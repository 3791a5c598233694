"""Opening a stored problem.

It was checked on its way in, and is not checked again: a rule that a later release tightens must
not shut anyone out of what they saved. So nothing here uses `formats`.
"""

import datetime as dt
import json
from typing import Any

import numpy as np

from hubroute.domain.problem import Hub, Matrix, Problem, Retailer, Roads, Settings, Truck, Window
from hubroute.domain.units import to_kg
from hubroute.roads.book import matrices_from_text

Json = dict[str, Any]


def open_problem(text: str) -> Problem:
    return _problem(json.loads(text))


def open_variant(text: str, base: Problem) -> Problem:
    """A changed copy of `base`, which may share its matrices: see `services.variants`."""
    document = json.loads(text)
    for name, shared in document.pop("from_base", {}).items():
        rows = np.array(shared["rows"])
        matrix = getattr(base, name)
        if not np.array_equal(rows, np.arange(len(matrix))):
            matrix = matrix[np.ix_(rows, rows)]
            if (own := rows < 0).any():
                matrix[own], matrix[:, own] = _matrix(shared["from"]), _matrix(shared["to"])
        document[name] = matrix
    return _problem(document)


def _problem(document: Json) -> Problem:
    settings = document["settings"]
    km, minutes = (_matrix(document.pop(name, None)) for name in ("distances_km", "durations_min"))
    if legs := document.pop("legs", None):  # see `store.roads.completed`
        km, by_road = matrices_from_text(legs, settings["truck_time_factor"])
        minutes = by_road if minutes is None else minutes
    return Problem(
        hubs=tuple(map(_hub, document.pop("hubs"))),
        retailers=tuple(map(_retailer, document.pop("retailers"))),
        trucks=tuple(map(_truck, document.pop("trucks"))),
        settings=Settings(day=_window(settings.pop("day")), **document.pop("settings")),
        distances_km=km,
        durations_min=minutes,
        roads=_roads(document.pop("roads", None)),
        estimated_sites=tuple(document.pop("estimated_sites", ())),
        **document,
    )


def _hub(hub: Json) -> Hub:
    stock = hub.pop("stock", None)
    stock_kg = None if stock is None else to_kg(stock)
    return Hub(stock_kg=stock_kg, holding_cost_per_t=hub.pop("holding_cost"), **hub)


def _retailer(shop: Json) -> Retailer:
    return Retailer(
        delivery_kg=to_kg(shop.pop("delivery")),
        pickup_kg=to_kg(shop.pop("pickup")),
        service_min=shop.pop("service_minutes", 0.0),
        window=_window(shop.pop("window", None)),
        **shop,
    )


def _truck(truck: Json) -> Truck:
    return Truck(capacity_kg=to_kg(truck.pop("capacity")), **truck)


def _roads(roads: Json | None) -> Roads | None:
    if roads is None:
        return None
    return Roads(dt.datetime.fromisoformat(roads.pop("fetched_at")), **roads)


def _window(period: list[str] | None) -> Window | None:
    if period is None:
        return None
    clocks = (text.split(":") for text in period)
    return Window(*(60 * int(hours) + int(minutes) for hours, minutes in clocks))


def _matrix(rows: list[list[float | None]] | Matrix | None) -> Matrix | None:
    if not isinstance(rows, list):
        return rows
    cells = np.array(rows, dtype=np.float64)  # null, which is no road, becomes NaN
    return np.where(np.isnan(cells), np.inf, cells)
