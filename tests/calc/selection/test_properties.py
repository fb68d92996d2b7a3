"""Seeded random duties against the whole catalog. The re-check follows the catalogs and uses nothing of calc."""

import math
import random
import re

import latex2mathml.converter
import pint
import pytest
import ziamath

from beltbook.calc import select

pytestmark = pytest.mark.slow

G = 9.80665
SEEDS = range(60)
SLACK = 1 + 1e-6
UNITS = {
    "load": ("kg", "lb", 1 / 0.45359237),
    "center_distance": ("mm", "ft", 1 / 304.8),
    "pulley_diameter": ("mm", "in", 1 / 25.4),
    "driven_diameter": ("mm", "in", 1 / 25.4),
    "speed": ("m/s", "ft/min", 60 / 0.3048),
    "acceleration": ("m/s2", "ft/s2", 1 / 0.3048),
    "working_force": ("N", "lbf", 1 / 4.4482216152605),
    "power": ("kW", "hp", 1 / 0.74569987158227),
    "max_position_error": ("mm", "in", 1 / 25.4),
    "incline": ("deg", "deg", 1),
}


def random_duty(seed):
    """Plain numbers in metric units. Round ones are likely, since they land on the edges of tables."""
    draw = random.Random(seed)
    kind = ("conveyor", "linear", "conveyor", "linear", "drive")[seed % 5]
    duty = {
        "kind": kind,
        "belts": draw.choice([1, 1, 2, 3]),
        "center_distance": draw.choice([1500, 2000, 2540, draw.uniform(1300, 5000)]),
        "pulley_diameter": draw.choice([50.8, 100, 127, draw.uniform(40, 220)]),
        "speed": draw.choice([0.5, 1, 1.5, 2, draw.uniform(0.05, 9)]),
        "shock": draw.choice(["steady", "low", "average", "high"]),
        "hours_per_day": draw.choice([5, 8, 11, 24]),
    }
    if draw.random() < 0.3:
        duty["driven_diameter"] = draw.uniform(60, 400)
    if kind == "drive":
        return {**duty, "power": draw.uniform(0.1, 1.5)}
    duty.update(load=10 ** draw.uniform(0, 2.6), friction=draw.uniform(0.02, 0.7))
    duty.update(incline=draw.choice([0, 0, 90, draw.uniform(0, 60)]), working_force=draw.choice([0, 50]))
    duty["acceleration"] = draw.choice([0, draw.uniform(0, 15)])
    if kind == "linear" and draw.random() < 0.5:
        duty["max_position_error"] = draw.uniform(0.3, 3)
    return duty


def typed(duty, inch=False):
    def text(key, number):
        metric, other, factor = UNITS[key]
        return f"{number * factor:.14g} {other}" if inch else f"{number:.14g} {metric}"

    return {key: text(key, value) if key in UNITS else value for key, value in duty.items()}


@pytest.fixture(scope="module", params=SEEDS)
def sized(request, catalog):
    """A duty, and its selection."""
    duty = random_duty(request.param)
    return duty, select(typed(duty), catalog, steps=False)


def widths(selection):
    return {one["belt_id"]: one["width_mm"] for one in selection["candidates"]}


def test_more_load_never_gives_a_narrower_belt(catalog, sized):
    duty, lighter = sized[0], widths(sized[1])
    key = "power" if "power" in duty else "load"
    for factor in (1.05, 1.6, 4):
        heavier = widths(select(typed({**duty, key: duty[key] * factor}), catalog, steps=False))
        assert all(width >= lighter.get(belt, math.inf) for belt, width in heavier.items())
        lighter = heavier


def test_inch_and_metric_give_the_same_answer(catalog, sized):
    duty, metric = sized
    inch = select(typed(duty, inch=True), catalog, steps=False)
    assert len(inch["rejected"]) == len(metric["rejected"])
    assert [one["why"] for one in inch["recommended"]] == [one["why"] for one in metric["recommended"]]
    for one, other in zip(metric["candidates"], inch["candidates"], strict=True):
        assert other.keys() == one.keys()
        for key in one.keys() - {"checks", "load_cases"}:
            assert other[key] == one[key] or (isinstance(one[key], float) and other[key] == pytest.approx(one[key]))


