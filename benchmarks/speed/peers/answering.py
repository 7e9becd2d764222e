"""What each peer's script shares. It runs in the peer's environment, in the folder of the problem."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

PROBLEM = json.loads(Path("problem.json").read_text(encoding="utf-8"))
DATA = pd.read_parquet("data.parquet")


def answer(forecast: Callable[[], Any], as_array: Callable[[Any], np.ndarray]) -> None:
    """Save the time of each round after a warm-up, which may compile, and the forecasts."""
    times = []
    for _ in range(1 + PROBLEM["rounds"]):
        started = time.perf_counter()
        result = forecast()
        times.append(time.perf_counter() - started)
    np.savez("answer.npz", seconds=times[1:], forecasts=as_array(result))
