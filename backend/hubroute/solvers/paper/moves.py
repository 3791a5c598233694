"""The two local search moves of section 4.2. Each gives a new solution, or None if it cannot.

Ours: a route that a move changes takes the cheapest start hub that has the stock, or no move
could ever change the holding cost of a poor start. An idle truck is an empty route. Retailers
that the initial solution left out count as one more route, which can only be drawn from.
"""

from random import Random

from hubroute.solvers.paper.routes import IDLE, Parameters, Route, Solution, Stops

LEFT_OUT = -1  # in place of a truck


def insertion(params: Parameters, solution: Solution, rng: Random) -> Solution | None:
    """A random retailer of a random route goes to the best position in another."""
    source = _random_route(solution, rng)
    target = rng.choice(params.trucks)
    if source == target:
        return None
    change = _Change(params, solution, source, target)
    retailer = rng.choice(change.source_stops)
    remaining = tuple(stop for stop in change.source_stops if stop != retailer)
    longer = params.inserted(target, change.target_stops, retailer, change.stock_kg, params.hubs)
    return change.finish(longer, remaining)


def swap(params: Parameters, solution: Solution, rng: Random) -> Solution | None:
    """Two random retailers of different routes change places."""
    source, target = _random_route(solution, rng), _random_route(solution, rng)
    if target in (source, LEFT_OUT):
        return None
    change = _Change(params, solution, source, target)
    one, other = rng.choice(change.source_stops), rng.choice(change.target_stops)
    target_stops = tuple(one if stop == other else stop for stop in change.target_stops)
    source_stops = tuple(other if stop == one else stop for stop in change.source_stops)
    return change.finish(
        params.route(target, target_stops, change.stock_kg, params.hubs), source_stops
    )


def _random_route(solution: Solution, rng: Random) -> int:
    used = [truck for truck, route in enumerate(solution.routes) if route.stops]
    return rng.choice([*used, LEFT_OUT] if solution.unserved else used)


class _Change:
    """Two routes taken apart, with their loads back in stock."""

    def __init__(self, params: Parameters, solution: Solution, source: int, target: int) -> None:
        self._day, self._solution, self._source, self._target = params, solution, source, target
        giving = IDLE if source == LEFT_OUT else solution.routes[source]
        taking = solution.routes[target]
        self.source_stops = giving.stops or solution.unserved
        self.target_stops = taking.stops
        self.stock_kg = list(solution.stock_kg)
        for route in (giving, taking):
            self.stock_kg[route.start_hub] += route.delivery_kg

    def finish(self, target_route: Route | None, source_stops: Stops) -> Solution | None:
        if target_route is None:
            return None
        params, stock_kg, routes = self._day, self.stock_kg, list(self._solution.routes)
        routes[self._target] = target_route
        stock_kg[target_route.start_hub] -= target_route.delivery_kg
        if self._source == LEFT_OUT:
            return params.solution(routes, stock_kg, source_stops)
        source_route = params.route(self._source, source_stops, stock_kg, params.hubs)
        if source_route is None:
            return None
        routes[self._source] = source_route
        stock_kg[source_route.start_hub] -= source_route.delivery_kg
        return params.solution(routes, stock_kg, self._solution.unserved)
