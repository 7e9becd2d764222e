from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import edit, line, units, write, write_chain

import abm_engine as abm
from abm_engine.engine.batch_simulation import simulate_batch

pytestmark = [pytest.mark.usefixtures("here"), pytest.mark.filterwarnings("ignore::UserWarning")]
LINEAR = """
    variables:
      x: {type: continuous}
      n: {type: count}
      f: {type: flag}
      kind: {type: category, levels: [a, b, c]}
    parameters: {p: {value: 2, se: 0.2}, q: {value: 3, se: 0.1}}
    outcomes: {y: {kind: regression, sd: 0, mean: {x: p, n: q, f: 5, kind == 'b': 7, kind == 'c': -1}}}
"""


def linear_run(extra=""):
    write("model.yaml", LINEAR)
    units(3, x=[1, 2, 3], n=[0, 1, 2], f=[0, 1, 1], kind=list("aab"), w=[1, 2, 1]).to_csv(
        "units.csv", index=False
    )
    return write(
        "run.yaml",
        "tables: {u: {file: units.csv, id: id, weight: w}}\nsteps: [{model: model.yaml, table: u}]\n" + extra,
    )


def effects(table):
    return dict(zip(zip(table["variable"], table["change"], strict=True), table["effect_pct"], strict=True))


def test_each_type_follows_its_rule():
    # y is 2, 12 and 24, so the weighted total is 50, and that of level a is 26.
    assert effects(abm.elasticities(linear_run(), draws=2)) == pytest.approx(
        {
            ("x", "plus 10%"): 100 * 1.6 / 50,
            ("n", "plus 1"): 100 * 12 / 50,
            ("f", "0 to 1"): 100 * 20 / 50,
            ("kind", "b"): 100 * 21 / 26,
            ("kind", "c"): -100 * 3 / 26,
        }
    )


def test_chosen_variables_and_steps():
    chosen = abm.elasticities(linear_run(), draws=2, variables=["x", "x=-1", "n=+2", "w=20%"], percent=20)
    assert effects(chosen) == pytest.approx(
        {("x", "plus 20%"): 6.4, ("x", "minus 1"): -16, ("n", "plus 2"): 48, ("w", "plus 20%"): 20}
    )
    for variables, cause in (
        (["xx"], "not an input"),
        (["f=2"], "takes no step"),
        ({"x": "much"}, "should be like"),
    ):
        with pytest.raises(abm.InputError, match=cause):
            abm.elasticities("run.yaml", variables=variables)


def test_effects_pass_through_the_chain_and_agree_with_a_scenario(abm_command):
    write_chain(draws=30)
    edit("run.yaml", "multiply: 1.5, where: region == 'north'", "multiply: 1.1")
    assert abm_command("elasticities", "run.yaml", "-o", "out")[0] == 0
    table, summary = pd.read_csv("out/elasticities.csv"), pd.read_csv("out/summary.csv")
    assert list(table.columns) == [
        "variable",
        "change",
        "table",
        "measure",
        "effect_pct",
        "mc_se",
        "draw_sd",
        "note",
    ]
    assert set(table["variable"]) == {"rich", "male", "age", "income", "region"}
    found = table.set_index(["variable", "measure"])
    for measure in ("time_out", "tour_count", "miles", "household_miles"):
        assert found.loc[("income", measure), "effect_pct"] == pytest.approx(
            line(summary, measure, "richer_north").change_pct
        )
    assert found.loc[("rich", "miles"), "effect_pct"] > 4 * found.loc[("rich", "miles"), "mc_se"] > 0
    assert found.loc[("region", "miles"), "effect_pct"] == pytest.approx(100 * np.expm1(0.3))
    assert "Aggregate elasticity effects" in Path("out/report.html").read_text(encoding="utf-8")


