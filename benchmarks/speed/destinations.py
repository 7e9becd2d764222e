"""Whole runs of a destination choice, against NumPy's time to draw a uniform for each unit and zone."""

import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from speed_support import table_head, table_row
from whole_commands import ROUNDS, median_and_range, watch_command

import abm_engine as abm
from abm_engine.model.zonal import Zones
from abm_engine.zones.omx import write_omx

VARIABLES = """
variables:
  home: {type: zone}
  income: {type: continuous}
  jobs: {type: continuous, by: zone}
  shops: {type: continuous, by: zone}
  miles: {type: continuous, by: zone_pair}
  car_minutes: {type: continuous, by: zone_pair}
  bus_minutes: {type: continuous, by: zone_pair}
  fare: {type: continuous, by: zone_pair}
outcomes:
  place:
    kind: destination
    size: {"jobs[place]": 1, "shops[place]": 2.5}
    utility:
      log(1 + miles[home, place]): -0.9
"""
# The coefficients are made up.
MODELS = {
    "shared by origin": VARIABLES + "      miles[home, place]: -0.08\n",
    "four-mode logsum for each unit": VARIABLES
    + """      logsum(mode): 0.6
  mode:
    kind: logit
    alternatives:
      car: {utility: {"car_minutes[home, place]": -0.03, "20 * miles[home, place] / income": -0.1}}
      bus:
        available: not missing(bus_minutes[home, place])
        utility: {constant: -1, "bus_minutes[home, place]": -0.02, "fare[home, place] / income": -0.1}
      bike: {available: "miles[home, place] < 15", utility: {constant: -2, "miles[home, place]": -0.3}}
      walk: {available: "miles[home, place] < 4", utility: {"miles[home, place]": -1.1, log(income): -0.1}}
""",
}
RUN = """
draws: 1
keep_draws: 1
zones: {file: zones.csv, id: zone}
skims: {files: [skims.omx]}
tables: {persons: {file: persons.parquet, id: id}}
steps: [{model: model.yaml, table: persons}]
"""
CASES = [(1454, 500_000, 0), (1454, 200_000, 1), (5000, 500_000, 0), (5000, 100_000, 1)]


def write_region(folder: Path, zones: int, persons: int) -> None:
    """A made-up region, whose persons stand in no order."""
    rng = np.random.default_rng(1)
    ids, points = np.arange(zones) * 3 + 1, rng.normal(0, 15, (zones, 2))
    miles = (np.hypot(*(points[:, None] - points).T) + 0.3).round(2).astype(np.float32)
    bus = np.where(rng.random(miles.shape) < 0.85, (12 + 3 * miles).round(1), np.nan).astype(np.float32)
    skims = {
        "miles": miles,
        "car_minutes": (3 + 1.5 * miles).round(1),
        "bus_minutes": bus,
        "fare": (150 + 3 * bus).round(),
    }
    write_omx(folder / "skims.omx", skims.items(), Zones(list(ids.astype(str)), "zones"), "zone")
    sizes = {name: rng.lognormal(6, 1, zones).round() for name in ("jobs", "shops")}
    pd.DataFrame({"zone": ids, **sizes}).to_csv(folder / "zones.csv", index=False)
    people = {
        "id": np.arange(persons),
        "home": rng.choice(ids, persons),
        "income": rng.lognormal(4, 0.6, persons),
    }
    pd.DataFrame(people).to_parquet(folder / "persons.parquet")
    (folder / "run.yaml").write_text(RUN, encoding="utf-8")


def numpy_seconds(cells: int) -> float:
    """For that many uniforms, drawn into an array that stays in the cache. A twentieth are really drawn."""
    rng, out, calls = np.random.default_rng(0), np.empty(1 << 16), max(1, cells // (20 << 16))
    start = time.process_time()
    for _ in range(calls):
        rng.random(out=out)
    return (time.process_time() - start) * cells / (calls * out.size)


def measure(scratch: Path, cases: list[tuple[int, int, int]] = CASES) -> None:
    table_head("zones", "units", "utilities", "run, s", "NumPy, s", "ratio (range)", "peak MiB")
    for zones, persons, position in cases:
        name, text = list(MODELS.items())[position]
        with tempfile.TemporaryDirectory(dir=scratch) as temporary:
            folder = Path(temporary)
            write_region(folder, zones, persons)
            (folder / "model.yaml").write_text(text, encoding="utf-8")
            command = ["run", folder / "run.yaml", "-o", folder / "out", "--workers", 1]
            peak, times = watch_command(*command, disk=folder, pause=0.02).peak_mib, []
            for _ in range(ROUNDS):
                start = time.process_time()
                abm.run(folder / "run.yaml", folder / "out", workers=1, overwrite=True)
                times.append((time.process_time() - start, numpy_seconds(zones * persons)))
        spread = median_and_range([ours / theirs for ours, theirs in times])
        ours, theirs = np.median(times, axis=0)
        table_row(f"{zones:,}", f"{persons:,}", name, f"{ours:.1f}", f"{theirs:.1f}", spread, f"{peak:,.0f}")
