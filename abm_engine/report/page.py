"""One offline page for a forecast. The template escapes every name, and only its own scripts may run."""

import base64
import functools
import hashlib
import json
import math
from pathlib import Path, PureWindowsPath
from typing import Any

import jinja2

from ..files import atomic_write
from ..forecast.chart_data import plain_numbers
from ..forecast.outputs import Forecast
from ..problems import plural
from ..results.folder import EARLIER_REPORT
from ..runfile.definition import BASE
from . import tables
from .contents import Contents
from .figures import Figures
from .file_names import FileNames
from .headlines import Effect, Headline, headline_keys, headlines, why_gains_are_missing
from .observed import observed_table
from .wording import Wording, change_in_words, figure, percent, readable

_FOLDER = Path(__file__).parent
_SCRIPTS = ("echarts/echarts.min.js", "charts.js", "maps.js", "saving.js", "page.js")
_FEW_DRAWS = 5  # below this, intervals are so wide that a map without its noise would be blank
_MOST_ACROSS = 6  # scenarios in one table of headlines


def render(forecast: Forecast) -> str:
    """The report of a forecast, as one HTML page."""
    return draw_page(Contents.of(forecast))


def write_page(contents: Contents, target: Path) -> Path | None:
    """Write the report to a file. Returns where an earlier version's page, which stood there, is now kept.

    That page has distributions, which its folder holds nowhere else.
    """
    page, kept = draw_page(contents), target.with_name(EARLIER_REPORT)
    keeps = (
        "run" not in contents.data and target.name == "report.html" and target.is_file() and not kept.exists()
    )
    if keeps := keeps and b'id="report-data"' not in (earlier := target.read_bytes()):
        kept.write_bytes(earlier)
    with atomic_write(target, target.absolute().parent) as file:
        file.write_text(page, encoding="utf-8")
    return kept if keeps else None


@functools.cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FOLDER),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"figure": figure, "percent": percent, "plural": plural}
    return environment.get_template("report.html.jinja")


def draw_page(contents: Contents) -> str:
    """The report of a run's contents, as one HTML page."""
    wording, record, data = Wording(contents), contents.record, contents.data
    top = headlines(contents, wording, headline_keys(contents))
    sections = Figures(contents, wording).by_section()
    if not contents.scenarios:
        sections = {name: _with_a_base(figures) for name, figures in sections.items()}
    name = data.get("name") or PureWindowsPath(record["inputs"][0]["path"]).stem
    title = contents.spec.title or readable(name)
    scripts = [(_FOLDER / script).read_text(encoding="utf-8") for script in _SCRIPTS]
    script_data = {
        "title": title,
        "caveat": "The population is made up." if record.get("made_up") else "",
        "hasFewDraws": record["draws"] < _FEW_DRAWS,
        "base": wording.scenario(BASE).label,
        "scenarios": [wording.scenario(name).label for name in contents.scenarios],
        "headlines": [_for_script(own) for own in top],
        "sections": sections,
        "shapes": data.get("shapes") if sections["maps"] else None,
    }
    count = len(contents.scenarios)
    across = math.ceil(count / math.ceil(count / _MOST_ACROSS)) if count else 1
    return _template().render(
        title=title,
        contents=contents,
        record=record,
        data=data,
        wording=wording,
        shortened=FileNames(own["path"] for own in record["inputs"]).shortened,
        headlines=top,
        scenario_blocks=[contents.scenarios[n : n + across] for n in range(0, count, across)],
        bar=_bars(top),
        lacks_gains=why_gains_are_missing(contents, [own.key for own in top]),
        assumptions=_assumptions(contents, wording),
        sections=sections,
        observed=observed_table(contents, wording),
        base_lines=[
            own[BASE]
            for key, own in contents.whole.items()
            if BASE in own and key not in contents.change_only
        ],
        scenario_tables=list(tables.scenario_tables(contents)),
        group_tables=list(tables.group_tables(contents)),
        elasticity_tables=list(tables.elasticity_tables(contents)),
        has_few_draws=script_data["hasFewDraws"],
        uncertain="change_parameter_se" in contents.summary,
        style=(_FOLDER / "report.css").read_text(encoding="utf-8"),
        scripts=scripts,
        script_hashes=" ".join(f"'sha256-{_hash(script)}'" for script in scripts),
        # With no < in it, users' text cannot end the element that holds it.
        script_data=json.dumps(script_data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c"),
    )


def _hash(script: str) -> str:
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def _with_a_base(figures: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The figures without the views that show only a change."""
    kept = (own | {"views": [v for v in own["views"] if v.get("base") or "effect" in v]} for own in figures)
    return [own for own in kept if own["views"]]


def _for_script(headline: Headline) -> dict[str, Any]:
    effects = [own or Effect(math.nan, math.nan, False, False) for own in headline.effects.values()]
    return {
        "label": headline.words.label,
        "unit": headline.words.unit,
        "base": plain_numbers([headline.base])[0],
        "suffix": "%" if any(own.is_percent for own in effects) else "",
        **{
            f"{key}s": plain_numbers([getattr(own, key) for own in effects])
            for key in ("value", "margin", "amount", "amount_margin")
        },
    }


def _bars(top: list[Headline]) -> dict[tuple[int, str], list[float]]:
    """The ends of each effect's bar and interval, in percent of its cell, by headline and scenario.

    Percentages share one scale. A headline that is in its own unit, or that more than doubles, has its own.
    """
    effects = {
        (row, name): e for row, own in enumerate(top) for name, e in own.effects.items() if e and e.value
    }
    margins = {key: own.margin if own.margin > 0 else 0.0 for key, own in effects.items()}
    apart = {row for (row, _), own in effects.items() if not own.is_percent or own.value > 100}
    scales = {key: key[0] if key[0] in apart else -1 for key in effects}
    reach: dict[int, float] = {}
    for key, own in effects.items():
        reach[scales[key]] = max(reach.get(scales[key], 0), abs(own.value) + margins[key])
    return {
        key: [
            round(50 + 50 * end / reach[scales[key]], 2)
            for end in (*sorted((0, own.value)), own.value - margins[key], own.value + margins[key])
        ]
        for key, own in effects.items()
    }


def _assumptions(contents: Contents, wording: Wording) -> list[dict[str, Any]]:
    """For each scenario: its words, its changes as sentences, and the totals of inputs that they moved."""
    inputs = headlines(contents, wording, [tuple(key) for key in contents.data.get("inputs", ())])
    changes = contents.data.get("changes")
    return [
        {
            "words": wording.scenario(name),
            "changes": None if changes is None else list(map(change_in_words, changes.get(name, ()))),
            "inputs": [(own.words.label, e) for own in inputs if (e := own.effects[name]) and e.value],
        }
        for name in contents.scenarios
    ]
