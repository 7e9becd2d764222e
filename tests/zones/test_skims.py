"""Reading zones and skims, looking them up, and what is said when they are wrong."""

import contextlib

import h5py
import numpy as np
import pandas as pd
import pytest
from made_up_region import IDS, Region, write_matrices
from support import edit, line, model, read_records, units, write

import abm_engine as abm

pytestmark = [pytest.mark.usefixtures("here"), pytest.mark.filterwarnings("error::UserWarning")]
ZEROS = np.zeros((len(IDS), len(IDS)))


def looked_up(name, ids, skims):
    """A skim as the engine reads it, in the order of `ids`."""
    reader = model(
        f"""
        variables: {{a: {{type: zone}}, b: {{type: zone}}, {name}: {{type: continuous, by: zone_pair}}}}
        outcomes: {{y: {{kind: regression, sd: 0, mean: {{"where(missing({name}[a, b]), -7, {name}[a, b])": 1}}}}}}
        """
    )
    pairs = units(len(ids) ** 2, a=np.repeat(ids, len(ids)), b=np.tile(ids, len(ids)))
    region = {"zones": {"file": pd.DataFrame({"zone": ids[::-1]}), "id": "zone"}, "skims": {"files": [skims]}}
    return reader.simulate(pairs, region=region)["y"].to_numpy().reshape(len(ids), -1)


def test_skims_by_period_derived_columns_and_lookups_in_the_run_file():
    region = Region(
        extra="""
        scenarios:
          slower: [{table: skims, column: minutes, multiply: 2}]
          peak: [{table: skims, column: minutes__am, add: 1}]
        """
    )
    skims = {
        "miles": region.miles,
        "toll": ZEROS,
        "minutes__AM": 3 * region.miles,
        "minutes__MD": 2 * region.miles,
        "unread": np.zeros((2, 3)),
    }
    write_matrices("road.omx", skims, {"TAZ": IDS})
    region.persons.assign(period=np.resize(["am", "md", "pm"], 400)).to_csv("persons.csv", index=False)
    edit("run.yaml", "id: zone}", "id: zone, columns: {to_centre: 'miles[zone, 40]'}}")
    edit("run.yaml", "+ toll}", "+ toll, minutes__pm: \"minutes[destination, origin, 'am']\"}")
    edit(
        "run.yaml",
        "weight: weight}",
        "weight: weight, results: {time: 'minutes[home, place, period]', centre: 'to_centre[place]', ease: logsum(mode)}}",
    )
    abm.run("run.yaml", "out")
    for scenario, factor, added in (("base", 1, 0), ("slower", 2, 0), ("peak", 1, 1)):
        records = read_records("out", "persons", scenario).query("draw == 1")
        home, place = region.homes, pd.Index(IDS).get_indexer(records["place"])
        # The change to `minutes` reaches the derived period through the morning's, and is not made twice.
        by_period = [
            3 * region.miles[home, place] + added,
            2 * region.miles[home, place],
            3 * region.miles[place, home] + added,
        ]
        np.testing.assert_allclose(records["time"], factor * np.choose(np.arange(400) % 3, by_period))
        np.testing.assert_allclose(records["centre"], region.miles[place, 0])
    walking = np.exp(1 - 0.6 * region.miles[home, place] - records["ease"])
    exact = region.probabilities()[0][np.arange(400), place]
    np.testing.assert_allclose(walking, exact[:, 2] / exact.sum(axis=1))


def test_float32_skims_are_read_as_the_shortest_decimals_that_give_them():
    rng = np.random.default_rng(0)
    cells = np.concatenate(
        [
            rng.lognormal(0, 12, 9000),
            -rng.uniform(0, 300, 900).round(2),
            10.0 ** np.arange(-20, 20),
            np.zeros(60),
        ]
    )
    matrix = rng.permutation(cells).astype(np.float32).reshape(100, 100)
    write_matrices("a.omx", {"x": matrix}, {"id": np.arange(100)})
    with pytest.warns(UserWarning, match="looks like a code"):
        np.testing.assert_array_equal(
            looked_up("x", np.arange(100), "a.omx"), matrix.astype(str).astype(float)
        )


