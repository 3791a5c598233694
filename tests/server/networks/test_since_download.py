"""Uploading a workbook that was downloaded before someone else's change."""

import json
from pathlib import Path

import pytest

from hubroute.formats.problem import problem_from_json
from hubroute.formats.workbook_stamp import STAMP_SHEET, Stamp, read_stamp, stamp_rows
from hubroute.server.core.access import Caller
from hubroute.server.networks.service import networks
from tests.server.networks.workbooks import edited
from tests.server.planning.pages.test_days import words

N = "/api/v1/networks/north"
MY_EDIT = ("Retailers", "R2", "Delivery (t)", 13)


@pytest.fixture
def change(app, client):
    """`change("nok", R1={"delivery": 11})` saves a version in that name. None removes an item."""

    def change(who, settings=None, more=None, **items):
        document = client.get(N).json() | (more or {})
        document["settings"] |= settings or {}
        for part in ("hubs", "retailers", "trucks"):
            kept = (item for item in document[part] if items.get(item["id"], {}) is not None)
            document[part] = [item | items.get(item["id"], {}) for item in kept]
        caller = Caller(who, who, "planner")
        networks.put_network(app.state.context, caller, "north", problem_from_json(document))

    return change


@pytest.fixture
def book(client):
    return client.get(f"{N}/workbook").content


def send(client, book, to="tables", url=N, **query):
    return client.post(f"{url}/{to}", files={"network": ("n.xlsx", book)}, params=query)


def flat(groups):
    return [(i["id"], g["field"], i["old"], i["new"], i["by"]) for g in groups for i in g["items"]]


def deliveries(client):
    return [shop["delivery"] for shop in client.get(N).json()["retailers"]]


@pytest.mark.both_databases
def test_the_api_says_who_changed_what_and_goes_on(client, book, change):
    change("nok", R1={"delivery": 11}, R2={"delivery": 13})
    change("som", settings={"speed_kmh": 50})
    change("nok", H1={"stock": 70})
    reply = send(client, edited(book, MY_EDIT)).json()
    since, [warning] = reply["since_download"], reply["warnings"]
    assert (since["version"], [e["by"] for e in since["editors"]]) == (1, ["nok", "som", "nok"])
    assert flat(since["undone"]) == [
        (None, "speed_kmh", 60, 50, "som"),
        ("H1", "stock", 80, 70, "nok"),
        ("R1", "delivery", 10, 11, "nok"),
    ]
    assert flat(since["kept"]) == [("R2", "delivery", 12, 13, "nok")]
    assert "nok and som changed the network. The upload undoes 3" in warning["message"]
    assert warning["option"] == "others_changes"
    assert [choice["value"] for choice in warning["choices"]] == ["keep", "undo"]
    assert (reply["version"], deliveries(client)) == (5, [10, 13, 0])


def test_keeping_theirs_saves_only_mine_however_often_the_workbook_is_sent(client, book, change):
    change("nok", R1={"delivery": 11, "pickup": 5}, R2={"pickup": 7})
    mine = edited(book, MY_EDIT, ("Retailers", "R1", "Pickup (t)", 1))
    reply = send(client, mine, others_changes="keep").json()
    assert reply["warnings"] == []
    assert flat(reply["since_download"]["undone"]) == [("R1", "pickup", 4, 5, "nok")]
    shops = client.get(N).json()["retailers"]
    assert [(shop["delivery"], shop["pickup"]) for shop in shops[:2]] == [(11, 1), (13, 7)]

    # Putting my own figure back is my change, though it equals what I downloaded.
    reply = send(client, edited(mine, (*MY_EDIT[:3], 12)), others_changes="keep").json()
    assert flat(reply["differences"]) == [("R2", "delivery", 13, 12, None)]
    assert deliveries(client) == [11, 12, 0]


def test_my_earlier_upload_of_this_workbook_is_no_warning_but_a_colleagues_is(
    client, client_for, book
):
    send(client, edited(book, MY_EDIT))
    reply = send(client, edited(book, (*MY_EDIT[:3], 14))).json()
    assert (reply["since_download"], reply["warnings"]) == (None, [])
    [warning] = send(client_for("planner"), book, "tables/preview").json()["warnings"]
    assert "Retailer R2, Delivery (t): 12 → 14" in warning["message"]


