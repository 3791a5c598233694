"""Which columns give a line's load: a weight, units, or a quantity with its unit beside it."""

from collections.abc import Collection

from hubroute.formats.tables import clues, contents
from hubroute.formats.tables.columns import Column, Columns
from hubroute.formats.tables.contents import MOST, share
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import Meaning, meaning
from hubroute.formats.tables.named_columns import likely_entry
from hubroute.formats.tables.options import IGNORE, Choice
from hubroute.formats.tables.orders.fields import ANY_UNIT, NET_WEIGHT
from hubroute.formats.tables.orders.labels import free
from hubroute.formats.tables.unit_names import unit_of
from hubroute.formats.tables.units import stated_unit, unit_in, weight_unit
from hubroute.formats.vocabulary import key, tokens, words

LOADS = ("delivery", "pickup", "delivery_units", "pickup_units", "quantity")
_NOT_A_COUNT = frozenset(
    words("per, each, type, id, code, size, price, cost, fee, deposit, value, height, width, sscc")
)
_PLAIN_FIGURES = frozenset(
    words(
        "line, item, pos, posnr, position, row, seq, sequence, version, revision, rev, route, "
        "week, month, plant, org, zone, group, block, hold, active, vat, tax, discount, unit, qty, "
        "quantity"
    )
)
_MOST_ON_A_LINE = 100  # pallets, cages or m3, on a usual line


def choose_loads(table: Columns) -> None:
    _take_delivery_numbers(table)
    for column in free(table):
        column.meaning = _weighed(column.heading)
    _prefer_gross(table)
    _place_units(table)
    _settle_quantity(table)


def _take_delivery_numbers(table: Columns) -> None:
    """An ERP's "Delivery" is the number of the delivery note."""
    for column in table.holding("delivery"):
        if key(column.heading) == "delivery" and not column.chosen:
            is_long = share(column, lambda c: cell_text(c).isdecimal() and len(cell_text(c)) > 6)
            if max(is_long, share(column, contents.is_foreign)) > MOST:
                is_date = share(column, lambda cell: contents.fits("date", "date", cell)) > MOST
                name = "date" if is_date else "id"
                column.meaning = None if table.holding(name) else Meaning(name)


def _weighed(heading: str) -> Meaning | None:
    """`Qty (kg)`, `Total kg` or `Tonnes`."""
    if not (unit := unit_in(heading, "weight")):
        return None
    rest = "".join(w for w in tokens(heading) if w not in ("in", "total") and not weight_unit(w))
    found = meaning("orders", rest) if rest else Meaning("quantity")
    is_load = found and found.field in ("quantity", "delivery")
    return Meaning("delivery", *unit) if is_load else None


def may_weigh(column: Column) -> bool:
    guessed = dict(clues.guesses("orders", column.heading))
    return bool(unit_in(column.heading, "weight")) or "delivery" in guessed


def is_net(column: Column) -> bool:
    found = meaning("orders", column.heading)
    is_weight = bool(found and found.field == "delivery")  # as "Net value" is not
    return is_weight and key(column.heading).startswith(tuple(words(NET_WEIGHT)))


def _prefer_gross(table: Columns) -> None:
    weights = [column for column in table.holding("delivery") if column.samples]
    if not all(map(is_net, weights)):
        for column in weights:
            if is_net(column) and not column.chosen:
                column.meaning = None


def _is_weight_unit(cell: Cell) -> bool:
    return bool(weight_unit(cell_text(cell)))


def _place_units(table: Columns) -> None:
    """A bare "Unit" belongs to the quantity or weight before it."""
    for column in table.holding("unit"):
        if key(column.heading) in words(ANY_UNIT) and not column.chosen:
            column.meaning = Meaning("quantity_unit")
    for column in table.holding("quantity_unit"):
        if column.chosen or (
            key(column.heading) not in words(ANY_UNIT) and table.holding("quantity")
        ):
            continue
        loads = table.holding("quantity", "delivery", "pickup", "piece_weight")
        owner = ([c for c in loads if c.index < column.index][-1:] or loads or [column])[0]
        weighs = share(column, _is_weight_unit)
        if owner.name == "quantity" or (table.holding("quantity") and weighs < 1):
            continue
        is_plain = owner.name == "delivery" and not stated_unit(table, owner, "delivery")
        if is_plain and weighs < 1 and not owner.chosen and not is_headed_weight(owner):
            owner.meaning = Meaning("quantity")
        else:
            column.meaning = Meaning("unit") if weighs and not table.holding("unit") else None


def is_headed_weight(column: Column) -> bool:
    return key(column.heading) not in words("delivery, deliveries, deliver, demand, ยอดส่ง")


