"""How refused input is put into words."""

import difflib
import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from hubroute.domain.words import joined

SHOWN_LENGTH = 60
_EXPECTED = {
    "float_type": "a number",
    "int_type": "a whole number",
    "int_from_float": "a whole number",
    "finite_number": "a finite number",
    "bool_type": "true or false",
    "string_type": "text in quotes",
    "string_unicode": "valid Unicode text",
    "list_type": "a list",
    "model_type": "an object",
    "dict_type": "an object",
}
_BOUNDS = {
    "greater_than": ("gt", "above"),
    "greater_than_equal": ("ge", "at least"),
    "less_than_equal": ("le", "at most"),
}


def shown(value: object) -> str:
    """A value as a message quotes it: short, on one line, and safe to print or store."""
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else "a list"
    if isinstance(value, int | float) and 1e18 < abs(value) != float("inf"):
        return "a number of more than 18 digits"
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, str) and len(value) > SHOWN_LENGTH:
        value = value[:SHOWN_LENGTH] + "…"
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text.encode(errors="backslashreplace").decode()


def bare(text: str) -> str:
    """As `shown`, without the quotes: for ids and field names."""
    return shown(text)[1:-1]


def listed(words: Sequence[str], last: str = "and", most: int = 12) -> str:
    if len(words) > most:
        words = [*words[:most], f"{len(words) - most:,} more"]
    return joined(words, last)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, with a space before it, or nothing."""
    by_folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word[:SHOWN_LENGTH].casefold(), by_folded, n=1)
    return f" Did you mean {shown(by_folded[near[0]])}?" if near else ""


def cause(error: Mapping[str, Any]) -> str:
    """One of Pydantic's errors, as the words that follow the field's name."""
    kind, context, value = error["type"], error.get("ctx", {}), shown(error["input"])
    if kind == "missing":
        return "is missing"
    if kind == "value_error":
        return str(context["error"])
    if kind == "float_type" and type(error["input"]) is int:
        return "is too large"
    if kind in _EXPECTED:
        return f"must be {_EXPECTED[kind]}, not {value}"
    if kind in _BOUNDS:
        key, words = _BOUNDS[kind]
        if key == "ge" and context[key] == 0:
            return f"cannot be negative, but is {value}"
        return f"must be {words} {context[key]:,.12g}, not {value}"
    if kind == "literal_error":
        return f"must be {context['expected'].replace(chr(39), '')}, not {value}"
    if kind == "string_too_long":
        return f"is longer than {context['max_length']} characters"
    if kind == "too_long":
        return (
            f"has {context['actual_length']:,} entries, and the limit is {context['max_length']:,}"
        )
    return f"is not valid: {error['msg']}"
