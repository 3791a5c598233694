"""Tables of figures that write a dash for none, which could mean zero or no figure."""

from collections.abc import Callable, Sequence
from typing import Any

from hubroute.domain.errors import Fault
from hubroute.formats.figures import FIGURES
from hubroute.formats.tables.layout import Layout
from hubroute.formats.tables.numbers import plain
from hubroute.formats.tables.options import CellFault, Choice, Question

_READ_AS = {"dash-is-zero": "0", "dash-is-blank": ""}
_CHOICES = (Choice("dash-is-zero", "a dash is 0"), Choice("dash-is-blank", "a dash is no figure"))


def dash_reader(layout: Layout) -> Callable[[list[Any]], list[Any]] | None:
    """What gives a row with its dashes read as the user has said, if they have."""
    texts = [_READ_AS[name] for name in layout.options.confirmed if name in _READ_AS]
    if not (texts and (sites := layout.holding("site"))):
        return None
    places = {column.index for name in FIGURES for column in layout.holding(name)}

    def read(row: list[Any]) -> list[Any]:
        if any(map(_is_dash, row[sites[0].index :][:1])):  # a rule across the table
            return row
        return [texts[-1] if at in places and _is_dash(c) else c for at, c in enumerate(row)]

    return read


def ask_about_dashes(faults: Sequence[Fault]) -> tuple[list[Fault], list[Question]]:
    """One question in place of many faults. A single dash is as easily corrected in its cell."""
    dashes: list[Fault] = []
    others: list[Fault] = []
    for fault in faults:
        is_dash = isinstance(fault, CellFault) and fault.field in FIGURES and _is_dash(fault.text)
        (dashes if is_dash else others).append(fault)
    if len(dashes) < 2:
        return list(faults), []
    first = min(dashes, key=lambda fault: fault.row or 0)
    message = f"Row {first.row}, like others, has a dash, which could mean zero or no figure."
    return others, [Question("confirm", message, _CHOICES, first.row, first.field)]


def _is_dash(cell: object) -> bool:
    return isinstance(cell, str) and plain(cell.strip()) == "-"
