import pytest

from tests.domain.days import on_a_line
from tests.running_day import event

DATE = "2027-01-15"
N = "/api/v1/networks/north"
DAY = f"{N}/days/{DATE}"


@pytest.fixture
def network_document():
    """Route 1 leaves H at 06:00, for A at 06:20, B at 06:40 and C at 07:00, and ends at G."""
    shops = [{"id": n, "km": km, "delivery": 2} for n, km in zip("ABC", (20, 40, 60), strict=True)]
    hubs = [{"id": "H", "km": 0, "stock": 20}, {"id": "G", "km": 70, "stock": 0}]
    hubs.append({"id": "F", "km": 500, "stock": 0})
    trucks = [{"id": "T", "capacity": 10, "count": 2}]
    return on_a_line(hubs, [*shops, {"id": "D", "km": -10}], trucks, day=["06:00", "20:00"])


@pytest.fixture
def published(client, plan_day):
    plan_id = plan_day()["id"]
    client.post(f"{N}/plans/{plan_id}/publish").raise_for_status()
    return plan_id


def post(client, *events):
    return client.post(
        f"{DAY}/events", json=[event(e) if isinstance(e, str) else e for e in events]
    )


def stops(client, **query):
    routes = client.get(f"{DAY}/progress", params=query).json()["routes"]
    return [(stop["id"], stop["state"], stop["expected"]) for r in routes for stop in r["stops"]]


@pytest.mark.both_databases
def test_events_come_twice_and_out_of_order_and_are_corrected_and_withdrawn(client, published):
    short = event("1 served A 06:50", delivery=1.5, received_by="<b>the manager</b>")
    assert post(client, short, "1 departed 06:30", short).json() == {"stored": 2}
    assert stops(client) == [
        ("A", "served", "06:50"),
        ("B", "planned", "07:10"),
        ("C", "planned", "07:30"),
    ]
    assert post(client, "1 served A 06:55").json() == {"stored": 1}
    assert post(client, short).json() == {"stored": 0}  # a late copy undoes no correction
    assert stops(client)[0] == ("A", "served", "06:55")
    assert stops(client, now="08:00")[1] == ("B", "planned", "08:00")

    first = client.get(f"{DAY}/events", params={"limit": 2}).json()
    items = first["items"] + client.get(first["next"]).json()["items"]
    assert [each["standing"] for each in items] == ["corrected", "in_force", "in_force"]
    assert (items[0]["event"], items[0]["plan"], items[0]["vehicle"]) == (short, published, "T-1")
    assert items[0]["sender"].startswith("planner")
    wrong = f"{DAY}/events/{items[2]['id']}"
    assert [client.delete(wrong).json()["withdrawn"] for _ in range(2)] == [1, 0]
    [route] = client.get(f"{DAY}/progress").json()["routes"]
    assert (route["state"], route["delay_minutes"], route["stops"][0]["delivery"]) == (
        "under_way",
        30,
        1.5,
    )
    assert client.delete(f"{N}/days/2027-01-16/events/{items[0]['id']}").status_code == 404


@pytest.mark.parametrize(
    ("sent", "field", "words"),
    [
        ("1 served Z 06:30", "site", "does not call at 'Z'"),
        ("7 departed 06:30", "route", "no route '7'"),
        ("1 served A 05:00", "time", "since route 1 departed at 06:00"),
        ("1 served 06:30", "site", "site is needed"),
        ("1 arrived A 06:30", "kind", "kind"),
        ("1 served A 6.30", "time", "08:30"),
        (event("1 failed A 06:30", delivery=1), "delivery", "cannot go with failed"),
        (event("1 served A 06:30", delivery=-1), "delivery", "delivery"),
    ],
)
def test_a_list_with_an_impossible_event_stores_nothing(client, published, sent, field, words):
    post(client, "1 departed 06:00")
    reply = post(client, "1 served B 06:40", sent)
    [fault] = reply.json()["errors"]
    assert (reply.status_code, fault["row"], fault["field"]) == (422, 2, field)
    assert words in fault["message"]
    assert len(client.get(f"{DAY}/events").json()["items"]) == 1


