"""Where the tables' files are: beside the run file, or in the data folder that `--data` names."""

import contextlib
import os
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from .. import shipped
from ..documents.document import Place
from ..problems import Problems, listing
from ..tables.opening import TABLE_ENDINGS

# A file with one of these endings is preferred to a file of the same name in another format.
_USUAL_ENDINGS = (".csv", ".csv.gz", ".tsv", ".tsv.gz", ".parquet", ".xlsx")


def written_path(text: str) -> Path:
    """The path that a run file gives, with either kind of slash."""
    return Path(text.replace("\\", "/"))


class TableFiles:
    """The lookup from a path in a run file to the file that is read."""

    def __init__(
        self, run_folder: Path, data_folder: Path | None, written: Iterable[str], problems: Problems
    ) -> None:
        """`written` holds the path of every table's file, in the base and in the scenarios."""
        self.run_folder, self.data_folder, self.problems = run_folder, data_folder, problems
        self._paths_by_stem: dict[str, set[Path]] = defaultdict(set)
        for path in map(written_path, written):
            self._paths_by_stem[_stem(path)].add(path)

    def find(self, written: str, place: Place, in_scenario: bool = False) -> Path:
        """The file in the data folder: by its path, then its name, then its name with another ending.

        A scenario's file that the data folder lacks is read from beside the run file, with a warning.
        """
        path, data = written_path(written), self.data_folder
        beside = self.run_folder / path
        if data is None:
            if not beside.exists() and beside.resolve().is_relative_to(shipped.scenario_folder().resolve()):
                raise place.error(
                    f"there is no such file, since '{path.name}' does not come with the program; name the "
                    "folder that holds your tables with --data"
                )
            return beside
        listed = path
        if place.label != place.document.label and not path.is_absolute():
            # An inherited path is looked for as its own run file wrote it.
            with contextlib.suppress(ValueError):  # on another drive
                path = Path(
                    os.path.relpath(self.run_folder.resolve() / path, Path(place.label).parent.resolve())
                )
        # A path such as ../persons.csv can lead out of the data folder, back to the run file's own table.
        leads_back = (data / path).resolve() == beside.resolve() and not (
            data.resolve() == self.run_folder.resolve() or beside.resolve().is_relative_to(data.resolve())
        )
        if (data / path).exists() and not leads_back and (in_scenario or not path.is_absolute()):
            return data / path

        by_name = [data / path.name] if (data / path.name).exists() else _with_any_ending(data / path.name)
        matches = by_name
        if in_scenario:
            # The name alone cannot tell 2040/persons.csv from 2030/persons.csv, or from the base's file.
            namesakes = self._paths_by_stem[_stem(path)] - {listed}
            in_subfolder = len(path.parts) > 1 and not leads_back
            matches = (_with_any_ending(data / path) if in_subfolder else []) or (
                [] if namesakes else by_name
            )
            if any(other.parent == listed.parent for other in namesakes):
                matches = []
        if len(matches) == 1:
            return matches[0]
        if beside.exists() and (in_scenario or (leads_back and not path.is_absolute())):
            self.problems.warn(
                place,
                f"the data folder {data} has no single file that matches '{written}', so {beside} is read "
                "and the run mixes two folders; check that they hold the same region",
            )
            return beside
        if len(matches := matches or by_name) > 1:
            self.problems.add(place, f"'{written}' could be any of {listing(matches)}; keep one of them")
        return matches[0] if matches else data / path.name


def _stem(path: Path) -> str:
    endings = [ending for ending in TABLE_ENDINGS if path.name.lower().endswith(ending)]
    return path.name[: -max(map(len, endings))] if endings else path.name


def _with_any_ending(path: Path) -> list[Path]:
    files = {ending: path.parent / (_stem(path) + ending) for ending in TABLE_ENDINGS}
    found = {ending: file for ending, file in files.items() if file.exists()}
    return [file for ending, file in found.items() if ending in _USUAL_ENDINGS] or list(found.values())
