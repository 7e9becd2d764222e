"""The report's table of the base beside observed figures."""

import itertools
import math
from typing import NamedTuple

from ..engine.sums import ALL
from ..model.values import level_key
from ..runfile.definition import BASE
from ..runfile.presentation import ObservedSpec, measures_named
from .contents import Contents
from .wording import MINUS, PERCENT, Wording, figure, percent, readable


class Heading(NamedTuple):
    """What some neighbouring rows of the table have in common."""

    title: str
    is_target: bool
    source: str


class Row(NamedTuple):
    """An observed figure, the base's, and their difference, as text."""

    label: str
    observed: str
    base: str
    difference: str


class _Found(NamedTuple):
    title: str
    unit: str
    label: str
    value: float  # in the base
    was_target: bool = False  # of `abm calibrate`


def observed_table(contents: Contents, wording: Wording) -> list[tuple[Heading, list[Row]]]:
    """The observed figures in their order, under a heading wherever the measure, use or source changes."""
    rows = []
    for own in contents.spec.observed:
        found = (_in_chart if own.chart else _in_summary)(contents, wording, own)
        has_unit = found.unit not in ("", PERCENT) and own.statistic != "share"
        about = "" if found.unit == PERCENT else f" ({own.statistic}{f', {found.unit}' * has_unit})"
        heading = Heading(found.title + about, own.target or found.was_target, own.source)
        rows.append((heading, _row(own, found)))
    return [(heading, [row for _, row in own]) for heading, own in itertools.groupby(rows, lambda r: r[0])]


def _row(own: ObservedSpec, found: _Found) -> Row:
    scale = 100 if own.statistic == "share" else 1
    observed, value = scale * own.figure, scale * found.value
    if own.statistic == "share" or found.unit == PERCENT:
        texts = [percent(number, signed=False) for number in (observed, value)]
        difference = f"{value - observed:+z.1f} points".replace("-", MINUS) if math.isfinite(value) else ""
    else:
        texts = [figure(number, digits=3 if abs(observed) >= 1e6 else 4) for number in (observed, value)]
        difference = percent(100 * (value / observed - 1)) if observed > 0 else figure(value - observed, True)
    return Row(own.label or found.label, texts[0], texts[1] or "not in this run", difference)


def _in_summary(contents: Contents, wording: Wording, own: ObservedSpec) -> _Found:
    def group_key(group: str) -> tuple[str, str | float]:
        grouping, level = contents.split(group)
        return grouping.strip(), level_key(level.strip())

    key = next(iter(measures_named(own.measure_name, contents.whole)), ("", own.measure_name))
    lines, group = contents.lines, group_key(own.group)
    lines = lines[(lines["scenario"] == BASE) & (lines["table"] == key[0]) & (lines["measure"] == key[1])]
    column = "total" if own.statistic == "total" else "mean"
    values = dict(zip(map(group_key, lines["group"]), lines[column], strict=True))
    targets = {(t, m, group_key(g)) for t, m, g in contents.data.get("calibration_targets", ())}
    words = wording.measure(key)
    label = "All" if own.group == ALL else wording.group(*contents.split(own.group))
    return _Found(words.label, words.unit, label, values.get(group, math.nan), (*key, group) in targets)


def _in_chart(contents: Contents, wording: Wording, own: ObservedSpec) -> _Found:
    spec, value = contents.spec.charts[str(own.chart)], None
    for chart in (chart for chart in contents.data.get("charts", ()) if chart["name"] == own.chart):
        bars = (level_key(bar if isinstance(bar, str) else bar[1]) for bar in chart["bars"])
        value = dict(zip(bars, chart["series"][BASE]["value"], strict=True)).get(level_key(own.group))
    title, label = spec.label or readable(str(own.chart)), wording.level(spec.by or "", own.group)
    return _Found(title, spec.unit, label, math.nan if value is None else value)
