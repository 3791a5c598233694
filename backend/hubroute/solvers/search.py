"""One solve in progress: its clock, its best plan, and its reports to the caller."""

import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait

from hubroute.domain.plan import Tour
from hubroute.domain.ranking import Score
from hubroute.solvers.claims import Proof, proven_bound
from hubroute.solvers.instance import Instance
from hubroute.solvers.options import Options
from hubroute.solvers.progress import OnProgress, Phase, Progress

REPORT_EVERY_S = 0.1
# A process's first solve loads the annealer. Where that takes more than this share of a short
# limit, the search may run over by the rest, up to these seconds.
LOADING_SHARE = 0.25
LOADING_GRACE_S = 0.4


class Search:
    """Every solver offers its tours here, and the best by rule 8 is kept."""

    def __init__(
        self,
        instance: Instance,
        options: Options,
        began_s: float,
        start: Sequence[Tour],
        on_progress: OnProgress | None,
        stop: threading.Event | None,
    ) -> None:
        self.instance, self.options, self.start = instance, options, start
        self.phase: Phase = "annealing"
        self.tours: list[Tour] | None = None
        self.score: Score | None = None
        self.proof: Proof | None = None
        self._began_s, self._grace_s = began_s, 0.0
        self._on_progress, self._stop = on_progress, stop or threading.Event()
        self._seen: Score | None = None  # the annealer reports scores before it returns tours
        self._reported_s = -math.inf
        self._fraction = 0.0
        self._rounds = 0

    @property
    def elapsed_s(self) -> float:
        return time.monotonic() - self._began_s

    @property
    def left_s(self) -> float:
        return self.options.time_limit_s + self._grace_s - self.elapsed_s

    @property
    def stopped(self) -> bool:
        return self._stop.is_set()

    @property
    def over(self) -> bool:
        return self.stopped or self.left_s <= 0

    def offer(self, tours: Sequence[Tour]) -> None:
        score = self.instance.score(tours)
        if self.score is None or score < self.score:
            self.tours, self.score = list(tours), score
            self._see(score)

    def load_annealer(self) -> bool:
        """Wait for the kernels; compiling does not count as time elapsed. False if stopped."""
        before_s = self.elapsed_s

        def load(announce: Callable[[], None]) -> float:
            from hubroute.solvers.anneal import ensure_compiled

            return ensure_compiled(announce, self.instance)

        if (waited_s := compile_in_background(load, self._on_progress, self._stop)) is None:
            return False
        self._began_s += waited_s
        excess_s = self.elapsed_s - before_s - LOADING_SHARE * self.options.time_limit_s
        self._grace_s = min(max(excess_s, self._grace_s), LOADING_GRACE_S)
        return True

    def anneal(
        self, seconds: float, threads: int, until: Callable[[], bool] = lambda: False
    ) -> None:
        """One cooling from the best plan so far, for these seconds or the options' iterations."""
        from hubroute.solvers.anneal import Budget, anneal

        iterations = self.options.iterations

        def watch(fraction: float, score: Score | None) -> bool:
            if iterations:
                self._fraction = fraction
            if score is not None:
                self._see(score)
            self.report()
            return self.stopped or until()

        # Even with no time left there must be a first plan.
        seconds = max(0.01, min(seconds, self.left_s))
        tours = anneal(
            self.instance,
            Budget(iterations=iterations) if iterations else Budget(seconds=seconds),
            seed=self.options.seed ^ (self._rounds << 20),
            threads=threads,
            start=self.start if self.tours is None else self.tours,
            watch=watch,
        )
        self._rounds += 1
        if tours is not None:
            self.offer(tours)

    def advance(self, fraction: float) -> None:
        """Report that this share of the iterations is done."""
        self._fraction = fraction
        self.report()

    def report(self, *, last: bool = False) -> None:
        elapsed_s = self.elapsed_s
        if not self._on_progress or (elapsed_s < self._reported_s + REPORT_EVERY_S and not last):
            return
        self._reported_s = elapsed_s
        fraction = min(1.0, max(self._fraction, elapsed_s / self.options.time_limit_s))
        seen = self._seen
        unserved_kg, cost = (seen.unserved_kg, seen.cost) if seen else (None, None)
        bound = proven_bound(self.instance, self.proof)
        bound = None if bound is None or cost is None else min(bound, cost)
        self._on_progress(Progress(self.phase, elapsed_s, fraction, cost, unserved_kg, bound))

    def _see(self, score: Score) -> None:
        self._seen = min(score, self._seen or score)


def compile_in_background(
    load: Callable[[Callable[[], None]], float],
    on_progress: OnProgress | None,
    stop: threading.Event,
) -> float | None:
    """`load` announces any compiling, and returns the seconds that it took. None if stopped."""
    compiling, waited_s = threading.Event(), Future[float]()

    def run() -> None:
        try:
            waited_s.set_result(load(compiling.set))
        except BaseException as error:
            waited_s.set_exception(error)

    # The compiler cannot be interrupted, so it gets a thread that a stop can leave behind.
    threading.Thread(target=run, name="hubroute-compile", daemon=True).start()
    while not wait([waited_s], REPORT_EVERY_S).done:
        if compiling.is_set():
            if on_progress:
                on_progress(Progress("compiling", 0.0, 0.0))
            if stop.is_set():
                return None
    return waited_s.result()
