"""Run the exact model on a search: a brief anneal, the proof, and annealing for any time left."""

import logging
import math

from hubroute.solvers.choose import Choice
from hubroute.solvers.claims import Proof
from hubroute.solvers.mip.messages import Bound, Failed, Finished, Found, Ready, Task
from hubroute.solvers.mip.process import ModelProcess
from hubroute.solvers.search import Search

log = logging.getLogger(__name__)

# The first anneal takes this long per pair of stops, and at most this share of the limit.
WARM_UP_S_PER_PAIR = 0.001
WARM_UP_SHARE = 0.1
MIN_WARM_UP_S = 0.02
# On one thread, `auto` keeps the rest of the time to anneal, should the proof not come.
PROOF_SHARE = 0.75
POLL_S = 0.02


class ExactRun:
    """Runs the model's process, and passes its plans and bounds to the search."""

    def __init__(self, search: Search, choice: Choice) -> None:
        self.search, self.choice = search, choice
        self.ran = False
        self.proven = False
        self.failure: str | None = None
        self._ready = self._ended = False

    def run(self) -> None:
        search = self.search
        self._process = ModelProcess()  # first, so that Pyomo and Numba load side by side
        try:
            if not search.load_annealer():
                return
            self._warm_up()
            if not (self._ended or search.over):
                self._prove()
        finally:
            self._process.close()
        search.phase = "annealing"
        if not (self.proven or search.over):
            search.anneal(search.left_s, search.options.threads)

    def _warm_up(self) -> None:
        """Anneal briefly; then on, in ever longer rounds, until the model's process is ready."""
        search, options = self.search, self.search.options
        seconds = WARM_UP_S_PER_PAIR * search.instance.visit_count**2
        seconds = max(MIN_WARM_UP_S, min(seconds, WARM_UP_SHARE * options.time_limit_s))
        threads = max(1, options.threads - 1)
        search.anneal(seconds, threads)

        def waited() -> bool:
            return self._listen() or self._ready

        while not (self._listen(POLL_S) or self._ready or search.over):
            seconds *= 2
            search.anneal(seconds, threads, until=waited)

    def _prove(self) -> None:
        search, options = self.search, self.search.options
        auto = options.method == "auto"
        kept_s = (1 - PROOF_SHARE) * search.left_s if auto and options.threads == 1 else 0.0
        task = Task(search.instance, self.choice.routes, search.tours, search.left_s - kept_s)
        self._process.send(task)
        self.ran, search.phase = True, "proving"
        if auto and options.threads > 1:
            # A tiny day is proven before the annealer's threads would be under way.
            if not self._listen(POLL_S):
                search.anneal(search.left_s, options.threads - 1, until=self._listen)
            self._listen()
        while not (self._ended or search.stopped) and search.left_s > kept_s:
            self._listen(POLL_S)
            search.report()

    def _listen(self, wait_s: float = 0) -> bool:
        """Handle the messages that have arrived. True once the model has ended."""
        for message in self._process.messages(wait_s):
            if self._ended:
                break
            match message:
                case Ready():
                    self._ready = True
                case Found(tours):
                    self.search.offer(tours)
                case Bound(cost) if math.isfinite(cost):
                    self.search.proof = Proof(self.choice.model, max(0.0, cost))
                case Finished(proven):
                    self._ended, self.proven = True, proven
                    if proof := self.search.proof:
                        self.search.proof = proof._replace(complete=proven)
                case Failed(cause):
                    log.warning("The exact model failed: %s", cause)
                    self._ended, self.failure = True, cause
                    self.search.proof = None
        return self._ended