def figure(record, field):
    return record[field]["value"] if field in record else None


def rating(record, field):
    """Of a suspect figure and its twin, the lower."""
    cell = record[field]
    return (
        min(cell["value"], cell["twin"]["value"]) if cell["status"] == "suspect" and "twin" in cell else cell["value"]
    )


def table(catalog, belt, name):
    source = catalog.source(belt["source"]).get("factors_from", belt["source"])
    return [row for row in catalog.sources[source]["factors"] if row["name"] == name]


def outside_force(duty, slope_eases_friction=True, g=G):
    if "power" in duty:
        return duty["power"] * 1000 / duty["speed"]
    slope = math.radians(duty["incline"])
    sliding = duty["friction"] * (math.cos(slope) if slope_eases_friction else 1)
    return duty["load"] * (g * (sliding + math.sin(slope)) + duty["acceleration"]) + duty["working_force"]


def braking_force(duty, own=0):
    """What a conveyor's load pushes forward with as it stops, and `own` with it; 0 if friction stops it sooner."""
    if duty["kind"] != "conveyor":
        return 0
    slope = math.radians(duty["incline"])
    force = duty["load"] * (duty["acceleration"] - G * (math.sin(slope) + duty["friction"] * math.cos(slope)))
    return force + own if force > 0 else 0


def stretch_use(duty, one, force_at_unit_strain):
    if "max_position_error" not in duty or not force_at_unit_strain:
        return 0
    at_rest = outside_force({**duty, "acceleration": 0})
    return at_rest * one["length_mm"] / 4 / (duty["belts"] * force_at_unit_strain) / duty["max_position_error"]


def mectrol_use(catalog, duty, one, belt, record):
    width = figure(record, "width_mm") * duty["belts"]
    force, acceleration = outside_force(duty), duty.get("acceleration", 0)
    per_metre = (figure(belt, "mass_kg_per_m2") or 0) * width / 1000
    force += per_metre * one["length_mm"] / 1000 * acceleration
    force += 7850e-9 * width * math.pi * (one["driven_diameter_mm"] / 2) ** 2 * acceleration / 2
    back = braking_force(duty, force - outside_force(duty))
    if duty["kind"] == "conveyor":
        length = one["center_distance_mm"] / 1000 * math.cos(math.radians(duty["incline"]))
        force += duty["friction"] * per_metre * G * length
    on_axis = 1.5 if belt["section"][:3] == "ATL" else 1.1
    at_rest, added, least = {"conveyor": (0.5, 0.75, 0.3), "drive": (0.7, 0.5, 0.05), "linear": (on_axis, 1, 0.05)}[
        duty["kind"]
    ]
    cords = rating(belt, "allowable_tension_n_per_mm") * width
    rows = table(catalog, belt, "teeth_in_mesh")
    mesh = max(figure(row, "value") for row in rows if figure(row, "at") <= one["teeth_in_mesh"] * SLACK)
    speeds = {figure(row, "at"): figure(row, "value") for row in table(catalog, belt, "speed")}
    below, part = divmod(duty["speed"], 1)
    speed = speeds[below] * (1 - part) + speeds[below + 1] * part
    return max(
        (max(at_rest * force, least * cords, 1.1 * back) + added * force) / cords,
        force / (rating(belt, "tooth_tension_n_per_mm") * width * mesh * speed),
        stretch_use(duty, one, (figure(belt, "stiffness_n_per_mm") or 0) * figure(record, "width_mm")),
    )


def megadyne_use(catalog, duty, one, belt, record):
    force = outside_force(duty) / duty["belts"]
    safety = {"steady": 1, "low": 1.4, "average": 1.7, "high": 2}[duty["shock"]]
    safety = max(safety, 1.8) if duty.get("incline", 0) >= 30 else safety
    rpm = duty["speed"] * 60_000 / (figure(belt, "pitch_mm") * min(one["pulley_teeth"], one["driven_teeth"]))
    per_tooth = next(figure(row, "force_n_per_cm") for row in belt["tooth_force"] if figure(row, "rpm") * SLACK >= rpm)
    teeth = min(int(one["teeth_in_mesh"] * SLACK), 6 if duty["kind"] == "conveyor" else 12)
    traction = figure(record, "allowable_tension_n")
    least = traction * (0.1 if duty["kind"] == "conveyor" else 0.05)
    return max(
        force * safety * 10 / (per_tooth * teeth * figure(record, "width_mm")),
        (max(force, least, 2.2 * braking_force(duty) / duty["belts"]) + force * safety) / traction,
        stretch_use(duty, one, traction * 1000 / figure(record, "elongation_mm_per_m")),
    )


