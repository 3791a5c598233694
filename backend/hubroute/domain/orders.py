"""Orders and products, and the visits that serve them."""

import datetime as dt
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from hubroute.domain.amounts import (
    NO_UNITS,
    UNIT_DECIMALS,
    Amounts,
    Units,
    is_counted,
    peak,
    total,
    units_text,
)
from hubroute.domain.units import tonnes_text

HIGHEST_PRIORITY = 9
# Sites share changes of level, so any new row of history moves every prediction a little.
PREDICTION_DRIFT = 0.05
Side = tuple[int, Units]  # a delivery or a pickup, in kg and in units


class Window(NamedTuple):
    opens_min: int
    closes_min: int


def common_windows(site: Sequence[Window], own: Window | None) -> tuple[Window, ...]:
    """The times in both a site's windows and an order's: in order, and none touching the next.

    Empty is any time. Where they never meet, it is one window that closes before it opens.
    """
    if not (site and (own or len(site) > 1)):
        return (own,) if own else tuple(site)
    both = [Window(max(w[0], own[0]), min(w[1], own[1])) if own else w for w in sorted(site)]
    merged: list[Window] = []
    for window in (each for each in both if each.opens_min <= each.closes_min):
        if merged and window.opens_min <= merged[-1].closes_min:
            merged[-1] = Window(merged[-1].opens_min, max(merged[-1].closes_min, window.closes_min))
        else:
            merged.append(window)
    return tuple(merged or both[:1])


def in_pieces(unit: str, amount: float) -> float:
    """A begun cage is a cage."""
    amount = round(amount, UNIT_DECIMALS)
    return math.ceil(amount) if is_counted(unit) else amount


@dataclass(frozen=True, slots=True)
class Product:
    id: str
    name: str | None = None
    needs: tuple[str, ...] = ()
    units_per_t: Units = NO_UNITS

    def with_units(self, kg: int, given: Units) -> Units:
        """The given units, and what this weight takes of each other one."""
        if not (kg and self.units_per_t):
            return given
        taken = {unit: in_pieces(unit, n * kg / 1000) for unit, n in self.units_per_t.items()}
        return Amounts({**taken, **given})


class OrderKey(NamedTuple):
    """Names an order within its day."""

    site: str
    order: str | None = None
    firm: str | None = None


@dataclass(frozen=True, slots=True)
class Order:
    """Goods to deliver to one retailer, and to pick up there, as the sender gave them."""

    id: str | None  # None for a retailer's own figures
    site: str
    firm: str | None = None
    product: str | None = None
    delivery_kg: int = 0
    pickup_kg: int = 0
    delivery_units: Units = NO_UNITS
    pickup_units: Units = NO_UNITS
    service_min: float = 0.0
    window: Window | None = None
    needs: tuple[str, ...] = ()
    priority: int | None = None  # None is the retailer's
    ready_min: int | None = None  # loading for its route starts no sooner
    # Only a week reads these: it may wait until then, at this cost for each day.
    last_date: dt.date | None = None
    late_cost: float = 0.0

    @property
    def key(self) -> OrderKey:
        return OrderKey(self.site, self.id, self.firm)

    @property
    def name(self) -> str:
        """As a message names it."""
        return self.site if self.id is None else f"order {self.id} for {self.site}"

    @property
    def is_empty(self) -> bool:
        if self.delivery_kg or self.pickup_kg:
            return False
        return not (any(self.delivery_units.values()) or any(self.pickup_units.values()))


def forecast_order_id(site: str, product: str | None) -> str:
    """Of the order that stands for a site's forecast or prediction by firm or by product."""
    return f"forecast {site}" if product is None else f"forecast {site}/{product}"


def late_order_id(site: str, product: str | None, due: dt.date) -> str:
    """Of the order that stands for what was left of a site's figure on that day."""
    return product_order_id(f"late {due} {site}", product)


def product_order_id(number: str, product: str | None) -> str:
    """Of one product's share of an order that has several."""
    return number if product is None else f"{number}/{product}"


def senders_number(order_id: str, product: str | None) -> str:
    """The sender's, which stays when a revision gives the order a second product or takes it."""
    return order_id.removesuffix(product_order_id("", product)) or order_id


