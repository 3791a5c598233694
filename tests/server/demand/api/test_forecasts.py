import pytest

URL = "/api/v1/networks/north/forecasts"
DAY = "2027-01-15"


def post(client, *rows):
    return client.post(URL, json=[{"date": DAY} | row for row in rows])


def current(client):
    items = client.get(URL, params={"date": DAY}).json()["items"]
    return {item["site"]: (item["delivery"], item["pickup"], item["stock"]) for item in items}


@pytest.mark.both_databases
def test_a_row_sets_only_the_figures_that_it_gives(client):
    reply = post(client, {"site": "R1", "delivery": 5, "pickup": 2}, {"site": "H1", "stock": 9.5})
    assert (reply.status_code, reply.json()) == (200, {"stored": 2})
    post(client, {"site": "R1", "delivery": 0})
    assert current(client) == {"H1": (None, None, 9.5), "R1": (0, 2, None)}
    post(client, {"site": "R1", "pickup": None}, {"site": "H1", "stock": None})
    assert current(client) == {"R1": (0, None, None)}


@pytest.mark.parametrize(
    ("row", "field"),
    [
        ({"site": "R9", "delivery": 1}, "site"),
        ({"site": "R2", "stock": 1}, "stock"),
        ({"site": "H1", "pickup": 1}, "pickup"),
        ({"site": "R1", "delivery": 6}, "delivery"),
        ({"site": "R2", "delivery": -1}, "delivery"),
        ({"site": "R2", "delivery": 1, "date": "15/01/2027"}, "date"),
    ],
)
@pytest.mark.both_databases
def test_one_bad_row_refuses_the_batch(client, row, field):
    reply = post(client, {"site": "R1", "delivery": 5}, row)
    assert reply.status_code == 422
    assert [(error["row"], error["field"]) for error in reply.json()["errors"]] == [(2, field)]
    assert current(client) == {}


def test_a_blank_cell_changes_nothing(client):
    post(client, {"site": "007", "delivery": 5, "pickup": 2})
    table = f"site,date,delivery,pickup\n007,{DAY},,3\n"
    assert client.post(URL, files={"file": ("f.csv", table)}).json() == {"stored": 1}
    assert current(client) == {"007": (5, 3, None)}


def test_an_ambiguous_date_is_refused_until_an_option_settles_it(client):
    files = {"file": ("f.csv", "site,date,delivery\nR1,03/04/2027,3\n")}
    assert client.post(URL, files=files).status_code == 422
    assert client.post(URL, files=files, params={"date_order": "dmy"}).status_code == 200
    assert len(client.get(URL, params={"date": "2027-04-03"}).json()["items"]) == 1


def test_a_form_without_its_file_is_refused(client):
    broken = {"content": b"x", "headers": {"Content-Type": "multipart/form-data"}}
    for request in ({"files": {"table": ("f.csv", "x")}}, broken):
        assert client.post(URL, **request).json()["errors"][0]["field"] == "file"


@pytest.mark.both_databases
def test_paging_gives_every_site_once_and_whole(client):
    post(client, *({"site": s, "delivery": 1, "pickup": 2} for s in ("R1", "R2", "007")))
    url, seen = f"{URL}?date={DAY}&limit=1", []
    while url:
        page = client.get(url).json()
        seen += [(item["site"], item["delivery"], item["pickup"]) for item in page["items"]]
        url = page["next"]
    assert seen == [("007", 1, 2), ("R1", 1, 2), ("R2", 1, 2)]


def test_replacing_the_network_changes_no_forecast(client, network_document):
    post(client, {"site": "R1", "delivery": 5})
    network_document["retailers"].pop(0)
    client.put("/api/v1/networks/north", json=network_document).raise_for_status()
    assert current(client) == {"R1": (5, None, None)}


@pytest.mark.parametrize("query", ["", "?date=0", "?date=2027-02-30"])
def test_reading_needs_a_real_date(client, query):
    assert client.get(URL + query).json()["errors"][0]["field"] == "date"