def misumi_use(catalog, duty, one, belt, record):
    assert duty["speed"] <= 2
    overload = 1 + 0.1 * sum(duty["hours_per_day"] > end for end in (5, 8, 12, 16))
    overload += 0.1 * sum(one["length_mm"] <= end for end in (1500, 3000, 4500))
    overload += 0.1 * sum(duty["speed"] > end for end in (1, 1.5))
    share = 1 if duty["kind"] == "conveyor" else 1 / 2 if belt["section"] in ("S3M", "H3M") else 2 / 3
    load = max(overload * outside_force(duty, False, 9.8), 2.2 * braking_force(duty))
    return load / (duty["belts"] * share * figure(record, "allowable_tension_n"))


USES = {"mectrol": mectrol_use, "megadyne": megadyne_use, "misumi": misumi_use}


def recheck_layout(duty, one, belt):
    pitch, center = figure(belt, "pitch_mm"), one["center_distance_mm"]
    few, many = sorted((one["pulley_teeth"], one["driven_teeth"]))
    tilt = math.asin((many - few) * pitch / (2 * math.pi * center))
    arcs = pitch * (few * (0.5 - tilt / math.pi) + many * (0.5 + tilt / math.pi))
    assert one["length_mm"] == pytest.approx(one["belt_teeth"] * pitch) == 2 * center * math.cos(tilt) + arcs
    assert one["teeth_in_mesh"] == pytest.approx(few * (0.5 - tilt / math.pi))
    assert abs(center - duty["center_distance"]) <= pitch
    assert few >= (figure(belt, "min_pulley_teeth") or 0)
    assert (figure(belt, "min_length_mm") or 0) <= one["length_mm"] <= (figure(belt, "max_length_mm") or math.inf)


def test_every_toothed_candidate_passes_an_independent_recheck_and_no_narrower_width_would(catalog):
    belts, checked = {belt["id"]: belt for belt in catalog.belts}, dict.fromkeys(USES, 0)
    sources = [source for source in catalog.sources if catalog.source(source).get("procedure") in USES]
    for seed in range(200):
        duty = random_duty(seed)
        for one in select(typed(duty), catalog, source=sources, steps=False)["candidates"]:
            belt = belts[one["belt_id"]]
            recheck_layout(duty, one, belt)
            *narrower, chosen = [row for row in belt["widths"] if figure(row, "width_mm") <= one["width_mm"]]
            use = USES[one["procedure"]]
            assert use(catalog, duty, one, belt, chosen) == pytest.approx(one["utilisation"], rel=1e-6), (
                seed,
                belt["id"],
            )
            assert one["utilisation"] <= SLACK
            assert one["length_mm"] * SLACK >= (figure(chosen, "min_joined_length_mm") or 0)
            if "superseded" not in one["caveats"]:  # its successor may need more
                assert all(use(catalog, duty, one, belt, row) > 1 for row in narrower), (seed, belt["id"])
            checked[one["procedure"]] += 1
    assert min(checked.values()) > 200


def test_every_flat_candidate_grips_and_is_within_its_rating(catalog):
    belts, checked = {belt["id"]: belt for belt in catalog.belts}, 0
    for seed in SEEDS:
        duty = random_duty(seed)
        for one in select(typed(duty), catalog, section=["F8", "F12", "F30", "FX9"], steps=False)["candidates"]:
            belt, force = belts[one["belt_id"]], one["effective_tension_n"]
            small, large = sorted((one["pulley_diameter_mm"], one["driven_diameter_mm"]))
            wrap = 2 * math.acos((large - small) / 2 / one["center_distance_mm"])
            tight = one["pretension_n"] + force * (0.75 if duty["kind"] == "conveyor" else 1)
            assert force * SLACK >= outside_force(duty) and small * SLACK >= figure(belt, "min_pulley_diameter_mm")
            assert tight <= (tight - force) * math.exp(0.5 * wrap) * SLACK
            assert tight <= rating(belt, "allowable_tension_n_per_mm") * one["width_mm"] * duty["belts"] * SLACK
            checked += 1
    assert checked > 100


