"""FILO2 (Accorsi and Vigo, 2024), a program that is built elsewhere. It stops by iterations."""

import subprocess
import tempfile
import time
from pathlib import Path

import vrplib

ITERATIONS = 60_000
PATIENCE_S = 1800


def solve(program: Path, file: Path, seed: int) -> tuple[list[list[int]], float]:
    """Each route's customers, from 1, and the seconds that the whole program took."""
    with tempfile.TemporaryDirectory() as folder:
        options = {"--outpath": f"{folder}/", "--seed": seed, "--coreopt-iterations": ITERATIONS}
        command = [
            str(program),
            str(file),
            *(str(word) for pair in options.items() for word in pair),
        ]
        started = time.perf_counter()
        subprocess.run(command, capture_output=True, check=True, timeout=PATIENCE_S)
        seconds = time.perf_counter() - started
        (solution,) = Path(folder).glob("*.sol")
        return vrplib.read_solution(solution)["routes"], seconds
