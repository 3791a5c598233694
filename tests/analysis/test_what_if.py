"""The searches here are far too short to be any good, which is when noise would show."""

import json
import threading
from dataclasses import asdict, replace

import pytest

from hubroute.analysis.effect import ScenarioEffect, proof_of
from hubroute.analysis.what_if import what_if
from hubroute.domain.errors import InputError
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan, Totals
from hubroute.domain.scenario import apply_changes
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.scenario import changes_from_json
from tests.check_plan import check
from tests.conftest import DATA
from tests.domain.days import on_a_line
from tests.solvers.tiny_days import tiny_day

BULK = json.loads((DATA / "thailand" / "bulk-100.json").read_text())
HUB = BULK["hubs"][0]


def run(document, changes, time_limit_s=0.02, **options):
    scenario = apply_changes(problem_from_json(document), changes_from_json(changes))
    made = what_if(scenario, method="sa", time_limit_s=time_limit_s, threads=1, **options)
    for day, plan in ((scenario.base, made.base), (scenario.changed, made.scenario)):
        assert check(problem_to_json(day.whole), plan_to_json(plan))[0] == []
    return made.base, made.scenario


def rule_8(plan):
    return plan.totals.unserved_kg, round(plan.totals.total_cost, 6)


@pytest.mark.parametrize(
    "changes",
    [
        [],
        [{"op": "set_network", "rule": "open"}, {"op": "scale_demand"}],
        [{"op": "electric_trucks", "count": 9, "co2_g_per_km": 0.3462 * 2621}],
    ],
)
def test_a_scenario_that_changes_nothing_shows_no_difference(changes):
    base, scenario = run(BULK, changes)
    now, was = asdict(scenario.totals), asdict(base.totals)
    assert now.pop("priorities") == was.pop("priorities")
    assert now == pytest.approx(was)
    assert ScenarioEffect(base, scenario).answer.startswith("No difference")


@pytest.mark.parametrize(
    "change",
    [
        {"op": "set_network", "rule": "open"},
        {"op": "add_hub", "id": "N", "lat": HUB["lat"] + 3, "lon": HUB["lon"], "stock": 0},
        {"op": "electric_trucks", "capacity": BULK["trucks"][0]["capacity"] + 0.001},
        {"op": "set_rate", "rate": "cost_per_km", "factor": 0.9999},
    ],
)
def test_a_scenario_that_only_loosens_is_never_worse(change):
    day = BULK | {"settings": BULK["settings"] | {"network": "balanced"}}
    base, scenario = run(day, [change])
    assert rule_8(scenario) <= rule_8(base)


@pytest.mark.parametrize(
    "change",
    [
        {"op": "set_network", "rule": "balanced"},
        {"op": "electric_trucks", "range_km": 450},
        {"op": "set_rate", "rate": "carbon_price", "value": 0.01},
    ],
)
def test_a_scenario_that_only_tightens_is_never_better(change):
    base, scenario = run(BULK, [change])
    assert rule_8(scenario) >= rule_8(base)


def test_a_stop_before_the_start_still_gives_both_plans_and_keeps_a_known_one():
    known, _ = run(BULK, [], time_limit_s=0.2)
    stop = threading.Event()
    stop.set()
    closing = [{"op": "close_hub", "hub": HUB["id"]}]
    base, scenario = run(BULK, closing, time_limit_s=600, known=[known], stop=stop)
    assert rule_8(base) <= rule_8(known)
    assert scenario.routes


def test_a_stop_during_the_base_leaves_the_scenario_as_much_time():
    stop = threading.Event()

    def follow(*_):
        return lambda now: now.elapsed_s > 0.4 and stop.set()

    closing = [{"op": "close_hub", "hub": HUB["id"]}]
    base, scenario = run(BULK, closing, time_limit_s=600, follow=follow, stop=stop)
    assert scenario.solve_seconds >= 0.4 <= base.solve_seconds


@pytest.mark.parametrize("seed", range(12))
def test_plans_keep_the_rules_when_carried_between_awkward_days(seed):
    day = tiny_day(seed)
    changes = [
        {"op": "scale_demand", "delivery_factor": 1.3},
        {"op": "set_network", "rule": ("open", "balanced", "closed")[seed % 3]},
    ]
    if any(truck.get("count", 1) for truck in day["trucks"]):
        changes.append({"op": "electric_trucks", "range_km": 150})
    if len(day["hubs"]) > 1:
        changes.append({"op": "close_hub", "hub": day["hubs"][0]["id"]})
    run(day, changes)  # which checks both plans


