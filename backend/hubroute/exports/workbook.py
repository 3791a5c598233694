"""The `xlsx` export: a summary, routes and stops, the hubs and their lists, and what is amiss."""

import datetime
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import xlsxwriter

from hubroute.domain.plan import Plan, Totals
from hubroute.domain.problem import Problem
from hubroute.domain.rounding import driving_minutes, rounded, to_the_cent
from hubroute.domain.truck_names import truck_name
from hubroute.exports import labels, vehicle_sheets
from hubroute.exports.calls import calls, site_of
from hubroute.exports.cuts import ProductCuts, cuts_by_product
from hubroute.exports.edition import Edition
from hubroute.exports.hub_lists import HubList, hub_lists, loading_order
from hubroute.exports.order_columns import OrderColumns
from hubroute.exports.order_lines import has_order_details, order_line, product_name
from hubroute.exports.sheet_cells import (
    CLOCK,
    COUNT,
    DATE,
    DEGREES,
    KM,
    MONEY,
    SHARE,
    TEXT,
    TONNES,
    Cell,
    Row,
    as_time,
)
from hubroute.exports.transfer_sheet import TRANSFER_COLUMNS, transfer_rows
from hubroute.exports.trips import Trips
from hubroute.exports.vehicle_sheets import loading_cells, loading_columns, trip_cells, trip_columns

NAVY, RED = "#10233F", "#B42318"
_A4 = 9
_SITE_TEXTS = ("address", "notes")
_KINDS = {"start": "Load", "stop": "Stop", "end": "Unload"}


def write(problem: Problem, plan: Plan, date: datetime.date | None, edition: Edition) -> bytes:
    file = io.BytesIO()
    money, hubs = plan.currency, hub_lists(problem, plan, edition)
    trips = Trips(problem, plan, edition.names)
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        _summary(book, trips, plan, date, edition)
        columns = {"Route": TEXT, "Truck": TEXT, "From": TEXT, "From name": TEXT, "To": TEXT}
        columns |= {"To name": TEXT, "Ends at another hub": TEXT, "Stops": COUNT, "Leaves": CLOCK}
        columns |= {"Ends": CLOCK, "Driving": CLOCK, "Distance (km)": KM, "Delivery (t)": TONNES}
        columns |= {"Pickup (t)": TONNES, "Peak load": SHARE, f"Transport ({money})": MONEY}
        columns |= {"CO2 (kg)": KM} | ({"Fullest in": TEXT} if problem.limited_units else {})
        columns |= trip_columns(trips)
        columns |= {f"Of which wage ({money})": MONEY} if plan.totals.wage_cost else {}
        table(book, "Routes", columns, _routes(trips, plan))

        if trips.show_vehicles:
            columns = vehicle_sheets.vehicle_columns(trips, money)
            table(book, "Vehicles", columns, vehicle_sheets.vehicle_rows(trips))
        if any(route.breaks for route in plan.routes):
            table(book, "Breaks", vehicle_sheets.BREAK_COLUMNS, vehicle_sheets.break_rows(trips))

        columns = {"Route": TEXT, "Truck": TEXT, "Seq": COUNT, "Call": TEXT, "Site": TEXT}
        columns |= {"Name": TEXT, "Time": CLOCK, "Delivery (t)": TONNES, "Pickup (t)": TONNES}
        columns |= {"Load after (t)": TONNES, "Leg (km)": KM, "Lat": DEGREES, "Lon": DEGREES}
        notes = [name for name in _SITE_TEXTS if any(getattr(s, name) for s in problem.sites)]
        columns |= {name.capitalize(): TEXT for name in notes}
        table(book, "Stops", columns | trip_columns(trips), _stops(trips, plan, notes))

        of_orders = OrderColumns(problem)
        if has_order_details(problem):
            columns = {"Route": TEXT, "Truck": TEXT, "Stop": COUNT, "Site": TEXT, "Name": TEXT}
            columns |= {"Time": CLOCK, "Delivery (t)": TONNES, "Pickup (t)": TONNES}
            table(book, "Orders", columns | _headings(of_orders), _orders(plan, of_orders))

        columns = {"Hub": TEXT, "Name": TEXT, "Stock before (t)": TONNES, "Shipped (t)": TONNES}
        columns |= {"Stock after (t)": TONNES, "Returns (t)": TONNES, f"Holding ({money})": MONEY}
        columns |= {"Trucks out": COUNT, "Trucks in": COUNT, "Trucks next morning": COUNT}
        columns |= {"Loads": COUNT} if trips.have_reloads else {}
        table(book, "Hubs", columns, _hubs(trips, hubs))

        if any(hub.products for hub in plan.hubs):
            columns = {"Hub": TEXT, "Name": TEXT, "Product": TEXT, "Stock before (t)": TONNES}
            columns |= {"Shipped (t)": TONNES, "Stock after (t)": TONNES}
            table(book, "Products", columns, _products(problem, hubs))

        by_hub = {"Hub": TEXT, "Hub name": TEXT, "Route": TEXT, "Truck": TEXT}
        columns = by_hub | {"Leaves": CLOCK, "Load order": COUNT, "Stop": COUNT, "Site": TEXT}
        columns |= {"Name": TEXT, "Delivery (t)": TONNES}
        loaded = OrderColumns(problem, ("delivery",))
        columns |= _headings(loaded) | loading_columns(trips)
        _page_each_hub(book, "Loading", columns, list(_loading(trips, hubs, loaded)))

        columns = by_hub | {"Arrives": CLOCK, "From": TEXT, "From name": TEXT}
        columns |= {"Returns (t)": TONNES} | trip_columns(trips)
        columns |= {"Reloads for route": TEXT} if trips.have_reloads else {}
        _page_each_hub(book, "Arrivals", columns, list(_arrivals(trips, hubs)))

        if transfers := list(transfer_rows(problem, hubs)):
            _page_each_hub(book, "Transfers", TRANSFER_COLUMNS, transfers)

        columns = {"Site": TEXT, "Name": TEXT, "Delivery (t)": TONNES, "Pickup (t)": TONNES}
        columns |= _headings(of_orders) | {"Reason": TEXT, "Why": TEXT}
        table(book, "Unserved", columns, _unserved(plan, of_orders))

        if cuts := cuts_by_product(problem, plan):
            columns = {"Site": TEXT, "Name": TEXT, "Order": TEXT, "Firm": TEXT, "Product": TEXT}
            columns |= {"Priority": COUNT, "Asked (t)": TONNES, "Gets (t)": TONNES}
            columns |= {"Loses (t)": TONNES, "Share lost": SHARE}
            table(book, "Cuts", columns, _cuts(problem, cuts))

        if plan.warnings:
            warnings = ((each.site, labels.plain(each.message, problem)) for each in plan.warnings)
            table(book, "Warnings", {"Site": TEXT, "Warning": TEXT}, warnings)

        # No user's text: a page header has a markup of its own.
        stamp = f"&L&A{f', {date}' if date else ''}&R{edition.title}"
        for sheet in book.worksheets():
            sheet.set_paper(_A4)
            sheet.set_header(stamp)
            sheet.set_footer(f"&L{edition.detail(problem.settings.timezone)}&RPage &P of &N")
    return file.getvalue()


