"""The report's full tables, which are folded away."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ..runfile.definition import BASE
from .contents import Contents
from .headlines import Effect, elasticity_lines
from .wording import figure

_MOST_GROUPS = 30
_MEASURES_ACROSS = 9


def scenario_tables(contents: Contents) -> Iterator[dict[str, Any]]:
    """For each scenario, the lines that move in it, and the number that do not."""
    for name in contents.scenarios:
        lines = [own[name] for own in contents.whole.values() if name in own]
        moved = [line for line in lines if line.change != 0 or line.margin > 0]
        yield {"name": name, "lines": moved, "unmoved": len(lines) - len(moved)}


def group_tables(contents: Contents) -> Iterator[dict[str, Any]]:
    """For each table and column that splits it: the first groups' cells, by scenario and measure."""
    for (grouping, table), lines in contents.grouped.groupby(["grouping", "table"], sort=False):
        groups, cells = list(lines["level"].unique()), {}  # type: ignore[var-annotated]
        is_total = table == contents.vehicles
        for line in lines[lines["level"].isin(groups[:_MOST_GROUPS])].itertuples():
            if line.scenario != BASE:
                cell: Any = Effect.of(line)
            elif (line.table, line.measure) in contents.change_only:
                continue
            else:
                cell = figure(line.total if is_total else line.mean, digits=4)
            cells.setdefault(line.scenario, {}).setdefault(line.measure, {})[line.level] = cell
        yield {
            "grouping": grouping,
            "table": table,
            "groups": groups[:_MOST_GROUPS],
            "more": len(groups) - _MOST_GROUPS,
            "base": "total" if is_total else "mean or share",
            "cells": cells,
        }


def elasticity_tables(contents: Contents) -> Iterator[dict[str, Any]]:
    """Variables down and measures across, as in the papers, in panels narrow enough for a page."""
    frame = pd.DataFrame({"table": []}) if contents.elasticities is None else elasticity_lines(contents)
    for table, lines in frame.groupby("table", sort=False):
        measures = list(dict.fromkeys(lines["measure"]))
        rows: dict[tuple[str, str], dict[str, Any]] = {}
        for line in lines.itertuples():
            rows.setdefault((line.variable, line.change), {})[line.measure] = line
        for part in np.array_split(np.array(measures, dtype=object), -(-len(measures) // _MEASURES_ACROSS)):
            yield {"table": table, "measures": list(part), "rows": rows}
