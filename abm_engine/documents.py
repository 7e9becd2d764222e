"""YAML files: read with line numbers, checked against a schema, and written.

Every scalar is read as text, and the schema decides what is a number. So a level called `no` or `01` stays
as typed, and `1e-3` is a number where one is wanted.
"""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, TypeVar

import pydantic
import yaml
from pydantic import BeforeValidator

from . import limits
from .problems import InputError, Problems, suggest
from .text import decode

KeyPath = tuple[str | int, ...]
_NULLS = ("", "~", "null")


@dataclass(frozen=True, eq=False)
class Document:
    label: str
    data: Any
    lines: dict[KeyPath, int] = field(default_factory=dict)
    path: Path | None = None

    @property
    def top(self) -> "Place":
        return Place(self, ())


@dataclass(frozen=True)
class Place:
    """A position in a document. `place / key` steps into it, and `str` names it for a message."""

    document: Document
    keys: KeyPath

    def __truediv__(self, key: str | int) -> "Place":
        return Place(self.document, (*self.keys, key))

    def __str__(self) -> str:
        prefixes = (self.keys[:length] for length in range(len(self.keys), 0, -1))
        line = next((self.document.lines[keys] for keys in prefixes if keys in self.document.lines), None)
        path = "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in self.keys)
        if len(path) > 160:
            path = path[:160] + "..."
        return ", ".join(filter(None, [self.document.label, f"line {line}" if line else "", path[1:]]))

    def error(self, cause: str) -> InputError:
        return InputError(f"{self}: {cause}")


class Schema(pydantic.BaseModel):
    """A mapping with known keys. A list left empty counts as left out; a half-typed `where:` does not."""

    model_config = pydantic.ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True
    )

    @pydantic.model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any, info: pydantic.ValidationInfo) -> Any:
        if data is None:
            return {}
        if not isinstance(data, dict):
            return data
        known = cls.model_fields
        if cls.model_config["extra"] == "allow":
            return {key: value for key, value in data.items() if value is not None}
        for key in data if info.context == "file" else ():
            if (
                data[key] is None
                and key in known
                and known[key].default not in ([], {}, "")
                and not isinstance(known[key].default, Schema)
            ):
                raise ValueError(f"`{key}` is empty; give it a value, or remove it")
        given = {key: value for key, value in data.items() if value is not None or key not in known}
        # pydantic reports an unknown key with its value, so the value carries the suggestion.
        return {key: value if key in known else suggest(key, known) for key, value in given.items()}


SchemaType = TypeVar("SchemaType", bound=Schema)

Names = Annotated[
    list[str],
    BeforeValidator(lambda v: v if isinstance(v, list) else [v], json_schema_input_type=str | list[str]),
]


def validate(schema: type[SchemaType], data: Any, place: Place) -> SchemaType:
    try:
        return schema.model_validate(data, context="file" if place.document.lines else None)
    except pydantic.ValidationError as error:
        problems = Problems()
        for detail in error.errors():
            problems.add(Place(place.document, place.keys + detail["loc"]), _cause(detail))
        raise InputError(*problems.errors) from None


def _cause(detail: Any) -> str:
    kind, given = detail["type"], detail["input"]
    if kind == "extra_forbidden":
        return f"unknown key '{detail['loc'][-1]}'{given}"
    if kind == "missing":
        return "this key is required"
    if kind == "value_error":
        return str(detail["ctx"]["error"])
    if kind in ("model_type", "dict_type"):
        wanted = "should hold `key: value` pairs"
    else:
        wanted = re.sub(r"^(Input|\w+) should|, unable to parse.*| after validation", "", detail["msg"])
        wanted = "should" + wanted if wanted.startswith(" ") else wanted
    if given is None:
        return f"{wanted}, but is empty"
    return wanted if isinstance(given, dict | list) else f"{wanted}, not '{str(given)[:60]}'"


def read_document(path: Path) -> Document:
    try:
        with path.open("rb") as file:
            content = file.read(limits.YAML_BYTES + 1)
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else error.strerror
        raise InputError(f"{path}: cannot be read: {cause}") from None
    if len(content) > limits.YAML_BYTES:
        raise InputError(f"{path}: larger than the limit of {limits.YAML_BYTES:,} bytes for a YAML file")
    return parse_document(decode(content, str(path)), str(path), path)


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
    if unclear := readings[0].lines.items() ^ readings[-1].lines.items():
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
    builder = _Builder(label)
    try:
        for event in yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            builder.take(event)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        began = error.context_mark
        context = f", {error.context} that began on line {began.line + 1}" if began else ""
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

    def __init__(self, label: str) -> None:
        self.label = label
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
            is_null = not event.style and event.value in _NULLS and not self._wants_key()
            value = None if is_null else event.value.strip()
            self._add(value, 1)
            self._anchors[event.anchor or ""] = (value, 1)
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
        if re.fullmatch(r"-?(0|[1-9][0-9]*)", data):
            return int(data)
        if not re.match(r"-?0[0-9]", data) and "_" not in data and (number := as_float(data)) is not None:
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
