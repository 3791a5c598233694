"""Events that cannot both be true. They may come in any order, so either may be the newer."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from hubroute.domain.plan import VisitId
from hubroute.domain.running.events import Event, Plans, Subject, subjects
from hubroute.domain.vehicles import VehicleId

_STAGE = {"departed": 0, "served": 1, "failed": 1, "ended": 2}


def contradictions(
    standing: Mapping[Subject, Event], new: Sequence[Event], plans: Plans
) -> Iterator[tuple[int, Event]]:
    """Each new event that contradicts one in force, by its place in `new`, and that one.

    `standing` has the new ones too, so that a list may correct two events which depend on each
    other.
    """
    by_vehicle: dict[VehicleId, list[tuple[Subject, Event]]] = defaultdict(list)
    served: dict[VisitId | None, list[Event]] = defaultdict(list)
    for subject, event in standing.items():
        by_vehicle[subject.vehicle].append((subject, event))
        if subject.kind == "served":
            served[subject.visit].append(event)
    trips = {
        plan_id: {route.id: at for at, route in enumerate(plans(plan_id).plan.routes)}
        for plan_id in {event.plan_id for event in new}
    }
    for place, event in enumerate(new):
        for own in (each for each in subjects(event) if standing[each] is event):
            elsewhere = (
                other
                for other in served[own.visit]
                if (other.vehicle, other.report.route) != (own.vehicle, own.route)
            )
            rivals = [*elsewhere] if own.kind == "served" else []
            rivals += (
                other
                for subject, other in by_vehicle[own.vehicle]
                if _clash(own, event, subject, other, trips[event.plan_id])
            )
            if rivals:
                yield place, rivals[0]
                break


def _clash(
    own: Subject, event: Event, subject: Subject, other: Event, trips: Mapping[str, int]
) -> bool:
    if event.report.time_min == other.report.time_min:
        return False
    first, then = (
        (own, subject) if event.report.time_min < other.report.time_min else (subject, own)
    )
    if first.kind == "broke_down":
        return then.kind != "ended"  # it may be towed in
    if then.kind == "broke_down":
        return False
    if first.route != then.route:
        places = [trips.get(each.route or "") for each in (first, then)]
        return None not in places and (places[0] or 0) > (places[1] or 0)
    undone = (first.kind, then.kind) == ("served", "failed") and first.visit == then.visit
    return undone or _STAGE[first.kind] > _STAGE[then.kind]
