"""The annealer's entry: one run of the schedule, or several if some trucks are held in reserve."""

import time
from collections.abc import Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from functools import partial

from hubroute.domain.plan import Tour
from hubroute.domain.ranking import Score
from hubroute.solvers.anneal import schedule
from hubroute.solvers.anneal.budget import Budget
from hubroute.solvers.anneal.reserves import Fleet, first_sufficient, nested_fleets
from hubroute.solvers.anneal.run import Run, Watch
from hubroute.solvers.instance import Instance

# Of the budget that is left, for the last stage when reserves were called up. Their costs made the
# search too hot for the other routes.
RECOOLING_SHARE = 0.5
# On so small a day one more truck may change every route, so the whole fleet gets a search too.
FEW_VISITS = 12


def anneal(
    instance: Instance,
    budget: Budget,
    *,
    seed: int,
    threads: int,
    start: Sequence[Tour] = (),
    watch: Watch | None = None,
) -> list[Tour] | None:
    """The best tours found, or None if locked routes left hubs that could not be balanced.

    `watch` is told the share of the budget spent and the best score, and returns True to stop.
    """
    if not (instance.visit_count and instance.vehicle_types):
        return None if instance.network == "balanced" and instance.trucks_owed.any() else []
    with ThreadPoolExecutor(threads) as executor:
        if len(fleets := nested_fleets(instance)) > 1:
            return _Stages(fleets, budget, seed, threads, executor, watch).search(start)
        run = Run(instance, budget, seed, threads, executor, watch)
        schedule.search(run, start)
        return run.tours()


class _Stages:
    """Search with the cheapest fleet that can serve the day, as if it were the only one. Then cool
    its plan with every truck on offer, at the main fleet's temperatures."""

    def __init__(
        self,
        fleets: Sequence[Fleet],
        budget: Budget,
        seed: int,
        threads: int,
        executor: Executor,
        watch: Watch | None,
    ) -> None:
        self._fleets, self._main, self._whole = fleets, fleets[0], fleets[-1]
        self._budget, self._seed, self._threads = budget, seed, threads
        self._executor, self._watch = executor, watch
        self._began_s, self._spent, self._stopped = time.perf_counter(), 0.0, False
        self._score: Score | None = None
        self._called_up: list[Tour] = []  # a plan that serves more, with reserves

    def search(self, start: Sequence[Tour]) -> list[Tour] | None:
        fleet, tours = first_sufficient(self._fleets), list(start)
        small = fleet.instance.visit_count <= FEW_VISITS
        while True:
            left = 1 - self._spent
            last_share = left * (schedule.POLISH_SHARE if fleet is self._main else RECOOLING_SHARE)
            share = (left - last_share) / (2 if small and fleet is not self._whole else 1)
            # With all of a count of iterations, the plan is the very one made without the reserves.
            exact = fleet is self._main and self._budget.iterations is not None
            run = self._run(fleet, 1.0 if exact else share)
            schedule.search(run, fleet.own(tours), partial(self._outgrown, fleet, run))
            tours, self._called_up = self._called_up, []
            if not tours:
                break
            fleet = next(each for each in self._fleets if each.drives(tours))
        found = fleet.to_whole(run.tours() or [])
        if small and fleet is not self._whole:
            run = self._run(self._whole, share)
            schedule.search(run, found)
            found = run.tours() or []
        last = self._run(self._whole, last_share, scaled_by=self._main)
        for given in (found, start) if start else (found,):
            schedule.construct(last, given)
        # Penalties on the main fleet's scale would not keep a dear truck in the plan.
        schedule.polish(last, last_share, strict=not self._main.drives(last.tours() or []))
        return last.tours()

    def _outgrown(self, fleet: Fleet, run: Run) -> bool:
        """Whether a reserve could take a visit that the run's best plan leaves out."""
        if fleet is self._whole or self._stopped:
            return False
        trial = Run(self._whole.instance, Budget(iterations=0), self._seed, 1, self._executor, None)
        schedule.construct(trial, fleet.to_whole(run.tours() or []))
        if not fleet.drives(tours := trial.tours() or []):
            self._called_up = tours
        return bool(self._called_up)

    def _run(self, fleet: Fleet, share: float, scaled_by: Fleet | None = None) -> Run:
        began, (seconds, iterations) = self._spent, (self._budget.seconds, self._budget.iterations)
        if seconds is not None:
            seconds = min(share * seconds, seconds - (time.perf_counter() - self._began_s))
        if iterations is not None:
            iterations = round(share * iterations)

        def watch(fraction: float, score: Score | None) -> bool:
            self._spent = min(began + share * fraction, 1.0)
            if score is not None:
                self._score = min(score, self._score or score)
            self._stopped |= bool(self._watch and self._watch(self._spent, self._score))
            return self._stopped

        budget, typical = Budget(seconds, iterations), (scaled_by or fleet).instance
        return Run(
            fleet.instance, budget, self._seed, self._threads, self._executor, watch, typical
        )
