"""A catalog value together with where it was printed and how far it can be trusted."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Any, Literal, NotRequired, TypedDict

Status = Literal["printed", "derived", "corrected", "suspect", "unreadable"]

STATUSES: tuple[Status, ...] = ("printed", "derived", "corrected", "suspect", "unreadable")
"""From most to least trustworthy."""


class Place(TypedDict):
    """A cell of an extracted table. The source is that of the record which holds it."""

    table: Annotated[str, "Id of the table, as listed in the source's coverage."]
    row: Annotated[int, "Row of the extracted table, from 1."]
    column: Annotated[int, "Column of the extracted table, from 1."]
    line: NotRequired[Annotated[int, "Line of a text document or row of a spreadsheet, from 1."]]
    page: NotRequired[Annotated[int, "Page of a PDF, or of a text that has pages, from 1."]]
    printed: Annotated[str, "The cell's whole text as it stands in the document."]


class Traced(Place):
    """What every value carries besides the value itself."""

    status: Annotated[
        Status,
        "printed: read as it stands, at most converted to the field's unit. derived: computed from printed values. "
        "corrected: mended by an erratum. suspect: printed, but contradicted. unreadable: no value.",
    ]
    printed_unit: NotRequired[Annotated[str, "The unit of the printed figure, where it is not the field's unit."]]
    note: NotRequired[Annotated[str, "How it was derived, or why it is corrected, suspect or unreadable."]]
    erratum: NotRequired[Annotated[str, "Id of the source's erratum that covers this cell."]]


class Twin(Place):
    """The same figure as printed in the other system of units. Never computed with."""

    value: Annotated[float, "The twin converted to the field's unit."]
    printed_unit: NotRequired[Annotated[str, "The unit of the printed twin, where it is not the field's unit."]]


class Value(Traced):
    """A number, in the unit that its field names."""

    value: Annotated[float | None, "The number; null when unreadable, or when a suspect cell prints none."]
    twin: NotRequired[Annotated[Twin, "The other figure, where both inch and metric are printed."]]


class Text(Traced):
    """A short label."""

    value: Annotated[str | None, "The label; null when unreadable."]


class Flag(Traced):
    """A yes or a no."""

    value: Annotated[bool | None, "The answer; null when unreadable."]


def number(value: Value | None) -> float | None:
    """The number in an optional value; None when it is not stated or unreadable."""
    return None if value is None else value["value"]


def tidy(figure: float) -> float:
    """A number without the noise of conversion, and without a fraction if it has none."""
    rounded = float(f"{figure:.10g}")
    return int(rounded) if rounded.is_integer() else rounded


def worst(statuses: Iterable[Status]) -> Status:
    """The least trustworthy of some statuses; `printed` when there are none."""
    least: Status = "printed"
    for status in statuses:
        if STATUSES.index(status) > STATUSES.index(least):
            least = status
    return least


def walk(node: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Every Value, Text and Flag beneath a record or list, each with its path, such as `/widths/0/width_mm`."""
    if isinstance(node, dict) and "printed" in node and "value" in node:
        yield path, node
        return
    for step, item in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        if isinstance(item, (dict, list)):
            yield from walk(item, f"{path}/{step}")
