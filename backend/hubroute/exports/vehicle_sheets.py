"""What the workbook gains on a day with a driver's rules or names. A plain day has none of it."""

from collections.abc import Iterator

from hubroute.domain.plan import Route
from hubroute.domain.timeline import SpanKind
from hubroute.domain.units import whole_minutes
from hubroute.exports.driver_sheets import pauses
from hubroute.exports.sheet_cells import CLOCK, COUNT, KM, MONEY, TEXT, Cell, Row, as_time
from hubroute.exports.trips import Trips

_ACTIVITIES: tuple[SpanKind, ...] = ("load", "drive", "serve", "wait", "break")


def trip_columns(trips: Trips) -> dict[str, str]:
    return ({"Vehicle": TEXT, "Trip": COUNT} if trips.show_vehicles else {}) | _names(trips)


def trip_cells(trips: Trips, route: Route) -> list[Cell]:
    if not trips.show_vehicles:
        return []
    return [trips.vehicle_name(route), trips.of(route).number, *_name_cells(trips, route)]


def loading_columns(trips: Trips) -> dict[str, str]:
    timed = {"Loading starts": CLOCK, "Wait for a dock": CLOCK} if trips.are_timed else {}
    return trip_columns(trips) | timed


def loading_cells(trips: Trips, route: Route) -> list[Cell]:
    if not trips.are_timed:
        return trip_cells(trips, route)
    start_min, _, held, wait_min = trips.loading(route)
    return [*trip_cells(trips, route), as_time(start_min), as_time(wait_min) if held else None]


def vehicle_columns(trips: Trips, money: str) -> dict[str, str]:
    times = ("Duty starts", "Duty ends", "Duty", "Loading", "Driving", "Service", "Waiting")
    return (
        {"Vehicle": TEXT, **_names(trips), "Routes": TEXT, "Trips": COUNT}
        | dict.fromkeys((*times, "Breaks", "Overtime"), CLOCK)
        | {"Distance (km)": KM, f"Km and fixed cost ({money})": MONEY, f"Wage ({money})": MONEY}
    )


def vehicle_rows(trips: Trips) -> Iterator[Row]:
    for day in trips.timelines.values():
        first, wage = day.routes[0], sum(route.wage_cost for route in day.routes)
        spent_min = map(day.minutes_of, _ACTIVITIES)
        clocks_min = (whole_minutes(day.start_min), whole_minutes(day.end_min))
        yield (
            *(trips.vehicle_name(first), *_name_cells(trips, first)),
            *(", ".join(route.id for route in day.routes), len(day.routes)),
            *map(as_time, (*clocks_min, day.duty_min, *spent_min, day.overtime_min)),
            sum(route.distance_km for route in day.routes),
            *(sum(route.transport_cost for route in day.routes) - wage, wage),
        )


BREAK_COLUMNS = {"Vehicle": TEXT, "Route": TEXT, "Starts": CLOCK, "Ends": CLOCK, "Where": TEXT}
BREAK_COLUMNS |= {"Before seq": COUNT}


def break_rows(trips: Trips) -> Iterator[Row]:
    for route in (route for day in trips.timelines.values() for route in day.routes):
        for seq, found in pauses(trips, route).items():
            for pause in (pause for pause in found if pause.kind == "break"):
                where = pause.site.name or pause.site.id if pause.site else "On the road"
                times = as_time(pause.start_min), as_time(pause.end_min)
                yield (trips.vehicle_name(route), route.id, *times, where, seq)


def _names(trips: Trips) -> dict[str, str]:
    return {"Registration": TEXT, "Driver": TEXT} if trips.are_named else {}


def _name_cells(trips: Trips, route: Route) -> list[Cell]:
    names = trips.of(route).names
    return [names.registration, names.driver_name] if trips.are_named else []
