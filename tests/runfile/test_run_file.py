"""Reading a run file: where its tables are found, its limits, and its emission activities."""

from pathlib import Path

import pytest
from support import line, write

import abm_engine as abm
from abm_engine import limits

pytestmark = [pytest.mark.usefixtures("here"), pytest.mark.filterwarnings("ignore::UserWarning")]


def write_run(rest="", file="p.csv", tables="", path="run.yaml"):
    model = "variables: {x: {type: continuous}}\noutcomes: {y: {kind: regression, sd: 0, mean: {x: 1}}}"
    write(Path(path).with_name("m.yaml"), model)
    tables = f"{{{tables}p: {{file: {file}, id: id, columns: {{k: 1}}}}}}"
    return write(path, f"draws: 2\ntables: {tables}\nsteps: [{{model: m.yaml, table: p}}]\n{rest}")


def write_tables(values):
    for path, x in values.items():
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        write(path, f"id,x\n1,{x}\n".replace(",", "\t" if path.endswith(".tsv") else ","))


@pytest.mark.parametrize(
    ("written", "in_data", "expected"),
    [
        ("later.csv", "later.csv", 400),
        ("later.csv", "later.tsv", 400),
        ("future/later.csv", "later.csv", 400),
        ("future/later.csv", "later.tsv", 400),
        ("future/p.csv", "future/p.tsv", 400),
        ("../own/later.csv", "later.tsv", 400),
        ("later.csv", "unrelated.csv", 2),
        ("future/p.csv", "unrelated.csv", 2),
    ],
)
def test_a_scenarios_file_comes_from_the_data_folder_or_the_run_warns(written, in_data, expected):
    write_tables({"own/p.csv": 1, f"own/{written}": 2, "data/p.tsv": 200, f"data/{in_data}": 400})
    run = write_run(f"scenarios: {{s: [{{table: p, file: {written}}}]}}", path="own/run.yaml")
    results = abm.run(run, data="data")
    assert (line(results.summary, "y").total, line(results.summary, "y", "s").total) == (200, expected)
    assert any("mixes two folders" in warning for warning in results.warnings) == (expected == 2)
    assert not abm.run(run, data="own").warnings
    assert "same region" in abm.run(run, data={"p": "data/p.tsv"}).warnings[0]


def test_a_path_that_climbs_out_of_the_data_folder_does_not_lead_back_to_the_old_table():
    write_tables({"p.csv": 1, "data/p.csv": 200})
    Path("calibrated").mkdir()
    run = write_run(file="../p.csv", path="calibrated/run.yaml")
    assert line(abm.run(run, data="data").summary, "y").total == 200


def test_two_files_that_fit_one_name_are_refused():
    write_tables({"data/p.csv": 1, "data/p.tsv": 2})
    with pytest.raises(abm.InputError, match=r"'p\.parquet' could be any of"):
        abm.check(write_run(file="p.parquet"), data="data")


@pytest.mark.parametrize("order", [list, reversed, lambda tables: tables[::2] + tables[1::2]])
def test_the_depth_of_tables_is_limited_in_any_order(order):
    def chain(depth):
        parents = ["p", *(f"t{n}" for n in range(depth))]
        return "".join(order([f"t{n}: {{parent: {parents[n]}, repeat: k}}, " for n in range(depth)]))

    write_tables({"p.csv": 1})
    assert abm.check(write_run(tables=chain(limits.TABLE_DEPTH))) == []
    with pytest.raises(abm.InputError, match="limit of 10 levels"):
        abm.check(write_run(tables=chain(limits.TABLE_DEPTH + 1)))


def test_the_numbers_of_scenarios_and_of_changes_are_limited(monkeypatch):
    write_tables({"p.csv": 1})
    monkeypatch.setattr(limits, "SCENARIOS", 2)
    abm.check(write_run("scenarios: {base: [], a: [], b: []}"))
    with pytest.raises(abm.InputError, match="there are 3 scenarios, past the limit of 2"):
        abm.check(write_run("scenarios: {a: [], b: [], c: []}"))
    spellings = "{table: p, column: x, add: 1}, {table: p, column: X, add: 1}, " * 51
    with pytest.raises(abm.InputError, match="limit of 100 times"):
        abm.check(write_run(f"scenarios: {{a: [{spellings}]}}"))


def test_a_japanese_name_runs_and_a_long_name_is_told_how_it_counts():
    write_tables({"p.csv": 1})
    name = "二〇四〇年燃料価格上昇案件"
    scenarios = "scenarios: {{{}: [{{table: p, column: x, add: 1}}]}}".format
    assert line(abm.run(write_run(scenarios(name)), "out").summary, "y", name).total == 2
    for long, cause in (
        (name * 7, "its 91 characters take more than .* as 3"),
        ("a" * 101, "it has 101 characters"),
    ):
        with pytest.raises(abm.InputError, match=cause):
            abm.check(write_run(scenarios(long)))


@pytest.mark.parametrize(
    ("activity", "starts"),
    [("miles: y", 2), ("miles: y * (x > 10)", 0), ("miles: y, starts: k + 2", 3), ("miles: 0, starts: k", 2)],
)
def test_a_row_with_no_miles_has_no_starts(activity, starts):
    write("p.csv", "id,x\n1,0\n2,10\n")
    write("rates.csv", "vehicle,co2_grams_per_mile,co2_grams_per_gallon,source_type\ncar,300,9000,21\n")
    run = write_run(
        f"emissions: {{rates: rates.csv, activity: [{{table: p, vehicle: \"'car'\", {activity}}}]}}"
    )
    assert abm.run(run).emissions.query("measure == 'starts'")["total"].tolist() == [starts, starts]


def test_a_shipped_run_without_its_data_says_how_to_give_it(abm_command):
    code, _, errors = abm_command("check", "us_weekday")
    assert (code, "'households.csv' does not come with the program" in errors) == (2, True)
