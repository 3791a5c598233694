"""Changing rates and the network rule."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from hubroute.domain.problem import NetworkRule, Problem
from hubroute.domain.scenario.changed import Changed, by_text, few, find, named, refusal, span_text

Rate = Literal[
    "cost_per_km", "fixed_cost", "fuel_l_per_km", "holding_cost", "carbon_price", "cost_per_hour"
]

# As for a problem that is read, so that a changed day can be saved and read back.
MOST_RATE = 10**9

# Each rate's name and unit, in which {} is the currency.
RATES: dict[Rate, tuple[str, str]] = {
    "cost_per_km": ("cost per km", "{} a km"),
    "fixed_cost": ("fixed cost", "{} a truck"),
    "fuel_l_per_km": ("fuel use", "l a km"),
    "holding_cost": ("holding cost", "{} a tonne"),
    "carbon_price": ("carbon price", "{} a tonne of CO2"),
    "cost_per_hour": ("wage", "{} an hour"),
}
# A truck's second rate, which changes with the first, and the words of a note on that.
_FOLLOWERS: dict[Rate, tuple[str, str]] = {
    "fuel_l_per_km": ("fuel_l_per_km_full", "the use when empty. That when full"),
    "cost_per_hour": ("overtime_cost_per_hour", "the wage for normal hours. That for overtime"),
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
        second, its_use = _FOLLOWERS.get(self.rate, ("", ""))
        with_two = [truck for truck in chosen if getattr(truck, second, None) is not None]
        for truck in with_two:
            new[truck.id][second] = self._following(getattr(truck, second), was[truck.id])
        trucks = tuple(replace(truck, **new.get(truck.id, {})) for truck in trucks)  # type: ignore[arg-type]
        where = " of every truck" if self.of is None else f" of truck {self.of}"
        words = self._words(problem, where, [was[truck.id] for truck in chosen if truck.count])
        notes = []
        if self.rate == "fuel_l_per_km":
            notes.append("Fuel use changes CO2 alone: what fuel costs is part of the cost per km.")
            if fixed := [t.id for t in chosen if t.count and t.co2_g_per_km is not None]:
                notes.append(f"Fuel use does not reach {few(fixed)}, whose CO2 per km is given.")
        if both := [truck.id for truck in with_two if truck.count]:
            notes.append(f"For {few(both)} this is {its_use} follows it.")
        return Changed(replace(problem, trucks=trucks), words, tuple(notes))

    def _following(self, second: float, first: float) -> float:
        """In proportion, or by as much where the first rate was 0."""
        if self.value is None:
            return self._new(second)
        new = second * self.value / first if first else second + self.value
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
        before, after = span_text(was), span_text([self._new(rate) for rate in was])
        return f"{name.capitalize()}{where}:{by} from {before} to {after} {unit}."


@dataclass(frozen=True, slots=True)
class SetNetwork:
    rule: NetworkRule

    def apply(self, problem: Problem) -> Changed:
        was = problem.settings.network
        words = f"Make the network {self.rule}, where it was {was}."
        one_way = [
            truck.id
            for truck in problem.trucks
            if truck.count and len({truck.start_hub, truck.end_hub} - {None}) > 1
        ]
        note = f"A closed network has no use for {few(one_way)}, which must end at another hub."
        return Changed(
            replace(problem, settings=replace(problem.settings, network=self.rule)),
            f"Keep the network {was}." if was == self.rule else words,
            (note,) if one_way and self.rule == "closed" else (),
        )
