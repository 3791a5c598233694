"""Bundles that the relaxation's prices favour, among those met and those one exchange away."""

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.bundles import Bundler, Bundles
from hubroute.solvers.anneal.packed import Indexes, Packed, Trail
from hubroute.solvers.anneal.relaxation import Partitioning, Relaxed

KEPT = 1000  # of the bundles met
ADDED = 2500
PAIRED = 800  # at each hub: routes to take out, and routes to put in


def promising(model: Partitioning, bundles: Bundles, relaxed: Relaxed) -> list[Trail]:
    bundler, spares = model.bundler, model.bundler.singles.trail
    spare_reduced = _reduced(model, spares, relaxed)
    loose = np.flatnonzero(~bundler.binds[spares.routes.heads["start_hub"]])
    loose = spares.plan_of[_least(loose, spare_reduced, KEPT)]

    chosen = _least(np.arange(len(bundles.costs)), relaxed.reduced, KEPT)
    kept = bundles.take(chosen)
    rest_reduced = relaxed.reduced[chosen[kept.trail.plan_of]]
    rest_reduced -= _reduced(model, kept.trail, relaxed)
    out, into = _exchanges(bundler, kept, rest_reduced, spare_reduced)
    best = _least(np.arange(len(out)), rest_reduced[out] + spare_reduced[into], ADDED)
    exchanged = _exchanged(kept.trail, out[best], spares, into[best])
    return [kept.trail, bundler.singles.take(loose).trail, exchanged]


def _exchanges(
    bundler: Bundler, bundles: Bundles, rest_reduced: Floats, spare_reduced: Floats
) -> Indexes:
    """Two rows: a route of a bundle, and a spare one that fits beside the rest of that bundle."""
    (routes, _, bundle_of), spares = bundles.trail, bundler.singles.trail.routes
    loads_kg, bits = bundler.loads_kg(routes), bundler.visit_bits(routes)
    rest_kg = np.bincount(bundle_of, loads_kg)[bundle_of] - loads_kg
    rest_bits = np.bincount(bundle_of, bits).astype(np.int64)[bundle_of] - bits  # exact to 53 bits
    rest_keys = bundles.keys[bundle_of] - bundler.marks(routes) + routes.heads["start_hub"]
    distinct = np.unique(rest_keys, return_index=True)[1]

    spare_kg, spare_bits = bundler.loads_kg(spares), bundler.visit_bits(spares)
    pairs = [np.empty((2, 0), np.intp)]
    for hub in np.flatnonzero(bundler.binds):
        out = _least(distinct[routes.heads["start_hub"][distinct] == hub], rest_reduced, PAIRED)
        into = _least(np.flatnonzero(spares.heads["start_hub"] == hub), spare_reduced, PAIRED)
        stocked = rest_kg[out, None] + spare_kg[into] <= bundler.setup.hubs["spare_kg"][hub]
        rows, columns = np.nonzero(stocked & (rest_bits[out, None] & spare_bits[into] == 0))
        pairs.append(np.stack([out[rows], into[columns]]))
    return np.concatenate(pairs, axis=1)


def _exchanged(bundles: Trail, out: Indexes, spares: Trail, into: Indexes) -> Trail:
    siblings = bundles.plan_of[out, None] == bundles.plan_of
    siblings[np.arange(len(out)), out] = False
    new, rest = np.nonzero(siblings)
    return Trail(
        Packed.joined([bundles.routes.take(rest), spares.routes.take(into)]),
        np.concatenate([bundles.costs[rest], spares.costs[into]]),
        np.concatenate([new, np.arange(len(into))]),
    )


def _reduced(model: Partitioning, trail: Trail, relaxed: Relaxed) -> Floats:
    """Of each route, as a bundle of its own."""
    alone = trail._replace(plan_of=np.arange(len(trail.costs)))
    return np.asarray(trail.costs - (model.usage(alone) * relaxed.prices).sum(axis=1))


def _least(among: Indexes, values: Floats, count: int) -> Indexes:
    return among if len(among) <= count else among[np.argpartition(values[among], count)[:count]]
