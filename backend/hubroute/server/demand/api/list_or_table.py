"""The body of a post that is either a JSON list or a table."""

from fastapi import Request

from hubroute.domain.errors import Fault, InputError
from hubroute.server.core.api.inputs import small_body
from hubroute.server.core.api.uploads import sent_files
from hubroute.server.core.bodies import limit_to_forecasts

_TABLE_TYPES = ("text/csv", "application/vnd.ms-excel", "application/vnd.openxmlformats")


async def list_or_table(
    request: Request, *, is_list_small: bool = False
) -> tuple[bytes, str | None]:
    """What was sent, and its file's name if it is a table."""
    limit_to_forecasts(request)
    media_type = request.headers.get("content-type", "").lower()
    if media_type.startswith(_TABLE_TYPES):
        message = "Send a table in a multipart form, as the file field `file`."
        raise InputError(Fault(message, field="file"))
    if media_type.startswith("multipart/form-data"):
        return (await sent_files(request, ["file"]))["file"]
    return await (small_body(request) if is_list_small else request.body()), None
