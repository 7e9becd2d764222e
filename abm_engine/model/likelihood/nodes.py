"""The nodes at which random coefficients are integrated: a grid, or scrambled Sobol draws.

A node is a vector of D independent standard normals, one for each random coefficient.
"""

import functools
import itertools
from dataclasses import dataclass

import numpy as np

from ...kernels.jit import Floats, Integers

# By the number of random coefficients. The trapezoid rule converges geometrically on a normal weight.
GRID_STEPS = {1: 0.25, 2: 0.5, 3: 0.8}
_GRID_RADIUS = 5.5
_FINER_STEP = 0.6

_QUANTILES = 2**16  # a coordinate of a Sobol point picks one of this many normal quantiles
_KEPT_NUMBERS = 32_000_000  # draws that take more memory than this are made again in each evaluation
_DEFENSIVE_DIVISOR = 8  # one draw in this many ignores the proposal, so no weight is above this many
_PROPOSAL_WIDENING = 1.2  # of the variance that was found
_EFFECTIVE_DRAWS_PER_DIMENSION = 2  # with this many, a proposal moves halfway to what the draws show


@dataclass(frozen=True)
class Nodes:
    """`points` (persons or 1, D, nodes), and the logarithms of their weights (persons or 1, nodes)."""

    points: Floats
    log_weights: Floats


class Grid:
    """The trapezoid rule within a sphere, the same for every person. `finer` is to check it."""

    def __init__(self, dimensions: int, finer: bool = False) -> None:
        step, radius = GRID_STEPS[dimensions] * (_FINER_STEP if finer else 1), _GRID_RADIUS + finer
        line = step * np.arange(-int(radius / step), int(radius / step) + 1)
        points = np.array(list(itertools.product(line, repeat=dimensions)))
        points = points[(points**2).sum(axis=1) <= radius**2]
        weights = np.exp(-0.5 * (points**2).sum(axis=1))
        self.count = weights.size
        self._nodes = Nodes(np.ascontiguousarray(points.T[None]), np.log(weights / weights.sum())[None])

    def nodes(self, persons: Integers) -> Nodes:
        """The nodes, which these persons share."""
        return self._nodes


@dataclass(frozen=True)
class Proposal:
    """For each person, the normal distribution that most draws come from.

    `centres` is (persons, D), and `roots` (persons, D, D) holds the Cholesky factors of the covariances.
    """

    centres: Floats
    roots: Floats

    @classmethod
    def standard(cls, persons: int, dimensions: int) -> "Proposal":
        """The standard normal, for every person."""
        return cls(np.zeros((persons, dimensions)), np.tile(np.eye(dimensions), (persons, 1, 1)))

    def move_toward(self, persons: Integers, points: Floats, shares: Floats) -> None:
        """Move some persons' proposals toward the points that explain their rows, in place.

        `shares` (persons, nodes) is each point's share of its person's likelihood. Where a few points have it
        all, they say little of the distribution, and the move is small.
        """
        dimensions, effective = self.centres.shape[1], 1 / (shares**2).sum(axis=1)
        trust = (effective / (effective + _EFFECTIVE_DRAWS_PER_DIMENSION * dimensions))[:, None, None]
        means = points @ shares[:, :, None]
        centred, move = points - means, means - self.centres[persons, :, None]
        covariances = (
            trust * _PROPOSAL_WIDENING * ((centred * shares[:, None]) @ centred.mT)
            + (1 - trust) * (self.roots[persons] @ self.roots[persons].mT)
            + trust * (1 - trust) * (move @ move.mT)
        )
        self.centres[persons] += (trust * move)[:, :, 0]
        self.roots[persons] = np.linalg.cholesky(covariances)


class SobolDraws:
    """`count` draws for each person: one scrambled Sobol sequence, under a digital shift of the person's own.

    With a `proposal` they are importance samples. Either way each person's likelihood is estimated without
    bias, and the errors of different persons, or of different `seeds`, are uncorrelated.
    """

    def __init__(
        self, dimensions: int, persons: int, count: int, seeds: tuple[int, ...], proposal: Proposal | None
    ) -> None:
        from scipy.stats import qmc

        generator = np.random.default_rng(seeds)
        uniform = qmc.Sobol(dimensions, seed=generator).random_base2((int(count) - 1).bit_length())[:count]
        self.count, self.proposal = count, proposal
        self._points = np.ascontiguousarray((uniform.T * _QUANTILES).astype(np.uint16))
        self._shifts = generator.integers(_QUANTILES, size=(persons, dimensions, 1), dtype=np.uint16)
        self._keeps = persons * (dimensions + 1) * count <= _KEPT_NUMBERS
        self._kept: dict[bytes, Nodes] = {}

    def nodes(self, persons: Integers) -> Nodes:
        """The draws of these persons."""
        key = persons.tobytes()
        nodes = self._kept.get(key) or self._drawn(persons)
        if self._keeps:
            self._kept[key] = nodes
        return nodes

    def _drawn(self, persons: Integers) -> Nodes:
        normals = _quantiles().take(self._points ^ self._shifts[persons])
        plain = self.count // _DEFENSIVE_DIVISOR
        if self.proposal is None or not plain:
            return Nodes(normals, np.full((persons.size, self.count), -np.log(self.count)))
        centres, roots = self.proposal.centres[persons, :, None], self.proposal.roots[persons]
        points = roots @ normals
        points += centres
        points[:, :, :plain] = normals[:, :, :plain]
        normals[:, :, :plain] = np.linalg.inv(roots) @ (points[:, :, :plain] - centres)
        # The density of the proposal over that of the standard normal.
        log_ratios = 0.5 * (
            np.einsum("pdr,pdr->pr", points, points) - np.einsum("pdr,pdr->pr", normals, normals)
        )
        log_ratios -= np.log(np.linalg.diagonal(roots)).sum(axis=1, keepdims=True)
        return Nodes(points, -np.log(plain + (self.count - plain) * np.exp(np.minimum(log_ratios, 600))))


Rule = Grid | SobolDraws


@functools.cache
def _quantiles() -> Floats:
    from scipy.special import ndtri  # slow to import

    return np.asarray(ndtri((np.arange(_QUANTILES) + 0.5) / _QUANTILES))
