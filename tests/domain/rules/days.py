"""The smallest day on which a rule can be broken: hubs A and B, and shops x and y between them."""

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.rules import rules_in_force
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line

TO_X, TO_Y = Tour(0, 0, (0,), 0), Tour(0, 0, (1,), 0)
ONE_WAY = Tour(0, 0, (0,), 1)


def document(hub=None, x=None, y=None, truck=None, **settings):
    """A km takes a minute and costs 1. The round trip from A is 20 km to x, and 40 km to y."""
    return on_a_line(
        [{"id": "A", "km": 0} | (hub or {}), {"id": "B", "km": 100}],
        [
            {"id": "x", "km": 10, "delivery": 4} | (x or {}),
            {"id": "y", "km": 20, "delivery": 5} | (y or {}),
        ],
        [{"id": "T", "capacity": 10, "count": 2} | (truck or {})],
        **settings,
    )


def day(**changes):
    return problem_from_json(document(**changes))


def day_of_orders(*orders, products=(), trucks=None, **changes):
    """The shops have no figures of their own. The orders are o1, o2 and so on, at x by default."""
    for shop in "xy":
        changes[shop] = {"delivery": 0} | changes.get(shop, {})
    stated = document(**changes) | {"products": list(products)}
    stated["orders"] = [{"id": f"o{n}", "site": "x"} | order for n, order in enumerate(orders, 1)]
    return problem_from_json(stated | {"trucks": trucks or stated["trucks"]})


def tour(*visits, truck=0):
    return Tour(truck, 0, visits, 0)


def why_not(problem, *tours):
    """The reason and message for the one order that these tours leave out."""
    [order] = evaluate(problem, tours).plan.unserved
    return order.reason, order.message


def violations(problem, *tours):
    return [(v.rule, v.message, v.route) for v in evaluate(problem, tours).violations]


def why_not_alone(problem):
    """The reason and message for y, in a plan with no route."""
    order = evaluate(problem, []).plan.unserved[-1]
    return order.reason, order.message


def why_not_y(problem):
    """The reason and message for y, in a plan that serves x alone."""
    return why_not(problem, TO_X)


def in_force(problem):
    return {rule.name for rule in rules_in_force(problem)}
