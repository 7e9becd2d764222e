"""The null and constants-only log-likelihoods, against which rho-squared measures a model of choices."""

import dataclasses
from typing import Any

import numpy as np

from ..kernels.jit import Flags, Floats, Integers
from ..model.likelihood.point import ParameterPoint
from ..model.values import Labels
from .observations import Observations

_MOST_ITERATIONS = 200
_NEWTON_DECREMENT = 1e-14  # as a share of the total weight
_LONGEST_STEP = 2.0  # in utility
_BITS = 62  # that an int64 holds safely


def reference_log_likelihoods(data: Observations, pairwise: bool) -> tuple[dict[str, float], str]:
    """The `null` and `constants` log-likelihoods that the model has, and the reason for any that it lacks."""
    if pairwise:
        return {}, "a composite likelihood is not the probability of the choices"
    totals, reason = {"null": 0.0, "constants": 0.0}, ""
    for outcome in data.system.outcomes:
        rows, columns = data.applies[outcome.name], outcome.deciding_columns()
        weights, column = data.weights[rows], data.values[columns[0]]
        if outcome.kind == "destination":
            totals["null"] += float(weights @ _equal_zone_shares(data, outcome))
            reason = f"'{outcome.name}' is a destination, which has no constant for each zone"
        elif len(columns) == 1 and isinstance(column, Labels):
            options = getattr(data.likelihoods[outcome.name], "options", None)
            available = options.available if options else np.ones((len(column.levels), weights.size), bool)
            totals["null"] -= float(weights @ np.log(available.sum(axis=0)))
            totals["constants"] += constants_log_likelihood(column.codes[rows], available, weights)
        else:
            return {}, f"'{outcome.name}' is not a choice of one alternative from a list"
    if not np.isfinite(totals["null"]):
        return {}, "equal shares of the zones cannot be computed for this model"
    return {"null": totals["null"]} if reason else totals, reason


def _equal_zone_shares(data: Observations, outcome: Any) -> Floats:
    """Minus the logarithm of the number of zones that are available to each row (rows,)."""
    # Were a coefficient still lognormal, a value of 0 would make it 1 or -1.
    system, utility = dataclasses.replace(data.system, lognormal={}), outcome.utility
    values = np.ones(len(system.parameters))  # a size weight or a lambda of 1 is valid
    values[[term.slot for term in utility.size.terms if system.values[term.slot] == 0]] = 0.0
    values[[term.slot for own in outcome.logsums_used for i in own.indices.values() for term in i.terms]] = 0
    values[[term.slot for term in utility.size.terms if system.parameters[term.slot].written.estimated]] = 1
    values[[utility.size_coefficient, *(term.slot for term in utility.index.terms)]] = 0.0
    with np.errstate(all="ignore"):
        contribution = data.likelihoods[outcome.name].contribution(ParameterPoint(system, values, ()))
    return np.broadcast_to(contribution.log_factor.value, int(data.applies[outcome.name].sum()))


def constants_log_likelihood(chosen: Integers, available: Flags, weights: Floats) -> float:
    """The highest log-likelihood of a logit that has only constants. `available` is (alternatives, rows).

    Where availability varies this is not that of the observed shares, so Newton's method finds it, on the
    distinct choice sets.
    """
    totals = np.bincount(chosen, weights, len(available))
    available, totals = available[totals > 0], totals[totals > 0]  # the others' constants are −∞
    if len(available) <= _BITS:
        keys = (1 << np.arange(len(available), dtype=np.int64)) @ available
    else:
        keys = np.unique(np.packbits(available, axis=0), axis=1, return_inverse=True)[1].ravel()
    _, first, of_rows = np.unique(keys, return_index=True, return_inverse=True)
    sets, set_weights = available[:, first], np.bincount(of_rows, weights)

    def evaluate(constants: Floats) -> tuple[float, Floats]:
        utilities = np.where(sets, constants[:, None], -np.inf)
        logsums = np.logaddexp.reduce(utilities, axis=0)
        return float(totals @ constants - set_weights @ logsums), np.exp(utilities - logsums)

    constants = np.log(totals / (sets @ set_weights))
    log_likelihood, shares = evaluate(constants)
    for _ in range(_MOST_ITERATIONS):
        predicted = shares @ set_weights
        hessian = np.diag(predicted) - (shares * set_weights) @ shares.T
        step = np.linalg.lstsq(hessian, totals - predicted, rcond=1e-13)[0]
        if step @ (totals - predicted) < _NEWTON_DECREMENT * totals.sum():
            break
        step *= min(1.0, _LONGEST_STEP / np.abs(step).max())
        while (trial := evaluate(constants + step))[0] < log_likelihood:
            step /= 2
        if trial[0] == log_likelihood:
            break
        constants, (log_likelihood, shares) = constants + step, trial
    return log_likelihood
