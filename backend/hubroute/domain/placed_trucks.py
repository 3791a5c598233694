"""Carrying decisions about trucks from one placing of a day's fleet to another.

`overnight.place` gives a type an id for each hub at which it stands, so one truck can have two ids
in two plans of a day.
"""

import itertools
from collections import Counter, defaultdict
from collections.abc import Container
from dataclasses import replace

from hubroute.domain.outage import Outage
from hubroute.domain.overnight import TruckTypes
from hubroute.domain.plan import Plan, Route
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle, vehicles_on_routes


def outage_on(problem: Problem, outage: Outage, types: TruckTypes) -> Outage:
    """The same number of each type out, under this problem's ids.

    Trucks stay out where they were taken out. Any that are no longer there are counted at the
    places that have the most of their type.
    """
    kept = outage.within(problem)
    counts, owed = Counter(kept.trucks), Counter[str]()
    for name, count in (Counter(outage.trucks) - counts).items():
        owed[types.of(name)] += count
    for truck in sorted(problem.trucks, key=lambda t: counts[t.id] - t.count) if owed else ():
        kind = types.of(truck.id)
        taken = min(owed[kind], truck.count - counts[truck.id])
        counts[truck.id] += taken
        owed[kind] -= taken
    return Outage(counts, kept.hubs).within(problem)


def with_change(outage: Outage, before: Outage, after: Outage, types: TruckTypes) -> Outage:
    """Make the step from `before` to `after` in `outage`, and leave every other type and hub."""
    now, old, new = (_by_type(each, types) for each in (outage, before, after))
    now |= {kind: new.get(kind, {}) for kind in old | new if old.get(kind) != new.get(kind)}
    trucks = {name: count for counts in now.values() for name, count in counts.items()}
    return Outage(trucks, outage.hubs - (before.hubs - after.hubs) | (after.hubs - before.hubs))


def with_change_undone(outage: Outage, before: Outage, after: Outage, types: TruckTypes) -> Outage:
    """Step back from `after` to `before`, but for the types that have been changed again since."""
    now, left = _by_type(outage, types), _by_type(after, types)

    def unchanged_since(side: Outage) -> Outage:
        trucks = {
            name: count
            for name, count in side.trucks.items()
            if now.get(kind := types.of(name)) == left.get(kind)
        }
        return Outage(trucks, side.hubs)

    return with_change(outage, unchanged_since(after), unchanged_since(before), types)


def plan_on(
    problem: Problem, plan: Plan, locked: Container[str], outage: Outage, types: TruckTypes
) -> Plan:
    """Give each vehicle, the locked ones first, a truck of its type that can start where it does.

    It keeps its id if that still names such a truck, or if there is none.
    """
    of_type = defaultdict[str, list[Truck]](list)
    for truck in problem.trucks:
        of_type[types.of(truck.id)].append(truck)
    idle = {truck.id: truck.count - outage.trucks.get(truck.id, 0) for truck in problem.trucks}
    driven, days = vehicles_on_routes(plan.routes), routes_by_vehicle(plan.routes)
    enough, entries = {name for name in idle if driven[name] <= idle[name]}, {}
    for vehicle in sorted(days, key=lambda it: not any(route.id in locked for route in days[it])):
        able = [
            truck
            for truck in of_type[types.of(vehicle.truck)]
            if idle[truck.id] > 0 and truck.start_hub in (None, days[vehicle][0].start_hub)
        ]
        if able:
            own = enough & {vehicle.truck}
            # A truck that is free to start anywhere is left for a vehicle that has no other.
            name = min(able, key=lambda truck: (truck.id not in own, truck.start_hub is None)).id
            idle[name] -= 1
            entries[vehicle] = name
    moved = {vehicle: name for vehicle, name in entries.items() if name != vehicle.truck}
    taken, routes = days.keys() - moved, dict[str, Route]()
    for vehicle, name in moved.items():
        ids = (
            VehicleId(name, number)
            for number in itertools.chain([vehicle.number], itertools.count(1))
        )
        taken.add(new := next(each for each in ids if each not in taken))
        routes |= {r.id: replace(r, truck=name, vehicle=new.text) for r in days[vehicle]}
    return replace(plan, routes=tuple(routes.get(route.id, route) for route in plan.routes))


def _by_type(outage: Outage, types: TruckTypes) -> dict[str, dict[str, int]]:
    found: dict[str, dict[str, int]] = {}
    for name, count in outage.trucks.items():
        found.setdefault(types.of(name), {})[name] = count
    return found
