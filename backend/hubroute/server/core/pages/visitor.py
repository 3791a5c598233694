"""Who is at the browser, and the checks against forged requests."""

import secrets
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Form, Request

from hubroute.server.core.access import Action, Caller, may
from hubroute.server.core.context import Context
from hubroute.server.core.errors import Forbidden


@dataclass(frozen=True, slots=True)
class Visitor:
    context: Context
    caller: Caller
    csrf: str
    has_account: bool  # or else signed in with a key

    def may(self, action: str, network_id: str | None = None) -> bool:
        """For templates, which leave out what the visitor cannot use. Services still check."""
        return may(self.caller, Action[action], network_id)


class StaleForm(Forbidden):
    """It carries the token of another sign-in than the browser's present one."""


def refuse_other_sites(request: Request) -> None:
    """Browsers say where a request began. This covers signing in, which has no token yet."""
    if request.headers.get("sec-fetch-site", "none") not in ("same-origin", "none"):
        raise Forbidden("This form was sent from another site, so nothing was changed.")


def visitor_of(request: Request) -> Visitor:
    """Raises `NotSignedIn`. The accounts feature installs what reads the cookie."""
    visitor: Visitor = request.app.state.cookies.visitor(request)
    return visitor


Reader = Annotated[Visitor, Depends(visitor_of)]


def _writer(request: Request, visitor: Reader, csrf: Annotated[str, Form()] = "") -> Visitor:
    refuse_other_sites(request)
    if not secrets.compare_digest(csrf.encode(errors="replace"), visitor.csrf.encode()):
        raise StaleForm("This form is out of date, so nothing was changed. Reload the page.")
    return visitor


# Every route that changes something takes a Writer.
Writer = Annotated[Visitor, Depends(_writer)]
