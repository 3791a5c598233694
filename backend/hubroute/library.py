"""`solve` and `solve_week`, with the options that the library promises to keep."""

import threading
from dataclasses import replace
from typing import get_args

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.plan import Plan
from hubroute.domain.problem import DistanceSource, NetworkRule, Problem
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import WeekPlan
from hubroute.solvers.progress import OnProgress, Progress


def solve(
    problem: Problem,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    network: NetworkRule | None = None,
    distances: DistanceSource | None = None,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
) -> Plan:
    """Plan a day. A day that cannot be fully served gives the best partial plan.

    `method` is "auto", "mip" or "sa". Give `time_limit` in seconds (30 by default), or
    `iterations` for a plan that repeats exactly. `network` replaces the problem's own rule.
    Setting `stop` from another thread returns the best plan so far. Raises `InputError` for a bad
    option, or for "mip" on too large a day.

    `distances` replaces the problem's own setting. With "osrm" they come from the server at
    HUBROUTE_OSRM_URL or from the user's cache folder; if neither has them, `InputError` says so.

    For research there are the paper's own methods: "paper-mip", "paper-random", "paper-rls",
    "paper-sa" and "paper-insertion". They raise `InputError` for what they do not model.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"solve takes the result of read_problem, not a {type(problem).__name__}")
    from hubroute.solvers.solve import solve as solve_day

    day = with_source(with_network(problem, network), distances)
    return solve_day(
        with_roads(day, on_progress=on_progress, stop=stop),
        method=method,
        time_limit_s=time_limit,
        iterations=iterations,
        seed=seed,
        threads=threads,
        on_progress=on_progress,
        stop=stop,
    )


def solve_week(
    week: Week,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    network: NetworkRule | None = None,
    distances: DistanceSource | None = None,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
) -> WeekPlan:
    """Plan several days together: each order's day, the routes, and transfers between hubs.

    The options are those of `solve`, and the time limit is for the whole week.
    """
    if not isinstance(week, Week):
        raise TypeError(f"solve_week takes the result of read_week, not a {type(week).__name__}")
    from hubroute.solvers.week.solve import solve_week as solve_days

    problem = with_source(with_network(week.problem, network), distances)
    return solve_days(
        replace(week, problem=with_roads(problem, on_progress=on_progress, stop=stop)),
        method=method,
        time_limit_s=time_limit,
        iterations=iterations,
        seed=seed,
        threads=threads,
        on_progress=on_progress,
        stop=stop,
    )


def with_network(problem: Problem, network: NetworkRule | None) -> Problem:
    if network is None:
        return problem
    if network not in get_args(NetworkRule):
        message = f"network must be open, balanced or closed, not {network!r}."
        raise InputError(Fault(message, field="network"))
    return replace(problem, settings=replace(problem.settings, network=network))


def with_source(problem: Problem, distances: DistanceSource | None) -> Problem:
    if distances is None:
        return problem
    if distances not in get_args(DistanceSource):
        message = f"distances must be estimated or osrm, not {distances!r}."
        raise InputError(Fault(message, field="distances"))
    return replace(problem, settings=replace(problem.settings, distances=distances))


def with_roads(
    problem: Problem,
    *,
    refresh: bool = False,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
) -> Problem:
    """The problem with its road distances, if it needs any. Raises `InputError`."""
    if not problem.needs_roads:
        return problem
    from hubroute.roads.local import fetched

    def report(fraction: float) -> None:
        if on_progress:
            on_progress(Progress("roads", 0.0, fraction))

    return fetched(problem, refresh, report, stop)
