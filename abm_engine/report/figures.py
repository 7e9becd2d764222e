"""The report's figures by section, and those that are drawn from the stored chart data."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..engine.sums import HISTOGRAM_DRAWS
from ..forecast.chart_data import Chart
from ..runfile.definition import BASE
from ..runfile.presentation import LabelSpec
from .headlines import headline_keys
from .table_figures import TableFigures
from .views import NO_INTERVALS, OTHER_UNITS, Figure, ViewMaker, figure_of, with_unit
from .wording import PERCENT, figure, readable

_MOST_SEPARATE = 4  # figures of choices and allocations that the run file did not ask for
_KINDS = {"map": "map", "hours": "columns", "histogram": "columns"}


class Figures(ViewMaker):
    """The maker of all of one run's figures."""

    def by_section(self) -> dict[str, list[Figure]]:
        """The figures of each section of the page."""
        sections: dict[str, list[Figure]] = {name: [] for name in ("maps", "charts", "groups", "days")}
        tables, unasked = TableFigures(self._contents, self._wording), []
        for chart in self._contents.data.get("charts", ()):
            if chart["kind"] == "timeline":
                sections["days"] += [self._timeline(chart)] if chart["bars"] else []
            elif chart["kind"] == "measures" and "by" in chart:
                unasked.append(self._chart(chart))
            elif chart["bars"]:
                section = "maps" if chart["kind"] == "map" else "groups" if chart["change_only"] else "charts"
                sections[section].append(self._chart(chart))
        if "charts" not in self._contents.data:
            unasked = list(tables.shares_in_summary())
        if len(unasked) > _MOST_SEPARATE:
            views = [own["views"][0] | {"label": own["title"]} for own in unasked]
            unasked = [figure_of("Choices and allocations", views)]
        sections["charts"] += [*unasked, *tables.emissions_split("hour")]
        sections["maps"] += tables.emissions_split("zone")
        for is_vehicles, own in tables.groups():
            sections["charts" if is_vehicles else "groups"].append(own)
        return sections | {"elasticities": tables.elasticities(), "distributions": self._distributions()}

    def _chart_words(self, chart: Chart) -> LabelSpec:
        """The run file's words for a chart, with a label made from its columns if it has none."""
        if own := self._contents.spec.charts.get(chart["name"]):
            return own.model_copy(update={"label": own.label or readable(chart["name"])})
        by, unit = self._wording.grouping(chart.get("by", "")).label, ""
        if chart["kind"] == "timeline":
            label = "A few simulated days"
        elif chart["kind"] == "measures":
            label = f"{by} ({chart['table'].replace('_', ' ')})"
        else:
            key = (chart["table"], chart.get("of", ""))
            label, unit, _ = self._wording.measure(key) if key[1] else (readable(key[0]), "", "")
            label += f" by {'hour of ' * (chart['kind'] == 'hours')}{by[:1].lower()}{by[1:]}"
        return LabelSpec(label=label, unit=unit)

    def _chart(self, chart: Chart) -> Figure:
        kind, by, bars, words = chart["kind"], chart.get("by", ""), chart["bars"], self._chart_words(chart)
        scale = 100 if chart["statistic"] == "share" else 1
        numbers = {
            scenario: {key: scale * np.array(values, dtype=float) for key, values in own.items()}
            for scenario, own in chart["series"].items()
        }
        order, by_label = list(range(len(bars))), self._wording.grouping(by)
        if kind == "measures":
            bars = [self._part_label(tuple(key), by) for key in bars]
        elif kind in ("bars", "shares"):
            order = self._order(by, bars, None if chart["statistic"] == "mean" else numbers[BASE]["value"])
            bars = self._wording.levels(by, [bars[position] for position in order])
        names = {"se": "margin", "change_se": "change_margin"}
        series = {
            scenario: {
                names.get(key, key): (self._contents.margin(v, None, chart["folds"]) if key in names else v)[
                    order
                ]
                for key, v in own.items()
            }
            for scenario, own in numbers.items()
        }
        if scale == 100 or (words.unit == PERCENT and not chart["change_only"]):
            base, change = ("Share", "%"), ("Change in share (percentage points)", "")
        else:
            what = chart["statistic"]
            title = f"{'Mean gain' if what == 'mean' else 'Gain'} or loss" if chart["change_only"] else ""
            base = with_unit(what.capitalize(), words.unit), ""
            change = with_unit(title or f"Change in the {what}", words.unit), ""
        view = self._view(
            _KINDS.get(kind, "bars"),
            {"map": "Zone", "hours": "Hour", "measures": "Measure"}.get(kind) or with_unit(*by_label[:2]),
            bars,
            series,
            None if chart["change_only"] else base,
            change,
            note=" ".join(self._left_out(chart)),
        )
        return figure_of(str(words.label), [view], words.description)

    def _left_out(self, chart: Chart) -> Iterator[str]:
        for key, cause in (
            ("without_amount", "have no value to add"),
            ("off_the_map", "are in no zone with a shape"),
        ):
            if chart.get(key):
                share = figure(100 * chart[key] / chart["rows"], digits=2)
                rows = chart["table"].replace("_", " ")
                yield f"In the base, {share}% of the {rows} {cause}, and are left out."
        if chart.get("has_other_units"):
            yield OTHER_UNITS
        if chart.get("more_bars"):
            yield f"The {chart['more_bars']:,} smallest groups are left out."
        if chart["folds"] == 1:
            yield NO_INTERVALS
        elif self._contents.record.get("parameter_draws"):
            yield "These intervals leave out the uncertainty of the estimates."

    def _timeline(self, chart: Chart) -> Figure:
        def span(row: dict[str, Any]) -> dict[str, Any]:
            texts = {
                key: row.get(key) and self._wording.level(chart[key], row[key])
                for key in row.keys() - {"start", "end"}
            }
            return {key: texts.get(key, row[key]) for key in row}

        def days(scenario: str) -> Any:
            own = chart["days"].get(scenario)
            return own and [day and list(map(span, day)) for day in own]

        words = self._chart_words(chart)
        view = {
            "kind": "timeline",
            "by": readable(chart["units"]),
            "bars": chart["bars"],
            "base": {"title": "Simulated days", "days": days(BASE)},
            "change": {
                "title": "The same days",
                "scenarios": [{"days": days(s)} for s in self._contents.scenarios],
            },
            "note": "These are examples from the first draw, and no measure of a scenario's effect.",
        }
        return figure_of(str(words.label), [view], words.description)

    def _distributions(self) -> list[Figure]:
        draws = min(self._contents.record["draws"], HISTOGRAM_DRAWS)
        note = f"Weighted shares in the first {'draw' if draws == 1 else f'{draws} draws'}. {NO_INTERVALS}"
        ranks, views = {key: rank for rank, key in enumerate(headline_keys(self._contents))}, []
        stored = self._contents.data.get("distributions", ())
        for own in sorted(stored, key=lambda own: ranks.get(tuple(own["measure"]), len(ranks))):
            if BASE in own["shares"]:
                label = self._wording.measure(tuple(own["measure"])).label
                shares = {name: 100 * np.array(values) for name, values in own["shares"].items()}
                views.append(self._shares("columns", label, own["bars"], shares, note) | {"label": label})
        return [figure_of("The spread of each measure", views)] if views else []
