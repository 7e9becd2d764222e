"""A YAML file's content, with the line of every key; its scalars, which are all text; and writing it."""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from ..problems import InputError

KeyPath = tuple[str | int, ...]

_WHOLE, _LEADING_ZERO = re.compile(r"-?(0|[1-9][0-9]*)"), re.compile(r"-?0[0-9]")


@dataclass(frozen=True, eq=False)
class Document:
    """A YAML file as plain data, with the line of each key."""

    label: str
    data: Any
    lines: dict[KeyPath, int] = field(default_factory=dict)
    path: Path | None = None
    # If it takes keys from other files: those files, and the one that each such key stands in.
    extends: tuple[Path, ...] = ()
    labels: dict[KeyPath, str] = field(default_factory=dict)

    @property
    def top(self) -> "Place":
        """The place of the whole document, from which `/` steps into it."""
        return Place(self, ())


@dataclass(frozen=True)
class Place:
    """A position in a document. `place / key` steps into it, and `str` names it for a message."""

    document: Document
    keys: KeyPath

    def __truediv__(self, key: str | int) -> "Place":
        return Place(self.document, (*self.keys, key))

    @property
    def _nearest(self) -> KeyPath:
        prefixes = (self.keys[:length] for length in range(len(self.keys), 0, -1))
        return next((keys for keys in prefixes if keys in self.document.lines), ())

    @property
    def label(self) -> str:
        """The file in which this place is written, which may be one that the document extends."""
        return self.document.labels.get(self._nearest, self.document.label)

    def __str__(self) -> str:
        label, line = self.label, self.document.lines.get(self._nearest)
        path = "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in self.keys)
        if len(path) > 160:
            path = path[:160] + "..."
        return ", ".join(filter(None, [label, f"line {line}" if line else "", path[1:]]))

    def error(self, cause: str) -> InputError:
        """The error for a mistake at this place."""
        return InputError(f"{self}: {cause}")


def as_float(text: Any) -> float | None:
    """The finite number that a scalar spells, if it spells one."""
    try:
        number = float(text.replace("\N{MINUS SIGN}", "-") if isinstance(text, str) else text)
    except (TypeError, ValueError):
        return None
    return number if math.isfinite(number) else None


def typed(data: Any) -> Any:
    """Free-form data with its numbers and truth values restored from text."""
    if isinstance(data, dict):
        return {key: typed(value) for key, value in data.items()}
    if isinstance(data, list):
        return [typed(value) for value in data]
    if isinstance(data, str):
        if _WHOLE.fullmatch(data):
            return int(data)
        if not _LEADING_ZERO.match(data) and "_" not in data and (number := as_float(data)) is not None:
            return number
        return {"true": True, "false": False}.get(data, data)
    return data


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def ignore_aliases(self, data: Any) -> bool:
        return True


def to_yaml(data: Any) -> str:
    """Text that reads back the same here, and with its numbers as numbers in any other YAML reader."""

    def plain(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: plain(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        restored = typed(value)
        # A level called 1.50 must not come back as 1.5.
        return restored if str(restored).lower() == value else value

    return yaml.dump(
        plain(data), Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110
    )
