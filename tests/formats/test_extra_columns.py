"""Columns of units, skills, products and priorities, which release 0.1.0 ignored."""

import io
import json

import openpyxl
import pytest

from hubroute.exports.network_book import network_workbook, template_csv, template_workbook
from hubroute.formats.detection import likely_content
from hubroute.formats.problem import problem_from_json
from hubroute.formats.read import File, problem_from_files
from hubroute.formats.tables.options import doubts_of
from tests.domain.days import DATA
from tests.formats.samples import PLAIN, contents
from tests.formats.test_named_cells import ODD_NAMES
from tests.formats.uploads import Read, answer, refused, shops

FLEET = "id,capacity,Max pallets,Skills\nT,8,12,reefer\n"
WITH_PRODUCTS = {"products": [{"id": "ice"}, {"id": "dry goods"}]}
CASES = sorted((DATA / "cases" / "orders").glob("*.json"))


def hubs(headings, *rows):
    return shops(headings, *rows).replace("\nS", "\nH")


def test_a_column_for_each_unit_meets_the_trucks_spelling():
    read = Read(
        shops("Weight (kg),PLT,Volume (m³),Return roll cages", "900,2,1.125,3", "500,,0.5,"),
        trucks="Vehicle,Payload (t),Max pallets,Capacity (cbm),Cages\nA,8,12,30,\nB,,,,20\n",
    )
    assert read.of_shops("delivery_kg", "delivery_units", "pickup_units") == [
        (900, {"pallets": 2, "m3": 1.125}, {"cages": 3}),
        (500, {"m3": 0.5}, {}),
    ]
    sizes = [(truck.capacity_kg, truck.limits) for truck in read.problem.trucks]
    assert sizes == [(8000, {"pallets": 12, "m3": 30}), (None, {"cages": 20})]
    assert read.doubts == []


def test_a_network_may_be_given_in_pallets_alone():
    read = Read(shops("Pallets", 2, 3), trucks="id,Capacity (pallets)\nT,12\n")
    assert read.of_shops("delivery_kg", "delivery_units")[1] == (0, {"pallets": 3})
    assert (read.problem.trucks[0].size_text, read.doubts) == ("12 pallets", [])


def test_any_column_can_be_named_as_a_unit():
    read = Read(shops("delivery,Churns", "1,4"), column=["Churns=delivery_units:milk churns"])
    assert read.of_shops("delivery_units") == [{"milk churns": 4}]


@pytest.mark.parametrize(
    "table",
    [
        hubs("Stock: ice (t),Stock: Dry Goods (kg)", "5,500", ","),
        hubs("Ice （t）,Stock of dry goods kg", "5,500", ","),
        hubs("Stock by product", '"ice 5 t, dry goods: 500 kg"', ""),
        hubs("stocks", '"Ice: 5; dry goods: 0.5"', ""),
    ],
)
def test_stock_by_product(table):
    read = Read(hubs=table, onto=WITH_PRODUCTS)
    stocks = [(hub.stock_kg, hub.stocks_kg) for hub in read.problem.hubs]
    assert (stocks, read.doubts) == ([(None, {"ice": 5000, "dry goods": 500}), (None, None)], [])


def test_stocks_bring_the_first_products_but_a_later_misspelling_is_refused():
    read = Read(shops("delivery,Product", "1,ICE"), hubs("Stock: ice (t)", 5))
    assert ([p.id for p in read.problem.products], read.of_shops("product")) == (["ice"], ["ice"])
    assert "Added as products: ice." in read.notes
    [fault] = refused("shops", hubs("Stock: icee (t)", 5), onto=WITH_PRODUCTS).faults
    assert (fault.row, fault.column) == (1, "D")
    assert '"icee" is not a product' in fault.message


def test_words_or_a_date_beside_a_stock_make_no_product():
    assert "is not a number" in refused("shops", hubs("Stock", "about 20")).faults[0].message
    assert refused("shops", hubs("Stock: 2027-01-15", 20)).questions[0].field == "stock"


def test_a_total_beside_stocks_by_product_keeps_its_meaning_and_is_doubted():
    table = hubs("Stock,Stock: ice (t),Stock: tea (t)", "9,5,4")
    read = Read(hubs=table)
    assert (read.problem.hubs[0].stock_kg, read.problem.products) == (9000, ())
    [doubt] = read.doubts
    assert Read(hubs=table, **answer(doubt)).doubts == []
    assert Read(hubs=table, **answer(doubt, 1)).problem.hubs[0].total_stock_kg == 9000
    assert Read(hubs=hubs("Stocks", 9)).problem.hubs[0].stock_kg == 9000


