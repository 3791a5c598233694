"""A small day with orders, for the tests of edits and of planning again."""

from hubroute.domain.editing.draft import Draft
from hubroute.domain.plan import Tour
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line

PRODUCTS = [{"id": "dry"}, {"id": "ice", "name": "Ice cream", "needs": ["reefer"]}]
TRUCKS = [
    {"id": "cold", "capacity": 10, "limits": {"cages": 12}, "skills": ["reefer"], "count": 2},
    {"id": "box", "limits": {"cages": 12}, "count": 2},
]


def order(number, site=None, cages=2, **more):
    """By default at the site that its number begins with."""
    goods = {"product": "dry", "delivery": 1, "delivery_units": {"cages": cages}}
    return {"id": number, "site": site or number[0].upper(), **goods, **more}


def day(orders, trucks=TRUCKS, west=(), east=(), shops=(), **settings):
    hubs = [{"id": "W", "km": 0, **dict(west)}, {"id": "E", "km": 100, **dict(east)}]
    sites = [
        {"id": name, "km": km, **dict(shops).get(name, {})}
        for name, km in zip("ABCD", (10, 20, 30, 90), strict=True)
    ]
    document = on_a_line(hubs, sites, trucks, **settings)
    return problem_from_json(document | {"products": PRODUCTS, "orders": list(orders)})


def draft(problem, *routes, locked=()):
    """Each route is its truck's id and then its orders', from W and back. A site is its figures."""
    at = {visit.order.id or visit.order.site: n for n, visit in enumerate(problem.visits)}
    trucks = [truck.id for truck in problem.trucks]
    tours = {
        str(number): Tour(trucks.index(truck), 0, tuple(map(at.__getitem__, orders)), 0)
        for number, (truck, *orders) in enumerate(map(str.split, routes), 1)
    }
    return Draft(tours, frozenset(locked))


def routes_of(plan):
    return {
        route.id: " ".join([route.truck, *(stop.order or stop.id for stop in route.stops)])
        for route in plan.routes
    }
