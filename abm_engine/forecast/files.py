"""Files that appear whole or not at all."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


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
