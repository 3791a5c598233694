"""A day's progress as people follow it: by the clock, for as long as reports keep coming."""

from typing import NamedTuple

from hubroute.domain.running.account import Account
from hubroute.domain.running.events import Solved
from hubroute.domain.running.progress import RouteProgress, last_report_min, progress_of

# After so long with a report due and none from any truck, it is the reporting that has stopped.
QUIET_MIN = 120


class Watch(NamedTuple):
    routes: list[RouteProgress]
    due_min: dict[str, int]  # by route, when its next report should come, whatever the clock says
    reported_min: int | None  # the time of the latest event
    clock_min: int | None  # None where the clock says nothing of the trucks
    is_quiet: bool = False

    @property
    def as_of_min(self) -> int | None:
        """A day that is rehearsed has reports from after the clock."""
        known = [each for each in (self.clock_min, self.reported_min) if each is not None]
        return max(known, default=None)

    @property
    def is_now(self) -> bool:
        return self.clock_min is not None and self.clock_min == self.as_of_min


class Place(NamedTuple):
    """A share of the way from one site to another."""

    site: str
    towards: str
    share: float = 0.0


def watch(published: Solved, account: Account, clock_min: int | None) -> Watch:
    """`clock_min` counts from the day's midnight, so it is below 0 on the days before."""
    routes, reported_min = progress_of(published, account), last_report_min(account)
    due_min = {each.route.id: due for each in routes if (due := _due_min(each)) is not None}
    if clock_min is None or clock_min < 0 or not due_min:
        return Watch(routes, due_min, reported_min, None)
    if reported_min is None:
        is_over = clock_min > max(each.route.end_min for each in routes)
        return Watch(routes, due_min, None, None if is_over else clock_min)
    if clock_min > max(reported_min, min(due_min.values())) + QUIET_MIN:
        return Watch(routes, due_min, reported_min, None, is_quiet=True)
    return Watch(progress_of(published, account, clock_min), due_min, reported_min, clock_min)


def _due_min(route: RouteProgress) -> int | None:
    if route.state != "under_way":
        return route.departure_min if route.state == "planned" else None
    return route.next_stop.expected_min if route.next_stop else route.end_min


def place_of(route: RouteProgress, at_min: int) -> Place | None:
    """Of a truck that is out, judged from its last report. One that broke down stays at that."""
    if route.state in ("planned", "ended") or route.departure_min is None:
        return None
    site, left_min = route.route.start_hub, float(route.departure_min)
    for each in route.stops:
        if each.outcome and each.outcome.time_min + each.service_min >= left_min:
            site, left_min = each.stop.id, each.outcome.time_min + each.service_min
    ahead = route.next_stop
    arrives_min = ahead.expected_min if ahead else route.end_min
    if arrives_min is None:
        return Place(site, site)
    share = (at_min - left_min) / max(arrives_min - left_min, 1)
    return Place(site, ahead.stop.id if ahead else route.route.end_hub, min(max(share, 0), 1))
