"""Print a finished study's results as Markdown: `python -m benchmarks.study FOLDER [--write]`."""

import argparse
from collections.abc import Iterable, Sequence
from pathlib import Path

from hubroute.analysis.study import claims, report, tables
from hubroute.analysis.study.design import design
from hubroute.analysis.study.journal import JOURNAL, Journal
from hubroute.analysis.study.results import Results
from hubroute.domain.errors import InputError
from hubroute.exports.study_parts import Cell, Table

PAGE = Path(__file__).parents[2] / "docs" / "study.md"
START, END = "<!-- study: start -->", "<!-- study: end -->"


def markdown(journal: Journal) -> str:
    results = Results(journal.design, journal.runs)
    verdicts = [
        [claim.text, claim.rule, claim.measured, f"**{claim.verdict}**"]
        for claim in claims.judge(results)
    ]
    blocks = [
        report.setting(journal),
        _rows(["Claim", "Rule", "Measured", "Verdict"], verdicts),
        claims.RULES,
        "In the tables, the paper's own figures are in brackets. " + _escaped(tables.MARKS),
        *map(
            _table,
            (
                tables.sizes(results),
                tables.gaps(results),
                tables.seconds(results),
                tables.changes(results, "total_cost", "Total cost", amounts=False),
                tables.changes(results, "co2_kg", "CO2", amounts=False),
            ),
        ),
    ]
    return "\n\n".join(blocks) + "\n"


def spliced(page: str, results: str) -> str:
    before, start, rest = page.partition(START)
    _, end, after = rest.partition(END)
    if not (start and end):
        raise ValueError(f"The page needs {START} and then {END}.")
    return f"{before}{START}\n\n{results}\n{END}{after}"


def _table(table: Table) -> str:
    return f"### {table.title}\n\n" + _rows(table.heads, (map(_cell, row) for row in table.rows))


def _cell(cell: Cell) -> str:
    return _escaped(cell.text) + (f" ({cell.paper})" if cell.paper else "")


def _escaped(text: str) -> str:
    return text.replace("*", "\\*")


def _rows(heads: Sequence[str], rows: Iterable[Iterable[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [heads, ["---"] * len(heads), *rows])


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.study", description=__doc__)
    parser.add_argument("folder", type=Path, help="what `hubroute study --out` wrote")
    parser.add_argument("--write", action="store_true", help=f"put the results in {PAGE.name}")
    asked = parser.parse_args(arguments)
    if not (asked.folder / JOURNAL).is_file():
        parser.error(f"{asked.folder} holds no study.")
    try:
        journal = Journal(asked.folder)
    except InputError as error:
        parser.error(str(error))
    if missing := set(journal.design.trials()) - {run.trial for run in journal.runs}:
        parser.error(f"The study still lacks {len(missing)} of its runs. Resume it first.")
    if asked.write and journal.design.scenarios != design().scenarios:
        parser.error("The docs take the full study, not a quick one.")
    results = markdown(journal)
    print(results)
    if asked.write:
        PAGE.write_text(spliced(PAGE.read_text(encoding="utf-8"), results), encoding="utf-8")


if __name__ == "__main__":
    main()
