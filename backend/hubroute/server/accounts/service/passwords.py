"""Making, hashing and checking passwords."""

import secrets
import threading
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from hubroute.domain.errors import Fault, InputError

SHORTEST, LONGEST = 12, 1000
FEWEST_DIFFERENT = 5

_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none that can be misread as another
_hasher = PasswordHasher()  # Argon2id, with RFC 9106's settings for little memory
_at_once = threading.Semaphore(2)  # each takes 64 MB


def generate() -> str:
    """Four groups of five: 99 bits."""
    return "-".join("".join(secrets.choice(_LETTERS) for _ in range(5)) for _ in range(4))


def check_choice(password: str, name: str) -> None:
    if not SHORTEST <= len(password) <= LONGEST:
        message = f"A password needs {SHORTEST} to {LONGEST:,} characters. A few words will do."
    elif len(set(password.casefold().replace(name, ""))) < FEWEST_DIFFERENT:
        message = "That password is too easy to guess: it repeats itself, or the account's name."
    else:
        return
    raise InputError(Fault(message, field="password"))


def hashed(password: str) -> str:
    with _at_once:
        return _hasher.hash(_bytes(password))


def matches(stored: str | None, password: str) -> bool:
    """Takes as long with no stored hash, so that the time tells nothing of which accounts exist."""
    decoy = _decoy()
    try:
        with _at_once:
            return _hasher.verify(stored or decoy, _bytes(password))
    except VerificationError:
        return False


@cache
def _decoy() -> str:
    return hashed(generate())


def _bytes(password: str) -> bytes:
    # Keyboards compose accents and Thai vowels differently.
    return unicodedata.normalize("NFKC", password).encode(errors="replace")
