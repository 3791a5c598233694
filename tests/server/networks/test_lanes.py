"""Lanes and hubs' week fields in a network's pages and API, and beside its other features."""

import pytest

from hubroute.formats.problem import problem_from_json
from tests.server.networks.test_fields import inputs_of
from tests.server.networks.workbooks import edited
from tests.server.planning.pages.test_days import words

N, SETUP, DATE = "/api/v1/networks/north", "/networks/north/setup", "2027-01-15"
RAIL = {"id": "north rail", "from": "H2", "to": "H1", "mode": "rail", "weekdays": ["mon", "thu"]}
RAIL |= {"cost_per_departure": 4321}


@pytest.fixture
def network_document(network_document):
    network_document["hubs"][0] |= {"storage": 987, "overflow_cost": 2, "safety_stock": 5}
    by_product = {"stocks": {"dry": 3}, "safety_stocks": {"ice": 1, "tea": 0}}
    network_document["hubs"].append({"id": "H3", "lat": 18.1, "lon": 99.1, **by_product})
    products = [{"id": name} for name in ("dry", "ice", "tea")]
    return network_document | {"products": products, "lanes": [RAIL]}


@pytest.fixture
def send(client, sign_in):
    """Sends a form as it was shown, with some inputs changed. None unticks one."""
    browser = sign_in("planner")

    def send(query, changes):
        address = f"{SETUP}/item?{query}"
        inputs = inputs_of(browser.get(address).text) | changes
        return browser.submit(address, **{n: t for n, t in inputs.items() if t is not None})

    return send


def test_a_lane_is_added_listed_changed_and_removed(client, send, planner):
    road = {"id": "<b>road</b>", "from": "H1", "to": "H2", "capacity": "24000 kg"}
    listed = words(send("part=lanes", road | {"weekdays.sun": None, "cost_per_tonne": "4,5"}))
    assert "<b>road</b> H1 → H2 1 Mon-Sat 24 4.5 a tonne" in listed
    assert "north rail H2 → H1 · rail 1 Mon, Thu no limit 4321 a departure" in listed
    assert "north rail" not in words(planner.get(f"{SETUP}?part=lanes&q=road"))
    send("part=lanes&id=north rail", {"remove": ""})
    send("part=lanes&id=<b>road</b>", {"weekdays.sun": "on", "cost_per_tonne": ""})
    assert client.get(N).json()["lanes"] == [road | {"capacity": 24}]


def test_a_refused_lane_keeps_what_was_typed(client, send):
    reply = send("part=lanes", {"id": "north rail", "from": "H3", "to": "H1", "weekdays.mon": None})
    assert "This id is in use already" in words(reply)
    assert "only one of H3 and H1 keeps its stock by product" in words(reply)
    kept = inputs_of(reply.text)
    assert (kept["from"], "weekdays.mon" in kept, "weekdays.tue" in kept) == ("H3", False, True)
    assert client.get(N).json()["lanes"] == [RAIL]


def test_a_network_that_uses_none_of_it_shows_only_a_closed_fold(client, planner):
    opened = 'id="week-fields" open'
    assert opened in planner.get(f"{SETUP}/item?part=hubs&id=H2").text
    document = client.get(N).json() | {"lanes": []}
    document["hubs"] = document["hubs"][1:2]
    client.put(N, json=document).raise_for_status()
    assert "lanes" not in planner.get(f"{SETUP}?part=hubs").text.casefold()
    assert "lanes" not in planner.get(f"{SETUP}/map").json()
    assert opened not in planner.get(f"{SETUP}/item?part=hubs&id=H2").text


@pytest.mark.parametrize(
    ("query", "changes", "slip"),
    [
        ("lanes&id=north rail", {"capacity": "60000"}, "Is its capacity in kilograms?"),
        ("lanes&id=north rail", {"weekdays.mon": None, "weekdays.thu": None}, "carries nothing"),
        ("hubs&id=H1", {"overflow_cost": ""}, "storage but no overflow cost"),
        ("hubs&id=H1", {"storage": ""}, "no limit on its storage"),
        ("hubs&id=H1", {"storage": "4"}, "safety stock is more than its storage"),
    ],
)
def test_what_is_unlikely_is_saved_and_pointed_out(send, query, changes, slip):
    train = words(send("part=lanes&id=north rail", {"capacity": "1200"}))
    assert ("was saved" in train, "Is this meant?" in train) == (True, False)
    listed = words(send(f"part={query}", changes))
    assert ("was saved" in listed, slip in listed) == (True, True)


