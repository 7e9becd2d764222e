"""Reading YAML with line numbers, within limits, and without running anything.

Every scalar is read as text, and the schema decides what is a number. So a level called `no` or `01` stays
as typed, and `1e-3` is a number where one is wanted.
"""

import codecs
import re
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from .. import limits
from ..problems import Caution, InputError, Problems
from ..text import unicode_encoding
from .document import Document, KeyPath

_NULLS = ("", "~", "null")
_UTF8_ACCENT = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]")
_NOT_UNICODE = (
    "not Unicode, so it is read as Western European (cp1252); if its accents come out wrong, save it as UTF-8"
)
_BACKSLASH_HINT = "a backslash has a meaning inside double quotes, so write a path in single quotes or with /"


def read_document(path: Path, problems: Problems | None = None) -> Document:
    """The YAML file at a path, as a document. A warning goes to `problems`, or without them is issued."""
    return parse_document(read_text(path, problems), str(path), path)


def read_text(path: Path, problems: Problems | None = None) -> str:
    """The text of a YAML file. A warning goes to `problems`, or without them is issued."""
    try:
        with path.open("rb") as file:
            content = file.read(limits.YAML_BYTES + 1)
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else error.strerror
        raise InputError(f"{path}: cannot be read: {cause}") from None
    if len(content) > limits.YAML_BYTES:
        raise InputError(f"{path}: larger than the limit of {limits.YAML_BYTES:,} bytes for a YAML file")
    return _decode(content, path, problems)


def _decode(content: bytes, path: Path, problems: Problems | None) -> str:
    """Unicode, or else with a warning the code page in which Western Windows saves text as "ANSI"."""
    encoding = unicode_encoding(content)
    try:
        return content.decode(encoding).lstrip("\N{BYTE ORDER MARK}")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
    refusal = InputError(f"{path}, line {line}: not UTF-8 text; save the file as UTF-8")
    # A file that is partly UTF-8 would come out garbled in either reading.
    if encoding != "utf-8" or content.startswith(codecs.BOM_UTF8) or _UTF8_ACCENT.search(content):
        raise refusal
    try:
        text = content.decode("cp1252")
    except UnicodeDecodeError:
        raise refusal from None
    if problems is None:
        warnings.warn(f"{path}, line {line}: {_NOT_UNICODE}", Caution, stacklevel=1)
    else:
        problems.warn(f"{path}, line {line}", _NOT_UNICODE)
    return text


def parse_document(text: str, label: str, path: Path | None = None) -> Document:
    """Tabs may indent a file, as long as it means the same with tab stops of 4 and of 8."""
    text = text.replace("\N{NO-BREAK SPACE}", " ")
    readings, errors = [], []
    for spaced in dict.fromkeys(_spaces_for_tabs(text, width) for width in (4, 8)):
        try:
            readings.append(_parse(spaced, label, path))
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    if unclear := len(readings) > 1 and readings[0].lines.items() ^ readings[-1].lines.items():
        raise InputError(
            f"{label}, line {min(line for _, line in unclear)}: tabs and spaces are mixed, so the nesting "
            "depends on how wide a tab is; indent with spaces only"
        )
    return readings[0]


def _spaces_for_tabs(text: str, width: int) -> str:
    if "\t" not in text:
        return text
    return re.sub(r"(?m)^[ \t]*(-[ \t]+)?", lambda indent: indent[0].expandtabs(width), text)


def _parse(text: str, label: str, path: Path | None) -> Document:
    builder = _Builder(label, text)
    try:
        for event in yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            builder.take(event)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        began = error.context_mark
        context = f", {error.context} that began on line {began.line + 1}" if began else ""
        if re.search("escape|hex[a]?decimal", error.problem or ""):
            context += f"; {_BACKSLASH_HINT}"
        raise InputError(f"{label}, line {line}: not valid YAML: {error.problem}{context}") from None
    except yaml.YAMLError as error:
        raise InputError(f"{label}: not a YAML file: {str(error).splitlines()[0]}") from None
    if not isinstance(builder.root, dict):
        raise InputError(f"{label}: should hold `key: value` pairs, beginning with `format: 1`")
    return Document(label, builder.root, builder.lines, path)


