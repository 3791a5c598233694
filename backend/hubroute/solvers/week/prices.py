"""What shipping a kg from each pool on each day costs the week, as the routing searches see it."""

import math
from typing import NamedTuple

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Ints
from hubroute.solvers.week.stock_network import NO_LIMIT, StockNetwork


class Prices(NamedTuple):
    """By pool and day."""

    own: Floats  # of a kg that is there: less than 0, since it is no longer held
    own_kg: Floats  # that can be shipped up to that day with no transfer
    brought: Floats  # what each further kg adds. Infinite if none can come
    most_kg: Floats  # that can be shipped up to that day at all

    def marginal(self, shipped_kg: Ints) -> Floats:
        needs_more = (shipped_kg.cumsum(axis=1) > self.own_kg).any(axis=1, keepdims=True)
        by_the_end = np.where(np.isfinite(self.brought), self.brought, self.brought[:, -1:])
        return self.own + np.where(needs_more & np.isfinite(by_the_end), by_the_end, 0)


def prices(stock: StockNetwork, shipped_kg: Ints, flow_kg: Ints | None = None) -> Prices:
    """With no flow, any lane may be used, and each kg pays its share of a full departure.

    With one, its departures are paid for, and no others are made.
    """
    holding, own_kg = stock.holding_per_kg, stock.supply_kg.cumsum(axis=1).astype(float)
    nights = stock.days - np.arange(stock.days)
    has_spare = stock.supply_kg.sum(axis=1) > shipped_kg.sum(axis=1)
    loads_kg = None if flow_kg is None else stock.service_kg(flow_kg)
    brought = np.full(own_kg.shape, math.inf)
    for at, origin, destination in sorted(stock.arcs, key=lambda a: stock.services[a.service].day):
        service = stock.services[at]
        per_kg = service.cost_per_kg + holding[destination] * nights[service.arrives]
        if loads_kg is None:
            load_kg = min(service.capacity_kg, max(shipped_kg[destination].sum(), 1))
            per_kg += service.cost_per_departure / load_kg
        elif not loads_kg[at]:
            continue
        if origin != NO_LIMIT:
            per_kg -= holding[origin] * (nights[service.day] - 1)
            per_kg += 0 if has_spare[origin] else brought[origin, service.day]
        later = brought[destination, service.arrives :]
        np.minimum(later, max(per_kg, 0), out=later)
    most_kg = np.where(np.isfinite(brought), math.inf, own_kg)
    if flow_kg is not None:
        most_kg = _most_kg(stock, shipped_kg, flow_kg)
    return Prices(-holding[:, None] * nights, own_kg, brought, most_kg)


def _most_kg(stock: StockNetwork, shipped_kg: Ints, flow_kg: Ints) -> Floats:
    """With each departure filled from what its origin can spare, of the products that it has."""
    filled_kg, loads_kg = flow_kg.copy(), stock.service_kg(flow_kg)
    for at in np.flatnonzero(flow_kg):
        service, origin, _ = stock.arcs[at]
        terms, load_kg = stock.services[service], loads_kg[service]
        room_kg = min(terms.departures(load_kg) * terms.capacity_kg - load_kg, load_kg)
        room_kg *= flow_kg[at] / load_kg
        if origin != NO_LIMIT:
            room_kg = min(
                room_kg, stock.overnight_kg(shipped_kg, filled_kg)[origin, terms.day :].min() / 2
            )
        filled_kg[at] += int(max(room_kg, 0))
    return stock.overnight_kg(stock.nothing, filled_kg).astype(float)
