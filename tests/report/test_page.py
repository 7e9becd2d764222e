"""What the page and the terminal say, and drawing the page again."""

import hashlib
import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from reported_region import CHARTS, page_text, script_data, stored_charts, write_region
from scipy import stats
from support import DATA, edit, line, write, write_chain

import abm_engine as abm
from abm_engine.report.contents import read_contents
from abm_engine.report.file_names import FileNames
from abm_engine.report.headlines import headline_keys
from abm_engine.report.wording import change_in_words, figure, percent

pytestmark = pytest.mark.usefixtures("here")


def test_the_headlines_have_their_words_effects_and_intervals(abm_command):
    write_region()
    code, output, _ = abm_command("run", "run.yaml", "-o", "out", "--workers", 1, "--keep-draws", 3)
    summary = pd.read_parquet("out/summary.parquet")
    base, toll = (line(summary, "mode_car", name) for name in ("base", "toll"))
    persons = pd.read_parquet("out/records/persons").query("mode == 'car'")
    cars = persons.pivot_table("weight", "draw", "scenario", "sum", observed=True)
    residuals = (
        cars["toll"] - cars["base"] * toll.total / base.total
    )  # the delta method, for a ratio of means
    margin = 100 * stats.t.ppf(0.975, 2) * residuals.sem() / base.total
    text = page_text("headlines")
    assert f"Drivers Who goes by car {base.total:.0f} people −{-toll.change_pct:.1f}% ±{margin:.1f}" in text
    assert f"Place surplus change only {figure(line(summary, 'place_surplus', 'toll').change)}" in text
    assert figure(line(summary, "place_surplus").total, digits=4) not in page_text()
    assumed = page_text("assumptions")
    assert "A toll Driving into the centre costs more." in assumed
    assert "Slow bus In skims, bus_minutes is multiplied by 3." in assumed
    assert (code, f"{toll.change_pct:.1f}% +/-{margin:.1f}" in output, "mode_bus" in output) == (
        0,
        True,
        False,
    )
    assert len(output.splitlines()) <= 20
    assert script_data()["headlines"][0]["margins"][0] == pytest.approx(margin)
    in_people = stats.t.ppf(0.975, 2) * toll.change_se
    assert script_data()["headlines"][0]["amount_margins"][0] == pytest.approx(in_people)

    (gains, *_) = script_data()["sections"]["groups"][0]["views"]
    weights = pd.read_csv("persons.csv").groupby("income")["weight"].sum()
    expected = [line(summary, "place_surplus", "toll", f"income={n}").change / w for n, w in weights.items()]
    assert gains["change"]["scenarios"][0]["values"] == pytest.approx(expected)


def test_noise_is_marked_rounding_is_zero_and_inputs_are_no_headlines():
    pd.DataFrame({"id": range(300), "x": 0.1, "shift": 0}).to_csv("units.csv", index=False)
    write(
        "model.yaml",
        """
        variables: {x: {type: continuous}}
        parameters: {spread: 1}
        outcomes: {y: {kind: regression, sd: spread, mean: {constant: 10, x: 0}}}
        """,
    )
    write(
        "run.yaml",
        """
        draws: 20
        tables:
          units: {file: units.csv, id: id, results: {same: (y + shift) - shift - y + 7.1, given: shift + 1}}
        steps: [{model: model.yaml, table: units}]
        scenarios:
          wider: [{model: model.yaml, parameter: spread, set: 2}]
          shifted: [{table: units, column: shift, add: 1234.567}]
        """,
    )
    summary = abm.run("run.yaml", "out", workers=1).summary
    assert 0 < abs(line(summary, "same", "shifted").change) < 1e-8
    assert abs((wider := line(summary, "y", "wider")).change) < 2 * wider.change_se
    text = page_text("headlines")
    assert "Same 2,130 no change no change" in text
    assert "≈ within noise no change ±" in text
    assert "Given" not in text and "These move the inputs: Given +123,456.7%" in page_text("assumptions")
    assert "e-" not in page_text("tables")
    abm.run("run.yaml", "out", workers=1, draws=1, overwrite=True)
    assert "any change may be noise" in page_text("headlines") and "±" not in page_text()


