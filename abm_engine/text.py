"""Text at the edges: bytes decoded on the way in, and users' words kept inert on the way out."""

import codecs
import re
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

from .problems import InputError

if TYPE_CHECKING:
    import pandas as pd

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)[0-9]", re.IGNORECASE)


def unicode_encoding(head: bytes) -> str:
    """The Unicode encoding that a file's first bytes point to."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if len(head) >= 4 and b"\0" in head[:4]:
        if head[0] and head[2] and not head[1] and not head[3]:
            return "utf-16-le"
        if head[1] and head[3] and not head[0] and not head[2]:
            return "utf-16-be"
    return "utf-8"


def decode(content: bytes, label: str) -> str:
    try:
        return content.decode(unicode_encoding(content)).lstrip("\N{BYTE ORDER MARK}")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{label}, line {line}: not UTF-8 text; save the file as UTF-8") from None


def folder_name(name: str) -> str:
    """Percent-encode a name into one path part that every system accepts and Parquet readers decode."""
    encoded = quote(name, safe="").replace(".", "%2E")
    return f"%{ord(encoded[0]):02X}{encoded[1:]}" if _WINDOWS_DEVICE.fullmatch(encoded) else encoded


def write_csv(frame: "pd.DataFrame", path: Path) -> None:
    """Write a table in which no text can be taken for a spreadsheet formula."""

    def inert(cell: object) -> object:
        return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else cell

    text = {name: frame[name].astype(object).map(inert) for name in frame if frame[name].dtype.kind == "O"}
    frame.assign(**text).rename(columns=inert).to_csv(path, index=False, lineterminator="\n")


def read_csv(path: Path, text_columns: list[str]) -> "pd.DataFrame":
    """Read back what `write_csv` wrote."""
    import pandas as pd

    text = dict.fromkeys(text_columns, str)
    frame = pd.read_csv(path, dtype=text, keep_default_na=False, na_values=[""])
    return frame.assign(
        **{name: frame[name].str.replace(r"^'(?=[=+\-@\t\r])", "", regex=True) for name in text}
    )


def number(value: float, signed: bool = False, digits: int = 4) -> str:
    """A few significant digits, or a whole number; nothing for NaN."""
    if value != value:
        return ""
    sign = "+" if signed and value else ""
    return f"{value:{sign},.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value + 0.0:{sign}.{digits}g}"
