"""Where the ruled tables on a page are, including those whose rules are few or stop short."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from ..rules import TOUCH, frames, within
from ..shapes import Box, Rule, Text, around, clusters
from ..words import is_caption, is_prose, lines_of, phrases, usual_size
from .columns import gutters

_LEAST_ANNEX = 45  # Points. Anything narrower is a column, a title row or a note.


@dataclass(eq=False)
class Region:
    box: Box
    rules: list[Rule]

    @property
    def walls(self) -> list[Rule]:
        """The upright rules inside."""
        low, high = self.box.left + 2 * TOUCH, self.box.right - 2 * TOUCH
        return [rule for rule in self.rules if rule.drawn and not rule.level and low < rule.left < high]


def ruled_regions(rules: Sequence[Rule], words: Sequence[Text], curves: Sequence[Box]) -> list[Region]:
    """Frames of rules, and stacks of equally wide rules or stripes with rows between them. Smallest first."""
    pieces = [_without_annexes(Region(around(frame), frame), words, curves) for frame in frames(rules)]
    regions: list[Region] = []
    for piece in sorted((piece for piece in pieces if piece.box.width > 40), key=lambda piece: piece.box.top):
        above = next((region for region in reversed(regions) if _same_width(region.box, piece.box)), None)
        if above and not (above.walls and piece.walls) and _continues(above.box, piece.box, words):
            above.box, above.rules = around([above.box, piece.box]), above.rules + piece.rules
        else:
            regions.append(piece)
    found = [region for region in regions if region.box.height > 8 and not _is_plain_frame(region)]
    for region in found:
        if not region.walls:
            inner = (piece for piece in pieces if piece.box.height < TOUCH and piece.box.width < region.box.width - 8)
            region.rules = region.rules + [r for piece in inner if region.box.holds(piece.box) for r in piece.rules]
    for part in list(found):
        whole = next((region for region in found if _is_part(part, region, found, words)), None)
        if whole:
            found.remove(part)
            whole.box = around([whole.box, part.box])
            whole.rules = whole.rules + [rule for rule in part.rules if rule not in whole.rules]
    return sorted(found, key=lambda region: region.box.width * region.box.height)


def _without_annexes(region: Region, words: Sequence[Text], curves: Sequence[Box]) -> Region:
    """Cut off a frame that touches the table and holds a drawing, a paragraph or nothing, such as the page's own."""
    box, walls = region.box, region.walls
    levels = [rule for rule in region.rules if rule.level and box.top + TOUCH < rule.top < box.bottom - TOUCH]
    if not walls or len(levels) < 2:
        return region
    core, edges = around(levels + walls), {}
    for side, facing in (("left", "right"), ("top", "bottom"), ("right", "left"), ("bottom", "top")):
        strip = replace(box, **{facing: getattr(core, side)})
        if min(strip.width, strip.height) > _LEAST_ANNEX:
            texts = phrases(filter(strip.holds, words))
            if 2 * sum(map(is_prose, texts)) >= len(texts) or sum(map(strip.holds, curves)) > 4:
                edges[side] = getattr(core, side)
    box = replace(box, **edges)
    return Region(box, within(region.rules, box.widened(TOUCH))) if edges else region


def _is_part(part: Region, whole: Region, regions: list[Region], words: Sequence[Text]) -> bool:
    """Shorter rules within a table, which underline a group of columns or stop at a merged label, are no table."""
    inner, outer = part.box, whole.box
    indented = inner.left > outer.left + 8 and inner.right < outer.right + 4
    if not indented or part.walls or whole.walls or not all(rule.level for rule in part.rules):
        return False
    levels = [rule.top for rule in whole.rules if rule.level and rule.width > outer.width - 8]
    if not any(inner.top - 26 < level < inner.bottom + 26 for level in levels):
        return False
    margin = Box(outer.left, inner.top - 8, inner.left, inner.bottom + 8)
    if any(other not in (part, whole) and margin.holds(other.box) for other in regions):
        return False
    labels = phrases(word for word in words if margin.holds(word))
    return bool(labels) and not any(map(is_prose, labels))


def _same_width(a: Box, b: Box) -> bool:
    return abs(a.left - b.left) < 4 and abs(a.right - b.right) < 4


def _is_plain_frame(region: Region) -> bool:
    """A tall box or a pair of rules, with nothing to divide it: what it holds is judged as unruled text."""
    levels = clusters((rule.top for rule in region.rules if rule.level), TOUCH)
    return len(levels) <= 2 and not region.walls and region.box.height > 50


def _continues(upper: Box, lower: Box, words: Sequence[Text]) -> bool:
    """Whether two equally wide rules or stripes belong to one table: nothing but rows stands between them."""
    gap = Box(upper.left, upper.bottom, upper.right, lower.top)
    found = phrases(word for word in words if gap.holds(word))
    if not found:
        return gap.height < 6
    if any(
        is_caption(text) or text.left < gap.left - text.size or text.right > gap.right + text.size for text in found
    ):
        return False
    size, lines = usual_size(found), lines_of(found)
    if len(clusters([gap.top, gap.bottom, *(line[0].y for line in lines)], 4 * size)) > 1:
        return False
    if _is_banner([word for word in words if upper.holds(word)], size):
        return False
    if len(lines) == 1 and gap.height < 2.4 * size:
        return True
    lines = _without_wrapped(lines)
    if _is_interrupted(lines, gap):
        return False
    found = [text for line in lines for text in line]
    blocks = [[text for text in found if ys[0] <= text.y <= ys[-1]] for ys in clusters((t.y for t in found), size)]
    rows = sum(
        any(a.right < b.left for a in block for b in block) and not all(map(is_prose, block)) for block in blocks
    )
    return rows >= len(blocks) / 2 and bool(gutters(lines, least=1))


