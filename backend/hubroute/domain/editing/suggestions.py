"""The edits that a planner most likely wants for one stop."""

from collections.abc import Iterator

from hubroute.domain.editing.draft import Draft, visits_at
from hubroute.domain.editing.edits import Edit, Move, NewRoute, Swap, Unserve
from hubroute.domain.editing.placing import Placer, without_visit
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem

NEARBY_ROUTES = 4
SWAPS_TRIED = 8


def suggest(problem: Problem, draft: Draft, stop: str, source: str | None) -> Iterator[Edit]:
    """A move to each nearby route, or a swap as well where that route has no room."""
    placer = Placer(problem, draft.outage)
    home = draft.tours.get(source) if source is not None else None
    parts = visits_at(problem, stop)
    if (visit := next((v for v in parts if home is None or v in home.visits), None)) is None:
        return
    others = {n: tour for n, tour in draft.tours.items() if n != source and n not in draft.locked}
    for name in placer.nearest(others, visit)[:NEARBY_ROUTES]:
        yield Move(stop, name, source=source)
        if home and not placer.fits(placer.insert(others[name], visit)):
            partner = _best_partner(placer, visit, home, others[name])
            if partner is not None:
                yield Swap(
                    stop, problem.retailers[problem.visits[partner].retailer].id, source, name
                )
    if problem.trucks and (home is None or len(home.visits) > 1):
        yield NewRoute(stop, source)
    if home:
        yield Unserve(stop, source)


def _best_partner(placer: Placer, visit: int, home: Tour, away: Tour) -> int | None:
    rest, costs = without_visit(home, visit), {}
    near = sorted(away.visits, key=lambda other: placer.detours_km(rest, other).min())
    for other in near[:SWAPS_TRIED]:
        pair = placer.insert(rest, other), placer.insert(without_visit(away, other), visit)
        if all(map(placer.fits, pair)):
            costs[other] = sum(map(placer.cost, pair))
    return min(costs, key=costs.__getitem__, default=None)
