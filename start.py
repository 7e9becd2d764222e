"""Set up this checkout in .venv, if that is not done yet, and run something in it.

python start.py demo      any `abm` command, with its arguments
python start.py test      the tests; further arguments go to pytest
python start.py lint      ruff on all the code, and mypy on the source
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def call(*command: object, folder: Path = ROOT) -> None:
    if code := subprocess.call([str(part) for part in command], cwd=folder):
        sys.exit(code)


def set_up(with_tools: bool) -> None:
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()[:16]
    plain, full = HOME / f"ready-{digest}", HOME / f"ready-{digest}-dev"
    if full.exists() or (plain.exists() and not with_tools):
        return
    print("Installing into .venv, which takes a minute or two the first time.", file=sys.stderr)
    if not PYTHON.exists():
        call(sys.executable, "-m", "venv", HOME)
    if subprocess.call(
        [PYTHON, "-m", "pip", "--version"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ):
        call(PYTHON, "-m", "ensurepip")  # other tools make environments without pip
    call(PYTHON, "-m", "pip", "install", "--quiet", "--editable", ".[dev]" if with_tools else ".")
    (full if with_tools else plain).touch()


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("abm-engine needs Python 3.11 or later.")
    first, *rest = sys.argv[1:] or ["--help"]
    set_up(with_tools=first in ("test", "lint"))
    if first == "test":
        call(PYTHON, "-m", "pytest", "--numprocesses", min(os.cpu_count() or 1, 4), *rest)
    elif first == "lint":
        call(PYTHON, "-m", "ruff", "check", ".")
        call(PYTHON, "-m", "ruff", "format", "--check", ".")
        call(PYTHON, "-m", "mypy")
    else:
        call(PYTHON, "-m", "abm_engine", first, *rest, folder=Path.cwd())


if __name__ == "__main__":
    main()
