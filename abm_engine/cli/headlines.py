"""A run's headlines, or those of its elasticities, in about twenty lines of the terminal."""

from pathlib import Path

from ..forecast.outputs import Forecast
from ..report.contents import Contents
from ..report.headlines import (
    Effect,
    elasticity_keys,
    elasticity_lines,
    headline_keys,
    headlines,
    why_gains_are_missing,
)
from ..report.wording import MINUS, Wording, Words, figure
from ..runfile.definition import BASE
from .console import complain, say, show_table

_MOST_SCENARIOS = 6
_MOST_MEASURES = 4
_MOST_VARIABLES = 15


def show_forecast(result: Forecast, folder: Path) -> None:
    """Print a run's warnings and headlines, and say where the rest are."""
    complain("warning", result.warnings)
    complain("note", result.notes)
    contents = Contents.of(result)
    if contents.elasticities is None:
        _show_effects(contents, Wording(contents))
    else:
        _show_elasticities(contents, Wording(contents))
    say(f"Results are in {folder}; open {folder / 'report.html'}")


def _plain(text: str) -> str:
    return text.replace(MINUS, "-").replace("±", "+/-")  # for a Windows code page


def _cell(effect: Effect | None, with_interval: bool) -> str:
    if effect is None:
        return ""
    return _plain(f"{'~' * effect.is_noise}{effect.text} {effect.interval * with_interval}".strip())


def _label(words: Words) -> str:
    is_said = words.unit.casefold() in words.label.casefold()
    return words.label if is_said else f"{words.label} ({words.unit})"


def _say_what_noise_is(contents: Contents) -> None:
    if contents.record["draws"] == 1:
        say("With one draw there are no intervals, and any change may be noise.")
    else:
        say("~ marks a change that cannot be told from noise, since its 95% interval holds 0.")


def _show_effects(contents: Contents, wording: Wording) -> None:
    scenarios = contents.scenarios[:_MOST_SCENARIOS]
    keys, rows = headline_keys(contents), []
    for own in headlines(contents, wording, keys):
        cells = [_cell(own.effects[name], len(scenarios) <= 3) for name in scenarios]
        if not scenarios:
            line = contents.whole[own.key][BASE]
            cells = [figure(line.total_margin, digits=2), _plain(figure(line.mean, digits=4))]
        rows.append([_label(own.words), _plain(figure(own.base, digits=4)), *cells])
    if scenarios:
        show_table("The base, and each scenario's change in the total", ["", BASE, *scenarios], rows)
        if contents.change_only.intersection(keys):
            say("The change in surplus is an amount and no percentage, since its level has no meaning.")
        if why := why_gains_are_missing(contents, keys):
            say(why)
        _say_what_noise_is(contents)
    else:
        show_table("The base", ["", "total", "+/-", "mean"], rows)
    if len(rows) < len(contents.whole) or scenarios != contents.scenarios:
        say("These are the headlines; summary.csv has every measure and scenario.")


def _show_elasticities(contents: Contents, wording: Wording) -> None:
    keys, rows = elasticity_keys(contents)[:_MOST_MEASURES], []
    by_variable = elasticity_lines(contents).groupby(["variable", "change"], sort=False)
    for (variable, change), lines in by_variable:
        if lines["effect_pct"].isna().all():
            complain("warning", [f"no effects for {variable} ({change}): {lines['note'].iloc[0]}"])
        own = lines.set_index(["table", "measure"]).loc[keys]
        effects = [Effect(e.effect_pct, e.margin, True, bool(e.is_noise)) for e in own.itertuples()]
        if sizes := [abs(effect.value) for effect in effects if abs(effect.value) > 0]:
            rows.append(
                (sizes[0] if effects[0].value else 0, [variable, change, *(_cell(e, False) for e in effects)])
            )
    shown = [row for _, row in sorted(rows, key=lambda pair: -pair[0])[:_MOST_VARIABLES]]
    labels = [wording.measure(key).label for key in keys]
    show_table("The largest effects on the totals", ["variable", "change", *labels], shown, 2)
    _say_what_noise_is(contents)
    say("A category's effect is on the total of the units at its first level, which move to the level shown.")
    say(f"These are {len(shown)} of {by_variable.ngroups} changes; elasticities.csv has every figure.")
