"""The Idempotency-Key header, which every post takes."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, TypeVar

from fastapi import Depends, Header, Request, Response
from pydantic import BaseModel

from hubroute.server.core.context import Context
from hubroute.server.core.service import idempotency

Reply = TypeVar("Reply", bound=BaseModel)

_Key = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        min_length=1,
        max_length=255,
        pattern=r"^[ -~]+$",
        description="Any text of your own, such as a UUID. A request that is sent again with it "
        f"within {idempotency.KEPT.days} days gets the first answer, and changes nothing.",
    ),
]


@dataclass(frozen=True, slots=True)
class _Once:
    request: Request
    response: Response
    key: str | None

    def __call__(
        self, model: type[Reply], work: Callable[[Context], Reply], body: bytes = b""
    ) -> Reply:
        """`work` must use the context that it is given. `body` is what the request sent."""
        request = self.request
        context = request.app.state.context
        if self.key is None:
            return work(context)
        asked = [request.scope["path"], sorted(request.query_params.multi_items())]
        fingerprint = hashlib.sha256(json.dumps(asked).encode())
        fingerprint.update(body)
        answer = idempotency.once(
            context,
            request.state.caller,
            self.key,
            fingerprint.hexdigest(),
            lambda context: work(context).model_dump_json(),
        )
        if answer.replayed:
            self.response.headers["Idempotent-Replayed"] = "true"
        return model.model_validate_json(answer.text)


async def _once(request: Request, response: Response, key: _Key = None) -> _Once:
    return _Once(request, response, key)


# In a route: `return once(Reply, lambda context: use_case(context, ...), body)`.
Once = Annotated[_Once, Depends(_once)]
