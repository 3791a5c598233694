"""The edits that a planner most likely wants for one stop, or for one order of it."""

from collections.abc import Iterator
from dataclasses import asdict

from hubroute.domain.editing.draft import Draft, with_shares
from hubroute.domain.editing.edits import Edit, Move, NewRoute, Swap, Unserve
from hubroute.domain.editing.placing import Placer, without_visits
from hubroute.domain.editing.selection import WHOLE_STOP, Narrowing, select
from hubroute.domain.editing.stock_left import StockLeft
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem

NEARBY_ROUTES = 4
ROUTES_TRIED = 12  # further off, for one that can take it when none of the nearby ones can
SWAPS_TRIED = 8


def suggest(
    problem: Problem, draft: Draft, stop: str, source: str | None, which: Narrowing = WHOLE_STOP
) -> Iterator[Edit]:
    """A move to each nearby route, or a swap as well where that route has no room."""
    problem = with_shares(problem, draft.outage)
    visits, source = select(problem, draft.tours, stop, source, which)
    placer, named = Placer(problem, draft.outage), asdict(which)
    home = draft.tours[source] if source is not None else None
    others = {n: tour for n, tour in draft.tours.items() if n != source and n not in draft.locked}
    stock = StockLeft(problem, draft.tours.values())
    if home:
        stock.ship(home._replace(visits=visits), -1)
    for name in _routes_to_offer(placer, stock, others, visits):
        yield Move(stop, name, source=source, **named)
        if not home or placer.fits(placer.insert(others[name], *visits)):
            continue
        if partner := _best_partner(placer, stock, visits, home, others[name]):
            yield Swap(stop, partner, source, name, **named)
    if problem.trucks and (home is None or len(home.visits) > len(visits)):
        yield NewRoute(stop, source, **named)
    if home:
        yield Unserve(stop, source, **named)


def _routes_to_offer(
    placer: Placer, stock: StockLeft, tours: dict[str, Tour], visits: tuple[int, ...]
) -> list[str]:
    """The nearest with the skills. A route without them is offered only to show what it lacks."""
    nearest = placer.nearest(tours, visits[0])
    suited = [name for name in nearest if placer.suits(tours[name].truck, visits)] or nearest
    with_room = [
        name
        for name in suited
        if stock.covers(tours[name].start_hub, visits)
        and placer.has_room(tours[name].truck, (*tours[name].visits, *visits))
    ]
    able = (n for n in with_room[:ROUTES_TRIED] if placer.fits(placer.insert(tours[n], *visits)))
    return list(dict.fromkeys([*suited[:NEARBY_ROUTES], *filter(None, [next(able, None)])]))


def _best_partner(
    placer: Placer, stock: StockLeft, visits: tuple[int, ...], home: Tour, away: Tour
) -> str | None:
    """The retailer on the other route whose orders it is cheapest to swap with."""
    by_site: dict[str, list[int]] = {}
    for visit in away.visits:
        by_site.setdefault(placer.problem.visits[visit].order.site, []).append(visit)
    by_site.pop(placer.problem.visits[visits[0]].order.site, None)
    rest, costs = without_visits(home, *visits), {}
    near = sorted(by_site, key=lambda site: placer.detours_km(rest, by_site[site][0]).min())
    for site in near[:SWAPS_TRIED]:
        theirs = by_site[site]
        pair = placer.insert(rest, *theirs), placer.insert(without_visits(away, *theirs), *visits)
        stocked = home.start_hub == away.start_hub or (
            stock.covers(home.start_hub, theirs) and stock.covers(away.start_hub, visits, theirs)
        )
        if stocked and all(map(placer.fits, pair)):
            costs[site] = sum(map(placer.cost, pair))
    return min(costs, key=costs.__getitem__, default=None)
