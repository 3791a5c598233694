"""Given distances and durations: lists of lists to arrays, checked a row at a time for speed."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Matrix
from hubroute.formats.jsontext import MAX_FAULTS
from hubroute.formats.schema import MAX_FIGURE
from hubroute.formats.wording import bare, shown

_CELL_TYPES = {int, float, type(None)}


def matrix_from_json(name: str, rows: object, site_ids: Sequence[str]) -> Matrix:
    """An array, or a row that is one, has had its figures checked: see `problem_text.py`."""
    size = len(site_ids)
    if not isinstance(rows, list | np.ndarray):
        raise InputError(Fault(f"{name} must be a list of rows, not {shown(rows)}.", field=name))
    if len(rows) != size:
        message = (
            f"{name} has {len(rows):,} rows, but there are {size:,} sites. "
            "It needs a row and a column for each hub, then for each retailer."
        )
        raise InputError(Fault(message, field=name))
    if isinstance(rows, np.ndarray):
        return rows
    arrays = [row if isinstance(row, np.ndarray) else row_from_json(row) for row in rows]
    arrays = [array if array is not None and len(array) == size else None for array in arrays]
    valid = [array for array in arrays if array is not None]
    if len(valid) < size:
        found = (
            fault
            for index, array in enumerate(arrays)
            if array is None
            for fault in _row_faults(name, index, rows[index], site_ids)
        )
        faults = list(islice(found, MAX_FAULTS + 1))
        if len(faults) > MAX_FAULTS:
            faults[-1] = Fault(f"{name} has more faults than these {MAX_FAULTS}.", field=name)
        raise InputError(*faults)
    return np.array(valid).reshape(size, size)


def row_from_json(row: object) -> Matrix | None:
    """None unless it is a list of usable figures and nulls."""
    if not isinstance(row, list):
        return None
    types = set(map(type, row))
    if not types <= _CELL_TYPES:
        return None
    try:
        cells = np.array(row, dtype=np.float64)
    except OverflowError:
        return None
    usable = (cells >= 0) & (cells <= MAX_FIGURE)
    if usable.sum() + (row.count(None) if type(None) in types else 0) < len(row):
        return None
    return np.where(usable, cells, np.inf)


def _row_faults(name: str, index: int, row: object, site_ids: Sequence[str]) -> Iterator[Fault]:
    place = f"{name}, row {index + 1} (from {bare(site_ids[index])})"
    if not isinstance(row, list | np.ndarray) or len(row) != len(site_ids):
        found = f"has {len(row):,}" if isinstance(row, list | np.ndarray) else f"is {shown(row)}"
        message = f"{place} must be a list of {len(site_ids):,} numbers, but {found}."
        yield Fault(message, index + 1, name)
        return
    for column, cell in enumerate(row):
        if cell is not None and not (type(cell) in _CELL_TYPES and 0 <= cell <= MAX_FIGURE):
            message = (
                f"{place}, column {column + 1} (to {bare(site_ids[column])}) must be a number "
                f"from 0 to {MAX_FIGURE:,}, or null for no road, not {shown(cell)}."
            )
            yield Fault(message, index + 1, name)
