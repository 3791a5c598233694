import csv
import html
import io
import re

import openpyxl
import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.exports import HANDOUTS, export
from hubroute.exports.order_lines import order_number
from hubroute.exports.stop_table import COLUMNS
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line
from tests.exports.days import awkward_problem, planned

DAY = on_a_line(
    [{"id": "A", "km": 0, "stocks": {"ice": 3, "tins": 9}, "address": "1 Depot Road"}],
    [
        {"id": "x", "km": 5, "address": "<b>2 Market Lane", "notes": "=Ring twice"},
        {"id": "y", "km": 9},
    ],
    [{"id": "T", "limits": {"cages": 20}, "skills": ["reefer"]}],
    rationing=True,
) | {
    "products": [{"id": "ice", "name": "Ice cream", "needs": ["reefer"]}, {"id": "tins"}],
    "orders": [
        {"id": "=1", "site": "x", "firm": "<b>a", "product": "ice", "delivery": 4}
        | {"delivery_units": {"cages": 8}, "window": ["07:00", "09:00"]},
        {"id": "2", "site": "x", "firm": "b", "product": "tins", "delivery": 1, "priority": 3}
        | {"delivery_units": {"cages": 2}},
        {"id": "3", "site": "y", "delivery_units": {"cages": 1}, "pickup_units": {"cages": 5}},
        {"id": "4", "site": "y", "firm": "b", "needs": ["crane"], "pickup": 1},
    ],
}
PROBLEM = problem_from_json(DAY)
PLAN = evaluate(PROBLEM, [Tour(0, 0, (0, 1, 2), 0)]).plan


def content(format, problem=PROBLEM, plan=PLAN):
    return export(format, problem, plan, None).content


def words(format):
    body = content(format).decode().partition("<body>")[2]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


def sheet(name):
    head, *rows = openpyxl.load_workbook(io.BytesIO(content("xlsx")))[name].values
    return [dict(zip(head, row, strict=True)) for row in rows]


def test_a_driver_has_each_call_once_with_its_orders_address_and_notes():
    text = words("drivers")
    assert "Route 1, 2 stops" in text
    assert "Capacity 20 cages" in text
    assert "Load 4 t · 9 cages" in text
    assert "<b>2 Market Lane =Ring twice" in text
    assert "=1 · <b>a · Ice cream · 07:00 – 09:00 · 1 t less than ordered Deliver 3 t · 6" in text
    assert "x 5.0 km 4 t · 8 cages –" in text
    assert "3 Deliver 1 cage Collect 5 cages" in text
    assert "Unload 5 cages" in text


def test_a_hub_picks_by_product_and_loads_by_order_even_what_has_no_weight():
    text = words("hubs")
    assert "Other goods 1 cage 0 t Ice cream 3 t · 6 cages 0 t tins 1 t · 2 cages 8 t" in text
    assert "1 y 3 2 1 cage 2 x 2 · b · tins 1 1 t · 2 cages 3 x =1 · <b>a · Ice cream 1" in text
    assert "truck T y 3 5 cages 5 cages" in text


@pytest.mark.parametrize(
    ("order", "product", "shown"),
    [("7/ice", "ice", "7"), ("7/ice", "tins", "7/ice"), ("/ice", "ice", "/ice"), ("7", None, "7")],
)
def test_an_order_number_does_not_repeat_the_product_beside_it(order, product, shown):
    assert order_number("x", order, product) == shown


@pytest.mark.parametrize("format", [*HANDOUTS, "html"])
def test_the_texts_of_orders_stay_text(format):
    assert not re.search(r"<b>(a|2)", content(format).decode())


def test_the_stop_list_has_a_row_for_each_order_that_adds_up_to_what_was_asked():
    rows = list(csv.DictReader(io.StringIO(content("csv").decode("utf-8-sig"))))
    shown = ("kind", "seq", "order", "delivery", "delivery_cages", "leg_km", "rationed")
    assert [tuple(row[name] for name in shown) for row in rows] == [
        ("start", "0", "", "0", "", "0.0", ""),
        ("stop", "1", "'=1", "3", "6", "5.0", ""),
        ("stop", "1", "2", "1", "2", "0.0", ""),
        ("stop", "2", "3", "0", "1", "4.0", ""),
        ("end", "3", "", "0", "", "9.0", ""),
        ("unserved", "", "4", "0", "", "", ""),
        ("unserved", "", "'=1", "1", "2", "", "yes"),
    ]


def test_the_workbook_lists_orders_products_and_cuts():
    shown = ("Stop", "Order", "Firm", "Product", "Priority", "Delivery in cages")
    assert [tuple(row[name] for name in shown) for row in sheet("Orders")] == [
        (1, "=1", "<b>a", "Ice cream", 0, 6),
        (1, "2", "b", "tins", 3, 2),
        (2, "3", None, None, 0, 1),
    ]
    [route], [cut] = sheet("Routes"), sheet("Cuts")
    assert (route["Stops"], route["Peak load"], route["Fullest in"]) == (2, 0.45, "cages")
    assert (cut["Order"], cut["Asked (t)"], cut["Gets (t)"], cut["Share lost"]) == (
        "=1",
        4,
        3,
        0.25,
    )
    assert [row["Order"] for row in sheet("Loading")] == ["3", "2", "=1"]
    assert [row["Stock after (t)"] for row in sheet("Products")] == [0, 8]
    assert [row["Reason"] for row in sheet("Unserved")] == [
        *("No truck is suitable", "Cut by rationing")
    ]
    assert sheet("Stops")[1]["Notes"] == "=Ring twice"


def test_a_plain_day_gains_no_column_and_no_sheet():
    plain = planned(awkward_problem())
    assert content("csv", *plain).decode("utf-8-sig").splitlines()[0] == ",".join(COLUMNS)
    book = openpyxl.load_workbook(io.BytesIO(content("xlsx", *plain)))
    assert not {"Orders", "Products", "Cuts"} & set(book.sheetnames)
    assert [book[name].max_column for name in ("Routes", "Stops", "Loading")] == [17, 13, 10]
