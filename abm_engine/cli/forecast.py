"""Commands on a run file."""

import functools
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..problems import InputError, Problems
from . import options
from .console import complain, progress_bar, say


def _folder(output: Path | None, run_file: str, suffix: str = "") -> Path:
    from ..results.folder import fresh_folder

    return output or fresh_folder(Path(run_file).stem + suffix)


@contextmanager
def _advising_resume(folder: Path | None) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        complain("stopped", [f"to finish the run, give the same command with -o {folder} --resume"])
        raise


def run(
    run_file: options.RunFile,
    output: options.Output = None,
    data: options.Data = None,
    draws: options.Draws = None,
    seed: options.Seed = None,
    keep_draws: Annotated[int | None, Option(help="How many draws are written as records.")] = None,
    parameter_draws: options.ParameterDraws = None,
    independent: options.Independent = False,
    workers: options.Workers = None,
    batch_size: options.BatchSize = None,
    scheduler: options.Scheduler = None,
    resume: options.Resume = False,
    overwrite: options.Overwrite = False,
) -> None:
    """Forecast the base and every scenario."""
    from ..api.forecasting import forecast_file
    from .headlines import show_forecast

    folder = output if resume else _folder(output, run_file)
    with _advising_resume(folder), progress_bar() as progress:
        result = forecast_file(
            run_file, folder, data, overwrite, resume, progress, draws=draws, seed=seed,
            keep_draws=keep_draws, parameter_draws=parameter_draws, independent=independent or None,
            workers=workers, batch_size=batch_size, scheduler=scheduler,
        )  # fmt: skip
    show_forecast(result, Path(str(folder)))


def elasticities(
    run_file: options.RunFile,
    output: options.Output = None,
    variable: Annotated[
        list[str] | None,
        Option(
            metavar="NAME[=STEP]", help="Such as age, age=+5 or age=20%; repeat it. Left out, every input."
        ),
    ] = None,
    percent: Annotated[float, Option(help="The step of a continuous variable.")] = 10,
    data: options.Data = None,
    draws: options.Draws = None,
    seed: options.Seed = None,
    parameter_draws: options.ParameterDraws = None,
    independent: options.Independent = False,
    workers: options.Workers = None,
    batch_size: options.BatchSize = None,
    scheduler: options.Scheduler = None,
    resume: options.Resume = False,
    overwrite: options.Overwrite = False,
) -> None:
    """Tabulate how each variable moves each total."""
    from ..analysis.elasticities import design_experiments
    from ..api.forecasting import forecast_file
    from .headlines import show_forecast

    folder = output if resume else _folder(output, run_file, "-elasticities")
    experiments = functools.partial(design_experiments, chosen=variable, percent=percent)
    with _advising_resume(folder), progress_bar() as progress:
        result = forecast_file(
            run_file, folder, data, overwrite, resume, progress, experiments, draws=draws, seed=seed,
            keep_draws=0, parameter_draws=parameter_draws, independent=independent or None, workers=workers,
            batch_size=batch_size, scheduler=scheduler,
        )  # fmt: skip
    show_forecast(result, Path(str(folder)))


def check(
    run_file: Annotated[str, Argument(metavar="RUN", help="A run file, or a model file by itself.")],
    data: options.Data = None,
    names: Annotated[bool, Option("--names", help="Also show where each name comes from.")] = False,
) -> None:
    """Report every problem in a run's files, without simulating."""
    from ..api.forecasting import check_file, name_sources
    from .showing import show_names

    problems = Problems()
    try:
        with progress_bar() as progress:
            holds = check_file(run_file, data, problems, progress)
    finally:
        complain("warning", problems.warnings)
    if names:
        show_names(name_sources(run_file, data))
    say(f"No problems found ({holds}).")


