"""Whether a belt's loop and pulleys can be had from stock."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from ...schema.records.forms import FORMS
from ...schema.text.display import format_quantity
from ..geometry.two_pulleys import fewest_teeth, path_length
from ..layouts.stock import nearest_sizes, stock_belts
from ..machine.job import mm
from ..machine.layout import Loop
from ..working.steps import TOLERANCE, Change, Unfit, safer

if TYPE_CHECKING:
    from ...catalog.store import Catalog
    from ...schema.records.tables import StockLength
    from ..duties.parsing import Duty
    from ..machine.job import Job
    from ..machine.pulleys import Counts

CENTER_TOLERANCE = 0.1
"""The share by which the centres may move to suit a stock belt, unless the duty says."""


class StockPulleys(NamedTuple):
    """The pulleys that a source lists for a tooth form: their tooth counts, and for each count its records."""

    counts: Counts
    records: dict[int, list[Any]]


@lru_cache(maxsize=512)
def listed_pulleys(catalog: Catalog, source: str, form: str | None) -> StockPulleys:
    """Empty where the source lists none."""
    records: dict[int, list[Any]] = {}
    for row in catalog.records("pulleys", form, source) if form else ():
        if teeth := safer(row["teeth"]):
            records.setdefault(int(teeth), []).append(row)
    return StockPulleys(tuple(sorted(records)), records)


def pulley_record(listed: StockPulleys, teeth: int, width: float) -> Any:
    """The listed pulley with these teeth for a belt of this width, or None."""
    for row in listed.records.get(teeth, ()):
        if "width_mm" not in row or abs(row["width_mm"] - width) < 0.1:
            return row
    return None


@lru_cache(maxsize=512)
def _lengths(catalog: Catalog, source: str, form: str | None, section: str, series: str) -> dict[int, StockLength]:
    found: dict[int, StockLength] = {}
    for row in catalog.records("stock_lengths", form, source):
        plain = row["section"] == section and not row["double_sided"] and "variant" not in row
        if plain and ("series" not in row or row["series"] == series) and (teeth := row["teeth"]["value"]):
            known = found.setdefault(int(teeth), row)
            found[int(teeth)] = row if is_ready(row) else known
    return found


def is_ready(row: StockLength) -> bool:
    """Whether a listed length is kept in stock, as far as the list says, and bears no doubt or remark."""
    length = row["length_mm"]
    remarked = length["status"] == "suspect" or (length["status"] == "printed" and "note" in length)
    return not remarked and ("stocked" not in row or row["stocked"])


def listed_lengths(job: Job) -> dict[int, StockLength]:
    """The plain loops that the source lists for this belt, by their teeth."""
    belt = job.belt
    return _lengths(job.catalog, belt["source"], belt["tooth_form"], belt["section"], belt["series"])


def center_tolerance(duty: Duty) -> float:
    """How far the centres may move, in mm."""
    return duty.get("center_tolerance_mm", CENTER_TOLERANCE * duty["center_distance_mm"])


def nearest(counts: Sequence[int], wished: float) -> int:
    """Of some rising numbers of teeth, the nearest to a wish; of two that are as near, the smaller."""
    place = bisect_left(counts, wished)
    return min([(abs(teeth - wished), teeth) for teeth in counts[max(place - 1, 0) : place + 1]])[1]


def stock_loop(job: Job, pitch: float, one: float, other: float) -> Loop | None:
    """The listed loop nearest to the wished centres, on pulleys of these diameters. Those kept in stock come first.

    A source that lists none takes the others' lengths. None leaves the length free, as for a belt that is made to any;
    other belts are rejected if no length is near enough.
    """
    lengths, center, apart = listed_lengths(job), job.duty["center_distance_mm"], (one + other) / 2
    if center <= apart:
        return None
    reach, wished = center_tolerance(job.duty), path_length(one, other, center) / pitch
    closest = path_length(one, other, max(center - reach, apart)) / pitch
    shortest = math.ceil(max(closest - TOLERANCE, fewest_teeth(pitch, one, other)))
    longest = math.floor(path_length(one, other, center + reach) / pitch + TOLERANCE)
    if not lengths:
        others = sorted([one for one in stock_belts(job.catalog, job.belt["tooth_form"]) if shortest <= one <= longest])
        return Loop(nearest(others, wished), "the nearest length that another source lists") if others else None
    near = [
        (not is_ready(lengths[teeth]), abs(teeth - wished), teeth) for teeth in lengths if shortest <= teeth <= longest
    ]
    if near:
        return Loop(min(near)[2], "the nearest length that the vendor lists")
    any_from = safer(job.belt.get("any_length_from_mm"), max)
    if any_from and wished * pitch >= any_from:
        return None
    teeth = nearest(sorted(lengths), wished)
    needed = math.ceil(abs(teeth - wished) * pitch * 0.55)
    reason = f"no listed length puts the centres within {mm(reach)} of the wish; the nearest is {mm(teeth * pitch)}"
    raise Unfit(reason, Change("center_tolerance", needed, 1 + needed / center) if needed < center / 2 else None)


@lru_cache(maxsize=512)
def stock_note(catalog: Catalog, form: str | None, teeth: int, source: str | None = None) -> str:
    """Says whether a belt is a stock moulded size, or which are near it; empty if none is."""
    if form is None or form not in FORMS or not teeth:
        return ""
    stock = stock_belts(catalog, form, source)
    sizes = " and ".join(
        f"{count} teeth, {format_quantity(count * FORMS[form].pitch_mm, 'mm')} ({', '.join(stock[count])})"
        for count in nearest_sizes(stock, teeth)
    )
    if teeth in stock:
        return f"it is a stock moulded size: {sizes}"
    return f"the nearest stock moulded sizes: {sizes}" if sizes else ""
