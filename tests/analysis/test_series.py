import pytest

from hubroute.analysis.compare import compare
from hubroute.analysis.frontier import frontier
from hubroute.analysis.what_if import what_if
from hubroute.domain.scenario import apply_changes
from hubroute.formats.problem import problem_from_json
from hubroute.solvers import anneal
from hubroute.solvers import solve as solver
from tests.analysis.test_compare import PASSING


def unchanged(day, **options):
    return what_if(apply_changes(day, []), **options)


class ClockStarted(Exception):
    pass


@pytest.mark.parametrize("method", ["auto", "mip", "sa"])
@pytest.mark.parametrize("analyse", [compare, frontier, unchanged])
def test_the_annealer_is_loaded_before_the_first_solves_clock_starts(monkeypatch, analyse, method):
    loads, load = [], anneal.ensure_compiled

    def solve(*_, **__):
        raise ClockStarted

    monkeypatch.setattr(anneal, "ensure_compiled", lambda *how: loads.append(1) or load(*how))
    monkeypatch.setattr(solver, "solve", solve)
    with pytest.raises(ClockStarted):
        analyse(problem_from_json(PASSING), method=method, time_limit_s=1)
    assert loads == [1]