def test_removing_a_hub_says_that_its_lanes_go_too(client, send, planner):
    warning = "Its 1 lane will be removed with it: north rail."
    assert warning in words(planner.get(f"{SETUP}/item?part=hubs&id=H2"))
    send("part=hubs&id=H2", {"remove": ""})
    assert "lanes" not in client.get(N).json()


def test_a_product_with_a_safety_stock_is_not_removed(client, send):
    refusal = words(send("part=products&id=ice", {"remove": ""}))
    assert 'Hubs keep a safety stock of it: "H3"' in refusal
    send("part=products&id=tea", {"remove": ""})
    assert client.get(N).json()["hubs"][2]["safety_stocks"] == {"ice": 1}


@pytest.mark.parametrize(
    ("hub", "changes", "cause"),
    [
        ("H1", {"stock": "", "safety_stock": ""}, 'needs a stock, which may be 0: "north rail"'),
        ("H2", {"stock": "", "stocks.0.amount": "4"}, 'by product or not: "north rail"'),
        ("H3", {"stock": "4", "stocks.0.amount": ""}, "so give it one safety stock"),
    ],
)
def test_a_hubs_kind_of_stock_cannot_change_under_what_needs_it(client, send, hub, changes, cause):
    before = client.get(N).json()
    assert cause in words(send(f"part=hubs&id={hub}", changes))
    assert client.get(N).json() == before


def test_a_table_of_lanes_replaces_them_and_says_what_differs(client):
    table = "Id,From,To,Mode,Leaves on,Cost per departure\nnorth rail,H2,H1,rail,Mon-Fri,4321\n"
    reply = client.post(f"{N}/tables", files={"lanes": ("l.csv", f"{table}back,H1,H2,,,\n")}).json()
    assert reply["changes"]["lanes"] == {
        "added": ["back"],
        "changed": ["north rail"],
        "removed": [],
    }
    assert [(g["change"], g["label"]) for g in reply["differences"]] == [
        ("added", "Lanes"),
        ("changed", "Leaves on"),
    ]


def test_two_peoples_changes_to_a_lane_are_merged_unless_they_break_it(client, send):
    def upload(*edits):
        files = {"network": ("n.xlsx", edited(book, *edits))}
        return client.post(f"{N}/tables", files=files, params={"others_changes": "keep"})

    book = client.get(f"{N}/workbook").content
    send("part=lanes&id=north rail", {"days": "3"})
    send("part=lanes", {"id": "back", "from": "H1", "to": "H2"})
    refused = upload(("Hubs", "H2", "Stock (t)", None))
    assert (refused.status_code, "Lane back: H2 has no limit" in refused.text) == (422, True)
    upload(("Lanes", "north rail", "Leaves on", "Fri")).raise_for_status()
    rail, back = client.get(N).json()["lanes"]
    assert (rail, back["id"]) == (RAIL | {"days": 3, "weekdays": ["fri"]}, "back")


def test_a_day_reads_back_ignores_these_fields_and_shows_them_to_no_site_or_firm(
    client, client_for, send, work
):
    stock = {"site": "H1", "date": DATE, "product": "dry", "stock": 30}
    client.post(f"{N}/forecasts", json=[stock]).raise_for_status()
    asked = client.post(f"{N}/plans", json={"date": DATE, "method": "sa", "time_limit": 0.1})
    work()
    plan = asked.headers["Location"]
    day = problem_from_json(client.get(f"{plan}/export?format=problem").json())
    assert (day.hubs[0].stocks_kg, day.hubs[0].safety_stock_kg) == ({"dry": 30_000}, None)

    send("part=lanes&id=north rail", {"days": "3"})
    send("part=hubs&id=H1", {"safety_stock": "6"})
    assert client.get(plan).json()["stale"] is False
    client.post(f"{plan}/publish").raise_for_status()
    for outsider in (
        client_for("site", ["north"], ["H2"]),
        client_for("firm", ["north"], firm="F"),
    ):
        closed = (N, f"{N}/workbook", f"{plan}/export?format=problem")
        assert [outsider.get(address).status_code for address in closed] == [403] * 3
        own = outsider.get(f"{N}/days/{DATE}/plan")
        assert own.status_code == 200
        assert not any(word in own.text for word in ("north rail", "storage", "safety"))
