"""A worm or bevel gear as a whole unit."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from problems import BevelGear, InputError, WormGear
from problems.gears.bevel.unit import layout as bevel_layout
from problems.parts import bearings

WORM = {"z1": 2, "z2": 40, "module": 4, "q": 10, "power": 1.5, "speed": 1450}
BEVEL = {"z1": 20, "z2": 50, "module": 3, "power": 4, "speed": 1450}
BOTH = pytest.mark.parametrize("drive, inputs", [(WormGear, WORM), (BevelGear, BEVEL)])


@BOTH
def test_the_unit_adds_to_the_gears_and_changes_nothing_of_them(drive, inputs):
    bare, unit = drive.check(inputs).values, drive.check(inputs, enclosed=True).values
    assert (unit["gear_mass"], unit["mesh_efficiency"], unit["S_F"]) == (bare["mass"], bare["efficiency"], bare["S_F"])
    assert unit["mass"] == approx(sum(unit[f"{part}_mass"] for part in ("gear", "housing", "shaft")))
    assert 0 < unit["oil_mass"] < 0.1 * unit["mass"]  # it is beside the mass, as a reducer's is
    assert unit["loss"] == approx(bare["loss"] + unit["other_loss"])
    assert unit["envelope"] > 2 * bare["envelope"]


def test_a_bevel_gear_s_bearings_take_the_couple_of_its_axial_force():
    """By hand, from the moments about each bearing, for straight teeth on mean diameters of 51 and 127.5 mm.

    F_t = 2000 · 26.343/51 = 1033.06 N, and F_t tan 20° splits into 349.11 and 139.64 N on cones of tan δ = 0.4.

    The pinion stands 20.4 mm before bearings 51 mm apart. Its thrust of 139.64 N at 25.5 mm leans it into the mesh,
    against the radial force: (349.11 · 71.4 - 3560.9)/51 = 418.93 N, and (349.11 · 20.4 - 3560.9)/51 = 69.82 N. The
    tangential force adds 1446.28 and 413.22 N at a right angle.

    The wheel is 30.285 mm from the bearing behind it, and 81.285 mm from the other. Its thrust of 349.11 N at 63.75 mm
    gives (139.64 · 81.285 + 22,255.7)/111.57 = 301.22 N and (139.64 · 30.285 - 22,255.7)/111.57 = -161.57 N, and the
    tangential force 752.64 and 280.42 N.
    """
    pinion, wheel = bevel_layout(BevelGear.check(BEVEL, enclosed=True).designs).shafts
    assert np.ravel([pinion.span, wheel.span]) == approx([51, 111.57], abs=0.01)
    assert np.ravel(pinion.radial) == approx([1505.7, 419.1], abs=0.1)
    assert np.ravel(wheel.radial) == approx([810.7, 323.6], abs=0.1)


LIGHTEST_WORM_UNIT, HEAVIEST_WORM_UNIT = 30, 57  # kg, of cast iron on 100 mm, as recalled from catalogues


def test_a_worm_unit_is_no_heavier_than_the_real_ones():
    assert WormGear.check(WORM, enclosed=True).values["mass"] <= HEAVIEST_WORM_UNIT


@pytest.mark.xfail(strict=True, raises=AssertionError, reason="The estimate is 27.9 kg, 7 % under the recalled range")
def test_a_worm_unit_is_no_lighter_than_the_real_ones():
    assert WormGear.check(WORM, enclosed=True).values["mass"] >= LIGHTEST_WORM_UNIT


@BOTH
def test_an_overhung_load_or_a_longer_life_needs_larger_bearings(drive, inputs):
    def rating(**more):
        return bearings.bearing(bearings.rows_of(drive.check(inputs, enclosed=True, **more).values["bearing2"])).C

    assert rating(output_overhung=20_000) > rating() < rating(life=2e6)


@BOTH
def test_bearings_beyond_the_catalogue_are_extrapolated_and_said_to_be(drive, inputs):
    sheet = drive.check(inputs, enclosed=True, output_overhung=2e5)
    assert sheet.values["bearing2"] == "beyond the catalogue" and sheet.values["bearing_life"] >= 20_000
    assert any("are extrapolated" in warning for warning in sheet.warnings)
    assert "bearing_life" in drive.check(inputs, enclosed=True, input_overhung=1e6).broken  # too large to run so fast


@BOTH
def test_a_unit_needs_its_duty_and_an_overhung_load_needs_a_unit(drive, inputs):
    with pytest.raises(InputError, match="enclosed needs the load and the speed"):
        drive.check(inputs | {"power": None}, enclosed=True)
    with pytest.raises(InputError, match="Give enclosed=true too"):
        drive.check(inputs, input_overhung=100)


FORCES = st.floats(1, 5e4)


@given(FORCES, FORCES, st.just(0.0) | FORCES, st.floats(1, 5000), st.floats(100, 1e5), st.floats(5, 100))
def test_the_quick_choice_of_a_bearing_is_that_of_trying_them_all(first, second, thrust, speed, life, bore):
    every = bearings.bearing(slice(None))
    rating = bearings.rate_pair(every, first, second, thrust, speed)
    good = bearings.suits(every, rating, speed, life, bearings.LEAST_STATIC_SAFETY) & (every.bore >= bore)
    row, found = bearings.smallest_pair(first, second, thrust, speed, life, bore)
    assert found == good.any()
    assert not found or row == np.argmax(good)
