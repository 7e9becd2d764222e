"""Estimates, their standard errors, tests and measures of fit. The data are made up."""

import numpy as np
import pandas as pd
import pytest
from estimation_cases import (
    SYSTEMS,
    contract_population,
    contract_text,
    errors_in_se,
    freed,
    model_of,
    observed,
    published,
)  # fmt: skip
from scipy import stats

import abm_engine as abm

LINE = """
variables: {x: {type: continuous}}
outcomes: {y: {kind: regression, sd: free, mean: {constant: free, x: free}}}
"""
COUNTS = """
variables: {x: {type: continuous}}
outcomes:
  a: {kind: count, log_rate: {constant: {value: 0.1}, x: {value: 0.3}}}
  b: {kind: count, log_rate: {constant: {value: 0.3}}}
  c: {kind: count, log_rate: {x: {value: -0.2}}}
errors:
  order: [a, b, c]
  covariance: [[1], [{value: 0.4}, 1], [{value: 0.2}, {value: 0.3}, 1]]
"""


def people(rows, seed=1):
    generator = np.random.default_rng(seed)
    return pd.DataFrame(
        {"id": range(rows), "x": generator.normal(size=rows), "w": generator.gamma(2, 500, rows)}
    )


def stored_covariance(fit, names):
    size = len(fit["order"])
    lower = np.array([row + [0] * (size - len(row)) for row in fit["covariance"]])
    return pd.DataFrame(lower + np.tril(lower, -1).T, fit["order"], fit["order"]).loc[names, names].to_numpy()


@pytest.mark.parametrize("name", SYSTEMS)
def test_each_system_recovers_its_parameters_and_runs(name, tmp_path):
    truth, population = model_of(contract_text(name)), contract_population(name, SYSTEMS[name])
    data = observed(truth, population, seed=2)
    fitted = abm.estimate(freed(contract_text(name)), data)
    assert fitted.fit["converged"]
    errors = errors_in_se(fitted, truth)
    assert errors.abs().max() < stats.norm.isf(0.001 / len(errors))
    ratio = 2 * (fitted.fit["log_likelihood"] - abm.assess(truth, data, draws=1)["log_likelihood"])
    assert 0.001 < stats.chi2.cdf(ratio, len(errors)) < 0.999
    fitted.save(tmp_path / "bundle.yaml")
    loaded = abm.load_model(tmp_path / "bundle.yaml")
    assert loaded.fit == fitted.fit
    pd.testing.assert_frame_equal(loaded.simulate(population[:50]), fitted.simulate(population[:50]))


@pytest.mark.outside_data
def test_published_results(outside_data):
    for name, (model, data, log_likelihood, estimates) in published(outside_data).items():
        fitted = abm.estimate(model, data)
        assert fitted.fit["log_likelihood"] == pytest.approx(log_likelihood, abs=0.01), name
        table = fitted.parameters.query("estimated")
        assert ((table["value"] - pd.Series(estimates)[table.index]).abs() < 0.1 * table["se"]).all(), name


