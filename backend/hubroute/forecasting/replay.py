"""A plan, driven again on each of many past days with the errors of that day."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hubroute.domain.activities import load_matrix_kg
from hubroute.domain.amounts import UNIT_DECIMALS, is_counted
from hubroute.domain.orders import OrderKey
from hubroute.domain.plan import Fill, HubDay, Plan, Route, Stop
from hubroute.domain.problem import Problem
from hubroute.domain.sides import sides
from hubroute.forecasting.arrays import Flags, Floats

FEWEST_DAYS = 14  # of errors, for a figure to be replayed at all
LEAST_COVERED = 0.5  # of a route's or a hub's tonnes, for it to be given a chance
MOST_SCALE = 3.0  # a miss on a tiny order is not taken as a miss of the same share on a large one


class Errors(NamedTuple):
    """Arrays run by figure (delivery, pickup) and row. A row is of one site's goods of one kind."""

    kg: Floats  # and by day replayed: what came less what was planned; 0 where it is not known
    known: Flags
    planned_kg: Floats


class UnitExposure(NamedTuple):
    """Of one route, in one of its truck's limits."""

    unit: str
    planned: float
    limit: float
    chance: float | None
    worst: float | None


@dataclass(frozen=True, slots=True)
class Exposure:
    """Of one route to an overload, or of one hub to running short."""

    id: str
    planned_kg: int  # the peak load, or what is shipped
    limit_kg: int | None  # the capacity, or the stock
    covered: float  # the share of its tonnes that are fixed, or whose past errors are known
    chance: float | None  # the share of days over any limit; None with too little history
    worst_kg: int | None  # over the limit, on the worst day
    units: tuple[UnitExposure, ...] = ()
    products: tuple["Exposure", ...] = ()  # of a hub that keeps them apart, by their ids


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
    fixed: float = 0.0  # the share of the tonnes that cannot vary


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
    return Errors(kg, known, planned_kg)


def replay(problem: Problem, plan: Plan, errors: Errors, row_of: Mapping[OrderKey, int]) -> Risk:
    """An order that has no row of errors is fixed. So is a delivery that rationing has cut."""
    days = _Days(problem, plan, errors, row_of)
    routes, everything = [], _Cover()
    shipped: dict[str, dict[str | None, _Shipped]] = defaultdict(dict)
    for route in plan.routes:
        if not route.stops:  # it has turned back or broken down
            routes.append(_exposure(route.id, 0, route.capacity_kg, _Cover(), np.zeros(1)))
            continue
        # What is loaded can no longer vary, and nor can anything at a stop that has been served.
        settled = [
            2 if at < route.served_stops else int(bool(route.state))
            for at in range(len(route.stops))
        ]
        kg, covers = zip(*map(days.of, route.stops, settled), strict=True)
        cover = _Cover.of(each for pair in covers for each in pair)
        routes.append(_route(problem, route, np.stack(kg, axis=1), cover))
        everything = _Cover.of((everything, cover))
        own = shipped[route.start_hub]
        for stop, (delivered_kg, _), (delivered, _) in zip(route.stops, kg, covers, strict=True):
            own[stop.product] = _Shipped.of(
                (own.get(stop.product, _NOTHING), _Shipped(delivered_kg, delivered))
            )
    hubs = [_hub(hub, shipped[hub.id]) for hub in plan.hubs]
    overloads, shortages = _a_day(routes), _a_day(hubs)
    if shortages is None and all(hub.chance == 0 for hub, _ in hubs):
        shortages = np.zeros(1)
    return Risk(
        days=errors.kg.shape[2],
        covered=everything.share,
        routes=tuple(exposure for exposure, _ in routes),
        hubs=tuple(exposure for exposure, _ in hubs),
        any_overload=None if overloads is None else float((overloads > 0).mean()),
        overloads_a_day=None if overloads is None else float(overloads.mean()),
        any_shortage=None if shortages is None else float((shortages > 0).mean()),
        fixed=everything.fixed_kg / (sum(everything) or 1),
    )


class _Cover(NamedTuple):
    """Planned kg by what is known of them. Units with no weight count as 1 kg."""

    fixed_kg: int = 0
    replayed_kg: int = 0
    unknown_kg: int = 0

    @classmethod
    def of(cls, parts: Iterable["_Cover"]) -> "_Cover":
        return cls(*map(sum, zip(*parts, strict=True)))

    @property
    def share(self) -> float:
        return 1 - self.unknown_kg / (sum(self) or 1)

    @property
    def is_enough(self) -> bool:
        """Fixed tonnes alone say nothing of the rest."""
        return not self.unknown_kg or (self.share >= LEAST_COVERED and self.replayed_kg > 0)


class _Shipped(NamedTuple):
    kg: Floats  # by day
    cover: _Cover

    @classmethod
    def of(cls, parts: Iterable["_Shipped"]) -> "_Shipped":
        parts = list(parts)
        return cls(sum((p.kg for p in parts), np.zeros(1)), _Cover.of(p.cover for p in parts))


_NOTHING = _Shipped(np.zeros(1), _Cover())
_Rated = tuple[Exposure, Flags | None]  # with the days over a limit, if it could be replayed


