"""Writing the feed. Its bytes follow from the catalog alone."""

import hashlib
import json
import re
from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from ...schema.errors import BadInput
from ...schema.records.feed import AllData, FeedFile, Index
from ...schema.records.source import ID, SCHEMA_VERSION, SourceData
from ...schema.schemas import RECORDS, schema, schema_id
from ...schema.text.writing import json_text, write_all
from ..store import Catalog
from .database import database
from .forms import by_form
from .package import NOTICE, package_files
from .rows import tables

_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)[0-9]")


def write_feed(catalog: Catalog, folder: str | PathLike[str]) -> Index:
    """Write every file of the feed into a folder, and return its index.

    An earlier feed there is replaced only once every new file is written, and loses the files of sources and forms
    that are gone.
    """
    folder = Path(folder)
    files, index = _feed_files(catalog)
    contents = {folder / name: content for name, content in files.items()}
    contents[folder / "index.json"] = json_text(index).encode()
    stale = _earlier_files(folder) - contents.keys()
    for parent in {path.parent for path in contents}:
        parent.mkdir(parents=True, exist_ok=True)
    write_all(contents)
    for path in stale:
        path.unlink()
    return index


def data_version(checksums: Mapping[str, str]) -> str:
    """The start of the SHA-256 of what `sha256sum sources/*.json` prints, given each file's checksum by its path."""
    lines = [f"{checksums[name]}  {name}\n" for name in sorted(checksums) if name.startswith("sources/")]
    return sha256("".join(lines).encode())[:12]


def sha256(content: bytes) -> str:
    """A checksum as the index gives it."""
    return hashlib.sha256(content).hexdigest()


def schema_of(name: str) -> str | None:
    """The name of the schema that a file of the feed meets, by its path."""
    return {"sources": "source", "forms": "form", "all.json": "all", "index.json": "index"}.get(name.partition("/")[0])


def _feed_files(catalog: Catalog) -> tuple[dict[str, bytes], Index]:
    # XlsxWriter takes long to import, and reading a feed does not need it.
    from .workbook import workbook

    sources = [SourceData(**entry) for entry in catalog.sources.values()]
    files = {_source_file(entry["source"]["id"]): json_text(entry).encode() for entry in sources}
    version = data_version({name: sha256(content) for name, content in files.items()})
    forms, views = by_form(catalog), tables(catalog)
    everything = AllData(schema_version=SCHEMA_VERSION, data_version=version, notice=NOTICE, sources=sources)
    files |= {f"forms/{form}.json": _compact(data) for form, data in forms.items()}
    files["all.json"] = _compact(everything)
    files |= {f"schemas/{name}.schema.json": json_text(schema(name)).encode() for name in RECORDS}
    files |= package_files(views, version)
    files["beltbook.sqlite"] = database(views, version)
    files["beltbook.xlsx"] = workbook(views, version)
    return files, {
        "schema_version": SCHEMA_VERSION,
        "data_version": version,
        "notice": NOTICE,
        "sources": [entry["source"] for entry in catalog.sources.values()],
        "forms": list(forms),
        "files": {name: _listing(name, content) for name, content in files.items()},
    }


def _source_file(source_id: str) -> str:
    if not re.match(ID["pattern"], source_id) or len(source_id) > ID["maxLength"]:
        raise BadInput(f"source id {source_id[:80]!r} cannot name a file: use lower-case letters, digits and hyphens")
    if _WINDOWS_DEVICE.fullmatch(source_id):
        raise BadInput(f"source id {source_id!r} cannot name a file on Windows: choose another")
    return f"sources/{source_id}.json"


def _compact(data: object) -> bytes:
    return json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode() + b"\n"


def _listing(name: str, content: bytes) -> FeedFile:
    listing: FeedFile = {"bytes": len(content), "sha256": sha256(content)}
    if kind := schema_of(name):
        listing["schema"] = schema_id(kind)
    return listing


def _earlier_files(folder: Path) -> set[Path]:
    """The source and form files that an index in the folder lists. Nothing else is ours to delete."""
    present = [*folder.glob("sources/*.json"), *folder.glob("forms/*.json")]
    try:
        listed = json.loads((folder / "index.json").read_bytes())["files"]
        return {path for path in present if path.relative_to(folder).as_posix() in listed}
    except (OSError, ValueError, LookupError, TypeError):
        return set()
