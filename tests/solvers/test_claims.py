"""A solver given a rule that it does not declare never says `optimal`, and gives no bound."""

import ast
import re
from pathlib import Path

import pytest

from hubroute import solvers
from hubroute.analysis.compare import compare
from hubroute.analysis.frontier import frontier
from hubroute.domain import rules
from hubroute.domain.errors import InputError
from hubroute.formats.problem import problem_from_json
from hubroute.solvers import search
from hubroute.solvers import solve as solver
from hubroute.solvers.capabilities import (
    ANNEALER,
    ARC_FLOW,
    FEWEST_CHANGES,
    FROM_NOW,
    PAPER,
    SET_PARTITIONING,
    Solver,
)
from hubroute.solvers.choose import Choice
from hubroute.solvers.mip.enumeration import enumerate_routes
from hubroute.solvers.options import METHODS
from hubroute.solvers.paper import run as paper
from hubroute.solvers.replan import replan
from hubroute.solvers.replan.margin import replan_with_margin
from tests.domain.days import on_a_line

pytestmark = pytest.mark.usefixtures("in_process_models", "counted_annealing")

AMPLE_S = 250  # never reached
SOLVERS = [ANNEALER, SET_PARTITIONING, ARC_FLOW, FEWEST_CHANGES, *PAPER.values()]
# Without a further rule, the best plan is one route through both shops.
DAY = problem_from_json(
    on_a_line(
        [{"id": "H", "km": 0}],
        [{"id": "A", "km": 10, "delivery": 1}, {"id": "B", "km": 20, "delivery": 1}],
        [{"id": "T", "capacity": 10, "count": 2}],
    )
)


class StopLimit(rules.Rule):
    name, number, phrase = "stop_limit", 99, "a limit on stops"

    def __init__(self, max_stops):
        self.max_stops = max_stops

    def check_vehicle(self, problem, day):
        for trip in day.trips:
            if len(trip.visits) > self.max_stops:
                yield self.route_violation(trip.route_id, "has too many stops")


KEPT, BROKEN = StopLimit(2), StopLimit(1)  # by that best plan

# Each gives a list of plans.
ENTRIES = {
    "solve": lambda _, **options: [solver.solve(DAY, **options)],
    "replan": lambda earlier, **options: [replan(DAY, earlier, **options)],
    "fewest": lambda earlier, **options: [replan(DAY, earlier, fewest_changes=True, **options)],
    "margin": lambda earlier, **options: [
        replan_with_margin(DAY, earlier, margin_percent=10, **options)
    ],
    "compare": lambda _, **options: list(compare(DAY, **options).values()),
    "frontier": lambda _, **options: frontier(DAY, **options),
}
PROVING_ENTRIES = ["solve", "replan", "compare", "frontier"]
PROVERS = ["set partitioning", "arc flow", "paper-mip"]


@pytest.fixture
def earlier(in_process_models):
    """Proven before the rule came, so there is a claim that a later plan could wrongly inherit."""
    plan = solver.solve(DAY, time_limit_s=AMPLE_S)
    assert (plan.status, len(plan.routes)) == ("optimal", 1)
    return plan


@pytest.fixture
def add_rule(monkeypatch):
    """`add_rule(rule, *solvers)` puts a rule in force, and only these solvers declare it."""
    declared = [(each, each.rules) for each in SOLVERS]

    def add(rule, *declaring):
        monkeypatch.setattr(rules, "RULES", (*rules.RULES, rule))
        for each in declaring:
            object.__setattr__(each, "rules", each.rules | {rule.name})

    yield add
    for each, names in declared:
        object.__setattr__(each, "rules", names)


@pytest.fixture
def force(monkeypatch):
    """`force(prover)` takes every refusal away, and returns the method that runs this prover."""

    def without_refusals(prover):
        def choose(instance, *_):
            routes = enumerate_routes(instance, 100) if prover == "set partitioning" else None
            return Choice(True, "Forced", routes)

        monkeypatch.setattr(solver, "choose", choose)
        monkeypatch.setattr(Solver, "require", lambda *_: None)
        monkeypatch.setattr(paper, "check_scope", lambda *_: None)
        return prover if prover in PAPER else "mip"

    return without_refusals


def run(entry, earlier, method, reports):
    return ENTRIES[entry](earlier, method=method, time_limit_s=AMPLE_S, on_progress=reports.append)


def claims(plans, reports):
    bounds = [each.lower_bound for each in (*plans, *reports) if each.lower_bound is not None]
    return [*bounds, *(plan.status for plan in plans if plan.status != "feasible")]


