"""A run file that `extends` another, as one document that holds the keys of both."""

import copy
import os
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

from .. import shipped
from ..documents.document import Document, KeyPath, Place
from ..documents.yaml_reading import read_document
from ..model.expressions import parse
from ..model.names import ZonalName
from ..problems import InputError, Problems, listing, suggest
from ..zones.schema import SKIMS, ZONES
from .presentation import REPORT
from .schema import as_change_list
from .table_files import written_path

_MOST_FILES = 10  # in a chain of files that extend each other


def extended(document: Document, problems: Problems, depth: int = 1) -> Document:
    """The document with whatever it leaves out taken from the file that it `extends`, if it names one.

    Mappings are merged key by key. A list or a single value is replaced, and so are `scenarios` as a whole.
    """
    top, own = document.top, dict(document.data)
    reference, models = own.pop("extends", None), own.pop("models", None) or {}
    if reference is None:
        if models:
            raise (top / "models").error("it names models of another run file, so it needs `extends`")
        return document
    if not (isinstance(models, dict) and all(isinstance(own, str) for own in (reference, *models.values()))):
        raise top.error("`extends` should name one run file, and `models` should hold `name: file` pairs")
    if models and "steps" in own:
        raise (top / "models").error(
            "this file's `steps` replace the inherited ones, so name the models there"
        )
    folder = document.path.parent if document.path else Path()
    path = folder / written_path(reference)
    path = path if os.path.isfile(path) else shipped.run_files().get(reference, path)  # noqa: PTH113
    if depth > _MOST_FILES:
        raise (top / "extends").error(
            f"the files extend each other in a circle, or more than {_MOST_FILES} deep"
        )
    base = extended(read_document(path, problems), problems, depth + 1)
    inherited = copy.deepcopy(base.data)
    used = {step["model"] for step in _entries(inherited.get("steps")) if isinstance(step.get("model"), str)}
    replacements = {}
    for name, new in models.items():
        meant = _models_called(name, used, path.parent)
        if len(meant) != 1:
            cause = f"it could be any of {listing(meant)}" if meant else f"no step of {base.label} uses it"
            raise (top / "models" / name).error(cause + ("" if meant else suggest(name, sorted(used))))
        replacements[meant[0]] = new
    _relocate(inherited, path.parent, folder, used, replacements)
    if "scenarios" in own:
        _drop_outdated_words(inherited, own["scenarios"])

    replaced: set[KeyPath] = set()
    data = _merged(inherited, own, top, replaced, problems)
    kept = {
        keys: line
        for keys, line in base.lines.items()
        if keys not in document.lines and not any(keys[:length] in replaced for length in range(len(keys)))
    }
    labels = {keys: base.labels.get(keys, base.label) for keys in kept}
    return Document(document.label, data, kept | document.lines, document.path, (path, *base.extends), labels)


def _drop_outdated_words(inherited: dict[str, Any], scenarios: Any) -> None:
    """Take out the report's words for each inherited scenario that `scenarios` does not repeat exactly."""
    old, new = _mapping(inherited.get("scenarios")), _mapping(scenarios)
    words = _mapping(_mapping(inherited.get(REPORT)).get("scenarios"))
    for name in [name for name in words if as_change_list(old.get(name)) != as_change_list(new.get(name))]:
        del words[name]


def _models_called(name: str, used: Collection[str], folder: Path) -> list[str]:
    """The steps' models that go by a name: their path from `folder`, or else their file's name or stem."""
    if name in used:
        return [name]
    paths = {own: written_path(own) for own in sorted(used)}
    wanted = os.path.normpath(folder / written_path(name))
    return [own for own, path in paths.items() if os.path.normpath(folder / path) == wanted] or [
        own for own, path in paths.items() if name in (path.name, path.stem)
    ]


