import json

import pytest

from tests.check_plan import check
from tests.cli.test_planning import run  # noqa: F401
from tests.solvers.known_days import DATA, OPTIMA, document

DAY = DATA / "thailand" / "paper-01.json"


def test_compare_proves_the_three_optima_and_saves_a_file_for_each(run, tmp_path):  # noqa: F811
    outs = ["--out", tmp_path / "day.json", "--out", tmp_path / "day.problem.json"]
    code, out, _ = run("compare", DAY, "--time-limit", 250, "--json", *outs)
    plans = json.loads(out)
    assert code == 0 and list(plans) == ["open", "balanced", "closed"]
    assert json.loads((tmp_path / "day.json").read_bytes()) == plans
    for rule, plan in plans.items():
        solved = json.loads((tmp_path / f"day-{rule}.problem.json").read_bytes())
        assert solved["settings"]["network"] == rule
        assert check(document("thailand/paper-01", network=rule), plan)[0] == []
        assert plan["status"] == "optimal"
        assert plan["totals"]["total_cost"] == pytest.approx(OPTIMA["paper-01", rule], abs=0.001)
    assert plans["closed"]["empty_return"]["runs"] == [] != plans["open"]["empty_return"]["runs"]


def test_frontier_prints_a_list_of_plans_with_the_price_of_each_step(run):  # noqa: F811
    code, out, _ = run("frontier", DAY, "--iterations", 2000, "--json")
    cheapest, cleaner, *_ = plans = json.loads(out)
    assert code == 0 and all(check(document("thailand/paper-01"), p)[0] == [] for p in plans)
    cost, co2_kg = (cleaner["totals"][n] - cheapest["totals"][n] for n in ("total_cost", "co2_kg"))
    assert cheapest["step"] is None
    assert cleaner["step"]["price_per_tonne"] == pytest.approx(cost / -co2_kg * 1000)


@pytest.mark.parametrize(
    ("command", "words"), [("compare", "empty km"), ("frontier", "EUR a tonne")]
)
def test_the_summary_ends_with_the_answer(run, command, words):  # noqa: F811
    code, out, _ = run(command, DAY, "--iterations", 2000)
    assert code == 0 and words in " ".join(out.split("\n\n")[-1].split())


def test_a_comparison_shows_what_every_rule_leaves_unserved(run, tmp_path):  # noqa: F811
    day = document("thailand/paper-01")
    day["retailers"].append({"id": "huge", "lat": 18, "lon": 99, "delivery": 999.5})
    (file := tmp_path / "day.json").write_text(json.dumps(day))
    _, out, _ = run("compare", file, "--iterations", 2000)
    assert "Unserved, t 999.5 999.5 999.5" in " ".join(out.split())


def test_bad_options_are_refused_before_any_search(run, tmp_path):  # noqa: F811
    table = tmp_path / "shops-open.csv"
    table.write_text("id,lat,lon,delivery\nr,18,99,1\n")
    for arguments, words in [
        (("frontier", DAY, "--max-solves", 3), "from 4 to 40"),
        (("compare", DAY, "--out", tmp_path / "day.txt"), "must end in"),
        (("compare", DAY, "--retailers", table, "--out", tmp_path / "shops.csv"), "also an input"),
        (("compare", DAY, "--time-limit", 0), "above 0"),
    ]:
        code, out, err = run(*arguments)
        assert (code, out) == (2, "") and words in err and "1 of" not in err
