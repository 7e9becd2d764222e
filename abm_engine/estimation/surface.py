"""The log-likelihood as the search sees it: in coordinates of like size, and with the limits of the model."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..kernels.jit import Floats
from ..model.covariance import Covariance
from ..model.likelihood.evidence import Margin
from ..model.likelihood.point import Point, distance_from_singular
from ..model.parameters import POSITIVE
from ..problems import listing
from .objective import Objective


@dataclass(frozen=True)
class Spot:
    """The surface at `x`. `outer` is the weighted sum of the scores' outer products."""

    x: Floats
    height: float
    gradient: Floats
    outer: Floats
    margins: Floats
    margin_slopes: Floats  # (margins, coordinates)


class Surface:
    """A coordinate is a parameter over its unit, or the logarithm of a parameter that must be positive."""

    def __init__(self, objective: Objective, units: dict[int, float]) -> None:
        self.objective, self.system = objective, objective.system
        self.slots = [
            slot for slot, parameter in enumerate(self.system.parameters) if parameter.written.estimated
        ]
        self.names = [self.system.parameters[slot].name for slot in self.slots]
        positive = {slot for slot, allowed, _ in self.system.ranges if allowed == POSITIVE}
        self._in_logs = np.array([slot in positive for slot in self.slots])
        self._unit_of, self._units = units, np.array([units[slot] for slot in self.slots])
        ranges = dict.fromkeys((slot, allowed) for slot, allowed, _ in self.system.ranges)
        self._ranges = [
            (slot, allowed) for slot, allowed in ranges if slot in self.slots and allowed != POSITIVE
        ]

    def coordinates(self, values: Floats) -> Floats:
        own = values[self.slots]
        with np.errstate(all="ignore"):
            return np.where(self._in_logs, np.log(own), own / self._units)

    def values(self, x: Floats) -> Floats:
        values = self.system.values.copy()
        with np.errstate(over="ignore"):
            values[self.slots] = np.where(self._in_logs, np.exp(x), x * self._units)
        return values

    def stretch(self, x: Floats) -> Floats:
        """The slope of each parameter in its coordinate."""
        return np.where(self._in_logs, self.values(x)[self.slots], self._units)

    def limits(self, x: Floats) -> list[Margin]:
        """Those that some estimate can move."""
        point, margins = Point(self.system, self.values(x), self.slots), []
        for slot, allowed in self._ranges:
            for end, sign in ((allowed.low, 1.0), (allowed.high, -1.0)):
                if np.isfinite(end):
                    edge = f"{self.system.parameters[slot].name} is at its bound of {end:g}"
                    margins.append(
                        Margin(
                            (point.numbers[slot] - end) * (sign / self._unit_of[slot]), edge, allowed.closed
                        )
                    )
        with np.errstate(all="ignore"):
            for covariance in (self.system.errors, self.system.random):
                margins += self._covariance_limits(point, covariance)
            for evidence in self.objective.data.evidence.values():
                margins += evidence.margins(point)
        return [margin for margin in margins if margin.distance.moves or np.any(margin.distance.value <= 0)]

    def _covariance_limits(self, point: Point, covariance: Covariance) -> list[Margin]:
        entries, section = point.entries(covariance), covariance.place.keys[0]
        margins = [
            Margin(
                entries[row, row] / self._unit_of[covariance.entries[row, row]],
                f"the variance of '{name}' in `{section}` falls to 0",
            )
            for row, name in enumerate(covariance.order)
            if not covariance.sd
        ]
        if len(covariance.order) > 1:
            distance, edge = (
                distance_from_singular(entries),
                f"the covariance in `{section}` becomes singular",
            )
            if 0 < distance.value < 0.1:
                matrix = covariance.matrix(np.array([number.value for number in point.numbers]))
                sd = np.sqrt(np.diag(matrix))
                axis = np.abs(np.linalg.eigh(matrix / np.outer(sd, sd))[1][:, 0])
                names = listing(
                    name for name, part in zip(covariance.order, axis, strict=True) if part > 0.3 * axis.max()
                )
                edge += f" among {names}; fix one of their covariances"
            margins.append(Margin(distance, edge))
        return margins

    def at(self, x: Floats, leeway: float = 0.0) -> Spot | None:
        """None past the limits by more than `leeway`, or where the likelihood is not finite."""
        values, stretch, size = self.values(x), self.stretch(x), len(self.slots)
        distances = [margin.distance for margin in self.limits(x)]
        margins = np.concatenate([[], *(np.ravel(distance.value) for distance in distances)])
        if not (margins > -leeway).all():
            return None
        # Squeezed below 1, so that the barrier pushes nothing that is already far from its limit.
        squeeze = 1 / (1 + margins)
        height, gradient, outer = 0.0, np.zeros(size), np.zeros((size, size))
        with np.errstate(all="ignore"):
            slopes = np.hstack([np.zeros((size, 0)), *(d.slopes(size, np.size(d.value)) for d in distances)])
            for rows, logs, scores in self.objective.pieces(values, self.slots):
                weights = self.objective.weights[rows]
                height += float(weights @ logs)
                if not np.isfinite(height):
                    return None
                gradient += scores @ weights
                outer += (scores * weights) @ scores.T
            slopes = (slopes * squeeze**2).T * stretch
            spot = Spot(
                x, height, gradient * stretch, outer * np.outer(stretch, stretch), margins * squeeze, slopes
            )
        return spot if np.isfinite(spot.outer).all() and np.isfinite(spot.margin_slopes).all() else None

    def score_variance(self, spot: Spot) -> Floats:
        """The variance of the gradient over samples of rows or of clusters, under sampling weights."""
        clusters, size, x = self.objective.data.clusters, len(self.slots), spot.x
        if clusters is None and (self.objective.weights == 1).all():
            return spot.outer
        count = 0 if clusters is None else int(clusters.max()) + 1
        variance, by_cluster = np.zeros((size, size)), np.zeros((count, size))
        for rows, _, scores in self.objective.pieces(self.values(x), self.slots):
            weighted = scores.T * self.objective.weights[rows, None] * self.stretch(x)
            if clusters is None:
                variance += weighted.T @ weighted
            else:
                present, own = np.unique(clusters[rows], return_inverse=True)
                by_cluster[present] += (
                    sparse.csr_array((np.ones(rows.size), (own, np.arange(rows.size)))) @ weighted
                )
        return variance if clusters is None else by_cluster.T @ by_cluster * count / (count - 1)
