"""The terminal: messages, small tables and progress bars. Users' text is never read as markup."""

import re
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ..problems import Caution, plural

_SECONDS_BETWEEN_NOTES = 5


def _printable(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)


def say(text: str = "") -> None:
    """Print a line, with control characters made harmless."""
    print(_printable(text))


def complain(kind: str, messages: Iterable[str]) -> None:
    """Print each message to the error stream, after its kind, such as 'error' or 'warning'."""
    for message in messages:
        print(f"{kind}: {_printable(message)}", file=sys.stderr)


@contextmanager
def plain_cautions() -> Iterator[None]:
    """A block in which each `Caution` is printed as a warning, without Python's file and line."""
    show_other = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **named: Any) -> None:
        if issubclass(category, Caution):
            complain("warning", [str(message)])
        else:
            show_other(message, category, *place, **named)

    with warnings.catch_warnings():
        warnings.simplefilter("always", Caution)
        warnings.showwarning = show
        yield


def show_table(
    title: str, headings: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1
) -> None:
    """Print a table, with the first `text_columns` set left and the rest right. No cell is cut short."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for position, heading in enumerate(headings):
        table.add_column(Text(_printable(heading)), justify="left" if position < text_columns else "right")
    for row in rows:
        table.add_row(*(Text(_printable(cell)) for cell in row))
    console = Console(width=10_000)
    console.print(Text(_printable(title), style="bold"))
    console.print(table)
    console.print()


@contextmanager
def watching_compiler(tell: Callable[[str], object]) -> Iterator[None]:
    """A block in which `tell` gets a line of progress whenever this process has compiled a function."""
    from numba.core import event

    class Listener(event.Listener):
        compiled = 0

        def on_start(self, _: object) -> None:
            pass

        def on_end(self, _: object) -> None:
            self.compiled += 1
            tell(f"Compiling, which later runs are spared: {plural(self.compiled, 'function')} so far")

    with event.install_listener("numba:compile", Listener()):
        yield


@contextmanager
def notes_of_compiling() -> Iterator[None]:
    """A block that prints a line every few seconds while it compiles, where no progress bar can show that."""
    last, has_bar = time.monotonic(), sys.stderr.isatty()

    def note(line: str) -> None:
        nonlocal last
        if not has_bar and time.monotonic() - last > _SECONDS_BETWEEN_NOTES:
            print(line, flush=True)
            last = time.monotonic()

    with watching_compiler(note):
        yield


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int | None], None]]:
    """A function of (stage, done, total) that draws a bar on a terminal, and is silent in a log."""
    if not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.SpinnerColumn("line"),
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task, compiling = bar.add_task("Starting", total=None), bar.add_task("", total=None, visible=False)

        def show(stage: str, done: int, total: int | None) -> None:
            bar.update(task, description=stage, completed=done, total=total)
            bar.update(compiling, visible=False)

        with watching_compiler(lambda line: bar.update(compiling, description=line, visible=True)):
            yield show