@pytest.mark.parametrize("rule", [KEPT, BROKEN], ids=["kept", "broken"])
@pytest.mark.parametrize("entry", ENTRIES)
def test_every_method_refuses_by_name_a_rule_that_none_declares(entry, rule, earlier, add_rule):
    add_rule(rule)
    for method in METHODS:
        reports = []
        with pytest.raises(InputError, match="does not model a limit on stops") as refusal:
            run(entry, earlier, method, reports)
        assert "Use auto" not in str(refusal.value)  # which refuses it too
        assert claims([], reports) == []


@pytest.mark.parametrize("entry", ENTRIES)
def test_auto_anneals_and_claims_nothing_where_only_the_heuristics_declare_a_rule(
    entry, earlier, add_rule
):
    add_rule(KEPT, ANNEALER, FEWEST_CHANGES)
    reports = []
    plans = run(entry, earlier, "auto", reports)
    assert {plan.method for plan in plans} == {"sa"}
    assert claims(plans, reports) == []


@pytest.mark.parametrize("method", ["auto", "mip"])
@pytest.mark.parametrize(
    ("model", "words"), [(SET_PARTITIONING, "routes fit"), (ARC_FLOW, "to plan, the exact model")]
)
def test_the_model_that_declares_a_rule_is_chosen_and_proves(model, words, method, add_rule):
    add_rule(KEPT, ANNEALER, model)
    plan = solver.solve(DAY, method=method, time_limit_s=AMPLE_S)
    assert plan.status == "optimal"
    assert words in plan.method_reason


def test_mip_is_refused_and_auto_says_why_where_neither_model_declares_a_rule(add_rule):
    add_rule(KEPT, ANNEALER)
    lack = "The set-partitioning model does not model a limit on stops"
    with pytest.raises(InputError, match=lack):
        solver.solve(DAY, method="mip")
    assert solver.solve(DAY).method_reason == f"{lack}, so the day was annealed."


def test_a_rule_that_is_not_in_force_costs_no_solver_its_proof(add_rule, monkeypatch):
    monkeypatch.setattr(StopLimit, "applies", lambda *_: False)
    add_rule(KEPT)
    assert solver.solve(DAY, time_limit_s=AMPLE_S).status == "optimal"


@pytest.mark.parametrize("prover", PROVERS)
@pytest.mark.parametrize("entry", PROVING_ENTRIES)
def test_the_gate_alone_withholds_a_proof_that_evaluate_cannot_fault(
    entry, prover, earlier, add_rule, force
):
    method, reports = force(prover), []
    assert "optimal" in claims(run(entry, earlier, method, []), [])
    add_rule(KEPT)
    plans = run(entry, earlier, method, reports)
    assert {plan.method for plan in plans} == {method}
    assert claims(plans, reports) == []


@pytest.mark.parametrize("prover", PROVERS)
@pytest.mark.parametrize("entry", [*PROVING_ENTRIES, "margin"])
def test_the_gate_alone_withholds_every_claim_where_the_optimum_breaks_the_rule(
    entry, prover, earlier, add_rule, force, monkeypatch
):
    """`evaluate` stops the plan, but not the bounds that were reported on the way."""
    monkeypatch.setattr(search, "REPORT_EVERY_S", 0)
    method, plans, reports = force(prover), [], []
    add_rule(BROKEN)
    try:
        plans = run(entry, earlier, method, reports)
    except (RuntimeError, InputError) as error:
        assert "broke rule 99" in str(error) or "no plan serves" in str(error)
    assert claims(plans, reports) == []


def test_each_declared_name_is_a_rule_and_every_rule_has_a_solver():
    declared = frozenset().union(*(each.rules for each in (*SOLVERS, FROM_NOW)))
    assert declared == {rule.name for rule in rules.RULES}


def test_the_manuals_table_matches_the_declarations():
    page = (Path(__file__).parents[2] / "docs" / "model.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| [\d, ]+ \| (`.+`) \| (\w+) \| (\w+) \| (\w+) \|$", page, re.MULTILINE)
    for each in SOLVERS:
        column = 3 if each.name in PAPER else 2 if each is ARC_FLOW else 1
        cells = (row[0] for row in rows if row[column] == "yes")
        assert set(re.findall(r"\w+", " ".join(cells))) == each.rules, each.name


def test_no_other_file_of_the_solvers_writes_a_status_or_a_bound():
    def writes(node):
        if isinstance(node, ast.keyword) and node.arg in ("status", "lower_bound"):
            return ast.unparse(node.value) != "None"
        return isinstance(node, ast.Constant) and node.value == "optimal"

    writers = [
        path.name
        for path in Path(solvers.__file__).parent.rglob("*.py")
        if any(map(writes, ast.walk(ast.parse(path.read_text(encoding="utf-8")))))
    ]
    assert writers == ["claims.py"]
