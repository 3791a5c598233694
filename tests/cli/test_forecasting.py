import csv
import datetime as dt
import json
import random
import sys

import openpyxl
import pytest

from hubroute.cli import main
from tests.domain.days import DATA

DAY = dt.date(2027, 3, 1)  # a Monday


@pytest.fixture
def run(monkeypatch, capfd, tmp_path):
    def run(rows, *arguments):
        path = tmp_path / "history.csv"
        text = rows if isinstance(rows, str) else "site,date,delivery,pickup\n" + "".join(rows)
        path.write_text(text, encoding="utf-8")
        monkeypatch.setattr(sys, "argv", ["hubroute", "forecast", *map(str, (path, *arguments))])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code or 0, *capfd.readouterr()

    return run


def rows(site, days, delivery=2, pickup=""):
    return [f"{site},{DAY + dt.timedelta(day)},{delivery},{pickup}\n" for day in days]


def test_rows_on_or_after_the_day_change_nothing(run):
    rng = random.Random(0)
    past = [
        row
        for site in "ABCDEFG"
        for day in range(-70, 0)
        for row in rows(site, [day], rng.choice([0, "", *range(3, 12)]))
    ]
    later = [row for site in ("new", *"GFA") for row in rows(site, range(30), 900, 5)]
    asked = ("--date", DAY, "--days", 14, "--json")
    code, alone, _ = run(past, *asked)
    assert code == 0 and len(json.loads(alone)) == 7 * 14
    assert run(later + past, *asked)[1] == alone
    assert run([*past[:-1], *rows("G", [-1], 900)], *asked)[1] != alone


def test_it_predicts_the_day_after_the_history_and_every_row_has_every_field(run):
    _, out, _ = run(rows("S10", range(-40, 0), 2, 0.5) + rows("S2", range(-40, 0)), "--json")
    delivery = {f"delivery{end}": 2 for end in ("", "_low", "_high", "_if_ordered")}
    first, second = json.loads(out)
    unseen = {"pickup": 0, "pickup_low": 0, "pickup_high": 0}
    unseen |= dict.fromkeys(["pickup_if_ordered", "pickup_chance", "history_ended"])
    assert first == {"site": "S2", "date": "2027-03-01", **delivery, "delivery_chance": 1, **unseen}
    assert list(first) == list(second)
    assert [second[f"pickup{end}"] for end in ("", "_low", "_high")] == [0.5] * 3


def test_closed_days_are_given_for_one_site_or_all(run):
    history = rows("A", range(-40, -5)) + rows("A", range(-5, 0), 0) + rows("B", range(-40, 0))
    closed = ["--closed", "A=2027-02-24..2027-02-28,Wed", "--closed", "2027-03-02"]
    _, out, _ = run(history, "--days", 3, "--json", *closed)
    assert [row["delivery"] for row in json.loads(out)] == [2, 0, 0, 2, 0, 2]


def test_a_history_that_ended_long_ago_keeps_its_weekdays_and_is_flagged(run):
    old = [row for day in range(-500, -430) for row in rows("A", [day], 9 if day % 7 == 0 else 1)]
    _, out, err = run(old, "--date", DAY, "--days", 2, "--json")
    monday, tuesday = json.loads(out)
    assert (monday["delivery"], tuesday["delivery"]) == pytest.approx((9, 1), rel=0.15)
    assert monday["history_ended"] == "2025-12-25" and "A (2025-12-25) ended long before" in err


def test_the_table_and_the_files_keep_a_sites_id_as_text(run, tmp_path):
    history, files = rows("=1+1", range(-40, 0)), [tmp_path / "out.csv", tmp_path / "out.xlsx"]
    assert "=1+1  Mon 2027-03-01         2.000  2.000 to 2.000" in run(history)[1]
    assert run(history, "--out", files[0], "--out", files[1])[0] == 0
    (saved,) = csv.DictReader(files[0].read_text(encoding="utf-8-sig").splitlines())
    assert (saved["site"], saved["delivery_high"]) == ("'=1+1", "2")
    site, date, delivery = openpyxl.load_workbook(files[1]).active[2][:3]
    assert (site.data_type, date.value.date(), delivery.value) == ("s", DAY, 2)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--date", "01/03/2027"], "YYYY-MM-DD"),
        (["--date", "2020-01-01"], "it begins on 2027-02-28"),
        (["--days", "15"], "from 1 to 14"),
        (["--closed", "Z=sun"], 'no site "Z"'),
        (["--closed", "soon"], "a weekday, a day"),
        (["--closed", "2027-03-02..2027-03-01"], "ends before it starts"),
        (["--out", "plan.pdf"], "must end in"),
    ],
)
def test_bad_options_exit_2_and_name_the_cause(run, arguments, words):
    code, out, err = run(rows("A", [-1]), *arguments)
    assert (code, out) == (2, "") and words in err


def reported(name):
    return (DATA / "tables" / "reported" / name).read_text().replace("2027", "2025")


def test_order_lines_run_with_a_warning_that_names_the_flag_to_add_them_up(run):
    code, out, said = run(reported("order-lines-equal.csv"), "--json")
    assert code == 0 and json.loads(out)[0]["delivery"] < 6
    assert "Warning: The delivery of Alder" in said and "--repeats add" in said
    code, _, said = run(reported("order-lines-differ.csv"))
    assert code == 2 and "--repeats add" in said
    for name in ("order-lines-equal.csv", "order-lines-differ.csv"):
        _, out, said = run(reported(name), "--json", "--repeats", "add")
        assert json.loads(out)[0]["delivery"] == 6 and "Warning" not in said


@pytest.mark.parametrize(
    ("table", "code", "flag", "value", "day"),
    [
        (reported("history-unknown-site-heading.csv"), 2, "--column", "A=site", "2025-01-14"),
        ("site,delivery\nA,2", 2, "--history-date", "2025-01-13", "2025-01-14"),
        ("site,2025-01-12,2099-01-13\nA,2,2", 0, "--confirm", "past-only", "2025-01-13"),
        ("site,2025-01-12,2025-01-13\nA,3,2800", 0, "--cell", "C2=2800 kg", "2025-01-14"),
    ],
)
def test_a_refusal_or_a_warning_names_the_flag_that_ends_it(run, table, code, flag, value, day):
    found, _, said = run(table)
    assert found == code and flag in said and (value in said or flag == "--history-date")
    found, out, said = run(table, flag, value, "--json")
    assert (found, json.loads(out)[0]["date"]) == (0, day) and "Warning" not in said


def test_products_are_predicted_apart_unless_the_lines_are_added_up(run):
    lines = [("S1", "ice", 2), ("S1", "dry", 3), ("S2", "", 4)]
    text = "site,date,product,delivery\n" + "".join(
        f"{site},{DAY + dt.timedelta(day)},{product},{tonnes}\n"
        for day in range(-20, 0)
        for site, product, tonnes in lines
    )
    found = json.loads(run(text, "--json")[1])
    assert [(row["site"], row["product"], row["delivery"]) for row in found] == [
        ("S1", "dry", 3),
        ("S1", "ice", 2),
        ("S2", None, 4),
    ]
    assert run(text)[1].splitlines()[1].split()[:2] == ["S1", "dry"]
    added = json.loads(run(text, "--json", "--repeats", "add")[1])
    assert [(row.get("product", ""), row["delivery"]) for row in added] == [("", 5), ("", 4)]
