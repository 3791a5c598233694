"""How kernels are compiled, and where the machine code is kept."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from platformdirs import user_cache_path

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

# Kernels allocate nothing. Without Numba's runtime, passing arrays costs no reference counting.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

# Numba compiles a kernel again for each type of argument, so its callers agree on one.
boolean = cast(Callable[[bool], bool], np.bool_)
int32 = cast(Callable[[int], int], np.int32)
int64 = cast(Callable[[int], int], np.int64)
uint32 = cast(Callable[[int], int], np.uint32)


class _UnoptimisedLibrary(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_final_module(self) -> None:
        """Code that is inlined is optimised in the kernel that it ends up in."""


class _InlineCompiler(Compiler):  # type: ignore[misc]
    def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
        library = library or _UnoptimisedLibrary(target.codegen(), "inline")
        super().__init__(typing, target, library, *rest)


def inline(function: Kernel) -> Kernel:
    """A step of the inner loop, compiled into its callers."""
    options = {"no_cpython_wrapper": True, "pipeline_class": _InlineCompiler, **_OPTIONS}
    return cast(Kernel, numba.njit(forceinline=True, **options)(function))


def kernel(function: Kernel) -> Kernel:
    """A phase of the search, or a step that few days need, called from other kernels."""
    # Left unset, `forceinline` would be inherited from the first caller.
    return cast(
        Kernel, numba.njit(forceinline=False, no_cpython_wrapper=True, **_OPTIONS)(function)
    )


@inline
def larger(a: float, b: float) -> float:
    """One instruction, where `max` takes several to pass on a NaN."""
    return a if a > b else b


@inline
def smaller(a: float, b: float) -> float:
    return a if a < b else b


def entry(function: Kernel) -> Kernel:
    """A kernel that Python calls. It is cached on disk with all that it calls."""
    before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_dir())
    try:
        return cast(Kernel, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = before


@cache
def cache_dir() -> Path:
    """A folder named for the kernels' source, since Numba misses a change in another file."""
    digest = hashlib.sha256(numba.__version__.encode())
    for source in sorted(Path(__file__).parent.rglob("*.py")):
        digest.update(source.read_bytes())
    name = f"kernels-{digest.hexdigest()[:16]}"
    beside_source = Path(__file__).parent / "__pycache__"
    for root in (os.environ.get("NUMBA_CACHE_DIR"), beside_source, user_cache_path("hubroute")):
        if root and _writable(Path(root) / name):
            return Path(root) / name
    return Path(tempfile.mkdtemp(prefix="hubroute-"))


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True
