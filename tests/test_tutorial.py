"""The manual's own commands and files."""

import gzip
import re
import shlex
import zipfile
from pathlib import Path

import pandas as pd
import pytest
from support import line, model

ROOT = Path(__file__).parents[1]


def blocks(page):
    return re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.outside_data
def test_the_tutorial_runs_as_written(here, outside_data, abm_command):
    with zipfile.ZipFile("csv.zip", "w") as archive:
        for file in (outside_data / "nhts2022").glob("*.csv.gz"):
            archive.writestr(file.stem, gzip.decompress(file.read_bytes()))
    for language, name, text in blocks("docs/tutorial.md"):
        if name:
            Path(name).write_text(text, encoding="utf-8")
        for command in text.splitlines() if language == "shell" else ():
            code, _, errors = abm_command(*shlex.split(command)[1:])
            assert code == 0, f"{command}\n{errors}"
    fitted = model(Path("fitted.yaml").read_text(encoding="utf-8")).parameters["t"]
    assert (
        fitted["work_tours.log_rate.telework_days"] < -2 < 2 < fitted["nonwork_tours.log_rate.telework_days"]
    )
    assert fitted["errors.covariance.nonwork_tours.work_tours"] < -2
    summary = pd.read_csv("second/summary.csv")
    assert line(summary, "miles").mean == pytest.approx(18, rel=0.002)
    telework = line(summary, "miles", "more_telework")
    assert telework.change > 0
    assert telework.change_parameter_se > 3 * telework.change_se
    assert pd.read_csv("moves/SourceTypeDayVMT.csv")["VMT"].sum() / 12 == pytest.approx(telework.total)


def test_the_model_in_the_reference_loads():
    assert len(model(blocks("docs/model-files.md")[0][2]).parameters) == 12


def test_the_manuals_links_lead_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for target, anchor in re.findall(
            r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
        ):
            linked = page.parent / target if target else page
            assert linked.exists(), f"{page.name}: {target}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.M)
                assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings], (
                    f"{page.name}: {anchor}"
                )
