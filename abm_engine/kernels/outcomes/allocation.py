"""The optimal allocation of a budget over goods.

    maximise Σ (γₖ/αₖ) ψₖ ((xₖ/γₖ + 1)^αₖ − 1)   subject to   Σ pₖxₖ = E,  x ≥ 0

Both kernels take `goods` (K, draws, n) holding ln(ψ/p), -inf where unavailable, and overwrite it with x.
gamma and price are (K, 1 or draws, n) and budget is (1 or draws, n). `outside` is the position of the
outside good, whose gamma must be 1, or -1. Only differences of ln(ψ/p) are exponentiated, so the scale of
ψ does not matter.
"""

import math

import numpy as np

from ..elementary import exp_of_negative, fma, to_bits
from ..jit import Floats, Keys, inlined, inlined_without_refcounts, kernel
from ..lanes import LANES, Lanes, any_lane, in_every_lane, lane_bits, load, lowest_bit, prefetch, store, where
from ..library_exponentials import exp_as_library, expm1_as_library, lane_limits

_SMALLEST = 2.2250738585072014e-308
_MOST_NEWTON_STEPS = 500
_ROWS_IN_A_WORD = 64 // LANES  # with a bit for each lane


@inlined
def _share_of_budget(quantity: Lanes, spent: Lanes, budget: Lanes, is_outside: bool) -> Lanes:
    """Rescale away the rounding in Σ px, and keep the outside good from underflowing to 0."""
    quantity = quantity / spent * budget
    if is_outside:
        quantity = where(quantity < _SMALLEST, _SMALLEST, quantity)
    return where(budget > 0.0, quantity, 0.0)


@inlined_without_refcounts
def _add_kept_goods(
    weight: Floats, cost: Floats, first: int, stop: int, least: Lanes, numerator: Lanes, denominator: Lanes
) -> tuple[Lanes, Lanes]:
    """The two parts of t − 1 with the terms of some inside goods added, of those kept at t − 1 = `least`."""
    for k in range(first, stop):
        w = load(weight, (k, 0))
        own_cost = where(fma(w, least, w - 1.0) > 0.0, load(cost, (k, 0)), 0.0)
        numerator, denominator = fma(-own_cost, w - 1.0, numerator), fma(own_cost, w, denominator)
    return numerator, denominator


@kernel
def allocate_common_alpha(
    goods: Floats, gamma: Floats, price: Floats, budget: Floats, alpha: float, outside: int
) -> None:
    """Overwrite `goods` with the optimal quantities, by the closed form for one α.

    With w = (ψ/p)^(1/(1−α)) scaled to a maximum of 1, xₖ = γₖ(wₖt − 1), where

        t = (E + Σ pγ) / Σ pγw     over the consumed goods.

    Start from all goods and drop those with wt ≤ 1 until none is dropped. The kernel carries t − 1, which
    keeps its precision when the budget is tiny beside γ. Goods are tested against the least t so far, so
    that rounding cannot bring one back.
    """
    count, draws, units = goods.shape
    power = 1.0 / (1.0 - alpha)
    shape = count, LANES
    weight, cost, gammas, prices = np.empty(shape), np.empty(shape), np.empty(shape), np.empty(shape)
    zero = in_every_lane(0.0)
    for start in range(0, units, LANES):
        for draw in range(draws):
            gamma_row, price_row = min(draw, gamma.shape[1] - 1), min(draw, price.shape[1] - 1)
            next_draw, next_start = (draw + 1, start) if draw + 1 < draws else (0, start + LANES)
            budgets = load(budget, (min(draw, budget.shape[0] - 1), start))
            highest = in_every_lane(-math.inf)
            for k in range(count):
                utility = load(goods, (k, draw, start))
                highest = where(utility > highest, utility, highest)
                store(weight, (k, 0), utility)
            for k in range(count):
                prefetch(goods, (k, next_draw, next_start))
                store(weight, (k, 0), exp_of_negative((load(weight, (k, 0)) - highest) * power))
            for k in range(count if draw == 0 or gamma_row or price_row else 0):
                store(gammas, (k, 0), load(gamma, (k, gamma_row, start)))
                store(prices, (k, 0), load(price, (k, price_row, start)))
                store(cost, (k, 0), load(gammas, (k, 0)) * load(prices, (k, 0)))

            least = excess = in_every_lane(math.inf)
            numerator, denominator = in_every_lane(math.nan), zero
            for _ in range(count + 1):
                before = to_bits(numerator), to_bits(denominator)
                numerator, denominator = _add_kept_goods(weight, cost, 0, outside, least, budgets, zero)
                if outside >= 0:
                    term = load(cost, (outside, 0)) * load(weight, (outside, 0))
                    numerator, denominator = numerator - term, denominator + term
                numerator, denominator = _add_kept_goods(
                    weight, cost, outside + 1, count, least, numerator, denominator
                )
                if not any_lane((to_bits(numerator) ^ before[0]) | (to_bits(denominator) ^ before[1])):
                    break
                excess = numerator / denominator
                least = where(excess < least, excess, least)

            # Each weight gives way to x/γ, and then to x.
            augmented_budget, spent = budgets, zero
            for k in range(count):
                if k != outside:
                    w = load(weight, (k, 0))
                    kept = fma(w, least, w - 1.0) > 0.0
                    augmented_budget += where(kept, load(cost, (k, 0)), 0.0)
                    store(weight, (k, 0), where(kept, fma(w, excess, w - 1.0), 0.0))
            if outside >= 0:
                store(weight, (outside, 0), load(weight, (outside, 0)) * augmented_budget / denominator)
            for k in range(count):
                demand = load(gammas, (k, 0)) * load(weight, (k, 0))
                store(weight, (k, 0), demand)
                spent = fma(load(prices, (k, 0)), demand, spent)
            for k in range(count):
                quantity = _share_of_budget(load(weight, (k, 0)), spent, budgets, k == outside)
                store(goods, (k, draw, start), quantity)


