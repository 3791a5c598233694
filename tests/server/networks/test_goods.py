"""Products, units, skills and standing orders, through a network's forms and uploads."""

import pytest

from hubroute.formats.problem import problem_from_json
from hubroute.server.networks.service.slips import slips
from tests.server.networks.test_fields import inputs_of
from tests.server.networks.workbooks import edited
from tests.server.planning.pages.test_days import words

N, SETUP = "/api/v1/networks/north", "/networks/north/setup"
ORDERS = [
    {"id": "007", "site": "R1", "firm": "acme", "product": "ice", "delivery": 1, "priority": 0},
    {"id": "007", "site": "R2", "firm": "zeta", "product": "ice", "delivery_units": {"cages": 2}},
]


@pytest.fixture
def grocer(network_document):
    for hub in network_document["hubs"]:
        del hub["stock"]
    network_document["hubs"][0]["stocks"] = {"ice": 5, "tea": 0}
    network_document["trucks"][0] |= {"limits": {"cages": 30}, "skills": ["reefer"]}
    products = [{"id": "ice", "needs": ["reefer"]}, {"id": "tea"}]
    return network_document | {"products": products, "orders": ORDERS}


@pytest.fixture
def stored(client, grocer):
    client.put(N, json=grocer).raise_for_status()
    return lambda: client.get(N).json()


def open_form(browser, part, item_id=None):
    reply = browser.get(
        f"{SETUP}/item", params={"part": part} | ({"id": item_id} if item_id else {})
    )
    shown = inputs_of(reply.text)
    return lambda changes: browser.submit(str(reply.url), **shown | changes)


def upload(client, to="tables", query=None, **files):
    sent = {
        name: ("n.xlsx" if name == "network" else "t.csv", data) for name, data in files.items()
    }
    return client.post(f"{N}/{to}", files=sent, params=query)


def test_a_plain_network_has_it_all_folded_away(planner):
    for part in ("hubs", "retailers", "trucks"):
        seen = words(planner.get(SETUP, params={"part": part}))
        assert not [word for word in ("Product", "Skills", "Needs", "Priority") if word in seen]
        page = planner.get(f"{SETUP}/item", params={"part": part}).text
        in_view, folded = page.split('<details class="more-fields" id="more-fields">')
        assert 'class="field rows"' in folded
        assert 'class="field rows"' not in in_view


def test_saving_a_form_untouched_changes_nothing(client, sign_in, grocer):
    grocer["retailers"][0] |= {"needs": ["small", "reefer"], "pickup_units": {"m3": 1.125}}
    before, planner = client.put(N, json=grocer), sign_in("planner")
    for part in ("hubs", "retailers", "trucks", "products"):
        for item in grocer[part]:
            assert "was saved" in words(open_form(planner, part, item["id"])({}))
    assert client.get(N).headers["ETag"] == before.headers["ETag"]


def test_a_typed_unit_or_skill_takes_the_spelling_in_use(stored, sign_in):
    typed = {"id": "van", "limits.1.name": " Roll cages", "limits.1.amount": "8,5"}
    reply = open_form(sign_in("planner"), "trucks")(typed | {"skills": "Reefer, small"})
    van = {"id": "van", "count": 1, "limits": {"cages": 8.5}, "skills": ["reefer", "small"]}
    assert stored()["trucks"][1] == van
    assert "van Skills: reefer, small 8.5 cages" in words(reply)


@pytest.mark.parametrize(
    ("part", "item_id", "typed", "cause"),
    [
        ("trucks", "T", {"limits.1.amount": "4"}, "Say which unit 4 is in"),
        ("trucks", "T", {"limits.1.name": "m3"}, "Say how many m3"),
        ("trucks", "T", {"limits.1.name": "kg", "limits.1.amount": "4"}, "is a weight"),
        ("trucks", "T", {"limits.1.name": "cage", "limits.1.amount": "4"}, "given twice"),
        ("trucks", "T", {"limits.0.amount": "-1"}, "cannot be negative"),
        ("trucks", "T", {"limits.0.amount": "", "capacity": ""}, "Capacity is missing"),
        ("hubs", "H1", {"stock": "9"}, "but not both"),
        ("products", None, {"id": "ice"}, "in use already"),
    ],
)
def test_a_refused_form_keeps_what_was_typed(stored, sign_in, part, item_id, typed, cause):
    before, reply = stored(), open_form(sign_in("planner"), part, item_id)(typed)
    assert cause in words(reply)
    assert inputs_of(reply.text).items() >= typed.items()
    assert stored() == before


