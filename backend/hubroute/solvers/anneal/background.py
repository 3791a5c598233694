"""While one thread recombines routes, the others go on annealing, and so pool more of them."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from hubroute.solvers.anneal.chain import Chain, Objective
from hubroute.solvers.anneal.packed import Packed
from hubroute.solvers.anneal.parallel import FEASIBLE_SHARE
from hubroute.solvers.anneal.run import Run

Step = tuple[float, bool]  # a temperature, and whether to boost the penalties


@contextmanager
def annealing(run: Run, cooling: Sequence[Step], iterations: int) -> Iterator[None]:
    """Inside, the run has one thread. Each of the others cools the newest best plan again and
    again, with this many iterations at each step. The run gets their best plans afterwards."""
    parallel, ended = run.parallel, threading.Event()
    chains = parallel.chains

    def anneal(chain: Chain) -> list[tuple[Objective, Packed]]:
        found, penalties = [], chain.state.penalties
        penalties["feasible_share"], penalties["tolerated_kg"] = FEASIBLE_SHARE, 0
        while not ended.is_set():
            chain.load(run.best)
            for temperature, boost in cooling:
                penalties["boosting"] = boost
                chain.run(iterations, temperature)
            found.append((chain.best_objective(), chain.best()))
        return found

    parallel.chains = chains[:1]
    parallel.restart(run.best)
    for chain in chains:
        chain.state.work["interrupted"] = False
    futures = [parallel.executor.submit(anneal, chain) for chain in chains[1:]]
    try:
        yield
    finally:
        ended.set()
        for chain in chains[1:]:
            chain.state.work["interrupted"] = True
        found = [each for future in futures for each in future.result()]
        parallel.chains = chains
    if found:
        run.restart(min(found, key=lambda each: each[0])[1])
    run.restart(run.best)
