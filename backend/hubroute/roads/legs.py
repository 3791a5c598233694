"""OSRM's answers, kept by position: a renamed site costs nothing, and one that moves is new.

The bytes here are stored, so a later release must still read them.
"""

import base64
import io
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.problem import Hub, Matrix, Retailer
from hubroute.domain.travel import Floats
from hubroute.roads.osrm import Block, Points

NO_ROAD, UNKNOWN = 2**32 - 2, 2**32 - 1
# Places that the day does not use are kept too: a shop may come back, or a scenario run again.
MOST_SPARE_POINTS = 100

Legs = NDArray[np.uint32]  # two square tables: whole metres, and a car's whole seconds
Rows = NDArray[np.intp]


def points_of(sites: Sequence[Hub | Retailer]) -> Points:
    degrees = np.array([(site.lon, site.lat) for site in sites], dtype=float).reshape(-1, 2)
    return np.asarray(np.rint(degrees * 1e6), dtype=np.int32)


@dataclass(frozen=True, eq=False)
class LegTable:
    points: Points  # each once, the most lately used first
    snap_m: Floats  # how far each lies from the road that OSRM put it on
    fetched_s: Floats  # Unix time at which each was first asked about
    legs: Legs

    @classmethod
    def empty(cls) -> "LegTable":
        nothing = np.empty(0)
        return cls(np.empty((0, 2), np.int32), nothing, nothing, np.empty((2, 0, 0), np.uint32))

    def rows(self, points: Points) -> Rows:
        """-1 for a point that it does not hold."""
        known = {tuple(point): row for row, point in enumerate(self.points.tolist())}
        return np.array([known.get(tuple(point), -1) for point in points.tolist()], dtype=np.intp)

    def arranged_for(self, points: Points, now_s: float) -> "LegTable":
        """A copy that begins with these distinct points."""
        rows = self.rows(points)
        spare = np.setdiff1d(np.arange(len(self.points)), rows)[:MOST_SPARE_POINTS]
        rows = np.concatenate([rows, spare])
        size, kept = len(rows), np.flatnonzero(rows >= 0)
        copy = LegTable(
            np.vstack([points, self.points[spare]]),
            np.zeros(size),
            np.full(size, now_s),
            np.full((2, size, size), UNKNOWN, np.uint32),
        )
        old = rows[kept]
        copy.snap_m[kept], copy.fetched_s[kept] = self.snap_m[old], self.fetched_s[old]
        for table, earlier in zip(copy.legs, self.legs, strict=True):
            table[np.ix_(kept, kept)] = earlier[np.ix_(old, old)]
        return copy

    def gaps(self, size: int) -> Iterator[tuple[Rows, Rows]]:
        """Rectangles that hold each unknown leg among the first `size` points, and no other."""
        unknown = self.legs[0, :size, :size] == UNKNOWN
        alike: dict[bytes, list[int]] = {}
        for row in np.flatnonzero(unknown.any(axis=1)).tolist():
            alike.setdefault(unknown[row].tobytes(), []).append(row)
        for rows in alike.values():
            yield np.array(rows), np.flatnonzero(unknown[rows[0]])

    def enter(self, rows: Rows, columns: Rows, block: Block) -> None:
        figures = np.rint([block.metres, block.seconds])
        figures[:, np.isnan(figures).any(axis=0)] = NO_ROAD
        figures[:, rows[:, None] == columns] = 0
        self.legs[:, rows[:, None], columns] = figures
        for at, snap_m in ((rows, block.source_snap_m), (columns, block.destination_snap_m)):
            self.snap_m[at] = np.nan_to_num(snap_m)

    def to_bytes(self) -> bytes:
        file = io.BytesIO()
        legs = np.frombuffer(_compressed(self.legs), np.uint8)
        np.savez(file, points=self.points, snap_m=self.snap_m, fetched_s=self.fetched_s, legs=legs)
        return file.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> "LegTable":
        with np.load(io.BytesIO(data)) as saved:
            legs = _decompressed(saved["legs"].tobytes())
            return cls(saved["points"], saved["snap_m"], saved["fetched_s"], legs)


def matrices(legs: Legs, truck_time_factor: float) -> tuple[Matrix, Matrix]:
    """Km, and a truck's minutes."""
    km, minutes = legs[0] / 1000, np.round(legs[1] * (truck_time_factor / 60), 3)
    km[legs[0] == NO_ROAD] = minutes[legs[0] == NO_ROAD] = np.inf
    return km, minutes


def legs_text(legs: Legs) -> str:
    """For a stored problem: a third the size of the same figures as JSON, and far quicker."""
    return base64.b64encode(_compressed(legs)).decode()


# Days that share their legs share their arrays, which for 2,000 sites are 64 MB.
@lru_cache(maxsize=2)
def matrices_from_text(text: str, truck_time_factor: float) -> tuple[Matrix, Matrix]:
    return matrices(_decompressed(base64.b64decode(text)), truck_time_factor)


def _compressed(legs: Legs) -> bytes:
    # All first bytes, then all second bytes and so on: the high ones are nearly all alike.
    planes = np.ascontiguousarray(legs, dtype="<u4").reshape(-1).view(np.uint8).reshape(-1, 4).T
    return zlib.compress(planes.tobytes(), 1)


def _decompressed(data: bytes) -> Legs:
    planes = np.frombuffer(zlib.decompress(data), np.uint8).reshape(4, -1)
    size = round((planes.shape[1] / 2) ** 0.5)
    return planes.T.copy().view("<u4").reshape(2, size, size)
