"""Compiled programs against the plain evaluation of the same expressions, bit for bit."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from abm_engine.model.compiled_evaluation import compiled_sums, evaluate_compiled
from abm_engine.model.evaluation import evaluate
from abm_engine.model.expressions import parse
from abm_engine.model.programs import Sum, expression_program
from abm_engine.model.values import Labels, NotNumeric

UNITS, DRAWS = 1100, 2  # more than two chunks, and not a whole number of vectors
RNG = np.random.default_rng(17)
AWKWARD = [0.0, 1.0, -1.0, 2.0, 0.5, -2.5, 1e308, np.inf, -np.inf, np.nan]
VALUES = {
    "x": RNG.choice(AWKWARD, UNITS),
    "y": RNG.choice(AWKWARD, (DRAWS, UNITS)),
    "z": RNG.normal(size=2 * UNITS)[::2],
    "flag": RNG.random((1, UNITS)) < 0.5,
    "mode": Labels(RNG.integers(-1, 3, (DRAWS, UNITS)).astype(np.int32), ("car", "Bus", "3+")),
    "side": Labels(RNG.integers(-1, 3, UNITS).astype(np.int32), ("North", "north", "car")),
    "owner": Labels(RNG.integers(-1, 2, UNITS).astype(np.int32), ("yes", "no")),
    "card": Labels(RNG.integers(0, 2, UNITS).astype(np.int32), ("9007199254740993", "9007199254740992")),
}
LEAVES = st.sampled_from(
    [*"xyzxyz", "flag", "flag", "owner", "card", "0", "1", "2.5", "9007199254740993", "missing(mode)"]
    + [f"({name} {test})" for name in ("mode", "side", "owner") for test in ("== 'bus'", "!= 'north'", "in ['car', '3+']", "== 'yes'")]
    + ["(mode == side)", "('car' == mode)", "(where(flag, mode, 'walk') == 'walk')"]
)  # fmt: skip
FORMS = [f"({{}} {sign} {{}})" for sign in ["+", "-", "*", "/", "//", "%", "**", "<", "<=", ">", ">=", "==", "!=", "and", "or"]]  # fmt: skip
FORMS += [f"{name}({{}})" for name in ("log", "exp", "sqrt", "abs", "round", "missing")]
FORMS += [
    "(-{})",
    "(+{})",
    "(not {})",
    "min({}, {})",
    "max({}, {}, {})",
    "where({}, {}, {})",
    "({} in [{}, {}])",
]
FORMS += ["({} not in [{}])", "({} and {} and {})", "({} or {} or {})"]


def root_of(text):
    return parse(text, None).root


def outcome(evaluator, text):
    try:
        value = evaluator(root_of(text), VALUES)
    except NotNumeric:
        return "not numeric"
    return value.lookup(list(value.levels), "", object) if isinstance(value, Labels) else value * 1.0


def assert_same(text):
    with np.errstate(all="ignore"):
        np.testing.assert_array_equal(
            outcome(evaluate_compiled, text), outcome(evaluate, text), text, strict=True
        )


@pytest.mark.parametrize("form", FORMS)
def test_each_operation_on_awkward_numbers(form):
    assert_same(form.format("x", "y", "z"))
    assert_same(form.format("flag", "x", "y"))


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(
    st.recursive(
        LEAVES,
        lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner, inner),
        max_leaves=25,
    )
)
def test_any_expression(text):
    assert_same(text)


def test_numbers_and_tests_of_levels_need_no_step_outside_the_program():
    root = root_of("where(mode in ['car', '3+'] and not flag, min(x, 2) / 3, -y)")
    program = expression_program(root, frozenset(["mode"]))
    assert sorted(node.content for node in program.inputs) == ["flag", "mode", "x", "y"]


def test_a_sum_is_refused_unless_its_terms_are_finite_where_they_apply():
    terms = tuple(map(root_of, ["z", "x > 1", "z * z"]))
    known, start = ~np.isnan(VALUES["x"]), np.full((1, UNITS), 7.0)
    sums = (
        Sum(terms, True, True),
        Sum(terms, False, False),
        Sum(terms, False, True),
        Sum(terms[2:], False, False),
    )
    coefficients = np.array([0.5, 3, -2] * 3 + [4.0])
    excused, unexcused, half_excused, shared = compiled_sums(
        sums, coefficients, [start, known, known | VALUES["flag"]], (1, UNITS),
        lambda node: VALUES[node.content], frozenset(),
    )  # fmt: skip
    z = VALUES["z"]
    np.testing.assert_allclose(
        excused[0], 7 + 0.5 * z + 3 * (VALUES["x"] > 1) - 2 * z * z, rtol=0, atol=1e-14
    )
    np.testing.assert_array_equal(shared[0], 4 * z * z)
    assert unexcused is None and half_excused is None
