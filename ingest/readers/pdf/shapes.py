"""Boxes, text and rules on a page. Points count from the top left corner."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Generic, Self, TypeVar

from ..grid import Edges

B = TypeVar("B", bound="Box")

_TALLEST_PAGE = 14_400
_FIGURE = re.compile(r"(?:[<>≤≥~±+−–Ø$€#-]\s?)?[.,]?\d[^A-Za-z]*(?:[A-Za-z/%]{1,4}\W*|(?:to|x) ?[^A-Za-z]+)?|[-–—]+")


@dataclass(slots=True, eq=False)
class Box:
    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def edges(self) -> Edges:
        """To a tenth of a point."""
        return round(self.left, 1), round(self.top, 1), round(self.right, 1), round(self.bottom, 1)

    def widened(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def overlap(self, other: "Box") -> "Box":
        """Where the two do not meet, its width or height is negative."""
        left, top = max(self.left, other.left), max(self.top, other.top)
        return Box(left, top, min(self.right, other.right), min(self.bottom, other.bottom))

    def holds(self, other: "Box") -> bool:
        """Whether the other's centre is inside."""
        return self.left <= other.x <= self.right and self.top <= other.y <= self.bottom

    def shared_width(self, other: "Box") -> float:
        """Negative when there is a gap, as is `shared_height`."""
        return min(self.right, other.right) - max(self.left, other.left)

    def shared_height(self, other: "Box") -> float:
        return min(self.bottom, other.bottom) - max(self.top, other.top)

    def turned(self, turns: int) -> Self:
        """This box once the page is turned clockwise by so many quarters."""
        if turns % 4 == 0:
            return self
        left, top, right, bottom = self.left, self.top, self.right, self.bottom
        for _ in range(turns % 4):
            left, top, right, bottom = -bottom, left, -top, right
        return replace(self, left=left, top=top, right=right, bottom=bottom)


@dataclass(slots=True, eq=False)
class Text(Box):
    """A glyph, a word or a phrase."""

    text: str
    size: float
    turn: int = 0
    """The quarter turns of the page that set it upright."""
    doubt: str = ""

    @property
    def is_figure(self) -> bool:
        """A number, perhaps with sign and unit, or the dash that stands for none."""
        return _FIGURE.fullmatch(self.text) is not None


@dataclass(slots=True, eq=False)
class Rule(Box):
    """A level or upright line, with no thickness."""

    drawn: bool = True
    """False for the mere edge of a shaded area."""

    @property
    def level(self) -> bool:
        return self.right - self.left > self.bottom - self.top


class Bands(Generic[B]):
    """Boxes filed by their height on the page, to find those level with another quickly."""

    def __init__(self, boxes: Iterable[B]) -> None:
        self._bands: dict[int, list[B]] = defaultdict(list)
        for box in boxes:
            self.add(box)

    def add(self, box: B) -> None:
        for band in range(int(max(box.top, 0) // 8), int(min(box.bottom, _TALLEST_PAGE) // 8) + 1):
            self._bands[band].append(box)

    def beside(self, box: Box, reach: float) -> list[B]:
        """Those at about the height of the box's centre, and within `reach` of its sides."""
        low, high = box.left - reach, box.right + reach
        return [other for other in self._bands.get(int(box.y // 8), ()) if other.right > low and other.left < high]


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*((box.left, box.top, box.right, box.bottom) for box in boxes), strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def clusters(values: Iterable[float], gap: float) -> list[list[float]]:
    """The values in order, parted wherever neighbours are more than `gap` apart."""
    groups: list[list[float]] = []
    for value in sorted(values):
        if groups and value - groups[-1][-1] <= gap:
            groups[-1].append(value)
        else:
            groups.append([value])
    return groups
