"""Commands that fit a model to data, and judge the fit."""

import functools
import os
import sys
import tempfile
import time
import uuid
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Context, Option

from ..files import atomic_write, require_closed
from ..problems import InputError, Unfinished, plural
from .console import complain, progress_bar, say
from .options import Overwrite

_LOG_SECONDS = 5.0

Data = Annotated[
    Path, Argument(metavar="DATA", help="A table of the model's variables and observed outcomes.")
]
Weight = Annotated[str | None, Option(metavar="COLUMN", help="It multiplies each row's log-likelihood.")]
Panel = Annotated[
    str | None, Option(metavar="COLUMN", help="It names the person, whose rows share their tastes.")
]
Where = Annotated[str | None, Option(metavar="EXPRESSION", help="Use only the rows where it holds.")]
Region = Annotated[
    Path | None, Option(metavar="FILE", help="A YAML file with `zones` and `skims`, such as a run file.")
]
Long = Annotated[
    str | None,
    Option(metavar="ID,ALTERNATIVE,CHOSEN", help="These columns of data with a row for each alternative."),
]
Column = Annotated[
    list[str] | None, Option(metavar="NAME=EXPRESSION", help="Derive or rename a column; repeat it.")
]
Encoding = Annotated[str | None, Option(help="Of a text file that is not Unicode, such as cp1250.")]
Delimiter = Annotated[str | None, Option(metavar=",|;|tab", help="Left out, it is found from the file.")]
Decimal = Annotated[Literal["point", "comma"] | None, Option(help="Left out, it is found from the file.")]
Sheet = Annotated[str | None, Option(help="Of a workbook.")]
Missing = Annotated[
    list[str] | None, Option(metavar="CODE", help="A value that stands for missing; repeat it.")
]
Fill = Annotated[list[str] | None, Option(metavar="COLUMN=VALUE", help="Fill its missing values; repeat it.")]
SetAside = Annotated[
    list[str] | None, Option(metavar="COLUMN", help="Leave out the rows where it is missing; repeat it.")
]


