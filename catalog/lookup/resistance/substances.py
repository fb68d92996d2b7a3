"""Which names mean the same chemical, and which class a chemical plainly belongs to. Model-labelled."""

from functools import lru_cache
from typing import NamedTuple

from .plant_names import MIXTURES, TEMPERATURE_WORDS

# The first name of a row is the usual one. Only the same substance, or a trade name of it, belongs in a row.
_SYNONYMS = (
    ("methyl ethyl ketone", "mek", "butanone", "2-butanone"),
    ("isopropyl alcohol", "isopropanol", "ipa", "2-propanol", "propan-2-ol", "isopropyl", "rubbing alcohol"),
    ("methanol", "methyl alcohol", "wood alcohol"),
    ("ethanol", "ethyl alcohol", "grain alcohol"),
    ("butanol", "butyl alcohol", "n-butanol"),
    ("isobutyl alcohol", "isobutanol"),
    ("bleach", "bleach solutions", "clorox", "sodium hypochlorite", "chlorine bleach", "naocl"),
    (
        "salt water",
        "sea water",
        "water, sea",
        "brine",
        "saline",
        "salt solution (nacl in water, saturated)",
        "sodium chloride solution",
    ),
    ("table salt", "sodium chloride", "nacl"),
    ("calcium chloride", "cacl2", "salt solution (cacl2 in water, saturated)"),
    ("sodium hydroxide", "naoh", "caustic soda", "lye", "base, 20% naoh"),
    ("water", "h2o", "distilled water", "water, distilled"),
    ("tetrahydrofuran", "thf"),
    ("dimethyl formamide", "dmf", "n,n-dimethylformamide"),
    ("dimethyl acetamide", "dimethyl acetemide", "dmac"),
    ("n-methylpyrrolidone", "nmp"),
    ("acetone", "propanone"),
    ("toluene", "toluol", "toloul"),
    ("benzene", "benzol"),
    ("xylene", "xylol"),
    ("gasoline", "petrol", "gasoline high test", "gasoline premium unleaded"),
    ("diesel", "diesel oil", "diesel fuel"),
    ("kerosene", "kerosine"),
    ("brake fluid", "automotive brake fluid"),
    ("transmission fluid", "type a transmission fluid", "atf"),
    ("motor oil", "engine oil", "10w40 motor oil"),
    ("silicone grease", "silicon grease"),
    ("glycerol", "glycerin", "glycerine"),
    ("ethylene glycol", "ethylene alcohol", "meg"),
    ("antifreeze", "antifreeze solutions"),
    ("soap", "soap solutions", "soapy water"),
    ("hydrogen peroxide", "h2o2"),
    ("sulfuric acid", "h2so4"),
    ("hydrochloric acid", "hcl", "muriatic acid"),
    ("ammonium hydroxide", "ammonia solution", "aqueous ammonia"),
    ("baking soda", "sodium bicarbonate"),
    ("malic acid", "apple acid"),
    ("ketchup", "catsup"),
    ("freon 11", "freon ii"),
    ("iodine", "lodine"),
    ("chlorine", "clorine"),
    ("chloroprene", "cloroprene", "neoprene"),
)

# Members of the classes for which sources give guidance in words. Each class has the words that find its guidance.
_CLASSES = {
    ("water",): ("water", "salt water"),
    ("acid",): ("vinegar",),
    ("alkali",): ("sodium hydroxide", "potassium hydroxide", "ammonium hydroxide", "caustic lime"),
    ("solvent", "polar"): ("tetrahydrofuran", "dimethyl formamide", "n-methylpyrrolidone"),
    ("solvent", "keton"): (
        "methyl ethyl ketone",
        "acetone",
        "cyclohexanone",
        "methyl butyl ketone",
        "ethyl butyl ketone",
    ),
    ("solvent", "ester"): ("ethyl acetate", "butyl acetate", "amyl acetate"),
    ("solvent", "hydrocarbon"): ("benzene", "toluene", "xylene", "aromatic hydrocarbons", "hexane", "heptane"),
    ("oil", "mineral"): ("mineral oil",),
    ("oil",): ("motor oil", "lubricating oils", "diesel"),
    ("fuel",): ("gasoline", "aromatic fuels"),
}


