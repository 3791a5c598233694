"""What routes take from a request: the context, the caller, the body and the page."""

from typing import Annotated, TypeVar
from urllib.parse import quote

from fastapi import Depends, Path, Query, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import BaseModel, ValidationError

from hubroute.domain.errors import InputError
from hubroute.formats.jsontext import parse_json
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.api import errors
from hubroute.server.core.bodies import limit_body
from hubroute.server.core.context import Context
from hubroute.server.core.errors import UNKNOWN_KEY, NotSignedIn

_NO_NUL = r"^[^\x00]*$"  # Postgres cannot even compare text that holds one

_bearer = HTTPBearer(auto_error=False, description="A key from `hubroute keys create`.")


async def _context(request: Request) -> Context:
    context: Context = request.app.state.context
    return context


async def _body(request: Request) -> bytes:
    return await request.body()


async def small_body(request: Request) -> bytes:
    limit_body(request, 1, "this route's own")
    return await request.body()


AppContext = Annotated[Context, Depends(_context)]
RawBody = Annotated[bytes, Depends(_body)]
SmallBody = Annotated[bytes, Depends(small_body)]
NetworkId = Annotated[
    str, Path(pattern=_NO_NUL, description="Chosen when it was first put.", examples=["north"])
]
SiteId = Annotated[str | None, Query(pattern=_NO_NUL, description="Only this site.")]
PathId = Annotated[str, Path(pattern=_NO_NUL)]
PlanId = PathId
After = Annotated[str | None, Query(pattern=_NO_NUL, description="Set in the URL `next`.")]


class Permit:
    """A route's rule, checked before its body is read. The use case checks again."""

    def __init__(self, action: Action) -> None:
        self.action = action

    async def __call__(
        self,
        request: Request,
        sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)],
    ) -> Caller:
        if sent is None:
            raise NotSignedIn("Send an API key in the header Authorization: Bearer KEY.")
        caller: Caller | None = await request.app.state.key_holders.get(sent.credentials)
        if caller is None:
            raise NotSignedIn(UNKNOWN_KEY)
        request.app.state.request_rate.count(caller.id)
        require(caller, self.action, request.path_params.get("network_id"))
        request.state.caller = caller
        return caller


def next_url(request: Request, after: str | None) -> str | None:
    if after is None:
        return None
    # The request's own URL holds its path decoded, so an id with "?" or "#" would be cut short.
    url = request.base_url.replace(
        path=quote(request.scope["path"]), query=str(request.query_params)
    )
    return str(url.include_query_params(after=after))


Asked = TypeVar("Asked", bound=BaseModel)


def read_request(model: type[Asked], sent: bytes) -> Asked:
    try:
        return model.model_validate(parse_json(sent))
    except ValidationError as invalid:
        raise InputError(*errors.faults_of(invalid.errors())) from None
