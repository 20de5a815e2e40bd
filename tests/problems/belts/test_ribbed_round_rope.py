"""Ribbed belts, round belts and ropes, against published examples and hand calculations."""

import itertools
import math

import numpy as np
import pytest
from pytest import approx

import optimizer
from problems import InputError, RibbedBelt, Rope, RoundBelt, Train, VBelt
from problems.belts.ribbed_belt import rating
from problems.loops import loop, tension

LBF, INCH, HP = 4.4482216, 25.4, 0.74569987


def test_the_handbook_example_of_a_ribbed_belt():
    """The example of JB/T 5983-1992 in Chinese handbooks, as recalled. The fit is 2.2 % under its 0.908 kW."""
    duty = {"power": 7.5, "speed": 720, "service_factor": 1.1}
    values = RibbedBelt.check(duty, section="PL", d1=125, d2=200, length=2360).values
    assert (values["centre_distance"], values["wrap_angle"]) == (approx(924, abs=0.5), approx(175.3, abs=0.05))
    assert (values["belt_speed"], 1.1 * values["tangential_force"]) == approx((4.94, 1670), rel=1e-3)
    factors = [values[name] for name in ("added_power", "wrap_factor", "length_factor")]
    assert factors == approx([0.042, 0.985, 0.96], abs=1.5e-3)
    assert (values["basic_power"], values["ribs_required"]) == approx((0.908, 9.2), rel=0.023)
    assert values["ribs"] == 10 and values["actual_ratio"] == approx(206 / 131 / 0.99)


def test_the_tensions_of_a_ribbed_belt():
    """A recorded output of the calculator of mechtool.cn, which has no centrifugal tension: 2000 N at 160°."""
    distance = 100 / math.sin(math.radians(10))
    length = loop.loop_length(194, 394, 100, distance)
    values = RibbedBelt.check(section="PL", d1=194, d2=394, length=length, torque=200, speed=1, service_factor=1).values
    assert (values["tight_force"], values["slack_force"]) == approx((2628.93, 628.93), rel=5e-4)
    at_rest = tension.resultant(values["pretension"], values["pretension"], math.radians(160))
    assert at_rest == approx(3208.37, rel=5e-4) and at_rest < values["shaft_load"] < 1.01 * at_rest


@pytest.mark.parametrize(
    ("section", "diameter", "speed", "power"),
    [
        ("PK", 90, 2000, 0.8371),
        ("PK", 71, 2000, 0.5874),
        ("PL", 140, 1400, 1.83),
        ("PL", 118, 900, 0.95),
        ("PM", 375, 870, 10.02),
        ("PM", 450, 600, 9.65),
        ("PJ", 100, 1425, 0.36),
        ("PJ", 63, 2850, 0.37),
    ],
)
def test_the_fit_meets_the_tables_of_the_standard(section, diameter, speed, power):
    """Cells of JB/T 5983, second-hand; within twice the fit's RMS."""
    assert rating.basic_power(rating.SECTIONS.index(section), diameter, speed) == approx(power, rel=0.046)


def test_a_ribbed_belt_from_an_own_catalogue():
    stock = [{"section": "PJ", "length": 900}, {"section": "PJ", "length": 1000}]
    front = optimizer.run(RibbedBelt(power=1, speed=2800, ratio=2, catalogue=stock)).front
    assert len(front) and set(front.section) == {"PJ"} and set(front.length) <= {900, 1000}
    with pytest.raises(InputError, match="no belt of the section"):
        RibbedBelt(section="PL", catalogue=stock)


def test_fenner_s_conveyor():
    """Example 2 of Fenner Drives' catalogue: 6 kg slide at 0.45 on belts of 6 mm that may carry 19.4 N each."""
    pull = 9.81 * (6 * 0.45 + 0.034 * 3)
    duty = {"torque": pull * 0.05, "speed": 1, "service_factor": 1}
    values = RoundBelt.check(duty, belt_diameter=6, d1=100, d2=100, centre_distance=3000, allowable_force=19.4).values
    assert values["belts_required"] * 19.4 == approx(54.98, abs=0.01)
    assert (values["belts_required"], values["belts"]) == (approx(2.83, abs=0.005), 3)


