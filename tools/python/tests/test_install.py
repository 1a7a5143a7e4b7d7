import os
import subprocess
import sys
from pathlib import Path

import pytest

import backend

PACKAGE = Path(__file__).resolve().parents[1]
CHECKOUT = PACKAGE.parents[1]
PROGRAM = """
import bctsat, importlib.metadata
print("bctsat", importlib.metadata.version("bctsat"), bctsat.table([7, -3], [[1, 1]], forbidden=True).clauses)
"""


def install(scratch: Path, *what: str | Path) -> Path:
    """Into a new environment, whose Python it returns."""
    python = scratch / "environment" / "bin" / "python"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", python.parents[1]], check=True)
    subprocess.run([sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-index", *what], check=True)
    return python


def run(python: Path, *words: str, **variables: str) -> subprocess.CompletedProcess[str]:
    environment = {name: value for name, value in os.environ.items() if name not in ("BCTSAT", "PYTHONPATH")}
    return subprocess.run(
        [python, *words], cwd=python.parent, env=environment | variables, text=True, capture_output=True, check=False
    )


def assert_runs(python: Path) -> None:
    version = run(python, "-m", "bctsat", "--version").stdout.strip()
    assert run(python, "-c", PROGRAM).stdout == f"{version} [[-7, 3]]\n"


def test_a_wheel_needs_only_java(tmp_path: Path) -> None:
    python = install(tmp_path, tmp_path / backend.build_wheel(str(tmp_path)))
    assert_runs(python)
    assert "needs Java 17" in run(python, "-c", PROGRAM, JAVA_HOME=str(tmp_path)).stderr


def test_pip_installs_an_sdist(tmp_path: Path) -> None:
    assert_runs(install(tmp_path, tmp_path / backend.build_sdist(str(tmp_path))))


@pytest.mark.parametrize("flags", [[], ["--editable"]])
def test_pip_installs_from_the_checkout_and_writes_nothing_there(flags: list[str], tmp_path: Path) -> None:
    def files() -> set[Path]:
        return {path for path in PACKAGE.rglob("*") if "__pycache__" not in path.parts}

    before = files()
    assert_runs(install(tmp_path, *flags, PACKAGE))
    assert files() == before


def test_what_pip_installs_from_the_archive_outlives_it(tmp_path: Path) -> None:
    archive = CHECKOUT / "target" / f"{backend.NAME}.tar.gz"
    if not archive.exists():
        pytest.skip("mvn package has not been run")
    subprocess.run(["tar", "-xzf", archive, "-C", tmp_path], check=True)
    python = install(tmp_path, tmp_path / backend.NAME / "share" / "python")
    (tmp_path / backend.NAME).rename(tmp_path / "gone")
    assert_runs(python)
