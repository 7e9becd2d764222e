"""The words and numbers that a report uses: the run file's labels, or else plain ones made from names."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..documents.document import as_float
from ..model.values import level_key
from ..runfile.presentation import GroupLabelSpec, LabelSpec, MeasureKey, measures_named
from ..runfile.schema import is_true
from .contents import Contents

PERCENT = "%"  # as a unit; a change in such a figure is in percentage points
MINUS = "\N{MINUS SIGN}"
_EMITTED = {
    "miles": ("Vehicle miles", "miles"),
    "starts": ("Engine starts", ""),
    "gallons": ("Fuel", "gallons"),
    "co2_tonnes": ("CO2", "tonnes"),
}


class Words(NamedTuple):
    """What a report calls something."""

    label: str
    unit: str = ""
    description: str = ""


def readable(name: str) -> str:
    """A name as a label: `driven_miles` gives 'Driven miles'. A first word such as eVMT keeps its case."""
    text = name.replace("_", " ").strip() or name
    return text[:1].upper() + text[1:] if text.partition(" ")[0].islower() else text


def _told_apart(labels: Sequence[str], names: Sequence[str]) -> list[str]:
    """The labels of some names, each with its name if another has the same label."""
    uses = Counter(labels)
    return [f"{own} ({name})" if uses[own] > 1 else own for own, name in zip(labels, names, strict=True)]


def figure(value: float, signed: bool = False, digits: int = 3) -> str:
    """A number in a few significant digits, without an exponent; nothing if it is not finite.

    With three digits or fewer, millions and billions are named, and whole numbers are rounded too. With more,
    every digit before the point is kept.
    """
    if not math.isfinite(value):
        return ""
    if not value:
        return "0"
    size, suffix = abs(value), ""
    if size >= 100 and digits <= 3:
        size = float(f"{size:.{digits}g}")
    if size >= 1e6 and digits <= 3:
        size, suffix = (size / 1e9, " billion") if size >= 1e9 else (size / 1e6, " million")
    decimals = max(0, digits - 1 - math.floor(math.log10(size)))
    text = f"{size:,.{decimals}f}"
    text = text.rstrip("0").rstrip(".") if decimals and size == round(size, decimals) else text
    return (MINUS if value < 0 else "+" if signed else "") + text + suffix


def percent(value: float, signed: bool = True) -> str:
    """A percentage, with as many decimals as it needs to differ from 0."""
    if not (math.isfinite(value) and value):
        return "0" if value == 0 else ""
    decimals = 1 if abs(value) >= 0.95 else max(2, -math.floor(math.log10(abs(value))))
    return (MINUS if value < 0 else "+" if signed else "") + f"{abs(value):,.{decimals}f}%"


class Wording:
    """The labels of one run's measures, groups and scenarios."""

    def __init__(self, contents: Contents) -> None:
        self._spec, self._vehicles, keys = contents.spec, contents.vehicles, contents.whole
        self._uses = Counter(self._plain(key)[0] for key in keys)
        # A label for `table.measure` comes later, and so counts, if the measure's name alone has one too.
        given = sorted(self._spec.measures.items(), key=lambda pair: "." in pair[0])
        self._measures = {key: own for name, own in given for key in measures_named(name, keys)}
        names = list(contents.record["scenarios"])
        labels = [self._spec.scenarios.get(name, LabelSpec()).label or readable(name) for name in names]
        self._scenario_labels = dict(zip(names, _told_apart(labels, names), strict=True))

    def _plain(self, key: MeasureKey) -> tuple[str, str]:
        return (_EMITTED.get(key[1]) if key[0] == self._vehicles else None) or (readable(key[1]), "")

    def measure(self, key: MeasureKey) -> Words:
        """The words for a measure. Its table is named only if another has a measure of the same name."""
        label, unit = self._plain(key)
        if self._uses[label] > 1 and key[0] != self._vehicles:
            label += f" ({key[0].replace('_', ' ')})"
        own = self._measures.get(key, LabelSpec())
        return Words(own.label or label, own.unit or unit, own.description)

    def scenario(self, name: str) -> Words:
        """The words for a scenario."""
        own = self._spec.scenarios.get(name, LabelSpec())
        return Words(self._scenario_labels[name], own.unit, own.description)

    def grouping(self, name: str) -> Words:
        """The words for a column that makes groups."""
        own = self._spec.groups.get(name, GroupLabelSpec())
        return Words(own.label or readable(name), own.unit, own.description)

    def level_labels(self, grouping: str) -> dict[str | float, str]:
        """The run file's labels for a column's levels, in its order, by `level_key`."""
        levels = self._spec.groups.get(grouping, GroupLabelSpec()).levels
        return {level_key(level): label for level, label in levels.items()}

    def level(self, grouping: str, level: str) -> str:
        """The label of one level of a column."""
        return self.level_labels(grouping).get(level_key(level)) or readable(level)

    def levels(self, grouping: str, levels: Sequence[str]) -> list[str]:
        """The labels of some levels of a column, no two of them alike."""
        return _told_apart([self.level(grouping, level) for level in levels], levels)

    def experiment(self, variable: str, change: str) -> str:
        """The label of a row of elasticities, whose change is a step, a level, or `0 to 1`."""
        levels = self.level_labels(variable)
        parts = change.split(" to ") if change == "0 to 1" else [change]
        words = (levels.get(level_key(part), part.replace("_", " ")) for part in parts)
        return f"{self.grouping(variable).label}: {' to '.join(words)}"

    def group(self, grouping: str, level: str) -> str:
        """The label of a group of the summary."""
        return f"{self.grouping(grouping).label}: {self.level(grouping, level)}"


def change_in_words(change: Mapping[str, Any]) -> str:
    """A sentence for one change of a scenario, as the run file gives it."""
    table, model = change.get("table"), change.get("model")
    if file := change.get("file"):
        return f"The {table} are read from {file['file'] if isinstance(file, dict) else file}."
    if "replace_with" in change:
        return f"The model {model} is replaced by {change['replace_with']}."
    if "independent" in change:
        is_on = is_true(change["independent"])
        return f"The outcomes of {model} are {'made independent of' if is_on else 'linked to'} each other."
    if "shadow_prices" in change:
        held = change["shadow_prices"] == "hold"
        return f"The shadow prices of {model} are {'kept as in the base' if held else 'solved again'}."
    if (amount := as_float(change.get("add"))) is not None:
        action = f"{'falls' if amount < 0 else 'rises'} by {abs(amount):,.10g}"
    elif (factor := as_float(change.get("multiply"))) is not None:
        action = f"is multiplied by {factor:,.10g}"
    elif "set" in change:
        action = f"is set to {change['set']}"
    else:
        return ", ".join(f"{key}: {value}" for key, value in change.items())
    subject = f"{table}, {change.get('column')}" if table else f"the model {model}, {change.get('parameter')}"
    return f"In {subject} {action}" + (f" where {change['where']}." if change.get("where") else ".")
