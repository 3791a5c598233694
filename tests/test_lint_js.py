import subprocess
import sys
from pathlib import Path

LINT = Path(__file__).parents[1] / "scripts" / "lint_js.py"
FAULTY = """
import { absent, present } from "./other.js";
const idle = 1;
document.title = present(absent, misspelt, { shorthand }, L.version);
"""


def lint(folder, script):
    (folder / "other.js").write_text("export const present = (value) => value.anything;\n")
    (folder / "page.js").write_text(script)
    done = subprocess.run([sys.executable, LINT, folder], capture_output=True, text=True)
    assert done.returncode == 1
    return done.stdout


def test_undefined_and_unused_names_and_a_missing_export_fail_the_lint(tmp_path):
    said = lint(tmp_path, FAULTY)
    for fault in ("member 'absent'", "`idle` is never used", "'misspelt'", "'shorthand'"):
        assert fault in said
    assert "'document'" not in said and "'L'" not in said


def test_an_import_of_a_missing_file_fails_the_lint(tmp_path):
    assert "gone.js" in lint(tmp_path, 'import "./gone.js";\n')
