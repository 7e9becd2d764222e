"""The command that makes a region's population from a seed and control totals."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from . import options
from .console import progress_bar, say


def synthesize(
    spec: Annotated[str, Argument(metavar="SPEC", help="A synthesis spec, or the name of a shipped one.")],
    output: options.PopulationFolder,
    data: options.Data = None,
    seed: Annotated[int | None, Option(help="In place of the spec's random seed.")] = None,
    sample: Annotated[
        float | None, Option(metavar="SHARE", help="Write only this share, such as 0.05, with weights.")
    ] = None,
    keep: Annotated[
        Path | None,
        Option(
            metavar="DIR", help="An earlier population. Zones with the same controls keep their households."
        ),
    ] = None,
    workers: options.Workers = None,
    overwrite: options.OverwritePopulation = False,
) -> None:
    """Place seed households in zones to meet control totals."""
    from ..api import synthesis

    with progress_bar() as progress:
        progress("Placing the households", 0, None)
        result = synthesis.synthesize(
            spec, output, data=data, seed=seed, sample=sample, keep=keep, workers=workers, overwrite=overwrite
        )
    say(f"{result.report}\n\nWrote the population, fit.csv and fit.txt to {output}")
