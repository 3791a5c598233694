import csv
import datetime as dt
import io

import pytest
from fastapi.testclient import TestClient

from hubroute.server.core.access import OPERATOR
from hubroute.server.core.service import audit
from hubroute.server.demand.service import downloads, outlook

N = "/api/v1/networks/north"
DAY = dt.date(2027, 1, 15)  # a Friday


def on(days):
    return str(DAY + dt.timedelta(days))


def steady(site, days=range(-28, 0), **figures):
    return [{"site": site, "date": on(day), **figures} for day in days]


def post(client, what, rows):
    return client.post(f"{N}/{what}", json=rows).raise_for_status().json()


def every(client, url):
    items = []
    while url:
        page = client.get(url).raise_for_status().json()
        items, url = items + page["items"], page["next"]
    return items


def figures(client, days=0):
    return {
        (item["site"], name): (figure["tonnes"], figure["source"])
        for item in every(client, f"{N}/days/{on(days)}/board")
        for name, figure in item["figures"].items()
    }


@pytest.fixture
def plan(client, work):
    def plan(**more):
        asked = {"date": on(0), "method": "sa", "time_limit": 0.05, **more}
        url = f"{N}/plans/{post(client, 'plans', asked)['id']}"
        work()
        reply = client.get(url).json()
        assert reply["state"] == "done", reply["error"]
        return reply

    return plan


def warnings(reply):
    return {(w["code"], w["site"]): w["message"] for w in reply["plan"]["warnings"]}


def test_history_is_corrected_withdrawn_paged_and_downloaded(app, client, monkeypatch):
    rows = steady("007", range(-2, 0), delivery=1.5) + steady("R1", [-90, -1], delivery=2, pickup=0)
    assert post(client, "history?confirm=future-dates", rows) == {"stored": 4}
    post(client, "history", steady("R1", [-1], delivery=3) + steady("007", [-2], delivery=None))
    stored = [
        {"site": "007", "date": on(-1), "product": None, "delivery": 1.5, "pickup": None},
        {"site": "R1", "date": on(-90), "product": None, "delivery": 2, "pickup": 0},
        {"site": "R1", "date": on(-1), "product": None, "delivery": 3, "pickup": 0},
    ]
    assert every(client, f"{N}/history?limit=1") == stored
    assert every(client, f"{N}/history?site=R1&first={on(-5)}") == stored[2:]
    assert every(client, f"{N}/forecasts?date={on(-1)}") == []

    monkeypatch.setattr(downloads, "ROWS_AT_ONCE", 2)
    saved = client.get(f"{N}/history/export").content
    assert client.delete(f"{N}/history?first={on(-90)}&last={on(-1)}").json() == {"withdrawn": 3}
    assert every(client, f"{N}/history") == []
    client.post(f"{N}/history", files={"file": ("h.csv", saved)}).raise_for_status()
    assert every(client, f"{N}/history") == stored
    assert len(audit.read_log(app.state.context, OPERATOR, containing="history").items) == 4


def test_one_bad_row_refuses_the_batch_and_each_is_named(client):
    rows = [
        *steady("R1", [-1], delivery=1),
        *steady("R9", [-1], delivery=1),
        *steady("H1", [-1], delivery=1),
        *steady("H1", [-1], stock=1),
        *steady("R2", [-1], pickup=3_000_000),
    ]
    found = [
        (e["row"], e["field"]) for e in client.post(f"{N}/history", json=rows).json()["errors"]
    ]
    assert found == [(2, "site"), (3, "delivery"), (4, "stock"), (5, "pickup")]
    table = f"site,date,delivery\nR1,{on(-1)},1\nR9,{on(-1)},1\nR2,{on(-1)},lots\n"
    reply = client.post(f"{N}/history", files={"file": ("h.csv", table)})
    assert [error["row"] for error in reply.json()["errors"]] == [3, 4]
    assert every(client, f"{N}/history") == []


def test_a_preview_counts_corrections_doubts_the_unit_and_stores_nothing(client):
    post(client, "history", steady("R1", [-2], delivery=1))
    table = f"site,{on(-2)},{on(-1)}\nR1,9000,8000\n"
    seen = client.post(f"{N}/history/preview", files={"file": ("h.csv", table)}).json()
    assert (seen["ready"], seen["rows"], seen["corrected"], seen["delivery"]) == (True, 2, 1, 17000)
    assert "kilograms" in seen["doubts"][0]
    assert len(every(client, f"{N}/history")) == 1