def test_the_base_stands_beside_observed_figures_and_calibration_targets_are_marked():
    observed = """
        report:
          charts: {kinds: {kind: shares, table: tours, by: vehicle}}
          observed:
            - {measure: miles, mean: 10, source: A made-up survey}
            - {measure: tour_count, group: region=North, total: 500}
            - {measure: vehicle_van, share: 0.2, target: true}
            - {chart: kinds, group: suv, share: 0.3}
            - {chart: kinds, group: van, share: 0.2}
            - {measure: miles, group: region=east, mean: 10}
    """
    write_chain(extra=observed)
    write(
        "targets.yaml",
        "{move: [{model: tour.yaml, parameter: miles.mean.constant}], targets: [{measure: miles, mean: 10}]}",
    )
    abm.calibrate("run.yaml", "targets.yaml", "calibrated", workers=1)
    summary, text = abm.run("calibrated/run.yaml", "out", workers=1).summary, page_text("observed")
    tours, vans, suvs = (
        line(summary, "tour_count", group="region=north"),
        *(100 * line(summary, name).mean for name in ("vehicle_van", "vehicle_suv")),
    )
    assert "Miles (mean) Calibration target. A made-up survey All 10 " in text
    total = f"500 {figure(tours.total, digits=4)} {percent(tours.total / 5 - 100)}"
    assert f"Not a target. Region: North {total}" in text
    assert f"Calibration target. All 20.0% {vans:.1f}% {vans - 20:+.1f} points".replace("-", "−") in text
    assert (
        f"Kinds (share) Not a target. Suv 30.0% {suvs:.1f}% {suvs - 30:+.1f} points Van".replace("-", "−")
        in text
    )
    assert "10 not in this run" in text


def test_a_difference_between_percentages_is_in_points():
    chart = "{kind: bars, table: tours, by: region, of: 100 * (vehicle == 'suv'), statistic: mean, unit: '%'}"
    observed = "observed: [{chart: suvs, group: north, mean: 10}]"
    write_chain(extra=f"report: {{charts: {{suvs: {chart}}}, {observed}}}")
    share = (
        100 * line(abm.run("run.yaml", "out", workers=1).summary, "vehicle_suv", group="region=north").mean
    )
    assert f"North 10.0% {share:.1f}% +{share - 10:.1f} points" in page_text("observed")
    (view,) = script_data()["sections"]["charts"][0]["views"]
    assert view["change"]["title"] == "Change in share (percentage points)"


def test_chosen_headlines_do_not_repeat_each_other_and_elasticities_lead_with_miles():
    contents = read_contents(DATA / "format_1" / "results" / "chain")
    totals = [round(contents.whole[key]["base"].total, 3) for key in headline_keys(contents)]
    assert len(set(totals)) == len(totals) == 8
    without_emissions = [key for key in contents.whole if key[0] != "emissions"]
    first = contents.whole[headline_keys(contents, without_emissions)[0]]["base"]
    assert first.total == pytest.approx(contents.whole["emissions", "miles"]["base"].total)


def test_elasticities_show_the_headlines_that_move(abm_command):
    write_chain(extra="report: {headlines: [household_miles], measures: {household_miles: Miles driven}}")
    code, output, _ = abm_command("elasticities", "run.yaml", "-o", "out", "--workers", 1)
    table = pd.read_csv("out/elasticities.csv").query("measure == 'household_miles'")
    largest = table.loc[table["effect_pct"].abs().idxmax()]
    assert (code, "Miles driven" in output, output.splitlines()[3].split()[0]) == (0, True, largest.variable)
    view = script_data()["sections"]["elasticities"][0]["views"][0]
    assert view["effect"]["values"][0] == pytest.approx(largest.effect_pct)
    page = Path("out/report.html").read_bytes()
    assert abm_command("report", "out")[0] == 0
    assert Path("out/report.html").read_bytes() == page


