"""`Repair`, where some vehicles have left: their past stays, and so do the goods aboard."""

from collections.abc import Collection, Sequence

from hubroute.domain.editing.chains import Day, chained, hubs_of, with_hub
from hubroute.domain.editing.placing import without_visits
from hubroute.domain.editing.roster import Change
from hubroute.domain.editing.selection import calls_of
from hubroute.domain.plan import Tour
from hubroute.domain.vehicles import VehicleKey
from hubroute.solvers.replan.repair import Repair


class UnderwayRepair(Repair):
    def release_broken_locks(self) -> frozenset[str]:
        """Returns the routes that are no longer locked."""
        short = {hub for hub, _ in self.stock.overdrawn()}
        released = frozenset(
            name
            for key, day in self.days.items()
            if not self.fits({key: day})
            or short.intersection(hubs_of(day))
            or self.idle[key[0]] < 0
            for name in day
            if name in self.locked
        )
        # A lock holds for a vehicle's whole day, or for none of it.
        self.locked = {
            name
            for day in self.days.values()
            if any(own in self.locked for own in day) and released.isdisjoint(day)
            for name in day
        }
        return released

    def fits(self, change: Change) -> bool:
        return all(map(self._is_possible, change, change.values())) and super().fits(change)

    def unserved(self) -> list[int]:
        failed = {at for at, visit in enumerate(self.problem.so_far.visits) if visit.failed}
        return [visit for visit in super().unserved() if visit not in failed]

    def may_take(self, name: str, visit: int) -> bool:
        underway = self.problem.so_far
        if (bound := underway.bound_route(visit)) is not None:
            return name == bound
        trip = underway.trip_by_route.get(name)
        return not trip or (
            trip.state == "under_way" and not self.problem.visits[visit].has_delivery
        )

    def placement(self, visit: int) -> Change | None:
        if (name := self.problem.so_far.bound_route(visit)) is None:
            return super().placement(visit)
        if name in self.locked:
            return None
        change = self.replacing({name: self.insert(name, self.tours[name], visit)})
        return change if self.allows(change) else None

    def _is_possible(self, vehicle: VehicleKey, day: Day) -> bool:
        """Routes that have left keep their vehicle, and no other uses a hub that is out."""
        begun = self.problem.so_far.trip_by_route
        own = (
            [trip.route for trip in so_far.trips]
            if (so_far := self.placer.begun.get(vehicle))
            else []
        )
        if list(day)[: len(own)] != own or any(name in begun for name in list(day)[len(own) :]):
            return False
        hubs = {tour.start_hub for name, tour in day.items() if name not in begun}
        hubs |= {
            t.end_hub for n, t in day.items() if n not in begun or begun[n].state == "under_way"
        }
        return hubs <= set(self.placer.hubs)

    def _with_open_hubs(self, vehicle: VehicleKey, day: Day) -> Day:
        return day if vehicle in self.placer.begun else super()._with_open_hubs(vehicle, day)

    def _replacement(self, vehicles: Sequence[VehicleKey]) -> Change:
        return super()._replacement([key for key in vehicles if key not in self.placer.begun])

    def _mend(self, day: Day, among: Collection[str] = ()) -> Change:
        """The goods aboard come before the vehicle's later trips."""
        begun = {name: day[name] for name in day if name in self.problem.so_far.trip_by_route}
        if not begun:
            return super()._mend(day)
        later = {name: day[name] for name in day if name not in begun}
        vehicle, name = self.vehicle_of(next(iter(day))), list(begun)[-1]
        alone = chained(self.problem, begun, day)
        if later and self.placer.fits(*alone.values()):
            return super()._mend(day, list(later))
        alone[name] = self._mended_on_the_road(alone, name)
        if not later:
            return {vehicle: alone}
        if (whole := chained(self.problem, alone | later, day)) != day:
            return {vehicle: whole}
        # It can only end at another hub than its next trip loads at.
        return {vehicle: alone} | self._with_no_truck(later)

    def _mended_on_the_road(self, begun: Day, name: str) -> Tour:
        """Take calls off until the rest can be driven, then put back whatever fits in any place."""
        placer, tour, dropped = self.placer, begun[name], list[int]()
        done = len(self.problem.so_far.trip_by_route[name].served)

        def fitting(trip: Tour) -> Tour | None:
            if placer.fits(*(begun | {name: trip}).values()):
                return trip
            ends = placer.end_hubs(trip.visits) if trip.visits else []
            days = (with_hub(self.problem, begun | {name: trip}, len(begun), hub) for hub in ends)
            return next((day[name] for day in days if placer.fits(*day.values())), None)

        while (found := fitting(tour)) is None:
            calls = calls_of(self.problem, tour._replace(visits=tour.visits[done:]))
            calls = sorted(calls, key=lambda call: sum(map(self.service, call)))
            enough = (call for call in calls if fitting(without_visits(tour, *call)))
            late = placer.first_late(*(begun | {name: tour}).values())
            late_ones = (call for call in calls if late in call)
            call = next(enough, None) or next(late_ones, None) or calls[0]
            tour, dropped = without_visits(tour, *call), [*dropped, *call]
        for visit in sorted(dropped, key=self.service, reverse=True):
            longer = placer.insert(found, visit, beside=(begun, name))
            found = longer if placer.fits(*(begun | {name: longer}).values()) else found
        return found
