"""The validated JSON, loaded whole or as it is asked for."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

from ..schema.errors import BadInput
from ..schema.parts import BY_FORM, PartedSource, by_form, sections_of
from ..schema.records.belts import Belt
from ..schema.records.source import Source, SourceData, maker_of

# The browser builds a Catalog from fetched JSON, so what reads files is imported only where files are read.
if TYPE_CHECKING:
    from os import PathLike
    from pathlib import Path

CATALOGS_VARIABLE = "BELTBOOK_CATALOGS"

_EVERY_FORM = "*"


class Catalog:
    """Every source's records, as the plain dictionaries that the feed holds."""

    def __init__(self, sources: "Iterable[SourceData | PartedSource]") -> None:
        self.sources: dict[str, SourceData] = {}
        for entry in sources:
            source_id = entry["source"]["id"]
            if source_id in self.sources:
                raise BadInput(f"two sources have the id {source_id!r}; give yours another id")
            self.sources[source_id] = cast("SourceData", entry)
        self._sections: dict[str, dict[str, str | None]] = {}
        self._groups: dict[tuple[str, str], dict[str | None, list[Any]]] = {}

    @cached_property
    def belts(self) -> list[Belt]:
        """The belts of every source."""
        return self.records("belts")

    def source(self, source_id: str) -> Source:
        """Who a source is; an unknown id is bad input."""
        if source_id not in self.sources:
            raise BadInput(f"unknown source {source_id!r}; the sources are {', '.join(self.sources)}")
        return self.sources[source_id]["source"]

    def maker(self, source_id: str) -> str:
        """Who makes a source's belts. A maker may have several sources."""
        return maker_of(self.source(source_id))

    def sections(self, source: str | None = None) -> dict[str, str | None]:
        """Every section that any source, or one, names, with its tooth form; None for flat belts and bare names."""
        return dict(self._all_sections if source is None else self._sections_of(self.source(source)["id"]))

    @cached_property
    def _all_sections(self) -> dict[str, str | None]:
        found: dict[str, str | None] = {}
        for source_id in self.sources:
            found.update({name: form or found.get(name) for name, form in self._sections_of(source_id).items()})
        return found

    def records(self, kind: str, form: str | None = _EVERY_FORM, source: str | None = None) -> list[Any]:
        """One list of every source, or of one. `form` keeps the records of a tooth form, or with None of none."""
        found: list[Any] = []
        for source_id in self._ids(source):
            entry: Any = self.sources[source_id]
            if form == _EVERY_FORM:
                found += entry.get(kind, [])
            elif isinstance(entry, PartedSource) and kind in BY_FORM:
                found += entry.of_form(kind, form)
            else:
                found += self._by_form(source_id, kind).get(form, [])
        return found

    def forms(self, kind: str, source: str | None = None) -> list[str | None]:
        """The tooth forms that a list has records of, with None for records that have no form."""
        found: list[str | None] = []
        for source_id in self._ids(source):
            entry: Any = self.sources[source_id]
            parted = isinstance(entry, PartedSource) and kind in BY_FORM
            found += entry.forms(kind) if parted else list(self._by_form(source_id, kind))
        return list(dict.fromkeys(found))

    def _ids(self, source: str | None) -> list[str]:
        return list(self.sources) if source is None else [self.source(source)["id"]]

    def _sections_of(self, source_id: str) -> dict[str, str | None]:
        if source_id not in self._sections:
            entry: Any = self.sources[source_id]
            parted = isinstance(entry, PartedSource)
            self._sections[source_id] = entry.head["sections"] if parted else sections_of(entry)
        return self._sections[source_id]

    def _by_form(self, source_id: str, kind: str) -> dict[str | None, list[Any]]:
        if (source_id, kind) not in self._groups:
            rows = self.sources[source_id].get(kind, [])
            self._groups[source_id, kind] = by_form(rows, self._sections_of(source_id))
        return self._groups[source_id, kind]


def source_paths(catalogs: "str | PathLike[str] | None") -> "list[Path]":
    """The folder of each built-in source, and the file of each source of your own."""
    import os
    from pathlib import Path

    from .. import data
    from ..schema.stored import parted_sources

    paths = parted_sources(Path(data.__file__).parent / "sources")
    folder = catalogs or os.environ.get(CATALOGS_VARIABLE)
    if folder:
        own = sorted((Path(folder) / "sources").glob("*.json"))
        if not own:
            raise BadInput(f"{folder}: no ingested catalog in this folder; run `beltbook ingest` on it first")
        paths += own
    return paths


def load(catalogs: "str | PathLike[str] | None" = None) -> Catalog:
    """The built-in sources, and those in a folder of your own (by default the one in BELTBOOK_CATALOGS)."""
    from ..schema.stored import read_source

    return Catalog(read_source(path) for path in source_paths(catalogs))


def open_catalog(catalogs: "str | PathLike[str] | None" = None) -> Catalog:
    """As `load`, for a program that asks few questions: a table is read when it is first used, and is read-only."""
    from ..schema.stored import open_source

    return Catalog(open_source(path) for path in source_paths(catalogs))
