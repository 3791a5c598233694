"""Orders with a last date and a late cost."""

import json

import pytest

from hubroute.exports.network_book import network_workbook
from hubroute.formats.read import File, problem_from_files
from tests.domain.days import DATA
from tests.server.demand.pages.test_orders import FORM, ORDERS, form_of
from tests.server.execution.days import MON, TUE, Days
from tests.server.planning.pages.test_days import words

N = "/api/v1/networks/north"
DAY, LAST = "2027-01-15", "2027-01-18"
ORDER = {"id": "1", "site": "R1", "date": DAY, "delivery": 1}
WAITING = ORDER | {"last_date": LAST, "late_cost": 2.5}


@pytest.fixture
def client(client_for, grocer):
    return client_for("planner")


def listed(client):
    items = client.get(f"{N}/orders", params={"date": DAY}).json()["items"]
    return [(item["revision"], item["last_date"], item["late_cost"]) for item in items]


def test_a_last_date_is_stored_and_revised_like_any_field(client):
    for sent, stored in [
        (WAITING, (1, LAST, 2.5)),
        (WAITING, (1, LAST, 2.5)),
        (ORDER, (2, None, 0)),
    ]:
        assert client.post(f"{N}/orders", json=[sent]).is_success
        assert listed(client) == [stored]


def test_the_form_folds_them_away_until_they_are_used(client, sign_in):
    planner, url = sign_in("planner"), f"{FORM}?id=1"
    client.post(f"{N}/orders", json=[ORDER])
    assert 'id="waiting">' in planner.get(url).text
    opened = form_of(planner.get(url))
    refused = planner.submit(url, **opened | {"last_date": "2027-01-14"})
    assert "is before the order" in words(refused) and 'id="waiting" open>' in refused.text
    planner.submit(url, **opened | {"last_date": LAST, "late_cost": "2,5"})
    planner.submit(url, **form_of(planner.get(url)))
    assert listed(client) == [(2, LAST, 2.5)]
    assert "until Mon 18 Jan" in words(planner.get(ORDERS))


def test_an_order_that_a_closing_moves_past_its_last_date_still_opens(client, work, sign_in):
    days = Days(client, work)
    days.publish(MON)
    days.send("orders", [WAITING | {"date": MON, "last_date": MON}])
    days.close(MON)
    made = days.plan(TUE)
    document = days.get(f"plans/{made['id']}/export", format="problem")
    problem, _ = problem_from_files(File(json.dumps(document).encode(), "day.json"), {})
    assert [(str(it.last_date), it.late_cost) for it in problem.orders if it.id == "1"] == [
        (MON, 2.5)
    ]
    book = File(network_workbook(problem), "day.xlsx")
    assert problem_from_files(book, {})[0].orders == problem.orders

    planner, url = sign_in("planner"), f"{FORM}?id=1"
    saved = planner.submit(url, **form_of(planner.get(url)) | {"delivery": "2"})
    assert "The order was stored" in words(saved)


def test_a_weeks_file_is_no_network(client):
    week = (DATA / "cases/weeks/mixed-1.json").read_bytes()
    put = client.put(N, content=week, headers={"content-type": "application/json"})
    uploaded = client.post(f"{N}/tables", files={"network": ("week.json", week)})
    for reply in (put, uploaded):
        [fault] = reply.json()["errors"]
        assert "hubroute week" in fault["message"]
