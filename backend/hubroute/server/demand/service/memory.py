"""Giving the memory of a large upload back to the system once it has been read."""

import ctypes
import platform
from functools import cache

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # see mallopt(3)
LARGE_BLOCK_BYTES = 2**20


@cache
def free_large_blocks_at_once() -> None:
    """Left alone, glibc keeps freed blocks of up to 32 MB for the thread that used them.

    Requests take turns on many threads, so each upload would add to what the last one left.
    """
    if platform.libc_ver()[0] == "glibc":
        libc = ctypes.CDLL(None)
        libc.mallopt(_M_MMAP_THRESHOLD, LARGE_BLOCK_BYTES)
        libc.mallopt(_M_TRIM_THRESHOLD, 2 * LARGE_BLOCK_BYTES)
