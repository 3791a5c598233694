"""What a scenario does to a day: its differences from the base, in words, and how sure they are."""

from dataclasses import dataclass
from typing import Literal, Protocol

from hubroute.domain.plan import Status, Totals
from hubroute.domain.rounding import rounded, total_difference
from hubroute.domain.units import tonnes_text

Proof = Literal["proven", "direction", "unproven"]


class Result(Protocol):
    """A plan, or its headline."""

    @property
    def status(self) -> Status: ...
    @property
    def lower_bound(self) -> float | None: ...
    @property
    def currency(self) -> str: ...
    @property
    def totals(self) -> Totals: ...


def proof_of(base: Result, scenario: Result) -> Proof:
    sides = (base, scenario)
    if all(side.status == "optimal" for side in sides):
        return "proven"
    cheaper, dearer = sorted(sides, key=lambda side: side.totals.total_cost)
    # A bound holds only for plans that serve as much, and a better search might serve more.
    settled = all(side.status == "optimal" or not side.totals.unserved_kg for side in sides)
    bound = dearer.lower_bound
    beaten = bound is not None and bound > cheaper.totals.total_cost + 0.005
    return "direction" if settled and beaten else "unproven"


@dataclass(frozen=True, slots=True)
class ScenarioEffect:
    base: Result
    scenario: Result
    proof: Proof = "unproven"
    stopped: bool = False

    def change(self, total: str) -> float:
        """Scenario less base, for a field of `Totals`."""
        return float(getattr(self.scenario.totals, total) - getattr(self.base.totals, total))

    def shown_change(self, total: str, decimals: int) -> float:
        """Between the two figures as they are shown."""
        return total_difference(self.scenario.totals, self.base.totals, total, decimals)

    @property
    def leaves_more_unserved(self) -> bool:
        return self.change("unserved_kg") > 0

    @property
    def answer(self) -> str:
        """For the API, which gives the exact differences beside it."""
        return self._answer(
            rounded(self.change("total_cost"), 2), rounded(self.change("co2_kg"), 1)
        )

    @property
    def shown_answer(self) -> str:
        """For a page, which gives both sides' rounded totals beside it."""
        return self._answer(self.shown_change("total_cost", 2), self.shown_change("co2_kg", 1))

    def _answer(self, cost: float, co2_kg: float) -> str:
        """Service comes first, since a plan that serves less is cheaper for no merit of its own."""
        base, unserved_kg = self.base.totals, self.scenario.totals.unserved_kg
        missed_kg, served_kg = int(self.change("unserved_kg")), int(self.change("served_kg"))
        if not (cost or co2_kg or missed_kg or served_kg):
            return "No difference from the base in cost, CO2 or service."
        costs = _more(cost, f"{abs(cost):,.2f} {self.base.currency}", base.total_cost)
        emits = _more(co2_kg, f"{abs(co2_kg):,.1f} kg", base.co2_kg)
        joint = ", but" if cost * co2_kg < 0 else " and"
        figures = f"It costs {costs}{joint} emits {emits} CO2"
        if demand_kg := served_kg + missed_kg:
            way = "more" if demand_kg > 0 else "less"
            figures = f"There is {tonnes_text(abs(demand_kg))} {way} to carry. {figures}"
        if missed_kg > 0:
            before = f"leaves {tonnes_text(base.unserved_kg)}" if base.unserved_kg else "serves all"
            lead = f"It leaves {tonnes_text(unserved_kg)} unserved, where the base {before}"
            ending = ", so its lower cost is no saving like for like" if cost < 0 else ""
            return f"{lead}{ending}. {figures}."
        if missed_kg < 0:
            rest = f"leaves {tonnes_text(unserved_kg)} unserved" if unserved_kg else "serves all"
            return f"It {rest}, where the base leaves {tonnes_text(base.unserved_kg)}. {figures}."
        return f"{figures}." if demand_kg else f"{figures}, for the same tonnes."

    @property
    def caveat(self) -> str:
        if self.proof == "proven":
            return "Both plans are proven best, so the differences in cost and service are exact."
        if self.proof == "direction":
            way = "less" if self.change("total_cost") < 0 else "more"
            return f"That it costs {way} is proven, but not by how much."
        if self.stopped:
            return "Not proven: the search was stopped early, so the true effect may be far off."
        return "Not proven: a longer search may improve either plan, and undo a small difference."


def _more(change: float, text: str, base: float) -> str:
    if not change:
        return "the same"
    share = abs(change) / base if base else None
    text += "" if share is None else f" ({share:.1%})" if share >= 0.0005 else " (<0.1%)"
    return f"{text} {'more' if change > 0 else 'less'}"
