import itertools
import math
import random

import pytest

from hubroute.analysis.empty_return import empty_return
from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line

SMALL, LARGE = {"id": "S", "capacity": 5, "count": 9}, {"id": "L", "capacity": 9, "count": 9}


def brought_back(day, journeys, outage=None):
    """Each journey is a truck, a start hub and an end hub, by way of the first retailer."""
    problem = problem_from_json(day)
    tours = [Tour(truck, start, (0,), end) for truck, start, end in journeys]
    return empty_return(problem, evaluate(problem, tours).plan, outage)


def line(trucks, **settings):
    hubs = [{"id": name, "km": km} for name, km in (("A", 0), ("B", 30), ("C", 100))]
    return on_a_line(hubs, [{"id": "r", "km": 50, "pickup": 1}], trucks, **settings)


def test_trucks_of_one_type_stand_in_for_each_other_and_other_types_do_not():
    swap = [(0, 0, 1), (1, 1, 0)]
    assert brought_back(line([SMALL, SMALL | {"id": "S2", "start_hub": "B"}]), swap).runs == ()
    back = brought_back(line([SMALL, LARGE]), swap)
    assert sorted(back.runs) == [("L", "A", "B", 1, 30), ("S", "B", "A", 1, 30)]


def test_an_empty_run_pays_its_own_rate_and_carbon_but_no_second_fixed_cost():
    truck = SMALL | {"cost_per_km": 2, "co2_g_per_km": 500, "fixed_cost": 40}
    back = brought_back(line([truck], carbon_price=100), [(0, 0, 2)] * 2)
    assert (back.trucks, back.distance_km, back.co2_kg, back.cost) == (2, 200, 100, 410)


def test_no_empty_run_leads_through_a_hub_that_is_out():
    day = line([SMALL])
    day["distances_km"][2][0] = day["distances_km"][2][3] = None
    assert brought_back(day, [(0, 0, 2)]).distance_km == 100
    back = brought_back(day, [(0, 0, 2)], Outage(hubs=frozenset("B")))
    assert (back.runs, back.stranded) == ((), 1)


def test_it_is_the_least_of_all_ways_back_on_one_way_roads_with_gaps():
    rng, stranded = random.Random(0), 0
    for _ in range(80):
        sites, gaps = range(6), rng.choice([0, 0.5, 0.75])
        km = [[rng.randint(0, 90) if rng.random() >= gaps else None for _ in sites] for _ in sites]
        for site in sites:
            km[site][site] = 0
        day = on_a_line(
            [{"id": f"H{hub}", "km": 0} for hub in range(5)],
            [{"id": "r", "km": 0, "pickup": 1}],
            [SMALL],
        )
        journeys = [(0, rng.randrange(5), rng.randrange(5)) for _ in range(5)]
        back = brought_back(day | {"distances_km": km}, journeys)

        way = [[math.inf if leg is None else leg for leg in row] for row in km]
        for via, a, b in itertools.product(sites, repeat=3):
            way[a][b] = min(way[a][b], way[a][via] + way[via][b])
        least = min(
            (legs.count(math.inf), sum(filter(math.isfinite, legs)))
            for homes in itertools.permutations(start for _, start, _ in journeys)
            for legs in [[way[j[2]][home] for j, home in zip(journeys, homes, strict=True)]]
        )
        assert (back.stranded, back.distance_km) == pytest.approx(least)
        stranded += back.stranded
    assert stranded