@dataclass
class _Open:
    """A mapping or list that is still being read."""

    value: Any
    keys: KeyPath
    anchor: str | None
    values_before: int
    pending_key: str | None = None


class _Builder:
    """Turns parser events into plain data, without recursion and within the limits."""

    def __init__(self, label: str, text: str) -> None:
        self.label, self._text = label, text
        self.root: Any = None
        self.lines: dict[KeyPath, int] = {}
        self._open: list[_Open] = []
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0
        self._line = 1

    def _error(self, cause: str) -> InputError:
        return InputError(f"{self.label}, line {self._line}: {cause}")

    def take(self, event: Any) -> None:
        self._line = event.start_mark.line + 1
        tag = getattr(event, "tag", None)
        if tag and not re.fullmatch(r"tag:yaml.org,2002:(str|int|float|bool|map|seq)", tag):
            raise self._error(f"the tag '{tag}' is not allowed; to negate a condition, write `not`")
        if isinstance(event, yaml.ScalarEvent):
            if event.style == '"':
                self._refuse_escaped_path(event)
            is_null = not event.style and event.value in _NULLS and not self._wants_key()
            value = None if is_null else event.value.strip()
            self._add(value, 1)
            if event.anchor:
                self._anchors[event.anchor] = (value, 1)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._error(f"the alias '*{event.anchor}' has no finished anchor before it")
            self._add(*self._anchors[event.anchor])
        elif isinstance(event, yaml.CollectionStartEvent):
            container: Any = {} if isinstance(event, yaml.MappingStartEvent) else []
            self._open.append(_Open(container, self._add(container, 1), event.anchor, self._values - 1))
            if len(self._open) > limits.YAML_DEPTH:
                raise self._error(f"nested deeper than the limit of {limits.YAML_DEPTH} levels")
        elif isinstance(event, yaml.CollectionEndEvent):
            closed = self._open.pop()
            if isinstance(closed.value, dict) and "<<" in closed.value:
                self._merge(closed.value)
            self._anchors[closed.anchor or ""] = (closed.value, self._values - closed.values_before)

    def _refuse_escaped_path(self, event: Any) -> None:
        """In "data\\new.csv" the backslash and the n are valid YAML, for a line break."""
        written = self._text[event.start_mark.index : event.end_mark.index]
        is_path = re.search(r"\.(csv|tsv|txt|gz|zip|parquet|xlsx?|ya?ml|omx|h5|dta|sav|dbf)\"$", written)
        key = self._open[-1].pending_key if self._open else None
        if is_path and key != "description" and re.search(r"[\x00-\x1f\x85\xa0\u2028\u2029]", event.value):
            raise self._error(f"{written}: {_BACKSLASH_HINT}")

    def _wants_key(self) -> bool:
        return bool(self._open) and isinstance(self._open[-1].value, dict) and not self._open[-1].pending_key

    def _add(self, value: Any, size: int) -> KeyPath:
        self._values += size
        if self._values > limits.YAML_VALUES:
            raise self._error(f"past the limit of {limits.YAML_VALUES:,} values, with aliases expanded")
        if not self._open:
            if self.root is not None and value is not None:
                raise self._error("a second YAML document begins here; a file holds one")
            self.root = self.root if value is None else value
            return ()
        parent = self._open[-1]
        if isinstance(parent.value, list):
            keys = (*parent.keys, len(parent.value))
            parent.value.append(value)
            self.lines[keys] = self._line
        elif parent.pending_key:
            keys = (*parent.keys, parent.pending_key)
            parent.value[parent.pending_key], parent.pending_key = value, None
        else:
            if not isinstance(value, str) or not value:
                raise self._error("a key should be text; put it in quotes")
            keys = (*parent.keys, value)
            if value in parent.value:
                raise self._error(f"duplicate key '{value}', first given on line {self.lines[keys]}")
            parent.pending_key = value
            self.lines[keys] = self._line
        return keys

    def _merge(self, mapping: dict[str, Any]) -> None:
        sources = mapping.pop("<<")
        merged: dict[str, Any] = {}
        for source in reversed(sources if isinstance(sources, list) else [sources]):
            if not isinstance(source, dict):
                raise self._error("`<<` merges mappings only")
            merged |= source
        merged |= mapping
        mapping.clear()
        mapping.update(merged)
