"""A slash in a network's id. Routing decodes it first, and would read the rest as a route."""

import re
from urllib.parse import unquote

from starlette.requests import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from hubroute.domain.errors import InputError
from hubroute.server.core.api import errors
from hubroute.server.networks.service.networks import check_network_id

_SLASHED = re.compile(rb"/api/v1/networks/([^/]*%2[Ff][^/]*)")


class RefuseSlashedIds:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        if scope["type"] == "http" and (found := _SLASHED.search(scope.get("raw_path") or b"")):
            try:
                check_network_id(unquote(found[1]))
            except InputError as error:
                app = await errors.answer(Request(scope), error)
        await app(scope, receive, send)
