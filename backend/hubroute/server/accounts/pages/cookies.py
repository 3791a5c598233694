"""The sign-in cookie, and who it names."""

import hmac
from dataclasses import dataclass
from functools import cached_property

from fastapi import Request, Response

from hubroute.server.accounts.service import keys, sessions
from hubroute.server.core.context import Context
from hubroute.server.core.pages.visitor import Visitor


@dataclass(frozen=True)
class SessionCookies:
    context: Context

    @cached_property
    def _cookie(self) -> str:
        # Browsers share cookies across ports, so two installations on one host need two names.
        return f"hubroute_{_derived(keys.installation_secret(self.context), 'name')[:10]}"

    def token(self, request: Request) -> str:
        # The first sign-in stores the secret. Until then, a page must not wait to write it.
        if not any(name.startswith("hubroute_") for name in request.cookies):
            return ""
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
            request.state.visitor = Visitor(self.context, caller, form_token(token), has_account)
            request.app.state.request_rate.count(caller.id)
        visitor: Visitor = request.state.visitor
        return visitor


def form_token(session_token: str) -> str:
    return _derived(session_token, "csrf")


def _derived(secret: str, purpose: str) -> str:
    return hmac.digest(secret.encode(errors="replace"), purpose.encode(), "sha256").hex()


def cookies_of(request: Request) -> SessionCookies:
    cookies: SessionCookies = request.app.state.cookies
    return cookies
