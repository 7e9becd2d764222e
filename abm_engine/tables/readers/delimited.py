"""CSV and TSV files, and those of R's write.table, plain or gzipped."""

import codecs
import contextlib
import csv
import gzip
import io
import itertools
import re
import zlib
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ...problems import InputError
from ...text import unicode_encoding
from ..cells import has_characters
from ..options import ReadOptions
from ..source import HEADER_SEARCH_ROWS, Chunk, Source, header_position, names_found, without_empty_rows
from .archive import require_unpackable

_SAMPLE_BYTES = 1 << 17
_SAMPLE_LINES = 8  # a sample of a wide table grows until it has these
_LARGEST_SAMPLE_BYTES = 1 << 23
_BLOCK_BYTES = 1 << 20
# Past these counts, a file that is nine tenths blank is refused.
_MOST_BLANK_LINES = 100_000  # each of these costs a call from Arrow
_MOST_EMPTY_ROWS = 2_000_000  # more than a spreadsheet can leave behind
_USUAL_COMPRESSION = 5
_LEGACY = "cp1252"
_ROW_NAMES_HINT = "; if R wrote row names in the first column, add a name for them or use row.names = FALSE"
_SPARE_CELL = "its lines have one cell more than its header, and the last, which is empty, is left out"
_DELIMITER_NAMES = {"tab": "\t", "space": " "}