def test_no_path_codes_other_zones_and_files_without_a_mapping():
    matrix = np.arange(1.0, 65).reshape(8, 8)
    matrix[0, 1], matrix[2, 3] = 999_999, 0
    write_matrices("a.omx", {"time": matrix.astype(np.float32)}, {"TAZ": IDS, "district": np.arange(8)})
    with pytest.warns(
        UserWarning, match=r"'time' is 999999 for 1 pair, which looks like a code.*no_path: \[999999\]"
    ):
        np.testing.assert_array_equal(looked_up("time", IDS, {"file": "a.omx", "mapping": "TAZ"}), matrix)
    declared = {"file": "a.omx", "mapping": "TAZ", "no_path": [0, 999_999]}
    expected = np.where(np.isin(matrix, [0, 999_999]), -7, matrix)
    np.testing.assert_array_equal(looked_up("time", IDS, declared), expected)
    np.testing.assert_array_equal(
        looked_up("time", IDS[:5], declared | {"other_zones": "ignore"}), expected[:5, :5]
    )

    write_matrices("b.omx", {"time": matrix % 100}, {})
    with pytest.warns(
        UserWarning, match="no mapping, so its rows are taken to be the zones .* from 3 to 1001"
    ):
        np.testing.assert_array_equal(looked_up("time", np.sort(IDS), "b.omx"), matrix % 100)


def test_a_scenarios_file_replaces_its_skims_and_takes_the_settings_of_the_file_it_replaces():
    Region(
        extra="scenarios: {faster: [{table: skims, file: new_bus.csv}], same: [{table: skims, column: bus_minutes, multiply: 0.5}]}"
    )
    bus = pd.read_csv("bus.csv")
    bus.assign(bus_minutes=bus["bus_minutes"] / 2).to_csv("new_bus.csv", index=False)
    summary = abm.run("run.yaml").summary
    assert line(summary, "mode_bus", "faster").change == line(summary, "mode_bus", "same").change > 0
    bus.rename(columns={"bus_minutes": "minutes"}).to_csv("new_bus.csv", index=False)
    edit("run.yaml", "file: new_bus.csv", "file: {file: new_bus.csv, origin: from, destination: to}")
    assert "replaces none of the skims" in abm.check("run.yaml")[0]


def matrices(mappings, **changed):
    return lambda region: write_matrices(
        "road.omx", {"miles": region.miles, "toll": ZEROS} | changed, mappings
    )


def with_gap(region):
    region.toll[region.homes[0], 0] = np.nan
    region.miles[region.homes[0], 0] = 1
    write_matrices("road.omx", {"miles": region.miles, "toll": region.toll}, {"TAZ": IDS})


def appended(file, text):
    return lambda _: write(file, open(file).read() + text)  # noqa: PTH123


