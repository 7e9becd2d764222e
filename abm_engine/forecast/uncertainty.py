"""How far results move when the estimates are drawn from their sampling distribution."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ..kernels.jit import Floats
from ..kernels.streams import name_key
from ..model.system import System
from ..problems import InputError, listing, plural
from .definition import Scenario
from .session import Session, Simulation

Name = TypeVar("Name")

_ERROR_DRAWS = 10  # for each draw of the estimates
_TRIES = 2_000


@dataclass(frozen=True)
class Sampler:
    """Normal draws of a model's estimates: values[slots] + factor · z."""

    system: System
    slots: list[int]
    factor: Floats
    note: str

    @classmethod
    def of(cls, system: System) -> "Sampler":
        order, rows, place = (
            system.fit.get("order", []),
            system.fit.get("covariance", []),
            system.document.top / "fit",
        )
        if order or rows:
            slots = [system.slot_named(name, place / "order") for name in order]
            if [len(row) for row in rows] != list(range(1, len(slots) + 1)):
                raise (place / "covariance").error(
                    "it should be a lower triangle with a row for each name in `order`"
                )
            covariance = np.zeros((len(slots), len(slots)))
            covariance[np.tril_indices(len(slots))] = np.concatenate(rows)
            scale = np.sqrt(np.abs(np.diag(covariance)))
            scale[scale == 0] = 1.0
            sizes, directions = np.linalg.eigh(covariance / np.outer(scale, scale))  # of the lower triangle
            if sizes.min() < -1e-3:  # more than rounding to a few digits can explain
                raise (place / "covariance").error(
                    "the covariance of the estimates is not positive semidefinite"
                )
            factor = scale[:, None] * (directions * np.sqrt(sizes.clip(0))) @ directions.T
            note = "drawn from their stored covariance"
        else:
            slots = [slot for slot, parameter in enumerate(system.parameters) if parameter.written.se]
            factor = np.diag(
                np.array([system.parameters[slot].written.se for slot in slots], dtype=np.float64)
            )
            note = (
                "drawn independently from their standard errors, as no covariance is stored; "
                "this can be far off"
            )
        held = [
            p.name for slot, p in enumerate(system.parameters) if p.written.estimated and slot not in slots
        ]
        note = (
            f"{system.name}: {plural(len(slots), 'estimate')} {note}"
            if slots
            else f"{system.name}: nothing is drawn"
        )
        return cls(
            system,
            slots,
            factor,
            note + (f". Held, for want of a standard error: {listing(held, 6)}" if held else ""),
        )

    def draw(self, generator: np.random.Generator) -> tuple[System, int]:
        """A valid model, and how many invalid ones were passed over for it."""
        for passed_over in range(_TRIES):
            values = self.system.values.copy()
            values[self.slots] += self.factor @ generator.standard_normal(len(self.slots))
            try:
                return self.system.with_values(values), passed_over
            except InputError as error:
                cause = error.problems[0]
        raise InputError(
            f"{self.system.name}: none of {_TRIES:,} draws of the estimates makes a valid model: {cause}"
        )


def samplers_for(systems: Sequence[System]) -> list[Sampler]:
    samplers = [Sampler.of(system) for system in systems]
    if not any(sampler.slots for sampler in samplers):
        raise InputError(
            f"parameter_draws: no model gives standard errors ({listing(s.name for s in systems)})"
        )
    return samplers


def parameter_errors(
    session: Session,
    samplers: Sequence[Sampler],
    scenarios: Sequence[Scenario],
    statistics: Callable[[Simulation], Mapping[Name, Floats]],
) -> tuple[dict[Name, Floats], list[str]]:
    """The standard deviation of each statistic over draws of the estimates, and notes on how they were drawn.

    `statistics` gives (draws, lines) arrays whose means are the results. Every draw of the estimates meets
    the same random numbers, and the Monte Carlo noise left between them is estimated and taken out.
    """
    run, wanted = session.run, session.run.parameter_draws
    generators = [
        np.random.default_rng([run.seed, int(name_key(s.system.name, n))]) for n, s in enumerate(samplers)
    ]
    samples: list[Mapping[Name, Floats]] = []
    invalid = unfit = 0
    while len(samples) < wanted:
        session.progress("Drawing the estimates", len(samples), wanted)
        drawn = {}
        for sampler, generator in zip(samplers, generators, strict=True):
            drawn[sampler.system], passed_over = sampler.draw(generator)
            invalid += passed_over
        try:
            simulation = session.simulate_again(scenarios, min(run.draws, _ERROR_DRAWS), drawn)
            if simulation.failures:
                raise InputError(*simulation.failures.values())
            samples.append(statistics(simulation))
        except InputError as error:
            unfit += 1
            if unfit > 3 * wanted + 10:
                raise InputError(
                    f"parameter_draws: most draws of the estimates fail, as here: {error.problems[0]}"
                ) from None
    notes = [sampler.note for sampler in samplers]
    if invalid + unfit:
        notes.append(
            f"Draws of the estimates that were replaced: {invalid:,} that made no valid model, "
            f"and {unfit:,} under which some row was invalid"
        )
    return {name: _between(np.array([sample[name] for sample in samples])) for name in samples[0]}, notes


def _between(samples: Floats) -> Floats:
    """A two-way analysis of variance of (draws of the estimates, error draws, lines)."""
    samples = samples - samples[0]
    count, draws = samples.shape[:2]
    means = samples.mean(axis=1, keepdims=True)
    variance = means[:, 0].var(axis=0, ddof=1)
    if draws > 1:
        residuals = samples - means - (samples - means).mean(axis=0)
        variance = variance - (residuals**2).sum(axis=(0, 1)) / ((count - 1) * (draws - 1) * draws)
    return np.sqrt(variance.clip(0))
