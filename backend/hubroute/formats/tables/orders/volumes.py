"""A column of volumes in litres, cubic feet or each row's own unit, for trucks limited in m3."""

from hubroute.formats.tables.columns import Column, Columns
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import Meaning
from hubroute.formats.tables.orders.labels import free
from hubroute.formats.tables.unit_names import unit_spelling
from hubroute.formats.vocabulary import key, tokens, words
from hubroute.formats.wording import shown

UNSTATED = "volume"  # the unit of a column that is headed by no other
_VOLUME = frozenset(words("volume, vol, volum, volumen, cube, ปริมาตร"))
# With the codes of SAP and of UN/ECE Recommendation 20.
_IN_M3 = {
    word: size
    for size, text in {
        1: "m3, cbm, mtq",
        1e-3: "l, ltr, litre, litres, liter, liters, dm3, cdm, cd3, dmq",
        1e-6: "cm3, ccm, cmq, ml",
        0.3048**3: "ft3, cuft, cft, ftq",
        0.0254**3: "in3, cuin, inq",
    }.items()
    for word in words(text)
}


def size_m3(cell: Cell) -> float:
    if not (size := _IN_M3.get(key(cell_text(cell)))):
        raise ValueError(f"{shown(cell_text(cell))} is not a unit of volume such as m3 or l")
    return size


def settle_volumes(table: Columns) -> dict[Column, float | None]:
    """The columns to convert to m3, each with its size. None is the one that each row gives."""
    m3, limited = unit_spelling("m3", table.in_use.units), table.in_use.limited_units
    sizes: dict[Column, float | None] = {}
    for column in [*table.holding("delivery_units"), *free(table)]:
        said = tokens(column.heading)
        if column.chosen or column.entry in limited or not said or said[0] not in _VOLUME:
            continue
        if table.holding("volume_unit") and len(said) == 1:
            sizes[column] = None
        elif m3 in limited and (size := _IN_M3.get("".join(said[1:]).removeprefix("in"))):
            sizes[column] = size
    if any(column.entry == m3 for column in table.holding("delivery_units")):
        sizes = {}
    sizes = dict(list(sizes.items())[:1])
    for column in sizes:
        column.meaning = Meaning("delivery_units", entry=m3)
        table.notes.append(f"Converted to m3: {column.label}.")
    if None not in sizes.values():
        for column in table.holding("volume_unit"):
            column.meaning = None
    return sizes
