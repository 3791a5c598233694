"""Serve the most by rule 8, and among such plans move the fewest orders. Cost only breaks ties.

The routes are repaired first. If tonnes are still left out, ever more of the routes around them are
solved afresh with a stability penalty, and kept only if they serve more. Last, every stop that can
return to its earlier route does.
"""

import threading
import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from hubroute.domain.editing.placing import Placer
from hubroute.domain.editing.roster import Roster
from hubroute.domain.errors import InputError
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import Service, service_of_tours
from hubroute.domain.reasons import DEPENDS_ON_PLAN
from hubroute.domain.vehicles import VehicleKey, tours_by_vehicle
from hubroute.solvers.capabilities import ANNEALER, FEWEST_CHANGES
from hubroute.solvers.progress import OnProgress, Progress
from hubroute.solvers.replan.repair import Repair
from hubroute.solvers.replan.restoring import Restoring
from hubroute.solvers.replan.route_ids import sorted_by_id, with_route_ids
from hubroute.solvers.replan.stability import with_stability_penalty
from hubroute.solvers.replan.ties import with_new_trucks_preferred
from hubroute.solvers.solve import solve

REPAIR_SHARE = 0.5  # of the time limit
MIN_REPAIR_S = 2.0
SECONDS_PER_STOP = 0.02  # for a part of the day
POLISH_FACTOR = 5  # times that, for the last search
MIN_SOLVE_S = 0.2


