"""The same requests put to the engine as it is published, in Chromium, and to CPython with the whole catalog."""

import random
from contextlib import suppress

import pytest
from support.browsing import differences, disagreements, in_cpython

from beltbook.calc import DUTY_KEYS, parse_duty, select
from beltbook.calc.procedures.registry import procedures_for
from beltbook.calc.selection.candidates import recommend_within, size_within
from beltbook.calc.selection.scope import scope_of
from beltbook.schema.errors import BadInput, BeltbookError
from beltbook.site.calculator import engine, starts

KINDS = ("conveyor", "linear", "drive")

# key -> the range of its figure in each unit in which it may be typed
RANGES = {
    "center_distance": {"mm": (400, 6000), "m": (0.5, 12), "ft": (2, 30), "in": (20, 200)},
    "pulley_diameter": {"mm": (25, 220), "in": (1, 8)},
    "driven_diameter": {"mm": (25, 300)},
    "speed": {"m/s": (0.05, 6), "m/min": (5, 110), "ft/min": (20, 900)},
    "rpm": {"": (30, 2500)},
    "load": {"kg": (0.5, 250), "lb": (2, 600), "N": (10, 3000)},
    "friction": {"": (0.05, 0.9)},
    "power": {"kW": (0.05, 4), "hp": (0.1, 3), "W": (20, 900)},
    "torque": {"Nm": (0.3, 60), "lbf*in": (3, 400)},
    "incline": {"deg": (-30, 90)},
    "acceleration": {"m/s2": (0.1, 25), "ft/s²": (1, 40)},
    "friction_force": {"N": (5, 200), "lbf": (1, 40)},
    "working_force": {"N": (5, 600), "kN": (0.1, 1)},
    "idler_mass": {"kg": (0.1, 3)},
    "hours_per_day": {"": (1, 24)},
    "service_factor": {"": (1, 2.5)},
    "min_width": {"mm": (10, 50), "in": (0.5, 2)},
    "max_width": {"mm": (55, 160)},
    "back_idler_diameter": {"mm": (30, 160)},
    "inside_idler_diameter": {"mm": (30, 160)},
    "travel": {"mm": (50, 240)},
    "slide_length": {"mm": (20, 150)},
    "max_position_error": {"mm": (0.05, 2), "um": (50, 900)},
    "temperature": {"degC": (10, 95), "°F": (50, 190)},
    "min_temperature": {"degC": (-35, 5)},
    "backing_thickness": {"mm": (1, 6)},
    "vacuum": {"kPa": (2, 50), "psi": (0.5, 6)},
    "vacuum_area": {"cm2": (5, 150)},
    "accumulated_load": {"kg": (2, 60)},
    "accumulation_friction": {"": (0.1, 0.6)},
    "profile_foot": {"mm": (2, 9)},
    "profile_width": {"mm": (10, 50)},
    "profile_force": {"N": (20, 900)},
    "start_torque": {"Nm": (60, 120)},
    "counterweight": {"kg": (0.2, 0.5)},
    "max_utilisation": {"": (0.4, 0.94)},
    "wrap": {"deg": (90, 200)},
    "tensioner_force": {"N": (50, 900)},
    "tensioner_wrap": {"deg": (20, 180)},
}
# A key that is in neither table takes its example.
EXAMPLES = {key["name"]: key["example"] for key in DUTY_KEYS}
CHOICES = {
    "name": ["Infeed", "Förderband №2 <b>", "搬送 😀"],
    "format": ["1"],
    "belts": ["1", "2", "3"],
    "pulley_teeth": ["12", "18", "20", "24", "32", "48"],
    "driven_teeth": ["16", "30", "45", "72"],
    "clamp_teeth": ["4", "8", "12"],
    "construction": ["joined", "endless"],
    "slider_bed": ["steel", "UHMW", "aluminum", "nylon", "stainless steel"],
    "shock": ["steady", "low", "average", "High"],
    "pretension_factor": ["0.5", "0.7", "1.1", "1.5"],
    "chemicals": ["acetone", "mineral oil; water", "MEK", "sulphuric acid", "coolant", "hot water"],
    "ratio": ["1", "2", "0.5", "3.15"],
    "driven_rpm": ["300", "725"],
    "machine": ["centrifugal pump", "fan", "conveyor"],
    "backing": ["Linatex"],
    "profile_spacing": ["100 mm", "4 in", "127.5 mm", "1 m"],
    "layout": ["omega"],
    "tensioning": ["constant-slack"],
    **dict.fromkeys(("tooth_fabric", "neglect_belt_mass", "food_grade", "light_load"), ("true",)),
    "profile_over_tooth": ["true", "false"],
}
# Keys that make sense only together
TOGETHER = [
    ("vacuum", "vacuum_area"),
    ("accumulated_load", "accumulation_friction"),
    ("light_load", "min_width"),
    ("profile_foot", "profile_spacing", "profile_over_tooth"),
    ("profile_foot", "profile_width", "profile_force"),
    ("layout", "wrap"),
    ("tensioning", "tensioner_wrap", "tensioner_force"),
]
CORE = {"kind", "pulley_diameter", "pulley_teeth", "speed", "rpm", "power", "torque", "friction", "slider_bed"}
CORE |= {"ratio", "driven_rpm", "driven_teeth", "driven_diameter", "center_distance", "load"}
MARKINGS = ("25 T10", "50 AT10", "H 200", "HTD 1200-8M-30")
DRIVE = {"kind": "drive", "power": "1 kW", "rpm": "900", "pulley_teeth": "24", "center_distance": "900 mm"}
ODDLY_TYPED = [
    *({"power": text} for text in ("1,8 kW", "1,500 W", "1 500 W", ".5 KW", "1e3 W", "1 1/2 hp", "-1 kW", "1e999 W")),
    *({"power": text} for text in ("2", "2 kg", "2 kilowats", "kW", "1/0 kW", "١ kW", "1..2 kW", "0 kW", "it's 2")),
    *({"center_distance": text} for text in ("3' 6\"", "2 ft 3 1/2 in", "35½″", "1.200,5 mm", "20 mm", "1000 m", "")),
    {"pulley_teeth": "24.5"},
    {"pulley_diameter": "50 mm"},
    {"shock": "violent"},
    {"name": "a\x07b"},
    {"backing": "Linatx"},
    {"chemicals": "acetonne"},
    {"chemicals": "constructor; __proto__"},
    {"backing": "😀"},
]


