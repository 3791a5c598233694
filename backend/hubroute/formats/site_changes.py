"""What becomes of a network's own table of legs when sites are added or moved."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hubroute.domain.errors import InputError
from hubroute.domain.leg_estimates import can_estimate, with_blanks_estimated, with_legs_estimated
from hubroute.domain.problem import Hub, Matrix, Problem
from hubroute.domain.travel import Travel, has_matrix
from hubroute.formats.mapping import Json
from hubroute.formats.matrices import matrix_from_json
from hubroute.formats.problem import MATRICES, problem_from_json, site_ids
from hubroute.formats.tables.options import Choice, Question, table_error
from hubroute.formats.wording import bare, listed

# The answers, as the option `confirm` takes them.
ESTIMATE_NEW = "estimate-new"
ESTIMATE_MOVED, KEEP_MOVED, FLAG_MOVED = "estimate-moved", "keep-moved", "flag-moved"
MOVED_KM = 0.2  # less is a position made more exact

# By a matrix's name, the ids of its rows.
RowIds = Mapping[str, Sequence[str]]


def row_ids(document: Mapping[str, Any]) -> dict[str, list[str]]:
    ids = site_ids(document)
    return {name: ids for name in MATRICES if ids and document.get(name) is not None}


def problem_on_tables(
    document: Json,
    rows: RowIds,
    confirmed: Collection[str] = (),
    build: Callable[..., Problem] = problem_from_json,
) -> Problem:
    """The problem of a document whose matrices are for other sites than it now has.

    A site with no row is refused by name, along with a question that offers to estimate its legs.
    """
    if not rows or (ids := site_ids(document)) is None:
        return build(document)
    known = set.intersection(*map(set, rows.values()))
    new = [site for site in ids if site not in known]
    sites = [site for part in ("hubs", "retailers") for site in document[part]]
    placed = all(isinstance(site, dict) and site.get("lat") is not None for site in sites)
    if not new or (placed and ESTIMATE_NEW in confirmed):
        problem = build(with_rows(document, rows, ids))
        return with_blanks_estimated(problem, new) if new else problem
    order = [site for site in ids if site in known] or list(rows[min(rows)])
    try:
        return build(with_rows(document, rows, order), matrix_sites=order)
    except InputError as error:
        if not placed or "?" in new:
            raise
        message = (
            f"The network's table of distances or times has nothing for {_named(new)}. Add the "
            "figures to it, or use estimates, which plans will mention."
        )
        choice = Choice(ESTIMATE_NEW, "estimate the missing legs")
        raise table_error(list(error.faults), [Question("confirm", message, (choice,))]) from None


def with_rows(document: Json, rows: RowIds, ids: Sequence[str]) -> Json:
    """With its matrices in the order of `ids`. A leg that they lack is NaN."""
    return document | {
        name: reordered(matrix_from_json(name, document[name], old), old, ids)
        for name, old in rows.items()
    }


def reordered(matrix: Matrix, old: Sequence[str], new: Sequence[str]) -> Matrix:
    if list(old) == list(new):
        return matrix
    row_of = {site: row for row, site in enumerate(old)}
    rows = np.array([row_of.get(site, -1) for site in new], dtype=np.intp)
    matrix = matrix[np.ix_(rows, rows)]
    matrix[rows < 0], matrix[:, rows < 0] = np.nan, np.nan
    return matrix


def with_moves_flagged(before: Mapping[str, Any], after: Problem) -> Problem:
    """A site stays in `moved_sites`, or in `estimated_sites`, until its legs are new.

    `before` is the document that `after` replaces.
    """
    if not has_matrix(after):
        return replace(after, moved_sites=(), estimated_sites=())
    was_estimated = set(before.get("estimated_sites") or ())
    moved = {*(before.get("moved_sites") or ()), *moves_km(before, after)}
    renewed = _renewed(before, after, moved | was_estimated)
    moved = (moved | set(after.moved_sites)) - renewed
    estimated = set(after.estimated_sites) - (was_estimated & renewed)
    return replace(
        after,
        moved_sites=tuple(site for site in after.site_row if site in moved),
        estimated_sites=tuple(s for s in after.estimated_sites if s in estimated),
    )


def settle_moves(
    before: Mapping[str, Any], after: Problem, confirmed: Collection[str]
) -> tuple[Problem, list[Question]]:
    """As `with_moves_flagged`, with a doubt about the sites that move now, until answered."""
    after = with_moves_flagged(before, after)
    km = {site: km for site, km in moves_km(before, after).items() if site in after.moved_sites}
    if not km or FLAG_MOVED in confirmed:
        return after, []
    if ESTIMATE_MOVED in confirmed and can_estimate(after):
        return with_legs_estimated(after, km), []
    if KEEP_MOVED in confirmed:
        return replace(after, moved_sites=tuple(s for s in after.moved_sites if s not in km)), []
    moves = listed([f"{bare(site)} by {away:,.1f} km" for site, away in km.items()], most=5)
    message = f"This moves {moves}, but the table still holds the legs of the old position."
    choices = (
        *[Choice(ESTIMATE_MOVED, "estimate new legs")] * can_estimate(after),
        Choice(KEEP_MOVED, "the legs are still right"),
        Choice(FLAG_MOVED, "keep them for now, with a warning"),
    )
    return after, [Question("confirm", message, choices)]


def moves_km(before: Mapping[str, Any], after: Problem) -> dict[str, float]:
    """How far each site has moved, where `before` has a table."""
    if not row_ids(before):
        return {}
    was = [
        Hub(site["id"], lat=site["lat"], lon=site["lon"])
        for site in (*before["hubs"], *before["retailers"])
        if isinstance(site, dict)
        and isinstance(site.get("id"), str)
        and site["id"] in after.site_row
        and all(isinstance(site.get(axis), int | float) for axis in ("lat", "lon"))
    ]
    both = Problem((*was, *after.hubs), after.retailers, ())
    now = np.array([len(was) + after.site_row[site.id] for site in was], dtype=np.intp)
    away = Travel(both).great_circle_km(np.arange(len(was)), now)
    return {site.id: float(km) for site, km in zip(was, away, strict=True) if km > MOVED_KM}


def _renewed(before: Mapping[str, Any], after: Problem, ids: Collection[str]) -> set[str]:
    """Those of the sites that have most of their legs changed, in every table that is kept."""
    renewed = set(ids)
    for name, old in row_ids(before).items() if ids else ():
        if (matrix := getattr(after, name)) is None:
            continue
        try:
            was = matrix_from_json(name, before[name], old)
        except InputError:  # a faulty matrix that has been replaced
            continue
        pairs = {s: (at, after.site_row[s]) for at, s in enumerate(old) if s in after.site_row}
        then, now = np.array(list(pairs.values()), dtype=np.intp).reshape(-1, 2).T
        for site in renewed & pairs.keys():
            a, b = pairs[site]
            changed = ~np.isclose(was[a, then], matrix[b, now]) | ~np.isclose(
                was[then, a], matrix[now, b]
            )
            roads = (now != b) & (changed | np.isfinite(matrix[b, now]))
            if 2 * changed[roads].sum() <= roads.sum():
                renewed.remove(site)
    return renewed


def _named(ids: Sequence[str]) -> str:
    return listed([bare(site) for site in ids], most=5)
