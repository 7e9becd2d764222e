"""The charts' data against the records, and the shapes behind the maps."""

import gzip
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from made_up_region import IDS
from reported_region import CHARTS, script_data, stored_charts, write_region, write_shapes
from support import edit, line, read_records, write_chain

import abm_engine as abm
from abm_engine.problems import Problems
from abm_engine.zones.shapes import read_shapes

pytestmark = pytest.mark.usefixtures("here")


def figures(chart, scenario="base", key="value"):
    return pd.Series(chart["series"][scenario][key], chart["bars"], dtype=float).sort_index()


def by_draw(records, by, amounts=1):
    """Weighted sums, with a row for each draw and a column for each group."""
    sums = (records["weight"] * amounts).groupby([records["draw"], by.astype(str)]).sum()
    return sums.unstack(fill_value=0).sort_index(axis=1)


def assert_same(found, expected):
    pd.testing.assert_series_equal(
        found, expected.reindex(found.index, fill_value=0), check_names=False, check_dtype=False, rtol=1e-6
    )
    assert set(expected.index) <= set(found.index)


def test_every_chart_agrees_with_the_records_and_needs_none():
    region = write_region()
    summary = abm.run("run.yaml", "out", workers=1, batch_size=150).summary
    charts = stored_charts()
    persons, trips = (
        {name: read_records("out", table, name) for name in ("base", "toll")}
        for table in ("persons", "trips")
    )
    arrivals = {name: by_draw(own, own["place"]) for name, own in persons.items()}
    assert_same(figures(charts["arrivals"]), arrivals["base"].mean())
    assert_same(figures(charts["arrivals"], key="se"), arrivals["base"].sem())
    assert_same(figures(charts["arrivals"], "toll", "change"), (arrivals["toll"] - arrivals["base"]).mean())
    assert_same(figures(charts["arrivals"], "toll", "change_se"), (arrivals["toll"] - arrivals["base"]).sem())

    base = persons["base"]
    homes, gains = (
        base["id"].map(region.persons["home"]),
        persons["toll"]["place_surplus"] - base["place_surplus"],
    )
    expected = by_draw(base, homes, gains).sum() / by_draw(base, homes).sum()
    assert_same(figures(charts["gains"], "toll", "change"), expected)
    assert script_data()["sections"]["maps"][1]["views"][0]["base"] is None  # the level of a surplus

    own = trips["toll"]
    modes = by_draw(own, own["mode"]).sum()
    assert_same(figures(charts["modes"], "toll"), modes / modes.sum())
    ridden = own[own["mode"] != "walk"]
    labels = ["below 2", "2 to 5", "5 to 8", "8 or more"]
    lengths = by_draw(ridden, pd.cut(ridden["length"], [0, 2, 5, 8, 99], right=False, labels=labels)).sum()
    assert_same(figures(charts["lengths"], "toll"), lengths / lengths.sum())
    assert own["depart"].max() > 1440
    hours = (own["depart"] // 60 % 24).map("{:02.0f}:00".format)
    assert_same(figures(charts["hours"], "toll"), by_draw(own, hours, own["length"]).mean())
    means = by_draw(own, own["income"], own["length"]).sum() / by_draw(own, own["income"]).sum()
    assert_same(figures(charts["means"], "toll"), means)
    shares = [line(summary, name, "toll").mean for name in ("mode_car", "mode_bus")]
    assert charts["choices"]["series"]["toll"]["value"] == pytest.approx(shares)

    assert len(charts["days"]["bars"]) == 8
    for id, day in zip(charts["days"]["bars"], charts["days"]["days"]["toll"], strict=True):
        rows = own[(own["id"] == int(id)) & (own["draw"] == 0)]
        assert [(row["start"], row["by"]) for row in day] == list(
            zip(rows["depart"], rows["mode"], strict=True)
        )

    abm.run("run.yaml", "lean", workers=1, batch_size=150, keep_draws=0)
    assert stored_charts("lean") == charts


def test_many_draws_are_pooled_into_folds_and_give_a_fair_error():
    write_region(persons=100)
    abm.run("run.yaml", "out", workers=1, draws=25, keep_draws=25)
    persons, chart = read_records("out", "persons"), stored_charts()["arrivals"]
    arrivals = by_draw(persons, persons["place"])
    assert_same(figures(chart), arrivals.mean())
    # The mean square between groups, of a one-way analysis of variance, estimates a draw's variance.
    folds = arrivals.groupby(arrivals.index % 10)
    between = ((folds.mean() - arrivals.mean()) ** 2).mul(folds.size(), axis=0).sum() / 9
    assert_same(figures(chart, key="se"), np.sqrt(between / 25))


def test_without_a_report_key_the_charts_follow_the_types_of_columns():
    write_region(report="")
    abm.run("run.yaml", "out", workers=1)
    titles = {name: [own["title"] for own in listed] for name, listed in script_data()["sections"].items()}
    assert titles["maps"] == ["Place surplus by home", "Persons by place"]
    assert titles["charts"] == [
        "Trips by mode",
        "Trips by length",
        "Trips by hour of depart",
        "Mode (persons)",
    ]
    assert titles["days"] == ["A few simulated days"]


def test_rows_that_a_chart_cannot_place_are_counted_under_it():
    charts = """
        report:
          charts:
            homes: {kind: map, table: persons, by: home}
            buses: {kind: bars, table: persons, by: income, of: "bus_minutes[home, 40]"}
            nowhere: {kind: histogram, table: trips, by: length, where: length < 0}
    """
    region = write_region(charts)
    write_shapes([*IDS[1:], 5000])
    with pytest.warns(UserWarning) as caught:
        abm.run("run.yaml", "out", workers=1)
    warnings = " ".join(str(own.message) for own in caught)
    assert "1 zone with no shape: 40" in warnings and "1 shape of no zone: 5000" in warnings
    sections, weights = script_data()["sections"], region.persons["weight"]
    for section, marked in (("maps", region.homes == 0), ("charts", np.isnan(region.bus[region.homes, 0]))):
        assert (
            f"{100 * np.average(marked, weights=weights):.0f}% of the persons"
            in sections[section][0]["views"][0]["note"]
        )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "[mode_car, place",
            "[mode_cart, place",
            "report.headlines: the run has no measure 'mode_cart'; did",
        ),
        ("by: place}", "by: plaice}", "report.charts.arrivals.by: there is no column 'plaice'"),
        ("table: trips, by: mode}", "table: trip, by: mode}", "did you mean 'trips'"),
        ("by: length, edges", "by: purpose, edges", "report.charts.lengths.by"),
        ("[2, 5, 8]", "[5, 2]", "`edges` should rise"),
        ("by: place}", "by: place, edges: [1]}", "a chart of kind `map` has no `edges`"),
        ("[mode_car, mode_bus]", "[mode_tram]", "no measure 'mode_tram'"),
        ("  title:", "  shape_id: TAZ\n  title:", "no property 'TAZ', but zone, name"),
        ("  title:", "  observed: [{chart: modes, group: car, total: 3}]\n  title:", "shows a share"),
    ],
)
def test_a_mistake_is_found_by_the_check(old, new, message):
    write_region(persons=20)
    edit("run.yaml", old, new)
    with pytest.raises(abm.InputError) as error:
        abm.check("run.yaml")
    assert message in str(error.value)


