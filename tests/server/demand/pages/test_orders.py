import html
import re

import pytest
from fastapi.testclient import TestClient

from tests.server.demand.api.test_orders import NEXT, current, order, pages, post
from tests.server.demand.pages.test_board import BOARD, upload
from tests.server.planning.pages.test_days import DAY, words

ORDERS = f"{DAY}/orders"
FORM = f"{ORDERS}/order"
API = "/api/v1/networks/north"
FILE = (
    "Order No,Store,Firm,Product,Weight (kg),Cages\n"
    "SO-1,R1,Acme,ice,1500,3\nSO-2,R1,Bolt,dry,700,2\nSO-3,R2,Acme,ice,4500,9\n"
)


@pytest.fixture
def planner(sign_in, grocer):
    return sign_in("planner")


@pytest.fixture
def api(app, key_for, grocer):
    return TestClient(app, headers={"Authorization": f"Bearer {key_for('planner', name='erp')}"})


def listed(browser, **query):
    found = re.findall(r'orders/order\?id=.*?">(.*?)</a>', browser.get(ORDERS, params=query).text)
    return [html.unescape(name) for name in found]


def form_of(reply):
    """What a browser would send of the order's form, untouched."""
    form = reply.text.partition('id="order-form"')[2].partition("</form>")[0]
    texts = re.findall(r'<input [^>]*?name="([^"]*)" value="([^"]*)"', form)
    texts += [(name, "on") for name in re.findall(r'name="([^"]*)" checked', form)]
    for name, options in re.findall(r'<select [^>]*name="(\w+)">(.*?)</select>', form, re.DOTALL):
        texts += [(name, value) for value in re.findall(r'value="([^"]*)" selected', options)]
    return {html.unescape(name): html.unescape(text) for name, text in texts if name != "csrf"}


def test_a_network_without_orders_has_one_link_to_them(sign_in, put_network, network_document):
    put_network("north", network_document)
    planner = sign_in("planner")
    board = planner.get(BOARD)
    assert board.text.count(f'href="{ORDERS}') == 1
    assert not re.search("order|product|firm", words(board).partition("Drop a file")[0], re.I)
    assert "order" not in words(sign_in("site", sites=["R1"]).get(BOARD)).lower()
    assert "order" not in words(upload(planner, "site,delivery\nR1,2\n")).lower()
    lines = "Order No,Store,Weight (t)\nSO-1,R1,2\n"
    assert "This file has order numbers" in words(upload(planner, lines))
    upload(planner, lines, store="1", holds="orders")
    assert listed(planner) == ["SO-1"]
    assert "Read as orders" in words(upload(planner, lines))


def test_an_order_file_on_the_forecasts_upload_is_previewed_as_orders(planner, api):
    post(api, order("SO-1", firm="Acme"), order("SO-2", firm="Bolt", date=NEXT))
    seen = words(upload(planner, FILE))
    assert "Fri 15 Jan 2027 1 new 2 replaced 3 2 sites 6.7 t 14 cages" in seen
    assert "1 order would leave another day" in seen
    assert "2 orders from another sender" in seen
    assert current(api) == {("Acme", "SO-1"): 1}
    assert "Read as forecasts." in words(upload(planner, FILE, holds="forecasts"))
    assert "Stored from f.csv" in words(upload(planner, FILE, store="1"))
    assert listed(planner) == ["SO-1", "SO-2", "SO-3"]
    assert "3 unchanged" in words(upload(planner, FILE))


def test_a_bad_cell_is_corrected_in_the_dialog(planner, api):
    bad = FILE.replace("700", "lots")
    assert 'name="cell:orders:E3"' in upload(planner, bad, store="1").text
    assert current(api) == {}
    upload(planner, bad, store="1", **{"cell:orders:E3": "800"})
    assert current(api)["Bolt", "SO-2"] == 0.8


def test_every_column_of_the_template_is_read(planner, api):
    head = planner.get(f"{ORDERS}/template").content.decode("utf-8-sig").strip()
    line = "A,2027-01-15,R1,Acme,ice,2,1,3,4,reefer,5,08:00-12:00,07:30,6,"
    upload(planner, f"{head}\n{line}\n", store="1")
    [stored] = pages(api, f"{API}/orders", date="2027-01-15")
    assert list(stored.values())[:13] == [
        *("A", "R1", "Acme", "ice", 2, 1, {"cages": 3}, {"cages": 4}),
        *(6, ["08:00", "12:00"], ["reefer"], 5, "07:30"),
    ]
    upload(planner, f"{head}\n{line}yes\n", store="1")
    assert current(api) == {}


@pytest.mark.both_databases
def test_the_list_is_searched_filtered_and_paged(planner, api):
    upload(planner, FILE, store="1")
    post(api, order("<i>&", site="R2"), {"id": "SO-2", "firm": "Bolt", "cancelled": True})
    post(api, order("SO-3", firm="Acme", site="R2", product="ice", delivery=6))
    assert listed(planner, firm="Acme", product="ice", q="r2") == ["SO-3"]
    assert listed(planner, firm="\t") == ["<i>&"]
    assert listed(planner, site="R1") == ["SO-1"]
    assert listed(planner, show="cancelled") == ["SO-2"]
    page = planner.get(ORDERS, params={"show": "revised"})
    assert "erp Revision 2" in words(page)
    assert "Ice 7.5 t 5.0 t 2.5 t short" in words(page)
    assert "<i>" not in planner.get(ORDERS).text + planner.get(BOARD).text
    post(api, *(order(f"X{n:03}", site="007") for n in range(101)))
    assert listed(planner, site="007", page=2) == ["X100"]


