"""Our own Python in the browser: Brython in a worker, with a program for each job and the catalog in parts."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from ..rendering.context import FOLDER, Part, Site
from ..rendering.markup import script_json
from ..rendering.page import Asset
from . import programs
from .bridge import Bridge, Function

SCRIPT = "assets/python.js"
"""Gives a page `Beltbook.python(job)`."""

LIVE_SCRIPTS, LIVE_STYLES = (SCRIPT, "assets/live.js"), ("assets/live.css",)
"""For a page whose results follow a form."""

_ASSETS = FOLDER / "worker" / "assets"
_MAIN = """\
from browser import self as worker
from javascript import JSON
from {bridge} import Bridge
from {module} import {names}
def held(source_id, part):
    text = worker.partText(source_id, part)
    return JSON.parse(text) if text else None
bridge = Bridge(JSON.parse(worker.heads), held)
worker.reply = lambda name, arguments: JSON.stringify(bridge.reply(globals()[name], JSON.parse(arguments)))
"""


class Job(NamedTuple):
    """Functions of one module that a page may call."""

    name: str
    functions: tuple[Function, ...]


def pages(site: Site) -> Iterator[Asset]:
    """What all jobs share: the interpreter, the sources' heads, and a file for each part of the catalog."""
    heads, parts = site.in_parts
    for path in (*LIVE_SCRIPTS, *LIVE_STYLES):
        yield Asset(path, (_ASSETS / path.removeprefix("assets/")).read_bytes())
    yield _script("interpreter", [programs.interpreter(), (_ASSETS / "worker.js").read_text(encoding="utf-8")])
    yield _script("heads", {"heads": script_json(heads), "parts": list(parts)})
    for name, by_source in parts.items():
        yield _script(f"parts/{name}", _texts({name: by_source}))


@cache
def program(job: Job) -> Asset:
    """A job's source, trimmed."""
    module, names = job.functions[0].__module__, [function.__name__ for function in job.functions]
    modules = programs.modules_for([(Bridge.__module__, "Bridge"), *((module, name) for name in names)])
    main = _MAIN.format(bridge=Bridge.__module__, module=module, names=", ".join(names))
    return _script(f"jobs/{job.name}", {"main": main, "modules": script_json(programs.package(modules))})


def bundle(site: Site, name: str, function: Function, **arguments: Any) -> Asset:
    """The parts that a typical call reads, in one file. A page sends for it beforehand, and for others as needed."""
    heads, parts = site.in_parts
    read: dict[str, dict[str, Part]] = {}

    def held(source_id: str, part: str) -> Any:
        return read.setdefault(part, {}).setdefault(source_id, parts[part][source_id]).records

    Bridge(heads, held).reply(function, arguments)
    return _script(f"bundles/{name}", _texts(read))


def _texts(parts: Mapping[str, Mapping[str, Part]]) -> dict[str, str]:
    return {f"{source_id}/{name}": its.text for name in parts for source_id, its in parts[name].items()}


def _script(name: str, value: object) -> Asset:
    """A page opened from disk may load scripts, but may not fetch a file or start a worker from one."""
    return Asset(f"python/{name}.js", f"document.currentScript.value = {script_json(value)};\n")
