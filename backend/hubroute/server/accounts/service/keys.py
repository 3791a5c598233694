"""API keys, and the secret that tells this installation's cookies from another's."""

import secrets
from collections.abc import Iterable, Sequence

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.wording import shown
from hubroute.server.accounts.service.grants import (
    any_admin,
    caller_of,
    checked_grant,
    digest,
    is_live,
)
from hubroute.server.accounts.store import accounts
from hubroute.server.accounts.store import keys as stored
from hubroute.server.accounts.store.keys import KeyRecord
from hubroute.server.core.access import OPERATOR, Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import UNKNOWN_KEY, Conflict, NotFound, NotSignedIn
from hubroute.server.core.service import audit
from hubroute.server.networks.service.archiving import archived_ids

LONGEST_NAME = 100


def create_key(
    context: Context,
    caller: Caller,
    role: str,
    *,
    networks: Sequence[str] = (),
    sites: Sequence[str] = (),
    firm: str | None = None,
    name: str | None = None,
) -> str:
    """A new key. Only its hash is kept, so this is the one time that it can be read."""
    require(caller, Action.ADMINISTER)
    grant = checked_grant(role, networks, sites, firm)
    name = " ".join((name or "").split()) or role
    if len(name) > LONGEST_NAME or not name.isprintable():
        message = f"A key's name must be at most {LONGEST_NAME} printable characters."
        raise InputError(Fault(message, field="name"))
    key = f"hr_{secrets.token_urlsafe(32)}"
    record = KeyRecord(f"key-{secrets.token_hex(6)}", name, *grant, caller.signature)
    with context.database.writing() as db:
        stored.add(db, record, digest(key))
        audit.record(db, caller, f"Made the key {name} ({record.id}): {grant}.")
    return key


def list_keys(context: Context, caller: Caller) -> list[KeyRecord]:
    require(caller, Action.ADMINISTER)
    with context.database.reading() as db:
        return stored.every(db)


def revoke_key(context: Context, caller: Caller, key_id: str) -> None:
    """It stops working at once, in browsers too. Revoking twice is harmless."""
    require(caller, Action.ADMINISTER)
    with context.database.writing() as db:
        accounts.lock_access(db)
        record = stored.by_id(db, key_id) if key_id.isprintable() else None
        if record is None:
            raise NotFound(f"There is no key with the id {shown(key_id)}.")
        if not is_live(record):
            return
        stored.revoke(db, key_id)
        # The operator can always make another.
        if caller is not OPERATOR and not any_admin([*stored.every(db), *accounts.every(db)]):
            raise Conflict("This key is the last admin. Make another admin before revoking it.")
        audit.record(db, caller, f"Revoked the key {record.name} ({record.id}).")


def authenticate(context: Context, key: str) -> Caller:
    if caller := holders(context, [key]).get(key):
        return caller
    raise NotSignedIn(UNKNOWN_KEY)


def holders(context: Context, keys: Iterable[str]) -> dict[str, Caller]:
    """Who holds each of the keys that is live."""
    digests = {key: digest(key.strip()) for key in keys}
    with context.database.reading() as db:
        found = stored.by_digests(db, digests.values())
        archived = archived_ids(db)
    live = {hashed: caller_of(key, archived) for hashed, key in found.items() if is_live(key)}
    return {key: live[hashed] for key, hashed in digests.items() if hashed in live}


def has_admin(context: Context) -> bool:
    """Whether anyone can give access from the pages yet."""
    with context.database.reading() as db:
        return any_admin([*stored.every(db), *accounts.every(db)])


def installation_secret(context: Context) -> str:
    """Kept in the database, so that every server process has the same."""
    with context.database.reading() as db:  # a page must open while writes are held up
        if kept := stored.find_secret(db, "cookies"):
            return kept
    with context.database.writing() as db:
        return stored.secret(db, "cookies", secrets.token_urlsafe(32))
