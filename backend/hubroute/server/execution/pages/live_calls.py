"""A route's progress by calls, which people count as its stops, and the names of things there."""

from itertools import groupby
from typing import NamedTuple

from hubroute.domain.orders import Window
from hubroute.domain.plan import Stop
from hubroute.domain.problem import Problem
from hubroute.domain.running.progress import RouteProgress, StopProgress
from hubroute.exports.order_lines import order_number, product_name


class LiveCall(NamedTuple):
    position: int  # from 1
    stops: list[StopProgress]

    @property
    def site(self) -> str:
        return self.stops[0].stop.id

    @property
    def state(self) -> str:
        """The first of these that any of its orders has."""
        states = {each.state for each in self.stops}
        return next(state for state in ("failed", "planned", "served") if state in states)

    @property
    def planned_min(self) -> int:
        return self.stops[0].stop.arrival_min

    @property
    def time_min(self) -> int | None:
        return min((s.expected_min for s in self.stops if s.expected_min is not None), default=None)

    @property
    def is_late(self) -> bool:
        return any(each.is_late and each.state != "failed" for each in self.stops)

    @property
    def window(self) -> Window | None:
        """The first to close."""
        windows = filter(None, (each.window for each in self.stops))
        return min(windows, key=lambda window: window.closes_min, default=None)


def live_calls(route: RouteProgress) -> list[LiveCall]:
    runs = groupby(route.stops, key=lambda each: each.stop.id)
    return [LiveCall(position, list(run)) for position, (_, run) in enumerate(runs, 1)]


def site_name(problem: Problem, site: str) -> str:
    """An event may be about a site, or an order, that the published plan no longer knows."""
    return (site in problem.site_row and problem.sites[problem.site_row[site]].name) or site


def order_title(problem: Problem, stop: Stop) -> str:
    number = order_number(stop.id, stop.order, stop.product) if stop.order else None
    part = f"part {stop.part}" if stop.part else None
    return " · ".join(filter(None, (number, stop.firm, product_name(problem, stop.product), part)))
