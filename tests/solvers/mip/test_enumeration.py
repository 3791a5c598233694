"""Dominance drops no route that a best plan could need."""

import random

import pytest

from hubroute.formats.problem import problem_from_json
from hubroute.solvers.instance import Instance
from hubroute.solvers.mip.enumeration import enumerate_routes
from tests.solvers.oracle import cheapest_routes


def one_truck_day(seed):
    """Long routes on legs of like length, so that many sequences compete."""
    rng = random.Random(seed)
    timed, sites = seed % 3 == 0, "wxyz"
    empty, full = rng.choice([(0.02, 0.9), (0.9, 0), (0.3, 0.3)])
    orders = [
        {
            "id": f"o{number}",
            "site": site,
            "delivery": rng.choice([0, 1, 2, 8]),
            "pickup": rng.choice([0, 1, 6]),
            "delivery_units": {"cages": rng.randint(1, 4)},
            "pickup_units": {"cages": rng.randint(0, 5)},
            "service_minutes": rng.choice([0, 10]),
            "window": [f"0{rng.randint(0, 1)}:00", "03:00"] if timed else None,
        }
        for number, site in enumerate([*sites, *rng.choices(sites, k=2)])
    ]
    truck = {"id": "T", "capacity": 20, "limits": {"cages": rng.choice([14, 18, 99])}}
    rows = range(1 + len(sites))
    return {
        "settings": {"cost_per_km": 0, "carbon_price": 1000},
        "hubs": [{"id": "H"}],
        "retailers": [{"id": site, "service_minutes": 20} for site in sites],
        "trucks": [truck | {"fuel_l_per_km": empty, "fuel_l_per_km_full": full}],
        "orders": orders,
        "distances_km": [[rng.randint(10, 25) * (a != b) for b in rows] for a in rows],
    }


@pytest.mark.parametrize("seed", range(24))
def test_each_set_of_orders_gets_its_cheapest_sequence(seed):
    day = one_truck_day(seed)
    instance = Instance(problem_from_json(day))
    routes = enumerate_routes(instance, 100_000)
    tours = [tour for row in range(routes.size) for tour in routes.tours(row)]
    assert routes.cost == pytest.approx([instance.tour_cost(tour) for tour in tours])
    keys = [("T", "H", tuple(sorted(tour.visits))) for tour in tours]
    assert dict(zip(keys, routes.cost, strict=True)) == pytest.approx(cheapest_routes(day))