def estimate(
    context: Context,
    model: Annotated[str, Argument(metavar="MODEL", help="A model file, or the name of a shipped bundle.")],
    data: Data,
    output: Annotated[Path, Option("--output", "-o", metavar="BUNDLE", help="The model file to write.")],
    weight: Weight = None,
    cluster: Annotated[
        str | None, Option(metavar="COLUMN", help="Cluster the standard errors by it.")
    ] = None,
    panel: Panel = None,
    where: Where = None,
    long: Long = None,
    column: Column = None,
    likelihood: Annotated[
        Literal["full", "pairwise"], Option(help="pairwise is composite (MACML).")
    ] = "full",
    independent: Annotated[
        bool, Option("--independent", help="Fix the links between outcomes at 0.")
    ] = False,
    against_independent: Annotated[
        bool, Option("--against-independent", help="Also fit without the links, and test the difference.")
    ] = False,
    starts: Annotated[
        int, Option(help="How many searches to make; the best is kept. Latent classes get several.")
    ] = 1,
    mixing_draws: Annotated[
        int | None, Option(help="Of the random coefficients, for each person. Left out, it suits the model.")
    ] = None,
    seed: Annotated[int, Option(help="Of the random starts and the mixing draws.")] = 1,
    max_iterations: Annotated[int, Option(help="Of each search.")] = 500,
    table: Annotated[Path | None, Option(metavar="FILE", help="Also write the estimates as CSV.")] = None,
    region: Region = None,
    encoding: Encoding = None,
    delimiter: Delimiter = None,
    decimal: Decimal = None,
    sheet: Sheet = None,
    missing: Missing = None,
    fill: Fill = None,
    set_aside: SetAside = None,
    overwrite: Overwrite = False,
) -> None:
    """Fit a model to observed data, and write a bundle that `abm run` accepts.

    It exits with 1 if the fit did not converge; the bundle is then written, and marked so.
    """
    from ..api import estimation
    from ..api.model import Model, load_model, system_of
    from ..estimation.fitting import independent_version
    from ..model.saving import rewritten
    from ..text import write_csv

    specification = load_model(model)
    source = system_of(specification).document.path
    _check_outputs([output, table], [data, source], overwrite)
    if against_independent:
        system = system_of(specification)
        if independent or not any(system.parameters[slot].written.estimated for slot in system.link_slots):
            raise InputError("--against-independent: the model estimates no link between outcomes")
        independent_version(system)
    settings: dict[str, Any] = {
        "weight": weight, "cluster": cluster, "where": where, "likelihood": likelihood, "panel": panel,
        "mixing_draws": mixing_draws, "seed": seed, "max_iterations": max_iterations,
        "long": long, "columns": _derived(column), "region": region,
        "read": _reading(encoding, delimiter, decimal, sheet, missing, fill, set_aside),
    }  # fmt: skip
    if (origin := context.get_parameter_source("starts")) and origin.name != "DEFAULT":
        settings["starts"] = starts
    untested, outputs = "", _Outputs()
    with _progress() as progress, warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # the results table has them
        warnings.showwarning = lambda message, *_: complain("warning", [str(message)])
        fitted = estimation.estimate(
            specification, data, independent=independent, progress=progress, **settings
        )
        bundle = outputs.write(output, fitted.save)
        if against_independent and fitted.fit["converged"]:
            try:
                restricted = estimation.estimate(
                    fitted,
                    data,
                    independent=True,
                    progress=lambda text: progress(f"Independent: {text}"),
                    **settings,
                )
                test = {"against_independent": estimation.likelihood_ratio(fitted, restricted)}
                fitted = Model(rewritten(system_of(fitted), {}, fit=fitted.fit | test))
                bundle = outputs.write(output, fitted.save)
            except InputError as error:
                untested = f"the fit stands, but the test against the independent model failed: {error}"
    say(fitted.summary())
    if table:
        estimates = fitted.parameters.query("estimated").drop(columns="estimated")
        estimates = estimates.assign(converged=fitted.fit["converged"]).reset_index()
        estimates["se_classical"] = estimates.pop("se_classical")  # after the columns of format 1
        table = outputs.write(table, lambda file: write_csv(estimates, file))
    say(f"\nWrote {bundle}" + (f" and {table}" if table else ""))
    faults = [*outputs.faults.values(), *filter(None, [untested])]
    if not fitted.fit["converged"]:
        faults.append(
            f"the fit did not converge: {fitted.fit['failure']}. {bundle} is marked `converged: false`"
        )
    if faults:
        raise Unfinished("; ".join(faults))


def assess(
    model: Annotated[str, Argument(metavar="BUNDLE", help="A fitted model, or the name of a shipped one.")],
    data: Data,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Write the cases as CSV.")
    ] = None,
    weight: Weight = None,
    panel: Panel = None,
    where: Where = None,
    long: Long = None,
    wide: Annotated[
        Path | None, Option(metavar="FILE", help="With --long, write the data as a run needs them, as CSV.")
    ] = None,
    column: Column = None,
    draws: Annotated[int, Option(help="Simulations of each row.")] = 500,
    seed: Annotated[int, Option(help="Of the simulations.")] = 1,
    region: Region = None,
    encoding: Encoding = None,
    delimiter: Delimiter = None,
    decimal: Decimal = None,
    sheet: Sheet = None,
    missing: Missing = None,
    fill: Fill = None,
    set_aside: SetAside = None,
    overwrite: Overwrite = False,
) -> None:
    """Set a model's predictions beside observed data, whether it was fitted on them or not."""
    from ..api import estimation
    from ..api.model import load_model, system_of
    from ..text import write_csv
    from .showing import show_frame

    bundle = load_model(model)
    if wide and long is None:
        raise InputError("--wide: it needs --long")
    _check_outputs([output, wide], [data, system_of(bundle).document.path], overwrite)
    read = _reading(encoding, delimiter, decimal, sheet, missing, fill, set_aside)
    with warnings.catch_warnings(record=True) as caught:
        result = estimation.assess(
            bundle,
            data,
            weight=weight,
            panel=panel,
            where=where,
            long=long,
            columns=_derived(column),
            draws=draws,
            seed=seed,
            read=read,
            region=region,
        )
    complain("warning", [str(warning.message) for warning in caught])
    show_frame(
        "Observed and predicted (ape is the absolute percentage error)", result["cases"], text_columns=2
    )
    if len(result["measures"]):
        show_frame("By measure", result["measures"])
    say(f"Log-likelihood {result['log_likelihood']:,.3f} on {plural(result['observations'], 'observation')}")
    if result["probability_correct"] is not None:
        say(f"Average probability of a whole row's outcomes {result['probability_correct']:.4g}")
    outputs = _Outputs()
    for path, key in ((output, "cases"), (wide, "wide")):
        if path:
            say(f"Wrote {outputs.write(path, functools.partial(write_csv, result[key]))}")
    if outputs.faults:
        raise Unfinished(*outputs.faults.values())


