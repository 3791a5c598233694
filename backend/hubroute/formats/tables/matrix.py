"""A workbook's sheets of distances and durations: ids along the first row and down column A."""

from itertools import islice
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.jsontext import MAX_FAULTS
from hubroute.formats.tables import numbers
from hubroute.formats.tables.grid import Cell, cell_text, column_letter
from hubroute.formats.tables.workbook import Workbook
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import bare, listed, shown

NO_ROAD = "no road"
SHEETS = {
    "distances_km": words("distances km, distance km, distances, distance"),
    "durations_min": words("durations min, duration min, durations, duration"),
}

Legs = dict[str, dict[str, float | None]]


class Matrices(NamedTuple):
    site_ids: list[str]
    rows: dict[str, list[list[float | None]]]  # by the matrix's name


def matrices_from_book(book: Workbook) -> Matrices | None:
    found: dict[str, Legs] = {}
    for sheet in book.visible:
        name = next((name for name, known in SHEETS.items() if key(sheet) in known), None)
        if name and name not in found:
            found[name] = _legs(book, sheet)
        elif sheet.casefold().startswith(("distance", "duration")):
            raise InputError(
                f"{book.name}, sheet {bare(sheet)}: matrices go in one sheet named "
                "distances_km and one named durations_min."
            )
    if not found:
        return None
    ids = list(next(iter(found.values())))
    if any(legs.keys() != set(ids) for legs in found.values()):
        raise InputError(f"{book.name}: its distances and durations are for different sites.")
    return Matrices(ids, {n: [[legs[a][b] for b in ids] for a in ids] for n, legs in found.items()})


def _legs(book: Workbook, sheet: str) -> Legs:
    source = f"{book.name}, sheet {bare(sheet)}"
    rows = [(n, row) for n, row in enumerate(book.grid(sheet).rows, 1) if row.count("") < len(row)]
    top = rows[0][1][1:] if rows else []
    across = {at: cell_text(cell) for at, cell in enumerate(top, 1) if cell != ""}
    down = [cell_text(row[0]) for _, row in rows[1:]]
    if not down or len(set(down)) < len(down) or sorted(down) != sorted(across.values()):
        odd = [shown(name) for name in sorted(set(down) ^ set(across.values()))]
        raise InputError(
            f"{source} needs each site's id once along its first row, and once down column A."
            + (f" In only one of the two: {listed(odd)}." if odd else "")
        )
    legs: Legs = {origin: {} for origin in down}
    faults = []
    for origin, (number, row) in zip(down, rows[1:], strict=True):
        for at, destination in across.items():
            cell = row[at] if at < len(row) else ""
            try:
                legs[origin][destination] = 0 if origin == destination and not cell else _leg(cell)
            except ValueError as error:
                place = f"{source}, row {number}, column {column_letter(at)}"
                faults.append(Fault(f"{place}: {error}.", number))
        if len(faults) > MAX_FAULTS:
            break
    if faults:
        raise InputError(*islice(faults, MAX_FAULTS))
    return legs


def _leg(cell: Cell) -> float | None:
    if type(cell) is float:
        return cell
    if cell == "":
        raise ValueError(f'it is blank. Enter a number, or "{NO_ROAD}"')
    if cell_text(cell).casefold() == NO_ROAD:
        return None
    number = numbers.number(cell, "number")
    if number.ambiguous:
        raise ValueError(f"the decimal mark in {shown(cell)} is ambiguous. Enter it as a number")
    return next(iter(number.by_mark.values()))