def test_one_refusal_names_malformed_cells_and_unknown_sites_together(client):
    rows = [("R1", "lots"), ("R9", 1), ("R2", 2), ("R8", -1), ("H1", 1)]
    table = "site,date,delivery\n" + "".join(f"{site},{DAY},{t}\n" for site, t in rows)
    as_json = post(client, *({"site": site, "delivery": t} for site, t in rows))
    as_table = client.post(URL, files={"file": ("f.csv", table)})
    for reply, headings in ((as_json, 0), (as_table, 1)):
        faults = [(error["row"] - headings, error["field"]) for error in reply.json()["errors"]]
        assert faults == [
            (1, "delivery"),
            (2, "site"),
            (4, "delivery"),
            (4, "site"),
            (5, "delivery"),
        ]
    assert current(client) == {}


def test_an_upload_says_what_was_skipped(client):
    table = f"site,date,delivery\nR1,{DAY},3\nR2,{DAY},4\nTotal,,7\n"
    reply = client.post(URL, files={"file": ("f.csv", table)}).json()
    assert reply["stored"] == 2
    assert "total" in " ".join(reply["notes"]).lower()


@pytest.mark.both_databases
def test_revisions_say_who_sent_each_figure_and_when(client, client_for):
    post(client, {"site": "R1", "delivery": 5, "pickup": 2}, {"site": "R2", "delivery": 1})
    post(client_for("site", sites=["R1"]), {"site": "R1", "delivery": None})
    url, seen = f"{URL}/revisions?date={DAY}&site=R1&limit=1", []
    while url:
        page = client.get(url).json()
        seen, url = seen + page["items"], page["next"]
    assert [(row["figure"], row["tonnes"], row["sender"].split()[0]) for row in seen] == [
        ("delivery", None, "site"),
        ("pickup", 2, "planner"),
        ("delivery", 5, "planner"),
    ]
    assert seen[0]["received_at"] > seen[1]["received_at"]


def test_a_figure_that_would_keep_its_day_from_being_planned_is_refused(client, network_document):
    network_document["settings"]["split_oversize"] = True
    client.put("/api/v1/networks/north", json=network_document).raise_for_status()
    absurd, stock = {"site": "R1", "delivery": 800_000.001}, {"site": "H1", "stock": 9_000_000}
    table = f"site,date,delivery\nR1,{DAY},900000\nR2,{DAY},lots\n"
    replies = [
        post(client, stock, absurd),
        post(client, absurd, {"site": "R2", "pickup": "lots"}),
        client.post(URL, files={"file": ("f.csv", table)}),
    ]
    assert [[e["row"] for e in r.json()["errors"]] for r in replies] == [[2], [1, 2], [2, 3]]
    assert all("20,000 visits" in reply.json()["detail"] for reply in replies)
    assert current(client) == {}
    assert post(client, stock, absurd | {"delivery": 800_000}).is_success


def test_a_table_sent_as_the_body_is_told_where_it_goes(client):
    reply = client.post(URL, content="site,delivery\nR1,1", headers={"Content-Type": "text/csv"})
    assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, "file")


def test_forecasts_that_together_split_into_too_many_visits_are_not_planned(
    client, network_document
):
    network_document["settings"]["split_oversize"] = True
    client.put("/api/v1/networks/north", json=network_document).raise_for_status()
    post(client, *({"site": s, "delivery": 500_000} for s in ("R1", "R2"))).raise_for_status()
    reply = client.post("/api/v1/networks/north/plans", json={"date": DAY})
    assert reply.json()["errors"][0]["field"] == "split_oversize"


def test_a_post_does_not_read_the_network_again(client, monkeypatch):
    post(client, {"site": "R1", "delivery": 5})
    monkeypatch.delattr("hubroute.server.networks.store.networks.document")
    assert post(client, {"site": "R1", "delivery": 6}).is_success
