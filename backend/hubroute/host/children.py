"""Child processes that take their orders from a pipe, and end when it closes."""

import os
import subprocess
import sys
from collections.abc import Mapping


def start_child(
    module: str, *arguments: str, stderr: int | None = None, env: Mapping[str, str] | None = None
) -> "subprocess.Popen[bytes]":
    """Run a module out of reach of the terminal's Ctrl-C: the parent decides when it ends."""
    return subprocess.Popen(
        # -P: a file in the working folder must not stand in for a library.
        [sys.executable, "-P", "-m", module, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=stderr,
        env=env,
        start_new_session=True,  # Windows ignores this, and takes the flag instead
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def take_pipes() -> tuple[int, int]:
    """In the child, first of all: move the pipes from and to the parent off the standard streams.

    Libraries print to standard output. And on Windows, NumPy and SciPy inspect standard input as
    they load, which waits for as long as another thread is reading it (numpy/numpy#24290).
    """
    from_parent, to_parent = os.dup(0), os.dup(1)
    nothing = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)
    os.dup2(2, 1)
    return from_parent, to_parent
