"""A plan of a day with orders: its edits by API, what makes it stale, its page and its map."""

import datetime as dt
import html
import re

import pytest

from tests.domain.editing.grocer import PRODUCTS, TRUCKS, order

N, DATE = "/api/v1/networks/north", "2027-01-15"
NETWORK = {
    "hubs": [{"id": "H", "lat": 18.8, "lon": 99.0, "stocks": {"dry": 9, "ice": 2}}],
    "retailers": [{"id": "A", "lat": 18.9, "lon": 99.1}, {"id": "B", "lat": 18.7, "lon": 99.2}],
    "products": PRODUCTS,
    "trucks": TRUCKS,
}
ORDERS = [
    order("7", "A", firm="x"),
    order("7", "A", firm="y", product="ice", priority=5),
    order("b1", cages=5, delivery=0),
]


@pytest.fixture
def network_document():
    return NETWORK


@pytest.fixture
def plan(client, plan_day):
    """One route that serves them all."""
    post_orders(client, *ORDERS)
    return plan_day()


def post_orders(client, *orders):
    rows = [row if "cancelled" in row else row | {"date": DATE} for row in orders]
    client.post(f"{N}/orders", json=rows).raise_for_status()


def edit(client, plan, *edits):
    return client.post(f"{N}/plans/{plan['id']}/edits", json={"edits": edits})


def words(page):
    assert page.status_code == 200, page.text
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page.text)).split())


def test_one_order_is_edited_by_its_number_and_firm_and_the_edit_is_undone(client, plan):
    off = {"op": "unserve", "stop": "A", "order": "7"}
    [fault] = edit(client, plan, off).json()["errors"]
    assert (fault["row"], fault["field"]) == (1, "firm")
    child = edit(client, plan, off | {"firm": "y"}).json()
    assert [(o["order"], o["firm"]) for o in child["plan"]["unserved"]] == [("7", "y")]
    [change] = client.get(f"{N}/plans/{child['id']}/differences").json()["stops"]
    assert (change["order"], change["firm"], change["kind"]) == ("7", "y", "unserved")
    refused = edit(client, plan, {"op": "change_route", "route": "1", "truck": "box"})
    assert (refused.status_code, "lacks the skill reefer" in refused.text) == (422, True)
    assert client.post(f"{N}/plans/{child['id']}/undo").json()["plan"] == plan["plan"]


@pytest.mark.both_databases
def test_an_order_moved_from_a_published_day_is_a_caution_until_that_day_is_published_again(
    client, plan, plan_day
):
    client.post(f"{N}/plans/{plan['id']}/publish").raise_for_status()
    client.post(f"{N}/orders", json=[ORDERS[0] | {"date": "2027-01-16"}]).raise_for_status()
    later = plan_day(date="2027-01-16")
    [caution] = later["cautions"]
    assert caution["code"] == "on_another_day"
    assert caution["message"].startswith(
        f"One of its orders is also in the plan published for {DATE}"
    )
    client.post(f"{N}/plans/{plan_day()['id']}/publish").raise_for_status()
    assert client.get(f"{N}/plans/{later['id']}").json()["cautions"] == []


def test_orders_make_a_plan_stale_and_the_fewest_changes_bring_it_up_to_date(
    client, plan, plan_day
):
    post_orders(client, *ORDERS)
    assert client.get(f"{N}/plans/{plan['id']}").json()["stale"] is False
    post_orders(client, {"id": "7", "firm": "x", "cancelled": True}, order("b2"))
    changes = client.get(f"{N}/plans/{plan['id']}").json()["changes"]
    assert [(c["part"], c["id"], c["firm"], c["site"]) for c in changes] == [
        ("order", "7", "x", "A"),
        ("order", "b2", None, "B"),
    ]
    again = plan_day(parent=plan["id"], fewest_changes=True)
    found = client.get(f"{N}/plans/{again['id']}/differences").json()["stops"]
    assert sorted((c["order"], c["kind"]) for c in found) == [("7", "removed"), ("b2", "added")]
    assert again["stale"] is False


def test_orders_for_a_removed_product_or_retailer_are_not_called_cancelled_and_are_a_caution(
    client, plan, plan_day
):
    hubs = [NETWORK["hubs"][0] | {"stocks": {"dry": 9}}]
    less = {"hubs": hubs, "products": [{"id": "dry"}], "retailers": NETWORK["retailers"][:1]}
    client.put(N, json=NETWORK | less).raise_for_status()
    changes = client.get(f"{N}/plans/{plan['id']}").json()["changes"]
    assert [c["message"] for c in changes if c["part"] == "order"] == [
        "Order 7 of y for A is left out, since its product was removed.",
        "Order b1 for B is left out, since its retailer was removed.",
    ]
    [caution] = plan_day()["cautions"]
    assert caution["code"] == "partial"
    assert caution["message"].startswith("It leaves out 2 orders or forecasts for a retailer")


