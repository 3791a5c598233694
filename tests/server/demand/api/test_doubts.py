import datetime as dt

import pytest
from sqlalchemy import Engine, event

from hubroute.formats.tables import large
from hubroute.server.core.limits import limits
from hubroute.server.demand.service import uploads
from tests.domain.days import DATA

N = "/api/v1/networks/north"
DAY = "2025-01-15"
REPORTED = DATA / "tables" / "reported"


@pytest.fixture
def network_document(network_document):
    shops = [{"id": "Alder", "delivery": 3}, {"id": "Birch"}]
    network_document["retailers"] = [{"lat": 18.5, "lon": 99} | shop for shop in shops]
    del network_document["hubs"][1]["stock"]
    return network_document  # with two trucks of 40 t


def send(client, route, table, **options):
    data = table if isinstance(table, str) else table.read_bytes()
    return client.post(f"{N}/{route}", files={"file": ("f.csv", data)}, params=options)


def post(client, route, site, date=DAY, **figures):
    rows = [{"site": site, "date": date, **figures}]
    return client.post(f"{N}/{route}", json=rows).raise_for_status().json()


def stored(client, route, date="2027-01-04"):
    query = {"date": date} if route == "forecasts" else {"first": date, "last": date}
    return [row["delivery"] for row in client.get(f"{N}/{route}", params=query).json()["items"]]


def ways(question):
    return {choice["option"]: choice["value"] for choice in question["choices"][::-1]}


@pytest.mark.parametrize("route", ["forecasts", "history"])
def test_order_lines_are_stored_with_a_warning_or_added_up_on_request(client, route):
    equal, differ = REPORTED / "order-lines-equal.csv", REPORTED / "order-lines-differ.csv"
    refused = send(client, route, differ)
    assert refused.status_code == 422 and "repeats=add" in refused.json()["detail"]
    assert [(e["row"], e["field"]) for e in refused.json()["errors"]] == [(3, "delivery")]
    assert stored(client, route) == []
    seen = send(client, f"{route}/preview", equal).json()
    reply = send(client, route, equal).json()
    assert (reply["stored"], stored(client, route), seen["ready"]) == (6, [2], True)
    assert reply["warnings"] == seen["warnings"]
    assert ways(reply["warnings"][0]) == {"repeats": "add"}
    for table in (equal, differ):
        post(client, route, "Alder", "2027-01-04", delivery=1)
        reply = send(client, route, table, repeats="add", confirm="future-dates").json()
        assert stored(client, route) == [6] and "warnings" not in reply
    lines = [{"site": "Alder", "date": DAY, "delivery": t} for t in (2, 2, 1)]
    assert client.post(f"{N}/{route}", json=lines[:2]).json()["warnings"][0]["option"] == "repeats"
    assert client.post(f"{N}/{route}", json=lines).status_code == 422
    assert client.post(f"{N}/{route}?repeats=add", json=lines).json()["stored"] == 1
    assert stored(client, route, DAY) == [5]


@pytest.mark.parametrize("route", ["forecasts", "history"])
@pytest.mark.parametrize(
    ("site", "reason"),
    [("Alder", "933 times its standing 3 t"), ("Birch", "more than any truck holds (40 t)")],
)
def test_2800_t_for_a_small_shop_is_stored_with_a_warning(client, route, site, reason):
    assert post(client, route, site, delivery=2.8) == {"stored": 1}
    [warning] = post(client, route, site, delivery=2800)["warnings"]
    assert f"2,800 t, is {reason}" in warning["message"]
    assert (ways(warning), stored(client, route, DAY)) == ({"confirm": "large-figures"}, [2800])
    assert post(client, f"{route}?confirm=large-figures", site, delivery=2800) == {"stored": 1}
    # Yesterday's slip does not excuse today's.
    assert "warnings" in post(client, route, site, "2025-01-16", delivery=2800)


def test_a_stock_is_judged_by_its_standing_figure_or_else_by_the_fleet(client):
    assert post(client, "forecasts", "H2", stock=900) == {"stored": 1}
    for hub, reason in (("H1", "its standing 80 t"), ("H2", "100 days' loads for the whole fleet")):
        assert reason in post(client, "forecasts", hub, stock=90_000)["warnings"][0]["message"]
    assert client.get(f"{N}/days/{DAY}/board").json()["counts"]["suspect"] == 2


@pytest.mark.both_databases
def test_a_shop_with_no_standing_figure_is_judged_by_its_history(client):
    post(client, "history", "Birch", "2025-01-10", delivery=0.03)
    [warning] = post(client, "forecasts", "Birch", delivery=28)["warnings"]
    assert "933 times its usual 0.03 t" in warning["message"]


def test_a_shop_is_not_told_what_the_trucks_hold(client, client_for):
    [warning] = post(client_for("site", sites=["Birch"]), "forecasts", "Birch", pickup=41)[
        "warnings"
    ]
    assert "more than any truck holds." in warning["message"]


@pytest.mark.parametrize("route", ["forecasts", "history"])
@pytest.mark.parametrize(
    "table",
    [
        f"site,date,delivery\nAlder,{DAY},2800\nBirch,{DAY},900",
        f"site,{DAY}\nAlder,2800\nBirch,900",
    ],
)
def test_a_file_in_kilograms_is_offered_its_unit(client, route, table):
    [warning] = send(client, route, table).json()["warnings"]
    first = warning["choices"][0]
    assert "warnings" not in send(client, route, table, **{first["option"]: first["value"]}).json()
    assert stored(client, route, DAY) == [2.8, 0.9]


