"""Excel workbooks."""

import itertools
import warnings
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from ..problems import InputError, listing, suggest
from .options import ReadOptions
from .source import HEADER_SEARCH_ROWS, Chunk, Source, header_position, names_found, without_empty_rows

_ROWS_AT_ONCE = 8192


def _cell_text(cell: Any) -> str:
    if isinstance(cell, int | float) and abs(cell) >= 1e15:
        return f"{cell:.16E}"  # Excel has rounded it, and an id column must be able to tell
    return "" if cell is None else str(cell)


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some writers record a size that is too small
    return (list(map(_cell_text, row)) for row in sheet.iter_rows(values_only=True))


class Workbook(Source):
    text_ids = False

    def __init__(self, path: Path, options: ReadOptions, expected: Collection[str], table: str) -> None:
        self.label, self.files, self.decimal = str(path), [path], options.decimal or "point"
        with self._opened() as book:
            tops = {s.title: list(itertools.islice(_rows(s), HEADER_SEARCH_ROWS)) for s in book.worksheets}
        tops = {title: rows for title, rows in tops.items() if any(map(any, rows))}
        if not tops:
            raise InputError(f"{path}: the workbook is empty")
        found = {title: max(names_found(row, expected) for row in rows) for title, rows in tops.items()}
        likely = [title for title in tops if found[title] == max(found.values())]
        named = [title for title in likely if title.casefold() == table.casefold()]
        self._sheet = options.sheet or (named or likely)[0]
        if self._sheet not in tops:
            raise InputError(f"{path}: it has no filled sheet '{self._sheet}'{suggest(self._sheet, tops)}")
        if not options.sheet and len(named or likely) > 1:
            raise InputError(f"{path}: several sheets could hold the table ({listing(likely)}); set `sheet`")
        self._header_row = header_position(tops[self._sheet], expected) + 1
        self.header = tops[self._sheet][self._header_row - 1]
        self.label = f"{path}, sheet {self._sheet}"

    @contextmanager
    def _opened(self) -> Iterator[Any]:
        import openpyxl  # slow to import, and seldom needed

        with self.files[0].open("rb") as file, warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about styles and extensions that are not read
            try:
                yield openpyxl.load_workbook(file, read_only=True, data_only=True)
            except InputError:
                raise
            except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
                raise InputError(f"{self.label}: cannot be read as an xlsx workbook: {error}") from None

    def chunks(self, columns: Sequence[str]) -> Iterator[Chunk]:
        with self._opened() as book:
            rows = itertools.islice(_rows(book[self._sheet]), self._header_row, None)
            first = self._header_row + 1
            while some := list(itertools.islice(rows, _ROWS_AT_ONCE)):
                by_column = itertools.zip_longest(self.header, *some, fillvalue="")
                cells = [pa.array(column[1:], pa.string()) for column in by_column]
                cells, numbers = without_empty_rows(cells, np.arange(first, first + len(some)))
                first += len(some)
                self.refuse_totals(cells[0], numbers)
                yield {name: cells[self.header.index(name)] for name in columns}, numbers
