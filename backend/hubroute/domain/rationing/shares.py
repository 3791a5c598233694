"""The least that each visit must get of a stock that is short."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction

import numpy as np

from hubroute.domain.direct_trips import RestOfPlan, by_truck, direct_trips
from hubroute.domain.orders import Visit
from hubroute.domain.problem import Problem
from hubroute.domain.rationing.max_min import Claim, fair_shares
from hubroute.domain.reasons import filters_alone
from hubroute.domain.rules.stock import Pool, pool_of, stock_kg
from hubroute.domain.travel import Travel

# A smaller share is not worth a call, so the order gets nothing.
LEAST_SHARE = Fraction(5, 100)
# A visit is loaded at one hub, so fair shares seldom add up to each hub's stock exactly. The
# solvers get the first of these parts of each share that does fit. The rest is handed out later.
_PLANNED_PARTS = tuple(Fraction(percent, 100) for percent in (100, 95, 90, 80, 70, 60, 50, 30))

Options = Mapping[int, frozenset[Pool]]  # by visit, the stocks that could serve it


def rationed(problem: Problem) -> tuple[Visit, ...]:
    """Its `asked_visits`, under the same indexes."""
    problem = problem.with_visits(problem.asked_visits)
    visits = list(problem.visits)
    for options in _rivals(_options(problem)):
        for index, kg in _least_kg(problem, options).items():
            visits[index] = visits[index].cut_to(kg)
    return tuple(visits)


def _options(problem: Problem) -> Options:
    """Leaves out a visit that no hub could serve, or that one with no limit could."""
    wanting = {index: visit for index, visit in enumerate(problem.visits) if visit.delivery_kg}
    if not wanting or all(hub.total_stock_kg is None for hub in problem.hubs):
        return {}
    rest = RestOfPlan(problem, hubs=(), idle=())
    filters = [allows for _, allows in filters_alone(rest)]
    in_fleet = by_truck([truck.count for truck in problem.trucks]) > 0
    from_any_hub = in_fleet & np.ones((len(problem.hubs), 1), bool)
    options = {}
    trips_to = direct_trips(rest, Travel(problem), list(wanting.values()))
    for index, trips in zip(wanting, trips_to, strict=True):
        allowed, product = from_any_hub, trips.visit.product
        for allows in filters:
            allowed = allowed & allows(trips)
        hubs = np.flatnonzero(allowed.any(axis=(0, 2))).tolist()
        held_kg = {pool_of(problem, h, product): stock_kg(problem.hubs[h], product) for h in hubs}
        if hubs and math.inf not in held_kg.values():
            options[index] = frozenset(pool for pool, kg in held_kg.items() if kg)
    return options


def _rivals(options: Options) -> Iterator[Options]:
    """The groups of visits that have no stock in common."""
    groups: list[frozenset[Pool]] = []
    for pools in set(options.values()):
        joined = [group for group in groups if group & pools]
        groups = [*(group for group in groups if group not in joined), pools.union(*joined)]
    for group in groups:
        yield {i: pools for i, pools in options.items() if pools & group or pools == group}


def _least_kg(problem: Problem, options: Options) -> dict[int, int]:
    pools = {pool for own in options.values() for pool in own}
    held_kg = {pool: int(stock_kg(problem.hubs[pool[0]], pool[1])) for pool in pools}
    by_priority: dict[int, dict[int, Fraction]] = defaultdict(dict)
    for index, kg in _fair_kg(problem, options, held_kg).items():
        visit = problem.visits[index]
        by_priority[visit.priority][index] = kg * (kg >= LEAST_SHARE * visit.delivery_kg)

    least_kg: dict[int, int] = {}
    for _, level in sorted(by_priority.items(), reverse=True):
        cut = {index for index, kg in level.items() if 0 < kg < problem.visits[index].delivery_kg}
        # With a choice of hubs, the search needs some slack to find routes that are cheap.
        for part in _PLANNED_PARTS[any(len(options[index]) > 1 for index in cut) :]:
            for index, kg in level.items():
                least_kg[index] = math.floor(part * kg if index in cut or not cut else kg)
            if _can_be_loaded(least_kg, options, held_kg):
                break
    return least_kg


def _fair_kg(problem: Problem, options: Options, held_kg: dict[Pool, int]) -> dict[int, Fraction]:
    """No visit can get more than one hub has. One whose share would be more gets that much,
    ahead of the others of its priority, which then share the rest."""
    numbers = {pool: number for number, pool in enumerate(held_kg)}
    most_kg = {
        index: max(map(held_kg.__getitem__, own), default=0) for index, own in options.items()
    }
    capped_kg: dict[int, int] = {}
    while True:
        alike: dict[tuple[frozenset[Pool], int], dict[int, int]] = defaultdict(dict)
        for index, own in options.items():
            visit = problem.visits[index]
            rank = 2 * visit.priority + (index in capped_kg)
            alike[own, rank][index] = capped_kg.get(index, visit.delivery_kg)
        claims = [
            Claim(sum(asked_kg.values()), frozenset(map(numbers.__getitem__, own)), rank)
            for (own, rank), asked_kg in alike.items()
        ]
        shares = zip(alike.values(), fair_shares(claims, list(held_kg.values())), strict=True)
        fair_kg = {i: share * kg for asked_kg, share in shares for i, kg in asked_kg.items()}
        if not (over := {i: most_kg[i] for i, kg in fair_kg.items() if kg > most_kg[i]}):
            return fair_kg
        capped_kg |= over


def _can_be_loaded(loads_kg: Mapping[int, int], options: Options, held_kg: dict[Pool, int]) -> bool:
    """Worst fit decreasing, with the visits that have the least choice first."""
    left_kg = Counter(held_kg)
    for index in sorted(loads_kg, key=lambda index: (len(options[index]), -loads_kg[index])):
        if loads_kg[index]:
            fullest = max(options[index], key=lambda pool: (left_kg[pool], pool[0]))
            left_kg[fullest] -= loads_kg[index]
            if left_kg[fullest] < 0:
                return False
    return True