def typed(rng, key):
    if key not in RANGES:
        return rng.choice(CHOICES.get(key, [EXAMPLES[key]]))
    unit, (low, high) = rng.choice(list(RANGES[key].items()))
    figure = rng.uniform(low, high)
    # Round figures land on the edges of tables and on ties, where two Pythons are likeliest to part.
    return f"{round(figure) if figure > 2 and rng.random() < 0.5 else round(figure, 2)} {unit}".strip()


def seeded_duty(rng, kind, extras):
    needed = ["center_distance", rng.choice(["speed", "rpm"]), rng.choice(["pulley_diameter", "pulley_teeth"])]
    if kind != "drive":
        needed += ["load", rng.choice(["friction", "slider_bed"])]
    elif rng.random() < 0.6:
        needed[1:] = ["rpm", rng.choice(["power", "torque"]), rng.choice(["ratio", "ratio", "driven_rpm"])]
    else:
        needed += [rng.choice(["power", "torque"]), rng.choice(["driven_teeth", "driven_diameter", "belts"])]
    duty = {"kind": kind, **{name: typed(rng, name) for name in (*needed, *extras)}}
    return duty | {"incline": "90 deg"} if "counterweight" in duty else duty


def is_sound(duty):
    try:
        return bool(parse_duty(duty))
    except BadInput:
        return False


