"""The sums behind the report's charts: those that the run file names, or else those that its columns suit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..problems import Problems, suggest
from ..runfile.definition import Table
from ..runfile.presentation import REPORT, ChartSpec, checking
from .graph import Bindings, Column, Node, Records, Rows, Simulated, Step, is_surplus
from .names import Namespace

MINUTES_A_DAY = 1440.0
SURPLUS_HAS_NO_SHARES = "only the change in a surplus has a meaning, so it has no shares"
_HOURS = tuple(60.0 * hour for hour in range(1, 24))
_ROUND_NUMBERS = [first * 10.0**power for power in range(-1, 7) for first in (1, 2, 5)]
_USUAL_EDGES = tuple(sorted([0.0, *_ROUND_NUMBERS, *(-number for number in _ROUND_NUMBERS)]))
_MOST_USUAL_MAPS = 4


@dataclass(frozen=True, eq=False)
class ChartSum(Node):
    """The weighted sum of a column, or the weight of the rows, in each group or between `edges`."""

    by: Column
    amount: Column | None
    condition: Column | None
    weight: Column | None
    edges: tuple[float, ...] = ()
    period: float = 0.0  # after which `by` starts again from 0, if it does


@dataclass(frozen=True, eq=False)
class SampleDays(Node):
    """Some columns of the rows that stand under a few units, in the first draw."""

    rows: Rows
    units: Rows
    columns: Bindings
    condition: Column | None


ChartNode = ChartSum | SampleDays


@dataclass(frozen=True)
class PlannedChart:
    """A chart, and the node that gathers its data in one scenario."""

    spec: ChartSpec
    node: ChartNode


def plan_charts(
    names: Namespace, steps: Sequence[Step], records: Sequence[Records], problems: Problems
) -> dict[str, PlannedChart]:
    """A scenario's charts by name, apart from those of kind `measures`, which need no sums of their own."""
    run, charts = names.run, {}
    if not run.presentation.spec.charts:
        return dict(_usual_charts(names, steps, records))
    for name, spec in run.presentation.spec.charts.items():
        if spec.table is None or (spec.kind == "map" and not run.shapes and run.tables.get("zones")):
            continue  # a chain may name maps for the regions that have shapes
        place, table = run.document.top / REPORT / "charts" / name, run.tables.get(spec.table)
        with checking(place, problems):
            if table is None or table.zonal:
                known = [own.name for own in run.tables.values() if not own.zonal]
                raise (place / "table").error(
                    f"no table of rows is named '{spec.table}'{suggest(spec.table, known)}"
                )
            if spec.kind == "map" and not run.shapes:
                raise place.error("a map needs `zones`, with `shapes`")
            if spec.kind == "timeline" and table.parent is None:
                raise place.error("a timeline needs a table with a `parent`, whose rows each have a day")
            expressions = dict(run.presentation.expressions[name])
            condition = names.condition(table, expressions.pop("where", None), names.end)
            columns = {key: names.derive(table, own, names.end) for key, own in expressions.items()}
            if "of" in columns and is_surplus(columns["of"]):
                if spec.shown_statistic == "share":
                    raise place.error(SURPLUS_HAS_NO_SHARES)
                if any(own and (own.drawn or own.changed) for own in (columns["by"], condition)):
                    problems.warn(
                        place,
                        "its groups are simulated or changed, so units move between them, and a group's "
                        "change in surplus is no measure of gain or loss; group by a fixed input",
                    )
            charts[name] = _planned(names, table, spec, columns, condition)
    return charts


def _planned(
    names: Namespace,
    table: Table,
    spec: ChartSpec,
    columns: dict[str, Column],
    condition: Column | None = None,
) -> PlannedChart:
    if spec.kind == "timeline":
        assert table.within
        rows, units = names.rows(table), names.rows(table.within)
        return PlannedChart(spec, names.make(SampleDays, rows, units, tuple(columns.items()), condition))
    bins = {"hours": (_HOURS, MINUTES_A_DAY), "histogram": (tuple(spec.edges) or _USUAL_EDGES, 0.0)}
    edges, period = bins.get(spec.kind, ((), 0.0))
    weight = names.weight(table)
    return PlannedChart(
        spec, names.make(ChartSum, columns["by"], columns.get("of"), condition, weight, edges, period)
    )


def _usual_charts(
    names: Namespace, steps: Sequence[Step], records: Sequence[Records]
) -> Iterator[tuple[str, PlannedChart]]:
    """Charts that follow from the types of the recorded columns. They read no further column."""
    maps = _MOST_USUAL_MAPS if names.run.shapes else 0
    for own in records:
        table, columns = own.rows.table, dict(own.columns)
        types = {name: _type_of(table, name, column) for name, column in own.columns}
        homes = {
            name: column
            for step in steps
            if step.rows is own.rows
            for name, column in step.variables
            if step.system.variables[name].type == "zone" and not column.drawn
        }
        wanted = [
            {"kind": "map", "by": home, "of": name, "statistic": "mean"}
            for home in list(homes)[:1]
            for name, column in own.columns
            if is_surplus(column)
        ] + [{"kind": "map", "by": name} for name in types if types[name] == "zone"]
        wanted = wanted[:maps]
        maps -= len(wanted)
        clocks, categories = (
            [name for name in types if types[name] == kind] for kind in ("clock", "category")
        )
        wanted += [{"kind": "shares", "by": name} for name in categories]
        wanted += [{"kind": "histogram", "by": name} for name in types if types[name] == "continuous"]
        wanted += [{"kind": "hours", "by": name} for name in clocks[:1]]
        if len(clocks) > 1 and table.parent:
            span = {"kind": "timeline", "start": clocks[0], "end": clocks[1]}
            wanted.append(span | ({"by": categories[0]} if categories else {}))
        for keys in wanted:
            used: dict[str, Column] = {
                key: (homes | columns)[keys[key]] for key in ("by", "of", "start", "end") if key in keys
            }
            spec = ChartSpec.model_validate(keys | {"table": table.name})
            yield " ".join([table.name, *keys.values()]), _planned(names, table, spec, used)


def _type_of(table: Table, name: str, column: Column) -> str | None:
    return table.spec.records.get(
        name, "zone" if isinstance(column, Simulated) and column.holds_zones else None
    )
