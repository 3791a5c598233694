"""Where a plan leaves the trucks, and a later day's fleet that starts from there."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.vehicles import routes_by_vehicle, vehicles_on_routes

ID_PART = 90  # two of these and a checksum fit the longest id


class Stand(NamedTuple):
    """Vehicles of one type in one place."""

    truck: str
    hub: str | None  # None is free to start at any hub
    drove: int
    idle: int

    @property
    def trucks(self) -> int:
        return self.drove + self.idle


class Placed(NamedTuple):
    trucks: tuple[Truck, ...]
    warnings: tuple[PlanWarning, ...]  # where the network no longer fits the stands


def overnight(problem: Problem, plan: Plan, fleet: Iterable[Truck] = ()) -> tuple[Stand, ...]:
    """Every truck of the problem on the next morning, by hub and with the free ones last.

    `fleet` is the network's own. With it, trucks that `place` named count under their type.
    """
    types = _types_by_entry(problem, {truck.id for truck in fleet})
    used = vehicles_on_routes(plan.routes)
    drove: Counter[tuple[str, str | None]] = Counter(
        (types.get(vehicle.truck, vehicle.truck), routes[-1].end_hub)
        for vehicle, routes in routes_by_vehicle(plan.routes).items()
    )
    idle: Counter[tuple[str, str | None]] = Counter()
    for truck in problem.trucks:
        idle[types.get(truck.id, truck.id), truck.start_hub] += max(0, truck.count - used[truck.id])
    stands = (Stand(*place, drove[place], idle[place]) for place in drove + idle)
    last = len(problem.hubs)
    return tuple(sorted(stands, key=lambda s: (problem.site_row.get(s.hub or "", last), s.truck)))


def after_moves(
    stands: Iterable[Stand], moves: Iterable[tuple[str, str, str, int]]
) -> tuple[Stand, ...]:
    """Each move is a type, two hubs and a count. The trucks that are there make all at once.

    A truck that is free to start anywhere makes up for one that is not.
    """
    at, arrived = Counter[tuple[str, str | None]](), Counter[tuple[str, str | None]]()
    for stand in stands:
        at[stand.truck, stand.hub] += stand.trucks
    for truck, origin, destination, count in moves:
        for hub in (origin, None):
            taken = min(count, at[truck, hub])
            at[truck, hub], count = at[truck, hub] - taken, count - taken
            arrived[truck, destination] += taken
    return tuple(Stand(*place, arrived[place], at[place]) for place in at + arrived)


def registrations_overnight(
    network: Problem, plan: Plan, named: Mapping[str, str], before: Mapping[str, str]
) -> dict[str, str]:
    """The hub of each registration on the next morning, where that is known.

    `named` has the registration of each of the plan's vehicles that has one, and `before` the hubs
    of the morning before. A truck with no vehicle stays, unless it may have left under no name.
    """
    types, days = TruckTypes(network), routes_by_vehicle(plan.routes)
    unnamed = {(types.of(v.truck), days[v][0].start_hub) for v in days if v.text not in named}
    stayed = {
        registration: hub
        for truck in network.trucks
        for registration in truck.registrations
        if (hub := before.get(registration)) and (truck.id, hub) not in unnamed
    }
    ends = sorted(days, key=lambda vehicle: days[vehicle][-1].end_min)  # one may drive two shifts
    return stayed | {named[v.text]: days[v][-1].end_hub for v in ends if v.text in named}


def registrations_at(truck: Truck, hub: str | None, slept_at: Mapping[str, str]) -> tuple[str, ...]:
    return tuple(name for name in truck.registrations if hub and slept_at.get(name) == hub)


def place(
    network: Problem, stands: Iterable[Stand], slept_at: Mapping[str, str] | None = None
) -> Placed:
    """The network's fleet, starting from these stands.

    The network says which trucks exist, and the stands only where they are. A type that stands in
    one place keeps its id. One that is spread out becomes an entry for each hub, such as T@H1,
    with the registrations that are known to have `slept_at` that hub. All keep their `end_hub`.
    """
    by_type: defaultdict[str, Counter[str | None]] = defaultdict(Counter)
    for stand in stands:
        by_type[stand.truck][stand.hub] += stand.trucks
    hubs, ids = {hub.id for hub in network.hubs}, {truck.id for truck in network.trucks}
    notes = [f"Truck {gone} is no longer in the fleet." for gone in by_type if gone not in ids]
    trucks: list[Truck] = []
    for truck in network.trucks:
        at = _counts_by_hub(truck, by_type[truck.id], hubs, notes)
        if len(at) <= 1:
            trucks.append(replace(truck, start_hub=next(iter(at), truck.start_hub)))
            continue
        for hub, count in at.items():
            name = (
                truck.id if hub in (None, truck.start_hub) else _entry_id(truck.id, hub or "", ids)
            )
            own = registrations_at(truck, hub, slept_at or {})[:count]
            trucks.append(replace(truck, id=name, start_hub=hub, count=count, registrations=own))
    return Placed(tuple(trucks), tuple(PlanWarning("fleet_changed", note) for note in notes))


class TruckTypes:
    """Tells which of the network's trucks an id stands for, wherever `place` has put them."""

    def __init__(self, network: Problem) -> None:
        self.ids = frozenset(truck.id for truck in network.trucks)
        self._hubs = [hub.id for hub in network.hubs]

    def of(self, truck_id: str) -> str:
        """An id that stands for none is its own type."""
        if truck_id in self.ids:
            return truck_id
        begun = sorted(t for t in self.ids if truck_id.startswith((f"{t}@", f"{t[:ID_PART]}@")))
        if len(begun) > 1:  # only then is the hub needed, which may have left the network
            made = {_entry_id(t, hub, self.ids): t for t in begun for hub in self._hubs}
            return made.get(truck_id, begun[0])
        return begun[0] if begun else truck_id


