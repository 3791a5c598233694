"""A vehicle's fixed cost and wage are borne by all of its trips' orders."""

import datetime as dt
import io
import random
from dataclasses import replace

import openpyxl
import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.reporting.ledger import added, ledger_of
from hubroute.domain.reporting.report import Period, Published, report_of
from hubroute.domain.reporting.statement import statement_of
from hubroute.domain.rounding import cost_parts_cents, in_steps
from hubroute.exports import report_book, report_statement
from hubroute.exports.report_text import measures
from hubroute.formats.plan import plan_from_json, plan_to_json
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line, random_day, random_tours

DAY = dt.date(2027, 1, 15)
PERIOD = Period(DAY, DAY)


def two_trips(**van):
    """The guide's example: two hours for one firm, then four for another."""
    van |= {"id": "Van", "capacity": 1, "max_trips": 2, "fixed_cost": 90}
    day = on_a_line([{"id": "H", "km": 0}], [{"id": "A", "km": 60}, {"id": "B", "km": 120}], [van])
    day["orders"] = [{"id": "1", "site": s, "firm": s.lower(), "delivery": 1} for s in "AB"]
    problem = problem_from_json(day)
    plan, violations = evaluate(problem, [Tour(0, 0, (0,), 0, 1), Tour(0, 0, (1,), 0, 1)])
    assert not violations
    return [(Published(DAY, "plan", 1), ledger_of(problem, plan))]


def test_each_trip_bears_the_fixed_cost_and_the_wage_by_its_time():
    ledgers = two_trips(cost_per_hour=60, overtime_after_hours=5, overtime_cost_per_hour=90)
    [account] = (report := report_of(PERIOD, ledgers)).accounts
    shares = {firm: (f.running_cents, f.wage_cents) for firm, _, f in account.firms}
    assert shares == {"a": (120_00 + 30_00, 130_00), "b": (240_00 + 60_00, 260_00)}
    book = openpyxl.load_workbook(io.BytesIO(report_book.write(report, "North")))
    summary = {row[0]: row[1] for row in book["Summary"].values}
    labels = ("Transport (EUR)", "Wages (EUR)", "Routes", "Truck days", "Duty (hours)")
    assert [summary[label] for label in labels] == [840, 390, 2, 1, 6]
    file = report_statement.write(statement_of(PERIOD, ledgers, "a"), "North")
    head, line, *_ = openpyxl.load_workbook(io.BytesIO(file))["Orders"].values
    assert dict(zip(head, line, strict=True))["Wages (EUR)"] == 130


def test_only_a_report_with_wages_speaks_of_them_and_never_to_a_hub():
    def keys(ledgers, sites=None):
        report = report_of(PERIOD, ledgers, sites)
        return {"wage_cost", "duty_hours"}.intersection(measures(report, *report.accounts, "days"))

    paid = two_trips(cost_per_hour=60)
    assert (keys(paid), keys(two_trips())) == ({"wage_cost", "duty_hours"}, {"duty_hours"})
    assert (keys(paid, frozenset("H")), keys(paid, frozenset("A"))) == (
        {"duty_hours"},
        {"wage_cost"},
    )


@pytest.mark.parametrize("seed", range(25))
def test_shares_of_wages_add_up_to_the_cent(seed):
    rng = random.Random(seed)
    problem = problem_from_json(random_day(rng))
    paid = [replace(t, cost_per_hour=rng.uniform(1, 99), fixed_cost=7.77) for t in problem.trucks]
    problem = replace(problem, trucks=tuple(paid))
    tours = [tour._replace(vehicle=rng.randint(1, 2)) for tour in random_tours(rng, problem)]
    plan = plan_from_json(plan_to_json(evaluate(problem, tours).plan))
    ledger = ledger_of(problem, plan)
    whole = (cost_parts_cents(plan.totals)[0], in_steps(plan.totals.wage_cost, 2))
    for shares in (ledger.hubs, ledger.retailers):
        total = added(share.figures for share in shares)
        assert (total.transport_cents, total.wage_cents) == whole
        assert all(0 <= s.figures.wage_cents <= s.figures.transport_cents for s in shares)
    assert ledger.total.vehicles == plan.totals.trucks
    assert abs(ledger.total.duty_s - 60 * sum(v.duty_min for v in plan.vehicles)) <= 18