def test_the_page_is_drawn_again_from_the_folder_alone(abm_command, tmp_path_factory, monkeypatch):
    write_region()
    abm.run("run.yaml", "out", workers=1, keep_draws=0)
    page, elsewhere = Path("out/report.html").read_bytes(), tmp_path_factory.mktemp("elsewhere")
    Path("out/report.html").unlink()
    shutil.move("out", elsewhere)
    for file in Path().iterdir():
        file.unlink()
    monkeypatch.chdir(elsewhere)
    assert abm_command("report", "out") == (0, f"Wrote {Path('out/report.html')}\n", "")
    assert Path("out/report.html").read_bytes() == page

    write("words.yaml", CHARTS.replace("label: A toll", "label: The charge").replace("[2, 5, 8]", "[3]"))
    code, _, errors = abm_command("report", "out", "--labels", "words.yaml", "-o", "council.html")
    assert (code, "charts.lengths: the stored run has no data" in errors) == (0, True)
    assert "The charge" in page_text("headlines", "council.html")
    assert abm_command("report", "out", "-o", "out/summary.csv")[0] == 2
    assert "not the output folder" in abm_command("report", ".")[2]
    write("out/report_data.json", "{")
    assert "it is damaged" in abm_command("report", "out")[2]
    write("out/UNFINISHED.txt", "")
    assert "has not finished" in abm_command("report", "out")[2]


def test_a_folder_without_chart_data_gives_what_it_holds_and_keeps_its_first_page(abm_command):
    write_chain()
    summary = abm.run("run.yaml", "out", workers=1).summary
    record = json.loads(Path("out/run.json").read_text())
    record["identity"]["seed"] += 1  # as if an earlier version had replaced the results, and left this file
    write("out/run.json", json.dumps(record))
    write("out/report.html", "the first page")
    for _ in range(2):
        assert abm_command("report", "out")[0] == 0
        assert Path("out/report_as_first_written.html").read_text() == "the first page"
    assert percent(line(summary, "household_miles", "richer_north").change_pct) in page_text("headlines")
    (vehicles,) = script_data()["sections"]["charts"]
    shares = [100 * line(summary, f"vehicle_{name}").mean for name in ("car", "suv", "van")]
    assert vehicles["views"][0]["base"]["values"] == pytest.approx(shares)


def test_a_run_resumes_after_its_report_key_is_changed(abm_command, monkeypatch):
    write_region(persons=50)
    command = ["run", "run.yaml", "-o", "out", "--workers", 1, "--resume"]
    with monkeypatch.context() as patch:
        patch.setattr("abm_engine.report.page.render", lambda forecast: 1 / 0)
        assert abm_command(*command)[0] == 1
    shutil.copytree("out", "other")
    edit("run.yaml", "A made-up toll", "New words")
    with monkeypatch.context() as patch:
        patch.setattr("abm_engine.engine.batch_simulation.BatchSums.save", None)  # no batch may be done again
        assert abm_command(*command)[0] == 0
    assert "New words" in page_text()
    edit("run.yaml", "[2, 5, 8]", "[4]")
    assert "every batch was simulated again" in abm_command(*command, "-o", "other")[2]
    assert stored_charts("other")["lengths"]["bars"] == ["below 4", "4 or more"]
    with Path("run.yaml").open("a") as file:
        file.write("description: a key after the report\n")
    assert "cannot resume" in abm_command(*command)[2]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.0, "0"),
        (-0.00001234, "−0.0000123"),
        (1234.5, "1,230"),
        (2.5, "2.5"),
        (999_700, "1 million"),
        (61_230_000, "61.2 million"),
    ],
)
def test_figures_have_three_digits_and_no_exponent(value, text):
    assert figure(value) == text


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (
            {"table": "persons", "column": "age", "add": "-5", "where": "old"},
            "In persons, age falls by 5 where old.",
        ),
        ({"model": "mode", "parameter": "b", "set": "0"}, "In the model mode, b is set to 0."),
        ({"table": "skims", "file": {"file": "new.omx"}}, "The skims are read from new.omx."),
        ({"model": "mode", "independent": "false"}, "The outcomes of mode are linked to each other."),
    ],
)
def test_a_change_is_put_in_words(change, words):
    assert change_in_words(change) == words


