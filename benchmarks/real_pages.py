"""How well tables are read from real pages: `python benchmarks/real_pages.py`. Exits with 1 if the target is missed.

Needs the vendors' PDFs, in BELTBOOK_DOCUMENTS or ../shared/catalogs. `--list` names each table that is not exact.

The 42 pages are all those of our PDFs whose tables had never been looked at while the reader was made, so none was
chosen. (Twelve, from Gates' Poly Chain manual, had been through a scripted search for doubts.) They are of one kind:
Gates' drive selection tables, dense and ruled, with turned headings, and like others on which the reader was tuned.
The score says little about other layouts.

`--tuned` measures 70 other pages, of every kind, drawn by seed from the three long manuals. The reader was scored on
each set unseen (see docs/figures.md) and then mended for what it showed, so the scores now only guard that work.

The labels in real_pages.json are model-labelled: each table was read by Beltbook, compared with a picture of its page,
and corrected where the two differed. Every figure was also compared with poppler's text, on the 42 pages by row and
column. So the labels share Beltbook's conventions: a merged cell stands in each cell that it covers, and rows packed
into one ruled cell are a row each. The file keeps a digest of each row, and none of the vendors' text.

A table is exact if all its rows are, spaces aside. pdfplumber runs with its default settings; to be fair to it, its
merged cells are filled in and its empty rows and columns dropped.
"""

import hashlib
import json
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import pdfplumber

from beltbook.ingest.readers import start_reading

TARGET = 0.95
DOCUMENTS = Path(os.environ.get("BELTBOOK_DOCUMENTS", Path(__file__).resolve().parents[2] / "shared" / "catalogs"))

Rows = list[list[str]]
Reader = Callable[[Path, list[int]], Iterator[list[Rows]]]


def digests(rows: Rows) -> str:
    texts = ("".join("|".join(row).split()) for row in rows)
    return " ".join(hashlib.sha256(text.encode()).hexdigest()[:6] for text in texts)


def by_beltbook(path: Path, pages: list[int]) -> Iterator[list[Rows]]:
    for part in start_reading(path, pages, None).parts:
        yield [grid.rows for grid in part.grids]


def by_pdfplumber(path: Path, pages: list[int]) -> Iterator[list[Rows]]:
    with pdfplumber.open(path, pages=pages) as pdf:
        for page in pdf.pages:
            yield [rows for table in page.find_tables() if (rows := filled(table))]
            page.close()


def filled(table: pdfplumber.table.Table) -> Rows:
    lines = zip(table.rows, table.extract(), strict=True)
    texts = {box: text for row, cells in lines for box, text in zip(row.cells, cells, strict=True) if box and text}
    xs, ys = (sorted({box[side] for box in table.cells}) for side in (0, 1))
    rows = []
    for y in ys:
        level = [box for box in texts if box[1] <= y < box[3]]
        rows.append([next((texts[box] for box in level if box[0] <= x < box[2]), "") for x in xs])
    columns = filter(any, zip(*filter(any, rows), strict=True))
    return [list(row) for row in zip(*columns, strict=True)]


def score(reader: Reader, labels: dict[str, dict[str, list[str]]], listing: bool) -> Counter[str]:
    counts: Counter[str] = Counter()
    for name in labels:
        pages = sorted(map(int, labels[name]))
        for page, tables in zip(pages, reader(DOCUMENTS / name, pages), strict=True):
            wanted, found = labels[name][str(page)], list(map(digests, tables))
            wanted_rows, found_rows = (Counter(" ".join(each).split()) for each in (wanted, found))
            counts["tables"] += len(wanted)
            counts["exact"] += (Counter(wanted) & Counter(found)).total()
            counts["rows"] += wanted_rows.total()
            counts["exact rows"] += (wanted_rows & found_rows).total()
            counts["other rows"] += (found_rows - wanted_rows).total()
            counts["false"] += 0 if wanted else len(found)
            for number, table in enumerate(wanted, 1):
                if listing and table not in found:
                    print(f"  not exact: {name}, page {page}, table {number}")
    return counts


def main() -> int:
    sets = json.loads(Path(__file__).with_suffix(".json").read_text("utf-8"))
    labels = sets["tuned" if "--tuned" in sys.argv else "unseen"]
    if missing := [name for name in labels if not (DOCUMENTS / name).exists()]:
        sys.exit(f"{DOCUMENTS} lacks {', '.join(missing)}; set BELTBOOK_DOCUMENTS")
    shares = []
    for title, reader in (("Beltbook", by_beltbook), ("pdfplumber", by_pdfplumber)):
        counts = score(reader, labels, "--list" in sys.argv and reader is by_beltbook)
        shares.append(counts["exact"] / counts["tables"])
        print(
            f"{title}: {counts['exact']} of {counts['tables']} tables exact ({shares[-1]:.0%}), "
            f"{counts['exact rows']} of {counts['rows']} rows, and {counts['other rows']} rows that differ; "
            f"{counts['false']} tables on pages that have none"
        )
    print(f"Target, {TARGET:.0%} of tables: {'met' if shares[0] >= TARGET else 'MISSED'}")
    return 0 if shares[0] >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
