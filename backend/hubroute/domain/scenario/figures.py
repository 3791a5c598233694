"""Changing rates and the network rule."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from hubroute.domain.problem import NetworkRule, Problem, Truck
from hubroute.domain.scenario.changed import Changed, by_text, few, figure, find, named, refusal

Rate = Literal["cost_per_km", "fixed_cost", "fuel_l_per_km", "holding_cost", "carbon_price"]

# As for a problem that is read, so that a changed day can be saved and read back.
MOST_RATE = 10**9

# Each rate's name and unit, in which {} is the currency.
RATES: dict[Rate, tuple[str, str]] = {
    "cost_per_km": ("cost per km", "{} a km"),
    "fixed_cost": ("fixed cost", "{} a truck"),
    "fuel_l_per_km": ("fuel use", "l a km"),
    "holding_cost": ("holding cost", "{} a tonne"),
    "carbon_price": ("carbon price", "{} a tonne of CO2"),
}


@dataclass(frozen=True, slots=True)
class SetRate:
    """To a `value` or by a `factor`. It reaches trucks that have a rate of their own, too."""

    rate: Rate
    value: float | None = None
    factor: float | None = None
    of: str | None = None  # one type of truck, or for the holding cost one hub; None is all

    def apply(self, problem: Problem) -> Changed:
        if (self.value is None) == (self.factor is None):
            raise refusal("value", "Give the rate's new value or a factor, and not both.")
        if self.rate == "carbon_price":
            return self._carbon(problem)
        return self._holding(problem) if self.rate == "holding_cost" else self._trucks(problem)

    def _carbon(self, problem: Problem) -> Changed:
        if self.of is not None:
            raise refusal("of", "The carbon price is one for the whole network.")
        was = problem.settings.carbon_price
        settings = replace(problem.settings, carbon_price=self._new(was))
        return Changed(replace(problem, settings=settings), self._words(problem, "", [was]))

    def _holding(self, problem: Problem) -> Changed:
        chosen = problem.hubs if self.of is None else (find(problem.hubs, self.of, "hub", "of"),)
        hubs = tuple(
            replace(hub, holding_cost_per_t=self._new(hub.holding_cost_per_t))
            if hub in chosen
            else hub
            for hub in problem.hubs
        )
        where = " at every hub" if self.of is None else f" at {named(chosen[0])}"
        words = self._words(problem, where, [hub.holding_cost_per_t for hub in chosen])
        notes = []
        if unlimited := [named(hub) for hub in chosen if hub.total_stock_kg is None]:
            notes.append(f"Stock has no limit at {few(unlimited)}, and so no holding cost.")
        return Changed(replace(problem, hubs=hubs), words, tuple(notes))

    def _trucks(self, problem: Problem) -> Changed:
        trucks, settings = problem.trucks, problem.settings
        chosen = trucks if self.of is None else (find(trucks, self.of, "truck", "of"),)
        was = {
            truck.id: getattr(settings, self.rate) if own is None else own
            for truck in chosen
            for own in [getattr(truck, self.rate)]
        }
        new = {truck: {str(self.rate): self._new(rate)} for truck, rate in was.items()}
        by_load = [
            t for t in chosen if self.rate == "fuel_l_per_km" and t.fuel_l_per_km_full is not None
        ]
        for truck in by_load:
            new[truck.id]["fuel_l_per_km_full"] = self._when_full(truck, was[truck.id])
        trucks = tuple(replace(truck, **new.get(truck.id, {})) for truck in trucks)  # type: ignore[arg-type]
        where = " of every truck" if self.of is None else f" of truck {self.of}"
        words = self._words(problem, where, [was[truck.id] for truck in chosen if truck.count])
        notes = []
        if self.rate == "fuel_l_per_km":
            notes.append("Fuel use changes CO2 alone: what fuel costs is part of the cost per km.")
            if fixed := [t.id for t in chosen if t.count and t.co2_g_per_km is not None]:
                notes.append(f"Fuel use does not reach {few(fixed)}, whose CO2 per km is given.")
        if loaded := [truck.id for truck in by_load if truck.count]:
            notes.append(
                f"For {few(loaded)} this is the use when empty. That when full follows it."
            )
        return Changed(replace(problem, trucks=trucks), words, tuple(notes))

    def _when_full(self, truck: Truck, was_empty: float) -> float:
        """In proportion, or by as much where the empty truck used none."""
        full = truck.fuel_l_per_km_full or 0
        if self.value is None:
            return self._new(full)
        new = full * self.value / was_empty if was_empty else full + self.value
        return min(round(new, 12), MOST_RATE)

    def _new(self, was: float) -> float:
        new = round(was * (self.factor or 0), 12) if self.value is None else self.value
        if new > MOST_RATE:
            raise refusal("factor", f"The {RATES[self.rate][0]} would be over {MOST_RATE:,}.")
        return new

    def _words(self, problem: Problem, where: str, was: Sequence[float]) -> str:
        name, unit = RATES[self.rate]
        if not was:
            return f"Change the {name}{where}, of which the day has none."
        unit = unit.format(problem.settings.currency)
        by = "" if self.factor is None else f" {by_text(self.factor)},"
        before, after = _span(was), _span([self._new(rate) for rate in was])
        return f"{name.capitalize()}{where}:{by} from {before} to {after} {unit}."


@dataclass(frozen=True, slots=True)
class SetNetwork:
    rule: NetworkRule

    def apply(self, problem: Problem) -> Changed:
        was = problem.settings.network
        words = f"Make the network {self.rule}, where it was {was}."
        return Changed(
            replace(problem, settings=replace(problem.settings, network=self.rule)),
            f"Keep the network {was}." if was == self.rule else words,
        )


def _span(rates: Sequence[float]) -> str:
    return "\N{EN DASH}".join(dict.fromkeys([figure(min(rates)), figure(max(rates))]))
