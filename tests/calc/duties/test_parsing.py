"""What a duty may say, and how the rest is refused."""

import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from beltbook.calc import DUTY_KEYS, parse_duty, read_duty, report_html, select
from beltbook.schema.errors import BadInput


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"lod": "5 kg"}, "lod: unknown key; did you mean load"),
        ({"load": 50}, "load: '50' has no unit"),
        ({"load": "50 m"}, "load: '50 m' measures length"),
        ({"load": "-5 kg"}, "load: '-5 kg' is negative"),
        ({"load": "nan kg"}, "load: 'nan kg' does not start with a number"),
        ({"friction": float("nan")}, "friction: 'nan'"),
        ({"friction": float("inf")}, "friction: 'inf'"),
        ({"friction": True}, "friction: 'True'"),
        ({"load": "1,500 kg"}, "load: '1,500 kg' is ambiguous"),
        ({"load": ["5 kg"]}, "load: needs a single value"),
        ({"load": None}, "load: missing"),
        ({"friction": None}, "friction or slider_bed or friction_force: missing"),
        ({"belts": 1.5}, "belts: '1.5' is not a whole number"),
        ({"belts": 0}, "belts: '0' is not between"),
        ({"speed": "0 m/s"}, "speed: '0 m/s' is not between"),
        ({"rpm": 100}, "speed and rpm: give only one"),
        ({"incline": "100 deg"}, "incline: '100 deg' is not between"),
        ({"hours_per_day": 25}, "hours_per_day: '25' is not between"),
        ({"shock": "wild"}, "shock: 'wild' is not one of"),
        ({"travel": "1 m"}, "travel: only for kind linear"),
        ({"vacuum": "5 kPa"}, "vacuum_area: missing"),
        ({"pulley_teeth": None, "pulley_diameter": "3 m"}, "center_distance: the pulleys would overlap"),
        ({"center_distance": "10 mm"}, "center_distance: the pulleys would overlap"),
        ({"kind": "linear", "travel": "3 m"}, "travel: travel and slide_length together"),
        ({"LOAD": "5 kg"}, "load: given twice"),
        ({"format": 2}, "format: this release reads"),
        ({"backing": "Linatx"}, "backing: no source lists 'Linatx'; did you mean Linatex"),
        ({"friction": None, "slider_bed": "cheese"}, "slider_bed: no vendor lists"),
    ],
)
def test_a_refusal_names_file_field_and_cause(run, tmp_path, duty, changes, message):
    path = tmp_path / "duty.json"
    path.write_text(json.dumps({**duty(), **changes}))
    result = run("select", path)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith(f"beltbook: {path}: {message}")


def test_a_zero_asks_for_nothing(duty):
    zeros = {"vacuum": "0 kPa", "accumulated_load": "0 kg", "profile_force": "0 N", "light_load": "no"}
    assert parse_duty(duty(**zeros)) == parse_duty(duty())


def test_spellings_that_mean_the_same(duty):
    loose = {"Kind": "Conveyor", "LOAD": "50,0 KG", "friction": "0,3", "Centre distance": "200cm"}
    assert parse_duty({**loose, "pulley-teeth": "32", "speed": "60 m/min", "power": ""}) == parse_duty(duty())
    assert parse_duty(duty(load="490.3325 N"))["load_kg"] == pytest.approx(50)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_duty_file_in_any_encoding(tmp_path, duty, encoding):
    typed = duty(name="Förderband", incline="15°")
    path = tmp_path / "duty.toml"
    lines = [f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in typed.items()]
    path.write_bytes("\r\n".join(lines).encode(encoding))
    assert read_duty(path) == parse_duty(typed)


@pytest.mark.parametrize(
    ("text", "message"),
    [("", "empty"), ("load = 30 kg", "straight quotes"), ('{"load": 1, "load": 2}', "twice"), ("[{}]", "a table")],
)
def test_a_broken_file_is_refused(tmp_path, text, message):
    (tmp_path / "duty.toml").write_text(text)
    with pytest.raises(BadInput, match=message):
        read_duty(tmp_path / "duty.toml")


def plausible(key):
    """Values of a key that pass by themselves, from the ends of its range to its example."""
    if key["kind"] == "choice":
        return st.sampled_from(key["choices"])
    if key["kind"] == "flag":
        return st.booleans()
    if not key["high"]:
        return st.just(key["example"])
    numbers = st.floats(key["low"], key["high"]) | st.sampled_from([key["low"], key["high"]])
    if key["kind"] == "count":
        numbers = numbers.map(int)
    return st.just(key["example"]) | numbers.map(lambda number: f"{number!r} {key['unit'] or ''}")


JUNK = st.none() | st.floats() | st.integers() | st.text(max_size=12) | st.lists(st.text(max_size=3), max_size=2)
CHANGE = st.one_of([st.tuples(st.just(key["name"]), st.one_of(*[plausible(key)] * 2, JUNK)) for key in DUTY_KEYS])


@settings(max_examples=500, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(kind=st.sampled_from(["conveyor", "linear", "drive"]), changes=st.lists(CHANGE, max_size=3))
def test_any_duty_is_sized_or_refused_by_a_keys_name(catalog, duty, kind, changes):
    try:
        result = select({**duty(kind), **dict(changes)}, catalog, section=["T10", "QST8", "AT5", "F8"])
    except BadInput as error:
        assert str(error).split()[0].rstrip(":") in [key["name"] for key in DUTY_KEYS]
        return
    json.dumps(result, allow_nan=False)
    assert report_html(catalog, result, units="inch").endswith("</html>\n")
    for one in result["candidates"]:
        assert 0 <= one["utilisation"] <= 1 + 1e-6
        assert min(one["pretension_n"], one["shaft_load_n"], one["motor_torque_nm"]) >= 0
