"""What a scenario does to a day: its differences from the base, in words, and how sure they are."""

from dataclasses import dataclass
from typing import Literal, Protocol

from hubroute.analysis import service_text
from hubroute.analysis.service_text import PriorityGap, level_text, unserved_text
from hubroute.domain.plan import Status, Totals
from hubroute.domain.ranking import service, shortfall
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
    settled = all(side.status == "optimal" or not shortfall(side) for side in sides)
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
        """In tonnes, or by rule 8."""
        worse = shortfall(self.scenario) > shortfall(self.base)
        return worse or self.change("unserved_kg") > 0

    @property
    def serves_the_same(self) -> bool:
        return service(self.scenario) == service(self.base)

    @property
    def unserved_by_priority(self) -> list[PriorityGap]:
        """The base's, and then the scenario's."""
        return service_text.by_priority(self.base.totals, self.scenario.totals, "unserved_kg")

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
        base, lead = self.base.totals, self._unserved_answer(cheaper=cost < 0)
        if not (cost or co2_kg or lead) and self.serves_the_same:
            return "No difference from the base in cost, CO2 or service."
        costs = _more(cost, f"{abs(cost):,.2f} {self.base.currency}", base.total_cost)
        emits = _more(co2_kg, f"{abs(co2_kg):,.1f} kg", base.co2_kg)
        joint = ", but" if cost * co2_kg < 0 else " and"
        figures = f"It costs {costs}{joint} emits {emits} CO2"
        if demand_kg := int(self.change("served_kg") + self.change("unserved_kg")):
            way = "more" if demand_kg > 0 else "less"
            figures = f"There is {tonnes_text(abs(demand_kg))} {way} to carry. {figures}"
        if lead or demand_kg:
            return f"{lead} {figures}.".lstrip()
        return (
            f"{figures}, for the same {'tonnes' if service_text.has_weights(base) else 'orders'}."
        )

    def _unserved_answer(self, *, cheaper: bool) -> str:
        """Empty where both leave the same."""
        base, scenario = self.base.totals, self.scenario.totals
        was, now = unserved_text(base), unserved_text(scenario)
        ending = ""
        if cheaper and self.leaves_more_unserved:
            ending = ", so its lower cost is no saving like for like"
        gap = service_text.deciding_gap(base, scenario, "unserved_kg")
        if was == now and not gap:
            return ""
        before = f"where the base leaves {was}" if was else "where the base serves all"
        before = "as the base does" if was == now else before
        answer = f"It {f'leaves {now} unserved' if now else 'serves all'}, {before}{ending}."
        if gap and gap.priority:
            answer += (
                f" Of priority {gap.priority} it leaves {level_text(scenario, gap.other_kg)}, "
                f"against {level_text(base, gap.one_kg)}."
            )
        return answer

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
    share = abs(max(change, -base)) / base if base else None  # rounding may pass the whole
    text += "" if share is None else f" ({share:.1%})" if share >= 0.0005 else " (<0.1%)"
    return f"{text} {'more' if change > 0 else 'less'}"
