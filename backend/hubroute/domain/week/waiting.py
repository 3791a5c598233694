"""Which orders wait, and why. The search weighs all causes together; this names the plainest."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from hubroute.domain.orders import OrderKey
from hubroute.domain.plan import Route, Stop
from hubroute.domain.rounding import number_text
from hubroute.domain.travel import Travel
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import Wait, WaitReason, WeekPlan
from hubroute.domain.week.supply import Pool, pool_for

NOTICEABLE_KM = 1.0


class _Served(NamedTuple):
    date: dt.date
    route: Route
    stop: Stop


def waiting_orders(week: Week, plan: WeekPlan) -> Iterator[Wait]:
    parts: dict[OrderKey, list[_Served]] = defaultdict(list)
    for date, _, day in plan.days:
        for route in day.routes:
            for stop in route.stops:
                if stop.key in week.order_dates and date > week.order_dates[stop.key].date:
                    parts[stop.key].append(_Served(date, route, stop))
    reasons = _Reasons(week, plan)
    for key, own in parts.items():
        due, _, late_cost = week.order_dates[key]
        kg, date = sum(it.stop.delivery_kg + it.stop.pickup_kg for it in own), own[0].date
        yield Wait(key, due, date, kg, late_cost * (date - due).days, *reasons.of(own[0]))


class _Reasons:
    def __init__(self, week: Week, plan: WeekPlan) -> None:
        self.week, self.travel, self.rows = week, Travel(week.problem), week.problem.site_row
        self.routes = {day.date: day.plan.routes for day in plan.days}
        self.left_kg = {
            (Pool(day.hub, day.product), day.date): day.morning_kg - day.shipped_kg
            for day in plan.stock
        }
        self._least_detour_km = cache(self._detour_km_on)

    def of(self, served: _Served) -> tuple[WaitReason, str]:
        date, route, stop = served
        sooner = [day for day in self.week.dates_of(stop.key) if day < date and self._drives(day)]
        if not sooner:
            return "closed", "No earlier day is open to it."
        hub = self.week.problem.hubs[self.rows[route.start_hub]]
        left_kg = [self.left_kg.get((pool_for(hub, stop.product), day)) for day in sooner]
        if all(kg is not None and kg < stop.delivery_kg for kg in left_kg):
            return "stock", f"Until then, {hub.name or hub.id} has too little left."
        if any(each.id == stop.id and self._is_due(each, date) for each in route.stops):
            return "same_call", "It comes in one call with that day's order."
        sites = self._sites(route)
        at = sites.index(self.rows[stop.id], 1)
        km = self._detour_km(sites[at - 1 : at], sites[at + 1 : at + 2], sites[at])
        sooner_km = min(self._least_detour_km(day, stop.id) for day in sooner)
        if km + NOTICEABLE_KM <= sooner_km:
            figures = f"{number_text(max(km, 0))} km, against at least {number_text(sooner_km)}"
            return "shorter", f"Its stop adds {figures} on an earlier day."
        return "no_room", "Routes pass near it sooner, but are better filled without it."

    def _drives(self, date: dt.date) -> bool:
        outage, problem = self.week.days[date].outage, self.week.problem
        return any(truck.count for truck in outage.trucks_left(problem))

    def _is_due(self, stop: Stop, date: dt.date) -> bool:
        return stop.key not in self.week.order_dates or self.week.order_dates[stop.key].date == date

    def _sites(self, route: Route) -> list[int]:
        calls = (call[0].id for call in route.calls)
        return [self.rows[site] for site in (route.start_hub, *calls, route.end_hub)]

    def _detour_km_on(self, date: dt.date, site: str) -> float:
        """On any of that day's routes, or on one of its own, whatever the loads and hours."""
        hubs = list(range(len(self.week.problem.hubs)))
        paths = [self._sites(route) for route in self.routes[date]]
        before = hubs + [row for path in paths for row in path[:-1]]
        after = hubs + [row for path in paths for row in path[1:]]
        return self._detour_km(before, after, self.rows[site])

    def _detour_km(self, before: Sequence[int], after: Sequence[int], site: int) -> float:
        starts, ends, km = np.array(before), np.array(after), self.travel.legs
        with np.errstate(invalid="ignore"):  # where there is no road
            added = km(starts, site)[0] + km(site, ends)[0] - km(starts, ends)[0]
        return float(np.nan_to_num(added, nan=np.inf, posinf=np.inf, neginf=0).min())