def _derived(texts: list[str] | None) -> dict[str, str]:
    columns: dict[str, str] = {}
    for text in texts or []:
        name, _, expression = (part.strip() for part in text.partition("="))
        if not name or not expression or expression.startswith("=") or name[-1] in "<>!":
            raise InputError(f"--column: '{text}' should be NAME=EXPRESSION")
        if name in columns:
            raise InputError(f"--column: '{name}' is defined twice")
        columns[name] = expression
    return columns


def _reading(
    encoding: str | None,
    delimiter: str | None,
    decimal: str | None,
    sheet: str | None,
    codes: list[str] | None,
    fills: list[str] | None,
    set_aside: list[str] | None,
) -> dict[str, Any]:
    rules: list[dict[str, Any]] = [{"codes": codes}] if codes else []
    for text in fills or []:
        column, _, value = (part.strip() for part in text.partition("="))
        if not column or not value:
            raise InputError(f"--fill: '{text}' should be COLUMN=VALUE")
        rules.append({"columns": [column], "fill": value})
    rules += [{"columns": set_aside, "set_aside": True}] if set_aside else []
    return {
        "encoding": encoding,
        "delimiter": delimiter,
        "decimal": decimal,
        "sheet": sheet,
        "missing": rules,
    }


def _check_outputs(outputs: list[Path | None], inputs: list[Path | None], overwrite: bool) -> None:
    """Before the long work, so that its result is not lost."""
    taken = [path.resolve() for path in inputs if path]
    for path in filter(None, outputs):
        try:
            if path.resolve() in taken:
                raise InputError(
                    f"{path}: this command already reads or writes that file; choose another name"
                )
            taken.append(path.resolve())
            if path.is_dir():
                raise InputError(f"{path}: it is a folder; name a file to write")
            if path.exists() and not overwrite:
                raise InputError(f"{path}: it exists; choose another name, or give --overwrite")
            path.parent.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=path.parent).close()
            if path.exists() and not os.access(path, os.W_OK):
                raise InputError(f"{path}: cannot be written: it is read-only")
        except OSError as error:
            raise InputError(f"{path}: cannot be written: {error.strerror}") from None
        try:
            require_closed([path])
        except OSError as error:
            raise InputError(
                f"{path}: it cannot be replaced: {error.strerror}; close {path.name} and repeat the command"
            ) from None


class _Outputs:
    """A writer of files that took long to compute. One that cannot take its name is kept under another."""

    def __init__(self) -> None:
        self.faults: dict[Path, str] = {}
        self._written: dict[Path, Path] = {}

    def write(self, path: Path, writer: Callable[[Path], object]) -> Path:
        """Where the file was written: at `path`, or else beside it, or else in the temporary folder."""
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            writer(path)
            return path
        spare = f"{path.stem}-{uuid.uuid4().hex[:6]}{path.suffix}"
        places = [self._written.get(path, path), path.with_name(spare), Path(tempfile.gettempdir(), spare)]
        cause = ""
        for place in places:
            try:
                with atomic_write(place.resolve(), place.resolve().parent) as file:
                    writer(file)
            except (OSError, InputError) as error:
                cause = cause or getattr(error, "strerror", None) or str(error).rpartition(": ")[2]
                continue
            if cause:
                self.faults[path] = f"{path} could not be written ({cause}), so the result is in {place}"
            self._written[path] = place
            return place
        raise Unfinished(f"{path}: cannot be written: {cause}")


@contextmanager
def _progress() -> Iterator[Callable[[str], None]]:
    """A live line on a terminal; in a log, a line every few seconds."""
    last = time.monotonic()

    def report(text: str) -> None:
        nonlocal last
        bar(text, 0, None)
        if not sys.stderr.isatty() and time.monotonic() - last > _LOG_SECONDS:
            last = time.monotonic()
            complain("progress", [text])

    with progress_bar() as bar:
        yield report
