"""The work of each kind of analysis. A new kind is one line here, and a name in analyses.py."""

from collections.abc import Callable

from hubroute.server.insights.service import comparisons, frontiers, scenarios
from hubroute.server.insights.service.analysis_job import Outcome, Task

ANALYSES: dict[str, Callable[[Task], Outcome]] = {
    "compare": comparisons.run,
    "frontier": frontiers.run,
    "scenario": scenarios.run_scenario,
}
