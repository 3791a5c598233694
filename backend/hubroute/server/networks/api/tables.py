"""Routes for a network as tables, and for dry runs of those."""

from typing import Annotated, get_args

from fastapi import APIRouter, Depends, Request, Response
from pydantic import BaseModel, Field

from hubroute.exports import network_book
from hubroute.formats.detection import Content
from hubroute.formats.read import File
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId
from hubroute.server.core.api.uploads import (
    Options,
    PreviewReply,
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
from hubroute.server.networks.service import networks, setup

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


class NetworkPreviewReply(PreviewReply):
    version: int = Field(description="The network's, after the request; 0 if there is none.")
    far_sites: list[FarSiteReply]
    changes: dict[str, ChangeReply] = Field(description="Ids, by the part of the network.")


async def _network_files(request: Request, _: Editor) -> dict[Content, File]:
    files = await sent_files(request, _CONTENTS)
    return {content: files[content] for content in _CONTENTS if content in files}


Files = Annotated[dict[Content, File], Depends(_network_files)]
_FILES = body(files_schema(*_CONTENTS))


@router.post(
    "/tables", tags=["Networks"], openapi_extra=_FILES, responses=errors.responses(412, 413)
)
def post_tables(
    response: Response,
    once: Once,
    caller: Editor,
    network_id: NetworkId,
    files: Files,
    options: Options,
    if_match: IfMatch = None,
    if_none_match: IfNoneMatch = None,
) -> NetworkPreviewReply:
    """Create the network, or replace parts of it, from tables or a workbook (`network`).

    An option may begin with its table, as in `sheet=retailers:Shops`.
    """

    def save(context: Context) -> NetworkPreviewReply:
        preview = setup.preview_network(context, caller, network_id, files, options)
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
    context: AppContext, caller: Editor, network_id: NetworkId, files: Files, options: Options
) -> NetworkPreviewReply:
    """A dry run: how the files read, what they would change, and what stands in the way."""
    networks.check_network_id(network_id)
    preview = setup.preview_network(context, caller, network_id, files, options)
    return _network_reply(preview, preview.version)


@router.get(
    "/workbook",
    tags=["Networks"],
    response_class=Response,
    responses={200: {"content": {network_book.MEDIA_TYPE: {}}}},
)
def get_workbook(context: AppContext, caller: Reader, network_id: NetworkId) -> Response:
    """The network as a workbook, which `tables` takes back."""
    network = networks.get_network(context, caller, network_id)
    content = network_book.network_workbook(network.problem)
    return Response(content, headers=etag(network), media_type=network_book.MEDIA_TYPE)


def _network_reply(preview: setup.NetworkPreview, version: int) -> NetworkPreviewReply:
    return NetworkPreviewReply(
        **preview_fields(preview.readings, preview.questions, preview.faults),
        version=version,
        far_sites=[
            FarSiteReply(site=f.site.id, distance_km=round(f.distance_km, 1), message=f.message)
            for f in preview.far
        ],
        changes={
            part: ChangeReply.model_validate(change, from_attributes=True)
            for part, change in (preview.changes or {}).items()
        },
    )
