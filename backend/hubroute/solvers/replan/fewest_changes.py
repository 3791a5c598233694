"""Serve the most tonnes, and among such plans move the fewest stops. Cost only breaks ties.

The routes are mended first. If tonnes are still left out, ever more of the routes around them are
solved afresh at prices that reward the old ways, and kept only if they serve more. Last, every
stop that can go back does.
"""

import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from hubroute.domain.draft import GONE
from hubroute.domain.errors import InputError
from hubroute.domain.evaluate import evaluate
from hubroute.domain.placing import Placer, with_visit, without_visit
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.solvers.progress import OnProgress, Progress
from hubroute.solvers.replan.repair import Change, Mender
from hubroute.solvers.replan.route_ids import in_order, named
from hubroute.solvers.replan.stability import priced_by_habit
from hubroute.solvers.solve import solve

MENDING_SHARE = 0.5  # of the time limit
LEAST_MENDING_S = 2.0
SECONDS_PER_STOP = 0.02  # for a part of the day
POLISHING = 5  # times that, for the last search
LEAST_SOLVE_S = 0.2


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
        self.home = {visit: name for name, tour in before.items() for visit in tour.visits}
        self.reason = "The earlier routes were kept, and mended where the new figures required."
        self._best = Progress("annealing", 0, 0)

    @property
    def elapsed_s(self) -> float:
        return time.monotonic() - self.began_s

    @cached_property
    def _by_habit(self) -> Problem:
        return priced_by_habit(self.problem, self.before)

    def run(self) -> dict[str, Tour]:
        mender = self._mender(self.before)
        mender.mend()
        mender.serve()
        sound = mender.balance()
        tours = mender.tours
        plan = evaluate(self.problem, list(tours.values())).plan
        # Stock and trucks can be found for an order, but not a road or more hours.
        reasons = zip(mender.unserved(), plan.unserved, strict=True)
        hoped = [
            v for v, order in reasons if order.reason in ("stock_short", "no_truck", "not_placed")
        ]
        if sound:
            self._best = Progress(
                "annealing", 0, 0, plan.totals.total_cost, plan.totals.unserved_kg
            )
        if (hoped or not sound) and (better := self._widen(tours, hoped, sound)) is not None:
            tours = self._polish(self._send_back(better))
            self.reason = "The earlier routes were kept, but for those that had to make room."
        return in_order(self._send_back(tours))

    def _mender(self, tours: Mapping[str, Tour]) -> Mender:
        limit_s = max(LEAST_MENDING_S, MENDING_SHARE * self.time_limit_s)

        def give_up() -> bool:
            return self.stop.is_set() or self.elapsed_s > limit_s

        return Mender(self.placer, tours, self.locked, self.retired, give_up)

    def _served_kg(self, tours: Mapping[str, Tour]) -> int:
        return sum(sum(self.problem.visits[v][1:]) for tour in tours.values() for v in tour.visits)

    def _widen(
        self, tours: dict[str, Tour], hoped: list[int], sound: bool
    ) -> dict[str, Tour] | None:
        """Routes that serve more, or None. Each round frees twice as many as the last."""
        best, size = None, 1
        while True:
            free = {name: tour for name, tour in tours.items() if name not in self.locked}
            rankings = [self.placer.nearest(free, visit) for visit in hoped[:20]] or [list(free)]
            ranked = list(
                dict.fromkeys(name for rank in zip(*rankings, strict=True) for name in rank)
            )
            left_s = self.time_limit_s - self.elapsed_s
            over = left_s <= 0 or self.stop.is_set()
            if sound and over:
                return best
            last = size >= len(ranked) or left_s < self.time_limit_s / 2 or over
            freed = set(ranked if last else ranked[:size])
            stops = len(hoped) + sum(len(tours[name].visits) for name in freed)
            seconds = min(
                left_s * (0.8 if last else 0.15),
                SECONDS_PER_STOP * stops * (POLISHING if last else 1),
            )
            try:
                found = self._solve(tours, freed, max(LEAST_SOLVE_S, seconds))
            except InputError:  # the routes that were held cannot be balanced
                if last and not sound:
                    raise
            else:
                if not sound or self._served_kg(found) > self._served_kg(tours):
                    best = tours = found
                    sound = True
                    served = {visit for tour in tours.values() for visit in tour.visits}
                    missed = set(range(len(self.problem.visits))) - served
                    hoped = [v for v in missed if v in hoped or v in self.home]
            if last or (sound and not hoped):
                return best
            size *= 2

    def _polish(self, tours: dict[str, Tour]) -> dict[str, Tour]:
        """One more search among the routes that changed, for as many tonnes with fewer moves."""
        freed = {n for n, tour in tours.items() if tour != self.before.get(n)} - self.locked
        stops = sum(len(tours[name].visits) for name in freed)
        seconds = min(self.time_limit_s - self.elapsed_s, POLISHING * SECONDS_PER_STOP * stops)
        if self._by_habit is self.problem or seconds < LEAST_SOLVE_S or self.stop.is_set():
            return tours
        found = self._send_back(self._solve(tours, freed, seconds))
        return min(tours, found, key=lambda each: (-self._served_kg(each), self._moves(each)))

    def _moves(self, tours: Mapping[str, Tour]) -> int:
        return sum(self.home.get(v, name) != name for name, t in tours.items() for v in t.visits)

    def _solve(self, tours: dict[str, Tour], freed: set[str], seconds: float) -> dict[str, Tour]:
        held = {name: tour for name, tour in tours.items() if name not in freed}
        plan = solve(
            self._by_habit,
            method="sa",
            time_limit_s=seconds,
            seed=self.seed,
            start=[tour for name, tour in tours.items() if name in freed],
            locked=list(held.values()),
            on_progress=self._report,
            stop=self.stop,
        )
        return named(self.problem, plan, held, self.before, self.retired)

    def _report(self, now: Progress) -> None:
        if now.phase == "compiling":  # which is off the clock
            self.began_s = time.monotonic()
        else:  # the solver's own costs are those of habit, and mean nothing to a reader
            fraction = min(1.0, self.elapsed_s / self.time_limit_s)
            now = replace(self._best, elapsed_s=self.elapsed_s, fraction=fraction)
        if self.on_progress:
            self.on_progress(now)

    def _send_back(self, tours: dict[str, Tour]) -> dict[str, Tour]:
        """Undo whatever turned out not to be needed."""
        mender = self._mender(tours)
        undone = True
        while undone:
            undone = False
            for name in self.before:
                if mender.tours.get(name) != self.before[name] and name not in self.locked:
                    undone |= self._restore(mender, name)
        return mender.tours

    def _restore(self, mender: Mender, name: str) -> bool:
        was = self.before[name]
        on = {visit: route for route, tour in mender.tours.items() for visit in tour.visits}
        now = mender.tours.get(name, was._replace(visits=()))
        if GONE in (now.truck, now.start_hub, now.end_hub):
            return False
        guests = [visit for visit in now.visits if self.home.get(visit) != name]
        away = [visit for visit in was.visits if on.get(visit, name) != name]
        own = now._replace(visits=tuple(v for v in was.visits if v in now.visits))

        for visit in away:
            host, there = on[visit], without_visit(mender.tours[on[visit]], visit)
            if self._try(mender, {name: self._homed(now, visit, was), host: there}):
                return True
            for guest in guests:
                here = self._homed(without_visit(now, guest), visit, was)
                if self._try(mender, {name: here, host: self.placer.insert(there, guest)}):
                    return True

        if [v for v in now.visits if v not in guests] != list(own.visits):
            for guest in guests:
                own = self.placer.insert(own, guest)
            if self._try(mender, {name: own}):
                return True
        return bool(now.visits) and any(
            self._try(mender, {name: tour})
            for tour in (
                was._replace(visits=now.visits),
                now._replace(truck=was.truck),
                now._replace(start_hub=was.start_hub),
                now._replace(end_hub=was.end_hub),
            )
            if tour != now
        )

    @staticmethod
    def _homed(tour: Tour, visit: int, was: Tour) -> Tour:
        """Back after the last of the stops that it used to follow."""
        ahead = set(was.visits[: was.visits.index(visit)])
        place = max((at for at, other in enumerate(tour.visits, 1) if other in ahead), default=0)
        return with_visit(tour, visit, place)

    def _try(self, mender: Mender, change: Change) -> bool:
        if not all(map(self.placer.fits, change.values())):
            return False
        undo = mender.make(change)
        balanced = not any(mender.spare_trucks().values())
        if balanced and min(mender.left_kg) >= 0 and min(mender.idle) >= 0:
            return True
        mender.make(undo)
        return False
