"""What a comparison and a frontier come to: their differences in figures, and in a sentence."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from hubroute.analysis import service_text
from hubroute.analysis.empty_return import EmptyReturn
from hubroute.domain.plan import Plan, Status, Totals
from hubroute.domain.problem import NetworkRule, Problem
from hubroute.domain.ranking import service
from hubroute.domain.rounding import difference, number_text, to_the_cent
from hubroute.domain.rules.co2 import FuelByLoad
from hubroute.domain.rules.cost import FixedCost, Wages, holding_rate_per_t
from hubroute.formats.plan import DECIMALS, plan_to_json

Json = dict[str, Any]


class Priced(Protocol):
    """A plan, or just its headline."""

    @property
    def totals(self) -> Totals: ...
    @property
    def status(self) -> Status: ...
    @property
    def currency(self) -> str: ...


Compared = Mapping[NetworkRule, Priced]


class Measure(NamedTuple):
    """One line of a comparison."""

    name: str
    unit: str
    decimals: int
    values: Mapping[NetworkRule, float]
    more_is_better: bool = False
    part: bool = False  # of the line above
    unlike: frozenset[NetworkRule] = frozenset()  # those that serve otherwise than the closed plan

    def text(self, rule: NetworkRule) -> str:
        return number_text(self.values[rule], self.decimals)

    def change(self, rule: NetworkRule) -> float:
        """Against the closed network; 0 if it would not show."""
        return difference(self.values[rule], self.values["closed"], self.decimals)

    def change_text(self, rule: NetworkRule) -> str:
        change, base = self.change(rule), self.values["closed"]
        if not change:
            return "no change"
        sign = "+" if change > 0 else "\N{MINUS SIGN}"
        share = f" ({sign}{_share(self.values[rule] - base, base)})" if base else ""
        return f"{sign}{abs(change):,.{self.decimals}f}{share}"

    def verdict(self, rule: NetworkRule) -> str:
        """More work for more money is neither better nor worse, so it is called "unlike"."""
        if not (change := self.change(rule)):
            return "same"
        if rule in self.unlike:
            return "unlike"
        return "better" if (change > 0) == self.more_is_better else "worse"


def measures(plans: Compared) -> list[Measure]:
    currency = plans["closed"].currency
    shown = {rule: to_the_cent(plan.totals) for rule, plan in plans.items()}

    def of(total: str) -> dict[NetworkRule, float]:
        return {rule: getattr(totals, total) for rule, totals in shown.items()}

    carbon = [Measure("Carbon", currency, 2, of("carbon_cost"), part=True)]
    transport = [Measure("Transport", currency, 2, of("transport_cost"), part=True)]
    if any(of("wage_cost").values()):
        transport = [
            Measure(name, currency, 2, of(total), part=True)
            for name, total in (("Km and fixed", "running_cost"), ("Wages", "wage_cost"))
        ]
    spent = [
        Measure("Total cost", currency, 2, of("total_cost")),
        *transport,
        Measure("Holding", currency, 2, of("holding_cost"), part=True),
        *(carbon if any(carbon[0].values.values()) else ()),
        Measure("Distance", "km", 1, of("distance_km")),
        Measure("CO2", "kg", 1, of("co2_kg")),
        Measure("Trucks", "", 0, of("trucks")),
    ]
    served = _served(plans)
    return [*served, *_marked(spent, plans)] if _serving_otherwise(plans) else [*spent, *served]


def _served(plans: Compared) -> list[Measure]:
    totals = {rule: plan.totals for rule, plan in plans.items()}
    closed, weighed = totals["closed"], service_text.has_weights(totals["closed"])

    def line(name: str, amounts: Mapping[NetworkRule, int], *, in_kg: bool) -> Measure:
        values = {rule: n / 1000 if in_kg else float(n) for rule, n in amounts.items()}
        decimals = 0 if all(value.is_integer() for value in values.values()) else 3
        return Measure(name, "t" if in_kg else "orders", decimals, values, more_is_better=True)

    weightless = {rule: service_text.weightless_served(each) for rule, each in totals.items()}
    in_all = {rule: each.served_kg for rule, each in totals.items()} if weighed else weightless
    lines = [line("Served", in_all, in_kg=weighed)]
    for at, level in enumerate(closed.priorities if closed.priorities[1:] else ()):
        of_level = {rule: each.priorities[at].served_kg for rule, each in totals.items()}
        lines.append(
            line(f"Priority {level.priority}", of_level, in_kg=weighed)._replace(part=True)
        )
    if weighed and (weightless["closed"] or service_text.weightless_unserved(closed)):
        lines.append(line("With no weight", weightless, in_kg=False))
    return lines


def measures_with_return(plans: Compared, back: Mapping[NetworkRule, EmptyReturn]) -> list[Measure]:
    """The same day, had every truck to be driven back."""

    def of(total: str, extra: str) -> dict[NetworkRule, float]:
        return {r: getattr(p.totals, total) + getattr(back[r], extra) for r, p in plans.items()}

    spent = [
        Measure("Total cost", plans["closed"].currency, 2, of("total_cost", "cost")),
        Measure("Distance", "km", 1, of("distance_km", "distance_km")),
        Measure("CO2", "kg", 1, of("co2_kg", "co2_kg")),
    ]
    return _marked(spent, plans)


def _serving_otherwise(plans: Compared) -> frozenset[NetworkRule]:
    closed = service(plans["closed"])
    return frozenset(rule for rule, plan in plans.items() if service(plan) != closed)


def _marked(lines: Sequence[Measure], plans: Compared) -> list[Measure]:
    return [line._replace(unlike=_serving_otherwise(plans)) for line in lines]


def comparison_answer(plans: Compared) -> str:
    opened, closed = plans["open"].totals, plans["closed"].totals
    currency = plans["open"].currency
    if not (service(plans["open"]) or service(plans["closed"])):
        return "No order can be served on this day, under any of the three rules."
    if "open" in _serving_otherwise(plans):
        found = "" if plans["closed"].status == "optimal" else "that were found "
        more, figures = service_text.gap_text(opened, closed, "served_kg")
        answer = (
            f"Open routes serve {more} than the closed ones {found}({figures}), "
            "so their cost and CO2 are not like for like."
        )
        return f"{answer} A longer search may narrow that gap." if found else answer
    cost, co2_kg = opened.total_cost - closed.total_cost, opened.co2_kg - closed.co2_kg
    costs = _change(cost, closed.total_cost, 2, currency)
    emits = _change(co2_kg, closed.co2_kg, 1, "kg")
    if not (costs or emits):
        return "Open routes come to the same cost and CO2 as closed ones on this day."
    joint = ", but" if costs and emits and cost < 0 < co2_kg else " and"
    costs, emits = costs or "the same", emits or "the same"
    return f"Against closed routes, open routes cost {costs}{joint} emit {emits} CO2."


def return_answer(plans: Compared, back: EmptyReturn) -> str:
    """For the open plan."""
    sentences = []
    if back.runs:
        currency = plans["open"].currency
        sentences.append(
            f"Bringing {_count(back.trucks, 'truck')} back takes "
            f"{number_text(back.distance_km, 1)} empty km, {number_text(back.cost, 2)} {currency} "
            f"and {number_text(back.co2_kg, 1)} kg of CO2."
        )
        opened, closed = plans["open"].totals, plans["closed"].totals
        if service(plans["open"]) == service(plans["closed"]):
            cost = opened.total_cost + back.cost - closed.total_cost
            co2_kg = opened.co2_kg + back.co2_kg - closed.co2_kg
            costs = _change(cost, closed.total_cost, 2, currency) or "the same"
            emits = _change(co2_kg, closed.co2_kg, 1, "kg") or "the same"
            sentences.append(f"Counting that, open routes cost {costs} and emit {emits} CO2.")
    if back.stranded:
        have = "has" if back.stranded == 1 else "have"
        sentences.append(f"{_count(back.stranded, 'truck')} {have} no road back.")
    return " ".join(sentences) or "The open plan leaves every hub with the trucks that it had."


def comparison_caveat(plans: Compared, *, stopped: bool) -> str:
    if all(plan.status == "optimal" for plan in plans.values()):
        differences = "tonnes" if _serving_otherwise(plans) else "cost"
        return f"All three plans are proven best, so the differences in {differences} are exact."
    if stopped:
        return "The search was stopped early, so these differences may be far from the true ones."
    return "Not every plan is proven best, so part of a difference may come from the search."


def comparison_to_json(
    plans: Mapping[NetworkRule, Plan], back: Mapping[NetworkRule, EmptyReturn]
) -> Json:
    return {
        rule: plan_to_json(plan) | {"empty_return": return_to_json(back[rule])}
        for rule, plan in plans.items()
    }


def return_to_json(back: EmptyReturn) -> Json:
    return {
        **{
            name: round(getattr(back, name), DECIMALS) for name in ("distance_km", "cost", "co2_kg")
        },
        "stranded": back.stranded,
        "runs": [r._asdict() | {"distance_km": round(r.distance_km, DECIMALS)} for r in back.runs],
    }


class Step(NamedTuple):
    """From one plan of a frontier to a cleaner one."""

    extra_cost: float  # in total cost, so after the carbon cost that it saves
    co2_avoided_kg: float
    price_per_tonne: float
    # The extra transport and holding for each tonne. At this carbon price the two plans tie.
    break_even_carbon_price: float


def step(problem: Problem, cheaper: Priced, cleaner: Priced) -> Step:
    extra_cost = cleaner.totals.total_cost - cheaper.totals.total_cost
    avoided_kg = cheaper.totals.co2_kg - cleaner.totals.co2_kg
    price = 1000 * extra_cost / avoided_kg
    return Step(extra_cost, avoided_kg, price, price + problem.settings.carbon_price)


def shown_step(problem: Problem, cheaper: Priced, cleaner: Priced) -> Step:
    """With the differences between the totals as they are shown. The prices stay exact."""
    return step(problem, cheaper, cleaner)._replace(
        extra_cost=difference(cleaner.totals.total_cost, cheaper.totals.total_cost, 2),
        co2_avoided_kg=difference(cheaper.totals.co2_kg, cleaner.totals.co2_kg, 1),
    )


def steps(problem: Problem, plans: Sequence[Priced]) -> list[Step | None]:
    """For each plan, the step from the one before it."""
    return [None, *(step(problem, *pair) for pair in itertools.pairwise(plans))]


def frontier_answer(
    problem: Problem, plans: Sequence[Priced], *, stopped: bool, exact: bool = False
) -> str:
    """With `exact`, for the API, it quotes the steps that the reply gives unrounded."""
    if len(plans) == 1:
        return _why_one(problem, plans[0], stopped)
    between = step if exact else shown_step
    *nearer, whole = (between(problem, plans[0], plan) for plan in plans[1:])
    totals, currency = plans[0].totals, plans[0].currency
    dearer = f" ({_share(whole.extra_cost, totals.total_cost)})" if totals.total_cost else ""
    answer = (
        f"The cleanest plan avoids {number_text(whole.co2_avoided_kg, 1)} kg "
        f"({_share(whole.co2_avoided_kg, totals.co2_kg)}) of CO2 for "
        f"{number_text(whole.extra_cost, 2)} {currency}{dearer} more than the cheapest: "
        f"{number_text(whole.price_per_tonne, 2)} {currency} a tonne."
    )
    first = min(nearer, key=lambda each: each.price_per_tonne, default=whole)
    if first.price_per_tonne < whole.price_per_tonne:
        answer += (
            f" The first {number_text(first.co2_avoided_kg, 1)} kg cost "
            f"{number_text(first.price_per_tonne, 2)} {currency} a tonne."
        )
    return answer


def frontier_caveat(problem: Problem, plans: Sequence[Priced], *, stopped: bool) -> str:
    proof = "proven" if plans[0].status == "optimal" else "not proven"
    rest = "The search was stopped early" if stopped else "More plans may lie between these"
    caveat = f"Plan 1 is {proof} to be the cheapest. {rest}."
    if skippable := [
        str(at + 1) for at in range(1, len(plans) - 1) if _above_lower_hull(problem, plans, at)
    ]:
        caveat += f" A tonne costs less if you pass over plan {' and plan '.join(skippable)}."
    return caveat


def _above_lower_hull(problem: Problem, plans: Sequence[Priced], at: int) -> bool:
    """Whether a tonne on the way to this plan is dearer than one on the way from it."""
    before = max(step(problem, plan, plans[at]).price_per_tonne for plan in plans[:at])
    after = min(step(problem, plans[at], plan).price_per_tonne for plan in plans[at + 1 :])
    return round(before, 2) > round(after, 2)


def carbon_note(problem: Problem) -> str:
    price, currency = problem.settings.carbon_price, problem.settings.currency
    if not price:
        return ""
    return (
        f"Costs include the carbon price of {number_text(price, 2)} {currency} a tonne, so a price "
        "per tonne avoided comes on top of it. The break-even carbon price is the two together: "
        "the extra transport and holding for each tonne."
    )


def _why_one(problem: Problem, plan: Priced, stopped: bool) -> str:
    if stopped:
        return "The search was stopped with one plan in hand, so there may be cleaner ones."
    if not plan.totals.trucks:
        return "No order is served on this day, so there is nothing to choose between."
    lead = "One plan is both the cheapest and the cleanest"
    if not plan.totals.co2_kg:
        return f"{lead}: it emits no CO2."
    settings, trucks = problem.settings, [truck for truck in problem.trucks if truck.count]
    rates = {(truck.rate_per_km(settings), truck.co2_kg_per_km(settings)) for truck in trucks}
    holding = set(map(holding_rate_per_t, problem.hubs))
    by_km_alone = not any(term.applies(problem) for term in (FixedCost(), FuelByLoad(), Wages()))
    if len(rates) == len(holding) == 1 and by_km_alone:
        return (
            f"{lead}: every truck has the same rates and every hub the same holding cost, so "
            "cost and CO2 both follow the km driven."
        )
    return f"{lead}: no plan was found that serves as much with less CO2, at any cost."


def frontier_to_json(problem: Problem, plans: Sequence[Plan]) -> list[Json]:
    return [
        plan_to_json(plan) | {"step": step_to_json(each)}
        for plan, each in zip(plans, steps(problem, plans), strict=True)
    ]


def step_to_json(each: Step | None) -> Json | None:
    return None if each is None else {k: round(v, DECIMALS) for k, v in each._asdict().items()}


def _change(change: float, base: float, decimals: int, unit: str) -> str:
    """Such as "7.2 kg (0.8%) less", or nothing if it would not show."""
    if not (shown := difference(base + change, base, decimals)):
        return ""
    share = f" ({_share(change, base)})" if base else ""
    return f"{abs(shown):,.{decimals}f} {unit}{share} {'more' if change > 0 else 'less'}"


def _share(part: float, whole: float) -> str:
    share = abs(part) / whole
    return f"{share:.1%}" if share >= 0.0005 else "<0.1%"


def _count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"