@pytest.mark.parametrize(
    ("heading", "cells", "is_doubted"),
    [
        ("Priority", ["high", "low"], True),
        ("Priority", [1, 2], True),  # which is the first?
        ("Priority", [10, 50], True),
        ("Product", ["rice", "fish sauce"], False),
        ("Needs", ["call ahead", ""], True),
        ("Pallets", ["yes", "no"], False),
        ("Pallets", [2, "2 or 3"], True),
        ("Pallets", [2, -1], True),
        ("Pallet price", [12, 14], False),
        ("Max pallets", [12, 14], False),
        ("Notes", ["x" * 2000, ""], False),
        ("Limit: height", ["3.8 m", ""], False),
    ],
)
def test_a_column_that_does_not_fit_is_left_out_as_before(heading, cells, is_doubted):
    read = Read(shops(f"delivery,{heading}", *(f"2,{cell}" for cell in cells)))
    assert read.shops == Read(shops("delivery", 2, 2)).shops
    assert bool(read.doubts) == is_doubted
    assert is_doubted or heading in read.notes


def test_columns_that_fit_are_read():
    table = shops("delivery,Priority,Needs,Address,Notes,Note", "1,9.0,Reefer,1 Long St,12:30 ok,x")
    read = Read(table, trucks=FLEET)
    assert read.of_shops("priority", "needs", "address") == [(9, ("reefer",), "1 Long St")]
    assert "the higher number is served first" in read.notes
    ranked = shops("delivery,Priority", "1,1", "1,2")
    assert Read(ranked, **answer(Read(ranked).doubts[0], 1)).of_shops("priority") == [1, 2]


@pytest.mark.parametrize(("heading", "cells"), [("Pallets", "2 x"), ("Product", "ice icee")])
def test_a_slip_is_refused_where_the_network_uses_the_field(heading, cells):
    table = shops(f"delivery,{heading}", *(f"1,{cell}" for cell in cells.split()))
    [fault] = refused(table, "hubs", FLEET, onto=WITH_PRODUCTS).faults
    assert (fault.row, fault.column) == (3, "E")


def test_a_new_column_has_no_say_in_the_weights_decimal_mark():
    assert Read(shops("delivery,Volume (m3)", '1.250,"2,5"')).of_shops("delivery_kg") == [1250]


def test_new_columns_do_not_keep_a_shops_rows_apart():
    table = "id,lat,lon,delivery,Pallets,Product,Notes\n"
    table += "S,52,5,1,2,ice,Gate 2\nS,52,5,3,4,dry goods,Ring\n"
    read = Read(table, onto=WITH_PRODUCTS, repeats=["add"])
    found = read.of_shops("delivery_kg", "delivery_units", "product", "notes")
    assert found == [(4000, {"pallets": 6}, None, "Gate 2; Ring")]
    assert "which differ: column F (Product)" in read.notes


def test_a_table_of_products_is_known_by_its_headings():
    table = File(b"SKU,Description,Requires,Cages per t\n007,Milk,reefer,3.5\n", "export.csv")
    assert likely_content(table) == "products"
    [milk] = problem_from_files(None, {"products": table}, onto=PLAIN)[0].products
    assert (milk.id, milk.needs, milk.units_per_t) == ("007", ("reefer",), {"cages": 3.5})
    template = File(template_csv("products"), "products.csv")
    problem, _ = problem_from_files(None, {"products": template}, onto=PLAIN)
    assert problem.products[1].needs == ("reefer",)


def test_a_catalogue_in_a_workbook_is_doubted_and_not_read():
    book = openpyxl.load_workbook(io.BytesIO(template_workbook()))
    assert book.sheetnames == ["Hubs", "Retailers", "Trucks", "Lanes", "Settings"]
    assert [cell.value for cell in book["Hubs"][1]][-2:] == ["Stock (t)", "Holding cost (per t)"]
    sheet = book.create_sheet("Products")
    for row in (["SKU", "Price"], ["A", 3], ["A", 4]):
        sheet.append(row)
    book.save(file := io.BytesIO())
    problem, readings = problem_from_files(File(file.getvalue(), "n.xlsx"), {})
    assert problem.products == ()
    assert ["may hold the products" in doubt.message for doubt in doubts_of(readings)] == [True]


def odd_network(names):
    amounts = dict.fromkeys(names, 1.125)
    return PLAIN | {
        "hubs": [PLAIN["hubs"][0] | {"stocks": amounts, "notes": "Gate 2\nRing twice"}],
        "retailers": [PLAIN["retailers"][0] | {"needs": names, "pickup_units": amounts}],
        "trucks": [{"id": "T", "limits": amounts, "skills": names}],
        "products": [{"id": name, "units_per_t": amounts} for name in names],
    }


@pytest.mark.parametrize(
    "document",
    [
        odd_network(ODD_NAMES),
        odd_network(["t", "kg"]),
        odd_network(["level", "Pallet", "pallets", "ice (kg)", "=1+1", "a:b", "1001"]),
        odd_network(["冷蔵", "小型"]),
        PLAIN | {"hubs": [PLAIN["hubs"][0] | {"stocks": {}}]},
        *(json.loads(case.read_bytes()) for case in CASES),
    ],
)
def test_a_workbook_reads_back_as_its_network(document):
    problem = problem_from_json(document)
    again, readings = problem_from_files(File(network_workbook(problem), "n.xlsx"), {})
    assert contents(again) == contents(problem)
    assert [doubt for doubt in doubts_of(readings) if doubt.table != "distances"] == []
