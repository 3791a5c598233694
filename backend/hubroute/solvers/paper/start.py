"""The iterated random heuristic, which gives every other heuristic its initial solution.

The paper names it (sections 4 and 5.3) and does not describe it, so all of this is ours.
"""

from collections.abc import Callable, Iterator
from random import Random

from hubroute.solvers.paper.routes import IDLE, Parameters, Route, Solution


def iterated_random(
    params: Parameters, rng: Random, over: Callable[[], bool]
) -> Iterator[Solution]:
    """Random solutions without end, of which the caller keeps the best."""
    unserved: tuple[int, ...] = ()
    while True:
        # Those that the last draw left out go first, while trucks and stock are still free.
        waiting = rng.sample(params.retailers, len(params.retailers))
        waiting.sort(key=set(unserved).__contains__, reverse=True)
        routes, stock_kg = [IDLE] * len(params.trucks), list(params.stock_kg)
        for truck in rng.sample(params.trucks, len(params.trucks)):
            # A draw is given up only once it has a route, so that there is always a plan.
            if not waiting or (over() and len(waiting) < len(params.retailers)):
                break
            route = routes[truck] = _filled(params, truck, waiting, stock_kg, rng, over)
            stock_kg[route.start_hub] -= route.delivery_kg
            waiting = [retailer for retailer in waiting if retailer not in route.stops]
        unserved = tuple(waiting)
        yield params.solution(routes, stock_kg, unserved)


def _filled(
    params: Parameters,
    truck: int,
    waiting: list[int],
    stock_kg: list[int],
    rng: Random,
    over: Callable[[], bool],
) -> Route:
    """From a random hub that can serve its first retailer, a truck takes each one that fits."""
    route = IDLE
    hubs = rng.sample(params.hubs, len(params.hubs))
    for retailer in waiting:
        if not route.stops:
            alone = (params.route(truck, (retailer,), stock_kg, [hub]) for hub in hubs)
            route = next(filter(None, alone), IDLE)
        elif over():
            break
        else:
            route = (
                params.inserted(truck, route.stops, retailer, stock_kg, [route.start_hub]) or route
            )
    return route