def test_history_dated_next_year_is_stored_with_a_warning_or_left_out(client):
    ahead = str(dt.date.today() + dt.timedelta(365))
    table = f"site,date,delivery\nAlder,{DAY},3\nAlder,{ahead},2"
    assert send(client, "history", table, confirm="past-only").json()["stored"] == 1
    assert stored(client, "history", ahead) == []
    for reply in (
        send(client, "history", table).json(),
        post(client, "history", "Alder", ahead, delivery=2),
    ):
        assert "has not come yet" in reply["warnings"][0]["message"]
    assert stored(client, "history", ahead) == [2]
    assert post(client, "forecasts", "Alder", ahead, delivery=2) == {"stored": 1}


def test_an_unknown_heading_over_the_sites_is_offered_as_the_site(client):
    table = REPORTED / "history-unknown-site-heading.csv"
    assert "column=A=site" in send(client, "history", table).json()["detail"]
    [question] = send(client, "history/preview", table).json()["questions"]
    assert send(client, "history", table, **ways(question)).json()["stored"] == 6
    assert stored(client, "history", "2027-01-13") == [4, 2]


@pytest.mark.parametrize("large_bytes", [0, 10**6])
def test_the_many_rows_of_a_shop_that_has_closed_can_be_left_out(client, monkeypatch, large_bytes):
    monkeypatch.setattr(large, "LARGE_BYTES", large_bytes)
    days = [dt.date(2025, 1, 1) + dt.timedelta(n) for n in range(200)]
    table = "site,date,delivery\n" + "".join(f"Alder,{day},3\nGone,{day},1\n" for day in days)
    seen = send(client, "history/preview", table).json()
    assert [(e["row"], e["column"]) for e in seen["errors"]] == [(n, "A") for n in range(3, 402, 2)]
    reply = send(client, "history", table, **ways(*seen["questions"])).json()
    assert reply["stored"] == 200 and '"Gone"' in reply["notes"][0]


@pytest.mark.both_databases
def test_a_table_of_history_may_hold_more_rows_than_one_of_forecasts(
    client, network_document, monkeypatch
):
    sites = [f"S{n}" for n in range(1400)]
    shops = [{"id": site, "lat": 18.5, "lon": 99} for site in sites]
    client.put(N, json=network_document | {"retailers": shops}).raise_for_status()
    days = [dt.date(2024, 1, 1) + dt.timedelta(n) for n in range(366)]
    lines = [["site", *days]] + [
        [s, *((n + d) % 9 for d in range(366))] for n, s in enumerate(sites)
    ]
    table = "\n".join(",".join(map(str, line)) for line in lines)
    assert "HUBROUTE_MAX_FORECAST_ROWS" in send(client, "forecasts", table).json()["detail"]
    assert send(client, "history", table).json()["stored"] == 1400 * 366
    for n in (0, 499, 500, 1399):
        items = client.get(f"{N}/history?site=S{n}").json()["items"]
        assert [row["delivery"] for row in items] == lines[n + 1][1:]
    try:
        for variable in ("HUBROUTE_MAX_FORECAST_ROWS", "HUBROUTE_MAX_HISTORY_ROWS"):
            monkeypatch.setenv(variable, "1000")
            limits.cache_clear()
            refused = send(client, "history", table)
            assert refused.status_code == 413 and variable in refused.json()["detail"]
    finally:
        limits.cache_clear()


@pytest.mark.both_databases
def test_a_single_post_is_judged_and_stored_in_one_short_transaction(client, client_for):
    post(client, "forecasts", "Alder", "2025-01-14", delivery=4)
    post(client_for("planner"), "forecasts", "Alder", delivery=5)
    seen = []

    def note(connection, cursor, statement, *_):
        if "forecast" in statement or "FROM networks \nWHERE networks.id" in statement:
            seen.append((connection, statement))

    event.listen(Engine, "before_cursor_execute", note)
    try:
        large, replacing = post(client, "forecasts", "Alder", delivery=40)["warnings"]
    finally:
        event.remove(Engine, "before_cursor_execute", note)
    assert "10 times its usual 4 t" in large["message"] and "(5 t, sent by" in replacing["message"]
    [connection] = {connection for connection, _ in seen}
    assert len(seen) == {"postgresql": 3, "sqlite": 6}[connection.dialect.name]


@pytest.mark.both_databases
def test_a_few_rows_and_many_get_the_same_warnings(client, client_for, monkeypatch):
    def warnings(date):
        rows = [
            {"site": site, "date": date, "delivery": 2, "pickup": 1} for site in ("Birch", "Alder")
        ]
        other.post(f"{N}/forecasts", json=[*rows, rows[0] | {"firm": "A"}]).raise_for_status()
        post(other, "forecasts", "Alder", date, pickup=None)
        rows = [rows[0] | {"delivery": None}, rows[1] | {"delivery": 3000}, rows[0] | {"firm": "B"}]
        reply = client.post(f"{N}/forecasts", json=rows).json()
        return [each["message"].replace(date, "") for each in reply["warnings"]]

    other = client_for("planner")
    few = warnings("2025-03-01")
    monkeypatch.setattr(uploads, "FEW_ROWS", 0)
    assert warnings(DAY) == few
    assert len(few) == 2 and few[1].count("sent by") == 3 and "more" not in few[1]