class Exposure(NamedTuple):
    """What a name says that a belt meets. `perhaps` are those of the substances that a mixture may lack."""

    substances: tuple[str, ...]
    perhaps: tuple[str, ...]
    is_mixture: bool
    temperature_c: float | None
    concentrated: bool


@lru_cache(maxsize=4096)
def words(name: str) -> tuple[str, ...]:
    """The words of a name in lower case, singular and American spelling."""
    text = name.lower().replace("₂", "2").replace("sulph", "sulf").replace("aluminium", "aluminum")
    text = text.replace("sanitiser", "sanitizer").replace("alkalies", "alkalis")
    found = "".join([char if char.isalnum() else " " for char in text]).split()
    return tuple([word[:-1] if len(word) > 3 and word.endswith("s") else word for word in found])


@lru_cache(maxsize=4096)
def _key(name: str) -> str:
    return "".join(words(name))


_USUAL = {_key(name): _key(row[0]) for row in _SYNONYMS for name in row}


def identity(name: str) -> str:
    """A key that all names of one chemical share."""
    return _USUAL.get(_key(name), _key(name))


def identities(printed: str) -> set[str]:
    """What a name in a table answers to: itself, and itself without its strength, state or bracket."""
    if _key(printed) in _USUAL:
        return {identity(printed)}
    head = printed.partition("(")[0].partition(",")[0].partition("<")[0]
    bare = " ".join(word for word in head.split() if not word.endswith("%"))
    return {identity(printed), identity(bare)}


def synonyms() -> list[str]:
    """Every name in the table of synonyms."""
    return [name for row in _SYNONYMS for name in row]


@lru_cache(maxsize=4096)
def chemical_class(name: str) -> tuple[str, ...]:
    """The class of a chemical, then the kind within it if that matters; empty where the class is not plain."""
    known = identities(name)
    for found, members in _CLASSES.items():
        if any(identity(member) in known for member in members):
            return found
    usual = [row[0] for row in _SYNONYMS if _key(row[0]) in known]
    head = words((usual[0] if usual else name).partition(",")[0].partition("(")[0])
    return ("acid",) if [word for word in head if not word.isdigit()][-1:] == ["acid"] else ()


def plant_names() -> list[str]:
    """Every name of a plant's fluid that is understood."""
    return [name for mixture in MIXTURES for name in mixture.names]


def exposure(name: str) -> Exposure:
    """A name taken apart into substances, heat and strength.

    >>> exposure("hot water")[::3], exposure("Acetone at 104 °F").temperature_c
    ((('water',), 70.0), 40.0)
    """
    rest, degrees = _without_temperature(name)
    lower = [word.lower().strip(",()") for word in rest]
    heat = [TEMPERATURE_WORDS[word] for word in lower if word in TEMPERATURE_WORDS]
    qualifiers = (*TEMPERATURE_WORDS, "concentrated", "dilute", "diluted", "at")
    bare = " ".join(word for word, key in zip(rest, lower, strict=True) if key not in qualifiers).strip(", ") or name
    if degrees is None and heat:
        degrees = max(heat)
    concentrated = "concentrated" in lower
    keys = identities(bare)
    for mixture in MIXTURES:
        if any(_key(other) in keys for other in mixture.names):
            degrees = mixture.temperature_c if degrees is None else degrees
            return Exposure(mixture.contains + mixture.may_contain, mixture.may_contain, True, degrees, concentrated)
    return Exposure((bare,), (), False, degrees, concentrated)


def _without_temperature(name: str) -> tuple[list[str], float | None]:
    """The words of a name less `70 C`, `70°C` or `158 F`, and that temperature in °C."""
    found = name.replace("°", " ").split()
    for at, word in enumerate(found):
        figure, scale = word.strip("(),")[:-1], word.strip("(),")[-1:].upper()
        start = at
        if not figure and at:
            figure, start = found[at - 1].strip("("), at - 1
        if scale in ("C", "F") and len(figure) <= 5 and figure.isascii() and figure.replace(".", "", 1).isdigit():
            degrees = float(figure) if scale == "C" else round((float(figure) - 32) / 1.8, 1)
            return found[:start] + found[at + 1 :], degrees
    return found, None
