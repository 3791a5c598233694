"""A vehicle keeps its id from one draft to the next: registrations and drivers hang on it."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from itertools import chain, count

from hubroute.domain.editing.chains import on_vehicle
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.vehicles import VehicleKey, parse_vehicle_id, tours_by_vehicle


def vehicle_keys(problem: Problem, ids: Iterable[str]) -> set[VehicleKey]:
    """Of those whose type the day has."""
    trucks = {truck.id: index for index, truck in enumerate(problem.trucks)}
    named = filter(None, map(parse_vehicle_id, ids))
    return {(trucks[truck], number) for truck, number in named if truck in trucks}


def within_fleet(
    problem: Problem, tours: Mapping[str, Tour], lost: Collection[VehicleKey] = ()
) -> dict[str, Tour]:
    """A vehicle that is lost, or numbered past its type's count, gives way to an idle one."""
    days, result = tours_by_vehicle(tours), dict(tours)
    taken = {*days, *lost}
    for (truck, number), day in days.items():
        fleet = range(1, problem.trucks[truck].count + 1) if truck >= 0 else [number]
        if number not in fleet or (truck, number) in lost:
            number = next((other for other in fleet if (truck, other) not in taken), number)
            taken.add((truck, number))
        result |= on_vehicle(day, truck, number)
    return result


def with_earlier_vehicles(
    problem: Problem,
    tours: Mapping[str, Tour],
    earlier: Mapping[str, Tour],
    held: Collection[str] = (),
    lost: Collection[VehicleKey] = (),
) -> dict[str, Tour]:
    """Each day goes to the earlier vehicle of its type that had the most of its orders or sites.

    The `held` routes keep theirs. Other work goes to those that drove before, whose drivers were
    to come in anyway, and then to the lowest numbers. Those that are `lost` get none.
    """
    days, old_days = tours_by_vehicle(tours), tours_by_vehicle(earlier)
    numbers = {key: key[1] for key, day in days.items() if any(name in held for name in day)}
    taken = {*numbers, *lost}
    orders, sites = Counter[tuple[VehicleKey, int]](), Counter[tuple[VehicleKey, int]]()
    for shared, of in ((orders, lambda v: problem.visits[v].order.key), (sites, problem.visit_row)):
        had: dict[object, set[int]] = {}
        for (truck, number), day in old_days.items():
            for visit in (visit for tour in day.values() for visit in tour.visits):
                had.setdefault((truck, of(visit)), set()).add(number)
        for key, day in days.items():
            for each in {of(visit) for tour in day.values() for visit in tour.visits}:
                shared.update((key, number) for number in had.get((key[0], each), ()))
    # The equal parts of a split order cannot be told apart, but their routes' ids can.
    routes = Counter(
        (key, earlier[name].vehicle) for key, day in days.items() for name in day if name in earlier
    )
    for key, number in sorted(sites, key=lambda it: (-orders[it], -sites[it], -routes[it], it)):
        if key not in numbers and (key[0], number) not in taken:
            numbers[key] = number
            taken.add((key[0], number))
    result = dict(tours)
    for key, day in days.items():
        if key not in numbers:
            drove = sorted(number for truck, number in old_days if truck == key[0])
            numbers[key] = next(n for n in chain(drove, count(1)) if (key[0], n) not in taken)
            taken.add((key[0], numbers[key]))
        result |= on_vehicle(day, key[0], numbers[key])
    return result
