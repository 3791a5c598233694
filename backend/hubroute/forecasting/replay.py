"""A plan, driven again on each of many past days with the errors of that day."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hubroute.domain.activities import load_matrix_kg
from hubroute.domain.plan import Plan, Route
from hubroute.domain.problem import Problem
from hubroute.forecasting.arrays import Flags, Floats

FEWEST_DAYS = 14  # of errors, for a figure to be replayed at all
LEAST_COVERED = 0.5  # of a route's or a hub's tonnes, for it to be given a chance
MOST_SCALE = 3.0  # a miss on a tiny order is not taken as a miss of the same share on a large one


class Errors(NamedTuple):
    """Arrays run by figure (delivery, pickup) and retailer."""

    kg: Floats  # and by day replayed: what came less what was planned; 0 where it is not known
    known: Flags


@dataclass(frozen=True, slots=True)
class Exposure:
    """Of one route to an overload, or of one hub to running short."""

    id: str
    planned_kg: int  # the peak load, or what is shipped
    limit_kg: int | None  # the capacity, or the stock
    covered: float  # the share of its tonnes whose past errors are known
    chance: float | None  # the share of days over the limit; None with too little history
    worst_kg: int | None  # over the limit, on the worst day


@dataclass(frozen=True, slots=True)
class Risk:
    days: int
    covered: float
    routes: tuple[Exposure, ...]
    hubs: tuple[Exposure, ...]
    # These three leave out whatever has no chance of its own.
    any_overload: float | None
    overloads_a_day: float | None
    any_shortage: float | None


def past_errors(planned_kg: Floats, expected_kg: Floats, taken_kg: Floats) -> Errors:
    """Each past miss, in proportion to the day's figure. The last two arrays also run by day.

    Days stay whole, so that sites that missed together are replayed together.
    """
    planned = planned_kg[..., None]
    # A day on which nothing was expected says nothing of one with an order, nor the reverse.
    alike = (expected_kg > 0) == (planned > 0)
    scale = np.where(planned > 0, np.minimum(planned / np.fmax(expected_kg, 1), MOST_SCALE), 1)
    errors = np.where(alike, (taken_kg - expected_kg) * scale, np.nan)
    known = (~np.isnan(errors)).sum(axis=2) >= FEWEST_DAYS
    rows = errors[known]
    seen = ~np.isnan(rows)

    # Days that most have a record of, where there are enough such; else all that have any.
    records = seen[planned_kg[known] > 0].sum(axis=0)
    days = (records > 0) & (2 * records >= records.max(initial=0))
    days = days if days.sum() >= FEWEST_DAYS else records > 0
    # A gap takes one of the site's other errors: read as no error, it would hide risk.
    random = np.random.default_rng(0)
    drawn = random.integers(seen.sum(axis=1)[:, None], size=(len(rows), int(days.sum())))
    others = np.take_along_axis(np.sort(rows, axis=1), drawn, axis=1)
    kg = np.zeros((*known.shape, int(days.sum())))
    kg[known] = np.where(seen[:, days], rows[:, days], others)
    return Errors(kg, known)


def replay(problem: Problem, plan: Plan, errors: Errors) -> Risk:
    days = errors.kg.shape[2]
    shipped = {hub.id: np.zeros(days) for hub in plan.hubs}
    known_at_hub = dict.fromkeys(shipped, 0)
    routes, known_kg = [], 0
    for route in plan.routes:
        (deliveries, pickups), known = _stops(problem, route, errors)
        loads = load_matrix_kg(deliveries, pickups)
        aboard, peak = loads[0], loads.max(axis=0)
        covered = _share(sum(known), route.delivery_kg + route.pickup_kg)
        routes.append(_exposure(route.id, route.peak_load_kg, route.capacity_kg, covered, peak))
        shipped[route.start_hub] += aboard
        known_at_hub[route.start_hub] += known[0]
        known_kg += sum(known)
    hubs = [
        _exposure(hub.id, hub.shipped_kg, hub.stock_before_kg, covered, shipped[hub.id])
        for hub in plan.hubs
        for covered in [_share(known_at_hub[hub.id], hub.shipped_kg)]
    ]
    overloads, shortages = _a_day(routes), _a_day(hubs)
    if shortages is None and all(hub.chance == 0 for hub, _ in hubs):
        shortages = np.zeros(1)
    return Risk(
        days=days,
        covered=_share(known_kg, plan.totals.served_kg),
        routes=tuple(exposure for exposure, _ in routes),
        hubs=tuple(exposure for exposure, _ in hubs),
        any_overload=None if overloads is None else float((overloads > 0).mean()),
        overloads_a_day=None if overloads is None else float(overloads.mean()),
        any_shortage=None if shortages is None else float((shortages > 0).mean()),
    )


def _stops(problem: Problem, route: Route, errors: Errors) -> tuple[Floats, list[int]]:
    """Kg by figure, stop and day; and for each figure, the planned kg whose errors are known."""
    at = [problem.site_row[stop.id] - len(problem.hubs) for stop in route.stops]
    shops = [problem.retailers[index] for index in at]
    planned = np.array([(stop.delivery_kg, stop.pickup_kg) for stop in route.stops]).T
    # The visits of a split order share its error equally.
    parts = np.array([[problem.visit_count(shop)] for shop in shops])
    kg = np.maximum(planned[..., None] + errors.kg[:, at] / parts, 0)
    return kg, (planned * errors.known[:, at]).sum(axis=1).tolist()


def _exposure(
    name: str, planned_kg: int, limit_kg: int | None, covered: float, loads_kg: Floats
) -> tuple[Exposure, Flags | None]:
    """With the days on which it is over the limit, if it could be replayed."""
    if limit_kg is None or not planned_kg:
        return Exposure(name, planned_kg, limit_kg, covered, 0.0, 0), None
    if covered < LEAST_COVERED or not len(loads_kg):
        return Exposure(name, planned_kg, limit_kg, covered, None, None), None
    excess_kg = loads_kg.round() - limit_kg
    chance, worst_kg = float((excess_kg > 0).mean()), int(excess_kg.max(initial=0))
    return Exposure(name, planned_kg, limit_kg, covered, chance, worst_kg), excess_kg > 0


def _a_day(found: Sequence[tuple[Exposure, Flags | None]]) -> Floats | None:
    replayed = [over for _, over in found if over is not None]
    return np.sum(replayed, axis=0, dtype=float) if replayed else None


def _share(part_kg: int, whole_kg: int) -> float:
    return part_kg / whole_kg if whole_kg else 1.0
