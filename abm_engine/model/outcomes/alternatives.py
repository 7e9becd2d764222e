"""Alternatives with utilities and availability: the part that choices, goods and event types share."""

import functools
from collections.abc import Collection, Mapping
from typing import Annotated, Any, TypeVar

import numpy as np
import pydantic

from ... import limits
from ...kernels.jit import Flags, Floats
from ...kernels.selection import masked
from ..block import Block
from ..builder import Builder
from ..outcome import Outcome, Workings
from ..parameters import Formula, IndexSpec
from ..system_parameters import SystemParameters
from ..values import level_key
from .each import Filled, place_with_lines


class AlternativeSpec(Filled):
    """The keys that every alternative, good and event type has."""

    utility: IndexSpec = {}
    available: Formula | None = None


Spec = TypeVar("Spec", bound=AlternativeSpec)
AlternativesSpec = Annotated[dict[str, Spec], pydantic.Field(min_length=1, max_length=limits.ALTERNATIVES)]


class Alternatives:
    """An outcome's alternatives, with their utilities, availability and normal or Gumbel errors."""

    def __init__(self, outcome: Outcome, specs: Mapping[str, Any], builder: Builder, normal: bool) -> None:
        self.outcome, self.normal = outcome, normal
        self.place = place_with_lines(outcome.place, specs)
        self.names = tuple(specs)
        alike = {level_key(name): name for name in specs}
        for name in specs.keys() - alike.values():
            builder.problems.add(
                self.place / name, f"expressions cannot tell it from '{alike[level_key(name)]}'"
            )
        self.error_names = tuple(f"{outcome.name}_{name}" for name in specs)
        self.utilities = [
            builder.index(spec.utility, self.place / name / "utility") for name, spec in specs.items()
        ]
        self.conditions = [
            None
            if spec.available is None
            else builder.expression(spec.available, self.place / name / "available")
            for name, spec in specs.items()
        ]
        self.availability_sources = [condition for condition in self.conditions if condition is not None]
        self.has_unconditional = len(self.availability_sources) < len(self.names)  # one is always available
        outcome.indices |= {
            f"{name} utility": index for name, index in zip(specs, self.utilities, strict=True)
        }
        outcome.error_names = self.error_names if normal else ()

    def default_variances(self, listed: Collection[str]) -> dict[str, float]:
        """The errors' variances if `errors` lists none of them: 1/2 each, so that a difference has 1."""
        if not self.normal or any(name in listed for name in self.error_names):
            return {}
        return dict.fromkeys(self.error_names, 0.5)

    def check_errors(self, system: SystemParameters, bases: Collection[int] = (0,)) -> None:
        """Refuse listed errors that are not differences from one of the `bases`, which has no error."""
        unlisted = [k for k, name in enumerate(self.error_names) if name not in system.errors.order]
        if len(unlisted) == len(self.names) or (len(unlisted) == 1 and unlisted[0] in bases):
            return
        base = next((k for k in bases if k in unlisted), next(iter(bases)))
        reason = f"the errors of '{self.outcome.name}' are differences from '{self.names[base]}'"
        if base not in unlisted:
            position = system.errors.order.index(self.error_names[base])
            raise (system.document.top / "errors" / "order" / position).error(f"{reason}, which has no error")
        others = [name for k, name in enumerate(self.error_names) if k != base]
        self.outcome.require_listed(system, others, f"{reason}; list all the others, or none")

    def available(self, block: Block) -> list[Flags | None]:
        """Where each alternative is available, as rows; None for everywhere."""

        def compute() -> list[Flags | None]:
            return [
                None if condition is None else block.finite(condition) != 0 for condition in self.conditions
            ]

        return block.once((self, "available"), self.availability_sources, compute)

    def require_one_available(self, block: Block, excused: Any = False) -> None:
        """Report the cells that have no available alternative, unless they are `excused`."""
        if not self.has_unconditional:
            somewhere = np.any(block.stack(self.available(block)), axis=0)  # type: ignore[arg-type]
            block.require(somewhere | excused, self.place, "no alternative is available")

    def systematic(self, block: Block, random: bool = True) -> list[Floats]:
        """Each utility without its error, as rows, and -inf where unavailable."""
        available = self.available(block)
        varies = [condition is not None and block.varies(condition) for condition in self.conditions]
        block.sum_fixed_parts(
            self.utilities, [None if v else own for v, own in zip(varies, available, strict=True)]
        )

        def compute(k: int) -> Floats:
            applies = available[k]
            utility = (block.index if random else block.mean_index)(self.utilities[k], applies, varies[k])
            return utility if applies is None else masked(applies, utility, -np.inf)

        return [
            block.once((self, k, random), [index, *filter(None, [condition])], functools.partial(compute, k))
            for k, (index, condition) in enumerate(zip(self.utilities, self.conditions, strict=True))
        ]

    def workings(self, block: Block, scale: float = 1.0) -> Workings:
        """Each alternative's availability, error and utility, for `explain`."""
        none = [np.zeros((1, block.units.size))] * len(self.names)
        errors = self.with_errors(block, none, scale)
        utilities = self.with_errors(block, self.systematic(block), scale)
        shown: Workings = {}
        for name, available, error, utility in zip(
            self.names, self.available(block), errors, utilities, strict=True
        ):
            part = f"{name} utility"
            shown |= {} if available is None else {(part, "available"): available}
            shown |= {(part, "error"): error, (part, "utility"): utility}
        return shown

    def with_errors(self, block: Block, systematic: list[Floats], scale: float = 1.0) -> Floats:
        """The utilities with their errors, (alternatives, draws, units)."""
        total = np.empty((len(self.names), *block.shape))
        if self.normal:
            for name, index, out in zip(self.error_names, systematic, total, strict=True):
                block.with_error(name, index, scale, out)
        else:
            gumbel, loading = block.draws.gumbel(self.error_names), np.array([scale])
            for k, index in enumerate(systematic):
                block.combine(loading, gumbel[k : k + 1], index, total[k])
        return total
