"""Sites that lie so far from the rest that their coordinates are probably mistyped."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hubroute.domain.problem import Hub, Problem, Retailer
from hubroute.domain.travel import EARTH_RADIUS_KM, Floats

# Far is this many times the radius that holds three sites in four, and never less than NEAR_KM.
RADII = 3
NEAR_KM = 50


@dataclass(frozen=True, slots=True)
class FarSite:
    site: Hub | Retailer
    distance_km: float  # from the middle of the network
    hint: str  # the typing error that would explain it, if one does

    @property
    def message(self) -> str:
        return f"It lies {self.distance_km:,.0f} km from the middle of the network.{self.hint}"


def far_sites(problem: Problem) -> list[FarSite]:
    """The farthest first. A hub with shops of its own round it is a region, and no mistake."""
    sites = [site for site in problem.sites if site.lat is not None]
    if len(sites) < 3:
        return []
    lat, lon = np.array([(site.lat, site.lon) for site in sites], dtype=float).T
    points = _on_sphere(lat, lon)
    middle = np.median(points, axis=0)
    middle /= np.linalg.norm(middle) or 1
    away_km = _km(points, middle)
    limit_km = max(NEAR_KM, RADII * float(np.quantile(away_km, 0.75, method="lower")))
    is_hub = np.array([isinstance(site, Hub) for site in sites])
    far = away_km > limit_km
    hints = {int(at): _hint(lat[at], lon[at], middle, limit_km) for at in np.flatnonzero(far)}
    unexplained = far.copy()
    unexplained[[at for at, hint in hints.items() if hint]] = False
    for hub in np.flatnonzero(unexplained & is_hub):
        own = unexplained & ~is_hub & (_km(points, points[hub]) < limit_km)
        if own.any():
            far[hub] = far[own] = False
    found = (FarSite(sites[at], float(away_km[at]), hint) for at, hint in hints.items() if far[at])
    return sorted(found, key=lambda each: -each.distance_km)


def _hint(lat: float, lon: float, middle: Floats, limit_km: float) -> str:
    if lat == lon == 0:
        return " Its coordinates are 0, 0."
    for hint, meant in (
        (" Are latitude and longitude swapped?", (lon, lat)),
        (" Is the sign of its latitude wrong?", (-lat, lon)),
        (" Is the sign of its longitude wrong?", (lat, -lon)),
    ):
        if abs(meant[0]) <= 90 and _km(_on_sphere(*meant), middle) <= limit_km:
            return hint
    return ""


def _on_sphere(lat_deg: ArrayLike, lon_deg: ArrayLike) -> Floats:
    lat, lon = np.radians(lat_deg), np.radians(lon_deg)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def _km(points: Floats, point: Floats) -> Floats:
    return np.asarray(EARTH_RADIUS_KM * np.arccos(np.clip(points @ point, -1, 1)))
