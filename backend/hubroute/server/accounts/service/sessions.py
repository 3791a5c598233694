"""Signing in and out. A session is a row, so ending it takes effect on every server at once."""

import datetime as dt
import secrets
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.server.accounts.service import keys, passwords, throttle
from hubroute.server.accounts.service.accounts import account_name
from hubroute.server.accounts.service.grants import caller_of, digest, is_live
from hubroute.server.accounts.store import accounts
from hubroute.server.accounts.store import keys as stored_keys
from hubroute.server.accounts.store import sessions as stored
from hubroute.server.accounts.store.sessions import Session
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Forbidden, NotSignedIn
from hubroute.server.core.service import audit
from hubroute.server.networks.service.archiving import archived_ids

LASTS = dt.timedelta(days=7)
_WRONG = "The name or the password is wrong."


class SignedIn(NamedTuple):
    caller: Caller
    has_account: bool  # or else a key


def sign_in(context: Context, name: str, password: str, address: str) -> str:
    """A token for the cookie. An unknown or disabled account is refused like a wrong password."""
    name = account_name(name)
    checked = _check_password(context, name, password, address)
    with context.database.writing() as db:
        # It may have been reset, or the account disabled, during the slow check.
        if checked is None or accounts.password_hash(db, name, lock=True) != checked:
            raise NotSignedIn(_WRONG)
        throttle.refund_attempt(db, name, address)
        return _start(db, Session(name, None))


def sign_in_with_key(context: Context, key: str) -> str:
    """Not throttled: a key is too long to guess."""
    caller = keys.authenticate(context, key)
    with context.database.writing() as db:
        stored.forget_expired(db)
        return _start(db, Session(None, caller.id))


def signed_in(context: Context, token: str) -> SignedIn:
    with context.database.reading() as db:
        name, key_id = stored.find(db, digest(token)) or (None, None)
        holder = accounts.by_name(db, name) if name else key_id and stored_keys.by_id(db, key_id)
        archived = archived_ids(db)
    if not holder or not is_live(holder):
        raise NotSignedIn("You are not signed in.")
    return SignedIn(caller_of(holder, archived), name is not None)


def sign_out(context: Context, token: str) -> None:
    with context.database.writing() as db:
        stored.end(db, digest(token))


def change_password(context: Context, token: str, old: str, new: str, address: str) -> str:
    """Ends all the account's sessions, and returns the token of a new one."""
    caller, has_account = signed_in(context, token)
    if not has_account:
        raise Forbidden("You signed in with a key, which has no password.")
    passwords.check_choice(new, caller.name)
    checked = _check_password(context, caller.name, old, address)
    new_hash = passwords.hashed(new) if checked else None
    with context.database.writing() as db:
        if checked is None or accounts.password_hash(db, caller.name, lock=True) != checked:
            raise InputError(Fault("That is not your current password.", field="current"))
        throttle.refund_attempt(db, caller.name, address)
        accounts.change(db, caller.name, password_hash=new_hash)
        stored.end_all(db, caller.name)
        audit.record(db, caller, "Changed their own password.")
        return _start(db, Session(caller.name, None))


def _check_password(context: Context, name: str, password: str, address: str) -> str | None:
    """The stored hash, if the password matches it."""
    throttle.count_attempt(context, name, address)
    with context.database.reading() as db:
        kept = accounts.password_hash(db, name) if name.isprintable() else None
    return kept if passwords.matches(kept, password) else None


def _start(db: Connection, session: Session) -> str:
    token = secrets.token_urlsafe(32)
    stored.add(db, digest(token), session, LASTS)
    return token
