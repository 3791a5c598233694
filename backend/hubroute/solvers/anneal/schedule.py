"""The schedule: build a first plan, serve all that can be served, and reduce the cost."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from hubroute.domain.plan import Tour
from hubroute.solvers.anneal import background, savings
from hubroute.solvers.anneal.chain import GREEDY, Insertion
from hubroute.solvers.anneal.cooling import (
    COLD,
    COOL,
    FROZEN,
    HOT,
    SHARED_BATCHES_PER_ROUND,
    WARM,
    cooling,
    rounds,
)
from hubroute.solvers.anneal.packed import NO_ROUTES, Packed
from hubroute.solvers.anneal.pool import Pool
from hubroute.solvers.anneal.recombine import Recombiner
from hubroute.solvers.anneal.room import has_room, stocked_kg
from hubroute.solvers.anneal.run import Run
from hubroute.solvers.instance import ANY_HUB, Mask

# Shares of the budget.
FEASIBILITY_SHARE = 0.35  # to find a plan that serves everyone, and to fill the route pool
EARLY_PLAN_SHARE = 0.03
REHEAT_SHARE = 0.1
POLISH_SHARE = 0.03

# Long routes pass stops along from one to the next only if they may be a little too full. So with
# this many stops on the mean route, capacity is soft: a cooling begins by tolerating this share of
# the day's load as overload, and lowers that to 0 by SOFT_UNTIL.
MIN_SOFT_STOPS_PER_ROUTE = 5
TOLERATED_OVERLOAD = 0.005
SOFT_UNTIL = 0.5
MIN_SOFT_ITERATIONS = 50_000  # with fewer, the penalties could not recover in time

# From this far into a cooling the penalties are boosted, if no plan since OVERDUE_FROM has been
# feasible. On a day that is recombined they always are: some hub is nearly always short of stock.
OVERDUE_FROM = 0.7
BOOST_FROM = 0.85

# A large day with fewer iterations than this for each visit is searched within the rules.
HURRIED_ITERATIONS = 60
MIN_HURRIED_VISITS = 400

# With windows, a route more saves many detours, but only once it has many stops. The search drops
# a route far more easily than it adds one, so it starts with too many.
EAGERNESS = 10

LARGE_SHORTFALL = 0.2  # of the tonnes


def search(run: Run, start: Sequence[Tour], outgrown: Callable[[], bool] = lambda: False) -> None:
    """The whole schedule. It ends early if visits are left out and the fleet is `outgrown`."""
    reach = run.setup.reach
    first, everyone = construct(run, start), run.goal(reach.possible)
    if _might_serve_all(run) and not (
        first is run.best and run.meets(everyone) and _is_hurried(run)
    ):
        # A visit that no truck can serve alone may still fit between two others.
        until = 0.6 if run.kg(reach.possible) > run.kg(reach.alone) else 1 - POLISH_SHARE
        if run.setup.data.has_windows and not start:
            run.load(NO_ROUTES, reach.alone, strict=True, insert=Insertion(eagerness=EAGERNESS))
            first = run.parallel.chains[0].current()
        run.load(first, reach.alone, strict=False, insert=GREEDY)
        _reduce_cost(run, FEASIBILITY_SHARE if run.recombines else until)
    if not run.meets(everyone):
        # Only a large shortfall is a reason to give up on the fleet before trying to serve more.
        if not run.serves_kg(int((1 - LARGE_SHORTFALL) * _most_kg(run))) and outgrown():
            return
        _serve_more(run)
        if not run.meets(everyone) and outgrown():
            return
    if run.recombines and len(run.best.heads) and run.meets(everyone):
        _recombine(run)
    polish(run)


def construct(run: Run, start: Sequence[Tour]) -> Packed:
    """Make sure of a plan, however short the budget. Return the one to search from."""
    aligned = (_aligned(run, tour) for tour in start)
    tours = [tour for tour in aligned if 0 < len(tour.visits) <= run.setup.max_stops]
    given = Packed.of(tours, run.instance.hub_count)
    if tours and (rules := run.setup.day_rules):
        most = rules.terms["max_trips"][given.heads["vehicle_type"]]
        given = given.take(np.flatnonzero(given.heads["trip"] < most))
    if tours:
        run.load(given, run.setup.reach.possible, strict=True)
    feasible = run.score is not None
    run.load(run.best, run.setup.reach.possible, strict=True, insert=GREEDY)
    if not tours and savings.worth_saving(run.instance):
        chains = savings.chains(run.instance, run.setup)
        run.load(NO_ROUTES, run.setup.reach.possible, strict=True, insert=Insertion(chains))
    return given if tours and not feasible else run.best


def _aligned(run: Run, tour: Tour) -> Tour:
    """The kernels assume that a route's hubs agree with its truck and the network, and that every
    visit on it can be served somehow."""
    instance = run.instance
    visits = tuple(visit for visit in tour.visits if run.setup.reach.possible[visit])
    if instance.has_driver_rules:  # those kernels align a vehicle's hubs as they load it
        return tour._replace(visits=visits)
    base = instance.vehicle_types[tour.truck].start_hub
    start = tour.start_hub if base == ANY_HUB else base
    end = start if instance.network == "closed" else tour.end_hub
    return tour._replace(start_hub=start, visits=visits, end_hub=end)


def _most_kg(run: Run) -> float:
    """About what the stock allows, with the pickups in proportion."""
    instance, possible = run.instance, run.setup.reach.possible
    stocked = stocked_kg(instance, possible) / max(instance.delivery_kg[possible].sum(), 1)
    return float(stocked * run.kg(possible))


def _might_serve_all(run: Run) -> bool:
    instance, visits = run.instance, run.setup.reach.alone
    stocked = stocked_kg(instance, visits) == instance.delivery_kg[visits].sum()
    return bool(visits.any() and stocked and has_room(instance, visits))


def _is_hurried(run: Run) -> bool:
    """Too few iterations are left to break rules all over the day, and to mend them again."""
    visits = run.instance.visit_count
    if visits < MIN_HURRIED_VISITS:
        return False
    if not run.clock.iterations:
        _measure_speed(run, 1.0)
    return run.iterations_until(1.0) < HURRIED_ITERATIONS * visits


def _reduce_cost(run: Run, until: float) -> None:
    """Anneal with every visit on a route, and violations penalised."""
    wanted, instance = run.goal(run.setup.reach.alone), run.instance
    _measure_speed(run, until)
    soft = (
        run.meets(wanted)
        and len(run.best.nodes) >= MIN_SOFT_STOPS_PER_ROUTE * len(run.best.heads)
        and run.iterations_until(until) >= MIN_SOFT_ITERATIONS * run.parallel.parts
    )
    if soft:  # no feasible plan will come for a while, and an early stop needs a fair one
        for batch in cooling(run, run.spent() + EARLY_PLAN_SHARE, WARM, COOL):
            run.step(batch.temperature, batch.share)
    load_kg = max(instance.delivery_kg.sum(), instance.pickup_kg.sum(), instance.visit_count)
    tolerated_kg = soft * TOLERATED_OVERLOAD * load_kg
    overdue = True  # no feasible plan has come late in this cooling
    for batch in rounds(run, until, multi_start=soft and instance.hub_count > 1):
        softness = max(0.0, 1 - batch.cooled / SOFT_UNTIL)
        if run.meets(wanted):
            overdue = batch.cooled < OVERDUE_FROM or (overdue and not run.parallel.was_feasible())
            boost = (run.recombines or overdue) and batch.cooled > BOOST_FROM
        else:
            boost = run.spent() > BOOST_FROM * FEASIBILITY_SHARE
        run.step(batch.temperature, batch.share, tolerated_kg=softness * tolerated_kg, boost=boost)
        if run.spent() > FEASIBILITY_SHARE and not run.meets(wanted):
            return


def _serve_more(run: Run) -> None:
    """Take the priorities in turn. Those that the best plan leaves short share the time."""
    instance, possible = run.instance, run.setup.reach.possible
    levels = [possible & (instance.priority == priority) for priority in instance.priorities]
    until = run.spent() + 0.75 * (1 - run.spent())
    for level, visits in enumerate(levels):
        if run.lacks(visits):
            later = sum(map(run.lacks, levels[level + 1 :]))
            _serve_level(run, level, visits, until - (until - run.spent()) * later / (later + 1))


def _serve_level(run: Run, level: int, visits: Mask, until: float) -> None:
    """Anneal within the rules, while the penalty for an unserved kg climbs to a trip's cost."""
    scale = run.setup.scale
    lowest_per_kg = 2 * HOT * scale.leg_cost * max(int(visits.sum()), 1) / max(run.kg(visits), 1)
    run.load(run.best, run.setup.reach.possible, strict=True)
    _measure_speed(run, until, lowest_per_kg, level)
    for batch in rounds(run, until):
        per_kg = lowest_per_kg ** (1 - batch.cooled) * scale.trip_cost**batch.cooled
        run.step(batch.temperature, batch.share, unserved_per_kg=per_kg, traded_level=level)
        if not run.lacks(visits):
            return


