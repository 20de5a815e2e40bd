"""Inch V-belts. The examples of Shigley, Mott and Gates are quoted second-hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import optimizer
from problems import InputError, Layout, VBelt
from problems.belts.v_belt import inch

INCH, HP, LBF, FPM = 25.4, 0.74569987, 4.4482216, 0.00508


def test_a_layout_takes_a_narrow_belt_s_speeds_at_its_pitch_line():
    """By hand: 5V sheaves of 8.1 and 16.1 in outside are 8 and 16 in at the pitch line, so they halve the speed."""
    wheels = [{"x": 0, "y": 0, "diameter": 8.1 * INCH}, {"x": 900, "y": 0, "diameter": 16.1 * INCH}]
    values = Layout.check(belt="5V", pulleys=wheels, speed=1200).values
    assert values["wheel_speed2"] == approx(600) and values["belt_speed"] / FPM == approx(2513.27, abs=0.01)


def test_mott_7_2():
    """The sheaves of 12.4 and 21.1 in at the pitch line are 0.1 in larger outside. Mott reads another maker's chart."""
    drive = {"trade_name": "5V1000", "d1": "12.5in", "speed": 1160, "power": "50hp", "service_factor": 1.3, "slip": 0}
    level, values = (VBelt.check(drive, d2=d2).values for d2 in ("12.5in", "21.2in"))
    added = values["basic_power"] - level["basic_power"]
    found = (level["basic_power"] / HP, added / HP, values["centre_distance"] / INCH, values["wrap_angle"])
    assert (*found, values["length_factor"]) == approx((26.4, 1.15, 23.3, 158, 0.96), rel=0.016)
    assert (values["belts"], values["rating"], values["actual_ratio"]) == (3, "gates", approx(21.1 / 12.4))


def test_the_effective_length_goes_with_the_outside_diameters():
    """Gates' drive table has 10.84 in for a 3V400 on 3.35 and 8.00 in."""
    sheet = VBelt.check(trade_name="3V400", d1="3.35in", d2="8in")
    assert sheet.values["centre_distance"] / INCH == approx(10.84, abs=0.01)
    assert sheet.designation == "1 × 3V400, sheaves 3.35/8 in" and not sheet.warnings


def test_shigley_17_4():
    drive = {"trade_name": "B112", "d1": "7.4in", "d2": "11in", "speed": 1750, "power": "10hp", "service_factor": 1.3}
    values = VBelt.check(drive, rating="shigley").values
    forces = [values[name] / LBF for name in ("tight_force", "peak_force1", "peak_force2")]
    assert forces == approx([64.4, 142.2, 116.8], rel=0.006)
    assert (values["belt_passes"], values["belt_life"]) == approx((1.1e10, 46_600), rel=0.006)
    found = (values["length"] / INCH, values["belt_speed"] / FPM, values["basic_power"] / HP, values["length_factor"])
    assert found == approx((113.8, 3390, 4.693, 1.05), rel=0.001) and values["belts"] == 3


def test_shigley_problem_17_19():
    """Its solution loads each belt with the 18.63 hp that it may carry."""
    drive = {"trade_name": "D360", "d1": "26in", "d2": "26in", "speed": 400, "power": "18.63hp", "service_factor": 1}
    values = VBelt.check(drive, rating="shigley", belts=1).values
    found = (values["power_per_belt"] / HP, values["tight_force"] / LBF, values["peak_force1"] / LBF)
    assert (*found, values["belt_life"]) == approx((18.63, 308.1, 526.6, 185_300), rel=0.0038)
    assert values["belt_passes"] == approx(5.3e9, abs=0.05e9)


def test_life_goes_with_shigleys_ratings_alone_and_a_short_one_is_warned_of():
    drive = {"trade_name": "A46", "d1": "3in", "d2": "6in", "speed": 1750, "power": 3, "belts": 1}
    assert "belt_life" not in VBelt.check(drive).values
    assert any("life is short" in warning for warning in VBelt.check(drive, rating="shigley").warnings)


@pytest.mark.parametrize(
    ("section", "diameter", "speed", "power"),
    [
        ("3V", 140, 3000, 7.233),
        ("5V", 250, 950, 12.379),
        ("8V", 460, 600, 36.688),
        ("A", 100, 3800, 3.266),
        ("B", 155, 2850, 6.659),
        ("C", 250, 700, 7.979),
        ("D", 420, 1000, 30.425),
    ],
)
def test_cells_of_gates_tables(section, diameter, speed, power):
    values = VBelt.check(section=section, rating="gates", d1=diameter, d2=diameter, length=4000, speed=speed).values
    assert values["basic_power"] == approx(power, rel=0.01)


@given(st.sampled_from(inch.SECTIONS), st.data())
def test_a_stock_belt_is_found_again_by_its_name(section, data):
    length = data.draw(st.sampled_from(inch.stock_lengths(section).tolist()))
    assert inch.read_name(inch.trade_name(section, length)) == (section, length)


def test_a_search_among_named_belts_keeps_each_to_its_section_and_checks_again():
    result = optimizer.run(VBelt(trade_name="A46,B60,3V400", power=3, speed=1750, ratio=2), keep="all")
    assert {name.split()[2] for name in result.front.designation} == {"A46,", "B60,", "3V400,"}
    finished = result.finished()
    assert VBelt.check(finished.inputs).designation == finished.sheet.designation


def test_inch_sections_are_searched_only_on_request():
    searched = [set(VBelt(ratio=2, **more).space.axes["section"].values) for more in ({}, {"rating": "gates"})]
    assert searched[0].isdisjoint(inch.NARROW) and searched[1] == {"A", "B", "C", "D", "3V", "5V", "8V"}


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ({"trade_name": "A1250"}, "in millimetres"),
        ({"trade_name": "SPA1250"}, "no inch V-belt"),
        ({"trade_name": "3VX400"}, "plain 3V400"),
        ({"trade_name": "A46", "length": 1168}, "another length"),
        ({"trade_name": "A46", "section": "B"}, "another section"),
        ({"trade_name": "5V1000", "rating": "shigley"}, "rating = gates for 5V"),
    ],
)
def test_names_that_are_refused(words, said):
    with pytest.raises(InputError, match=said):
        VBelt.check(words, d1=200, d2=300)


def test_a_trade_name_may_stand_for_the_section(cli):
    values = cli("check v-belt section=b112 d1=7.4in d2=11in --json").json["values"]
    assert (values["section"], values["length"], values["rating"]) == ("B", approx(113.8 * INCH), "gates")
