"""Routes for where a network's distances come from: OSRM's stored answers, or its own table."""

import datetime as dt
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import BaseModel, Field

from hubroute.formats.problem import MATRICES
from hubroute.formats.read import File
from hubroute.formats.tables.options import DecimalMark
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId
from hubroute.server.core.api.uploads import files_schema, sent_files
from hubroute.server.networks.api.networks import Allowed, Editor, IfMatch, Reader, etag
from hubroute.server.networks.service import distance_tables, roads

router = APIRouter(prefix="/networks/{network_id}/distances", tags=["Distances"])


class OffRoadReply(BaseModel):
    site: str
    distance_m: float = Field(description="To the nearest road.")


class NetworkDistancesReply(BaseModel):
    source: Literal["estimated", "osrm", "table"] = Field(description="Of the next plan.")
    own_durations: bool = Field(description="Whether it has a table of driving times.")
    fetched_at: dt.datetime | None = Field(description="Of the oldest stored answer from OSRM.")
    sites_stored: int = Field(description="How many of its sites OSRM has been asked about.")
    refresh_due: bool = Field(description="The next plan will ask OSRM for everything again.")
    off_road: list[OffRoadReply] = Field(description="Sites far from a road, the farthest first.")
    notes: list[str] = Field(description="After an upload, how its files were read.")


def _reply(found: roads.NetworkDistances, *notes: str) -> NetworkDistancesReply:
    return NetworkDistancesReply(
        source=found.source,
        own_durations=found.has_durations,
        fetched_at=found.fetched_at,
        sites_stored=found.sites_stored,
        refresh_due=found.refresh_due,
        off_road=[OffRoadReply(site=site.id, distance_m=metres) for site, metres in found.off_road],
        notes=list(notes),
    )


async def _files(request: Request, caller: Editor) -> dict[str, File]:
    return await sent_files(request, MATRICES)


@router.get("")
def get_distances(
    context: AppContext, caller: Reader, network_id: NetworkId
) -> NetworkDistancesReply:
    """Where the network's distances come from, and what is stored of OSRM's answers."""
    return _reply(roads.network_distances(context, caller, network_id))


@router.post("/refresh")
def refresh_roads(caller: Editor, network_id: NetworkId, once: Once) -> NetworkDistancesReply:
    """Have the next plan ask OSRM for every distance again, as after a new map extract."""
    return once(
        NetworkDistancesReply,
        lambda context: _reply(roads.refresh_roads(context, caller, network_id)),
    )


@router.put(
    "/table", responses=errors.responses(412, 413), openapi_extra=body(files_schema(*MATRICES))
)
def put_table(
    response: Response,
    context: AppContext,
    caller: Editor,
    network_id: NetworkId,
    files: Annotated[dict[str, File], Depends(_files)],
    decimal: Annotated[DecimalMark | None, Query(description="Settles 1,250.")] = None,
    if_match: IfMatch = None,
) -> NetworkDistancesReply:
    """Give the network its own distances, times or both: square, or a row for each pair."""
    which = context, caller, network_id
    allowed = Allowed(if_match, None)
    network, notes = distance_tables.upload_table(*which, files, decimal, if_version=allowed)
    response.headers.update(etag(network))
    return _reply(roads.network_distances(*which), *notes)


@router.delete("/table", responses=errors.responses(412))
def delete_table(
    response: Response,
    context: AppContext,
    caller: Editor,
    network_id: NetworkId,
    if_match: IfMatch = None,
) -> NetworkDistancesReply:
    """Go back to what the setting `distances` says. Doing it twice is harmless."""
    which = context, caller, network_id
    network = distance_tables.remove_table(*which, if_version=Allowed(if_match, None))
    response.headers.update(etag(network))
    return _reply(roads.network_distances(*which))
