"""Share out the docks: the vehicles with the least slack choose their times first."""

from collections.abc import Container, Iterable, Mapping, Sequence
from typing import NamedTuple

from hubroute.domain.docks.bookings import TOUCHING_MIN, Bookings, limits_loading
from hubroute.domain.docks.remarks import crowding_remarks, staggering_remarks, unused_docks
from hubroute.domain.docks.retiming import Choice, Harm, Retiming, Span, breaks_timetable_rule
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import COST_DECIMALS

# Past this many, no further try is begun. It is a count and not a time, so that plans repeat.
MOST_TIMETABLES = 3000


class Staggered(NamedTuple):
    days: list[VehicleDay]
    warnings: tuple[PlanWarning, ...] = ()


def has_docks(problem: Problem) -> bool:
    return any(hub.docks for hub in problem.hubs)


def _loading_times(problem: Problem, plan: Plan) -> dict[str, Span]:
    """By route id, when its loading began: to the minute, unless the plan says it exactly."""
    starts_min = {vehicle.id: vehicle.start_min for vehicle in plan.vehicles}
    length_min = {hub.id: hub.service_min for hub in problem.hubs}
    times = {}
    for route in plan.routes:
        first_min = route.departure_min - length_min.get(route.start_hub, 0.0)
        times[route.id] = first_min, first_min + 1
        for exact_min in (starts_min.pop(route.vehicle or "", None), route.held_until_min):
            if exact_min is not None and first_min - TOUCHING_MIN <= exact_min <= first_min + 1:
                times[route.id] = exact_min, exact_min
    return times


def stagger(
    problem: Problem,
    days: Sequence[VehicleDay],
    stated: Container[str],
    locked: Container[str],
    earlier: Plan | None,
) -> Staggered:
    """The days with other times wherever that finds a loading a dock, and what to say of them.

    A vehicle is left alone if a route of it is `stated`, or if its times break a rule already. One
    that is `locked` keeps its times in `earlier` if the rules allow, or else chooses first.
    """
    kept_times = _loading_times(problem, earlier) if earlier and locked else {}
    vehicles = [Retiming(problem, day) for day in days]
    settled: dict[Retiming, VehicleDay] = {}
    first: list[Retiming] = []
    rest: list[Retiming] = []
    for vehicle in (vehicle for vehicle in vehicles if vehicle.trips):
        routes = [trip.route_id for trip in vehicle.day.trips]
        if any(name in stated for name in routes) or breaks_timetable_rule(problem, vehicle.day):
            settled[vehicle] = vehicle.day
        elif not any(name in locked for name in routes):
            rest.append(vehicle)
        elif routes[0] in kept_times and (kept := vehicle.at(kept_times)):
            settled[vehicle] = kept
        else:
            first.append(vehicle)

    best = _Schedule(problem, settled)
    for vehicle in (*first, *rest):
        best.take(vehicle, vehicle.choice(vehicle.day))
    if best.is_crowded:
        best = _best_schedule(problem, settled, first, rest)
    chosen = settled | {vehicle: choice.day for vehicle, choice in best.choices.items()}
    moved = [vehicle.with_holds(chosen.get(vehicle, vehicle.day)) for vehicle in vehicles]
    warnings = (
        *crowding_remarks(problem, moved, best.docks, tried=bool(first or rest)),
        *staggering_remarks(problem, days, moved),
        *unused_docks(problem),
    )
    return Staggered(moved, warnings)


def _best_schedule(
    problem: Problem,
    settled: Mapping[Retiming, VehicleDay],
    first: Sequence[Retiming],
    rest: Sequence[Retiming],
) -> "_Schedule":
    """Up to three tries. Each gives more weight to finding a dock, and less to the wages."""

    def attempt(*, free: bool, early: bool) -> _Schedule:
        def urgency(vehicle: Retiming) -> tuple[float, float, float]:
            start_min, slack_min = vehicle.loadings(vehicle.day)[0][1], vehicle.slack_min(free=free)
            rate = vehicle.day.terms.cost_per_min
            return slack_min + (start_min if early else 0.0), -rate, start_min

        schedule = _Schedule(problem, settled)
        for vehicle in (*sorted(first, key=urgency), *sorted(rest, key=urgency)):
            schedule.take(vehicle, vehicle.cheapest(schedule.docks, early=early))
        if early:
            schedule.relax()
        return schedule

    def affordable() -> bool:
        return sum(vehicle.timetables_tried for vehicle in rest) < MOST_TIMETABLES

    tries = [attempt(free=True, early=False)]
    if (tries[0].harm.without_dock or tries[0].harm.added_wage > 0) and affordable():
        tries.append(attempt(free=False, early=False))
    if all(each.harm.without_dock for each in tries) and affordable():
        tries.append(attempt(free=False, early=True))
    best = min(tries, key=lambda each: each.harm)
    best.exchange(rest)
    return best