@pytest.fixture(scope="module")
def steps(catalog):
    """One step for each formula that random duties, and a few with every extra, bring out."""
    duties = [typed(random_duty(seed)) for seed in range(20)]
    conveyor, linear = ({**typed(random_duty(seed)), "load": "10 kg", "pulley_diameter": "150 mm"} for seed in (0, 1))
    slack = {"tensioning": "constant-slack", "tensioner_wrap": "80 deg"}
    duties += [
        {**conveyor, **slack, "vacuum": "5 kPa", "vacuum_area": "20 cm2", "service_factor": 1.2, "torque": "3 Nm"},
        {**conveyor, **slack, "tensioner_force": "300 N", "accumulated_load": "5 kg", "accumulation_friction": 0.3},
        {**conveyor, "light_load": True, "min_width": "25 mm", "backing": "Linatex", "backing_thickness": "3 mm"},
        {**conveyor, "profile": {"foot": "3 mm", "spacing": "1 m", "force": "50 N"}, "speed": None, "rpm": 100},
        {
            **conveyor,
            "incline": "-10 deg",
            "reversing": True,
            "emergency_deceleration": "9 m/s2",
            "friction_force": "1 N",
        },
        {
            **linear,
            "incline": "90 deg",
            "counterweight": "8 kg",
            "emergency_deceleration": "30 m/s2",
            "service_factor": 1.1,
        },
        {
            "kind": "drive",
            "power": "1 kW",
            "rpm": 1450,
            "ratio": 2,
            "center_distance": "300 mm",
            "start_torque": "15 Nm",
        },
        {**linear, "layout": "omega", "driven_diameter": None},
        {**linear, "travel": "800 mm", "slide_length": "100 mm", "idler_mass": "1 kg", "acceleration": "3 m/s2"},
    ]
    results = [select(duty, catalog) for duty in duties]
    results.append(select(conveyor, catalog, section="F8"))
    candidates = [one for result in results for one in result["candidates"] + result["recommended"]]
    return {step["formula"]: step for one in candidates for step in one["steps"]}


def test_each_formula_gives_its_result_from_the_numbers_shown(steps):
    units = pint.UnitRegistry()
    spelt = {"1": "", "Nm": "N*m", "rpm": "1/min", "deg": "degree", "Ncm/cm": "N"}

    def quantity(value, unit):
        return units.Quantity(value, spelt.get(unit, unit.replace("2", "**2").replace("3", "**3")))

    def on_number(function):
        return lambda value: function(units.Quantity(value).m_as(""))

    names = {name: on_number(getattr(math, name)) for name in ("sin", "cos", "asin", "exp")}
    names.update(pi=math.pi, sqrt=lambda value: value**0.5, round=on_number(lambda value: int(value + 0.5 + 1e-9)))
    names.update(floor=on_number(lambda value: int(value + 1e-9)), ceil=on_number(math.ceil))
    computed = [step for formula, step in steps.items() if "table" not in formula and "chosen" not in formula]
    assert len(computed) > 90
    for step in computed:
        numbers = {one["symbol"]: quantity(one["value"], one["unit"]) for one in step["inputs"]}
        value = eval(step["formula"].partition("=")[2].replace("^", "**"), {**names, **numbers})
        expected = quantity(step["result"], step["unit"])
        assert units.Quantity(value).m_as(expected.units) == pytest.approx(step["result"], abs=1e-9), step["formula"]


def test_each_table_step_names_its_cell_and_each_formula_typesets(steps):
    for formula, step in steps.items():
        assert step["cells"] or "table" not in formula
        assert "\\" not in latex2mathml.converter.convert(step["latex"]), formula
    # Drawing is slow, so it is done once for each set of commands.
    for latex in {frozenset(re.findall(r"\\\w+", step["latex"])): step["latex"] for step in steps.values()}.values():
        assert "<path" in ziamath.Latex(latex).svg()