def put(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    # The plain `write` would turn text into formulas and links.
    if isinstance(cell, str):
        if cell.startswith("<r>") and cell.endswith("</r>"):
            # XlsxWriter takes this shape for its own rich-text markup, and stores it unescaped.
            sheet.write_rich_string(row, column, cell[:1], cell[1:2], cell[2:], style)
        else:
            sheet.write_string(row, column, cell, style)
    else:
        sheet.write(row, column, cell, style)


def table(book: Any, name: str, columns: dict[str, str], rows: Iterable[Row]) -> Any:
    sheet = book.add_worksheet(name)
    head = {"bold": True, "font_color": "white", "bg_color": NAVY, "valign": "vcenter"}
    styles = [book.add_format({"num_format": shape}) for shape in columns.values()]
    widths = [len(title) + 4 for title in columns]  # with room for the filter's arrow
    last = 0
    for last, row in enumerate(rows, start=1):
        for column, cell in enumerate(row):
            put(sheet, last, column, cell, styles[column])
            widths[column] = max(widths[column], len(cell) + 2 if isinstance(cell, str) else 11)
    for column, title in enumerate(columns):
        put(sheet, 0, column, title, book.add_format(head))
        sheet.set_column(column, column, min(widths[column], 110))
    sheet.set_row(0, 22)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, last, len(columns) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    return sheet


def _page_each_hub(book: Any, name: str, columns: dict[str, str], rows: Sequence[Row]) -> None:
    firsts = [row + 1 for row in range(1, len(rows)) if rows[row][0] != rows[row - 1][0]]
    table(book, name, columns, rows).set_h_pagebreaks(firsts)


def _summary(
    book: Any, trips: Trips, plan: Plan, date: datetime.date | None, edition: Edition
) -> None:
    problem, totals, money = trips.problem, plan.totals, plan.currency
    shown = to_the_cent(totals)
    duty_h = sum(vehicle.duty_min for vehicle in plan.vehicles) / 60
    lines: list[tuple[str, Cell, str] | None] = [
        ("Date", date, DATE),
        ("Edition", edition.title, TEXT),
        ("Plan id", edition.plan_id, TEXT),
        (f"Total cost ({money})", totals.total_cost, MONEY),
        (f"Transport ({money})", _part(totals, "transport_cost"), MONEY),
        (
            f"Of which km and fixed ({money})",
            shown.running_cost if shown.wage_cost else None,
            MONEY,
        ),
        (f"Of which wages ({money})", shown.wage_cost or None, MONEY),
        (f"Holding ({money})", _part(totals, "holding_cost"), MONEY),
        (f"Carbon ({money})", _part(totals, "carbon_cost"), MONEY),
        None,
        ("Distance (km)", totals.distance_km, KM),
        ("CO2 (kg)", totals.co2_kg, KM),
        ("Trucks", totals.trucks, COUNT),
        ("Trips", len(plan.routes) if trips.are_timed else None, COUNT),
        ("Duty (hours)", duty_h if trips.are_timed else None, KM),
        (
            "Routes that end at another hub",
            sum(r.start_hub != r.end_hub for r in plan.routes),
            COUNT,
        ),
        ("Delivered (t)", totals.delivered_kg / 1000, TONNES),
        ("Picked up (t)", totals.picked_up_kg / 1000, TONNES),
        ("Unserved (t)", totals.unserved_kg / 1000, TONNES),
        None,
        ("Network", labels.NETWORK_RULES[problem.settings.network], TEXT),
        ("Distances", labels.distance_source(problem), TEXT),
        ("Method", labels.METHODS.get(plan.method, plan.method), TEXT),
        ("Why", plan.method_reason, TEXT),
        ("Status", labels.STATUSES[plan.status], TEXT),
        (f"Lower bound ({money})", plan.lower_bound, MONEY),
    ]
    sheet = book.add_worksheet("Summary")
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    sheet.set_column(0, 0, 32)
    sheet.set_column(1, 1, 70)
    title = book.add_format({"bold": True, "font_size": 16, "font_color": NAVY})
    put(sheet, 0, 0, problem.name or "Route plan", title)
    if edition.warning:  # in the empty row below the title, so that no figure moves
        warning = labels.plain(edition.warning, problem)
        red = book.add_format({"bold": True, "font_color": RED, "text_wrap": True, "valign": "top"})
        sheet.merge_range(1, 0, 1, 1, "", red)
        put(sheet, 1, 0, warning, red)
        sheet.set_row(1, 15 * min(1 + len(warning) // 90, 10))  # a merged cell does not grow
    ruled = {"bottom": 1, "bottom_color": "#DDE3EA", "valign": "top", "align": "left"}
    for row, line in enumerate((x for x in lines if x is None or x[1] is not None), start=2):
        if line:
            label, value, shape = line
            style = ruled | {"bold": label.startswith("Total")}
            put(sheet, row, 0, label, book.add_format(style))
            style |= {"num_format": shape, "text_wrap": True}
            put(sheet, row, 1, value, book.add_format(style))


def _part(totals: Totals, cost: str) -> float:
    """Unrounded, unless it would then show another cent than on the page, where parts add up."""
    exact: float = getattr(totals, cost)
    shown: float = getattr(to_the_cent(totals), cost)
    return exact if rounded(exact, 2) == shown else shown


def _routes(trips: Trips, plan: Plan) -> Iterator[Row]:
    problem = trips.problem
    for route in plan.routes:
        start, end = site_of(problem, route.start_hub), site_of(problem, route.end_hub)
        times_min = (route.departure_min, route.end_min, driving_minutes(route))
        yield (
            *(route.id, truck_name(route.truck, problem), start.id, start.name, end.id, end.name),
            *("no" if start is end else "yes", len(route.calls)),
            *map(as_time, times_min),
            *(route.distance_km, route.delivery_kg / 1000, route.pickup_kg / 1000),
            *(route.fills[0].share, route.transport_cost, route.co2_kg),
            *([route.fills[0].unit or "t"] if problem.limited_units else []),
            *trip_cells(trips, route),
            *([route.wage_cost] if plan.totals.wage_cost else []),
        )


def _stops(trips: Trips, plan: Plan, site_texts: Sequence[str]) -> Iterator[Row]:
    problem = trips.problem
    for route in plan.routes:
        of_trip = trip_cells(trips, route)
        for seq, call in enumerate(calls(problem, route)):
            yield (
                *(
                    route.id,
                    truck_name(route.truck, problem),
                    seq,
                    _KINDS[call.kind],
                    call.site.id,
                    call.site.name,
                ),
                as_time(call.time_min),
                *(kg / 1000 for kg in (call.delivery_kg, call.pickup_kg, call.load_after_kg)),
                *(call.leg_km, call.site.lat, call.site.lon),
                *(getattr(call.site, name) for name in site_texts),
                *of_trip,
            )


def _headings(columns: OrderColumns) -> dict[str, str]:
    return dict.fromkeys(columns.texts, TEXT) | dict.fromkeys(columns.numbers, "General")


def _orders(plan: Plan, columns: OrderColumns) -> Iterator[Row]:
    for route in plan.routes:
        truck = truck_name(route.truck, columns.problem)
        for number, call in enumerate(route.calls, start=1):
            for stop in call:
                yield (
                    *(route.id, truck, number, stop.id, site_of(columns.problem, stop.id).name),
                    as_time(stop.arrival_min),
                    *(stop.delivery_kg / 1000, stop.pickup_kg / 1000, *columns.cells(stop)),
                )


def _products(problem: Problem, hubs: Iterable[HubList]) -> Iterator[Row]:
    for each in hubs:
        for day in each.day.products:
            weights_kg = (day.stock_before_kg, day.shipped_kg, day.stock_after_kg)
            name = product_name(problem, day.product)
            yield (each.hub.id, each.hub.name, name, *(kg / 1000 for kg in weights_kg))


def _cuts(problem: Problem, products: Iterable[ProductCuts]) -> Iterator[Row]:
    for cut in (cut for product in products for cut in product.cuts):
        entry, line = cut.entry, order_line(problem, cut.entry)
        tonnes = (kg / 1000 for kg in (cut.asked_kg, cut.asked_kg - cut.lost_kg, cut.lost_kg))
        yield (
            *(entry.id, site_of(problem, entry.id).name, entry.order and line.number, entry.firm),
            line.product,
            cut.priority,
            *tonnes,
            cut.share_lost,
        )


def _hubs(trips: Trips, hubs: Iterable[HubList]) -> Iterator[Row]:
    for hub, day, leaving, arriving, trucks_next_morning, *_ in hubs:
        weights_kg = (day.stock_before_kg, day.shipped_kg, day.stock_after_kg, day.returns_kg)
        yield (
            *(hub.id, hub.name),
            *("no limit" if kg is None else kg / 1000 for kg in weights_kg),
            *(day.holding_cost, *map(trips.vehicles, (leaving, arriving)), trucks_next_morning),
            *([len(leaving)] if trips.have_reloads else []),
        )


def _loading(trips: Trips, hubs: Iterable[HubList], columns: OrderColumns) -> Iterator[Row]:
    problem = columns.problem
    for each in hubs:
        for route in each.leaving:
            truck = (each.hub.id, each.hub.name, route.id, truck_name(route.truck, problem))
            leaves = as_time(route.departure_min)
            loads, timed = loading_order(route), loading_cells(trips, route)
            for order, (number, stop) in enumerate(loads, start=1):
                place = (order, number, stop.id, site_of(problem, stop.id).name)
                yield (
                    *truck,
                    leaves,
                    *place,
                    stop.delivery_kg / 1000,
                    *columns.cells(stop),
                    *timed,
                )
            if not loads:
                blanks = [None] * (len(columns.texts) + len(columns.numbers))
                yield (*truck, leaves, None, None, None, "Leaves empty", 0, *blanks, *timed)


def _arrivals(trips: Trips, hubs: Iterable[HubList]) -> Iterator[Row]:
    problem = trips.problem
    for each in hubs:
        for route in each.arriving:
            following = trips.of(route).after
            yield (
                *(each.hub.id, each.hub.name, route.id, truck_name(route.truck, problem)),
                *(as_time(route.end_min), route.start_hub),
                *(site_of(problem, route.start_hub).name, route.pickup_kg / 1000),
                *trip_cells(trips, route),
                *([following.id] if following else []),
            )


def _unserved(plan: Plan, columns: OrderColumns) -> Iterator[Row]:
    problem = columns.problem
    for order in plan.unserved:
        yield (
            *(order.id, site_of(problem, order.id).name),
            *(order.delivery_kg / 1000, order.pickup_kg / 1000, *columns.cells(order)),
            *(labels.reason(order), labels.plain(order.message, problem)),
        )
