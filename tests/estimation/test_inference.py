"""Classical standard errors, rho-squared and functions of parameters. All the data are made up."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special
from support import model

import abm_engine as abm
from abm_engine.estimation.reference_models import constants_log_likelihood

LOGIT = """
variables: {t: {type: continuous}, c: {type: continuous}, open: {type: flag}}
parameters: {b_time: free, b_cost: free}
outcomes:
  mode:
    kind: logit
    alternatives:
      '1': {}
      '2': {utility: {constant: free, t: b_time}}
      '3': {available: open, utility: {constant: free, c / 10: b_cost}}
functions:
  value_of_time: 60 * b_time / b_cost
  gap: mode.3.utility.constant - mode.2.utility.constant
"""


def choices(size=800):
    random = np.random.default_rng(1)
    data = pd.DataFrame({"t": random.normal(size=size), "c": random.normal(0, 10, size)})
    data["open"], data["w"] = random.integers(2, size=size), random.uniform(5, 20, size)
    utilities = np.array([0 * data.t, 0.4 - data.t, np.where(data.open, 1 - data.c / 20, -np.inf)])
    return data.assign(mode=(utilities + random.gumbel(size=(3, size))).argmax(axis=0) + 1)


@pytest.fixture(scope="module")
def fitted():
    return abm.estimate(model(LOGIT), choices())


def logit_covariances(data, estimates, weights):
    """The inverse Hessian and the sandwich of b_time, b_cost and the two constants, in closed form."""
    design = np.zeros((len(data), 3, 4))
    design[:, 1, 0], design[:, 2, 1], design[:, 1, 2], design[:, 2, 3] = data.t, data.c / 10, 1, 1
    utilities = design @ estimates
    utilities[data.open == 0, 2] = -np.inf
    shares = special.softmax(utilities, axis=1)
    centred = design - np.einsum("nj,njk->nk", shares, design)[:, None]
    inverse = np.linalg.inv(np.einsum("n,nj,njk,njl->kl", weights, shares, centred, centred))
    scores = centred[np.arange(len(data)), data["mode"] - 1] * weights[:, None]
    return inverse, inverse @ scores.T @ scores @ inverse


@pytest.mark.parametrize("weight", [None, "w"])
def test_both_standard_errors_and_the_delta_method_match_closed_forms(weight, tmp_path):
    data = choices()
    abm.estimate(model(LOGIT), data, weight=weight).save(tmp_path / "fit.yaml")
    fit = abm.load_model(tmp_path / "fit.yaml")
    table, weights = fit.parameters, (data.w / data.w.mean()).to_numpy() if weight else np.ones(len(data))
    time, cost = table.value.iloc[:2]
    gradients = np.array([[60 / cost, -60 * time / cost**2, 0, 0], [0, 0, -1, 1]])
    matrices = logit_covariances(data, table.value.to_numpy(), weights)
    for column, matrix in zip(("se_classical", "se"), matrices, strict=True):
        assert table[column].to_numpy() == pytest.approx(np.sqrt(np.diag(matrix)), rel=1e-4)
        expected = np.sqrt(np.diag(gradients @ matrix @ gradients.T))
        assert fit.functions[column].to_numpy() == pytest.approx(expected, rel=1e-4)
    assert fit.fit["se_classical"] == pytest.approx(table.se_classical.to_dict(), rel=1e-5)
    assert fit.functions.value["value_of_time"] == pytest.approx(60 * time / cost)
    assert "Classical se" in fit.summary() and "value_of_time" in fit.summary()
    assert "warnings" not in fit.fit


def test_functions_follow_an_edit(fitted, tmp_path, abm_command):
    path, (time, cost) = tmp_path / "fit.yaml", fitted.parameters.value.iloc[:2]
    fitted.save(path)
    path.write_text(path.read_text().replace(repr(cost), "-2.0"))
    assert abm.load_model(path).functions.value["value_of_time"] == pytest.approx(-30 * time)
    assert "60 * b_time / b_cost" in abm_command("models", str(path))[1]


def test_a_function_has_no_standard_error_without_a_covariance():
    typed = LOGIT.replace("b_time: free, b_cost: free", "b_time: {value: -1, se: 0.1}, b_cost: COST")
    alone = model(typed.replace("COST", "-2")).functions
    assert alone.loc["value_of_time", ["value", "se"]].tolist() == pytest.approx([30, 3])
    assert alone.loc["gap"].isna().all()
    assert np.isnan(model(typed.replace("COST", "{value: -2, se: 0.1}")).functions.se["value_of_time"])


@pytest.mark.parametrize(
    ("text", "cause"), [("mode.2.utility.constnt", "not a parameter"), ("b_time * 'a'", "quoted text")]
)
def test_a_mistaken_function_is_refused(text, cause):
    with pytest.raises(abm.InputError, match=cause):
        model(f"{LOGIT}  wrong: {text}")


def test_an_estimate_that_rests_on_one_row_is_warned_of():
    data = choices().assign(open=1)
    data["mode"] = data["mode"].clip(upper=2)
    data.loc[(data.c - 1.5).abs().idxmin(), "mode"] = 3
    with pytest.warns(UserWarning, match="smaller than the classical one for b_cost"):
        fit = abm.estimate(model(LOGIT), data)
    assert "!" in fit.summary() and "b_cost" in fit.fit["warnings"][0]


def test_a_lambda_above_1_is_warned_of():
    nested = LOGIT.replace(
        "kind: logit", "kind: logit\n    nests: {n: {alternatives: ['2', '3'], lambda: 1.5}}"
    )
    with pytest.warns(UserWarning, match="lambda of 'n'"):
        assert "Warning: mode.nests: the lambda of 'n'" in abm.estimate(model(nested), choices()).summary()


def test_reference_log_likelihoods_under_availability_and_weights():
    data = choices()
    fit = abm.estimate(model(LOGIT), data, weight="w").fit

    def minus_log_likelihood(constants):
        utilities = np.array([0, *constants])
        total = np.exp(utilities[:2]).sum() + data.open * np.exp(utilities[2])
        return -data.w @ (utilities[data["mode"] - 1] - np.log(total))

    null, constants = -minus_log_likelihood([0, 0]), -optimize.minimize(minus_log_likelihood, [0, 0]).fun
    assert (fit["null_log_likelihood"], fit["constants_log_likelihood"]) == pytest.approx((null, constants))
    assert fit["rho_squared"] == pytest.approx(1 - fit["log_likelihood"] / null)
    assert fit["rho_squared_constants"] == pytest.approx(1 - fit["log_likelihood"] / constants)
    assert fit["adjusted_rho_squared"] == pytest.approx(
        1 - (fit["log_likelihood"] - 4 * data.w.mean()) / null
    )


def test_constants_that_are_infinite_give_the_supremum():
    """The third alternative is chosen wherever it is available, and the fourth never is."""
    available = np.array([[1, 1, 1, 1, 1], [1, 1, 1, 1, 1], [0, 0, 0, 1, 1], [1, 1, 1, 1, 1]], dtype=bool)
    found = constants_log_likelihood(np.array([0, 0, 1, 2, 2]), available, np.ones(5))
    assert found == pytest.approx(2 * np.log(2 / 3) + np.log(1 / 3), abs=1e-9)


def test_a_density_has_no_rho_squared():
    regression = model("outcomes: {t: {kind: regression, mean: {constant: free}, sd: free}}")
    fit = abm.estimate(regression, choices())
    assert "rho_squared" not in fit.fit and "No rho-squared, since 't' is not a choice" in fit.summary()


@pytest.mark.parametrize("tastes", ["", "random: {order: [b], sd: [0.3], negative_lognormal: [b]}"])
def test_a_destination_has_equal_shares_of_its_available_zones_as_its_null(tastes, tmp_path):
    random = np.random.default_rng(3)
    zones = pd.DataFrame({"zone": range(1, 7), "jobs": [5, 0, 9, 2, 0, 4], "shops": [1, 7, 0, 6, 0, 3]})
    zones.to_csv(tmp_path / "zones.csv", index=False)
    (tmp_path / "region.yaml").write_text("zones: {file: zones.csv, id: zone}")
    data = pd.DataFrame({"home": random.integers(1, 7, 300)})
    sizes = (zones.jobs + zones.shops).to_numpy() * (data.home.to_numpy()[:, None] != zones.zone.to_numpy())
    data["place"] = (sizes / random.exponential(size=sizes.shape)).argmax(axis=1) + 1
    destination = model(
        """
        variables: {home: {type: zone}, jobs: {type: count, by: zone}, shops: {type: count, by: zone}}
        parameters: {b: -2}
        TASTES
        outcomes:
          place:
            kind: destination
            available: place != home
            utility: {'jobs[place] / 9': b}
            size: {'jobs[place]': 1, 'shops[place]': free}
    """.replace("TASTES", tastes)
    )
    fit = abm.estimate(
        destination, data, region=tmp_path / "region.yaml", mixing_draws=32 if tastes else None
    )
    assert fit.fit["null_log_likelihood"] == pytest.approx(-np.log((sizes > 0).sum(axis=1)).sum())
    assert "No rho-squared against constants, since 'place' is a destination" in fit.summary()
    cases = abm.assess(fit, data, draws=2, region=tmp_path / "region.yaml")["cases"]
    assert cases["case"].tolist() == list("123456")  # and no mean of the ids
    assert cases["observed"].tolist() == np.bincount(data.place)[1:].tolist()
    assert cases["predicted"].sum() == 300 and cases["predicted"][4] == 0
