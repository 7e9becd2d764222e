"""Numbers as people write them: decimal commas, thousands separators and typographic signs."""

import pyarrow as pa
import pyarrow.compute as pc

_SPACERS = " '\u00a0\u202f\u2009\u2019"
_MARKS = {"point": (r"\.", ","), "comma": (",", r"\.")}


def _pattern(decimal: str) -> str:
    mark, grouping = _MARKS[decimal]
    whole = (
        rf"(\d+|[1-9]\d{{0,2}}([{grouping}{_SPACERS}]\d{{3}})+|[1-9]\d?({grouping}\d\d)+{grouping}\d{{3}})"
    )
    return rf"^[+\-\x{{2212}}]?({whole}({mark}\d*)?|{mark}\d+)([eE][+-]?\d+)?$"


def is_numeral(cells: pa.Array, decimal: str) -> pa.Array:
    return pc.match_substring_regex(cells, _pattern(decimal))


def evidence(cells: pa.Array) -> set[str]:
    """The decimal marks under which alone some cell is a number."""
    point, comma = is_numeral(cells, "point"), is_numeral(cells, "comma")
    only = {"point": pc.and_not(point, comma), "comma": pc.and_not(comma, point)}
    return {decimal for decimal, cells_of in only.items() if pc.any(cells_of).as_py()}


def standardise(cells: pa.Array, decimal: str) -> pa.Array:
    """Respell each numeral as 1234.5, and leave other text alone."""
    plain = pc.replace_substring_regex(cells, f"^\\+|[{_MARKS[decimal][1]}{_SPACERS}]", "")
    plain = pc.replace_substring(pc.replace_substring(plain, ",", "."), "\N{MINUS SIGN}", "-")
    return pc.if_else(is_numeral(cells, decimal), plain, cells)
