"""Measure the service against its targets. Exits 1 if one is missed."""

import argparse
import os
import platform
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.service import load, orders
from benchmarks.service.load import CLIENTS, RETAILERS
from benchmarks.service.stack import Service, service

PAGE = Path(__file__).parents[2] / "docs" / "performance.md"
START, END = "<!-- service benchmark: start -->", "<!-- service benchmark: end -->"

LEAST_POSTS_PER_S = 200
MOST_P95_S = 0.5
MOST_UPLOAD_S = 10
MOST_UPLOAD_RATIO = 15
MOST_ORDER_UPLOAD_S = 15
MOST_READ_RATIO = 2
STORED_ROWS = 1_000_000

POSTING_S = 15
READS = 9


class Verdict(NamedTuple):
    target: str
    figure: str
    met: bool | None

    def __str__(self) -> str:
        outcome = {True: "met", False: "**missed**", None: "not measured"}[self.met]
        return f"| {self.target} | {self.figure} | {outcome} |"


def storing(server: Service, days: Iterator[str], large_uploads: int) -> Iterator[Verdict]:
    first = next(days)
    load.upload_s(server, [first])
    alone_s = median(load.read_s(server, first) for _ in range(READS))
    # In turn, so that both sizes meet the same database and the same load on the machine.
    sizes = (1, 10) * large_uploads
    took_s = [load.upload_s(server, list(islice(days, size))) for size in sizes]
    small_s, large_s = median(took_s[::2]), took_s[1::2]
    yield Verdict(
        f"One upload of {10 * RETAILERS:,} rows takes under {MOST_UPLOAD_S} s",
        f"{max(large_s):.1f} s, the slowest of {large_uploads}",
        max(large_s) < MOST_UPLOAD_S,
    )
    ratio = median(large_s) / small_s
    yield Verdict(
        f"It takes at most {MOST_UPLOAD_RATIO} times as long as {RETAILERS:,} rows",
        f"{ratio:.1f} times: medians of {median(large_s):.2f} and {small_s:.2f} s",
        ratio <= MOST_UPLOAD_RATIO,
    )
    rows = RETAILERS * (1 + sum(sizes))
    among_s = median(load.read_s(server, first) for _ in range(READS))
    yield Verdict(
        f"With {STORED_ROWS:,} rows stored, reading a day takes at most {MOST_READ_RATIO} times "
        "as long as with that day alone",
        f"{among_s / alone_s:.2f} times: medians of {among_s:.2f} s among {rows:,} rows, "
        f"and {alone_s:.2f} s",
        among_s <= MOST_READ_RATIO * alone_s if rows >= STORED_ROWS else None,
    )


def ordering(server: Service) -> Iterator[Verdict]:
    orders.put_network(server)
    new_s, changed_s = (orders.upload_s(server, extra_kg) for extra_kg in (0, 1))
    yield Verdict(
        f"One upload of {orders.LINES:,} order lines takes under {MOST_ORDER_UPLOAD_S} s",
        f"{new_s:.1f} s for new orders, and {changed_s:.1f} s to replace them all",
        max(new_s, changed_s) < MOST_ORDER_UPLOAD_S,
    )


def posting(server: Service, days: Iterator[str], seconds: float) -> Iterator[Verdict]:
    for keyed, how in ((False, "single forecasts"), (True, "them with an `Idempotency-Key`")):
        run = load.post_singly(server, days, seconds, keyed=keyed)
        cpu = f"; {run.server_cpu_ms:.1f} ms of the server's CPU each" if run.server_cpu_ms else ""
        yield Verdict(
            f"{CLIENTS} clients posting {how} reach {LEAST_POSTS_PER_S} a second",
            f"{run.per_s:.0f} a second{cpu}",
            run.per_s >= LEAST_POSTS_PER_S,
        )
        yield Verdict(
            f"… with p95 under {MOST_P95_S} s", f"{run.p95_s:.2f} s", run.p95_s < MOST_P95_S
        )
        faults = f"{run.errors} errors, {run.lost} lost"
        yield Verdict("… with no error and nothing lost", faults, not (run.errors or run.lost))


def method(server: Service, seconds: float) -> str:
    return (
        f"From `python -m benchmarks.service`, on {os.cpu_count()} cores ({platform.machine()}, "
        f"{platform.system()}) that the clients, one server process (Python "
        f"{platform.python_version()}) and Postgres {server.postgres} share over loopback. "
        f"Postgres flushes every commit. The network has {RETAILERS:,} retailers, and each row a "
        f"delivery and a pickup. Uploads are CSV, of each size in turn. A day is read whole, in "
        f"pages of 1,000. Each order line is an order of its own, with a firm, a product and two "
        f"units. Posting comes last, for {seconds:g} s each way, and every acknowledged "
        "figure is read back."
    )


def write(report: str) -> None:
    page = PAGE.read_text() if PAGE.exists() else "# Performance\n"
    if START not in page and END not in page:
        page = f"{page.rstrip()}\n\n## The service under load\n\n{START}\n{END}\n"
    before, start, rest = page.partition(START)
    _, end, after = rest.partition(END)
    if not (start and end):
        raise SystemExit(f"{PAGE} needs {START} and then {END}.")
    PAGE.write_text(f"{before}{START}\n\n{report}\n\n{END}{after}")


def main() -> int:
    parser = argparse.ArgumentParser("python -m benchmarks.service", description=__doc__)
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--quick", action="store_true", help="a short run, with fewer rows stored")
    size.add_argument("--write", action="store_true", help="put the table in docs/performance.md")
    arguments = parser.parse_args()
    seconds, large_uploads = (3, 1) if arguments.quick else (POSTING_S, 10)
    verdicts, days = [], load.new_days()
    with service() as server:
        load.put_network(server)
        head = [method(server, seconds), "", "| Target | Measured | Verdict |", "|---|---|---|"]
        print(*head, sep="\n", flush=True)
        stored = storing(server, days, large_uploads)
        for part in (stored, ordering(server), posting(server, days, seconds)):
            for verdict in part:
                print(verdict, flush=True)
                verdicts.append(verdict)
    if arguments.write:
        write("\n".join([*head, *map(str, verdicts)]))
    return int(any(verdict.met is False for verdict in verdicts))


if __name__ == "__main__":
    sys.exit(main())
