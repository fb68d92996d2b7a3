"""Checks of the tables that rate drives. They are computed, so a right figure agrees closely with the others."""

import math
import re
import statistics
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import Any

from ...schema.records.forms import FORMS
from ...schema.records.grids import UNITS, GridCells, RatingGrid, grid_fault, headings
from ...schema.records.source import SourceData
from .finding import Finding, each, stated
from .trend import Point, outliers, scatter

# How far a figure may lie from what the others give, beyond the rounding of all of them.
_SLACK = 0.02
# The makers' own arithmetic leaves each figure this far off its curve.
_NOISE = 0.006
_FEWEST_REPEATS = 4
_DECIMALS = re.compile(r"[.,](\d{1,9})")
# Wide belts lose less at their edges, so a rating grows a little faster than the width.
_GAIN_PER_WIDTH = (0.9, 1.35)


class Table:
    """A well-formed grid, with its figures by speed and heading."""

    def __init__(self, path: str, grid: RatingGrid) -> None:
        self.path, self.grid, self.cells = path, grid, GridCells(grid)
        self.belt = (grid["section"], grid.get("series"), grid.get("cord"))
        self.is_add_on = "ratios" in grid
        self.speeds: list[Any] = [speed["value"] for speed in grid["rpm"]]
        self.heads: list[Any] = [head.get("value", index) for index, head in enumerate(headings(grid))]
        self.figures = {
            (i, j): figure
            for i, row in enumerate(grid["figures"])
            for j, figure in enumerate(row)
            if figure is not None
        }
        self._suspect = {tuple(cell["at"]) for cell in grid.get("odd_cells", []) if cell["status"] == "suspect"}

    @cached_property
    def blurs(self) -> dict[tuple[int, int], float]:
        return _blurs(self.grid, self.heads)

    def is_suspect(self, i: int, j: int) -> bool:
        keys = self.grid["rpm"][i], headings(self.grid)[j]
        return (i, j) in self._suspect or "suspect" in (keys[0]["status"], keys[1].get("status"))

    def finding(self, i: int, j: int, cause: str, *others: Any) -> Finding:
        grid = self.grid
        where = f"{self.speeds[i]:g} rpm" + ("" if self.is_add_on else f" on {self.heads[j]:g} teeth")
        subject = f"{grid['section']}, {grid['width_mm']:g} mm wide, at {where}"
        message = f"{subject}: {self.figures[i, j]:g} {grid['unit']}, but {cause}"
        return Finding(f"{self.path}/figures/{i}/{j}", message, [self.cells.cell(i, j), *others])


def _half_step(texts: Iterable[str]) -> float:
    """Half of the last digit to which most of some figures are printed."""
    decimals = [len(found[1]) if (found := _DECIMALS.search(text)) else 0 for text in texts]
    return 0.5 * 10.0 ** -statistics.mode(decimals or [0])


def _blurs(grid: RatingGrid, heads: list[float]) -> dict[tuple[int, int], float]:
    """How far rounding may have moved each figure.

    That is half the last digit of the figures of its size, or more in a row that was converted from rounder figures,
    which shows in its scatter.
    """
    sizes: dict[int, list[tuple[int, int]]] = {}
    scatters = []
    for i, figures in enumerate(grid["figures"]):
        row = [(j, figure) for j, figure in enumerate(figures) if figure is not None]
        scatters.append(scatter([Point(heads[j], figure, 0, 0) for j, figure in row]))
        for j, figure in row:
            sizes.setdefault(math.floor(math.log10(max(figure, 0.01))), []).append((i, j))
    steps = {size: _half_step(grid["texts"][i][j] for i, j in cells) for size, cells in sizes.items()}
    return {(i, j): max(steps[size], scatters[i]) for size, cells in sizes.items() for i, j in cells}


def _tables(data: SourceData) -> list[Table]:
    return [Table(path, grid) for path, grid in each(data, "rating_grids") if not grid_fault(grid)]


def smooth(data: SourceData) -> Iterator[Finding]:
    """A rating follows the trend of its row and of its column."""
    for table in _tables(data):
        rows: dict[int, list[tuple[int, int]]] = {}
        columns: dict[int, list[tuple[int, int]]] = {}
        for (i, j), figure in table.figures.items():
            if figure < 0:
                yield table.finding(i, j, "no rating is negative")
                continue
            rows.setdefault(i, []).append((i, j))
            columns.setdefault(j, []).append((i, j))
        for line in rows.values():
            yield from _off_trend(table, [(at, table.heads[at[1]], 1) for at in line], "pulleys")
        is_power = UNITS[table.grid["quantity"]] == "W"
        for line in columns.values():
            speeds = [(at, table.speeds[at[0]]) for at in line if table.speeds[at[0]] > 0]
            # Power spans three decades, but the torque behind it is nearly a straight line on this scale.
            along = [(at, _speed_scale(rpm, table.speeds[-1]), rpm if is_power else 1) for at, rpm in speeds]
            yield from _off_trend(table, along, "speeds")


def _speed_scale(rpm: float, fastest: float) -> float:
    """Fatigue lowers a rating with the logarithm of the speed, and near the top centrifugal force takes over."""
    return math.log(rpm) + (rpm / fastest) ** 2


def _off_trend(table: Table, line: Sequence[tuple[tuple[int, int], float, float]], others: str) -> Iterator[Finding]:
    """A line is given as cells, each with its place along the line and what to divide it by."""
    points = []
    for at, x, divisor in line:
        y = table.figures[at] / divisor
        points.append(Point(x, y, table.blurs[at] / divisor + _NOISE * y, _SLACK * y, table.is_suspect(*at)))
    for index, expected in outliers(points):
        at, _, divisor = line[index]
        yield table.finding(*at, f"the other {others} give {expected * divisor:.4g}")