def test_the_later_of_two_planners_is_shown_what_they_had(stored, sign_in):
    first, second = (open_form(sign_in("planner"), "trucks", "T") for _ in range(2))
    first({"limits.0.amount": "31"})
    seen = words(second({"limits.0.amount": "32"}))
    assert (seen.count("You had"), "You had: cages 32" in seen) == (1, True)
    assert stored()["trucks"][0]["limits"] == {"cages": 31}


def test_removing_what_others_name(stored, sign_in):
    planner, remove = sign_in("planner"), {"remove": ""}
    seen = words(open_form(planner, "products", "ice")(remove))
    assert 'Hubs stock it: "H1". It is the product of standing orders' in seen
    open_form(planner, "products", "tea")(remove)
    assert stored()["hubs"][0]["stocks"] == {"ice": 5}
    form = planner.get(f"{SETUP}/item", params={"part": "retailers", "id": "R1"})
    assert "Its 1 standing order will be removed with it." in words(form)
    open_form(planner, "retailers", "R1")(remove)
    assert [order["firm"] for order in stored()["orders"]] == ["zeta"]


def test_a_table_or_the_workbook_keeps_products_and_standing_orders(client, stored):
    before = stored()
    assert upload(client, network=client.get(f"{N}/workbook").content).json()["differences"] == []
    upload(client, trucks="id,Max cages,Skills\nT,20,reefer\n").raise_for_status()
    assert [stored()[part] for part in ("products", "orders")] == [
        before[part] for part in ("products", "orders")
    ]
    assert '"ice" is not a product' in upload(client, products="id\ntea\n").json()["detail"]


def test_a_table_that_drops_a_retailer_asks_about_its_standing_orders(client, stored):
    table = "id,lat,lon\nR1,18.5,99\n"
    [question] = upload(client, "tables/preview", retailers=table).json()["questions"]
    assert "1 standing order" in question["message"]
    assert upload(client, retailers=table).status_code == 422
    reply = upload(client, query={"confirm": question["choices"][0]["value"]}, retailers=table)
    [lost] = [group for group in reply.json()["differences"] if group["part"] == "orders"]
    assert (lost["change"], [order["firm"] for order in stored()["orders"]]) == (
        "removed",
        ["acme"],
    )


def test_two_planners_changes_to_one_hubs_stocks_and_to_orders_are_both_kept(client, stored):
    book, theirs = client.get(f"{N}/workbook").content, stored()
    theirs["hubs"][0]["stocks"]["ice"] = 7
    theirs["trucks"][0]["skills"].append("small")
    theirs["products"].append({"id": "rice"})
    theirs["orders"][1]["pickup"] = 2
    client.put(N, json=theirs).raise_for_status()
    mine = edited(book, ("Hubs", "H1", "Stock: tea (t)", 3), ("Trucks", "T", "Skills", "lift"))
    since = upload(client, "tables/preview", network=mine).json()["since_download"]
    assert [group["part"] for group in since["undone"]] == ["products", "hubs", "trucks", "orders"]
    reply = upload(client, query={"others_changes": "keep"}, network=mine)
    assert reply.json()["since_download"]["undone"] == []
    now = stored()
    assert now["hubs"][0]["stocks"] == {"ice": 7, "tea": 3}
    assert now["trucks"][0]["skills"] == ["small", "lift"]
    assert (len(now["products"]), now["orders"][1]["pickup"]) == (3, 2)


def test_the_maps_cards_give_the_extra_fields(stored, sign_in):
    features = sign_in("planner").get(f"{SETUP}/map").json()["plan"]["features"]
    facts = {f["properties"]["id"]: f["properties"].get("facts") for f in features}
    assert (facts["H1"], facts["R1"]) == ([["Stock by product", "ice 5 t, tea 0 t"]], None)


def test_likely_slips(grocer):
    def found():
        return [(slip.message, slip.places) for slip in slips(problem_from_json(grocer))]

    assert found() == []
    grocer["retailers"][0] |= {"needs": ["Reefers"], "delivery_units": {"cgaes": 1, "m3": 1}}
    grocer["retailers"][1] |= {"needs": ["reefer", "small"], "product": "ice"}
    grocer["trucks"].append({"id": "van", "limits": {"Cage": 4, "m2": 3}, "skills": ["small"]})
    grocer["hubs"][1]["stocks"] = {}
    grocer["retailers"][2]["delivery"] = 1
    expected = [
        ('Is "reefer" meant?', "R1"),
        ('No truck has all of "reefer" and "small"', "R2"),
        ('"Cage" and "cages" count as different units', "van"),
        ('"cgaes" and', "R1"),
        ("No hub has a standing stock of tea", "tea"),
        ("a delivery with no product is not made", "R1"),
        ("the goods of 007 are not given in Cage or m2", "van"),
    ]
    for (message, places), (words_in_it, item_id) in zip(found(), expected, strict=True):
        assert (words_in_it in message, places[0][1]) == (True, item_id), message
