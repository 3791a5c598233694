"""A margin: room on each truck, and stock at each hub, for orders so many percent larger."""

import math
import re
from collections.abc import Container, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

from hubroute.domain.amounts import UNIT_DECIMALS, Amounts, Units, amount_text, loads_in_units
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Side, Visit
from hubroute.domain.plan import HubDay, Plan, PlanWarning, ProductDay, Route, Stop, VisitId
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.rules import capacity, stock, unit_limits
from hubroute.domain.units import tonnes_text

MOST_MARGIN_PERCENT = 100
_CUT = re.compile(r"planned with (?:none|a margin of (\S+)%)\.$")


def margin_faults(percent: float) -> Iterator[Fault]:
    if not 0 <= percent <= MOST_MARGIN_PERCENT:
        message = f"The margin must be from 0 to {MOST_MARGIN_PERCENT} percent."
        yield Fault(message, field="margin_percent")


def check_margin(percent: float) -> None:
    if faults := list(margin_faults(percent)):
        raise InputError(*faults)


def with_margin(kg: int, percent: float) -> int:
    # In fractions, since 1.1 * 3000 is above 3300 in floating point.
    return math.ceil(kg * (1 + Fraction(str(percent)) / 100))


def _units_with_margin(amount: float, percent: float) -> float:
    """Not in whole pieces: 10% more of 2 cages on each order would otherwise be 50%."""
    return round(amount * (1 + percent / 100), UNIT_DECIMALS)


def padded(problem: Problem, percent: float, spared: Container[int] = ()) -> Problem:
    """The day with every visit enlarged, except the `spared` ones. Visits keep their indexes.

    Rationing is not done again: a visit that it has cut stays as it is, since it can get no more.
    """
    visits = (
        visit if index in spared or visit.asked else _enlarged(problem, visit, percent)
        for index, visit in enumerate(problem.visits)
    )
    # The margin stays at its hub, so loading it must not seem to save holding cost.
    hubs = tuple(
        replace(hub, holding_cost_per_t=hub.holding_cost_per_t / (1 + percent / 100))
        for hub in problem.hubs
    )
    settings = replace(problem.settings, rationing=False)
    return replace(problem.with_visits(visits), hubs=hubs, settings=settings)


def _enlarged(problem: Problem, visit: Visit, percent: float) -> Visit:
    """No further than one suitable truck holds, and one hub has, unless it was beyond already."""
    stock_kg = max(stock.stock_kg(hub, visit.product) for hub in problem.hubs)

    def side(truck: Truck, kg: int, units: Units, most_kg: float) -> Side:
        grown = Amounts(
            (unit, min(_units_with_margin(amount, percent), truck.limits.get(unit, math.inf)))
            for unit, amount in units.items()
        )
        return max(kg, int(min(with_margin(kg, percent), truck.max_load_kg, most_kg))), grown

    by_truck = (
        visit.carrying(
            side(truck, visit.delivery_kg, visit.delivery_units, stock_kg),
            side(truck, visit.pickup_kg, visit.pickup_units, math.inf),
        )
        for truck in problem.trucks
        if truck.count and truck.suits(visit)
        if capacity.fits(truck.max_load_kg, visit.peak_load_kg)
        and not unit_limits.exceeded(truck, visit.peak_units)
    )
    return max(by_truck, key=lambda v: (v.weight_kg, sum(v.peak_units.values())), default=visit)


