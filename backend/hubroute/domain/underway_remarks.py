"""What a plan from now says of the orders that it leaves out, and of the rules that it waives."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hubroute.domain.drive import VehicleDay
from hubroute.domain.orders import Visit
from hubroute.domain.plan import HubDay, PlanWarning, Reason, Tour, Unserved
from hubroute.domain.problem import Problem
from hubroute.domain.reasons import explain_unserved, unserved_entry
from hubroute.domain.rules import waived_violations
from hubroute.domain.rules.balanced_network import BalancedNetwork
from hubroute.domain.rules.time_windows import TimeWindows
from hubroute.domain.travel import Travel
from hubroute.domain.units import clock_text, tonnes_text


def unserved_from_now(
    problem: Problem, travel: Travel, tours: Sequence[Tour], hubs: Sequence[HubDay]
) -> tuple[Unserved, ...]:
    served = {visit for tour in tours for visit in tour.visits}
    missed = [index for index in range(len(problem.visits)) if index not in served]
    if not missed:
        return ()
    # A reason that would hold all day, or for want of stock, holds from now too.
    alone = replace(problem, underway=None).with_visits(problem.visits[index] for index in missed)
    all_day = explain_unserved(alone, travel, [], hubs)
    return tuple(
        unserved_entry(problem.visits[index], *_why(problem, travel, index, plain))
        for index, plain in zip(missed, all_day, strict=True)
    )


def _why(problem: Problem, travel: Travel, index: int, plain: Unserved) -> tuple[Reason, str]:
    underway, visit = problem.so_far, problem.visits[index]
    now, route = clock_text(underway.now_min), underway.bound_route(index)
    comes_back = f" Its goods stay on route {route}, and come back to a hub." if route else ""
    if index < len(underway.visits) and underway.visits[index].failed:
        return "not_placed", f"Its stop failed, and is not tried again.{comes_back}"
    closes_min = visit.window.closes_min if visit.window and not underway.serve_late else None
    if route:
        if closes_min is not None:
            by = f"by {clock_text(closes_min)}, when its window closes,"
            return "window", f"Its truck cannot be there {by} and keep its other rules.{comes_back}"
        return "too_far", f"Its truck has no hours or room left for it.{comes_back}"
    if plain.reason != "not_placed":
        return plain.reason, plain.message
    if (
        closes_min is not None
        and (soonest_min := _soonest_min(problem, travel, visit)) > closes_min
    ):
        return "window", (
            f"From {now}, a truck can be there at {clock_text(soonest_min)} at the earliest; "
            f"its window closes at {clock_text(closes_min)}."
        )
    return "no_truck", f"From {now}, no truck was found with the room and the time for it."


def _soonest_min(problem: Problem, travel: Travel, visit: Visit) -> float:
    """From any hub, loading included."""
    hubs = np.arange(len(problem.hubs))
    out_min = travel.legs(hubs, len(hubs) + visit.retailer)[1]
    return problem.so_far.now_min + float(min(out_min + [hub.service_min for hub in problem.hubs]))


def remarks_from_now(
    problem: Problem, days: Sequence[VehicleDay], hubs: Sequence[HubDay]
) -> Iterator[PlanWarning]:
    for day in days:
        for violation in waived_violations(problem, day):
            is_late = violation.rule == TimeWindows.number and not day.only_returns
            yield PlanWarning("served_late" if is_late else "over_limit", violation.message)
        for trip in day.trips:
            if trip.so_far and trip.so_far.state == "broke_down":
                left = (
                    f", with {tonnes_text(trip.loads_kg[-1])} aboard" if trip.loads_kg[-1] else ""
                )
                when = clock_text(day.starts_min[trip.arrival])
                yield PlanWarning(
                    "broke_down", f"Route {trip.route_id} broke down at {when}{left}."
                )
    for hub in hubs:
        for violation in BalancedNetwork().check_hub(problem, hub):
            yield PlanWarning("unbalanced", violation.message, hub.id)
