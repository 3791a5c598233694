"""Routes for a network as tables, and for dry runs of those."""

import datetime as dt
from collections.abc import Sequence
from typing import Annotated, Any, get_args

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import BaseModel, Field

from hubroute.exports import network_book
from hubroute.formats.detection import Content
from hubroute.formats.read import File
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId
from hubroute.server.core.api.uploads import (
    ChoiceReply,
    Options,
    PreviewReply,
    QuestionReply,
    files_schema,
    preview_fields,
    sent_files,
)
from hubroute.server.core.context import Context
from hubroute.server.core.errors import Outdated
from hubroute.server.networks.api.networks import (
    Allowed,
    Editor,
    IfMatch,
    IfNoneMatch,
    Reader,
    etag,
)
from hubroute.server.networks.service import difference_text, networks, setup
from hubroute.server.networks.service.differences import MOST_LISTED, Change, Group
from hubroute.server.networks.service.since_download import OthersChanges, SinceDownload

router = APIRouter(prefix="/networks/{network_id}")

_CONTENTS: tuple[Content, ...] = get_args(Content)


class FarSiteReply(BaseModel):
    site: str
    distance_km: float = Field(description="From the middle of the network.")
    message: str


class ChangeReply(BaseModel):
    added: list[str]
    changed: list[str]
    removed: list[str]


class ValueChangeReply(BaseModel):
    id: str | None = Field(description="The site or truck, or where the leg starts.")
    name: str | None
    to: str | None = Field(description="Where the leg ends.")
    old: Any = Field(description="As in the network's document. For a removal, the whole item.")
    new: Any
    by: str | None = Field(description="Who made the change, in `since_download`.")


class ValueGroupReply(BaseModel):
    part: str = Field(description="A list such as hubs, or settings, or the name of a matrix.")
    change: Change
    field: str | None
    label: str = Field(description="For people, with the unit.")
    count: int
    items: list[ValueChangeReply] = Field(description=f"The {MOST_LISTED:,} largest at most.")


class EditorReply(BaseModel):
    by: str
    at: dt.datetime
    version: int = Field(description="The last of those that they saved in a row.")


class SinceDownloadReply(BaseModel):
    version: int = Field(description="That the workbook was downloaded from.")
    editors: list[EditorReply]
    undone: list[ValueGroupReply] = Field(description="Their changes that this request undoes.")
    kept: list[ValueGroupReply]


class NetworkPreviewReply(PreviewReply):
    version: int = Field(description="The network's, after the request; 0 if there is none.")
    far_sites: list[FarSiteReply]
    changes: dict[str, ChangeReply] = Field(description="Ids, by the part of the network.")
    differences: list[ValueGroupReply] = Field(
        default_factory=list, description="Old and new values. Empty for a new network."
    )
    since_download: SinceDownloadReply | None = Field(
        None, description="What has changed since the workbook was downloaded, if anything."
    )


async def _network_files(request: Request, _: Editor) -> dict[Content, File]:
    files = await sent_files(request, _CONTENTS)
    return {content: files[content] for content in _CONTENTS if content in files}


Files = Annotated[dict[Content, File], Depends(_network_files)]
Others = Annotated[
    OthersChanges | None,
    Query(description="What to do with the changes made since the workbook was downloaded."),
]
_FILES = body(files_schema(*_CONTENTS))


@router.post(
    "/tables", tags=["Networks"], openapi_extra=_FILES, responses=errors.responses(409, 412, 413)
)
def post_tables(
    response: Response,
    once: Once,
    caller: Editor,
    network_id: NetworkId,
    files: Files,
    options: Options,
    others_changes: Others = None,
    if_match: IfMatch = None,
    if_none_match: IfNoneMatch = None,
) -> NetworkPreviewReply:
    """Create the network, or replace parts of it, from tables or a workbook (`network`).

    An option may begin with its table, as in `sheet=retailers:Shops`.
    """

    def save(context: Context) -> NetworkPreviewReply:
        preview = setup.preview_network(context, caller, network_id, files, options, others_changes)
        if preview.version not in Allowed(if_match, if_none_match):
            raise Outdated(f"The network is at version {preview.version}. Nothing was saved.")
        network = setup.save_network(context, caller, network_id, preview)
        return _network_reply(preview, network.version)

    sent = b"".join(name.encode() + data for name, (data, _) in sorted(files.items()))
    reply = once(NetworkPreviewReply, save, sent)
    response.headers["ETag"] = f'"{reply.version}"'
    return reply


@router.post(
    "/tables/preview", tags=["Networks"], openapi_extra=_FILES, responses=errors.responses(413)
)
def preview_tables(
    context: AppContext,
    caller: Editor,
    network_id: NetworkId,
    files: Files,
    options: Options,
    others_changes: Others = None,
) -> NetworkPreviewReply:
    """A dry run: how the files read, what they would change, and what stands in the way."""
    networks.check_network_id(network_id)
    preview = setup.preview_network(context, caller, network_id, files, options, others_changes)
    return _network_reply(preview, preview.version)


@router.get(
    "/workbook",
    tags=["Networks"],
    response_class=Response,
    responses={200: {"content": {network_book.MEDIA_TYPE: {}}}},
)
def get_workbook(context: AppContext, caller: Reader, network_id: NetworkId) -> Response:
    """The network as a workbook, which `tables` takes back."""
    network, content = setup.download_workbook(context, caller, network_id, for_programs=True)
    return Response(content, headers=etag(network), media_type=network_book.MEDIA_TYPE)


def _network_reply(preview: setup.NetworkPreview, version: int) -> NetworkPreviewReply:
    fields, since = (
        preview_fields(preview.readings, preview.questions, preview.faults),
        preview.since,
    )
    if since and since.is_open:
        fields["warnings"].append(_warning(since))
    return NetworkPreviewReply(
        **fields,
        version=version,
        far_sites=[
            FarSiteReply(site=f.site.id, distance_km=round(f.distance_km, 1), message=f.message)
            for f in preview.far
        ],
        changes={
            part: ChangeReply.model_validate(change, from_attributes=True)
            for part, change in (preview.changes or {}).items()
        },
        differences=_differences(preview.differences),
        since_download=_since(since) if since else None,
    )


def _differences(groups: Sequence[Group]) -> list[ValueGroupReply]:
    return [
        ValueGroupReply(
            part=group.part,
            change=group.change,
            field=group.field,
            label=difference_text.label(group),
            count=group.count,
            items=[ValueChangeReply.model_validate(d, from_attributes=True) for d in group.listed],
        )
        for group in groups
    ]


def _since(since: SinceDownload) -> SinceDownloadReply:
    return SinceDownloadReply(
        version=since.version,
        editors=[EditorReply(by=turn.by, at=turn.at, version=turn.after) for turn in since.turns],
        undone=_differences(since.undone),
        kept=_differences(since.kept),
    )


def _warning(since: SinceDownload) -> QuestionReply:
    option = "others_changes"
    keep = ChoiceReply(option=option, value="keep", label="save only what the workbook changed")
    undo = ChoiceReply(option=option, value="undo", label="save the workbook as it is")
    choices = [undo] if since.cannot_keep else [keep, undo]
    return QuestionReply(option=option, message=since.warning, choices=choices)