def test_no_gain_is_drawn_for_a_scenario_that_moves_units_between_the_groups():
    chart = "    bands: {kind: bars, table: persons, by: income, of: place_surplus}\n"
    write_region(persons=60)
    edit("run.yaml", "    modes:", chart + "    modes:")
    edit("run.yaml", "skims, column: bus_minutes, multiply: 3", "persons, column: income, add: 25")
    with pytest.warns(UserWarning, match="no measure of gain or loss") as caught:
        abm.run("run.yaml", "out", workers=1)
    assert any("some groups of 'place_surplus'" in str(own.message) for own in caught)
    from_chart, from_summary = (own["views"][0] for own in script_data()["sections"]["groups"])
    for gains in (from_chart, from_summary):
        assert [own is None for own in gains["change"]["scenarios"]] == [False, True]
        assert "changes who is in these groups" in gains["note"]


def test_no_gain_is_drawn_for_a_group_that_the_base_lacks():
    write_region(persons=60)
    persons = pd.read_csv("persons.csv")
    newcomers = persons[:5].assign(id=persons["id"].max() + 1 + persons.index[:5], income=999)
    pd.concat([persons, newcomers]).to_csv("more.csv", index=False)
    edit("run.yaml", "skims, column: bus_minutes, multiply: 3", "persons, file: more.csv")
    with pytest.warns(UserWarning, match="behind 'place_surplus' are not the base's in 'slow_bus',"):
        abm.run("run.yaml", "out", workers=1)
    (gains, *_) = script_data()["sections"]["groups"][0]["views"]
    assert [own is None for own in gains["change"]["scenarios"]] == [False, True]
    lines = read_contents(Path("out")).lines.query("measure == 'place_surplus' and scenario == 'slow_bus'")
    assert set(lines["group"][lines["change"].isna()]) == {"all", "income=999"}


def test_a_surplus_has_no_share_among_measures():
    write_region(persons=10)
    edit("run.yaml", "[mode_car, mode_bus]}", "[mode_car, place_surplus], statistic: share}")
    with pytest.raises(abm.InputError, match=r"choices.*so it has no shares"):
        abm.check("run.yaml")


def test_more_of_the_same_people_is_an_exact_percentage_and_no_gain(abm_command):
    write_region(persons=60)
    edit("run.yaml", "[mode_car, mode_bus]}", "[place_surplus], statistic: total}")
    edit("run.yaml", "skims, column: bus_minutes, multiply: 3", "persons, column: weight, multiply: 1.5")
    code, output, errors = abm_command("run", "run.yaml", "-o", "out", "--workers", 1)
    assert list(stored_charts()["choices"]["series"]) == ["base", "toll"]
    assert "behind 'place_surplus' are not the base's in 'slow_bus'," in errors
    summary = pd.read_parquet("out/summary.parquet")
    assert line(summary, "mode_car", "slow_bus").change_se > 0
    drivers, surplus, _ = script_data()["headlines"]
    assert (drivers["values"][1], drivers["margins"][1]) == (50, 0)
    # The summary's change is half of a level that has no meaning.
    assert (line(summary, "place_surplus", "slow_bus").change != 0, surplus["values"][1]) == (True, None)
    assert "not comparable" in page_text("headlines")
    assert code == 0 and all(
        "A surplus cannot be compared" in own for own in (output, page_text("headlines"))
    )


def test_the_page_names_files_without_their_folders_and_keeps_namesakes_apart(here):
    write_region(report="", persons=20)
    Path("2040").mkdir()
    pd.read_csv("persons.csv").assign(unused=1).to_csv("2040/persons.csv", index=False)
    swap = f"persons, file: '{here / '2040' / 'persons.csv'}'}}, {{table: persons, column: unused, add: 1"
    edit("run.yaml", "skims, column: bus_minutes, multiply: 3", swap)
    with pytest.warns(UserWarning, match=re.escape(str(here / "run.yaml"))):
        abm.run(here / "run.yaml", "out", workers=1)
    assert str(here) not in page_text()
    assert re.search(r" run\.yaml, line \d+.* this change has no effect", page_text())
    assert f"The persons are read from {Path('2040', 'persons.csv')}." in page_text("assumptions")
    assert f" {Path(here.name, 'persons.csv')} " in page_text("inputs")


