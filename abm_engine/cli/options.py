"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

RunFile = Annotated[str, Argument(metavar="RUN", help="A run file, or the name of a shipped one.")]
Output = Annotated[
    Path | None,
    Option("--output", "-o", metavar="DIR", help="The folder to write. Left out, a new one under outputs/."),
]
Data = Annotated[Path | None, Option(metavar="DIR", help="The folder that holds the tables' files.")]
Draws = Annotated[int | None, Option(help="Replications, in place of the run file's.")]
Seed = Annotated[int | None, Option(help="In place of the run file's.")]
Workers = Annotated[int | None, Option(help="Left out, one for each core.")]
BatchSize = Annotated[int | None, Option(help="Top-table rows in a batch; memory follows it.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Run the batches on this Dask cluster.")]
ParameterDraws = Annotated[
    int | None, Option(help="Also draw the estimates this many times, and report their uncertainty.")
]
Independent = Annotated[
    bool, Option("--independent", help="Remove the links between outcomes. Not the same as re-estimating.")
]
Overwrite = Annotated[bool, Option("--overwrite", help="Replace earlier results.")]
Resume = Annotated[bool, Option("--resume", help="Finish the unfinished run in the folder.")]
PopulationFolder = Annotated[Path, Option("--output", "-o", metavar="DIR", help="The folder to write.")]
OverwritePopulation = Annotated[
    bool, Option("--overwrite", help="Replace a population already in the folder.")
]
