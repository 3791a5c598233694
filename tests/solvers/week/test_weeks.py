import csv
import json
import threading

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.week import week_from_json
from hubroute.formats.week_plan import week_plan_to_json
from hubroute.solvers.mip.messages import Failed
from hubroute.solvers.week import models
from hubroute.solvers.week.solve import solve_week
from tests.check_week import check_week
from tests.domain.days import DATA
from tests.solvers.week.tiny_weeks import on, rich_week, tiny_week, wide_week
from tests.solvers.week.week_oracle import best_week

CASES = DATA / "cases" / "weeks"
with (CASES / "answers.csv").open(encoding="utf-8") as file:
    ANSWERS = list(csv.DictReader(file))


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def solved(week, **options):
    """Every result is held to the independent checker."""
    result = json.loads(json.dumps(week_plan_to_json(solve_week(week_from_json(week), **options))))
    assert check_week(week, result)[0] == []
    return result


def missed(week, result):
    priority = {order["id"]: order["priority"] for order in week["orders"]}
    left = [each for day in result["days"] for each in day["plan"]["unserved"]]
    return tuple(
        sum(it["delivery"] + it["pickup"] for it in left if priority[it["order"]] == level)
        for level in (1, 0)
    )


@pytest.mark.usefixtures("in_process_models")
@pytest.mark.parametrize("answer", ANSWERS, ids=lambda answer: answer["case"])
def test_each_case_is_proven(answer):
    result = solved(read(CASES / f"{answer['case']}.json"), time_limit_s=20, threads=1)
    totals, left = result["totals"], [it for d in result["days"] for it in d["plan"]["unserved"]]
    assert (result["status"], len(left)) == ("optimal", int(answer["unserved"]))
    assert totals["delivered"] + totals["picked_up"] == float(answer["tonnes_served"])
    assert totals["total_cost"] == pytest.approx(float(answer["total_cost"]), abs=1e-3)


@pytest.mark.usefixtures("in_process_models")
@pytest.mark.parametrize("seed", range(40))
def test_a_tiny_week_costs_what_trying_everything_finds(seed):
    week = tiny_week(seed)
    (least_missed, cost), result = best_week(week), solved(week, method="mip", time_limit_s=10)
    assert (result["status"], missed(week, result)) == ("optimal", least_missed)
    assert result["totals"]["total_cost"] == pytest.approx(cost, abs=1e-3)
    annealed = solved(week, iterations=2000)
    assert (missed(week, annealed), annealed["totals"]["total_cost"] + 1e-3) >= (least_missed, cost)


@pytest.mark.usefixtures("in_process_models")
@pytest.mark.parametrize("seed", range(30))
def test_a_week_under_every_rule_is_valid_and_annealing_never_beats_a_proof(seed):
    week = rich_week(seed)
    exact, annealed = solved(week, method="mip", time_limit_s=10), solved(week, iterations=2000)
    assert exact["status"] == "optimal"
    if exact["totals"]["unserved"] == annealed["totals"]["unserved"] == 0:
        assert exact["totals"]["total_cost"] <= annealed["totals"]["total_cost"] + 1e-3


@pytest.fixture(scope="module")
def week_100():
    return read(DATA / "weeks" / "week-100.json")


@pytest.mark.usefixtures("in_process_models")
def test_a_real_week_repeats_exactly_and_beats_going_day_by_day(week_100):
    first, again = (solved(week_100, iterations=30_000) for _ in range(2))
    assert first | {"solve_seconds": 0} == again | {"solve_seconds": 0}
    assert (first["totals"]["unserved"], first["day_by_day"]["unserved"]) == (0, 0)
    assert first["totals"]["total_cost"] < 0.95 * first["day_by_day"]["total_cost"]
    assert first["transfers"]


@pytest.mark.parametrize("limit_s", [0.01, 1.5])
def test_any_time_limit_gives_a_week_that_is_no_worse_than_day_by_day(week_100, limit_s):
    seen = []
    result = solved(week_100, time_limit_s=limit_s, on_progress=seen.append)
    totals, alone = result["totals"], result["day_by_day"]
    own = (totals["unserved"], totals["total_cost"] - 1e-3)
    assert own <= (alone["unserved"], alone["total_cost"])
    assert seen[-1].best_cost == pytest.approx(totals["total_cost"])


def test_a_stop_gives_the_best_week_so_far(week_100):
    stop = threading.Event()

    def once_all_is_served(progress):
        if progress.unserved_kg == 0:
            stop.set()

    result = solved(week_100, time_limit_s=100, stop=stop, on_progress=once_all_is_served)
    assert (result["totals"]["unserved"], result["solve_seconds"] < 90) == (0, True)


def test_a_week_is_planned_without_transfers_if_the_model_fails(week_100, monkeypatch):
    class Broken:
        def __init__(self, module):
            self.messages, self.close = lambda wait_s: [Failed("no memory")], lambda: None

    monkeypatch.setattr(models, "ModelProcess", Broken)
    result = solved(week_100, iterations=500)
    assert (result["transfers"], result["totals"]["delivered"] > 200) == ([], True)


def test_the_exact_model_refuses_a_large_week(week_100):
    with pytest.raises(InputError, match="too large for mip"):
        solve_week(week_from_json(week_100), method="mip")


@pytest.mark.usefixtures("in_process_models")
def test_a_few_kg_short_are_worth_a_departure():
    week = read(CASES / "road-is-cheaper.json")
    week["hubs"][1]["stock"], week["settings"]["driving_hours"] = 17.995, 2
    result = solved(week, iterations=500)
    assert ([it["tonnes"] for it in result["transfers"]], result["totals"]["unserved"]) == (
        [0.005],
        0,
    )


@pytest.mark.usefixtures("in_process_models")
def test_small_loads_of_many_products_share_departures():
    """Holding costs the same at every hub, so one train to each on the first day would do."""
    result = solved(wide_week(hubs=6, products=12, days=10, orders=200), time_limit_s=4)
    assert result["totals"]["unserved"] == 0
    assert result["totals"]["transfer_cost"] <= 5 * 600


@pytest.mark.usefixtures("in_process_models")
def test_an_order_whose_stock_goes_to_another_day_says_so():
    week = read(CASES / "stock-runs-down.json")
    week["orders"] = [
        {"id": str(day), "site": "x", "date": on(day), "delivery": tonnes}
        for day, tonnes in enumerate((1, week["hubs"][0]["stock"]))
    ]
    [left] = solved(week, time_limit_s=10)["days"][0]["plan"]["unserved"]
    assert left["message"].startswith("The stock that it needs goes to other orders")


def test_a_stop_keeps_what_the_annealing_has_found(week_100):
    stop, served_s = threading.Event(), []

    def after_some_annealing(progress):
        if progress.unserved_kg == 0 and progress.phase == "annealing":
            served_s.append(progress.elapsed_s)
            if progress.elapsed_s > served_s[0] + 2:
                stop.set()

    result = solved(week_100, time_limit_s=35, stop=stop, on_progress=after_some_annealing)
    assert result["totals"]["total_cost"] < result["day_by_day"]["total_cost"]
    assert result["solve_seconds"] < 25
