"""Estimated legs for sites that a given table lacks, or has for another place."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from hubroute.domain.problem import Matrix, Problem
from hubroute.domain.travel import Floats, Travel

SAMPLE_ROWS = 200


def can_estimate(problem: Problem) -> bool:
    return all(site.lat is not None for site in problem.sites)


def with_legs_estimated(problem: Problem, ids: Collection[str]) -> Problem:
    """Every leg to and from these sites is estimated afresh."""
    rows = [problem.site_row[site] for site in ids]

    def blanked(matrix: Matrix | None) -> Matrix | None:
        if matrix is not None:
            matrix = matrix.copy()
            matrix[rows], matrix[:, rows] = np.nan, np.nan
        return matrix

    km, minutes = blanked(problem.distances_km), blanked(problem.durations_min)
    return with_blanks_estimated(replace(problem, distances_km=km, durations_min=minutes), ids)


def with_blanks_estimated(problem: Problem, ids: Collection[str]) -> Problem:
    """Fills in, in place, those legs of these sites that are NaN.

    They get the tables' own median detour and pace, so that the sites are not favoured.
    """
    travel, settings = Travel(problem), problem.settings
    sites = np.arange(len(problem.sites))
    sample = sites[:: 1 + len(sites) // SAMPLE_ROWS, None]
    km, minutes = travel.legs(sample, sites)
    detour = median_ratio(km, travel.great_circle_km(sample, sites), settings.detour_factor)
    pace = median_ratio(minutes, km, 60 / settings.speed_kmh)
    for row in (problem.site_row[site] for site in ids):
        estimate_km = detour * travel.great_circle_km(np.array(row), sites)
        for legs in (np.s_[row, :], np.s_[:, row]):
            km = estimate_km
            if problem.distances_km is not None:
                km = _fill(problem.distances_km[legs], km)
            if problem.durations_min is not None:
                _fill(problem.durations_min[legs], pace * km)
    return replace(
        problem,
        estimated_sites=tuple(dict.fromkeys([*problem.estimated_sites, *ids])),
        moved_sites=tuple(site for site in problem.moved_sites if site not in ids),
    )


def median_ratio(above: Floats, below: Floats, default: float) -> float:
    usable = np.isfinite(above) & (above > 0) & (below > 0)
    return float(np.median(above[usable] / below[usable])) if usable.any() else default


def _fill(legs: Floats, estimates: Floats) -> Floats:
    np.copyto(legs, estimates.round(3), where=np.isnan(legs))
    return legs
