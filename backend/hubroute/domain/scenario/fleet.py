"""Swapping in electric trucks, and basing trucks elsewhere."""

from dataclasses import dataclass, replace

from hubroute.domain.problem import Problem, Truck
from hubroute.domain.scenario.changed import (
    Changed,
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

    def apply(self, problem: Problem) -> Changed:
        if self.truck is not None:
            taken = [_take(problem, self.truck, self.count)]
        elif self.count is not None and len(problem.trucks) > 1:
            raise refusal("truck", "Say which type of truck these replace, or replace them all.")
        else:
            taken = [
                _take(problem, truck.id, self.count) for truck in problem.trucks if truck.count
            ]
        if not taken:
            raise refusal("truck", "The day has no trucks to replace.")
        names = ("co2_g_per_km", "range_km", "cost_per_km", "fixed_cost", "capacity_kg")
        own = {name: value for name in names if (value := getattr(self, name)) is not None}
        changed, origins = problem, {}
        for old in taken:
            changed, new_id = _split_off(changed, replace(old, **own), f"{old.id}-electric")
            origins[new_id] = old.id
        count = sum(truck.count for truck in taken)
        which = f" of type {taken[0].id}" if len(taken) == 1 else ", the whole fleet,"
        ones = "an electric one" if count == 1 else "electric ones"
        words = f"Replace {trucks_text(count)}{which} with {ones}: {self._figures(problem)}."
        note = "An electric truck drives its route on one charge."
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
        return ", ".join(parts)


@dataclass(frozen=True, slots=True)
class MoveTrucks:
    truck: str
    to: str | None = None  # None frees them to start at any hub
    count: int | None = None  # None is all

    def apply(self, problem: Problem) -> Changed:
        taken = _take(problem, self.truck, self.count)
        hub = None if self.to is None else find(problem.hubs, self.to, "hub", "to")
        place = named(hub) if hub else "any hub"
        if taken.start_hub == self.to:
            raise refusal("to", f"Trucks of type {taken.id} start at {place} already.")
        moved = replace(taken, start_hub=self.to)
        changed, new_id = _split_off(problem, moved, f"{taken.id}@{self.to or 'any'}")
        words = f"Let {trucks_text(taken.count)} of type {taken.id} start at {place}."
        return Changed(changed, words, new_trucks={new_id: taken.id})


def _take(problem: Problem, truck_id: str, count: int | None) -> Truck:
    """The type, with as many as are asked for."""
    truck = find(problem.trucks, truck_id, "truck", "truck")
    if not truck.count:
        raise refusal("truck", f"No trucks of type {truck.id} are left at this point.")
    if count is not None and count > truck.count:
        has = trucks_text(truck.count)
        raise refusal("count", f"Type {truck.id} has {has}, which is fewer than {count:,}.")
    return replace(truck, count=truck.count if count is None else count)


def _split_off(problem: Problem, part: Truck, wanted_id: str) -> tuple[Problem, str]:
    """`part` leaves the type whose id it has, and becomes a type of its own."""
    new_id = free_id(wanted_id, {truck.id for truck in problem.trucks})
    rest = (
        replace(truck, count=truck.count - part.count) if truck.id == part.id else truck
        for truck in problem.trucks
    )
    return replace(problem, trucks=(*rest, replace(part, id=new_id))), new_id
