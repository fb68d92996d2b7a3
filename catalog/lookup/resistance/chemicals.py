"""Chemical resistance. Each source's digits are on its own scale, and are never merged."""

from typing import NotRequired, TypedDict

from ....schema.designations.sections import near_misses
from ....schema.errors import BadInput, NotFound
from ....schema.records.tables import ChemicalGuidance, ChemicalRating
from ....schema.records.values import number
from ....schema.text.display import format_quantity
from ...store import Catalog
from .substances import Exposure, chemical_class, exposure, identities, identity, plant_names, synonyms, words
from .verdicts import HOT_FROM_C, Evidence, Level, Verdict, level_of_effect, weigh

BELT_MATERIAL = "Polyurethane"

# Guidance for these members of a class holds only if they are the ones named.
_SPECIAL_MEMBERS = ("concentrated", "additives", "with alcohol", "with aromatics", "polar", "ester", "hydrocarbon")


class Rating(ChemicalRating):
    """A rating with what its own source's legend makes of it.

    `verdict` is `resists` in the better half of the legend, `unsuitable` at its last step and `limited` between.
    It and `meaning` are None for an unreadable cell and for a digit that the legend lacks.
    """

    meaning: str | None
    verdict: Level | None
    temperature_c: float | None
    source_name: str
    only_if: NotRequired[str]


class Guidance(ChemicalGuidance):
    """Guidance with our reading of its words. With `only_if` it may or may not concern the chemical named."""

    verdict: Level
    source_name: str
    only_if: NotRequired[str]


class Disagreement(TypedDict):
    """Sources that put one material at different steps of their scales. `serious` if their verdicts differ too."""

    material: str
    serious: bool
    ratings: list[Rating]


class ChemicalReport(TypedDict):
    """All that the sources say of one chemical. `related` names other entries, whose ratings are not included."""

    chemical: str
    verdict: Verdict
    reading: str | None
    temperature_c: float | None
    ratings: list[Rating]
    disagreements: list[Disagreement]
    guidance: list[Guidance]
    related: list[str]


def ratings_for(catalog: Catalog, name: str, material: str | None = None, units: str = "metric") -> ChemicalReport:
    """Every rating of a chemical, under any of its names, or of what a plant's fluid may contain.

    A near miss is refused with suggestions, never guessed.
    """
    if not words(name):
        raise BadInput("name a chemical, such as acetone")
    rows = [row for entry in catalog.sources.values() for row in entry["chemicals"]]
    printed = {chemical: identities(chemical) for chemical in dict.fromkeys(row["chemical"] for row in rows)}
    wanted = exposure(name)
    chosen = None if material is None else _materials(rows, material)
    by_substance = [_ratings(catalog, rows, printed, substance, wanted) for substance in wanted.substances]
    is_rated = any(by_substance)
    by_substance = [[one for one in its if chosen is None or one["material"] in chosen] for its in by_substance]
    ratings = [rating for its in by_substance for rating in its]
    guidance = _guidance(catalog, wanted) if chosen is None or BELT_MATERIAL in chosen else []
    included = {rating["chemical"] for rating in ratings}
    asked = set(words(name))
    related = [other for other in printed if other not in included and asked.issubset(words(other))]
    if not ratings and not guidance:
        if is_rated and chosen:
            raise NotFound(f"no source rates {' or '.join(chosen)} in {name!r}")
        close = related or near_misses(name, [*synonyms(), *printed, *plant_names()], 0.7)
        hint = f"; similar names, which may be other chemicals: {'; '.join(close[:12])}" if close else ""
        raise NotFound(f"no source rates {name[:60]!r}{hint}")
    materials = chosen or [BELT_MATERIAL]
    evidence = _evidence([rating for rating in ratings if rating["material"] in materials], guidance)
    return {
        "chemical": name,
        "verdict": weigh(evidence, " or ".join(materials), name, wanted.temperature_c, units),
        "reading": _reading(name, wanted, units),
        "temperature_c": wanted.temperature_c,
        "ratings": ratings,
        "disagreements": [found for its in by_substance for found in disagreements(its)],
        "guidance": guidance,
        "related": related,
    }


def verdict_at(report: ChemicalReport, temperature_c: float | None = None, source: str | None = None) -> Verdict:
    """A report's verdict at a temperature, or at that of its name if higher; by all sources, or by one alone."""
    material = report["verdict"]["material"]
    ratings = [one for one in report["ratings"] if one["material"] in material and source in (None, one["source"])]
    guidance = [row for row in report["guidance"] if source in (None, row["source"])]
    stated = [degrees for degrees in (temperature_c, report["temperature_c"]) if degrees is not None]
    return weigh(_evidence(ratings, guidance), material, report["chemical"], max(stated) if stated else None)


def _reading(name: str, wanted: Exposure, units: str) -> str | None:
    """What we took the name to mean, where that is more than it says."""
    heat = "" if wanted.temperature_c is None else f", at {format_quantity(wanted.temperature_c, 'degC', units)}"
    sure = ", ".join(_plain(substance) for substance in wanted.substances if substance not in wanted.perhaps)
    if not wanted.is_mixture:
        return f"Our reading of {name}: {sure}{heat}." if heat else None
    perhaps = f"; it may also contain {', '.join(map(_plain, wanted.perhaps))}" if wanted.perhaps else ""
    return (
        f"Our reading, not a maker's: {name} usually contains {sure}{heat}{perhaps}. Its safety data sheet will tell."
    )


