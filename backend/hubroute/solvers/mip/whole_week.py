"""A whole week as one model: set packing over vehicles' days, the stock flow, and the trucks' flow.

It is solved for the tonnes of each priority in turn, for the safety stocks, and then for the cost.
"""

import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import numpy as np
import pyomo.core as pyo

from hubroute.solvers.instance import ANY_HUB
from hubroute.solvers.mip.general import minimise
from hubroute.solvers.mip.messages import Message, Solved
from hubroute.solvers.mip.model import Variable, linear
from hubroute.solvers.mip.stock_flow import TIE_BREAK_PER_T, StockFlow, cheapest_flow
from hubroute.solvers.week.tasks import Exact, ExactTask, FlowTask

Terms = list[tuple[float, Variable]]


def prove(task: FlowTask | ExactTask, send: Callable[[Message], None]) -> bool:
    """The entry of the model's process."""
    send(Solved(cheapest_flow(task) if isinstance(task, FlowTask) else best_week(task)))
    return False


def best_week(task: ExactTask) -> Exact | None:
    ends_s, visits, model = time.monotonic() + task.seconds, task.visits, pyo.ConcreteModel()
    model.chosen = pyo.Var(range(len(task.columns)), domain=pyo.Binary)
    model.rows = pyo.ConstraintList()
    serving: dict[tuple[int, int], list[Variable]] = defaultdict(list)  # by visit and day
    shipped: dict[tuple[int, ...], Terms] = defaultdict(list)
    for column, chosen in zip(task.columns, model.chosen.values(), strict=True):
        for tour in column.tours:
            for visit in tour.visits:
                serving[visit, column.day].append(chosen)
                pool = int(task.stock.pool_of[tour.start_hub, visits.product[visit]])
                shipped[pool, column.day].append((visits.delivery_kg[visit] / 1000, chosen))
    flow = StockFlow(
        model, task.stock, lambda *cell: linear(shipped[cell]), visits.delivery_kg.sum() / 1000
    )
    costs = [
        (column.cost, x) for column, x in zip(task.columns, model.chosen.values(), strict=True)
    ]
    cost = flow.cost + linear([*costs, *_order_days(model, task, serving), *_trucks(model, task)])
    model.goal, proven = pyo.Objective(expr=0), True
    for priority in sorted({visits.priority[visit] for visit, _ in serving}, reverse=True):
        served_kg = linear(
            (visits.weight_kg[visit], chosen)
            for (visit, _), own in serving.items()
            for chosen in own
            if visits.priority[visit] == priority
        )
        model.goal.set_value(-served_kg)
        if (is_most := minimise(model, ends_s - time.monotonic())) is None:
            return None
        proven &= is_most
        model.rows.add(served_kg >= round(pyo.value(served_kg)) - 0.5)
    if task.stock.safety_kg.any():
        model.goal.set_value(flow.below_safety_t)
        if (is_safest := minimise(model, ends_s - time.monotonic())) is None:
            return None
        proven &= is_safest
        model.rows.add(flow.below_safety_t <= round(pyo.value(flow.below_safety_t), 3))
    model.goal.set_value(cost)
    if (is_least := minimise(model, ends_s - time.monotonic(), 0, [*model.flow.values()])) is None:
        return None
    taken = [at for at, chosen in model.chosen.items() if (chosen.value or 0) > 0.5]
    tie_break = TIE_BREAK_PER_T * flow.flow_kg().sum() / 1000
    return Exact(taken, flow.flow_kg(), pyo.value(cost) - tie_break, proven and is_least)


def _order_days(
    model: Any, task: ExactTask, serving: dict[tuple[int, int], list[Variable]]
) -> Iterator[tuple[float, Variable]]:
    """An order has one day, on which each of its parts is served at most once."""
    visits = task.visits
    one_visit = {(int(visits.order[visit]), day): visit for visit, day in serving}
    model.on_day = pyo.Var(list(one_visit), domain=pyo.Binary)
    for (visit, day), own in serving.items():
        model.rows.add(sum(own) <= model.on_day[visits.order[visit], day])
    by_order = defaultdict(list)
    for (order, day), visit in one_visit.items():
        by_order[order].append(model.on_day[order, day])
        yield visits.late_cost[visit] * (day - visits.due_day[visit]), model.on_day[order, day]
    for own in by_order.values():
        model.rows.add(sum(own) <= 1)


def _trucks(model: Any, task: ExactTask) -> Iterator[tuple[float, Variable]]:
    """A truck leaves a hub only if it is there: in the morning, and for an empty run at night."""
    starts, ends = defaultdict(list), defaultdict(list)
    for (day, tours, _), chosen in zip(task.columns, model.chosen.values(), strict=True):
        starts[tours[0].truck, tours[0].start_hub, day].append(chosen)
        ends[tours[0].truck, tours[-1].end_hub, day].append(chosen)
    hubs, days = range(len(task.stock.pool_of)), range(task.stock.days)
    model.trucks = pyo.VarList(domain=pyo.NonNegativeIntegers)
    for kind, (begin, run_cost) in enumerate(zip(task.starts, task.run_costs, strict=True)):
        based, free = Counter(begin), [model.trucks.add() for _ in hubs]
        model.rows.add(sum(free) <= based[ANY_HUB])
        at = [based[hub] + free[hub] for hub in hubs]
        for day in days:
            settled = [(start, end) for own, start, end in task.settled[kind] if own == day]
            if out := [chosen for hub in hubs for chosen in starts[kind, hub, day]]:
                model.rows.add(sum(out) <= int(task.available[kind, day]))
            for hub in hubs:
                leaving = sum(starts[kind, hub, day]) + sum(a == hub for a, _ in settled)
                model.rows.add(leaving <= at[hub])
                at[hub] = at[hub] + sum(ends[kind, hub, day]) + sum(b == hub for _, b in settled)
                at[hub] = at[hub] - leaving
            can_run = task.first_night <= day < days[-1]
            ways = np.argwhere(np.isfinite(run_cost)).tolist() if can_run else []
            runs = {(a, b): model.trucks.add() for a, b in ways if a != b}
            yield from ((run_cost[way], run) for way, run in runs.items())
            for hub in hubs:
                leaving = sum(run for (a, _), run in runs.items() if a == hub)
                model.rows.add(leaving <= at[hub])
                at[hub] = at[hub] - leaving + sum(run for (_, b), run in runs.items() if b == hub)
    for hub, day in product(hubs, days) if task.is_balanced else ():
        kinds = range(len(task.starts))
        out, back = ([x for k in kinds for x in side[k, hub, day]] for side in (starts, ends))
        if out or back:
            model.rows.add(sum(out) - sum(back) == 0)
