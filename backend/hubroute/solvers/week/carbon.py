"""What a higher carbon price would do to a week's transfers, with its routes as they are.

It looks between the plan and the cleanest transfers, at the price for which two neighbours cost
the same, for others that are cheaper still. So it needs no list of prices, in any currency.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace

import numpy as np

from hubroute.domain.lanes import is_rail
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import CarbonStep, Transfer, WeekPlan
from hubroute.domain.week.stock import consignments
from hubroute.domain.week.supply import supplies
from hubroute.solvers.instance import Ints
from hubroute.solvers.week.models import Models
from hubroute.solvers.week.stock_network import StockNetwork
from hubroute.solvers.week.tasks import Flow, FlowTask

MOST_SOLVES = 4
CLEANEST_WEIGHT = 20  # at its price, the transfers' CO2 costs so many times all else
LEAST_CUT = 0.005  # of the transfers' CO2, for a step to be worth showing


def carbon_steps(
    week: Week, plan: WeekPlan, seconds: float, give_up: Callable[[], bool]
) -> tuple[CarbonStep, ...]:
    """The plan's own, and then each cleaner choice. None without a rail lane, or an answer."""
    if not (plan.transfers and any(is_rail(lane.mode) for lane in week.lanes)):
        return ()
    unpriced, shipped_kg = _priced(week, 0.0), _shipped_kg(week, plan)

    def step(transfers: Sequence[Transfer]) -> CarbonStep:
        loads = consignments(week, transfers)
        rail_kg = sum(load.kg for load in loads if is_rail(load.mode))
        cost = unpriced.cost(shipped_kg, unpriced.flow_of(week, transfers))
        return CarbonStep(0.0, rail_kg, sum(load.co2_kg for load in loads), cost)

    own = step(plan.transfers)._replace(price=week.problem.settings.carbon_price)
    steps, tried = [own], set[float]()
    prices = [own.price + CLEANEST_WEIGHT * 1000 * own.cost / own.co2_kg] if own.co2_kg else []
    with closing(Models(give_up)) as models:
        while prices and len(tried) < MOST_SOLVES:
            tried.add(price := prices[0])
            stock = _priced(week, price)
            task = FlowTask(stock, shipped_kg, stock.nothing, 0, 0, seconds / MOST_SOLVES)
            flow: Flow | None = models.solve(task)
            if flow is None:
                return tuple(steps) if steps[1:] else ()
            if stock.below_safety_kg(shipped_kg, flow.flow_kg) <= plan.totals.below_safety_kg:
                steps = list(
                    _cheapest(own, [*steps[1:], step(stock.transfers(week, flow.flow_kg))])
                )
            prices = [each.price for each in steps[1:] if each.price not in tried]
    return tuple(steps)


def _cheapest(own: CarbonStep, others: Sequence[CarbonStep]) -> Iterator[CarbonStep]:
    """Each that is the cheapest at some price, with the price at which it becomes so."""
    yield (last := own)
    # One that pays at the present price only shows that the search was cut short.
    others = [
        it for it in others if 1000 * (it.cost - own.cost) > own.price * (own.co2_kg - it.co2_kg)
    ]
    while cleaner := [it for it in others if it.co2_kg < last.co2_kg - LEAST_CUT * own.co2_kg]:
        priced = (
            it._replace(
                price=max(1000 * (it.cost - last.cost) / (last.co2_kg - it.co2_kg), last.price)
            )
            for it in cleaner
        )
        yield (last := min(priced, key=lambda it: (it.price, it.co2_kg)))


def _priced(week: Week, price: float) -> StockNetwork:
    settings = replace(week.problem.settings, carbon_price=price)
    return StockNetwork(replace(week, problem=replace(week.problem, settings=settings)))


def _shipped_kg(week: Week, plan: WeekPlan) -> Ints:
    """By pool and day, without what published days ship."""
    planned = {((day.hub, day.product), day.date): day.shipped_kg for day in plan.stock}
    rows = [
        [planned[pool, date] - day.shipped_kg for date, day in zip(week.dates, own, strict=True)]
        for pool, own in supplies(week).items()
    ]
    return np.array(rows, np.int64)
