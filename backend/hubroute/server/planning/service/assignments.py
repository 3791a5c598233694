"""Giving a day's vehicles their registrations and drivers, and taking a named truck out."""

import datetime as dt
from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.assignments import (
    KINDS,
    Assignment,
    DayNames,
    Duty,
    Kind,
    duties,
    filled,
)
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan
from hubroute.formats.wording import did_you_mean, listed, shown
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, Outdated
from hubroute.server.core.locks import lock_network
from hubroute.server.core.service import audit
from hubroute.server.networks.service.networks import find_network, load_network
from hubroute.server.planning.service import positions
from hubroute.server.planning.service.day_names import NamedDay, named_day
from hubroute.server.planning.service.days import load_day
from hubroute.server.planning.service.plans import finished_plan, stored_plan
from hubroute.server.planning.store import assignments as stored
from hubroute.server.planning.store import outages, plans, publishing

__all__ = ["Change", "NamedDay", "assign", "assignments", "names", "take_out"]


class Change(NamedTuple):
    vehicle: str
    names: Mapping[Kind, str | None]  # a kind that is left out stays, and None clears it
    was: Mapping[Kind, str | None] | None = None  # what its sender saw there


def names(
    context: Context, caller: Caller, network_id: str, date: dt.date
) -> Mapping[str, Assignment]:
    """By vehicle id, for any plan of the day."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return named_day(db, network_id, date, None).names.vehicles


def assignments(
    context: Context, caller: Caller, network_id: str, date: dt.date, plan_id: str | None = None
) -> tuple[str | None, NamedDay]:
    """The plan's id, and the names beside its vehicles. By default the day's own plan."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        plan_id, plan = _plan(db, network_id, date, plan_id)
        return plan_id, named_day(db, network_id, date, plan)


def assign(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    changes: Sequence[Change],
    *,
    plan_id: str | None = None,
    fill: bool = False,
    if_revision: Container[str] | None = None,
) -> tuple[str | None, NamedDay]:
    """All the changes or none. With `fill`, the other vehicles then get names in order.

    A change may cause no clash in this plan or in the published one. Older clashes can wait.
    """
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        plan_id, plan = _plan(db, network_id, date, plan_id)
        if plan is None:
            raise Conflict(f"{date} has no finished plan, so it has no vehicles to name.")
        day = named_day(db, network_id, date, plan)
        if if_revision is not None and day.revision not in if_revision:
            raise Outdated("Nothing was assigned: the day's names have changed. Read them again.")
        published_id = publishing.published_id(db, network_id, date)
        driven = duties(stored_plan(db, published_id)) if published_id else []
        after = _changed(day, changes)
        if fill:
            after = _filled(db, network_id, replace(day, names=after), driven)
        after = _released(day, after, {duty.vehicle for duty in (*day.duties, *driven)})
        _refuse_clashes(day, after, changes, "")
        _refuse_clashes(replace(day, duties=driven), after, changes, "In the published plan, ")
        if after != day.names:
            stored.put(db, network_id, date, after)
            audit.record(db, caller, _log_line(date, day.names, after), network_id)
        return plan_id, replace(day, names=after)