def test_only_whole_paths_are_shortened_whichever_system_wrote_them():
    labels = [r"C:\a b\zones.xlsx, sheet 1", "/data/x.h5, key /a/b", "x.csv", "/data/x.csv", "the DataFrame"]
    assert [FileNames(labels).shortened(own) for own in [*labels, "/data has none", "/data/x.h5.bak"]] == [
        "zones.xlsx, sheet 1", "x.h5, key /a/b", "x.csv", "data/x.csv", "the DataFrame", "data has none",
        "/data/x.h5.bak",
    ]  # fmt: skip


def test_names_that_look_alike_or_hold_an_equals_sign_stay_apart():
    kinds = ["a_b", "a b", "=x", "eBike"]
    pd.DataFrame({"id": range(40), "x": range(40), "kind": kinds * 10}).to_csv("units.csv", index=False)
    write(
        "model.yaml",
        "{variables: {x: {type: continuous}}, outcomes: {y: {kind: regression, sd: 1, mean: {x: 1}}}}",
    )
    write(
        "run.yaml",
        """
        draws: 2
        tables: {units: {file: units.csv, id: id, columns: {x>=30: x >= 30}}}
        steps: [{model: model.yaml, table: units}]
        scenarios: {plan_b: [], plan b: []}
        group_by: [x>=30, kind]
        report: {observed: [{measure: y, group: x>=30=1, mean: 30}]}
        """,
    )
    summary = abm.run("run.yaml", "out", workers=1).summary
    assert script_data()["scenarios"] == ["Plan b (plan_b)", "Plan b (plan b)"]
    by_size, by_kind = script_data()["sections"]["groups"]
    assert (by_size["title"], by_size["views"][0]["bars"]) == ("X>=30", ["0", "1"])
    assert set(by_kind["views"][0]["bars"]) == {"A b (a_b)", "A b (a b)", "=x", "eBike"}
    assert f"X>=30: 1 30 {line(summary, 'y', group='x>=30=1').mean:.2f}" in page_text("observed")

    move = "move: [{model: model.yaml, parameter: y.mean.x}]"
    write("targets.yaml", f"{{{move}, targets: [{{measure: y, group: x>=30=1, mean: 69}}]}}")
    abm.calibrate("run.yaml", "targets.yaml", "calibrated", workers=1)
    summary = abm.run("calibrated/run.yaml", workers=1).summary
    assert line(summary, "y", group="x>=30=1").mean == pytest.approx(69, rel=0.002)


def test_a_chart_that_is_taken_out_takes_its_observed_figures():
    observed = "observed: [{chart: kinds, group: suv, share: 0.3}, {measure: miles, mean: 10}]"
    charts = "charts: {kinds: {kind: shares, table: tours, by: vehicle}}"
    write_chain(households=30, extra=f"report: {{{charts}, {observed}}}")
    write("other.yaml", "{extends: run.yaml, report: {charts: {kinds: false}}}")
    abm.run("other.yaml", "out", workers=1, draws=2)
    assert "Miles" in page_text("observed") and "Kinds" not in page_text("observed")


def test_a_run_of_the_released_version_is_known_by_its_file_without_the_report_key():
    write_chain(households=30)
    released = hashlib.sha256(Path("run.yaml").read_bytes()).hexdigest()
    edit("run.yaml", "group_by:", "report:\n  title: Words\n  # and a comment\n\ngroup_by:")
    abm.run("run.yaml", "out", workers=1)
    assert json.loads(Path("out/run.json").read_text())["identity"]["run file"] == released


def test_a_folder_that_the_released_version_wrote_is_drawn_and_left_as_it_was(abm_command):
    stored = DATA / "format_1" / "results" / "chain"
    shutil.copytree(stored, "out")
    assert abm_command("report", "out")[0] == 0
    emissions = pd.read_csv(stored / "emissions.csv").query("vehicle == 'all' and measure == 'co2_tonnes'")
    assert (
        f"CO2 {figure(emissions['total'].iloc[0])} tonnes {percent(emissions['change_pct'].iloc[1])}"
        in page_text()
    )
    for file in stored.glob("*.*"):
        kept = "report_as_first_written.html" if file.name == "report.html" else file.name
        assert Path("out", kept).read_bytes() == file.read_bytes()
