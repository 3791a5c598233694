"""What a post of orders changes among those that are stored. Nothing is stored here."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.orders import OrderRow, PostedOrder, Withdrawal
from hubroute.formats.schema import MAX_ORDERS
from hubroute.formats.wording import listed, shown
from hubroute.server.core.access import Caller, owns_site
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Forbidden, TooLarge
from hubroute.server.demand.service.closed_days import ClosedDays
from hubroute.server.demand.store import orders as stored
from hubroute.server.demand.store.orders import Change, Held, OrderName
from hubroute.server.networks.service.networks import find_network

# "moved" is counted on the day that an order left, and "replaced" on the day that it came to.
Effect = Literal["new", "replaced", "unchanged", "cancelled", "moved"]


@dataclass(slots=True)
class Changes:
    revisions: list[Change] = field(default_factory=list)
    by_day: dict[dt.date, Counter[Effect]] = field(default_factory=lambda: defaultdict(Counter))
    growth: Counter[dt.date] = field(default_factory=Counter)  # of each day's count of orders
    others: Counter[str] = field(default_factory=Counter)  # senders whose orders it would undo
    unknown: list[str] = field(default_factory=list)  # withdrawn numbers that were never posted
    late: list[str] = field(default_factory=list)  # numbers of late orders that it replaces

    def count(self, effect: Effect) -> int:
        return sum(day[effect] for day in self.by_day.values())

    @property
    def unknown_note(self) -> str | None:
        if not self.unknown:
            return None
        named = listed([shown(number) for number in self.unknown], "or", most=5)
        return f"Nothing was cancelled for {named}, since no such order was posted."

    @property
    def late_note(self) -> str | None:
        """A sender that numbers each day's orders from 1 would lose what it is still owed."""
        named = listed([shown(number) for number in self.late], most=5) if self.late else None
        return named and f"This replaced the late order {named}. A new one needs its own number."

    @property
    def moved_note(self) -> str | None:
        """A file that numbers each day's orders from 1 would empty the day before."""
        days = sorted(self.by_day.items())
        moves = [f"{day['moved']:,} from {date}" for date, day in days if day["moved"]]
        if not moves:
            return None
        return f"Orders with the same numbers moved to their new dates: {listed(moves, most=5)}."


def find_changes(
    db: Connection,
    caller: Caller,
    network_id: str,
    rows: Sequence[OrderRow],
    fields: Sequence[str | None],
    *,
    by_number: bool = True,
) -> Changes:
    """`fields` has each row's stored text. With `by_number` a row speaks for its whole number."""
    posted = {(row.firm, row.order.id or "") for row in rows if isinstance(row, PostedOrder)}
    held = stored.held(db, network_id, posted | {(row.firm, row.number) for row in rows})
    under = _by_number_and_id(held)
    changes = Changes()
    numbers = [(row.firm, row.number) for row in rows if isinstance(row, PostedOrder)]
    withdrawals = [row for row in rows if isinstance(row, Withdrawal)]
    if caller.firm is None and by_number:
        unmatched = [w for w in withdrawals if w.firm is None and (None, w.number) not in under]
        held |= (of_firms := _of_any_firm(db, caller, network_id, unmatched))
        firms = _only_firms(unmatched, of_firms)
        under |= {name: own for name, own in _by_number_and_id(of_firms).items() if name in firms}
        firm_of = {number: firm for firm, number in firms}
        withdrawals = [w._replace(firm=w.firm or firm_of.get(w.number)) for w in withdrawals]
    changes.unknown = [w.number for w in withdrawals if (w.firm, w.number) not in under]
    numbers += [(row.firm, row.number) for row in withdrawals]
    dropped = {name for number in numbers for name in under.get(number, ())}
    if not by_number:
        dropped &= set(numbers)
    dropped = {name for name in dropped - posted if held[name].fields is not None}
    dates = {row.date for row in rows if isinstance(row, PostedOrder)}
    closed = ClosedDays(
        db,
        network_id,
        dates | {day for it in held.values() for day in (it.date, it.late_since) if day},
    )
    # A number's other products that a closed day has delivered are no longer in question.
    withdrawn = {name for row in withdrawals for name in under.get((row.firm, row.number), ())}
    dropped = {name for name in dropped if name in withdrawn or not closed.holds(held[name])}
    _require_own_sites(caller, (held[name] for name in held.keys() & (posted | dropped)))

    sender, today = caller.signature, find_network(db, network_id).today
    for row, text in zip(rows, fields, strict=True):
        if isinstance(row, PostedOrder):
            was = held.get((row.firm, row.order.id or ""))
            waits = was if was and _goes_on_waiting(row, was, today) else None
            row = row._replace(date=waits.late_since or waits.date) if waits else row
            if closed.is_resent(row, text, was):
                changes.by_day[row.date]["unchanged"] += 1
            else:
                _post(
                    changes,
                    row,
                    text,
                    was,
                    sender,
                    closed.late_since(row, was),
                    waits and waits.ordered_for,
                )
    closed.check()
    for firm, order_id in sorted(dropped, key=lambda name: (name[0] or "", name[1])):
        was = held[firm, order_id]
        place = (was.number, was.revision + 1, was.date, was.site)
        changes.revisions.append(Change(firm, order_id, *place, None, None))
        changes.by_day[was.date]["cancelled"] += 1
        changes.growth[was.date] -= 1
        changes.others[was.sender] += 1
    changes.others.pop(sender, None)
    _check_day_sizes(db, network_id, changes.growth)
    return changes


