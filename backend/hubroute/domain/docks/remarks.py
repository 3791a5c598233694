"""What a planner is told of the docks: where they fall short, and what keeping to them cost."""

import math
from collections.abc import Iterator, Mapping, Sequence

from hubroute.domain.docks.bookings import TOUCHING_MIN, Bookings, Crowd, limits_loading
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import PlanWarning
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.rounding import number_text, rounded
from hubroute.domain.units import TOLERANCE, clock_text, hours_text
from hubroute.domain.words import counted, joined

MOST_PERIODS, MOST_NAMES = 4, 12  # in one message


def crowding_remarks(
    problem: Problem, days: Sequence[VehicleDay], docks: Mapping[str, Bookings], *, tried: bool
) -> Iterator[PlanWarning]:
    """`tried` says that some vehicle was free to load at other times."""
    for hub in filter(limits_loading, problem.hubs):
        if not (crowds := docks[hub.id].crowds()):
            continue
        periods = [
            f"{crowd.most_trucks} between {clock_text(crowd.start_min)} and "
            f"{clock_text(math.ceil(crowd.end_min - TOLERANCE))}"
            for crowd in crowds
        ]
        message = (
            f"{hub.id} loads {counted(hub.docks or 0, 'truck')} at once, but the plan has up to "
            f"{_listed(periods, MOST_PERIODS, 'further period')}: "
            f"routes {_listed(_routes_in(crowds, hub, days), MOST_NAMES, 'other')}."
        )
        if tried:
            message += (
                " No other times were found within the windows and the drivers' hours."
                " Open the hub or a shift earlier, widen a window, or load some routes elsewhere."
            )
        yield PlanWarning("docks_exceeded", message, hub.id)


def _routes_in(crowds: Sequence[Crowd], hub: Hub, days: Sequence[VehicleDay]) -> list[str]:
    loadings = [
        (day.starts_min[trip.loading], trip.route_id)
        for day in days
        for trip in day.trips
        if trip.start_hub.id == hub.id
    ]
    return [
        route
        for start_min, route in sorted(loadings, key=lambda loading: loading[0])
        if any(
            crowd.start_min - hub.service_min < start_min - TOUCHING_MIN
            and start_min + TOUCHING_MIN < crowd.end_min
            for crowd in crowds
        )
    ]


def staggering_remarks(
    problem: Problem, before: Sequence[VehicleDay], after: Sequence[VehicleDay]
) -> Iterator[PlanWarning]:
    moves = [
        (trip.start_hub.id, moved_min)
        for old, new in zip(before, after, strict=True)
        for trip in old.trips
        if limits_loading(trip.start_hub)
        if (moved_min := abs(new.starts_min[trip.loading] - old.starts_min[trip.loading]))
        > TOUCHING_MIN
    ]
    if not moves:
        return
    moved_at = {hub for hub, _ in moves}
    hubs = [hub.id for hub in problem.hubs if hub.id in moved_at]
    most = hours_text(max(moved_min for _, moved_min in moves))
    moved = f"one loading was moved by {most}"
    if len(moves) > 1:
        moved = f"{len(moves):,} loadings were moved by up to {most}"
    added = sum(new.wage - old.wage for old, new in zip(before, after, strict=True))
    cost = "That costs nothing"
    if rounded(added, 2) > 0:
        cost = f"That adds {number_text(added, 2)} {problem.settings.currency} in wages"
    message = f"To share the docks at {_listed(hubs, MOST_NAMES, 'other hub')}, {moved}. {cost}."
    yield PlanWarning("loading_staggered", message, hubs[0] if len(hubs) == 1 else None)


def unused_docks(problem: Problem) -> Iterator[PlanWarning]:
    for hub in problem.hubs:
        if hub.docks and not hub.service_min:
            message = f"{hub.id} has no loading time, so its docks limit nothing."
            yield PlanWarning("docks_unused", message, hub.id)


def _listed(items: list[str], most: int, others: str) -> str:
    if len(items) > most:
        items = [*items[:most], counted(len(items) - most, others)]
    return joined(items)
