import html
import json
import re
from functools import partial

import pytest

from hubroute.formats.problem import problem_to_json
from hubroute.server.core.access import OPERATOR
from hubroute.server.networks.service import networks
from tests.server.planning.pages.test_days import words

SETUP = "/networks/north/setup"
HUBS = ("file", ("hubs.csv", "id,lat,lon\nH,18.7,98.9\n"))
SHOPS = ("file", ("a.csv", "id,lat,lon\nA,18.5,99\n"))
TRUCKS = ("file", ("b.csv", "id,capacity\nT,8\n"))


@pytest.fixture
def stored(app):
    return lambda network_id="north": problem_to_json(
        networks.get_network(app.state.context, OPERATOR, network_id).problem
    )


def open_form(browser, **query):
    """Returns a function that sends the form as it was shown, with some fields changed."""
    reply = browser.get(f"{SETUP}/item", params=query)
    form = reply.text[reply.text.index('id="item-form"') :]
    fields = {n: html.unescape(v) for n, v in re.findall(r'name="(\w+)" value="(.*?)"', form)}
    del fields["csrf"]
    return lambda **changes: browser.submit(str(reply.url), **fields | changes)


def test_three_tables_become_a_network_once_each_is_known_and_it_has_a_name(planner, stored):
    def send(files, **choices):
        return planner.submit("/setup", files=files, choices=json.dumps(choices), store="1")

    assert "Now add a table of retailers and one of trucks" in words(send([HUBS]))
    assert "Two files hold the same thing" in words(send([HUBS, HUBS]))
    files, choices = [HUBS, SHOPS, TRUCKS], {"file:1": "retailers", "zone": "Asia/Bangkok"}
    assert "Say what each file holds" in words(send(files))
    assert "Give the network a name" in words(send(files, **choices))
    assert "“north” already" in words(send(files, **choices, **{"basic:name": "North"}))
    assert stored()["name"] == "Lanna"
    send(files, **choices, **{"basic:name": "ภาคใต้ 2/ก", "basic:cost_per_km": "0,6"})
    settings = stored("ภาคใต้-2-ก")["settings"]
    assert (settings["timezone"], settings["cost_per_km"]) == ("Asia/Bangkok", 0.6)


def test_json_is_taken_too(planner, stored, network_document):
    planner.submit("/setup", files=[("file", ("n.json", json.dumps(network_document)))], store="1")
    assert stored("lanna") == stored("north")


def test_an_upload_is_not_saved_over_a_change_made_since_its_preview(planner, stored):
    url, sent = "/networks/north/upload", {"files": [TRUCKS]}
    assert "Capacity (t) 1 changed T 40 → 8" in words(planner.submit(url, **sent))
    open_form(planner, part="trucks", id="T")(count="9")
    assert "Someone else has changed" in words(planner.submit(url, **sent, store="1", version="1"))
    assert stored()["trucks"][0]["count"] == 9
    planner.submit(url, **sent, store="1", version="2")
    assert stored()["trucks"] == [{"id": "T", "capacity": 8, "count": 1}]


def test_a_site_with_an_awkward_id_is_added_changed_and_removed(planner, stored):
    before, name = stored(), '<b>x</b> a/b?#"{{ 6*7 }}'
    added = open_form(planner, part="retailers")(id=name, name="=1+1", lat="18,4", lon="99")
    assert f"Retailer {name} was saved" in words(added)
    assert "<b>" not in added.text
    open_form(planner, part="retailers", id=name)(delivery="750 kg", window="8:00-12:00")
    shop = stored()["retailers"][-1]
    assert (shop["id"], shop["lat"], shop["delivery"], shop["window"]) == (
        name,
        18.4,
        0.75,
        ["08:00", "12:00"],
    )
    open_form(planner, part="retailers", id=name)(remove="")
    assert stored() == before


def test_every_bad_field_is_named_at_once(planner, stored):
    before = stored()
    seen = words(open_form(planner, part="retailers")(id="H1", lat="north", lon="99", pickup="-1"))
    for says in ("in use already", '"north" is not a coordinate', "cannot be negative"):
        assert says in seen
    assert stored() == before


