"""The households of an earlier population that stay, because their zone's own controls are the same."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from ..kernels.jit import Integers
from ..problems import InputError, listing, plural
from ..tables.ids import id_text
from ..text import read_csv
from .controls import Region
from .report_files import FIT_FILE
from .seed import Seed
from .writing import HOUSEHOLDS_FILE


def kept_households(
    folder: Path, region: Region, seed: Seed, id_columns: Sequence[str]
) -> tuple[Integers, Integers]:
    """The zone and the seed position of each household in `folder` that stays.

    `id_columns` are the names that the seed's id has there.
    """
    columns = ["home_zone", "weight", *id_columns]
    try:
        fit = read_csv(folder / FIT_FILE, ["level", "area", "control"])[
            ["level", "area", "control", "target"]
        ]
        with pq.ParquetFile(folder / HOUSEHOLDS_FILE) as file:
            households = file.read(columns).select(columns)
    except (OSError, ValueError, KeyError) as error:
        raise InputError(
            f"{folder}: `keep` needs a folder that `abm synthesize` wrote from the same seed: {error}"
        ) from None
    if pc.any(pc.not_equal(households["weight"], 1)).as_py():
        raise InputError(
            f"{folder}: this is a sample; `keep` needs the whole population, made without `sample`"
        )

    level = region.levels[0]
    controls = [control for control in region.totals + region.controls if control.level is level]
    fit = fit[fit["level"] == level.name]
    earlier, now = list(fit["control"].unique()), [control.name for control in controls]
    if set(earlier) != set(now):
        raise InputError(
            f"{folder / FIT_FILE}: the zones' controls differ in {listing(sorted({*earlier} ^ {*now}))}; "
            "`keep` needs the same names in both years, to tell which zones have changed"
        )
    targets = fit.pivot_table("target", "area", "control", aggfunc="first").reindex(level.areas)
    is_same = np.all([targets[control.name].to_numpy() == control.targets for control in controls], axis=0)

    zone = _positions([households["home_zone"]], level.areas)
    stays = (zone >= 0) & is_same[zone]
    zone, source = zone[stays], _positions([households[name] for name in id_columns], seed.ids)[stays]
    if lacking := int((source < 0).sum()):
        raise InputError(
            f"{folder / HOUSEHOLDS_FILE}: {plural(lacking, 'household')} to be kept came from rows that "
            f"{seed.households.source.label} no longer offers; `keep` needs the same seed in both years"
        )
    if (wrong := is_same & (np.bincount(zone, minlength=len(is_same)) != region.households)).any():
        raise InputError(
            f"{folder / HOUSEHOLDS_FILE}: the households of {level.describe(int(wrong.argmax()))} do not "
            f"match {FIT_FILE}; `keep` needs both files as they were written"
        )
    return zone, source


def _positions(columns: Sequence[pa.ChunkedArray], among: pd.Index) -> Integers:
    """Where each row's id stands in a list of ids; -1 if nowhere."""
    found = pc.index_in(id_text(columns), pa.array(among, pa.string()))
    return pc.fill_null(found, -1).to_numpy().astype(np.int64)
