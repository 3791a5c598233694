"""Routes while they are changed: who drives which, and what trucks and stock are left."""

from collections import Counter
from collections.abc import Container, Iterable, Mapping
from functools import cached_property
from itertools import count

from hubroute.domain.editing.chains import MISSING, Day, on_vehicle, with_hub
from hubroute.domain.editing.placing import Placer
from hubroute.domain.editing.stock_left import StockLeft
from hubroute.domain.plan import Tour
from hubroute.domain.rules.balanced_network import must_balance
from hubroute.domain.rules.stock import Pool
from hubroute.domain.vehicles import VehicleId, VehicleKey, tours_by_vehicle

Change = dict[VehicleKey, Day]  # the days that it replaces or adds; an empty one frees its vehicle


class Roster:
    """Every tour here is driven, and has its vehicle's number. `tours` is in no set order."""

    def __init__(
        self, placer: Placer, tours: Mapping[str, Tour], locked: Container[str] = ()
    ) -> None:
        self.placer, self.problem, self.locked = placer, placer.problem, locked
        days = tours_by_vehicle(tours)
        self.days = {key: left for key in days if (left := placer.closed_up(days[key]))}
        self.tours = self.in_order(tours)
        self.idle = placer.idle(self.tours.values())
        # So that a route which was emptied can be filled again, or put back, on its own vehicle.
        self._spoken_for = set(days)

    @cached_property
    def stock(self) -> StockLeft:
        return StockLeft(self.problem, self.tours.values())

    def in_order(self, names: Iterable[str] = ()) -> dict[str, Tour]:
        """Each vehicle's trips as it drives them. Vehicles come in the order of these routes."""
        driver = {name: key for key, day in self.days.items() for name in day}
        keys = dict.fromkeys([*(driver[name] for name in names if name in driver), *self.days])
        return {name: tour for key in keys for name, tour in self.days[key].items()}

    def vehicle_of(self, name: str) -> VehicleKey:
        tour = self.tours[name]
        return tour.truck, tour.vehicle or 0

    def vehicle_id(self, vehicle: VehicleKey) -> str:
        return VehicleId(self.problem.trucks[vehicle[0]].id, vehicle[1]).text

    def day_of(self, name: str) -> Day:
        return self.days[self.vehicle_of(name)]

    def free(self) -> list[str]:
        return [name for name in self.tours if name not in self.locked]

    def free_days(self) -> Change:
        return {key: day for key, day in self.days.items() if next(iter(day)) not in self.locked}

    def idle_types(self) -> list[int]:
        return [truck for truck, left in enumerate(self.idle) if left > 0]

    def idle_vehicle(self, truck: int) -> VehicleKey:
        """With too few of the type, its number is past their count."""
        fleet = 0 if truck == MISSING else self.problem.trucks[truck].count
        keys = ((truck, number) for number in count(1))
        return next(
            key
            for key in keys
            if key not in self.days
            and key not in self.placer.begun
            and not (key in self._spoken_for and fleet > self._had[truck])
        )

    @property
    def _had(self) -> Counter[int]:
        return Counter(truck for truck, _ in self._spoken_for.union(self.days))

    def replacing(self, routes: Mapping[str, Tour]) -> Change:
        """These routes, each in its place on its vehicle. One with no stop goes."""
        days = {key: dict(self.days[key]) for key in map(self.vehicle_of, routes)}
        for name, tour in routes.items():
            days[self.vehicle_of(name)][name] = tour
        return {key: self.placer.closed_up(day) for key, day in days.items()}

    def without(self, name: str) -> Change:
        """Nothing, if there is no such route."""
        tour = self.tours.get(name)
        return self.replacing({name: tour._replace(visits=())}) if tour else {}

    def alone(self, name: str, tour: Tour) -> Change:
        """The route as the whole day of a vehicle of its type: its own, if it has that already."""
        change = self.without(name)
        if not tour.visits:
            return change
        own = [key for key, day in change.items() if key[0] == tour.truck and not day]
        key = own[0] if own else self.idle_vehicle(tour.truck)
        return change | {key: on_vehicle({name: tour}, *key)}

    def insert(self, name: str, tour: Tour, *visits: int) -> Tour:
        """`Placer.insert`, with the tour in the place of this route in its vehicle's day."""
        return self.placer.insert(tour, *visits, beside=(self.day_of(name), name))

    def fits(self, change: Change) -> bool:
        return all(self.placer.fits(*day.values()) for day in change.values())

    def fits_as(self, name: str, tour: Tour) -> bool:
        return self.fits(self.replacing({name: tour}))

    def more_drawn_kg(self, change: Change) -> Counter[Pool]:
        more_kg, stock = Counter[Pool](), self.stock
        for key, day in change.items():
            for tour in day.values():
                more_kg.update(stock.drawn_kg(tour.start_hub, tour.visits))
            for tour in self.days.get(key, {}).values():
                more_kg.subtract(stock.drawn_kg(tour.start_hub, tour.visits))
        return more_kg

    def stocked(self, change: Change) -> bool:
        """No hub is asked for more than before, unless it has that."""
        more_kg = +self.more_drawn_kg(change)
        return all(kg <= self.stock.left_kg(pool) for pool, kg in more_kg.items())

    def allows(self, change: Change) -> bool:
        return self.stocked(change) and self.fits(change)

    def extra_cost(self, change: Change) -> float:
        cost = self.placer.cost
        return sum(
            cost(*day.values()) - cost(*self.days.get(key, {}).values())
            for key, day in change.items()
        )

    def cheapest(self, changes: Iterable[Change]) -> Change | None:
        return min(changes, key=self.extra_cost, default=None)

    def apply(self, change: Change) -> Change:
        """Returns the change that undoes it."""
        stock, undo = self.stock, {key: self.days.pop(key, {}) for key in change}
        for days, sign in ((undo, -1), (change, 1)):
            for (truck, _), day in days.items():
                if day and truck != MISSING:
                    self.idle[truck] -= sign
                for tour in day.values():
                    stock.ship(tour, sign)
        for name in (name for day in undo.values() for name in day):
            del self.tours[name]
        self.days |= {key: day for key, day in change.items() if day}
        self.tours |= {name: tour for day in change.values() for name, tour in day.items()}
        return undo

    def spare_trucks(self) -> Counter[int]:
        """Arrivals less departures at each hub, where the network must be balanced."""
        spare = Counter[int]()
        if must_balance(self.problem):
            spare.update(tour.end_hub for tour in self.tours.values())
            spare.subtract(tour.start_hub for tour in self.tours.values())
        return spare

    def balance(self) -> bool:
        """Send vehicles to other end hubs until each hub gets back as many as it sends."""
        while any((spare := self.spare_trucks()).values()):
            changes = (
                {key: with_hub(self.problem, day, len(day), hub)}
                for key, day in self.free_days().items()
                if spare[[*day.values()][-1].end_hub] > 0
                for hub in -spare
            )
            if not (change := self.cheapest(filter(self.fits, changes))):
                return False
            self.apply(change)
        return True