def explain(
    run_file: options.RunFile,
    id: Annotated[
        str, Option("--id", metavar="ID", help="For an id of several columns, join them with commas.")
    ],
    table: Annotated[str | None, Option(help="Needed only if several tables have this id.")] = None,
    scenario: str = "base",
    draw: Annotated[int, Option(help="From 0, as in the records.")] = 0,
    model: Annotated[
        list[str] | None, Option(metavar="NAME", help="Show only this model's terms. Repeat it for more.")
    ] = None,
    data: options.Data = None,
    seed: options.Seed = None,
    independent: options.Independent = False,
) -> None:
    """Show one unit's terms, utilities, draws and outcomes, or its diary if the run has one."""
    from ..analysis.explain import explain_unit
    from ..runfile.reading import load_run, read_settings
    from .showing import show_explanation

    problems = Problems()
    definition = load_run(run_file, read_settings(seed=seed, independent=independent or None), problems, data)
    lines = explain_unit(definition, problems, [id], table, scenario, draw)
    complain("warning", problems.warnings)
    say(f"Scenario {scenario}, draw {draw}, seed {definition.seed}\n")
    show_explanation(lines, model or ())


def calibrate(
    run_file: options.RunFile,
    targets: Annotated[
        Path, Argument(metavar="TARGETS", help="A file of targets and the parameters to move.")
    ],
    output: options.Output = None,
    data: options.Data = None,
    draws: options.Draws = None,
    seed: options.Seed = None,
    workers: options.Workers = None,
) -> None:
    """Move chosen constants until the base meets targets."""
    from ..api.forecasting import calibrate_files
    from .showing import show_frame

    folder, problems = _folder(output, run_file, "-calibrated"), Problems()
    with progress_bar() as progress:
        table = calibrate_files(
            run_file, targets, folder, data, problems, progress, draws=draws, seed=seed, workers=workers
        )
    complain("warning", problems.warnings)
    show_frame("Targets", table, text_columns=4, digits=5)
    say(f"Wrote the calibrated bundles to {folder}. To forecast with them: abm run {folder / 'run.yaml'}")


def report(
    results: Annotated[Path, Argument(metavar="RESULTS", help="The output folder of a finished run.")],
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Left out, report.html in that folder.")
    ] = None,
    labels: Annotated[
        str | None, Option(metavar="RUN", help="A run file whose `report` key replaces the stored one.")
    ] = None,
) -> None:
    """Draw the report again from a stored output folder."""
    from ..report.contents import read_contents, with_labels
    from ..report.page import write_page

    target, problems = output or results / "report.html", Problems()
    if output and (target.suffix.lower() not in (".html", ".htm") or not target.parent.is_dir()):
        raise InputError(f"{target}: -o should name a file that ends in .html, in a folder that exists")
    contents = read_contents(results)
    contents = with_labels(contents, labels, problems) if labels else contents
    complain("warning", problems.warnings)
    if "run" not in contents.data:
        complain("note", [f"{results} holds no data for charts, so the report shows what its tables hold"])
    if kept := write_page(contents, target):
        say(f"The earlier page is kept as {kept}")
    say(f"Wrote {target}")


def moves(
    results: Annotated[
        Path, Argument(metavar="RESULTS", help="The output folder of a run with `emissions`.")
    ],
    year: Annotated[int, Option(help="The calendar year of the MOVES run.")],
    output: options.Output = None,
    scenario: str = "base",
    month: Annotated[list[int] | None, Option(help="Repeat it. Left out, all twelve, each alike.")] = None,
    expansion: Annotated[
        float | None, Option(help="A factor for travel that the run leaves out, in place of the run file's.")
    ] = None,
    weekend_factor: Annotated[
        float | None, Option(help="Also write weekend days, as this share of a weekday.")
    ] = None,
    source_type: Annotated[
        list[str] | None, Option(metavar="VEHICLE=ID", help="Such as suv=21, in place of the rate table's.")
    ] = None,
    overwrite: options.Overwrite = False,
) -> None:
    """Write miles and starts for EPA MOVES, with their hours if the run has them."""
    from ..formats.moves import export_moves
    from .showing import show_frame

    folder = _folder(output, "moves")
    mapping = {
        vehicle.strip(): code for vehicle, _, code in (text.partition("=") for text in source_type or ())
    }
    months = month or range(1, 13)
    weekday, used, files = export_moves(
        results, folder, scenario, year, months, expansion, weekend_factor, mapping, overwrite
    )
    show_frame(
        f"A weekday in '{scenario}', expanded by {used:g}",
        weekday.reset_index().astype({"sourceTypeID": str}),
    )
    say("These hold only the travel that the run simulates. To allow for the rest, see --expansion.")
    say(f"Wrote {', '.join(files[:-1])} and {files[-1]} to {folder}")