def _goes_on_waiting(row: PostedOrder, was: Held, today: dt.date) -> bool:
    """A sender knows nothing of the day that a week has chosen, and sends its own date again."""
    is_same = was.fields is not None and (row.date, row.order.site) == (was.ordered_for, was.site)
    may_wait = was.date <= (row.order.last_date or row.date)
    return is_same and (may_wait or row.date < today or was.late_since is not None)


def _post(
    changes: Changes,
    row: PostedOrder,
    fields: str | None,
    was: Held | None,
    sender: str,
    late_since: dt.date | None,
    ordered_for: dt.date | None,
) -> None:
    order, date, number, moved_from = row.order, row.date, row.number, None
    if was is None or was.fields is None:
        changes.by_day[date]["new"] += 1
        changes.growth[date] += 1
    else:
        if number == order.id:  # one product's share, changed alone, is still part of its order
            number = was.number
        # A system that sends its whole file each hour would otherwise bury the real revisions.
        if (was.fields, was.date, was.number, was.ordered_for) == (
            fields,
            date,
            number,
            ordered_for,
        ):
            changes.by_day[date]["unchanged"] += 1
            return
        changes.by_day[date]["replaced"] += 1
        changes.others[was.sender] += 1
        changes.late += [number] if was.late_since and late_since else []
        if was.date != date:
            moved_from = was.date
            changes.by_day[was.date]["moved"] += 1
            changes.growth.update({date: 1, was.date: -1})
    name, revision = (order.firm, order.id or ""), was.revision + 1 if was else 1
    change = Change(*name, number, revision, date, order.site, order.product, fields, moved_from)
    changes.revisions.append(change._replace(late_since=late_since, ordered_for=ordered_for))


def _by_number_and_id(held: Mapping[OrderName, Held]) -> dict[OrderName, list[OrderName]]:
    under = defaultdict(list)
    for name, order in held.items():
        under[name].append(name)
        if order.number != name[1]:
            under[name[0], order.number].append(name)
    return dict(under)


def _of_any_firm(
    db: Connection, caller: Caller, network_id: str, withdrawals: Sequence[Withdrawal]
) -> dict[OrderName, Held]:
    firms = stored.firms(db, network_id) if withdrawals else []
    found = stored.held(db, network_id, ((f, w.number) for f in firms for w in withdrawals))
    return {name: order for name, order in found.items() if owns_site(caller, order.site)}


def _only_firms(
    withdrawals: Sequence[Withdrawal], held: Mapping[OrderName, Held]
) -> set[OrderName]:
    """A withdrawal may leave out the firm, unless two firms have used its number."""
    firms = defaultdict(list)
    for firm, number in _by_number_and_id(held):
        firms[number].append(firm or "")

    def faults() -> Iterator[Fault]:
        for number, _, row in withdrawals:
            if len(firms[number]) > 1:
                named = listed([shown(firm) for firm in sorted(firms[number])])
                message = f"Row {row}: {named} each have an order {shown(number)}. Name the firm."
                yield Fault(message, row, "firm")

    if found := list(faults()):
        raise InputError(*found)
    return {(firm, w.number) for w in withdrawals for firm in firms[w.number]}


def _require_own_sites(caller: Caller, touched: Iterable[Held]) -> None:
    """The refusal says nothing of the other site, or of its order."""
    numbers = {o.number for o in touched if o.fields is not None and not owns_site(caller, o.site)}
    if numbers:
        named = listed([shown(number) for number in sorted(numbers)], most=5)
        raise Forbidden(
            f"A site that you do not act for has an order numbered {named}, which you cannot "
            "replace or cancel. A new order needs a number of its own."
        )


def _check_day_sizes(db: Connection, network_id: str, growth: Mapping[dt.date, int]) -> None:
    for date, added in sorted(growth.items()):
        if added > 0 and stored.count(db, network_id, date) + added > MAX_ORDERS:
            raise TooLarge(f"A day may hold {MAX_ORDERS:,} orders, and {date} would have more.")
