"""Time ActivitySim's whole prototype_mtc model: python with_prototype_mtc.py FOLDER

It copies the example's data to FOLDER, and prints the processor seconds of a run of all its households. A run
of 100 households goes first, in the same process, so that imports and compiling are not counted.
"""

import logging
import shutil
import sys
import time
import warnings
from pathlib import Path

import activitysim
import activitysim.abm  # which registers the models
from activitysim.core import workflow

EXAMPLE = Path(activitysim.__file__).parent / "examples" / "prototype_mtc"


def seconds(folder: Path, households: int) -> float:
    output = folder / f"output_{households}"
    output.mkdir()
    began = time.process_time()
    state = workflow.State.make_default(
        working_dir=folder,
        configs_dir=(EXAMPLE / "configs",),
        data_dir=(folder / "data",),
        output_dir=output,
        settings={"households_sample_size": households},
    )
    state.run(models=[name for name in state.settings.models if name != "summarize"], resume_after=None)
    return time.process_time() - began


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    work = Path(sys.argv[1])
    shutil.copytree(EXAMPLE / "data", work / "data")
    seconds(work, 100)
    print(seconds(work, 0))