def test_changes_that_do_not_fit_together_are_not_merged(client, book, change):
    change("nok", H2=None)
    mine = edited(book, ("Trucks", "T", "Start hub", "H2"))
    [warning] = send(client, mine, "tables/preview").json()["warnings"]
    assert [choice["value"] for choice in warning["choices"]] == ["undo"]
    refused = send(client, mine, others_changes="keep")
    assert (refused.status_code, client.get(N).headers["ETag"]) == (422, '"2"')
    assert '"H2" is not a hub' in refused.json()["detail"]


def test_a_shop_that_they_moved_is_not_doubted_as_my_move(client, change):
    change("nok", more={"distances_km": [[30.0 * (a != b) for b in range(5)] for a in range(5)]})
    mine = edited(client.get(f"{N}/workbook").content, MY_EDIT)
    change("nok", R1={"lat": 18.5}, more={"moved_sites": ["R1"]})
    assert send(client, mine, others_changes="keep").json()["warnings"] == []
    saved = client.get(N).json()
    assert (saved["retailers"][0]["lat"], saved["moved_sites"]) == (18.5, ["R1"])
    assert deliveries(client) == [10, 13, 0]


def test_files_that_name_no_version_cannot_promise_to_keep(client):
    files = {"trucks": ("t.csv", "id,capacity\nT,8\n")}
    refused = client.post(f"{N}/tables?others_changes=keep", files=files)
    assert (refused.status_code, client.get(N).headers["ETag"]) == (422, '"1"')


def test_a_workbook_from_elsewhere_is_doubted_unless_it_makes_a_new_network(client, book):
    south = "/api/v1/networks/south"
    assert send(client, book, url=south).json()["warnings"] == []
    [warning] = send(client, book, url=south).json()["warnings"]
    assert 'of another network, "north"' in warning["message"]
    answer = {warning["option"]: warning["choices"][0]["value"]}
    assert send(client, book, url=south, **answer).json()["warnings"] == []

    stamp = "network_id=north&version=1&saved=then&download_id=1"
    [warning] = send(client, restamped(book, stamp)).json()["warnings"]
    assert "another server" in warning["message"]
    assert send(client, restamped(book, "typed over")).json()["warnings"] == []


def restamped(book, text):
    [(heading,), (was,)] = stamp_rows(read_stamp(book))
    return edited(book, (STAMP_SHEET, was, heading, text))


def test_the_page_asks_and_asks_again_after_a_further_change(client, sign_in, book, change):
    planner, files = sign_in("planner"), [("file", ("n.xlsx", edited(book, MY_EDIT)))]

    def store(version, **choices):
        sent = {"store": "1", "version": version, "choices": json.dumps(choices)}
        return words(planner.submit("/networks/north/upload", files=files, **sent))

    change("nok", R1={"delivery": 11})
    asked = store("2")
    assert "Saving would undo 1 change" in asked
    assert "Retailers: Delivery (t) 1 changed R1 10 → 11" in asked
    assert "Changed by nok" in asked
    assert ("Save changes" in asked, deliveries(client)) == (False, [11, 12, 0])
    change("som", H1={"stock": 70})
    asked = store("3", **{"others:2": "undo"})
    assert "Saving would undo 2 changes" in asked
    assert "H1 80 → 70 by som" in asked
    assert "Saved." in store("3", **{"others:3": "keep"})
    assert (deliveries(client), client.get(N).json()["hubs"][0]["stock"]) == ([11, 13, 0], 70)


@pytest.mark.parametrize("extension", ["xlsx", "ods", "xls"])
def test_the_stamp_is_read_after_libreoffice_has_saved_the_workbook(extension):
    data = (Path(__file__).parent / "saved-by-libreoffice" / f"north.{extension}").read_bytes()
    assert read_stamp(data) == Stamp("ภาค เหนือ", 7, "2027-01-15T06:00:00.123456+00:00", "0012e5")
