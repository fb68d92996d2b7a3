"""The pulleys of a drive that names none, found as a catalog's selection table finds them."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache
from operator import itemgetter
from typing import TYPE_CHECKING

from ...schema.text.display import format_number
from ..checks.motor import least_driver, roomy_pulley
from ..checks.stock import listed_lengths, listed_pulleys, nearest
from ..geometry.two_pulleys import path_length
from ..machine.job import mm
from ..machine.pulleys import RATIO_TOLERANCE, USUAL_TEETH, Counts, wished_ratio
from ..working.steps import TOLERANCE, Change, Unfit, Unrated, safer
from .advice import MOST_USED_BY_DRIVE, PER_PERCENT_OF_CENTRES, PER_PERCENT_OF_RATIO
from .widths import Overloaded

if TYPE_CHECKING:
    from ..machine.job import Job
    from .widths import Fit

Pair = tuple[int, int]
"""Teeth of the smaller pulley and of the larger."""

ABOVE_LEAST_TEETH = 1.15
WIDTH_OVER_DIAMETER = 0.75

_LOOK_AHEAD = 1.25

WHY = "a stock pulley that suits ratio and centres, has room for its shaft, and is larger than the belt is wide"


@lru_cache(maxsize=256)
def _pairs(counts: Counts, reduction: float, tolerance: float) -> list[Pair]:
    """For each stock pulley, the stock one nearest to the ratio. Where few have one, the larger is made to suit."""

    def within(pairs: list[Pair]) -> list[Pair]:
        return [pair for pair in pairs if abs(pair[1] / pair[0] / reduction - 1) <= tolerance + TOLERANCE]

    stock = within([(small, nearest(counts, small * reduction)) for small in counts])
    if len(stock) > 2:
        return stock
    smalls = [pair[0] for pair in stock]
    return sorted(stock + within([(one, math.floor(one * reduction + 0.5)) for one in counts if one not in smalls]))


def _possible(job: Job, pitch: float, reduction: float) -> list[Pair]:
    """The pairs that give the ratio and have room, smallest first."""
    duty, belt = job.duty, job.belt
    counts = listed_pulleys(job.catalog, belt["source"], belt["tooth_form"]).counts or USUAL_TEETH
    tolerance, fewest = duty.get("ratio_tolerance", RATIO_TOLERANCE), safer(belt.get("min_pulley_teeth"), max) or 0
    pairs = [pair for pair in _pairs(counts, reduction, tolerance) if pair[0] >= fewest]
    if not pairs:
        reason = f"no pair of pulleys gives the ratio within {format_number(tolerance * 100)} %"
        raise Unfit(reason, Change("ratio_tolerance", 0.05, 1.05) if tolerance < 0.05 else None)
    per_tooth, center = pitch / math.pi, duty["center_distance_mm"]
    room, large = duty.get("max_pulley_diameter_mm", math.inf), pairs[0][1] * per_tooth
    if large > room * (1 + TOLERANCE):
        reason = f"its smallest pair, {pairs[0][0]} and {pairs[0][1]} teeth, needs room for {mm(large)}"
        raise Unfit(reason, Change("max_pulley_diameter", math.ceil(large), large / room))
    fitting = [pair for pair in pairs if pair[1] * per_tooth <= room * (1 + TOLERANCE)]
    return [pair for pair in fitting if sum(pair) * per_tooth / 2 < 0.9 * center] or fitting[:1]


def _preferred_teeth(job: Job, pitch: float, ratio: float) -> float:
    """The fewest teeth that we would give the small pulley."""
    duty = job.duty
    torque = duty.get("torque_nm") or (
        30_000 * duty.get("power_kw", 0) / (math.pi * duty["rpm"]) if "rpm" in duty else 0
    )
    fewest = safer(job.belt.get("min_pulley_teeth"), max) or 0
    on_motor = least_driver(job, duty["rpm"], torque * duty["rpm"] * math.pi / 30_000) if "rpm" in duty else 0
    return max(
        math.pi * max(roomy_pulley(torque * min(ratio, 1)), on_motor * min(ratio, 1)) / pitch,
        ABOVE_LEAST_TEETH * fewest,
    )


def _blemish(job: Job, pitch: float, pair: Pair, reduction: float, lengths: list[int]) -> float:
    """The points, as in `advice`, for a pair's size and for how far it and its nearest belt miss the wishes."""
    center, one, other = job.duty["center_distance_mm"], pair[0] * pitch / math.pi, pair[1] * pitch / math.pi
    points = 10 * math.log2(pair[0]) + PER_PERCENT_OF_RATIO * 100 * abs(pair[1] / pair[0] / reduction - 1)
    if lengths and center > (one + other) / 2:
        wished = path_length(one, other, center) / pitch
        off = abs(nearest(lengths, wished) - wished)
        points += PER_PERCENT_OF_CENTRES * 100 * off * pitch / 2 / center
    return points


