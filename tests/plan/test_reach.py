"""A change, a name or a missing code reaches all that it should, once, or the user is told."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import line, model, units, write

import abm_engine as abm

pytestmark = [pytest.mark.usefixtures("here"), pytest.mark.filterwarnings("ignore::UserWarning")]


def copy_model(outcome, variable, kind="{type: continuous}", term=None):
    """A model whose outcome is exactly its variable."""
    text = f'{{variables: {{{variable}: {kind}}}, outcomes: {{{outcome}: {{kind: regression, sd: 0, mean: {{"{term or variable}": 1}}}}}}}}'
    write(f"{outcome}.yaml", text)


def run_file(homes="", people="", steps="{model: y.yaml, table: p}", rest=""):
    if not Path("h.csv").exists():
        write("h.csv", "hid,income,region\n1,10,north\n2,20,south\n")
    if not Path("p.csv").exists():
        write("p.csv", "pid,hid,x,cost\n1,1,1,1000\n2,1,2,1000\n3,2,50,1000\n")
    tables = f"{{h: {{file: h.csv, id: hid, {homes}}}, p: {{file: p.csv, id: pid, parent: h, {people}}}}}"
    return write("run.yaml", f"draws: 2\ntables: {tables}\nsteps: [{steps}]\n{rest}")


def total(measure, scenario="base", **options):
    return line(abm.run("run.yaml", **options).summary, measure, scenario).total


def test_a_swapped_file_is_not_mistaken_for_the_base_file_of_its_name():
    copy_model("y", "income")
    run_file(rest="scenarios: {s: [{table: h, file: 2040/h.csv}]}")
    for folder in ("2040", "data"):
        Path(folder).mkdir()
    write("2040/h.csv", "hid,income\n1,100\n2,200\n")
    for name in ("h.csv", "p.csv"):
        Path(name).rename(Path("data", name))
    assert total("y", "s", data="data") == 400
    Path("2040/h.csv").unlink()
    with pytest.raises(abm.InputError, match="the base's own file"):
        total("y", data="data")


def test_a_swap_that_a_child_column_hides_is_pointed_out():
    copy_model("y", "x")
    write("new.csv", "hid,x\n1,100\n2,200\n")
    assert (
        "reads its own column 'x'"
        in abm.check(run_file(rest="scenarios: {s: [{table: h, file: new.csv}]}"))[0]
    )


def test_a_change_to_a_replaced_column():
    copy_model("y", "x")
    run_file(
        people="columns: {x: x / 10}",
        rest="scenarios: {s: [{table: p, column: x, add: 1}], t: [{table: p, column: X, add: 1}]}",
    )
    assert (total("y", "s"), total("y", "t")) == pytest.approx((8.3, 5.6))
    run_file(
        people="columns: {big: x > 5, x: x / 10}",
        rest="group_by: [big]\nscenarios: {s: [{table: p, column: x, add: 9}]}",
    )
    with pytest.raises(abm.InputError, match="`x > 5` reads it as it was before"):
        total("y")


def test_an_elasticity_changes_a_variable_once_and_splits_only_its_own_tables():
    copy_model("y", "income")
    copy_model("z", "income")
    run_file(
        people="columns: {income: income / 1000}",
        steps="{model: z.yaml, table: h}, {model: y.yaml, table: p}",
    )
    assert abm.elasticities("run.yaml", variables=pd.Index(["income"]))[
        "effect_pct"
    ].tolist() == pytest.approx([10, 10])
    with pytest.raises(abm.InputError, match="not an input"):
        abm.elasticities("run.yaml", variables=["cost=10%"])

    copy_model("y", "region", "{type: category, levels: [north, south]}", "1 + (region == 'south')")
    run_file(
        homes="sums: {all_y: {table: p, of: y}}",
        people="columns: {region: \"where(x < 2, 'north', 'south')\"}",
    )
    assert abm.elasticities("run.yaml")["effect_pct"].tolist() == pytest.approx([100 / 5, 100])
    with pytest.raises(abm.InputError, match="give its step"):
        abm.elasticities("run.yaml", variables=["x"])


def test_results_come_before_a_files_column_and_early_readers_are_told():
    copy_model("y", "x")
    run_file(homes="sums: {paid: {table: p, of: cost}}", people="results: {cost: y / 2, twice: cost * 2}")
    assert (total("paid"), total("twice")) == (26.5, 53)
    copy_model("cost", "x")
    copy_model("z", "paid")
    run_file(
        homes="sums: {paid: {table: p, of: cost}}",
        steps="{model: z.yaml, table: h}, {model: cost.yaml, table: p}",
    )
    assert "reads 'cost' as given" in abm.check("run.yaml")[0]


def test_a_sum_does_not_drop_a_row_that_has_some_of_its_outcomes():
    copy_model("y", "x")
    copy_model("z", "x")
    steps = "{model: y.yaml, table: p, where: x > 1}, {model: z.yaml, table: p}"
    run_file(homes="sums: {both: {table: p, of: y + z}}", steps=steps)
    with pytest.raises(abm.InputError, match=r"line 2 \(pid 1\).*where\(missing"):
        total("both")
    run_file(
        homes='sums: {both: {table: p, of: "where(missing(y), 0, y) + z"}, one: {table: p, of: y}}',
        steps=steps,
    )
    assert (total("both"), total("one")) == (105, 52)


def test_setting_levels_and_whole_numbers():
    copy_model("y", "south", "{type: flag}")
    scenarios = "scenarios: {a: [{table: h, column: region, set: \"'south'\"}], b: [{table: h, column: region, set: suoth}]}"
    run_file(homes="columns: {south: region == 'south'}", rest=scenarios)
    assert total("y", "a") == 3
    assert "level 'suoth'; did you mean 'south'" in abm.check("run.yaml")[0]
    copy_model("y", "x", "{type: count}")
    run_file(rest="scenarios: {s: [{table: p, column: x, multiply: 1.1, where: x == 50}]}")
    assert total("y", "s") == 58


@pytest.mark.parametrize("cells", [("-9.00", "10.00", "."), ("-09", "010", ""), ("-9", "10", "Refused")])
def test_missing_codes_are_found_however_they_are_written(cells):
    copy_model("y", "x")
    write("p.csv", "pid,hid,x\n" + "".join(f"{n},1,{cell}\n" for n, cell in enumerate(cells)))
    run_file(people="missing: [{codes: [-9, ., refused], columns: x, fill: 5}]")
    assert total("y") == 20


def test_rows_that_lack_a_level_can_still_be_compared_with_it():
    copy_model("y", "many")
    write("p.csv", "pid,hid,cars,job\n1,1,2,\n")
    run_file(people="columns: {many: cars == '3+' or (cars > 5 and job == 'office')}")
    assert total("y") == 0


def test_starts_count_only_the_rows_with_miles():
    copy_model("miles", "x")
    write("rates.csv", "vehicle,co2_grams_per_mile,co2_grams_per_gallon,source_type\ncar,300,9000,21\n")
    run_file(
        steps="{model: miles.yaml, table: p, where: x > 1}",
        rest="emissions: {rates: rates.csv, activity: [{table: p, vehicle: \"'car'\"}]}",
    )
    assert abm.run("run.yaml").emissions.query("measure == 'starts'")["total"].tolist() == [4, 4]


def test_all_scenarios_records_open_together_whatever_was_swapped():
    write("y.yaml", "outcomes: {y: {kind: count}}")
    write(
        "other.yaml", "outcomes: {y: {kind: regression, sd: 1}, extra: {kind: logit, alternatives: {a: {}}}}"
    )
    write("new.csv", "pid,hid\nanna,1\n")
    run_file(
        rest="scenarios: {s: [{table: p, file: new.csv}, {model: y, replace_with: other.yaml}, {model: other.yaml, parameter: y.sd, set: 2}]}"
    )
    abm.run("run.yaml", "out", data={"h": pd.DataFrame({"hid": [1, 2], "unused": [[1], [2]]})})
    records = pd.read_parquet("out/records/p")
    assert records["pid"].tolist() == ["1", "2", "3", "anna"]
    assert records["extra"].isna().tolist() == [True, True, True, False]


def test_nested_repeats_stop_at_the_limit():
    write("y.yaml", "outcomes: {y: {kind: count}}")
    write("h.csv", "hid\n1\n2\n3\n")
    tables = "{h: {file: h.csv, id: hid, columns: {n: 1000}}, a: {parent: h, repeat: n}, b: {parent: a, repeat: n}}"
    with pytest.raises(abm.InputError, match="limit of 2,000,000"):
        abm.run(write("run.yaml", f"{{tables: {tables}, steps: [{{model: y.yaml, table: b}}]}}"))


def test_a_hurdles_rate_needs_no_value_where_its_good_is_unavailable():
    records = model("""
        variables: {x: {type: continuous}}
        outcomes:
          t: {kind: mdc, budget: 5, alternatives: {a: {}, b: {available: x > 0}}}
          n: {kind: count, hurdle: t_b, log_rate: {log(x): 1}, propensity: {1 / x: 0.1}}
    """).simulate(units(2, x=[0.0, 2.0]), draws=40_000)
    assert (records["n"] > 0).equals(records["t_b"] > 0)


@pytest.mark.parametrize(
    ("outcome", "parameter", "target"),
    [
        ("{kind: regression, sd: 1, mean: {constant: 400}}", "y.mean.constant", "measure: y, mean: 4500"),
        (
            "{kind: logit, alternatives: {a: {}, b: {utility: {constant: -9}}}}",
            "y.b.utility.constant",
            "measure: y_b, share: 0.6",
        ),
        (
            "{kind: logit, alternatives: {a: {}, b: {utility: {income: 0}}}}",
            "y.b.utility.income",
            "measure: y_b, share: 0.3",
        ),
    ],
)
def test_calibration_reaches_far_and_at_any_scale(outcome, parameter, target, monkeypatch):
    write("y.yaml", f"{{variables: {{income: {{type: continuous}}}}, outcomes: {{y: {outcome}}}}}")
    units(2000, income=np.linspace(2e4, 9e4, 2000)).to_csv("u.csv", index=False)
    run = write(
        "run.yaml", "{draws: 20, tables: {u: {file: u.csv, id: id}}, steps: [{model: y.yaml, table: u}]}"
    ).absolute()
    targets = write(
        "t.yaml", f"{{move: [{{model: y, parameter: {parameter}}}], targets: [{{{target}}}]}}"
    ).absolute()
    Path("empty").mkdir()
    monkeypatch.chdir("empty")
    wanted = abm.calibrate(run, targets, ".").iloc[0]
    assert line(abm.run("run.yaml").summary, wanted["measure"]).mean == pytest.approx(
        wanted["target"], rel=0.002
    )


def test_arguments_of_the_wrong_kind_are_named():
    copy_model("y", "x")
    frame = units(2, x=pd.to_timedelta([1, 2], "min"))
    for call, cause in (
        (lambda: abm.run(run_file(), data=frame), "dict from table names"),
        (lambda: abm.run({}), "path of a run file"),
        (lambda: abm.load_model("y.yaml").simulate(frame["id"]), "not Series"),
        (lambda: abm.load_model("y.yaml").simulate(frame), "holds durations"),
        (lambda: model("outcomes: {o: {kind: logit, alternatives: {a: {}, A: {}}}}"), "cannot tell it from"),
    ):
        with pytest.raises(abm.InputError, match=cause):
            call()
    assert abm.check("y.yaml") == []


def test_many_changes_to_one_column_run_up_to_the_limit(monkeypatch):
    monkeypatch.setattr("abm_engine.engine.workers._VALUES_WORTH_PROCESSES", 0)  # the plan is pickled
    monkeypatch.setattr("abm_engine.engine.workers._FEW_WORKERS", 0)
    copy_model("y", "x")
    change = "{table: p, column: x, add: 1, where: x > 1}, "
    run_file(rest=f"scenarios: {{s: [{change * 100}]}}")
    assert total("y", "s", workers=2, batch_size=1) == 253
    run_file(rest=f"scenarios: {{s: [{change * 400}]}}")
    with pytest.raises(abm.InputError, match="limit of 100 times"):
        total("y")
