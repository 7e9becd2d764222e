"""`event_count`: a total linked to the best of several event types, and its split over them."""

from collections.abc import Collection

import numpy as np

from ....documents.document import Place
from ....kernels.jit import Floats, Keys
from ....kernels.outcomes.event_types import split_events
from ....kernels.random.streams import name_key
from ...block import Block
from ...builder import Builder
from ...outcome import Outcome, Workings
from ...parameters import NOT_NEGATIVE
from ...ranges import Ranges
from ...system_parameters import SystemParameters
from ...values import Value
from ..alternatives import Alternatives
from ..thresholds import Thresholds
from .schema import EventCountSpec


class EventCount(Outcome):
    """A count of events that rises with the best type's utility, and the number of each type."""

    Spec = EventCountSpec
    whole_numbers = True

    def __init__(self, name: str, spec: EventCountSpec, place: Place, builder: Builder) -> None:
        super().__init__(name, spec, place, builder)
        self.thresholds = Thresholds(self, spec, builder)
        self.linkage = builder.number(spec.linkage, place / "linkage", NOT_NEGATIVE)
        self.types = Alternatives(self, spec.alternatives, builder, normal=True)
        for index, alternative in zip(self.types.utilities, spec.alternatives.values(), strict=True):
            for text, written in alternative.utility.items():
                if written.reference in builder.lognormal:
                    cause = "each event draws its type's coefficients anew, and they can only be normal"
                    builder.problems.add(
                        index.place / text, f"'{written.reference}' is lognormal, but {cause}"
                    )
        self.columns = dict.fromkeys([name, *self.types.error_names])
        self.link_slots = [self.linkage]

    def default_variances(self, listed: Collection[str]) -> dict[str, float]:
        return self.types.default_variances(listed)

    def check_errors(self, system: SystemParameters) -> None:
        self.types.check_errors(system)

    def workings(self, block: Block) -> Workings:
        best = self.types.with_errors(block, self.types.systematic(block)).max(axis=0)
        linked = block.values[self.linkage] * best
        shown = self.types.workings(block) | {("propensity", "linkage times the best utility"): linked}
        return shown | self.thresholds.workings(block, self.name, added=linked)

    def accepts(self, ranges: Ranges) -> bool:
        return self.types.has_unconditional and self.thresholds.accepts(ranges)

    def simulate(self, block: Block) -> dict[str, Value]:
        types, linkage = self.types, block.values[self.linkage]
        types.require_one_available(block)
        systematic = types.systematic(block)
        propensity = block.index(self.thresholds.propensity)
        latent = block.combine(np.ones(1), block.draws.normal((self.name,)), propensity)
        if linkage > 0:
            latent += linkage * types.with_errors(block, systematic).max(axis=0)
        totals = self.thresholds.counts(block, latent, self.thresholds.table(block))

        split = np.zeros((len(types.names), *block.shape))
        if not block.is_empty:
            sources = [term.expression for index in types.utilities for term in index.terms]
            means, loadings, streams = block.once(
                (self, "fresh draw"), [*sources, *types.availability_sources], lambda: self._fresh_draw(block)
            )
            split_events(totals, means, loadings, block.draws.keys, streams, split)
        return dict(zip(self.columns, [totals, *split], strict=True))

    def _fresh_draw(self, block: Block) -> tuple[Floats, Floats, Keys]:
        """An event's utilities as means and loadings on new normals, its random coefficients' included."""
        system, types = block.system, self.types
        own = [k for k, name in enumerate(types.error_names) if name in system.error_names]
        joint = np.array([system.loadings(types.error_names[k]) for k in own]).reshape(
            len(own), -1 if own else 0
        )
        factor = np.zeros((len(types.names), len(own)))
        factor[own] = np.linalg.cholesky(joint @ joint.T)
        loadings, names = factor[:, :, None, None], [types.error_names[k] for k in own]

        terms = list(map(block.random_terms, types.utilities, types.available(block)))
        if any(terms):
            rows = max(len(values) for own_terms in terms for _, values in own_terms)
            random = np.zeros((len(types.names), len(system.random.order), rows, block.units.size))
            for k, own_terms in enumerate(terms):
                for slot, values in own_terms:
                    random[k] += system.random_factor[system.random_slots[slot]][:, None, None] * values
            loadings = np.concatenate(
                [np.broadcast_to(loadings, (*factor.shape, *random.shape[2:])), random], axis=1
            )
            names += [f"{self.name}:{name}" for name in system.random.order]
        streams = np.array([name_key(name, "event") for name in names], dtype=np.uint64)
        return block.stack(types.systematic(block, random=False)), np.ascontiguousarray(loadings), streams


OUTCOME = EventCount
