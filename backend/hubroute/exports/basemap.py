"""Land, borders, roads and towns round a set of sites, so that a map needs no tile server.

`scripts/make_basemap.py` makes the archive and describes its cells.
"""

import json
import math
import zipfile
from collections.abc import Iterable
from itertools import product
from typing import Any

from hubroute.assets import asset_dir
from hubroute.domain.problem import Hub, Retailer

CELL_DEG = 5
MARGIN_DEG = 3
# A network wider than this many cells is seen from so far that the coarse world will do.
MAX_CELLS = 48


def basemap(sites: Iterable[Hub | Retailer]) -> dict[str, Any]:
    """The coarse world, and the detailed cells near the sites: the busiest, if they are many."""
    spots = {
        (round(site.lon), round(site.lat))
        for site in sites
        if site.lon is not None and site.lat is not None
    }
    weight: dict[tuple[int, int], int] = {}
    for lon, lat in spots:
        for corner in product(map(_wrapped, _corners(lon)), _corners(lat)):
            weight[corner] = weight.get(corner, 0) + 1
    chosen = sorted(weight, key=lambda corner: (-weight[corner], corner))[:MAX_CELLS]
    with zipfile.ZipFile(asset_dir("frontend") / "basemap.zip") as archive:
        stored = set(archive.namelist())
        cells = [
            # Open sea has no file.
            {"west": west, "south": south}
            | (json.loads(archive.read(name)) if name in stored else {})
            for west, south in chosen
            for name in [f"{west}_{south}.json"]
        ]
        return {"cell_deg": CELL_DEG, "cells": cells, **json.loads(archive.read("world.json"))}


def _corners(degrees: int) -> range:
    first = CELL_DEG * math.floor((degrees - MARGIN_DEG) / CELL_DEG)
    return range(first, degrees + MARGIN_DEG + 1, CELL_DEG)


def _wrapped(west: int) -> int:
    return (west + 180) % 360 - 180
