"""Where the search begins."""

import numpy as np

from ..kernels.jit import Floats
from ..model.covariance import Covariance, is_positive_definite
from ..model.likelihood.evidence import Guesses
from ..model.parameters import POSITIVE
from ..model.system import System
from ..problems import InputError, listing
from .observations import Observations
from .surface import Spot, Surface

_RANDOM_SPREAD = 0.3  # a random coefficient's first standard deviation, in its own units


def guess(data: Observations) -> Guesses:
    """A start and a unit for every number, from the data alone."""
    system, guesses = data.system, Guesses()
    for evidence in data.evidence.values():
        for _, design in evidence.sample.designs:
            for slot, values in design.terms:
                if values.any():
                    unit = float(np.sqrt(np.count_nonzero(values) / (values @ values)))
                    guesses.units[slot] = min(unit, guesses.units.get(slot, unit))
    for slot in range(len(system.parameters)):
        guesses.units.setdefault(slot, 1.0)
    guesses.values |= {slot: 1.0 for slot, allowed, _ in system.ranges if allowed == POSITIVE}
    with np.errstate(all="ignore"):  # a guess that is not finite is found when it is tried
        for name, evidence in data.evidence.items():
            evidence.guess(guesses, data.weights[data.applies[name]])
    errors = system.errors.order
    _guess_covariance(system, system.errors, [guesses.variances.get(name, 1.0) for name in errors], guesses)
    spreads = [(_RANDOM_SPREAD * guesses.units[slot]) ** 2 for slot in system.random_slots]
    _guess_covariance(system, system.random, spreads, guesses)
    return guesses


def _guess_covariance(
    system: System, covariance: Covariance, variances: list[float], guesses: Guesses
) -> None:
    diagonal = covariance.sd or [covariance.entries[row, row] for row in range(len(variances))]
    sd = np.sqrt(variances)
    for row, slot in enumerate(diagonal):
        if not system.parameters[slot].written.estimated:
            sd[row] = system.values[slot] ** (1 if covariance.sd else 0.5)
    guesses.values |= dict(zip(covariance.sd, sd, strict=False))
    for (row, column), slot in covariance.entries.items():
        guesses.units[slot] = unit = 1.0 if covariance.sd else sd[row] * sd[column]
        guesses.values[slot] = unit if row == column else 0.0


def _make_definite(
    covariance: Covariance, values: Floats, movable: set[int], units: dict[int, float]
) -> None:
    """Fixed entries can rule out zeros for the others; then move those to raise the least eigenvalue."""
    slots = sorted(movable.intersection(covariance.entries.values()))
    if not slots or is_positive_definite(covariance.matrix(values)):
        return
    from scipy.optimize import minimize

    sizes, sd = np.array([units[slot] for slot in slots]), np.sqrt(np.abs(np.diag(covariance.matrix(values))))

    def shortfall(x: Floats) -> float:
        values[slots] = x * sizes
        eigenvalues = np.linalg.eigvalsh(covariance.matrix(values) / np.outer(sd, sd))
        return float(np.logaddexp.reduce(-200 * np.minimum(eigenvalues, 0.2)) / 200)

    shortfall(minimize(shortfall, values[slots] / sizes, method="BFGS").x)


def _filled(surface: Surface, guesses: Guesses, movable: set[int]) -> Floats:
    system, values = surface.system, surface.system.values.copy()
    for slot in movable:
        values[slot] = guesses.values.get(slot, 0.0)
    for slot, allowed, _ in system.ranges:
        if slot in surface.slots and allowed.closed and values[slot] == allowed.low:
            values[slot] += 0.05 * guesses.units[slot]  # the search stays strictly inside
    for covariance in (system.errors, system.random):
        _make_definite(covariance, values, movable, guesses.units)
    return values


def first_spots(surface: Surface, guesses: Guesses) -> list[Spot]:
    """The file's start with guesses for `free`, then the guesses alone; reversed if the first is wild."""
    free = {slot for slot in surface.slots if np.isnan(surface.system.values[slot])}
    tried = [
        _filled(surface, guesses, set(own)) for own in dict.fromkeys(map(frozenset, (free, surface.slots)))
    ]
    spots = [spot for values in tried if (spot := surface.at(surface.coordinates(values)))]
    if not spots:
        raise _no_start(surface, tried[0])
    wild = spots[0].height < spots[-1].height - surface.objective.data.size
    return spots[::-1] if wild else spots


def _no_start(surface: Surface, values: Floats) -> InputError:
    data, label = surface.objective.data, surface.system.document.label
    broken = [m.edge for m in surface.limits(surface.coordinates(values)) if np.any(m.distance.value <= 0)]
    if broken:
        return InputError(
            f"{label}: the fixed numbers leave no valid start, being past where {listing(broken)}"
        )
    data.complain(
        ~np.isfinite(surface.objective.by_row(values)),
        f"it has no likelihood at the start; check this row, and the fixed numbers of {label}",
    )
    return InputError(
        *data.problems.errors or [f"{label}: the likelihood's slopes are not finite at the start"]
    )


def scattered(surface: Surface, around: Spot, spread: float, generator: np.random.Generator) -> Spot:
    """A valid spot at a random distance of about `spread` in each coordinate."""
    step = spread * generator.standard_normal(around.x.size)
    for shrink in 0.7 ** np.arange(30):
        for sign in (1, -1):
            spot = surface.at(around.x + sign * shrink * step)
            if spot and spot.height > around.height - 2 * surface.objective.data.size:
                return spot
    return around
