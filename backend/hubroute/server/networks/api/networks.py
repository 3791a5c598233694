"""Routes for networks."""

import datetime as dt
import re
import sys
from collections.abc import Container
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Header, Query, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, Field

from hubroute.domain.travel import has_matrix
from hubroute.formats.problem import problem_from_json
from hubroute.formats.problem_text import parse_problem_json, problem_chunks
from hubroute.formats.schema import ProblemDocument
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import After, AppContext, NetworkId, Permit, RawBody, next_url
from hubroute.server.core.api.models import Paged
from hubroute.server.networks.service import archiving, distance_tables, networks

router = APIRouter(prefix="/networks", tags=["Networks"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_NETWORK))]
Editor = Annotated[Caller, Depends(Permit(Action.EDIT_NETWORK))]
Archiver = Annotated[Caller, Depends(Permit(Action.ARCHIVE))]
IfMatch = Annotated[
    str | None,
    Header(alias="If-Match", description="The ETag that you read. Refused if it has changed."),
]
IfNoneMatch = Annotated[
    str | None,
    Header(alias="If-None-Match", description="An ETag that you hold, or * for any version."),
]

_EXAMPLE = {
    "name": "Lanna",
    "settings": {"timezone": "Asia/Bangkok"},
    "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 1}],
    "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 4}],
    "trucks": [{"id": "T", "capacity": 40, "count": 2}],
}
_DOCUMENT: dict[int | str, dict[str, Any]] = {
    200: {
        "content": {
            "application/json": {"schema": schema_of(ProblemDocument), "example": _EXAMPLE}
        },
        "headers": {"ETag": {"description": "Names this version.", "schema": {"type": "string"}}},
    }
}
# A proxy that compresses the reply marks its tag as weak, but it still names the same version.
_TAG = re.compile(r'\s*(?:W/)?"?([1-9][0-9]{0,9})"?\s*')


class NetworkItem(BaseModel):
    id: str
    name: str | None
    version: int = Field(description="Counts the changes, from 1.")
    timezone: str
    hub_count: int
    retailer_count: int
    updated_at: dt.datetime
    archived_at: dt.datetime | None = Field(description="Null while it is in use.")


class NetworkPage(Paged):
    items: list[NetworkItem]


@router.get("")
def list_networks(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.LIST_NETWORKS))],
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
    archived: Annotated[bool, Query(description="List the archived ones instead.")] = False,
) -> NetworkPage:
    """The networks that the key may see, by id."""
    page = networks.list_networks(context, caller, after=after, limit=limit, archived=archived)
    items = [_item(network) for network in page.items]
    return NetworkPage(items=items, next=next_url(request, page.next))


@router.get(
    "/{network_id}",
    response_class=Response,
    responses=_DOCUMENT | {304: {"description": "It has not changed."}},
)
def get_network(
    context: AppContext, caller: Reader, network_id: NetworkId, if_none_match: IfNoneMatch = None
) -> Response:
    """The network as a problem document, with its standing figures."""
    network = networks.get_network(context, caller, network_id)
    if if_none_match and network.version in _versions(if_none_match):
        return Response(status_code=304, headers=etag(network))
    return _document(network)


@router.put(
    "/{network_id}",
    response_class=Response,
    responses=_DOCUMENT | errors.responses(409, 412, 413),
    openapi_extra=body({"application/json": schema_of(ProblemDocument)}, _EXAMPLE),
)
def put_network(
    context: AppContext,
    caller: Editor,
    network_id: NetworkId,
    sent: RawBody,
    if_match: IfMatch = None,
    if_none_match: IfNoneMatch = None,
) -> Response:
    """Create the network or replace it whole. No stored forecast or plan changes.

    The reply's `moved_sites` names any site that has moved while its legs in the matrices have not.
    """
    problem = problem_from_json(parse_problem_json(sent))
    problem = distance_tables.flag_moves(context, caller, network_id, problem)
    allowed = Allowed(if_match, if_none_match)
    return _document(networks.put_network(context, caller, network_id, problem, if_version=allowed))


@router.post("/{network_id}/archive")
def archive_network(once: Once, caller: Archiver, network_id: NetworkId) -> NetworkItem:
    """It leaves the list, and can still be read. Every write to it answers 409.

    Its cut-off pauses, and its queued and running jobs are cancelled.
    """
    return once(NetworkItem, lambda context: _item(archiving.archive(context, caller, network_id)))


@router.post("/{network_id}/unarchive")
def unarchive_network(once: Once, caller: Archiver, network_id: NetworkId) -> NetworkItem:
    """Bring an archived network back, as it was."""
    return once(
        NetworkItem, lambda context: _item(archiving.unarchive(context, caller, network_id))
    )


def _item(network: networks.NetworkSummary) -> NetworkItem:
    return NetworkItem.model_validate(network, from_attributes=True)


class Allowed(Container[int]):
    """The versions that a request's conditions let it replace (RFC 9110, section 13.1)."""

    def __init__(self, if_match: str | None, if_none_match: str | None) -> None:
        self._among = None if if_match is None else _versions(if_match)
        self._except = _versions(if_none_match or "")

    def __contains__(self, version: object) -> bool:
        return (self._among is None or version in self._among) and version not in self._except


def _versions(header: str) -> Container[object]:
    if header.strip() == "*":
        return range(1, sys.maxsize)
    return {int(tag[1]) for text in header.split(",") if (tag := _TAG.fullmatch(text))}


def etag(network: networks.Network) -> dict[str, str]:
    return {"ETag": f'"{network.version}"'}


def _document(network: networks.Network) -> Response:
    problem, chunks = network.problem, problem_chunks(network.problem)
    if has_matrix(problem):
        return StreamingResponse(chunks, headers=etag(network), media_type="application/json")
    return Response("".join(chunks), headers=etag(network), media_type="application/json")
