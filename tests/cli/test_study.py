import csv
import re
import subprocess
import sys

from hubroute.analysis.study.design import design

# The limit is too short for good plans, so the report must also cope with none.
COMMAND = [sys.executable, "-m", "hubroute", "study", "--quick", "--time-limit", "0.005", "--out"]


def test_a_killed_study_resumes_and_writes_each_run_once(tmp_path):
    with subprocess.Popen([*COMMAND, tmp_path], stderr=subprocess.PIPE, text=True) as killed:
        next(line for line in killed.stderr if line.startswith("3/170 "))
        killed.kill()
        killed.stderr.read()  # ends only when its workers have gone too
    kept = (tmp_path / "journal.jsonl").read_text().rpartition("\n")[0]

    done = subprocess.run([*COMMAND, tmp_path], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert f"Resuming: {len(kept.splitlines()) - 1} of 170 runs are done." in done.stderr
    assert (tmp_path / "journal.jsonl").read_text().startswith(kept)
    rows = list(csv.DictReader((tmp_path / "runs.csv").read_text().splitlines()))
    assert all("time ran out" in row["reason"] for row in rows if row["method"] == "paper-mip")
    made = [(row["scenario"], row["network"], row["method"], int(row["seed"])) for row in rows]
    assert sorted(made) == sorted(design(quick=True).trials())
    assert len((tmp_path / "summary.csv").read_text().splitlines()) == 1 + 5 * 2 * 7

    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for part in ("Table 3", "Table 5", "Table 6", *(f"Figure {n}" for n in range(6, 10))):
        assert re.search(f"<h2>[^<]*{part}", page)
    assert page.count('class="chart"') == 11
    assert not re.search(r'(src|href)="(?!#|data:)', page)


def test_a_file_in_place_of_the_folder_is_refused(tmp_path):
    (tmp_path / "x").write_text("mine")
    done = subprocess.run([*COMMAND, tmp_path / "x"], capture_output=True, text=True)
    assert (done.returncode, done.stderr[-21:]) == (2, " it is not a folder.\n")
