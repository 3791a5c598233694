"""One day of one network: the sites, the fleet and the rates."""

import datetime as dt
import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.amounts import NO_UNITS, Amounts, Units, amount_text
from hubroute.domain.duty import BreakRule, DutyTerms, limit_min
from hubroute.domain.lanes import Lane
from hubroute.domain.orders import Order, OrderKey, Product, Visit, common_windows
from hubroute.domain.orders import Window as Window
from hubroute.domain.splitting import split_by_fleet, split_equally
from hubroute.domain.underway import NOTHING_YET, Underway
from hubroute.domain.units import tonnes_text

NetworkRule = Literal["open", "balanced", "closed"]
DistanceSource = Literal["estimated", "osrm"]
# Square, hubs first and then retailers. Infinity means no road.
Matrix = NDArray[np.float64]
# What a truck with no `capacity` may carry: the most that one could be given.
NO_WEIGHT_LIMIT_KG = 10**12


@dataclass(frozen=True, slots=True)
class Settings:
    """The default rates are those of Kantasa-ard et al. (2023), section 5.2."""

    network: NetworkRule = "open"
    cost_per_km: float = 0.053
    currency: str = "EUR"
    speed_kmh: float = 60.0
    driving_hours: float | None = 8.0
    fuel_l_per_km: float = 0.3462
    co2_g_per_l: float = 2621.0
    carbon_price: float = 0.0  # per tonne of CO2
    detour_factor: float = 1.3
    distances: DistanceSource = "estimated"
    truck_time_factor: float = 1.25  # on OSRM's times, which are a car's
    day: Window | None = None
    timezone: str = "UTC"
    split_oversize: bool = False
    split_by_fleet: bool = False  # how `split_oversize` cuts
    rationing: bool = False
    breaks: BreakRule | None = None
    carry_over: bool = False  # hubs' stock, from one day of a network to the next
    wtw_co2e_g_per_l: float | None = None  # only the report reads it

    @property
    def driving_limit_min(self) -> float:
        return limit_min(self.driving_hours)

    @property
    def day_start_min(self) -> float:
        return self.day.opens_min if self.day else 0.0

    @property
    def day_end_min(self) -> float:
        return self.day.closes_min if self.day else math.inf


@dataclass(frozen=True, slots=True)
class Hub:
    id: str
    name: str | None = None
    lat: float | None = None
    lon: float | None = None
    stock_kg: int | None = None  # serves every product
    holding_cost_per_t: float = 0.0
    stocks_kg: Amounts[int] | None = None  # by product, in place of `stock_kg`
    address: str | None = None
    notes: str | None = None
    service_min: float = 0.0  # loading, before each route
    window: Window | None = None
    docks: int | None = None  # trucks that it loads at once
    # Only a week reads the rest.
    storage_kg: int | None = None  # that fit overnight
    overflow_cost_per_t: float = 0.0  # for each night beyond that
    safety_stock_kg: int | None = None  # to be left at the week's end
    safety_stocks_kg: Amounts[int] | None = None  # the same, beside `stocks_kg`

    @property
    def total_stock_kg(self) -> int | None:
        """None is no limit, and then nothing is held."""
        return self.stock_kg if self.stocks_kg is None else sum(self.stocks_kg.values())


@dataclass(frozen=True, slots=True)
class Retailer:
    id: str
    name: str | None = None
    lat: float | None = None
    lon: float | None = None
    delivery_kg: int = 0
    pickup_kg: int = 0
    service_min: float = 0.0
    window: Window | None = None
    product: str | None = None  # this and the units are of its own figures
    delivery_units: Units = NO_UNITS
    pickup_units: Units = NO_UNITS
    needs: tuple[str, ...] = ()  # this and the priority are of all its orders
    priority: int = 0
    address: str | None = None
    notes: str | None = None
    windows: tuple[Window, ...] = ()  # in place of `window`

    @property
    def all_windows(self) -> tuple[Window, ...]:
        """Empty is any time."""
        return self.windows or ((self.window,) if self.window else ())

    @property
    def own_order(self) -> Order:
        """Its own figures, which may be empty."""
        weights_kg, units = (
            (self.delivery_kg, self.pickup_kg),
            (self.delivery_units, self.pickup_units),
        )
        return Order(None, self.id, None, self.product, *weights_kg, *units)