def test_a_round_belt_at_speed():
    """By hand, 6 mm at 10 m/s: half of 42 − 3.45 N is carried, and the mean span force stretches it by 6.16 %."""
    duty = {"power": 0.1, "speed": 6000 / math.pi}
    values = RoundBelt.check(duty, belt_diameter=6, d1=100, d2=100, centre_distance=400).values
    names = ("rated_power", "pretension", "stretch", "cut_length")
    assert [values[name] for name in names] == approx([0.19275, 32.36, 6.164, 1114.16 / 1.06164], rel=3e-4)
    assert values["tight_force"] <= 42


@pytest.mark.parametrize(
    ("inputs", "wrap", "ropes", "unrounded"),
    [
        (
            {
                "power": 600,
                "speed": 90,
                "groove_angle": 45,
                "friction": 0.28,
                "rope_mass": 1.5,
                "allowable_force": 2400,
            },
            160,
            20,
            19.59,
        ),
        (
            {"power": 50, "speed": 150 / math.pi, "groove_angle": 60, "rope_mass": 4 / 9.81, "allowable_force": 1500},
            180,
            5,
            4.79,
        ),
    ],
)
def test_textbook_fibre_ropes(inputs, wrap, ropes, unrounded):
    """Two examples of Scilab's textbook companions, which give only whole ropes; the fractions are by hand."""
    d2, distance = (4000, 9000) if wrap == 180 else (5000, 500 / math.sin(math.radians(10)))
    sheaves = {"d1": 4000, "d2": d2, "centre_distance": distance}
    values = Rope.check(inputs | sheaves, rope_diameter=40).values
    assert values["wrap_angle"] == approx(wrap)
    assert (values["ropes"], values["ropes_required"]) == (ropes, approx(unrounded, abs=0.005))


@pytest.mark.parametrize("speed", [50, 150, 250])
def test_a_fibre_rope_carries_what_low_tabulates(speed):
    """Low's Manual of Machine Drawing and Design: hp = C² V/3949.44 in inches and ft/min, at a tension ratio of 4."""
    friction = math.log(4) / math.pi * math.sin(math.radians(22.5))
    rope = {"rope_diameter": 1.5 * INCH, "d1": 6 * 12 * INCH, "d2": 6 * 12 * INCH, "centre_distance": 9000}
    values = Rope.check(rope, speed=speed, friction=friction).values
    assert values["power_per_rope"] / HP == approx((1.5 * math.pi) ** 2 * 6 * math.pi * speed / 3949.44, rel=5e-4)


def test_shigley_s_hoist():
    """Example 17-6, second-hand."""
    hoist = {"hoist_load": "2000 lbf", "rope_length": "531.5 ft", "acceleration": "2 ft/s²", "pressure_ratio": 0.0014}
    values = Rope.check(hoist, construction="6x19", rope_diameter="1 in", d1="72 in").values
    forces = [values[name] / LBF for name in ("tight_force", "fatigue_force", "bending_force")]
    assert forces == approx([3027, 12096, 4467], rel=3e-4) and values["fatigue_safety"] == approx(2.52, abs=0.005)
    assert values["static_safety"] == approx((106_000 * math.pi / 4 - 4467) / 3027, rel=3e-4)
    three = Rope.check(hoist, rope_diameter="0.625 in", d1="72 in", ropes=3).values
    assert three["fatigue_safety"] == approx(6.099, abs=0.003)


def test_a_crane_s_rope_is_held_to_its_group():
    """By hand: 100 kpsi on a circle of 10 mm is 54,151 N, which is 5.415 times 10 kN. M5 asks 4.5, and M6 5.6.

    A sheave of 210 mm is above the 20 diameters of M5 and under the 22.4 of M6. A 6x19 rope needs Shigley's 30.
    """
    hoist = {"hoist_load": 10_000, "rope_length": 0, "construction": "6x37", "rope_diameter": 10, "d1": 210}
    usual = Rope.check(hoist)
    assert usual.feasible and usual.values["rope_safety"] == approx(5.415, abs=5e-4)
    assert Rope.check(hoist, mechanism_group="M6").broken == ["bend_ratio", "rope_safety"]
    assert Rope.check(hoist | {"construction": "6x19"}).broken == ["bend_ratio"]


def test_a_small_hoist_gets_a_crane_s_sheave():
    """By hand, 3 kN with the reserve needs 14.9 kN, which a 6x37 rope has from 5.2 mm. Its better sheave is 27 · 6."""
    values = optimizer.run(Rope(hoist_load=3000)).finished().sheet.values
    assert (values["construction"], values["rope_diameter"]) == ("6x37", 6) and 162 <= values["d1"] <= 180


