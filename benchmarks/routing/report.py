"""The results as Markdown, and their place in the docs."""

import os
import platform
from importlib import metadata
from pathlib import Path

from benchmarks.routing.bench import Section
from benchmarks.routing.targets import Verdict

START, END = "<!-- {} benchmark: start -->", "<!-- {} benchmark: end -->"
PACKAGES = ("hubroute", "numba", "highspy", "pyomo", "pyvrp", "ortools", "hygese")
OUTCOMES = {True: "met", False: "**missed**", None: "not measured"}


def markdown(sections: list[Section], preface: str, image: str | None = None) -> str:
    """Every verdict and every table, for the terminal."""
    verdicts = [verdict for section in sections for verdict in section.verdicts]
    blocks = [preface, _verdict_table(verdicts), *_plot(image)]
    for section in sections:
        if tables := [_table(table) for table in section.tables if len(table) > 1]:
            blocks += [f"### {section.title}", *tables, *section.notes]
    return "\n\n".join(blocks) + "\n"


def summary(sections: list[Section], preface: str, image: str | None) -> str:
    """The part for the docs: the published tables, the plot and the verdicts."""
    blocks, verdicts = [preface], list[Verdict]()
    for section in sections:
        if section.published:
            blocks += [f"### {section.title}", _table(section.tables[0])]
        verdicts += section.verdicts
    blocks += _plot(image)
    if verdicts:
        blocks += ["### Targets", _verdict_table(verdicts)]
    return "\n\n".join(blocks) + "\n"


def _verdict_table(verdicts: list[Verdict]) -> str:
    rows = [[verdict.target, verdict.figure, OUTCOMES[verdict.met]] for verdict in verdicts]
    return _table([["Target", "Measured", "Verdict"], *rows])


def _plot(image: str | None) -> list[str]:
    caption = "Each solver's mean gap against the share of its time used"
    return [f"![{caption}]({image})"] if image else []


def _table(rows: list[list[str]]) -> str:
    header, *body = ([cell.replace("|", "\\|") for cell in row] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *body])


def setting(seeds: int, jobs: int, with_ortools: bool) -> str:
    memory_gib = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    installed = {package.name.lower(): package.version for package in metadata.distributions()}
    versions = ", ".join(f"{name} {installed[name]}" for name in PACKAGES if name in installed)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    once = "; OR-Tools' search takes no seed, so it ran once on each day" * with_ortools
    return (
        f"Measured on {_processor()} ({cores} cores, {memory_gib:.0f} GiB, {platform.system()})"
        f" with Python {platform.python_version()}, {versions}. Figures are means over {seeds}"
        f" seed{'s' * (seeds > 1)}{once}."
        f" Each run had one thread unless stated, and such runs went {jobs} at a time."
        " Compiling and imports came beforehand. hubroute's time includes building its matrices"
        " and models; the peers' time starts with their models built."
    )


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    for line in info.read_text().splitlines() if info.exists() else []:
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


def spliced(page: str, report: str, part: str = "routing") -> str:
    """The page with the report between its markers, which are added at the end if it has none."""
    first, last = START.format(part), END.format(part)
    if first not in page and last not in page:
        page = f"{page.rstrip()}\n\n{first}\n{last}\n".lstrip()
    before, start, rest = page.partition(first)
    _, end, after = rest.partition(last)
    if not (start and end):
        raise ValueError(f"The page needs {first} and then {last}.")
    return f"{before}{first}\n\n{report}\n{last}{after}"
