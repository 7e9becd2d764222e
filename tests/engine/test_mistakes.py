"""A user's mistake exits 2 with its cause, and leaves no output."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import edit, write, write_chain

import abm_engine as abm

pytestmark = pytest.mark.usefixtures("here")


def refused(abm_command, message):
    for command in (["check", "run.yaml"], ["run", "run.yaml", "-o", "out"]):
        code, _, errors = abm_command(*command)
        assert code == 2
        assert re.search(message, errors), errors
    assert not Path("out").exists()


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("run.yaml", "weight: weight", "wieght: weight", r"run.yaml, line 9, tables.households.wieght: unknown key.*'weight'"),
        ("run.yaml", "sex == 1", "sx == 1", r"line 16, .*no column 'sx' in persons.parquet.*did you mean 'sex'"),
        ("run.yaml", "{male: sex == 1}", "{a: male, male: sex == 1}", "'male' is derived further down"),
        ("run.yaml", "{male: sex == 1}", "{mail: sex == 1}", r"steps\[2\]: frequency needs 'male'.*did you mean 'mail'"),
        ("run.yaml", "{male: sex == 1}", "{male: sex}", r"persons.parquet, row \d+ .*`sex`, is not 0 or 1 \(found 2\)"),
        ("run.yaml", "{male: sex == 1}", "{male: sex == 'm'}", "where a number is needed"),
        ("run.yaml", "age >= 16", "age >= 15", r"column 'age' is below the minimum of 16 \(found 15\)"),
        ("run.yaml", "== 'north'", "== 'nroth'", "unknown level 'nroth' of 'region'; did you mean 'north'"),
        ("run.yaml", "== 'suv'", "== 'truck'", "unknown level 'truck' of 'vehicle'"),
        ("run.yaml", "multiply: 1.5", "multiply: -1", "in scenario 'richer_north', column 'income' is below"),
        ("run.yaml", "multiply: 1.5", "multiply: 2, add: 1", "one of `multiply`, `add` and `set`"),
        ("run.yaml", "column: income", "column: incom", "no column 'incom'"),
        ("run.yaml", "column: income", "column: outings", "'outings' is simulated"),
        ("run.yaml", "column: income", "column: household_id", "is an id"),
        ("run.yaml", "column: income", "column: region", "column 'region' holds text where a number is needed"),
        ("run.yaml", "table: households, column", "table: persons, column", "make the change on 'households'"),
        ("run.yaml", "  richer_north:", "  x: [{model: tour, parameter: b_incom, set: 1}]\n  y:", "did you mean 'b_income'"),
        ("run.yaml", "  richer_north:", "  x: [{model: tour, parameter: miles.sd, set: -1}]\n  y:", "after this change.*at least 0"),
        ("run.yaml", "where: region == 'north'", "where: ", "`where` is empty"),
        ("run.yaml", "richer_north", "Base", "only in letter case"),
        ("run.yaml", "[region]", "[regoin]", "group_by: there is no column 'regoin'"),
        ("run.yaml", "draws: 6\nkeep", "draws: 1000001\nkeep", "draws: should be less than or equal to 1000000"),
        ("run.yaml", "parent: households", "parent: persons", "circle"),
        ("run.yaml", "model: tour.yaml", "model: tour_attributes", "did you mean 'tour_attributes_2009'"),
        ("run.yaml", "file: households.csv", "file: household.csv",
        "no such file; did you mean 'households.csv'"), ("run.yaml", "repeat: tour_count",
        "repeat: income", "is not a whole number"), ("run.yaml", "repeat: tour_count",
        "repeat: n\n    weight: w", "no column 'n'"), ("run.yaml", "group_by", "  - {model: tour.yaml, table: tours}\ngroup_by", "'vehicle' is already written"),
        ("time.yaml", "budget: 600", "budget: 600 - 700 * rich", r"households.csv, line \d+ .*budget.* is negative"),
        ("time.yaml", "rich: {value", "log(rich): {value", r"`log\(rich\)` is not finite \(found -inf\)"),
        ("time.yaml", "[0.4, 1]", "[1.4, 1]", "not positive definite"),
        ("tour.yaml", "{car: {}, suv: {utility: {constant: -1, income: b_income}}, van: {utility: {constant: -1}}}",
         "{suv: {available: income > 50}}", r"persons.parquet, row \d+ .*no alternative is available"),
    ],
)  # fmt: skip
def test_mistakes_in_yaml(abm_command, file, old, new, message):
    write_chain()
    edit(file, old, new)
    refused(abm_command, message)


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [
        ("income", None, r"households.csv, line 6 \(household_id \d+\): .*is missing"),
        ("income", "lots", r"line 6 .*'income' .*\(found 'lots'\)"),
        ("income", np.inf, "line 6 .*not finite"),
        ("region", "east", r"line 6 .*not a known level \(north, south\) \(found 'east'\)"),
        ("weight", -1, "line 6 .*'weight' is negative"),
        ("weight", None, "line 6 .*'weight' is needed as a weight, but is missing"),
        ("household_id", None, "line 6: column 'household_id' is an id, and is missing"),
        (
            "household_id",
            999,
            r"persons.parquet, row \d+: an orphan row: household_id \d+ is not in households.csv",
        ),
        ("household_id", "first", r"line 6: duplicate id: household_id \d+, as on line 2"),
    ],
)
def test_mistakes_in_data(abm_command, column, value, message):
    homes, persons = write_chain()
    persons.assign(age=30).to_parquet("persons.parquet")
    homes = homes.astype(object)
    homes.loc[4, column] = homes.loc[0, column] if value == "first" else value
    homes.to_csv("households.csv", index=False)
    refused(abm_command, message)


def test_every_problem_comes_in_one_pass_with_examples():
    homes, persons = write_chain()
    homes.loc[[3, 100, 200, 250], "weight"] = -2
    homes.to_csv("households.csv", index=False)
    pd.concat([persons.assign(age=persons["age"] + 0.0), persons.head(1)]).drop(columns="sex").to_parquet(
        "persons.parquet"
    )
    edit("tour.yaml", "sd: 0.5", "sd: -0.5")
    with pytest.raises(abm.InputError) as error:
        abm.run("run.yaml", batch_size=50)
    for cause in (
        "miles.sd",
        "no column 'sex'",
        "duplicate id",
        "line 5 .*4 rows in all, such as line 102 .*line 202",
    ):
        assert sum(bool(re.search(cause, problem)) for problem in error.value.problems) == 1, (
            error.value.problems
        )


def test_a_change_that_a_childs_own_column_would_hide_is_refused(abm_command):
    homes, persons = write_chain()
    persons.merge(homes[["household_id", "income"]]).to_parquet("persons.parquet")
    refused(abm_command, "persons.parquet has its own column 'income', which this change would miss")
    persons.assign(outings=1).to_parquet("persons.parquet")
    refused(abm_command, "persons.parquet has its own column 'outings', which hides it")


def test_a_fault_that_only_draws_can_show_names_its_row_and_leaves_no_output(abm_command):
    write_chain()
    edit("frequency.yaml", "min(outings, 3)", "log(outings)")
    code, _, errors = abm_command("run", "run.yaml", "-o", "out", "--batch-size", 20)
    assert code == 2
    assert re.search(r"persons.parquet, row \d+ \(person_id p\d+\): `log\(outings\)` is not finite", errors)
    assert not Path("out").exists()


def test_too_many_repeats_are_refused():
    write_chain()
    edit("frequency.yaml", "constant: -0.3", "constant: 9")
    with pytest.raises(abm.InputError, match="limit of 1,000 repeats"):
        abm.run("run.yaml")


def test_warnings_point_at_changes_without_effect_and_at_odd_units():
    write_chain()
    edit(
        "run.yaml",
        "  richer_north:",
        "  x: [{table: persons, column: sex, set: 1, where: age > 200}]\n  y: "
        "[{table: persons, column: weight, set: 2}]\n  z:",
    )
    with Path("tour.yaml").open("a") as file:
        file.write("fit: {variables: {income: {min: 1000, max: 200000, mean: 70000}}}\n")
    with Path("frequency.yaml").open("a") as file:
        file.write("fit: {converged: false, variables: {age: {min: 18, max: 45, mean: 35}}}\n")
    warnings = "\n".join(abm.check("run.yaml"))
    for cause in (
        "no row meets",
        "reads 'weight' on 'persons'",
        "wrong unit.*thousands",
        "'age' lies far outside",
        "not converge",
    ):
        assert re.search(cause, warnings), warnings


@pytest.mark.parametrize(("miles", "is_warned"), [(10, False), (0.01, True), (16_090, True)])
def test_many_zeros_are_no_sign_of_a_wrong_unit(miles, is_warned):
    pd.DataFrame({"id": range(100), "miles": [miles] * 5 + [0] * 95}).to_csv("units.csv", index=False)
    write(
        "model.yaml",
        """
        variables: {miles: {type: continuous}}
        outcomes: {y: {kind: regression, sd: 1, mean: {miles: 1}}}
        fit: {variables: {miles: {min: 0, max: 100, mean: 4}}}
        """,
    )
    write("run.yaml", "{tables: {u: {file: units.csv, id: id}}, steps: [{model: model.yaml, table: u}]}")
    assert any("wrong unit" in warning for warning in abm.check("run.yaml")) == is_warned


def test_a_week_that_no_mode_makes_feasible_is_found_by_the_check():
    from support import contract_population

    population = contract_population("time_and_mode_santiago").head(5)
    population.loc[2, "fixed_expenses"] = 1e7
    population.to_csv("workers.csv", index=False)
    write(
        "run.yaml",
        "{tables: {w: {file: workers.csv, id: id}}, steps: [{model: time_and_mode_santiago, table: w}]}",
    )
    with pytest.raises(abm.InputError, match=r"line 4 \(id 3\).*no feasible week"):
        abm.check("run.yaml")
