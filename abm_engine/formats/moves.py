"""County inputs for EPA MOVES 5, from a finished run's vehicle miles and starts."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from ..documents import as_float
from ..files import appearing
from ..forecast.folder import MARKER
from ..problems import InputError, suggest
from ..text import read_csv, write_csv

_SOURCE_TYPES = (11, 21, 31, 32, 41, 42, 43, 51, 52, 53, 54, 61, 62)
_WEEKDAY, _WEEKEND = 5, 2


def export_moves(
    results: Path,
    output: Path,
    scenario: str,
    year: int,
    months: Sequence[int],
    expansion: float | None,
    weekend_factor: float | None,
    source_types: Mapping[str, str],
    overwrite: bool,
) -> tuple[pd.DataFrame, float]:
    """Write both tables; return the weekday's miles and starts by source type, and the expansion in them."""
    if not 1990 <= year <= 2060 or not set(months) <= set(range(1, 13)):
        raise InputError("MOVES takes years from 1990 to 2060, and months from 1 to 12")
    for name, factor in (("expansion", expansion), ("weekend factor", weekend_factor)):
        if factor is not None and (as_float(factor) or 0) <= 0:
            raise InputError(f"the {name} should be above 0, not {factor}")
    settings, travel = _read_results(results, scenario)
    mapping = {vehicle: rates["source_type"] for vehicle, rates in settings["rates"].items()}
    for vehicle, source_type in source_types.items():
        if vehicle not in mapping:
            raise InputError(f"--source-type: the run has no vehicle '{vehicle}'{suggest(vehicle, mapping)}")
        mapping[vehicle] = as_float(source_type)
    for vehicle, code in mapping.items():
        if code not in _SOURCE_TYPES:
            raise InputError(
                f"'{vehicle}' should map to a MOVES source type: {', '.join(map(str, _SOURCE_TYPES))}"
            )

    used = settings["expansion"] if expansion is None else expansion
    by_vehicle = travel.pivot(index="vehicle", columns="measure", values="total").loc[
        list(mapping), ["miles", "starts"]
    ]
    codes = pd.Index(list(mapping.values()), name="sourceTypeID").astype(int)
    weekday = by_vehicle.groupby(codes).sum() * used / settings["expansion"]
    if (weekday < 0).any(axis=None):
        raise InputError(f"{results}: some miles or starts are negative, which MOVES refuses")
    days = {_WEEKDAY: 1.0} | ({} if weekend_factor is None else {_WEEKEND: weekend_factor})
    daily = pd.concat({day: weekday * factor for day, factor in days.items()}, names=["dayID"]).reset_index()
    monthly = daily.merge(pd.DataFrame({"yearID": year, "monthID": sorted(set(months))}), how="cross")
    order = ["sourceTypeID", "yearID", "monthID", "dayID"]
    tables = {
        "SourceTypeDayVMT.csv": monthly.rename(columns={"miles": "VMT"})[[*order, "VMT"]].sort_values(order),
        "startsPerDay.csv": daily.rename(columns={"starts": "startsPerDay"})[
            ["dayID", "sourceTypeID", "startsPerDay"]
        ],
    }
    if not overwrite and (existing := [name for name in tables if (output / name).exists()]):
        raise InputError(f"{output / existing[0]}: it exists; add --overwrite, or choose another folder")
    output.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        with appearing(output / name, output) as file:
            write_csv(table, file)
    return weekday, used


def _read_results(results: Path, scenario: str) -> tuple[dict, pd.DataFrame]:
    try:
        record = json.loads((results / "run.json").read_text(encoding="utf-8"))
        if (results / MARKER).exists():
            raise ValueError
        if "emissions" not in record:
            raise InputError(
                f"{results}: its run file has no `emissions` section, which says where the miles are"
            )
        travel = read_csv(results / "emissions.csv", ["scenario", "measure", "vehicle"])
    except InputError:
        raise
    except (OSError, ValueError, TypeError):
        raise InputError(f"{results}: not the output folder of a finished `abm run`") from None
    if scenario not in record["scenarios"]:
        raise InputError(
            f"{results}: it has no scenario '{scenario}'{suggest(scenario, record['scenarios'])}"
        )
    return record["emissions"], travel[travel["scenario"] == scenario]
