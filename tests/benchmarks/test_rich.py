import sys

import pytest

from benchmarks.routing import days, measure, public_rich, suites_rich, suites_time
from benchmarks.routing.bench import Bench, MissingRuns
from benchmarks.routing.runs import Result, Run
from tests.benchmarks.test_hours import HEAD, NODES
from tests.benchmarks.test_targets import met, played

PLAIN = NODES.partition("TIME_WINDOW_SECTION")[0]
END = "DEPOT_SECTION\n1\n-1\nEOF\n"
FILES = {
    "windows/a": f"{HEAD}CAPACITY: 9\nSERVICE_TIME: 10\n{NODES}{END}",
    "mixed-fleet/a": f"""{HEAD}{PLAIN}CAPACITY_SECTION
1 9
2 9
3 20
VEHICLES_FIXED_COST_SECTION
1 1500
2 1500
3 4000
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 58
2 58
3 100
{END}""",
    "belgium/a": f"{HEAD}CAPACITY: 13\n{PLAIN}{END}",
}


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        path = public_rich.path_of(tmp_path, name)
        path.parent.mkdir(parents=True)
        path.write_text(text)
    rows = "".join(f"{name}.vrp,10\n" for name in FILES)
    (tmp_path / public_rich.LISTING).write_text(f"file,best_known\n{rows}")
    (tmp_path / "benchmarks/best-known.csv").write_text("file,best_known\n")
    (tmp_path / "cases/hours").mkdir(parents=True)
    (tmp_path / "cases/hours/answers.csv").write_text("case,total_cost,tonnes_served\n")
    return tmp_path


def test_legs_with_windows_are_cut_down_and_need_no_drivers_day(folder):
    day = days.document(folder, "windows/a")
    assert day["distances_km"][0] == [0, 1.4, 3.6, 5]
    assert day["trucks"] == [{"id": "T1", "capacity": 0.009, "count": 3, "start_hub": "H1"}]


def test_a_mixed_fleets_costs_are_in_hundredths(folder):
    trucks = days.document(folder, "mixed-fleet/a")["trucks"]
    fleet = [(t["count"], t["capacity"], t["fixed_cost"], t["cost_per_km"]) for t in trucks]
    assert fleet == [(2, 0.009, 15, 0.58), (1, 0.02, 40, 1)]


def test_a_large_day_is_searched_in_metres_and_priced_on_rounded_legs(folder):
    result = measure.measure(folder, Run("hubroute", "belgium/a", 0.1, method="sa"))
    assert (result.complete, result.cost) == (True, 1 + 2 + 3 + 5)


@pytest.mark.skipif(sys.platform == "win32", reason="the program is a script")
@pytest.mark.parametrize(("route", "complete"), [("1 2 3", True), ("1 2", False)])
def test_the_routes_that_an_outside_program_writes_are_checked(folder, route, complete):
    program = folder / "program"
    program.write_text(f"#!/bin/sh\nprintf 'Route #1: {route}\\nCost 1' > \"$3/a.vrp.sol\"\n")
    program.chmod(0o755)
    result = measure.measure(folder, Run("filo2", "belgium/a", 60, 0, str(program)))
    assert (result.complete, result.cost) == (complete, 11 if complete else 7)


@pytest.mark.parametrize(("program", "limit_s", "verdict"), [("f", 41, False), (None, 60, None)])
def test_a_large_day_gets_the_peers_time(folder, program, limit_s, verdict):
    bench, section = Bench(folder, results := {}, filo2=program), None
    while not section:
        try:
            section = suites_rich.large(bench)
        except MissingRuns as error:
            results |= {r: Result(40.9 + r.seed, 11 + (r.solver != "filo2")) for r in error.runs}
    assert {run.limit_s for run in results if run.solver == "hubroute"} == {limit_s}
    assert met(section.verdicts) == [verdict]


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        ((1, 1, 0.3), [True, True, True]),
        ((1, 3, 0.3), [False, True, True]),
        ((0, 0, 0.7), [True, False, True]),
        ((0, 1.3, 0.3), [True, True, False]),
        ((0, 0, float("inf")), [False, False, False]),
    ],
)
def test_rich_gaps_are_held_by_the_mean_by_family_and_by_instance(own, expected):
    names = ["a/1", "a/2", "b/1"]
    peer = dict(zip(names, (5, 3 if own[1] == 3 else 1, 1), strict=True))
    assert met(suites_rich.rich_verdicts(dict(zip(names, own, strict=True)), peer)) == expected


@pytest.mark.parametrize(("worst", "verdict"), [(112, True), (112.1, False)])
def test_one_second_must_come_close_to_a_minute_on_every_seed(worst, verdict):
    def outcome(run):
        return Result(1, worst if (run.limit_s, run.seed) == (1, 2) else 100, peak_mib=1)

    assert met(played(suites_time.scale, outcome)[0].verdicts) == [True, True, verdict]
