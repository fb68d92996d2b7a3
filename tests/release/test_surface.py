"""Whatever the first release offered is still offered. Names and keys are held; figures may be corrected."""

import pytest
from release import surface
from release.surface import RECORDED, recorded

from beltbook.catalog.feed import VIEWS

pytestmark = pytest.mark.usefixtures("shared_data")

ID_LISTS = sorted(path.stem for path in RECORDED.glob("ids-*.tsv"))


def lost(then, now):
    assert then
    return sorted(set(then) - set(now))


@pytest.mark.parametrize(("name", "describe"), [("commands", surface.commands), ("python-names", surface.python_names)])
def test_every_way_to_call_it_remains_and_nothing_more_is_required(name, describe):
    then, now = recorded(name), set(describe())
    assert lost({fact for fact in then if " needs " not in fact}, now) == []
    names = {fact.split()[0] for fact in then}
    assert [fact for fact in now - then if " needs " in fact and fact.split()[0] in names] == []


@pytest.mark.parametrize("command", surface.RUNS)
def test_a_command_keeps_its_json_keys_and_exit_codes(command):
    then = {fact for fact in recorded("json-keys") if fact.startswith(f"{command} ")}
    assert lost(then, surface.json_keys(command)) == []


def test_the_public_functions_keep_the_keys_of_their_results():
    assert lost(recorded("result-keys"), surface.result_keys()) == []


def test_a_duty_keeps_its_keys_and_their_choices():
    assert lost(recorded("duty-keys"), surface.duty_keys()) == []


def test_the_site_keeps_its_addresses_and_feed_paths(built):
    assert lost(recorded("site-addresses"), surface.site_addresses(built)) == []


def test_the_feed_keeps_its_columns_with_their_types_and_units(feed):
    assert lost(recorded("feed-columns"), surface.feed_columns(feed)) == []


@pytest.mark.parametrize("view", [name.removeprefix("ids-") for name in ID_LISTS])
def test_the_feed_keeps_its_views_and_ids(feed, view):
    assert view in VIEWS
    assert lost(recorded(f"ids-{view}"), surface.feed_ids(feed, view)) == []
