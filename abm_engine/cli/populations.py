"""The commands that write a population: from the national survey, from the census, or made up."""

from pathlib import Path
from typing import Annotated, Any

import typer

from . import options
from .console import say, show_table

importers = typer.Typer(help="Turn a travel survey or census into tables.", no_args_is_help=True)


@importers.command("nhts")
def import_survey(
    source: Annotated[Path, typer.Argument(help="The survey's zip, or a folder with it or its CSV files.")],
    output: options.PopulationFolder,
    overwrite: options.OverwritePopulation = False,
) -> None:
    """Import the 2022 US National Household Travel Survey."""
    from ..formats.nhts.importing import import_nhts

    account = import_nhts(source, output, overwrite)
    _show_records(account)
    if empty := account["empty_inputs"]:
        say("Unknown, and left empty: " + ", ".join(f"{name} ({count:,})" for name, count in empty.items()))
    weekday = account["weekday"]
    say(
        f"A weighted weekday has {weekday['driven_tours']:,} driven tours, which hold "
        f"{weekday['miles_in_tours']:,} of {weekday['miles_in_all_trips']:,} driver miles."
    )
    for name in account["not_written"]:
        say(
            f"warning: {output / name} is not from an import, so it is kept, and the survey's table of that "
            "name is not written. Import into another folder to get it."
        )
    tables = [Path(name).stem for name in account["files"] if name != "tours.csv"]
    say(f"Wrote {', '.join(tables)} and {account['tours']:,} tours to {output}")


@importers.command("pums")
def import_census(
    sources: Annotated[
        list[Path], typer.Argument(help="The housing and person files, or zips or folders that hold them.")
    ],
    output: options.PopulationFolder,
    draw: Annotated[
        list[str] | None,
        typer.Option(
            metavar="vehicles|employment", help="Draw this if the files lack it; repeat it for both."
        ),
    ] = None,
    rural: Annotated[
        bool | None, typer.Option("--rural/--urban", help="Every home is so. Left out, it is drawn.")
    ] = None,
    rail: Annotated[
        bool | None,
        typer.Option("--rail/--no-rail", help="Whether the region has heavy rail. Left out, it is drawn."),
    ] = None,
    year: Annotated[int | None, typer.Option(help="The files' last year, if they do not show it.")] = None,
    id: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Joins persons to households, in place of SERIALNO.")
    ] = None,
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same drawn inputs.")] = 1,
    overwrite: options.OverwritePopulation = False,
) -> None:
    """Import the US Census Bureau's American Community Survey microdata."""
    from ..formats.pums.importing import import_pums

    account = import_pums(
        sources, output, draw=draw or (), id_column=id, year=year, rural=rural, rail=rail, seed=seed,
        overwrite=overwrite,
    )  # fmt: skip
    _show_records(account)
    for kind, count in account["left_out"].items():
        if count["records"]:
            say(f"The {count['records']:,} {kind} that were set aside stand for {count['weighted']:,}.")
    for remark in account["remarks"]:
        say(remark)
    drawn = account["drawn"]["inputs"]
    say(
        "These inputs are not the census's, but drawn from bundles fitted on the 2022 National Household "
        f"Travel Survey: {', '.join(drawn)}."
    )
    if {"rural", "rail"} & set(drawn):
        say("The drawn places are those of a whole Census division; see --urban and --rail to set your own.")
    weighted = ", ".join(f"{count:,} {table}" for table, count in account["weighted"].items())
    say(f"Wrote records that stand for {weighted} to {output}")


def _show_records(account: dict[str, Any]) -> None:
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


def make_population(
    households: Annotated[int, typer.Option("--households", metavar="N", help="How many to make.")],
    output: options.PopulationFolder,
    seed: Annotated[int, typer.Option(help="The same seed and size give the same population.")] = 1,
    format: Annotated[str, typer.Option(metavar="csv|parquet", help="The files' format.")] = "csv",
    overwrite: options.OverwritePopulation = False,
) -> None:
    """Write made-up households, persons and vehicles."""
    from ..formats.made_up import write_population

    rows = write_population(output, households, seed, format.lower(), overwrite)
    say(f"Wrote made-up {', '.join(f'{table} ({count:,})' for table, count in rows.items())} to {output}")