class FewestChanges:
    def __init__(
        self,
        problem: Problem,
        before: Mapping[str, Tour],
        locked: frozenset[str],
        retired: Sequence[str],
        time_limit_s: float,
        seed: int,
        on_progress: OnProgress | None,
        stop: threading.Event | None,
    ) -> None:
        self.problem, self.before, self.locked, self.retired = problem, before, locked, retired
        self.time_limit_s, self.seed = time_limit_s, seed
        self.on_progress, self.stop = on_progress, stop or threading.Event()
        self.placer, self.began_s = Placer(problem), time.monotonic()
        self.earlier_route = {visit: name for name, tour in before.items() for visit in tour.visits}
        self.reason = "The earlier routes were kept, and mended where the new figures required."
        self._best = Progress("annealing", 0, 0)

    @property
    def elapsed_s(self) -> float:
        return time.monotonic() - self.began_s

    @cached_property
    def _penalised(self) -> Problem:
        return with_stability_penalty(self.problem, self.before)

    def run(self, lost: Collection[VehicleKey] = ()) -> dict[str, Tour]:
        """Raises InputError for a rule that this search, or the annealer in it, does not model."""
        FEWEST_CHANGES.require(self.problem)
        ANNEALER.require(self.problem)
        repair = self._repair(self.before)
        repair.make_feasible(lost)
        repair.serve()
        repair.release_vehicles(tours_by_vehicle(self.before))
        feasible = repair.balance()
        tours = repair.in_order()
        plan = evaluate(self.problem, list(tours.values())).plan
        # Stock and trucks can be found for an order, but not a road or more hours.
        reasons = zip(repair.unserved(), (o for o in plan.unserved if not o.rationed), strict=True)
        wanted = [v for v, order in reasons if order.reason in DEPENDS_ON_PLAN]
        wanted = [visit for visit in wanted if not self.problem.visits[visit].is_withheld]
        if feasible:
            self._best = Progress(
                "annealing", 0, 0, plan.totals.total_cost, plan.totals.unserved_kg
            )
        better = self._reoptimise(tours, wanted, feasible) if wanted or not feasible else None
        if better is not None:
            tours = self._polish(self._revert_needless(better))
            self.reason = "The earlier routes were kept, but for those that had to make room."
        return sorted_by_id(
            with_new_trucks_preferred(self.problem, self._revert_needless(tours), self.before)
        )

    def _repair(self, tours: Mapping[str, Tour]) -> Repair:
        limit_s = max(MIN_REPAIR_S, REPAIR_SHARE * self.time_limit_s)

        def give_up() -> bool:
            return self.stop.is_set() or self.elapsed_s > limit_s

        return Repair(self.placer, tours, self.locked, self.retired, give_up)

    def _service(self, tours: Mapping[str, Tour]) -> Service:
        return service_of_tours(self.problem, tours.values())

    def _reoptimise(
        self, tours: dict[str, Tour], wanted: list[int], feasible: bool
    ) -> dict[str, Tour] | None:
        """Routes that serve more, or None. Each round frees twice as many as the last."""
        best, size = None, 1
        while True:
            free = {name: tour for name, tour in tours.items() if name not in self.locked}
            wanted.sort(key=lambda visit: -self.problem.visits[visit].priority)
            rankings = [self._likeliest(free, visit) for visit in wanted[:20]] or [list(free)]
            ranked = list(
                dict.fromkeys(name for rank in zip(*rankings, strict=True) for name in rank)
            )
            left_s = self.time_limit_s - self.elapsed_s
            over = left_s <= 0 or self.stop.is_set()
            if feasible and over:
                return best
            last = size >= len(ranked) or left_s < self.time_limit_s / 2 or over
            freed = _whole_days(tours, ranked if last else ranked[:size])
            stops = len(wanted) + sum(len(tours[name].visits) for name in freed)
            seconds = min(
                left_s * (0.8 if last else 0.15),
                SECONDS_PER_STOP * stops * (POLISH_FACTOR if last else 1),
            )
            try:
                found = self._solve(tours, freed, max(MIN_SOLVE_S, seconds))
            except InputError:  # the routes that were held cannot be balanced
                if last and not feasible:
                    raise
            else:
                if not feasible or self._service(found) > self._service(tours):
                    best = tours = found
                    feasible = True
                    served = {visit for tour in tours.values() for visit in tour.visits}
                    missed = set(range(len(self.problem.visits))) - served
                    wanted = [v for v in missed if v in wanted or v in self.earlier_route]
            if last or (feasible and not wanted):
                return best
            size *= 2

    def _likeliest(self, tours: Mapping[str, Tour], visit: int) -> list[str]:
        """The routes that might make room for it: those with the skills, and the nearest first."""
        nearest = self.placer.nearest(tours, visit)
        return sorted(nearest, key=lambda name: not self.placer.suits(tours[name].truck, [visit]))

    def _polish(self, tours: dict[str, Tour]) -> dict[str, Tour]:
        """One more search among the routes that changed, for as many tonnes with fewer moves."""
        changed = {n for n, tour in tours.items() if tour != self.before.get(n)} - self.locked
        freed = _whole_days(tours, changed)
        stops = sum(len(tours[name].visits) for name in freed)
        seconds = min(self.time_limit_s - self.elapsed_s, POLISH_FACTOR * SECONDS_PER_STOP * stops)
        if self._penalised is self.problem or seconds < MIN_SOLVE_S or self.stop.is_set():
            return tours
        found = self._revert_needless(self._solve(tours, freed, seconds))
        return max(tours, found, key=lambda each: (self._service(each), -self._moves(each)))

    def _moves(self, tours: Mapping[str, Tour]) -> int:
        return sum(
            self.earlier_route.get(v, name) != name for name, t in tours.items() for v in t.visits
        )

    def _solve(self, tours: dict[str, Tour], freed: set[str], seconds: float) -> dict[str, Tour]:
        held = {name: tour for name, tour in tours.items() if name not in freed}
        plan = solve(
            self._penalised,
            method="sa",
            time_limit_s=seconds,
            seed=self.seed,
            start=[tour for name, tour in tours.items() if name in freed],
            locked=list(held.values()),
            on_progress=self._report,
            stop=self.stop,
        )
        return with_route_ids(self.problem, plan, held, self.before, self.retired)

    def _report(self, now: Progress) -> None:
        if now.phase == "compiling":  # which does not count as time elapsed
            self.began_s = time.monotonic()
        else:  # the solver's costs include the stability penalty, so are not shown
            fraction = min(1.0, self.elapsed_s / self.time_limit_s)
            now = replace(self._best, elapsed_s=self.elapsed_s, fraction=fraction)
        if self.on_progress:
            self.on_progress(now)

    def _revert_needless(self, tours: dict[str, Tour]) -> dict[str, Tour]:
        def hurry() -> bool:
            return self.elapsed_s > self.time_limit_s + MIN_REPAIR_S

        return Restoring(Roster(self.placer, tours, self.locked), self.before, hurry).run()


def _whole_days(tours: Mapping[str, Tour], names: Collection[str]) -> set[str]:
    """A solver holds all of a vehicle's trips, or none."""
    days = tours_by_vehicle(tours).values()
    return {name for day in days if not day.keys().isdisjoint(names) for name in day}
