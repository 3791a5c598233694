import datetime as dt

from hubroute.domain.closures import Closure
from hubroute.server.core.access import OPERATOR
from hubroute.server.demand.service import closures
from tests.server.crawl import Page

DATE = dt.date(2027, 1, 15)
SHUT = "Every hub is shut on this day, so no truck drives."


def test_an_order_on_a_holiday_is_not_blamed_on_the_fleet(app, planner, client, sign_in, work):
    closures.add_closures(app.state.context, OPERATOR, "north", [Closure(None, DATE, DATE)])
    api, day = "/api/v1/networks/north", f"/networks/north/days/{DATE}"
    sent = [{"site": "R1", "date": str(DATE), "delivery": 3}]
    client.post(f"{api}/forecasts", json=sent).raise_for_status()
    plan = client.post(f"{api}/plans", json={"date": str(DATE)}).headers["Location"]
    work()
    [order] = client.get(plan).json()["plan"]["unserved"]
    assert (order["reason"], order["message"]) == ("no_truck", SHUT)
    assert "The network is shut 1" in Page(planner.get(day).text).text
    client.post(f"{plan}/publish").raise_for_status()
    assert SHUT in sign_in("site", networks=["north"], sites=["R1"]).get(f"{day}/board").text


def test_the_sheets_warn_of_a_holiday_that_was_marked_after_publishing(
    app, planner, client, sign_in, work
):
    asked = {"date": str(DATE), "method": "sa", "time_limit": 0.1}
    plan = client.post("/api/v1/networks/north/plans", json=asked).headers["Location"]
    work()
    client.post(f"{plan}/publish").raise_for_status()
    closures.add_closures(app.state.context, OPERATOR, "north", [Closure(None, DATE, DATE)])
    for reader in (planner, sign_in("site", networks=["north"], sites=["H1"])):
        dispatch = Page(reader.get(f"/networks/north/days/{DATE}/dispatch").text).text
        assert f"1 route may not be able to run. {SHUT}" in dispatch
    assert SHUT in client.get(f"{plan}/export?format=drivers").text