@pytest.mark.parametrize("settings", [{}, {"weight": "w"}, {"weight": "w", "cluster": "group"}])
def test_regression_is_least_squares_with_whites_errors_however_badly_scaled(settings):
    data = people(600).assign(x=lambda d: 2e6 + 3e4 * d.x, group=lambda d: "g" + (d.id // 4).astype(str))
    data["y"] = 1e-3 * data.x + np.random.default_rng(2).normal(size=600) * np.sqrt(data.w)
    fitted = abm.estimate(model_of(LINE), data, **settings)
    weights, design = data.w.to_numpy() if settings else np.ones(600), np.column_stack([np.ones(600), data.x])
    bread = np.linalg.inv(design.T * weights @ design)
    solution = bread @ (design.T * weights) @ data.y
    residuals = data.y.to_numpy() - design @ solution
    scores = pd.DataFrame(design * (weights * residuals)[:, None])
    scores = scores.groupby(data.group).sum() * np.sqrt(150 / 149) if "cluster" in settings else scores
    covariance, names = bread @ (scores.T @ scores).to_numpy() @ bread, ["y.mean.constant", "y.mean.x"]
    assert (np.abs(fitted.parameters["value"][names] - solution) < 0.003 * np.sqrt(np.diag(covariance))).all()
    assert stored_covariance(fitted.fit, names) == pytest.approx(covariance, rel=1e-3)
    assert fitted.parameters["se"][names].to_numpy() == pytest.approx(np.sqrt(np.diag(covariance)), rel=1e-3)
    sd = np.sqrt(np.average(residuals**2, weights=weights))
    assert fitted.fit["log_likelihood"] == pytest.approx(weights @ stats.norm.logpdf(residuals, scale=sd))
    assert fitted.fit["variables"]["x"] == pytest.approx(
        data.x.agg(["min", "max", "mean"]).to_dict(), rel=1e-5
    )


def test_covariance_of_estimates_is_in_the_files_own_parameters():
    data = people(500).assign(y=lambda d: np.sqrt(d.w))
    outcome = "outcomes: {y: {kind: regression, mean: {constant: free}}}\nerrors: {order: [y], "
    sd, variance = (
        abm.estimate(model_of(outcome + form), data).parameters.iloc[-1]
        for form in ("sd: [free]}", "covariance: [[free]]}")
    )
    squares = (data.y - data.y.mean()) ** 2
    assert (variance.value, variance.se) == pytest.approx(
        (squares.mean(), squares.std(ddof=0) / 500**0.5), rel=1e-3
    )
    assert (sd.value**2, 2 * sd.value * sd.se) == pytest.approx((variance.value, variance.se), rel=1e-3)


def test_fixed_entries_hold_even_where_zeros_for_the_rest_are_not_positive_definite():
    text = COUNTS.replace(
        "[{value: 0.4}, 1], [{value: 0.2}, {value: 0.3}, 1]", "[0.8, 1], [0.8, {value: 0.6}, 1]"
    )
    truth = model_of(text)
    fitted = abm.estimate(freed(text), observed(truth, people(800)))
    assert errors_in_se(fitted, truth).abs().max() < 3.5
    assert fitted.parameters["value"]["errors.covariance.c.a"] == 0.8


def test_a_wild_start_and_several_starts_reach_the_same_maximum():
    data = observed(model_of(COUNTS), people(300))
    usual = abm.estimate(freed(COUNTS), data).fit["log_likelihood"]
    lines = []
    several = abm.estimate(
        model_of(COUNTS.replace("value: -0.2", "value: 40")), data, starts=3, progress=lines.append
    )
    assert several.fit["starts"] == pytest.approx([usual] * 3, abs=1e-4)
    assert any(line.startswith("Start 3: Iteration") for line in lines)


def test_several_starts_leave_a_local_maximum():
    """The likelihood of a tied loading has a peak at each sign, and the file starts by the lower."""
    text = """
        variables: {x: {type: continuous}}
        parameters: {link: {value: 0.5}}
        outcomes:
          y: {kind: regression, mean: {}}
          z: {kind: regression, mean: {}}
        errors: {order: [y, z], covariance: [[1], [link, 1]]}
    """
    y, z = 0.55 * np.random.default_rng(1).normal(size=(2, 400))
    data = people(400).assign(y=y, z=z - 0.15 * y)
    first = abm.estimate(model_of(text), data)
    with pytest.warns(UserWarning, match="different maxima"):
        best = abm.estimate(model_of(text), data, starts=25)
    assert first.parameters["value"]["link"] > 0 > best.parameters["value"]["link"]
    assert best.fit["log_likelihood"] > first.fit["log_likelihood"] + 1


def test_linkage_at_zero_is_an_estimate_on_its_bound():
    text = """
        variables: {x: {type: continuous}}
        outcomes:
          e:
            kind: event_count
            linkage: 0
            log_rate: {constant: {value: 0.3}}
            propensity: {x: -0.4}
            alternatives: {p: {}, q: {utility: {x: {value: 1}}}}
    """
    data = observed(model_of(text), people(800))
    general = freed(text.replace("linkage: 0", "linkage: free").replace("{x: -0.4}", "{}"))
    with pytest.warns(UserWarning, match="e.linkage is at its bound of 0"):
        fitted = abm.estimate(general, data, starts=2)
    restricted = abm.estimate(general, data, independent=True)
    assert fitted.fit["converged"] and fitted.parameters["value"]["e.linkage"] == 0
    assert fitted.fit["order"] == restricted.fit["order"]
    columns = fitted.fit["order"], ["value", "se"]
    assert fitted.parameters.loc[columns].to_numpy() == pytest.approx(
        restricted.parameters.loc[columns].to_numpy(), rel=2e-3
    )


def test_thresholds_stay_ascending_on_every_row():
    model = model_of("""
        variables: {x: {type: continuous}}
        outcomes: {n: {kind: count, log_rate: {constant: free, x: free}, shifts: [free, free]}}
    """)
    data = people(600)
    data["n"] = np.random.default_rng(2).poisson(np.exp(0.3 + 0.3 * data.x))
    data["n"] = data.n.replace(2, 3)
    with pytest.warns(UserWarning, match="n.shifts.2 is as low as ascending thresholds allow"):
        fitted = abm.estimate(model, data)
    assert fitted.fit["converged"]
    assert len(fitted.simulate(data)) == 600


def test_rows_are_used_for_the_outcomes_they_have_and_all_others_are_counted():
    data = observed(model_of(COUNTS), people(400)).astype(float)
    data.loc[:99, ["a", "c", "x"]] = np.nan  # x is not needed where only b applies
    data.loc[:9, "b"] = np.nan
    data.loc[100:104, "w"] = 0
    data.loc[105:107, "w"] = -9
    data.loc[108:109, "x"] = -9
    rules = [{"codes": [-9]}, {"columns": "w", "set_aside": True}]
    fit = abm.estimate(
        freed(COUNTS), data, weight="w", where="id < 380 and id not in (108, 109)", read={"missing": rules}
    ).fit
    assert fit["rows_left_out"] == {
        "'w' is missing": 3, "`where` does not hold": 22, "the weight is 0": 5, "every outcome is empty": 10,
    }  # fmt: skip
    assert (fit["observations"], fit["rows_by_outcome"]) == (360, {"a": 270, "c": 270})


def test_likelihood_ratio_and_its_adjustment():
    data, model = observed(model_of(COUNTS), people(400)), freed(COUNTS)

    def test(table, **settings):
        return abm.likelihood_ratio(
            *(abm.estimate(model, table, independent=own, **settings) for own in (False, True))
        )

    plain = test(data)
    assert (plain["degrees_of_freedom"], plain["adjusted"]) == (3, False)
    assert plain["p_value"] == pytest.approx(stats.chi2.sf(plain["statistic"], 3), abs=0)
    once, thrice = test(data, cluster="id"), test(pd.concat([data] * 3).assign(w=7), cluster="id", weight="w")
    assert thrice["unadjusted"] == pytest.approx(21 * plain["statistic"])
    assert thrice["statistic"] == pytest.approx(once["statistic"], rel=1e-3)
    assert test(data, likelihood="pairwise")["adjusted"]


def test_fits_that_cannot_be_compared_are_refused():
    data, model = observed(model_of(COUNTS), people(200)), freed(COUNTS)
    joint, independent = abm.estimate(model, data), abm.estimate(model, data, independent=True)
    for general, restricted, cause in [
        (independent, joint, "not nested"),
        (abm.estimate(model, data[1:]), independent, "different rows"),
        (abm.estimate(model, data, likelihood="pairwise"), independent, "different likelihoods"),
        (model_of(COUNTS), independent, "not fitted"),
    ]:
        with pytest.raises(abm.InputError, match=cause):
            abm.likelihood_ratio(general, restricted)


def test_predictive_measures_match_their_closed_forms():
    """With no linkage and no shifts, each type's count is an independent Poisson."""
    model = model_of("""
        variables: {x: {type: continuous}}
        outcomes: {e: {kind: event_count, log_rate: {constant: 0.4}, alternatives: {p: {}, q: {utility: {x: 1}}}}}
    """)
    data, draws = observed(model, people(500)), 400
    result = abm.assess(model, data, weight="w", draws=draws)
    p, q = (stats.poisson(np.exp(0.4) * stats.norm.cdf(sign * data.x)) for sign in (-1, 1))
    assert result["probability_correct"] == pytest.approx(
        np.average(p.pmf(data.e_p) * q.pmf(data.e_q), weights=data.w)
    )
    cases, measures = result["cases"].set_index(["measure", "case"]), result["measures"].set_index("measure")
    error = 0.5 * np.sqrt((data.w**2).sum() / draws)  # at most, of a weighted total
    assert cases.predicted["e_q", "4 or more"] == pytest.approx(data.w @ q.sf(3), abs=4 * error)
    assert cases.predicted["e (combinations)", "only e_q"] == pytest.approx(
        data.w @ (p.pmf(0) * q.sf(0)), abs=4 * error
    )
    assert measures.probability_correct["e_q"] * data.w.sum() == pytest.approx(
        data.w @ q.pmf(data.e_q), abs=4 * error
    )
    assert cases.observed["e_q", "2"] == pytest.approx(data.w[data.e_q == 2].sum())
    counts = cases.loc["e_q"].drop("mean")
    assert measures.weighted_ape["e_q"] == pytest.approx(
        100 * (counts.predicted - counts.observed).abs().sum() / data.w.sum()
    )


@pytest.mark.parametrize(
    ("tastes", "values", "shares"),
    [
        ("random: {order: [b], sd: [0.8]}", 1 + 0.8 * stats.norm.ppf(np.arange(0.5, 999) / 999), None),
        ("classes: {one: {}, two: {parameters: {b: -2}, membership: {constant: 1}}}", [1, -2], [1, np.e]),
    ],
    ids=["random", "classes"],
)
def test_a_row_s_probability_in_a_panel_is_that_of_the_row_alone(tastes, values, shares):
    logit = "outcomes: {y: {kind: logit, alternatives: {p: {}, q: {utility: {x: b}}}}}"
    model = model_of(f"variables: {{x: {{type: continuous}}}}\nparameters: {{b: 1}}\n{tastes}\n{logit}")
    data = people(60).assign(person=np.arange(60) % 10, y=["p", "q", "q"] * 20)
    signed = np.where(data.y == "q", data.x, -data.x)
    by_row = np.average(stats.logistic.cdf(np.outer(values, signed)), axis=0, weights=shares)
    result = abm.assess(model, data, panel="person", draws=1)
    assert result["probability_correct"] == pytest.approx(by_row.mean(), abs=1e-4)
    assert abs(result["log_likelihood"] - np.log(by_row).sum()) > 0.1  # which is still that of whole persons
