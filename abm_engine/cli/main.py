"""The entry point. Commands import what they need when they run, so that help answers at once."""

import atexit
import gc
import io
import os
import sys
from typing import Annotated

import typer

from ..problems import InputError, Unfinished
from ..version import __version__
from . import estimate, examples, forecast, populations, synthesis
from .console import complain, plain_cautions, say

# At Python's own 700, the collector keeps walking the plans and numba's objects, which are never freed.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_BLAS_WAIT = "20"  # the power of two of the processor's cycles

app = typer.Typer(
    help="Forecast travel and activities from joint choice models. Try `abm demo region` first.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
export = typer.Typer(help="Write a run's results for another tool.", no_args_is_help=True)

for _command in (
    examples.demo, examples.init, forecast.run, forecast.check, examples.models, forecast.elasticities,
    forecast.explain, forecast.report, estimate.estimate, estimate.assess, forecast.calibrate,
    examples.schema, synthesis.synthesize, populations.make_population,
):  # fmt: skip
    # Without `short_help`, the list of commands cuts each description off at the end of its line.
    app.command(short_help=(_command.__doc__ or "").partition("\n")[0])(_command)
export.command()(forecast.moves)
app.add_typer(export, name="export")
app.add_typer(populations.importers, name="import")


def _show_version(asked: bool) -> None:
    if asked:
        say(f"abm-engine {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    """Run the `abm` command. It exits with 2 for a user's mistake, and with 1 for unfinished work."""
    # OpenBLAS's idle threads would spin for a tenth of a second at its start, and after each product.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", _BLAS_WAIT)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # or a last collection walks all of numba's objects, for nothing
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows code page lacks many characters
    try:
        with plain_cautions():
            app(prog_name="abm")
    except InputError as error:
        complain("error", error.problems)
        sys.exit(2)
    except (
        FileExistsError,
        FileNotFoundError,
        IsADirectoryError,
        NotADirectoryError,
        PermissionError,
    ) as error:
        complain("error", [f"{error.filename}: cannot be used: {error.strerror}"])
        sys.exit(2)
    except (Unfinished, OSError) as error:
        complain("error", [str(error)])
        sys.exit(1)
