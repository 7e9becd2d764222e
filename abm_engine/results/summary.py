"""From sums by draw to totals, changes and their standard errors."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..engine.session import Simulation
from ..engine.sums import ALL, COVERED, MISSING, POSITIVE, TOTAL, Groups, Sums
from ..kernels.jit import Flags, Floats
from ..model.values import level_key
from ..plan.planner import SUMMARY, Line
from ..runfile.definition import BASE

_ROUNDING = 1e-10  # the share of a total below which its change or error is rounding noise
_SAME_WEIGHT = 1e-9  # the share by which two sums of the same weights may differ

Key = tuple[str, str, str]  # table, measure, group


@dataclass(frozen=True)
class Totals:
    """Each scenario's totals on the same lines: NaN for a measure that it lacks, 0 for an empty group."""

    keys: list[Key]
    by_draw: dict[str, Floats]  # (draws, keys)
    covered: dict[str, Floats]  # (keys,): the weight behind each total, averaged over draws

    def on(self, keys: list[Key], scenario: str) -> Floats:
        """A scenario's totals by draw on other lines, which are 0 where this has none."""
        positions = {key: position for position, key in enumerate(self.keys)}
        padded = np.pad(self.by_draw[scenario], ((0, 0), (0, 1)))
        return padded[:, [positions.get(key, -1) for key in keys]]


def line_series(line: Line, sums: Sums) -> tuple[Floats, Floats]:
    """The measure and the covered weight, each (draws, groups)."""
    array, measure = sums.array, line.measure
    if measure.level is not None:
        return array[:, :, measure.level], array.sum(axis=2)
    return array[:, :, POSITIVE if measure.participation else TOTAL], array[:, :, COVERED]


def _label_order(label: str) -> tuple[int, float, str]:
    key = level_key(label)
    return (2 * (label == MISSING), 0.0, key) if isinstance(key, str) else (-1, key, label)


def collect_totals(simulation: Simulation, section: str = SUMMARY) -> Totals:
    """The totals by draw of one section, for every scenario, on one list of lines."""
    lines = {
        name: [line for line in plan.lines if line.section == section]
        for name, plan in simulation.plans.items()
    }
    groups: dict[tuple[str, str, str | None], Groups] = {}
    spellings: dict[str | None, Groups] = {}
    for line in (line for own in lines.values() for line in own):
        sums = simulation.sums[line.tally]
        # A group is kept only where some unit is covered; the whole is always kept.
        held = np.flatnonzero(line_series(line, sums)[1].any(axis=0))
        labels = [sums.labels[g] for g in held] if line.grouping else [ALL]
        for union in (
            groups.setdefault((line.table, line.measure.name, line.grouping), Groups()),
            spellings.setdefault(line.grouping, Groups()),
        ):
            union.positions(labels)

    keys: list[Key] = []
    slots: dict[tuple[str, str, str | None], dict[int, int]] = {}
    for (table, measure, grouping), union in groups.items():
        spelling = spellings[grouping]
        own = sorted(spelling.positions(union.labels), key=lambda at: _label_order(spelling.labels[at]))
        slots[table, measure, grouping] = {at: len(keys) + offset for offset, at in enumerate(own)}
        keys += [(table, measure, f"{grouping}={spelling.labels[at]}" if grouping else ALL) for at in own]

    by_draw, covered = {}, {}
    draws = max((len(sums.array) for sums in simulation.sums.values()), default=1)
    for name, own_lines in lines.items():
        by_draw[name], covered[name] = np.full((draws, len(keys)), np.nan), np.zeros(len(keys))
        for line in own_lines:
            sums, slot = simulation.sums[line.tally], slots[line.table, line.measure.name, line.grouping]
            amounts, weights = line_series(line, sums)
            held = np.flatnonzero(weights.any(axis=0))
            targets = [slot[at] for at in spellings[line.grouping].positions([sums.labels[g] for g in held])]
            by_draw[name][:, list(slot.values())] = 0.0
            by_draw[name][:, targets], covered[name][targets] = (
                amounts[:, held],
                weights[:, held].mean(axis=0),
            )
    return Totals(keys, by_draw, covered)


def standard_deviation(by_draw: Floats) -> Floats:
    """The standard deviation over the first axis: NaN from one draw, and exactly 0 for a constant."""
    if len(by_draw) < 2:
        return np.full(by_draw.shape[1:], np.nan)
    return np.asarray((by_draw - by_draw[0]).std(axis=0, ddof=1))


def standard_error(by_draw: Floats) -> Floats:
    """The Monte Carlo standard error of the mean over the first axis, which holds the draws."""
    return standard_deviation(by_draw) / np.sqrt(len(by_draw))


def ratio(above: Floats, below: Floats) -> Floats:
    """The ratio of two arrays, with NaN where the denominator is 0."""
    return np.divide(above, below, out=np.full(np.broadcast(above, below).shape, np.nan), where=below != 0)


def without_rounding_noise(changes: Floats, totals: Floats) -> Floats:
    """Changes or errors, with 0 for those that rounding in the sums of their totals could make."""
    return np.where(np.abs(changes) <= _ROUNDING * np.abs(totals), 0.0, changes)


def weights_differ(own: Floats, base: Floats) -> Flags:
    """Where the weight behind a scenario's total is not the base's.

    The change in a surplus then includes its level, which has no meaning, unless that is 0 in the base.
    """
    return np.abs(own - base) > _SAME_WEIGHT * base


def percent_by_draw(effect: Floats, base: Floats) -> Floats:
    """Percentages with the mean and, to first order, the spread of the ratio of mean effect to mean base."""
    share = ratio(effect.mean(axis=0), base.mean(axis=0))
    return 100 * (share + ratio(effect - share * base, base.mean(axis=0)))


def summary_frame(totals: Totals, extra: dict[str, dict[str, Floats]] | None = None) -> pd.DataFrame:
    """The summary table: a row for each scenario and line. `extra` gives more columns, by scenario."""
    base, frames = totals.by_draw[BASE], []
    labels = {
        name: [key[part] for key in totals.keys] for part, name in enumerate(("table", "measure", "group"))
    }
    for scenario, by_draw in totals.by_draw.items():
        total, change = by_draw.mean(axis=0), (by_draw - base).mean(axis=0)
        numbers = {
            "total": total,
            "total_se": standard_error(by_draw),
            "mean": ratio(total, totals.covered[scenario]),
            "change": change,
            "change_se": standard_error(by_draw - base),
            "change_pct": 100 * ratio(change, base.mean(axis=0)),
        }
        frame = pd.DataFrame({"scenario": scenario, **labels, **numbers, **(extra or {}).get(scenario, {})})
        frames.append(frame[~np.isnan(total)])
    return pd.concat(frames, ignore_index=True)
