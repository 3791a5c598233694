import datetime as dt

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.figure_doubts import large_doubts, settle_future, slips
from hubroute.formats.figure_table import FigureTable
from hubroute.formats.forecasts import read_forecast_list
from hubroute.formats.tables.choices import table_options
from tests.domain.days import DATA

REPORTED = DATA / "tables" / "reported"
TODAY = dt.date(2027, 3, 1)


def read(text, **options):
    data = text.encode() if isinstance(text, str) else text.read_bytes()
    table = FigureTable(data, "h.csv", table_options(**{n: [v] for n, v in options.items()}))
    table.check()
    return table


def by_day(figures):
    return {str(row.date): dict(row.figures_kg) for row in figures.rows()}


def deliveries(table):
    return [figures["delivery"] for figures in by_day(table.figures).values()]


def ways(question):
    return [f"{answer.parameter}={answer.value}" for answer in question.answers]


def test_equal_order_lines_count_once_with_a_doubt_that_either_answer_ends():
    path = REPORTED / "order-lines-equal.csv"
    table = read(path)
    [doubt] = table.reading.doubts
    assert (deliveries(table), ways(doubt)) == ([2000, 6000, 3000], ["repeats=add", "repeats=once"])
    assert "6 t in all" in doubt.message and "rows 3, 4 and 7" in doubt.message
    for repeats, expected in (("add", [6000] * 3), ("once", [2000, 6000, 3000])):
        table = read(path, repeats=repeats)
        assert (deliveries(table), len(table.figures), table.reading.doubts) == (expected, 3, ())
        assert "rows 3, 4 and 7" in table.reading.notes[-1]


@pytest.mark.parametrize("options", [{}, {"repeats": "once"}])
def test_order_lines_that_differ_are_refused_with_ways_out(options):
    path = REPORTED / "order-lines-differ.csv"
    with pytest.raises(InputError) as refused:
        read(path, **options)
    assert ways(*refused.value.questions) == ["repeats=add", "skip_row=2", "skip_row=3"]
    assert deliveries(read(path, repeats="add")) == [6000, 6000]
    assert deliveries(read(path, skip_row="2")) == [4000, 6000]


def test_each_figure_is_added_up_on_its_own_and_within_its_limit():
    lines = "site,date,delivery,pickup\nA,2027-01-04,1,\nA,2027-01-04,,2\n"
    assert read(lines).reading.doubts == read(lines).reading.notes == ()
    added = read(lines + "B,2027-01-05,7,\nA,2027-01-04,3,2", repeats="add").figures
    assert [(row.row, row.figures_kg) for row in added.rows()] == [
        (2, {"delivery": 4000}),
        (3, {"pickup": 4000}),
        (4, {"delivery": 7000}),
    ]
    with pytest.raises(InputError, match="Row 2: with its repeats added, delivery must be at most"):
        read(lines + "A,2027-01-04,10000000,", repeats="add")


def test_repeated_zeros_are_named_but_not_asked_about():
    reading = read("site,date,delivery\nA,2027-01-04,0\nA,2027-01-04,0").reading
    assert reading.doubts == () and "row 3" in reading.notes[-1]


def test_a_json_list_has_the_same_ways_out_but_null_is_never_added():
    def items(*tonnes):
        return [{"site": "A", "date": "2027-01-04", "delivery": t} for t in tonnes]

    assert ways(*read_forecast_list(items(2, 2)).doubts) == ["repeats=add", "repeats=once"]
    with pytest.raises(InputError, match=r"row 1 gives 2 t\. Set repeats=add"):
        read_forecast_list(items(2, 4))
    assert read_forecast_list(items(2, 4), "add").rows[0].figures_kg == {"delivery": 6000}
    with pytest.raises(InputError, match=r"is null, but row 1 gives 2 t\.$"):
        read_forecast_list(items(2, None), "add")


