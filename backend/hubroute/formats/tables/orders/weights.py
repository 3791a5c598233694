"""Weights that may be in another unit than was read, or be those of one piece."""

from statistics import median

from hubroute.formats.item_doubts import MOST_TRUCKLOADS
from hubroute.formats.tables import contents
from hubroute.formats.tables.columns import SAMPLE_ROWS, Column
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import meaning
from hubroute.formats.tables.options import Choice
from hubroute.formats.tables.orders.labels import free
from hubroute.formats.tables.orders.lines import WEIGHTS, OrderLines
from hubroute.formats.tables.orders.loads import is_headed_weight
from hubroute.formats.tables.plausibility import MOST_CELLS_DOUBTED, OUTLIER_RATIO
from hubroute.formats.tables.unit_names import unit_key
from hubroute.formats.tables.units import weight_unit

# Wide of any real load, so that only a slip of a thousand times falls outside.
_T_IN_ONE = {unit_key(unit): (0.005, 5) for unit in ("pallets", "cages", "m3")}


def doubt_weights(table: OrderLines) -> None:
    layout = table.layout
    for name in WEIGHTS:
        figures = {n: r[name] for n, r in enumerate(table.records) if r.get(name, 0) > 0}
        # In a table of returns alone, the one weight is theirs.
        column = layout.one(name) or layout.one("delivery") or layout.one("piece_weight")
        if (
            name == "pickup"
            and not layout.one(name)
            and any(r.get("delivery") for r in table.records)
        ):
            continue
        if not (figures and column):
            continue
        if column.name == name == "delivery" and _doubt_of_one_piece(table, column):
            continue
        is_confirmed = layout.scoped(column.letter) in table.options.confirmed
        if not is_confirmed and column.unit_source not in ("option", "choice"):
            _doubt_unit(table, column, name, figures)


def _doubt_unit(table: OrderLines, column: Column, name: str, figures: dict[int, float]) -> None:
    """An ERP's bare Weight is mostly in kg. The trucks' sizes are not every sender's to know."""
    layout, usual_t = table.layout, median(figures.values())
    largest_t = layout.known.truckload_kg / 1000
    is_bare = not (column.unit_source or layout.holding("unit") or _cells_name_units(column))
    confirmation = layout.scoped(column.letter)
    is_doubted = any(doubt.column == layout.address([column]) for doubt in table.doubts)
    if usual_t > largest_t * (1 if is_bare else MOST_TRUCKLOADS):
        text = f"a usual line was read as {usual_t:,.12g} t, which is more than a truckload."
        unit, kept = "kg", "the orders are that large"
    elif odd := _odd_density(table, name, figures):
        text = f"as it was read, {odd[0]} weigh {1000 * odd[1]:,.3f} kg each.".replace(".000", "")
        unit, kept = "kg" if odd[1] > 1 else "t", "that is right"
    elif is_bare and not is_doubted and _may_be_kg(table, column):
        text, unit, kept = "it names no unit, and was read in tonnes.", "kg", "it is in tonnes"
    else:
        _doubt_slips(
            table, column, figures, max(MOST_TRUCKLOADS * largest_t, OUTLIER_RATIO * usual_t)
        )
        return
    choices = [Choice(confirmation, kept, "confirm")]
    if not (column.meaning and column.meaning.unit == unit):
        choices.insert(0, Choice(f"{column.name} {unit}", f"it is in {unit}"))
    if name == "pickup" and contents.is_zeros_and_ones(column):
        choices.append(Choice("figure", "1 marks the line as a return"))
    table.doubts.append(layout.question([column], text, choices, name))


def _may_be_kg(table: OrderLines, column: Column) -> bool:
    """The fields' own names, delivery and pickup, are in tonnes as they are in JSON."""
    if column.name != "pickup":
        return is_headed_weight(column)
    return any(c.meaning and c.meaning.factor < 1 for c in table.layout.holding("delivery"))


def _cells_name_units(column: Column) -> bool:
    return contents.share(column, lambda c: weight_unit(cell_text(c).lstrip("0123456789., "))) == 1


def _odd_density(
    table: OrderLines, name: str, figures: dict[int, float]
) -> tuple[str, float] | None:
    """A unit, and the tonnes in one of it."""
    ratios: dict[str, list[float]] = {}
    for line in list(figures)[:SAMPLE_ROWS]:
        for unit, amount in table.records[line].get(f"{name}_units", {}).items():
            if amount and unit_key(unit) in _T_IN_ONE:
                ratios.setdefault(unit, []).append(figures[line] / amount)
    for unit, found in ratios.items():
        least, most = _T_IN_ONE[unit_key(unit)]
        if not least <= median(found) <= most:
            return unit, median(found)
    return None


def _doubt_slips(
    table: OrderLines, column: Column, figures: dict[int, float], most_t: float
) -> None:
    confirmation = table.layout.scoped(column.letter)
    slips = [line for line, tonnes in figures.items() if tonnes > most_t]
    rows = [table.row(line) for line in slips]
    ways = [
        Choice(f"{confirmation}{row}={figures[line]:.0f} kg", f"row {row} is in kg", "cell")
        for line, row in zip(slips[:MOST_CELLS_DOUBTED], rows, strict=False)
        if column.name in WEIGHTS
    ]
    name = column.name if column.name in WEIGHTS else "delivery"
    text = f"the {name} is many truckloads, and far above the other lines'."
    table.doubt(confirmation, name, rows, text, *ways)


def _doubt_of_one_piece(table: OrderLines, weight: Column) -> bool:
    """Business Central's Gross Weight is the article's: it does not grow with the quantity."""
    layout = table.layout
    others = free(layout)
    counts = layout.holding("quantity") or [
        c for c in others if (found := meaning("orders", c.heading)) and found.field == "quantity"
    ]
    each_line = layout.scoped(f"{weight.letter}-per-line")
    if not counts or each_line in table.options.confirmed:
        return False
    articles = [c for c in others if c not in counts] + layout.holding("product")
    if not any(_fixes(article, weight, counts[0], layout.cells_of("id")) for article in articles):
        return False
    unit = weight.meaning.unit if weight.meaning else None
    choices = [
        Choice(f"piece_weight {unit or 'kg'}", f"it is that of one piece, in {unit or 'kg'}"),
        Choice(each_line, "it is the whole line's", "confirm"),
    ]
    text = (
        f"an article has the same weight whatever {counts[0].label} says, but it was read as the "
        "whole line's."
    )
    table.doubts.append(layout.question([weight], text, choices, "delivery"))
    return True


def _fixes(article: Column, weight: Column, count: Column, numbers: list[Cell]) -> bool:
    """Whether each article has one weight, though other orders take other amounts of it."""
    first: dict[Cell, tuple[Cell, Cell, Cell]] = {}
    varies = False
    for name, *line in zip(article.cells, weight.cells, count.cells, numbers, strict=True):
        if name != "" and line[0] not in ("", 0, "0"):
            weighs, amount, number = first.setdefault(name, (line[0], line[1], line[2]))
            if weighs != line[0]:
                return False
            varies |= amount != line[1] and number != line[2]
    return varies