def test_a_day_with_no_published_plan_has_no_events(client):
    assert post(client, "1 departed 06:00").status_code == 409
    assert client.get(f"{DAY}/progress").status_code == 404


def test_a_hub_reports_on_its_own_routes_and_a_shop_sees_its_own_stop(client_for, published):
    hub, other, shop = (client_for("site", sites=[site]) for site in ("H", "F", "B"))
    refusals = [post(who, f"{route} departed 06:30") for who in (other, shop) for route in "19"]
    assert [reply.status_code for reply in refusals] == [403] * 4
    assert post(hub, "1 departed 06:30").json() == {"stored": 1}
    assert (stops(shop), stops(other), len(stops(hub))) == ([("B", "planned", "07:10")], [], 3)
    assert shop.get(f"{DAY}/progress").json()["routes"][0]["vehicle"] is None
    assert stops(client_for("firm", firm="Acme")) == []


@pytest.mark.both_databases
def test_a_breakdown_is_planned_from_now_and_the_events_outlast_publishing(
    client, published, plan_day
):
    post(client, "1 departed 06:00", "1 served A 06:20", "1 broke_down 06:30")
    assert [each["code"] for each in client.get(f"{DAY}/plan").json()["cautions"]] == ["under_way"]
    rest = plan_day(parent=published, now="07:00")
    assert (rest["cautions"], rest["stale"]) == ([], False)
    client.post(f"{N}/plans/{rest['id']}/publish").raise_for_status()
    assert stops(client) == [
        ("A", "served", "06:20"),
        ("B", "planned", "07:40"),
        ("C", "planned", "08:00"),
    ]

    # The driver's phone had no signal: B was served before the breakdown after all.
    assert post(client, "1 served B 06:29").json() == {"stored": 1}
    assert stops(client)[1] == ("B", "served", "06:29")
    routes = plan_day(parent=rest["id"], now="07:00")["plan"]["routes"]
    assert [[stop["id"] for stop in route["stops"]] for route in routes] == [["A", "B"], ["C"]]


def test_planning_again_without_now_warns_and_publishing_it_loads_no_truck_that_has_left(
    client, published, plan_day
):
    assert "under_way" not in str(plan_day(parent=published))
    post(client, "1 departed 06:00")
    client.post(f"{N}/orders", json=[{"id": "rush", "site": "B", "date": DATE, "delivery": 3}])
    whole = plan_day(parent=published)
    assert whole["plan"]["warnings"][0]["code"] == whole["cautions"][0]["code"] == "under_way"
    client.post(f"{N}/plans/{whole['id']}/publish").raise_for_status()
    left, later = plan_day(parent=whole["id"], now="06:10")["plan"]["routes"]
    assert [stop["order"] for stop in left["stops"]] == [None] * 3
    assert ([stop["order"] for stop in later["stops"]], later["departure"]) == (["rush"], "06:10")


def test_a_plan_from_now_can_be_edited_but_not_in_its_past(client, published, plan_day):
    post(client, "1 served A 06:20")
    rest = f"{N}/plans/{plan_day(parent=published, now='06:20')['id']}"

    def moved(stop, position):
        edit = {"op": "move", "stop": stop, "route": "1", "position": position}
        return client.post(f"{rest}/edits", json={"edits": [edit], "allow_broken": True}).json()

    assert [stop["id"] for stop in moved("C", 2)["plan"]["routes"][0]["stops"]] == ["A", "C", "B"]
    assert moved("C", 2)["breaches"] == []
    assert [each["rule"] for each in moved("C", 1)["breaches"]] == [13]


@pytest.mark.parametrize(
    ("more", "field"),
    [
        ({"now": "07:00", "parent": None}, "parent"),
        ({"now": "7"}, "now"),
        ({"now": "07:00", "margin_percent": 5}, "margin_percent"),
        ({"now": "07:00", "date": "2027-01-16"}, "parent"),
        ({"missed_windows": "late"}, "missed_windows"),
    ],
)
def test_a_bad_request_from_now_names_its_field(client, published, more, field):
    reply = client.post(f"{N}/plans", json={"date": DATE, "parent": published} | more)
    assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, field)
