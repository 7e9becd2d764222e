"""The output folder: claimed by one run, plainly unfinished until it is whole, and resumable.

UNFINISHED.txt        stands from the first batch until the last file is in place
_unfinished/lock      held by the operating system, and so freed when a run is killed
_unfinished/sums/     one file for each finished batch
_unfinished/scratch/  sorted rows and half-written files
"""

import json
import shutil
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import filelock

from ..files import appearing
from ..problems import InputError, listing
from .work import Destination

MARKER, _WORK = "UNFINISHED.txt", "_unfinished"
_RESULTS = (
    "run.json",
    "summary.csv",
    "summary.parquet",
    "elasticities.csv",
    "emissions.csv",
    "report.html",
    "records",
)
_MARKER_TEXT = """This run has not finished, and any records here are only a part of it. Do not use them.
To finish an `abm run`, give the same command again with --resume. To start afresh, add --overwrite.
"""


class OutputFolder:
    def __init__(self, path: Path, overwrite: bool, resume: bool) -> None:
        if overwrite and resume:
            raise InputError("give --resume or --overwrite, not both")
        self.path, self._overwrite, self._resume = path, overwrite, resume
        self._work = path.absolute() / _WORK
        self.scratch = self._work / "scratch"
        self._lock = filelock.FileLock(self._work / "lock", timeout=0)
        self._created = not path.exists()

    def _earlier(self) -> list[str]:
        return [name for name in (MARKER, *_RESULTS) if (self.path / name).exists()]

    def __enter__(self) -> "OutputFolder":
        try:
            self._work.mkdir(parents=True, exist_ok=True)
            self._lock.acquire()
        except filelock.Timeout:
            raise InputError(
                f"{self.path}: another run is writing to this folder; wait, or choose another"
            ) from None
        except OSError as error:
            cause = "it is a file" if self.path.is_file() else error.strerror
            raise InputError(f"{self.path}: cannot be used as the output folder: {cause}") from None
        try:
            self._refuse_earlier_results()
            shutil.rmtree(self.scratch, ignore_errors=True)
            self.scratch.mkdir(exist_ok=True)
        except BaseException:
            self.__exit__()
            raise
        return self

    def _refuse_earlier_results(self) -> None:
        earlier = self._earlier()
        if (
            earlier
            and MARKER not in earlier
            and "abm_engine" not in self._read("run.json").get("versions", {})
        ):
            raise InputError(
                f"{self.path}: it holds {listing(earlier)}, not from a run; choose another folder"
            )
        if earlier and not (self._overwrite or self._resume):
            held = (
                "an unfinished run; add --resume to finish it, or"
                if MARKER in earlier
                else "earlier results; add"
            )
            raise InputError(
                f"{self.path}: it holds {held} --overwrite to replace them, or choose another folder"
            )

    def _read(self, name: str) -> dict[str, Any]:
        with suppress(OSError, ValueError):
            content = json.loads((self.path / name).read_text(encoding="utf-8"))
            return content if isinstance(content, dict) else {}
        return {}

    def __exit__(self, *error: Any) -> None:
        unfinished = (self.path / MARKER).exists()
        for folder in (self.scratch,) if unfinished else (self.scratch, self._work / "sums"):
            shutil.rmtree(folder, ignore_errors=True)
        self._lock.release()
        if not unfinished:
            shutil.rmtree(self._work, ignore_errors=True)
            if self._created:
                with suppress(OSError):  # it is not empty
                    self.path.rmdir()

    def is_already_done(self, identity: Mapping[str, Any]) -> bool:
        """When resuming, refuse a folder that another run began, and tell whether this one finished it."""
        earlier = self._earlier()
        if not (self._resume and earlier):
            return False
        stored = (
            self._read(f"{_WORK}/identity.json")
            if MARKER in earlier
            else self._read("run.json").get("identity", {})
        )
        if changed := [key for key in {**stored, **identity} if stored.get(key) != identity.get(key)]:
            raise InputError(
                f"{self.path}: cannot resume, since these have changed: {listing(changed)}. "
                "Put them back, or start afresh with --overwrite"
            )
        return MARKER not in earlier

    def begin(
        self, identity: Mapping[str, Any], keep_draws: int, schemas: Mapping[str, Any], inputs: Iterable[Path]
    ) -> Destination:
        """Earlier results go only now, when the new run's input has passed its check."""
        if not (self._resume and self._earlier()):
            ours = [(self.path / name).resolve() for name in _RESULTS]
            for file in inputs:
                if any(file.resolve().is_relative_to(result) for result in ours):
                    raise InputError(f"{file}: this input would be overwritten; choose another output folder")
            (self._work / "identity.json").unlink(missing_ok=True)
            if self._earlier():
                self._mark()
                self._remove_results()
            self.write(
                f"{_WORK}/identity.json", lambda file: file.write_text(json.dumps(identity), encoding="utf-8")
            )
            self._mark()
        return Destination(self._work.parent, self.scratch, self._work / "sums", keep_draws, schemas)

    def _mark(self) -> None:
        self.write(MARKER, lambda file: file.write_text(_MARKER_TEXT, encoding="utf-8"))

    def _remove_results(self) -> None:
        for path in (self._work / "sums", *(self.path / name for name in _RESULTS)):
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)

    def write(self, name: str, writer: Callable[[Path], object]) -> None:
        with appearing(self.path / name, self.scratch) as file:
            writer(file)

    def finish(self) -> None:
        (self.path / MARKER).unlink()

    def abandon(self) -> None:
        """Take back what this run wrote, since it cannot be finished."""
        self._remove_results()
        self.finish()


def fresh_folder(stem: str) -> Path:
    """outputs/<stem>, or outputs/<stem>-2 and so on if that is taken."""
    path, number = Path("outputs", stem), 1
    while path.exists():
        number += 1
        path = Path("outputs", f"{stem}-{number}")
    return path