def _merged(base: Any, own: Any, place: Place, replaced: set[KeyPath], problems: Problems) -> Any:
    if not (isinstance(base, dict) and isinstance(own, dict)) or place.keys == ("scenarios",):
        replaced.add(place.keys)
        return own
    merged = base | {
        key: _merged(base.get(key), value, place / key, replaced, problems) for key, value in own.items()
    }
    if place.keys[-1:] != ("columns",):
        return merged
    return {name: merged[name] for name in _column_order(merged, base.keys(), place, problems)}


def _column_order(
    columns: Mapping[str, Any], inherited: Collection[str], place: Place, problems: Problems
) -> list[str]:
    """The order in which columns are derived. A new one stands as early as it can, for the others to use."""
    order, new = list(inherited), [name for name in columns if name not in inherited]
    reads = {name: _columns_read(text, place) for name, text in columns.items()}
    for name in new:
        # A new column that is written earlier, and reads this name, means the file's column.
        follows = (
            n for n, own in enumerate(order, 1) if own in reads[name] or (own in new and name in reads[own])
        )
        position = max(follows, default=0)
        while position < len(order) and order[position] in new:
            position += 1
        if readers := [own for own in order[:position] if own in inherited and name in reads[own]]:
            problems.warn(
                place / name,
                f"it uses a column that is derived no earlier than '{readers[0]}', so '{readers[0]}' reads "
                f"'{name}' as it was before this definition",
            )
        order.insert(position, name)
    return order


def _columns_read(text: Any, place: Place) -> set[str]:
    """The names of its own table that a derived column reads."""
    try:
        names = parse(str(text), place).names
    except InputError:  # it is reported when the column is read
        return set()
    keys = {ZONES: 1, SKIMS: 2}.get(str(place.keys[0]))
    return {own.column if isinstance(own, ZonalName) and own.keys == keys else own for own in names}


def _entries(listed: Any) -> list[dict[str, Any]]:
    return [entry for entry in listed if isinstance(entry, dict)] if isinstance(listed, list) else []


def _mapping(given: Any) -> dict[str, Any]:
    return given if isinstance(given, dict) else {}


def _relocate(
    data: dict[str, Any], old: Path, new: Path, used: Collection[str], models: Mapping[str, str]
) -> None:
    """Rewrite a run file's paths so that they lead from another folder, and put `models` in its steps.

    `used` holds the models of its steps, as they are written.
    """
    old, new = old.resolve(), new.resolve()  # since `..` leaves a linked folder by its real path

    def moved(written: str) -> str:
        if written_path(written).is_absolute():
            return written
        try:
            return Path(os.path.relpath(old / written_path(written), new)).as_posix()
        except ValueError:  # on another drive
            return (old / written_path(written)).resolve().as_posix()

    scenarios = _mapping(data.get("scenarios")).values()
    changes = [change for own in scenarios for change in _entries(as_change_list(own))]
    for entry in (*_entries(data.get("steps")), *changes):
        for key in ("model", "replace_with"):
            if isinstance(name := entry.get(key), str):
                is_path = os.path.isfile(old / written_path(name))  # noqa: PTH113
                meant = _models_called(name, used, old) if key == "model" else []
                is_replaced = len(meant) == 1 and meant[0] in models
                entry[key] = models[meant[0]] if is_replaced else moved(name) if is_path else name
    for holder, key in _paths(data, changes):
        holder[key] = moved(holder[key])


def _paths(data: dict[str, Any], changes: list[dict[str, Any]]) -> Iterator[tuple[Any, Any]]:
    """Each mapping or list that holds the path of a data file, and the key or position that it stands at."""
    places = [(own, "file") for own in (*_mapping(data.get("tables")).values(), data.get("zones"), *changes)]
    places += [(data.get("zones"), "shapes"), (data.get("emissions"), "rates"), (data.get("skims"), "files")]
    pending: list[tuple[Any, Any]] = [
        (own, key) for own, key in places if isinstance(own, dict) and key in own
    ]
    for holder, key in pending:
        if isinstance(value := holder[key], str):
            yield holder, key
        elif isinstance(value, list):
            pending += [(value, position) for position in range(len(value))]
        elif isinstance(value, dict) and "file" in value:
            pending.append((value, "file"))
