"""Where a stop fits, and on which truck and hubs a sequence of stops can run."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, product

import numpy as np

from hubroute.domain.activities import ANY_TIME, loads_kg
from hubroute.domain.amounts import loads_in_units, peak
from hubroute.domain.editing.chains import Day, chained, closed_up, own_hubs, with_hub
from hubroute.domain.editing.judging import Judge
from hubroute.domain.editing.stock_left import StockLeft
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Fill, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import COST_DECIMALS
from hubroute.domain.rules import capacity, unit_limits
from hubroute.domain.rules.co2 import emitted_kg
from hubroute.domain.rules.cost import carbon_cost, distance_cost
from hubroute.domain.travel import Floats, Travel
from hubroute.domain.truck_ties import in_order_of_preference
from hubroute.domain.underway import TripSoFar
from hubroute.domain.units import TOLERANCE
from hubroute.domain.vehicles import idle_vehicles

NO_ROAD_KM = 1e9  # finite, so that detours can still be ranked
NEAREST_HUBS = 6
END_HUBS = 3
PLACES_PRICED = 6  # of those that fit: the shortest
LATE_PLACES_PRICED = 40  # where any place fits, since stops may be late
JOINING_KM = 1e-6  # a call that is made anyway wins over any other place that adds no distance


class Placer:
    """Proposes tours. Whether they make a valid plan is for `evaluate` to say."""

    def __init__(self, problem: Problem, outage: Outage | None = None) -> None:
        self.problem, self.outage = problem, outage or Outage()
        self.travel = Travel(problem)
        retailers = [visit.retailer for visit in problem.visits]
        self.rows = len(problem.hubs) + np.array(retailers, dtype=int)
        self.hubs = [i for i, hub in enumerate(problem.hubs) if hub.id not in self.outage.hubs]
        self._judge = Judge(problem, self.travel)
        self.begun = self._judge.begun  # the vehicles that have left or broken down
        self._ends_tried = END_HUBS if any(hub.window for hub in problem.hubs) else 1

    def fits(self, *trips: Tour) -> bool:
        """Whether one vehicle keeps its rules on these trips. One with no stop is not driven."""
        return self._judge.fits(trips)

    def cost(self, *trips: Tour) -> float:
        """Transport, the wage and carbon, less the holding cost that the deliveries save."""
        return self._judge.verdict(trips).cost

    def culprit(self, day: Day) -> str:
        """Of a day that does not fit, the route on which a rule is first seen to break."""
        return list(day)[self._judge.verdict(tuple(day.values())).culprit or 0]

    def first_late(self, *trips: Tour) -> int | None:
        """The first visit of the last trip that misses its window."""
        return self._judge.first_late(trips)

    def spare_min(self, *trips: Tour) -> float:
        """How much longer their vehicle could drive, at the very most."""
        return self._judge.verdict(trips).spare_min

    def closed_up(self, day: Day) -> Day:
        """Without the trips that have no stop. With no reload left, the last may end nearer."""
        left = closed_up(self.problem, day)
        if left and [*left][-1] != [*day][-1] and self.problem.settings.network == "open":
            last = [*left.values()][-1].visits
            ends = self.end_hubs(last) if last else []
            nearer = (with_hub(self.problem, left, len(left), hub) for hub in ends)
            ways = (way for way in (left, *nearer) if self.fits(*way.values()))
            return min(ways, key=lambda way: self.cost(*way.values()), default=left)
        return left

    def idle(self, tours: Iterable[Tour]) -> list[int]:
        """How many vehicles of each type have no route and are not out: below 0 if too few."""
        counts = zip(self.problem.trucks, idle_vehicles(self.problem, tours), strict=True)
        return [count - self.outage.trucks.get(truck.id, 0) for truck, count in counts]

    def km(self, origins: object, destinations: object) -> Floats:
        legs_km = self.travel.legs(np.asarray(origins), np.asarray(destinations))[0]
        return np.minimum(legs_km, NO_ROAD_KM)

    def path(self, tour: Tour) -> list[int]:
        return [tour.start_hub, *self.rows[list(tour.visits)].tolist(), tour.end_hub]

    def detours_km(self, tour: Tour, visit: int) -> Floats:
        """The extra distance of calling there on each leg."""
        path, row = self.path(tour), self.rows[visit]
        return self.km(path[:-1], row) + self.km(row, path[1:]) - self.km(path[:-1], path[1:])

    def nearest(self, tours: Mapping[str, Tour], visit: int) -> list[str]:
        """The routes, by the least detour that takes in this visit."""
        if not tours:
            return []
        paths = [self.path(tour) for tour in tours.values()]
        a = np.array([row for path in paths for row in path[:-1]])
        b = np.array([row for path in paths for row in path[1:]])
        row = self.rows[visit]
        firsts = np.cumsum([0, *(len(path) - 1 for path in paths[:-1])])
        detours_km = self.km(a, row) + self.km(row, b) - self.km(a, b) - JOINING_KM * (a == row)
        least_km = np.minimum.reduceat(detours_km, firsts)
        names = list(tours)
        return [names[index] for index in np.argsort(least_km, kind="stable")]

    def insert(
        self,
        tour: Tour,
        *visits: int,
        among: Iterable[int] | None = None,
        beside: tuple[Day, str] | None = None,
    ) -> Tour:
        """Visits at one retailer, together, at the best place that fits; if none does, at the best.

        A place is the number of the tour's visits that come first. `among` limits them. `beside`
        is its vehicle's day, and the route in it that the tour stands for.
        """
        places, (day, name) = self._best_places(tour, visits, among), beside or ({}, "")

        def trips(longer: Tour) -> Iterable[Tour]:
            return self.closed_up(day | {name: longer}).values()

        fitting: list[Tour] = []
        has_left = name in self.problem.so_far.trip_by_route  # and may be anywhere on its path
        if has_left or self.has_room(tour.truck, (*tour.visits, *visits)):
            timely = places if has_left else self._with_time(tour, visits, places, trips(tour))
            ways = product(timely, self.sequences(visits))
            longer = (with_visits(tour, place, *sequence) for place, sequence in ways)
            # With a wage, a longer way may cost less, for the wait or the break that it saves.
            most = PLACES_PRICED if self._judge.terms[tour.truck].is_paid else 1
            most = LATE_PLACES_PRICED if self.problem.so_far.serve_late else most
            fitting += islice((each for each in longer if self.fits(*trips(each))), most)
        return min(
            fitting,
            key=lambda each: round(self.cost(*trips(each)), COST_DECIMALS),
            default=with_visits(tour, places[0], *visits),
        )

    def _with_time(
        self, tour: Tour, visits: Sequence[int], places: list[int], day: Iterable[Tour]
    ) -> list[int]:
        """Without the places whose detour alone takes longer than the day has to spare."""
        if not (tour.visits and self._judge.terms[tour.truck].break_min):
            return places  # which are then quick to try
        path, row, legs = self.path(tour), self.rows[visits[0]], self.travel.legs
        via_min = legs(path[:-1], row)[1] + legs(row, path[1:])[1]
        allowed_min = legs(path[:-1], path[1:])[1] + max(self.spare_min(*day), 0) + TOLERANCE
        return [place for place in places if via_min[place] <= allowed_min[place]]

    def _best_places(
        self, tour: Tour, visits: Sequence[int], among: Iterable[int] | None
    ) -> list[int]:
        """The shortest first, or the cheapest and then the cleanest where the load takes fuel."""
        path, row = np.array(self.path(tour)), self.rows[visits[0]]
        joins = (path[:-1] == row) | (path[1:] == row)
        detours_km = self.detours_km(tour, visits[0]) - JOINING_KM * joins
        keys, settings = [detours_km], self.problem.settings
        truck = self.problem.trucks[tour.truck] if tour.truck >= 0 else None
        if truck and truck.co2_kg_per_kg_km(settings):
            co2_kg = emitted_kg(settings, truck, detours_km, self._added_kg_km(tour, visits))
            cost = distance_cost(settings, truck, detours_km) + carbon_cost(settings, co2_kg)
            keys += [co2_kg, cost.round(COST_DECIMALS)]
        # Never in the middle of a call at another retailer.
        inside = (path[:-1] == path[1:]) & (path[1:] >= len(self.problem.hubs)) & ~joins
        allowed = set(np.flatnonzero(~inside).tolist() if among is None else among)
        if among is None and (trip := self._so_far(tour)):
            allowed = {place for place in allowed if place >= len(trip.served)} or {
                len(tour.visits)
            }
            allowed.add(min(len(trip.served), len(tour.visits)))
        return [place for place in np.lexsort(keys).tolist() if place in allowed]

    def _so_far(self, tour: Tour) -> TripSoFar | None:
        """Of a tour that begins with stops which have been served."""
        route = self.problem.so_far.bound_route(tour.visits[0]) if tour.visits else None
        return self.problem.so_far.trip_by_route.get(route or "")

    def _added_kg_km(self, tour: Tour, visits: Sequence[int]) -> Floats:
        """On each leg: their goods ride to the stop and from it, and the rest ride the detour."""
        day_visits, path, row = self.problem.visits, self.path(tour), self.rows[visits[0]]
        legs_km = self.km(path[:-1], path[1:])
        driven_km = np.cumsum(legs_km)
        to_km = driven_km - legs_km + self.km(path[:-1], row)
        from_km = self.km(row, path[1:]) + driven_km[-1] - driven_km
        own_kg = loads_kg([day_visits[visit] for visit in visits])
        aboard_kg = np.array(loads_kg([day_visits[visit] for visit in tour.visits]))
        detours_km = to_km + from_km - driven_km[-1]
        return np.asarray(own_kg[0] * to_km + own_kg[-1] * from_km + aboard_kg * detours_km)

    def sequences(self, visits: tuple[int, ...]) -> list[tuple[int, ...]]:
        """Ways to order a call: as it is, the most urgent first, and unloading before loading."""
        if len(visits) == 1:
            return [visits]
        day_visits = self.problem.visits

        def gain(index: int) -> tuple[int, float]:
            visit = day_visits[index]
            units = sum(visit.pickup_units.values()) - sum(visit.delivery_units.values())
            return visit.pickup_kg - visit.delivery_kg, units

        def window(index: int) -> tuple[float, float]:
            return day_visits[index].window or ANY_TIME

        by_load = sorted(visits, key=gain)
        ways = (
            visits,
            sorted(by_load, key=lambda index: window(index)[::-1]),
            sorted(by_load, key=window),
            by_load,
            sorted(visits, key=lambda index: gain(index)[::-1]),
        )
        return list(dict.fromkeys(map(tuple, ways)))

    def suits(self, truck: int, visits: Iterable[int]) -> bool:
        """It has every skill that they need."""
        return all(self.problem.trucks[truck].suits(self.problem.visits[v]) for v in visits)

    def has_room(self, truck: int, visits: Sequence[int]) -> bool:
        """It has the skills, and the space in every unit, unless the load peaks on the way."""
        which, load = self.problem.trucks[truck], [self.problem.visits[v] for v in visits]
        return (
            capacity.may_fit(which, load)
            and all(which.suits(visit) for visit in load if visit.needs)
            and unit_limits.may_fit(which, load)
        )

    def share_of(self, truck: int, visits: Sequence[int]) -> float:
        """How much of the truck their goods take, in the unit that they fill most."""
        which, load = self.problem.trucks[truck], [self.problem.visits[v] for v in visits]
        aboard_kg, units = loads_kg(load), peak(loads_in_units(load))
        fills = [Fill(unit, units.of(unit), limit) for unit, limit in which.limits.items()]
        return max(fill.share for fill in (Fill(None, max(aboard_kg), which.max_load_kg), *fills))

    def assignments(
        self, visits: tuple[int, ...], trucks: Iterable[int], stock: StockLeft | None
    ) -> Iterator[Tour]:
        """Trucks and hubs that can run these stops in this order, from nearby hubs with stock."""
        problem = self.problem
        out_km = self.km(self.hubs, self.rows[visits[0]])
        starts = [self.hubs[i] for i in np.argsort(out_km)]
        starts = [hub for hub in starts if stock is None or stock.covers(hub, visits)]
        nearest_ends = self.end_hubs(visits)
        for truck in in_order_of_preference(problem, trucks):
            first, home = own_hubs(problem, truck)
            is_open = problem.settings.network == "open"
            first = home if first is None and not is_open else first
            own = [hub for hub in starts if first in (None, hub)]
            for start in own[:NEAREST_HUBS] if self.has_room(truck, visits) else ():
                ends = [home] if home is not None else nearest_ends if is_open else [start]
                tours = (Tour(truck, start, visits, end) for end in ends if end in self.hubs)
                yield from islice(filter(self.fits, tours), 1)

    def end_hubs(self, visits: Sequence[int]) -> list[int]:
        """The nearest to the last stop, and the next ones where it may have closed by then."""
        back_km = self.km(self.rows[visits[-1]], self.hubs)
        return [self.hubs[at] for at in np.argsort(back_km, kind="stable")[: self._ends_tried]]

    def least_driving_min(self, visits: Sequence[int]) -> float:
        """For a trip to these stops, between the hubs that are quickest."""
        rows, legs = self.rows[list(visits)], self.travel.legs
        out_min, back_min = legs(self.hubs, rows[0])[1], legs(rows[-1], self.hubs)[1]
        return float(out_min.min() + legs(rows[:-1], rows[1:])[1].sum() + back_min.min())

    def new_tour(self, visits: tuple[int, ...], others: Sequence[Tour]) -> Tour:
        """The cheapest route for this call alone; if none keeps the rules, the nearest hub's."""
        trucks = range(len(self.problem.trucks))
        idle = [truck for truck, count in enumerate(self.idle(others)) if count > 0]
        stocks = (StockLeft(self.problem, others), None)
        for fleet, stock, sequence in product((idle, trucks), stocks, self.sequences(visits)):
            if best := min(self.assignments(sequence, fleet, stock), key=self.cost, default=None):
                return best
        hub = self.hubs[int(np.argmin(self.km(self.hubs, self.rows[visits[0]])))]
        truck = min(idle or trucks, key=lambda truck: self.unfitness(truck, visits))
        tour = Tour(truck, hub, visits, hub)
        has_home = self.problem.trucks[truck].end_hub is not None
        return chained(self.problem, {"": tour}, {})[""] if has_home else tour

    def unfitness(self, truck: int, visits: Sequence[int]) -> tuple[int, float]:
        """Least for the truck that suits the most of them, and then has the most room."""
        unsuited = sum(not self.suits(truck, [visit]) for visit in visits)
        return unsuited, self.share_of(truck, visits)


def with_visits(tour: Tour, place: int, *visits: int) -> Tour:
    return tour._replace(visits=(*tour.visits[:place], *visits, *tour.visits[place:]))


def reinserted(tour: Tour, visit: int, was: Tour) -> Tour:
    """With the visit after the last of those that it followed on the earlier route."""
    ahead = set(was.visits[: was.visits.index(visit)])
    place = max((at for at, other in enumerate(tour.visits, 1) if other in ahead), default=0)
    return with_visits(tour, place, visit)


def without_visits(tour: Tour, *visits: int) -> Tour:
    return tour._replace(visits=tuple(other for other in tour.visits if other not in visits))