def test_a_site_key_reaches_only_its_own(client, client_for):
    post(client, "history", steady("R2", delivery=7))
    post(client, "closures", [{"site": "R2", "first": on(1)}, {"first": on(2)}])
    shop = client_for("site", sites=["R1"])
    post(shop, "history", steady("R1", delivery=5))
    assert shop.post(f"{N}/history", json=steady("R2", delivery=1)).status_code == 403
    for what in ("history", "predictions"):
        assert {row["site"] for row in every(shop, f"{N}/{what}?date={on(0)}")} == {"R1"}
        text = shop.get(f"{N}/{what}/export?date={on(0)}").text
        assert "R1" in text and "R2" not in text
        assert shop.get(f"{N}/{what}?site=R2").status_code == 403
        assert shop.get(f"{N}/{what}/export?site=R2").status_code == 403
    assert [closure["site"] for closure in every(shop, f"{N}/closures")] == [None]
    assert shop.delete(f"{N}/history?first={on(-99)}&last={on(0)}").json() == {"withdrawn": 28}
    assert {row["site"] for row in every(client, f"{N}/history")} == {"R2"}


def test_each_figure_is_the_forecast_else_the_prediction_else_the_standing_one(client, plan):
    post(client, "history", steady("R1", delivery=5, pickup=1) + steady("R2", delivery=7))
    post(client, "forecasts", steady("R1", [0], delivery=6))
    found = figures(client)
    assert found["R1", "delivery"] == (6, "forecast")
    assert found["R1", "pickup"] == (1, "prediction")
    assert found["R2", "delivery"] == (7, "prediction")
    assert found["R2", "pickup"] == (6, "standing")
    [posted] = every(client, f"{N}/forecasts?date={on(0)}")
    assert (posted["delivery"], posted["pickup"]) == (6, None)
    made = plan()
    assert (made["plan"]["totals"]["delivered"], made["plan"]["totals"]["picked_up"]) == (13, 7)
    said = warnings(made)
    assert "R1 sent no pickup for this day; the predicted 1 t" in said["predicted_figure", "R1"]
    assert ("predicted_figure", "R2") in said and ("standing_figure", "R2") in said
    assert figures(client, 120)["R2", "delivery"] == (12, "standing")


def test_the_two_weeks_agree_with_the_board_and_rows_from_the_day_on_change_nothing(client):
    rows = [steady("R1", [day], delivery=5 + day % 7 + day % 3 / 4)[0] for day in range(-70, -3)]
    post(client, "history", rows)
    url = f"{N}/predictions?date={on(0)}&limit=5"
    before, board = every(client, url), figures(client)
    assert [row["date"] for row in before] == [on(day) for day in range(14)]
    assert all(row["delivery_low"] < row["delivery"] < row["delivery_high"] for row in before)
    for day in (0, 10, 11, 13):
        assert figures(client, day)["R1", "delivery"] == (before[day]["delivery"], "prediction")
    text = client.get(f"{N}/predictions/export?date={on(0)}").content.decode("utf-8-sig")
    downloaded = [float(row["delivery_high"]) for row in csv.DictReader(io.StringIO(text))]
    assert downloaded == [row["delivery_high"] for row in before]

    post(client, "history", steady("R1", range(9), delivery=30) + steady("R2", [0], delivery=1))
    assert (every(client, url), figures(client)) == (before, board)
    post(client, "history", steady("R1", [-1], delivery=30))
    assert every(client, url) != before


@pytest.mark.both_databases
def test_predictions_are_made_once_and_follow_what_another_server_stores(
    client, new_app, monkeypatch
):
    runs, predict = [], outlook.predict
    monkeypatch.setattr(outlook, "predict", lambda *given: runs.append(1) or predict(*given))
    other = TestClient(new_app(), headers=client.headers)
    post(other, "history", steady("R1", delivery=5))
    assert figures(client)["R1", "delivery"] == (5, "prediction")
    post(other, "history", steady("R1", delivery=5))
    post(other, "forecasts", steady("R2", [0], delivery=1))
    assert figures(client)["R2", "delivery"] == (1, "forecast")
    assert figures(client, 3)["R1", "delivery"] == (5, "prediction")
    assert len(runs) == 1
    post(other, "history", steady("R1", delivery=8))
    assert figures(client)["R1", "delivery"] == (8, "prediction")
    [closure] = post(other, "closures", [{"site": "R1", "first": on(0)}])["items"]
    assert figures(client)["R1", "delivery"] == (0, "closed")
    other.delete(f"{N}/closures/{closure['id']}")
    assert figures(client)["R1", "delivery"] == (8, "prediction")
    other.app.state.context.database.close()


