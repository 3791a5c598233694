"""Join visits into chains by the savings of Clarke and Wright (1964)."""

import numpy as np
from numpy.typing import NDArray

from hubroute.solvers.anneal.kernels.jit import entry
from hubroute.solvers.anneal.kernels.layout import Records, record

# Each visit has one. From `far_end` on, the fields are its chain's, and hold only at the two ends.
LINK = record(
    beside="(2,)i8",  # or −1
    degree="i8",
    far_end="i8",
    delivery_kg="f8",
    pickup_kg="f8",
    peak_kg="f8",  # when driven from this end
    km="f8",  # with the legs from and to the hubs
    service_min="f8",
)
PAIR = record(one="i8", other="i8", saved_km="f8")


@entry
def join(
    links: Records,
    pairs: Records,
    capacity_kg: float,
    most_km: float,
    day_min: float,
    min_per_km: float,
) -> None:
    """Take the pairs in their order, and join those that end two chains which fit one route."""
    for pair in pairs:
        a, b = links[pair.one], links[pair.other]
        if a.degree == 2 or b.degree == 2 or a.far_end == pair.other or pair.one == pair.other:
            continue
        first, last = links[a.far_end], links[b.far_end]
        forward_kg = max(first.peak_kg + b.delivery_kg, b.peak_kg + a.pickup_kg)
        backward_kg = max(last.peak_kg + a.delivery_kg, a.peak_kg + b.pickup_kg)
        km, service_min = a.km + b.km - pair.saved_km, a.service_min + b.service_min
        too_long = km > most_km or km * min_per_km + service_min > day_min
        if too_long or min(forward_kg, backward_kg) > capacity_kg:
            continue
        first.peak_kg, last.peak_kg = forward_kg, backward_kg
        first.delivery_kg = last.delivery_kg = a.delivery_kg + b.delivery_kg
        first.pickup_kg = last.pickup_kg = a.pickup_kg + b.pickup_kg
        first.km = last.km = km
        first.service_min = last.service_min = service_min
        first.far_end, last.far_end = b.far_end, a.far_end
        a.beside[a.degree], b.beside[b.degree] = pair.other, pair.one
        a.degree += 1
        b.degree += 1


@entry
def unroll(links: Records, ends: NDArray[np.int64], visits: NDArray[np.int64]) -> None:
    """Write the chains that begin at these ends, one after another."""
    count = 0
    for end in ends:
        previous, here = -1, end
        while here >= 0:
            visits[count], beside = here, links[here].beside
            count += 1
            previous, here = here, beside[0] + beside[1] - previous
