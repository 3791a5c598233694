"""A planned week as people look at it: by day and by hub, with what it saves."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import WeekDay, WeekPlan
from hubroute.domain.week.stock import consignments
from hubroute.domain.week.supply import pools_of, safety_kg

COSTS = ("transport", "transfer", "holding", "late", "carbon")


class HubNight(NamedTuple):
    date: dt.date
    morning_kg: int
    night_kg: int


class HubWeek(NamedTuple):
    """Of all its products together."""

    hub: Hub
    safety_kg: int
    days: list[HubNight]
    emptied: list[str]  # the products of which it ends with none

    @property
    def most_kg(self) -> int:
        return max(self.safety_kg, self.hub.storage_kg or 0, *(day.morning_kg for day in self.days))

    @property
    def nights_over(self) -> int:
        room_kg = self.hub.storage_kg
        return 0 if room_kg is None else sum(day.night_kg > room_kg for day in self.days)


@dataclass(frozen=True)
class Overview:
    week: Week
    plan: WeekPlan
    published: Mapping[dt.date, tuple[Problem, Plan]]  # the days that it was planned around

    @cached_property
    def days(self) -> list[WeekDay]:
        return [WeekDay(day.date, *self.published.get(day.date, day[1:])) for day in self.plan.days]

    @cached_property
    def loads(self) -> list[Consignment]:
        return consignments(self.week, self.plan.transfers)

    @cached_property
    def all_loads(self) -> list[Consignment]:
        return sorted([*self.week.settled, *self.loads], key=lambda load: load.date)

    @cached_property
    def hubs(self) -> list[HubWeek]:
        problem, safe_kg = self.week.problem, Counter[str]()
        hubs = {hub.id: hub for hub in problem.hubs}
        for hub, product in pools_of(problem):
            safe_kg[hub] += safety_kg(hubs[hub], product)
        sums: dict[str, dict[dt.date, HubNight]] = defaultdict(dict)
        for day in self.plan.stock:
            _, morning_kg, night_kg = sums[day.hub].get(day.date, (day.date, 0, 0))
            both_kg = (morning_kg + day.morning_kg, night_kg + day.night_kg)
            sums[day.hub][day.date] = HubNight(day.date, *both_kg)
        had = {day[1:3] for day in self.plan.stock if day.product and day.morning_kg}
        gone = [d[1:3] for d in self.plan.stock if d.date == self.week.last and not d.night_kg]
        return [
            HubWeek(hubs[hub], safe_kg[hub], list(own.values()), emptied)
            for hub, own in sums.items()
            for emptied in [[p or "" for h, p in gone if h == hub and (h, p) in had]]
        ]

    @property
    def costs(self) -> dict[str, float]:
        return {name: getattr(self.plan.totals, f"{name}_cost") for name in COSTS}

    @property
    def saving(self) -> float | None:
        """Against going day by day, unless the week costs more because it achieves more."""
        totals, alone = self.plan.totals, self.plan.day_by_day
        if alone is None or totals.total_cost > alone.total_cost + 0.005:
            return None
        return max(0.0, alone.total_cost - totals.total_cost)
