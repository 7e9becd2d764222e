"""Validate the weekday chain on an imported survey: python benchmarks/bundles/validate_us.py SURVEY

It runs the shipped bundles on all households, then fits on four fifths of them and runs on the other fifth.
It prints the tables of docs/validation-weekday.md, and writes every measure to docs/validation-weekday.csv.
It exits with 1 if total miles miss their target, or the records do not add up to the summary.
"""

import argparse
import contextlib
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow.compute as pc
import pyarrow.dataset
from refit_us import PURPOSES, Tables, read_weekdays, refit
from refitting import WEIGHT, specification

import abm_engine as abm
from abm_engine.documents.document import to_yaml
from abm_engine.documents.yaml_reading import read_document

RUN = Path(__file__).parents[2] / "scenarios" / "us_weekday.yaml"
MEASURES_FILE = Path(__file__).parents[2] / "docs" / "validation-weekday.csv"
TARGET_MILES, TOLERANCE = 3.81e9, 0.05
DRAWS, SPLIT_SEED = 200, 2022
GROUPS = {
    "all": "income >= 0",
    "under $50k": "income < 50000",
    "$50k to $100k": "50000 <= income < 100000",
    "over $100k": "income >= 100000",
    "urban": "rural == 0",
    "rural": "rural == 1",
}
_INDICES = ("utility", "mean", "log_rate", "propensity", "log_gamma")


def constants_only(spec: dict[str, Any]) -> dict[str, Any]:
    """No variable acts but through budgets and availability, and outcomes' errors are to be unlinked."""

    def bare(node: dict[str, Any]) -> dict[str, Any]:
        return {
            key: {term: number for term, number in child.items() if term == "constant"}
            if key in _INDICES
            else bare(child)
            if isinstance(child, dict)
            else child
            for key, child in node.items()
        }

    outcomes = bare(spec["outcomes"])
    used = set(re.findall(r"\w+", repr(outcomes)))
    variables = {name: variable for name, variable in spec["variables"].items() if name in used}
    kept = {key: node for key, node in spec.items() if key not in ("parameters", "random")}
    return kept | {"variables": variables, "outcomes": outcomes}


def simulate(folder: Path, survey: Path, households: pd.Series, own_models: bool) -> abm.Results:
    """The base on some households, with every draw written to folder/out."""
    run = read_document(RUN).data | {"scenarios": {}}
    if own_models:
        run["steps"] = [step | {"model": f"{step['model']}.yaml"} for step in run["steps"]]
    folder.mkdir(exist_ok=True)
    (folder / "run.yaml").write_text(to_yaml(run), encoding="utf-8")
    shutil.copy(RUN.with_name(run["emissions"]["rates"]), folder)
    data = {name: pd.read_csv(survey / f"{name}.csv") for name in ("households", "persons")}
    data = {name: table[table["household_id"].isin(households)] for name, table in data.items()}
    return abm.run(folder / "run.yaml", folder / "out", DRAWS, 1, keep_draws=DRAWS, data=data, overwrite=True)


def read_simulated(folder: Path, observed: Tables) -> Tables:
    """Records in the form of the observed tables."""
    homes = observed["households"][["household_id", "income", "rural", "time_use_known"]]

    def read(table: str) -> pd.DataFrame:
        records = pd.read_parquet(folder / "out" / "records" / table).rename(columns={"weight": WEIGHT})
        return records.merge(homes, on="household_id", validate="many_to_one")

    tours = pd.concat([read(f"{kind}_tours").assign(purpose=kind) for kind in ("work", "nonwork")])
    return {"households": read("households"), "persons": read("persons"), "tours": tours}


def measures(tables: Tables) -> Iterator[tuple[str, pd.DataFrame, pd.Series]]:
    """Each measure is the weighted mean of a value over some rows."""
    homes = tables["households"].query("time_use_known == 1")
    persons, tours = tables["persons"], tables["tours"]
    for purpose in PURPOSES:
        yield f"{purpose}, % of households", homes, 100 * (homes[f"time_{purpose}"] > 0)
        yield f"{purpose}, minutes", homes, homes[f"time_{purpose}"]
        yield f"{purpose}, episodes", homes, homes[f"episodes_{purpose}"]
    commuters = persons.query("commute == 'round_trip'")
    yield "round trip to work, % of persons", persons, 100 * (persons["commute"] == "round_trip")
    yield "stops on such a day", commuters, commuters["stops"]
    for kind in ("work", "nonwork"):  # not simulated for those who do not drive
        yield f"{kind} tours a person", persons, persons[f"{kind}_tours"].fillna(0)
    for vehicle in ("car", "suv", "pickup", "van", "other"):
        yield f"{vehicle}, % of tours", tours, 100 * (tours["vehicle"] == vehicle)
    tours = tours[tours["miles"].notna()]  # two of the survey's have no distance
    for low, high in ((0, 5), (5, 10), (10, 20), (20, 50), (50, 100), (100, np.inf)):
        label = f"{low} to {high}" if high < np.inf else f"over {low}"
        yield f"{label} miles, % of tours", tours, 100 * tours["miles"].between(low, high, "left")
    for kind, own in tours.groupby("purpose"):
        yield f"miles a {kind} tour", own, own["miles"]
    yield "miles a person", persons, persons["driven_miles"]


