"""Whether a variable looks like the one that a bundle was fitted on."""

import math
from collections.abc import Mapping

import numpy as np

from ...kernels.jit import Floats
from ...kernels.range_check import describe_counted
from ...kernels.selection import read_only_row
from ...model.system import System
from ...problems import plural

_SUSPECT_RATIO = 4.0
_UNIT_RATIOS = {
    12: "months and years",
    60: "seconds, minutes and hours",
    100: "cents and dollars, or percentages and shares",
    1000: "units and thousands",
    1609: "metres and miles",
    5280: "feet and miles",
}


def measure_fit(values: Floats, fitted: Mapping[str, float], counts: Floats | None = None) -> Floats:
    """The count, the sum, the count that are not 0, and the count that lie far outside the fitted range.

    Far is by more than half the range's width. Each value is taken once, or as many times as `counts` says.
    """
    low, high = fitted.get("min", -math.inf), fitted.get("max", math.inf)
    margin, flat = (high - low) / 2, read_only_row(values)
    return describe_counted(
        flat, np.ones(flat.size) if counts is None else counts, low - margin, high + margin
    )


def describe_misfit(name: str, system: System, measured: Floats) -> str | None:
    """A warning if a variable's `measure_fit` is far from the estimation data's; else None."""
    (count, total, nonzero, outside), fitted, variable = (
        measured,
        system.fit["variables"][name],
        system.variables[name],
    )
    usual, spread = fitted.get("mean", 0), fitted.get("max", 0) - fitted.get("min", 0)
    # A variable that takes both signs can have any mean, and a handful of rows any values.
    if (
        variable.type == "continuous"
        and count >= 10
        and total > 0
        and usual > 0
        and fitted.get("min", 0) > -0.1 * spread - 1e-12
    ):
        ratio = max(total / count / usual, usual * count / total)
        # 0 is 0 in any unit, so a mean that is low only because most rows hold 0 says nothing of the unit.
        if ratio >= _SUSPECT_RATIO and not total / count < usual < _SUSPECT_RATIO * total / nonzero:
            nearest = min(_UNIT_RATIOS, key=lambda known: abs(math.log(ratio / known)))
            hint = (
                f" The ratio suggests a mix of {_UNIT_RATIOS[nearest]}."
                if 0.7 < ratio / nearest < 1.4
                else ""
            )
            return (
                f"'{name}' averages {total / count:,.4g}, but {usual:,.4g} where {system.name} was fitted. "
                "Is it in the wrong unit? It should be in "
                f"{variable.unit or 'the unit of the estimation data'}.{hint}"
            )
    if outside:
        return (
            f"in {plural(int(outside), 'row')} of {int(count):,}, '{name}' lies far outside the range that "
            f"{system.name} was fitted on ({fitted['min']:,.4g} to {fitted['max']:,.4g})"
        )
    return None
