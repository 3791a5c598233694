"""What every rule provides. A rule overrides only the methods that concern it."""

from collections.abc import Iterable, Sequence
from typing import ClassVar

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import HubDay, Reason, Violation
from hubroute.domain.problem import Problem


class Rule:
    name: ClassVar[str]  # what a solver declares; it never changes
    number: ClassVar[int]  # in docs/model.md. Several limits may share one
    phrase: ClassVar[str]  # completes "This method does not model ..."
    # Given to an unserved order when this rule leaves it no direct trip.
    reason: ClassVar[Reason | None] = None
    # More routes can undo a violation, so a part of a plan is not held to it.
    needs_whole_plan: ClassVar[bool] = False

    def applies(self, problem: Problem) -> bool:
        """Whether it is in force on this day, so that a solver must model it.

        The checks run on every day regardless, so a mistake here cannot hide a violation.
        """
        return True

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterable[Violation]:
        """What one vehicle breaks on its own."""
        return ()

    def check_fleet(self, problem: Problem, days: Sequence[VehicleDay]) -> Iterable[Violation]:
        """What the vehicles break together."""
        return ()

    def check_hub(self, problem: Problem, hub: HubDay) -> Iterable[Violation]:
        """What the routes that start or end at one hub break there."""
        return ()

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        """A test of which direct trips to an unserved order keep the rule. None is all of them.

        It is made once and run for each order, of which there may be thousands.
        """
        return None

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        """Why it allows none of the candidates, with the figures. It goes with `reason`."""
        return f"No trip to it is possible under {self.phrase}."

    def violation(self, message: str) -> Violation:
        return Violation(self.number, message)

    def route_violation(self, route_id: str, fault: str) -> Violation:
        return Violation(self.number, f"Route {route_id} {fault}.", route_id)
