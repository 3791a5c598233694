"""Signing in and out, and changing one's own password."""

import re
from contextlib import suppress
from typing import Annotated

from fastapi import Form, Request, Response
from fastapi.responses import JSONResponse, PlainTextResponse

from hubroute.domain.errors import InputError
from hubroute.server.accounts.pages.cookies import cookies_of, form_token
from hubroute.server.accounts.service import passwords, sessions
from hubroute.server.core.errors import NotSignedIn, TooMany
from hubroute.server.core.pages.rendering import from_script, page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Writer, refuse_other_sites, visitor_of

router = page_router()

Field = Annotated[str, Form()]

# A path on this site. Browsers read "//host" and "/\host" as another one.
_OWN_PATH = re.compile(r"/(?!/)[!-\[\]-~]*")


@router.get("/signin")
def sign_in_page(request: Request, next: str = "/") -> Response:
    return render(request, "accounts/signin.html", next=next, name="", with_key=False, error=None)


@router.get("/signin/again")
def sign_in_dialog(request: Request) -> Response:
    """For a page whose sign-in has ended. Another tab may have signed in since."""
    with suppress(NotSignedIn):
        visitor_of(request)
    return render(request, "accounts/signin_again.html")


@router.post("/signin")
def sign_in(
    request: Request, name: Field = "", password: Field = "", key: Field = "", next: Field = "/"
) -> Response:
    refuse_other_sites(request)
    cookies = cookies_of(request)
    try:
        if key:
            token = sessions.sign_in_with_key(cookies.context, key)
        else:
            token = sessions.sign_in(cookies.context, name, password, _address(request))
    except (NotSignedIn, TooMany) as error:
        if from_script(request):
            return PlainTextResponse(str(error), error.status)
        values = {"next": next, "name": name, "with_key": bool(key), "error": str(error)}
        return render(request, "accounts/signin.html", error.status, **values)
    sessions.sign_out(cookies.context, cookies.token(request))
    if from_script(request):
        response: Response = JSONResponse({"csrf": form_token(token)})
    else:
        response = redirect(next if _OWN_PATH.fullmatch(next) else "/")
    cookies.set_cookie(request, response, token)
    return response


@router.post("/signout")
def sign_out(request: Request, visitor: Writer) -> Response:
    cookies = cookies_of(request)
    sessions.sign_out(cookies.context, cookies.token(request))
    response = redirect("/signin")
    cookies.delete_cookie(response)
    return response


@router.get("/account")
def account_page(request: Request, visitor: Reader, changed: bool = False) -> Response:
    return _account(request, 200, changed=changed)


@router.post("/account/password")
def change_password(
    request: Request, visitor: Writer, current: Field = "", password: Field = "", again: Field = ""
) -> Response:
    cookies = cookies_of(request)
    try:
        if password != again:
            raise InputError("The new password was typed differently the second time.")
        token = sessions.change_password(
            cookies.context, cookies.token(request), current, password, _address(request)
        )
    except InputError as error:
        return _account(request, 422, error=str(error))
    response = redirect("/account?changed=1")
    cookies.set_cookie(request, response, token)
    return response


def _account(request: Request, status: int, *, changed: bool = False, error: str = "") -> Response:
    shortest = passwords.SHORTEST
    return render(
        request, "accounts/account.html", status, changed=changed, error=error, shortest=shortest
    )


def _address(request: Request) -> str:
    return request.client.host if request.client else ""