def test_the_monte_carlo_error_matches_the_spread_over_seeds():
    write_chain(households=60)
    runs = pd.concat(
        [abm.elasticities("run.yaml", draws=20, seed=seed, variables=["male"]) for seed in range(40)]
    )
    miles = runs[runs["measure"] == "miles"]
    assert abs(miles["effect_pct"].std() / np.sqrt((miles["mc_se"] ** 2).mean()) - 1) < 4 / np.sqrt(2 * 39)


def test_an_invalid_change_is_reported_and_the_rest_given():
    linear_run()
    edit("model.yaml", "n: {type: count}", "n: {type: count, max: 2}")
    table = abm.elasticities("run.yaml", draws=2).set_index("variable")
    assert np.isnan(table.loc["n", "effect_pct"])
    assert "line 4 (id 2): column 'n' is above the maximum" in table.loc["n", "note"]
    assert table.loc["x", "effect_pct"] == pytest.approx(3.2)


def test_a_stopped_table_resumes_and_remembers_a_change_that_failed(abm_command, monkeypatch):
    linear_run()
    # y is 2, 12 and 24. With n + 1, only the first unit's draw fails, in a batch that is not done again.
    edit("model.yaml", "-1}}}", "-1}}, z: {kind: regression, sd: 0, mean: {log(abs(y - 5)): 1}}}")
    options = {"draws": 2, "batch_size": 1, "workers": 1, "variables": ["x", "n"]}
    whole, simulated = abm.elasticities("run.yaml", **options), []
    assert whole.query("variable == 'n'")["note"].str.contains("line 2 .* is not finite").all()

    def stops_once(job, batch):
        simulated.append(batch.number)
        if simulated == [0, 1, 2]:
            raise KeyboardInterrupt
        return simulate_batch(job, batch)

    monkeypatch.setattr("abm_engine.engine.session.simulate_batch", stops_once)
    command = ["elasticities", "run.yaml", "-o", "out", "--draws", 2, "--batch-size", 1, "--workers", 1]
    assert "--resume" in abm_command(*command, "--variable", "x", "--variable", "n")[2]
    assert "changed: the variables and steps" in abm_command(*command, "--variable", "x", "--resume")[2]
    for _ in ("resumed", "read back"):
        resumed = abm.elasticities("run.yaml", "out", resume=True, **options)
        pd.testing.assert_frame_equal(resumed, whole, check_exact=True)
    assert simulated == [0, 1, 2, 2]


def test_a_change_that_fails_only_in_the_draws_is_reported_too():
    linear_run()
    edit("model.yaml", "-1}}}", "-1}}, z: {kind: regression, sd: 0, mean: {log(26 - y): 1}}}")
    table = abm.elasticities("run.yaml", draws=2).query("measure == 'y'").set_index("variable")
    assert "`log(26 - y)` is not finite" in table.loc["n", "note"]
    assert table.loc["f", "effect_pct"] == pytest.approx(40)


@pytest.mark.parametrize("covariance", [None, -0.018])
def test_parameter_uncertainty_matches_the_closed_form_and_leaves_out_monte_carlo_error(covariance):
    linear_run("scenarios: {more: [{table: u, column: x, add: 1}]}")
    edit("model.yaml", "sd: 0", "sd: 30")
    if covariance:
        edit(
            "model.yaml",
            "outcomes:",
            f"fit: {{order: [q, p], covariance: [[0.01], [{covariance}, 0.04]]}}\noutcomes:",
        )
    results, count = abm.run("run.yaml", draws=4, parameter_draws=200), 200
    assert ("independently" in results.warnings[0]) == (covariance is None)
    allowed = 4 / np.sqrt(2 * (count - 1))
    expected = np.sqrt(8**2 * 0.04 + 4**2 * 0.01 + 2 * 8 * 4 * (covariance or 0))
    assert line(results.summary, "y").total_parameter_se == pytest.approx(expected, rel=allowed)
    assert line(results.summary, "y", "more").change_parameter_se == pytest.approx(4 * 0.2, rel=allowed)
    pd.testing.assert_frame_equal(results.summary.iloc[:, :-2], abm.run("run.yaml", draws=4).summary)