def test_a_mistyped_label_is_warned_of():
    write_region(CHARTS.replace("toll: {label", "tolll: {label"), persons=20)
    assert any("no 'tolll' to label; did you mean 'toll'" in warning for warning in abm.check("run.yaml"))


def test_an_extending_file_keeps_neither_old_words_nor_charts_that_it_cannot_draw():
    write_region(persons=50)
    edit("run.yaml", "by: income, of", "by: wealth, of")
    Path("mine.yaml").write_text(
        "extends: run.yaml\nscenarios: {toll: {table: skims, column: toll, add: 1}}\nreport: {charts: {hours: false}}"
    )
    with pytest.warns(UserWarning, match="'wealth'.*the report leaves it out"):
        abm.run("mine.yaml", "out", workers=1)
    assert script_data()["scenarios"] == ["Toll"]
    assert list(stored_charts()) == ["arrivals", "gains", "modes", "lengths", "choices", "days"]


def test_a_scenario_that_an_extending_file_repeats_keeps_its_words():
    write_chain(households=30, extra="report: {scenarios: {same: First, other: Second}}")
    older = "{table: persons, column: age, add: 1}"
    edit("run.yaml", "  richer_north:", f"  same: {older}\n  other: {older}\n  richer_north:")
    Path("mine.yaml").write_text(f"extends: run.yaml\nscenarios: {{same: [{older}], other: []}}")
    abm.run("mine.yaml", "out", workers=1, draws=2)
    assert script_data()["scenarios"] == ["First", "Other"]


def decoded(ring):
    return np.cumsum(np.reshape(ring, (-1, 2)), axis=0)


def test_shapes_are_matched_by_id_and_a_guess_is_said():
    write_shapes(key="TAZ")
    Path("zones.gz").write_bytes(gzip.compress(Path("zones.geojson").read_bytes()))
    ids, problems = list(map(str, sorted(IDS))), Problems()
    shapes = read_shapes(Path("zones.gz"), ids, "zone", None, problems)
    assert "'TAZ' is taken for the zone's id" in "".join(problems.warnings)
    corners = {
        id: decoded(own[0][0])[0] / 4096 for id, own in zip(shapes["ids"], shapes["polygons"], strict=True)
    }
    assert [tuple(corners[str(id)]) for id in IDS] == [(n % 4, n // 4) for n in range(len(IDS))]


def test_a_detailed_outline_in_degrees_is_simplified_and_keeps_its_shape(monkeypatch):
    monkeypatch.setattr("abm_engine.zones.shapes._MOST_POINTS", 3_000)
    angles = np.linspace(0, 2 * np.pi, 20_000)
    wobble = 1 + 0.002 * np.sin(1_000 * angles)
    ring = np.c_[
        -150 + 0.2 * np.cos(angles) * wobble, 60 + 0.1 * np.sin(angles) * wobble
    ]  # a circle, at 60° N
    feature = {
        "properties": {"zone": 1.0},
        "geometry": {"type": "MultiPolygon", "coordinates": [[ring.round(7).tolist()]]},
    }
    Path("zones.geojson").write_text(json.dumps({"features": [feature]}))
    points = decoded(read_shapes(Path("zones.geojson"), ["1"], "zone", None, Problems())["polygons"][0][0][0])
    assert len(points) <= 3_000
    assert np.hypot(*(points - 8192).T) == pytest.approx(8192, rel=0.01)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("not JSON", "cannot be read as GeoJSON"),
        ("[]", "should be a GeoJSON FeatureCollection"),
        (
            '{"features": [{"properties": {"zone": 1}, "geometry": {"type": "Polygon", "coordinates": [[1]]}}]}',
            "feature 1",
        ),
        (
            '{"features": [{"properties": {"zone": 1}, "geometry": {"type": "Point", "coordinates": [1, 2]}}]}',
            "no polygon",
        ),
        ('{"features": [{"properties": {"a": 1, "b": 1}}]}', "shape_id"),
    ],
)
def test_unusable_shapes_are_refused(content, message):
    Path("zones.geojson").write_text(content)
    with pytest.raises(abm.InputError, match=message):
        read_shapes(Path("zones.geojson"), ["1"], "zone", None, Problems())
