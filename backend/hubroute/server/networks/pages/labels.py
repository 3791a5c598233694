"""The readers name a field as JSON does. A page names it by its label."""

import re
from dataclasses import replace

from hubroute.domain.errors import Fault
from hubroute.formats.schema import FIELDS
from hubroute.formats.tables.options import CellFault, MissingColumn, Question, Reading
from hubroute.server.networks.service.setup import NetworkPreview

_LABELS = {name: field.spec.label for fields in FIELDS.values() for name, field in fields.items()}
_LABELS |= {
    "network": "Where routes end",
    "split_oversize": "Splitting large orders",
    "distances_km": "The table of distances",
    "durations_min": "The table of driving times",
}
_LABELS["windows"] = "A window"
# A hub has these two fields under other labels than a retailer.
_OF_HUBS = {name: FIELDS["hubs"][name].spec.label for name in ("service_minutes", "window")}
# The other names, such as "day" and "count", are also plain words.
_NO_WORDS = [name for name in _LABELS if "_" in name or name in ("lat", "lon", "timezone")]
# What is quoted, or a heading in brackets, was written by the user, and a sheet keeps its name.
_NAME = re.compile(
    rf'"(?:[^"\\]|\\.)*"|(?<![\w.(-])(?<!sheet )({"|".join(_NO_WORDS)})(?![\w=-]|\.\w)'
)


def in_labels(text: str, field: str | None = None, part: str | None = None) -> str:
    """`field` is the one that the text is about, and may begin with."""
    labels = _LABELS | _OF_HUBS if part == "hubs" else _LABELS

    def label(match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        words, before = labels[match[1]], text[: match.start()]
        starts = not before or before.endswith((". ", "? "))
        return words if starts or words[1].isupper() else words[0].lower() + words[1:]

    named = _NAME.sub(label, text)
    first, space, rest = named.partition(" ")
    is_its_name = first == field or (first, field) == ("windows", "window")
    return labels[first] + space + rest if is_its_name and first in labels and space else named


def labelled(fault: Fault, part: str | None = None) -> Fault:
    part = fault.table if isinstance(fault, CellFault) else part
    if isinstance(fault, CellFault | MissingColumn):
        fault = replace(fault, cause=in_labels(fault.cause, fault.field, part))
    message = fault.message.removeprefix("Settings: ")
    return replace(fault, message=in_labels(message, fault.field, part))


def labelled_preview(preview: NetworkPreview) -> NetworkPreview:
    return replace(
        preview,
        faults=[labelled(fault) for fault in preview.faults],
        questions=[_question(question) for question in preview.questions],
        readings=[_reading(reading) for reading in preview.readings],
    )


def _question(question: Question) -> Question:
    return replace(question, message=in_labels(question.message))


def _reading(reading: Reading) -> Reading:
    notes, doubts = map(in_labels, reading.notes), map(_question, reading.doubts)
    return replace(reading, notes=tuple(notes), doubts=tuple(doubts))
