"""What the words in a line's cells say: cancelled, a return, urgent, or counted in pallets."""

import datetime as dt
import re
from collections.abc import Callable, Collection

from hubroute.domain.orders import HIGHEST_PRIORITY
from hubroute.formats.tables import contents
from hubroute.formats.tables.cells import figure_named, yes_or_no
from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.orders.fields import CANCEL_REASON
from hubroute.formats.tables.unit_names import unit_spelling
from hubroute.formats.tables.units import weight_unit
from hubroute.formats.vocabulary import key, tokens, words
from hubroute.formats.wording import shown

_CANCELLED = re.compile(
    "cancel+(?:ed|ad[oa])?|canc|cxl|deleted?|void(?:ed)?|withdrawn|rejected|storno|storniert"
    "|geloscht|abgesagt|annulee?|anulad[oa]|annullato|geannuleerd|ยกเลิก(?:แล้ว)?"
)
_MAY_CANCEL = re.compile("cancel|delet|void|withdraw|reject|storn|absage|annul|anula|ยกเลิก")
_YES = frozenset(words("ja, j, oui, si, sim, wahr, vrai, verdadero, waar"))
_NO = frozenset(words("nein, non, nee, não, falsch, faux, falso, onwaar, ไม่"))
_OPEN = frozenset(
    words(
        "open, new, active, ok, confirmed, released, approved, accepted, booked, ordered, planned, "
        "sale, sales order, open order, backorder, waiting, assigned, in progress, to deliver, "
        "not delivered, create, created, add, insert, update, change, "
        "pending, ready, picked, packed, allocated, changed, amended, updated, normal, offen, neu, "
        "bestätigt, freigegeben, ouvert, ouverte, confirmé, confirmée, abierto, confirmado, "
        "bevestigd, เปิด, ใหม่, ปกติ, ยืนยัน, ยืนยันแล้ว, รอส่ง, รอจัดส่ง"
    )
)
_CLOSED = frozenset(words("draft, quotation, done, closed, delivered, shipped, invoiced, on hold"))
PRIORITIES = {
    word: level
    for level, text in {
        HIGHEST_PRIORITY: "urgent, critical, must, must serve, dringend, urgente, ด่วน",
        5: "high, hoch, haute, alta, hoog, สูง",
        None: "normal, standard, medium, regular, mittel, normale, media, normaal, ปกติ",
        0: "low, niedrig, basse, baja, laag, ต่ำ",
    }.items()
    for word in words(text)
}
# ERPs' codes, which are clear only in a column of units.
_UNIT_CODES = {
    word: name
    for name, text in {
        "pieces": "ea, each, pc, pce, st, stk, unit, units, un, ud",
        "cases": "cs, ca, cse",
        "cartons": "ct, kar, karton",
        "boxes": "bx",
        "pallets": "pl, palette",
        "cages": "rc",
        "m3": "mtq",
    }.items()
    for word in words(text)
}
_RETURNS = frozenset(words("return, returns, pickup, collection, rma, retoure, retour, empties"))


def says_cancelled(cell: Cell) -> bool:
    said = tokens(cell_text(cell))
    is_partial = not {"not", "partly", "partially", "part", "nicht"}.isdisjoint(said)
    return not is_partial and any(map(_CANCELLED.fullmatch, said))


def may_mark_cancellations(heading: str) -> bool:
    return bool(_MAY_CANCEL.search(key(heading)))


def is_open(cell: Cell) -> bool:
    return key(cell_text(cell)) in _OPEN


def is_state(cell: Cell) -> bool:
    """Of an order, and not of a country."""
    return is_open(cell) or says_cancelled(cell) or key(cell_text(cell)) in _CLOSED


def is_no(cell: Cell) -> bool:
    return yes_or_no(cell) is False or key(cell_text(cell)) in _NO


def is_yes(cell: Cell) -> bool:
    if not (yes_or_no(cell) or key(cell_text(cell)) in _YES or is_no(cell)):
        raise ValueError(f"{shown(cell_text(cell))} must be yes or no")
    return not is_no(cell)


def is_flag(column: Column) -> bool:
    cells = set(column.cells) - {""}
    return all(yes_or_no(c) is not None or key(cell_text(c)) in _YES | _NO for c in cells)


def is_fetched(cell: Cell) -> bool:
    """The customer comes for the goods, so a "Customer pickup" is no return."""
    said = set(tokens(cell_text(cell)))
    return bool(
        said & {"customer", "self", "click"} and said & {"pickup", "pick", "collect", "collection"}
    )


def cancelling(heading: str) -> Callable[[Cell], bool]:
    """How to read the cells of a column of cancellations."""
    if key(heading) in words(CANCEL_REASON):
        return lambda cell: not (is_no(cell) or cell_text(cell) == "00")
    return _is_cancelled


def _is_cancelled(cell: Cell) -> bool:
    """Under a heading such as Cancelled. A date there is the day on which it was."""
    word = key(cell_text(cell))
    if (said := yes_or_no(cell)) is not None:
        return said
    if word in _NO or word in _OPEN:
        return False
    if word in _YES or says_cancelled(cell):
        return True
    if not isinstance(cell, dt.time) and contents.fits("date", "date", cell):
        return True
    raise ValueError(f"{shown(cell_text(cell))} must be yes or no")


def is_return(cell: Cell) -> bool:
    text = cell_text(cell)
    if text in ("RE", "ZRE"):  # SAP's type of order
        return True
    is_worded = not (_RETURNS.isdisjoint(tokens(text)) or is_fetched(text))
    return is_worded or figure_named(text) == "pickup"


def counted_in(in_use: Collection[str], cell: Cell) -> float | str:
    """The tonnes in one of a unit of weight, or the name of any other unit."""
    text = cell_text(cell)
    if weight := weight_unit(text):
        return weight[1]
    if contents.is_figure(cell):
        raise ValueError(f"{shown(text)} is not a unit such as kg or pallets")
    spelled = unit_spelling(text, in_use)
    if spelled in in_use:
        return spelled
    return unit_spelling(_UNIT_CODES.get(key(text), spelled.casefold()), in_use)
