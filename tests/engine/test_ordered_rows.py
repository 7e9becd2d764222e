"""Rows in order, the functions that read them, rows of several kinds, and typed records."""

import numpy as np
import pandas as pd
import pytest
from support import edit, line, read_records, units, write

import abm_engine as abm
from abm_engine.cli.showing import show_explanation

FUNCTIONS = ["previous", "following", "running_sum", "group_first", "group_sum", "group_max"]


def by_pandas(frame, function, keys):
    grouped = frame.groupby(keys)["x"]
    return {
        "previous": lambda: grouped.shift(1),
        "following": lambda: grouped.shift(-1),
        "running_sum": grouped.cumsum,
        "group_first": lambda: grouped.transform("first"),
        "group_sum": lambda: grouped.transform("sum"),
        "group_max": lambda: grouped.transform("max"),
    }[function]()


def window_columns():
    names = {f"{function}_all": f"{function}(x)" for function in FUNCTIONS}
    names |= {f"{function}_part": f'"{function}(x, part)"' for function in FUNCTIONS}
    return (
        ", ".join(f"{name}: {text}" for name, text in names.items()),
        ", ".join(f"{name}: continuous" for name in names),
    )


def assert_windows(records, keys):
    for function in FUNCTIONS:
        for suffix, own in (("all", keys), ("part", [*keys, "part"])):
            expected = by_pandas(records, function, own)
            np.testing.assert_allclose(records[f"{function}_{suffix}"], expected, rtol=1e-12, atol=1e-12)


@pytest.fixture
def stops(here):
    rng = np.random.default_rng(3)
    units(40).to_csv("persons.csv", index=False)
    frame = pd.DataFrame(
        {"stop": rng.permutation(200), "id": rng.integers(0, 40, 200), "at": rng.integers(0, 5, 200)}
    )
    frame = frame.assign(part=rng.choice(["am", "pm"], 200), x=rng.normal(size=200).round(3))
    frame.to_csv("stops.csv", index=False)
    write("noise.yaml", "outcomes: {y: {kind: regression, sd: 1, mean: {constant: 1}}}")
    columns, records = window_columns()
    write(
        "run.yaml",
        f"""
        draws: 1
        tables:
          persons: {{file: persons.csv, id: id}}
          stops:
            file: stops.csv
            id: stop
            parent: persons
            order: at
            columns: {{{columns}}}
            records: {{{records}}}
        steps: [{{model: noise.yaml, table: stops}}]
        """,
    )
    return frame


@pytest.mark.parametrize("batch_size", [7, 1000])
def test_a_files_rows_follow_their_order_and_ties_do_not_depend_on_the_file(stops, batch_size):
    stops.assign(at=stops["at"] * 1000 + stops["stop"]).to_csv("stops.csv", index=False)
    abm.run("run.yaml", "out", batch_size=batch_size)
    records = read_records("out", "stops").merge(stops.drop(columns="id"), on="stop")
    records["id"] = records["stop"].map(stops.set_index("stop")["id"])
    assert_windows(records.sort_values(["at", "stop"]), ["id"])
    tied = []
    for name, frame in (("one", stops), ("other", stops[::-1])):
        frame.to_csv("stops.csv", index=False)
        abm.run("run.yaml", name, batch_size=batch_size)
        tied.append(read_records(name, "stops"))
    pd.testing.assert_frame_equal(*tied)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("    order: at\n", "", "needs the `order` of 'stops'"),
        ("order: at", "order: log(at - 1)", "puts the rows in order, but is missing"),
        ("order: at", "order: previous(x)", "itself|circle"),
        ("order: at", "order: at\n    within: person", "'person' is not a table above 'stops'.*persons"),
        ("id: id}", "id: id, results: {n: group_sum(1)}}", "'persons' has no `parent`"),
        ("previous_all: continuous", "previous_all: count", "not a whole.*previous_all"),
    ],
)
def test_mistakes_are_found_by_the_check(stops, old, new, message):
    edit("run.yaml", old, new)
    with pytest.raises(abm.InputError, match=message):
        abm.check("run.yaml")


@pytest.fixture
def day(here):
    units(300).to_csv("persons.csv", index=False)
    write(
        "counts.yaml",
        """
        parameters: {more: 0}
        outcomes:
          shops: {kind: logit, alternatives: {no: {attributes: {n: 0}}, two: {attributes: {n: 2}, utility: {constant: more}}}}
          visits: {kind: logit, alternatives: {one: {attributes: {n: 1}}, three: {attributes: {n: 3}}}}
        """,
    )
    write(
        "episode.yaml",
        "outcomes: {x: {kind: regression, sd: 20, mean: {constant: 90}}, rank: {kind: regression, sd: 1, mean: {constant: 0}}}",
    )
    columns, records = window_columns()
    write(
        "run.yaml",
        f"""
        draws: 3
        keep_draws: 3
        tables:
          persons: {{file: persons.csv, id: id}}
          episodes:
            parent: persons
            repeat: {{shop: shops_n, visit: visits_n}}
            kind: part
            id: episode
            order: rank
            columns: {{{columns}, ends: 480 + running_sum(x), before: previous(part)}}
            records: {{part: category, before: category, ends: clock, {records}}}
          legs:
            parent: episodes
            repeat: two
            id: leg
            within: persons
            order: [rank, leg]
            columns: {{position: running_sum(1)}}
            records: {{position: count}}
        steps:
          - {{model: counts.yaml, table: persons, report: [shops]}}
          - {{model: episode.yaml, table: episodes}}
        scenarios: {{more: [{{model: counts.yaml, parameter: more, add: 1}}]}}
        """.replace("columns: {previous_all", "columns: {two: 2, previous_all"),
    )
    return abm.run("run.yaml", "out")


