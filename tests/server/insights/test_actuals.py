import io
import re

import openpyxl
import pytest

from hubroute.domain.plan import Tour
from tests.domain.days import on_a_line
from tests.published import publish
from tests.running_day import event
from tests.server.firms import FIRM, RIVAL
from tests.server.walk import text_of

N = "/api/v1/networks/north"
PAGE = "/networks/north/report"
MONDAY, TUESDAY, WEDNESDAY = (f"2027-01-0{day}" for day in (4, 5, 6))
JANUARY = {"first": "2027-01-01", "last": "2027-01-31"}
ON_A_PAGE = {"from": "2027-01-01", "to": "2027-01-31"}
TONNES = ("planned_delivered", "actual_delivered", "overdue_delivered", "inferred_delivered")
SHARES = ("orders_due", "on_time", "in_full", "on_time_in_full", "inferred")


@pytest.fixture
def network_document():
    shops = [{"id": name, "km": 10 * at} for at, name in enumerate("ABCDE", start=1)]
    shops[1]["window"] = ["06:00", "07:00"]
    shops[4]["name"] = "East"
    hubs = [{"id": "H", "km": 0}, {"id": "G", "km": 500}]
    trucks = [{"id": "T", "capacity": 20, "count": 2}]
    return on_a_line(hubs, shops, trucks, day=["06:00", "20:00"], network="closed")


@pytest.fixture
def days(client, work):
    class Days:
        def order(self, date, *orders):
            names = ("site", "firm", "delivery")
            rows = [dict(zip(names, each, strict=True)) for each in orders]
            rows = [row | {"id": f"{row['site']}-{date}", "date": date} for row in rows]
            client.post(f"{N}/orders", json=rows).raise_for_status()

        def publish(self, date, **more):
            # Or a closed day's history would add predictions.
            none = [{"site": site, "date": date, "delivery": 0, "pickup": 0} for site in "ABCDE"]
            client.post(f"{N}/forecasts", json=none).raise_for_status()
            asked = {"date": date, "method": "sa", "time_limit": 0.05, **more}
            plan_id = client.post(f"{N}/plans", json=asked).raise_for_status().json()["id"]
            work()
            client.post(f"{N}/plans/{plan_id}/publish").raise_for_status()
            return plan_id

        def report(self, date, *events):
            client.post(f"{N}/days/{date}/events", json=list(events)).raise_for_status()

        def close(self, date):
            client.post(f"{N}/days/{date}/close").raise_for_status()

    return Days()


@pytest.fixture
def monday(days):
    """A gets all on time, B all too late, C half and D none. Of E nothing is said."""
    firms = (FIRM, FIRM, RIVAL, FIRM, None)
    days.order(MONDAY, *zip("ABCDE", firms, (1, 2, 3, 4, 5), strict=True))
    days.publish(MONDAY)
    days.report(
        MONDAY,
        event("1 served A 06:30", order=f"A-{MONDAY}"),
        event("1 served B 07:30", order=f"B-{MONDAY}"),
        event("1 served C 08:00", order=f"C-{MONDAY}", delivery=1.5),
        event("1 failed D 08:30", order=f"D-{MONDAY}"),
    )


def get(client, path="", **query):
    return client.get(f"{N}/report{path}", params=JANUARY | query).raise_for_status().json()


def account(client, **query):
    return get(client, **query)["currencies"][0]


def pick(row, names):
    return [row[name] for name in names]


def words(reply):
    return " ".join(re.sub(r"(?s)<svg.*?</svg>|<[^>]+>", " ", reply.text).split())


