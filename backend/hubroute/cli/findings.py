"""A comparison and a frontier as a person reads them in a terminal. The answer comes last."""

from collections.abc import Mapping, Sequence

from rich.console import Console
from rich.table import Table

from hubroute.analysis import answers, service_text
from hubroute.analysis.compare import STRICTEST_FIRST
from hubroute.analysis.empty_return import EmptyReturn
from hubroute.cli.printing import printable
from hubroute.cli.summary import table_of
from hubroute.domain.plan import Plan
from hubroute.domain.problem import NetworkRule, Problem
from hubroute.domain.rounding import number_text, to_the_cent
from hubroute.domain.units import tonnes_text


def show_comparison(
    plans: answers.Compared, back: Mapping[NetworkRule, EmptyReturn], *, stopped: bool
) -> None:
    def row(measure: answers.Measure, name: str) -> list[str]:
        label = ("  " if measure.part else "") + ", ".join(filter(None, [name, measure.unit]))
        return [label, *map(measure.text, STRICTEST_FIRST), _plain(measure.change_text("open"))]

    rows = [row(measure, measure.name) for measure in answers.measures(plans)]
    if any(missed_kg := [plans[rule].totals.unserved_kg for rule in STRICTEST_FIRST]):
        rows.append(["Unserved, t", *(tonnes_text(kg).removesuffix(" t") for kg in missed_kg), ""])
    if any(left := [service_text.weightless_unserved(plans[r].totals) for r in STRICTEST_FIRST]):
        rows.append(["Unserved, no weight", *(f"{count:,}" for count in left), ""])
    rows.append(["Status", *(plans[rule].status for rule in STRICTEST_FIRST), ""])
    if any(each.runs for each in back.values()):
        rows += [[""], ["With the empty return:"]]
        returned = answers.measures_with_return(plans, back)
        rows += [row(measure._replace(part=True), measure.name) for measure in returned]
    _show(
        table_of([""], [*(rule.capitalize() for rule in STRICTEST_FIRST), "Open - closed"], rows),
        [answers.comparison_caveat(plans, stopped=stopped)],
        [answers.comparison_answer(plans), answers.return_answer(plans, back["open"])],
    )


def show_frontier(problem: Problem, plans: Sequence[Plan], *, stopped: bool) -> None:
    currency, taxed = problem.settings.currency, bool(problem.settings.carbon_price)
    paid = any(plan.totals.wage_cost for plan in plans)
    transport = ["Km and\nfixed", "Wages"] if paid else ["Transport"]
    headings = ["Total\ncost", *transport, "Holding", "CO2,\nkg", "Trucks"]
    headings += ["Per tonne\navoided", *(["Break-\neven"] if taxed else [])]
    rows = []
    for number, step in enumerate(answers.steps(problem, plans), 1):
        totals = to_the_cent(plans[number - 1].totals)
        costs = (
            totals.total_cost,
            totals.running_cost,
            *[totals.wage_cost] * paid,
            totals.holding_cost,
        )
        prices = (step.price_per_tonne, step.break_even_carbon_price)[: 1 + taxed] if step else ()
        rows.append(
            [
                str(number),
                *(number_text(cost, 2) for cost in costs),
                number_text(totals.co2_kg, 1),
                f"{totals.trucks:,}",
                *(number_text(price, 2) for price in prices),
            ]
        )
    totals = plans[0].totals
    missed = f", and leaves {left} out" if (left := service_text.unserved_text(totals)) else ""
    notes = [
        f"Money is in {currency}. Each plan serves {service_text.served_text(totals)}{missed}."
    ]
    if len(plans) > 1:
        notes.append(answers.frontier_caveat(problem, plans, stopped=stopped))
        notes.append(answers.carbon_note(problem))
    answer = answers.frontier_answer(problem, plans, stopped=stopped)
    _show(table_of(["Plan"], headings, rows, most_rows=len(rows)), notes, [answer])


def _plain(text: str) -> str:
    return text.replace("\N{MINUS SIGN}", "-")


def _show(table: Table, notes: Sequence[str], answer: Sequence[str]) -> None:
    console = Console(highlight=False, markup=False, emoji=False)
    console.print(table)
    console.print()
    console.print(printable(" ".join(filter(None, notes))))
    console.print()
    for line in answer:
        console.print(printable(line), style="bold")
