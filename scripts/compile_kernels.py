"""Compile the annealer's kernels on two cores. Within a process, Numba uses only one."""

from concurrent.futures import ProcessPoolExecutor

from hubroute.solvers.anneal import warmup


def compile_parts(parts: list[str]) -> None:
    for part in parts:
        warmup._ensure(None, part)


if __name__ == "__main__":
    # The two start from opposite ends. Each part has a lock, so none is compiled twice.
    parts = list(warmup._PARTS)
    with ProcessPoolExecutor(2) as pool:
        list(pool.map(compile_parts, [parts, parts[::-1]]))
