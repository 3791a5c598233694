"""A plan's figures, shared out among its hubs, its retailers, its orders and their firms.

Everything is a whole number of the smallest step that a report shows (a cent, 10 g of CO2, 100 m),
so any sum of shares is exact. docs/guide/report.md states the method.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from hubroute.domain.amounts import NO_UNITS, Units, total
from hubroute.domain.orders import OrderKey
from hubroute.domain.plan import Plan, Stop, Unserved
from hubroute.domain.problem import Problem
from hubroute.domain.reporting.actuals import Actuals, summed
from hubroute.domain.reporting.apportion import apportion
from hubroute.domain.reporting.sharing import haulage_kg_m, stop_weights, trip_shares
from hubroute.domain.reporting.well_to_wheel import co2e_g_per_km, co2e_g_per_l, route_co2e_kg
from hubroute.domain.rounding import cost_parts_cents, in_steps
from hubroute.domain.rules.cost import holding_rate_per_t
from hubroute.domain.travel import Travel
from hubroute.domain.truck_names import truck_name

CO2_STEP_G = 10
DISTANCE_STEP_M = 100
DUTY_STEP_S = 36  # 0.01 hours

# What a plan used, or its period had, that needs more words in the method.
Feature = Literal[
    "units", "fuel_by_load", "trips", "wages", "no_stop", "diesel_ratio", "own_co2", "transfers"
]


class Figures(NamedTuple):
    """Each field adds up, over sites and over days. Ratios are worked out last."""

    transport_cents: int = 0
    carbon_cents: int = 0
    co2_g: int = 0
    distance_m: int = 0
    delivered_kg: int = 0
    picked_up_kg: int = 0
    stops: int = 0
    unserved_kg: int = 0  # never a hub's
    # Never a retailer's:
    holding_cents: int = 0
    routes: int = 0
    load_kg_m: int = 0
    capacity_kg_m: int = 0
    # Counts of orders, or parts, that have units and no weight:
    weightless_served: int = 0
    weightless_unserved: int = 0
    wage_cents: int = 0  # part of `transport_cents`
    # Never a retailer's:
    duty_s: int = 0
    vehicles: int = 0  # a hub has those whose day starts there
    # Of any row:
    activity_kg_km: int = 0  # by the direct way, unlike `load_kg_m`
    co2e_g: int = 0  # well to wheel
    weightless_co2e_g: int = 0  # the part of it that has no tonne-km to go with it
    actual: Actuals | None = None  # of closed days. No stored ledger has it

    @property
    def cost_cents(self) -> int:
        return self.transport_cents + self.holding_cents + self.carbon_cents

    @property
    def running_cents(self) -> int:
        """Km and fixed costs."""
        return self.transport_cents - self.wage_cents

    @property
    def served_kg(self) -> int:
        return self.delivered_kg + self.picked_up_kg

    @property
    def load_factor(self) -> float | None:
        return self.load_kg_m / self.capacity_kg_m if self.capacity_kg_m else None

    @property
    def service_level(self) -> float | None:
        """As in rule 8, an order with no weight counts as 1 kg."""
        served_kg = self.served_kg + self.weightless_served
        asked_kg = served_kg + self.unserved_kg + self.weightless_unserved
        return served_kg / asked_kg if asked_kg else None

    @property
    def any_unserved(self) -> bool:
        return bool(self.unserved_kg or self.weightless_unserved)

    @property
    def cost_per_t(self) -> float | None:
        return 10 * self.cost_cents / self.served_kg if self.served_kg else None

    @property
    def co2_kg_per_t(self) -> float | None:
        return self.co2_g / self.served_kg if self.served_kg else None

    @property
    def co2e_g_per_tonne_km(self) -> float | None:
        weighed_g = self.co2e_g - self.weightless_co2e_g
        return 1000 * weighed_g / self.activity_kg_km if self.activity_kg_km else None


def added(figures: Iterable[Figures]) -> Figures:
    if not (columns := list(zip(*figures, strict=True))):
        return Figures()
    actuals = list(filter(None, columns.pop()))
    return Figures._make([*map(sum, columns), summed(actuals) if actuals else None])


class SiteShare(NamedTuple):
    id: str
    name: str | None
    figures: Figures


class OrderShare(NamedTuple):
    """An order with all its parts, served or not."""

    figures: Figures
    site: str
    order: str | None = None
    firm: str | None = None
    product: str | None = None
    product_name: str | None = None
    delivered_units: Units = NO_UNITS
    picked_up_units: Units = NO_UNITS
    unserved_units: Units = NO_UNITS


class FirmShare(NamedTuple):
    """A firm's orders at one retailer."""

    firm: str | None
    site: str
    figures: Figures


class _Part(NamedTuple):
    entry: Stop | Unserved
    figures: Figures


class Factor(NamedTuple):
    """A rate that a plan was priced with, named as in a problem."""

    name: str
    value: float
    subject: str | None = None  # a truck or a hub; None is the whole network
    subject_name: str | None = None  # for people, where that is not the id