def _recombine(run: Run) -> None:
    """Recombine and anneal in turn: each cooling pools routes near to the new best plan."""
    chains, steps = run.parallel.chains, np.linspace(0, 1, SHARED_BATCHES_PER_ROUND)
    warm = WARM * run.setup.scale.leg_cost
    reheat = [(warm * (COLD / WARM) ** cooled, cooled > BOOST_FROM) for cooled in steps.tolist()]
    iterations = int(REHEAT_SHARE * run.clock.total_iterations() / len(steps)) + 1
    while (began := run.spent()) < 1:
        run.restart(run.best)
        pooled = [chain.pooled_routes() for chain in chains]
        pool = Pool(run.setup, pooled, chains[0].current_with_costs())
        spent = partial(_spent_since, run, began)
        with background.annealing(run, reheat, iterations):
            for plan in Recombiner(pool, run.parallel.random, spent).plans():
                run.restart(plan)
        for batch in cooling(run, min(run.spent() + REHEAT_SHARE, 1), WARM, COLD):
            run.step(batch.temperature, batch.share, boost=batch.cooled > BOOST_FROM)


def _spent_since(run: Run, began: float) -> float:
    run.report()
    return (run.spent() - began) / (1 - began)


def polish(run: Run, share: float = 1.0, *, strict: bool = False) -> None:
    """Cool the best plan, from a high temperature only if enough of the budget is left.

    The run has this share of the whole budget.
    """
    if run.spent() >= 1:
        return
    possible = run.setup.reach.possible
    complete = run.meets(run.goal(possible))
    run.load(run.best, possible, strict=strict or not complete or _is_hurried(run))
    hot = HOT if share * (1 - run.spent()) > 3 * POLISH_SHARE else COLD
    for batch in cooling(run, 1.0, hot, FROZEN):
        run.step(batch.temperature, batch.share)


def _measure_speed(run: Run, until: float, per_kg: float = 0.0, level: int = 0) -> None:
    temperature = COLD * run.setup.scale.leg_cost
    for _ in range(3):
        if run.spent() < until:
            run.step(temperature, 0.002, unserved_per_kg=per_kg, traded_level=level)
