"""Lint the pages' JavaScript with Deno, which pip installs. Exits with 1 on any fault.

    python scripts/lint_js.py [FOLDER]

`deno lint` knows no browser globals and follows no imports. So undefined names and bad imports
come from TypeScript's checker, whose findings about types are ignored: the scripts declare none.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from deno import find_deno_bin

SCRIPTS = Path(__file__).parents[1] / "frontend" / "static" / "js"
GLOBALS = "declare const L: any; // Leaflet\n"
CONFIG = {
    "compilerOptions": {
        "checkJs": True,
        "strict": False,
        "lib": ["dom", "esnext"],
        "types": ["./globals.d.ts"],
    },
    "lock": False,
}
# TypeScript's codes.
UNDEFINED_NAME = {2304, 2552, 2580, 2581, 2591, 2592, 2662, 2663, 18004}
BAD_IMPORT = {1192, 2305, 2307, 2459, 2460, 2613, 2614, 2724}


def faults(folder: Path) -> list[str]:
    files = [str(file.resolve()) for file in sorted(folder.rglob("*.js"))]
    if not files:
        return [f"There are no scripts in {folder}."]
    with tempfile.TemporaryDirectory() as home:
        Path(home, "deno.json").write_text(json.dumps(CONFIG))
        Path(home, "globals.d.ts").write_text(GLOBALS)
        linted = _deno(home, "lint", *files)
        checked = _deno(home, "check", "--no-remote", "--no-npm", *files)
    findings = re.findall(r"^(TS(\d+) .*?)\n\n", checked, re.M | re.S)
    found = [text for text, code in findings if int(code) in UNDEFINED_NAME | BAD_IMPORT]
    # With no findings, the checker itself failed.
    return list(filter(None, [linted, *(found if findings else [checked])]))


def _deno(home: str, *arguments: str) -> str:
    """What it printed if it failed, or else nothing."""
    env = os.environ | {"DENO_DIR": home, "DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1"}
    command = [find_deno_bin(), *arguments]
    done = subprocess.run(command, cwd=home, env=env, capture_output=True, encoding="utf-8")
    return f"{done.stdout}{done.stderr}\n" if done.returncode else ""


if __name__ == "__main__":
    found = faults(Path(sys.argv[1]) if sys.argv[1:] else SCRIPTS)
    print("\n\n".join(found) or "The JavaScript has no faults.")
    sys.exit(1 if found else 0)