def means(tables: Tables) -> pd.DataFrame:
    """By group and measure. The standard error is the ratio's, with households as the sampled units."""
    found = {}
    for measure, rows, values in measures(tables):
        for group, condition in GROUPS.items():
            inside = rows.eval(condition).to_numpy()
            weight, value = rows[WEIGHT][inside], values[inside]
            mean = np.average(value, weights=weight)
            scores = (weight * (value - mean)).groupby(rows["household_id"][inside].to_numpy()).sum()
            found[group, measure] = {"mean": mean, "se": np.sqrt((scores**2).sum()) / weight.sum()}
    return pd.DataFrame.from_dict(found, orient="index")


def show(title: str, table: pd.DataFrame) -> None:
    rows = [["", *table.columns], ["---", *["---:"] * table.shape[1]], *table.reset_index().to_numpy()]
    print(f"\n### {title}\n\n" + "\n".join(f"| {' | '.join(map(str, row))} |" for row in rows))


def comparison(seen: pd.DataFrame, simulated: dict[str, pd.Series]) -> pd.DataFrame:
    """Observed and simulated means as text, by group and measure, with 1 where they are over two se apart."""
    columns = pd.DataFrame({"observed": seen["mean"], "se": seen["se"], **simulated}, index=seen.index)
    table = columns.map("{:.1f}".format).where(seen["mean"] >= 1, columns.map("{:.3f}".format), axis=0)
    for name in simulated:
        is_off = (columns[name] - seen["mean"]).abs() > 2 * seen["se"]
        table[f"{name}_off"] = np.where(is_off, "1", "0")
    return table.loc[[group for group in GROUPS if group in table.index]]


def held_out(survey: Path, observed: Tables, scratch: Path) -> pd.DataFrame:
    """The comparison on a fifth of the households, by models fitted on the rest. Prints its overview."""
    ids = observed["households"]["household_id"].sort_values()
    fifth = ids[np.random.default_rng(SPLIT_SEED).permutation(len(ids)) % 5 == 0]
    fitting = {name: table[~table["household_id"].isin(fifth)] for name, table in observed.items()}
    seen = means({name: table[table["household_id"].isin(fifth)] for name, table in observed.items()})
    specs = [specification(step["model"]) for step in read_document(RUN).data["steps"]]
    with contextlib.redirect_stdout(sys.stderr):
        refit(specs, fitting, scratch / "model")
        refit(map(constants_only, specs), fitting, scratch / "constants", independent=True)
    simulated = {}
    for name in ("model", "constants"):
        simulate(scratch / name, survey, fifth, own_models=True)
        simulated[name] = means(read_simulated(scratch / name, observed))["mean"]
    gaps = pd.DataFrame(simulated).sub(seen["mean"], axis=0).div(seen["se"], axis=0)
    by_group = gaps.groupby(level=0, sort=False)
    overview = {
        "model, RMS gap": by_group["model"].agg(lambda gap: f"{np.sqrt((gap**2).mean()):.2f}"),
        "constants, RMS gap": by_group["constants"].agg(lambda gap: f"{np.sqrt((gap**2).mean()):.2f}"),
        "model, gaps over 2": by_group["model"].agg(lambda gap: (gap.abs() > 2).sum()),
        "constants, gaps over 2": by_group["constants"].agg(lambda gap: (gap.abs() > 2).sum()),
    }
    show(f"Gaps in standard errors, {len(fifth):,} households", pd.DataFrame(overview))
    return comparison(seen, simulated)


