"""What a solver proposes (tours), and what `evaluate` makes of it (a plan)."""

import datetime as dt
import math
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal, NamedTuple

from hubroute.domain.amounts import NO_UNITS, Units, loads_in_units, peak
from hubroute.domain.orders import OrderKey
from hubroute.domain.problem import NO_WEIGHT_LIMIT_KG
from hubroute.domain.underway import TripState

Status = Literal["optimal", "feasible", "broken"]  # only a draft made by hand can be broken
Reason = Literal[
    "no_suitable_truck",
    "too_heavy",
    "unreachable",
    "too_far",
    "window",
    "stock_short",
    "no_truck",
    "not_placed",
]
VisitId = tuple[OrderKey, int | None]  # an order, and its part if it is split


class Tour(NamedTuple):
    """A route as bare decisions: indexes into the trucks, hubs and visits, with no figures."""

    truck: int
    start_hub: int
    visits: tuple[int, ...]
    end_hub: int
    vehicle: int | None = None  # its number within the type; see `vehicles.py`


@dataclass(frozen=True, slots=True)
class Stop:
    """One order, or one part of it. A run of stops at one retailer is a call."""

    id: str
    delivery_kg: int
    pickup_kg: int
    arrival_min: int  # when service starts
    load_after_kg: int
    leg_km: float  # from the site before
    order: str | None = None
    firm: str | None = None
    product: str | None = None
    part: int | None = None  # of an order that was split
    delivery_units: Units = NO_UNITS
    pickup_units: Units = NO_UNITS

    @property
    def key(self) -> OrderKey:
        return OrderKey(self.id, self.order, self.firm)

    @property
    def visit(self) -> VisitId:
        return self.key, self.part

    @property
    def has_delivery(self) -> bool:
        return bool(self.delivery_kg or any(self.delivery_units.values()))


class Fill(NamedTuple):
    """How full a route's truck gets."""

    unit: str | None  # None is tonnes
    peak: float
    limit: float

    @property
    def share(self) -> float:
        return self.peak / self.limit if self.limit else math.inf if self.peak else 0.0


@dataclass(frozen=True, slots=True)
class RouteBreak:
    leg: int  # leg n leads to stop n, and the last to the hub
    after_min: float  # of driving on that leg
    start_min: int
    minutes: float


@dataclass(frozen=True, slots=True)
class VehicleDuty:
    """One real truck's day. Its routes name it."""

    id: str
    truck: str
    start_min: float
    duty_min: float
    wage_cost: float


@dataclass(frozen=True, slots=True)
class Route:
    id: str
    truck: str
    start_hub: str
    end_hub: str
    departure_min: int
    end_min: int
    distance_km: float
    driving_min: float
    transport_cost: float
    co2_kg: float
    capacity_kg: int | None
    stops: tuple[Stop, ...]
    limits: Units = NO_UNITS  # its truck's
    vehicle: str | None = None  # None in a plan of 0.1.0
    breaks: tuple[RouteBreak, ...] = ()
    held_until_min: float | None = None  # when loading may start, such as to wait for a dock
    wage_cost: float = 0.0  # its part of its vehicle's, which is in `transport_cost`
    # The rest is set only in a plan from now, on a route that had left.
    state: TripState | None = None
    served_stops: int = 0  # how many of its first stops
    undelivered_kg: int = 0  # loaded for no stop that it has now, and so brought back
    undelivered_units: Units = NO_UNITS

    @property
    def calls(self) -> list[tuple[Stop, ...]]:
        """Its stops in runs at one retailer. People count these as its stops."""
        return [tuple(run) for _, run in groupby(self.stops, key=lambda stop: stop.id)]

    @property
    def delivery_kg(self) -> int:
        """The load on leaving the start hub, but for what stays undelivered."""
        return sum(stop.delivery_kg for stop in self.stops)

    @property
    def pickup_kg(self) -> int:
        """The load on reaching the end hub."""
        return sum(stop.pickup_kg for stop in self.stops)

    @property
    def loads_kg(self) -> list[int]:
        """The load on each leg."""
        return [
            self.delivery_kg + self.undelivered_kg,
            *(stop.load_after_kg for stop in self.stops),
        ]

    @property
    def max_load_kg(self) -> int:
        """As `Truck.max_load_kg`."""
        return NO_WEIGHT_LIMIT_KG if self.capacity_kg is None else self.capacity_kg

    @property
    def peak_load_kg(self) -> int:
        return max(self.loads_kg)

    @property
    def loads_in_units(self) -> list[Units]:
        """The units aboard on each leg."""
        return loads_in_units(self.stops, self.undelivered_units)

    @property
    def fills(self) -> list[Fill]:
        """In tonnes and in each unit that the truck limits. The first is the one that binds."""
        most = peak(self.loads_in_units) if self.limits else NO_UNITS
        fills = [Fill(unit, most.of(unit), limit) for unit, limit in self.limits.items()]
        if self.capacity_kg is not None:
            fills.insert(0, Fill(None, self.peak_load_kg / 1000, self.capacity_kg / 1000))
        return sorted(fills, key=lambda fill: -fill.share)

    @property
    def last_leg_km(self) -> float:
        return max(0.0, self.distance_km - sum(stop.leg_km for stop in self.stops))

    @property
    def legs_km(self) -> list[float]:
        return [*(stop.leg_km for stop in self.stops), self.last_leg_km]

    @property
    def load_kg_km(self) -> float:
        return sum(kg * km for kg, km in zip(self.loads_kg, self.legs_km, strict=True))