@dataclass(frozen=True, slots=True)
class Ledger:
    currency: str
    distances: str  # their source, as in `Plan.distances`
    factors: tuple[Factor, ...]
    total: Figures
    hubs: tuple[SiteShare, ...]  # each with the routes that start there
    retailers: tuple[SiteShare, ...]  # those with an order
    firms: tuple[FirmShare, ...] = ()  # none where no order names a firm
    features: tuple[Feature, ...] = ()
    orders: tuple[OrderShare, ...] = ()  # none where `retailers` says it all

    @property
    def order_shares(self) -> Sequence[OrderShare]:
        """A plan with no order numbers has one order for each retailer."""
        return self.orders or [OrderShare(shop.figures, shop.id) for shop in self.retailers]

    def of_firm(self, firm: str) -> "Ledger":
        """With nothing of anyone else's goods."""
        own = tuple(share for share in self.firms if share.firm == firm)
        names = {shop.id: shop.name for shop in self.retailers}
        return replace(
            self,
            total=added(share.figures for share in own),
            hubs=(),
            retailers=tuple(SiteShare(site, names[site], figures) for _, site, figures in own),
            firms=own,
            orders=tuple(order for order in self.orders if order.firm == firm),
        )


def ledger_of(problem: Problem, plan: Plan) -> Ledger:
    """`problem` is the one that the plan solved."""
    totals, routes = plan.totals, plan.routes
    transport, holding, carbon = cost_parts_cents(totals)
    emitted = [route.co2_kg for route in routes]
    trips, wages = trip_shares(problem, plan), min(in_steps(totals.wage_cost, 2), transport)
    duties_min = [trip.duty_min for trip in trips]
    duties = apportion(in_steps(sum(duties_min) / 60, 2), duties_min)
    trucks = {truck.id: truck for truck in problem.trucks}
    co2e_kg = [route_co2e_kg(problem.settings, trucks[route.truck], route) for route in routes]
    by_route = zip(
        apportion(transport - wages, [trip.running_cost for trip in trips]),
        apportion(wages, [route.wage_cost for route in routes]),
        apportion(carbon, emitted),
        apportion(in_steps(totals.co2_kg, 2), emitted),
        apportion(in_steps(totals.distance_km, 1), [route.distance_km for route in routes]),
        apportion(in_steps(sum(co2e_kg), 2), co2e_kg),
        strict=True,
    )
    held = apportion(holding, [hub.holding_cost for hub in plan.hubs])
    entries: dict[str, list[Figures]] = defaultdict(list)
    for hub, cents in zip(plan.hubs, held, strict=True):
        entries[hub.id].append(Figures(holding_cents=cents))
    travel = Travel(problem)
    parts: list[_Part] = []
    stopless = []
    for route, steps, trip, duty in zip(routes, by_route, trips, duties, strict=True):
        by_size, kg_km, of_co2e = stop_weights(problem, travel, route)
        shared = [apportion(amount, by_size) for amount in steps[:-1]]
        borne = map(_borne, route.stops, *shared, apportion(steps[-1], of_co2e))
        stops = list(map(_served, route.stops, kg_km, borne))
        parts += map(_Part, route.stops, stops)
        carried, possible = haulage_kg_m(problem, route)
        haulage = Figures(routes=1, load_kg_m=carried, capacity_kg_m=possible)
        haulage = haulage._replace(duty_s=DUTY_STEP_S * duty, vehicles=int(trip.is_first))
        entries[route.start_hub] += [*stops, haulage]
        if not stops:  # it turned back or broke down
            stopless.append((route.start_hub, steps))
    missed = list(map(_missed, plan.unserved))
    unserved = list(map(_Part, plan.unserved, missed))
    bearers = parts or unserved
    parts = [*parts, *unserved]
    for start_hub, steps in stopless:
        extras = _spread(steps, bearers)
        parts += extras
        entries[start_hub] += [part.figures for part in extras] or [_borne(None, *steps)]
    for part in parts:
        entries[part.entry.id].append(part.figures)

    hubs, retailers = (
        tuple(SiteShare(s.id, s.name, added(entries[s.id])) for s in sites if s.id in entries)
        for sites in (problem.hubs, problem.retailers)
    )
    whole = added([*(hub.figures for hub in hubs), *missed])
    orders = _by_order(problem, parts)
    firms = _by_firm(orders)
    factors, features = tuple(_factors(problem, plan)), tuple(_features(problem, plan, whole))
    return Ledger(
        plan.currency,
        plan.distances.source,
        factors,
        whole,
        hubs,
        retailers,
        firms,
        features,
        orders,
    )


def _borne(entry: Stop | Unserved | None, *steps: int) -> Figures:
    running, wage, carbon_cents, co2, distance, co2e = steps
    is_weightless = entry is not None and not (entry.delivery_kg or entry.pickup_kg)
    return Figures(
        *(running + wage, carbon_cents, CO2_STEP_G * co2, DISTANCE_STEP_M * distance),
        wage_cents=wage,
        co2e_g=CO2_STEP_G * co2e,
        weightless_co2e_g=CO2_STEP_G * co2e * is_weightless,
    )


