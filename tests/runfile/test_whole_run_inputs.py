"""Warnings and limits that concern all the files of a run. All rows are made up."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from support import line, write

import abm_engine as abm

pytestmark = pytest.mark.usefixtures("here")


def test_the_code_page_of_every_file_is_recorded():
    files = {
        "run.yaml": "description: é\ntables: {tours: {file: p.csv, id: id}}\n"
        "steps: [{model: m.yaml, table: tours}]\nemissions: {rates: r.csv, activity: [{table: tours}]}",
        "m.yaml": "description: é\noutcomes: {y: {kind: regression, sd: 1}}",
        "p.csv": "id,vehicle,miles\n1,coupé,1\n",
        "r.csv": "vehicle,co2_grams_per_mile,co2_grams_per_gallon,source_type\ncoupé,1,9,21\n",
    }
    for name, text in files.items():
        Path(name).write_bytes(text.encode("cp1252"))
    with pytest.warns(UserWarning, match="cp1252"):
        abm.run("run.yaml", "out", draws=2, workers=1)
    recorded = json.loads(Path("out/run.json").read_text(encoding="utf-8"))["warnings"]
    for name in files:
        assert sum(warning.startswith(name) and "cp1252" in warning for warning in recorded) == 1


def test_too_many_tables_are_refused():
    write("run.yaml", json.dumps({"tables": {f"t{n}": {"file": "p.csv", "id": "id"} for n in range(201)}}))
    with pytest.raises(abm.InputError, match="201 tables, past the limit of 200"):
        abm.check("run.yaml")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on address space")
def test_arrow_reserves_no_gigabyte_under_a_cap_on_address_space():
    code = (
        "import resource; resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30)); "
        "import abm_engine, pyarrow; print(pyarrow.default_memory_pool().backend_name)"
    )
    environment = {name: value for name, value in os.environ.items() if not name.startswith("ARROW_")}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment).strip() == b"system"


def test_a_model_that_is_edited_between_runs_is_read_again_even_with_its_size_and_time_unchanged():
    write("run.yaml", "tables: {units: {file: p.csv, id: id}}\nsteps: [{model: m.yaml, table: units}]")
    write("p.csv", "id\n1\n")
    for mean in (1, 2, 1):
        write("m.yaml", f"outcomes: {{y: {{kind: regression, sd: 0, mean: {{constant: {mean}}}}}}}")
        os.utime("m.yaml", (1e9, 1e9))
        assert line(abm.run("run.yaml", draws=1, workers=1).summary, "y").mean == mean
