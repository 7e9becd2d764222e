"""CSV and TSV files, plain or gzipped."""

import codecs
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

from ..problems import InputError
from ..text import unicode_encoding
from . import numerals
from .options import ReadOptions
from .source import HEADER_SEARCH_ROWS, Chunk, Source, header_position, names_found, without_empty_rows

_SAMPLE_BYTES = 1 << 17
_BLOCK_BYTES = 1 << 20
_USUAL_COMPRESSION = 5
_LEGACY = "cp1252"


class DelimitedFile(Source):
    row_word, text_ids = "line", False

    def __init__(self, path: Path, options: ReadOptions, expected: Collection[str]) -> None:
        self.label, self.files, self.warnings = str(path), [path], []
        with path.open("rb") as file:
            self._gzipped = file.read(2) == b"\x1f\x8b"
        try:
            with self._open() as file:
                head = file.read(_SAMPLE_BYTES)
            self._encoding = self._find_encoding(head, options.encoding)
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise InputError(f"{path}: the gzip file is damaged or cut short: {error}") from None
        sample = head.decode(self._encoding, errors="replace").lstrip("\N{BYTE ORDER MARK}")
        if "\0" in sample:
            raise InputError(f"{path}: not a table that can be read; save it as CSV, Parquet or xlsx")
        if not sample.strip(" \t\r\n,;|"):
            raise InputError(f"{path}: the file is empty")

        self._line_bytes = len(head) / (max(sample.count("\n"), sample.count("\r")) + 1)
        self._delimiter = _find_delimiter(sample, options, expected)
        rows, last_lines = _split(sample, self._delimiter, 400)
        if len(head) == _SAMPLE_BYTES and len(rows) > 1:
            rows.pop()  # it may have been cut
        position = header_position(rows[:HEADER_SEARCH_ROWS], expected)
        self._header_line, data = last_lines[position], rows[position + 1 :]
        self.header = list(rows[position])
        while self.header and not self.header[-1].strip():
            self.header.pop()
        widths = Counter(len(row) for row in data if len(row) >= len(self.header))
        self._width = widths.most_common(1)[0][0] if widths else len(rows[position])
        self.decimal = options.decimal or self._find_decimal(data)

    def likely_rows(self) -> int:
        return int(
            self.files[0].stat().st_size * (_USUAL_COMPRESSION if self._gzipped else 1) / self._line_bytes
        )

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
            except UnicodeDecodeError:
                self.warnings = [
                    f"not Unicode, so it is read as Western European ({_LEGACY}); if its accents come out "
                    "wrong, set `encoding`"
                ]
                return _LEGACY
        return "utf-8"

    def _find_decimal(self, rows: list[list[str]]) -> str | None:
        cells = pc.utf8_trim_whitespace(pa.array(itertools.chain.from_iterable(rows), pa.string()))
        shown = numerals.evidence(cells)
        if len(shown) == 1:
            return shown.pop()
        if self._delimiter == ";":
            return None
        # Elsewhere a point is a decimal point, unless commas stand in numbers and could be that too.
        commas = pc.any(pc.match_substring_regex(cells, r"^[+-]?[1-9]\d{0,2},\d{3}$")).as_py()
        return None if commas and not shown and self._delimiter != "," else "point"

    def chunks(self, columns: Sequence[str]) -> Iterator[Chunk]:
        blank_lines: list[int] = []
        ragged: list[Any] = []

        def on_ragged(row: Any) -> str:
            if row.text.strip(f' \t\r\x1a"{self._delimiter}'):
                ragged.append(row)
                return "error"
            blank_lines.append(row.number - len(blank_lines))
            return "skip"

        names = [str(position) for position in range(self._width)]
        next_line = self._header_line + 1
        try:
            # Arrow reads ahead on a thread of its own, which is safer without a Python file object.
            with pa.input_stream(str(self.files[0]), "gzip" if self._gzipped else None) as file:
                for batch in pyarrow.csv.open_csv(
                    file,
                    pyarrow.csv.ReadOptions(
                        column_names=names, skip_rows=self._header_line, encoding=self._encoding,
                        block_size=_BLOCK_BYTES, use_threads=False,
                    ),
                    pyarrow.csv.ParseOptions(
                        delimiter=self._delimiter, newlines_in_values=True, ignore_empty_lines=False,
                        invalid_row_handler=on_ragged,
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
                    self._refuse_swallowed_lines(cells, lines)
                    self.refuse_totals(cells[0], lines)
                    _, overlong = without_empty_rows(cells[len(self.header) :], lines)
                    if self._width > len(self.header) and overlong.size:
                        raise InputError(
                            f"{self.at(overlong[0])}: it has more cells than the header has names"
                        )
                    yield {name: cells[self.header.index(name)] for name in columns}, lines
        except (pa.ArrowException, UnicodeError, OSError) as error:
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
        mark = re.escape(self._delimiter)
        whole_row = rf"[\r\n]([^\r\n{mark}]*{mark}){{{min(self._width - 1, 1000)}}}"
        swallowed = pc.index(pc.match_substring_regex(cells[-1], whole_row), True).as_py()
        if swallowed >= 0:
            raise InputError(
                f"{self.at(lines[swallowed])}: a quote is left open, and takes in the next lines"
            )


def _split(sample: str, delimiter: str, most: int) -> tuple[list[list[str]], list[int]]:
    """The first rows, and the line on which each ends."""
    reader = csv.reader(io.StringIO(sample[: csv.field_size_limit()], newline=""), delimiter=delimiter)
    rows = [(row, reader.line_num) for row in itertools.islice(reader, most)]
    return [row for row, _ in rows], [line for _, line in rows]


def _find_delimiter(sample: str, options: ReadOptions, expected: Collection[str]) -> str:
    if options.delimiter:
        return "\t" if options.delimiter == "tab" else options.delimiter

    def merit(delimiter: str) -> tuple[int, int]:
        rows, _ = _split(sample, delimiter, HEADER_SEARCH_ROWS)
        header = rows[header_position(rows, expected)]
        return names_found(header, expected), len(header)

    return max(",;\t|", key=merit)