def _next_pair(job: Job, pitch: float, pairs: list[Pair], teeth: float, start: int, reduction: float) -> int:
    """The place of the best of the first few pairs whose small pulley has at least these teeth, or else of the last."""
    while start < len(pairs) - 1 and pairs[start][0] < teeth - TOLERANCE:
        start += 1
    near = [index for index in range(start, len(pairs)) if pairs[index][0] <= _LOOK_AHEAD * pairs[start][0]]
    if len(near) == 1:
        return start
    lengths = sorted(listed_lengths(job))
    return min([(_blemish(job, pitch, pairs[index], reduction, lengths), index) for index in near])[1]


def search(job: Job, pitch: float, fit_on: Callable[[tuple[int, int]], Fit]) -> Fit:
    """The belt on the best stock pulleys. `fit_on` sizes it on a driver and a driven pulley of some teeth.

    A belt carries about in proportion to its pulley's size, so each try tells how much larger the next must be.
    """
    ratio = wished_ratio(job.duty) or 1
    reduction = max(ratio, 1 / ratio)
    pairs = _possible(job, pitch, reduction)
    index = first = _next_pair(job, pitch, pairs, _preferred_teeth(job, pitch, ratio), 0, reduction)
    best: Fit | None = None
    errors: list[Unfit] = []
    while True:
        small, large = pairs[index]
        try:
            fit = fit_on((small, large) if ratio >= 1 else (large, small))
        except Unfit as error:
            errors.append(error)
            growth = _growth(error)
            if len(errors) > 1 and str(errors[-2]) == str(error) and growth == 1:
                break
        else:
            best = fit if best is None or fit.width.size < best.width.size else best
            growth = math.sqrt(fit.width.size / (WIDTH_OVER_DIAMETER * fit.layout.small_diameter))
            if growth <= 1:
                return fit
        if index == len(pairs) - 1:
            break
        index = _next_pair(job, pitch, pairs, small * growth, index + 1, reduction)
    if best:
        return best
    # A smaller pulley than we would like may still keep within a top speed, or suit a stock length.
    for small, large in reversed(pairs[:first] if _growth(errors[0]) == 1 else []):
        try:
            return fit_on((small, large) if ratio >= 1 else (large, small))
        except Unfit as error:
            if isinstance(error, (Overloaded, Unrated)):
                break
    raise next((error for error in reversed(errors) if isinstance(error, Overloaded)), errors[0])


def likeliest(job: Job, pitch: float, fit_on: Callable[[tuple[int, int]], Fit]) -> Fit:
    """For a given belt, which is checked whatever fails: the pulleys on which it passes best, or fails least."""
    ratio, duty = wished_ratio(job.duty) or 1, job.duty
    reduction, preferred = max(ratio, 1 / ratio), _preferred_teeth(job, pitch, ratio)
    tried: list[tuple[tuple[float, ...], Fit]] = []
    error = Unfit("no pair of pulleys suits it")
    for pair in _possible(job, pitch, reduction):
        try:
            fit = fit_on(pair if ratio >= 1 else (pair[1], pair[0]))
        except Unfit as failure:
            error = failure
            continue
        over = max(fit.work.governing()["utilisation"] / min(duty.get("max_utilisation", 1), MOST_USED_BY_DRIVE), 1)
        moved = PER_PERCENT_OF_CENTRES * 100 * abs(fit.layout.center / duty["center_distance_mm"] - 1)
        points = (
            moved
            + _blemish(job, pitch, pair, reduction, [])
            + 20 * max(math.log2(preferred / pair[0]) if preferred else 0, 0)
        )
        tried.append(((len(fit.work.faults), over, points), fit))
    if not tried:
        raise error
    return min(tried, key=itemgetter(0))[1]


def _growth(error: Unfit) -> float:
    if isinstance(error, Overloaded):
        return error.times**0.75
    return error.change.size if error.change and error.change.key == "pulley_diameter" else 1