def edited(*arguments):
    return lambda _: edit(*arguments)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (
            appended("persons.csv", "400,999,20,1\n"),
            "persons.csv, line 402 (id 400): column 'home' is not a zone of zones.csv (found 999)",
        ),
        (appended("persons.csv", "400,,20,1\n"), "line 402 (id 400): column 'home' is missing"),
        (
            appended("persons.csv", "400,7,0,1\n"),
            "line 402 (id 400): a term of 'place' has no value for an available zone",
        ),
        (
            appended("zones.csv", "7,1,1,True,east\n"),
            "zones.csv, line 10: duplicate id: zone 7, as on line 3",
        ),
        (appended("bus.csv", "7,555,3\n"), "column 'to' has ids that zones.csv lacks: 555"),
        (appended("bus.csv", "13,13,3\n13,13,4\n"), "a second row for the pair from 13 to 13"),
        (matrices({"TAZ": IDS, "NO": IDS}), "several mappings (NO, TAZ)"),
        (matrices({"TAZ": [*IDS[:-1], 4]}), "has 1 id that zones.csv lacks: 4"),
        (matrices({"TAZ": [*IDS[:-1], 7]}), "lacks 1 zone of zones.csv: 3"),
        (
            matrices({"TAZ": IDS}, toll=np.zeros((7, 7))),
            "the matrix 'toll' is 7 by 7, but its mapping has 8 ids",
        ),
        (matrices({}, miles=np.zeros((9, 9))), "the matrix 'miles' is 9 by 9, but zones.csv has 8 zones"),
        (matrices({"TAZ": IDS}, bus_minutes=ZEROS), "road.omx and bus.csv each have a skim 'bus_minutes'"),
        (with_gap, ", 40] is missing"),
        (edited("model.yaml", "< 14", "< 0"), "no zone is available for 'place'"),
        (
            edited("model.yaml", "jobs: {type: continuous,", "jobs: {type: continuous, min: 1,"),
            "'jobs' is below the minimum of 1 (found 0) in 1 zone: 13",
        ),
        (
            edited("model.yaml", "home: {type: zone}", "home: {type: count}"),
            "needs a zone, so 'home' must have `type: zone`",
        ),
        (
            edited("model.yaml", '"jobs[place]"', "jobs"),
            "'jobs' is declared `by` zone, so it needs square brackets",
        ),
        (
            edited("model.yaml", '"jobs[place]"', '"jobs[home, place]"'),
            "must be in `variables` with `by: zone_pair`",
        ),
        (
            edited("model.yaml", '"jobs[place]"', '"jobs[place] + jobs[5]"'),
            "5, in square brackets, is not a zone",
        ),
        (edited("model.yaml", "logsum(mode)", "logsum(place)"), "logsum(place) depends on itself"),
        (edited("model.yaml", "logsum(mode)", "logsum(mod)"), "did you mean 'mode'?"),
        (
            edited(
                "model.yaml",
                "outcomes:\n",
                "outcomes:\n  y: {kind: regression, sd: 1, mean: {logsum(mode): 1}}\n",
            ),
            "logsum(mode) needs 'place', which is not simulated until after 'y'",
        ),
        (edited("run.yaml", "+ toll}", "+ tol}"), "did you mean 'toll'?"),
        (
            appended("run.yaml", "group_by: [county]"),
            "'county' belongs to the zones; look it up, as in county[home]",
        ),
        (appended("run.yaml", "group_by: ['county[income]']"), "column 'income' is not a zone of zones.csv"),
        (
            appended("run.yaml", "matrices: {m: {table: persons, origin: id, destination: place}}"),
            "`id` is not a zone of zones.csv",
        ),
        (
            appended(
                "run.yaml", "scenarios: {s: [{table: skims, column: toll, add: 1, where: bus_minutes > 20}]}"
            ),
            "cannot be decided, since a value in it is missing for pairs such as",
        ),
        (
            appended("run.yaml", "scenarios: {s: [{model: model.yaml, shadow_prices: hold}]}"),
            "has no `capacity`",
        ),
    ],
)
def test_mistakes_are_found_by_the_check_with_their_ids(abm_command, spoil, message):
    spoil(Region())
    code, _, errors = abm_command("check", "run.yaml")
    assert code == 2
    assert message in errors


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("{table: zones, column: jobs, add: 1, where: county == 'wset'}", "no zone meets this condition"),
        ("{table: skims, column: toll, multiply: 2}", "leaves every value of 'toll' as it was"),
        ("{table: zones, column: downtown, set: false}", "nothing behind a total reads 'downtown'"),
    ],
)
def test_a_change_without_effect_is_warned_of(change, message):
    Region(extra=f"scenarios: {{s: [{change}]}}")
    assert any(message in warning for warning in abm.check("run.yaml"))


@pytest.mark.outside_data
@pytest.mark.parametrize(
    ("file", "name", "warning"),
    [
        ("mtc25_skims", "SOV_TIME__AM", "no mapping"),
        ("psrc27_skims", "DIST", None),
        ("omx_example_485", "IVT", "999999 for 80,348 pairs"),
    ],
)
def test_other_peoples_files_read_as_openmatrix_reads_them(outside_data, file, name, warning):
    import openmatrix

    path = outside_data / "region" / "omx" / f"{file}.omx"
    with openmatrix.open_file(path) as theirs:
        matrix, mappings = theirs[name][:], theirs.list_mappings()
        ids = np.array(theirs.map_entries(mappings[0]) if mappings else range(1, 26), dtype=int)
    with pytest.warns(UserWarning, match=warning) if warning else contextlib.nullcontext():
        ours = looked_up(name, ids, path)
    np.testing.assert_array_equal(ours.astype(matrix.dtype), matrix)


