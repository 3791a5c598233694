"""A week from a workbook, or from tables."""

import datetime as dt
import io
import json

import openpyxl
import pytest

import hubroute
from hubroute.domain.errors import InputError
from hubroute.exports.network_book import network_workbook
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.tables.choices import table_options
from tests.cli.test_planning import run  # noqa: F401
from tests.domain.days import DATA

EXAMPLE = DATA.parents[1] / "data/week.json"
WEEKS = [EXAMPLE, DATA / "weeks/week-100.json", *sorted((DATA / "cases/weeks").glob("*.json"))]
MON, TUE, WED, THU = (dt.date(2027, 1, day) for day in range(11, 15))
ORDERS = [
    ["Order No", "Store", "Delivery date", "Weight (kg)", "Deliver by", "Late cost"],
    ["A", "S", MON, 900, WED, 2],
    ["B", "S", TUE, 500],
]
SHEETS = {
    "Hubs": [
        ["id", "name", "lat", "lon", "stock"],
        ["H", "North", 50.1, 8.6, 1],
        ["G", "", 50.4, 8.6, 9],
    ],
    "Retailers": [["id", "lat", "lon"], ["S", 50.2, 8.6]],
    "Trucks": [["id", "capacity"], ["T", 10]],
    "Lanes": [["id", "from", "to"], ["L", "G", "H"]],
    "Orders": ORDERS,
    "Receipts": [["Hub", "Date", "Tonnes"], ["H", TUE, 4]],
}


def saved(path, sheets, book=None):
    if book is None:
        book = openpyxl.Workbook()
        book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book[name] if name in book else book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def workbook_of(week, path):
    """The network's own workbook, with a week's sheets as a planner would add them."""
    network = {k: v for k, v in week.items() if k not in ("period", "orders", "receipts")}
    book = openpyxl.load_workbook(io.BytesIO(network_workbook(problem_from_json(network))))
    sheets = {"Settings": [["Period", " to ".join(week["period"])]]}
    for part in ("orders", "receipts"):
        items = week.get(part, [])
        names = list(dict.fromkeys(name for item in items for name in item))
        rows = [[cell(name, item.get(name)) for name in names] for item in items]
        sheets[part.title()] = [names, *rows]
    return saved(path, sheets, book)


def cell(name, value):
    if name.endswith("date") and value:
        return dt.date.fromisoformat(value)
    return "-".join(value) if name == "window" and value else value


def parts(week):
    return problem_to_json(week.problem), week.first, week.last, week.order_dates, week.receipts


@pytest.fixture
def read(tmp_path):
    def read(first=None, last=None, flags=(), **sheets):
        path, options = saved(tmp_path / "w.xlsx", SHEETS | sheets), table_options(**dict(flags))
        read.readings = []
        return hubroute.read_week(
            path, first=first, last=last, options=options, on_reading=read.readings.append
        )

    return read


@pytest.mark.parametrize("path", WEEKS, ids=lambda path: path.stem)
def test_a_workbook_reads_as_the_same_week_as_its_json(path, tmp_path):
    book = workbook_of(json.loads(path.read_text(encoding="utf-8")), tmp_path / "week.xlsx")
    readings = []
    from_book = hubroute.read_week(book, on_reading=readings.append)
    assert parts(from_book) == parts(hubroute.read_week(path))
    assert not [
        note for reading in readings for note in reading.notes if "not used" in note.lower()
    ]


@pytest.mark.parametrize(
    "rows",
    [
        [["Period", "2027-01-11 to 2027-01-14"]],
        [["period", "11/01/2027 – 14/01/2027"]],
        [["Period", '["2027-01-11", "2027-01-14"]']],
        [["Period", "11 Jan 2027 - 14 Jan 2027"]],
        [["Period", MON, THU]],
        [["First date", MON], ["Last date", "14.01.2027"]],
        [["Last day", THU]],
    ],
)
def test_the_settings_give_the_period(read, rows):
    assert read(Settings=[["Setting", "Value"], *rows]).dates == (MON, TUE, WED, THU)


def test_with_no_period_it_reaches_as_far_as_the_orders_may_wait(read):
    assert read().dates == (MON, TUE, WED)
    assert read.readings[-1].notes == (
        "The period is 2027-01-11 to 2027-01-13, by the orders' dates.",
    )
    assert len(read(Orders=[*ORDERS, ["C", "S", TUE, 1, dt.date(2027, 3, 1)]]).dates) == 14