def _plain(substance: str) -> str:
    """`oils: additives` and `lubricating oils, diester` as they read in a sentence."""
    head, _, kind = substance.replace(":", ",").partition(", ")
    return f"{head} ({kind})" if kind else head


def _evidence(ratings: list[Rating], guidance: list[Guidance]) -> list[Evidence]:
    found: list[Evidence] = []
    for one in ratings:
        if one["verdict"]:
            condition = f" ({one['condition']})" if "condition" in one else ""
            claim = f"rates {one['chemical']}{condition} “{one['meaning']}”"
            above = HOT_FROM_C if (one["temperature_c"] or 0) > HOT_FROM_C else None
            found.append(Evidence(one["verdict"], one["source_name"], claim, above, one.get("only_if")))
    for row in guidance:
        claim = f"says “{row['effect']['value']}” of {row['chemical_class']} ({row['condition']})"
        found.append(
            Evidence(row["verdict"], row["source_name"], claim, number(row.get("above_c")), row.get("only_if"))
        )
    return found


def _materials(rows: list[ChemicalRating], name: str) -> list[str]:
    materials = list(dict.fromkeys(row["material"] for row in rows))
    key = BELT_MATERIAL.lower() if name.lower() in ("pu", "tpu") else name.lower()
    chosen = [material for material in materials if key in material.lower()]
    if not chosen:
        raise BadInput(f"unknown material {name[:60]!r}; the materials are {'; '.join(materials)}")
    return chosen


def _ratings(
    catalog: Catalog, rows: list[ChemicalRating], printed: dict[str, set[str]], substance: str, wanted: Exposure
) -> list[Rating]:
    keys = {identity(substance)} if wanted.is_mixture else identities(substance)
    matches = {chemical for chemical, its in printed.items() if keys & its}
    ratings = [rate(catalog, row) for row in rows if row["chemical"] in matches]
    if substance in wanted.perhaps:
        for rating in ratings:
            rating["only_if"] = _plain(substance)
    return ratings


def rate(catalog: Catalog, row: ChemicalRating) -> Rating:
    """A rating read by its source's legend."""
    scale = catalog.sources[row["source"]]["chemical_scale"]
    legend = {step: grade["meaning"]["value"] for grade in scale if (step := grade["rating"]["value"]) is not None}
    rating: Rating = {
        **row,
        "meaning": None,
        "verdict": None,
        "temperature_c": exposure(row["condition"]).temperature_c if "condition" in row else None,
        "source_name": catalog.source(row["source"])["name"],
    }
    digit = row["rating"]["value"]
    if digit is not None and digit in legend:
        best, last = min(legend), max(legend)
        rating["meaning"] = legend[digit]
        rating["verdict"] = "unsuitable" if digit == last else "resists" if digit < (best + last) / 2 else "limited"
    return rating


def disagreements(ratings: list[Rating]) -> list[Disagreement]:
    """The materials for which two sources share no step. Unranked digits take no part."""
    found: list[Disagreement] = []
    for material in dict.fromkeys(rating["material"] for rating in ratings):
        ranked = [rating for rating in ratings if rating["material"] == material and rating["verdict"]]
        sources = {rating["source"] for rating in ranked}
        steps = [{rating["rating"]["value"] for rating in ranked if rating["source"] == one} for one in sources]
        verdicts = [{rating["verdict"] for rating in ranked if rating["source"] == one} for one in sources]
        serious = any(not one & other for one in verdicts for other in verdicts)
        if serious or any(not one & other for one in steps for other in steps):
            found.append({"material": material, "serious": serious, "ratings": ranked})
    return found


def _guidance(catalog: Catalog, wanted: Exposure) -> list[Guidance]:
    """What sources say of the classes that were named, or of those that the substances plainly belong to."""
    found: list[Guidance] = []
    for entry in catalog.sources.values():
        for row in entry["chemical_guidance"]:
            conditions = [_condition(row, substance, wanted) for substance in wanted.substances]
            held = [condition for condition in conditions if condition is not None]
            if not held:
                continue
            level = level_of_effect(row["effect"]["value"] or "")
            item: Guidance = {**row, "verdict": level, "source_name": entry["source"]["name"]}
            if all(held):
                item["only_if"] = held[0]
            found.append(item)
    return found


def _condition(row: ChemicalGuidance, substance: str, wanted: Exposure) -> str | None:
    """What must be present for a row to hold: nothing if it surely does, and None if it is not on the substance."""
    name, _, kind = substance.partition(": ")
    its_class, *kinds = chemical_class(name) or ("",)
    members = row["condition"].lower()
    if identity(row["chemical_class"]) == identity(name):
        kinds = [kind] if kind else []
    elif its_class not in words(row["chemical_class"]):
        return None
    if not all(kind in members for kind in kinds):
        return None
    if substance in wanted.perhaps:
        return _plain(substance)
    special = not kinds and any(word in members for word in _SPECIAL_MEMBERS)
    if not special or (wanted.concentrated and "concentrated" in members):
        return ""
    return (
        f"concentrated {row['chemical_class']}" if members == "concentrated" else f"{row['chemical_class']} ({members})"
    )
