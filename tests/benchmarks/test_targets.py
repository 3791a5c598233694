import math
from pathlib import Path

import pytest

import hubroute
from benchmarks.routing import (
    curves,
    days,
    drawn,
    report,
    schedule,
    suites_auto,
    suites_quality,
    suites_time,
    targets,
)
from benchmarks.routing.bench import Bench, MissingRuns
from benchmarks.routing.measure import checked
from benchmarks.routing.peer_model import PeerModel, Tour
from benchmarks.routing.runs import Journal, Result, Run
from hubroute.formats.problem import problem_from_json
from tests.solvers.known_days import document


def played(suite, outcome, **options):
    """Run a suite to its end on made-up results."""
    results = {}
    bench = Bench(Path(), results, **options)
    bench.best_known, bench.optima = {}, {}
    while True:
        try:
            return suite(bench), bench
        except MissingRuns as error:
            results.update({run: outcome(run) for run in error.runs})


def met(verdicts):
    return [verdict.met for verdict in verdicts]


def test_halves_alternate_within_each_family():
    halves = days.halves(["x/a", "y/a", "x/b", "paper-01", "x/c", "paper-02"])
    assert [name for name in halves if halves[name] == "confirming"] == ["x/b", "paper-02"]


@pytest.mark.parametrize(("limit_s", "allowed_s"), [(0.1, 1.1), (10, 11), (60, 66)])
def test_a_solve_may_overrun_by_a_tenth_or_a_second(limit_s, allowed_s):
    assert targets.allowed_s(limit_s) == pytest.approx(allowed_s)


@pytest.mark.parametrize("bad", [Result(1, 5, unserved=1), Result(1, 5, ["too heavy"])])
def test_a_cheap_but_bad_plan_never_lowers_a_mean(bad):
    assert targets.own_cost([Result(1, 100), bad]) == math.inf
    assert targets.peer_cost([Result(1, 100), bad]) == 100
    assert "1 of 2" in suites_quality.cost_cell([Result(1, 100), bad])


def test_a_proof_needs_the_status_and_the_known_cost():
    assert targets.proves(Result(1, 100.0004, optimal=True), 100)
    assert not targets.proves(Result(1, 100), 100)
    assert not targets.proves(Result(1, 100.01, optimal=True), 100)


def test_serving_more_beats_costing_less():
    full, partial = [Result(1, 100)], [Result(1, 50, unserved=1, unserved_kg=9)]
    assert targets.excess_percent(partial, [full]) == math.inf
    assert targets.excess_percent([Result(1, 102)], [partial, full]) == pytest.approx(2)


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        ((0.2, 0.2), [True, True]),
        ((0.0, 0.4), [True, False]),
        ((0.4, 0.2), [False, True]),
        ((0.0, math.inf), [False, False]),
    ],
)
def test_public_gaps_are_held_against_pyvrp_overall_and_by_family(own, expected):
    gaps = dict(zip(["a/1", "b/1"], own, strict=True))
    assert met(suites_quality.public_verdicts(gaps, {"a/1": 2.0, "b/1": 0.2})) == expected


@pytest.mark.parametrize(
    ("costs", "expected"),
    [
        ((94, 94), [True, True, True]),
        ((96, 96), [True, True, False]),
        ((80, 101), [True, False, True]),
    ],
)
def test_ortools_is_compared_only_where_it_serves_all(costs, expected):
    own = dict(zip(days.REGIONS, (*costs, 500), strict=True))

    def outcome(run):
        if run.solver == "hubroute":
            return Result(10, own[run.day])
        return Result(10, 100, unserved=int(run.day == "region-1000"))

    assert met(played(suites_quality.regions, outcome)[0].verdicts) == expected


@pytest.mark.parametrize(
    ("refused", "exhaustive", "compared"),
    [(True, False, False), (True, True, True), (False, False, True)],
)
def test_auto_is_compared_with_sa_unless_they_are_one_computation(refused, exhaustive, compared):
    def outcome(run):
        if run.method == "mip" and refused:
            return Result(0, refused=True)
        return Result(1, 101 if run.method == "auto" else 100, only_annealed=True)

    options = {"only": {"region-400"}, "exhaustive": exhaustive}
    section, bench = played(suites_auto.auto, outcome, **options)
    assert (Run("hubroute", "region-400", 60, 0, "sa") in bench.used) == compared
    assert met(section.verdicts) == [False if compared else None]


