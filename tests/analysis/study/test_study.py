"""The study's days, figures, verdicts and journal."""

import json
from dataclasses import replace

import pytest

from hubroute.analysis.study import claims, published, tables
from hubroute.analysis.study.design import RANDOM, SEARCHES, TABLE_2, design
from hubroute.analysis.study.journal import JOURNAL, Journal, opened
from hubroute.analysis.study.results import Results
from hubroute.domain.errors import InputError
from tests.analysis.study.made_up import runs
from tests.solvers.known_days import document


def verdict(words, figures):
    (claim,) = (c for c in claims.judge(Results(design(), runs(figures))) if words in c.text)
    return claim.verdict, claim.measured


def test_the_days_have_the_sizes_and_ranges_of_the_paper():
    days = [json.loads(scenario.path.read_text()) for scenario in (*TABLE_2, *RANDOM)]
    assert days[:10] == [document(f"thailand/paper-{number:02}") for number in range(1, 11)]
    sizes = [(len(d["hubs"]), len(d["retailers"]), d["trucks"][0]["count"]) for d in days[10:]]
    assert sizes == [(3, 6, 2), (4, 12, 5), (3, 8, 3)]
    for day in days:
        assert all(50 <= hub["stock"] <= 100 for hub in day["hubs"])
        assert all(15 <= s[kind] <= 30 for s in day["retailers"] for kind in ("delivery", "pickup"))


def test_the_full_study_runs_each_mip_once_and_each_heuristic_five_times():
    assert len(set(design().trials())) == 13 * 2 * (2 + 5 * 5)
    assert (design().limit_s("paper-mip"), design().limit_s("sa")) == (60, 1)


def test_the_published_figures_give_the_papers_own_summaries():
    gaps = [abs(gap) for (_, method), gap in published.GAP_PERCENT.items() if method == "paper-sa"]
    assert round(sum(gaps) / len(gaps)) == 21
    rises = [place for place, change in published.CO2_CHANGE_PERCENT.items() if change > 0]
    assert rises == [("3", "paper-mip"), ("5", "paper-mip"), ("7", "paper-mip")]


@pytest.mark.parametrize(
    ("losses", "expected"),
    [
        ((), ("holds", "6 of 6")),
        (("2", "4", "6"), ("partly", "3 of 6; exceptions in scenarios 2, 4, 6")),
        (("1", "2", "3", "4"), ("does not hold", "2 of 6; exceptions in scenarios 1, 2, 3, 4")),
    ],
)
def test_a_mip_without_a_plan_loses_however_little_it_costs(losses, expected):
    def figures(trial):
        lost = trial.method == "paper-mip" and trial.scenario in losses
        return {"unserved_t": 9.0, "total_cost": 1.0} if lost else {}

    assert verdict("MIP gives the lowest", figures) == expected


@pytest.mark.parametrize(("falls", "expected"), [(6, "holds"), (5, "partly"), (2, "does not hold")])
def test_most_means_more_than_half(falls, expected):
    def figures(trial):
        cleaner = trial.network == "open" and trial.scenario in map(str, range(1, falls + 1))
        return {"co2_kg": 0.9} if cleaner else {}

    assert verdict("emits less", figures)[0] == expected


@pytest.mark.parametrize(
    ("cost", "best", "near"),
    [
        (99.0, "holds", "holds"),
        (100.0, "not measured", "holds"),
        (130.0, "does not hold", "partly"),
        (150.0, "does not hold", "does not hold"),
    ],
)
def test_annealing_is_judged_by_its_cost_and_a_three_way_tie_is_no_evidence(cost, best, near):
    def figures(trial):
        return {"total_cost": cost} if trial.method == "paper-sa" else {}

    assert verdict("best heuristic", figures)[0] == best
    assert verdict("21%", figures)[0] == near


def test_two_large_days_of_three_make_annealing_the_best_as_in_the_papers_table_3():
    printed = {
        "8": (355.8, 345.0, 352.5),
        "9": (331.0, 340.9, 331.7),
        "10": (1164.4, 1124.4, 1140.7),
    }

    def figures(trial):
        if trial.scenario not in printed or trial.method not in SEARCHES:
            return {}
        return {"total_cost": printed[trial.scenario][SEARCHES.index(trial.method)]}

    assert verdict("best heuristic", figures) == ("holds", "2 of 3; exceptions in scenario 9")


@pytest.mark.parametrize(
    ("failing", "seeds", "expected"),
    [
        (["paper-sa"], [0], "does not hold"),
        (["paper-rls", "paper-insertion"], [0], "holds"),
        (SEARCHES, range(5), "not measured"),
    ],
)
def test_a_low_mean_over_fewer_complete_runs_does_not_win(failing, seeds, expected):
    def figures(trial):
        if trial.method not in failing:
            return {}
        return {"total_cost": 50.0, "unserved_t": 9.0 * (trial.seed in seeds)}

    assert verdict("best heuristic", figures)[0] == expected


def test_a_rule_says_when_the_mip_had_less_time_than_the_papers():
    def warned(limit_s):
        judged = claims.judge(Results(design(time_limit_s=limit_s), runs()))
        return sum("The paper allowed 7,200 s" in claim.rule for claim in judged)

    assert (warned(60), warned(7200)) == (3, 0)


def test_a_cell_leaves_out_partial_plans_and_stands_beside_the_papers_gap():
    def figures(trial):
        if trial.method != "paper-rls":
            return {}
        return {"total_cost": 110.0 + trial.seed} if trial.seed else {"unserved_t": 1.0}

    row = tables.costs(Results(design(), runs(figures)), ["6"]).rows[0]
    assert row[1:3] == [("100.00*", "0.0%", ""), ("112.50†", "+12.5%", "+72.0%")]


def test_a_line_that_a_kill_cut_short_is_dropped(tmp_path):
    first, second, *_ = runs()
    with opened(tmp_path, design()) as journal:
        journal.add(first)
    with journal.path.open("ab") as file:
        file.write(b'{"scenario": "1", ' + b" " * 900)
    with opened(tmp_path, design()) as journal:
        assert journal.runs == [first]
        journal.add(second)
    assert Journal(tmp_path).runs == [first, second]


def test_a_folder_in_use_or_with_other_settings_or_files_is_refused_and_left_alone(tmp_path):
    def refused(asked, words):
        with pytest.raises(InputError, match=words), opened(tmp_path, asked):
            pass

    with opened(tmp_path, design()) as journal:
        refused(design(), "another study is running")
    before = journal.path.read_bytes()
    refused(design(time_limit_s=30), r"--time-limit\), 60 s there and 30 s now")
    refused(design(quick=True), "--quick")
    refused(replace(design(), anneal_s=2.0), "annealer")
    assert journal.path.read_bytes() == before
    journal.path.write_bytes(before.replace(b"hubroute ", b"hubroute 9"))
    refused(design(), "the software")
    journal.path.write_text("[1]\n")
    refused(design(), "damaged")
    (tmp_path / JOURNAL).rename(tmp_path / "report.html")
    refused(design(), "report.html would be overwritten")
