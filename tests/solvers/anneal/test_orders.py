"""The annealer under the rules on orders: calls, units, products, skills, priorities and fuel."""

import csv
import json
from pathlib import Path

import pytest

import hubroute
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from tests.check_plan import check

CASES = Path(__file__).parents[2] / "data" / "cases" / "orders"
ANSWERS = list(csv.DictReader((CASES / "answers.csv").read_text().splitlines()))


@pytest.mark.parametrize("answer", ANSWERS, ids=lambda answer: answer["case"])
def test_each_case_gives_its_cost_and_tonnes(answer):
    document = json.loads((CASES / f"{answer['case']}.json").read_text())
    plan = hubroute.solve(problem_from_json(document), method="sa", iterations=5_000)
    assert check(document, plan_to_json(plan))[0] == []
    assert plan.totals.total_cost == pytest.approx(float(answer["total_cost"]), abs=1e-3)
    assert plan.totals.served_kg == round(1000 * float(answer["tonnes_served"]))
    assert len(plan.unserved) == int(answer["unserved"])
