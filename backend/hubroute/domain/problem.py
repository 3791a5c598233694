"""One day of one network: the sites, the fleet and the rates."""

import datetime as dt
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.orders import Order, Visit, split, whole

NetworkRule = Literal["open", "balanced", "closed"]
DistanceSource = Literal["estimated", "osrm"]
# Square, hubs first and then retailers. Infinity means no road.
Matrix = NDArray[np.float64]


class Window(NamedTuple):
    opens_min: int
    closes_min: int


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

    @property
    def driving_limit_min(self) -> float:
        return math.inf if self.driving_hours is None else 60 * self.driving_hours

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
    stock_kg: int | None = None  # None is no limit, and then nothing is held
    holding_cost_per_t: float = 0.0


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


@dataclass(frozen=True, slots=True)
class Truck:
    """A type of truck. A rate left as None is the settings'."""

    id: str
    capacity_kg: int
    count: int = 1
    start_hub: str | None = None
    fixed_cost: float = 0.0
    range_km: float | None = None
    co2_g_per_km: float | None = None
    cost_per_km: float | None = None
    fuel_l_per_km: float | None = None

    def rate_per_km(self, settings: Settings) -> float:
        return settings.cost_per_km if self.cost_per_km is None else self.cost_per_km

    def litres_per_km(self, settings: Settings) -> float:
        return settings.fuel_l_per_km if self.fuel_l_per_km is None else self.fuel_l_per_km

    def co2_kg_per_km(self, settings: Settings) -> float:
        if self.co2_g_per_km is not None:
            return self.co2_g_per_km / 1000
        return self.litres_per_km(settings) * settings.co2_g_per_l / 1000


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

    def __setstate__(self, state: dict[str, object]) -> None:
        """A pickle may hold an earlier release's cached properties, which are worked out again."""
        vars(self).update(
            {name: state[name] for name in state if name in self.__dataclass_fields__}
        )

    @property
    def needs_roads(self) -> bool:
        """It cannot be solved until its distances have been fetched."""
        return self.settings.distances == "osrm" and self.distances_km is None

    @cached_property
    def sites(self) -> tuple[Hub | Retailer, ...]:
        """Every site, in the order of the matrices' rows."""
        return (*self.hubs, *self.retailers)

    @cached_property
    def site_row(self) -> dict[str, int]:
        return {site.id: row for row, site in enumerate(self.sites)}

    @cached_property
    def largest_capacity_kg(self) -> int:
        return max((truck.capacity_kg for truck in self.trucks if truck.count), default=0)

    @cached_property
    def orders(self) -> tuple[Order, ...]:
        """What the day asks for. A retailer with neither a delivery nor a pickup has no order."""
        return tuple(
            Order(shop.id, index, shop.delivery_kg, shop.pickup_kg)
            for index, shop in enumerate(self.retailers)
            if shop.delivery_kg or shop.pickup_kg
        )

    def visit_count(self, retailer: Retailer | Order) -> int:
        """How many visits serve an order, or a retailer's own figures."""
        size_kg = max(retailer.delivery_kg, retailer.pickup_kg)
        if self.settings.split_oversize and self.largest_capacity_kg:
            return -(-size_kg // self.largest_capacity_kg)
        return int(size_kg > 0)

    @cached_property
    def visits(self) -> tuple[Visit, ...]:
        """The orders, with each oversize one in its parts. Tours hold indexes into these."""
        if not self.settings.split_oversize:
            return tuple(map(whole, self.orders))
        return tuple(
            visit for order in self.orders for visit in split(order, self.visit_count(order))
        )

    def visit_row(self, visit: int) -> int:
        return len(self.hubs) + self.visits[visit].order.retailer