@dataclass(frozen=True, slots=True)
class Truck:
    """A type of truck. A rate left as None is the settings'."""

    id: str
    capacity_kg: int | None = None  # None: only its `limits` hold
    count: int = 1
    start_hub: str | None = None
    fixed_cost: float = 0.0
    range_km: float | None = None
    co2_g_per_km: float | None = None
    cost_per_km: float | None = None
    fuel_l_per_km: float | None = None
    limits: Units = NO_UNITS  # a unit that is not named has no limit
    skills: tuple[str, ...] = ()
    fuel_l_per_km_full: float | None = None
    max_trips: int = 1
    end_hub: str | None = None
    shift: Window | None = None
    fixed_start: bool = False  # duty begins with the shift, whenever the first loading does
    duty_hours: float | None = None
    cost_per_hour: float = 0.0
    overtime_after_hours: float | None = None
    overtime_cost_per_hour: float | None = None
    breaks: BreakRule | None = None
    registrations: tuple[str, ...] = ()  # of some or all of its trucks; no rule reads them
    wtw_co2e_g_per_km: float | None = None  # only the report reads it

    @property
    def max_load_kg(self) -> int:
        """Its capacity, for arithmetic. Never show it: it may stand for no limit."""
        return NO_WEIGHT_LIMIT_KG if self.capacity_kg is None else self.capacity_kg

    @property
    def size_text(self) -> str:
        """Such as "8 t" or "8 t, 30 cages"."""
        weight = [] if self.capacity_kg is None else [tonnes_text(self.capacity_kg)]
        return ", ".join([*weight, *(amount_text(n, unit) for unit, n in self.limits.items())])

    def suits(self, visit: Visit) -> bool:
        """It has every skill that the visit needs."""
        return visit.needs.issubset(self.skills)

    def duty_terms(self, settings: Settings) -> DutyTerms:
        opens_min, closes_min = self.shift or (0.0, math.inf)
        rule = self.breaks or settings.breaks
        if not (rule and rule.applies):
            rule = _NO_BREAKS
        overtime = None if self.overtime_after_hours is None else self.overtime_cost_per_hour
        return DutyTerms(
            shift_start_min=max(opens_min, settings.day_start_min),
            shift_end_min=min(closes_min, settings.day_end_min),
            fixed_start=self.fixed_start,
            duty_limit_min=limit_min(self.duty_hours),
            cost_per_min=self.cost_per_hour / 60,
            overtime_after_min=limit_min(None if overtime is None else self.overtime_after_hours),
            overtime_cost_per_min=(overtime or 0.0) / 60,
            break_min=rule.minutes,
            break_after_driving_min=limit_min(rule.after_driving_hours),
            break_after_work_min=limit_min(rule.after_work_hours),
        )

    def rate_per_km(self, settings: Settings) -> float:
        return settings.cost_per_km if self.cost_per_km is None else self.cost_per_km

    def litres_per_km(self, settings: Settings) -> float:
        return settings.fuel_l_per_km if self.fuel_l_per_km is None else self.fuel_l_per_km

    def co2_kg_per_km(self, settings: Settings) -> float:
        """When it is empty."""
        if self.co2_g_per_km is not None:
            return self.co2_g_per_km / 1000
        return self.litres_per_km(settings) * settings.co2_g_per_l / 1000

    def co2_kg_per_kg_km(self, settings: Settings) -> float:
        """What each kg aboard adds to that."""
        if self.fuel_l_per_km_full is None or self.co2_g_per_km is not None:
            return 0.0
        extra_l_per_km = self.fuel_l_per_km_full - self.litres_per_km(settings)
        return extra_l_per_km / self.max_load_kg * settings.co2_g_per_l / 1000


@dataclass(frozen=True, slots=True)
class Driver:
    """Someone whom a planner can give a day's vehicle. No rule reads it."""

    id: str
    name: str | None = None
    phone: str | None = None


@dataclass(frozen=True, slots=True)
class Roads:
    """Says that a problem's matrices came from OSRM."""

    fetched_at: dt.datetime  # of the oldest answer among them
    off_road_m: Mapping[str, float]  # by id, the sites that lie far from a road
    refresh_failed: bool = False


