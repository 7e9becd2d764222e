import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def outside_data():
    """Other people's data, which is not part of the project. Mark its tests `outside_data`."""
    folder = Path(os.environ.get("ABM_OUTSIDE_DATA", Path(__file__).parents[2] / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("the outside data is absent; set ABM_OUTSIDE_DATA to its folder")
    return folder
