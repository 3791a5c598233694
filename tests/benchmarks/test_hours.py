import json
from pathlib import Path

import pytest

from benchmarks.routing import drawn_grocer, public_rich, report, suites_hours, targets
from benchmarks.routing.runs import Result
from hubroute.formats.problem import problem_from_json
from tests.benchmarks.test_targets import met, played
from tests.domain.days import DATA

HEAD = "NAME: tiny\nEDGE_WEIGHT_TYPE: EUC_2D\nDIMENSION: 4\nVEHICLES: 3\n"
NODES = """NODE_COORD_SECTION
1 0 0
2 1 1
3 2 3
4 0 5
DEMAND_SECTION
1 0
2 4
3 7
4 2
TIME_WINDOW_SECTION
1 0 1500
2 0 1500
3 61 125
4 5 90
"""
RELOADS = f"""{HEAD}CAPACITY: 9
SERVICE_TIME: 10
{NODES}RELEASE_TIME_SECTION
1 0
2 0
3 75
4 0
VEHICLES_RELOAD_DEPOT_SECTION
1 1
2 1
3 1
DEPOT_SECTION
1
EOF
"""
SERVICE = "SERVICE_TIME_SECTION\n1 0\n2 0\n3 12\n4 3\n"
SITES = f"""{HEAD}VEHICLES_MAX_DURATION: 450
{NODES}{SERVICE}CAPACITY_SECTION
1 9
2 9
3 20
VEHICLES_ALLOWED_CLIENTS_SECTION
1 2 3 4
2 2 3 4
3 2
EOF
"""
DEPOTS = f"""{HEAD}CAPACITY: 9
VEHICLES_MAX_DURATION: 450
{NODES}{SERVICE}VEHICLES_DEPOT_SECTION
1 1
2 2
3 2
DEPOT_SECTION
1
2
EOF
"""


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "benchmarks").mkdir()
        (tmp_path / "benchmarks" / "R0.5.vrp").write_text(text)
        document = public_rich.document(tmp_path, "R0.5")
        problem_from_json(document)
        return document

    return read


def test_multi_trip_legs_are_cut_down_and_release_times_are_ready_times(read):
    day = read(RELOADS)
    assert day["distances_km"][0] == [0, 1.4, 3.6, 5]
    assert day["orders"][1] == {"id": "O2", "site": "R2", "ready": "01:15", "delivery": 0.007}
    assert day["retailers"][1] == {"id": "R2", "service_minutes": 10, "window": ["01:01", "02:05"]}
    assert (day["settings"]["day"], day["trucks"][0]["max_trips"]) == (["00:00", "25:00"], 3)


def test_allowed_clients_become_skills(read):
    day = read(SITES)
    assert day["distances_km"][0] == [0, 1.414, 3.606, 5]
    assert [shop.get("needs") for shop in day["retailers"]] == [None, ["only-T1"], ["only-T1"]]
    fleet = [(t["count"], t["capacity"], t.get("skills"), t["duty_hours"]) for t in day["trucks"]]
    assert fleet == [(2, 0.009, ["only-T1"], 7.5), (1, 0.02, None, 7.5)]


def test_each_depot_keeps_its_vehicles(read):
    day = read(DEPOTS)
    assert [(t["start_hub"], t["count"]) for t in day["trucks"]] == [("H1", 1), ("H2", 2)]
    assert [shop["service_minutes"] for shop in day["retailers"]] == [12, 3]


def test_a_time_that_is_no_whole_minute_is_refused(read):
    with pytest.raises(ValueError, match="not a whole minute"):
        read(RELOADS.replace("61 125", "61.5 125"))


def thai(name):
    return json.loads(Path(DATA, "thailand", f"{name}.json").read_text(encoding="utf-8"))


def test_a_drawn_grocer_repeats_and_has_hubs_stock_and_trucks_in_proportion():
    model, places = thai("grocer-30"), thai("region-1000")["retailers"]
    day = drawn_grocer.draw("grocer-90", model, places)
    assert day == drawn_grocer.draw("grocer-90", thai("grocer-30"), places)
    problem = problem_from_json(day)
    assert (len(problem.retailers), len(problem.hubs)) == (90, 6)
    ordered_kg = sum(order.delivery_kg for order in problem.orders)
    assert 1 < sum(hub.total_stock_kg for hub in problem.hubs) / ordered_kg < 1.45
    assert sum(truck.count for truck in problem.trucks) == pytest.approx(3 * 15, rel=0.3)


@pytest.mark.parametrize(
    ("peer_cost", "verdicts"),
    [(102.1, [True] * 3), (102, [True, False, False]), (99.9, [False] * 3)],
)
def test_a_grocers_day_must_be_served_in_full_and_cheaper_than_the_peers(peer_cost, verdicts):
    def outcome(run):
        short = run.day == "grocer-500" and run.seed == 1
        return Result(1, peer_cost if run.solver == "pyvrp" else 100, unserved=int(short))

    section, _ = played(suites_hours.grocers, outcome)
    assert met(section.verdicts) == [False, True, *verdicts]


def test_gaps_are_compared_where_the_peer_has_a_plan_but_any_failure_of_ours_counts():
    assert targets.share_verdict("", {"a": 1, "b": 9}, {"a": 2}, 0.5).met
    assert not targets.share_verdict("", {"a": 1.1}, {"a": 2}, 0.5).met
    assert not targets.share_verdict("", {"a": 0, "b": float("inf")}, {"a": 1}, 1).met


def test_a_case_needs_its_tonnes_as_well_as_its_cost():
    assert targets.answers(Result(1, 80, served_kg=17_000, unserved=1), 80, 17_000)
    assert not targets.answers(Result(1, 80, served_kg=16_000), 80, 17_000)


def test_writing_one_part_leaves_the_other():
    page = report.spliced(report.spliced("", "plain\n"), "old\n", "drivers")
    assert report.spliced(page, "new\n", "drivers") == page.replace("old", "new")
