"""Files that appear whole or not at all, singly or as a set."""

import json
import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

MADE_UP_NOTICE = "MADE_UP.txt"  # stands beside the tables of a made-up population


def unfinished_file(scratch: Path) -> Path:
    """A new path in `scratch` for a file that is yet to be put in its place, on the same disk."""
    return scratch / f"{uuid.uuid4().hex}.tmp"


def put_in_place(unfinished: Path, target: Path) -> None:
    """Give a file that has been written and closed its name."""
    with unfinished.open("r+b") as file:
        os.fsync(file.fileno())  # or a power cut could leave the name without the content
    target.parent.mkdir(parents=True, exist_ok=True)
    unfinished.replace(target)


@contextmanager
def atomic_write(target: Path, scratch: Path) -> Iterator[Path]:
    """A path to write in `scratch`, which must be on the same disk. It becomes `target` if all goes well."""
    unfinished = unfinished_file(scratch)
    try:
        yield unfinished
        put_in_place(unfinished, target)
    finally:
        unfinished.unlink(missing_ok=True)


@contextmanager
def scratch_folder(parent: Path, purpose: str) -> Iterator[Path]:
    """A new folder in `parent`, which is removed with its content when the block ends."""
    # Not tempfile's: its folders are closed to other users, and on Windows so are files moved out of them.
    scratch = parent / f".{purpose}-{uuid.uuid4().hex[:8]}"
    scratch.mkdir()
    try:
        yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def remove(path: Path) -> None:
    """Delete a file, a link or a whole folder, if it is there."""
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def require_closed(paths: Iterable[Path]) -> None:
    """Raise PermissionError for a file that cannot be replaced because a program holds it open."""
    for path in filter(Path.is_file, paths):
        path.rename(path)  # changes nothing, but Windows refuses it as it would refuse a real move


def file_in_use(error: OSError) -> Path | None:
    """The file that another program may be holding open, if that could be the cause of the error."""
    names = [str(name) for name in (error.filename, error.filename2) if name]
    lasting = [name for name in names if not name.endswith(".tmp")]
    return Path(lasting[0]) if isinstance(error, PermissionError) and lasting else None


class FileSwap:
    """The replacement of a set of files in `folder` by those in `self.new`: all of them, or none.

    No system moves several files at once, so a journal in `work` lists the moves, and the file `marker`
    stands in `folder` while they are made. The earlier files all leave before the first new one arrives,
    so the folder never holds a mixture. The caller must hold the folder's lock.
    """

    def __init__(self, folder: Path, work: Path, marker: str, marker_text: str) -> None:
        self.new = work / "new"
        self._folder, self._work, self._journal = folder, work, work / "swap.json"
        self._marker, self._marker_text = folder / marker, marker_text

    def commit(self, replaced: Iterable[str]) -> None:
        """Move the new files in, and delete those named in `replaced`. A failure undoes every move."""
        incoming = sorted(path.name for path in self.new.iterdir())
        names = dict.fromkeys([*replaced, *incoming])
        outgoing = [name for name in names if os.path.lexists(self._folder / name)]
        old = self._work / f"old{uuid.uuid4().hex[:4]}"  # an open file may have kept an earlier one here
        old.mkdir()
        try:
            with atomic_write(self._journal, self._work) as file:
                file.write_text(json.dumps([old.name, outgoing, incoming]), encoding="utf-8")
            self._marker.write_text(self._marker_text, encoding="utf-8")
            for name in outgoing:
                (self._folder / name).replace(old / name)
            for name in incoming:
                (self.new / name).replace(self._folder / name)
        finally:
            self.recover()

    def recover(self) -> None:
        """End any swap in the journal: keep it if every new file has arrived, and otherwise undo it.

        This may itself be stopped at any point and begun again.
        """
        if not self._journal.exists():
            return
        old_name, *lists = json.loads(self._journal.read_text(encoding="utf-8"))
        old = self._work / Path(old_name).name
        outgoing, incoming = ([Path(name).name for name in names] for names in lists)
        arrived = [name for name in incoming if not os.path.lexists(self.new / name)]
        if arrived == incoming:
            with suppress(FileNotFoundError):
                self.new.rmdir()
        else:
            for name in reversed(arrived):
                (self._folder / name).replace(self.new / name)
            for name in reversed(outgoing):
                if os.path.lexists(old / name):
                    (old / name).replace(self._folder / name)
        self._marker.unlink(missing_ok=True)
        self._journal.unlink()
        shutil.rmtree(old, ignore_errors=True)

    @property
    def is_interrupted(self) -> bool:
        """Whether `work` may hold the only copy of an earlier file, and so must be kept."""
        return self._journal.exists()
