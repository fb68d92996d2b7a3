"""The tools' functions give in Chromium what they give in CPython."""

import random
import tomllib
from importlib.resources import files

from support.browsing import disagreements, in_cpython

from beltbook.schema.text.display import INCH_UNITS, format_quantity
from beltbook.site.tools.jobs import layouts, markings

FIELD_CASES = (
    "50 T10/ 1080|50t10/1080|T10-1080-50|100 AT 10 / 1500|30 RPP8|J 50 AT 10 10000|ML 50 AT 10 10000|600 H 200|"
    "600H200 K NT|114XL|120Xl|487 L 037|280-5m-15|HTD 280-5M-15|1000-5M-09|HTD 950 5M|T2,5|T 10|T5 DL|ATL10HF|HTD-5|"
    "HTD 5M|5M|H5M|MTD8|STS 8M|S8M|Т10|HTD5 of 277 mm|800 L 050|AT5100|S5M150|HDT5|16 T10/400|T10 108 teeth 50 mm wide|"
    "J 24 QST 8 4000 HP|25 T10/1080 FDA|RPP 800 8M|F8|F8 20|T10 1.080|.5 XL|GT2|200-2GT-6|T10 K HP|T10 NTT|"
    "10 T5/410 DL|HTBN320S5M-150|GT2 232T|864MXL012|44MXL|8MGT-1760-12|920-8MGT-30|1200 8M HP 20|32 ATP10 / 780|"
    "10 AT3 / 450 GEN III|Zahnriemen HTD 8M-1200|220T, 8mm Pitch, 14mm Wide|T10 constructor|😀|½ in XL|25 T10 1e9"
)


def seeded_markings(catalog, count):
    """Mostly sound markings in the trade's layouts, with slips and stray words among them."""
    chance = random.Random(5)
    names = [*catalog.sections(), *["T10", "T5", "AT10", "H", "XL", "8M", "S5M"] * 10]
    widths = ["6", "9", "10", "16", "25", "27,5", "50", "100", "150", "300", "025", "037", "200", '2"', "25 mm wide"]
    lengths = ["120", "150", "280", "400", "480", "600", "840", "1000", "1080", "3200", "2 m", "120 teeth", "200 m"]
    shapes = ["{w} {s}/{l}", "{l} {s} {w}", "{s}-{l}-{w}", "{l}{s}", "{s}{w}", "{w} {s}", "{s}", "J {w} {s} {l}"]
    extras = ["K", "NT", "PAZ", "FDA", "HP", "HTD", "RPP", "long", "belt", "x", "blue", "7", *[""] * 20]
    for _ in range(count):
        marking = chance.choice(shapes).format(
            w=chance.choice(widths), s=chance.choice(names), l=chance.choice(lengths)
        )
        marking = f"{marking} {chance.choice(extras)}".strip()
        yield marking.lower() if chance.random() < 0.2 else marking


def test_markings_are_read_and_offered_alike(page_for, catalog):
    cases = FIELD_CASES.split("|")
    calls = [(markings.read, {"marking": text, "units": "inch"}) for text in (*cases, *seeded_markings(catalog, 200))]
    refused = sum("refusal" in in_cpython(catalog, *call) for call in calls)
    assert 20 < refused < len(calls) / 2, "the markings must try both readings and refusals"
    calls += [(markings.show, {"marking": text, "units": "metric"}) for text in cases[::3]]
    assert disagreements(page_for, catalog, "marking", calls) == []


def test_measurements_paths_and_spans_give_the_same_words(page_for, catalog):
    measured = [{"pitch": "5", "teeth": "100"}, {"length": "1,2 m", "width": "1 in"}, {"teeth": "1.5"}]
    pairs = [
        {"form": "HTD 5M", "pulleys": ["18", "54"], "belt_teeth": "120"},
        {"form": "AT10", "ratio": "2.5", "center": "280 to 320 mm"},
        {"form": "3 mm", "teeth": "20"},
    ]
    paths = [tomllib.loads(file.read_text("utf-8")) for file in (files("beltbook.examples") / "layouts").iterdir()]
    spans = [{"belt": "920-8MGT-30", "span": "300", "frequency": "80"}, {"span": "1 m", "force": "9", "mass": "0.1"}]
    jobs = {
        "identify": [(markings.identify, {"given": given}) for given in measured],
        "geometry": [(layouts.geometry, {"given": given, "option": None}) for given in pairs],
        "layout": [(layouts.layout, {"given": given, "frame": None}) for given in paths],
        "tension": [(layouts.tension, {"given": given}) for given in spans],
    }
    for job, calls in jobs.items():
        calls = [(function, {**given, "units": "metric"}) for function, given in calls]
        assert calls
        assert disagreements(page_for, catalog, job, calls) == []


def test_the_scripts_write_figures_as_the_commands_do(page):
    figures = [0, 0.0049, 0.107499, 2.675, 9.525, -30, 25, 1238.25, 13435.2, 999.95, 1e6]
    cases = [(figure, unit, system) for figure in figures for unit in INCH_UNITS for system in ("metric", "inch")]
    page.goto("index.html")
    written = page.evaluate("cases => cases.map((each) => Beltbook.formatQuantity(...each))", cases)
    assert written == [format_quantity(*case) for case in cases]
