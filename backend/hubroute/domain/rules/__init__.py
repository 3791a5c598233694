"""The rules of a plan, one to a module, and the registry through which all else finds them."""

from collections.abc import Iterator, Sequence

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import HubDay, Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.balanced_network import BalancedNetwork
from hubroute.domain.rules.breaks import Breaks
from hubroute.domain.rules.calls import Calls
from hubroute.domain.rules.capacity import Capacity
from hubroute.domain.rules.closed_network import ClosedNetwork, returns_to_start
from hubroute.domain.rules.co2 import Co2, FuelByLoad
from hubroute.domain.rules.cost import CarbonCost, DistanceCost, FixedCost, HoldingCost, Wages
from hubroute.domain.rules.driving_hours import DrivingHours
from hubroute.domain.rules.end_hub import EndHub
from hubroute.domain.rules.fleet_size import FleetSize
from hubroute.domain.rules.has_stops import HasStops
from hubroute.domain.rules.hub_hours import HubHours, LoadingTime, ReadyTimes
from hubroute.domain.rules.most_tonnes import MostTonnes
from hubroute.domain.rules.priorities import Priorities, WeightlessOrders
from hubroute.domain.rules.roads import RoadExists
from hubroute.domain.rules.rule import Rule
from hubroute.domain.rules.served_once import ServedOnce
from hubroute.domain.rules.shift import DutyHours, Shift
from hubroute.domain.rules.skills import Skills
from hubroute.domain.rules.start_hub import StartHub
from hubroute.domain.rules.stock import ProductStock, Stock
from hubroute.domain.rules.time_windows import SeveralWindows, TimeWindows
from hubroute.domain.rules.trips import Trips
from hubroute.domain.rules.truck_range import TruckRange
from hubroute.domain.rules.underway import KeepsPast
from hubroute.domain.rules.unit_limits import UnitLimits
from hubroute.domain.rules.working_day import WorkingDay

__all__ = [
    "DRIVER_RULES",
    "RULES",
    "TIMETABLE_RULES",
    "Rule",
    "has_driver_rules",
    "plan_violations",
    "rules_in_force",
    "vehicle_violations",
    "waived_violations",
]

# Under any of these a route cannot be judged or priced apart from its vehicle's whole day.
DRIVER_RULES: tuple[Rule, ...] = (
    Trips(),
    EndHub(),
    HubHours(),
    LoadingTime(),
    ReadyTimes(),
    SeveralWindows(),
    Shift(),
    DutyHours(),
    Breaks(),
    Wages(),
)

# Those that a vehicle can break or keep by its times alone.
TIMETABLE_RULES = (TimeWindows(), WorkingDay(), HubHours(), Shift(), DutyHours(), Breaks())

# The violations of a vehicle, of the fleet and of a hub are each listed in this order.
RULES: tuple[Rule, ...] = (
    KeepsPast(),
    RoadExists(),
    TimeWindows(),
    Calls(),
    WorkingDay(),
    HasStops(),
    StartHub(),
    Skills(),
    Capacity(),
    UnitLimits(),
    DrivingHours(),
    TruckRange(),
    ClosedNetwork(),
    *DRIVER_RULES,
    FleetSize(),
    ServedOnce(),
    Stock(),
    ProductStock(),
    BalancedNetwork(),
    # The objective. No plan can violate these, but a solver that ignores one proves nothing.
    MostTonnes(),
    Priorities(),
    WeightlessOrders(),
    DistanceCost(),
    FixedCost(),
    HoldingCost(),
    CarbonCost(),
    Co2(),
    FuelByLoad(),
)


def rules_in_force(problem: Problem) -> tuple[Rule, ...]:
    """What a solver must model before it may claim anything of this day."""
    return tuple(rule for rule in RULES if rule.applies(problem))


def has_driver_rules(problem: Problem) -> bool:
    return any(rule.applies(problem) for rule in DRIVER_RULES)


def vehicle_violations(problem: Problem, day: VehicleDay) -> Iterator[Violation]:
    for rule in RULES:
        if not (problem.underway and _is_waived(problem, rule, day)):
            yield from rule.check_vehicle(problem, day)


def waived_violations(problem: Problem, day: VehicleDay) -> Iterator[Violation]:
    """What a plan from now only warns of. Nothing is said of a day that is over."""
    if not day.is_over:
        for rule in RULES:
            if _is_waived(problem, rule, day):
                yield from rule.check_vehicle(problem, day)


def _is_waived(problem: Problem, rule: Rule, day: VehicleDay) -> bool:
    """A truck must get back somehow, however late it is."""
    if day.so_far and isinstance(rule, EndHub | ClosedNetwork):
        closed, own = returns_to_start(problem), day.trips[-1].start_hub.id
        home = own if closed else day.vehicle.truck.end_hub
        return (
            day.is_over or home in problem.so_far.hubs_out or (closed and isinstance(rule, EndHub))
        )
    if day.only_returns:
        return not isinstance(rule, KeepsPast)
    return problem.so_far.serve_late and isinstance(rule, TimeWindows)


def plan_violations(
    problem: Problem, days: Sequence[VehicleDay], hubs: Sequence[HubDay], *, partial: bool = False
) -> Iterator[Violation]:
    """With `partial`, more routes are still to come, and what they could undo is left out."""
    # After a breakdown the hubs may be past balancing, so a plan from now only warns of that.
    partial = partial or problem.underway is not None
    rules = [rule for rule in RULES if not (partial and rule.needs_whole_plan)]
    for day in days:
        yield from vehicle_violations(problem, day)
    for rule in rules:
        yield from rule.check_fleet(problem, days)
    for hub in hubs:
        for rule in rules:
            yield from rule.check_hub(problem, hub)