def is_numbered(key: OrderKey, product: str | None) -> bool:
    """It is a real order, and no forecast or standing figure."""
    return key.order not in (None, forecast_order_id(key.site, product))


@dataclass(frozen=True, slots=True)
class Visit:
    """What one truck serves whole: an order, or one part of an order that was split.

    Rules and solvers read these fields and not the order's, since here the retailer's and the
    product's are folded in.
    """

    order: Order
    retailer: int  # index into Problem.retailers
    delivery_kg: int
    pickup_kg: int
    delivery_units: Units = NO_UNITS
    pickup_units: Units = NO_UNITS
    window: Window | None = None  # closes before it opens where the two windows do not meet
    needs: frozenset[str] = frozenset()
    priority: int = 0
    part: int | None = None  # from 1; None for a whole order
    asked: "Visit | None" = None  # where rationing has cut its delivery, itself before that
    windows: tuple[Window, ...] = ()  # where it has several, which `window` then spans

    @property
    def id(self) -> tuple[OrderKey, int | None]:
        return self.order.key, self.part

    @property
    def product(self) -> str | None:
        return self.order.product

    @property
    def labels(self) -> tuple[str | None, str | None, str | None, int | None, Units, Units]:
        """What a plan's entry says of it beyond the weights, in the order of the entry's fields."""
        order = self.order
        return (
            order.id,
            order.firm,
            order.product,
            self.part,
            self.delivery_units,
            self.pickup_units,
        )

    @property
    def weight_kg(self) -> int:
        """What it adds to the tonnes served. By rule 8, units with no weight count as 1 kg."""
        return (self.delivery_kg + self.pickup_kg) or 1

    @property
    def has_delivery(self) -> bool:
        return bool(self.delivery_kg or any(self.delivery_units.values()))

    @property
    def peak_load_kg(self) -> int:
        """The most aboard a truck that serves it alone."""
        return max(self.delivery_kg, self.pickup_kg)

    @property
    def peak_units(self) -> Units:
        if not (self.delivery_units and self.pickup_units):
            return self.delivery_units or self.pickup_units
        return peak((self.delivery_units, self.pickup_units))

    @property
    def load_text(self) -> str:
        """The room that it takes, such as "4 t" or "4 t (3 cages)"."""
        weight, units = tonnes_text(self.peak_load_kg), units_text(self.peak_units)
        return f"{weight} ({units})" if units and self.peak_load_kg else units or weight

    @property
    def is_empty(self) -> bool:
        return not (self.peak_load_kg or any(self.peak_units.values()))

    @property
    def uncut(self) -> "Visit":
        return self.asked or self

    @property
    def is_withheld(self) -> bool:
        """Rationing has left it nothing, so no solver may give it a route."""
        return self.asked is not None and self.is_empty

    def cut_to(self, delivery_kg: int) -> "Visit":
        """With the delivery's units in proportion."""
        asked = self.uncut
        if delivery_kg >= asked.delivery_kg:
            return asked
        share = delivery_kg / asked.delivery_kg
        units = Amounts(
            (unit, min(amount, in_pieces(unit, share * amount)))
            for unit, amount in asked.delivery_units.items()
        )
        return replace(asked, delivery_kg=delivery_kg, delivery_units=units, asked=asked)

    def carrying(self, delivery: Side, pickup: Side) -> "Visit":
        return replace(
            self,
            delivery_kg=delivery[0],
            delivery_units=delivery[1],
            pickup_kg=pickup[0],
            pickup_units=pickup[1],
        )

    def less(self, part: "Visit") -> "Visit":
        delivery_units = total([self.delivery_units], less=part.delivery_units)
        pickup_units = total([self.pickup_units], less=part.pickup_units)
        return self.carrying(
            (self.delivery_kg - part.delivery_kg, delivery_units),
            (self.pickup_kg - part.pickup_kg, pickup_units),
        )

    # For programs written against 0.1.0, in which a visit is the tuple of these three.
    def __iter__(self) -> Iterator[int]:
        return iter((self.retailer, self.delivery_kg, self.pickup_kg))

    def __len__(self) -> int:
        return 3

    def __getitem__(self, index: int | slice) -> int | tuple[int, ...]:
        return tuple(self)[index]

    def __lt__(self, other: "Visit") -> bool:
        return tuple(self) < tuple(other)
