"""What a step needs of the base, for its observed errors or for compensating variation."""

from collections.abc import Callable, Collection, Mapping, Sequence

from ..documents.document import Place
from ..model.conditioning import declared_columns, observable_outcomes, require_same_errors
from ..model.outcome import Outcome
from ..model.system import System
from ..problems import listing
from ..runfile.definition import StepDefinition
from ..tables.source import Source
from .graph import Bindings, Column, Rows, Step, reachable

VARIATION = "compensating_variation"


def variation_columns(system: System) -> dict[str, str]:
    """The name of the outcome behind each column of compensating variation that a model can give."""
    return {f"{own.name}_{VARIATION}": own.name for own in system.outcomes if own.kind == "mdc"}


def require_no_classes(step: Step) -> None:
    """Refuse compensating variation in a model that has latent classes."""
    if step.variations and step.system.classes:
        raise (step.place / VARIATION).error(
            f"it is not defined, since {step.system.name} has classes, "
            "and a scenario could move units between them"
        )


def outcomes_to_observe(step: Step, definition: StepDefinition) -> tuple[Outcome, ...]:
    """The outcomes that the base's step reproduces. Refuses what its model cannot give."""
    if definition.compensating_variation and not step.variations:
        raise (step.place / VARIATION).error(
            f"{step.system.name} has no `mdc` outcome; a logit or destination takes `surplus` instead"
        )
    wanted = None if definition.observed is True else definition.observed or ()
    return tuple(observable_outcomes(step.system, wanted, step.place / "observed"))


def observed_columns(
    step: Step,
    outcomes: Sequence[Outcome],
    find: Callable[[str], Column | None],
    sources: Mapping[str, Source],
) -> Bindings:
    """The columns that hold some outcomes as they were observed. `find` gives the column of a name."""
    names = [name for outcome in outcomes for name in declared_columns(outcome)]
    found = {name: find(name) for name in names}
    bindings = tuple((name, column) for name, column in found.items() if column and not column.drawn)
    if lacking := [f"'{name}'" for name in names if name not in dict(bindings)]:
        raise (step.place / "observed").error(
            f"there is no column {listing(lacking, 4)} in {sources[step.rows.table.name].label}; "
            "if it has another name there, derive it under the table's `columns`"
        )
    return bindings


def require_base_files(
    needed: Collection[str], swapped: Collection[str], step: Place, scenario: Place
) -> None:
    """Refuse a scenario that swaps the file of a table on which a step needs the base."""
    if both := [name for name in needed if name in swapped]:
        raise scenario.error(
            f"step {int(step.keys[-1]) + 1} has `observed` or `{VARIATION}`, which need the base's own rows, "
            f"so the file of {listing(both)} cannot be swapped; change its columns or weights instead"
        )


def require_comparable(base: Step, system: System, swapped: Collection[str], scenario: Place) -> None:
    """Refuse a scenario whose files or model leave a step nothing to compare with the base."""
    nodes = reachable([base])
    read = (node.table for node in nodes if isinstance(node, Rows))
    require_base_files([table.name for table in read if not table.zonal], swapped, base.place, scenario)
    require_same_errors(base.system, base.observed_outcomes, system, scenario)
    if base.variations and variation_columns(system).keys() != set(base.variations):
        raise scenario.error(
            f"`{VARIATION}` needs the `mdc` outcomes of {system.name} to be named as in the base"
        )
