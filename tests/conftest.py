import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def outside_data():
    """Other people's data, which is not part of the project. Mark its tests `outside_data`."""
    folder = os.environ.get("ABM_OUTSIDE_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("the outside data is absent; set ABM_OUTSIDE_DATA to its folder")
    return Path(folder)


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def abm_command(monkeypatch, capsys):
    """Run `abm` in this process, and give its exit code, output and error output."""
    from abm_engine.cli.main import main

    def call(*arguments):
        monkeypatch.setattr("sys.argv", ["abm", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit:
            main()
        return exit.value.code, *capsys.readouterr()

    return call
