"""A margin: room on each truck, and stock at each hub, for orders so many percent larger."""

import math
import re
from collections.abc import Container, Iterator
from dataclasses import replace
from fractions import Fraction

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.plan import HubDay, Plan, PlanWarning, Route
from hubroute.domain.problem import Problem, Retailer
from hubroute.domain.rules import capacity, stock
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


def padded(problem: Problem, percent: float, spared: Container[str] = ()) -> Problem:
    """The day with every order enlarged, except at `spared` sites. Visits keep their indexes.

    No visit grows beyond the largest truck or the largest stock, unless it was beyond already.
    """
    truck_kg = problem.largest_capacity_kg
    stock_kg = max(math.inf if hub.stock_kg is None else hub.stock_kg for hub in problem.hubs)

    def grown(kg: int, parts: int, most_kg: float) -> int:
        part_kg = -(-kg // parts)
        if part_kg > most_kg:
            return kg
        return parts * int(min(with_margin(part_kg, percent), most_kg))

    def enlarged(shop: Retailer) -> Retailer:
        if shop.id in spared or not (parts := problem.visit_count(shop)):
            return shop
        return replace(
            shop,
            delivery_kg=grown(shop.delivery_kg, parts, min(truck_kg, stock_kg)),
            pickup_kg=grown(shop.pickup_kg, parts, truck_kg),
        )

    # The margin stays at its hub, so loading it must not seem to save holding cost.
    hubs = tuple(
        replace(hub, holding_cost_per_t=hub.holding_cost_per_t / (1 + percent / 100))
        for hub in problem.hubs
    )
    return replace(problem, hubs=hubs, retailers=tuple(map(enlarged, problem.retailers)))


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
    for route in plan.routes:
        if not _has_room(route, percent):
            load = f"{tonnes_text(route.peak_load_kg)} of {tonnes_text(route.max_load_kg)}"
            message = f"Route {route.id} carries {load}, which leaves less than {margin}."
            warnings.append(PlanWarning("margin_not_held", message))
    for hub in plan.hubs:
        if not _has_stock(hub, percent):
            load = f"{tonnes_text(hub.shipped_kg)} of {tonnes_text(hub.stock_before_kg or 0)}"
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
    """Some route has both the room and the stock for it, or there is no route to hold it."""
    stocked = {hub.id for hub in plan.hubs if _has_stock(hub, percent)}
    held = (route.start_hub in stocked and _has_room(route, percent) for route in plan.routes)
    return any(held) or not plan.routes


def _has_room(route: Route, percent: float) -> bool:
    return bool(capacity.fits(route.max_load_kg, with_margin(route.peak_load_kg, percent)))


def _has_stock(hub: HubDay, percent: float) -> bool:
    return stock.covers(hub.stock_before_kg, with_margin(hub.shipped_kg, percent))
