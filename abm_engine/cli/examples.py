"""Commands on what ships with the product."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from .. import shipped
from ..files import remove
from ..problems import InputError, listing
from . import forecast, options
from .console import notes_of_compiling, progress_bar, say, watching_compiler

_WEEKDAY, _CITY = "us_weekday", "made_up_city"
_DEMO_HOUSEHOLDS = 2_000
Households = Annotated[int, Option(min=1, help="How many made-up households. In the city, about so many.")]
Example = Literal["region"] | None
_EXAMPLE_HELP = "With `region`, a made-up city with zones, skims and six scenarios."


def demo(
    example: Annotated[Example, Argument(metavar="EXAMPLE", help=_EXAMPLE_HELP)] = None,
    output: options.Output = None,
    households: Households = _DEMO_HOUSEHOLDS,
    draws: options.Draws = None,
    seed: options.Seed = None,
    workers: options.Workers = None,
    overwrite: options.Overwrite = False,
    resume: options.Resume = False,
) -> None:
    """Forecast a weekday and some scenarios for made-up households, or for a made-up city."""
    subject = "in a made-up city" if example else f"of {households:,} made-up households"
    say(f"A weekday {subject}. The first run compiles, which takes up to a minute.\n")
    from ..results.folder import fresh_folder

    with (
        notes_of_compiling(),
        tempfile.TemporaryDirectory(prefix="abm-demo-", ignore_cleanup_errors=True) as scratch,
    ):
        data = Path(scratch, "made-up")
        with _compiling_meanwhile(Path(scratch, "weekday")) if example else nullcontext():
            _write_data(example, data, households, "parquet")
        name = "demo-region" if example else "demo"
        folder = output if resume else output or fresh_folder(name)
        run_file = str(_run_file(example))
        forecast.run(run_file, folder, data, draws, seed, workers=workers, resume=resume, overwrite=overwrite)
    say(f"For a copy to edit: abm init {'my_city --example region' if example else 'my_region'}")


@contextmanager
def _compiling_meanwhile(output: Path) -> Iterator[None]:
    """A block that, once it has to compile, has another core run a small weekday, and ends when that does.

    Making the city needs other kernels than simulating it, so the two sets can be compiled at once.
    """
    started: list[subprocess.Popen[bytes]] = []

    def start(_: str) -> None:
        if not started and (os.cpu_count() or 1) > 1:
            small = ["demo", "--households", "300", "--draws", "2", "--workers", "1", "-o", str(output)]
            command, unseen = [sys.executable, "-m", "abm_engine", *small], subprocess.DEVNULL
            with suppress(OSError):  # whatever it does not compile, this process will
                started.append(subprocess.Popen(command, stdin=unseen, stdout=unseen, stderr=unseen))

    try:
        with watching_compiler(start):
            yield
        for process in started:
            process.wait()
    finally:
        for process in started:
            process.kill()
            process.wait()


def init(
    folder: Annotated[Path, Argument(metavar="DIR", help="A new or empty folder.")],
    households: Households = _DEMO_HOUSEHOLDS,
    example: Annotated[Example, Option(metavar="region", help=_EXAMPLE_HELP)] = None,
) -> None:
    """Write an editable copy of a demo: run file, models and made-up data."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: it is not an empty folder; choose a new one")
    try:
        (folder / "models").mkdir(parents=True)
        _copy_run_file(_run_file(example), folder / "run.yaml")
        _write_data(example, folder / "data", households, "csv")
    except BaseException:
        with suppress(OSError):  # half a copy would keep the same command from working
            for path in list(folder.iterdir()):
                remove(path)
        raise
    say(
        f"Wrote {listing(sorted(path.name for path in folder.iterdir()))} to {folder}. "
        f"The {'city and its people' if example else 'households'} are made up."
    )
    say(f"Next: abm run {folder / 'run.yaml'}")


def _run_file(example: Example) -> Path:
    return shipped.run_files()[_CITY if example else _WEEKDAY]


def _write_data(example: Example, folder: Path, households: int, format: str) -> None:
    """Write an example's made-up data. The city's tables are CSV in any `format`."""
    if example is None:
        from ..formats.made_up import write_population

        write_population(folder, households, 1, format)
        return
    with progress_bar() as progress:
        progress("Making the city and its people", 0, None)
        from ..formats.city.writing import write_city

        write_city(folder, households)


def _copy_run_file(source: Path, target: Path) -> None:
    """Copy a shipped run file, with its bundles, its emission rates and the file that it extends."""
    from ..documents.yaml_reading import read_document

    text, data, folder = source.read_text(encoding="utf-8"), read_document(source).data, target.parent
    if base := data.get("extends"):
        _copy_run_file(shipped.run_files()[base], folder / f"{base}.yaml")
        text = text.replace(f"extends: {base}\n", f"extends: {base}.yaml\n")
    for name in dict.fromkeys(step["model"] for step in data.get("steps", ())):
        shutil.copyfile(shipped.bundles()[name], folder / "models" / f"{name}.yaml")
        text = re.sub(rf"model: {name}\b", f"model: models/{name}.yaml", text)
    if rates := data.get("emissions", {}).get("rates"):
        shutil.copyfile(source.with_name(rates), folder / rates)
    target.write_text(text, encoding="utf-8")


def models(
    name: Annotated[str | None, Argument(metavar="[NAME]", help="A shipped bundle, or a model file.")] = None,
) -> None:
    """List the shipped bundles, or show one's variables and coefficients."""
    from ..documents.yaml_reading import read_document

    if name is None:
        for bundle, path in shipped.bundles().items():
            description = read_document(path).data.get("description", "")
            say(f"{bundle}\n{textwrap.indent(textwrap.fill(description, 96), '    ')}")
        return
    from ..api.model import load_model, system_of
    from .showing import show_frame

    model = load_model(name)
    system = system_of(model)
    for paragraph in filter(None, (repr(model)[1:-1], system.description, system.source)):
        say(textwrap.fill(paragraph, 100) + "\n")
    variables = model.variables.assign(levels=lambda frame: frame["levels"].map(", ".join))
    show_frame("Variables", variables.reset_index(), text_columns=7)
    parameters = model.parameters
    classical = ["se_classical"] if parameters["se_classical"].notna().any() else []
    parameters = parameters[["value", "se", "t", *classical, "estimated"]]
    shown = parameters[parameters["estimated"] | (parameters["value"] != 0)]
    kinds = shown["estimated"].map({True: "estimated", False: "fixed"}).mask(shown["value"].isna(), "free")
    show_frame(
        "Parameters (those fixed at 0 are left out)",
        shown.assign(estimated=kinds).rename(columns={"estimated": ""}).reset_index(),
        digits=5,
    )
    if system.functions:
        functions = model.functions[["value", "se", "t", *classical]]
        functions.insert(0, "expression", [function.text for function in system.functions.values()])
        show_frame("Functions of the parameters", functions.reset_index(), text_columns=2, digits=5)
    for key, value in model.fit.items():
        if not isinstance(value, list | dict):
            say(f"{key}: {value}")
    for warning in model.fit.get("warnings", []):
        say(f"warning: {warning}")


def schema(
    kind: Annotated[
        Literal["model", "run", "targets", "synthesis"], Argument(metavar="model|run|targets|synthesis")
    ],
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Left out, it is printed.")
    ] = None,
) -> None:
    """Give the JSON Schema of a file format, for editors."""
    from ..formats.json_schemas import json_schema

    text = json.dumps(json_schema(kind), indent=2)
    if output:
        output.write_text(text + "\n", encoding="utf-8")
    else:
        say(text)