def take_out(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    registration: str,
    *,
    out: bool = True,
) -> None:
    """One truck more of its type is out for the day, or one fewer. Doing it twice is harmless."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        day = named_day(db, network_id, date, None)
        types, was = day.roster.types, day.names
        if (truck := was.out.get(registration) or day.roster.type_of.get(registration)) is None:
            hint = did_you_mean(registration, day.roster.type_of)
            message = f"The network has no truck with the registration {shown(registration)}."
            raise InputError(Fault(message + hint, field="registration"))
        if out == (registration in was.out):
            return
        inputs = load_day(db, network_id, date)
        counts = Counter(inputs.taken_out_on(inputs.problem).trucks)
        # A type that stands at several hubs has an entry for each. It goes from its own.
        holders = {v for v, own in was.vehicles.items() if own.registration == registration}
        places = {vehicle.rpartition("-")[0] for vehicle in holders}
        slept_at = _slept_at(db, network_id, date).get(registration)
        entries = [t for t in inputs.problem.trucks if types.of(t.id) == truck]
        entries.sort(key=lambda t: (t.id not in places, t.start_hub != slept_at))
        able = (t.id for t in entries if (counts[t.id] < t.count if out else counts[t.id]))
        if entry := next(able, None):
            counts[entry] += 1 if out else -1
            others = {t: n for t, n in inputs.taken_out.trucks.items() if types.of(t) != truck}
            own = {t.id: counts[t.id] for t in entries if counts[t.id]}
            outages.put(db, network_id, date, Outage(others | own, inputs.taken_out.hubs))
        rest = {name: kind for name, kind in was.out.items() if name != registration}
        now_out = rest | {registration: truck} if out else rest
        stored.put(db, network_id, date, replace(was, out=now_out))
        done = f"Took truck {registration} out" if out else f"Put truck {registration} back"
        audit.record(db, caller, f"{done} for {date}.", network_id)


def _plan(
    db: Connection, network_id: str, date: dt.date, plan_id: str | None
) -> tuple[str | None, Plan | None]:
    """Unless one is named: the published plan, or else the newest that is finished."""
    find_network(db, network_id)
    if plan_id is None:
        made = (p.id for p in plans.summaries(db, network_id, date, None, 100) if p.state == "done")
        plan_id = publishing.published_id(db, network_id, date) or next(made, None)
    if plan_id is None:
        return None, None
    summary, plan = finished_plan(db, network_id, plan_id)
    if summary.date != date:
        raise InputError(Fault(f"That plan is for {summary.date}, not for {date}.", field="plan"))
    return plan_id, plan


def _changed(day: NamedDay, changes: Sequence[Change]) -> DayNames:
    by_id = {duty.vehicle: duty for duty in day.duties}
    faults, changed = [], dict[str, Assignment]()
    for row, (vehicle, asked, was) in enumerate(changes, 1):
        own = day.names.of(vehicle)
        if vehicle in changed:
            faults.append(Fault(f"Vehicle {shown(vehicle)} is given twice.", row, "id"))
        elif vehicle not in by_id and (any(asked.values()) or vehicle not in day.names.vehicles):
            message = f"This plan has no vehicle {shown(vehicle)}.{did_you_mean(vehicle, by_id)}"
            faults.append(Fault(message, row, "id"))
            continue
        for kind, name in asked.items():
            if name == own.of(kind):
                continue
            if was is not None and was[kind] != own.of(kind):
                now = own.label(kind) or f"no {kind}"
                raise Conflict(f"Nothing was saved: someone has just given {vehicle} {now}.")
            if name is None:
                own = own.without(kind)
            elif cause := _refusal(day, by_id[vehicle], kind, name):
                faults.append(Fault(f"{vehicle}: {cause}", row, kind))
            elif kind == "driver":
                own = day.roster.with_driver(own, name)
            else:
                own = own._replace(registration=name)
        changed[vehicle] = own
    if faults:
        raise InputError(*faults)
    return day.names.with_changes(changed)


def _refusal(day: NamedDay, duty: Duty, kind: Kind, name: str) -> str | None:
    roster = day.roster
    known = roster.drivers if kind == "driver" else roster.type_of
    if name not in known:
        return f"the network has no {kind} {shown(name)}.{did_you_mean(name, known)}"
    if not roster.lists(kind, name, duty.truck):
        return f"{name} is of type {roster.type_of[name]}, not {roster.types.of(duty.truck)}."
    return f"{name} is out for the day." if kind != "driver" and name in day.names.out else None


def _filled(db: Connection, network_id: str, day: NamedDay, driven: Sequence[Duty]) -> DayNames:
    """A draft leaves the published plan's other vehicles their names."""
    own = {duty.vehicle for duty in day.duties}
    kept = [day.names.of(duty.vehicle) for duty in driven if duty.vehicle not in own]
    slept_at = _slept_at(db, network_id, day.date)
    return filled(day.names, day.roster, day.duties, day.other_days, slept_at, kept)


def _slept_at(db: Connection, network_id: str, date: dt.date) -> dict[str, str]:
    return positions.slept_at(db, load_network(db, network_id).problem, network_id, date)


def _new_names(before: DayNames, after: DayNames) -> Iterator[tuple[str, Kind, str | None]]:
    for vehicle in {**before.vehicles, **after.vehicles}:
        for kind in KINDS:
            if (name := after.of(vehicle).of(kind)) != before.of(vehicle).of(kind):
                yield vehicle, kind, name


def _released(day: NamedDay, after: DayNames, in_use: Container[str]) -> DayNames:
    """A vehicle that an edit has dropped keeps its names for an undo, until others need them."""
    given = {(kind, name) for _, kind, name in _new_names(day.names, after) if name}
    for vehicle in [vehicle for vehicle in after.vehicles if vehicle not in in_use]:
        for kind in KINDS:
            if (kind, after.of(vehicle).of(kind)) in given:
                after = after.with_changes({vehicle: after.of(vehicle).without(kind)})
    return after


def _refuse_clashes(day: NamedDay, after: DayNames, changes: Sequence[Change], where: str) -> None:
    new = {(vehicle, kind) for vehicle, kind, _ in _new_names(day.names, after)}
    rows = {change.vehicle: row for row, change in enumerate(changes, 1)}
    faults = [
        Fault(f"{vehicle}: {where}{day.clash_text(clash)}", rows.get(vehicle), clash.kind)
        for clash in replace(day, names=after).clashes
        if (vehicle := clash.own.duty.vehicle, clash.kind) in new
    ]
    if faults:
        raise InputError(*faults)


def _log_line(date: dt.date, before: DayNames, after: DayNames) -> str:
    changed = dict.fromkeys(vehicle for vehicle, _, _ in _new_names(before, after))
    each = [f"{vehicle} ({after.of(vehicle).text or 'no name'})" for vehicle in changed]
    return f"Named the vehicles of {date}: {listed(each)}."
