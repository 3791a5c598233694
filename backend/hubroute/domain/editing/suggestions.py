"""The edits that a planner most likely wants for one stop, or for one order of it."""

from collections.abc import Iterator
from dataclasses import asdict

from hubroute.domain.editing.draft import Draft, with_shares
from hubroute.domain.editing.edits import Edit, Move, NewRoute, Swap, Unserve
from hubroute.domain.editing.placing import Placer, without_visits
from hubroute.domain.editing.roster import Roster
from hubroute.domain.editing.selection import WHOLE_STOP, Narrowing, select
from hubroute.domain.editing.trip_edits import ways_to_add
from hubroute.domain.problem import Problem

NEARBY_ROUTES = 4
ROUTES_TRIED = 12  # further off, for one that can take it when none of the nearby ones can
SWAPS_TRIED = 8


def suggest(
    problem: Problem, draft: Draft, stop: str, source: str | None, which: Narrowing = WHOLE_STOP
) -> Iterator[Edit]:
    """A move to each nearby route, or a swap as well where that route has no room.

    Then a new route: on an idle truck, and as a further trip where a vehicle in use has the time.
    """
    problem = with_shares(problem, draft.outage)
    visits, source = select(problem, draft.tours, stop, source, which)
    roster = Roster(Placer(problem, draft.outage), draft.tours, draft.locked)
    named, home = asdict(which), roster.tours[source] if source is not None else None
    undo = roster.apply(
        roster.replacing({source: without_visits(home, *visits)}) if source and home else {}
    )
    moves = {
        name: roster.fits_as(name, roster.insert(name, roster.tours[name], *visits))
        for name in _routes_to_offer(roster, source, visits)
    }
    # A whole route gains nothing by a new id, but it may by another vehicle.
    whole = home is not None and len(home.visits) == len(visits)
    own = roster.vehicle_id((home.truck, home.vehicle or 0)) if home and whole else ""
    new_routes = [way for way in _new_routes(roster, visits, whole) if way[0] != own]
    roster.apply(undo)
    for name, fits in moves.items():
        yield Move(stop, name, source=source, **named)
        if source and not fits and (partner := _best_partner(roster, visits, source, name)):
            yield Swap(stop, partner, source, name, **named)
    for vehicle, truck in new_routes:
        yield NewRoute(stop, source, vehicle, truck, **named)
    if home:
        yield Unserve(stop, source, **named)


def _new_routes(
    roster: Roster, visits: tuple[int, ...], whole: bool
) -> Iterator[tuple[str | None, str | None]]:
    """Each one's vehicle in use, or its type of idle truck. With neither, the edit chooses."""
    if not roster.problem.trucks:
        return
    ways = [key for change in ways_to_add(roster, "", visits) for key in change]
    if len(ways) == 1 and not whole:
        yield None, None
    for key in ways if ways[1:] else ():
        if key in roster.days:
            yield roster.vehicle_id(key), None
        elif roster.idle[key[0]] > 0 and not whole:
            yield None, roster.problem.trucks[key[0]].id


def _routes_to_offer(roster: Roster, source: str | None, visits: tuple[int, ...]) -> list[str]:
    """The nearest with the skills. A route without them is offered only to show what it lacks."""
    placer, tours = roster.placer, {n: roster.tours[n] for n in roster.free() if n != source}
    nearest = placer.nearest(tours, visits[0])
    suited = [name for name in nearest if placer.suits(tours[name].truck, visits)] or nearest
    with_room = [
        name
        for name in suited
        if roster.stock.covers(tours[name].start_hub, visits)
        and placer.has_room(tours[name].truck, (*tours[name].visits, *visits))
    ]
    able = (
        name
        for name in with_room[:ROUTES_TRIED]
        if roster.fits_as(name, roster.insert(name, tours[name], *visits))
    )
    return list(dict.fromkeys([*suited[:NEARBY_ROUTES], *filter(None, [next(able, None)])]))


def _best_partner(roster: Roster, visits: tuple[int, ...], source: str, other: str) -> str | None:
    """The retailer on the other route whose orders it is cheapest to swap with."""
    placer, away = roster.placer, roster.tours[other]
    by_site: dict[str, list[int]] = {}
    for visit in away.visits:
        by_site.setdefault(placer.problem.visits[visit].order.site, []).append(visit)
    by_site.pop(placer.problem.visits[visits[0]].order.site, None)
    rest, costs = without_visits(roster.tours[source], *visits), {}
    near = sorted(by_site, key=lambda site: placer.detours_km(rest, by_site[site][0]).min())
    for site in near[:SWAPS_TRIED]:
        theirs = by_site[site]
        there = roster.insert(other, without_visits(away, *theirs), *visits)
        if placer.has_room(there.truck, there.visits):
            change = roster.replacing({source: roster.insert(source, rest, *theirs), other: there})
            if roster.allows(change):
                costs[site] = roster.extra_cost(change)
    return min(costs, key=costs.__getitem__, default=None)
