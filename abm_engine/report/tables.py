"""The report's tables: the base beside observed figures, and the full results that are folded away."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ..engine.sums import ALL
from ..model.values import level_key
from ..runfile.definition import BASE
from ..runfile.presentation import ObservedSpec, measures_named
from .contents import Contents
from .headlines import Effect, elasticity_lines
from .wording import MINUS, Wording, figure, percent, readable

_MOST_GROUPS = 30
_MEASURES_ACROSS = 9


def observed_rows(contents: Contents, wording: Wording) -> list[dict[str, Any]]:
    """A row for each observed figure, with the base's figure and the difference as text."""
    rows = []
    for own in contents.spec.observed:
        label, value, was_target = (
            _in_chart(contents, wording, own) if own.chart else _in_summary(contents, wording, own)
        )
        observed = own.figure
        if own.statistic == "share":
            texts = [percent(100 * number, signed=False) for number in (observed, value)]
            gap = (
                f"{100 * (value - observed):+.1f} points".replace("-", MINUS) if math.isfinite(value) else ""
            )
        else:
            texts = [figure(number, digits=4) for number in (observed, value)]
            gap = percent(100 * (value / observed - 1)) if observed > 0 else figure(value - observed, True)
        rows.append(
            {
                "label": own.label or f"{label} ({own.statistic})",
                "observed": texts[0],
                "base": texts[1] or "not in this run",
                "gap": gap,
                "is_target": own.target or was_target,
                "source": own.source,
            }
        )
    return rows


def _in_summary(contents: Contents, wording: Wording, own: ObservedSpec) -> tuple[str, float, bool]:
    """A figure's label, its value in the base, and whether `abm calibrate` had it as a target."""

    def group_key(group: str) -> tuple[str, str | float]:
        grouping, level = contents.split(group)
        return grouping.strip(), level_key(level.strip())

    key = next(iter(measures_named(own.measure_name, contents.whole)), ("", own.measure_name))
    lines = contents.lines
    lines = lines[(lines["scenario"] == BASE) & (lines["table"] == key[0]) & (lines["measure"] == key[1])]
    values = dict(
        zip(
            map(group_key, lines["group"]),
            lines["total" if own.statistic == "total" else "mean"],
            strict=True,
        )
    )
    targets = {(t, m, group_key(g)) for t, m, g in contents.data.get("calibration_targets", ())}
    label = wording.measure(key).label
    if own.group != ALL:
        label += f", {wording.group(*contents.split(own.group))}"
    return label, values.get(group_key(own.group), math.nan), (*key, group_key(own.group)) in targets


def _in_chart(contents: Contents, wording: Wording, own: ObservedSpec) -> tuple[str, float, bool]:
    spec, value = contents.spec.charts[str(own.chart)], None
    for chart in (chart for chart in contents.data.get("charts", ()) if chart["name"] == own.chart):
        bars = (level_key(bar if isinstance(bar, str) else bar[1]) for bar in chart["bars"])
        value = dict(zip(bars, chart["series"][BASE]["value"], strict=True)).get(level_key(own.group))
    label = f"{spec.label or readable(str(own.chart))}: {wording.level(spec.by or '', own.group)}"
    return label, math.nan if value is None else value, False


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
