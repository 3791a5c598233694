"""The lines of one number, added up to an order for each product that they have."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from hubroute.domain.amounts import NO_UNITS, Units, total
from hubroute.domain.orders import Order, Window, product_order_id
from hubroute.domain.units import to_kg
from hubroute.formats.order_rows import UNDATED, OrderRow, PostedOrder, Withdrawal
from hubroute.formats.schema.values import (
    MAX_FIGURE,
    MAX_ID_LENGTH,
    MAX_NAMES,
    MAX_ORDER_T,
    MAX_UNITS,
    minutes,
)
from hubroute.formats.tables.orders.lines import UNITS, WEIGHTS, OrderLines
from hubroute.formats.tables.table import Record
from hubroute.formats.wording import bare, shown

Number = tuple[str | None, str]  # with its firm
Groups = dict[Number, list[int]]  # the lines of each


def group_lines(table: OrderLines, firm: str | None) -> Groups:
    """A number is unique only within its firm, so two firms' lines never make one order."""
    groups: Groups = {}
    for line, record in enumerate(table.records):
        if "id" in record:
            groups.setdefault((record.get("firm", firm), record["id"]), []).append(line)
    for (named, number), lines in groups.items():
        if named != firm and (others := groups.get((firm, number))):
            blank = next((n for n in others if "firm" not in table.records[n]), None)
            if blank is not None:
                text = f"order {bare(number)} has no firm here, but row {table.row(lines[0])} has "
                table.refuse(blank, "firm", f"{text}{shown(named)}.")
    return groups