def seeded_requests(catalog, kind):
    """The example against every belt, and then each further key against a section or a source, which is quicker."""
    rng = random.Random(kind)
    usable = [key["name"] for key in DUTY_KEYS if kind in key["used_by"] and key["name"] not in CORE]
    grouped = {name for group in TOGETHER for name in group}
    extras = [(name,) for name in usable if name not in grouped] + [one for one in TOGETHER if {*one} <= {*usable}]
    sources = [one for one in catalog.sources if catalog.source(one).get("procedure") in procedures_for(kind)]
    sections = sorted({belt["section"] for one in sources for belt in catalog.records("belts", source=one)})
    yield {"duty": starts.example(kind), "filters": {"superseded": "yes"}, "pick": "", "units": "metric"}
    for number, group in enumerate(extras):
        drawn = (seeded_duty(rng, kind, group + rng.choice(extras)) for _ in range(20))
        filters = {"section": rng.choice(["T10", "T10", "AT10", "H", "8M", rng.choice(sections)])}
        if number % 5 == 0:
            filters = {"source": sources[number // 5 % len(sources)]}
        yield {
            "duty": next(filter(is_sound, drawn), DRIVE),
            "filters": filters,
            "pick": rng.choice(["", rng.choice(catalog.belts)["id"]]),
            "units": rng.choice(["metric", "inch"]),
        }


def seeded_calls(catalog, kind):
    for number, request in enumerate(seeded_requests(catalog, kind)):
        yield engine.size, {**request, "parts": ["working"] if number % 2 else ["candidates", "rejections"]}
        if number % 10 == 1:
            yield engine.sheet, request
            asked = {name: request[name] for name in ("duty", "filters", "units")}
            yield engine.check, {**asked, "marking": MARKINGS[number // 10 % len(MARKINGS)]}


def odd_calls():
    requests = [{"duty": DRIVE | odd, "filters": {"section": "T5"}} for odd in ODDLY_TYPED]
    requests += [{"duty": DRIVE, "filters": odd} for odd in ({"section": "HDT5"}, {"source": "x"}, {"cord": "hemp"})]
    return [(engine.size, {**request, "pick": "", "parts": [], "units": "inch"}) for request in requests]


def test_a_difference_in_the_ninth_digit_is_seen():
    assert differences({"a": [1000.00001, "x"]}, {"a": [1000.0, "x"]}) != []
    assert differences({"a": [1000.0000001, "x"]}, {"a": [1000.0, "x"]}) == []
    assert differences({"a": ["x"]}, {"a": ["x", "y"]}) != []


@pytest.mark.slow
def test_the_seeded_duties_use_every_key_and_procedure_and_get_the_belts_of_select(catalog):
    keys, procedures = set(), set()
    for kind in KINDS:
        for request in seeded_requests(catalog, kind):
            filters = {name: value for name, value in request["filters"].items() if name != "superseded"}
            asked = {**request, "filters": {**filters, "superseded": "yes"}, "pick": "", "parts": ["candidates"]}
            if answer := in_cpython(catalog, engine.size, asked).get("result"):
                keys.update(request["duty"])
                procedures.update(belt["procedure"] for belt in answer["candidates"])
                plain = select(request["duty"], catalog, steps=False, **filters)
                assert [{**belt, "name": ""} for belt in answer["candidates"]] == [
                    {**belt, "name": ""} for belt in plain["candidates"]
                ]
                assert not plain["recommended"] or answer["picked"]["belt"] == plain["recommended"][0]
    assert keys == {key["name"] for key in DUTY_KEYS}
    assert procedures == {name for kind in KINDS for name in procedures_for(kind)}


@pytest.mark.parametrize("kind", ["conveyor", "linear"])
@pytest.mark.slow
def test_sizing_only_the_promising_belts_changes_no_recommendation(catalog, kind):
    scope, spared = scope_of(catalog), 0
    for request in seeded_requests(catalog, kind):
        with suppress(BeltbookError):
            duty = parse_duty(request["duty"])
            if few := recommend_within(scope, duty):
                spared += 1
                whole = size_within(scope, duty, superseded=False).recommended
                assert [one.candidate for one in few] == [one.candidate for one in whole], request["duty"]
    assert spared > 10


def test_chromium_gives_the_same_belts_warnings_working_and_refusals(catalog, page_for):
    calls = [*(call for kind in KINDS for call in seeded_calls(catalog, kind)), *odd_calls()]
    assert disagreements(page_for, catalog, "calculator", calls) == []
