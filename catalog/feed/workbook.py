"""The views as an xlsx workbook."""

import io
from collections.abc import Sequence
from datetime import datetime

from xlsxwriter import Workbook

from ...schema.records.source import SCHEMA_VERSION
from .columns import VIEWS
from .package import NOTICE
from .rows import Cell, Tables

# The earliest date that a zip file can hold stands in for the clock, so that two builds give the same bytes.
_NO_DATE = datetime(1980, 1, 1)
_WIDEST = 48


def workbook(tables: Tables, data_version: str) -> bytes:
    """The file's content: a sheet for each view, then one that describes the columns and one with the versions."""
    views = [view for view in tables if VIEWS[view].in_workbook]
    described = [
        (view, column.name, column.unit, column.description) for view in views for column in VIEWS[view].columns
    ]
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"author": "Beltbook", "created": _NO_DATE})
        for view in sorted(views, key=lambda view: view == "sources"):
            headings = [column.name for column in VIEWS[view].columns]
            _add_sheet(book, view, headings, [list(row.values()) for row in tables[view]])
        _add_sheet(book, "columns", ["sheet", "column", "unit", "description"], described)
        _add_sheet(book, "feed", ["schema_version", "data_version", "notice"], [(SCHEMA_VERSION, data_version, NOTICE)])
    return content.getvalue()


def _add_sheet(book: Workbook, name: str, headings: list[str], rows: Sequence[Sequence[Cell]]) -> None:
    sheet = book.add_worksheet(name)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows), len(headings) - 1)
    sheet.write_row(0, 0, headings, book.add_format({"bold": True}))
    doubtful, quoted = book.add_format({"bg_color": "#FFE699"}), book.add_format({"quote_prefix": True})
    for column, (heading, *cells) in enumerate(zip(headings, *rows, strict=True)):
        longest = max((len(str(cell)) for cell in cells), default=0)
        sheet.set_column(column, column, min(max(len(heading) + 4, longest + 1), _WIDEST))
        for row, cell in enumerate(cells, 1):
            if heading == "status" and cell in ("suspect", "unreadable"):
                sheet.write_string(row, column, cell, doubtful)
            elif isinstance(cell, str):
                # Without the quote, editing the cell would turn it into a formula or an error code.
                sheet.write_string(row, column, cell, quoted if cell.startswith(("=", "#")) else None)
            elif cell is not None:
                sheet.write(row, column, cell)
