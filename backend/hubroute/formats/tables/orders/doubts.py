"""Orders that read well, but would not be planned as their sender means them."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from hubroute.formats.item_doubts import MOST_TRUCKLOADS
from hubroute.formats.order_rows import OrderRow, PostedOrder
from hubroute.formats.tables.grid import cell_text
from hubroute.formats.tables.options import IGNORE, Choice, Question
from hubroute.formats.tables.orders import marks
from hubroute.formats.tables.orders.lines import UNITS, WEIGHTS, OrderLines
from hubroute.formats.tables.orders.rows import rows_text, skipping
from hubroute.formats.tables.plausibility import MOST_CELLS_DOUBTED, OUTLIER_RATIO
from hubroute.formats.wording import bare, listed, shown

LARGE_TRUCK_KG = 40_000  # where no truck has a capacity


def doubt_orders(table: OrderLines, rows: Sequence[OrderRow]) -> None:
    posted = [row for row in rows if isinstance(row, PostedOrder)]
    _doubt_weights(table)
    _doubt_statuses(table)
    _doubt_blank_loads(table, posted)
    _doubt_units(table, posted)
    _doubt_skills(table, posted)
    _doubt_shared_numbers(table, posted)
    if split := [row for row in posted if row.order.id != row.number]:
        count = len({(row.firm, row.number) for row in split})
        table.notes.append(
            f"An order with several products is planned as one for each, such as "
            f"{bare(split[0].order.id or '')}. Its own number still changes or cancels all of it "
            f"(such orders: {count:,})."
        )
    withdrawn = {(row.firm, row.number) for row in rows if not isinstance(row, PostedOrder)}
    if len(withdrawn) < sum(table.cancelled):
        gone = {number for _, number in withdrawn}
        lines = [n for n, is_so in enumerate(table.cancelled) if is_so]
        if left_out := [table.row(n) for n in lines if table.records[n].get("id") not in gone]:
            table.notes.append(f"Cancelled, and left out of their orders: {rows_text(left_out)}.")


def _doubt(
    table: OrderLines, name: str, field: str, rows: Sequence[int], text: str, *ways: Choice
) -> None:
    if rows and name not in table.options.confirmed:
        message = f"{table.layout.source}, {rows_text(rows)}: {text}"
        choices = (*ways, Choice(name, "that is right"))
        table.doubts.append(Question("confirm", message, choices, rows[0], field))


def _doubt_weights(table: OrderLines) -> None:
    """An ERP's bare Weight is mostly in kg. The trucks' sizes are not every sender's to know."""
    layout = table.layout
    largest_t = (layout.known.largest_truck_kg or LARGE_TRUCK_KG) / 1000
    for name in WEIGHTS:
        figures = {n: r[name] for n, r in enumerate(table.records) if r.get(name, 0) > 0}
        column = layout.one(name) or layout.one("piece_weight")
        if not (figures and column) or column.unit_source in ("option", "choice"):
            continue
        is_bare, usual_t = (
            not (column.unit_source or layout.holding("unit")),
            median(figures.values()),
        )
        confirmation = layout.scoped(column.letter)
        if usual_t > largest_t * (1 if is_bare else MOST_TRUCKLOADS):
            choices = [Choice(confirmation, "the orders are that large", "confirm")]
            if not (column.meaning and column.meaning.unit == "kg"):
                choices.insert(0, Choice(f"{column.name} kg", "it is in kg"))
            text = f"a usual line was read as {usual_t:,.12g} t, which is more than a truckload."
            if confirmation not in table.options.confirmed:
                table.doubts.append(layout.question([column], text, choices, name))
        else:
            most_t = max(MOST_TRUCKLOADS * largest_t, OUTLIER_RATIO * usual_t)
            slips = [line for line, tonnes in figures.items() if tonnes > most_t]
            rows = [table.row(line) for line in slips]
            ways = [
                Choice(f"{confirmation}{row}={figures[line]:.0f} kg", f"row {row} is in kg", "cell")
                for line, row in zip(slips[:MOST_CELLS_DOUBTED], rows, strict=False)
                if column.name == name
            ]
            text = f"the {name} is many truckloads, and far above the other lines'."
            _doubt(table, confirmation, name, rows, text, *ways)


