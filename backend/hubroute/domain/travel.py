"""Distance and driving time between sites, given or estimated."""

from collections.abc import Iterator
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hubroute.domain.problem import Problem

EARTH_RADIUS_KM = 6371.0088
BLOCK_CELLS = 250_000  # legs that are held at once, where all would not fit: 2 MB for each array
OUTLIER_RATIO = 30  # to the upper quartile

Floats = NDArray[np.float64]
Numeric = TypeVar("Numeric", float, Floats)  # one number, or an array of them


class Travel:
    """Legs between site rows, broadcast as NumPy does, so that a large day needs no matrix."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._lat = np.radians(np.array([site.lat for site in problem.sites], dtype=float))
        self._lon = np.radians(np.array([site.lon for site in problem.sites], dtype=float))

    def legs(self, origins: ArrayLike, destinations: ArrayLike) -> tuple[Floats, Floats]:
        """Km and minutes of each leg. Both are infinite where either matrix has no road."""
        a, b = np.asarray(origins, dtype=np.intp), np.asarray(destinations, dtype=np.intp)
        problem = self._problem
        if problem.distances_km is None:
            km = problem.settings.detour_factor * self.great_circle_km(a, b)
        else:
            km = _given(problem.distances_km, a, b)
        if problem.durations_min is None:
            return km, 60 * km / problem.settings.speed_kmh
        minutes = _given(problem.durations_min, a, b)
        no_road = np.isinf(km) | np.isinf(minutes)
        return np.where(no_road, np.inf, km), np.where(no_road, np.inf, minutes)

    def great_circle_km(self, a: NDArray[np.intp], b: NDArray[np.intp]) -> Floats:
        lat, lon = self._lat, self._lon
        haversine = (
            np.sin((lat[b] - lat[a]) / 2) ** 2
            + np.cos(lat[a]) * np.cos(lat[b]) * np.sin((lon[b] - lon[a]) / 2) ** 2
        )
        return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1))))

    def unit_vectors(self) -> Floats:
        """Each site as a point on the unit sphere, where nearer in space is nearer on Earth."""
        lat, lon = self._lat, self._lon
        return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def has_matrix(problem: Problem) -> bool:
    """Km or minutes are given, so a way through a third site may be the shorter one."""
    return problem.distances_km is not None or problem.durations_min is not None


def _given(matrix: Floats, a: NDArray[np.intp], b: NDArray[np.intp]) -> Floats:
    """Within a call the truck does not move, whatever the matrix has on its diagonal."""
    return np.where(a == b, 0.0, matrix[a, b])


def blocks(rows: int, columns: int) -> Iterator[slice]:
    """Slices of the rows of a table of legs, so that it need never be held whole."""
    size = max(1, BLOCK_CELLS // max(columns, 1))
    return (slice(first, first + size) for first in range(0, rows, size))


def without_outliers(km: Floats) -> Floats:
    """These legs, flat, less those with no road and those far longer than most."""
    km = km[np.isfinite(km)]
    if not km.any():
        return km
    return km[km <= OUTLIER_RATIO * np.quantile(km[km > 0], 0.75, method="lower")]
