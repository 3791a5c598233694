"""The limit on guessing passwords. It is counted in the database, so all servers share it."""

import datetime as dt
import ipaddress
import math

from hubroute.server.accounts.service.grants import digest
from hubroute.server.accounts.store import sessions
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import TooMany
from hubroute.server.core.schema import now

WINDOW = dt.timedelta(minutes=15)
# The lowest is for one name from one address, so that a stranger cannot lock its owner out.
MOST_PER_PAIR, MOST_PER_NAME, MOST_PER_ADDRESS = 10, 100, 100


def count_attempt(context: Context, name: str, address: str) -> None:
    """Counted before the password is checked, so that guesses sent together count too."""
    with context.database.writing() as db:
        for subject, most in _subjects(name, address):
            attempts, until = sessions.count_attempt(db, subject, WINDOW)
            if attempts > most:  # which undoes this attempt's counts
                wait_s = max(1, math.ceil((until - now()).total_seconds()))
                message = f"Too many failed attempts. Try again in {math.ceil(wait_s / 60)} min."
                raise TooMany(message, wait_s)
        sessions.forget_expired(db)


def refund_attempt(db: Connection, name: str, address: str) -> None:
    """Only failures count."""
    for subject, _ in _subjects(name, address):
        sessions.refund_attempt(db, subject)


def forgive(db: Connection, name: str) -> None:
    sessions.forget_attempts(db, digest(name))


def _subjects(name: str, address: str) -> list[tuple[str, int]]:
    """Always in this order, in which their rows are locked."""
    who, where = digest(name), digest(_subscriber(address))
    return [
        (f"from {where}", MOST_PER_ADDRESS),
        (who, MOST_PER_NAME),
        (f"{who} from {where}", MOST_PER_PAIR),
    ]


def _subscriber(address: str) -> str:
    """One IPv6 subscriber has a whole /64 to choose addresses from."""
    try:
        parsed = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or int(parsed) >> 64)
