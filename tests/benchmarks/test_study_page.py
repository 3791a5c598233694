import pytest

from benchmarks.study import __main__ as study
from hubroute.analysis.study.design import design
from hubroute.analysis.study.journal import opened
from tests.analysis.study.made_up import runs


def test_only_a_finished_study_goes_between_the_markers(tmp_path, monkeypatch):
    page, written = tmp_path / "study.md", study.PAGE.read_text(encoding="utf-8")
    page.write_text(written + "After.", encoding="utf-8")
    monkeypatch.setattr(study, "PAGE", page)
    *most, last = runs(lambda trial: {"total_cost": 110.0} if trial.method == "paper-sa" else {})
    with opened(tmp_path, design()) as journal:
        for run in most:
            journal.add(run)
        with pytest.raises(SystemExit):
            study.main([str(tmp_path), "--write"])
        journal.add(last)
    for _ in range(2):
        study.main([str(tmp_path), "--write"])
    text = page.read_text(encoding="utf-8")
    assert text.startswith(written.partition(study.START)[0])
    assert text.endswith("After.")
    assert text.count("| 6 | 0.0%\\* | 0.0% (+72.0%) | +10.0% (+51.6%) |") == 1
    assert "| 10.0% over 7 of the 7 | **holds** |" in text