class DelimitedFile(Source):
    """A text file such as CSV or TSV, plain or gzipped."""

    row_word, text_ids = "line", False

    def __init__(self, path: Path, options: ReadOptions, expected: Collection[str]) -> None:
        self.label, self.files, self.warnings = str(path), [path], []
        with path.open("rb") as file:
            self._gzipped = file.read(2) == b"\x1f\x8b"
        self._bytes = path.stat().st_size * (_USUAL_COMPRESSION if self._gzipped else 1)
        try:
            with self._open() as file:
                head, is_cut = _read_sample(file)
            self._encoding = self._find_encoding(head, options.encoding)
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise InputError(f"{path}: the gzip file is damaged or cut short: {error}") from None
        sample = head.decode(self._encoding, errors="replace").lstrip("\N{BYTE ORDER MARK}")
        if "\0" in sample:
            raise InputError(f"{path}: not a table that can be read; save it as CSV, Parquet or xlsx")
        if not sample.strip(" \t\r\n,;|"):
            raise InputError(f"{path}: the file is empty")

        if is_cut and _line_count(head) < 2:
            raise InputError(f"{path}: its first lines are past the limit of {_LARGEST_SAMPLE_BYTES:,} bytes")
        self._line_bytes = len(head) / (max(sample.count("\n"), sample.count("\r")) + 1)
        self._delimiter = _find_delimiter(sample, options, expected)
        rows, last_lines = _split(sample, self._delimiter, 400)
        if is_cut and len(rows) > 1:
            rows.pop()  # it may have been cut
        position = header_position(rows[:HEADER_SEARCH_ROWS], expected)
        self._header_line, data = last_lines[position], rows[position + 1 :]
        self.header = list(rows[position])
        while self.header and not self.header[-1].strip():
            self.header.pop()
        widths = Counter(len(row) for row in data if len(row) >= len(self.header))
        self._width = widths.most_common(1)[0][0] if widths else len(rows[position])
        has_spare_cell = self._width == len(rows[position]) + 1
        self._may_have_row_names = has_spare_cell and any(
            row[-1].strip() for row in data if len(row) == self._width
        )
        if has_spare_cell and self._is_quoted_as_by_r(sample, data):
            if self._may_have_row_names:
                self.header.insert(0, "")
            else:
                self.warnings = [*self.warnings, _SPARE_CELL + _ROW_NAMES_HINT]
        self._stated_decimal = options.decimal
        self.decimal = options.decimal or (None if self._delimiter == ";" else "point")

    def _is_quoted_as_by_r(self, sample: str, data: list[list[str]]) -> bool:
        """R quotes every name in the header, and starts each line with a row name that is quoted too."""
        header, first = [*re.split(r"\r\n?|\n", sample, maxsplit=self._header_line + 1), ""][
            self._header_line - 1 : self._header_line + 1
        ]
        names = [row[0] for row in data if row]
        return (
            header == self._delimiter.join(f'"{name}"' for name in self.header)
            and first.startswith('"')
            and len(set(names)) == len(names)
        )

    def decimal_given(self, shown: Collection[str], has_commas: bool) -> str | None:
        if self._stated_decimal is None and len(shown) == 1:
            return next(iter(shown))
        # A point is a decimal point, unless commas stand in numbers and could be that too.
        is_open = self._stated_decimal is None and has_commas and not shown and self._delimiter != ","
        return None if is_open else self.decimal

    def likely_rows(self) -> int:
        return int(self._bytes / self._line_bytes)

    def _open(self) -> Any:
        return gzip.open(self.files[0]) if self._gzipped else self.files[0].open("rb")

    def _find_encoding(self, head: bytes, given: str | None) -> str:
        marked = unicode_encoding(head)
        if marked != "utf-8" or head.startswith(codecs.BOM_UTF8):
            return marked
        if given:
            return given
        decoder = codecs.getincrementaldecoder("utf-8")()
        with self._open() as file:
            try:
                while block := file.read(_BLOCK_BYTES):
                    if not block.isascii() or decoder.getstate()[0]:
                        decoder.decode(block)
                    if self._gzipped:
                        self._note_unpacked(file.tell())
            except UnicodeDecodeError:
                self.warnings = [
                    f"not Unicode, so it is read as Western European ({_LEGACY}); if its accents come out "
                    "wrong, set `encoding`"
                ]
                return _LEGACY
        return "utf-8"

    def _note_unpacked(self, size: int) -> None:
        self._bytes = max(self._bytes, size)
        # The size that a gzip file states covers only its last member, and wraps round at 4 GiB.
        require_unpackable(self.label, size, self.files[0].stat().st_size)

    def _mostly_blank(self, line: int, limit: int) -> InputError:
        return InputError(
            f"{self.at(line)}: the file is past the limit of {limit:,} blank lines; remove them"
        )

    def chunks(self, columns: Sequence[str]) -> Iterator[Chunk]:
        blank_lines: list[int] = []
        ragged: list[Any] = []
        too_blank: list[int] = []

        def on_ragged(row: Any) -> str:
            if row.text.strip(f' \t\r\x1a"{self._delimiter}'):
                ragged.append(row)
                return "error"
            blank_lines.append(row.number - len(blank_lines))
            if len(blank_lines) > max(_MOST_BLANK_LINES, 0.9 * row.number):
                too_blank.append(row.number)
                return "error"
            return "skip"

        names = [str(position) for position in range(self._width)]
        next_line, filled_rows = self._header_line + 1, 0
        positions = {name: self.header.index(name) for name in columns}
        try:
            # Arrow reads ahead on a thread of its own, which is safer without a Python file object.
            with pa.input_stream(str(self.files[0]), "gzip" if self._gzipped else None) as file:
                for batch in pyarrow.csv.open_csv(
                    file,
                    pyarrow.csv.ReadOptions(
                        column_names=names, skip_rows=self._header_line, encoding=self._encoding,
                        block_size=max(_BLOCK_BYTES, 16 * int(self._line_bytes)), use_threads=False,
                    ),
                    pyarrow.csv.ParseOptions(
                        delimiter=self._delimiter, newlines_in_values=True, ignore_empty_lines=False,
                        invalid_row_handler=on_ragged, escape_char=_escape(self._delimiter) or False,
                    ),
                    pyarrow.csv.ConvertOptions(
                        column_types=dict.fromkeys(names, pa.string()), null_values=[""],
                        strings_can_be_null=True,
                    ),
                ):  # fmt: skip
                    lines = np.arange(next_line, next_line + batch.num_rows)
                    next_line += batch.num_rows
                    lines += np.searchsorted(blank_lines, lines, side="right")
                    cells, lines = without_empty_rows(batch.columns, lines)
                    filled_rows += lines.size
                    if next_line - filled_rows > max(_MOST_EMPTY_ROWS, 0.9 * next_line):
                        raise self._mostly_blank(next_line - 1, _MOST_EMPTY_ROWS)
                    self._refuse_swallowed_lines(cells, lines)
                    self.refuse_totals(cells[0], lines)
                    _, overlong = without_empty_rows(cells[len(self.header) :], lines)
                    if self._width > len(self.header) and overlong.size:
                        raise InputError(
                            f"{self.at(overlong[0])}: it has more cells than the header has names"
                            + (_ROW_NAMES_HINT if self._may_have_row_names else "")
                        )
                    yield {name: cells[position] for name, position in positions.items()}, lines
        except (pa.ArrowException, UnicodeError, OSError) as error:
            if too_blank:
                raise self._mostly_blank(too_blank[0], _MOST_BLANK_LINES) from None
            if ragged:
                row = ragged[0]
                raise InputError(
                    f"{self.at(row.number)}: it has {row.actual_columns} cells where the other lines have "
                    f"{row.expected_columns}: {row.text[:80]!r}"
                ) from None
            if "Empty CSV" not in str(error) and "Could not skip" not in str(error):  # else it has no rows
                hint = "; set `encoding`" if isinstance(error, UnicodeError) or "UTF8" in str(error) else ""
                raise InputError(f"{self.label}: cannot be read as a text table: {error}{hint}") from None

    def _refuse_swallowed_lines(self, cells: list[pa.Array], lines: np.ndarray) -> None:
        """A quote left open in the last column takes in the next lines, yet keeps the cell count."""
        if not has_characters(cells[-1], "\r\n"):
            return
        mark = re.escape(self._delimiter)
        whole_row = rf"[\r\n]([^\r\n{mark}]*{mark}){{{min(self._width - 1, 1000)}}}"
        swallowed = pc.index(pc.match_substring_regex(cells[-1], whole_row), True).as_py()
        if swallowed >= 0:
            raise InputError(
                f"{self.at(lines[swallowed])}: a quote is left open, and takes in the next lines"
            )


