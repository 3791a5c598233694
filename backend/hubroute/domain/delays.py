"""In words, what holds up a trip to an unserved order, beside the driving."""

from collections.abc import Iterator

from hubroute.domain.direct_trips import Closest, DirectTrips
from hubroute.domain.units import clock_text, hours_text
from hubroute.domain.words import joined


def delays_text(trips: DirectTrips, trip: Closest, *, to_the_end: bool) -> str:
    """A sentence to follow another, or nothing where no rule on drivers has a part."""
    parts = [*_start(trips, trip), *spent(trips, trip, to_the_end=to_the_end)]
    return f" That counts {joined(parts)}." if parts else ""


def spent(trips: DirectTrips, trip: Closest, *, to_the_end: bool) -> Iterator[str]:
    if not trip.of(trips.approaches.begins_there):
        yield f"an earlier trip to {trips.rest.problem.hubs[trip.cell[1]].id}"
    if loading_min := trip.of(trips.approaches.loading_min):
        yield f"{hours_text(loading_min)} of loading"
    if breaks_min := trip.of(trips.times.breaks_min if to_the_end else trips.times.breaks_out_min):
        yield f"{hours_text(breaks_min)} of breaks"


def _start(trips: DirectTrips, trip: Closest) -> Iterator[str]:
    problem, loads_min = trips.rest.problem, trip.of(trips.times.loading_min)
    if loads_min <= problem.settings.day_start_min:
        return
    when, hub = clock_text(loads_min), problem.hubs[trip.cell[1]]
    if loads_min == trips.visit.order.ready_min:
        yield f"goods that are ready at {when}"
    elif loads_min == trip.of(trips.approaches.terms.shift_start_min):
        yield f"a shift that starts at {when}"
    elif hub.window and loads_min == hub.window.opens_min:
        yield f"{hub.id} opening at {when}"
