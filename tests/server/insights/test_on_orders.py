"""The analyses of a day with orders, priorities and stock by product, by API and on pages."""

import html
import re

import pytest

from hubroute.domain.outage import Outage
from hubroute.formats.problem import problem_from_json
from hubroute.server.insights.pages.scenario_form import read_rows, texts_of
from tests.domain.editing.grocer import PRODUCTS, TRUCKS, order

N, DATE = "/api/v1/networks/north", "2027-01-15"
PAGE = f"/networks/north/days/{DATE}/insights"
QUICK = {"date": DATE, "method": "sa", "time_limit": 0.05}
NETWORK = {
    "hubs": [{"id": "H", "lat": 18.8, "lon": 99.0, "stocks": {"dry": 9, "ice": 2}}],
    "retailers": [{"id": "A", "lat": 18.9, "lon": 99.1}, {"id": "B", "lat": 18.7, "lon": 99.2}],
    "products": PRODUCTS,
    "trucks": TRUCKS,
    "orders": [
        order("a1", firm="x"),
        order("a2", firm="y", product="ice", priority=5),
        order("b1", cages=13, delivery=0),
    ],
}


@pytest.fixture
def analyse(client, work):
    def analyse(kind, **more):
        client.put(N, json=NETWORK).raise_for_status()
        url = client.post(f"{N}/{kind}", json=QUICK | more).raise_for_status().headers["Location"]
        work()
        return client.get(url).raise_for_status().json()

    return analyse


def words(page):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page.raise_for_status().text)).split())


def test_a_comparison_and_a_frontier_keep_orders_firms_and_priorities(planner, client, analyse):
    compared = analyse("comparisons")
    [route] = compared["result"]["open"]["routes"]
    assert sorted((stop["order"], stop["firm"]) for stop in route["stops"]) == [
        ("a1", "x"),
        ("a2", "y"),
    ]
    page = words(planner.get(f"{PAGE}/compare"))
    assert "1 order with no weight unserved" in page and "Priority 5 t 1 1 no change" in page
    found = analyse("frontiers", max_solves=4)
    assert "serves 2 t, and leaves 1 order with no weight unserved" in words(
        planner.get(f"{PAGE}/frontier")
    )
    draft = client.post(f"{N}/frontiers/{found['id']}/plans/1/draft").raise_for_status().json()
    assert draft["plan"]["routes"] == found["result"][0]["routes"]


def test_a_scenario_shows_who_loses_and_who_gains(planner, analyse):
    changes = [
        {"op": "set_stock", "product": "ice", "tonnes": 0.5},
        {"op": "refit_trucks", "truck": "box", "limits": {"cages": 13}},
    ]
    effect = analyse("scenarios", name="Little ice", changes=changes)["effect"]
    assert effect["answer"].startswith(
        "It leaves 1 t unserved, where the base leaves 1 order with no weight. "
        "Of priority 5 it leaves 1 t, against 0 t."
    )
    page = words(planner.get(f"{PAGE}/what-if"))
    assert (
        "Priority 5 0.000 t 1.000 t +1.000 t" in page
        and "Orders with no weight 1 0 \N{MINUS SIGN}1" in page
    )


def test_a_saved_change_of_goods_comes_back_from_the_form_as_it_was():
    changes = [
        {"op": "add_hub", "id": "N", "lat": 18.5, "lon": 99.1, "stocks": {"ice": 1.5}},
        {"op": "move_stock", "hub": "H", "to": "N", "product": "dry", "tonnes": 2},
        {"op": "set_stock", "hub": "N", "product": "ice", "tonnes": 0},
        {"op": "set_stock", "factor": 0.8},
        {"op": "set_rationing", "on": True},
        {"op": "set_rationing", "on": False},
        {"op": "scale_demand", "delivery_factor": 1.2, "product": "ice", "firm": "y"},
        {"op": "refit_trucks", "truck": "box", "limits": {"cages": 9}, "add_skills": ["reefer"]},
        {"op": "electric_trucks", "truck": "cold", "limits": {"cages": 10}},
    ]
    rows = read_rows(problem_from_json(NETWORK), list(map(texts_of, changes)), Outage())
    assert [(row.change, row.errors) for row in rows] == [(change, {}) for change in changes]


def test_only_a_network_that_has_them_is_asked_of_products_units_and_skills(planner, client):
    def shown():
        ops = ("add_hub", "move_stock", "scale_demand", "electric_trucks")
        urls = ["", *(f"/new?add={op}" for op in ops)]
        text = " ".join(words(planner.get(f"{PAGE}/what-if{url}")) for url in urls)
        return [
            word in text
            for word in ("Refit", "Change stock", "Rationing", "product", "firm", "other units")
        ]

    assert not any(shown())
    client.put(N, json=NETWORK).raise_for_status()
    assert all(shown())
