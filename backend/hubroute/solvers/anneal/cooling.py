"""How the temperature falls: in one cooling, in several rounds, or from several starts."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from hubroute.solvers.anneal.run import Run

# Temperatures, as multiples of a typical leg's cost.
VERY_HOT = 8.0
HOT = 3.0
WARM = 1.0
COOL = 0.12
COLD = 0.04
FROZEN = 0.007

# A cooling begins at most at this × the root of its iterations for each visit. It would have no
# time to put back together what more heat took apart.
HEAT_PER_ROOT_ITERATION = 0.11
# With one hub, one type of truck and no clock, a day of at least this size needs less heat.
SIMPLE_VISITS = 80
SIMPLE_HEAT = 0.45
# A larger day ends colder, since its regions are never all at their best together.
COLDER_FROM_VISITS = 300
COLDER_POWER = 0.3
WINDOWS_COLD = 2.0  # windows make legs longer than those between neighbours

# A day of n visits gains little from a cooling longer than this × n² iterations; it gets several.
ROUND_ITERATIONS = 10
MAX_ROUNDS = 30
BATCHES_PER_ROUND = 60
SHARED_BATCHES_PER_ROUND = 25
MULTI_START_SHARE = 0.45
START_ITERATIONS = 80  # for each visit in each start, at least
MAX_STARTS = 12


class Batch(NamedTuple):
    temperature: float
    share: float  # of the budget
    cooled: float  # from 0 to 1 in each round


def rounds(run: Run, until: float, *, multi_start: bool = False) -> Iterator[Batch]:
    per_visit = run.iterations_until(until) / run.instance.visit_count
    count = int(min(max(per_visit / (ROUND_ITERATIONS * run.instance.visit_count), 1), MAX_ROUNDS))
    if multi_start and count == 1:
        yield from _multi_start(run, until, per_visit)
        return
    for left in range(count, 0, -1):
        # A hot round diversifies; the warm ones between intensify.
        hot = HOT if (count - left) % 3 == 0 else WARM
        yield from cooling(run, run.spent() + (until - run.spent()) / left, hot, COLD)


def _multi_start(run: Run, until: float, iterations_per_visit: float) -> Iterator[Batch]:
    """How many long routes leave each hub is decided at high temperatures, and partly by luck.
    So make several short coolings, and finish only the best."""
    affordable = int(MULTI_START_SHARE * iterations_per_visit / START_ITERATIONS)
    starts, parts = min(affordable, MAX_STARTS), run.parallel.parts
    if starts < 2:
        yield from cooling(run, until, HOT, COLD)
        return
    if 1 < parts <= affordable:  # partitioning would hinder changes across regions
        starts = max(starts // parts, 1)
        run.parallel.restart(run.best, independent=True)
    end = run.spent() + MULTI_START_SHARE * (until - run.spent())
    for left in range(starts, 0, -1):
        yield from _batches(run, run.spent() + (end - run.spent()) / left, VERY_HOT, COOL)
    run.parallel.restart(run.best)
    for batch in cooling(run, until, WARM, COLD):
        yield batch._replace(cooled=(1 + batch.cooled) / 2)


def cooling(run: Run, until: float, hot: float, cold: float) -> Iterator[Batch]:
    """Between these temperatures, as adapted to the day and to the time that it has."""
    data, visits = run.setup.data, run.instance.visit_count
    if visits >= SIMPLE_VISITS:
        per_visit = max(run.iterations_until(until), 0) / visits
        hot = min(hot, HEAT_PER_ROOT_ITERATION * math.sqrt(per_visit))
        if not (data.has_choices or data.has_windows or run.setup.day_rules):
            hot *= SIMPLE_HEAT
        cold *= min(1.0, COLDER_FROM_VISITS / visits) ** COLDER_POWER
        cold *= WINDOWS_COLD if data.has_windows else 1
    return _batches(run, until, max(hot, cold), cold)


def _batches(run: Run, until: float, hot: float, cold: float) -> Iterator[Batch]:
    began = run.spent()
    span = until - began
    # A batch of under some hundreds of iterations would cost more to start than to run.
    least_share = min(span / 10, 500 / max(run.clock.total_iterations(), 1))
    batches = SHARED_BATCHES_PER_ROUND if run.parallel.shared else BATCHES_PER_ROUND
    share = max(span / batches, least_share)
    while (spent := run.spent()) < until:
        cooled = (spent - began) / span
        yield Batch(run.setup.scale.leg_cost * hot * (cold / hot) ** cooled, share, cooled)