def record_gaps(folder: Path, summary: pd.DataFrame) -> pd.DataFrame:
    """The largest relative gap between a total of the summary and each reader's weighted sum of records."""
    gaps = {}
    for table, lines in summary.query("group == 'all'").groupby("table"):
        path = folder / "out" / "records" / table
        frame, arrow = pd.read_parquet(path), pyarrow.dataset.dataset(path, partitioning="hive").to_table()
        relation = duckdb.read_parquet((path / "*" / "*.parquet").as_posix(), hive_partitioning=True)
        for name, total in lines[lines["measure"].isin(frame.columns)].set_index("measure")["total"].items():
            sums = {
                "pandas": (frame["weight"] * frame[name]).sum(),
                "PyArrow": pc.sum(pc.multiply(arrow["weight"], arrow[name])).as_py(),
                "DuckDB": relation.aggregate(f'sum(weight * "{name}")').fetchall()[0][0],
            }
            gaps[table, name] = {reader: abs(value / DRAWS / total - 1) for reader, value in sums.items()}
    return pd.DataFrame.from_dict(gaps, orient="index")


def whole_survey(survey: Path, observed: Tables, scratch: Path) -> tuple[pd.DataFrame, list[str]]:
    """The comparison for the shipped bundles, and the checks that they fail. Prints their totals."""
    summary = simulate(scratch, survey, observed["households"]["household_id"], own_models=False).summary
    totals, persons = (
        summary.query("table == 'persons' and group == 'all'").set_index("measure"),
        observed["persons"],
    )
    rows = {}
    for name in (
        "work_tours",
        "nonwork_tours",
        "driven_tours",
        "work_miles",
        "nonwork_miles",
        "driven_miles",
    ):
        by_household = (persons[name] * persons[WEIGHT]).groupby(persons["household_id"]).sum()
        seen, total = by_household.sum(), totals.loc[name, "total"]
        rows[name] = {
            "observed": f"{seen / 1e6:,.1f}",
            "se": f"{by_household.std() * np.sqrt(len(by_household)) / 1e6:,.1f}",
            "simulated": f"{total / 1e6:,.1f}",
            "simulation se": f"{totals.loc[name, 'total_se'] / 1e6:,.1f}",
            "gap": f"{total / seen - 1:+.1%}",
        }
    show("Whole survey, millions a weekday", pd.DataFrame.from_dict(rows, orient="index"))
    miss = totals.loc["driven_miles", "total"] / TARGET_MILES - 1
    print(f"\nMiles against {TARGET_MILES / 1e9} billion: {miss:+.1%}")
    table = comparison(
        means(observed).loc[["all"]], {"model": means(read_simulated(scratch, observed))["mean"]}
    )
    gaps = record_gaps(scratch, summary)
    show(
        f"Records against {len(gaps)} totals",
        gaps.max().map("{:.0e}".format).to_frame("largest relative gap"),
    )
    passed = {"total miles": abs(miss) <= TOLERANCE, "records": (gaps < 1e-9).all(axis=None)}
    return table, [check for check, holds in passed.items() if not holds]


def write_measures(whole: pd.DataFrame, fifth: pd.DataFrame, file: Path) -> None:
    """Write both comparisons as one CSV file."""
    table = pd.concat({"whole survey": whole, "held out": fifth}, names=["sample", "group", "measure"])
    table[fifth.columns].to_csv(file, lineterminator="\n")
    print(f"\nWrote {len(table)} comparisons to {file}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("survey", type=Path, help="a folder written by `abm import nhts`")
    parser.add_argument(
        "--shipped-only", action="store_true", help="skip the held-out fifth, and write no file"
    )
    parser.add_argument("-o", "--output", type=Path, default=MEASURES_FILE, help="the CSV file to write")
    arguments = parser.parse_args()
    observed = read_weekdays(arguments.survey)
    persons, miles = observed["persons"], observed["tours"].groupby(["purpose", "person_id"])["miles"].sum()
    for kind in ("work", "nonwork"):
        persons[f"{kind}_miles"] = miles[kind].reindex(persons["person_id"], fill_value=0).to_numpy()
    for what in ("miles", "tours"):
        persons[f"driven_{what}"] = persons[f"work_{what}"] + persons[f"nonwork_{what}"]
    with tempfile.TemporaryDirectory() as scratch:
        whole, misses = whole_survey(arguments.survey, observed, Path(scratch, "whole"))
        if arguments.shipped_only:
            show("Whole survey, means", whole.loc["all"])
        else:
            write_measures(whole, held_out(arguments.survey, observed, Path(scratch)), arguments.output)
    if misses:
        raise SystemExit(f"Missed: {', '.join(misses)}")


if __name__ == "__main__":
    main()