class _Days:
    """What each stop would have had. With no past day to replay, there is the planned one."""

    def __init__(
        self, problem: Problem, plan: Plan, errors: Errors, row_of: Mapping[OrderKey, int]
    ) -> None:
        self.errors, self.row_of = errors, row_of
        self.count = max(1, errors.kg.shape[2])
        self.cut = plan.cut_visits
        self.visits = Counter(row_of.get(visit.order.key) for visit in problem.asked_visits)

    def of(self, stop: Stop, settled: int) -> tuple[Floats, list[_Cover]]:
        """Kg by figure and day, and each figure's cover. The first `settled` figures are fixed."""
        kg, covers, row = np.empty((2, self.count)), [], self.row_of.get(stop.key)
        for figure, (planned_kg, units) in enumerate(sides(stop)):
            kg[figure], weight_kg = planned_kg, planned_kg or int(any(units.values()))
            if row is None or figure < settled or (not figure and stop.visit in self.cut):
                covers.append(_Cover(fixed_kg=weight_kg))
                continue
            known = self.errors.known[figure, row]
            if known and self.errors.kg.size:
                # A row's visits share its error by weight, or equally where they have none.
                whole_kg = self.errors.planned_kg[figure, row]
                share = planned_kg / whole_kg if whole_kg else 1 / self.visits[row]
                kg[figure] += share * self.errors.kg[figure, row]
            # History is in tonnes, so it says nothing of units that have no weight.
            replayed = known and planned_kg
            covers.append(_Cover(replayed_kg=weight_kg) if replayed else _Cover(0, 0, weight_kg))
        return np.maximum(kg, 0), covers


def _route(problem: Problem, route: Route, kg: Floats, cover: _Cover) -> _Rated:
    """`kg` runs by figure, stop and day."""
    peak_kg = load_matrix_kg(*kg).max(axis=0) + route.undelivered_kg
    exposure, over = _exposure(route.id, route.peak_load_kg, route.capacity_kg, cover, peak_kg)
    units, overs = [], [] if over is None else [over]
    for fill in route.fills:
        if not (fill.unit and fill.peak):
            continue
        chance = worst = None
        if cover.is_enough:
            excess = _peak_units(problem, route, fill, kg) - fill.limit
            chance, worst = (
                float((excess > 0).mean()),
                round(float(excess.max(initial=0)), UNIT_DECIMALS),
            )
            overs.append(excess > 0)
        units.append(UnitExposure(fill.unit, fill.peak, fill.limit, chance, worst))
    if not units:
        return exposure, over
    return _over_any(replace(exposure, units=tuple(units)), overs)


def _peak_units(problem: Problem, route: Route, fill: Fill, kg: Floats) -> Floats:
    """By day. Units follow the weight: at the product's rate if they came from that."""
    unit, amounts = fill.unit or "", np.empty(kg.shape)
    for at, stop in enumerate(route.stops):
        product = problem.product_by_id.get(stop.product)
        rate = product.units_per_t.of(unit) if product else 0

        def at_rate(weight_kg: Floats | int, rate: float = rate) -> Floats:
            exact: Floats = np.round(rate * np.asarray(weight_kg) / 1000, UNIT_DECIMALS)
            return np.ceil(exact) if is_counted(unit) else exact

        for figure, (planned_kg, units) in enumerate(sides(stop)):
            if rate and at_rate(planned_kg) == units.of(unit):
                amounts[figure, at] = at_rate(kg[figure, at].round())
            else:
                growth = kg[figure, at] / planned_kg if planned_kg else 1
                amounts[figure, at] = units.of(unit) * growth
    peak: Floats = load_matrix_kg(*amounts).max(axis=0)
    if is_counted(unit):  # a stated cage may have room left, so only whole ones more are counted
        peak = fill.peak + np.round(peak - fill.peak)
    return peak.round(UNIT_DECIMALS)


def _hub(hub: HubDay, shipped: Mapping[str | None, _Shipped]) -> _Rated:
    in_all = _Shipped.of(shipped.values())
    whole = _exposure(hub.id, hub.shipped_kg, hub.stock_before_kg, in_all.cover, in_all.kg)
    if not (hub.products and hub.shipped_kg):
        return whole
    products, lacking_kg = [], []
    for each in hub.products:
        kg, cover = shipped.get(each.product, _NOTHING)
        it, over = _exposure(each.product or "", each.shipped_kg, each.stock_before_kg, cover, kg)
        products.append(it)
        if over is not None:
            lacking_kg.append(np.maximum(kg.round() - each.stock_before_kg, 0))
    if not in_all.cover.is_enough:
        lacking_kg = []
    worst_kg = int(np.sum(lacking_kg, axis=0).max()) if lacking_kg else None
    exposure = replace(whole[0], worst_kg=worst_kg, products=tuple(products))
    return _over_any(exposure, [kg > 0 for kg in lacking_kg])


def _exposure(
    name: str, planned_kg: int, limit_kg: int | None, cover: _Cover, loads_kg: Floats
) -> _Rated:
    if limit_kg is None or not planned_kg:
        return Exposure(name, planned_kg, limit_kg, cover.share, 0.0, 0), None
    if not cover.is_enough:
        return Exposure(name, planned_kg, limit_kg, cover.share, None, None), None
    excess_kg = loads_kg.round() - limit_kg
    chance, worst_kg = float((excess_kg > 0).mean()), int(excess_kg.max(initial=0))
    return Exposure(name, planned_kg, limit_kg, cover.share, chance, worst_kg), excess_kg > 0


def _over_any(exposure: Exposure, overs: Sequence[Flags]) -> _Rated:
    if not overs:
        return replace(exposure, chance=None, worst_kg=None), None
    over: Flags = np.logical_or.reduce(overs)
    return replace(exposure, chance=float(over.mean())), over


def _a_day(found: Sequence[_Rated]) -> Floats | None:
    replayed = [over for _, over in found if over is not None]
    return np.sum(replayed, axis=0, dtype=float) if replayed else None