@pytest.mark.both_databases
def test_actuals_come_with_closing_and_follow_a_reopened_day(client, days, monday):
    assert pick(account(client)["totals"], TONNES + SHARES) == [None] * 9
    assert (account(client)["closed_days"], "Actuals" in get(client)["method"]) == (0, False)
    days.close(MONDAY)
    totals = account(client)["totals"]
    assert pick(totals, (*TONNES, "actual_undelivered")) == [15, 9.5, 0, 5, 5.5]
    assert pick(totals, SHARES) == [5, 0.6, 0.6, 0.4, 0.2]
    assert get(client, "/statement", firm=FIRM)["totals"][0]["actual_delivered"] == 3

    client.post(f"{N}/days/{MONDAY}/reopen").raise_for_status()
    assert account(client)["totals"]["actual_delivered"] is None
    days.report(MONDAY, event("1 served D 09:00", order=f"D-{MONDAY}"))
    days.close(MONDAY)
    assert account(client)["totals"]["actual_delivered"] == 13.5
    assert get(client, "/statement", firm=FIRM)["totals"][0]["actual_delivered"] == 7


def test_a_moved_order_counts_once_and_open_days_not_at_all(client, days, monday, sign_in):
    days.close(MONDAY)
    for date in (TUESDAY, WEDNESDAY):
        days.order(date, ("A", RIVAL, 0.25))
        days.publish(date)
        if date == TUESDAY:
            days.close(date)

    found = account(client)
    assert (found["closed_days"], [day["closed"] for day in found["days"]]) == (2, [1, 1, 0])
    assert pick(found["days"][1], TONNES + SHARES) == [5.75, 5.75, 5.5, 5.75, 1, 1, 1, 1, 1]
    assert pick(found["days"][2], TONNES + SHARES) == [None] * 9
    totals = found["totals"]
    assert pick(totals, ("delivered", *TONNES)) == [21, 20.75, 15.25, 5.5, 10.75]
    assert pick(totals, ("orders_due", "on_time_in_full")) == [6, 0.5]

    firms = get(client, "/firms")["items"]
    assert {f["firm"]: f["on_time_in_full"] for f in firms} == {FIRM: 0.333333, RIVAL: 0.5, None: 1}
    for rows in (firms, get(client, "/retailers")["items"], found["hubs"]):
        for name in (*TONNES, "tonne_km", "wtw_co2e_kg"):
            assert sum(row[name] for row in rows) == pytest.approx(totals[name])
    for firm in firms:
        assert get(client, "/statement", firm=firm["firm"] or "")["totals"] == [firm]

    manager = sign_in("viewer")
    page = words(manager.get(PAGE, params=ON_A_PAGE | {"show": "actual"}))
    assert "2 of the 3 days with a plan" in page
    assert "Nothing was reported of 2 of the 6 orders, nor of 10.75 t of the 15.25 t" in page
    assert "Not closed" in page
    which = ON_A_PAGE | {"firm": FIRM}
    outcomes = ["On time, in full", "Late, in full", "Not served", "Overdue, not reported"]
    statement = manager.get(f"{PAGE}/statement", params=which).text
    assert re.findall('class="outcome">(.*?)<', statement) == outcomes
    assert "<dt>Orders</dt><dd>3 " in statement

    def column(path, sheet, title):
        file = io.BytesIO(manager.get(f"{PAGE}{path}/export", params=which).content)
        columns = zip(*openpyxl.load_workbook(file, data_only=True)[sheet].values, strict=True)
        return next(list(cells) for head, *cells in columns if head == title)

    assert column("/statement", "Orders", "Outcome")[:4] == outcomes
    assert column("", "Days", "Actually delivered (t)") == [9.5, 5.75, None, None, 15.25]
    assert column("", "Days", "On time in full") == [0.4, 1, None, None, 0.5]


def test_some_sites_a_hub_and_a_firm_get_their_own(client, client_for, sign_in, days, monday):
    days.close(MONDAY)
    totals = account(client, site=["B", "C"])["totals"]
    assert pick(totals, TONNES + SHARES) == [5, 3.5, 0, 0, 2, 0.5, 0.5, 0, 0]
    hub = account(client_for("site", sites=["H"]))["totals"]
    assert pick(hub, TONNES + SHARES) == [15, 9.5, 0, 5, *[None] * 5]
    assert "9.5 t of 15.0 planned" in words(
        sign_in("site", sites=["H"]).get(PAGE, params=ON_A_PAGE)
    )

    firm = account(client_for("firm", firm=FIRM))
    assert pick(firm["totals"], (*TONNES, "orders_due")) == [7, 3, 0, 0, 3]
    assert [(f["name"], f["applies_to"]) for f in firm["co2e_factors"]] == [
        ("wtw_co2e_g_per_l", [])
    ]
    stranger = account(client_for("firm", firm="Other"))
    assert (stranger["closed_days"], stranger["totals"]["actual_delivered"]) == (1, 0)