def _line_count(head: bytes) -> int:
    return max(head.count(b"\n"), head.count(b"\r"))


def _read_sample(file: Any) -> tuple[bytes, bool]:
    """The start of a file, with several whole lines, and whether more may follow."""
    size = _SAMPLE_BYTES
    head = file.read(size)
    while len(head) == size < _LARGEST_SAMPLE_BYTES and _line_count(head) < _SAMPLE_LINES:
        head, size = head + file.read(size), 2 * size
    return head, len(head) == size


def _escape(delimiter: str) -> str | None:
    """R's write.table, which alone separates by spaces, puts a backslash before a quote in a cell."""
    return "\\" if delimiter == " " else None


def _split(sample: str, delimiter: str, most: int) -> tuple[list[list[str]], list[int]]:
    """The first rows, and the line on which each ends."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, escapechar=_escape(delimiter))
    rows: list[tuple[list[str], int]] = []
    with contextlib.suppress(csv.Error):  # a huge cell, as the wrong delimiter makes of a wide line
        rows.extend((row, reader.line_num) for row in itertools.islice(reader, most))
    rows = rows or [([""], 1)]
    return [row for row, _ in rows], [line for _, line in rows]


def _find_delimiter(sample: str, options: ReadOptions, expected: Collection[str]) -> str:
    if options.delimiter:
        return _DELIMITER_NAMES.get(options.delimiter, options.delimiter)

    def merit(delimiter: str) -> tuple[int, int]:
        rows, _ = _split(sample, delimiter, HEADER_SEARCH_ROWS)
        header = rows[header_position(rows, expected)]
        return names_found(header, expected), len(header)

    usual = max(",;\t|", key=merit)
    # Titles and names hold spaces too, so a space must show more of the expected names.
    return " " if merit(" ")[0] > merit(usual)[0] else usual
