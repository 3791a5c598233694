"""A day with many hubs is planned in little memory, and running out is said plainly."""

import random
import sys
import tracemalloc

import pytest

import hubroute
from hubroute import cli
from hubroute.domain.evaluate import evaluate
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.anneal import ensure_compiled, run
from hubroute.solvers.replan import fewest_changes, replan
from tests.solvers.known_days import DATA

HUBS, SHOPS = 1000, 4000
DAY = DATA / "thailand/paper-01.json"


def test_the_legs_between_hubs_and_shops_are_never_all_held():
    """Nor to explain the orders that are left out, which here is most of them."""
    rng = random.Random(0)

    def sites(letter, count, **fields):
        return [
            {"id": f"{letter}{at}", "lat": rng.uniform(12, 20), "lon": rng.uniform(98, 105)}
            | fields
            for at in range(count)
        ]

    document = {"hubs": sites("H", HUBS), "retailers": sites("R", SHOPS, delivery=1)}
    problem = problem_from_json(document | {"trucks": [{"id": "T", "capacity": 10, "count": 5}]})
    ensure_compiled()
    import scipy.spatial  # noqa: F401 (so that loading it is not counted)

    tracemalloc.start()
    try:
        plan = hubroute.solve(problem, iterations=10)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert plan.totals.delivered_kg == 50_000
    assert peak < 8 * HUBS * SHOPS  # one table of them


def exhausted(*_, **__):
    raise MemoryError


def test_a_solve_that_runs_out_of_memory_is_refused_with_the_cause(monkeypatch):
    ensure_compiled()
    monkeypatch.setattr(run, "prepare", exhausted)
    problem = hubroute.read_problem(DAY)
    with pytest.raises(hubroute.InputError, match="not enough memory to plan this day"):
        hubroute.solve(problem, iterations=10)
    monkeypatch.setattr(fewest_changes, "Repair", exhausted)
    with pytest.raises(hubroute.InputError, match="not enough memory to plan this day"):
        replan(problem, evaluate(problem, []).plan, fewest_changes=True)


def test_so_is_any_command(monkeypatch, capsys):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    monkeypatch.setattr("hubroute.formats.read.read_problem", exhausted)
    monkeypatch.setattr(sys, "argv", ["hubroute", "solve", str(DAY)])
    with pytest.raises(SystemExit) as ended:
        cli.main()
    assert ended.value.code == 2
    assert capsys.readouterr().err.startswith("There is not enough memory")
