"""The columns that tables of routes gain on a day with a driver's rules or names."""

from hubroute.domain.plan import Route
from hubroute.domain.units import clock_text
from hubroute.exports.trips import Trips

Cells = dict[str, str | float | None]


def csv_columns(trips: Trips) -> list[str]:
    timed = ("loading_start", "break_starts", "break_minutes", "wage_cost")
    return [
        *(("vehicle", "trip") if trips.show_vehicles else ()),
        *(timed if trips.are_timed else ()),
        *(("registration", "driver", "driver_name") if trips.are_named else ()),
    ]


def csv_cells(trips: Trips, route: Route) -> list[Cells]:
    """For each row of the route: its start hub, each order and its end hub.

    A break is on the row that its leg leads to, and the wage on the last, so that each adds up.
    """
    trip = trips.of(route)
    shared: Cells = {"vehicle": trip.vehicle.text, "trip": trip.number, **trip.names._asdict()}
    rows = [dict(shared) for _ in range(len(route.stops) + 2)]
    if trips.are_timed:
        rows[0]["loading_start"] = clock_text(trips.loading(route).start_min)
        rows[-1]["wage_cost"] = round(route.wage_cost, 4)
    for leg in {each.leg for each in route.breaks}:
        taken = [each for each in route.breaks if each.leg == leg]
        rows[leg + 1]["break_starts"] = " ".join(clock_text(each.start_min) for each in taken)
        rows[leg + 1]["break_minutes"] = f"{sum(each.minutes for each in taken):g}"
    return rows
