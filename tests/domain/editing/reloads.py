"""A small day on which vans reload, for the tests of edits and of planning again."""

from hubroute.domain.editing.draft import Draft
from hubroute.domain.plan import Tour
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line

HUBS = {"W": 0, "M": 50, "E": 100}
SHOPS = {"A": 10, "B": 40, "C": 60, "D": 90}
VAN = {"id": "van", "capacity": 4, "count": 3, "max_trips": 3, "fixed_cost": 100}
BIG = {"id": "big", "capacity": 12, "fixed_cost": 500}


def day(van=(), big=(), sites=(), **settings):
    """Each shop takes 4 t, unless `sites` has other fields for it."""
    sites = dict(sites)
    hubs = [{"id": name, "km": km, **sites.get(name, {})} for name, km in HUBS.items()]
    shops = [{"id": n, "km": km, "delivery": 4, **sites.get(n, {})} for n, km in SHOPS.items()]
    trucks = [VAN | dict(van), BIG | dict(big)]
    return problem_from_json(on_a_line(hubs, shops, trucks, **settings))


def draft(problem, *vehicles, locked=()):
    """Each vehicle is its id and then its path, such as "van-1 W A M BC E". Routes count from 1."""
    at = {visit.order.site: index for index, visit in enumerate(problem.visits)}
    trucks, row, tours = [truck.id for truck in problem.trucks], problem.site_row, {}
    for vehicle, *path in map(str.split, vehicles):
        truck, number = vehicle.split("-")
        for start, shops, end in zip(path[::2], path[1::2], path[2::2], strict=False):
            visits = tuple(at[shop] for shop in shops)
            tour = Tour(trucks.index(truck), row[start], visits, row[end], int(number))
            tours[str(len(tours) + 1)] = tour
    return Draft(tours, frozenset(locked))


def paths_of(plan):
    """As `draft` takes them. A jump between hubs shows as two in a row."""
    paths = {}
    for route in plan.routes:
        path = paths.setdefault(route.vehicle, [route.vehicle])
        path += [route.start_hub] if path[-1] != route.start_hub else []
        path += ["".join(stop.id for stop in route.stops), route.end_hub]
    return sorted(map(" ".join, paths.values()))