# Compared by identity: arrays have no single truth value.
@dataclass(frozen=True, eq=False)
class Problem:
    """A day to plan. It is taken as valid: `read_problem` makes the checks."""

    hubs: tuple[Hub, ...]
    retailers: tuple[Retailer, ...]
    trucks: tuple[Truck, ...]
    settings: Settings = field(default_factory=Settings)
    name: str | None = None
    distances_km: Matrix | None = None
    durations_min: Matrix | None = None
    roads: Roads | None = field(default=None, kw_only=True)
    # Ids of sites whose legs in a given table are estimates, as those of a site added later.
    estimated_sites: tuple[str, ...] = field(default=(), kw_only=True)
    # Ids of sites that have moved, while a given table still holds their old legs.
    moved_sites: tuple[str, ...] = field(default=(), kw_only=True)
    products: tuple[Product, ...] = field(default=(), kw_only=True)
    # Beside the retailers' own figures. `all_orders` has both.
    orders: tuple[Order, ...] = field(default=(), kw_only=True)
    drivers: tuple[Driver, ...] = field(default=(), kw_only=True)
    lanes: tuple[Lane, ...] = field(default=(), kw_only=True)  # only a week reads them
    # What has happened, in a plan from now. It is stored apart, and no problem document has it.
    underway: Underway | None = field(default=None, kw_only=True)

    def __setstate__(self, state: dict[str, object]) -> None:
        """A pickle may hold an earlier release's cached properties, which are worked out again."""
        vars(self).update(
            {name: state[name] for name in state if name in self.__dataclass_fields__}
        )

    @property
    def needs_roads(self) -> bool:
        """It cannot be solved until its distances have been fetched."""
        return self.settings.distances == "osrm" and self.distances_km is None

    @property
    def so_far(self) -> Underway:
        return self.underway or NOTHING_YET

    @cached_property
    def sites(self) -> tuple[Hub | Retailer, ...]:
        """Every site, in the order of the matrices' rows."""
        return (*self.hubs, *self.retailers)

    @cached_property
    def site_row(self) -> dict[str, int]:
        return {site.id: row for row, site in enumerate(self.sites)}

    @cached_property
    def product_by_id(self) -> dict[str | None, Product]:
        return {product.id: product for product in self.products}

    @cached_property
    def largest_capacity_kg(self) -> int:
        return max((truck.max_load_kg for truck in self.trucks if truck.count), default=0)

    @cached_property
    def limited_units(self) -> tuple[str, ...]:
        """The units that some order has, and that some truck has a limit in."""
        if not (limited := {unit for truck in self.trucks if truck.count for unit in truck.limits}):
            return ()
        loads = (visit.peak_units for visit in self.asked_visits)
        return tuple(sorted({unit for load in loads for unit in load if load[unit]} & limited))

    @cached_property
    def all_orders(self) -> tuple[Order, ...]:
        """What the day asks for: the retailers' own figures, then `orders`. None is empty."""
        own = (shop.own_order for shop in self.retailers)
        return tuple(order for order in (*own, *self.orders) if not order.is_empty)

    @cached_property
    def order_by_key(self) -> dict[OrderKey, Order]:
        """Of its visits. Where one is fixed, the quantities are only that visit's."""
        return {visit.order.key: visit.order for visit in self.asked_visits}

    def whole_visit(self, order: Order) -> Visit:
        index = self.site_row[order.site] - len(self.hubs)
        shop, product = self.retailers[index], self.product_by_id.get(order.product, _NO_PRODUCT)
        windows = common_windows(shop.all_windows, order.window)
        return Visit(
            order,
            index,
            order.delivery_kg,
            order.pickup_kg,
            product.with_units(order.delivery_kg, order.delivery_units),
            product.with_units(order.pickup_kg, order.pickup_units),
            Window(windows[0].opens_min, windows[-1].closes_min) if windows else None,
            frozenset(shop.needs + product.needs + order.needs),
            shop.priority if order.priority is None else order.priority,
            windows=windows if len(windows) > 1 else (),
        )

    def visit_count(self, retailer: Retailer | Order) -> int:
        """How many visits serve an order, or a retailer's own figures."""
        order = retailer.own_order if isinstance(retailer, Retailer) else retailer
        if order.is_empty or not self.settings.split_oversize:
            return int(not order.is_empty)
        return self._visit_counts[order.key]

    @cached_property
    def _visit_counts(self) -> Counter[OrderKey]:
        return Counter(visit.order.key for visit in self.asked_visits)

    @cached_property
    def asked_visits(self) -> tuple[Visit, ...]:
        """The orders, with each oversize one in its parts."""
        fixed = [replace(self.whole_visit(v.order), part=v.part) for v in self.so_far.visits]
        taken = {visit.order.key for visit in fixed}
        orders = (o for o in self.all_orders if o.key not in taken) if taken else self.all_orders
        wholes = tuple(map(self.whole_visit, orders))
        if not self.settings.split_oversize:
            return (*fixed, *wholes)
        split = split_by_fleet if self.settings.split_by_fleet else split_equally
        return (*fixed, *split(wholes, self.trucks))

    @cached_property
    def visits(self) -> tuple[Visit, ...]:
        """`asked_visits`, with any cuts that rationing makes. Tours hold indexes into these."""
        if not self.settings.rationing or self.needs_roads:
            return self.asked_visits
        # Imported here: shares depend on the rules, which import this module.
        from hubroute.domain.rationing.shares import rationed

        return rationed(self)

    def visit_row(self, visit: int) -> int:
        return len(self.hubs) + self.visits[visit].retailer

    def with_visits(self, visits: Iterable[Visit]) -> "Problem":
        """The same day, to be driven with these visits in place of those that its orders give.

        `dataclasses.replace` keeps them, but its document does not.
        """
        own = {each.name: getattr(self, each.name) for each in fields(Problem)}
        return _WithVisits(**own, given=tuple(visits))


@dataclass(frozen=True, eq=False)
class _WithVisits(Problem):
    given: tuple[Visit, ...] = ()

    @cached_property
    def visits(self) -> tuple[Visit, ...]:
        return self.given

    @cached_property
    def asked_visits(self) -> tuple[Visit, ...]:
        return tuple(visit.uncut for visit in self.given)


_NO_PRODUCT = Product("")
_NO_BREAKS = BreakRule()