@inlined_without_refcounts
def _take_logarithms(values: Floats, is_outside: bool) -> None:
    """Replace each x of `values` with ln x for the outside good, or ln(1 + x) for another."""
    last = logarithm = math.nan
    for lane in range(LANES):
        if values[lane] != last:  # units often share their budget and gamma
            last = values[lane]
            logarithm = math.log(last) if is_outside else math.log1p(last)
        values[lane] = logarithm


@inlined_without_refcounts
def _exp_in_place(values: Floats, limit: float) -> None:
    """Replace each x of `values` (LANES,) with e^x, as the C library rounds it."""
    x = load(values, 0)
    if any_lane(~(abs(x) < limit)):
        for lane in range(LANES):
            values[lane] = math.exp(values[lane])
    else:
        store(values, 0, exp_as_library(x))


@inlined_without_refcounts
def _expm1_in_place(values: Floats, size: int, limit: float) -> None:
    """Replace the first `size` of `values`, none negative, with e^x − 1, as the C library rounds it.

    The next LANES of them are work space.
    """
    store(values, size, in_every_lane(0.0))
    for start in range(0, size, LANES):
        x = load(values, start)
        if any_lane(x >= limit):
            for position in range(start, min(start + LANES, size)):
                values[position] = math.expm1(values[position])
        else:
            store(values, start, expm1_as_library(x))


@inlined_without_refcounts
def _list_consumed(gap: Floats, unsolved: Lanes, outside: int, listed: Keys) -> int:
    """The number of inside goods that are consumed in the lanes where `unsolved` is 1.

    It fills `listed` with their flat positions in `gap` (K, LANES).
    """
    size = 0
    for first in range(0, gap.shape[0], _ROWS_IN_A_WORD):
        bits = np.uint64(0)
        for k in range(first, min(first + _ROWS_IN_A_WORD, gap.shape[0])):
            if k != outside:
                bits |= lane_bits(load(gap, (k, 0)) * unsolved > 0.0) << np.uint64((k - first) * LANES)
        while bits:
            listed[np.uint64(size)] = np.uint64(first * LANES) + lowest_bit(bits)
            bits, size = bits & (bits - np.uint64(1)), size + 1
    return size


