"""Belt paths against pybeltsolver, and against cases that can be worked by hand."""

import math
import random

import pytest
from pytest import approx

from beltbook.calc.geometry.many_pulleys import CLOCKWISE, COUNTERCLOCKWISE, Circle, both_ways, find_fault, trace
from beltbook.calc.geometry.path_forces import shaft_loads, tension_changes
from beltbook.calc.geometry.take_up import Track, places_for

PAIR = [Circle(0, 0, 30), Circle(400, 0, 30)]


def seeded(seed, count):
    """Clockwise layouts of 3 to 9 pulleys round a ring, with back idlers nearer its middle. Many are impossible."""
    draw = random.Random(seed)
    for _ in range(count):
        circles, pulleys = [], draw.randint(3, 9)
        for at in range(pulleys):
            back = pulleys > 3 and at % 2 == 1 and draw.random() < 0.6
            angle, out = -2 * math.pi * (at + draw.uniform(-0.3, 0.3)) / pulleys, draw.uniform(400, 600)
            out *= draw.uniform(0.1, 0.6) if back else 1
            circles.append(Circle(out * math.cos(angle), out * math.sin(angle), draw.uniform(8, 90), back))
        yield circles


def oracle(circles):
    from pybeltsolver import Belt, BeltFace, Circle

    faces = [BeltFace.BACK if one.back else BeltFace.FRONT for one in circles]
    return Belt([Circle(one.radius, (one.x, one.y)) for one in circles], faces)


@pytest.mark.slow
def test_paths_agree_with_pybeltsolver():
    possible = [circles for circles in seeded(13, 500) if not find_fault(trace(circles, CLOCKWISE))]
    assert len(possible) > 250 and sum(any(one.back for one in circles) for circles in possible) > 150
    for circles in possible:
        path, theirs = trace(circles, CLOCKWISE), oracle(circles)
        assert path.length == approx(theirs.total_length, rel=1e-9)
        assert [span.length for span in path.spans] == approx(theirs.line_lengths, abs=1e-6)
        assert [wrap * one.radius for wrap, one in zip(path.wraps, circles, strict=True)] == approx(
            theirs.arcs_lengths, abs=1e-6
        )
        assert trace(circles[::-1], COUNTERCLOCKWISE).length == approx(path.length)


def test_what_pybeltsolver_refuses_is_refused():
    from pybeltsolver.solver import BeltSolverError

    refused = 0
    for circles in seeded(14, 200):
        try:
            oracle(circles)
        except BeltSolverError:
            refused += 1
            assert find_fault(trace(circles, CLOCKWISE))
    assert refused > 20


@pytest.mark.slow
def test_a_moved_pulley_gives_pybeltsolver_the_length_asked_for():
    draw, placed = random.Random(5), 0
    for circles in seeded(15, 120):
        path = trace(circles, CLOCKWISE)
        if find_fault(path):
            continue
        at, length = draw.randrange(len(circles)), path.length + draw.uniform(-20, 20)
        track = Track(at, draw.uniform(0, 7), draw.choice([None, (circles[at].x + 70, circles[at].y + 50)]))
        if stop := places_for(path, track, [length]).stops[0]:
            placed += 1
            assert oracle(stop.path.circles).total_length == approx(length, abs=1e-6)
    assert placed > 50


def test_a_pulley_that_just_touches_has_no_wrap():
    for angle in range(0, 360, 7):
        row = [
            Circle(at * math.cos(math.radians(angle)), at * math.sin(math.radians(angle)), 30) for at in (0, 170, 400)
        ]
        path = both_ways(row)[0]
        assert find_fault(path) is None and path.length == approx(800 + 60 * math.pi)


@pytest.mark.parametrize(
    ("circles", "kind", "pulleys", "size"),
    [
        ([Circle(0, 0, 30), Circle(50, 0, 30)], "overlap", [0, 1], 10),
        ([Circle(0, 0, 30), Circle(0, 0, 30)], "overlap", [0, 1], 60),
        ([*PAIR, Circle(200, 100, 20, True)], "clear", [2], 50),
        ([*PAIR, Circle(200, 300, 20, True)], "clear", [2], 250),
        ([*PAIR, Circle(200, 5, 10)], "clear", [2], 15),
        ([*PAIR, Circle(200, 20, 60, True)], "crossing", [0, 1], 0),
        ([*PAIR, Circle(200, 60, 100)], "through", [0, 2], 10),
        ([PAIR[0], Circle(400, 200, 30), PAIR[1], Circle(0, 200, 30)], "crossing", [0, 2], 0),
    ],
)
def test_faults(circles, kind, pulleys, size):
    fault = find_fault(both_ways(circles)[0] if kind != "through" else trace(circles, COUNTERCLOCKWISE))
    assert (fault.kind, fault.pulleys, fault.size) == (kind, pulleys, approx(size))


def test_back_idlers_cannot_hold_the_loop():
    assert find_fault(trace([one._replace(back=True) for one in PAIR], CLOCKWISE)).kind == "inside-out"


def test_an_idler_that_starts_clear_of_the_belt_is_brought_to_it():
    path = both_ways([*PAIR, Circle(200, 100, 20, True)])[0]
    slight, deep, beyond = places_for(path, Track(2, math.pi / 2), [988.51, 1000, 1100]).stops
    assert 48 < slight.path.circles[2].y < 50 and -10 < deep.path.circles[2].y < 48 and beyond is None


def test_travel_and_other_pulleys_stop_a_move():
    path = trace(PAIR, CLOCKWISE)
    loop = 60 * math.pi
    near, far, overlapping = places_for(path, Track(1, travel=500), [loop + 130, loop + 1810, loop + 110]).stops
    assert (near.shift, far, overlapping) == (approx(-335), None, None)


def test_forces_on_two_equal_pulleys():
    path = trace(PAIR, COUNTERCLOCKWISE)
    assert tension_changes(path, [-200, 200]) == approx([-100, 100])
    assert shaft_loads(path, [50, 250]) == [approx((300, 0), abs=1e-9), approx((-300, 0), abs=1e-9)]


def test_a_short_tight_side_takes_more_of_the_change():
    """Mectrol's rule, Ti = T2 + Te L1 / L, on a square whose one side is tight."""
    path = trace([Circle(0, 0, 10), Circle(100, 0, 10), Circle(100, 100, 10), Circle(0, 100, 10)], COUNTERCLOCKWISE)
    assert tension_changes(path, [-200, 0, 0, 200]) == approx([-50, -50, -50, 150])
    assert tension_changes(path, [-200, 0, 0, 200], sprung=1) == approx([0, 0, 0, 200])