def _is_banner(words: list[Text], size: float) -> bool:
    """A bar with one line of large letters, as at the head of a page."""
    return bool(words) and all(word.size > 1.3 * size for word in words) and len(phrases(words)) == 1


def _without_wrapped(lines: list[list[Text]]) -> list[list[Text]]:
    """Leave out the further lines of a cell that stands beside others."""
    texts = [text for line in lines for text in line]
    kept = []
    for line in lines:
        cell = [text for text in texts if text.shared_width(line[0]) > 0]
        close = any(0 < abs(text.y - line[0].y) < 1.35 * text.size for text in cell)
        beside = any(len(other) > 1 and any(text in cell for text in other) for other in lines)
        narrow = all(sum(text in cell for text in other) < 2 for other in lines)
        if not (len(line) == 1 and close and beside and narrow):
            kept.append(line)
    return kept


def _is_interrupted(lines: list[list[Text]], gap: Box) -> bool:
    """Whether a heading, a note or a paragraph stands among the rows."""
    rows = [line for line in lines if len(line) > 1]
    if not rows:
        return True
    size = usual_size(text for line in rows for text in line)
    steps = [b[0].y - a[0].y for a, b in pairwise(lines) if len(a) > 1 and len(b) > 1]
    step = median(steps) if steps else 2 * min(rows[0][0].y - gap.top, gap.bottom - rows[-1][0].y)
    heights = [gap.top - step / 2, *(line[0].y for line in lines), gap.bottom + step / 2]
    for line, before, after in zip(lines, heights, heights[2:], strict=False):
        text = line[0]
        if len(line) > 1:
            continue
        apart = after - before > 2.15 * step and text.left < gap.left + size
        if apart or text.size > 1.12 * size or (is_prose(text) and text.width > 0.7 * gap.width):
            return True
    return False


def grown(region: Region, words: Sequence[Text]) -> Box:
    """The region's box with the rows above and below it that keep to its columns but have no rule."""
    box = region.box
    inside = phrases(word for word in words if box.holds(word))
    if not inside:
        return box
    walls = [group[0] for group in clusters((wall.left for wall in region.walls), TOUCH)]
    gaps = [(x, x) for x in walls] or gutters(lines_of(inside), least=1)
    near = phrases(word for word in words if box.left <= word.x <= box.right and not box.holds(word))
    least = max(2, (len(gaps) + 3) // 2) if walls else 2
    size = usual_size(inside)
    lines = lines_of(inside)
    figures = any(text.is_figure for line in lines[1:] for text in line)
    below = _further_rows([text for text in near if text.y > box.bottom], box, gaps, least, size, 1.8, figures)
    # Upside down, the rows above are rows below.
    over = [text.turned(2) for text in near if text.y < box.top]
    above = _further_rows(over, box.turned(2), [(-b, -a) for a, b in gaps], max(least, len(gaps)), size, 1, False)
    whole = around([box, *below, *(text.turned(2) for text in above)])
    return whole if walls else around([whole, *_group_headings(near, whole, size, region.rules)])


def _group_headings(texts: list[Text], box: Box, size: float, rules: list[Rule]) -> list[Text]:
    """A line of headings just above, which may each span several columns: three or more, or underlined ones."""
    line = [text for text in texts if box.top - 1.2 * size < text.y < box.top]
    plain = all(text.size < 1.1 * size and not is_prose(text) and not is_caption(text) for text in line)
    short = [rule for rule in rules if rule.level and rule.top < box.top + TOUCH and rule.left > box.left + 8]
    underlined = all(any(rule.left < text.x < rule.right for rule in short) for text in line)
    return line if plain and (len(line) > 2 or underlined) else []


def _further_rows(
    texts: list[Text], box: Box, gaps: list[tuple[float, float]], least: int, size: float, reach: float, figures: bool
) -> list[Text]:
    """Rows that fill `least` columns, hold `figures` if asked, and follow within `reach` times the size."""
    taken: list[Text] = []
    waiting: list[Text] = []
    edge = box.bottom
    for line in lines_of(texts):
        top = min(text.top for text in line)
        across = [t for t in line if any(t.left < low - 1 and t.right > high + 1 for low, high in gaps)]
        # The label of a row of totals or factors may stand under several columns.
        is_labelled = figures and len(across) == 1 and sum(t.is_figure for t in line if t not in across) >= least
        crosses = bool(across) and not is_labelled
        odd = any(
            is_caption(t) or t.size > 1.3 * size or t.left < box.left - 2 or t.right > box.right + 2 for t in line
        )
        if crosses or odd or top - edge > reach * size:
            break
        wrapped = bool(taken) and not waiting and top < edge
        waiting = [*waiting, *line] if top < edge + 0.35 * size or not waiting else []
        if not waiting:
            break
        columns = {sum(text.x > low for low, _ in gaps) for text in waiting}
        if wrapped or (len(columns) >= least and (not figures or any(text.is_figure for text in waiting))):
            taken, waiting = taken + waiting, []
        edge = max(text.bottom for text in line)
    return taken
