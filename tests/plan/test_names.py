"""A name has one meaning, which the user can see, and a change that does nothing is pointed out."""

import json
import re
from pathlib import Path

import pytest
from support import line, write, write_chain
from test_reach import copy_model, run_file, total

import abm_engine as abm

pytestmark = [pytest.mark.usefixtures("here"), pytest.mark.filterwarnings("ignore::UserWarning")]


def scenario(*changes):
    return f"scenarios: {{s: [{', '.join(changes)}]}}"


def assert_warnings(*patterns):
    """The run has just these warnings, in this order."""
    warnings = abm.check("run.yaml")
    assert len(warnings) == len(patterns), warnings
    for pattern, warning in zip(patterns, warnings, strict=True):
        assert re.search(pattern, warning), warning


@pytest.mark.parametrize(
    ("people", "steps", "rest"),
    [
        ("weight: income", "", ""),
        ("", "{model: z.yaml, table: p}", ""),
        ("", "{model: y.yaml, table: p, where: income > 0}", ""),
        ("results: {twice: 2 * income}", "", ""),
        ("", "", "group_by: [income]\n"),
    ],
)
@pytest.mark.parametrize("own_in_base", [True, False])
def test_a_name_that_moves_between_tables_with_a_swapped_file(people, steps, rest, own_in_base):
    copy_model("y", "x")
    copy_model("z", "income")
    files = ["pid,hid,x\n1,1,1\n2,2,1\n", "pid,hid,x,income\n1,1,1,5\n2,2,1,6\n"]
    write("p.csv", files[own_in_base])
    write("new.csv", files[not own_in_base])
    swap = scenario("{table: p, file: new.csv}")
    run_file(people=people, steps=steps or "{model: y.yaml, table: p}", rest=rest + swap)
    base, other = ("p", "h") if own_in_base else ("h", "new")
    assert_warnings(f"'income' is column 'income' of {base}.csv in the base, but .* of {other}.csv in this")


def test_a_replaced_model_that_leaves_a_later_step_with_the_observed_outcome():
    for outcome, variable in (("cost", "x"), ("other", "x"), ("z", "cost")):
        copy_model(outcome, variable)
    run_file(
        steps="{model: cost.yaml, table: p}, {model: z.yaml, table: p}",
        rest=scenario("{model: cost.yaml, replace_with: other.yaml}"),
    )
    assert_warnings(r"'cost' is the outcome of steps\[1\] \(cost\) in the base, but column 'cost' of p.csv")
    assert (total("z"), total("z", "s")) == (53, 3000)


def test_names_that_find_an_observed_outcome():
    copy_model("cost", "x")
    copy_model("z", "COST")
    run_file(steps="{model: cost.yaml, table: p}, {model: z.yaml, table: p}")
    assert_warnings("reads 'COST' as given.*step 1 spells its outcome 'cost'")
    run_file(
        steps="{model: cost.yaml, table: p}", rest=scenario("{table: p, column: x, add: 1, where: cost > 5}")
    )
    assert_warnings(r"scenarios.s\[1\]: it reads 'cost' as given")
    run_file(steps="{model: cost.yaml, table: p, where: cost > 5}")
    assert_warnings("reads 'cost' as given")
    write("p.csv", "pid,hid,mode_car\n1,1,1\n")
    write("m.yaml", "outcomes: {mode: {kind: logit, alternatives: {car: {}, bus: {}}}}")
    run_file(homes="sums: {cars: {table: p, of: mode_car}}", steps="{model: m.yaml, table: p}")
    assert_warnings("'mode_car' is only a line of the summary")


