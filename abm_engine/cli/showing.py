"""Results as short tables in the terminal."""

from collections.abc import Sequence

import pandas as pd

from ..analysis.explain import RECORD
from ..problems import InputError, suggest
from ..runfile.definition import BASE
from ..text import number
from .console import say, show_table


def show_frame(title: str, frame: pd.DataFrame, text_columns: int = 1, digits: int = 4) -> None:
    """Print a DataFrame as a table, with its numbers rounded."""

    def cell(value: object) -> str:
        if isinstance(value, float):
            return number(value, digits=digits)
        return "" if value is None else str(value)

    rows = (list(map(cell, row)) for row in frame.itertuples(index=False))
    show_table(title, list(map(str, frame.columns)), rows, text_columns)


def show_names(lines: pd.DataFrame) -> None:
    """Print where each name comes from, as one table for each scenario."""
    if lines.empty:
        say("This run reads no column by name.")
    for scenario, own in lines.groupby("scenario", sort=False):
        title = "Names in the base" if scenario == BASE else f"Names that differ in '{scenario}'"
        own = own.drop(columns=["scenario", *([] if own["changed_by"].any() else ["changed_by"])])
        show_frame(title, own, text_columns=len(own.columns))


def show_explanation(lines: pd.DataFrame, models: Sequence[str] = ()) -> None:
    """Print the lines of `explain`: the terms of some `models`, or else a diary, or else every term.

    The terms behind a whole day fill a thousand lines, so a diary comes with the outcomes alone.
    """
    known = [name for name in lines["model"].unique() if name]
    if stray := [name for name in models if name not in known]:
        raise InputError(f"--model: no model '{stray[0]}' runs on this unit{suggest(stray[0], known)}")
    is_diary = lines["part"] == RECORD
    if models or not is_diary.any():
        _show_terms(lines[lines["model"].isin(models)] if models else lines)
        return
    _show_diaries(lines[is_diary])
    _show_outcomes(lines[lines["part"] == "outcome"])
    say("Add --model NAME to see the terms and errors behind a model's outcomes.")


def _show_terms(lines: pd.DataFrame) -> None:
    for (table, unit, model), own in lines.groupby(["table", "unit", "model"], sort=False):
        own = own.drop(columns=["table", "unit", "model"])
        repeated = own.duplicated(["outcome", "part"])
        own = own.assign(
            outcome=own["outcome"].mask(own.duplicated("outcome"), ""), part=own["part"].mask(repeated, "")
        )
        show_frame(f"{table}, {unit}" + (f": {model}" if model else ""), own, text_columns=3, digits=8)


def _show_diaries(records: pd.DataFrame) -> None:
    for table, own in records.groupby("table", sort=False):
        rows = own.pivot(index="unit", columns="item", values="value").loc[
            own["unit"].unique(), own["item"].unique()
        ]
        show_frame(f"The {table}, in order", rows, text_columns=0, digits=6)


def _show_outcomes(outcomes: pd.DataFrame) -> None:
    rows = outcomes[["model", "unit", "item", "value"]].rename(columns={"item": "outcome"})
    rows["unit"] = rows["unit"].mask(outcomes.duplicated(["model", "unit"]), "")
    rows["model"] = rows["model"].mask(outcomes["model"] == outcomes["model"].shift(), "")
    show_frame("What each model drew", rows, text_columns=3, digits=6)
