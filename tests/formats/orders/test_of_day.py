"""A problem's orders, from `--orders` or from its workbook."""

import io
import json

import openpyxl
import pytest

import hubroute
from hubroute.formats.read import File, problem_from_files
from hubroute.formats.tables.options import TableOptions
from tests.cli.test_planning import run  # noqa: F401
from tests.formats.orders.reading import DAY, NETWORK

TWO_DAYS = """\
Order No;Store;Delivery date;Weight (kg);Status
1;1001;15.01.2027;1.200,0;Open
2;1002;16.01.2027;300,0;Open
3;7;15.01.2027;50,0;Cancelled
"""


@pytest.fixture
def network(tmp_path):
    (path := tmp_path / "network.json").write_text(json.dumps(NETWORK))
    return path


def test_solve_plans_one_day_of_a_file(run, network, tmp_path):  # noqa: F811
    (orders := tmp_path / "orders.csv").write_text(TWO_DAYS)
    command = ["solve", network, "--orders", orders, "--method", "mip", "--json"]
    code, _, refusal = run(*command)
    assert code == 2
    assert "has orders for 2027-01-15 (1) and 2027-01-16 (1)" in refusal
    [route] = json.loads(run(*command, "--date", DAY)[1])["routes"]
    assert [(s["id"], s["order"], s["delivery"]) for s in route["stops"]] == [("1001", "1", 1.2)]


@pytest.mark.parametrize("name", ["orders.json", "orders.txt"])
def test_a_json_list_needs_no_dates(network, tmp_path, name):
    (orders := tmp_path / name).write_text('[{"id": "1", "site": "1001", "delivery": 2}]')
    [order] = hubroute.read_problem(network, orders=orders).orders
    assert (order.id, order.delivery_kg) == ("1", 2000)


def test_a_workbooks_dated_orders_are_a_days_but_never_a_networks(tmp_path):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in {
        "Hubs": [["id", "lat", "lon"], ["H", 50.1, 8.6]],
        "Retailers": [["id", "lat", "lon"], ["S", 50.2, 8.6]],
        "Trucks": [["id", "capacity", "Max cages"], ["T", 10, 30]],
        "Orders": [
            ["Order No", "Store", "Date", "Weight (kg)", "Roll cages"],
            [7, "S", DAY, 900, 3],
        ],
    }.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    (path := tmp_path / "day.xlsx").write_bytes(saved.getvalue())
    [order] = hubroute.read_problem(path).orders
    assert (order.id, order.delivery_kg, dict(order.delivery_units)) == ("7", 900, {"cages": 3})
    network, readings = problem_from_files(File(saved.getvalue(), "n.xlsx"), {}, TableOptions())
    assert not network.orders
    assert "Upload them as orders" in readings[0].notes[-1]


def test_a_table_of_retailers_with_a_row_for_each_order(network, tmp_path):
    (shops := tmp_path / "shops.csv").write_text(
        "id,lat,lon,Order No,Weight (kg),Cages\nS,50.2,8.6,A1,900,3\nS,50.2,8.6,A2,400,1\n"
    )
    with pytest.raises(hubroute.InputError, match="confirm=rows-are-orders"):
        hubroute.read_problem(network, retailers=shops)
    options = TableOptions(confirmed={"rows-are-orders"})
    problem = hubroute.read_problem(network, retailers=shops, options=options)
    assert [(shop.id, shop.delivery_kg) for shop in problem.retailers] == [("S", 0)]
    assert [(o.id, o.site, o.delivery_kg, dict(o.delivery_units)) for o in problem.orders] == [
        ("A1", "S", 900, {"cages": 3}),
        ("A2", "S", 400, {"cages": 1}),
    ]
