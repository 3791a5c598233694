import csv
import json
import os
import re
import signal
import subprocess
import sys

import pytest

from hubroute.analysis.study.design import design
from hubroute.cli.study import RESUME

# The limit is too short for good plans, so the report must also cope with none.
COMMAND = [sys.executable, "-m", "hubroute", "study", "--quick", "--time-limit", "0.005", "--out"]


@pytest.mark.slow
def test_a_killed_study_resumes_and_writes_each_run_once(tmp_path):
    with subprocess.Popen([*COMMAND, tmp_path], stderr=subprocess.PIPE, text=True) as killed:
        next(line for line in killed.stderr if line.startswith("3/170 "))
        killed.kill()
        killed.stderr.read()  # ends only when its workers have gone too
    kept = (tmp_path / "journal.jsonl").read_text().rpartition("\n")[0]

    done = subprocess.run([*COMMAND, tmp_path, "--json"], capture_output=True, text=True)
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

    result = json.loads(done.stdout)
    assert result["files"] == [
        str(tmp_path / name) for name in ("runs.csv", "summary.csv", "report.html")
    ]
    unfinished = result["claims"][1]
    assert "within 0.005 s" in unfinished.pop("rule")
    assert unfinished == {
        "text": "The MIP cannot finish large days.",
        "measured": "2 of 2",
        "verdict": "holds",
    }


def test_a_file_in_place_of_the_folder_is_refused(tmp_path):
    (tmp_path / "x").write_text("mine")
    done = subprocess.run([*COMMAND, tmp_path / "x"], capture_output=True, text=True)
    assert (done.returncode, done.stderr[-21:]) == (2, " it is not a folder.\n")


def test_ctrl_c_is_for_the_command_and_never_for_a_worker_that_is_starting(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import signal, sys\n"
        "if '--multiprocessing-fork' in sys.orig_argv: signal.raise_signal(signal.SIGINT)\n"
        "else: signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    )
    with subprocess.Popen(
        [*COMMAND, tmp_path / "study"],
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as study:
        _, first = study.stderr.readline(), study.stderr.readline()
        os.killpg(study.pid, signal.SIGINT)
        rest = study.stderr.read()
    assert first.startswith("1/170 "), first + rest
    assert study.returncode == 130
    assert [line for line in rest.splitlines() if "/170 " not in line] == [f"Stopped. {RESUME}"]
