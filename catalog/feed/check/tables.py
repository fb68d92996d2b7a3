"""Reading the views back from a feed's CSV files, database and workbook, and comparing them with its JSON."""

import csv
import io
import sqlite3
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any

from ....schema.errors import BadInput
from ..columns import VIEWS
from ..package import csv_cell
from ..rows import Cell, Row, Tables
from ..strictjson import MAX_FILE_BYTES, decode

MAX_ROWS = 1_000_000
MAX_COLUMNS = 200

Grid = list[Sequence[Any]]
"""A table as read: its headings, then its rows."""


def read_csv(path: Path) -> dict[str, Grid]:
    try:
        return {path.stem: _limited(csv.reader(io.StringIO(decode(path), newline="")), path)}
    except csv.Error as error:
        raise BadInput(f"{path}: not CSV: {error}") from None


def read_database(path: Path) -> dict[str, Grid]:
    grids = {}
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro&immutable=1", uri=True)) as connection:
            # Only stored tables are read: a view could compute without end.
            stored = {name for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
            for view in (view for view in VIEWS if view in stored):
                cursor = connection.execute(f"SELECT * FROM {view}")
                grids[view] = [[column[0] for column in cursor.description], *_limited(cursor, path)]
    except (sqlite3.Error, UnicodeDecodeError) as error:
        raise BadInput(f"{path}: not a sound SQLite database: {error}") from None
    return grids


def read_workbook(path: Path) -> dict[str, Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
                raise BadInput(f"{path}: unpacks to more than the limit of {MAX_FILE_BYTES / 1e6:g} MB")
        with warnings.catch_warnings(action="ignore"), closing(openpyxl.load_workbook(path, read_only=True)) as book:
            sheets = (book[view] for view in VIEWS if view in book)
            return {sheet.title: _limited(sheet.iter_rows(values_only=True), path) for sheet in sheets}
    except BadInput:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise.
        raise BadInput(f"{path}: not a sound workbook: {error}") from None


READERS: dict[str, Callable[[Path], dict[str, Grid]]] = {
    "beltbook.sqlite": read_database,
    "beltbook.xlsx": read_workbook,
    **{f"{view}.csv": read_csv for view in VIEWS},
}


def _limited(rows: Any, path: Path) -> Grid:
    grid = []
    for count, row in enumerate(islice(rows, MAX_ROWS + 1), 1):
        if count > MAX_ROWS or len(row) > MAX_COLUMNS:
            raise BadInput(f"{path}: larger than the limit of {MAX_ROWS:,} rows and {MAX_COLUMNS} columns")
        if any(cell not in (None, "") for cell in row):
            grid.append(row)
    return grid


def table_differences(path: Path, expected: Tables, current: bool) -> Iterator[tuple[str, str]]:
    """Place and cause of each cell that is not as the sources give it.

    Only a feed of the `current` schema version must have every view and column, since v1 may gain more.
    """
    is_csv = path.suffix == ".csv"
    grids = READERS[path.name](path)
    if current and not is_csv:
        held = [name for name, view in VIEWS.items() if view.in_workbook or path.suffix != ".xlsx"]
        yield from ((f"/{view}", "this table is missing") for view in held if view not in grids)
    for view, grid in grids.items():
        needed = [column.name for column in VIEWS[view].columns] if current else ["id"]
        for place, cause in _differences(grid, expected[view], needed, is_csv):
            yield (place if is_csv else f"/{view}{place}"), cause


def _differences(grid: Grid, expected: list[Row], needed: list[str], is_csv: bool) -> Iterator[tuple[str, str]]:
    headings, *rows = grid or [[]]
    if is_csv and len(headings) == 1:
        yield "", "its columns are not separated by commas"
        return
    if missing := [name for name in needed if name not in headings]:
        yield "", f"these columns are missing: {', '.join(missing)}"
    if "id" in missing:
        return
    unseen = {row["id"]: row for row in expected}
    shared = [name for name in expected[0] if name in headings] if expected else []
    for cells in rows:
        found = dict(zip(headings, cells, strict=False))
        row = unseen.pop(found.get("id"), None)
        if row is None:
            yield f"/{found.get('id')}", "the sources give no such row, or it stands twice"
            continue
        for name in shared:
            if not _same(found.get(name), row[name], is_csv):
                yield f"/{row['id']}/{name}", f"{found.get(name)!r:.80}, but the sources give {row[name]!r:.80}"
    yield from ((f"/{row_id}", "this row is missing") for row_id in unseen)


def _same(found: Any, cell: Cell, is_csv: bool) -> bool:
    if not is_csv:
        return found == cell
    if found == csv_cell(cell):
        return True
    try:
        return not isinstance(cell, bool | str) and float(found) == cell
    except (TypeError, ValueError):
        return False
