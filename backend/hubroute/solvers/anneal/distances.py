"""A day's legs, in the forms that the kernels read: exact, and rough for estimates."""

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.travel import Floats, blocks, has_matrix, without_outliers
from hubroute.solvers.anneal.kernels import layout
from hubroute.solvers.anneal.kernels.layout import Records
from hubroute.solvers.instance import Instance

# Past this many nodes, estimating a leg afresh is as quick as fetching it from a matrix.
LARGEST_MATRIX = 1500
SAMPLED_ROWS = 20

_NO_MATRIX = np.empty((0, 0))


def matrices(instance: Instance) -> tuple[Floats, Floats, float]:
    """Km, minutes, and a length that only a route over a missing road can pass."""
    problem = instance.problem
    given = has_matrix(problem)
    if not given and len(instance.site_rows) > LARGEST_MATRIX:
        return _NO_MATRIX, _NO_MATRIX, np.inf
    km, minutes = map(np.ascontiguousarray, instance.matrices())
    missing = np.isinf(km)
    longest_km = np.inf
    if missing.any():
        km[missing] = minutes[missing] = 0
        trips = max(vtype.max_trips for vtype in instance.vehicle_types)
        longest_km = float(km.max(axis=1).sum() + trips * km.max()) + 1
        km[missing] = 2 * longest_km
    return km, _NO_MATRIX if problem.durations_min is None else minutes, longest_km


def in_steps(km: Floats) -> tuple[NDArray[np.uint16], float]:
    """An outlier gets the highest step, which is still a lower bound."""
    most = np.iinfo(np.uint16).max
    sample_km = km[:: len(km) // SAMPLED_ROWS + 1]
    km_per_step = float(without_outliers(sample_km).max(initial=0) or 1) / most
    steps = np.empty(km.shape, np.uint16)
    for rows in blocks(*km.shape):
        steps[rows] = np.minimum(km[rows] / km_per_step, most)
    return steps, km_per_step


def rough_points(points_km: Floats) -> Records:
    around_km = points_km - np.median(points_km, axis=0)
    return np.nan_to_num(around_km).astype(np.float32).view(layout.ROUGH_POINT)[:, 0]