def test_parameter_uncertainty_of_an_elasticity_and_invalid_draws():
    table = abm.elasticities(linear_run(), draws=2, parameter_draws=200, variables=["f"])
    assert table["parameter_se"][0] == pytest.approx(
        2000 / 50**2 * np.hypot(8 * 0.2, 4 * 0.1), rel=4 / np.sqrt(398)
    )
    edit("model.yaml", "sd: 0", "sd: {value: 0.1, se: 1}")
    results = abm.run("run.yaml", draws=2, parameter_draws=20)
    assert any("made no valid model" in note for note in results.warnings)


def test_a_sum_over_children_is_not_taken_for_an_input():
    write_chain()
    edit("run.yaml", "sums: {", "sums: {elders: {table: persons, where: age >= 65}, ")
    edit("time.yaml", "variables: {", "variables: {elders: {type: count}, ")
    edit("time.yaml", "{constant: 0.2}", "{constant: 0.2, elders: 0.3}")
    table = abm.elasticities("run.yaml", draws=2).set_index(["variable", "measure"])
    assert "elders" not in table.index
    assert table.loc[("age", "outings"), "effect_pct"] > 0


def write_regression(name, variable, mean):
    outcome = f"{{{name}: {{kind: regression, sd: 0, mean: {{{mean}}}}}}}"
    write(f"{name}.yaml", f"variables: {{{variable}}}\noutcomes: {outcome}")


def write_three_tables(second_table):
    write("households.csv", "hh,age,kind\n1,2,a\n2,4,b\n")
    write("persons.csv", "id,hh,age,kind\n1,1,30,b\n2,2,50,a\n")
    write("vehicles.csv", "vid,hh,age,kind\n1,1,8,a\n2,2,12,b\n")
    write(
        "run.yaml",
        f"""
        draws: 2
        tables:
          households: {{file: households.csv, id: hh}}
          persons: {{file: persons.csv, id: id, parent: households}}
          vehicles: {{file: vehicles.csv, id: vid, parent: households}}
        steps: [{{model: need.yaml, table: persons}}, {{model: use.yaml, table: {second_table}}}]
        """,
    )


def nonzero_effects(**options):
    table = abm.elasticities("run.yaml", **options).query("effect_pct != 0")
    return table.set_index(["variable", "change", "measure"])["effect_pct"].to_dict()


@pytest.mark.parametrize(("table", "use"), [("vehicles", 100), ("households", 170)])
def test_columns_of_one_name_move_alone_and_by_their_own_types(table, use):
    write_regression("need", "age: {type: continuous}", "age: 1")
    write_regression("use", "age: {type: count}", "constant: 100, age: -5")
    write_three_tables(table)
    other = {(f"{table}.age", "plus 1", "use"): -1000 / use}
    with pytest.warns(UserWarning, match="'age' names different columns") as said:
        assert nonzero_effects() == pytest.approx({("persons.age", "plus 10%", "need"): 10} | other)
    assert len(said) == 1
    assert nonzero_effects(variables=[f"{table}.age"]) == pytest.approx(other)
    assert nonzero_effects(variables={"persons.age": 4}) == pytest.approx(
        {("persons.age", "plus 4", "need"): 10}
    )


@pytest.mark.parametrize("table", ["vehicles", "households"])
def test_categories_of_one_name_have_their_own_first_levels(table):
    write_regression("need", "kind: {type: category, levels: [b, a]}", "constant: 4, kind == 'a': 1")
    write_regression("use", "kind: {type: category, levels: [a, b]}", "constant: 2, kind == 'b': 1")
    write_three_tables(table)
    assert nonzero_effects() == pytest.approx(
        {("persons.kind", "a", "need"): 25, (f"{table}.kind", "b", "use"): 50}
    )
