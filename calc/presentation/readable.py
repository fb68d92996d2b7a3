"""Results as text in either system of units. The terminal, the calculation sheet and the site all show these."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

from ...catalog.lookup.names import belt_name
from ...catalog.provenance import origin
from ...schema.text.display import display_unit, format_figure, format_fixed, format_number, format_quantity, unit_label
from ...schema.units import convert
from ..duties.keys import DUTY_KEYS
from ..working.formulas import substitute

if TYPE_CHECKING:
    from ...catalog.store import Catalog
    from ..working.results import Candidate, Cell, Rejection, Step

Rows = list[tuple[str, str]]
"""Labels with their texts."""

Ranked = Sequence[tuple[int, "Candidate"]]
"""Candidates with their ranks, from 1."""

SHORT_LIST = 5

UNITS_NOTES = {
    "metric": "Each number stands with its unit, so convert as you check: 1 N = 1 kg·m/s², 1 kW = 1000 N·m/s.",
    "inch": "Each number stands with its unit, so convert as you check: 1 lbf = 32.174 lb·ft/s², "
    "1 hp = 33,000 lbf·ft/min.",
}
"""What to say above a working."""

_QUANTITY = re.compile(r"(?<![\w.])(-?[0-9]+(?:\.[0-9]+)?) (mm|m/s|m/min|°C|m|Nm|N|kW)(?![\w/])")
_KEY = re.compile(r"[a-z]+(?:_[a-z]+)+")
_LABELS = {key["name"]: key["label"].lower() for key in DUTY_KEYS}
_NOT_COMPUTED = ("table", "chosen")


class StepText(TypedDict):
    """A step ready to print. `numbers` is the right-hand side with the numbers put in; empty if that adds nothing."""

    stage: str
    title: str
    formula: str
    numbers: str
    result: str
    remark: str
    cells: list[str]


class Table(NamedTuple):
    """Texts in rows. `right` numbers the columns that hold figures."""

    headings: list[str]
    rows: list[list[str]]
    right: tuple[int, ...]


@lru_cache(maxsize=1024)
def message_text(text: str, units: str = "metric") -> str:
    """A warning or a reason, with labels for keys and its sizes in these units. What quotes a document stays so."""
    if text.startswith("Suspect"):
        return text
    if "_" in text:
        text = _KEY.sub(lambda found: _LABELS.get(found.group(0), found.group(0)), text)
    if units != "inch" and " mm" not in text:
        return text

    def converted(found: re.Match[str]) -> str:
        if found.group(2) == "mm":
            return rounded(float(found.group(1)), "mm", units)
        if units != "inch":
            return found.group(0)
        return format_quantity(float(found.group(1)), found.group(2).replace("°C", "degC"), units, 4)

    return _QUANTITY.sub(converted, text)


def percent(share: float) -> str:
    """A utilisation for reading."""
    return f"{format_fixed(share * 100, 0)} %"


def rounded(value: float, unit: str, units: str = "metric") -> str:
    """A figure as a workshop can use it: a length to a tenth of a millimetre, all else to three digits."""
    if unit == "mm" and abs(value) >= 1:
        decimals = 1 if units != "inch" else 3 if value < 50 else 2
        return (
            f"{format_number(convert(value, unit, display_unit(unit, units)), 9, decimals)} {unit_label(unit, units)}"
        )
    return format_quantity(value, unit, units, 3)


def duty_rows(duty: Mapping[str, Any], units: str = "metric") -> Rows:
    """A parsed duty as it was understood."""
    rows: Rows = []
    for key in DUTY_KEYS:
        value = duty.get(key["field"])
        if value is None or key["name"] in ("name", "format"):
            continue
        if key["kind"] in ("quantity", "number", "count"):
            value = format_quantity(value, key["unit"] or "1", units, 5)
        elif key["kind"] == "flag":
            value = "yes" if value else "no"
        elif key["kind"] == "list":
            value = "; ".join(value)
        rows.append((key["label"], value))
    return rows


def ranking(candidates: Sequence[Candidate], everything: bool = False) -> tuple[str, Ranked]:
    """A title, and the first few candidates with the best of each source that is not among them."""
    ranked = list(enumerate(candidates, 1))
    if not everything:
        ranked = [entry for entry in ranked if "superseded" not in entry[1]["caveats"]] or ranked
    best_of: dict[str, int] = {}
    for rank, candidate in ranked:
        best_of.setdefault(candidate["source"], rank)
    shown = [
        entry for place, entry in enumerate(ranked) if everything or place < SHORT_LIST or entry[0] in best_of.values()
    ]
    title = "1 belt fits" if len(candidates) == 1 else f"{len(candidates)} belts fit"
    return title + (
        f": the first {SHORT_LIST}, and the best of each source" if len(shown) < len(candidates) else ""
    ), shown


def _heading(label: str, unit: str, units: str) -> str:
    return f"{label}, {unit_label(unit, units)}"


def belt_table(ranked: Ranked, units: str = "metric") -> Table:
    """What to order, a candidate a row."""
    headings = ["#", "Source", "Belt", _heading("Width", "mm", units), "Pulley teeth", "Belt teeth"]
    headings += [_heading("Length", "mm", units), "Order code", "Use", "Governed by"]
    rows = [
        [
            str(rank),
            one["source_name"],
            belt_name(one),
            format_figure(one["width_mm"], "mm", units),
            "/".join(str(teeth or "-") for teeth in dict.fromkeys((one["pulley_teeth"], one["driven_teeth"]))),
            str(one["belt_teeth"] or "-"),
            format_figure(one["length_mm"], "mm", units),
            one["order_code"] or "-",
            percent(one["utilisation"]).replace(" ", ""),
            one["governing_check"],
        ]
        for rank, one in ranked
    ]
    return Table(headings, rows, (0, 3, 4, 5, 6, 8))


_FORCES = (
    ("Effective tension", "effective_tension_n", "N"),
    ("Pre-tension", "pretension_n", "N"),
    ("One span", "span_tension_n", "N"),
    ("Frequency", "span_frequency_hz", "Hz"),
    ("Shaft load", "shaft_load_n", "N"),
    ("Torque", "motor_torque_nm", "Nm"),
    ("Power", "motor_power_kw", "kW"),
)


def force_table(ranked: Ranked, units: str = "metric") -> Table:
    """What to set up and drive each candidate with, and the kinds of its warnings."""
    headings = ["#", "Belt", *(_heading(label, unit, units) for label, _, unit in _FORCES), "Warnings"]
    rows: list[list[str]] = []
    for rank, one in ranked:
        fields: Mapping[str, Any] = one
        figures = [format_figure(fields[name], unit, units, 3) if fields[name] else "-" for _, name, unit in _FORCES]
        rows.append([str(rank), belt_name(one), *figures, ", ".join(one["caveats"])])
    return Table(headings, rows, (0, *range(2, 2 + len(_FORCES))))


def rejection_groups(rejected: Sequence[Rejection], units: str = "metric") -> dict[str, Rows]:
    """For each source, its reasons, each after the belts that share it."""
    groups: dict[str, dict[str, list[str]]] = {}
    for row in rejected:
        groups.setdefault(row["source"], {}).setdefault(row["reason"], []).append(belt_name(row))
    return {
        source: [(", ".join(dict.fromkeys(names)), message_text(reason, units)) for reason, names in reasons.items()]
        for source, reasons in groups.items()
    }


def _cell_text(catalog: Catalog, cell: Cell) -> str:
    found = origin(catalog, cell["source"], cell)
    place = ", ".join(f"{word} {found[word]}" for word in ("page", "line", "column") if found[word] is not None)
    unit = f" (unit: {found['printed_unit']})" if found["printed_unit"] else ""
    status = "" if found["status"] == "printed" else f"; {found['status']}: {found['note'] or 'see the errata'}"
    return f"{catalog.source(cell['source'])['name']}, {found['table']}, {place}: “{found['printed']}”{unit}{status}"


def step_text(catalog: Catalog, step: Step, units: str = "metric") -> StepText:
    """A step rounded for reading, with the document, table and cell of each value that it took."""
    numbers = {one["symbol"]: format_quantity(one["value"], one["unit"], units, 5) for one in step["inputs"]}
    result = percent(step["result"]) if step["check"] else format_quantity(step["result"], step["unit"], units, 5)
    filled = substitute(step["formula"], numbers)
    remarks = [message_text(step["branch"], units), "our extension, not the vendor's" * step["extension"]]
    return {
        "stage": step["stage"],
        "title": step["title"],
        "formula": step["formula"],
        "numbers": "" if filled in (result, *_NOT_COMPUTED) or not numbers else filled,
        "result": result,
        "remark": "; ".join(remark for remark in remarks if remark),
        "cells": [_cell_text(catalog, cell) for cell in step["cells"]],
    }
