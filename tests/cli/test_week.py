import json

from tests.check_week import check_week
from tests.cli.test_planning import run  # noqa: F401
from tests.solvers.known_days import DATA

FILE = DATA / "cases" / "weeks" / "carbon-price-picks-rail.json"
WEEK = json.loads(FILE.read_bytes())


def test_a_week_is_printed_and_saved_whole_and_by_day(run, tmp_path):  # noqa: F811
    outs = ["--out", tmp_path / "week.json", "--out", tmp_path / "routes.csv"]
    code, out, _ = run("week", FILE, "--json", *outs)
    result = json.loads(out)
    assert (code, result["status"], check_week(WEEK, result)[0]) == (0, "optimal", [])
    assert json.loads((tmp_path / "week.json").read_bytes()) == result
    saved = sorted(file.name for file in tmp_path.glob("*.csv"))
    assert saved == [f"routes-{day['date']}.csv" for day in result["days"]]


def test_the_summary_names_the_lane_that_is_used(run):  # noqa: F811
    code, out, _ = run("week", FILE)
    assert (code, "rail" in out) == (0, True)


def test_a_day_is_refused_as_a_week(run):  # noqa: F811
    code, _, err = run("week", DATA / "thailand" / "paper-01.json")
    assert (code, "period" in err) == (2, True)
