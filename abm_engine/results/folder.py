"""The output folder: claimed by one run, plainly unfinished until it is whole, and resumable.

A first run writes in place, beside UNFINISHED.txt. A run that replaces finished results writes in
_unfinished/new/ and leaves them alone until its own are whole.

UNFINISHED.txt             stands while the files beside it are not the whole results of one run
_unfinished/identity.json  the inputs and settings of the unfinished run
_unfinished/names.json     the path of each of those inputs, for the message if it cannot be resumed
_unfinished/sums/          one file for each finished batch
_unfinished/simulated      stands once every batch is finished
_unfinished/new/           results that are to replace those in the folder
_unfinished/scratch/       sorted rows and half-written files
"""

import json
import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import pandas as pd

from ..engine.batch_simulation import BatchOutput
from ..engine.records import record_file
from ..files import FileSwap, atomic_write, file_in_use, remove, require_closed, scratch_folder
from ..locking import clear_work_folder, locked_work_folder
from ..problems import InputError, listing
from ..text import read_csv

MARKER, _WORK = "UNFINISHED.txt", "_unfinished"
REPORT_DATA, EARLIER_REPORT = "report_data.json", "report_as_first_written.html"
_RESULTS = (
    "run.json",
    "summary.csv",
    "summary.parquet",
    "elasticities.csv",
    "emissions.csv",
    "emissions_by_hour.csv",
    "emissions_by_zone.csv",
    "shadow_prices.csv",
    "report.html",
    REPORT_DATA,
    EARLIER_REPORT,
    "matrices",
    "records",
)
_MARKER_TEXT = """This run has not finished, and any records here are only a part of it. Do not use them.
To finish it, give the same command again with --resume. To start afresh, add --overwrite.
"""
_VERSION = "abm_engine"
CHARTS = "charts"  # in a run's identity: what its batches add up for the report, on which no result depends
_USED_AFTER_SIMULATING = {"emission rates", "parameter_draws"}  # no batch depends on these
_LONGEST_WINDOWS_PATH = 259


