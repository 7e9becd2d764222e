"""Files that appear whole or not at all."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

MADE_UP_NOTICE = "MADE_UP.txt"  # stands beside the tables of a made-up population


@contextmanager
def appearing(target: Path, scratch: Path) -> Iterator[Path]:
    """A path to write in `scratch`, which must be on the same disk. It becomes `target` if all goes well."""
    unfinished = scratch / f"{uuid.uuid4().hex}.tmp"
    try:
        yield unfinished
        with unfinished.open("r+b") as file:
            os.fsync(file.fileno())  # or a power cut could leave the name without the content
        target.parent.mkdir(parents=True, exist_ok=True)
        unfinished.replace(target)
    finally:
        unfinished.unlink(missing_ok=True)


@contextmanager
def scratch_folder(parent: Path, purpose: str) -> Iterator[Path]:
    # Not tempfile's: its folders are closed to other users, and on Windows so are files moved out of them.
    scratch = parent / f".{purpose}-{uuid.uuid4().hex[:8]}"
    scratch.mkdir()
    try:
        yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