def with_outage(*changes):
    """M is out, with its stock, and so is one truck of three. An order fills a truck."""
    hubs = [{"id": "W", "km": 0}, {"id": "M", "km": 10, "stock": 7, "holding_cost": 2}]
    shops = [{"id": name, "km": 20, "delivery": 10} for name in "ABC"]
    trucks = [{"id": "T", "capacity": 10, "count": 3, "cost_per_km": 1}]
    day = problem_from_json(on_a_line([*hubs, {"id": "E", "km": 70}], shops, trucks))
    outage = Outage({"T": 1}, frozenset({"M"}))
    return apply_changes(day, changes_from_json(list(changes)), outage)


def test_what_is_out_is_used_by_neither_plan_and_its_stock_is_still_held():
    scenario = with_outage({"op": "close_hub", "hub": "W"}, {"op": "electric_trucks"})
    assert "Replace 2 trucks" in scenario.words[1]
    base, changed, proof = what_if(scenario, method="mip", time_limit_s=600)
    assert (base.totals.total_cost, changed.totals.total_cost) == (2 * 40 + 14, 2 * 100 + 14)
    assert [(route.truck, route.start_hub) for route in changed.routes] == [("T-electric", "E")] * 2
    assert (proof, base.status, changed.lower_bound) == ("proven", "feasible", None)


def test_a_hub_that_is_out_is_no_heir_but_can_be_closed_and_replaced():
    closing = [{"op": "close_hub", "hub": hub} for hub in "WEM"]
    with pytest.raises(InputError, match="E is the only hub that is not out for the day"):
        with_outage(*closing[:2])
    scenario = with_outage(closing[2])
    assert scenario.words == ("Close M. Its 7 t of stock go to W.",)
    assert scenario.changed.outage == Outage({"T": 1})


def result(cost, unserved_kg=0, **more):
    totals = Totals(100, cost, 0, 0, cost, cost, 50_000 - unserved_kg, 0, unserved_kg, 2)
    return replace(Plan((), (), (), totals, "EUR"), **more)


def test_the_answer_leads_with_what_a_cheaper_scenario_leaves_unserved():
    assert ScenarioEffect(result(100), result(80, 12_000)).answer == (
        "It leaves 12 t unserved, where the base serves all, so its lower cost is no saving like "
        "for like. It costs 20.00 EUR (20.0%) less and emits 20.0 kg (20.0%) less CO2."
    )


def test_the_answer_says_when_there_is_less_to_carry():
    halved = result(60)
    halved = replace(halved, totals=replace(halved.totals, delivered_kg=25_000))
    assert ScenarioEffect(result(100, 4000), halved).answer.startswith(
        "It serves all, where the base leaves 4 t. There is 25 t less to carry. It costs 40.00"
    )


def test_a_difference_is_called_proven_only_as_far_as_it_is():
    best = result(100, status="optimal", lower_bound=100)
    assert proof_of(best, result(90, status="optimal")) == "proven"
    assert proof_of(best, result(90)) == "direction"
    assert proof_of(best, result(110, lower_bound=105)) == "direction"
    assert proof_of(best, result(110, lower_bound=95)) == "unproven"
    assert proof_of(best, result(90, 1000)) == "unproven"  # serving more may cost more
    assert ScenarioEffect(result(100), result(50)).caveat.startswith("Not proven")


def three_trips(count):
    """Of 20, 60 and 100 km, a truck to each, at 1 kg of CO2 a km."""
    shops = [{"id": f"r{km}", "km": km, "delivery": 10} for km in (10, 30, 50)]
    trucks = [{"id": "T", "capacity": 10, "count": count, "co2_g_per_km": 1000}]
    return on_a_line([{"id": "A", "km": 0}], shops, trucks)


@pytest.mark.parametrize(
    ("fleet", "electric", "more_cost", "less_co2_kg"),
    [
        (9, {"count": 2}, 0, 160),  # they cost the same, and diesels are to spare
        (3, {"count": 1, "fixed_cost": 4}, 4, 100),
        (3, {"count": 1, "range_km": 60}, 0, 60),
        (3, {"count": 1, "cost_per_km": 1.01}, 0.2, 20),  # cost still comes first
        (9, {"count": 2, "capacity": 9}, 0, 0),
    ],
)
def test_electric_trucks_drive_as_far_as_they_can_at_no_extra_cost(
    fleet, electric, more_cost, less_co2_kg
):
    effect = ScenarioEffect(*run(three_trips(fleet), [{"op": "electric_trucks", **electric}]))
    assert effect.change("total_cost") == pytest.approx(more_cost)
    assert effect.change("co2_kg") == pytest.approx(-less_co2_kg)