def noting_margin(plan: Plan, percent: float, cut_to: float | None = None) -> Plan:
    """A plan in true quantities, with its margin said, and each place where it is not held."""
    if not percent:
        return plan
    said = f"It was planned with room and stock for orders {percent:g}% larger than those shown."
    if cut_to is not None and cut_to < percent:
        less = f"a margin of {cut_to:g}%" if cut_to else "none"
        cause = f"Holding the {percent:g}% margin left orders unserved"
        said = f"{cause}, so the day was planned with {less}."
    warnings, margin = [PlanWarning("margin", said)], f"the {percent:g}% margin"
    lacking = lacking_room(plan, percent)
    for route in plan.routes:
        if load := lacking.get(route.id):
            message = f"Route {route.id} carries {load}, which leaves less than {margin}."
            warnings.append(PlanWarning("margin_not_held", message))
    for hub in plan.hubs:
        for product, held in _stocks(hub).items():
            if not _has_stock(held, percent):
                load = f"{tonnes_text(held.shipped_kg)} of {tonnes_text(held.stock_before_kg or 0)}"
                load += f" of {product}" if product else ""
                message = f"Hub {hub.id} ships {load}, which leaves less than {margin}."
                warnings.append(PlanWarning("margin_not_held", message, hub.id))
    return replace(plan, warnings=(*warnings, *plan.warnings))


def margin_cut_to(plan: Plan) -> float | None:
    """What `noting_margin` said the margin was cut to, which is a plan's only record of it."""
    for warning in plan.warnings:
        if warning.code == "margin" and (cut := _CUT.search(warning.message)):
            return float(cut[1] or 0)
    return None


def margin_held(plan: Plan, asked_percent: float) -> float:
    """The margin that was asked for, or what it was cut to. It is 0 if it is held nowhere."""
    cut_to = margin_cut_to(plan)
    percent = asked_percent if cut_to is None else cut_to
    return percent if is_held_somewhere(plan, percent) else 0.0


def is_held_somewhere(plan: Plan, percent: float) -> bool:
    """Some route has the room for it, and the stock of one of its products, or there is none."""
    stocks = {hub.id: _stocks(hub) for hub in plan.hubs}

    def is_stocked(route: Route) -> bool:
        own = stocks[route.start_hub]
        drawn_on = (own.get(stop.product, own.get(None)) for stop in route.stops)
        return any(held is None or _has_stock(held, percent) for held in drawn_on)

    lacking = lacking_room(plan, percent)
    held = (route.id not in lacking and is_stocked(route) for route in plan.routes)
    return any(held) or not plan.routes


def lacking_room(plan: Plan, percent: float) -> dict[str, str]:
    """For each route that has less than the margin: its load against those limits, in words."""
    cut = plan.cut_visits
    found = ((route.id, _lacking_room(route, percent, cut)) for route in plan.routes)
    return {name: " and ".join(loads) for name, loads in found if loads}


def _lacking_room(route: Route, percent: float, cut: Container[VisitId]) -> list[str]:
    # What rationing has cut cannot grow.
    growing = [Stop(stop.id, 0, 0, 0, 0, 0) if stop.visit in cut else stop for stop in route.stops]
    out_kg = sum(stop.delivery_kg for stop in growing)
    growing_kg = accumulate((s.pickup_kg - s.delivery_kg for s in growing), initial=out_kg)
    legs_kg = zip(route.loads_kg, growing_kg, strict=True)
    peak_kg = max(kg - grows + with_margin(grows, percent) for kg, grows in legs_kg)
    loads = []
    if not capacity.fits(route.max_load_kg, peak_kg):
        loads.append(f"{tonnes_text(route.peak_load_kg)} of {tonnes_text(route.max_load_kg)}")
    legs = list(zip(route.loads_in_units, loads_in_units(growing), strict=True))
    for unit, most, limit in route.fills:
        if unit and any(
            round(load.of(unit) + grows.of(unit) * percent / 100, UNIT_DECIMALS) > limit
            for load, grows in legs
        ):
            loads.append(f"{amount_text(most, unit)} of {amount_text(limit, unit)}")
    return loads


def _stocks(hub: HubDay) -> dict[str | None, HubDay | ProductDay]:
    """By product, or under None the one stock that serves them all."""
    return {each.product: each for each in hub.products} or {None: hub}


def _has_stock(held: HubDay | ProductDay, percent: float) -> bool:
    return stock.covers(held.stock_before_kg, with_margin(held.shipped_kg, percent))
