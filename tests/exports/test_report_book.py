import datetime as dt
import io
import zipfile
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pytest

from hubroute.domain.reporting.ledger import ledger_of
from hubroute.domain.reporting.report import Period, Published, report_of
from hubroute.exports import report_book
from hubroute.exports.report_charts import trends
from tests.domain.reporting.test_ledger import FIRST, random_plans
from tests.exports.days import AWKWARD, awkward_problem, planned


def report_over(ledgers, days_apart=1):
    dates = (FIRST + dt.timedelta(days_apart * n) for n in range(len(ledgers)))
    days = [(Published(date, "plan", 1), each) for date, each in zip(dates, ledgers, strict=True)]
    return report_of(Period(FIRST, days[-1][0].date), days)


def test_the_cells_add_up_to_the_plans_totals_to_the_cent():
    plans = list(random_plans(3, 40))
    content = report_book.write(report_over([ledger_of(*day) for day in plans]), "North")
    book = openpyxl.load_workbook(io.BytesIO(content), data_only=True)

    def column_sum(sheet, title):
        [(_, *cells, _, total)] = [c for c in book[sheet].columns if c[0].value == title]
        assert {cell.number_format for cell in cells} == {"#,##0.00"}
        found = sum(Decimal(str(cell.value)) for cell in cells)
        assert Decimal(str(total.value)) == found
        return found

    cost = sum(Decimal(f"{plan.totals.total_cost:.2f}") for _, plan in plans)
    co2_kg = sum(Decimal(f"{plan.totals.co2_kg:.2f}") for _, plan in plans)
    title, holding = "Total cost (EUR)", column_sum("Hubs", "Holding (EUR)")
    assert column_sum("Days", title) == column_sum("Hubs", title) == cost
    assert (
        column_sum("Retailers", title) + holding
        == cost
        == Decimal(str(book["Summary"]["B4"].value))
    )
    assert {column_sum(sheet, "CO2 (kg)") for sheet in ("Days", "Hubs", "Retailers")} == {co2_kg}


def test_users_text_stays_text_and_each_currency_has_its_sheets_and_charts():
    ledger = ledger_of(*planned(awkward_problem()))
    report = report_over([ledger, replace(ledger, currency="=[a]/b'!A1")])
    content = report_book.write(report, "=2+2")
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert book.sheetnames == [
        *(f"{s} {c}" for c in ("1", "EUR") for s in ("Summary", "Days", "Hubs", "Retailers")),
        *("Method", "Factors"),
    ]
    cells = [cell for sheet in book for row in sheet.rows for cell in row]
    assert {*AWKWARD, "=2+2", "007"} <= {cell.value for cell in cells if cell.data_type == "s"}
    assert all(cell.value.startswith("=SUM(") for cell in cells if cell.data_type == "f")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        charts = [archive.read(n).decode() for n in archive.namelist() if "charts/chart" in n]
    assert len(charts) == 2 * len(report_book.CHARTS)
    assert not [chart for chart in charts if "<c:f>Cost" in chart]
    assert "'Days 1'!$E$2" in charts[0]
    assert book["Days 1"]["E1"].value.startswith("Transport")


@pytest.mark.parametrize(("days_apart", "step"), [(30, "day"), (100, "week"), (500, "month")])
def test_a_longer_period_is_drawn_in_longer_steps(days_apart, step):
    report = report_over([ledger_of(*planned(awkward_problem()))] * 2, days_apart)
    found, charts = trends(report, report.accounts[0])
    assert (found, len(charts)) == (step, 6)
