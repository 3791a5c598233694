"""People's accounts, as an admin manages them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.wording import shown
from hubroute.server.accounts.service import passwords, throttle
from hubroute.server.accounts.service.grants import any_admin, checked_grant, grant_of, is_live
from hubroute.server.accounts.store import accounts as stored
from hubroute.server.accounts.store import sessions
from hubroute.server.accounts.store.accounts import Account
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.schema import now
from hubroute.server.core.service import audit

LONGEST_NAME = 100
_RESERVED = re.compile(r"operator|demo|hubroute|schedule|key-.*")  # these sign the log already


def account_name(typed: str) -> str:
    """Case and the spaces that phones add make no difference."""
    return unicodedata.normalize("NFKC", typed).strip().casefold()


def create_account(
    context: Context,
    caller: Caller,
    name: str,
    role: str,
    *,
    networks: Sequence[str] = (),
    sites: Sequence[str] = (),
    firm: str | None = None,
) -> str:
    """Returns its first password, which cannot be read again."""
    require(caller, Action.ADMINISTER)
    name = account_name(name)
    _check_name(name)
    grant = checked_grant(role, networks, sites, firm)
    password = passwords.generate()
    password_hash = passwords.hashed(password)
    with context.database.writing() as db:
        if not stored.add(db, Account(name, *grant, caller.signature), password_hash):
            raise InputError(Fault(f"There is an account named {name} already.", field="name"))
        audit.record(db, caller, f"Made the account {name}: {grant}.")
    return password


def list_accounts(context: Context, caller: Caller) -> list[Account]:
    require(caller, Action.ADMINISTER)
    with context.database.reading() as db:
        return stored.every(db)


def get_account(context: Context, caller: Caller, name: str) -> Account:
    require(caller, Action.ADMINISTER)
    with context.database.reading() as db:
        return _find(db, name)


def change_access(
    context: Context,
    caller: Caller,
    name: str,
    role: str,
    *,
    networks: Sequence[str] = (),
    sites: Sequence[str] = (),
    firm: str | None = None,
) -> None:
    """It holds from the account's next request."""
    require(caller, Action.ADMINISTER)
    grant = checked_grant(role, networks, sites, firm)
    with _changing(context, name) as (db, account):
        if grant != grant_of(account):
            stored.change(db, account.name, **grant._asdict())
            message = f"Changed the account {account.name} from {grant_of(account)} to {grant}."
            audit.record(db, caller, message)


def set_enabled(context: Context, caller: Caller, name: str, enabled: bool) -> None:
    require(caller, Action.ADMINISTER)
    with _changing(context, name) as (db, account):
        if enabled != is_live(account):
            stored.change(db, account.name, disabled_at=None if enabled else now())
            sessions.end_all(db, account.name)
            verb = "Enabled" if enabled else "Disabled"
            audit.record(db, caller, f"{verb} the account {account.name}.")


def reset_password(context: Context, caller: Caller, name: str) -> str:
    """A new password. The account is signed out everywhere, and its failed attempts forgotten."""
    require(caller, Action.ADMINISTER)
    password = passwords.generate()
    password_hash = passwords.hashed(password)
    with _changing(context, name) as (db, account):
        stored.change(db, account.name, password_hash=password_hash)
        sessions.end_all(db, account.name)
        throttle.forgive(db, account.name)
        audit.record(db, caller, f"Reset the password of {account.name}.")
    return password


@contextmanager
def _changing(context: Context, name: str) -> Iterator[tuple[Connection, Account]]:
    """Changes are made one at a time, or two admins could each disable the other."""
    with context.database.writing() as db:
        stored.lock_access(db)
        account = _find(db, name)
        yield db, account
        if any_admin([account]) and not any_admin(stored.every(db)):
            raise Conflict(f"{name} is the last admin account. Make another admin first.")


def _find(db: Connection, typed: str) -> Account:
    name = account_name(typed)
    if name.isprintable() and (account := stored.by_name(db, name)):
        return account
    raise NotFound(f"There is no account named {shown(name)}.")


def _check_name(name: str) -> None:
    # Letters, their marks and digits, in any script.
    usable = all(unicodedata.category(c)[0] in "LMN" or c in ".-_@+'" for c in name)
    if not (usable and name[:1].isalnum() and len(name) <= LONGEST_NAME):
        message = (
            f"A name, such as an email address, needs 1 to {LONGEST_NAME} letters, digits or "
            ". - _ @ + and no space. It starts with a letter or digit."
        )
        raise InputError(Fault(message, field="name"))
    if _RESERVED.fullmatch(name):
        raise InputError(Fault(f"The name {name} is kept for hubroute's own use.", field="name"))
