"""Run one of the paper's methods on a search: its clock, its stop and its progress."""

import math
from collections.abc import Iterator
from itertools import islice
from random import Random

from hubroute.domain.errors import Fault, InputError
from hubroute.solvers.capabilities import PAPER
from hubroute.solvers.claims import Proof
from hubroute.solvers.mip.messages import Bound, Failed, Finished, Found, Ready, Task
from hubroute.solvers.mip.process import ModelProcess
from hubroute.solvers.paper import searches
from hubroute.solvers.paper.routes import Parameters, Solution
from hubroute.solvers.paper.scope import check_scope
from hubroute.solvers.paper.start import iterated_random
from hubroute.solvers.search import REPORT_EVERY_S, Search

# Ours: the paper gives no number of iterations. A time limit can only cut these short.
MOVES_PER_STOP = 2_000
MAX_DRAWS, MIN_DRAWS, STOPS_DRAWN = 200, 5, 5_000  # large days get fewer draws
START_SHARE = 0.25  # of the time limit, the most that further draws may take from a search
POLL_S = 0.02

NAMES = {
    "paper-mip": "three-index MIP",
    "paper-random": "iterated random heuristic",
    "paper-rls": "random local search",
    "paper-sa": "simulated annealing",
    "paper-insertion": "insertion heuristic",
}


def run(search: Search) -> str:
    """Offer the method's tours to the search, and return the plan's `method_reason`.

    Raises InputError for a day that the method cannot model.
    """
    method = search.options.method
    check_scope(search.instance, method, bool(search.instance.locked))
    search.offer([])
    asked = f"The {NAMES[method]} of Kantasa-ard et al. (2023) was asked for"
    if not search.instance.visit_count:
        return f"{asked}, and there is no order that a truck can carry."
    ending = _mip(search) if method == "paper-mip" else _heuristic(search)
    return f"{asked}, {ending}."


def _heuristic(search: Search) -> str:
    search.phase = "searching"
    options, params = search.options, Parameters(search.instance)
    rng, stops = Random(options.seed), len(params.retailers)
    drawn = iterated_random(params, rng, lambda: search.over)
    draws = max(MIN_DRAWS, min(MAX_DRAWS, STOPS_DRAWN // stops))
    if options.method == "paper-random":
        draws = options.iterations or draws
        _, made = _follow(search, params, islice(drawn, draws), draws)
        return _count(made, draws, "random plan")

    start, _ = _follow(search, params, islice(drawn, draws), math.inf, START_SHARE)
    moves = options.iterations or MOVES_PER_STOP * stops
    began_s, left_s = search.elapsed_s, max(search.left_s, POLL_S)
    if options.method == "paper-sa":
        steps = searches.simulated_annealing(
            params, start, rng, moves, lambda: (search.elapsed_s - began_s) / left_s
        )
    elif options.method == "paper-rls":
        steps = searches.random_local_search(params, start, rng, moves)
    else:
        steps = searches.insertion_heuristic(params, start, rng, moves)
    made = 0 if search.over else _follow(search, params, steps, moves)[1]
    return _count(made, moves, "move")


def _follow(
    search: Search,
    params: Parameters,
    steps: Iterator[Solution],
    count: float,
    time_share: float = 1.0,
) -> tuple[Solution, int]:
    """The best of the solutions, and how many there was time for: at least one."""
    best, made, reported_s = next(steps), 1, -math.inf
    while not search.stopped and search.elapsed_s < time_share * search.options.time_limit_s:
        if search.elapsed_s > reported_s + REPORT_EVERY_S:
            reported_s = search.elapsed_s
            search.offer(params.tours(best))
            search.advance(made / count)
        if (solution := next(steps, None)) is None:
            break
        made += 1
        if solution.score < best.score:
            best = solution
    search.offer(params.tours(best))
    search.advance(made / count)
    return best, made


def _count(made: int, planned: int, noun: str) -> str:
    share = "" if made == planned else f"{made:,} of its "
    return f"and it tried {share}{planned:,} {noun}{'s' * (planned != 1)}"


def _mip(search: Search) -> str:
    search.phase = "proving"
    process, proven, ended = ModelProcess("hubroute.solvers.paper.prove"), False, False
    bound = None  # on the plans that serve everyone, so it is shown only once there is one
    try:
        while not (ended or search.over):
            for message in process.messages(POLL_S):
                match message:
                    case Ready():
                        process.send(Task(search.instance, None, None, search.left_s))
                    case Found(tours):
                        search.offer(tours)
                    case Bound(cost) if math.isfinite(cost):
                        bound = max(0.0, cost)
                    case Finished(proven):
                        ended = True
                        break
                    case Failed(cause):
                        search.proof = None
                        return f"but it failed ({cause})"
            if search.tours and bound is not None:
                search.proof = Proof(PAPER["paper-mip"], bound, complete=proven)
            search.report()
    finally:
        process.close()
    if proven and not search.tours:
        refusal = (
            "paper-mip does not model unserved orders, and no plan serves every retailer of this "
            "day (equation 4). Use auto, mip or sa, which serve as much as they can."
        )
        raise InputError(Fault(refusal, field="method"))
    if proven:
        return "and it proved this plan the best"
    cause = "it was stopped" if search.stopped else "time ran out"
    return f"but {cause} before {'a proof' if search.tours else 'it found a plan'}"
