"""The type of one column, settled from its stored type, its use, and all of its cells.

A `ColumnReader` gathers facts chunk by chunk, and they only ever grow. Its `Reading` follows from the facts
alone, so it is the same for any order of rows.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..documents.document import as_float
from ..model.uses import Use
from ..model.values import EXACT_BELOW, FLAG_WORDS, MISSING_WORDS, is_flag, is_plain_number, level_key
from ..problems import listing
from . import numerals
from .cells import has_characters, has_leading_zeros, is_among, try_cast
from .missing_codes import RoundedCodes
from .options import MissingRule
from .stored_types import number_labels, numbers_and_text

_OPPOSITES = {"true": "false", "yes": "no", "t": "f", "y": "n"}
_OPPOSITES |= {second: first for first, second in _OPPOSITES.items()}
_CODES_COMPARED = 200_000  # distinct ones, in the search for two spellings of one number


class Reading(NamedTuple):
    """How every chunk of a column is converted."""

    is_text: bool
    decimal: str | None
    drops_units: bool
    blanks_missing_words: bool
    may_be_float32: bool


@dataclass
class Cells:
    """One chunk of a column, on its way to being clean."""

    stored: pa.Array | None  # the cells that the file stores as numbers
    text: pa.Array | None  # the others, as written
    bare: pa.Array | None = None  # `text` without units, and null for words such as NA; None if not needed
    units: pa.Array | None = None
    parsed: pa.Array | None = None  # `bare` as float64, if it all is numbers


class ColumnReader:
    """Reads one column. Each chunk goes through `prepare`, `parse` and `convert`, in that order."""

    def __init__(self, use: Use, rules: Sequence[MissingRule]) -> None:
        """A column with no known use is taken as numbers where it can be."""
        self.rules, self._use = rules, use
        named_words = [level for level in use.levels if isinstance(level_key(level), str)]
        # A level such as 2E1, 1,5 or 50% says that cells like it are not to be read as numbers.
        spelled_like_numbers = any(
            re.fullmatch(r"[.,]?\d[\d.,]*([eE][+-]?\d+| ?[^\w\s+])?", level) for level in named_words
        )
        self.is_numeric = (use.number or use.flag or not use.code) and not spelled_like_numbers
        self._is_matched = not spelled_like_numbers and (use.matched or len(named_words) < len(use.levels))
        self._keeps_zeros = use.code or use == Use()
        self._names_missing_word = any(level.casefold() in MISSING_WORDS for level in use.levels)
        acting = [n for n, rule in enumerate(rules) if rule.fill is not None or rule.set_aside]
        self._has_acting_rule = bool(acting)
        # A blank is claimed by the first rule that acts, so only the codes up to that rule can become blanks.
        codes = [code for rule in rules[: acting[0] + 1 if acting else None] for code in rule.codes]
        self._codes = [code.lower() for code in codes if as_float(code) is None or "." not in code]
        self._rounded_codes = RoundedCodes(code for rule in rules for code in rule.codes)

        self.decimals_shown: set[str] = set()
        self.marks_met: set[str] = set()  # of "." and ",", in text cells
        self._not_numbers_under: set[str | None] = set()  # decimal marks
        self._stays_text = spelled_like_numbers
        self._has_words = self._has_truth_words = self._has_bare_amounts = self._has_digits = False
        self._units: set[str] = set()
        self._missing_words: set[str] = set()
        self._flag_spellings: set[str] | None = set()  # None once a cell is no flag
        self._numeral_codes = pa.array([], pa.string())
        for fill in (rule.fill for rule in rules if rule.fill is not None):
            self._stays_text |= self.fill_number(fill) is None

    def fill_number(self, fill: str) -> float | None:
        """The number that a rule's `fill` stands for in this column, if any."""
        word = fill.casefold()
        if word in MISSING_WORDS:
            return None if self._names_missing_word else np.nan
        if word in FLAG_WORDS:
            is_meant = self._use.flag or word in ("true", "false") or (self.is_numeric and len(word) > 1)
            return FLAG_WORDS[word] if is_meant else None
        return as_float(fill) if "_" not in fill and (self.is_numeric or is_plain_number(fill)) else None

    def prepare(self, raw: pa.Array) -> Cells:
        """A chunk, with all done that does not depend on the decimal mark."""
        cells = Cells(*numbers_and_text(raw))
        if cells.stored is not None:
            self._has_digits = True
            self._rounded_codes.note_numbers(cells.stored, raw.type == pa.float32())
            self._note_numbers(cells.stored, None)
            if pa.types.is_integer(cells.stored.type):
                self._stays_text |= _largest(cells.stored) >= EXACT_BELOW
        if cells.text is None:
            return cells
        self._rounded_codes.note_text(cells.text)
        if self._codes:  # first, so that a code such as `.` does not make numbers text
            cells.text = pc.if_else(is_among(cells.text, self._codes), None, cells.text)
        if self._stays_text and self._flag_spellings:
            met = pa.array([*self._flag_spellings, None], pa.string())
            if not pc.is_in(cells.text, met).false_count:  # so these cells show nothing new
                return cells
        self._has_digits = self._has_digits or has_characters(cells.text, "01")
        cells.bare = cells.text
        if self._has_words and not self.is_numeric and _is_known_to_lack_missing_words(raw):
            return cells
        cells.parsed = None if self._has_words else try_cast(cells.text, pa.float64())
        if cells.parsed is None or has_characters(cells.text, "nN"):  # Arrow takes NaN for a number
            self._take_out_words(cells)
        if self._has_words and not self.is_numeric:
            return cells
        marks = {mark for mark in ".," if has_characters(cells.bare, mark)}
        self.marks_met |= marks
        if marks and not (cells.parsed is not None and "point" in self.decimals_shown):
            self.decimals_shown = numerals.evidence(cells.bare, self.decimals_shown)
        return cells

    def _take_out_words(self, cells: Cells) -> None:
        """Note the words among the text cells, and take missing words, truth words and units out."""
        text: pa.Array = cells.text
        if self._has_words and not self.is_numeric:
            text = pc.unique(text)  # what is left to learn is in the distinct cells
        words = pc.unique(text.filter(pc.match_substring_regex(text, r"^[\pL#]")))
        missing = words.filter(is_among(words, MISSING_WORDS))
        self._missing_words.update(missing.to_pylist())
        self._stays_text |= self._names_missing_word and len(missing) > 0
        if self._has_words and not self.is_numeric:
            return
        flags = words.filter(is_among(words, FLAG_WORDS))
        bare = pc.if_else(pc.is_in(text, missing), None, text) if len(missing) else text
        if len(flags):
            if self._flag_spellings is not None:
                self._flag_spellings.update(flags.to_pylist())
            self._has_truth_words = True
            self._stays_text |= is_among(flags, ("true", "false")).false_count > 0
            is_true = is_among(bare, [word for word, number in FLAG_WORDS.items() if number])
            bare = pc.if_else(pc.is_in(bare, flags), pc.if_else(is_true, "1", "0"), bare)
        if self.is_numeric and (split := numerals.split_units(bare)):
            bare, cells.units = split
            self._units.update(pc.unique(cells.units).drop_null().to_pylist())
        cells.bare = bare
        cells.parsed = None if bare is text and cells.parsed is None else try_cast(bare, pa.float64())

    def own_decimal(self, usual: str | None) -> str | None:
        """The mark of a column of codes, in a table whose numbers do not show one."""
        expects_fractions = self._use.matched or any("." in level for level in self._use.levels)
        is_number = usual is None or (self._is_matched and expects_fractions)
        if is_number and not self._has_words and len(self.decimals_shown) == 1:
            return next(iter(self.decimals_shown))
        return usual

    def parse(self, cells: Cells, decimal: str | None) -> None:
        """Read the chunk's text as numbers if it can be, and note what it shows."""
        if cells.bare is None or (self._has_words and not self.is_numeric):
            return
        mark, bare = decimal or "point", cells.bare
        if cells.parsed is None or (mark == "comma" and has_characters(bare, ".")):
            bare = numerals.standardise(bare, mark)
            cells.parsed = try_cast(bare, pa.float64())
        if cells.parsed is None:
            self._not_numbers_under.add(decimal)
            distinct = pc.unique(cells.bare).drop_null()
            self._flag_spellings = None
            either = pc.or_(numerals.is_numeral(distinct, "point"), numerals.is_numeral(distinct, "comma"))
            self._has_words |= either.false_count > 0
            return
        self._rounded_codes.note_numbers(cells.parsed)
        self._note_numbers(cells.parsed, cells)
        self._stays_text |= self._keeps_zeros and has_leading_zeros(bare)
        if not self._stays_text and _largest(cells.parsed) >= EXACT_BELOW:
            self._stays_text |= pc.match_substring_regex(bare, r"^[+-]?\d{16,}(\.0*)?$").true_count > 0
        if not self.is_numeric and not self._are_numbers_as_codes(cells.bare, mark):
            self._not_numbers_under.add(decimal)

    def _are_numbers_as_codes(self, bare: pa.Array, mark: str) -> bool:
        if pc.all(pc.ascii_is_decimal(bare), min_count=0).as_py():
            return True
        distinct = pc.unique(bare)
        if self._is_matched:  # then 1,000 is the level 1000
            distinct, mark = numerals.standardise(distinct, mark), "point"
        return not numerals.is_plain(distinct, mark).false_count

    def _note_numbers(self, numbers: pa.Array, parsed_from: Cells | None) -> None:
        units = parsed_from.units if parsed_from else None
        if not self._has_bare_amounts:
            self._has_bare_amounts = (
                _largest(numbers if units is None else numbers.filter(units.is_null())) > 0
            )
        if self._flag_spellings is not None:
            values = numbers.to_numpy(zero_copy_only=False)
            if not ((values == 0) | (values == 1) | (values != values)).all():
                self._flag_spellings = None

    def _note_codes(self, text: pa.Array) -> None:
        """Keep the distinct codes that look like numbers, to find two spellings of one."""
        if len(self._numeral_codes) < _CODES_COMPARED and has_characters(text, "0123456789"):
            distinct = pc.unique(text)
            found = distinct.filter(pc.match_substring_regex(distinct, r"^[0-9]{1,15}(\.[0-9]{1,15})?$"))
            if len(found):
                self._numeral_codes = pc.unique(pa.concat_arrays([self._numeral_codes, found]))

    def reading(self, decimal: str | None) -> Reading:
        """How the column is converted, as far as the chunks so far show."""
        has_mixed_units = len(self._units) > 1 or ("%" in self._units and self._has_bare_amounts)
        has_stray_truth_words = self._has_truth_words and self._flag_spellings is None
        is_text = (
            self._stays_text
            or self._has_words
            or has_mixed_units
            or has_stray_truth_words
            or decimal in self._not_numbers_under
        )
        # Among words, NA may be North America. Among codes and flags it is kept too, unless a rule asks.
        blanks = not self._use.code or (self._has_acting_rule and not self._has_words)
        blanks = blanks and not self._names_missing_word
        return Reading(
            is_text, decimal, not has_mixed_units, blanks, self._rounded_codes.are_possible(is_text)
        )

    def convert(self, cells: Cells, reading: Reading) -> pa.Array:
        """The chunk as float64 or as text."""
        if not reading.is_text:
            stored = None if cells.stored is None else cells.stored.cast(pa.float64(), safe=False)
            return _either(stored, cells.parsed)
        text = cells.text
        if text is not None and reading.blanks_missing_words and self._missing_words:
            text = pc.if_else(pc.is_in(text, pa.array(list(self._missing_words))), None, text)
        if text is not None and self.is_numeric:
            if cells.units is not None and reading.drops_units:
                text = pc.if_else(cells.units.is_valid(), cells.bare, text)
            text = numerals.standardise(text, reading.decimal or "point")
        elif text is not None and self._is_matched and reading.decimal:
            text = numerals.standardise(text, reading.decimal)
        text = _either(None if cells.stored is None else number_labels(cells.stored), text)
        if self._use.code:
            self._note_codes(text)
        return text

    def flag_levels(self, reading: Reading) -> tuple[str, ...] | None:
        """Every spelling in the column and its opposite, if the whole column is a flag written in words."""
        if not (reading.is_text and self._flag_spellings) or self._has_words:
            return None
        spellings = self._flag_spellings | {rule.fill for rule in self.rules if rule.fill is not None}
        met = {spelling.casefold() for spelling in spellings}
        opposites = {
            _in_case_of(spelling, opposite)
            for spelling in spellings
            if (opposite := _OPPOSITES.get(spelling.casefold())) and opposite not in met
            # A lone N, F or T is as likely a mark for a suppressed figure.
            if self._use.flag or len(spelling) > 1 or opposite == "n"
        }
        missing = () if reading.blanks_missing_words else self._missing_words
        digits = ("0", "1") if self._has_digits else ()
        levels = (*sorted(spellings | opposites), *digits, *sorted(missing))
        named = () if self.is_numeric else self._use.levels
        return tuple(dict.fromkeys(levels)) if is_flag((*levels, *named)) else None

    def doubts(self, reading: Reading) -> list[str]:
        """What the user should be told of the way that the column was read."""
        doubts = self._rounded_codes.doubts(reading.is_text)
        if reading.is_text and self._missing_words:
            words = listing(sorted(self._missing_words))
            if not (reading.blanks_missing_words or self._names_missing_word):
                doubts.append(
                    f"holds the text {words}, which is kept as a level; if it stands for a missing value, "
                    f"add `codes: [{words}]` to a `missing` rule"
                )
        codes = self._numeral_codes.sort() if reading.is_text else self._numeral_codes[:0]
        values = codes.cast(pa.float64()).to_numpy()
        order = np.argsort(values, kind="stable")
        if (again := np.flatnonzero(np.diff(values[order]) == 0)).size:
            first, second = (codes[order[again[0] + offset]] for offset in (0, 1))
            doubts.append(
                f"spells one number in two ways, such as {first} and {second}; comparisons and models take "
                "them for one level, but `group_by` may keep them apart, so spell them alike if they are one"
            )
        return doubts


def _either(first: pa.Array | None, second: pa.Array | None) -> pa.Array:
    return second if first is None else first if second is None else pc.coalesce(first, second)


def _is_known_to_lack_missing_words(raw: pa.Array) -> bool:
    """Whether a chunk has a list of its levels, and none of them is a word such as NA."""
    if not pa.types.is_dictionary(raw.type):
        return False
    levels = numbers_and_text(raw.dictionary)[1]
    return levels is not None and not is_among(levels, MISSING_WORDS).true_count


def _largest(numbers: pa.Array) -> float:
    """The largest magnitude, or 0 if every cell is missing."""
    if len(numbers) and not numbers.null_count:  # NumPy is several times as quick
        values = numbers.to_numpy()
        return max(0, -np.fmin.reduce(values).item(), np.fmax.reduce(values).item())
    ends = pc.min_max(numbers).as_py()
    return max(0, -(ends["min"] or 0), ends["max"] or 0)


def _in_case_of(model: str, word: str) -> str:
    return word.upper() if model.isupper() else word.capitalize() if model.istitle() else word
