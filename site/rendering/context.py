"""What every page builder is given: the catalog, traced figures, sources' standing and the templates."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from ...catalog.store import Catalog
from ...schema.parts import Head, split
from ...schema.records.source import Source
from ...schema.records.values import Status, Traced
from ...schema.text.display import STATUS_MARKS, STATUS_MEANINGS
from . import markup, units
from .markup import Content, join, script_json, slug, tag

FOLDER = Path(__file__).parents[1]

AUTHORITIES = {
    "vendor": "the vendor’s own document",
    "reseller": "a reseller’s re-edit, weak as an authority",
    "second-hand": "second-hand, not checked against the vendor’s document",
}
NOT_STATED = Markup('<span class="none" title="not stated">–</span>')

NO_VALUE = "no value"
MARKS: dict[Status, str] = {**STATUS_MARKS, "derived": ""}
"""Most ratings are derived, and their mark would drown the others. They are set in italics instead."""

TRACE = re.compile(r' data-trace="(\d+)"')


def form_path(form: str | None) -> str:
    """The page of a tooth form, or that of the belts which have none."""
    return f"forms/{slug(form)}.html" if form else "flat.html"


def source_path(source_id: str) -> str:
    """The page of a source."""
    return f"sources/{source_id}.html"


def warnings(source: Source) -> list[str]:
    """What sets a source below a vendor's own latest document."""
    authority = [source["authority"]] if source["authority"] != "vendor" else []
    return authority + (["superseded"] if "superseded_by" in source else [])


class Part(NamedTuple):
    """A part of a source. A page gets each as JSON of its own, so that one is parsed only if it is read."""

    records: Any
    text: str


class Site:
    """One build's view of the catalog. It remembers each figure shown, so that a page can carry their origins."""

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self.makers = list(dict.fromkeys(map(catalog.maker, self.in_order(catalog.sources))))
        self._traces: list[tuple[str, Traced]] = []
        self._templates = Environment(
            loader=FileSystemLoader([FOLDER / "templates", FOLDER / "pages", FOLDER]),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        shared: dict[str, Any] = {"site": self, "units": units, "markup": markup, "form_path": form_path}
        self._templates.globals.update(shared, MARKS=MARKS, STATUS_MEANINGS=STATUS_MEANINGS)

    def render(self, template: str, /, **values: object) -> Markup:
        """A template of site/templates, or one by its path from site/. It sees `site`, `units` and `markup`."""
        return Markup(self._templates.get_template(template).render(**values))

    def records(self, kind: str) -> list[Any]:
        """One kind of record, such as `backings`, from every source."""
        return self.catalog.records(kind)

    @cached_property
    def in_parts(self) -> tuple[list[Head], dict[str, dict[str, Part]]]:
        """The sources' heads, and each part by its name and then by its source."""
        heads: list[Head] = []
        parts: dict[str, dict[str, Part]] = {}
        for source_id, entry in self.catalog.sources.items():
            head, own = split(entry)
            heads.append(head)
            for name, records in own.items():
                parts.setdefault(name, {})[source_id] = Part(records, script_json(records))
        return heads, parts

    def form_name(self, form: str | None) -> str:
        """A tooth form, or what to call the belts without one: a user's catalog may add toothed ones to the flat."""
        if form:
            return form
        toothed = any(belt["tooth_form"] is None and belt["series"] != "flat" for belt in self.catalog.belts)
        return "Flat and other" if toothed else "Flat"

    def figure(self, source_id: str, value: Any, unit: str | None = None, *, with_unit: bool = False) -> Markup:
        """A catalog Value, Text or Flag, or a list of them, in the reader's units. Pressing it shows its origin."""
        if isinstance(value, list):
            return join((self.figure(source_id, each, unit, with_unit=with_unit) for each in value), ", ") or NOT_STATED
        if value is None:
            return NOT_STATED
        content = value["value"]
        if isinstance(content, bool):
            content = "yes" if content else "no"
        elif isinstance(content, int | float):
            content = (units.quantity if with_unit else units.figure)(content, unit or "1")
        return self.traced(source_id, value, content)

    def traced(self, source_id: str, value: Traced, content: Content) -> Markup:
        """Any content, with a value's status mark and origin."""
        key = len(self._traces)
        self._traces.append((source_id, value))
        status = value["status"]
        kind = "f" if status == "printed" else f"f {status}"
        mark = MARKS[status] and f"<sup>{MARKS[status]}</sup>"
        return Markup(
            f'<span class="{kind}" data-trace="{key}">{escape(NO_VALUE if content is None else content)}{mark}</span>'
        )

    def traces_in(self, body: str) -> dict[str, tuple[str, Traced]]:
        """The source and origin of each figure in some HTML, by its key."""
        return {key: self._traces[int(key)] for key in TRACE.findall(body)}

    def source(self, source_id: str) -> Markup:
        """A link to a source, flagged if it is superseded or is not the vendor's own."""
        source = self.catalog.source(source_id)
        link = tag("a", source["name"], href=f"/{source_path(source_id)}", class_="source")
        return join([link, *(tag("span", word, class_="flag") for word in warnings(source))], " ")

    def table_titles(self, source_id: str) -> dict[str, str]:
        """The title of each of a source's tables, by its id."""
        return {table["id"]: table["title"] for table in self.catalog.sources[source_id]["coverage"]}

    def standing(self, source_id: str) -> str:
        """A source's edition and authority in words."""
        source = self.catalog.source(source_id)
        parts = [source["edition"], AUTHORITIES[source["authority"]]]
        if later := source.get("superseded_by"):
            name = self.catalog.source(later)["name"] if later in self.catalog.sources else later
            parts.append(f"superseded by {name}")
        return "; ".join(parts)

    def bases(self, source_ids: Iterable[str]) -> Markup:
        """What allowable tension means in each of some sources. It belongs with every comparison of ratings."""
        rows = [
            [self.source(source_id), markup.text(self.catalog.source(source_id)["rating_basis"])]
            for source_id in self.in_order(source_ids)
        ]
        return markup.table("Rating bases", [["Source", markup.text("Its rating is")]], rows, "prose")

    def in_order(self, source_ids: Iterable[str]) -> Sequence[str]:
        """Some sources, once each: vendors' own latest documents first."""
        wanted = set(source_ids)
        ids = [source_id for source_id in self.catalog.sources if source_id in wanted]
        return sorted(ids, key=lambda source_id: bool(warnings(self.catalog.source(source_id))))