def repeated_row(data: SourceData) -> Iterator[Finding]:
    """Two speeds do not have the very same powers, unless they are so close that rounding hides the difference."""
    for table in _tables(data):
        rows = table.grid["figures"] if UNITS[table.grid["quantity"]] == "W" else []
        for i in range(1, len(rows)):
            shared = [j for j, figure in enumerate(rows[i]) if figure and rows[i - 1][j]]
            if len(shared) >= _FEWEST_REPEATS and all(rows[i][j] == rows[i - 1][j] for j in shared):
                figure, before = table.figures[i, shared[-1]], table.speeds[i - 1]
                if figure * (table.speeds[i] - before) > 4 * table.blurs[i, shared[-1]] * before:
                    yield table.finding(i, shared[-1], f"the whole row repeats that of {before:g} rpm")


def width_against_width(data: SourceData) -> Iterator[Finding]:
    """The tables of one belt at two widths stand in one ratio throughout, which is about that of the widths."""
    groups: dict[tuple[Any, ...], list[Table]] = {}
    for table in sorted(_tables(data), key=lambda table: table.grid["width_mm"]):
        groups.setdefault((table.belt, table.grid["quantity"]), []).append(table)
    for narrow, wide in (pair for group in groups.values() for pair in pairwise(group)):
        widths = narrow.grid["width_mm"], wide.grid["width_mm"]
        pairs = sorted((narrow.figures[one], wide.figures[other]) for one, other in _common(narrow, wide))
        ratios = [large / small for small, large in pairs[len(pairs) // 2 :] if small > 0]
        if widths[0] == widths[1] or not ratios:
            continue
        ratio = statistics.median(ratios)
        gain = ratio * wide.cells.scale / narrow.cells.scale
        if not _GAIN_PER_WIDTH[0] <= gain * widths[0] / widths[1] <= _GAIN_PER_WIDTH[1]:
            message = f"{wide.grid['section']} carries {gain:.2f} times as much at {widths[1]:g} as at {widths[0]:g} mm"
            yield Finding(f"{wide.path}/width_mm", message, [])
        yield from _disagreements(narrow, wide, lambda _, ratio=ratio: ratio, f"the table for {widths[0]:g} mm")


def power_against_torque(data: SourceData) -> Iterator[Finding]:
    """Tables of one belt and width agree, whether they give power or torque, and in whatever unit."""
    for one, other in combinations(_tables(data), 2):
        if (one.belt, one.grid["width_mm"], one.is_add_on) == (other.belt, other.grid["width_mm"], other.is_add_on):
            yield from _disagreements(one, other, _conversion(one, other), f"the table {one.grid['table']}")


def _conversion(one: Table, other: Table) -> Callable[[float], float]:
    """What takes a figure of one table to that of another, by the speed."""
    power = (UNITS[other.grid["quantity"]] == "W") - (UNITS[one.grid["quantity"]] == "W")
    return lambda rpm: one.cells.scale / other.cells.scale * (rpm * math.pi / 30) ** power


def _common(one: Table, other: Table) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
    """The indexes, in each of two tables, of the points in motion that both rate."""
    places = {(other.speeds[i], other.heads[j]): (i, j) for i, j in other.figures}
    for i, j in one.figures:
        if one.speeds[i] > 0 and (place := places.get((one.speeds[i], one.heads[j]))):
            yield (i, j), place


def _disagreements(one: Table, other: Table, ratio: Callable[[float], float], name: str) -> Iterator[Finding]:
    for here, there in _common(one, other):
        times = ratio(one.speeds[here[0]])
        expected = one.figures[here] * times
        if abs(other.figures[there] - expected) > _SLACK * expected + other.blurs[there] + one.blurs[here] * times:
            yield other.finding(*there, f"{name} gives {expected:.3g}", one.cells.cell(*here))


def force_torque_power(data: SourceData) -> Iterator[Finding]:
    """A tooth's torque is its force times pitch / 2 pi, and its power the force times pitch times speed."""
    for path, belt in each(data, "belts"):
        form, points = FORMS.get(belt["tooth_form"]), belt.get("tooth_force", [])
        blurs = {name: _half_step(point[name]["printed"] for point in points if name in point) for name in _COLUMNS}
        for index, point in enumerate(points if form else []):
            for name, per_newton in _PER_NEWTON.items():
                if form and (values := stated(point, name, "force_n_per_cm", "rpm")):
                    times = per_newton(form.pitch_mm, values[2]["value"])
                    found, expected = values[0]["value"], values[1]["value"] * times
                    if abs(found - expected) > _SLACK * expected + blurs[name] + blurs["force_n_per_cm"] * times:
                        subject = f"{belt['id']} at {values[2]['value']:g} rpm: {name}"
                        message = f"{subject} is {found:g}, but the force gives {expected:.3g}"
                        yield Finding(f"{path}/tooth_force/{index}/{name}", message, values)


_PER_NEWTON: dict[str, Callable[[float, float], float]] = {
    "torque_ncm_per_cm": lambda pitch_mm, _: pitch_mm / (20 * math.pi),
    "power_w_per_cm": lambda pitch_mm, rpm: pitch_mm * rpm / 60_000,
}
_COLUMNS = ("force_n_per_cm", *_PER_NEWTON)