def future(*dates, confirmed=(), **options):
    table = read("site,date,delivery\n" + "".join(f"A,{date},1\n" for date in dates), **options)
    return settle_future(table.figures, TODAY, confirmed, table)


@pytest.mark.parametrize(
    ("dates", "words", "first_way"),
    [
        (["2028-01-04"], "4 January 2028, which has not come", "confirm=future-dates"),
        (["2027-03-01", "2027-03-02"], "Row 3 is dated 2 March", "confirm=past-only"),
        (["15/1/2571"], "are these forecasts?", "confirm=future-dates"),
        (["15/1/99"], "Two-digit years were read as", "confirm=future-dates"),
        (["2027-12-01", "13/01/2027"], "swapped the day and the month", "confirm=past-only"),
        (["26/12/29", "26/12/30"], "26 December 2029", "date_order=ymd"),
    ],
)
def test_history_that_has_not_happened_is_doubted_with_its_likely_cause(dates, words, first_way):
    history, _, [doubt] = future(*dates)
    assert len(history) == len(dates)
    assert words in doubt.message and ways(doubt)[0] == first_way
    assert future(*dates, confirmed=["future-dates"])[2] == []


def test_days_to_come_can_be_left_out_or_read_in_another_order():
    history, [note], doubts = future("2027-03-01", "2027-03-02", confirmed=["past-only"])
    assert (list(by_day(history)), doubts) == (["2027-03-01"], []) and "rows: 1" in note
    assert ways(*future("12/01/2027", date_order="mdy")[2])[0] == "date_order=dmy"
    history, _, doubts = future("26/12/29", date_order="ymd")
    assert (list(by_day(history)), doubts) == (["2026-12-29"], [])


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("site,date,delivery\nA,2027-01-04,3\nA,2027-01-05,2800\nA,2027-01-06,40", "C3"),
        ("site,2027-01-04,2027-01-05,2027-01-06\nA,3,2800,40", "C2"),
    ],
)
def test_a_figure_far_above_its_sites_others_is_doubted_and_its_cell_offered(text, cell):
    def doubts(text, **options):
        table = read(text, **options)
        return list(large_doubts(list(slips(table.figures)), table.figures, (), table))

    assert doubts(text) == []  # 70 times the median
    text = text.replace("40", "3")
    [doubt] = doubts(text)
    assert "2,800 t, is 933 times its usual 3 t" in doubt.message
    assert ways(doubt) == [f"cell={cell}=2800 kg", "confirm=large-figures"]
    assert deliveries(read(text, cell=f"{cell}=2800 kg")) == [3000, 2800, 3000]


def test_dashes_are_one_question():
    text = "site,2027-01-04,2027-01-05,2027-01-06\nA,-,2,–"
    with pytest.raises(InputError) as refused:
        read(text)
    assert len(refused.value.faults) == 1
    assert ways(*refused.value.questions) == ["confirm=dash-is-zero", "confirm=dash-is-blank"]
    assert deliveries(read(text, confirm="dash-is-zero")) == [0, 2000, 0]
    assert deliveries(read(text, confirm="dash-is-blank")) == [2000]


@pytest.mark.parametrize("filler", [0, 12_000])  # rows; so many make it a large table
def test_a_point_in_a_row_of_kg_is_doubted_as_it_may_mark_thousands(filler):
    lines = ["site,date,delivery,unit", *(f"S{n},2027-01-04,1.250,t" for n in range(filler + 1))]
    assert read("\n".join(lines)).reading.doubts == ()
    text = "\n".join([*lines, "A,2027-01-05,400,kg", "A,2027-01-06,1.250,kg"])
    table = read(text)
    [doubt] = table.reading.doubts
    assert (deliveries(table)[-1], doubt.row) == (1, filler + 4)
    assert ways(doubt) == ["decimal=point", "decimal=comma"]
    for mark, kg in (("point", 1), ("comma", 1250)):
        table = read(text, decimal=mark)
        assert (deliveries(table)[-1], table.reading.doubts) == (kg, ())
