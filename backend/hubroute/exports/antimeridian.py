"""Cutting a line where it crosses 180° of longitude, as RFC 7946, section 3.1.9, asks."""

import math
from collections.abc import Sequence
from typing import NamedTuple

Position = Sequence[float]  # longitude, then latitude


class Cut(NamedTuple):
    parts: list[list[Position]]
    indexes: list[int]  # of each of the line's points, counting on from one part to the next


def cut_at_antimeridian(line: Sequence[Position]) -> Cut:
    """Each step goes the short way round."""
    # A point on the antimeridian lies on both sides, so it takes the side that the line is on.
    side = next((lon for lon, _ in line if abs(lon) != 180), line[0][0])
    parts: list[list[Position]] = [[]]
    indexes, before = [], 0  # points in the parts that are finished
    for point in line:
        lon, lat = point
        was_lon, was_lat = parts[-1][-1] if parts[-1] else (side, lat)
        edge = math.copysign(180, was_lon)
        if abs(lon) == 180 and abs(lon - was_lon) > 180:
            point = [edge, lat]
        elif abs(lon - was_lon) > 180:
            share = (edge - was_lon) / (lon + 2 * edge - was_lon)
            edge_lat = round(was_lat + share * (lat - was_lat), 6)
            if was_lon != edge:
                parts[-1].append([edge, edge_lat])
            before += len(parts[-1])
            parts.append([[-edge, edge_lat]])
        indexes.append(before + len(parts[-1]))
        parts[-1].append(point)
    return Cut(parts, indexes)
