"""A JSON list whose faults are named by row."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from hubroute.domain.errors import Fault, InputError, row_fault
from hubroute.formats.wording import shown
from hubroute.server.core.api.errors import faults_of

Row = TypeVar("Row", bound=BaseModel)


def read_rows(
    document: object,
    model: type[Row],
    what: str,
    check: Callable[[Row], Iterable[Fault]] = lambda row: (),
) -> list[Row]:
    if not isinstance(document, list):
        raise InputError(f"{what} must be a list, not {shown(document)}.")
    rows, faults = [], []
    for number, item in enumerate(document, 1):
        try:
            rows.append(model.model_validate(item))
            own = list(check(rows[-1]))
        except ValidationError as invalid:
            own = faults_of(invalid.errors())
        faults += [row_fault(number, fault.message, fault.field) for fault in own]
    if faults:
        raise InputError(*faults)
    return rows
