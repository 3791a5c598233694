"""What a day's events add up to: each trip that has begun, and each vehicle that broke down.

What was not reported is inferred. A trip with any event has left, a vehicle's earlier trips have
ended, and a trip that has ended has served the stops of which nothing was said.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from hubroute.domain.plan import Route, Stop, VisitId
from hubroute.domain.running.events import Event, Plans, Report, Solved, Subject, in_force
from hubroute.domain.underway import TripState
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle


class Outcome(NamedTuple):
    stop: Stop
    state: Literal["served", "failed"]
    time_min: int
    report: Report | None  # None where it is inferred

    @property
    def delivery_kg(self) -> int:
        return self._real_kg(
            self.report.delivery_kg if self.report else None, self.stop.delivery_kg
        )

    @property
    def pickup_kg(self) -> int:
        return self._real_kg(self.report.pickup_kg if self.report else None, self.stop.pickup_kg)

    def _real_kg(self, reported_kg: int | None, planned_kg: int) -> int:
        return 0 if self.state == "failed" else planned_kg if reported_kg is None else reported_kg


class TripAccount(NamedTuple):
    source: Solved  # the plan that says what it carries
    route: Route  # in that plan
    state: TripState
    departed_min: int
    outcomes: list[Outcome]  # by time. A stop that failed and was then served has both
    ahead: list[Stop]  # still to be served
    ended_min: int | None  # or broke down


@dataclass(frozen=True, slots=True)
class Account:
    trips: dict[VehicleId, list[TripAccount]] = field(default_factory=dict)  # in the order driven
    broke_down_min: dict[VehicleId, int] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.trips or self.broke_down_min)

    def all_trips(self) -> Iterator[TripAccount]:
        return (trip for own in self.trips.values() for trip in own)

    def served(self) -> dict[VisitId, Outcome]:
        outcomes = (outcome for trip in self.all_trips() for outcome in trip.outcomes)
        return {each.stop.visit: each for each in outcomes if each.state == "served"}


_Said = Mapping[Subject, Event]


class _Begun(NamedTuple):
    source: Solved
    route: Route
    said: _Said


def account_of(events: Iterable[Event], published: Solved, plans: Plans) -> Account:
    """Of events in the order received."""
    by_vehicle: dict[VehicleId, dict[Subject, Event]] = defaultdict(dict)
    for subject, event in in_force(events).items():
        by_vehicle[subject.vehicle][subject] = event
    account, days = Account(), _Days(plans)
    for vehicle, said in by_vehicle.items():
        breakdown = said.pop(Subject("broke_down", vehicle, None, None), None)
        if breakdown:
            account.broke_down_min[vehicle] = breakdown.report.time_min
        if begun := _begun(vehicle, said, breakdown, published.id, days):
            account.trips[vehicle] = list(_trips(begun, breakdown, days))
    _drop_doubles(account)
    return account


def _drop_doubles(account: Account) -> None:
    """Two published plans may have put one stop on two routes. It is not inferred for both."""
    served = {
        each.stop.visit
        for trip in account.all_trips()
        for each in trip.outcomes
        if each.report and each.state == "served"
    }
    for trip in account.all_trips():
        trip.outcomes[:] = [it for it in trip.outcomes if it.report or it.stop.visit not in served]
        served.update(each.stop.visit for each in trip.outcomes if not each.report)


class _Days:
    """Each plan's routes, by vehicle."""

    def __init__(self, plans: Plans) -> None:
        self.plans = plans
        self._days: dict[str, dict[VehicleId, list[Route]]] = {}

    def routes(self, plan_id: str, vehicle: VehicleId) -> dict[str, Route]:
        if plan_id not in self._days:
            self._days[plan_id] = routes_by_vehicle(self.plans(plan_id).plan.routes)
        return {route.id: route for route in self._days[plan_id].get(vehicle, ())}

    def stop(self, event: Event, visit: VisitId | None) -> Stop:
        route = self.routes(event.plan_id, event.vehicle)[event.report.route]
        return next(stop for stop in route.stops if stop.visit == visit)


