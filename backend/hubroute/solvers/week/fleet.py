"""Which truck drives each vehicle's day, and the empty runs that join those days."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from hubroute.domain.plan import Tour
from hubroute.domain.travel import Floats
from hubroute.domain.vehicles import vehicle_days
from hubroute.solvers.instance import ANY_HUB
from hubroute.solvers.week.instance import WeekInstance


class Duty(NamedTuple):
    """One vehicle's day, or where a truck stands before the first."""

    day: int
    start_hub: int
    end_hub: int
    tours: Sequence[int] = ()  # among that day's


class Run(NamedTuple):
    night: int
    truck: int  # in the problem
    origin: int
    destination: int


class Rota(NamedTuple):
    cost: float  # of its empty runs. Infinite if the trucks cannot be where they are needed
    trucks: dict[tuple[int, int], int]  # the problem's, by day and tour
    runs: Counter[Run]


class Fleet:
    def __init__(self, instance: WeekInstance) -> None:
        week, problem, whole = instance.week, instance.week.problem, instance.whole
        self.types, rows = whole.vehicle_types, problem.site_row
        kinds = {problem.trucks[i].id: at for at, t in enumerate(self.types) for i in t.trucks}
        # By vehicle type: what published days ask of it, and how many can drive on each day.
        self.settled: list[list[Duty]] = [[] for _ in self.types]
        for day, terms in list(enumerate(instance.terms))[week.days_begun :]:
            for name, start, end in terms.published.shifts if terms.published else ():
                if name in kinds:
                    self.settled[kinds[name]].append(Duty(day, rows[start], rows[end]))
        self.available = np.zeros((len(self.types), instance.days), np.int64)
        for day, terms in enumerate(instance.terms):
            for truck in terms.outage.trucks_left(instance.problem):
                if truck.id in kinds and not terms.published:
                    self.available[kinds[truck.id], day] += truck.count
        # No truck runs empty before this night.
        days_over = sum(terms.is_over for terms in instance.terms[: week.days_begun])
        self.first_night = max(week.days_begun - 1, days_over)
        most = max(1, whole.visit_count) + sum(map(len, self.settled))
        # For each vehicle type, each of its trucks and the hub at which that begins.
        self.trucks = [
            [
                (index, rows.get(hub or "", ANY_HUB))
                for index in dict.fromkeys(vtype.trucks)
                for hub, count in week.stands_of(problem.trucks[index]).items()
                for _ in range(min(count, most))
            ]
            for vtype in self.types
        ]
        hubs = np.arange(whole.hub_count)
        self.hub_km = whole.legs(hubs[:, None], hubs)[0]
        # By the nights that it may take, the shortest way between hubs. One run is made a night.
        self._way_km = [np.where(hubs[:, None] == hubs, 0.0, math.inf)]
        for _ in range(instance.days - 1):
            km = self._way_km[-1]
            self._way_km.append(np.array([(row[:, None] + km).min(axis=0) for row in self.hub_km]))

    def rota(self, days: Sequence[Sequence[Tour]]) -> Rota:
        """The cheapest, as an assignment of each vehicle's day to the one that comes before it."""
        cost, trucks, runs = 0.0, dict[tuple[int, int], int](), Counter[Run]()
        for kind, vtype in enumerate(self.types):
            if not (duties := self._duties(days, kind)):
                continue
            before = [*(Duty(-1, hub, hub) for _, hub in self.trucks[kind]), *duties]
            km = self._joining_km(duties, before)
            try:
                rows, columns = linear_sum_assignment(km)
            except ValueError:
                return Rota(math.inf, {}, Counter())
            cost += vtype.cost_per_km * float(km[rows, columns].sum())
            driven_by = [truck for truck, _ in self.trucks[kind]]
            for duty, column in zip(duties, columns, strict=True):
                driven_by.append(truck := driven_by[column])
                trucks |= {(duty.day, tour): truck for tour in duty.tours}
                runs.update(self._runs(truck, before[column], duty))
        return Rota(cost, trucks, runs)

    def positions(self, days: Sequence[Sequence[Tour]], kind: int) -> Counter[int]:
        """Where this type's trucks are after these days, by hub or ANY_HUB."""
        at = Counter(hub for _, hub in self.trucks[kind])
        for _, of_day in groupby(self._duties(days, kind), key=lambda duty: duty.day):
            duties = list(of_day)
            at = self.moved_to(at, Counter(duty.start_hub for duty in duties))
            at.subtract(duty.start_hub for duty in duties)
            at.update(duty.end_hub for duty in duties)
        return +at

    def moved_to(self, at: Counter[int], wanted: Counter[int]) -> Counter[int]:
        """With as many at each hub as are wanted: the free trucks first, and then the nearest."""
        at = at.copy()
        for hub in (wanted - at).elements():
            if spare := at - wanted:
                origin = min(spare, key=lambda it: -1 if it == ANY_HUB else self.hub_km[it, hub])
                at.update({origin: -1, hub: 1})
        return at

    def _duties(self, days: Sequence[Sequence[Tour]], kind: int) -> list[Duty]:
        settled = (duty for duty in self.settled[kind] if duty.day < len(days))
        return sorted([*duties_of(days, kind), *settled], key=lambda duty: duty.day)

    def _joining_km(self, duties: Sequence[Duty], before: Sequence[Duty]) -> Floats:
        day, start = np.array([(duty.day, duty.start_hub) for duty in duties]).T[:, :, None]
        since, end = np.array([(duty.day, duty.end_hub) for duty in before]).T
        nights = (day - since.clip(self.first_night)).clip(0)
        km = np.where(end == ANY_HUB, 0.0, np.array(self._way_km)[nights, end, start])
        return np.where(since < day, km, math.inf)

    def _runs(self, truck: int, before: Duty, duty: Duty) -> Iterator[Run]:
        hub = before.end_hub
        for night in range(max(before.day, self.first_night), duty.day):
            if hub in (ANY_HUB, duty.start_hub):
                return
            way_km = self.hub_km[hub] + self._way_km[duty.day - night - 1][:, duty.start_hub]
            is_direct = way_km[duty.start_hub] <= way_km.min() + 1e-9
            if (step := duty.start_hub if is_direct else int(way_km.argmin())) != hub:
                yield Run(night, truck, hub, step)
            hub = step


def duties_of(days: Sequence[Sequence[Tour]], kind: int) -> Iterator[Duty]:
    for day, tours in enumerate(days):
        for own in vehicle_days(tours):
            if tours[own[0]].truck == kind:
                yield Duty(day, tours[own[0]].start_hub, tours[own[-1]].end_hub, own)