class _Schedule:
    # Each costs two searches. The limit keeps a large day that is short of docks quick.
    MOST_EXCHANGES = 150

    def __init__(self, problem: Problem, settled: Mapping[Retiming, VehicleDay]) -> None:
        self.docks = {hub.id: Bookings(hub) for hub in problem.hubs if limits_loading(hub)}
        self._length_min = {hub.id: hub.service_min for hub in problem.hubs}
        self.choices: dict[Retiming, Choice] = {}
        for vehicle, day in settled.items():
            for hub, start_min in vehicle.loadings(day):
                self.docks[hub].book(start_min)

    @property
    def is_crowded(self) -> bool:
        return any(bookings.crowds() for bookings in self.docks.values())

    @property
    def harm(self) -> Harm:
        return _total(self.choices.values())

    def take(self, vehicle: Retiming, choice: Choice) -> None:
        self.choices[vehicle] = choice
        for hub, start_min in vehicle.loadings(choice.day):
            self.docks[hub].book(start_min)

    def give_up(self, vehicle: Retiming) -> Choice:
        choice = self.choices.pop(vehicle)
        for hub, start_min in vehicle.loadings(choice.day):
            self.docks[hub].cancel(start_min)
        return choice

    def relax(self) -> None:
        """Each vehicle that was moved goes back as far as the others leave room, the last first."""
        for vehicle in reversed(list(self.choices)):
            if any(self.choices[vehicle].harm):
                self._choose_again([vehicle])

    def exchange(self, movable: Sequence[Retiming]) -> None:
        """A vehicle that has no dock, or pays for one, chooses before one that is in its way."""
        at_hub: dict[str, list[Retiming]] = {hub: [] for hub in self.docks}
        for vehicle in movable:
            for hub in dict(vehicle.loadings(vehicle.day)):
                at_hub[hub].append(vehicle)
        left = self.MOST_EXCHANGES
        for vehicle in sorted(movable, key=lambda each: self.choices[each].harm, reverse=True):
            for other in self._in_the_way(vehicle, at_hub) if self._suffers(vehicle) else ():
                if not (left := left - 1):
                    return
                self._choose_again([vehicle, other])
                if not self._suffers(vehicle):
                    break

    def _suffers(self, vehicle: Retiming) -> bool:
        harm = self.choices[vehicle].harm
        return bool(harm.without_dock or harm.added_wage > 0)

    def _in_the_way(
        self, vehicle: Retiming, at_hub: Mapping[str, list[Retiming]]
    ) -> list[Retiming]:
        """Those that load while it would like to, or could at no cost."""
        slack_min = max(vehicle.slack_min(free=True), 0.0)
        found = (
            other
            for hub, wanted_min in vehicle.loadings(vehicle.day)
            for other in at_hub[hub]
            for other_hub, start_min in other.loadings(self.choices[other].day)
            if other is not vehicle and other_hub == hub
            if -self._length_min[hub] < start_min - wanted_min < self._length_min[hub] + slack_min
        )
        return list(dict.fromkeys(found))

    def _choose_again(self, vehicles: Sequence[Retiming]) -> None:
        """In this order. The earlier choices come back unless the new ones do less harm."""
        before = [self.give_up(vehicle) for vehicle in vehicles]
        for vehicle in vehicles:
            self.take(vehicle, vehicle.cheapest(self.docks))
        if _total(self.choices[vehicle] for vehicle in vehicles) >= _total(before):
            for vehicle, choice in zip(vehicles, before, strict=True):
                self.give_up(vehicle)
                self.take(vehicle, choice)


def _total(choices: Iterable[Choice]) -> Harm:
    harms = [choice.harm for choice in choices]
    return Harm(
        sum(harm.without_dock for harm in harms),
        round(sum(harm.added_wage for harm in harms), COST_DECIMALS),
        round(sum(harm.moved_min for harm in harms), COST_DECIMALS),
    )
