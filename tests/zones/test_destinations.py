"""Destinations in a run: shares, common random numbers, surplus, matrices and shadow prices."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from made_up_region import IDS, Region, read_matrix, write_matrices
from scipy import stats
from support import edit, line, model, read_records, units, write

import abm_engine as abm

pytestmark = [pytest.mark.usefixtures("here"), pytest.mark.filterwarnings("error::UserWarning")]
TEXT_IDS = np.array(["N2", "a", "007", "7b", "Sd", "x y", "B", "10"])
CORDON = """
    scenarios:
      cordon:
        - {table: skims, column: toll, add: 5, where: "downtown[destination] and not downtown[origin]"}
"""


@pytest.mark.parametrize("ids", [IDS, TEXT_IDS, IDS * 10**9], ids=["numbers", "text", "sparse"])
def test_shares_of_zones_and_modes_match_the_exact_probabilities(ids):
    region = Region(ids=ids)
    abm.run("run.yaml", "out", draws=200, keep_draws=200)
    records = read_records("out", "persons")
    assert list(records) == ["id", "draw", "weight", "place", "place_surplus", "mode"]
    assert records["place"].dtype.kind == ("O" if ids is TEXT_IDS else "i")
    counts = (
        pd.crosstab(records["place"], records["mode"])
        .reindex(ids, fill_value=0)[["car", "bus", "walk"]]
        .to_numpy()
    )
    exact, logsum = region.probabilities()
    expected, variance = 200 * exact.sum(axis=0), 200 * (exact * (1 - exact)).sum(axis=0)
    assert (np.abs(counts - expected) <= 4 * np.sqrt(variance)).all()
    first = records.query("draw == 0")
    np.testing.assert_allclose(
        first["place_surplus"], logsum * region.persons["income"] / (8 * 0.6), rtol=1e-12
    )


def test_a_destination_draws_what_a_logit_of_the_same_zones_draws():
    rng = np.random.default_rng(1)
    zones = pd.DataFrame({"zone": rng.choice(10_000, 150, replace=False), "appeal": rng.normal(0, 2, 150)})
    table = units(500, taste=rng.normal(size=500))
    alternatives = ", ".join(
        f"{zone}: {{utility: {{taste: {appeal!r}}}}}"
        for zone, appeal in zip(zones["zone"], zones["appeal"].tolist(), strict=True)
    )
    logit = model(
        f"{{variables: {{taste: {{type: continuous}}}}, outcomes: {{place: {{kind: logit, alternatives: {{{alternatives}}}}}}}}}"
    )
    destination = model(
        """
        variables: {taste: {type: continuous}, appeal: {type: continuous, by: zone}}
        outcomes: {place: {kind: destination, utility: {"taste * appeal[place]": 1}}}
        """
    )
    chosen = destination.simulate(table, draws=20, region={"zones": {"file": zones, "id": "zone"}})["place"]
    assert chosen.nunique() > 100
    assert (chosen == logit.simulate(table, draws=20)["place"].astype(int)).all()


def test_a_better_or_added_zone_draws_units_only_to_itself():
    region = Region(
        extra="""
        scenarios:
          infill: [{table: zones, column: jobs, multiply: 3, where: zone == 205}]
          new_town:
            - {table: zones, file: more_zones.csv}
            - {table: skims, file: more_roads.omx}
        """
    )
    pd.concat([region.zones, region.zones.head(1).assign(zone=9)]).to_csv("more_zones.csv", index=False)
    miles = np.pad(region.miles, (0, 1), constant_values=4.0)
    write_matrices("more_roads.omx", {"miles": miles, "toll": 0 * miles}, {"TAZ": [*IDS, 9]})
    abm.run("run.yaml", "out")
    base = read_records("out", "persons")
    for scenario, zone in (("infill", 205), ("new_town", 9)):
        after = read_records("out", "persons", scenario)
        assert set(after["place"][after["place"] != base["place"]]) == {zone}


def test_records_and_matrices_do_not_depend_on_batches_workers_or_row_order(monkeypatch):
    region = Region(
        extra=CORDON + "    matrices: {trips: {table: persons, origin: home, destination: place}}"
    )
    edit("model.yaml", "    size_coefficient", "    capacity: jobs[place] * 5\n    size_coefficient")
    abm.run("run.yaml", "one", workers=1)
    region.persons.sample(frac=1, random_state=0).to_csv("persons.csv", index=False)
    monkeypatch.setattr("abm_engine.model.outcomes.destination.grid._MOST_CELLS", 1000)  # many pieces
    abm.run("run.yaml", "threads", workers=2, batch_size=37)
    monkeypatch.setattr("abm_engine.engine.workers._VALUES_WORTH_PROCESSES", 0)
    monkeypatch.setattr("abm_engine.engine.workers._FEW_WORKERS", 0)
    abm.run("run.yaml", "processes", workers=2, batch_size=150)
    for other in ("threads", "processes"):
        for scenario in ("base", "cordon"):
            assert read_records(other, "persons", scenario).equals(read_records("one", "persons", scenario))
            assert read_matrix(f"{other}/matrices/{scenario}.omx", "trips").equals(
                read_matrix(f"one/matrices/{scenario}.omx", "trips")
            )


def test_a_toll_costs_surplus_by_group_and_moves_trips_off_the_tolled_pairs(abm_command):
    region = Region(
        extra=CORDON
        + """
    group_by: ["county[home]", income]
    matrices:
      car: {table: persons, origin: home, destination: place, where: mode == 'car'}
      miles: {table: persons, origin: home, destination: place, of: "miles[home, place]"}
    """
    )
    code, shown, warnings = abm_command("run", "run.yaml", "-o", "out", "--draws", 40, "--keep-draws", 40)
    assert (code, warnings) == (0, "")
    assert "The change in surplus" in shown
    summary, before = pd.read_parquet("out/summary.parquet"), region.probabilities()[1]
    tolled = np.outer(~region.zones["downtown"], region.zones["downtown"])
    region.toll = 5.0 * tolled
    gains = region.persons["weight"] * (region.probabilities()[1] - before) * region.persons["income"] / 4.8
    for county in ("east", "west"):
        own = line(summary, "place_surplus", "cordon", f"county[home]={county}")
        assert own.change == pytest.approx(
            gains[(region.zones["county"] == county).to_numpy()[region.homes]].sum()
        )
        assert np.isnan(own.change_pct)
    assert line(summary, "place_count").total == region.persons["weight"].sum()

    cars = {}
    for scenario in ("base", "cordon"):
        records = read_records("out", "persons", scenario).merge(region.persons[["id", "home"]])
        cars[scenario] = read_matrix(f"out/matrices/{scenario}.omx", "car").loc[IDS, IDS].to_numpy()
        trips = (
            records.pivot_table("weight", "home", "place", "sum", 0).reindex(
                index=IDS, columns=IDS, fill_value=0
            )
            / 40
        )
        np.testing.assert_allclose(
            read_matrix(f"out/matrices/{scenario}.omx", "miles").loc[IDS, IDS], trips * region.miles
        )
        assert cars[scenario].sum() == pytest.approx(line(summary, "mode_car", scenario).total)
    assert cars["cordon"][tolled].sum() < 0.8 * cars["base"][tolled].sum()
    assert (cars["cordon"][~tolled] >= cars["base"][~tolled]).all()


@pytest.mark.parametrize("rule", ["balance", "ceiling"])
def test_shadow_prices_meet_the_capacity_whatever_the_seed_and_can_be_held(rule):
    region = Region(
        extra="""
        scenarios:
          solved: [{table: skims, column: toll, add: 9, where: "downtown[destination]"}]
          held:
            - {table: skims, column: toll, add: 9, where: "downtown[destination]"}
            - {model: model.yaml, shadow_prices: hold}
        """
    )
    edit(
        "model.yaml",
        "    size_coefficient",
        f"    capacity: {{of: 'jobs[place] / 3', rule: {rule}}}\n    size_coefficient",
    )
    abm.run("run.yaml", "out")
    abm.run("run.yaml", "other", seed=9)
    table = pd.read_csv("out/shadow_prices.csv")
    assert table.equals(pd.read_csv("other/shadow_prices.csv"))
    prices = table.pivot(index="zone", columns="scenario", values="shadow_price").loc[IDS]
    assert prices["held"].equals(prices["base"])
    assert not prices["solved"].equals(prices["base"])
    weights, capacity = region.persons["weight"].to_numpy(), region.jobs / 3
    for scenario in ("base", "solved"):
        demand = weights @ region.probabilities(prices[scenario].to_numpy())[0].sum(axis=2)
        if rule == "balance":
            np.testing.assert_allclose(demand, capacity * weights.sum() / capacity.sum(), rtol=1e-4)
        else:
            full = prices[scenario].to_numpy() < -1e-4
            assert 1 < full.sum() < len(IDS)
            np.testing.assert_allclose(demand[full], capacity[full], rtol=1e-4)
            assert (demand <= capacity * (1 + 1e-4)).all()
        region.toll = 9.0 * np.tile(region.zones["downtown"], (len(IDS), 1))
    explained = abm.explain("run.yaml", 5, scenario="held").query("item == 'shadow price'")
    assert set(explained["value"].round(9)) <= set(prices["base"].round(9))


def test_a_capacity_is_met_where_the_inputs_are_simulated_and_refused_where_it_cannot_be():
    region = Region(persons=2000)
    edit("model.yaml", "    size_coefficient", "    capacity: jobs[place] * 5\n    size_coefficient")
    edit("model.yaml", "outcomes:\n", "outcomes:\n  haste: {kind: regression, sd: 0.2}\n")
    edit("model.yaml", "      logsum(mode)", "      haste * miles[home, place]: 1\n      logsum(mode)")
    edit("run.yaml", "steps:", "group_by: [place]\nsteps:")
    with pytest.warns(UserWarning, match="'place' is simulated, so units move"):
        summary = abm.run("run.yaml", draws=16).summary
    for zone, jobs in zip(IDS[region.jobs > 0], region.jobs[region.jobs > 0], strict=True):
        own = line(summary, "place_count", group=f"place={zone}")
        assert (
            abs(own.total - jobs * region.persons["weight"].sum() / region.jobs.sum())
            < 4 * np.sqrt(2) * own.total_se
        )

    edit("model.yaml", "miles[home, place] < 14", "place == home or home == 13")
    with pytest.raises(
        abm.InputError,
        match=r"no shadow prices make the demand for 'place' meet its capacity.*zones furthest off",
    ):
        abm.run("run.yaml")


def test_explain_shows_the_likeliest_zones_with_their_terms():
    region = Region()
    lines = abm.explain("run.yaml", 11).query("outcome == 'place'")
    exact = region.probabilities()[0][11].sum(axis=1)
    shown = lines.query("item == 'probability'")
    assert [part.split()[1] for part in shown["part"][:5]] == list(IDS[np.argsort(-exact)[:5]].astype(str))
    np.testing.assert_allclose(shown["value"][:5].astype(float), np.sort(exact)[::-1][:5])
    sums = lines.query("item == 'sum of terms'").set_index("part")["value"].astype(float)
    np.testing.assert_allclose(lines.groupby("part")["contribution"].sum()[sums.index], sums)
    assert "(chosen)" in lines.query("item == 'utility'").set_index("part")["value"].astype(float).idxmax()


def test_elasticities_and_calibration_work_on_skims_and_zone_columns():
    Region(
        extra="scenarios: {slow: [{table: skims, column: bus_minutes, multiply: 1.1}], far: [{table: skims, column: miles, multiply: 1.1}], malls: [{table: zones, column: shops, multiply: 1.1}]}"
    )
    summary = abm.run("run.yaml", draws=20).summary
    table = (
        abm.elasticities("run.yaml", draws=20)
        .query("measure == 'mode_bus'")
        .set_index("variable")["effect_pct"]
    )
    assert set(table.index) == {"income", "jobs", "shops", "miles", "cost", "bus_minutes"}
    for variable, scenario in (("bus_minutes", "slow"), ("miles", "far"), ("shops", "malls")):
        assert table[variable] == pytest.approx(line(summary, "mode_bus", scenario).change_pct)

    write(
        "targets.yaml",
        """
        move: [{model: model.yaml, parameter: mode.bus.utility.constant}]
        targets: [{measure: mode_bus, group: "county[home]=west", share: 0.4, tolerance: 0.01}]
        """,
    )
    abm.calibrate("run.yaml", "targets.yaml", "calibrated", draws=20)
    edit("calibrated/run.yaml", "steps:", 'group_by: ["county[home]"]\nsteps:')
    calibrated = abm.run("calibrated/run.yaml", draws=20).summary
    assert line(calibrated, "mode_bus", group="county[home]=west").mean == pytest.approx(0.4, rel=0.01)


def test_skims_are_hashed_and_checked_on_resume():
    region = Region()
    abm.run("run.yaml", "out")
    record = json.loads(Path("out/run.json").read_text(encoding="utf-8"))
    assert {"road.omx", "bus.csv", "zones.csv"} <= {item["path"] for item in record["inputs"]}
    assert {"name": "miles[origin, destination]", "source": "column 'miles' of road.omx"}.items() <= next(
        own for own in record["names"] if own["name"].startswith("miles[")
    ).items()
    write_matrices("road.omx", {"miles": region.miles + 1, "toll": region.toll}, {"TAZ": IDS})
    with pytest.raises(abm.InputError, match=r"these have changed: road\.omx"):
        abm.run("run.yaml", "out", resume=True)


@pytest.mark.parametrize("is_finished", [True, False])
def test_a_refused_resume_names_a_file_that_the_run_no_longer_reads(is_finished, monkeypatch):
    Region(persons=10)
    write_matrices("spare.omx", {"spare": np.ones((len(IDS), len(IDS)))}, {"TAZ": IDS})
    listed = Path("run.yaml").read_text(encoding="utf-8")
    Path("run.yaml").write_text(listed.replace("road.omx", "spare.omx, road.omx"), encoding="utf-8")
    with monkeypatch.context() as patch:
        if not is_finished:
            patch.setattr("abm_engine.results.folder.OutputFolder.finish", lambda _: None)
        abm.run("run.yaml", "out", workers=1)
    Path("run.yaml").write_text(listed, encoding="utf-8")
    with pytest.raises(abm.InputError, match=r"changed: run\.yaml, spare\.omx, road\.omx, bus\.csv\. "):
        abm.run("run.yaml", "out", resume=True)


def test_a_stop_counts_its_detour_and_a_random_coefficient_is_the_units_own():
    region = Region()
    stop = model(
        """
        variables: {home: {type: zone}, work: {type: zone}, miles: {type: continuous, by: zone_pair}}
        parameters: {b: -0.3}
        random: {order: [b], sd: [0.2]}
        outcomes: {stop: {kind: destination, utility: {"miles[home, stop] + miles[stop, work]": b}}}
        """
    )
    chosen = stop.simulate(units(20_000, home=IDS[0], work=IDS[3]), region="run.yaml")["stop"]
    nodes, weights = np.polynomial.hermite_e.hermegauss(40)
    odds = np.exp(np.outer(-0.3 + 0.2 * nodes, region.miles[0] + region.miles[:, 3]))
    exact = weights @ (odds / odds.sum(axis=1, keepdims=True)) / weights.sum()
    assert stats.chisquare(chosen.value_counts()[IDS], 20_000 * exact).pvalue > 1e-4
