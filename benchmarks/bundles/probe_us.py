"""Side fits behind docs/us-weekday.md, which are not shipped: python benchmarks/bundles/probe_us.py SURVEY

They ask what the survey says of fuel price, and of the sign of the covariances with tour length.
"""

import argparse
from pathlib import Path
from typing import Any

import pandas as pd
from refit_us import Tables, fit, read_weekdays
from refitting import BUNDLES, specification

import abm_engine as abm
from abm_engine.documents.yaml_reading import read_document

FUEL = "log(fuel_price / 4)"
FUEL_INDICES = (
    ("us_commute", ("commute", "alternatives", "round_trip", "utility")),
    ("us_tour_counts", ("nonwork_tours", "propensity")),
    ("us_work_tours", ("miles", "mean")),
    ("us_nonwork_tours", ("miles", "mean")),
)
DIRECT = ("accompaniment == 'joint'", "complexity == 'complex'", "vehicle == 'van'")


def estimates(model: abm.Model, pattern: str) -> pd.Series:
    found = model.parameters.filter(regex=pattern, axis=0).query("value != 0")
    return found["value"].map("{:+.2f}".format) + found["se"].map(" ({:.2f})".format).where(
        found["estimated"], ""
    )


def fuel_price(tables: Tables) -> None:
    """With a constant for each division, only differences between months are left."""
    divisions = sorted(tables["households"]["division"].unique())
    for name, path in FUEL_INDICES:
        for label, controls in (("pooled", []), ("within divisions", divisions[1:])):
            spec = specification(name)
            spec["variables"]["fuel_price"] = {"type": "continuous"}
            if controls:
                spec["variables"]["division"] = {"type": "category", "levels": divisions}
            index: Any = spec["outcomes"]
            for key in path:
                index = index[key]
            index |= dict.fromkeys([FUEL, *(f"division == '{level}'" for level in controls)], "free")
            print(
                f"{name}, {path[0]}, {label}: {estimates(fit(spec, tables), 'fuel_price').item()}", flush=True
            )


def length_covariances(tables: Tables) -> None:
    """The shipped specification, then the same with the paper's direct effects on length held fixed."""
    paper = read_document(BUNDLES / "tour_attributes_2009.yaml").data["outcomes"]["miles"]["mean"]
    held = specification("us_nonwork_tours")
    held["outcomes"]["miles"]["mean"] |= {term: paper[term]["value"] for term in DIRECT}
    for label, spec in (("free", specification("us_nonwork_tours")), ("the paper's direct effects", held)):
        model = fit(spec, tables)
        record = model.fit
        print(f"\n{label}: log-likelihood {record['log_likelihood'] / record['weight_total']:.4f} a row")
        print(estimates(model, rf"covariance\.miles|mean\.({'|'.join(DIRECT)})").to_string())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("survey", type=Path, help="a folder written by `abm import nhts`")
    tables = read_weekdays(parser.parse_args().survey)
    length_covariances(tables)
    print()
    fuel_price(tables)


if __name__ == "__main__":
    main()
