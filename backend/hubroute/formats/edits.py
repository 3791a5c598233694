"""Edits as JSON, the same from programs and from the page: `op` names one, beside its fields."""

from dataclasses import MISSING, asdict, fields
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError, create_model

from hubroute.domain.editing import edits
from hubroute.domain.editing.edits import Edit
from hubroute.domain.errors import Fault, InputError
from hubroute.formats.wording import cause, listed, shown

MOST_EDITS = 1000
OPS: dict[str, type[Edit]] = {
    "move": edits.Move,
    "swap": edits.Swap,
    "new_route": edits.NewRoute,
    "move_trip": edits.MoveTrip,
    "unserve": edits.Unserve,
    "change_route": edits.ChangeRoute,
    "lock": edits.Lock,
    "trucks_out": edits.TrucksOut,
    "hub_out": edits.HubOut,
}


def _model(op: str, kind: type[Edit]) -> type[BaseModel]:
    own: dict[str, Any] = {
        field.name: (field.type, ... if field.default is MISSING else field.default)
        for field in fields(kind)
    }
    config = ConfigDict(extra="forbid", strict=True)
    own = {"op": (Literal[op], ...), **own}
    return create_model(f"{kind.__name__}Edit", __config__=config, **own)


MODELS = {op: _model(op, kind) for op, kind in OPS.items()}


def edits_from_json(document: object) -> list[Edit]:
    if not isinstance(document, list) or not 1 <= len(document) <= MOST_EDITS:
        message = f"edits must be a list of 1 to {MOST_EDITS:,} edits, not {shown(document)}."
        raise InputError(Fault(message, field="edits"))
    found, faults = [], []
    for row, item in enumerate(document, 1):
        op = item.get("op") if isinstance(item, dict) else None
        if not isinstance(op, str) or op not in OPS:
            message = (
                f"Edit {row}: op is {shown(op)}. The ops are {listed(list(OPS), most=len(OPS))}."
            )
            faults.append(Fault(message, row, "op"))
            continue
        try:
            found.append(OPS[op](**MODELS[op].model_validate(item).model_dump(exclude={"op"})))
        except ValidationError as invalid:
            for error in invalid.errors():
                field, extra = str((error["loc"] or ["op"])[0]), error["type"] == "extra_forbidden"
                text = f"is not a field of {op}" if extra else cause(error)
                faults.append(Fault(f"Edit {row}: {field} {text}.", row, field))
    if faults:
        raise InputError(*faults)
    return found


def edit_to_json(edit: Edit) -> dict[str, Any]:
    op = next(op for op, kind in OPS.items() if isinstance(edit, kind))
    return {"op": op} | {name: value for name, value in asdict(edit).items() if value is not None}
