"""How the suite runs. With HUBROUTE_TEST_STRICT=1, as in CI, a skipped test fails instead."""

import gc
import os

import pytest

pytest_plugins = ["tests.browser", "tests.roads.fixtures"]


def _strict(report):
    if os.environ.get("HUBROUTE_TEST_STRICT") == "1" and report.skipped:
        report.outcome = "failed"
        report.longrepr = f"Nothing may be skipped here: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _strict((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _strict((yield))


def pytest_collection_modifyitems(items):
    """Slow tests go first, so that no worker ends on one while the other is idle."""
    items.sort(key=lambda item: item.get_closest_marker("slow") is None)


def pytest_collection_finish():
    """As the server does: full garbage collections would keep walking every loaded module."""
    gc.freeze()
    gc.set_threshold(20_000)