@pytest.mark.parametrize(
    ("homes", "change"),
    [
        ("columns: {cost: income * 100}", "{table: h, column: income, multiply: 2}"),
        ("sums: {cost: {table: p, of: x}}", "{table: p, column: x, set: 0}"),
        ("columns: {cost: income * 100}", "{table: h, file: new.csv}"),
    ],
)
def test_a_childs_copy_of_a_derived_column_or_sum(homes, change):
    copy_model("y", "cost")
    copy_model("z", "cost")
    write("new.csv", "hid,income\n1,30\n2,40\n")
    run_file(homes, steps="{model: z.yaml, table: h}, {model: y.yaml, table: p}", rest=scenario(change))
    assert_warnings(
        "'p' reads its own column 'cost' in p.csv", "changes 'cost' on 'h', but 'p' reads its own"
    )
    assert total("y", "s") == total("y") == 3000


def test_a_childs_column_that_is_summed_or_kept_on_purpose_is_no_copy():
    copy_model("y", "cost")
    run_file("sums: {cost: {table: p, of: cost}}", rest=scenario("{table: p, column: cost, add: 1}"))
    assert_warnings()
    assert (total("y", "s"), total("cost", "s")) == (3003, 3003)
    run_file("columns: {cost: income}", "columns: {cost: cost}")
    assert_warnings()


def test_a_derived_column_that_differs_in_case_from_the_name_that_is_read():
    copy_model("y", "cost")
    for header in ("COST", "cost"):
        write("p.csv", f"pid,hid,{header}\n1,1,50000\n")
        run_file(people="columns: {COST: COST / 1000}")
        assert_warnings(f"'cost' is the file's column '{header}' on 'p', and not the 'COST'")
        assert total("y") == 50000
    write("p.csv", "pid,hid,COST\n1,1,50000\n")
    run_file(people="columns: {cost: COST / 1000}", steps="{model: y.yaml, table: p, where: COST > 100}")
    assert_warnings()
    assert total("y") == 50


X = "{table: p, column: x, %s}"
B = "{model: y.yaml, parameter: y.mean.x, %s}"
REPLACE = "{model: y.yaml, replace_with: %s.yaml}"


@pytest.mark.parametrize(
    ("changes", "expected", "patterns"),
    [
        ([X % "add: 5", X % "set: 1"], 3, [r"s\[1\].*overwrites it in every row"]),
        ([X % "add: 5, where: hid == 1", X % "set: 1, where: pid < 3"], 52, [r"s\[1\].*overwrites"]),
        ([X % "multiply: 2", X % "multiply: 0.5"], 53, [r"s\[1\].*undoes", r"s\[2\].*undoes"]),
        ([X % "add: 5", X % "set: 10, where: x > 10"], 23, []),
        ([X % "set: 1", X % "add: 5"], 18, []),
        ([X % "set: 50, where: hid == 2"], 53, ["leaves every value of 'x' as it was"]),
        ([X % "multiply: 1"], 53, []),
        ([X % "add: 1", "{table: p, file: new.csv}"], 17, [r"s\[1\].*is made to the new file"]),
        (["{table: p, file: new.csv}", X % "add: 1"], 17, []),
        (["{table: p, file: other.csv}", "{table: p, file: new.csv}"], 15, [r"s\[1\].*another file"]),
        (["{table: h, file: homes.csv}"], 53, ["nothing behind a total reads a column of 'h'"]),
        ([B % "add: 5", B % "set: 2"], 106, [r"s\[1\].*overwrites the parameter"]),
        ([B % "set: 2", B % "add: 5"], 371, []),
        ([B % "set: 1"], 53, ["ends at 1, where it began"]),
        ([B % "add: 5", REPLACE % "twice"], 106, [r"s\[1\].*a later `replace_with`"]),
        ([REPLACE % "twice", "{model: twice, parameter: y.mean.x, add: 5}"], 371, []),
        ([REPLACE % "thrice", REPLACE % "twice"], 106, [r"s\[1\].*a later `replace_with`"]),
        ([REPLACE % "y"], 53, ["is the model that the base uses"]),
        (["{model: y, independent: true}", REPLACE % "twice"], 106, [r"s\[1\].*a later change replaces"]),
        (["{model: y, independent: true}"], 53, ["has no links"]),
        (["{model: y, independent: y}"], 53, ["has no links"]),
        ([X % "add: 1", B % "set: 0"], 0, [r"s\[1\].*no coefficient for it"]),
    ],
)
def test_changes_that_undo_each_other_or_do_nothing(changes, expected, patterns):
    copy_model("y", "x")
    for name, factor in (("twice", 2), ("thrice", 3)):
        write(f"{name}.yaml", Path("y.yaml").read_text().replace('"x": 1', f'"x": {factor}'))
    for name in ("new.csv", "other.csv"):
        write(name, "pid,hid,x\n1,1,7\n2,2,8\n")
    write("homes.csv", "hid,income\n1,1\n2,2\n")
    run_file(rest=scenario(*changes))
    assert_warnings(*patterns)
    assert total("y", "s") == expected


