"""Allocation with unequal alpha, by Newton's method, against the closed form for a common alpha

The goods are those of the comparison with the peers. The solver is timed alone and within its two callers.
"""

import functools
from collections.abc import Callable
from pathlib import Path

import numpy as np
from against_peers import mdcev_model, mdcev_problem
from speed_support import seconds_by_turn, table_head, table_row
from whole_commands import ROUNDS, median_and_range

import abm_engine as abm
from abm_engine.kernels.outcomes.allocation import allocate_in_place

UNITS, DRAWS, DRAWS_AT_ONCE = 4096, 96, 8


def jobs(goods: int, highest_alpha: float, folder: Path) -> dict[str, Callable[[], object]]:
    """Each job makes UNITS × DRAWS allocations, with alphas spread evenly from 0 to the highest."""
    problem, data = mdcev_problem(goods, UNITS)
    alpha, gamma = np.linspace(0, highest_alpha, goods), np.r_[1, problem["gammas"]]
    slopes, constants = (np.r_[0, problem[name]][:, None, None] for name in ("slopes", "constants"))
    errors = np.random.default_rng(1).gumbel(0, problem["scale"], (goods, DRAWS_AT_ONCE, UNITS))
    utility = constants + slopes * data["x"].to_numpy() + errors
    psi = np.ascontiguousarray(np.exp(utility).reshape(goods, -1).T)
    prices, budgets = np.ones((goods, 1, UNITS)), np.full((1, UNITS), problem["budget"])
    gammas = prices * gamma[:, None, None]

    def solve() -> None:
        for _ in range(DRAWS // DRAWS_AT_ONCE):
            allocate_in_place(utility.copy(), gammas, prices, budgets, alpha[:, None], 0)

    def allocate() -> None:
        for _ in range(DRAWS // DRAWS_AT_ONCE):
            abm.allocate(psi, gamma, problem["budget"], alpha, outside=0)

    simulate = functools.partial(mdcev_model(problem, alpha[1:], folder).simulate, data, draws=DRAWS)
    return {"the solver": solve, "`model.simulate`": simulate, "`abm.allocate`": allocate}


def measure(folder: Path) -> None:
    work = f"work; the median of {ROUNDS} runs, and the range"
    table_head(work, "goods", "closed form, ns", "unequal alpha, ns", "ratio")
    for goods in (4, 12):
        common, unequal = jobs(goods, 0, folder), jobs(goods, 0.5, folder)
        for name in common:
            closed, newton = seconds_by_turn(common[name], unequal[name]) * 1e9 / (UNITS * DRAWS)
            times = (f"{np.median(own):,.0f}" for own in (closed, newton))
            table_row(name, goods, *times, median_and_range(newton / closed))
