"""The commands that write a population: from the national survey, or made up."""

from pathlib import Path
from typing import Annotated

import typer

from .console import say, show_table

_Output = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.")]
_Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace a population already in the folder.")]

importers = typer.Typer(help="Turn a travel survey into tables for the models.", no_args_is_help=True)


@importers.command("nhts")
def import_survey(
    source: Annotated[Path, typer.Argument(help="The survey's zip, or a folder with it or its CSV files.")],
    output: _Output,
    overwrite: _Overwrite = False,
) -> None:
    """Import the 2022 US National Household Travel Survey."""
    from ..formats.nhts.importing import import_nhts

    account = import_nhts(source, output, overwrite)
    show_table(
        "Records",
        ["table", "read", "kept", "set aside"],
        ([table, *(f"{count:,}" for count in rows.values())] for table, rows in account["rows"].items()),
    )
    if notes := [note for note in account["notes"] if note["records"]]:
        show_table(
            "Set aside, left empty, changed or flagged (set_aside.csv lists each record)",
            ["action", "table", "reason", "records"],
            ([note["action"], note["table"], note["reason"], f"{note['records']:,}"] for note in notes),
            text_columns=3,
        )
    if empty := account["empty_inputs"]:
        say("Unknown, and left empty: " + ", ".join(f"{name} ({count:,})" for name, count in empty.items()))
    weekday = account["weekday"]
    say(
        f"A weighted weekday has {weekday['driven_tours']:,} driven tours, which hold "
        f"{weekday['miles_in_tours']:,} of {weekday['miles_in_all_trips']:,} driver miles."
    )
    say(f"Wrote households, persons, vehicles and {account['tours']:,} tours to {output}")


def make_population(
    households: Annotated[int, typer.Option("--households", metavar="N", help="How many to make.")],
    output: _Output,
    seed: Annotated[int, typer.Option(help="The same seed and size give the same population.")] = 1,
    format: Annotated[str, typer.Option(metavar="csv|parquet", help="The files' format.")] = "csv",
    overwrite: _Overwrite = False,
) -> None:
    """Write made-up households, persons and vehicles."""
    from ..formats.made_up import write_population

    rows = write_population(output, households, seed, format.lower(), overwrite)
    say(f"Wrote made-up {', '.join(f'{table} ({count:,})' for table, count in rows.items())} to {output}")
