"""A reply that a browser saves as a file, from a page or from the API."""

from collections.abc import Iterator
from urllib.parse import quote

from fastapi import Response
from fastapi.responses import StreamingResponse


def attachment(content: bytes | Iterator[bytes], media_type: str, filename: str) -> Response:
    # RFC 6266: a name that is not plain ASCII goes percent-encoded, in a parameter of its own.
    encoded = quote(filename, safe="")
    name = f'filename="{filename}"' if encoded == filename else f"filename*=UTF-8''{encoded}"
    headers = {"Content-Disposition": f"attachment; {name}", "X-Content-Type-Options": "nosniff"}
    if isinstance(content, bytes):
        return Response(content, headers=headers, media_type=media_type)
    return StreamingResponse(content, headers=headers, media_type=media_type)
