"""JSON text to Python values, refusing whatever would be lost or could not be stored."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NoReturn

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.wording import shown

MAX_DEPTH = 64
MAX_DIGITS = 100
# A matrix of NaN or of text would otherwise give millions of faults that all say the same.
MAX_FAULTS = 50
_STRING = r'"(?:[^"\\]++|\\.)*+"'
_TOKEN = re.compile(rf"({_STRING})(\s*:)?|[\[\]{{}}]|NaN|-?Infinity|(?<!\d)\d{{{MAX_DIGITS},}}")
_NUL_OR_SURROGATE_ESCAPE = re.compile(r"\\u(?:0000|[dD][89a-fA-F])")
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def parse_json(data: bytes) -> object:
    """Read UTF-8, UTF-16 or UTF-32, with or without a byte order mark."""
    text = _decode(data)
    if not text or text.isspace():
        raise InputError("There is no JSON to read: the text is empty.")
    try:
        document = json.loads(text, object_pairs_hook=_object, parse_constant=refuse_constant)
    except json.JSONDecodeError as error:
        raise InputError(_fault(text, error.pos, _syntax_cause(error))) from None
    except (ValueError, RecursionError):
        # The parser's hooks are told no position, so the slower scan finds it.
        raise InputError(*(_faults(text) or [Fault("The JSON cannot be read.")])) from None
    if _NUL_OR_SURROGATE_ESCAPE.search(text) and (faults := _faults(text)):
        raise InputError(*faults)
    return document


def _decode(data: bytes) -> str:
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding, errors="replace")
        cause = "this is not Unicode text. Save the file as UTF-8"
        raise InputError(_fault(before, len(before), cause)) from None


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise ValueError("a field is given twice")
    return fields


def refuse_constant(constant: str) -> NoReturn:
    raise ValueError(constant)


def _syntax_cause(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if not rest:
        return "the text ends too soon. It may have been cut off"
    if "trailing comma" in error.msg or (before.endswith(",") and rest[0] in "]}"):
        return "a comma cannot follow the last item"
    if rest.startswith(("//", "/*", "#")):
        return "JSON cannot hold comments"
    if rest[0] in "'‘’“”":
        return 'text must stand in straight double quotes (")'
    message = error.msg.removesuffix(" at").removesuffix(" starting")
    return f"{message[0].lower()}{message[1:]}, at {shown(rest[:20])}"


def _faults(text: str) -> list[Fault]:
    return list(islice(_scan(text), MAX_FAULTS))


def _scan(text: str) -> Iterator[Fault]:
    keys: list[Counter[str]] = []
    line, counted = 1, 0
    for match in _TOKEN.finditer(text):
        token, cause = match[0], None
        if token in "[{":
            keys.append(Counter())
            if len(keys) > MAX_DEPTH:
                yield _fault(text, match.start(), f"it is nested more than {MAX_DEPTH} levels deep")
                return
        elif token in "]}":
            del keys[-1:]
        elif match[1]:
            try:
                string = json.loads(match[1])
            except json.JSONDecodeError as error:
                yield _fault(text, match.start() + error.pos, _syntax_cause(error))
                return
            if bad := _UNSTORABLE.search(string):
                cause = f"the text holds \\u{ord(bad[0]):04x}, which is not a usable character"
            elif match[2] and keys:
                keys[-1][string] += 1
                if keys[-1][string] == 2:
                    cause = f"the field {shown(string)} is given twice in one object"
        elif token.isdigit():
            cause = "the number has too many digits"
        else:
            cause = f"{token} is not a number. Write null where there is no value"
        if cause:
            line += text.count("\n", counted, match.start())
            counted = match.start()
            yield _fault(text, counted, cause, line)


def _fault(text: str, position: int, cause: str, line: int | None = None) -> Fault:
    line = line or text.count("\n", 0, position) + 1
    column = position - text.rfind("\n", 0, position)
    return Fault(f"Not valid JSON at line {line}, column {column}: {cause}.", row=line)