@pytest.mark.parametrize(("feet", "horsepower"), [(4, 4.1), (5, 8.6), (6, 13.4), (7, 21.1), (10, 73), (12, 124.1)])
def test_a_wire_rope_drive_keeps_to_roebling_s_table(feet, horsepower):
    """Roebling's powers at 100 rpm."""
    result = optimizer.run(Rope(type="wire", power=horsepower * HP, speed=100, ratio=1, centre_distance=30_000))
    values = result.finished().sheet.values
    assert values["d1"] == approx(feet * 304.8, rel=0.1) and values["ropes"] == 1
    assert values["static_safety"] >= 5 and values["fatigue_safety"] >= 1


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"hoist_load": 5000, "power": 3}, "power does not apply to a hoist"),
        ({"hoist_load": 5000, "type": "fibre"}, "hoist_load does not apply to a fibre rope"),
        ({"hoist_load": 5000, "mechanism_group": "M3", "pressure_ratio": 0.002}, "pressure_ratio does not apply"),
        ({"mechanism_group": "M3"}, "mechanism_group does not apply to a drive with no hoist_load"),
        ({"acceleration": 1}, "acceleration does not apply to a drive with no hoist_load"),
        ({"construction": "6x7", "allowable_stress": 2}, "allowable_stress does not apply to a wire rope"),
        ({"allowable_force": 100, "allowable_stress": 2}, "the other follows"),
    ],
)
def test_a_rope_refuses_what_it_would_ignore(inputs, message):
    with pytest.raises(InputError, match=message):
        Rope(inputs)


@pytest.mark.parametrize(
    ("drive", "duty", "space"),
    [
        (
            RibbedBelt,
            {"power": 3, "speed": 1450, "ratio": 2, "centre_distance": (300, 900)},
            {"section": ["PJ", "PL"], "d1": [80, 100], "d2": [160, 200], "length": [1270, 1981], "ribs": [4, 8, 16]},
        ),
        (
            RoundBelt,
            {"power": 0.2, "speed": 1450, "ratio": 2},
            {
                "belt_diameter": [6, 10],
                "d1": [50, 80],
                "d2": [100, 160],
                "centre_distance": [250, 400],
                "belts": [1, 2, 4],
            },
        ),
        (
            Rope,
            {"power": 30, "speed": 300, "ratio": 2},
            {
                "rope_diameter": [20, 32],
                "d1": [800, 1250],
                "d2": [1600, 2500],
                "centre_distance": [4000, 8000],
                "ropes": [3, 6, 12],
            },
        ),
    ],
)
def test_the_front_equals_a_plain_nested_loop_search(drive, duty, space):
    aims, good = ["mass", "shaft_load", "envelope"], {}
    for values in itertools.product(*space.values()):
        found = drive.check(duty | dict(zip(space, values, strict=True)))
        if found.feasible:
            good[values] = np.round([found.values[name] for name in aims], 8)
    front = {
        key
        for key, own in good.items()
        if not any((other <= own).all() and (other < own).any() for other in good.values())
    }
    result = optimizer.run(drive(duty | space, minimize=aims, practice="none"))
    assert len(front) > 1 and set(result.front[list(space)].itertuples(index=False, name=None)) == front


@pytest.mark.parametrize(("power", "speed", "ratio"), [(0.75, 2850, 4), (7.5, 1450, 2.5), (90, 985, 3), (4, 1450, 0.5)])
def test_a_recommended_ribbed_belt_is_about_as_large_as_narrow_v_belts(power, speed, ratio):
    ribbed, wedge = (
        optimizer.run(drive(power=power, speed=speed, ratio=ratio)).finished() for drive in (RibbedBelt, VBelt)
    )
    assert ribbed.sheet.feasible and not ribbed.warnings and ribbed.sheet.values["load_reserve"] >= 10
    assert 0.7 < ribbed.sheet.values["d1"] / wedge.sheet.values["d1"] < 1.5


def test_they_are_stages_of_a_train():
    first = {"stage1.section": "PJ", "stage1.d1": 40, "stage1.d2": 80, "stage1.length": 610}
    second = {"stage2.belt_diameter": 10, "stage2.d1": 80, "stage2.d2": 160, "stage2.centre_distance": 400}
    sheet = Train.check(first | second, stages=["ribbed-belt", "round-belt"], power=0.1, speed=1400)
    assert sheet.feasible and sheet.values["actual_ratio"] == approx(82.4 / 42.4 / 0.99 * 2 / 0.98)
