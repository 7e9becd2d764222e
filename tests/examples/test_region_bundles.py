"""The region_ bundles against the survey that they were fitted on."""

import sys
from pathlib import Path

import pytest

import abm_engine as abm
from abm_engine.formats.nhts.importing import import_nhts

sys.path.insert(0, str(Path(__file__).parents[2] / "benchmarks" / "bundles"))
import refitting
import region_samples
import validate_region

pytestmark = pytest.mark.outside_data


@pytest.fixture(scope="module")
def samples(outside_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("region") / "survey"
    import_nhts(outside_data / "nhts2022", folder)
    return region_samples.read_samples(folder)


@pytest.mark.parametrize("name", ["region_attendance", "region_chaining", "region_home_stays"])
def test_a_refit_gives_the_shipped_estimates(name, samples):
    refitted = refitting.converged_fit(
        refitting.specification(name), samples[name], **refitting.WEEKDAY_DESIGN
    ).parameters
    kept = abm.load_model(name).parameters.query("estimated")
    assert ((refitted["value"][kept.index] - kept["value"]).abs() < 0.01 * kept["se"]).all()


def test_every_bundle_was_fitted_on_its_sample(samples):
    fitted = {name: abm.load_model(name).fit["observations"] for name in samples}
    assert fitted == {name: len(rows) for name, rows in samples.items()}


def test_simulated_participation_is_within_the_survey_s_error(samples):
    rows = samples["region_time"]
    figures = validate_region.compare("region_time", rows).filter(like="taking part", axis=0) / 100
    weights = rows[region_samples.WEIGHT]
    effective_rows = weights.sum() ** 2 / (weights**2).sum()
    errors = (figures.survey * (1 - figures.survey) / effective_rows) ** 0.5
    assert len(figures) == 5
    assert ((figures.simulated - figures.survey).abs() < 2 * errors).all()