def _settle_quantity(table: Columns) -> None:
    for column in table.holding("delivery"):
        if any(c.chosen for c in table.holding("piece_weight")) and is_net(column):
            column.meaning = column.meaning if column.chosen else None
    units, weights = table.holding("quantity_unit"), table.holding("delivery")
    if not (quantities := table.holding("quantity")):
        is_counted = not weights and weighed_unit(table)
        for column in units + ([] if is_counted else table.holding("piece_weight")):
            column.meaning = None
        return
    quantity = quantities[0]
    for column in table.holding("piece_weight") if weights else ():
        column.meaning = None
    if table.holding("piece_weight"):
        return
    if units:
        if not (weights or table.holding("unit")) and all(
            map(_is_weight_unit, set(units[0].cells) - {""})
        ):
            quantity.meaning, units[0].meaning = Meaning("delivery"), Meaning("unit")
    elif weights:
        quantity.meaning = None
    elif table.holding("unit") or stated_unit(table, quantity, "delivery"):
        quantity.meaning = Meaning("delivery")
    else:
        _doubt_bare_quantity(table, quantity)


def weighed_unit(table: Columns) -> str | None:
    """Pallets, in a table with `Weight per pallet` and `Pallets`."""
    named = (unit_of(c.heading, table.in_use.units) for c in table.holding("piece_weight"))
    unit = next((found[0] for found in named if found), None)
    counts = (likely_entry(table, column.heading) for column in table.columns)
    return unit if Meaning("delivery_units", entry=unit) in counts else None


def _doubt_bare_quantity(table: Columns, column: Column) -> None:
    """It may count pieces as well as weigh them."""
    others = [
        c for c in free(table) if unit_in(c.heading, "weight") or likely_entry(table, c.heading)
    ]
    column.meaning = None if others else Meaning("delivery")
    if share(column, lambda cell: cell_text(cell)[-1].isalpha()) == 1:  # "12 kg"
        column.meaning = Meaning("delivery")
        return
    choices = [Choice("delivery t", "it is in tonnes"), Choice("delivery kg", "it is in kg")]
    for unit in table.in_use.limited_units[:4]:
        choices.append(Choice(f"delivery_units:{unit}", f"it counts {unit}"))
    if others:
        choices.append(Choice(IGNORE, "leave it out"))
    text = f"it names no unit, and was {'not used' if others else 'read in tonnes'}."
    table.doubts.append(table.question([column], text, choices, "delivery"))


def settle_unit_columns(table: Columns) -> None:
    """After the headings have been read as units: `Pallet no` and `Pallet` may name a pallet."""
    for column in free(table):
        if not column.samples:  # it begins further down
            column.meaning = likely_entry(table, column.heading)
    for column in table.columns:
        if column.entry and not column.chosen:
            is_numbered = tokens(column.heading)[-1:] in (["no"], ["nr"], ["number"])
            is_code = share(column, lambda c: cell_text(c).isdecimal() and len(cell_text(c)) > 6)
            if is_numbered or max(is_code, share(column, contents.is_foreign)) > MOST:
                column.meaning = None


def doubt_unused_counts(table: Columns) -> list[Column]:
    """Figures that name a unit which trucks limit, such as `Chilled cages`."""
    doubted = []
    for column in free(table):
        found = unit_of(column.heading, table.in_use.units)
        if (
            found
            and found[0] in table.in_use.limited_units
            and _NOT_A_COUNT.isdisjoint(found[1])
            and not unit_in(column.heading, "weight")
            and could_count(column)
        ):
            text = f"does this count {found[0]}? It was not used."
            choices = [*ways_to_count(found[0]), Choice(IGNORE, "leave it out")]
            table.doubts.append(table.question([column], text, choices, "delivery_units"))
            doubted.append(column)
    return doubted


def doubt_unknown_counts(table: Columns, accounted_for: Collection[Column]) -> list[Column]:
    """Where trucks are limited in units and no column gives one, `Rollis` or `RC` may."""
    limited = table.in_use.limited_units
    given = [c for c in table.holding("delivery_units") if c.entry in (None, *limited)]
    if not limited or given or table.holding("quantity_unit") or not table.holding("delivery"):
        return []
    doubted = [
        column
        for column in likely_loads(table)
        if column.heading
        and column not in accounted_for
        and not (meaning("orders", column.heading) or unit_in(column.heading, "weight"))
        and _NOT_A_COUNT.isdisjoint(said := tokens(column.heading))
        and _PLAIN_FIGURES.isdisjoint(said)
        and not contents.is_labels(column)
        and 0 < contents.usual(column) <= _MOST_ON_A_LINE
    ]
    for column in doubted[:3]:
        choices = [Choice(f"delivery_units:{unit}", f"it counts {unit}") for unit in limited[:4]]
        text = "does this count what fills a truck? It was not used."
        choices.append(Choice(IGNORE, "leave it out"))
        table.doubts.append(table.question([column], text, choices, "delivery_units"))
    return doubted[:3]


def could_count(column: Column) -> bool:
    return share(column, lambda cell: contents.fits("", "number", cell)) > MOST


def ways_to_count(unit: str) -> list[Choice]:
    return [
        Choice(f"delivery_units:{unit}", f"{unit} to deliver"),
        Choice(f"pickup_units:{unit}", f"{unit} to pick up"),
    ]


def likely_loads(table: Columns) -> list[Column]:
    return [
        column
        for column in free(table)
        if could_count(column) and not clues.is_about_something_else("orders", column.heading)
    ]
