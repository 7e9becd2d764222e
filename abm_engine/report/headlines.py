"""The few measures that a run is judged by, and each scenario's effect on them."""

import itertools
import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..runfile.definition import BASE
from ..runfile.presentation import MeasureKey, measures_named
from .contents import Contents
from .wording import Wording, Words, figure, percent

_MOST_CHOSEN = 8
_ROUNDING_PERCENT = 1e-8


@dataclass(frozen=True)
class Effect:
    """A change and the half width of its interval, as a percentage of the base if one can be given."""

    value: float
    margin: float
    is_percent: bool
    is_noise: bool
    amount: float = math.nan  # the change in the measure's own unit
    amount_margin: float = math.nan

    @classmethod
    def of(cls, line: Any) -> "Effect | None":
        """The effect in one of `Contents.lines`; None if the scenario or the base lacks the measure."""
        if line is None or math.isnan(line.change):
            return None
        is_percent = not math.isnan(line.percent)
        value, margin = (line.percent, line.percent_margin) if is_percent else (line.change, line.margin)
        return cls(value, margin, is_percent, bool(line.is_noise), line.change, line.margin)

    @property
    def text(self) -> str:
        """The change, with its sign."""
        return percent(self.value) if self.is_percent else figure(self.value, signed=True)

    @property
    def interval(self) -> str:
        """The margin after ±, or nothing if there is none."""
        if not self.margin > 0:
            return ""
        return "±" + (percent(self.margin, False)[:-1] if self.is_percent else figure(self.margin, digits=2))


@dataclass(frozen=True)
class Headline:
    """A measure, its total in the base, and its effect in each scenario."""

    key: MeasureKey
    words: Words
    base: float
    effects: dict[str, Effect | None]


def headline_keys(contents: Contents, among: Collection[MeasureKey] | None = None) -> list[MeasureKey]:
    """The run file's headlines that are `among` some measures; if none is, a few chosen from those."""
    among = contents.whole if among is None else among
    named = (key for name in contents.spec.headlines for key in measures_named(name, contents.whole))
    return [key for key in dict.fromkeys(named) if key in among] or _chosen(contents, among)


def _chosen(contents: Contents, among: Collection[MeasureKey]) -> list[MeasureKey]:
    """Miles and CO2, surpluses and the run file's `results`, and then a measure of each outcome in turn."""
    whole, results = contents.whole, set(map(tuple, contents.data.get("results", ())))
    inputs = set(map(tuple, contents.data.get("inputs", ())))
    keys = [key for key in whole if key in among and key[0] != contents.vehicles]
    varied = [
        key
        for key in keys
        if key not in inputs
        and any(line.total_se != 0 or line.change != 0 for line in whole[key].values())
        and not (key[1].endswith("_participation") and (key[0], key[1].rpartition("_")[0]) in whole)
    ]
    simulated = [key for key in keys if key not in inputs] or keys
    keys = varied if len(keys) > _MOST_CHOSEN and varied else simulated

    def totals(key: MeasureKey) -> tuple[str, ...]:
        return tuple(f"{line.total:.9g} {line.change:.6g}" for line in whole[key].values())

    # The emissions have no elasticities, so there a measure with the same totals stands for their miles.
    emitted = [key for name in ("miles", "co2_tonnes") if (key := (contents.vehicles, name)) in whole]
    first = [key for key in emitted if key in among] or [
        key for key in keys if totals(key) in map(totals, emitted)
    ]
    first += [key for key in keys if key in contents.change_only] + [key for key in keys if key in results]

    def size(key: MeasureKey) -> float:
        changes = [abs(line.change) for line in whole[key].values() if abs(line.change) > 0]
        return max(changes) if changes else 0.0

    families: dict[MeasureKey, list[MeasureKey]] = {}
    for key in sorted(keys, key=size, reverse=True):
        families.setdefault((key[0], key[1].partition("_")[0]), []).append(key)

    def rank(family: list[MeasureKey]) -> tuple[bool, bool, int]:
        """Amounts come before choices, and the end of a chain before its start. What never varies is last."""
        lines = [whole[key][BASE] for key in family if BASE in whole[key]]
        is_choice = len(lines) > 1 and math.isclose(sum(line.mean for line in lines), 1)
        return all(line.total_se == 0 for line in lines), is_choice, -keys.index(family[0])

    turns = itertools.zip_longest(*sorted(families.values(), key=rank))
    in_turn = (key for own in turns for key in own if key)
    kept = list(dict.fromkeys([*first, *in_turn]))
    if len(kept) > _MOST_CHOSEN:  # a sum on a parent only repeats the measure that it adds up
        earliest = {totals(key): key for key in reversed(kept)}
        kept = [key for key in kept if earliest[totals(key)] == key][:_MOST_CHOSEN]
    return list(
        dict.fromkeys([*(key for key in first if key in kept), *(key for key in keys if key in kept)])
    )


def headlines(contents: Contents, wording: Wording, keys: Collection[MeasureKey]) -> list[Headline]:
    """Some measures with their effects."""
    return [
        Headline(
            key,
            wording.measure(key),
            own[BASE].total if BASE in (own := contents.whole[key]) else math.nan,
            {name: Effect.of(own.get(name)) for name in contents.scenarios},
        )
        for key in keys
    ]


def why_gains_are_missing(contents: Contents, keys: Collection[MeasureKey]) -> str:
    """A sentence, if one of these measures is a surplus that has no change in some scenario."""
    lines = (line for key in contents.change_only.intersection(keys) for line in contents.whole[key].values())
    if any(line.has_other_rows for line in lines):
        return "A surplus cannot be compared where a scenario changes how many rows it adds up."
    return ""


def elasticity_lines(contents: Contents) -> pd.DataFrame:
    """The table of elasticities, with rounding noise as 0, and the columns `margin` and `is_noise`."""
    assert contents.elasticities is not None
    lines = contents.elasticities.assign(note=contents.elasticities["note"].fillna(""))
    for name in lines.columns.intersection(["effect_pct", "mc_se", "draw_sd", "parameter_se"]):
        lines[name] = lines[name].mask(lines[name].abs() < _ROUNDING_PERCENT, 0.0)
    margin = contents.margin(lines["mc_se"], lines.get("parameter_se"))
    return lines.assign(margin=margin, is_noise=(np.abs(lines["effect_pct"]) <= margin) & (margin > 0))


def elasticity_keys(contents: Contents) -> list[MeasureKey]:
    """The headlines among the measures that have elasticities."""
    assert contents.elasticities is not None
    return headline_keys(contents, set(contents.elasticities[["table", "measure"]].itertuples(False, None)))
