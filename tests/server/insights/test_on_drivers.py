"""The analyses of a day with reloads and wages, by API and on pages."""

import pytest

from hubroute.domain.outage import Outage
from hubroute.formats.problem import problem_from_json
from hubroute.server.insights.pages.scenario_form import new_change, offered, read_rows, texts_of
from tests.domain.test_scenario_drivers import DAY
from tests.server.insights.test_on_orders import NETWORK, PAGE, QUICK, N, words

SHOPS = [{"id": name, "lat": 18.1, "lon": 99.1, "delivery": 2} for name in "xyz"]
VANS = DAY | {"retailers": SHOPS, "trucks": [DAY["trucks"][0] | {"fixed_cost": 50}]}


def test_a_third_trip_saves_a_truck_and_wages_are_shown_apart(planner, client, work):
    client.put(N, json=VANS).raise_for_status()
    asked = QUICK | {"name": "A third trip", "changes": [{"op": "set_drivers", "more_trips": 1}]}
    url = client.post(f"{N}/scenarios", json=asked).raise_for_status().headers["Location"]
    client.post(f"{N}/comparisons", json=QUICK).raise_for_status()
    work()
    effect = client.get(url).raise_for_status().json()["effect"]
    assert (effect["trucks"], effect["total_cost"], effect["wage_cost"]) == (-1, -50, 0)
    for page in ("what-if", "compare"):
        shown = words(planner.get(f"{PAGE}/{page}"))
        assert "Km and fixed" in shown and "Wages" in shown


@pytest.mark.parametrize(
    "change",
    [
        {"op": "set_drivers", "more_trips": 1},
        {"op": "set_drivers", "more_trips": -1, "fixed_start": False, "breaks": {}},
        {"op": "set_drivers", "truck": "van", "count": 1, "max_trips": 4, "duty_hours": 10.5},
        {"op": "set_drivers", "shift": ["06:00", "15:00"], "fixed_start": True},
        {"op": "set_drivers", "breaks": {"minutes": 30, "after_work_hours": 5}},
        {"op": "set_drivers", "end_anywhere": True},
        {"op": "set_rate", "rate": "cost_per_hour", "factor": 1.1},
        {
            "op": "add_hub",
            "id": "N",
            "lat": 18,
            "lon": 99,
            "service_minutes": 5,
            "window": ["06:00", "26:00"],
        },
    ],
)
def test_a_saved_change_comes_back_through_the_form_as_it_was(change):
    [row] = read_rows(problem_from_json(DAY), [texts_of(change)], Outage())
    assert (row.errors, row.change) == ({}, change)


def test_a_new_hub_starts_with_the_others_hours():
    texts = new_change("add_hub", problem_from_json(DAY), [])
    assert (texts["service_minutes"], texts["window"]) == ("20", "05:00-19:00")


def test_a_network_without_these_rules_is_asked_nothing_new():
    plain = problem_from_json(NETWORK)
    rate, hub = read_rows(plain, [{"op": "set_rate"}, {"op": "add_hub"}], Outage())
    assert set(offered(problem_from_json(DAY))) - set(offered(plain)) == {"set_drivers"}
    assert "cost_per_hour" not in dict(rate.inputs[0].menu)
    assert not {"service_minutes", "window"} & {each.name for each in hub.inputs}