@pytest.mark.parametrize(("better", "expected"), [("mip", False), ("sa", False), ("auto", True)])
def test_auto_misses_on_a_drawn_day_if_either_method_is_cheaper(better, expected):
    section, _ = played(suites_auto.drawn, lambda run: Result(1, 100 - (run.method == better)))
    assert met(section.verdicts) == [expected]


@pytest.mark.parametrize("name", ["loads-24-1", "shops-24-1"])
def test_a_drawn_day_repeats_and_can_be_served(name):
    source = document(f"thailand/{drawn.SOURCES[days.family(name)]}")
    day = drawn.draw(name, source)
    assert day == drawn.draw(name, source)
    assert day["retailers"] != drawn.draw(name + "0", source)["retailers"]
    plan = hubroute.solve(problem_from_json(day), iterations=20_000)
    assert sum(len(route.stops) for route in plan.routes) == 24


def test_one_late_run_in_any_suite_misses_the_time_limit_target():
    def outcome(run):
        return Result(11.2 if run.seed == 2 else 10, 100)

    _, bench = played(suites_quality.bulk, outcome)
    assert met(suites_time.every_run(bench).verdicts) == [False, True]


def test_two_thread_runs_never_share_the_machine():
    runs = {}
    for threads in (1, 2):
        runs[threads] = [Run("hubroute", "region-400", 5, seed, "sa", threads) for seed in (0, 1)]
    assert schedule.estimate_s(runs[2], jobs=2) == 2 * schedule.estimate_s(runs[1], jobs=2)


def test_kept_results_survive_a_torn_line_and_lapse_with_their_source(tmp_path):
    path, result = tmp_path / "results.jsonl", Result(1, 5.0, trace=[(0.5, 6.0)])
    ours, theirs = Run("hubroute", "a", 1), Run("pyvrp", "a", 1)
    Journal(path, {}).add(ours, result, "old")
    path.write_text(path.read_text() + '\n{"source": "cut sh')
    Journal(path, {}).add(theirs, result, "same")
    assert Journal(path, {"hubroute": "old"}).results == {ours: result}
    assert Journal(path, {"hubroute": "new", "pyvrp": "same"}).results == {theirs: result}


def test_a_curve_starts_when_every_run_has_a_plan():
    early = Result(2, 101, trace=[(0.1, 110), (1.5, 101)])
    late = Result(10.1, 203, trace=[(4, 220)])
    gaps = curves.mean_gaps([(2, 100, early), (10, 200, late)], [0.1, 0.5, 1])
    assert gaps == pytest.approx([math.inf, 10, 1.25])


def test_the_report_replaces_only_what_is_between_the_markers():
    page = report.spliced("Before\n", "first\n") + "After\n"
    assert report.spliced(page, "second\n") == page.replace("first", "second")
    with pytest.raises(ValueError, match="needs"):
        report.spliced(report.START.format("routing"), "second\n")


DAY = {
    "settings": {"cost_per_km": 1, "driving_hours": 1},
    "hubs": [{"id": "H1"}, {"id": "H2"}],
    "retailers": [{"id": "A", "delivery": 2}, {"id": "B", "delivery": 1}],
    "trucks": [{"id": "T", "capacity": 2}],
    "distances_km": [[0, 9, 1, 8], [9, 0, 8, 2], [1, 8, 0, 1 / 3], [8, 2, 1 / 3, 0]],
}


def test_rounding_for_the_peers_never_shortens_a_leg():
    model = PeerModel(DAY)
    assert 0 < model.length[2, 3] / model.per_km - 1 / 3 < 1e-5


def test_a_peers_plan_is_priced_and_faulted_by_the_checker():
    model = PeerModel(DAY)
    overloaded = checked(DAY, model.plan([Tour(0, model.any_hub, [2, 3], model.any_hub)]), 1, [])
    assert overloaded.cost == pytest.approx(1 + 1 / 3 + 2)
    assert overloaded.faults == ["route 1 carries 3 t in a truck for 2"]
    partial = checked(DAY, model.plan([Tour(0, 0, [2], 0)]), 1, [])
    assert (partial.valid, partial.complete, partial.unserved_kg) == (True, False, 1000)