def test_repeated_rows_have_kinds_and_are_ordered_within_each_draw(day):
    episodes = read_records("out", "episodes").sort_values("rank")
    assert_windows(episodes, ["id", "draw"])
    before = episodes.groupby(["id", "draw"])["part"].shift(1)
    assert list(before.astype(object).fillna("")) == list(episodes["before"].astype(object).fillna(""))
    shops = episodes.query("part == 'shop'").groupby(["id", "draw"]).size()
    persons = read_records("out", "persons").set_index(["id", "draw"])
    assert list(shops.reindex(persons.index, fill_value=0)) == list(persons["shops_n"])


def test_more_rows_of_one_kind_leave_the_other_kind_its_random_numbers(day):
    base, more = (read_records("out", "episodes", name) for name in ("base", "more"))
    assert len(more) > len(base)
    assert sorted(base.query("part == 'visit'")["x"]) == sorted(more.query("part == 'visit'")["x"])


def test_within_orders_rows_under_a_higher_table(day):
    legs = read_records("out", "legs").merge(read_records("out", "episodes"), on=["id", "episode", "draw"])
    legs = legs.sort_values(["rank", "leg"])
    assert list(legs["position"]) == list(legs.groupby(["id", "draw"]).cumcount() + 1)


def test_ordered_records_are_written_in_their_order(day):
    legs = pd.read_parquet("out/records/legs/scenario=base")
    assert list(legs["position"]) == list(legs.groupby(["id", "draw"]).cumcount() + 1)


def test_report_and_records_choose_what_the_summary_has(day):
    assert set(day.summary["measure"]) == {"shops_no", "shops_two", "shops_n", "x", "rank"}
    assert "visits" not in read_records("out", "persons")


def test_explain_lists_the_records_in_order_with_clock_times(day, capsys):
    lines = abm.explain("run.yaml", 5)
    own = read_records("out", "episodes").query("id == 5 and draw == 0").sort_values("rank")
    clocks = [f"{round(end) // 60:02}:{round(end) % 60:02}" for end in own["ends"]]
    assert list(lines.query("part == 'record' and item == 'ends'")["value"]) == clocks
    show_explanation(lines)
    diary, outcomes = capsys.readouterr().out.split("What each model drew")
    assert clocks[-1] in diary and "sum of terms" not in diary + outcomes
    show_explanation(lines, ["episode"])
    terms = capsys.readouterr().out
    assert (
        terms.count("sum of terms") == len(lines.query("model == 'episode' and item == 'sum of terms'")) > 0
    )
    with pytest.raises(abm.InputError, match="did you mean 'episode'"):
        show_explanation(lines, ["episod"])


def test_in_base_finds_the_same_repeated_row_in_the_base(day):
    edit("episode.yaml", "{constant: 90}", "{constant: 90, shops_n: 5}")
    edit("episode.yaml", "outcomes:", "variables: {shops_n: {type: count}}\noutcomes:")
    edit("run.yaml", "two: 2,", "two: 2, was: in_base(x), old_part: in_base(part),")
    edit("run.yaml", "records: {part:", "records: {was: continuous, old_part: category, part:")
    edit("run.yaml", "id: id}", "id: id, results: {switched: shops != in_base(shops)}}")
    summary = abm.run("run.yaml", "paired").summary
    base, more = (read_records("paired", "episodes", name) for name in ("base", "more"))
    # The rank does not depend on the scenario, so it identifies a row.
    expected = more[["rank"]].merge(base[["rank", "x", "part"]], how="left")
    assert expected["x"].isna().any()
    assert (expected["x"] < more["x"]).any()
    np.testing.assert_array_equal(more["was"], expected["x"])
    assert list(more["old_part"].astype(object).fillna("")) == list(
        expected["part"].astype(object).fillna("")
    )
    before, after = (read_records("paired", "persons", name)["shops"] for name in ("base", "more"))
    assert line(summary, "switched").mean == 0
    assert line(summary, "switched", "more").mean == pytest.approx((before != after).mean())


def test_in_base_is_left_out_of_a_scenario_with_other_people(day):
    units(20).to_csv("others.csv", index=False)
    edit("run.yaml", "id: id}", "id: id, results: {switched: shops != in_base(shops)}}")
    edit("run.yaml", "scenarios: {", "scenarios: {others: [{table: persons, file: others.csv}], ")
    with pytest.warns(UserWarning, match="left out.*others"):
        result = abm.run("run.yaml")
    assert set(result.summary.query("measure == 'switched'")["scenario"]) == {"base", "more"}


def test_long_runs_are_ordered_as_short_ones_are(stops):
    long = pd.concat([stops] * 3, ignore_index=True).assign(id=0, stop=range(600))
    long["at"] = np.random.default_rng(1).permutation(600)
    long.to_csv("stops.csv", index=False)
    abm.run("run.yaml", "out")
    assert_windows(read_records("out", "stops").merge(long).sort_values("at"), ["id"])
