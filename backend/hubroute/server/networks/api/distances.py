"""Routes for where a network's distances come from: OSRM's stored answers, or its own table."""

import datetime as dt
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import BaseModel, Field

from hubroute.domain.roads import moved_sites
from hubroute.formats.problem import MATRICES
from hubroute.formats.read import File
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import DecimalMark, TableOptions, doubts_of
from hubroute.server.core.access import Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId
from hubroute.server.core.api.uploads import (
    QuestionReply,
    Texts,
    files_schema,
    sent_files,
    warnings_of,
)
from hubroute.server.core.context import Context
from hubroute.server.networks.api.networks import Allowed, Editor, IfMatch, Reader, etag
from hubroute.server.networks.service import distance_tables, networks, roads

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
    warnings: list[QuestionReply] = Field(
        default_factory=list, description="After an upload, what looks wrong in its files."
    )
    estimated_sites: list[str] = Field(
        default_factory=list, description="Whose legs in the table are estimates."
    )
    moved_sites: list[str] = Field(
        default_factory=list, description="Whose legs in the table are for where they were."
    )


def _reply(context: Context, caller: Caller, network_id: str) -> NetworkDistancesReply:
    found = roads.network_distances(context, caller, network_id)
    problem = networks.get_network(context, caller, network_id).problem
    return NetworkDistancesReply(
        source=found.source,
        own_durations=found.has_durations,
        fetched_at=found.fetched_at,
        sites_stored=found.sites_stored,
        refresh_due=found.refresh_due,
        off_road=[OffRoadReply(site=site.id, distance_m=metres) for site, metres in found.off_road],
        notes=[],
        estimated_sites=[site for site in problem.estimated_sites if site in problem.site_row],
        moved_sites=moved_sites(problem),
    )


async def _options(
    decimal: Annotated[
        Literal[
            DecimalMark, "distances:point", "distances:comma", "durations:point", "durations:comma"
        ]
        | None,
        Query(description="Settles 1,250."),
    ] = None,
    unit: Annotated[Texts, Query(description="Such as m, miles or durations:s.")] = None,
    sheet: Annotated[Texts, Query(description="Such as distances:Sheet2.")] = None,
    encoding: Annotated[Texts, Query(description="Of a text file, such as cp874.")] = None,
    cell: Annotated[Texts, Query(description="Such as distances:A4=H1, to correct it.")] = None,
    skip_row: Annotated[Texts, Query(description="Such as distances:7.")] = None,
    confirm: Annotated[Texts, Query(description="An answer that a warning offers.")] = None,
) -> TableOptions:
    return table_options(
        decimal=[decimal] if decimal else None,
        unit=unit,
        sheet=sheet,
        encoding=encoding,
        cell=cell,
        skip_row=skip_row,
        confirm=confirm,
    )


async def _files(request: Request, caller: Editor) -> dict[str, File]:
    return await sent_files(request, MATRICES)


@router.get("")
def get_distances(
    context: AppContext, caller: Reader, network_id: NetworkId
) -> NetworkDistancesReply:
    """Where the network's distances come from, and what is stored of OSRM's answers."""
    return _reply(context, caller, network_id)


@router.post("/refresh")
def refresh_roads(caller: Editor, network_id: NetworkId, once: Once) -> NetworkDistancesReply:
    """Have the next plan ask OSRM for every distance again, as after a new map extract."""

    def refresh(context: Context) -> NetworkDistancesReply:
        roads.refresh_roads(context, caller, network_id)
        return _reply(context, caller, network_id)

    return once(NetworkDistancesReply, refresh)


@router.put(
    "/table", responses=errors.responses(412, 413), openapi_extra=body(files_schema(*MATRICES))
)
def put_table(
    response: Response,
    context: AppContext,
    caller: Editor,
    network_id: NetworkId,
    files: Annotated[dict[str, File], Depends(_files)],
    options: Annotated[TableOptions, Depends(_options)],
    if_match: IfMatch = None,
) -> NetworkDistancesReply:
    """Give the network its own distances, times or both: square, or a row for each pair."""
    which = context, caller, network_id
    allowed = Allowed(if_match, None)
    preview = distance_tables.preview_table(*which, files, options, if_version=allowed)
    response.headers.update(etag(distance_tables.save_table(*which, preview)))
    notes = [*preview.notes, *(doubt.fault.message for doubt in doubts_of(preview.readings))]
    return _reply(*which).model_copy(
        update={"notes": notes, "warnings": warnings_of(preview.readings)}
    )


@router.post("/moved", responses=errors.responses(412))
def settle_moved(
    response: Response,
    once: Once,
    caller: Editor,
    network_id: NetworkId,
    legs: Annotated[distance_tables.MovedLegs, Query(description="What becomes of their legs.")],
    if_match: IfMatch = None,
) -> NetworkDistancesReply:
    """Keep the table's legs for its `moved_sites`, or estimate new ones. Twice is harmless."""

    def settle(context: Context) -> NetworkDistancesReply:
        which = context, caller, network_id
        network = distance_tables.settle_moved(*which, legs, if_version=Allowed(if_match, None))
        response.headers.update(etag(network))
        return _reply(*which)

    return once(NetworkDistancesReply, settle)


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
    return _reply(*which)
