"""One way to give each vehicle its times, and the changes that improve it."""

from collections.abc import Iterable, Mapping, Sequence

from hubroute.domain.docks.bookings import Bookings, limits_loading
from hubroute.domain.docks.retiming import Choice, Harm, Retiming
from hubroute.domain.drive import VehicleDay
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import COST_DECIMALS


class Schedule:
    # Each costs two searches. The limit keeps a large day that is short of docks quick.
    MOST_EXCHANGES = 150

    def __init__(self, problem: Problem, settled: Mapping[Retiming, VehicleDay]) -> None:
        self.docks = {hub.id: Bookings(hub) for hub in problem.hubs if limits_loading(hub)}
        self._length_min = {hub.id: hub.service_min for hub in problem.hubs}
        self.choices: dict[Retiming, Choice] = {}
        for vehicle, day in settled.items():
            for hub, start_min in vehicle.loadings(day):
                self.docks[hub].book(start_min)

    @property
    def is_crowded(self) -> bool:
        return any(bookings.crowds() for bookings in self.docks.values())

    @property
    def harm(self) -> Harm:
        return _total(self.choices.values())

    def take(self, vehicle: Retiming, choice: Choice) -> None:
        self.choices[vehicle] = choice
        for hub, start_min in vehicle.loadings(choice.day):
            self.docks[hub].book(start_min)

    def give_up(self, vehicle: Retiming) -> Choice:
        choice = self.choices.pop(vehicle)
        for hub, start_min in vehicle.loadings(choice.day):
            self.docks[hub].cancel(start_min)
        return choice

    def relax(self) -> None:
        """Each vehicle that was moved goes back as far as the others leave room, the last first."""
        for vehicle in reversed(list(self.choices)):
            if any(self.choices[vehicle].harm):
                self._choose_again([vehicle])

    def exchange(self, movable: Sequence[Retiming]) -> None:
        """A vehicle that has no dock, or pays for one, chooses before one that is in its way."""
        at_hub: dict[str, list[Retiming]] = {hub: [] for hub in self.docks}
        for vehicle in movable:
            for hub in dict(vehicle.loadings(vehicle.day)):
                at_hub[hub].append(vehicle)
        left = self.MOST_EXCHANGES
        for vehicle in sorted(movable, key=lambda each: self.choices[each].harm, reverse=True):
            for other in self._in_the_way(vehicle, at_hub) if self._suffers(vehicle) else ():
                if not (left := left - 1):
                    return
                self._choose_again([vehicle, other])
                if not self._suffers(vehicle):
                    break

    def _suffers(self, vehicle: Retiming) -> bool:
        harm = self.choices[vehicle].harm
        return bool(harm.without_dock or harm.added_wage > 0)

    def _in_the_way(
        self, vehicle: Retiming, at_hub: Mapping[str, list[Retiming]]
    ) -> list[Retiming]:
        """Those that load while it would like to, or could at no cost."""
        slack_min = max(vehicle.slack_min(free=True), 0.0)
        found = (
            other
            for hub, wanted_min in vehicle.loadings(vehicle.day)
            for other in at_hub[hub]
            for other_hub, start_min in other.loadings(self.choices[other].day)
            if other is not vehicle and other_hub == hub
            if -self._length_min[hub] < start_min - wanted_min < self._length_min[hub] + slack_min
        )
        return list(dict.fromkeys(found))

    def _choose_again(self, vehicles: Sequence[Retiming]) -> None:
        """In this order. The earlier choices come back unless the new ones do less harm."""
        before = [self.give_up(vehicle) for vehicle in vehicles]
        for vehicle in vehicles:
            self.take(vehicle, vehicle.cheapest(self.docks))
        if _total(self.choices[vehicle] for vehicle in vehicles) >= _total(before):
            for vehicle, choice in zip(vehicles, before, strict=True):
                self.give_up(vehicle)
                self.take(vehicle, choice)


def _total(choices: Iterable[Choice]) -> Harm:
    harms = [choice.harm for choice in choices]
    return Harm(
        sum(harm.without_dock for harm in harms),
        round(sum(harm.added_wage for harm in harms), COST_DECIMALS),
        round(sum(harm.moved_min for harm in harms), COST_DECIMALS),
    )
