"""The check by ranges says just what the check of every row says, and mostly takes its place."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import write

import abm_engine as abm
from abm_engine.engine.checks import step_ranges
from abm_engine.forecast import pipeline
from abm_engine.model.evaluation import evaluate
from abm_engine.model.expressions import parse
from abm_engine.model.ranges import Interval, Ranges
from abm_engine.model.system import System
from abm_engine.problems import Problems
from abm_engine.runfile.reading import load_run, read_settings

pytestmark = pytest.mark.usefixtures("here")

FORMS = [f"({{}} {sign} {{}})" for sign in ["+", "-", "*", "/", "//", "%", "**", "<", "==", "and", "or"]]
FORMS += [f"{name}({{}})" for name in ("log", "exp", "sqrt", "abs", "round", "missing", "-", "+")]
FORMS += ["({} ** 2)", "({} ** -2)", "min({}, {})", "max({}, {}, {})", "where({}, {}, {})"]
ENDS = st.sampled_from([-800.0, -3.0, -1.0, -0.25, 0.0, 0.25, 1.0, 2.0, 7.5, 800.0, 1e200])
INTERVALS = st.lists(ENDS, min_size=2, max_size=2).map(lambda ends: Interval(*sorted(ends)))


def assert_bounds_hold(text, x, y):
    """Whether the expression has bounds, which must then hold on a grid over the two ranges."""
    expression, ranges = parse(text, None), Ranges(None, {"x": x, "y": y}, frozenset())
    if not ranges.are_within(expression):
        return False
    grids = np.meshgrid(*(np.clip([*np.linspace(*own, 9), -1, 0, 1], *own) for own in (x, y)))
    values = evaluate(expression.root, dict(zip("xy", grids, strict=True))) * 1.0
    low, high = ranges.interval(expression.root)
    assert (low <= values).all() and (values <= high).all(), text
    return True


@pytest.mark.parametrize("form", FORMS)
def test_each_operation_s_bounds(form):
    ranges = [Interval(*ends) for ends in [(-3, -1), (-2, 3), (0, 2), (0.25, 0.5), (1, 4)]]
    bounded = [assert_bounds_hold(form.format("x", "y", "1"), x, y) for x in ranges for y in ranges]
    assert any(bounded) == ("//" not in form and "%" not in form)


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(
    st.recursive(
        st.sampled_from(["x", "y", "x", "0", "1", "2.5"]),
        lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner, inner),
        max_leaves=9,
    ),
    INTERVALS,
    INTERVALS,
)
def test_bounds_hold_for_any_expression(text, x, y):
    assert_bounds_hold(text, x, y)


def write_run(outcome, last_income=50.0, last_kind="a", fit=""):
    """Forty homes, with the model on their adults. The last home is the odd one."""
    homes = pd.DataFrame({"home": range(40), "income": np.linspace(1, 90, 40), "kind": ["a", "b"] * 20})
    homes.loc[39, ["income", "kind"]] = last_income, last_kind
    homes.to_csv("homes.csv", index=False)
    persons = pd.DataFrame({"person": range(100), "home": np.arange(100) * 7 % 40})
    persons.assign(age=np.where(persons["person"] % 5 == 0, 9, 40)).to_csv("persons.csv", index=False)
    write(
        "model.yaml",
        f"""
        variables: {{income: {{type: continuous, min: -5}}, kind: {{type: category, levels: [a, b]}}}}
        outcomes: {{y: {outcome}}}
        {fit}
        """,
    )
    return write(
        "run.yaml",
        """
        tables:
          homes: {file: homes.csv, id: home}
          persons: {file: persons.csv, id: person, parent: homes}
        steps: [{model: model.yaml, table: persons, where: age > 17}]
        scenarios: {richer: [{table: homes, column: income, multiply: 2}]}
        """,
    )


def verdict(run):
    """The errors, or else the warnings, of a check in batches of four homes."""
    problems = Problems()
    try:
        pipeline.check(load_run(run, read_settings(batch_size=4, workers=1), problems), problems)
    except abm.InputError as error:
        return error.problems
    return list(problems.warnings)


def assert_same_verdict(run, monkeypatch, words):
    by_ranges = verdict(run)
    monkeypatch.setattr(step_ranges, "_can_be_bounded", lambda step: False)
    assert by_ranges == verdict(run)
    assert words in " ".join(by_ranges)


def logit(term="income", available=""):
    return (
        f"{{kind: logit, alternatives: {{a: {{{available}}}, b: {{utility: {{'{term}': 1}}, {available}}}}}}}"
    )


def mdc(budget="9", good=""):
    return f"{{kind: mdc, budget: {budget}, outside: a, alternatives: {{a: {{}}, b: {{{good}}}}}}}"


def after_a_logit(outcome):
    """A logit whose logsum is below 0 only for an income below -4, and another outcome."""
    alternatives = "{a: {utility: {constant: -9}}, b: {utility: {constant: 4, income: 1}}}"
    return f"{{kind: logit, alternatives: {alternatives}}}, z: {outcome}"


# An outcome, the income that it cannot take, and what is then said.
FAULTS = [
    (logit(), np.nan, "is missing"),
    (logit(), -6, "below the minimum"),
    (logit("log(income)"), 0, "is not finite"),
    (logit("1 / income"), 0, "is not finite"),
    (logit(), 1e301, "the sum of these terms"),
    (logit(), 6e299, "in scenario 'richer', the sum of these terms"),
    ("{kind: ordered, levels: [a, b], cuts: [0], propensity: {sqrt(income): 1}}", -1, "is not finite"),
    ("{kind: regression, transform: log, sd: 1, mean: {income: 1}}", 300, "too large to exponentiate"),
    ("{kind: count, log_rate: {income: 0.001}}", 1e5, "log rate is out of range"),
    ("{kind: event_count, log_rate: {income: 0.001}, alternatives: {a: {}, b: {}}}", 1e5, "log rate is out"),
    (mdc(budget="income"), -1, "is negative"),
    (mdc(good="price: income"), 0, "is not above 0"),
    (mdc(good="log_gamma: {income: 1}"), 231, "gamma is too large"),
]
NEVER_CLEARED = [
    (logit(available="available: income > 0"), 0, "no alternative is available"),
    ("{kind: count, log_rate: {income: 0.001}, shifts: [-0.3]}", 4000, "thresholds must ascend"),
    (after_a_logit(mdc(budget="logsum(y)")), -5, "is negative"),
    (after_a_logit("{kind: logit, alternatives: {a: {}, b: {available: log(logsum(y)) > 1}}}"), -5, "finite"),
]


@pytest.mark.parametrize(("outcome", "income", "words"), FAULTS + NEVER_CLEARED)
def test_a_fault_in_the_last_batch_is_found(outcome, income, words, monkeypatch):
    assert_same_verdict(write_run(outcome, income), monkeypatch, words)


def test_an_unknown_level_in_the_last_batch_is_found(monkeypatch):
    assert_same_verdict(write_run(logit(), last_kind="c"), monkeypatch, "is not a known level")


@pytest.mark.parametrize("outcome", dict.fromkeys(outcome for outcome, _, _ in FAULTS))
def test_a_model_is_run_on_the_first_batch_alone(outcome, monkeypatch):
    runs, simulate = [], System.simulate
    monkeypatch.setattr(System, "simulate", lambda *given: runs.append(1) or simulate(*given))
    assert verdict(write_run(outcome)) == []
    assert len(runs) == 1


@pytest.mark.parametrize(
    ("fitted", "words"),
    [("mean: 4000, min: 0, max: 9000", "averages"), ("mean: 20, min: 0, max: 40", "rows of 80")],
)
def test_a_home_counts_in_the_warnings_once_for_each_of_its_adults(fitted, words, monkeypatch):
    run = write_run(logit(), fit=f"fit: {{variables: {{income: {{{fitted}}}}}}}")
    assert_same_verdict(run, monkeypatch, words)


def test_a_fault_in_a_row_that_the_step_leaves_out_is_none():
    run = write_run(logit("log(income)"))
    homes = pd.read_csv("homes.csv")
    homes.loc[homes["home"] % 5 == 0, "income"] = np.nan  # only children live in these
    homes.to_csv("homes.csv", index=False)
    assert verdict(run) == []


def test_long_numbers_stay_exact_beside_a_missing_one(monkeypatch):
    run = write_run(logit("1 / (income - 1e17 - 1)"))
    homes = pd.read_csv("homes.csv")
    homes["income"] = [None if home % 5 == 0 else str(10**17 + 2 - (home == 39)) for home in homes["home"]]
    homes.to_csv("homes.csv", index=False)
    write(run, run.read_text().split("scenarios")[0])
    assert_same_verdict(run, monkeypatch, "is not finite")
