"""The names by which belt sections go, and which tooth forms are mistaken for one another."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from ..errors import BadInput
from ..records.forms import FORMS, SECTION_FORMS, ToothForm, latin

Known = Mapping[str, str | None]
"""Further sections, such as a catalog's flat belts, each with its tooth form or None."""


class SectionName(NamedTuple):
    """A section in its one spelling. Flat belts, and sections of which only the name is known, have no form."""

    section: str
    tooth_form: str | None
    double_sided: bool = False


def _trade_names() -> dict[str, str]:
    """Names that are nobody's section in the data, with the form that each stands for."""
    patterns = {
        "HTD": ("HTD{}M", "{}M"),
        "STD": ("STD{}M", "STS{}M", "STS{}"),
        "RPP": ("RPP{}M",),
        "GT": ("{}GT", "{}MGT", "GT{}M"),
    }
    return {
        pattern.format(name[len(form.family) :]): name
        for name, form in FORMS.items()
        for pattern in patterns.get(form.family, ())
    }


_TRADE_NAMES = _trade_names()
_SECTIONS: dict[str, str | None] = {**{name: name for name in FORMS}, **SECTION_FORMS}


@lru_cache(maxsize=1024)
def spelling_key(text: str) -> str:
    """A name without what people vary freely: case, alphabet, spaces, hyphens and the decimal comma."""
    return "".join(char for char in latin(text.upper()).replace(",", ".") if char.isalnum() or char == ".")


def _spellings(sections: Known) -> dict[str, SectionName]:
    return {spelling_key(section): SectionName(section, form) for section, form in sections.items()}


def _built_in() -> dict[str, SectionName]:
    single = {name: SectionName(form, form) for name, form in _TRADE_NAMES.items()}
    single.update(_spellings(_SECTIONS))
    names: dict[str, SectionName] = {}
    for key, name in single.items():
        names[f"D{key}"] = names[f"{key}DL"] = SectionName(name.section, name.tooth_form, True)
    names.update(single)
    return names


_BUILT_IN = _built_in()


def spellings(known: Known | None = None) -> dict[str, SectionName]:
    """Every section by the key of each of its names."""
    return _with_further(*[section for section in (known or {}).items() if section[0] not in _SECTIONS])


@lru_cache(maxsize=8)
def _with_further(*sections: tuple[str, str | None]) -> dict[str, SectionName]:
    return {**_spellings(dict(sections)), **_BUILT_IN}


def near_misses(text: str, names: Iterable[str], cutoff: float = 0.6) -> list[str]:
    """Up to four names that the text may be a slip for, likeliest first. Swapped letters lead."""
    from difflib import get_close_matches

    by_key = {spelling_key(name): name for name in names}
    key = spelling_key(text)[:60]
    swapped = [other for other in by_key if sorted(other.replace(".", "")) == sorted(key)]
    close = get_close_matches(key, list(by_key), 4, cutoff)
    return [by_key[other] for other in dict.fromkeys(swapped + close)][:4]


def in_words(names: Iterable[str], last: str = "and") -> str:
    """Names as a sentence lists them.

    >>> in_words(["T5", "AT5", "XL"], "or")
    'T5, AT5 or XL'
    """
    listed = list(names)
    return f"{', '.join(listed[:-1])} {last} {listed[-1]}" if len(listed) > 1 else "".join(listed)


def did_you_mean(names: Iterable[str]) -> str:
    """The end of a message that offers some names; empty if there are none."""
    listed = " or ".join(names)
    return f"; did you mean {listed}?" if listed else ""


def unknown_section(text: str, guesses: Iterable[str], known: Known | None = None) -> BadInput:
    """The refusal of a text that names no section, with what the first promising guess may have meant."""
    names = [*_SECTIONS, *(known or ())]
    for guess in guesses:
        family = [name for name, form in FORMS.items() if form.family == spelling_key(guess)]
        close = family or near_misses(guess, names)
        if close:
            return BadInput(f"unknown belt section in {text[:60]!r}{did_you_mean(close)}")
    return BadInput(f"unknown belt section in {text[:60]!r}; sections look like T10, AT5, XL, HTD8 or S5M")


def resolve_section(text: str, known: Known | None = None) -> SectionName:
    """The section and tooth form that a name or alias stands for. An unknown name is refused with suggestions.

    >>> resolve_section("atl 10hf").tooth_form, resolve_section("STS 8M").section
    ('AT10', 'STD8')
    """
    name = spellings(known).get(spelling_key(text))
    if name is None:
        raise unknown_section(text, [text], known)
    return name


def aliases(form: str) -> list[str]:
    """The other names under which belts of a tooth form are sold. `forms.UNCONFIRMED` has caveats on some."""
    return [name for name, its in {**SECTION_FORMS, **_TRADE_NAMES}.items() if its == form]


def forms_near(pitch_mm: float) -> list[ToothForm]:
    """The forms that a pitch may stand for when it is written to a tenth of a mm or so: 9.5 is L, and 5 is not XL."""
    return [form for form in FORMS.values() if abs(form.pitch_mm - pitch_mm) <= min(0.03, form.pitch_mm * 0.004)]


def look_alikes(form: str) -> list[str]:
    """Forms of the same pitch, or within 2 % of it, whose belts do not fit this form's pulleys.

    >>> look_alikes("T10")
    ['AT10']
    """
    if form not in FORMS:
        return []
    pitch = FORMS[form].pitch_mm
    return [name for name, other in FORMS.items() if name != form and abs(other.pitch_mm / pitch - 1) < 0.02]