def lapsed_outages(out: Iterable[str], types: TruckTypes) -> tuple[PlanWarning, ...]:
    """A truck that is out may have been given another id in the network since."""
    advice = "but the fleet no longer has it. If it was renamed, take it out again."
    return tuple(
        PlanWarning("fleet_changed", f"Truck {truck} was taken out for the day, {advice}")
        for truck in out
        if types.of(truck) not in types.ids
    )


def _counts_by_hub(
    truck: Truck, stood: Counter[str | None], hubs: Container[str], notes: list[str]
) -> Counter[str | None]:
    """As many trucks as the network has now, at hubs that it has now."""
    home = "at any hub" if truck.start_hub is None else f"at {truck.start_hub}"
    at: Counter[str | None] = Counter()
    for hub, count in stood.items():
        if hub is not None and hub in hubs:
            at[hub] = count
        elif hub is not None:
            notes.append(
                f"Hub {hub} is gone, so its {count} of truck {truck.id} will start {home}."
            )
    change = truck.count - stood.total()
    if change > 0:
        notes.append(f"The fleet has gained {change} of truck {truck.id}, to start {home}.")
    if (surplus := at.total() - truck.count) > 0:
        before = at.copy()
        while surplus:  # from the fullest hub, in steps that stay few for any size of fleet
            step = max(1, surplus // len(at))
            at[max(at, key=at.__getitem__)] -= step
            surplus -= step
        taken = ", ".join(f"{count} at {hub}" for hub, count in (before - at).items())
        notes.append(f"The fleet has lost {-change} of truck {truck.id}; left out: {taken}.")
    at[truck.start_hub] += truck.count - at.total()
    return +at


def _entry_id(truck: str, hub: str, ids: Container[str]) -> str:
    """The id that users see for the trucks of one type at one hub. It names no single vehicle."""
    name = f"{truck}@{hub}"
    if name.count("@") == 1 and name not in ids and len(name) <= 2 * ID_PART:
        return name
    checksum = zlib.crc32(f"{truck}\n{hub}".encode())
    return f"{truck[:ID_PART]}@{hub[:ID_PART]}@{checksum:08x}"


def _types_by_entry(problem: Problem, ids: set[str]) -> Mapping[str, str]:
    """A stored problem keeps only each entry's id, so the ids are made again to find its type."""
    hubs = {truck.start_hub for truck in problem.trucks if truck.id not in ids}
    return {_entry_id(truck, hub, ids): truck for hub in hubs if hub for truck in ids}