class OutputFolder:
    """The folder of one run's results. With both `overwrite` and `resume`, it resumes where it can."""

    def __init__(self, path: Path, overwrite: bool, resume: bool) -> None:
        self.path, self._overwrite, self._resume = path, overwrite, resume
        self._work = path.absolute() / _WORK
        self.scratch, self._sums = self._work / "scratch", self._work / "sums"
        self._identity, self._simulated = self._work / "identity.json", self._work / "simulated"
        self._swap = FileSwap(self._work.parent, self._work, MARKER, _MARKER_TEXT)
        self._names_file = self._work / "names.json"
        self._names: Mapping[str, str] = {}
        self._begun = False
        self.notes: list[str] = []

    @property
    def _is_replacing(self) -> bool:
        return self._swap.new.is_dir() and not (self.path / MARKER).exists()

    @property
    def _is_unfinished(self) -> bool:
        return self._swap.new.is_dir() or self._swap.is_interrupted or (self.path / MARKER).exists()

    @property
    def target(self) -> Path:
        """The folder in which this run's files stand until it has finished."""
        return self._swap.new if self._is_replacing else self._work.parent

    def _earlier(self) -> list[str]:
        return [name for name in (MARKER, *_RESULTS) if (self.path / name).exists()]

    @contextmanager
    def claimed(self) -> Iterator["OutputFolder"]:
        """This folder, locked and known to be usable."""
        with ExitStack() as stack:
            try:
                if not self.path.exists():
                    stack.callback(self._remove_if_empty)
                stack.enter_context(locked_work_folder(self._work))
                stack.callback(self._tidy)
                self._swap.recover()
                self._refuse_earlier_results()
                if self._overwrite or self._is_unfinished:
                    require_closed(self.path / name for name in _RESULTS)
                shutil.rmtree(self.scratch, ignore_errors=True)
                self.scratch.mkdir(exist_ok=True)
            except OSError as error:
                if (held := file_in_use(error)) and held.name in _RESULTS:
                    raise InputError(
                        f"{held}: it cannot be replaced: {error.strerror}. Nothing is lost; "
                        f"close {held.name} and repeat the command"
                    ) from None
                cause = "it is a file" if self.path.is_file() else error.strerror
                raise InputError(f"{self.path}: cannot be used as the output folder: {cause}") from None
            yield self

    def _remove_if_empty(self) -> None:
        with suppress(OSError):
            self.path.rmdir()

    def _tidy(self) -> None:
        shutil.rmtree(self.scratch, ignore_errors=True)
        if not self._is_unfinished:
            clear_work_folder(self._work)

    def _refuse_earlier_results(self) -> None:
        earlier = self._earlier()
        is_ours = MARKER in earlier or _VERSION in _read(self.path / "run.json").get("versions", {})
        if earlier and not is_ours:
            raise InputError(
                f"{self.path}: it holds {listing(earlier)}, not from a run; choose another folder"
            )
        if not earlier or self._overwrite or self._resume:
            return
        held, choices = "earlier results", "add --overwrite to replace them"
        if self._is_unfinished:
            held = "earlier results and an unfinished run" if self._is_replacing else "an unfinished run"
            choices = "add --resume to finish it, or add --overwrite to start afresh"
        raise InputError(f"{self.path}: it holds {held}; {choices}, or choose another folder")

    def _changes_since_begun(self, identity: Mapping[str, Any]) -> list[str] | None:
        """What keeps the unfinished run from being this one, or None if there is no such run."""
        stored = _read(self._identity) if self._is_unfinished else {}
        if not stored:
            return None
        return [key for key in _changes(stored, identity) if key not in _USED_AFTER_SIMULATING]

    def is_already_done(self, identity: Mapping[str, Any], names: Mapping[str, str]) -> bool:
        """Whether a resumed run finds its results whole. Refuses to resume what another run began.

        `names` holds the user's words for keys of the identity, such as each input's path. `begin` stores
        them, since a later run may lack an input that this one has.
        """
        self._names = names
        changed, earlier_names = self._changes_since_begun(identity), _read(self._names_file)
        if not self._resume or changed == []:
            return False
        earlier = self._earlier()
        if earlier and MARKER not in earlier:
            record = _read(self.path / "run.json")
            since_finished = _changes(record.get("identity", {}), identity)
            if not since_finished:
                return True
            if not changed:
                changed = since_finished
                earlier_names = {own["role"]: own["path"] for own in record.get("inputs", ())}
        if changed and not self._overwrite:
            # A role such as `skims 2` may have passed to another file, so both runs' files are named.
            words = ([own[key] for own in (earlier_names, names) if key in own] or [key] for key in changed)
            changed = list(dict.fromkeys(word for own in words for word in own))
            raise InputError(
                f"{self.path}: cannot resume, since these have changed: {listing(changed)}. "
                "Put them back, or start afresh with --overwrite"
            )
        return False

    def begin(
        self,
        identity: Mapping[str, Any],
        keep_draws: int,
        schemas: Mapping[str, Any],
        inputs: Iterable[Path],
        scenarios: Iterable[str],
    ) -> BatchOutput:
        """Where the batches are to write. The finished batches of the same run are kept if it is resumed."""
        ours = [(self.path / name).resolve() for name in _RESULTS]
        for file in inputs:
            if any(map(file.resolve().is_relative_to, ours)):
                raise InputError(f"{file}: this input would be overwritten; choose another output folder")
        earlier = self._earlier()
        replaces = bool(earlier) and MARKER not in earlier
        if keep_draws:
            target = self._swap.new if replaces else self._work.parent
            self._require_room_for([record_file(target, t, name, 0) for name in scenarios for t in schemas])
        if not self._can_continue(identity, bool(keep_draws and schemas)):
            self._discard_unfinished()
            if replaces:
                self._swap.new.mkdir()
            with atomic_write(self._identity, self.scratch) as file:
                file.write_text(json.dumps(identity), encoding="utf-8")
            with atomic_write(self._names_file, self.scratch) as file:
                file.write_text(json.dumps(dict(self._names)), encoding="utf-8")
            if not replaces:
                self.write(MARKER, lambda file: file.write_text(_MARKER_TEXT, encoding="utf-8"))
        self._begun = True
        return BatchOutput(self.target, self.scratch, self._sums, keep_draws, schemas)

    def _can_continue(self, identity: Mapping[str, Any], has_records: bool) -> bool:
        # --overwrite starts afresh, but repeating it after a late fault does not simulate again.
        if self._changes_since_begun(identity) != [] or not (self._resume or self._simulated.exists()):
            return False
        if (version := _read(self._identity).get(_VERSION)) != identity.get(_VERSION):
            self.notes.append(f"abm-engine {version} began this run, so every batch was simulated again")
            return False
        if _read(self._identity).get(CHARTS) != identity.get(CHARTS):
            self.notes.append("The report's charts have changed, so every batch was simulated again")
            return False
        return not has_records or (self.target / "records").is_dir()

    def _require_room_for(self, files: list[Path]) -> None:
        """Whether a system takes long paths depends on its settings, so one of the same length is tried."""
        longest = max(files, key=lambda file: len(str(file)), default=self.scratch)
        length = len(str(longest))
        if length <= _LONGEST_WINDOWS_PATH:
            return
        try:
            with scratch_folder(self.scratch, "") as trial:
                while (short := length - len(str(trial / longest.name))) > 0:
                    trial /= "x" * min(max(short - 1, 1), 100)
                trial.mkdir(parents=True, exist_ok=True)
                (trial / longest.name).touch()
        except OSError as error:
            raise InputError(
                f"{longest}: a path of {length} characters cannot be written here: {error.strerror}. "
                f"Windows allows {_LONGEST_WINDOWS_PATH}; shorten the output folder's path or the names of "
                "the scenario and table, or write no records with --keep-draws 0"
            ) from None

    def _discard_unfinished(self) -> None:
        # The identity goes first, so that a half-deleted run is never resumed.
        for path in (self._identity, self._names_file, self._simulated, self._sums, self._swap.new):
            remove(path)
        if (self.path / MARKER).exists():
            for name in _RESULTS:
                remove(self.path / name)

    def mark_simulated(self) -> None:
        """Record that every batch is finished."""
        self._simulated.touch()

    def write(self, name: str, writer: Callable[[Path], object]) -> None:
        """Add one of this run's files, which `writer` writes to the path that it is given."""
        with atomic_write(self.target / name, self.scratch) as file:
            writer(file)

    def finish(self) -> None:
        """Make this run's files the folder's results."""
        if self._is_replacing:
            self._swap.commit(_RESULTS)
        else:
            (self.path / MARKER).unlink()

    def abandon(self) -> None:
        """Take back what this run wrote, since it cannot be finished. Earlier results stay."""
        self._discard_unfinished()
        (self.path / MARKER).unlink(missing_ok=True)

    def what_is_kept(self) -> str:
        """A sentence, without its full stop, on what a run that has stopped leaves behind."""
        if self._is_replacing or (self._earlier() and not self._is_unfinished):
            return "The earlier results are whole" + (
                ", and finished batches are kept" if self._begun else ""
            )
        return "Finished batches are kept" if self._begun else "Nothing is lost"

    def how_to_continue(self) -> str:
        """The command that takes up a run that has stopped, as advice."""
        if not self._begun or self._resume or (self._overwrite and self._simulated.exists()):
            return "repeat the command"
        return f"give the same command with -o {self.path} --resume"


def _read(path: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        content = json.loads(path.read_text(encoding="utf-8"))
        return content if isinstance(content, dict) else {}
    return {}


def _changes(stored: Mapping[str, Any], identity: Mapping[str, Any]) -> list[str]:
    return [
        key
        for key in {**stored, **identity}
        if key not in (_VERSION, CHARTS) and stored.get(key) != identity.get(key)
    ]


def read_emissions(folder: Path, record: Mapping[str, Any]) -> pd.DataFrame:
    """The emissions table of a finished folder, whose run.json holds `record`."""
    names = [*record["scenarios"], *record["emissions"]["rates"]]
    return read_csv(folder / "emissions.csv", ["scenario", "measure", "vehicle"], names)


def read_elasticities(folder: Path) -> pd.DataFrame:
    """The elasticity table of a finished folder."""
    table = read_csv(folder / "elasticities.csv", ["variable", "change", "table", "measure", "note"])
    return table.fillna({"note": ""})


def fresh_folder(stem: str) -> Path:
    """The path outputs/<stem>, or outputs/<stem>-2 and so on if that is taken."""
    path, number = Path("outputs", stem), 1
    while path.exists():
        number += 1
        path = Path("outputs", f"{stem}-{number}")
    return path