def _served(stop: Stop, kg_km: float, borne: Figures) -> Figures:
    return borne._replace(
        delivered_kg=stop.delivery_kg,
        picked_up_kg=stop.pickup_kg,
        stops=1,
        weightless_served=int(not (stop.delivery_kg or stop.pickup_kg)),
        activity_kg_km=round(kg_km),
    )


def _spread(steps: Sequence[int], bearers: Sequence[_Part]) -> list[_Part]:
    """A route with no stop is the day's empty running, so that firms still add up to the whole."""
    weights, entries = [p.figures.distance_m for p in bearers], [p.entry for p in bearers]
    shared = (apportion(amount, weights) for amount in steps)
    return list(map(_Part, entries, map(_borne, entries, *shared)))


def _missed(order: Unserved) -> Figures:
    kg = order.delivery_kg + order.pickup_kg
    return Figures(unserved_kg=kg, weightless_unserved=int(not kg))


def _by_order(problem: Problem, parts: Iterable[_Part]) -> tuple[OrderShare, ...]:
    grouped: dict[OrderKey, list[_Part]] = defaultdict(list)
    for part in parts:
        grouped[part.entry.key].append(part)
    entries = (part.entry for its in grouped.values() for part in its)
    if not any(e.order or e.product or e.delivery_units or e.pickup_units for e in entries):
        return ()
    return tuple(_order_share(problem, its) for its in grouped.values())


def _order_share(problem: Problem, parts: list[_Part]) -> OrderShare:
    first = parts[0].entry
    product = problem.product_by_id.get(first.product)
    served = [part.entry for part in parts if part.figures.stops]
    missed = [part.entry for part in parts if part.figures.any_unserved]
    return OrderShare(
        added(part.figures for part in parts),
        *first.key,
        first.product,
        product.name if product else None,
        total(entry.delivery_units for entry in served),
        total(entry.pickup_units for entry in served),
        total(units for entry in missed for units in (entry.delivery_units, entry.pickup_units)),
    )


def _by_firm(orders: Sequence[OrderShare]) -> tuple[FirmShare, ...]:
    if not any(order.firm for order in orders):
        return ()
    grouped: dict[tuple[str | None, str], list[Figures]] = defaultdict(list)
    for order in orders:
        grouped[order.firm, order.site].append(order.figures)
    return tuple(FirmShare(*key, added(figures)) for key, figures in grouped.items())


def _features(problem: Problem, plan: Plan, whole: Figures) -> Iterator[Feature]:
    if any(r.limits for r in plan.routes) or whole.weightless_served or whole.weightless_unserved:
        yield "units"
    used = {route.truck for route in plan.routes}
    if any(t.co2_kg_per_kg_km(problem.settings) for t in problem.trucks if t.id in used):
        yield "fuel_by_load"
    if whole.vehicles < whole.routes:
        yield "trips"
    if whole.wage_cents:
        yield "wages"
    if not all(route.stops for route in plan.routes):
        yield "no_stop"
    unrated = [t for t in problem.trucks if t.id in used and t.wtw_co2e_g_per_km is None]
    if problem.settings.wtw_co2e_g_per_l is None and any(t.co2_g_per_km is None for t in unrated):
        yield "diesel_ratio"
    if any(truck.co2_g_per_km is not None for truck in unrated):
        yield "own_co2"


def _factors(problem: Problem, plan: Plan) -> Iterator[Factor]:
    settings, used = problem.settings, {route.truck for route in plan.routes}
    if plan.distances.source == "estimated":
        yield Factor("detour_factor", settings.detour_factor)
    for truck in (truck for truck in problem.trucks if truck.id in used):
        its = truck.id, truck_name(truck.id, problem)
        yield Factor("cost_per_km", truck.rate_per_km(settings), *its)
        if truck.fixed_cost:
            yield Factor("fixed_cost", truck.fixed_cost, *its)
        if truck.cost_per_hour:
            yield Factor("cost_per_hour", truck.cost_per_hour, *its)
        if truck.overtime_after_hours is not None and truck.overtime_cost_per_hour is not None:
            yield Factor("overtime_after_hours", truck.overtime_after_hours, *its)
            yield Factor("overtime_cost_per_hour", truck.overtime_cost_per_hour, *its)
        yield Factor("co2_g_per_km", round(1000 * truck.co2_kg_per_km(settings), 6), *its)
        if truck.co2_g_per_km is None:
            yield Factor("fuel_l_per_km", truck.litres_per_km(settings), *its)
            if truck.fuel_l_per_km_full is not None:
                yield Factor("fuel_l_per_km_full", truck.fuel_l_per_km_full, *its)
            yield Factor("co2_g_per_l", settings.co2_g_per_l, *its)
        if (g_per_km := co2e_g_per_km(truck)) is None:  # the fuel's, so a firm may know it
            yield Factor("wtw_co2e_g_per_l", co2e_g_per_l(settings))
        else:
            yield Factor("wtw_co2e_g_per_km", g_per_km, *its)
    yield Factor("carbon_price", settings.carbon_price)
    for hub in problem.hubs:
        if rate := holding_rate_per_t(hub):
            yield Factor("holding_cost", rate, hub.id)
