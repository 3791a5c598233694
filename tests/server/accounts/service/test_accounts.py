import datetime as dt
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select

from hubroute.domain.errors import InputError
from hubroute.server.accounts.service import accounts, sessions, throttle
from hubroute.server.accounts.store import sessions as stored_sessions
from hubroute.server.core import schema
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import attach_context
from hubroute.server.core.errors import Conflict, NotSignedIn, TooMany
from hubroute.server.core.service import audit
from hubroute.server.tables import metadata

pytestmark = pytest.mark.both_databases

HERE, THERE = "192.0.2.1", "192.0.2.2"
NEW = "four plain words together"


@pytest.fixture
def password(context):
    return accounts.create_account(context, OPERATOR, "Nok", "planner", networks=["north"])


def refusal(context, name, password, address=HERE):
    with pytest.raises((NotSignedIn, TooMany)) as raised:
        sessions.sign_in(context, name, password, address)
    return raised.value.status, str(raised.value)


def is_signed_in(context, token):
    try:
        return bool(sessions.signed_in(context, token))
    except NotSignedIn:
        return False


def test_neither_a_password_nor_a_cookie_is_stored(context, password):
    token = sessions.sign_in(context, "nok", password, HERE)
    refusal(context, password, "typed in the wrong field")
    with context.database.reading() as db:
        stored = str([db.execute(select(table)).all() for table in metadata.sorted_tables])
    assert ("$argon2id$" in stored, password in stored, token in stored) == (True, False, False)


def test_a_refusal_does_not_tell_which_accounts_exist(context, password):
    disabled = accounts.create_account(context, OPERATOR, "gone", "viewer")
    accounts.set_enabled(context, OPERATOR, "gone", False)
    told = [
        [refusal(context, name, typed) for _ in range(throttle.MOST_PER_PAIR + 1)]
        for name, typed in (("nok", "wrong"), ("nobody\0", "wrong"), ("gone", disabled))
    ]
    assert told[0] == told[1] == told[2]
    assert [status for status, _ in told[0]] == [401] * throttle.MOST_PER_PAIR + [429]


def test_guesses_sent_together_to_two_servers_are_counted_together(context, settings, password):
    servers = [context, attach_context(settings)]
    with ThreadPoolExecutor(8) as pool:
        told = list(pool.map(lambda n: refusal(servers[n % 2], "nok", f"{n}")[0], range(24)))
    servers[1].database.close()
    assert told.count(401) == throttle.MOST_PER_PAIR
    assert refusal(context, "nok", password)[0] == 429
    assert sessions.sign_in(context, "nok", password, THERE)


def test_guessing_is_limited_for_each_name_and_each_address_too(context, password, monkeypatch):
    monkeypatch.setattr(throttle, "MOST_PER_NAME", 2)
    monkeypatch.setattr(throttle, "MOST_PER_ADDRESS", 2)
    assert [refusal(context, "nok", "", f"192.0.2.{n}")[0] for n in range(3)] == [401, 401, 429]
    assert [refusal(context, f"{n}", "", f"2001:db8::{n}")[0] for n in range(3)] == [401, 401, 429]


def test_time_or_a_reset_lifts_the_limit_and_success_never_meets_it(context, password, monkeypatch):
    monkeypatch.setattr(throttle, "MOST_PER_PAIR", 1)
    for _ in range(3):
        sessions.sign_in(context, "nok", password, HERE)
    assert [refusal(context, "nok", "")[0] for _ in range(2)] == [401, 429]
    assert sessions.sign_in(context, "nok", accounts.reset_password(context, OPERATOR, "nok"), HERE)
    assert [refusal(context, "nok", "")[0] for _ in range(2)] == [401, 429]
    monkeypatch.setattr(stored_sessions, "now", lambda: schema.now() + throttle.WINDOW)
    assert refusal(context, "nok", "")[0] == 401


def test_a_session_ends_with_time_a_reset_or_disabling(context, password, monkeypatch):
    token = sessions.sign_in(context, "nok", password, HERE)
    with monkeypatch.context() as patch:
        patch.setattr(stored_sessions, "now", lambda: schema.now() + dt.timedelta(days=7))
        assert not is_signed_in(context, token)
    assert is_signed_in(context, token)
    password = accounts.reset_password(context, OPERATOR, "nok")
    assert not is_signed_in(context, token)
    token = sessions.sign_in(context, "nok", password, HERE)
    for enabled in (False, True):
        accounts.set_enabled(context, OPERATOR, "nok", enabled)
        assert not is_signed_in(context, token)


def test_a_new_password_needs_the_old_one_and_ends_other_sessions(context, password):
    mine, other = (sessions.sign_in(context, "nok", password, HERE) for _ in range(2))
    for old, new in (("wrong", NEW), (password, "short"), (password, "nok" * 5)):
        with pytest.raises(InputError):
            sessions.change_password(context, mine, old, new, HERE)
    renewed = sessions.change_password(context, mine, password, NEW, HERE)
    assert [is_signed_in(context, token) for token in (mine, other, renewed)] == [0, 0, 1]
    assert refusal(context, "nok", password)[0] == 401
    assert sessions.sign_in(context, "nok", NEW, HERE)


def test_a_change_of_access_holds_at_once_and_is_logged(context, password):
    token = sessions.sign_in(context, "nok", password, HERE)
    accounts.change_access(context, OPERATOR, "nok", "site", sites=["R1"])
    assert sessions.signed_in(context, token).caller.sites == {"R1"}
    [entry] = audit.read_log(context, OPERATOR, containing="changed").items
    assert "from planner in north to site for R1 in every network" in entry.message


def test_the_last_admin_stays_even_when_two_remove_each_other(context):
    for name in "ab":
        accounts.create_account(context, OPERATOR, name, "admin")
    with ThreadPoolExecutor(2) as pool:
        tries = [pool.submit(accounts.set_enabled, context, OPERATOR, n, False) for n in "ab"]
    assert sum(isinstance(each.exception(), Conflict) for each in tries) == 1
    [last] = [a.name for a in accounts.list_accounts(context, OPERATOR) if not a.disabled_at]
    for role, networks in (("planner", []), ("admin", ["north"])):
        with pytest.raises(Conflict):
            accounts.change_access(context, OPERATOR, last, role, networks=networks)


def test_a_name_cannot_pass_for_anothers(context, password):
    for name in ("NOK", "ｎｏｋ", "operator", "key-0123", "nok (x)", "no\u200bk", "", "..", "a/b"):
        with pytest.raises(InputError):
            accounts.create_account(context, OPERATOR, name, "viewer")
    typed = accounts.create_account(context, OPERATOR, "น้ำ", "viewer")
    assert sessions.sign_in(context, "น้ำ", typed, HERE)
