"""Imports run against the flow of data, and the public names are few and fixed."""

import ast
import importlib.util
import subprocess
import sys
from pathlib import Path

import abm_engine as abm

PACKAGE = Path(abm.__file__).parent
BELOW = {"kernels": set(), "model": {"kernels"}, "tables": {"kernels", "model"}}
BELOW["forecast"] = BELOW["estimation"] = {"tables", *BELOW["tables"]}
BELOW["formats"] = BELOW["report"] = {"forecast", "estimation", *BELOW["forecast"]}
BELOW["api"] = {"formats", "report", *BELOW["report"]}
BELOW["cli"] = {"api", *BELOW["api"]}


def test_each_layer_imports_only_those_below_it():
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE.parent).parts
        if parts[1].startswith("__"):
            continue
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                target = importlib.util.resolve_name(
                    "." * node.level + (node.module or ""), ".".join(parts[:-1])
                )
                layer = [*target.split("."), ""][1]
                assert layer not in BELOW or layer in {parts[1], *BELOW.get(parts[1], ())}, (
                    f"{path} imports {target}"
                )


def test_the_public_names():
    functions = (
        "allocate assess calibrate check elasticities estimate explain likelihood_ratio load_model mvncd run"
    )
    assert sorted(dir(abm)) == sorted(["InputError", "Model", "Results", "__version__", *functions.split()])
    assert all(getattr(abm, name).__doc__ for name in functions.split())


def test_help_loads_nothing_heavy():
    probe = "import sys, abm_engine.cli.main; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", probe], cwd=PACKAGE.parent, capture_output=True, text=True, check=True
    )
    assert not {"numba", "numpy", "pandas", "pyarrow", "pydantic", "scipy"} & set(loaded.stdout.split())