def _begun(
    vehicle: VehicleId, said: _Said, breakdown: Event | None, published_id: str, days: _Days
) -> list[_Begun]:
    """A trip carries what the plan of its first event loaded, until a plan from now takes it up."""
    sources: dict[str, str] = {}  # plan ids by route, in the order driven
    events = sorted(said.values(), key=lambda event: event.report.time_min)
    for event in [*events, *filter(None, [breakdown])]:
        for name in days.routes(event.plan_id, vehicle):
            if name != event.report.route or event is not breakdown:
                sources.setdefault(name, event.plan_id)
            if name == event.report.route:
                break
    for plan_id in [*dict.fromkeys(event.plan_id for event in said.values()), published_id]:
        for name, route in days.routes(plan_id, vehicle).items():
            if name in sources and (
                route.state or _is_reordered(route, sources[name], vehicle, days)
            ):
                sources[name] = plan_id
    return [
        _Begun(
            days.plans(plan_id),
            days.routes(plan_id, vehicle)[name],
            {subject: event for subject, event in said.items() if subject.route == name},
        )
        for name, plan_id in sources.items()
    ]


def _is_reordered(route: Route, plan_id: str, vehicle: VehicleId, days: _Days) -> bool:
    """It has the same load from the same hub as in that plan, so the truck can follow it."""

    def load(each: Route) -> tuple[str, set[tuple[VisitId, int]]]:
        return each.start_hub, {(s.visit, s.delivery_kg) for s in each.stops if s.has_delivery}

    was = days.routes(plan_id, vehicle)[route.id]
    return not was.state and load(route) == load(was)


def _trips(begun: Sequence[_Begun], breakdown: Event | None, days: _Days) -> Iterator[TripAccount]:
    free_min = 0
    for at, (source, route, said) in enumerate(begun):
        times = {s.kind: e.report.time_min for s, e in said.items() if s.visit is None}
        outcomes = [
            Outcome(days.stop(e, s.visit), s.kind, e.report.time_min, e.report)
            for s, e in said.items()
            if s.kind == "served" or s.kind == "failed"
        ]
        outcomes = _without_corrected(outcomes)
        known_min = [*times.values(), *(outcome.time_min for outcome in outcomes)]
        later_min = [e.report.time_min for each in begun[at + 1 :] for e in each.said.values()]
        broke_min = breakdown.report.time_min if breakdown else None
        is_last = at == len(begun) - 1
        if broke_min is not None:
            later_min.append(broke_min)
        planned_min = min([max(route.departure_min, free_min), *known_min, *later_min])
        departed_min = times.get("departed", planned_min)

        ended_min = times.get("ended")
        state: TripState = "under_way" if ended_min is None else "ended"
        if breakdown and is_last and _broke_on(breakdown.report, begun, ended_min):
            state, ended_min = "broke_down", broke_min
        elif ended_min is None and (later_min or not is_last):
            ended_min = max([min([route.end_min, *later_min]), departed_min, *known_min])
            state = "ended"
        retried = {(visit.id, visit.retried_min) for visit in source.problem.so_far.visits}
        done = {
            each.stop.visit
            for each in outcomes
            if each.state == "served" or (each.stop.visit, each.time_min) not in retried
        }
        ahead = [stop for stop in route.stops if stop.visit not in done]
        if state == "ended" and ended_min is not None:
            outcomes, ahead = _with_inferred(route, outcomes, departed_min, ended_min), []
        outcomes.sort(key=lambda outcome: outcome.time_min)
        yield TripAccount(source, route, state, departed_min, outcomes, ahead, ended_min)
        free_min = ended_min or 0


def _broke_on(breakdown: Report, begun: Sequence[_Begun], ended_min: int | None) -> bool:
    """On the last trip that it began, and not at the hub after it."""
    if ended_min is not None:
        return ended_min > breakdown.time_min
    return any(each.route.id == breakdown.route for each in begun)


def _without_corrected(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """Of those in the order received. At one stop and minute, the later corrects the earlier."""
    return list({(each.stop.visit, each.time_min): each for each in outcomes}.values())


def _with_inferred(
    route: Route, reported: Sequence[Outcome], departed_min: int, ended_min: int
) -> list[Outcome]:
    """A stop with no report was as late as the last one before it that has one."""
    times_min = {outcome.stop.visit: outcome.time_min for outcome in reported}
    outcomes, delay_min = list(reported), departed_min - route.departure_min
    for stop in route.stops:
        if stop.visit in times_min:
            delay_min = times_min[stop.visit] - stop.arrival_min
        else:
            time_min = max(min(stop.arrival_min + delay_min, ended_min), departed_min)
            outcomes.append(Outcome(stop, "served", time_min, None))
    place = {stop.visit: at for at, stop in enumerate(route.stops)}
    return sorted(outcomes, key=lambda outcome: place.get(outcome.stop.visit, -1))