@kernel
def allocate_any_alpha(
    goods: Floats,
    gamma: Floats,
    price: Floats,
    budget: Floats,
    alpha: Floats,
    outside: int,
    exp_limit: float,
    expm1_limit: float,
) -> None:
    """Overwrite `goods` with the optimal quantities, by Newton's method on ln λ; alpha is (K, 1 or n).

    Spending is convex and falling in ln λ. From the highest λ at which some good alone takes the whole
    budget, the steps therefore rise to the root without passing it, and no term can overflow.
    The two limits are those of `lane_limits`.
    """
    count, draws, units = goods.shape
    shape = count, LANES
    gammas, prices, power, gap_alone = np.empty(shape), np.empty(shape), np.empty(shape), np.empty(shape)
    # A gap is ln(ψ/p) − ln λ. `grown` is x for the outside good and x/γ for another.
    gap, grown, quantity = np.empty(shape), np.zeros(shape), np.empty(shape)
    flat_gap, flat_power, flat_grown = gap.reshape(-1), power.reshape(-1), grown.reshape(-1)
    values, exponents = np.empty(LANES), np.empty((count + 1) * LANES)
    listed = np.empty(count * LANES, dtype=np.uint64)
    zero = in_every_lane(0.0)
    for start in range(0, units, LANES):
        for draw in range(draws):
            gamma_row, price_row = min(draw, gamma.shape[1] - 1), min(draw, price.shape[1] - 1)
            budget_row = min(draw, budget.shape[0] - 1)
            budgets = load(budget, (budget_row, start))
            for k in range(count if draw == 0 or gamma_row or price_row or budget_row else 0):
                store(gammas, (k, 0), load(gamma, (k, gamma_row, start)))
                store(prices, (k, 0), load(price, (k, price_row, start)))
                store(power, (k, 0), 1.0 / (1.0 - load(alpha, (k, start if alpha.shape[1] > 1 else 0))))
                store(values, 0, budgets / (load(gammas, (k, 0)) * load(prices, (k, 0))))
                _take_logarithms(values, k == outside)
                store(gap_alone, (k, 0), load(values, 0) / load(power, (k, 0)))

            first_utility, first_gap = in_every_lane(-math.inf), zero
            for k in range(count):
                utility, own_gap = load(goods, (k, draw, start)), load(gap_alone, (k, 0))
                higher = utility - first_utility > own_gap - first_gap
                first_utility = where(higher, utility, first_utility)
                first_gap = where(higher, own_gap, first_gap)
            for k in range(count):
                own_gap = (load(goods, (k, draw, start)) - first_utility) + first_gap
                store(gap, (k, 0), where(budgets > 0.0, own_gap, 0.0))
                prefetch(goods, (k, draw + 1, start))

            # A lane that is solved keeps its gaps, and so gives the same quantities again.
            spent, unsolved = budgets, where(budgets > 0.0, 1.0, 0.0)
            for _ in range(_MOST_NEWTON_STEPS):
                if outside >= 0:
                    store(values, 0, load(power, (outside, 0)) * load(gap, (outside, 0)))
                    _exp_in_place(values, exp_limit)
                    store(grown, (outside, 0), load(values, 0))
                size = _list_consumed(gap, unsolved, outside, listed)
                for position in range(size):
                    exponents[position] = flat_power[listed[position]] * flat_gap[listed[position]]
                _expm1_in_place(exponents, size, expm1_limit)
                for position in range(size):
                    flat_grown[listed[position]] = exponents[position]
                spent, derivative = zero, zero
                for k in range(count):
                    g, p, x = load(gammas, (k, 0)), load(prices, (k, 0)), load(grown, (k, 0))
                    if k == outside:
                        derivative += p * load(power, (k, 0)) * x
                    else:
                        consumed = load(gap, (k, 0)) > 0.0
                        x = where(consumed, g * x, 0.0)
                        derivative += where(consumed, p * load(power, (k, 0)) * (x + g), 0.0)
                    spent += p * x
                    store(quantity, (k, 0), x)
                unsolved = where(spent - budgets <= 1e-14 * budgets, 0.0, unsolved)
                if not any_lane(to_bits(unsolved)):
                    break
                # Moving each gap, and not ln λ itself, keeps the digits of a gap near 0.
                step, moved = (spent - budgets) / derivative, in_every_lane(0)
                for k in range(count):
                    before = load(gap, (k, 0))
                    moved |= where(load(quantity, (k, 0)) > 0.0, to_bits(before - step) ^ to_bits(before), 0)
                unsolved = where(moved == 0, 0.0, unsolved)
                if not any_lane(to_bits(unsolved)):
                    break
                step = where(unsolved > 0.0, step, 0.0)
                for k in range(count):
                    store(gap, (k, 0), load(gap, (k, 0)) - step)
            for k in range(count):
                x = _share_of_budget(load(quantity, (k, 0)), spent, budgets, k == outside)
                store(goods, (k, draw, start), x)


def allocate_in_place(
    goods: Floats, gamma: Floats, price: Floats, budget: Floats, alpha: Floats, outside: int
) -> None:
    """Overwrite `goods` with the optimal quantities, in closed form if it applies; alpha is (K, 1 or n)."""
    if goods.size == 0:
        return
    gamma, price, budget, alpha = map(np.ascontiguousarray, (gamma, price, budget, alpha))
    if (alpha == alpha[0, 0]).all():
        allocate_common_alpha(goods, gamma, price, budget, alpha[0, 0], outside)
    else:
        allocate_any_alpha(goods, gamma, price, budget, alpha, outside, *lane_limits())
