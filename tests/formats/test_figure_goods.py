"""Forecasts and history that name a firm and a product."""

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.figure_table import FigureTable
from hubroute.formats.forecasts import forecasts_from_json, read_forecast_list
from hubroute.formats.history import history_from_json, history_from_table
from hubroute.formats.tables.options import TableOptions

DAY = "2027-01-15"
ROW = {"site": "R1", "date": DAY, "delivery": 1}


def read(text, options=None, **more):
    table = FigureTable(text.encode(), "f.csv", options or TableOptions(), **more)
    table.check()
    return [(row.firm, row.product, *row.figures_kg.values()) for row in table.figures.rows()]


@pytest.mark.parametrize(
    "text",
    [
        f"site,date,firm,product,delivery\nR1,{DAY},A,ice,1\nR1,{DAY},B,ice,2\nR1,{DAY},A,-,3",
        f"Store;Firm;SKU;{DAY}\nR1;A;ice;1\nR1;B;ICE;2\nR1;A;;3",
        "site,date,type,qty,Product name,Product code,Firm\n"
        f"R1,{DAY},order,1,Cubes,ice,A\nR1,{DAY},order,2,Cubes,ice,B\nR1,{DAY},order,3,,n/a,A",
    ],
)
def test_every_layout_keeps_firms_and_products_apart(text):
    assert read(text, products=["ice"]) == [
        ("A", "ice", 1000),
        ("B", "ice", 2000),
        ("A", None, 3000),
    ]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Firm", "yes"), ("Form", "a"), ("Production", "4"), ("Product qty", "4"), ("Item", "10")],
)
def test_a_column_that_only_looks_like_them_is_left_alone(heading, cell):
    assert read(f"site,date,delivery,{heading}\nR1,{DAY},1,{cell}") == [(None, None, 1000)]


def test_lines_add_up_over_products_that_are_not_kept_apart():
    text = f"site,date,sku,Product,delivery\nR1,{DAY},a,#REF!,1\nR1,{DAY},b,x,2"
    assert read(text, TableOptions(repeats="add", by_product=False)) == [(None, None, 3000)]
    chosen = TableOptions({"sku": "product"}, by_product=False)
    assert read(text, chosen) == [(None, "a", 1000), (None, "b", 2000)]


def test_two_values_for_one_firms_figure_are_refused():
    rows = [ROW | {"firm": "A"}, ROW | {"delivery": 2}]
    assert len(forecasts_from_json(rows)) == 2
    with pytest.raises(InputError, match="Row 2: the delivery from A for R1 on 2027-01-15 is 2 t"):
        read_forecast_list(rows, firm="A")
    with pytest.raises(InputError, match="Row 3: the delivery from A"):
        read(f"site,date,firm,delivery\nR1,{DAY},A,1\nR1,{DAY},,2", firm="A")


@pytest.mark.parametrize("value", ["", " ", 7, ["A"], "a\nb", "x" * 201])
def test_a_firm_is_an_id(value):
    with pytest.raises(InputError, match="Row 1: firm must be an id"):
        forecasts_from_json([ROW | {"firm": value}])


def test_history_adds_up_its_firms_and_counts_equal_rows_once():
    lines = [("A", "ice"), ("B", "ice"), ("B", "ice"), ("B", "dry")]
    text = "site,date,delivery,firm,product\n" + "".join(f"R1,{DAY},1,{f},{p}\n" for f, p in lines)
    for history in (
        history_from_table(text.encode(), "h.csv").history,
        history_from_json([ROW | {"firm": firm, "product": product} for firm, product in lines]),
    ):
        rows = [(row.firm, row.product, row.figures_kg["delivery"]) for row in history.rows()]
        assert rows == [(None, "ice", 2000), (None, "dry", 1000)]
