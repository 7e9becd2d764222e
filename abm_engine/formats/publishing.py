"""A population's files appear in their folder all together, or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..files import MADE_UP_NOTICE, scratch_folder
from ..problems import InputError, listing

# One list for every writer, so that a folder never mixes survey records with made-up ones.
_POPULATION_FILES = (
    *(
        f"{table}.{ending}"
        for table in ("households", "persons", "vehicles")
        for ending in ("csv", "parquet")
    ),
    "tours.csv",
    "set_aside.csv",
    "import.json",
    MADE_UP_NOTICE,
)


@contextmanager
def publishing(folder: Path, overwrite: bool) -> Iterator[Path]:
    """A scratch folder whose files replace the population in `folder` if the block ends well."""
    is_new = False
    try:
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder}: this is a file; name a folder to write to")
        earlier = [folder / name for name in _POPULATION_FILES if (folder / name).exists()]
        if folders := [path for path in earlier if path.is_dir()]:
            raise InputError(f"{folders[0]}: this is a folder, which is never replaced; write somewhere else")
        if earlier and not overwrite:
            raise InputError(
                f"{folder}: it already holds {listing(path.name for path in earlier)}; "
                "choose another folder, or replace them with --overwrite"
            )
        is_new = not folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
        with scratch_folder(folder, "unfinished") as new, scratch_folder(folder, "replaced") as old:
            yield new
            _move_all(
                [(path, old / path.name) for path in earlier]
                + [(path, folder / path.name) for path in sorted(new.iterdir())]
            )
    except OSError as error:
        raise InputError(
            f"{folder}: cannot be written: {error.strerror or error}; is one of its files open elsewhere?"
        ) from None
    finally:
        if is_new:
            with suppress(OSError):
                folder.rmdir()  # succeeds only if nothing was published


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """Windows refuses to move a file that a spreadsheet has open, so a failure undoes the earlier moves."""
    done: list[tuple[Path, Path]] = []
    try:
        for origin, target in moves:
            origin.replace(target)
            done.append((origin, target))
    except BaseException:
        for origin, target in reversed(done):
            target.replace(origin)
        raise
