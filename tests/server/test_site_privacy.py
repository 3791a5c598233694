"""What a key that is limited to sites can do and learn."""

import re

import pytest

from hubroute.server.planning.service.downloads import FORMATS
from tests.server.walk import Walker, every_route, text_of

N = "/api/v1/networks/north"
DAY = "2027-01-15"


@pytest.fixture
def publish(client, work):
    """R1 shares a truck with R2, and R3 is left out for want of stock."""

    def publish(network="north", others=(12.347, 6.219, 27.913, 2.468)):
        delivery, pickup, stock, silent = others
        url = f"/api/v1/networks/{network}"
        document = {
            "settings": {"network": "closed"},
            "hubs": [
                {"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 1, "holding_cost": 1},
                {"id": "H2", "lat": 10, "lon": 99, "stock": 0},
            ],
            "retailers": [
                {"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 4},
                {"id": "R2", "lat": 18.46, "lon": 99.14},
                {"id": "R3", "lat": 18.33, "lon": 99.35, "delivery": 35},
                {"id": "R4", "lat": 18.7, "lon": 99, "delivery": silent},
            ],
            "trucks": [{"id": "T", "capacity": 40}],
        }
        client.put(url, json=document).raise_for_status()
        rows = [
            {"site": "R1", "delivery": 10},
            {"site": "R2", "delivery": delivery, "pickup": pickup},
            {"site": "H1", "stock": stock},
        ]
        client.post(f"{url}/forecasts", json=[r | {"date": DAY} for r in rows]).raise_for_status()
        asked = {"date": DAY, "time_limit": 0.2, "method": "sa"}
        plan_url = client.post(f"{url}/plans", json=asked).headers["Location"]
        work()
        return client.post(f"{plan_url}/publish").json()

    return publish


def everything_told(app, key, plan_ids):
    """What each route answers, in every format, for each plan."""
    walker, told = Walker(app, key), {}
    for route in every_route(app):
        if route.method == "FILES" or route.path in ("/openapi.json", "/signin"):
            continue
        for plan_id in plan_ids if "{plan_id}" in route.path else [""]:
            for name in FORMATS if re.search("export|download", route.path) else ["csv"]:
                reply = walker.call(route, plan_id=plan_id, format=name, site="R1")
                told[str(route), plan_id, name] = text_of(reply)
    return told


# It is slow, and calls every route. Of the two databases Postgres is the stricter.
@pytest.mark.postgres_only
def test_a_retailer_learns_no_other_sites_quantity_from_any_route(app, client, key_for, publish):
    published = publish()
    plan = published["plan"]
    [route] = plan["routes"]
    assert [order["reason"] for order in plan["unserved"]] == ["stock_short"]
    draft = client.post(f"{N}/plans", json={"date": DAY}).json()
    late = {"id": "A1", "site": "R4", "date": DAY, "firm": "Acme", "delivery": 3.579}
    client.post(f"{N}/orders", json=[late]).raise_for_status()
    # The others' own figures, and everything that they could be worked out from.
    tonnes = {12.347, 6.219, 27.913, 2.468, 3.579, route["delivery"], route["pickup"]}
    tonnes |= {stop["load_after"] for stop in route["stops"]} | {plan["hubs"][0]["stock_after"]}
    secrets = {text for t in tonnes for text in (f"{t:.3f}", f"{t * 1000:.0f}")}
    secrets |= {f"{plan['totals']['total_cost']:.6f}"[:5], f"{plan['totals']['total_cost']:.2f}"}
    secret = re.compile(rf"(?<![\w.:-])(?:{'|'.join(map(re.escape, secrets))})(?![\d]*[a-zA-Z_])")
    ids = [published["id"], draft["id"]]

    told = everything_told(app, key_for("site", sites=["R1", "R3"]), ids)
    assert {where: found[0] for where, t in told.items() if (found := secret.search(t))} == {}
    # The same search does find them in what a viewer is told.
    told = everything_told(app, key_for("viewer"), ids)
    assert sum(bool(secret.search(text)) for text in told.values()) >= 15


def test_a_retailers_share_is_the_same_whatever_the_others_order(client_for, publish):
    publish("north")
    publish("south", others=(9, 1, 26, 5))
    shop = client_for("site", sites=["R1", "R3"])
    shares = []
    for network in ("north", "south"):
        share = shop.get(f"/api/v1/networks/{network}/days/{DAY}/plan").json()
        del (
            share["id"],
            share["network_version"],
            share["created_at"],
            share["plan"]["solve_seconds"],
        )
        del share["plan"]["routes"][0]["stops"][0]["arrival"]  # the tour may run either way
        shares.append(share)
    assert shares[0] == shares[1]


def test_a_retailer_reads_its_own_stops_and_unserved_orders(client_for, publish):
    publish()
    shop = client_for("site", ["north"], ["R1", "R3"])
    plan = shop.get(f"{N}/days/{DAY}/plan").json()["plan"]
    [route] = plan["routes"]
    [stop] = route["stops"]
    assert (stop["id"], stop["delivery"], stop["pickup"], stop["load_after"]) == ("R1", 10, 4, None)
    assert (plan["totals"], plan["hubs"], route["delivery"]) == (None, [], None)
    assert [(order["id"], order["delivery"]) for order in plan["unserved"]] == [("R3", 35)]
    assert [warning["site"] for warning in plan["warnings"]] == ["R1", "R3"]
    _, served, missed = shop.get(f"{N}/days/{DAY}/export?format=csv").text.splitlines()
    assert served.startswith(f"{DAY},1,T,,R1,,{stop['arrival']},10,4,,stop,,")
    assert missed.startswith(f"{DAY},,,,R3,,,35,0,,unserved")
    refusal = shop.get(f"{N}/days/{DAY}/export?format=xlsx")
    assert (refusal.status_code, "format=csv" in refusal.text) == (403, True)


def test_a_hub_reads_the_routes_that_start_or_end_there(client, client_for, publish):
    whole = publish()["plan"]
    hub, elsewhere = (client_for("site", sites=[site]) for site in ("H1", "H2"))
    plan = hub.get(f"{N}/days/{DAY}/plan").json()["plan"]
    assert (plan["routes"], plan["hubs"]) == (whole["routes"], whole["hubs"][:1])
    assert (plan["unserved"], plan["totals"]) == ([], None)
    assert elsewhere.get(f"{N}/days/{DAY}/plan").json()["plan"]["routes"] == []
    own, full = (c.get(f"{N}/days/{DAY}/export?format=csv").text for c in (hub, client))
    assert own.splitlines() == full.splitlines()[:-1]  # but for R3's unserved order


@pytest.mark.both_databases
def test_a_site_sees_only_plans_that_are_published(client_for, publish):
    replaced, current = publish()["id"], publish()["id"]
    shop = client_for("site", sites=["R1"])
    assert [item["id"] for item in shop.get(f"{N}/plans").json()["items"]] == [current]
    assert [shop.get(f"{N}/plans/{id}").status_code for id in (replaced, current)] == [404, 200]


@pytest.mark.both_databases
def test_a_site_posts_and_reads_its_own_forecasts_alone(client, client_for):
    client.post(f"{N}/forecasts", json=[{"site": "R2", "date": DAY, "delivery": 7}])
    shop = client_for("site", sites=["R1"])
    own = {"site": "R1", "date": DAY, "delivery": 3}
    refusals = [
        shop.post(f"{N}/forecasts", json=[own, own | {"site": site} | more])
        for more in ({}, {"delivery": "bad"})
        for site in ("R2", "R9")
    ]
    table = f"site,date,delivery\nR1,{DAY},3\nR2,{DAY},1\n"
    refusals.append(shop.post(f"{N}/forecasts", files={"file": ("f.csv", table)}))
    refusals.append(shop.get(f"{N}/forecasts/revisions?date={DAY}&site=R2"))
    assert {reply.status_code for reply in refusals} == {403}
    assert len({reply.text.replace("R9", "R2") for reply in refusals}) == 1
    assert shop.get(f"{N}/forecasts?date={DAY}").json()["items"] == []
    assert shop.post(f"{N}/forecasts", json=[own]).json() == {"stored": 1}
    for part in ("", "/revisions"):
        items = shop.get(f"{N}/forecasts{part}?date={DAY}").json()["items"]
        assert [item["site"] for item in items] == ["R1"]


def test_a_hint_names_no_other_site(client, client_for):
    row = [{"site": "r2", "date": DAY, "delivery": 3}]
    assert "R2" in client.post(f"{N}/forecasts", json=row).text
    reply = client_for("site", sites=["r2"]).post(f"{N}/forecasts", json=row)
    assert (reply.status_code, "R2" in reply.text) == (422, False)