@dataclass(frozen=True, slots=True)
class Unserved:
    id: str
    delivery_kg: int
    pickup_kg: int
    reason: Reason
    message: str
    order: str | None = None
    firm: str | None = None
    product: str | None = None
    part: int | None = None
    delivery_units: Units = NO_UNITS
    pickup_units: Units = NO_UNITS
    # It is what rationing cut from an order whose rest is served, so no route can be given it.
    rationed: bool = False

    @property
    def key(self) -> OrderKey:
        return OrderKey(self.id, self.order, self.firm)


@dataclass(frozen=True, slots=True)
class Violation:
    """A broken rule, by its number in docs/model.md."""

    rule: int
    message: str
    route: str | None = None


@dataclass(frozen=True, slots=True)
class PlanWarning:
    code: str
    message: str
    site: str | None = None


@dataclass(frozen=True, slots=True)
class ProductDay:
    """What a plan does to one product at a hub that keeps its stock by product."""

    product: str | None  # None: orders that name no product, of which it has none
    stock_before_kg: int
    shipped_kg: int
    stock_after_kg: int


@dataclass(frozen=True, slots=True)
class HubDay:
    """What a plan does to one hub. The stocks are of all products, and None with no limit."""

    id: str
    stock_before_kg: int | None
    shipped_kg: int
    stock_after_kg: int | None
    returns_kg: int
    holding_cost: float
    trucks_out: int
    trucks_in: int
    products: tuple[ProductDay, ...] = ()


@dataclass(frozen=True, slots=True)
class PriorityTotal:
    """As rule 8 counts them: an order with no weight is 1 kg."""

    priority: int
    served_kg: int
    unserved_kg: int
    # Under rationing, the shares of the orders on no route. Others may have been given them.
    shares_left_out_kg: int = 0


@dataclass(frozen=True, slots=True)
class Totals:
    distance_km: float
    transport_cost: float
    holding_cost: float
    carbon_cost: float
    total_cost: float
    co2_kg: float
    delivered_kg: int
    picked_up_kg: int
    unserved_kg: int
    trucks: int
    # The highest first. Empty where the tonnes above say it all.
    priorities: tuple[PriorityTotal, ...] = ()
    wage_cost: float = 0.0  # part of `transport_cost`

    @property
    def running_cost(self) -> float:
        """The rest of `transport_cost`: the km, and the trucks' fixed costs."""
        return self.transport_cost - self.wage_cost

    @property
    def served_kg(self) -> int:
        return self.delivered_kg + self.picked_up_kg


class Distances(NamedTuple):
    """Where a plan's km came from."""

    source: Literal["estimated", "osrm", "table"]
    fetched_at: dt.datetime | None = None  # from OSRM
    estimated_sites: tuple[str, ...] = ()  # whose legs are estimates, though the rest are not


_ESTIMATED = Distances("estimated")


@dataclass(frozen=True, slots=True)
class Plan:
    routes: tuple[Route, ...]
    unserved: tuple[Unserved, ...]
    hubs: tuple[HubDay, ...]
    totals: Totals
    currency: str
    warnings: tuple[PlanWarning, ...] = ()
    distances: Distances = _ESTIMATED
    # How the plan was found. `evaluate` leaves these to whoever made the tours.
    status: Status = "feasible"
    method: str = ""
    method_reason: str = ""
    lower_bound: float | None = None
    solve_seconds: float = 0.0
    vehicles: tuple[VehicleDuty, ...] = ()  # empty in a plan of 0.1.0
    now_min: int | None = None  # in a plan of the rest of a day

    @property
    def cut_visits(self) -> set[VisitId]:
        """Those that are served with less than they asked for, by rationing."""
        return {(order.key, order.part) for order in self.unserved if order.rationed}


def with_figures(plan: Plan, evaluated: Plan) -> Plan:
    """The plan's account of how it was found, with the routes and figures of the other."""
    figures = ("routes", "vehicles", "unserved", "hubs", "totals", "warnings")
    return replace(plan, **{name: getattr(evaluated, name) for name in figures})
