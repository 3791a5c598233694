import pytest

from tests.server.crawl import words_of
from tests.server.insights.weeks.network import MON, THU, TUE, WED, line_week

PAGE = "/networks/north/days/{}/insights/week"


@pytest.fixture
def network(network_of):
    week = line_week()
    week["hubs"][1] |= {"name": "<b>{{ 6*7 }}</b>", "storage": 0.5}
    return network_of(week)


def test_a_planner_plans_reads_and_books_a_week(network, sign_in, work):
    planner = sign_in("planner")
    assert "Stock can move on 2 lanes" in words_of(planner.get(PAGE.format(MON)))
    assert "Stop and keep the best" in words_of(planner.submit(PAGE.format(MON), days=4))
    work()
    page = planner.get(PAGE.format(WED))
    for words in (
        "saves 75.00 EUR (25.1%)",
        "A carbon price of 200 EUR a tonne would move 10 t more to rail",
        "1 order waits",
        "Over on 2 nights",
    ):
        assert words in words_of(page)
    assert "<b>{{" not in page.text
    assert "&lt;b&gt;{{ 6*7 }}" in page.text
    [week] = network.get("/weeks")["items"]
    url = f"/networks/north/weeks/{week['id']}"
    lanes = planner.get(f"{url}/map").json()["lanes"]["features"]
    assert {it["properties"]["id"]: it["properties"]["tonnes"] for it in lanes} == {
        "road": 10,
        "rail": 0,
    }
    assert "Each day has its draft" in words_of(planner.submit(f"{url}/book"))
    assert "1 order put off to Wed 13 Jan" in words_of(
        planner.get(f"/networks/north/days/{TUE}/board")
    )
    assert "Waits since Tue 12 Jan" in words_of(planner.get(f"/networks/north/days/{WED}/orders"))
    assert "Book this week" in words_of(planner.submit(f"{url}/withdraw"))


def test_a_page_that_was_left_open_books_nothing_that_has_changed(network, sign_in):
    planner, week = sign_in("planner"), network.plan()
    network.post("/receipts", [{"hub": "B", "date": TUE, "tonnes": 20}])
    page = words_of(planner.submit(f"/networks/north/weeks/{week['id']}/book"))
    assert ("changes to stock or receipts" in page, network.transfers()) == (True, [])


def test_a_week_under_way_offers_its_remaining_days(network, sign_in, set_today):
    network.publish(network.book(), MON)
    set_today(TUE)
    network.post("/orders", [{"id": "new", "site": "x", "date": WED, "delivery": 1}])
    page = sign_in("planner").get(PAGE.format(MON))
    assert "the figures have changed for Wed 13 Jan" in words_of(page)
    assert f'action="{PAGE.format(TUE)}"' in page.text
    assert f'<option value="3" selected>Thu {THU[-2:]} Jan' in page.text
    viewer = words_of(sign_in("viewer").get(PAGE.format(MON)))
    assert ("Booked" in viewer, "Undo" in viewer, "Plan the rest" in viewer) == (True, False, False)
