"""A row's place in a list, as the URL of the next page holds it."""

import datetime as dt

from hubroute.domain.errors import Fault, InputError

BAD_PLACE = Fault("after must be as the URL `next` gave it.", field="after")
_BETWEEN = "\x1f"  # no id holds it


def ids_text(*ids: str | None) -> str:
    return _BETWEEN.join(name or "" for name in ids).rstrip(_BETWEEN)


def ids_in(text: str) -> tuple[str, str, str]:
    """Those that it lacks are empty."""
    first, second, third, *_ = (*text.split(_BETWEEN), "", "")
    return first, second, third


def day_text(site: str, product: str | None, date: dt.date) -> str:
    return f"{date}:{ids_text(site, product)}"


def day_in(text: str) -> tuple[str, str, dt.date]:
    site, product, _ = ids_in(text[11:])
    try:
        return site, product, dt.date.fromisoformat(text[:10])
    except ValueError:
        raise InputError(BAD_PLACE) from None