def test_two_editors_merge_on_different_items_and_are_stopped_on_the_same(planner, stored):
    first, other, same = (open_form(planner, part="retailers", id=n) for n in ("R1", "R2", "R1"))
    first(delivery="1")
    other(delivery="2")
    seen = words(same(delivery="3"))
    assert "Someone else has changed this" in seen
    assert "You had: 3" in seen
    assert [shop["delivery"] for shop in stored()["retailers"]] == [1, 2, 0]


def test_rates_change_and_blank_driving_hours_are_no_limit(planner, stored):
    before = stored()["settings"]
    open_form(planner)(cost_per_km="1.255", driving_hours="", network="closed")
    assert stored()["settings"] == before | {
        "cost_per_km": 1.255,
        "driving_hours": None,
        "network": "closed",
    }


def test_matrices_follow_the_ids_and_a_site_without_a_row_is_refused(
    planner, put_network, stored, network_document
):
    matrix = [[10 * a + b for b in range(5)] for a in range(5)]
    put_network("north", network_document | {"distances_km": matrix})
    open_form(planner, part="hubs", id="H1")(remove="")
    open_form(planner, part="retailers", id="R2")(remove="")
    assert stored()["distances_km"] == [[11, 12, 14], [21, 22, 24], [41, 42, 44]]
    assert "X has no row in the table of distances" in words(
        open_form(planner, part="hubs")(id="X")
    )


def test_a_hub_that_is_needed_cannot_be_removed(planner):
    open_form(planner, part="trucks", id="T")(start_hub="H1")
    assert "Trucks start at this hub" in words(open_form(planner, part="hubs", id="H1")(remove=""))
    open_form(planner, part="hubs", id="H2")(remove="")
    assert "the only hub" in words(open_form(planner, part="hubs", id="H1")(remove=""))


def test_a_long_list_is_paged_searched_and_opens_at_an_item(planner, put_network, large_document):
    put_network("north", large_document)
    last = large_document["retailers"][-1]["id"]
    assert "1–100 of 400" in words(planner.get(SETUP))
    assert "301–400 of 400" in words(planner.get(SETUP, params={"id": last}))
    assert (
        planner.get(SETUP, params={"q": last.lower()}).text.count("/item?part=retailers&amp;id=")
        == 1
    )


def test_a_viewer_reads_but_cannot_change(planner, sign_in):
    viewer = sign_in("viewer")
    assert "Add a retailer" not in words(viewer.get(SETUP))
    assert open_form(viewer, part="trucks", id="T")(count="5").status_code == 403
    assert viewer.submit("/setup", files=[HUBS]).status_code == 403


@pytest.mark.parametrize(
    ("part", "item_id", "field"), [("trucks", "T", "capacity"), ("retailers", "R1", "delivery")]
)
def test_a_form_asks_once_about_a_weight_that_looks_like_kg(planner, stored, part, item_id, field):
    before, send = stored(), open_form(planner, part=part, id=item_id)
    seen = words(send(**{field: "2800"}))
    assert "If you meant kilograms, type 2800 kg" in seen and "table of its own" not in seen
    assert stored() == before
    send(**{field: "2800"}, answer="confirm=large-weight")
    assert stored()[part][0][field] == 2800
    assert "was saved" in words(open_form(planner, part=part, id=item_id)())


def test_a_form_keeps_its_answer_about_legs_while_it_asks_about_a_weight(
    planner, stored, put_network, network_document
):
    put_network("north", network_document | {"distances_km": [[50] * 5] * 5})
    send = partial(open_form(planner, part="retailers"), id="N", lat="18.4", lon="99", pickup="900")
    asked = send(answer="confirm=estimate-new").text
    [earlier] = re.findall(r'name="earlier_answer" value="(.*?)"', asked)
    send(earlier_answer=earlier, answer="confirm=large-weight")
    assert (stored()["retailers"][-1]["pickup"], stored()["estimated_sites"]) == (900, ["N"])


def test_doubtful_json_is_asked_about_but_not_shown_as_a_table(planner, network_document):
    document = network_document | {"trucks": [{"id": "T", "capacity": 1400}]}
    seen = words(planner.submit("/setup", files=[("file", ("n.json", json.dumps(document)))]))
    assert "truck T holds 1,400 t" in seen and "rows from n.json" not in seen
