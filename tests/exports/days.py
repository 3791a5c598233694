"""A small planned day whose names would run as code wherever they are not kept as text."""

from dataclasses import replace

import numpy as np

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Hub, Problem, Retailer, Settings, Truck

AWKWARD = ["=1+1", "<b>x</b>", "{{ 6*7 }}", "${1}`\\", "</script><!--", "ร้านเชียงใหม่", "<r>a&b</r>"]


def awkward_problem():
    shops = [
        Retailer(f"R{n}", name, 18.3 + 0.1 * n, 99.0 + 0.15 * (n % 3), 1000 * (n + 1), 500)
        for n, name in enumerate(AWKWARD)
    ]
    return Problem(
        hubs=(Hub("H1", "{% raw %}", 18.2, 98.9, 40_000, 2.0), Hub("007", None, 19.0, 99.5)),
        retailers=(*shops, Retailer("@heavy", "Too big", 18.5, 99.6, 90_000)),
        trucks=(Truck("T", 30_000, count=2),),
        settings=Settings(carbon_price=80),
        name="</title>{{ 6*7 }}",
    )


def without_coordinates(problem):
    def unplaced(sites):
        return tuple(replace(site, lat=None, lon=None) for site in sites)

    distances_km = 10.0 * (1 - np.eye(len(problem.sites)))
    hubs, retailers = unplaced(problem.hubs), unplaced(problem.retailers)
    return replace(problem, hubs=hubs, retailers=retailers, distances_km=distances_km)


def planned(problem):
    """Route 1 ends at another hub, route 2 returns, and the last order is too heavy."""
    plan, violations = evaluate(problem, [Tour(0, 0, (0, 1, 2), 1), Tour(0, 1, (3, 4, 5, 6), 1)])
    assert not violations
    return problem, plan
