"""Every forecast benchmark: python benchmarks/speed/run_all.py [PART ...]

Run it on a quiet machine. Each figure is a ratio of two things measured in the same run.
"""

import argparse
import importlib
import os
import platform
import tempfile
from pathlib import Path

PARTS = (
    "against_numpy", "against_peers", "unequal_alpha", "destinations", "whole_day", "hours", "pairing",
    "scaling", "against_format_1", "sorting", "lost_worker", "cold_start",
)  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; left out, all")
    parts = parser.parse_args().parts or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"unknown part: {unknown.pop()}")
    for name in ("OMP", "OPENBLAS", "MKL", "NUMBA"):
        os.environ[f"{name}_NUM_THREADS"] = "1"
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for part in parts:
        module = importlib.import_module(part)
        print(f"\n## {module.__doc__.splitlines()[0]}\n", flush=True)
        with tempfile.TemporaryDirectory(prefix="abm-benchmark-") as folder:
            module.measure(Path(folder))


if __name__ == "__main__":
    main()
