import subprocess
import sys

import pytest

import hubroute
from tests.domain.days import DATA

DAY = DATA / "cases" / "ends-at-any-hub.json"


def test_the_public_names_are_few_and_all_there():
    public = ["InputError", "Plan", "Problem", "TableOptions", "Week", "WeekPlan"]
    public += ["read_problem", "read_week", "solve", "solve_week"]
    assert hubroute.__all__ == public
    assert [getattr(hubroute, name).__name__ for name in public] == public


def test_the_package_and_the_command_line_import_nothing_heavy():
    script = "import sys, hubroute.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numpy", "pydantic", "numba", "pyomo", "sqlalchemy", "fastapi"} & set(loaded)


def test_solve_plans_a_day_under_the_network_rule_asked_for():
    problem, reports = hubroute.read_problem(DAY), []
    plan = hubroute.solve(problem, iterations=500, on_progress=reports.append)
    assert plan.totals.total_cost == reports[-1].best_cost == pytest.approx(100)
    closed = hubroute.solve(problem, iterations=500, network="closed")
    assert closed.totals.total_cost == pytest.approx(160)


@pytest.mark.parametrize("option", [{"network": "shut"}, {"method": "x"}, {"time_limit": -1}])
def test_a_bad_option_is_an_input_error(option):
    with pytest.raises(hubroute.InputError):
        hubroute.solve(hubroute.read_problem(DAY), **option)