def _doubt_statuses(table: OrderLines) -> None:
    """Delivered, on hold, or a code: nothing says that such a line is still to be planned."""
    for column in table.layout.holding("status"):
        distinct = [cell for cell in dict.fromkeys(column.cells) if cell != ""]
        odd = [c for c in distinct if not (marks.is_open(c) or marks.says_cancelled(c))]
        name = table.layout.scoped(column.letter)
        if not odd or name in table.options.confirmed:
            continue
        rows: dict[object, list[int]] = defaultdict(list)
        for line, cell in enumerate(column.cells):
            rows[cell].append(table.row(line))
        choices = [
            skipping(
                table.layout, rows[cell], f"leave out the lines marked {shown(cell_text(cell))}"
            )
            for cell in odd[:5]
            if len(distinct) > 1
        ]
        choices.append(Choice(name, "they are to be delivered", "confirm"))
        said = listed([shown(cell_text(cell)) for cell in odd], "or", most=5)
        text = f"lines marked {said} were read as orders to plan."
        table.doubts.append(table.layout.question([column], text, choices, "status"))


def _doubt_blank_loads(table: OrderLines, posted: Sequence[PostedOrder]) -> None:
    """A zero is a figure, and a blank is none: it may be a merged cell, or a line cut short."""
    loads, has_products = {*WEIGHTS, *UNITS}, bool(table.layout.holding("product"))
    first_rows = {row.row for row in posted if row.order.is_empty}
    rows = [
        table.row(line)
        for line, record in enumerate(table.records)
        if loads.isdisjoint(record)
        and not table.cancelled[line]
        and ("product" in record or not has_products or table.row(line) in first_rows)
    ]
    text = "with no weight and no units, such a line counts as nothing."
    _doubt(table, "no-quantity", "delivery", rows, text)
    if has_products and any(row.order.product for row in posted):
        rows = [r.row for r in posted if r.order.product is None and r.order.delivery_kg]
        text = "with no product, these goods draw on no product's stock, and get none of its needs."
        _doubt(table, "no-product", "product", rows, text)


def _doubt_units(table: OrderLines, posted: Sequence[PostedOrder]) -> None:
    limited = table.layout.in_use.limited_units
    unlimited: dict[str, None] = {}
    roomless = []
    for row in posted:
        order = row.order
        for kg, units in (
            (order.delivery_kg, order.delivery_units),
            (order.pickup_kg, order.pickup_units),
        ):
            if others := [unit for unit in units if unit not in limited and units[unit]]:
                unlimited |= dict.fromkeys(others)
                if not (kg or any(units.of(unit) for unit in limited)):
                    roomless.append(row.row)
    if unlimited:
        said = f"no truck has a limit in {listed([bare(unit) for unit in unlimited], 'or', most=5)}"
        table.notes.append(f"These do not fill a truck, as {said}.")
        ways = [
            Choice(
                f"{table.layout.address([c])}={c.name}:{unit}",
                f"{c.label} counts {unit}",
                "columns",
            )
            for c in table.layout.holding(*UNITS)
            if c.entry in unlimited
            for unit in limited[:3]
        ]
        text = f"there is no weight, and {said}, so any truck would take any amount."
        _doubt(table, "no-limit", "delivery_units", sorted(set(roomless)), text, *ways)


def _doubt_skills(table: OrderLines, posted: Sequence[PostedOrder]) -> None:
    had = set(table.layout.in_use.truck_skills)
    if lacking := [row for row in posted if not had.issuperset(row.order.needs)]:
        skills = dict.fromkeys(s for row in lacking for s in row.order.needs if s not in had)
        text = (
            f"no truck has {listed([shown(skill) for skill in skills], 'or', most=5)}, so these "
            "orders cannot be served."
        )
        address = table.layout.address(table.layout.holding("needs")[:1])
        leave = Choice(f"{address}={IGNORE}", "that column holds no skills", "columns")
        _doubt(table, "no-skill", "needs", [row.row for row in lacking], text, leave)


def _doubt_shared_numbers(table: OrderLines, posted: Sequence[PostedOrder]) -> None:
    """Two firms may use one number, but seldom for the same site and day."""
    first: dict[object, PostedOrder] = {}
    for row in posted if table.layout.holding("firm") else ():
        other = first.setdefault((row.number, row.order.site, row.date), row)
        if other.firm != row.firm:
            text = (
                f"order {bare(row.number)} has the firms {shown(other.firm)} and "
                f"{shown(row.firm)}, so it was read as an order of each."
            )
            _doubt(table, "shared-numbers", "firm", [other.row, row.row], text)
            return
