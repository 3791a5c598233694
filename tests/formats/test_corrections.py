import datetime as dt
import io

import pytest
import xlsxwriter

from hubroute.domain.errors import InputError
from hubroute.formats.detection import likely_content
from hubroute.formats.forecasts import forecasts_from_table
from hubroute.formats.form_values import field_text, field_value, figure_kg
from hubroute.formats.read import File, problem_from_files
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import TableError

FORECASTS = b"Orders\nsite,delivery,pickup\nR1,lots,1\nR2,4,-2\nR3,5\n"
SHEETS = {
    "A": [["id", "lat", "lon"], ["H", 18.7, 98.9]],
    "B": [["id", "lat", "lon", "delivery"], ["R", 18.5, 99, "1,250"]],
    "C": [["id", "capacity"], ["T", "7.5"]],
}


def book(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return File(file.getvalue(), "n.xlsx")


def forecasts(**choices):
    options = table_options(date=dt.date(2027, 1, 15), **choices)
    return forecasts_from_table(FORECASTS, "f.csv", options)


def network(file, **choices):
    return problem_from_files(file, {}, table_options(**choices))[0]


def test_each_fault_knows_its_cell():
    with pytest.raises(TableError) as refusal:
        forecasts()
    places = [(f.column, f.row, f.heading, f.text) for f in refusal.value.faults]
    assert places == [("B", 3, "delivery", "lots"), ("C", 4, "pickup", "-2")]


def test_corrected_cells_and_skipped_rows_are_used_and_noted():
    rows, reading = forecasts(cell=["b3=500 kg", "C5=2"], skip_row=["4"])
    assert [(row.row, row.figures_kg) for row in rows] == [
        (3, {"delivery": 500, "pickup": 1000}),
        (5, {"delivery": 5000, "pickup": 2000}),
    ]
    assert 'Cell B3 was read as "500 kg", in place of "lots".' in reading.notes
    assert "Left out, as was asked: row 4." in reading.notes


@pytest.mark.parametrize(
    ("choices", "says"),
    [
        ({"cell": ["B99=1"]}, "has no cell B99"),
        ({"cell": ["ZZ3=1"]}, "has no cell ZZ3"),
        ({"cell": ["3B=1"]}, "does not name a cell"),
        ({"cell": ["hubs:B3=1"]}, "does not name a cell"),
        ({"cell": ["B3"]}, "CELL=TEXT"),
        ({"skip_row": ["99"]}, "has no row 99"),
        ({"skip_row": ["0"]}, "does not name a row"),
        ({"decimal": ["dot"]}, "point or comma"),
    ],
)
def test_a_choice_that_fits_nothing_is_refused(choices, says):
    with pytest.raises(InputError, match=says):
        forecasts(**choices)


def test_each_table_of_a_workbook_takes_its_own_sheet_and_decimal_mark():
    with pytest.raises(TableError) as refusal:
        network(book(**SHEETS))
    assert [q.table for q in refusal.value.questions] == ["hubs", "retailers", "trucks"]
    sheets = ["hubs:A", "retailers:B", "trucks:C"]
    problem = network(book(**SHEETS), sheet=sheets, decimal=["retailers:comma"])
    assert (problem.retailers[0].delivery_kg, problem.trucks[0].capacity_kg) == (1250, 7500)
    with pytest.raises(InputError, match="as trucks:C7 does"):
        network(book(**SHEETS), sheet=sheets, cell=["B2=1"])


def named_book(**more):
    return book(
        hubs=SHEETS["A"],
        retailers=[["id", "lat", "lon"], ["R", 18, 99]],
        trucks=SHEETS["C"],
        **more,
    )


def test_a_bad_setting_is_placed_at_its_cell():
    file = named_book(settings=[["setting", "value"], ["currency", "THB"], ["speed_kmh", -5]])
    with pytest.raises(TableError) as refusal:
        network(file)
    assert [(f.table, f.column, f.row) for f in refusal.value.faults] == [("settings", "B", 3)]
    assert network(file, cell=["settings:B3=45"]).settings.speed_kmh == 45


def test_a_sheet_of_distances_follows_its_ids():
    file = named_book(Distances=[["", "R", "H"], ["H", 12.5, 0], ["R", "", "No road"]])
    assert network(file).distances_km.tolist() == [[0, 12.5], [float("inf"), 0]]


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        ([["", "H", "R"], ["H", 0, "?"], ["R", 3, 0]], 'row 2, column C: "." is not a number'),
        (
            [["", "H", "X"], ["H", 0, 1], ["R", 3, 0]],
            'row 1, column C: "X" matches no site, and R has',
        ),
        ([["", "H"], ["H", 0]], "R has no row in distances_km"),
        ([["", "H", "R"], ["H", 0, -1], ["R", 3, 0]], "must be a number from 0"),
    ],
)
def test_a_faulty_sheet_of_distances_is_refused_by_place(rows, says):
    with pytest.raises(InputError, match=says):
        network(named_book(distances_km=rows))


@pytest.mark.parametrize(
    ("file", "content"),
    [
        (File(b"id,lat,lon\n", "Depots 2027.csv"), "hubs"),
        (File(b"code;payload;qty\nT;8;2\n", "export.csv"), "trucks"),
        (File(b"id,lat,lon,demand\nR,1,2,3\n", "export.csv"), "retailers"),
        (File(b"id,lat,lon\nR,1,2\n", "export.csv"), None),
        (File(b' {"hubs": []}', "n.txt"), "network"),
        (named_book(), "network"),
    ],
)
def test_a_file_is_sorted_by_its_sheets_name_or_headings(file, content):
    assert likely_content(file) == content


@pytest.mark.parametrize(
    ("text", "kg"),
    [("1.250", 1250), ("3,4", 3400), ("500 kg", 500), ("๕", 5000), ("0", 0), (" ", None)],
)
def test_a_typed_figure_is_read_as_it_was_meant(text, kg):
    assert figure_kg("delivery", text) == kg


@pytest.mark.parametrize("text", ["1,250", "1.250 kg", "-1", "1e99", "nan", "5 boxes"])
def test_a_doubtful_typed_figure_is_refused(text):
    with pytest.raises(ValueError, match=r"could be|negative|at most|not a number"):
        figure_kg("delivery", text)


@pytest.mark.parametrize("value", [0.053, 1.255, 1e-7, 2621.0, 1e9, 0.1 + 0.2])
@pytest.mark.parametrize("part", ["trucks", "settings"])
def test_a_number_shown_in_a_form_reads_back_the_same(part, value):
    assert field_value(part, "cost_per_km", field_text(value)) == value


def test_both_cells_of_swapped_coordinates_are_offered_for_correction():
    file = book(
        hubs=[["id", "lat", "lon"], ["H", 98.9, 18.7]], retailers=[["id"]], trucks=SHEETS["C"]
    )
    with pytest.raises(TableError) as refusal:
        network(file)
    assert [(f.column, f.text) for f in refusal.value.faults] == [("B", "98.9"), ("C", "18.7")]


def test_a_row_of_units_may_repeat_those_of_the_headings_but_not_contradict_them():
    options = table_options(date=dt.date(2027, 1, 15))
    table = "site,Delivery (kg),pickup\n-,{},kg\nR1,500,20\n"
    [row] = forecasts_from_table(table.format("kg").encode(), "f.csv", options).rows
    assert row.figures_kg == {"delivery": 500, "pickup": 20}
    with pytest.raises(TableError, match="row 2"):
        forecasts_from_table(table.format("t").encode(), "f.csv", options)
