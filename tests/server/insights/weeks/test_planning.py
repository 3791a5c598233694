import csv
import io

import openpyxl
import pytest

from tests.check_week import check_week
from tests.domain.days import DATA
from tests.server.insights.weeks.network import (
    MON,
    THU,
    TUE,
    WED,
    N,
    case,
    line_week,
    served_by_day,
)

with (DATA / "cases" / "weeks" / "answers.csv").open(encoding="utf-8") as file:
    COSTS = {row["case"]: float(row["total_cost"]) for row in csv.DictReader(file)}


@pytest.mark.parametrize("name", [name for name in COSTS if name not in ("mixed-2", "mixed-3")])
def test_a_case_costs_the_same_over_rest_as_from_its_file(network_of, name):
    week = case(name)
    result = network_of(week, carry_over=len(name) % 2 == 0).plan()["result"]
    assert check_week(week, result)[0] == []
    assert result["status"] == "optimal"
    assert result["totals"]["total_cost"] == pytest.approx(COSTS[name], abs=1e-3)


def test_it_says_which_orders_wait_what_it_saves_and_what_carbon_would_move(network_of):
    week = network_of(line_week()).plan()
    result = week["result"]
    assert served_by_day(week) == {MON: ["now"], TUE: [], WED: ["due", "waits"], THU: []}
    [wait] = result["waiting"]
    assert (wait["order"], wait["served_on"], wait["late_cost"]) == ("waits", WED, 2)
    assert result["transfers"] == [{"lane": "road", "date": TUE, "product": None, "tonnes": 10}]
    # Routes 50 and 70, the road 100, a tonne for two nights, and a day's wait.
    assert result["totals"]["total_cost"] == pytest.approx(224)
    assert result["day_by_day"]["total_cost"] == pytest.approx(50 + 70 + 70 + 100 + 1 + 8)
    # Rail costs 30 more, and leaves a day sooner: 40 for its 0.2 t of CO2.
    assert [(step["price"], step["rail"]) for step in result["carbon_steps"]] == [(0, 0), (200, 10)]


def test_each_day_has_its_own_forecasts_counts_and_closures(network_of):
    week = line_week()
    week["retailers"][0]["delivery"] = 1
    network = network_of(week)
    figures = [{"site": "x", "date": TUE, "delivery": 2}, {"site": "B", "date": WED, "stock": 30}]
    network.post("/forecasts", figures)
    network.post("/closures", [{"first": THU}])
    planned = network.plan()
    result = planned["result"]
    assert [day["plan"]["totals"]["delivered"] for day in result["days"]] == [4, 2, 12, 0]
    assert [it["morning"] for it in result["stock"] if it["hub"] == "B"] == [5, 2, 30, 18]
    assert result["waiting"][0]["reason"] == "stock"


def test_an_order_passes_a_day_on_which_its_shop_is_shut(network_of):
    week = line_week()
    week["orders"][2]["site"] = "x"
    network = network_of(week)
    assert served_by_day(network.plan())[WED] == ["due", "waits"]
    network.post("/closures", [{"site": "y", "first": WED}])
    for method in ("mip", "sa"):
        assert served_by_day(network.plan(method=method, time_limit=1))[WED] == ["due"]


@pytest.mark.parametrize("method", ["mip", "sa"])
def test_a_safety_stock_is_there_at_the_end_but_never_costs_an_order(network_of, method):
    week = line_week()
    week["hubs"][1]["safety_stock"] = 7
    network = network_of(week)
    result = network.plan(method=method, time_limit=1)["result"]
    assert (result["stock"][-1]["night"], result["totals"]["below_safety"]) == (7, 0)
    network.document["hubs"][0]["stock"] = 12
    network.put()
    result = network.plan(method=method, time_limit=1)["result"]
    assert (result["totals"]["unserved"], result["totals"]["below_safety"]) == (0, 5)
    assert [it["message"] for it in result["warnings"]] == ["B ends 5 t below its safety stock."]


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"last": "2027-01-10"}, "ends before it begins"),
        ({"last": "2027-01-25"}, "has 15 days"),
        ({"method": "paper-sa"}, "one of auto, mip, sa"),
        ({"time_limit": 0}, "time_limit"),
    ],
)
def test_a_bad_request_is_refused_and_queues_nothing(network_of, asked, words):
    network = network_of(line_week())
    status, text = network.refusal("/weeks", {"first": MON, "last": THU} | asked)
    assert (status, words in text, network.get("/weeks")["items"]) == (422, True, [])


@pytest.mark.both_databases
def test_weeks_are_listed_followed_and_cancelled(network_of):
    network = network_of(line_week())
    asked = [network.post("/weeks", {"first": first, "last": THU}) for first in (MON, WED)]
    assert (asked[0]["state"], asked[0]["result"]) == ("queued", None)
    page = network.get("/weeks", limit=1)
    assert [it["id"] for it in page["items"]] == [asked[1]["id"]]
    assert [it["id"] for it in network.client.get(page["next"]).json()["items"]] == [asked[0]["id"]]
    assert [it["id"] for it in network.get("/weeks", date=TUE)["items"]] == [asked[0]["id"]]
    assert network.post(f"/weeks/{asked[0]['id']}/cancel")["state"] == "cancelled"
    status, text = network.refusal(f"/weeks/{asked[0]['id']}/booking")
    assert (status, "is cancelled, so it has no plan" in text) == (409, True)
    network.post(f"/weeks/{asked[1]['id']}/stop")
    network.work()
    assert network.get(f"/weeks/{asked[1]['id']}")["state"] == "done"


def test_the_workbook_has_the_whole_week_and_keeps_text_as_text(network_of):
    week = line_week()
    week["hubs"][1]["name"] = "=SUM(1)"
    network = network_of(week)
    reply = network.client.get(f"{N}/weeks/{network.plan()['id']}/export?format=xlsx")
    book = openpyxl.load_workbook(io.BytesIO(reply.content))
    rows = {sheet.title: list(sheet.values)[1:] for sheet in book}
    assert dict(rows["Summary"])["Total cost (EUR)"] == 224
    assert [row[4] for row in rows["Days"]] == [4, 0, 11, 0]
    assert [row[2:8] + row[9:12] for row in rows["Transfers"]] == [
        ("road", "road", "A", None, "B", "=SUM(1)", 10, 1, 100)
    ]
    assert book["Transfers"]["H2"].data_type == "s"
    assert sorted(row[6] for row in rows["Stops"]) == ["due", "now", "waits"]
    assert ([row[2] for row in rows["Waiting"]], len(rows["Stock"])) == (["waits"], 8)
