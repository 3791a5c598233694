"""How long a large network takes: the model alone, and the command from a file."""

import datetime as dt
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.forecasting.shops import mixed
from hubroute.forecasting import HORIZON_DAYS, predict

DAYS = 730
FIRST = dt.date(2025, 1, 1)


def measure(sites: int) -> tuple[float, float, int, int]:
    """Seconds for the model and for the command, and the rows and bytes of the file."""
    random = np.random.default_rng(0)
    delivery = mixed(random, sites, DAYS)
    pickup = (0.1 * mixed(random, sites, DAYS)).round()
    began_s = time.perf_counter()
    for figure in (delivery, pickup):
        predict(figure)
    model_s = time.perf_counter() - began_s

    dates = [str(FIRST + dt.timedelta(day)) for day in range(DAYS)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "history.csv"
        with path.open("w") as file:
            file.write("site,date,delivery,pickup\n")
            for site, (took, gave) in enumerate(zip(delivery / 1000, pickup / 1000, strict=True)):
                days = zip(dates, took.tolist(), gave.tolist(), strict=True)
                file.write("".join(f"S{site},{d},{a},{b}\n" for d, a, b in days).replace("nan", ""))
        command = ["forecast", str(path), "--days", str(HORIZON_DAYS), "--json"]
        began_s = time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-m", "hubroute", *command], stdout=subprocess.PIPE, check=True
        )
        command_s = time.perf_counter() - began_s
        size = path.stat().st_size
    if len(json.loads(done.stdout)) != sites * HORIZON_DAYS:
        sys.exit("The command did not predict every site and day.")
    return model_s, command_s, sites * DAYS, size
