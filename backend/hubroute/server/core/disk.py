"""Telling that a disk is full."""

import errno
import tempfile
from pathlib import Path

ROOM_BYTES = 256 * 1024  # a disk that cannot take this much counts as full
TEMPORARY_FULL = "The disk that holds the server's temporary files is full."


def is_full(folder: Path | None = None) -> bool:
    """By default, the temporary folder's. It writes, since free space does not show a quota."""
    try:
        with tempfile.TemporaryFile(dir=folder) as file:
            file.write(bytes(ROOM_BYTES))
    except OSError as error:
        return lacks_room(error)
    return False


def lacks_room(error: BaseException | None) -> bool:
    """Whether it, or what caused it, is a write that found no room."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return True
    return error is not None and lacks_room(error.__cause__)
