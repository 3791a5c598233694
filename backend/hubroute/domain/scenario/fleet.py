"""Swapping in electric trucks, refitting trucks, and basing trucks elsewhere."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from hubroute.domain.amounts import NO_UNITS, Amounts, Units, units_text
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.rules.skills import skills_text
from hubroute.domain.scenario.changed import (
    Changed,
    few,
    figure,
    find,
    free_id,
    named,
    refusal,
    trucks_text,
)
from hubroute.domain.units import tonnes_text


@dataclass(frozen=True, slots=True)
class ElectricTrucks:
    """They take the place of `count` trucks, and keep each figure of theirs that is None here."""

    truck: str | None = None  # None is every type
    count: int | None = None  # None is all
    co2_g_per_km: float = 0.0
    range_km: float | None = None
    cost_per_km: float | None = None
    fixed_cost: float | None = None
    capacity_kg: int | None = None
    limits: Units = NO_UNITS  # in the units that it names

    def apply(self, problem: Problem) -> Changed:
        if self.truck is not None:
            taken = [take(problem, self.truck, self.count)]
        else:
            taken = whole_fleet(problem, self.count, "replace")
        names = ("co2_g_per_km", "range_km", "cost_per_km", "fixed_cost", "capacity_kg")
        own = {name: value for name in names if (value := getattr(self, name)) is not None}
        _check_names(self.limits, units_of(problem), "unit", "limits")
        changed, origins = problem, {}
        for old in taken:
            new = replace(old, **own, limits=Amounts({**old.limits, **self.limits}))
            changed, new_id = split_off(changed, new, f"{old.id}-electric")
            origins[new_id] = old.id
        count = sum(truck.count for truck in taken)
        which = f" of type {taken[0].id}" if len(taken) == 1 else ", the whole fleet,"
        ones = "an electric one" if count == 1 else "electric ones"
        words = f"Replace {trucks_text(count)}{which} with {ones}: {self._figures(problem)}."
        driven = "all its trips" if any(truck.max_trips > 1 for truck in taken) else "its route"
        note = f"An electric truck drives {driven} on one charge."
        if not self.co2_g_per_km:
            note += " The CO2 of making its electricity is counted as 0."
        return Changed(changed, words, (note,), origins)

    def _figures(self, problem: Problem) -> str:
        currency = problem.settings.currency
        parts = [f"{figure(self.co2_g_per_km)} g of CO2 a km"]
        if self.range_km is not None:
            parts.append(f"a range of {figure(self.range_km)} km")
        if self.cost_per_km is not None:
            parts.append(f"{figure(self.cost_per_km)} {currency} a km")
        if self.fixed_cost is not None:
            parts.append(f"{figure(self.fixed_cost)} {currency} for each one used")
        if self.capacity_kg is not None:
            parts.append(f"room for {tonnes_text(self.capacity_kg)}")
        if self.limits:
            parts.append(f"room for {units_text(self.limits) or 'none of those units'}")
        return ", ".join(parts)


@dataclass(frozen=True, slots=True)
class RefitTrucks:
    """Another size, or other skills, for `count` trucks of a type."""

    truck: str
    count: int | None = None  # None is all
    capacity_kg: int | None = None
    limits: Units = NO_UNITS  # in the units that it names
    add_skills: tuple[str, ...] = ()
    remove_skills: tuple[str, ...] = ()

    def apply(self, problem: Problem) -> Changed:
        old = take(problem, self.truck, self.count)
        if not (self.capacity_kg or self.limits or self.add_skills or self.remove_skills):
            raise refusal("capacity", "Give a capacity, a limit or a skill to change.")
        _check_names(self.limits, units_of(problem), "unit", "limits")
        _check_names(self.add_skills, skills_of(problem), "skill", "add_skills")
        if lacking := [skill for skill in self.remove_skills if skill not in old.skills]:
            raise refusal("remove_skills", f"Type {old.id} does not have {skills_text(lacking)}.")
        if had := [skill for skill in self.add_skills if skill in old.skills]:
            raise refusal("add_skills", f"Type {old.id} has {skills_text(had)} already.")
        skills = dict.fromkeys((*old.skills, *self.add_skills))
        new = replace(
            old,
            capacity_kg=self.capacity_kg or old.capacity_kg,
            limits=Amounts({**old.limits, **self.limits}),
            skills=tuple(skill for skill in skills if skill not in self.remove_skills),
        )
        parts = []
        if self.capacity_kg or self.limits:
            parts.append(f"room for {new.size_text} in place of {old.size_text}")
        if self.add_skills:
            parts.append(f"with {skills_text(set(self.add_skills))}")
        if self.remove_skills:
            parts.append(f"without {skills_text(set(self.remove_skills))}")
        changed, new_id = split_off(problem, new, f"{old.id}-refitted")
        words = f"Refit {trucks_text(old.count)} of type {old.id}: {'; '.join(parts)}."
        note = "Refitted trucks keep their rates. What refitting costs is not counted."
        return Changed(changed, words, (note,), {new_id: old.id})


@dataclass(frozen=True, slots=True)
class MoveTrucks:
    """Trucks that start and end at one hub move both ends of their day."""

    truck: str
    to: str | None = None  # None frees them to start at any hub
    count: int | None = None  # None is all

    def apply(self, problem: Problem) -> Changed:
        taken = take(problem, self.truck, self.count)
        hub = None if self.to is None else find(problem.hubs, self.to, "hub", "to")
        place = named(hub) if hub else "any hub"
        if taken.start_hub == self.to:
            raise refusal("to", f"Trucks of type {taken.id} start at {place} already.")
        goes_home = taken.end_hub is not None and taken.end_hub == taken.start_hub
        moved = replace(taken, start_hub=self.to, end_hub=self.to if goes_home else taken.end_hub)
        changed, new_id = split_off(problem, moved, f"{taken.id}@{self.to or 'any'}")
        verb = "start and end" if goes_home else "start"
        words = f"Let {trucks_text(taken.count)} of type {taken.id} {verb} at {place}."
        if taken.end_hub and not goes_home:
            words += f" They still end at {named(find(problem.hubs, taken.end_hub, 'hub', 'to'))}."
        return Changed(changed, words, new_trucks={new_id: taken.id})


def units_of(problem: Problem) -> list[str]:
    """Those that a truck, a product or an order names."""
    named_in = [
        *(truck.limits for truck in problem.trucks),
        *(product.units_per_t for product in problem.products),
        *(units for o in problem.all_orders for units in (o.delivery_units, o.pickup_units)),
    ]
    return list(dict.fromkeys(unit for units in named_in for unit in units))


def skills_of(problem: Problem) -> list[str]:
    """Those that a truck has, or that something needs."""
    named_in = [
        *(truck.skills for truck in problem.trucks),
        *(product.needs for product in problem.products),
        *(shop.needs for shop in problem.retailers),
        *(order.needs for order in problem.orders),
    ]
    return list(dict.fromkeys(skill for skills in named_in for skill in skills))


def _check_names(given: Iterable[str], known: Sequence[str], noun: str, field: str) -> None:
    """A slip would otherwise change nothing, and read as a change that makes no difference."""
    if unknown := [name for name in given if name not in known]:
        hint = f" The {noun}s are {few(known)}." if known else ""
        raise refusal(field, f"Nothing on this day names the {noun} {few(unknown)}.{hint}")


def whole_fleet(problem: Problem, count: int | None, verb: str) -> list[Truck]:
    """Every type that has trucks. A count needs a type, unless there is only one."""
    if count is not None and len(problem.trucks) > 1:
        raise refusal("truck", f"Say which type of truck these {verb}, or {verb} them all.")
    if not (taken := [take(problem, truck.id, count) for truck in problem.trucks if truck.count]):
        raise refusal("truck", f"The day has no trucks to {verb}.")
    return taken


def take(problem: Problem, truck_id: str, count: int | None) -> Truck:
    """The type, with as many as are asked for."""
    truck = find(problem.trucks, truck_id, "truck", "truck")
    if not truck.count:
        raise refusal("truck", f"No trucks of type {truck.id} are left at this point.")
    if count is not None and count > truck.count:
        has = trucks_text(truck.count)
        raise refusal("count", f"Type {truck.id} has {has}, which is fewer than {count:,}.")
    return replace(truck, count=truck.count if count is None else count)


def split_off(problem: Problem, part: Truck, wanted_id: str) -> tuple[Problem, str]:
    """`part` leaves the type whose id it has, and becomes a type of its own."""
    new_id = free_id(wanted_id, {truck.id for truck in problem.trucks})
    rest = (
        replace(truck, count=truck.count - part.count) if truck.id == part.id else truck
        for truck in problem.trucks
    )
    return replace(problem, trucks=(*rest, replace(part, id=new_id))), new_id
