"""The iterated random heuristic, which gives every other heuristic its initial solution.

The paper names it (sections 4 and 5.3) and does not describe it, so all of this is ours.
"""

from collections.abc import Callable, Iterator
from random import Random

from hubroute.solvers.paper.routes import IDLE, Day, Route, Solution


def iterated_random(day: Day, rng: Random, over: Callable[[], bool]) -> Iterator[Solution]:
    """Random solutions without end, of which the caller keeps the best."""
    unserved: tuple[int, ...] = ()
    while True:
        # Those that the last draw left out go first, while trucks and stock are still free.
        waiting = rng.sample(day.retailers, len(day.retailers))
        waiting.sort(key=set(unserved).__contains__, reverse=True)
        routes, stock_kg = [IDLE] * len(day.trucks), list(day.stock_kg)
        for truck in rng.sample(day.trucks, len(day.trucks)):
            # A draw is given up only once it has a route, so that there is always a plan.
            if not waiting or (over() and len(waiting) < len(day.retailers)):
                break
            route = routes[truck] = _filled(day, truck, waiting, stock_kg, rng, over)
            stock_kg[route.start_hub] -= route.delivery_kg
            waiting = [retailer for retailer in waiting if retailer not in route.stops]
        unserved = tuple(waiting)
        yield day.solution(routes, stock_kg, unserved)


def _filled(
    day: Day,
    truck: int,
    waiting: list[int],
    stock_kg: list[int],
    rng: Random,
    over: Callable[[], bool],
) -> Route:
    """From a random hub that can serve its first retailer, a truck takes each one that fits."""
    route = IDLE
    hubs = rng.sample(day.hubs, len(day.hubs))
    for retailer in waiting:
        if not route.stops:
            alone = (day.route(truck, (retailer,), stock_kg, [hub]) for hub in hubs)
            route = next(filter(None, alone), IDLE)
        elif over():
            break
        else:
            route = day.inserted(truck, route.stops, retailer, stock_kg, [route.start_hub]) or route
    return route
