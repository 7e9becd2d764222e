"""Forecasts a second on one thread, beside the peers, each of which returns every forecast

The peers are installed by name, each in an environment of its own under outputs/peers (or ABM_PEERS).
"""

import functools
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from speed_support import seconds_by_turn, table_head, table_row
from whole_commands import ROUNDS, median_and_range

import abm_engine as abm

HERE = Path(__file__).parent
PACKAGES = {
    "pybhatlib": ["pybhatlib==0.4.0", "pyarrow"],
    "biogeme": ["biogeme==3.3.2", "tomlkit==0.13.3", "pyarrow"],
    "activitysim": ["activitysim==1.6.0", "pandas<3"],
}


def peer_python(peer: str) -> Path:
    home = Path(os.environ.get("ABM_PEERS", HERE.parent / "outputs" / "peers")) / peer
    python = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not (home / "ready").exists():
        subprocess.run([sys.executable, "-m", "venv", "--clear", home], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *PACKAGES[peer]], check=True)
        (home / "ready").touch()
    return python


def run_peer(peer: str, problem: dict, data: pd.DataFrame, folder: Path) -> tuple[np.ndarray, np.ndarray]:
    """Its forecasts a second in each round, and the forecasts, as (units, draws, goods or alternatives)."""
    data.to_parquet(folder / "data.parquet")
    (folder / "problem.json").write_text(json.dumps(problem | {"rounds": ROUNDS}), encoding="utf-8")
    script = HERE / "peers" / f"with_{peer}.py"
    done = subprocess.run([peer_python(peer), script], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{peer} failed:\n{done.stderr[-3000:]}")
    with np.load(folder / "answer.npz") as answer:
        forecasts = answer["forecasts"]
        return forecasts.shape[0] * forecasts.shape[1] / answer["seconds"], forecasts


def largest_gap(ours: np.ndarray, theirs: np.ndarray) -> float:
    """Between mean forecasts for the same units, in standard errors."""
    gaps = ours.mean(axis=1) - theirs.mean(axis=1)
    gap = float(np.abs(gaps.mean(axis=0) / (gaps.std(axis=0, ddof=1) / np.sqrt(len(gaps)))).max())
    if not gap < 4:
        raise RuntimeError(f"the answers differ by {gap:.1f} standard errors")
    return gap


def load(specification: dict, folder: Path) -> abm.Model:
    (folder / "model.yaml").write_text(json.dumps(specification), encoding="utf-8")
    return abm.load_model(folder / "model.yaml")


def report(work: str, peer: str, theirs: np.ndarray, ours: np.ndarray, gap: float) -> None:
    cells = [median_and_range(own, ",.0f") for own in (theirs, ours, ours / theirs)]
    table_row(work, peer, *cells, f"{gap:.1f}")


def mdcev_problem(goods: int, units: int) -> tuple[dict, pd.DataFrame]:
    """Made-up coefficients for an outside good and some others, and made-up units."""
    rng = np.random.default_rng(goods)
    problem = {
        "budget": 1440.0,
        "scale": 0.7,
        "constants": rng.uniform(-7.5, -6, goods - 1).tolist(),
        "slopes": rng.normal(0, 0.3, goods - 1).tolist(),
        "gammas": rng.uniform(10, 90, goods - 1).tolist(),
    }
    return problem, pd.DataFrame({"id": np.arange(units), "x": rng.normal(size=units)})


def mdcev_model(problem: dict, alphas: np.ndarray, folder: Path) -> abm.Model:
    """`alphas` are those of the inside goods."""
    inside = zip(problem["constants"], problem["slopes"], problem["gammas"], alphas, strict=True)
    alternatives = {
        f"g{k}": {"gamma": g, "alpha": a, "utility": {"constant": c, "x": s}}
        for k, (c, s, g, a) in enumerate(inside)
    }
    outcome = {
        "kind": "mdc",
        "distribution": "gumbel",
        "budget": problem["budget"],
        "scale": problem["scale"],
    }
    outcome |= {"outside": "rest", "alternatives": {"rest": {}, **alternatives}}
    return load({"variables": {"x": {"type": "continuous"}}, "outcomes": {"time": outcome}}, folder)


def mdcev(goods: int, folder: Path) -> None:
    units, draws = 20_000, 200
    problem, data = mdcev_problem(goods, units)
    model = mdcev_model(problem, np.zeros(goods - 1), folder)
    simulate = functools.partial(model.simulate, data, draws=draws)
    rate = units * draws / seconds_by_turn(simulate)[0]
    ours = simulate().iloc[:, 2:].to_numpy().reshape(units, draws, goods)
    for peer, some, their_draws in (("pybhatlib", 5000, 20), ("biogeme", 20, 40)):
        theirs, forecasts = run_peer(peer, problem | {"draws": their_draws}, data.head(some), folder)
        report(f"MDCEV, {goods} goods", peer, theirs, rate, largest_gap(ours[:some], forecasts))


def logit(folder: Path) -> None:
    """Fifteen terms, each with a coefficient in every alternative but the first."""
    rng, units = np.random.default_rng(1), 1_000_000
    data = pd.DataFrame({"id": np.arange(units), **{f"x{n}": rng.normal(size=units) for n in range(10)}})
    terms = [*(f"x{n}" for n in range(10)), "1", "x0 > 0.5", "x1 * x2", "x3 < -1", "x4 * x4"]
    coefficients = np.c_[np.zeros(len(terms)), rng.normal(0, 0.3, (len(terms), 3))]
    alternatives = {
        f"a{k}": {"utility": dict(zip(terms, coefficients[:, k], strict=True)) if k else {}} for k in range(4)
    }
    variables = {f"x{n}": {"type": "continuous"} for n in range(10)}
    model = load(
        {"variables": variables, "outcomes": {"mode": {"kind": "logit", "alternatives": alternatives}}},
        folder,
    )
    rate = units / seconds_by_turn(functools.partial(model.simulate, data))[0]
    ours = np.eye(4)[model.simulate(data)["mode"].cat.codes][:, None]
    theirs, forecasts = run_peer(
        "activitysim", {"terms": terms, "coefficients": coefficients.tolist()}, data, folder
    )
    report("logit, 1,000,000 choosers", "ActivitySim", theirs, rate, largest_gap(ours, forecasts))


def measure(folder: Path) -> None:
    work = f"work; the median of {ROUNDS} runs, and the range"
    table_head(work, "peer", "the peer's rate", "ours", "ratio", "gap, in standard errors")
    mdcev(4, folder)
    mdcev(12, folder)
    logit(folder)
