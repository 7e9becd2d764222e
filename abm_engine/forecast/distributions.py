"""The distribution of a numeric outcome, as a few bars made from the simulation's fine bins."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..engine.sums import Sums
from ..kernels.jit import Floats

_BARS = 16


@dataclass(frozen=True)
class Distribution:
    """A histogram: the label of each bar, and each scenario's shares, of shape (bars,)."""

    labels: list[str]
    shares: dict[str, Floats]  # by scenario


def distribution(by_scenario: dict[str, Sums]) -> Distribution | None:
    """A histogram of a few bars, whose edges are edges of the simulation's fine bins; None if it is empty."""
    bins = {name: sums.array[0] for name, sums in by_scenario.items() if sums.array.size}
    fine = {name: (own[:, 2], own[:, 0]) for name, own in bins.items()}
    if not fine:
        return None
    ends = np.concatenate([own for own, _ in fine.values()])
    weights = np.concatenate([own / own.sum() for _, own in fine.values()])
    order = np.argsort(ends)
    cumulative = np.cumsum(weights[order]) / weights.sum()
    low, high = (float(ends[order][np.searchsorted(cumulative, share)]) for share in (0.005, 0.985))
    all_whole = not any(own[:, 1].any() for own in bins.values())
    whole = all_whole and high - low < _BARS and max(-low, high) < 32

    # A power of two as the width keeps every edge on an edge of the fine bins.
    finest = 2.0 ** (math.floor(math.log2(max(abs(low), abs(high), 1e-300))) - 4)
    width = 1.0 if whole else max(2.0 ** math.ceil(math.log2(max(high - low, 1e-300) / _BARS)), finest)
    first, last = math.floor(low / width), math.floor(high / width)
    if whole:
        labels = [f"{n}" for n in range(first, last + 1)]
    else:
        first -= low < 0 and low == first * width  # a negative bin lies below the end that labels it
        labels = [f"{n * width:,.6g} to {(n + 1) * width:,.6g}" for n in range(first, last + 1)]
    labels = [f"below {first * width:,.6g}", *labels, f"{(last + 1) * width:,.6g} or more"]
    zero_apart = not whole and ends.min() == 0
    shares: dict[str, Any] = {}
    for name, (own_ends, own_weights) in fine.items():
        inside = own_ends if whole else np.where(own_ends < 0, np.nextafter(own_ends, -np.inf), own_ends)
        bars = 1 + np.clip(np.floor(inside / width) - first, -1, last + 1 - first).astype(np.intp)
        bars = np.where(zero_apart & (own_ends == 0), 0, bars + 1)
        shares[name] = np.bincount(bars, own_weights / own_weights.sum(), len(labels) + 1)
    labels = ["0", *labels]
    kept = [
        n for n in range(len(labels)) if 1 < n < len(labels) - 1 or any(own[n] for own in shares.values())
    ]
    if high == low == 0 and not whole:
        return Distribution(
            ["0", "other"], {name: np.array([own[0], own[1:].sum()]) for name, own in shares.items()}
        )
    return Distribution([labels[n] for n in kept], {name: own[kept] for name, own in shares.items()})
