"""Short names for a run's files, so that a page which is handed on does not show its author's folders."""

import re
from collections import Counter
from collections.abc import Iterable

_PART_OF_A_FILE = re.compile(r", (sheet|key|file) .*")  # in the label of a workbook, HDF5 file or zip
_SEPARATOR = re.compile(r"[/\\]")  # of the system that made the run, which may not be this one


class FileNames:
    """The shortest end of each input's path, and of its folder's, that no other one has."""

    def __init__(self, labels: Iterable[str]) -> None:
        files = {_PART_OF_A_FILE.sub("", label) for label in labels}
        folders = {file.removesuffix(_ends(file)[0])[:-1] for file in files} - files
        self._short = _shortest_ends(folders - {""}) | _shortest_ends(files)
        paths = "|".join(map(re.escape, sorted(self._short, key=len, reverse=True)))
        self._whole_path = re.compile(rf"(?<![\w./\\-])(?:{paths})(?![\w/\\-]|\.\w)")

    def shortened(self, text: str) -> str:
        """A label or a message, with the short name in place of each of those paths."""
        return self._whole_path.sub(lambda found: self._short.get(found[0], found[0]), text)


def _ends(path: str) -> list[str]:
    """The last part of a path, then its last two parts, and so on up to the whole."""
    starts = [0, *(mark.end() for mark in _SEPARATOR.finditer(path))]
    return [path[start:] for start in reversed(starts)]


def _shortest_ends(paths: set[str]) -> dict[str, str]:
    uses = Counter(end for path in paths for end in _ends(path))
    return {path: next((end for end in _ends(path) if end and uses[end] == 1), path) for path in paths}
