"""pdfminer's interpreter, with the parts of the graphics state that it passes over (ISO 32000-1, 8.4 and 9.3)."""

from typing import Any, NamedTuple, Protocol

from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.pdftypes import dict_value, list_value, resolve1
from pdfminer.psparser import literal_name

from ..shapes import Box

_FILLING_MODES, _STROKING_MODES = (0, 2, 4, 6), (1, 2, 5, 6)


class Paint(NamedTuple):
    """Where marks can show, and whether they do."""

    clip: Box
    clear_fill: bool = False
    clear_stroke: bool = False
    hidden_layer: bool = False

    def text_colours(self, mode: int, state: Any) -> list[tuple[Any, Any]]:
        """The colour spaces and colours in which text of this rendering mode shows."""
        fill = [(state.ncs, state.ncolor)] * (mode in _FILLING_MODES and not self.clear_fill)
        stroke = [(state.scs, state.scolor)] * (mode in _STROKING_MODES and not self.clear_stroke)
        return [] if self.hidden_layer else fill + stroke


def is_white(space: Any, colour: Any) -> bool:
    """Whether a colour is that of the paper. Lights are white at their fullest, and inks when there is none."""
    parts = colour if isinstance(colour, tuple) else (colour,)
    if space.name in ("Separation", "DeviceN") or len(parts) == 4:
        return all(part == 0 for part in parts)
    return space.name not in ("Indexed", "Lab", "Pattern") and all(part == 1 for part in parts)


def hidden_layers(catalog: dict[str, Any]) -> set[int]:
    """The object numbers of the layers that are switched off when the document is opened."""
    layers = dict_value(catalog.get("OCProperties", {}))
    opening = dict_value(layers.get("D", {}))
    off = _numbers(layers.get("OCGs")) if literal_name(resolve1(opening.get("BaseState", "ON"))) == "OFF" else set()
    return (off - _numbers(opening.get("ON"))) | _numbers(opening.get("OFF"))


def _numbers(references: Any) -> set[int]:
    listed = list_value(references) if isinstance(resolve1(references), list) else [references]
    return {reference.objid for reference in listed if hasattr(reference, "objid")}


class Device(Protocol):
    paint: Paint
    layers_off: set[int]

    def clip_to(self, path: Any) -> None: ...


class Interpreter(PDFPageInterpreter):
    device: Any
    _outer: "Interpreter | None" = None

    @property
    def _device(self) -> Device:
        return self.device

    def subinterp(self) -> "Interpreter":
        inner: Any = super().subinterp()
        inner._outer = self
        return inner

    def init_state(self, ctm: Any) -> None:
        """A form starts with the font, spacing and colours of whatever draws it."""
        super().init_state(ctm)
        self._marked: list[bool] = []
        if self._outer:
            self.textstate, self.graphicstate = self._outer.textstate.copy(), self._outer.graphicstate.copy()

    def get_current_state(self) -> Any:
        return super().get_current_state(), self._device.paint

    def set_current_state(self, state: Any) -> None:
        super().set_current_state(state[0])
        self._device.paint = state[1]._replace(hidden_layer=self._device.paint.hidden_layer)

    def _resource(self, kind: str, name: Any) -> Any:
        return dict_value((self.resources or {}).get(kind, {})).get(literal_name(name))

    def do_gs(self, name: Any) -> None:
        state = dict_value(self._resource("ExtGState", name) or {})
        for key, clear in (("ca", "clear_fill"), ("CA", "clear_stroke")):
            if isinstance(opacity := resolve1(state.get(key)), int | float):
                self._device.paint = self._device.paint._replace(**{clear: opacity < 0.02})

    def do_cs(self, name: Any) -> None:
        """Choosing a colour space also chooses its first colour, which is never white."""
        super().do_cs(name)
        self.graphicstate.ncolor = 0.5

    def do_CS(self, name: Any) -> None:
        super().do_CS(name)
        self.graphicstate.scolor = 0.5

    def do__w(self, aw: Any, ac: Any, s: Any) -> None:
        """The `"` operator moves to the next line first."""
        self.do_T_a()
        super().do__w(aw, ac, s)

    def do_W(self) -> None:
        self._device.clip_to(self.curpath)

    do_W_a = do_W

    def do_BMC(self, tag: Any) -> None:
        self._enter(None)

    def do_BDC(self, tag: Any, props: Any) -> None:
        layered = literal_name(tag) == "OC" and not isinstance(props, dict)
        self._enter(self._resource("Properties", props) if layered else None)

    def do_EMC(self) -> None:
        if self._marked:
            self._device.paint = self._device.paint._replace(hidden_layer=self._marked.pop())

    def _enter(self, layer: Any) -> None:
        """Start marked content, which may belong to a layer or to any of several."""
        self._marked.append(self._device.paint.hidden_layer)
        entry = dict_value(layer or {})
        members = _numbers(entry.get("OCGs", layer))
        if members and members <= self._device.layers_off and "Off" not in literal_name(entry.get("P", "AnyOn")):
            self._device.paint = self._device.paint._replace(hidden_layer=True)

    def do_Do(self, xobjid_arg: Any) -> None:
        drawn = resolve1(self.xobjmap.get(literal_name(xobjid_arg)))
        self.do_q()
        self._enter(getattr(drawn, "attrs", {}).get("OC"))
        super().do_Do(xobjid_arg)
        self.do_EMC()
        self.do_Q()
