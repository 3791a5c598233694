"""The exact model's task: every vehicle's day that a best week could need."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from hubroute.domain.amounts import Amounts
from hubroute.domain.outage import Available, Outage
from hubroute.domain.problem import Problem
from hubroute.solvers.instance import Instance
from hubroute.solvers.mip.enumeration import Routes, enumerate_routes
from hubroute.solvers.mip.vehicle_days import Allowance, enumerate_days
from hubroute.solvers.week.fleet import Fleet
from hubroute.solvers.week.instance import WeekInstance
from hubroute.solvers.week.tasks import Column, ExactTask, Visits

PATHS_PER_DAY = 60
DOUBT = 10


class _TooMany(Exception):
    pass


def exact_task(
    instance: WeekInstance, fleet: Fleet, most: int, give_up: Callable[[], bool]
) -> ExactTask | None:
    """None if there are more than `most` columns. Its `seconds` are still to be set."""
    columns: list[Column] = []
    try:
        for day in range(instance.days):
            out = Outage(hubs=instance.terms[day].outage.hubs)
            for problem in _problems(instance, day):
                available = Available(problem, out)
                columns += _columns(instance, available, day, most - len(columns), give_up)
    except _TooMany:
        return None
    whole = instance.whole
    visits = Visits(
        *(instance.order_of, whole.delivery_kg, whole.weight_kg, whole.priority),
        *(instance.product, instance.due_day, instance.late_cost),
    )
    starts = [[hub for _, hub in trucks] for trucks in fleet.trucks]
    no_road = np.isinf(fleet.hub_km)
    costs = [
        np.where(no_road, np.inf, t.cost_per_km * np.where(no_road, 0, fleet.hub_km))
        for t in fleet.types
    ]
    is_balanced = whole.network == "balanced"
    settled = [[duty[:3] for duty in own] for own in fleet.settled]
    trucks = (starts, costs, settled, fleet.available, fleet.first_night)
    return ExactTask(instance.stock, visits, columns, *trucks, is_balanced, 0.0)


def _problems(instance: WeekInstance, day: int) -> Iterator[Problem]:
    """One for each start hub, with all the stock that the day could need.

    It is balanced, since a day's enumeration would otherwise keep only the nearest end hub.
    """
    may_come = instance.may_come[:, day]
    orders = tuple(instance.orders[at] for at in np.unique(instance.order_of[may_come]))
    problem, ample_kg = instance.problem, int(instance.whole.delivery_kg.sum())
    by_product = Amounts((product.id, ample_kg) for product in problem.products)
    hubs = tuple(
        replace(hub, holding_cost_per_t=0, stock_kg=ample_kg)
        if hub.stocks_kg is None
        else replace(hub, holding_cost_per_t=0, stocks_kg=by_product)
        for hub in instance.week.problem.hubs
    )
    settings = problem.settings
    settings = settings if settings.network == "closed" else replace(settings, network="balanced")
    like = (problem.trucks[vtype.trucks[0]] for vtype in instance.whole.vehicle_types)
    fleet = [replace(truck, count=1) for truck in like]
    for hub in hubs if orders else ():
        trucks = tuple(replace(truck, start_hub=hub.id) for truck in fleet)
        yield replace(problem, hubs=hubs, orders=orders, settings=settings, trucks=trucks)


def _columns(
    week: WeekInstance, available: Available, day: int, most: int, give_up: Callable[[], bool]
) -> Iterator[Column]:
    instance = Instance(problem := available.problem)
    instance.all_stock_counts = True
    if not (instance.visit_count and instance.vehicle_types):
        return
    routes: Routes | None
    if instance.has_driver_rules:
        routes = enumerate_days(instance, Allowance(most, PATHS_PER_DAY * most, DOUBT), give_up)
    else:
        routes = enumerate_routes(instance, most, give_up)
    if routes is None:
        raise _TooMany
    at = [week.visit_at[problem.visits[index].id] for index in instance.problem_visits]
    for row in range(routes.size):
        widened = map(available.widen, routes.tours(row))
        tours = [it._replace(visits=tuple(at[v] for v in it.visits)) for it in widened]
        # Types that differ on other days may be one on this day.
        for kind in instance.vehicle_types[routes.vehicle_type[row]].trucks:
            yield Column(day, [it._replace(truck=kind) for it in tours], float(routes.cost[row]))