def test_first_and_last_choose_among_the_orders(read):
    week = read(WED, THU, Settings=[["Setting", "Value"], ["Period", MON, TUE]])
    assert (week.dates, [order.id for order in week.problem.orders]) == ((WED, THU), ["A"])
    assert "Left out, as not for 2027-01-13 to 2027-01-14 (orders: 1)." in read.readings[-1].notes


def settings(value):
    return {"Settings": [["Setting", "Value"], ["Period", value]]}


def receipt(*row):
    return {"Receipts": [*SHEETS["Receipts"], list(row)]}


@pytest.mark.parametrize(
    ("sheets", "said"),
    [
        (settings("next week"), 'Settings, row 2, column B (Value): "next week" is not a first'),
        (settings("2027-01-11 to 2027-02-11"), "row 2, column B (Value): the period has 32 days"),
        (
            settings("2027-01-13 to 2027-01-14"),
            "Orders, row 3, column C (Delivery date): date 2027",
        ),
        ({"Orders": [*ORDERS, ["C", "S", dt.date(2027, 3, 1), 1]]}, "which is over 14 days"),
        ({"Orders": [*ORDERS, ["C", "S", None, 1]]}, "Orders, row 4, column C (Delivery date)"),
        ({"Orders": []}, "the period is not given"),
        (receipt("X", MON, 1), 'Receipts, row 3, column A (Hub): there is no hub "X"'),
        (receipt("H", None, 1), "Receipts, row 3, column B (Date): the date is missing"),
        (receipt("H", MON, -1), "Receipts, row 3, column C (Tonnes): the weight must lie"),
        (receipt("H", MON, "lots"), 'Receipts, row 3, column C (Tonnes): "lots"'),
        ({"Receipts": [["Hub", "Tonnes"], ["H", 1]]}, "sheet Receipts has no date column"),
    ],
)
def test_a_fault_names_its_sheet_row_and_column(read, sheets, said):
    with pytest.raises(InputError) as refusal:
        read(**sheets)
    [fault] = refusal.value.faults
    assert said in fault.message


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["Warehouse", "Arrival date", "Weight (kg)"],
            ["north", "14/01/2570", 4000],
            ["Total", "", 4000],
        ],
        [["Hub", "Date", "Quantity", "kg"], ["H", THU, 80, 4000]],
        [["คลัง", "วันที่รับ", "น้ำหนัก", "หน่วย"], ["H", THU, 4000, "กก."]],
    ],
)
def test_receipts_are_read_as_people_write_them(read, rows):
    assert [each[:3] for each in read(Receipts=rows).receipts] == [("H", THU, 4000)]


def test_sheets_with_only_their_headings_hold_nothing(read):
    week = read(MON, TUE, Orders=ORDERS[:1], Receipts=SHEETS["Receipts"][:1])
    assert (week.problem.orders, week.receipts) == ((), ())


def test_what_may_be_misread_or_missed_is_doubted(read):
    sheets = {"Receipts": [["Hub", "Date", "Quantity"], ["H", THU, 4000]]}
    read(**sheets)
    [doubt] = read.readings[-2].doubts
    assert read(flags={"column": [doubt.answers[0].value]}, **sheets).receipts[0].kg == 4000
    sheets = {"Receipts": [], "Receipts wk 2": SHEETS["Receipts"]}
    assert not read(**sheets).receipts
    [doubt] = read.readings[0].doubts
    assert read(flags={"sheet": [doubt.answers[0].value]}, **sheets).receipts


def test_the_command_plans_a_week_from_a_table_for_each_part(run, tmp_path):  # noqa: F811
    flags = ["--last", THU, "--cell", "receipts:C2=5", "--method", "mip", "--json"]
    for name, rows in SHEETS.items():
        (path := tmp_path / f"{name}.csv").write_text(
            "\n".join(",".join(map(str, r)) for r in rows)
        )
        flags += [f"--{name.lower()}", path]
    code, out, told = run("week", *flags)
    assert (code, "Read 1 row from Receipts.csv" in told) == (0, True)
    plan = json.loads(out)
    assert (len(plan["days"]), plan["totals"]["delivered"]) == (4, 1.4)


def test_solve_says_in_one_line_that_a_file_is_a_week(run, tmp_path):  # noqa: F811
    book = saved(tmp_path / "w.xlsx", SHEETS | settings("2027-01-11 to 2027-01-14"))
    for command in (["solve", book], ["solve", WEEKS[0]], ["check", WEEKS[0], WEEKS[0]]):
        code, _, told = run(*command)
        assert (code, told.count("\n"), "hubroute week" in told) == (2, 1, True)
