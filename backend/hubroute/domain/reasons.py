"""Why an order was left out: the first reason that applies, and a sentence with the figures."""

from collections import Counter
from collections.abc import Callable, Container, Sequence
from dataclasses import replace
from typing import get_args

import numpy as np

from hubroute.domain import rules
from hubroute.domain.direct_trips import (
    DirectTrips,
    Mask,
    RestOfPlan,
    TripFilter,
    by_truck,
    direct_trips,
)
from hubroute.domain.openings import Openings
from hubroute.domain.orders import Visit
from hubroute.domain.plan import HubDay, Plan, PlanWarning, Reason, Tour, Unserved
from hubroute.domain.problem import Problem
from hubroute.domain.rules.capacity import which_trucks
from hubroute.domain.rules.fleet_size import FleetSize
from hubroute.domain.rules.rule import Rule
from hubroute.domain.rules.stock import needed_text
from hubroute.domain.travel import Travel
from hubroute.domain.vehicles import idle_vehicles

# Other routes could serve an order that has one of these. The other reasons hold for it alone.
DEPENDS_ON_PLAN: frozenset[Reason] = frozenset({"stock_short", "no_truck", "not_placed"})
EVERY_HUB_SHUT = PlanWarning("closed_day", "Every hub is shut, so no truck drives.")
SHUT = "Every hub is shut on this day, so no truck drives."


def explain_unserved(
    problem: Problem,
    travel: Travel,
    routes: Sequence[tuple[str, Tour]],
    hubs: Sequence[HubDay],
    locked: Container[str] = (),
) -> tuple[Unserved, ...]:
    tours = [tour for _, tour in routes]
    served = {visit for tour in tours for visit in tour.visits}
    missed = {index: visit for index, visit in enumerate(problem.visits) if index not in served}
    if not missed:
        return ()
    rest = RestOfPlan(problem, hubs, idle_vehicles(problem, tours))
    explainer = _Explainer(rest, Openings(rest, travel, routes, locked, len(missed)), tours)
    trips_to = zip(missed, direct_trips(rest, travel, list(missed.values())), strict=True)
    return tuple(
        unserved_entry(trips.visit.uncut, *explainer.explain(index, trips))
        for index, trips in trips_to
    )


def unserved_entry(visit: Visit, reason: Reason, message: str, rationed: bool = False) -> Unserved:
    site, labels = visit.order.site, visit.labels
    return Unserved(site, visit.delivery_kg, visit.pickup_kg, reason, message, *labels, rationed)


def filters_alone(rest: RestOfPlan) -> list[tuple[Rule, TripFilter]]:
    """Of the rules that hold for an order whatever else the plan does."""
    return _filters(rest, lambda rule: rule.reason not in DEPENDS_ON_PLAN)


def _filters(rest: RestOfPlan, wanted: Callable[[Rule], bool]) -> list[tuple[Rule, TripFilter]]:
    # A rule with no reason of its own only narrows the trips, so it goes first.
    precedence = (None, *get_args(Reason))
    ordered = sorted(filter(wanted, rules.RULES), key=lambda rule: precedence.index(rule.reason))
    return [(rule, test) for rule in ordered if (test := rule.trip_filter(rest))]


def with_day_warnings(plan: Plan, warnings: Sequence[PlanWarning]) -> Plan:
    """The plan, with the warnings of its day's inputs first. Only they know why no truck drives."""
    unserved = plan.unserved
    if EVERY_HUB_SHUT in warnings:
        unserved = tuple(replace(order, message=SHUT) for order in unserved)
    return replace(plan, unserved=unserved, warnings=(*warnings, *plan.warnings))


class _Explainer:
    """Narrows the direct trips to an order rule by rule, until a rule leaves none."""

    def __init__(self, rest: RestOfPlan, openings: Openings, tours: Sequence[Tour]) -> None:
        self.openings, trucks = openings, rest.problem.trucks
        driven = Counter(tour.truck for tour in tours)
        self.reloads = np.array([truck.max_trips > 1 for truck in trucks], dtype=bool)
        self.trips_left = np.array(
            [t.count * t.max_trips > driven[n] for n, t in enumerate(trucks)]
        )
        self.alone = filters_alone(rest)
        self.given_plan = _filters(rest, lambda rule: rule.reason in DEPENDS_ON_PLAN)
        self.in_fleet = by_truck([truck.count for truck in rest.problem.trucks]) > 0
        self.has_priorities = any(visit.priority for visit in rest.problem.visits)
        self.has_fleet = bool(self.in_fleet.any())

    def explain(self, index: int, trips: DirectTrips) -> tuple[Reason, str]:
        candidates = self.in_fleet
        if not self.has_fleet:
            return "no_truck", FleetSize().explain(trips, candidates)
        if (visit := trips.visit).is_withheld:
            whom = f" for priority {visit.priority}" if self.has_priorities else ""
            needed = needed_text(visit.uncut)
            return "stock_short", f"It needs {needed}; rationing leaves none{whom}."
        for rule, allows in self.alone:
            allowed = candidates & allows(trips)
            if not np.count_nonzero(allowed):
                return rule.reason or "not_placed", rule.explain(trips, candidates)
            candidates = allowed

        # Each of these is a reason only if it rules out every candidate without the others.
        left = candidates
        for rule, allows in self.given_plan:
            allowed = candidates & allows(trips)
            if not np.count_nonzero(allowed):
                message = rule.explain(trips, candidates)
                if rule.reason == "no_truck" and (opening := self._opening(index, candidates)):
                    trucks = which_trucks(trips.visit)
                    message = f"No {trucks} that could take it is idle. {opening}"
                if rule.reason == "no_truck":
                    message += self._trips_used(candidates)
                return rule.reason or "not_placed", message
            left = left & allowed
        if not np.count_nonzero(left):
            message = (
                f"It needs {needed_text(trips.visit)}; "
                "no idle truck can serve it from a hub with that much left."
            )
            return "not_placed", f"{message} {self._opening(index, candidates) or ''}".rstrip()
        load = trips.visit.load_text
        if not np.count_nonzero(left & trips.is_whole_day):
            purposes = "to reach the hub that loads it or to get back"
            if trips.rest.problem.settings.network == "balanced":
                purposes = "to reach the hub that loads it, to get back or to balance the hubs"
            message = f"An idle truck could take its {load} only with a second route, {purposes}."
            return "not_placed", f"{message} {self._opening(index, candidates) or ''}".rstrip()
        return "not_placed", (
            f"Its {load} is on no route, though an idle truck could take it. "
            "Give it a new route, or plan with more time."
        )

    def _trips_used(self, candidates: Mask) -> str:
        """To follow a sentence. Nothing where no such truck makes several trips."""
        able = np.asarray(candidates.any(axis=(1, 2)))
        if not (able & self.reloads).any() or self.trips_left[able].any():
            return ""
        return " No trip is left."

    def _opening(self, index: int, candidates: Mask) -> str | None:
        return self.openings.describe(index, np.asarray(candidates.any(axis=(1, 2))))
