"""The routing benchmark publishes a summary, and prints the rest."""

from pathlib import Path

import pytest

from benchmarks.routing import report, suites_quality
from benchmarks.routing.bench import Bench, MissingRuns
from benchmarks.routing.runs import Result


@pytest.fixture
def sections(monkeypatch):
    """`sections(cost)` are two suites' results, where hubroute pays `cost` and each peer 102."""
    monkeypatch.setattr(suites_quality, "_public_limit_s", lambda folder, name: 1)

    def run(suite, cost):
        results = {}
        bench = Bench(Path(), results)
        bench.best_known = {"x/first": 100, "x/second": 100}
        with pytest.raises(MissingRuns) as missing:
            suite(bench)
        for each in missing.value.runs:
            results[each] = Result(1, cost if each.solver == "hubroute" else 102)
        return suite(bench)

    return lambda cost: [run(suite, cost) for suite in (suites_quality.public, suites_quality.bulk)]


def test_the_docs_get_families_and_targets_and_the_terminal_every_day(sections):
    results = sections(101)
    short, full = report.summary(results, "Setting.", "plot.svg"), report.markdown(results, "")
    assert short.startswith("Setting.")
    assert "(plot.svg)" in short
    assert "| 1.000% against 2.000% |" in short
    for line in ("| x | 2 | 1.00% | 2.00% | 2.00% |", "no dearer than OR-Tools | -0.98% at worst"):
        assert (short.count(line), full.count(line)) == (1, 1)
    for detail in ("| x/first |", "| bulk-100 |", "A peer's mean leaves out"):
        assert (detail in short, detail in full) == (False, True)


def test_every_missed_target_is_published(sections):
    results = sections(103)
    for text in (report.summary(results, "", None), report.markdown(results, "")):
        assert text.count("**missed**") == 4  # against PyVRP twice, HGS-CVRP and OR-Tools