def test_openmatrix_reads_our_matrices():
    import openmatrix

    Region(extra="matrices: {all trips: {table: persons, origin: home, destination: place}}")
    summary = abm.run("run.yaml", "out").summary
    with openmatrix.open_file("out/matrices/base.omx") as file:
        assert (file.list_matrices(), tuple(file.shape())) == (["all trips"], (8, 8))
        assert file.mapping("zone") == {zone: position for position, zone in enumerate(np.sort(IDS))}
        matrix = file["all trips"][:]
    assert matrix.sum() == pytest.approx(line(summary, "place_count").total)
    with h5py.File("out/matrices/base.omx") as file:
        np.testing.assert_array_equal(file["data/all trips"], matrix)


def with_zeros_for_no_path(new_file):
    """A region whose bus skim has 0 for no path, and a scenario that reads all its skims from one file."""
    region = Region(extra="scenarios: {same: [{table: skims, file: " + new_file + "}]}")
    bus = {"bus_minutes": np.nan_to_num(region.bus)}
    write_matrices("bus.omx", bus, {"TAZ": IDS})
    write_matrices("all.omx", bus | {"miles": region.miles, "toll": ZEROS}, {"TAZ": IDS})
    write_matrices("renamed.omx", bus, {"zone": IDS, "district": IDS // 10})
    edit("run.yaml", "{file: bus.csv, origin: from, destination: to}", "{file: bus.omx, no_path: 0}")


@pytest.mark.parametrize("new_file", ["all.omx", "{file: renamed.omx, mapping: zone}"])
def test_a_replaced_skim_keeps_its_own_codes_for_no_path(new_file):
    with_zeros_for_no_path(new_file)
    assert not abm.run("run.yaml").summary["change"].any()


def test_a_scenarios_file_can_declare_that_it_has_no_codes():
    with_zeros_for_no_path("{file: all.omx, no_path: []}")
    assert line(abm.run("run.yaml").summary, "mode_bus", "same").change > 0


def test_a_file_that_lacks_most_paths_or_all_gets_a_warning():
    Region(extra="scenarios: {faster: [{table: skims, file: new_bus.csv}]}")
    bus = pd.read_csv("bus.csv")
    bus[:3].to_csv("new_bus.csv", index=False)
    assert f"no path for {len(bus) - 3} of the {len(bus)} pairs" in abm.check("run.yaml")[0]
    bus.assign(bus_minutes=np.nan).to_csv("bus.csv", index=False)
    assert "no value for any pair" in abm.check("run.yaml")[0]


def test_text_in_a_zone_column_of_numbers_is_refused_with_its_zone():
    zones = Region().zones
    zones.assign(jobs=["#DIV/0!", *zones["jobs"][1:]]).to_csv("zones.csv", index=False)
    with pytest.raises(abm.InputError, match=r"zones.csv: 'jobs' is not a number .*#DIV/0!.* in 1 zone: 40"):
        abm.check("run.yaml")


@pytest.mark.parametrize(
    ("how", "cause"),
    [
        ("link", "no column"),
        ("group", "not a matrix"),
        ("external", "another file"),
        ("virtual", "another file"),
    ],
)
def test_only_a_matrix_that_the_file_itself_holds_is_read(how, cause):
    write_matrices("other.omx", {"far": ZEROS}, {"TAZ": IDS})
    write_matrices("road.omx", {"near": ZEROS}, {"TAZ": IDS})
    with h5py.File("road.omx", "a") as file:
        if how == "link":
            file["data/far"] = h5py.ExternalLink("other.omx", "data/far")
        elif how == "group":
            file.create_group("data/far")
        elif how == "external":
            file.create_dataset("data/far", data=ZEROS, external="values.bin")
        else:
            layout = h5py.VirtualLayout(ZEROS.shape, ZEROS.dtype)
            layout[:] = h5py.VirtualSource("other.omx", "data/far", ZEROS.shape)
            file.create_virtual_dataset("data/far", layout)
    np.testing.assert_array_equal(looked_up("near", IDS, "road.omx"), ZEROS)
    with pytest.raises(abm.InputError, match=cause):
        looked_up("far", IDS, "road.omx")