@pytest.mark.both_databases
def test_an_order_is_added_changed_and_cancelled_in_a_form(planner, api):
    typed = {"id": "A/1", "firm": "Acme", "site": "R1", "product": "ice", "delivery": "500 kg"}
    typed |= {"delivery_units:cages": "2", "needs:reefer": "on", "window": "8:00-12:00"}
    new = form_of(planner.get(FORM)) | typed | {"priority": "0"}
    assert "The order was stored" in words(planner.submit(FORM, **new))
    assert "already" in words(planner.submit(FORM, **new | {"delivery": "9"}))
    [first] = pages(api, f"{API}/orders", date="2027-01-15")
    assert [first[name] for name in ("delivery", "needs", "priority")] == [0.5, ["reefer"], 0]

    url = f"{FORM}?id=A%2F1&firm=Acme"
    opened = form_of(planner.get(url))
    planner.submit(url, **opened)
    assert pages(api, f"{API}/orders", date="2027-01-15") == [first]
    refused = planner.submit(url, **opened | {"delivery_units:cages": "few", "pickup": "2"})
    assert (refused.text.count("aria-invalid"), form_of(refused)["pickup"]) == (1, "2")
    asked = planner.submit(url, **opened | {"delivery": "300"})
    assert "300 t is more than a truckload" in words(asked)
    planner.submit(url, **opened | {"delivery": "3"})
    for late in ({"delivery": "4"}, {"cancel": ""}):  # a colleague's form, opened before
        assert "after you opened it" in words(planner.submit(url, **opened | late))
    assert current(api) == {("Acme", "A/1"): 3}
    planner.submit(url, **form_of(planner.get(url)), cancel="")
    assert current(api) == {}
    planner.submit(url, **form_of(planner.get(url)))
    assert current(api) == {("Acme", "A/1"): 3}


def test_an_order_for_what_the_network_has_lost_is_marked(planner, api, grocer, put_network):
    upload(planner, FILE, store="1")
    del grocer["retailers"][1]
    put_network("north", grocer)
    assert "No plan will serve 1 order" in words(planner.get(BOARD))
    assert "no longer has the retailer R2" in words(planner.get(ORDERS))
    url = f"{FORM}?id=SO-3&firm=Acme"
    planner.submit(url, **form_of(planner.get(url)), cancel="")
    assert "No plan will serve" not in words(planner.get(BOARD))


def test_a_firm_and_a_site_see_only_their_own(planner, sign_in, api):
    upload(planner, FILE, store="1")
    bolt, shop = sign_in("firm", firm="Bolt"), sign_in("site", sites=["R2"])
    assert (listed(bolt), listed(shop)) == (["SO-2"], ["SO-3"])
    for url in (BOARD, ORDERS, FORM):
        assert not re.search(r"Acme|SO-[13]|1\.5 t|4\.5 t|12 t|H1", words(bolt.get(url)))
        assert not re.search(r"Bolt|SO-[12]|R1", words(shop.get(url)))
    assert "SO-3 Acme · Ice 4.5 t (9 cages)" in words(shop.get(BOARD))
    assert bolt.get(f"{FORM}?id=SO-1&firm=Acme").status_code == 403
    assert shop.get(f"{FORM}?id=SO-1&firm=Acme").status_code == 404
    taken = form_of(shop.get(FORM)) | {"id": "SO-1", "firm": "Acme", "delivery": "1"}
    assert shop.submit(FORM, **taken).status_code == 403
    assert "1 new" in words(upload(bolt, "order,site,delivery\nSO-1,R1,2\n", store="1"))
    bolt.submit(BOARD, **{"delivery:007\tBolt": "3"})
    assert 'name="delivery:007\tBolt" value="3"' in planner.get(BOARD).text
    assert current(api)["Acme", "SO-1"] == 1.5


def test_a_hubs_stock_is_typed_by_product(planner):
    assert 'name="stock:H2\t\tice"' in planner.get(BOARD).text
    reply = planner.submit(BOARD, **{"stock:H2\t\tice": "4", "stock:H1\t\tice": "2"})
    assert "Ice 0.0 t 6.0 t" in words(reply)
    assert "dry 22.0 t 40.0 t" in words(reply)


def test_a_sender_who_replaces_anothers_forecast_is_named(planner, api):
    api.post(f"{API}/forecasts", json=[{"site": "R1", "date": "2027-01-15", "delivery": 5}])
    assert "replaced" not in words(planner.get(BOARD))
    planner.submit(BOARD, **{"delivery:R1": "2"})
    seen = words(planner.get(BOARD, params={"show": "overwritten"}))
    assert "planner replaced 5 t from erp" in seen
    [shop] = api.get(f"{API}/days/2027-01-15/board", params={"show": "overwritten"}).json()["items"]
    assert shop["figures"]["delivery"]["lines"][0]["overwritten"]["tonnes"] == 5
