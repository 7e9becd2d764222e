"""A whole summary-only run (20,000 units, 200 draws, one thread) against NumPy drawing just its errors"""

import functools
from pathlib import Path

import numpy as np
from speed_support import contract_run, seconds_by_turn, table_head, table_row
from whole_commands import ROUNDS, median_and_range

import abm_engine as abm

UNITS, DRAWS = 20_000, 200
# The errors of one unit in one draw. The event count has two types' errors, a random coefficient and its own;
# each event's fresh draw is not counted. Santiago has nine modes, three durations and Lee's variable.
ERRORS = {
    "tour_attributes_2009": 7,
    "commute_and_recreation_uk": 5,
    "hurdle_design": 5,
    "event_count_design": 4,
    "time_and_mode_santiago": 13,
}


def draw_errors(errors: int) -> None:
    """Into one small array, which is NumPy at its fastest."""
    generator, out = np.random.default_rng(1), np.empty((UNITS, errors))
    for _ in range(DRAWS):
        generator.standard_normal(out=out)


def measure(folder: Path) -> None:
    table_head(f"model; the median of {ROUNDS} runs, and the range", "errors", "NumPy, s", "run, s", "ratio")
    for name, errors in ERRORS.items():
        run = functools.partial(abm.run, contract_run(name, UNITS, folder), draws=DRAWS, workers=1)
        theirs, ours = seconds_by_turn(functools.partial(draw_errors, errors), run)
        table_row(name, errors, *map(median_and_range, (theirs, ours, ours / theirs)))