def test_changes_that_reach_no_total():
    copy_model("y", "x")
    run_file("weight: income", "weight: cost", rest=scenario("{table: h, column: income, multiply: 2}"))
    assert_warnings("nothing behind a total reads 'income' on 'h'")
    run_file(steps="{model: y.yaml, table: p, where: hid == 1}", rest=scenario(X % "add: 1, where: hid == 2"))
    assert_warnings("the steps that read it leave out the changed rows")
    run_file(steps="{model: y.yaml, table: p, where: hid == 1}", rest=scenario(X % "add: 1, where: x > 1"))
    assert not abm.run("run.yaml", batch_size=1).warnings


def test_a_change_to_a_parent_listed_after_one_to_its_child():
    copy_model("y", "income")
    changes = ["{table: p, column: income, add: 5}", "{table: h, column: income, set: 0}"]
    run_file(rest=scenario(*changes))
    assert_warnings(r"s\[2\]: on 'p', this change is made before")
    run_file(rest=scenario(*changes[::-1]))
    assert_warnings()
    assert total("y", "s") == 15


def test_added_parents_without_children():
    copy_model("y", "x")
    write("more.csv", "hid\n1\n2\n3\n4\n")
    write("all.csv", "pid,hid,x\n1,1,1\n2,2,1\n3,3,1\n4,4,1\n")
    homes, swap = "sums: {all_y: {table: p, of: y}}", "{table: h, file: more.csv}"
    run_file(homes, rest=scenario(swap))
    assert_warnings("2 of 4 h have no p in this scenario, against 0 of 2 in the base")
    assert list(abm.run("run.yaml", batch_size=1).warnings) == abm.check("run.yaml")
    run_file(homes, rest=scenario(swap, "{table: p, file: all.csv}"))
    assert_warnings()


@pytest.mark.parametrize(
    ("result", "expected_total", "expected_mean"),
    [
        ("mode == 'car' and female", 1, 0.5),
        ("(mode == 'car') * female", 1, 0.5),
        ("mode == 'car' or female", 2, 1),
        ("2 * drives", 2, 1),
        ("where(mode == 'car' and female, 3, 1)", 4, 2),
        ("not missing(mode) and mode == 'car'", 2, 1 / 3),
        ("where(age >= 16, drives, 1)", 5, 5 / 6),
        ("where(missing(mode), 0, drives)", 1, 1 / 6),
    ],
)
def test_a_result_is_over_the_rows_that_its_steps_cover(result, expected_total, expected_mean):
    write(
        "y.yaml", "outcomes: {mode: {kind: logit, alternatives: {car: {utility: {constant: 50}}, bus: {}}}}"
    )
    write("p.csv", "pid,hid,age,female\n1,1,30,1\n2,1,30,0\n3,1,10,1\n4,2,10,0\n5,2,10,0\n6,2,10,0\n")
    run_file(
        f'sums: {{summed: {{table: p, of: "{result}"}}}}',
        f"""columns: {{drives: "mode == 'car' and female"}}, results: {{r: "{result}"}}""",
        "{model: y.yaml, table: p, where: age >= 16}",
    )
    results = abm.run("run.yaml")
    own = line(results.summary, "r")
    assert (own.total, own.mean) == pytest.approx((expected_total, expected_mean))
    assert line(results.summary, "summed").total == expected_total
    assert not results.warnings


