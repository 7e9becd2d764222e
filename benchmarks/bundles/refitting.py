"""What the scripts that refit the shipped bundles share."""

import tempfile
import time
from pathlib import Path
from typing import Any

import pandas as pd

import abm_engine as abm
from abm_engine.documents.document import to_yaml
from abm_engine.documents.yaml_reading import read_document

BUNDLES = Path(__file__).parents[2] / "estimated_models"
WEIGHT = "weekday_weight"
# The survey's weights carry what the variables do not: unweighted, too few go to work.
WEEKDAY_DESIGN = {"weight": WEIGHT, "cluster": "household_id"}


def specification(name: str, folder: Path = BUNDLES) -> dict[str, Any]:
    """The bundle with every estimate `free`, and without its fit."""

    def erased(node: Any) -> Any:
        if isinstance(node, dict):
            return "free" if "value" in node else {key: erased(child) for key, child in node.items()}
        return [erased(child) for child in node] if isinstance(node, list) else node

    data = read_document(folder / f"{name}.yaml").data
    return {key: erased(node) for key, node in data.items() if key not in ("fit", "calibration")}


def converged_fit(spec: dict[str, Any], rows: pd.DataFrame, **options: Any) -> abm.Model:
    """A specification fitted on `rows`, with the options of `abm.estimate`. Exits if it fails."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, f"{spec.get('name', 'model')}.yaml")
        path.write_text(to_yaml(spec), encoding="utf-8")
        model = abm.estimate(path, rows, **options)
    if not model.fit["converged"]:
        raise SystemExit(f"{model.name} did not converge: {model.fit['failure']}")
    return model


def save(model: abm.Model, output: Path) -> None:
    """Write a weighted fit to the folder `output`, and print its size."""
    model.save(output / f"{model.name}.yaml")
    record = model.fit
    print(
        f"{model.name}: {record['observations']:,} rows, {record['parameters']} parameters, "
        f"log-likelihood {record['log_likelihood'] / record['weight_total']:.4f} a row, "
        f"{time.process_time():.0f} processor seconds so far",
        flush=True,
    )
