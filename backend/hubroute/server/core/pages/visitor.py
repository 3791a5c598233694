"""Who is at the browser: the cookie, and the checks against forged requests."""

import hmac
import secrets
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from fastapi import Depends, Form, Request, Response

from hubroute.server.accounts.service import keys, sessions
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


@dataclass(frozen=True)
class Site:
    context: Context

    @cached_property
    def _cookie(self) -> str:
        # Browsers share cookies across ports, so two installations on one host need two names.
        return f"hubroute_{_derived(keys.installation_secret(self.context), 'name')[:10]}"

    def token(self, request: Request) -> str:
        return request.cookies.get(self._cookie, "")

    def set_cookie(self, request: Request, response: Response, token: str) -> None:
        # A proxy that ends TLS may not say so, but the browser names the page that it posts from.
        origin = request.headers.get("origin", "")
        secure = request.url.scheme == "https" or origin.startswith("https:")
        lasts_s = int(sessions.LASTS.total_seconds())
        response.set_cookie(
            self._cookie, token, max_age=lasts_s, httponly=True, samesite="lax", secure=secure
        )

    def delete_cookie(self, response: Response) -> None:
        response.delete_cookie(self._cookie, httponly=True, samesite="lax")

    def visitor(self, request: Request) -> Visitor:
        """Kept on the request, for the frame of whichever page answers, errors included."""
        if not hasattr(request.state, "visitor"):
            token = self.token(request)
            caller, has_account = sessions.signed_in(self.context, token)
            csrf = _derived(token, "csrf")
            request.state.visitor = Visitor(self.context, caller, csrf, has_account)
            request.app.state.request_rate.count(caller.id)
        visitor: Visitor = request.state.visitor
        return visitor


def _derived(secret: str, purpose: str) -> str:
    return hmac.digest(secret.encode(errors="replace"), purpose.encode(), "sha256").hex()


def site_of(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


def refuse_other_sites(request: Request) -> None:
    """Browsers say where a request began. This covers signing in, which has no token yet."""
    if request.headers.get("sec-fetch-site", "none") not in ("same-origin", "none"):
        raise Forbidden("This form was sent from another site, so nothing was changed.")


def _reader(request: Request) -> Visitor:
    return site_of(request).visitor(request)


Reader = Annotated[Visitor, Depends(_reader)]


def _writer(request: Request, visitor: Reader, csrf: Annotated[str, Form()] = "") -> Visitor:
    refuse_other_sites(request)
    if not secrets.compare_digest(csrf.encode(errors="replace"), visitor.csrf.encode()):
        raise Forbidden("This form is out of date, so nothing was changed. Reload the page.")
    return visitor


# Every route that changes something takes a Writer.
Writer = Annotated[Visitor, Depends(_writer)]
