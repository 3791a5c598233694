"""Random local search (section 4.2), simulated annealing (4.3) and the insertion heuristic.

Each gives its current solution after every iteration. The caller keeps the best, and may stop.
"""

import math
from collections.abc import Callable, Iterator
from random import Random
from statistics import fmean

from hubroute.solvers.paper.moves import insertion, swap
from hubroute.solvers.paper.routes import Parameters, Solution

INSERTION_PROBABILITY = 0.5  # the paper's p, and the only parameter that it gives

# Ours. At first, a rise in cost as large as the average move's change is accepted this often.
FIRST_ACCEPTANCE = 0.5
TRIAL_MOVES = 200
TEMPERATURES = 100


def random_local_search(
    params: Parameters, solution: Solution, rng: Random, iterations: int
) -> Iterator[Solution]:
    """Section 4.2: a move is kept only if it lowers the cost."""
    for _ in range(iterations):
        new = _random_move(params, solution, rng)
        if new and new.score < solution.score:
            solution = new
        yield solution


def insertion_heuristic(
    params: Parameters, solution: Solution, rng: Random, iterations: int
) -> Iterator[Solution]:
    """Section 4.2: the same search without swaps."""
    for _ in range(iterations):
        new = insertion(params, solution, rng)
        if new and new.score < solution.score:
            solution = new
        yield solution


def simulated_annealing(
    params: Parameters,
    solution: Solution,
    rng: Random,
    iterations: int,
    time_used: Callable[[], float],
) -> Iterator[Solution]:
    """Section 4.3: a costlier solution may be kept too, and T is lowered in stages to zero.

    Ours: the paper calls the probability exponential, and we take the usual exp((f(S) − f(S′)) /
    T). T falls in equal steps, and keeps up with the share of the time used, so that a short time
    limit still ends cold. No move that serves fewer tonnes is accepted.
    """
    first_temperature = _first_temperature(params, solution, rng)
    for iteration in range(iterations):
        step = int(TEMPERATURES * max(iteration / iterations, time_used()))
        temperature = first_temperature * (1 - (step + 1) / TEMPERATURES)
        new = _random_move(params, solution, rng)
        if new and (new.score < solution.score or _accepted(solution, new, temperature, rng)):
            solution = new
        yield solution


def _random_move(params: Parameters, solution: Solution, rng: Random) -> Solution | None:
    move = insertion if rng.random() < INSERTION_PROBABILITY else swap
    return move(params, solution, rng)


def _accepted(existing: Solution, new: Solution, temperature: float, rng: Random) -> bool:
    if temperature <= 0 or new.score.unserved_kg > existing.score.unserved_kg:
        return False
    return rng.random() < math.exp((existing.score.cost - new.score.cost) / temperature)


def _first_temperature(params: Parameters, solution: Solution, rng: Random) -> float:
    """Ours: taken from trial moves, so that it suits the day's costs in any currency."""
    trials = (_random_move(params, solution, rng) for _ in range(TRIAL_MOVES))
    changes = [abs(new.score.cost - solution.score.cost) for new in trials if new]
    return fmean(changes or [0.0]) / -math.log(FIRST_ACCEPTANCE)
