"""A day's names beside one of its plans, and what is amiss with them. It checks no access."""

import datetime as dt
import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from hubroute.domain.assignments import (
    KINDS,
    Booking,
    Clash,
    DayNames,
    Duty,
    Roster,
    bookings,
    clashes,
    duties,
)
from hubroute.domain.outage import Outage
from hubroute.domain.overnight import TruckTypes
from hubroute.domain.plan import Plan
from hubroute.domain.units import clock_text
from hubroute.server.core.database import Connection
from hubroute.server.networks.service.networks import load_network
from hubroute.server.planning.service.plans import PlanSummary, stored_plan
from hubroute.server.planning.store import assignments, publishing


@dataclass(frozen=True)
class NamedDay:
    date: dt.date
    names: DayNames
    roster: Roster
    duties: list[Duty]
    other_days: list[Booking]  # of the plans published for the day before and the day after

    @property
    def revision(self) -> str:
        """Changes with every decision about the day's names."""
        held = sorted((v, own.registration, own.driver) for v, own in self.names.vehicles.items())
        return hashlib.sha256(repr((held, sorted(self.names.out))).encode()).hexdigest()[:16]

    @cached_property
    def clashes(self) -> list[Clash]:
        return list(clashes(bookings(self.duties, self.names), self.other_days))

    @cached_property
    def alerts(self) -> dict[str, str]:
        """Why a vehicle cannot go as it is named. Hubs read these, so they name no other."""
        causes = defaultdict(list)
        for vehicle in self.names.lost_vehicles.intersection(d.vehicle for d in self.duties):
            registration = self.names.of(vehicle).registration
            causes[vehicle].append(f"Truck {registration} is out for the day.")
        for kind, own, _ in self.clashes:
            name = f"{'Truck ' if kind == 'registration' else ''}{own.names.label(kind)}"
            causes[own.duty.vehicle].append(f"{name} is assigned twice at the same time.")
        return {vehicle: " ".join(found) for vehicle, found in sorted(causes.items())}

    @cached_property
    def warnings(self) -> dict[str, list[str]]:
        """By vehicle, for planners."""
        found = {duty.vehicle: list(self._lapsed(duty)) for duty in self.duties}
        for clash in self.clashes:
            found[clash.own.duty.vehicle].append(self.clash_text(clash))
        return found

    @property
    def unnamed(self) -> list[Duty]:
        """Those that lack a kind of name which the network lists for them."""
        return [
            duty
            for duty in self.duties
            if (self.roster.drivers and not self.names.of(duty.vehicle).driver)
            or (
                self.roster.registrations(duty.truck)
                and not self.names.of(duty.vehicle).registration
            )
        ]

    def clash_text(self, clash: Clash) -> str:
        duty, _, days_later = clash.other
        day = f" of {self.date + dt.timedelta(days_later)}" if days_later else ""
        hours = f"{clock_text(duty.start_min)} to {clock_text(duty.end_min)}"
        return f"{clash.own.names.label(clash.kind)} is on {duty.vehicle}{day} from {hours}."

    def _lapsed(self, duty: Duty) -> Iterator[str]:
        own = self.names.of(duty.vehicle)
        if own.registration in self.names.out:
            yield f"{own.registration} is out for the day."
        for kind in KINDS:
            if own.of(kind) and not self.roster.lists(kind, own.of(kind), duty.truck):
                among = "drivers" if kind == "driver" else "trucks of this type"
                yield f"{own.label(kind)} is no longer among the network's {among}."


def named_day(db: Connection, network_id: str, date: dt.date, plan: Plan | None) -> NamedDay:
    roster = Roster(load_network(db, network_id).problem)
    names = roster.current(assignments.find(db, network_id, date))
    if not (plan and (roster or names)):
        return NamedDay(date, names, roster, duties(plan) if plan else [], [])
    other_days = []
    for days_later in (-1, 1):
        if dt.date.min.toordinal() <= date.toordinal() + days_later <= dt.date.max.toordinal():
            other = date + dt.timedelta(days_later)
            theirs = assignments.find(db, network_id, other)
            if theirs and (plan_id := publishing.published_id(db, network_id, other)):
                other_days += bookings(duties(stored_plan(db, plan_id)), theirs, days_later)
    return NamedDay(date, names, roster, duties(plan), other_days)


def name_alerts(db: Connection, summary: PlanSummary) -> str:
    """The first few, in one line. A day with no names costs one small query."""
    day = (summary.network_id, summary.date)
    if summary.state != "done" or not assignments.find(db, *day):
        return ""
    alerts = named_day(db, *day, stored_plan(db, summary.id)).alerts
    return " ".join(list(dict.fromkeys(alerts.values()))[:3])


def lost_vehicles(db: Connection, network_id: str, date: dt.date) -> frozenset[str]:
    return assignments.find(db, network_id, date).lost_vehicles


def put_back_beyond(
    db: Connection, network_id: str, date: dt.date, outage: Outage, types: TruckTypes
) -> None:
    """No more named trucks are out than their type's count. The last to go is the first back."""
    names, room, kept = assignments.find(db, network_id, date), Counter[str](), {}
    for truck, count in outage.trucks.items():
        room[types.of(truck)] += count
    for registration, truck in names.out.items():
        room[truck] -= 1
        if room[truck] >= 0:
            kept[registration] = truck
    if kept != names.out:
        assignments.put(db, network_id, date, replace(names, out=kept))
