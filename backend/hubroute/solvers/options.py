"""What a caller may ask of a solve: the checks, and the defaults."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from numbers import Integral, Real

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.host.cores import usable_cores
from hubroute.solvers.capabilities import PAPER
from hubroute.solvers.instance import Weights

PAPER_METHODS = tuple(PAPER)
METHODS = ("auto", "mip", "sa", *PAPER_METHODS)
DEFAULT_TIME_LIMIT_S = 30.0
MOST_THREADS = 256


@dataclass(frozen=True, slots=True)
class Options:
    method: str
    time_limit_s: float  # infinite when the budget is in iterations
    iterations: int | None
    seed: int
    threads: int


def checked_options(
    method: str, time_limit_s: float | None, iterations: int | None, seed: int, threads: int | None
) -> Options:
    if faults := list(_option_faults(method, time_limit_s, iterations, seed, threads)):
        raise InputError(*faults)
    if iterations is not None:
        return Options(method, math.inf, int(iterations), int(seed), int(threads or 1))
    limit_s = float(time_limit_s or DEFAULT_TIME_LIMIT_S)
    cores = usable_cores()
    return Options(method, limit_s, None, int(seed), min(int(threads or cores), cores))


def check_day(
    problem: Problem, start: Sequence[Tour], locked: Sequence[Tour], weights: Weights
) -> None:
    """Refuse a day, or tours and weights for it, that no solver could work from."""
    if problem.needs_roads:
        message = (
            "settings.distances is osrm, but the problem has no road distances. "
            "Give distances_km, or set distances to estimated."
        )
        raise InputError(Fault(message, field="distances"))
    pair = (weights.cost, weights.co2)
    if not (all(0 <= weight < math.inf for weight in pair) and any(pair)):
        message = f"The weights must be finite, at least 0 and not both 0; they are {pair}."
        raise InputError(Fault(message, field="weights"))
    faults = [*_index_faults(problem, start, "start"), *_index_faults(problem, locked, "locked")]
    if locked and not faults:
        faults = [
            Fault(
                f"The locked routes break rule {violation.rule}. {violation.message}",
                field="locked",
            )
            for violation in evaluate(problem, locked, partial=True).violations
        ]
    if faults:
        raise InputError(*faults)


def _option_faults(
    method: str, time_limit_s: object, iterations: object, seed: object, threads: object
) -> Iterator[Fault]:
    if method not in METHODS:
        message = (
            f"The method must be auto, mip or sa, not {method!r}. "
            f"The paper's own methods are {', '.join(PAPER_METHODS)}."
        )
        yield Fault(message, field="method")
    if time_limit_s is not None and not _is_duration(time_limit_s):
        message = f"The time limit must be a number of seconds above 0, not {time_limit_s!r}."
        yield Fault(message, field="time_limit")
    yield from _whole_number_faults("seed", seed, 0)
    if threads is not None:
        yield from _whole_number_faults("threads", threads, 1)
    if isinstance(threads, Integral) and int(threads) > MOST_THREADS:
        yield Fault(f"The threads must be at most {MOST_THREADS}, not {threads}.", field="threads")
    if iterations is None:
        return
    yield from _whole_number_faults("iterations", iterations, 1)
    if time_limit_s is not None:
        yield Fault("Give a time limit or a number of iterations, not both.", field="iterations")
    if method in ("mip", "paper-mip"):
        message = f"Iterations count the steps of sa. Give {method} a time limit instead."
        yield Fault(message, field="iterations")


def _is_duration(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and 0 < float(value) < math.inf


def _whole_number_faults(name: str, value: object, least: int) -> Iterator[Fault]:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        message = f"The {name} must be a whole number, at least {least}, not {value!r}."
        yield Fault(message, field=name)
    elif int(value) >= 2**63:
        yield Fault(f"The {name} must be below 2^63, not {value}.", field=name)


def _index_faults(problem: Problem, tours: Sequence[Tour], field: str) -> Iterator[Fault]:
    for number, tour in enumerate(tours, 1):
        for kind, indexes, count in (
            ("truck", (tour.truck,), len(problem.trucks)),
            ("hub", (tour.start_hub, tour.end_hub), len(problem.hubs)),
            ("visit", tour.visits, len(problem.visits)),
        ):
            if not all(0 <= index < count for index in indexes):
                message = f"Route {number} of {field} names a {kind} that the day does not have."
                yield Fault(message, field=field)
