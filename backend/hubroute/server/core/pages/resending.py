"""Keeping a form that was sent after its sign-in had ended, so that it can be sent again."""

from typing import NamedTuple
from urllib.parse import urlsplit

from fastapi import Request
from starlette.exceptions import HTTPException

from hubroute.server.core.bodies import limit_body

MOST_MB = 1.0  # its sender is not known, so little is read
MOST_FIELDS = 20_000


class KeptForm(NamedTuple):
    action: str
    fields: list[tuple[str, str]]
    back: str  # the page that it was on


async def kept_form(request: Request) -> KeptForm | None:
    """None for a form that must not be sent again unseen, or written into a page."""
    encoding = request.headers.get("content-type", "").partition(";")[0]
    if encoding != "application/x-www-form-urlencoded" or not _is_from_here(request):
        return None
    if request.scope["path"] == "/signout":
        return None
    limit_body(request, MOST_MB, "for a form whose sign-in has ended")
    try:
        form = await request.form(max_fields=MOST_FIELDS)
    except HTTPException:
        return None
    if any("password" in name for name in form):
        return None
    fields = [(name, str(value)) for name, value in form.multi_items() if name != "csrf"]
    return KeptForm(address(request), fields, referring_page(request))


def address(request: Request) -> str:
    """The path and query, as they were sent."""
    path, query = request.scope["raw_path"], request.scope["query_string"]
    return str((path + b"?" + query if query else path).decode("latin-1"))


def referring_page(request: Request) -> str:
    try:
        page = urlsplit(request.headers.get("referer", ""))
    except ValueError:
        return "/"
    if not _is_from_here(request):
        return "/"
    return "/" + page.path.lstrip("/\\") + (f"?{page.query}" if page.query else "")


def _is_from_here(request: Request) -> bool:
    """Another site's form also comes without the cookie, so this needs the browser's word.

    Browsers send Sec-Fetch-Site only over HTTPS and to localhost, but Origin with every post.
    """
    if site := request.headers.get("sec-fetch-site"):
        return site == "same-origin"
    return request.headers.get("origin", "").partition("://")[2] == request.url.netloc
