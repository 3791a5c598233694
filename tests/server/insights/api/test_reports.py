import io

import openpyxl
import pytest

from hubroute.server.insights.service import reports
from hubroute.server.planning.tables import ledgers
from tests.published import publish

N = "/api/v1/networks/north"
JANUARY = {"first": "2027-01-01", "last": "2027-01-31"}


@pytest.fixture
def context(app, client):
    return app.state.context


def get(client, path="", **query):
    return client.get(f"{N}/report{path}", params=JANUARY | query).raise_for_status().json()


@pytest.mark.both_databases
def test_a_day_counts_once_with_the_plan_published_last(client, context):
    publish(context, "2027-01-04")
    assert get(client)["currencies"][0]["totals"]["service_level"] == 1
    last = publish(context, "2027-01-04", (0,))
    publish(context, "2027-02-01")
    client.post(f"{N}/plans", json={"date": "2027-01-05"}).raise_for_status()

    report = get(client)
    [day] = report["currencies"][0]["days"]
    assert (day["date"], day["version"], day["unserved"]) == ("2027-01-04", 2, 18)
    assert day["plan"] == client.get(f"{N}/days/2027-01-04/plan").json()["id"]
    assert (day["total_cost"], day["service_level"]) == (round(last.totals.total_cost, 2), 14 / 32)
    assert report["without_plan"] == [
        {"first": "2027-01-01", "last": "2027-01-03"},
        {"first": "2027-01-05", "last": "2027-01-31"},
    ]


@pytest.mark.both_databases
def test_changing_rates_and_sites_leaves_an_earlier_report_as_it_was(
    client, context, network_document
):
    publish(context, "2027-01-04")
    before = get(client), get(client, "/retailers")
    assert [item["id"] for item in before[1]["items"]] == ["R1", "R2"]

    network_document["settings"] |= {"cost_per_km": 9, "currency": "THB", "co2_g_per_l": 1}
    network_document["hubs"][0] |= {"name": "Renamed", "holding_cost": 50, "lat": 18}
    network_document["retailers"] = [network_document["retailers"][0] | {"name": "New"}]
    client.put(N, json=network_document).raise_for_status()
    for forget_ledgers in (False, True):
        reports._report.cache_clear()
        if forget_ledgers:
            with context.database.writing() as db:
                assert db.execute(ledgers.delete()).rowcount == 1
        assert (get(client), get(client, "/retailers")) == before


def test_a_first_report_opens_no_plan(client, context, monkeypatch):
    cost = publish(context, "2027-01-04").totals.total_cost
    monkeypatch.delattr("hubroute.server.planning.service.ledgers.ledger_of")
    assert get(client)["currencies"][0]["totals"]["total_cost"] == round(cost, 2)


def test_two_currencies_are_kept_apart_and_each_lists_its_rates(client, context, network_document):
    euros = [publish(context, f"2027-01-0{day}").totals.total_cost for day in (4, 5)]
    network_document["settings"] |= {"cost_per_km": 2, "currency": "THB"}
    client.put(N, json=network_document).raise_for_status()
    baht = publish(context, "2027-01-06").totals.total_cost

    accounts = get(client)["currencies"]
    assert [(each["currency"], each["totals"]["total_cost"]) for each in accounts] == [
        ("THB", round(baht, 2)),
        ("EUR", 2 * round(euros[0], 2)),
    ]
    rates = [f for each in accounts for f in each["factors"] if f["name"] == "cost_per_km"]
    assert [(f["value"], f["first"], f["days"]) for f in rates] == [
        (2, "2027-01-06", 1),
        (0.053, "2027-01-04", 2),
    ]
    assert accounts[0]["distances"][0]["source"] == "estimated"
    first = get(client, "/retailers", limit=1)
    items = first["items"] + client.get(first["next"]).json()["items"]
    assert [f"{i['id']} {i['currency']}" for i in items] == ["R1 THB", "R1 EUR", "R2 THB", "R2 EUR"]


def test_a_site_gets_its_own_share_and_nothing_of_the_others(client, client_for, context):
    publish(context, "2027-01-04")
    shop, hub = client_for("site", sites=["R1"]), client_for("site", sites=["H2"])
    [own] = get(shop, "/retailers")["items"]
    assert own == get(client, "/retailers", q="r1")["items"][0]
    report = get(shop)
    assert report == get(client, site="R1")
    [account] = report["currencies"]
    assert account["totals"].items() <= own.items()
    assert (account["hubs"], account["totals"]["load_factor"]) == ([], None)
    assert not [f for f in account["factors"] if "cost" in f["name"] or "price" in f["name"]]
    book = openpyxl.load_workbook(
        io.BytesIO(shop.get(f"{N}/report/export", params=JANUARY).content)
    )
    cells = {cell for sheet in book for row in sheet.values for cell in row}
    assert "R1" in cells
    assert not cells & {"R2", "H1", "H2", 0.053}
    assert shop.get(f"{N}/report", params={"site": "R2"}).status_code == 403

    assert [each["id"] for each in get(hub)["currencies"][0]["hubs"]] == ["H2"]
    assert get(hub)["currencies"][0]["totals"]["total_cost"] == 0
    assert get(hub, "/retailers")["items"] == []


def test_a_site_in_neither_the_network_nor_the_period_is_refused(client, context, network_document):
    publish(context, "2027-01-04")
    before = get(client, site="R2")
    del network_document["retailers"][1]
    client.put(N, json=network_document).raise_for_status()
    assert get(client, site="R2") == before
    assert get(client, site="007")["currencies"][0]["totals"]["stops"] == 0

    later = {"first": "2027-02-01", "site": "R2"}
    for path in ("report", "report/export"):
        for query, site in ((JANUARY | {"site": ["R1", "R9"]}, "R9"), (later, "R2")):
            reply = client.get(f"{N}/{path}", params=query)
            [error] = reply.json()["errors"]
            assert (reply.status_code, error["field"]) == (422, "site")
            assert site in error["message"]


def test_an_empty_period_is_a_report_and_a_backward_one_is_refused(client):
    assert (get(client)["currencies"], get(client)["without_plan"]) == ([], [JANUARY])
    assert client.get(f"{N}/report/export").content.startswith(b"PK")
    reply = client.get(f"{N}/report", params={"first": "2027-02-01", "last": "2027-01-01"})
    assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, "first")