def test_an_order_that_gains_or_loses_a_second_product_keeps_its_locked_route(client, plan_day):
    def upload(*products):
        lines = ["Order,Site,Date,Product,Weight (t)", *(f"X,A,{DATE},{p},1" for p in products)]
        client.post(f"{N}/orders", files={"file": ("o.csv", "\n".join(lines))}).raise_for_status()

    upload("dry")
    plan = edit(client, plan_day(), {"op": "lock", "route": "1"}).json()
    for products, was, now in (("dry", "ice"), "X", "X/dry"), (("dry",), "X/dry", "X"):
        upload(*products)
        changes = client.get(f"{N}/plans/{plan['id']}").json()["changes"]
        assert f"Order {now} for A: id {was} → {now}." in [c["message"] for c in changes]
        plan = plan_day(parent=plan["id"])
        [route] = [route for route in plan["plan"]["routes"] if route["id"] in plan["locked"]]
        assert [stop["order"] for stop in route["stops"]] == [now]
        assert "locked_route" not in [warning["code"] for warning in plan["plan"]["warnings"]]


def test_a_products_prediction_may_drift(client, plan_day):
    today = dt.date.today()

    def post_history(tonnes):
        days = (str(today - dt.timedelta(n)) for n in range(1, 29))
        rows = [{"site": "A", "product": "dry", "date": day, "delivery": tonnes} for day in days]
        client.post(f"{N}/history", json=rows).raise_for_status()

    post_history(2)
    made = plan_day(date=str(today + dt.timedelta(1)))
    assert made["plan"]["totals"]["delivered"] == 2
    for tonnes, stale in ((2.05, False), (2.5, True)):
        post_history(tonnes)
        assert client.get(f"{N}/plans/{made['id']}").json()["stale"] is stale


def test_an_unserved_order_with_no_weight_is_still_a_caution(client, plan):
    child = edit(client, plan, {"op": "unserve", "stop": "B"}).json()
    assert [c["message"] for c in child["cautions"]] == [
        "It leaves 1 order with no weight unserved."
    ]


def test_the_page_its_dialogs_and_its_map_tell_of_orders(planner, client, plan):
    child = edit(client, plan, {"op": "unserve", "stop": "A", "order": "7", "firm": "y"}).json()
    url = f"/networks/north/plans/{child['id']}"
    page = words(planner.get(f"{url}?route=1"))
    for text in (
        "1 order unserved, 1 t in all. 1 has priority 5.",
        "2 orders · 58% full in cages",
        "7 of 12 cages 1 of 10 t",
        "Product Stock Ships Left dry 9 t 1 t 8 t Ice cream 2 t 0 t 2 t",
        "Orders left out 5 0 t 1 t 1 0 1 t 0 t 0",
        "7 · y · Ice cream Priority 5 Deliver 1 t, 2 cages · needs reefer",
    ):
        assert text in page
    assert "more of priority 5" in words(planner.get(f"{url}/move?stop=A&order=7&firm=y"))
    assert "box 12 cages · 0 of 2 in use" in words(planner.get(f"{url}/out"))
    dialog = words(planner.get(f"/networks/north/plans/{plan['id']}/route?route=1"))
    assert "box · 12 cages · 2 idle · lacks reefer" in dialog
    features = planner.get(f"{url}/map").json()["plan"]["features"]
    shop = next(f["properties"] for f in features if f["properties"]["id"] == "A")
    assert (shop["delivery"], len(shop["visits"])) == (2, 1)
    assert [(o["firm"], o.get("route")) for o in shop["orders"]] == [("x", "1"), ("y", None)]


def test_what_rationing_cut_cannot_be_dragged(planner, client, plan_day):
    post_orders(client, *(order(n, product="ice", delivery=2) for n in ("a1", "b1")))
    page = planner.get(f"/networks/north/plans/{plan_day(rationing=True)['id']}")
    assert "Unserved 0 Cuts 2" in words(page)
    assert 'class="handle"' not in page.text
    assert "a1 · Ice cream Cut by 1 t" in words(planner.get(f"{page.url}?route=1"))


def test_dispatch_counts_stops_and_orders_apart(planner, plan):
    page = words(planner.get(f"/networks/north/plans/{plan['id']}/dispatch"))
    assert "Ends Stops Orders Delivers" in page
    assert re.search(r"\d\d:\d\d 2 3 2 t", page)


def test_a_day_without_a_plan_counts_no_forecast_as_an_order(planner, client):
    forecast = {"site": "B", "date": DATE, "product": "dry", "delivery": 1}
    client.post(f"{N}/forecasts", json=[forecast]).raise_for_status()
    post_orders(client, ORDERS[0])
    page = words(planner.get(f"/networks/north/days/{DATE}"))
    assert "2 retailers · 1 order ·" in page
    assert "Drop an order file" in page


def test_trucks_keep_their_limits_and_skills_where_a_plan_leaves_them(client, plan, plan_day):
    client.put(f"{N}/days/2027-01-16/fleet", json={"plan": plan["id"]}).raise_for_status()
    later = plan_day(date="2027-01-16")
    problem = client.get(f"{N}/plans/{later['id']}/export?format=problem").json()
    placed = next(truck for truck in problem["trucks"] if truck["id"] == "cold@H")
    assert placed == TRUCKS[0] | {"id": "cold@H", "count": 1, "start_hub": "H"}