class Adder:
    def __init__(self, table: OrderLines) -> None:
        self.table, self.records = table, table.records
        self._kg, self._units = cache(to_kg), cache(_units)
        # In a report that gives an order's details on its first line, they hold for every line.
        self._first_line_only = {
            name
            for name in ("needs", "cancelled")
            if table.continuing and not any(self._says(n, name) for n in table.continuing)
        }

    def rows(self, groups: Groups) -> list[OrderRow]:
        found: list[OrderRow] = []
        for (firm, number), lines in groups.items():
            if live := [line for line in lines if not self.table.cancelled[line]]:
                if len(lines) == 1:
                    found.append(self._posted(number, firm, number, live, self.records[live[0]]))
                else:
                    self._check(number, lines, live)
                    found += self._by_product(number, firm, live)
            else:
                found.append(Withdrawal(number, firm, self.table.row(lines[0])))
        self._check_ids(found, groups)
        return found

    def _says(self, line: int, name: str) -> bool:
        columns = self.table.layout.holding(name, *(["status"] if name == "cancelled" else []))
        return any(column.cells[line] != "" for column in columns)

    def _check(self, number: str, lines: Sequence[int], live: Sequence[int]) -> None:
        table, first = self.table, self.records[live[0]]
        for line in live[1:]:
            for name in ("site", "date"):
                here, there = self.records[line].get(name), first.get(name)
                if here != there and here and there and not table.refused(live[0], name):
                    text = (
                        f"order {bare(number)} has the {name} {bare(str(here))} here, but "
                        f"{bare(str(there))} in row {table.row(live[0])}."
                    )
                    table.refuse(line, name, text)
        is_open = "cancelled" in self._first_line_only and live[0] in table.continuing
        if is_open and table.cancelled[lines[0]]:
            name = "cancelled" if table.layout.holding("cancelled") else "status"
            text = (
                f"order {bare(number)} is cancelled in row {table.row(lines[0])}. Say whether this "
                "line of it is too."
            )
            table.refuse(live[0], name, text)

    def _by_product(self, number: str, firm: str | None, lines: list[int]) -> Iterator[PostedOrder]:
        by_product: dict[str | None, list[int]] = {}
        for line in lines:
            by_product.setdefault(self.records[line].get("product"), []).append(line)
        productless = by_product.get(None, ())
        if len(by_product) > 1 and not any(has_load(self.records[n]) for n in productless):
            by_product.pop(None, None)  # the order's own row, above its lines
        shared = self._shared(lines)
        for product, own in by_product.items():
            order_id = product_order_id(number, product) if len(by_product) > 1 else number
            yield self._posted(order_id, firm, number, own, shared | self._added(number, own))
            shared.pop("service_minutes", None)

    def _shared(self, lines: Sequence[int]) -> Record:
        """What one line says of the whole order, for the products whose own lines do not."""
        first = self.records[lines[0]]
        names = ["window", "priority", "ready", "last_date", "late_cost"]
        names += self._first_line_only & {"needs"}
        if "product" not in first and not has_load(first):
            names += ["needs", "service_minutes"]
        return {name: first[name] for name in names if name in first}

    def _added(self, number: str, lines: Sequence[int]) -> Record:
        added = dict(self.records[lines[0]])
        window_line = lines[0]
        for line in lines[1:]:
            for name, value in self.records[line].items():
                if name not in added:
                    added[name] = value
                    window_line = line if name == "window" else window_line
                elif name in WEIGHTS:
                    added[name] = round(added[name] + value, 9)
                elif name in UNITS:
                    added[name] = _sum(added[name], value)
                elif name in ("service_minutes", "priority", "late_cost"):
                    added[name] = max(added[name], value)
                elif name == "last_date":
                    added[name] = min(added[name], value)
                elif name == "ready":
                    added[name] = max(added[name], value, key=minutes)
                elif name == "needs":
                    added[name] = list(dict.fromkeys([*added[name], *value]))
                elif name == "window" and value != added[name]:
                    starts, ends = zip(added[name], value, strict=True)
                    added[name] = [max(starts, key=minutes), min(ends, key=minutes)]
                    if minutes(added[name][0]) > minutes(added[name][1]):
                        row = self.table.row(window_line)
                        text = f"order {bare(number)} has a window in row {row} that this misses."
                        self.table.refuse(line, name, text)
        return added

    def _posted(
        self, order_id: str, firm: str | None, number: str, lines: Sequence[int], record: Record
    ) -> PostedOrder:
        get, line = record.get, lines[0]
        delivery_t, pickup_t, window = get("delivery", 0), get("pickup", 0), get("window")
        service_min, needs = get("service_minutes", 0.0), get("needs", ())
        if max(delivery_t, pickup_t) > MAX_ORDER_T:
            name = "delivery" if delivery_t > pickup_t else "pickup"
            self.table.refuse(line, name, f"an order's {name} must be at most {MAX_ORDER_T:,} t.")
            delivery_t = pickup_t = 0
        for name in ("service_minutes", "late_cost"):
            if get(name, 0) > MAX_FIGURE:
                self.table.refuse(line, name, f"it must be at most {MAX_FIGURE:,}.")
        if len(needs) > MAX_NAMES:
            self.table.refuse(line, "needs", f"an order can need at most {MAX_NAMES} skills.")
        order = Order(
            order_id,
            get("site", ""),
            firm,
            get("product"),
            self._kg(delivery_t),
            self._kg(pickup_t),
            self._amounts(line, "delivery_units", get("delivery_units")),
            self._amounts(line, "pickup_units", get("pickup_units")),
            float(service_min),
            window and Window(*map(minutes, window)),
            tuple(needs),
            get("priority"),
            minutes(record["ready"]) if "ready" in record else None,
            get("last_date"),
            float(get("late_cost", 0)),
        )
        return PostedOrder(order, record.get("date") or UNDATED, self.table.row(line), number)

    def _amounts(self, line: int, name: str, amounts: Mapping[str, float] | None) -> Units:
        if not amounts:
            return NO_UNITS
        if len(amounts) > MAX_NAMES or max(amounts.values()) > MAX_UNITS:
            text = f"an order can have at most {MAX_NAMES} units, and {MAX_UNITS:,} of each."
            self.table.refuse(line, name, text)
        return self._units(tuple(amounts.items()))

    def _check_ids(self, found: Sequence[OrderRow], groups: Groups) -> None:
        """An id that was made for a product must be as good as any other."""
        made = [r for r in found if isinstance(r, PostedOrder) and r.order.id != r.number]
        uses = Counter((row.firm, row.order.id) for row in made)
        for row in made:
            order_id = row.order.id or ""
            if len(order_id) > MAX_ID_LENGTH:
                why = f"is longer than {MAX_ID_LENGTH} characters"
            elif others := groups.get((row.firm, order_id)):
                why = f"is the number in row {self.table.row(others[0])}"
            elif uses[row.firm, order_id] > 1:
                why = "another order would have too"
            else:
                continue
            text = f"this order has several products, so one gets the id {bare(order_id)}, which"
            self.table.refuse(groups[row.firm, row.number][0], "id", f"{text} {why}.")


def has_load(record: Record) -> bool:
    if record.get("delivery") or record.get("pickup"):
        return True
    return any(any(record[name].values()) for name in UNITS if name in record)


def _sum(first: Mapping[str, float], second: Mapping[str, float]) -> dict[str, float]:
    return {**first, **{unit: first.get(unit, 0) + amount for unit, amount in second.items()}}


def _units(amounts: tuple[tuple[str, float], ...]) -> Units:
    return total([dict(amounts)])
