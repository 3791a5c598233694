"""Adding, changing and cancelling one order, from a form that others may have overtaken."""

from collections.abc import Sequence
from dataclasses import dataclass

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.orders import Known, OrderRow, PostedOrder, Withdrawal
from hubroute.formats.wording import shown
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.locks import lock_network
from hubroute.server.demand.service.order_intake import known_in
from hubroute.server.demand.service.orders import fields_of, scope_of, store_orders
from hubroute.server.demand.store import orders as stored
from hubroute.server.demand.store.orders import OrderName, Revision

__all__ = ["OpenOrder", "OrderName", "Overtaken", "open_order", "save_order"]

MOST_REVISIONS = 200


class Overtaken(Conflict):
    """The order is no longer as the form showed it."""


@dataclass(frozen=True, slots=True)
class OpenOrder:
    known: Known
    current: stored.PostedOrder | None  # None if it is new, or cancelled
    revisions: Sequence[Revision]  # the last first
    firms: Sequence[str] = ()  # to suggest for a new one

    @property
    def last_sent(self) -> Revision | None:
        return next((revision for revision in self.revisions if revision.order), None)

    @property
    def seen(self) -> str:
        """For `save_order`."""
        return _seen(self.current)


def open_order(
    context: Context, caller: Caller, network_id: str, name: OrderName | None
) -> OpenOrder:
    """No name opens a new one."""
    require(caller, Action.READ_FORECASTS, network_id)
    scope = scope_of(caller, firm=name and name[0])
    with context.database.reading() as db:
        known = known_in(db, caller, network_id)
        if name is None:
            firms = stored.firms(db, network_id) if scope == stored.EVERYTHING else []
            return OpenOrder(known, None, (), sorted(firms))
        scope = scope._replace(firm=scope.firm or stored.NO_FIRM)
        revisions = stored.history(
            db, network_id, scope, date=None, order_id=name[1], before=None, limit=MOST_REVISIONS
        )
        if not revisions:
            raise NotFound(f"There is no order {shown(name[1])}.")
        current = stored.find(db, network_id, (revisions[0].firm, name[1]), scope)
    return OpenOrder(known, current, revisions)


def save_order(context: Context, caller: Caller, network_id: str, row: OrderRow, seen: str) -> None:
    """Store it only over the revision that the form showed."""
    require(caller, Action.POST_FORECASTS, network_id)
    scope = scope_of(caller, firm=row.firm)
    with context.database.writing() as db:
        lock_network(db, network_id)
        now = stored.find(db, network_id, (row.firm, row.number), scope)
        if not seen and now and isinstance(row, PostedOrder):
            message = f"there is an order {shown(row.number)} already, for {now.date}."
            raise InputError(Fault(message, field="id"))
        if now is None and isinstance(row, Withdrawal):
            return  # whoever came first wanted the same
        if seen != _seen(now):
            did = f"changed by {now.sender}" if now else "cancelled or moved"
            raise Overtaken(f"This order was {did} after you opened it. Nothing was stored.")
        store_orders(db, caller, network_id, [row], fields_of([row]), by_number=False)


def _seen(order: stored.PostedOrder | None) -> str:
    return str(order.revision) if order else ""
