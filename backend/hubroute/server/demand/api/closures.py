"""Routes for the days on which sites are shut."""

import datetime as dt
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Path, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.closures import EVERY_WEEKDAY, Closure
from hubroute.domain.cutoff import WEEKDAYS
from hubroute.domain.errors import InputError
from hubroute.formats.jsontext import parse_json
from hubroute.formats.schema import Id
from hubroute.formats.wording import shown
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import (
    After,
    AppContext,
    NetworkId,
    Permit,
    SmallBody,
    next_url,
)
from hubroute.server.core.api.models import IsoDate, Paged
from hubroute.server.core.api.rows import read_rows
from hubroute.server.core.context import Context
from hubroute.server.demand.service import closures

router = APIRouter(prefix="/networks/{network_id}/closures", tags=["History and predictions"])

Editor = Annotated[Caller, Depends(Permit(Action.EDIT_NETWORK))]
Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]


class ClosurePost(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    site: Id | None = Field(None, description="Left out or null: the whole network.")
    first: IsoDate
    last: IsoDate | None = Field(
        None, description="Null has no end. Left out: `first`, or with `weekdays` no end."
    )
    weekdays: list[Weekday] | None = Field(None, min_length=1, description="Only on these.")
    note: str | None = Field(None, max_length=closures.LONGEST_NOTE)

    def closure(self) -> Closure:
        weekdays = frozenset(map(WEEKDAYS.index, self.weekdays or ())) or EVERY_WEEKDAY
        is_one_day = "last" not in self.model_fields_set and not self.weekdays
        last = self.first if is_one_day else self.last
        return Closure(self.site, self.first, last, weekdays, self.note or None)


class ClosureItem(BaseModel):
    id: str
    site: str | None = Field(description="Null is the whole network.")
    first: dt.date
    last: dt.date | None = Field(description="Null has no end.")
    weekdays: list[str]
    note: str | None


class ClosureList(BaseModel):
    items: list[ClosureItem] = Field(description="In the order sent.")


class ClosurePage(Paged):
    items: list[ClosureItem]


class Removed(BaseModel):
    removed: bool = Field(description="False if there was no such closure.")


_BODY = {"application/json": {"type": "array", "items": ClosurePost.model_json_schema()}}
_EXAMPLE = [
    {"first": "2027-04-13", "last": "2027-04-15", "note": "Songkran"},
    {"site": "R1", "first": "2026-01-01", "weekdays": ["sun"]},
]


@router.get("")
def list_closures(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.READ_FORECASTS))],
    network_id: NetworkId,
    date: Annotated[IsoDate | None, Query(description="Only those that cover this day.")] = None,
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=10_000)] = 1000,
) -> ClosurePage:
    """The whole network's closures and those of the key's sites, by their first days."""
    found = [
        (place, key, closure)
        for key, closure in closures.list_closures(context, caller, network_id).items()
        if (place := f"{closure.first}:{key}") > (after or "")
        and (date is None or closure.covers(date))
    ]
    return ClosurePage(
        items=[_item(key, closure) for _, key, closure in found[:limit]],
        next=next_url(request, found[limit - 1][0] if len(found) > limit else None),
    )


@router.post("", openapi_extra=body(_BODY, _EXAMPLE), responses=errors.responses(413))
def post_closures(
    caller: Editor, network_id: NetworkId, once: Once, sent: SmallBody
) -> ClosureList:
    """Mark days as shut: all of the list, or none. One that is there already keeps its id."""
    asked = _read(parse_json(sent))

    def add(context: Context) -> ClosureList:
        ids = closures.add_closures(context, caller, network_id, asked)
        return ClosureList(items=list(map(_item, ids, asked)))

    return once(ClosureList, add, sent)


@router.delete("/{closure_id}")
def remove_closure(
    context: AppContext, caller: Editor, network_id: NetworkId, closure_id: Annotated[str, Path()]
) -> Removed:
    """Open those days again. Doing it twice is harmless."""
    return Removed(removed=closures.remove_closure(context, caller, network_id, closure_id))


def _read(document: object) -> list[Closure]:
    if not isinstance(document, list):
        raise InputError(f"Closures must be a list of rows, not {shown(document)}.")
    return [row.closure() for row in read_rows(document, ClosurePost, "Closures")]


def _item(closure_id: str, closure: Closure) -> ClosureItem:
    return ClosureItem(
        id=closure_id,
        site=closure.site,
        first=closure.first,
        last=closure.last,
        weekdays=[WEEKDAYS[day] for day in sorted(closure.weekdays)],
        note=closure.note,
    )
