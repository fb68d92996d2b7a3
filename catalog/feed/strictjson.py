"""Reading JSON that somebody else wrote, within limits."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...schema.errors import BadInput
from ...schema.text.decoding import read_bytes, read_text

MAX_FILE_BYTES = 200_000_000
MAX_DEPTH = 32
MAX_NUMBER = 1e15

_HALF_CHARACTER = re.compile("[\ud800-\udfff]")


class _TooDeep(Exception):
    pass


def read_json(path: Path) -> Any:
    """A file's content in any encoding. A name given twice in one object is refused, as a value would be lost."""
    if path.suffix.lower() in (".csv", ".sqlite", ".xlsx"):
        raise BadInput(f"{path}: a view is not read on its own; name the feed's folder, or one of its JSON files")
    text = decode(path)
    try:
        return json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        cause = f"line {error.lineno}, column {error.colno}: {error.msg}" if text.strip() else "the file is empty"
        raise BadInput(f"{path}: not JSON: {cause}") from None
    except BadInput as error:
        raise BadInput(f"{path}: {error}") from None
    except ValueError:
        raise BadInput(f"{path}: holds a number with thousands of digits") from None
    except RecursionError:
        raise _too_deep(path) from None


def decode(path: Path) -> str:
    """A file's text. Unicode is taken as it is; only other files have their code page guessed."""
    content = read_bytes(path, MAX_FILE_BYTES)
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        return read_text(path)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        name = Counter(name for name, _ in pairs).most_common(1)[0][0]
        raise BadInput(f"the name {name[:60]!r} stands twice in one object")
    return found


def _too_deep(path: Path) -> BadInput:
    return BadInput(f"{path}: nested more deeply than the limit of {MAX_DEPTH} levels")


def oddities(data: Any, path: Path) -> list[tuple[str, str]]:
    """What Python's parser lets through but no feed can hold, each with its place. Deep nesting is refused."""
    try:
        return list(_oddities(data, "", MAX_DEPTH))
    except _TooDeep:
        raise _too_deep(path) from None


def _oddities(node: Any, place: str, levels: int) -> Iterator[tuple[str, str]]:
    if levels == 0:
        raise _TooDeep
    items = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    for step, item in items:
        if isinstance(item, str):
            if not item.isascii() and _HALF_CHARACTER.search(item):
                yield f"{place}/{step}", "the text holds half of a Unicode character"
        elif isinstance(item, (dict, list)):
            yield from _oddities(item, f"{place}/{step}", levels - 1)
        elif item is not None and not abs(item) < MAX_NUMBER:
            yield f"{place}/{step}", f"not a finite number below {MAX_NUMBER:g}"
