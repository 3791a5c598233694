"""Refused input."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Fault:
    """One thing wrong with the input. The message alone names the place and the cause."""

    message: str
    row: int | None = None
    field: str | None = None


def row_fault(row: int, cause: str, field: str | None) -> Fault:
    return Fault(f"Row {row}: {cause}", row, field)


class InputError(ValueError):
    """Input that hubroute refuses, with every fault that was found in it."""

    def __init__(self, *faults: Fault | str) -> None:
        super().__init__(*faults)
        self.faults = tuple(Fault(f) if isinstance(f, str) else f for f in faults)

    def __str__(self) -> str:
        return "\n".join(fault.message for fault in self.faults)