def test_a_plan_is_stale_when_a_prediction_moves_but_not_when_it_drifts(client, plan):
    post(client, "history", steady("R1", delivery=10))
    url = f"{N}/plans/{plan()['id']}"
    post(client, "history", steady("R1", delivery=10.4))
    assert client.get(url).json()["stale"] is False
    post(client, "history", steady("R1", delivery=11))
    assert client.get(url).json()["stale"] is True
    post(client, "forecasts", steady("R1", [0], delivery=10.1))
    assert client.get(url).json()["stale"] is True


def test_closures_are_days_ranges_or_weekdays_and_bad_ones_are_named(client):
    sent = [
        {"first": on(1)},
        {"site": "R1", "first": on(4), "last": on(5), "note": "Stocktake"},
        {"site": "R1", "first": on(-99), "weekdays": ["sun"]},
    ]
    assert post(client, "closures", sent) == post(client, "closures", sent)
    assert len(every(client, f"{N}/closures?limit=2")) == 3
    post(client, "history", steady("R1", delivery=5))
    rows = every(client, f"{N}/predictions?date={on(0)}")
    assert [day for day, row in enumerate(rows) if row["closed"]] == [1, 2, 4, 5, 9]
    assert [row["delivery"] for row in rows] == [0 if row["closed"] else 5 for row in rows]
    bad = [
        {"first": on(20)},
        {"site": "R9", "first": on(0)},
        {"first": on(0), "last": on(-1)},
        {"first": on(0), "last": on(1), "weekdays": ["mon"]},
    ]
    found = [
        (e["row"], e["field"]) for e in client.post(f"{N}/closures", json=bad).json()["errors"]
    ]
    assert found == [(2, "site"), (3, "last"), (4, "weekdays")]
    misspelt = client.post(f"{N}/closures", json=[{"first": on(0), "weekdays": ["Sunday"]}])
    assert [error["field"] for error in misspelt.json()["errors"]] == ["weekdays"]
    assert len(every(client, f"{N}/closures")) == 3


def test_days_marked_as_shut_teach_the_model_nothing(client):
    post(client, "history", steady("R1", delivery=5) + steady("R1", range(-6, 0), pickup=0))
    post(client, "history", steady("R1", range(-6, 0), delivery=1))
    assert figures(client)["R1", "delivery"][0] < 3
    post(client, "closures", [{"first": on(-6), "last": on(-1)}])
    assert figures(client)["R1", "delivery"] == (5, "prediction")


def test_a_shut_retailer_is_left_out_unless_it_sends_a_forecast(client, plan):
    post(client, "closures", [{"site": site, "first": on(0)} for site in ("R1", "R2")])
    post(client, "forecasts", steady("R2", [0], delivery=3))
    made = plan()
    [[stop]] = [route["stops"] for route in made["plan"]["routes"]]
    assert (stop["id"], stop["delivery"], stop["pickup"]) == ("R2", 3, 0)
    assert {("closed_day", "R1"), ("forecast_on_closed_day", "R2")} <= set(warnings(made))
    counts = client.get(f"{N}/days/{on(0)}/board").json()["counts"]
    assert (counts["closed"], counts["reported"], counts["silent"]) == (2, 1, 3)


def test_no_route_touches_a_shut_hub_and_it_is_back_once_unmarked(client, plan):
    earlier = plan()
    [closure] = post(client, "closures", [{"site": "H1", "first": on(0)}])["items"]
    cautions = client.get(f"{N}/plans/{earlier['id']}").json()["cautions"]
    assert [caution["code"] for caution in cautions] == ["stale", "out_for_the_day"]
    made = plan()
    assert {r[end] for r in made["plan"]["routes"] for end in ("start_hub", "end_hub")} == {"H2"}
    assert (made["out"]["hubs"], made["cautions"]) == (["H1"], [])
    client.delete(f"{N}/closures/{closure['id']}")
    assert plan()["out"]["hubs"] == plan(parent=made["id"])["out"]["hubs"] == []


def test_no_truck_drives_while_the_whole_network_is_shut(client, plan):
    post(client, "closures", [{"first": on(0)}])
    empty = plan()
    assert (empty["plan"]["routes"], empty["plan"]["unserved"]) == ([], [])
    client.post(f"{N}/plans/{empty['id']}/publish").raise_for_status()
    assert client.get(f"{N}/days/{on(0)}/export?format=drivers").is_success
    post(client, "forecasts", steady("R1", [0], pickup=2))
    made = plan()["plan"]
    assert (made["routes"], [(u["id"], u["reason"]) for u in made["unserved"]]) == (
        [],
        [("R1", "no_truck")],
    )
    post(client, "forecasts", steady("H2", [0], stock=9))
    assert [route["start_hub"] for route in plan()["plan"]["routes"]] == ["H2"]
