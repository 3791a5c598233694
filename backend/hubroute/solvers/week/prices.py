"""What shipping a kg from each pool on each day costs the week, as the routing searches see it."""

import math
from typing import NamedTuple

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Ints, Mask
from hubroute.solvers.week.stock_network import NO_LIMIT, StockNetwork


class Prices(NamedTuple):
    """By pool and day."""

    own: Floats  # of a kg that is there: less than 0, since it is no longer held
    own_kg: Floats  # that can be shipped up to that day with no transfer
    brought: Floats  # what each further kg adds. Infinite if none can come
    most_kg: Floats  # that can be shipped up to that day at all
    has_safety: Mask  # `own_kg` leaves a safety stock

    def marginal(self, so_far_kg: Ints) -> Floats:
        needs_more = (so_far_kg > self.own_kg).any(axis=1, keepdims=True)
        by_the_end = np.where(np.isfinite(self.brought), self.brought, self.brought[:, -1:])
        return self.own + np.where(needs_more & np.isfinite(by_the_end), by_the_end, 0)


def prices(stock: StockNetwork, shipped_kg: Ints, flow_kg: Ints | None = None) -> Prices:
    """With no flow, any lane may be used, and each kg pays its share of a full departure.

    With one, its departures are paid for, and no others are made.
    """
    holding, nights = stock.holding_per_kg, stock.nights
    own_kg = stock.so_far_kg(stock.supply_kg).astype(float)
    has_spare = (stock.overnight_kg(shipped_kg, stock.no_flow) > stock.safety_kg)[:, -1]
    loads_kg = None if flow_kg is None else stock.service_kg(flow_kg)
    brought = np.full(own_kg.shape, math.inf)
    for at, origin, destination in sorted(stock.arcs, key=lambda a: stock.services[a.service].day):
        service = stock.services[at]
        per_kg = service.cost_per_kg + holding[destination] * nights[destination, service.arrives]
        if loads_kg is None:
            load_kg = min(service.capacity_kg, max(shipped_kg[destination].sum(), 1))
            per_kg += service.cost_per_departure / load_kg
        elif not loads_kg[at]:
            continue
        if origin != NO_LIMIT:
            per_kg -= holding[origin] * (nights[origin, service.day] - 1)
            per_kg += 0 if has_spare[origin] else brought[origin, service.day]
        later = brought[destination, service.arrives :][: nights[destination, service.arrives]]
        np.minimum(later, max(per_kg, 0), out=later)
    most_kg = np.where(np.isfinite(brought), math.inf, own_kg)
    if flow_kg is not None:
        kept_kg = np.minimum(stock.safety_kg, stock.overnight_kg(shipped_kg, flow_kg).clip(0))
        most_kg = _most_kg(stock, shipped_kg, flow_kg) - kept_kg * np.isfinite(brought)
    own_kg = (own_kg - stock.safety_kg).clip(0)
    return Prices(-holding[:, None] * nights, own_kg, brought, most_kg, stock.safety_kg > 0)


def _most_kg(stock: StockNetwork, shipped_kg: Ints, flow_kg: Ints) -> Floats:
    """With each departure filled from what its origin can spare, of the products that it has."""
    filled_kg, loads_kg = flow_kg.copy(), stock.service_kg(flow_kg)
    for at in np.flatnonzero(flow_kg):
        service, origin, _ = stock.arcs[at]
        terms, load_kg = stock.services[service], loads_kg[service]
        room_kg = min(terms.departures(load_kg) * terms.capacity_kg - load_kg, load_kg)
        room_kg *= flow_kg[at] / load_kg
        if origin != NO_LIMIT:
            spare_kg = stock.spare_kg(shipped_kg, filled_kg, terms.day, safely=True)
            room_kg = min(room_kg, spare_kg[origin] / 2)
        filled_kg[at] += int(max(room_kg, 0))
    return stock.overnight_kg(stock.nothing, filled_kg).astype(float)