def test_a_firm_is_told_the_same_whatever_became_of_others_orders(
    client, client_for, sign_in, days, monday
):
    key, user = client_for("firm", firm=FIRM), sign_in("firm", firm=FIRM)

    def told():
        days.close(MONDAY)
        paths = ("", "/retailers", "/firms", "/statement", "/export", "/statement/export")
        texts = [text_of(key.get(f"{N}/report{path}", params=JANUARY)) for path in paths]
        asked = ON_A_PAGE | {"show": "actual", "by": "retailers"}
        texts += [words(user.get(f"{PAGE}{path}", params=asked)) for path in ("", "/statement")]
        return [re.sub(r"\d{4}-\d\d-\d\dT[\d:]+Z", "", text) for text in texts], get(client)

    before, whole_before = told()
    client.post(f"{N}/days/{MONDAY}/reopen").raise_for_status()
    days.report(MONDAY, event("1 served C 08:10", order=f"C-{MONDAY}", delivery=0.2))
    days.report(MONDAY, event("1 failed E 09:00", order=f"E-{MONDAY}"))
    days.order(MONDAY, ("A", RIVAL, 7))
    after, whole_after = told()
    assert before == after
    assert whole_before != whole_after


def test_an_order_that_came_after_the_plan_counts_as_missed(client, days):
    days.order(MONDAY, ("E", None, 1))
    days.publish(MONDAY)
    days.close(MONDAY)
    days.order(TUESDAY, ("A", None, 1))
    days.publish(TUESDAY)
    days.order(TUESDAY, ("E", FIRM, 2))
    days.close(TUESDAY)

    east = get(client, "/retailers", q="east")["items"][0]
    assert pick(east, ("name", "orders_due", "in_full", "actual_undelivered")) == [
        "East",
        2,
        0.5,
        2,
    ]
    firms = {item["firm"]: item for item in get(client, "/firms")["items"]}
    assert pick(firms[None], ("actual_delivered", "on_time_in_full")) == [2, 1]
    assert pick(firms[FIRM], ("total_cost", "orders_due", "on_time_in_full")) == [0, 1, 0]
    [line] = get(client, "/statement", firm=FIRM)["items"]
    assert (line["order"], line["actual_undelivered"]) == (f"E-{TUESDAY}", 2)


def test_a_breakdown_that_was_planned_around_still_adds_up(client, days):
    days.order(MONDAY, ("A", FIRM, 1), ("C", RIVAL, 3))
    first = days.publish(MONDAY)
    days.report(MONDAY, event("1 departed 06:00"), event("1 broke_down 06:05"))
    days.publish(MONDAY, parent=first, now="06:30")
    days.close(MONDAY)
    totals, firms = account(client)["totals"], get(client, "/firms")["items"]
    assert pick(totals, ("routes", "actual_delivered", "inferred")) == [2, 4, 1]
    for name in ("transport_cost", "wtw_co2e_kg", "tonne_km", "actual_delivered"):
        assert sum(firm[name] for firm in firms) == pytest.approx(totals[name])


def test_with_no_closed_day_the_page_says_how_to_get_actuals(
    app, sign_in, put_network, network_document
):
    network_document["retailers"][0]["delivery"] = 2
    put_network("north", network_document)
    publish(app.state.context, MONDAY, tours=[Tour(0, 0, (0,), 0)])
    asked = ON_A_PAGE | {"show": "actual", "rank": "on_time_in_full"}
    page = sign_in("planner").get(PAGE, params=asked)
    assert f'href="/networks/north/days/{MONDAY}/close">close a day' in page.text
    assert "Plan against actual" not in page.text
    assert "Tonne-km 20.0" in words(page)
    assert "once a planner closes a day" in sign_in("viewer").get(PAGE, params=asked).text
