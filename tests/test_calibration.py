from pathlib import Path

import numpy as np
import pytest
import yaml
from support import edit, line, write, write_chain

import abm_engine as abm

pytestmark = pytest.mark.usefixtures("here")
TARGETS = """
    move:
      - {model: frequency, parameter: tour_count.log_rate.constant}
      - {model: tour.yaml, parameter: vehicle.van.utility.constant}
      - {model: tour.yaml, parameter: miles.mean.constant}
    targets:
      - {measure: tour_count, total: 1500}
      - {measure: vehicle_van, share: 0.4}
      - {measure: miles, group: region=north, mean: 12}
"""


def test_the_new_bundles_meet_the_targets_and_record_what_moved(abm_command):
    write_chain(draws=20)
    original = Path("tour.yaml").read_bytes()
    assert (
        abm_command("calibrate", "run.yaml", write("targets.yaml", TARGETS), "-o", "new/calibrated")[0] == 0
    )
    summary = abm.run("new/calibrated/run.yaml").summary
    reached = (
        line(summary, "tour_count").total,
        line(summary, "vehicle_van").mean,
        line(summary, "miles", group="region=north").mean,
    )
    assert reached == pytest.approx((1500, 0.4, 12), rel=0.002)
    assert Path("tour.yaml").read_bytes() == original
    before, after = (
        abm.load_model("tour.yaml").parameters,
        abm.load_model("new/calibrated/tour.yaml").parameters,
    )
    moved = yaml.safe_load(Path("new/calibrated/tour.yaml").read_text())["calibration"][0]["moved"]
    assert {move["parameter"]: move["to"] for move in moved} == after["value"][
        after["value"] != before["value"]
    ].to_dict()
    # The lognormal's mean, with a share of SUVs between 0 and 1, brackets the constant.
    assert -0.2 < after.loc["miles.mean.constant", "value"] - (np.log(12) - 0.125) < 0
    assert (
        "not an empty folder"
        in abm_command("calibrate", "run.yaml", "targets.yaml", "-o", "new/calibrated")[2]
    )


def test_a_target_out_of_reach_is_named_and_nothing_is_written():
    write_chain()
    write("targets.yaml", TARGETS + "      - {measure: time_out, mean: 700}\n")
    with pytest.raises(abm.InputError) as error:
        abm.calibrate("run.yaml", "targets.yaml", "calibrated", draws=20)
    (problem,) = error.value.problems
    assert (
        "targets.yaml, line 10, targets[4]: the target for households time_out (all) cannot be reached"
        in problem
    )
    assert not Path("calibrated").exists()
    edit("targets.yaml", "time_out", "time_ot")
    with pytest.raises(abm.InputError, match="no measure 'time_ot'; did you mean 'time_out'"):
        abm.calibrate("run.yaml", "targets.yaml", "calibrated")
