"""The flow of a week's stock, in Pyomo. Quantities are tonnes.

night[p, d] = night[p, d - 1] + supply + arrivals - shipped - departures >= 0, for pool p and day d
Σ flow on a service <= its capacity × its departures, which are whole
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import Any

import numpy as np
import pyomo.core as pyo

from hubroute.solvers.instance import Ints
from hubroute.solvers.mip.general import minimise
from hubroute.solvers.mip.model import Expression, Variable, linear
from hubroute.solvers.week.stock_network import NO_LIMIT, StockNetwork
from hubroute.solvers.week.tasks import Flow, FlowTask

# So that a lane which costs nothing carries only what is needed.
TIE_BREAK_PER_T = 1e-5
FLOW_GAP = 5e-4


class StockFlow:
    """`shipped(pool, day)` is a figure or an expression."""

    def __init__(
        self,
        model: Any,
        stock: StockNetwork,
        shipped: Callable[[int, int], Expression],
        most_t: float,
    ) -> None:
        self.stock, most_t = (
            stock,
            most_t + (stock.supply_kg.clip(0) + stock.safety_kg).sum() / 1000,
        )
        cells = list(product(range(len(stock.pools)), range(stock.days)))
        model.flow = pyo.Var(range(len(stock.arcs)), bounds=(0, most_t))
        model.night = pyo.Var(cells, bounds=(0, None))
        model.flow_rows = rows = pyo.ConstraintList()
        self.model, terms = model, list(self._services(model, most_t))
        moved = defaultdict(list)
        for flow, (at, origin, destination) in zip(model.flow.values(), stock.arcs, strict=True):
            service = stock.services[at]
            moved[destination, service.arrives].append((1, flow))
            terms.append((1000 * service.cost_per_kg + TIE_BREAK_PER_T, flow))
            if origin != NO_LIMIT:
                moved[origin, service.day].append((-1, flow))
                # Holding is paid on what the routes leave, before it departs.
                terms.append((1000 * stock.holding_per_kg[origin], flow))
        for pool, day in cells:
            change = linear(moved[pool, day]) + stock.supply_kg[pool, day] / 1000
            before = model.night[pool, day - 1] if day and not stock.counted[pool, day] else 0
            rows.add(model.night[pool, day] == before + change - shipped(pool, day))
            terms.append((1000 * stock.holding_per_kg[pool], model.night[pool, day]))
        model.overflow = pyo.VarList(bounds=(0, None))
        for (pools, room_kg, cost_per_kg), day in product(stock.stores, range(stock.days)):
            terms.append((1000 * cost_per_kg, beyond := model.overflow.add()))
            rows.add(beyond >= sum(model.night[pool, day] for pool in pools) - room_kg / 1000)
        model.below_safety = pyo.VarList(bounds=(0, None))
        for pool, day in np.argwhere(stock.safety_kg).tolist():
            safety_t = stock.safety_kg[pool, day] / 1000
            rows.add(model.below_safety.add() >= safety_t - model.night[pool, day])
        self.below_safety_t = sum(model.below_safety.values())
        self.cost = linear(terms) + stock.settled_cost

    def flow_kg(self) -> Ints:
        return in_kg(self.model.flow.values())

    def _services(self, model: Any, most_t: float) -> Iterator[tuple[float, Variable]]:
        model.departures, flows = pyo.VarList(domain=pyo.NonNegativeIntegers), defaultdict(list)
        for flow, arc in zip(model.flow.values(), self.stock.arcs, strict=True):
            flows[arc.service].append(flow)
        for at, own in flows.items():
            service = self.stock.services[at]
            capacity_t = min(service.capacity_kg / 1000, most_t) or 1
            departures = model.departures.add()
            departures.setub(min(service.most_departures, math.ceil(most_t / capacity_t)))
            model.flow_rows.add(sum(own) <= capacity_t * departures)
            yield service.cost_per_departure, departures


def cheapest_flow(task: FlowTask) -> Flow | None:
    stock, model = task.stock, pyo.ConcreteModel()
    cells = [(int(pool), int(day)) for pool, day in np.argwhere(task.wanted_kg)]
    model.lacking = pyo.Var(cells, bounds=(0, None))
    model.given_up = pyo.Var(cells, bounds=(0, None))
    model.rows = pyo.ConstraintList()
    for cell in cells:
        model.rows.add(model.lacking[cell] + model.given_up[cell] <= task.wanted_kg[cell] / 1000)
    for pool in {pool for pool, _ in cells}:
        own = (model.given_up[cell] for cell in cells if cell[0] == pool)
        model.rows.add(sum(own) <= task.give_kg / 1000)

    def shipped(*cell: int) -> Expression:
        less = model.lacking[cell] + model.given_up[cell] if task.wanted_kg[cell] else 0
        return (task.needed_kg[cell] + task.wanted_kg[cell]) / 1000 - less

    flow = StockFlow(model, stock, shipped, (task.needed_kg + task.wanted_kg).sum() / 1000)
    model.cost = pyo.Objective(
        expr=flow.cost + 1000 * task.give_cost_per_kg * sum(model.given_up.values())
    )
    weights = [*model.flow.values(), *model.lacking.values(), *model.given_up.values()]
    first = [list(model.lacking.values()), list(model.below_safety.values())]
    if minimise(model, task.seconds, FLOW_GAP, weights, first=first) is None:
        return None
    granted_kg = task.needed_kg + task.wanted_kg
    for less in (model.lacking, model.given_up):
        for cell, kg in zip(cells, in_kg(less.values()), strict=True):
            granted_kg[cell] -= kg
    return Flow(flow.flow_kg(), granted_kg)


def in_kg(variables: Iterable[Variable]) -> Ints:
    return np.array([round(1000 * (each.value or 0)) for each in variables], np.int64)
