"""The list of networks."""

from fastapi import Request, Response

from hubroute.server.core.pages.rendering import page_router, render
from hubroute.server.core.pages.visitor import Reader
from hubroute.server.networks.service import networks

router = page_router()


@router.get("/networks")
def network_list(request: Request, visitor: Reader, after: str | None = None) -> Response:
    page = networks.list_networks(visitor.context, visitor.caller, after=after)
    return render(request, "networks/networks.html", page=page)
