"""Check that the pinned dependencies have wheels on every platform. It installs nothing.

Run it with `make platforms`. It fails if a pair that should resolve does not.
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parents[1]
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
# By uv's name for each platform: the Pythons on which it should resolve.
PLATFORMS = {
    "x86_64-manylinux_2_28": PYTHONS,
    "aarch64-manylinux_2_28": PYTHONS,
    "aarch64-apple-darwin": PYTHONS,
    "x86_64-apple-darwin": PYTHONS[:3],
    "x86_64-pc-windows-msvc": PYTHONS,
    "aarch64-pc-windows-msvc": PYTHONS[1:],
}


def refusal(uv: str, platform: str, python: str) -> str:
    """What the resolver says against this pair, or nothing."""
    command = [uv, "pip", "compile", "pyproject.toml", "--constraints", "constraints.txt"]
    command += ["--python-platform", platform, "--python-version", python]
    command += ["--only-binary", ":all:", "--quiet"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    return " ".join(done.stderr.split()) or "uv failed." if done.returncode else ""


def main(uv: str) -> int:
    pairs = [(platform, python) for platform in PLATFORMS for python in PYTHONS]
    failed = False
    with ThreadPoolExecutor(4) as pool:
        refusals = pool.map(lambda pair: refusal(uv, *pair), pairs)
        for (platform, python), why in zip(pairs, refusals, strict=True):
            expected = python in PLATFORMS[platform]
            failed |= expected and bool(why)
            verdict = "resolves" if not why else "FAILS" if expected else "not supported"
            print(f"{platform:24} {python}  {verdict}  {why[:220]}".rstrip(), flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(str(Path(sys.argv[1]).absolute())))
