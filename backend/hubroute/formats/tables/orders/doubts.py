"""Orders that read well, but would not be planned as their sender means them."""

import re
from collections.abc import Sequence
from contextlib import suppress

from hubroute.formats.order_rows import OrderRow, PostedOrder
from hubroute.formats.tables import clocks, dates
from hubroute.formats.tables.options import IGNORE, Choice, Question
from hubroute.formats.tables.orders.adding import has_load
from hubroute.formats.tables.orders.fields import ONE_IS_FIRST
from hubroute.formats.tables.orders.labels import loosely
from hubroute.formats.tables.orders.lines import UNITS, WEIGHTS, OrderLines
from hubroute.formats.tables.orders.rows import rows_text
from hubroute.formats.tables.orders.volumes import UNSTATED
from hubroute.formats.tables.table import Record
from hubroute.formats.tables.unit_names import unit_spelling
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import bare, listed, shown

_LAST_RANK = 5
_DATED = re.compile(r"\d{1,4}[-./]\d{1,2}[-./]\d{2,4}|\d{1,2} \w{3,9} \d{4}")


def doubt_orders(table: OrderLines, rows: Sequence[OrderRow]) -> None:
    posted = [row for row in rows if isinstance(row, PostedOrder)]
    _doubt_day(table)
    _doubt_ranks(table)
    _doubt_firm_spellings(table)
    _doubt_blank_loads(table, posted)
    _doubt_blank_products(table, posted)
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


def _doubt_day(table: OrderLines) -> None:
    """With no column of dates, a title or the windows may still name another day."""
    layout, given = table.layout, table.options.date
    if layout.holding("date") or not given or "given-date" in table.options.confirmed:
        return
    named: list[str] = [word for text in layout.captions for word in _DATED.findall(text[:500])]
    for column in layout.holding("opens"):
        named += [str(found[0]) for c in set(column.cells) if (found := clocks.moment(c))]
    days: dict[str, bool] = {}  # whether it could be the given one
    for cell in named:
        with suppress(ValueError):
            days[cell] = given in dates.day(cell).by_order.values()
    if days and not any(days.values()):
        message = f"{layout.source} names the day {bare(min(days))}, but was read as for {given}."
        choices = (Choice("given-date", f"the orders are for {given}"),)
        table.doubts.append(Question("confirm", message, choices, None, "date"))


def _doubt_ranks(table: OrderLines) -> None:
    """In most ERPs priority 1 is the most urgent, and here it is the last but one."""
    column = table.layout.one("priority")
    if not column or "9first" in key(column.heading) or ONE_IS_FIRST in table.options.confirmed:
        return
    levels = {record["priority"] for record in table.records if "priority" in record}
    name = table.layout.scoped(column.letter)
    if 1 in levels and levels <= set(range(1, _LAST_RANK + 1)) and len(levels) > 1:
        text = f"priority {max(levels)} was read as more urgent than 1."
        choices = [
            Choice(ONE_IS_FIRST, "1 is served first", "confirm"),
            Choice(name, "that is right", "confirm"),
        ]
        if name not in table.options.confirmed:
            table.doubts.append(table.layout.question([column], text, choices, "priority"))


def _doubt_firm_spellings(table: OrderLines) -> None:
    """Each would get a statement of its own, and a firm's key would see only one."""
    lines = {r["firm"]: line for line, r in reversed(list(enumerate(table.records))) if "firm" in r}
    first: dict[str, str] = {}
    for firm in sorted(lines, key=lines.__getitem__):
        if (other := first.setdefault(loosely(firm), firm)) != firm:
            text = f"{shown(other)} and {shown(firm)} were read as two firms."
            rows = [table.row(lines[other]), table.row(lines[firm])]
            table.doubt("different-firms", "firm", rows, text)
            return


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
    table.doubt("no-quantity", "delivery", rows, text)
    if any(row.order.delivery_kg for row in posted) and table.layout.holding("delivery"):
        said = set(rows)
        rows = [table.row(n) for n, record in enumerate(table.records) if _lacks_weight(record)]
        text = "the weight is blank, so these goods weigh nothing."
        table.doubt("no-weight", "delivery", [row for row in rows if row not in said], text)


def _lacks_weight(record: Record) -> bool:
    """A line of returns alone needs none."""
    if "delivery" in record:
        return False
    is_counted = any(record.get("delivery_units", {}).values())
    return is_counted or ("product" in record and not has_load(record))


def _doubt_blank_products(table: OrderLines, posted: Sequence[PostedOrder]) -> None:
    rows = [r.row for r in posted if r.order.product is None and r.order.delivery_kg]
    text = "with no product, these goods draw on no product's stock, and get none of its needs."
    if table.layout.known.products and table.layout.holding("product"):
        table.doubt("no-product", "product", rows, text)
    elif table.layout.known.products and rows:
        table.notes.append(f"No column names a product: {text.removeprefix('with no product, ')}")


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
        table.doubt("no-limit", "delivery_units", sorted(set(roomless)), text, *ways)
    m3 = unit_spelling("m3", limited)
    for column in table.layout.holding("delivery_units") if m3 in limited and not roomless else ():
        if column.entry == UNSTATED and UNSTATED in unlimited and not column.chosen:
            text = f"it names no unit, so it does not count towards the trucks' {m3}."
            choices = [
                Choice(f"delivery_units:{m3}", f"it is in {m3}"),
                Choice(IGNORE, "leave it out"),
            ]
            table.doubts.append(table.layout.question([column], text, choices, "delivery_units"))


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
        table.doubt("no-skill", "needs", [row.row for row in lacking], text, leave)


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
            table.doubt("shared-numbers", "firm", [other.row, row.row], text)
            return
