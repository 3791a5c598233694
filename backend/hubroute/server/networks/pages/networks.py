"""The list of networks, and archiving one."""

from fastapi import Request, Response

from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Writer
from hubroute.server.networks.service import archiving, networks

router = page_router("/networks")


@router.get("")
def network_list(
    request: Request, visitor: Reader, after: str | None = None, archived: bool = False
) -> Response:
    who = visitor.context, visitor.caller
    return render(
        request,
        "networks/networks.html",
        page=networks.list_networks(*who, after=after, archived=archived),
        archived=archived,
        any_archived=bool(networks.list_networks(*who, limit=1, archived=True).items),
        may_create=networks.creatable_ids(*who) != (),
    )


@router.post("/{network_id}/archive")
def archive(visitor: Writer, network_id: str) -> Response:
    archiving.archive(visitor.context, visitor.caller, network_id)
    return redirect(links.setup(network_id))


@router.post("/{network_id}/unarchive")
def unarchive(visitor: Writer, network_id: str) -> Response:
    archiving.unarchive(visitor.context, visitor.caller, network_id)
    return redirect(links.setup(network_id))
