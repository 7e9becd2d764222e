"""What calibration writes: the new bundles, the table of targets, and a run file that uses them."""

import copy
import os
import tempfile
from pathlib import Path
from typing import Any

from .. import shipped
from ..documents import to_yaml
from ..files import scratch_folder
from ..model.saving import rewritten, save_system
from ..model.system import System
from ..problems import InputError
from ..text import write_csv
from .calibration import Calibration
from .definition import Scenario


def require_new_folder(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: it is not an empty folder; calibration writes a new one")
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder.parent).close()
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {error.strerror}") from None


def calibrated_system(system: System, values: dict[int, float], calibration: Calibration) -> System:
    numbers: dict[int, Any] = {}
    moves = []
    for slot, value in values.items():
        parameter = system.parameters[slot]
        se = {} if parameter.written.se is None else {"se": parameter.written.se}
        numbers[slot] = {"value": value, **se} if parameter.written.estimated else value
        moves.append({"parameter": parameter.name, "from": float(system.values[slot]), "to": value})
    targets = calibration.targets.drop(columns="mc_se").to_dict(orient="records")
    record = {
        "seed": calibration.run.seed,
        "draws": calibration.run.draws,
        "moved": moves,
        "targets": targets,
    }
    return rewritten(system, numbers, calibration=[*(system.document.data.get("calibration") or []), record])


def write_calibration(calibration: Calibration, folder: Path) -> None:
    """Each file appears whole, and the run file last."""
    files: dict[System, str] = {}
    for system in calibration.moved:
        name = Path(system.document.label).stem + ".yaml"
        while name.casefold() in {"run.yaml", *map(str.casefold, files.values())}:
            name = "calibrated_" + name
        files[system] = name
    folder.mkdir(exist_ok=True)
    with scratch_folder(folder, "unfinished") as staged:
        for system, values in calibration.moved.items():
            save_system(calibrated_system(system, values, calibration), staged / files[system])
        write_csv(calibration.targets, staged / "calibration.csv")
        (staged / "run.yaml").write_text(to_yaml(_run_file(calibration, files, folder)), encoding="utf-8")
        for name in (*files.values(), "calibration.csv", "run.yaml"):
            (staged / name).replace(folder / name)


def _run_file(calibration: Calibration, files: dict[System, str], folder: Path) -> dict[str, Any]:
    run = calibration.run
    data, old_folder = copy.deepcopy(run.document.data), Path(run.document.label).parent

    def from_new(path: Path) -> str:
        try:
            return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
        except ValueError:  # on another drive
            return path.resolve().as_posix()

    def model_from_new(reference: str) -> str:
        is_shipped = reference in shipped.bundles() and not (old_folder / reference).is_file()
        return reference if is_shipped else from_new(old_folder / reference)

    renamed = {
        step.reference: files.get(use.system) or model_from_new(step.reference)
        for step, use in zip(run.steps, run.base.models, strict=True)
        if use
    }

    def moved(change: dict[str, Any], scenario: Scenario = run.base) -> dict[str, Any]:
        new = {
            "model": lambda reference: renamed.get(reference, reference),
            "replace_with": model_from_new,
            "file": lambda _: from_new(scenario.files[change["table"]]),
        }
        return {key: new[key](value) if key in new and value else value for key, value in change.items()}

    data["steps"] = [moved(step) for step in data["steps"]]
    for scenario in run.scenarios[1:]:
        changes = run.written_changes(scenario)
        data["scenarios"][scenario.name] = [moved(change, scenario) for change in changes]
    for name, file in run.base.files.items():
        if isinstance(file, Path):
            data["tables"][name] = data["tables"][name] | {"file": from_new(file)}
    if run.emissions:
        data["emissions"]["rates"] = from_new(run.emissions.rates)
    return data
