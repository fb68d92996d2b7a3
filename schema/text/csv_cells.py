"""Cell text that a spreadsheet will show rather than run."""

import csv
import io
import re
from collections.abc import Iterable

_SIGNED_NUMBER = re.compile(r"[+-](?:[0-9]+(?:[.,][0-9]+)*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
_FORMULA_MARKS = tuple("=+-@＝＋－＠")


def as_text(cell: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula. Signed numbers and `-` stay."""
    starts_as_formula = cell.lstrip().startswith(_FORMULA_MARKS) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if starts_as_formula and cell not in ("-", "+") and not _SIGNED_NUMBER.fullmatch(cell) else cell


def csv_text(rows: Iterable[Iterable[str]]) -> str:
    """Rows as comma-separated text, each cell passed through `as_text`."""
    text = io.StringIO()
    csv.writer(text).writerows(map(as_text, row) for row in rows)
    return text.getvalue()