def test_a_result_that_gives_a_value_to_only_some_uncovered_rows():
    copy_model("y", "x")
    run_file(people='results: {r: "where(x > 1, y, 0)"}', steps="{model: y.yaml, table: p, where: x > 2}")
    assert_warnings("some have a value here and others are missing")


def test_negative_miles_and_starts_are_refused_unless_a_model_drew_them():
    write("rates.csv", "vehicle,co2_grams_per_mile,co2_grams_per_gallon,source_type\ncar,400,8887,21\n")
    write("p.csv", "pid,hid,x,coded\n1,1,1,-9\n2,2,30,20\n")
    copy_model("y", "x")

    def emissions(amounts):
        run_file(
            rest=f"emissions: {{rates: rates.csv, activity: [{{table: p, vehicle: \"'car'\", {amounts}}}]}}"
        )
        return abm.run("run.yaml").emissions

    for amounts in ("miles: coded", "miles: coded * y", "miles: y, starts: coded"):
        with pytest.raises(abm.InputError, match=r"p.csv, line 2 .*is negative.*found -9"):
            emissions(amounts)
    copy_model("y", "coded")
    assert emissions("miles: y").query("measure == 'miles'")["total"].tolist() == [11, 11]


@pytest.mark.parametrize("section", ["columns", "results"])
@pytest.mark.parametrize("read", ["x", "last"])
def test_the_depth_of_derivation_is_limited_in_any_order(section, read):
    def chain(levels, backwards=False):
        names = ["x", *(f"c{n}" for n in range(levels - 1)), "last"]
        entries = [f"{name}: {names[n]} + 1" for n, name in enumerate(names[1:])]
        run_file(people=f"{section}: {{{', '.join(entries[::-1] if backwards else entries)}}}")

    is_result = section == "results"
    copy_model("y", "x" if is_result else read)
    backwards = is_result and read == "last"
    chain(60, backwards)
    assert total("last" if is_result else "y") == (233 if is_result or read == "last" else 53)
    for levels in (61, 2000):
        chain(levels, backwards)
        with pytest.raises(abm.InputError, match="limit of 60 levels") as error:
            abm.check("run.yaml")
        assert len(error.value.problems) == 1


def test_the_source_of_every_name_is_shown(abm_command):
    write_chain(households=20)
    assert abm.check("run.yaml") == []
    names = abm.check("run.yaml", names=True)
    base = names[names["scenario"] == "base"].set_index(["used_by", "name"])
    for key, source in {
        ("steps[1]", "rich"): ("derived", "households", "income > 70"),
        ("steps[2]", "outings"): ("outcome", "households", "the outcome of steps[1] (time)"),
        ("steps[2].where", "age"): ("file", "persons", "column 'age' of persons.parquet"),
        ("steps[3]", "income"): ("file", "households", "column 'income' of households.csv"),
        ("tables.persons.columns.male", "sex"): ("file", "persons", "column 'sex' of persons.parquet"),
        ("tables.households.weight", "weight"): ("file", "households", "column 'weight' of households.csv"),
        ("tables.tours.repeat", "tour_count"): ("outcome", "persons", "the outcome of steps[2] (frequency)"),
    }.items():
        assert [tuple(row) for row in base.loc[[key], ["kind", "from_table", "source"]].to_numpy()] == [
            source
        ]
    changed = names[names["changed_by"] != ""]
    assert set(changed["name"]) == {"income"}
    assert set(changed["changed_by"]) == {"scenarios.richer_north[1]"}

    abm.run("run.yaml", "out")
    assert json.loads(Path("out/run.json").read_text())["names"] == names.to_dict("records")
    code, shown, _ = abm_command("check", "run.yaml", "--names")
    assert code == 0
    assert re.search(r"steps\[3\] +tours +income +file +households +column 'income' of households.csv", shown)
    assert "Names that differ in 'richer_north'" in shown
