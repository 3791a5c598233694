"""One figure reads the same on a plan's page, sheets, workbook and CSV, and in the report."""

import csv
import io
import random
import re
from decimal import ROUND_HALF_UP, Decimal

import openpyxl
import pytest

from tests.domain.days import on_a_line
from tests.server.crawl import Page

DAY = "/networks/north/days/2027-01-15"


def as_a_spreadsheet_shows(number, decimals):
    return f"{Decimal(f'{number:.15g}').quantize(Decimal(10) ** -decimals, ROUND_HALF_UP):,}"


def awkward_day(rng):
    """Halves of a km and of a cent, and parts of a minute."""
    shops = [
        {"id": f"S{n}", "km": rng.randint(4, 200) / 4, "delivery": rng.choice([3, 2.5, 4.125])}
        | {"pickup": rng.choice([0, 1, 0.25])}
        for n in range(4)
    ]
    hub = {"id": "H", "km": 0, "stock": 40, "holding_cost": rng.randint(1, 99) / 200}
    trucks = [{"id": "T", "capacity": 8.5, "count": 4}]
    rates = {"cost_per_km": rng.choice([0.25, 0.05, 0.53]), "carbon_price": rng.randint(10, 90)}
    return on_a_line([hub], shops, trucks, speed_kmh=47, **rates)


def records(sheet):
    head, *rows = sheet.values
    return [dict(zip(head, row, strict=True)) for row in rows]


@pytest.mark.parametrize("seed", range(6))
def test_page_sheets_workbook_and_csv_agree(planner, client, put_network, work, seed):
    put_network("north", awkward_day(random.Random(seed)))
    url = planner.submit(f"{DAY}/plans", method="sa", time_limit=0.01).url.path
    work()
    page = Page(planner.get(url).text).text
    book = openpyxl.load_workbook(io.BytesIO(planner.get(f"{url}/export?format=xlsx").content))
    rows = list(csv.DictReader(io.StringIO(planner.get(f"{url}/export?format=csv").text)))

    summary = dict(book["Summary"].values)
    parts = ("Transport", "Holding", "Carbon")
    money = {
        name: as_a_spreadsheet_shows(summary[f"{name} (EUR)"], 2) for name in (*parts, "Total cost")
    }
    assert f"{money['Total cost']} EUR total cost" in page
    assert " ".join(f"{name} {money[name]}" for name in parts) in page
    assert sum(Decimal(money[name]) for name in parts) == Decimal(money["Total cost"])
    assert f"Distance {as_a_spreadsheet_shows(summary['Distance (km)'], 0)} km" in page

    for route in records(book["Routes"]):
        stops = Page(planner.get(f"{url}/stops?route={route['Route']}").text).text
        sheet = Page(planner.get(f"{url}/drivers?route={route['Route']}").text).text
        hours, minutes = divmod(round(route["Driving"].total_seconds()) / 60, 60)
        assert minutes.is_integer()
        driving = (
            f"{hours:.0f} h {minutes:02.0f} min".replace(" 00 min", "")
            if hours
            else f"{minutes:.0f} min"
        )
        assert f"· {driving} driving" in stops and f"Driving {driving} Deliver" in sheet
        km = as_a_spreadsheet_shows(route["Distance (km)"], 0)
        assert f"· {km} km ·" in page and f"Distance {km} km" in sheet
        assert f"{as_a_spreadsheet_shows(route['Transport (EUR)'], 2)} EUR" in stops

        calls = [row for row in rows if row["route"] == route["Route"]]
        assert re.findall(r"\d\d:\d\d", stops) == [call["arrival"] for call in calls]
        for call in calls[1:]:
            leg = as_a_spreadsheet_shows(float(call["leg_km"]), 1)
            assert f"{call['arrival']} {call['site']} {leg} km" in sheet
        for table in (stops.partition("Truck T")[0], sheet.partition("Directions")[2]):
            weights = re.findall(r"([\d.]+) t\b", table)
            assert len({len(weight.partition(".")[2]) for weight in weights}) == 1
            assert {float(call["load_after"]) for call in calls[:-1]} <= set(map(float, weights))

    client.post(f"/api/v1{url}/publish").raise_for_status()
    report = Page(planner.get("/networks/north/report?from=2027-01-15&to=2027-01-15").text).text
    assert money["Total cost"] in report
