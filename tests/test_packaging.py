"""What `make platforms` and `make lowest` check with the network, as far as files can show it."""

import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
PINS = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
INTEL_MAC, ARM_WINDOWS = ("darwin", "x86_64"), ("win32", "ARM64")
OTHERS = [("linux", "x86_64"), ("linux", "aarch64"), ("darwin", "arm64"), ("win32", "AMD64")]


def in_force(lines, platform, python="3.12"):
    environment = dict(zip(("sys_platform", "platform_machine"), platform, strict=True))
    environment |= {"python_version": python, "python_full_version": f"{python}.5"}
    found = [r for r in map(Requirement, lines) if not r.marker or r.marker.evaluate(environment)]
    by_name = {canonicalize_name(each.name): each for each in found}
    assert len(by_name) == len(found), "a package is named twice"
    return by_name


def version(requirement, operator):
    [found] = [each.version for each in requirement.specifier if each.operator == operator]
    return Version(found)


@pytest.mark.parametrize("python", ["3.11", "3.13"])
@pytest.mark.parametrize("platform", [INTEL_MAC, ARM_WINDOWS, *OTHERS], ids="-".join)
def test_each_dependency_has_a_lower_bound_and_one_pin_that_it_allows(platform, python):
    pins = in_force(PINS, platform, python)
    for name, requirement in in_force(PROJECT["dependencies"], platform, python).items():
        assert version(requirement, ">=") <= version(pins[name], "==")
        assert version(pins[name], "==") in requirement.specifier


def test_no_platform_is_asked_for_a_wheel_that_was_never_built():
    assert version(in_force(PINS, INTEL_MAC)["numba"], "==") < Version("0.63")
    assert not in_force(PROJECT["dependencies"], ARM_WINDOWS)["psycopg"].extras
    for platform in [INTEL_MAC, *OTHERS]:
        assert in_force(PROJECT["dependencies"], platform)["psycopg"].extras == {"binary"}


@pytest.mark.parametrize(("name", "too_old"), [("typer", "0.18"), ("python-calamine", "0.3.2")])
def test_versions_that_are_known_to_fail_are_not_allowed(name, too_old):
    assert too_old not in in_force(PROJECT["dependencies"], OTHERS[0])[name].specifier


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_on_windows_make_looks_in_scripts_and_needs_no_touch():
    targets = ["demo", "test", "lint", "osrm", "pins", "platforms", "lowest"]
    command = ["make", "--dry-run", "--always-make", "OS=Windows_NT", *targets]
    lines = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    assert any(line.startswith(".venv/Scripts/hubroute serve") for line in lines)
    assert not [line for line in lines if "/bin/" in line or line.startswith("touch")]
