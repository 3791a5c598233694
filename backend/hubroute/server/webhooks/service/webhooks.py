"""What an admin does with webhooks and their deliveries."""

import base64
import datetime as dt
import secrets
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.words import counted
from hubroute.formats.wording import shown
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.locks import lock_network
from hubroute.server.core.paging import Page
from hubroute.server.core.schema import now
from hubroute.server.core.service import audit
from hubroute.server.networks.service.networks import find_network
from hubroute.server.webhooks.service import addresses, outbox
from hubroute.server.webhooks.store import deliveries
from hubroute.server.webhooks.store import webhooks as stored
from hubroute.server.webhooks.store.deliveries import Delivery, State
from hubroute.server.webhooks.store.webhooks import Webhook

__all__ = ["Delivery", "State", "Webhook"]

MOST_WEBHOOKS = 50  # of one network
OVERLAP_HOURS, MOST_OVERLAP_HOURS = 24, 168  # for which a replaced secret signs too
TEST_TYPE = "webhook.test"


class Listed(NamedTuple):
    webhook: Webhook
    counts: Counter[State]  # of the deliveries that are kept


def create_webhook(
    context: Context, caller: Caller, network_id: str, url: str, events: Sequence[str]
) -> Webhook:
    require(caller, Action.ADMINISTER, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
    if faults := [*_url_faults(context, url), *_event_faults(events)]:
        raise InputError(*faults)
    webhook_id, kinds = secrets.token_hex(8), [k for k in outbox.EVENT_TYPES if k in events]
    with context.database.writing() as db:
        lock_network(db, network_id)
        if len(stored.of_network(db, network_id)) >= MOST_WEBHOOKS:
            raise Conflict(f"A network may have {MOST_WEBHOOKS} webhooks. Remove one first.")
        stored.add(db, webhook_id, network_id, url, list(kinds), _new_secret(), caller.signature)
        webhook = _find(db, network_id, webhook_id)
        audit.record(db, caller, f"Added {_named(webhook)}, for {', '.join(kinds)}.", network_id)
        return webhook


def list_webhooks(context: Context, caller: Caller, network_id: str | None = None) -> list[Listed]:
    """Of one network, or of all."""
    require(caller, Action.ADMINISTER, network_id)
    with context.database.reading() as db:
        if network_id is not None:
            find_network(db, network_id)
        counts = deliveries.counts(db)
        return [Listed(each, counts[each.id]) for each in stored.of_network(db, network_id)]


def get_webhook(context: Context, caller: Caller, network_id: str, webhook_id: str) -> Listed:
    require(caller, Action.ADMINISTER, network_id)
    with context.database.reading() as db:
        webhook = _find(db, network_id, webhook_id)
        return Listed(webhook, deliveries.counts(db, webhook_id)[webhook_id])


def remove_webhook(context: Context, caller: Caller, network_id: str, webhook_id: str) -> bool:
    """With whatever it was still owed. False if it had gone already."""
    require(caller, Action.ADMINISTER, network_id)
    with context.database.writing() as db:
        find_network(db, network_id)
        if (webhook := stored.find(db, webhook_id)) is None or webhook.network_id != network_id:
            return False
        stored.remove(db, webhook_id)
        audit.record(db, caller, f"Removed {_named(webhook)}.", network_id)
        return True


def rotate_secret(
    context: Context,
    caller: Caller,
    network_id: str,
    webhook_id: str,
    overlap_hours: float = OVERLAP_HOURS,
) -> Webhook:
    """Messages carry both signatures for a while, so that the receiver can change at leisure."""
    require(caller, Action.ADMINISTER, network_id)
    if not 0 <= overlap_hours <= MOST_OVERLAP_HOURS:
        message = f"overlap_hours must be from 0 to {MOST_OVERLAP_HOURS}."
        raise InputError(Fault(message, field="overlap_hours"))
    until = now() + dt.timedelta(hours=overlap_hours) if overlap_hours else None
    with context.database.writing() as db:
        named = _named(_find(db, network_id, webhook_id, hold=True))
        stored.rotate(db, webhook_id, _new_secret(), until)
        audit.record(db, caller, f"Gave {named} a new secret.", network_id)
        return _find(db, network_id, webhook_id)


def send_test(context: Context, caller: Caller, network_id: str, webhook_id: str) -> Delivery:
    require(caller, Action.ADMINISTER, network_id)
    with context.database.writing() as db:
        _find(db, network_id, webhook_id, hold=True)
        data = {"network": network_id, "date": None, "plan": None}
        return _delivery(db, webhook_id, outbox.queue(db, webhook_id, TEST_TYPE, data))


def list_deliveries(
    context: Context,
    caller: Caller,
    network_id: str,
    webhook_id: str,
    *,
    after: int | None = None,
    limit: int = 100,
) -> Page[Delivery]:
    """Newest first."""
    require(caller, Action.ADMINISTER, network_id)
    with context.database.reading() as db:
        _find(db, network_id, webhook_id)
        found = deliveries.newest(db, webhook_id, after, limit + 1)
    return Page(tuple(found[:limit]), str(found[limit - 1].number) if len(found) > limit else None)


def resend(
    context: Context, caller: Caller, network_id: str, webhook_id: str, delivery_id: str | None
) -> int:
    """One message, or all that were given up, each under its own id. Returns how many."""
    require(caller, Action.ADMINISTER, network_id)
    with context.database.writing() as db:
        named = _named(_find(db, network_id, webhook_id))
        if delivery_id is not None:
            _delivery(db, webhook_id, delivery_id)
        if count := deliveries.send_again(db, webhook_id, delivery_id, now()):
            audit.record(
                db, caller, f"Sent {counted(count, 'message')} again, to {named}.", network_id
            )
        return count


def _url_faults(context: Context, url: str) -> Iterator[Fault]:
    try:
        addresses.permitted_addresses(addresses.target_of(url), context.settings.webhook_hosts)
    except addresses.Refused as cause:
        yield Fault(f"The URL {cause}.", field="url")
    except OSError:  # the name may be known later, and it is checked before each message
        pass


def _event_faults(events: Sequence[str]) -> Iterator[Fault]:
    known = ", ".join(outbox.EVENT_TYPES)
    if not events:
        yield Fault(f"Choose at least one of the events {known}.", field="events")
    if unknown := [kind for kind in events if kind not in outbox.EVENT_TYPES]:
        yield Fault(f"events must be among {known}, not {shown(unknown[0])}.", field="events")


def _new_secret() -> str:
    return "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()


def _named(webhook: Webhook) -> str:
    """By its host alone, since a path may be a secret."""
    return f"webhook {webhook.id} at {addresses.target_of(webhook.url).host}"


def _find(db: Connection, network_id: str, webhook_id: str, *, hold: bool = False) -> Webhook:
    if (webhook := stored.find(db, webhook_id, hold=hold)) and webhook.network_id == network_id:
        return webhook
    find_network(db, network_id)
    raise NotFound(f"The network {network_id!r} has no webhook {webhook_id!r}.")


def _delivery(db: Connection, webhook_id: str, delivery_id: str) -> Delivery:
    if delivery := deliveries.find(db, webhook_id, delivery_id):
        return delivery
    raise NotFound(f"This webhook has no message {delivery_id!r}.")
