import numpy as np
from pytest import approx

import optimizer
from optimizer import analysis
from optimizer.study.settings import Settings
from problems import GearPair


def test_limits_and_weights_rank_a_saved_front(cli, housing, saved_housing):
    ran = cli(
        "choose --json --top 1 --weight axial_force=0 --weight specific_sliding=0", saved_housing, "axial_force=..400"
    )
    within = housing.front[housing.front.axial_force <= 400]
    assert (ran.json["matching"], ran.json["front"][0]["eps_gamma"]) == (len(within), within.eps_gamma.max())
    assert cli("choose", saved_housing, "axial_force=..1").status == 1


def test_the_front_against_a_present_design(cli, housing, saved_housing):
    words = [
        word for entry in ("z1=21", "z2=75", "module=2.5", "helix_angle=15", "x1=0.2") for word in ("--present", entry)
    ]
    answer = cli("choose --json --compare 1,2", saved_housing, *words).json
    own, front = answer["present"]["values"], housing.front
    better = front[
        (front.specific_sliding <= own["specific_sliding"])
        & (front.axial_force <= own["axial_force"])
        & (front.eps_gamma >= own["eps_gamma"])
    ]
    assert answer["better_than_present"] == better.design.tolist() and [
        row["design"] for row in answer["compared"]
    ] == ["No. 1", "No. 2", "present"]


def test_rounded_designs_stay_feasible_on_their_centre_distance(housing):
    for number in housing.highlights:
        sheet = analysis.rounded(housing.design(number))
        values = sheet.values
        assert sheet.feasible and (values["x1"], values["helix_angle"]) == (
            round(values["x1"], 3),
            round(values["helix_angle"], 2),
        )
        free = GearPair.check({name: values[name] for name in ("z1", "z2", "module", "helix_angle", "x1", "x2")})
        assert free.values["centre_distance"] == approx(125, abs=1e-6)


def test_what_binds_what_easing_buys_and_the_tornado():
    """F_a = 2000 T sin β/(m z1), and ε_β ≥ 1 sets sin β: 5 % less overlap is 5 % less axial force."""
    problem = GearPair(
        z1=20,
        z2=60,
        module=2,
        face_width=30,
        torque=50,
        helix_angle=(1, 30),
        x1=0.3,
        x2=0,
        minimize="axial_force",
        require={"eps_beta": {"min": 1}},
    )
    found, force = analysis.sensitivity(optimizer.run(problem).design()), 2500 * 2 * np.pi / 30
    assert (found.binding[0].name, found.binding[0].gains["axial_force"]) == (
        "eps_beta",
        approx(0.05 * force, rel=1e-3),
    )
    torque = next(swing for swing in found.swings if swing.quantity.name == "torque")
    assert (torque.low["axial_force"], torque.high["axial_force"]) == approx((0.95 * force, 1.05 * force), rel=1e-5)


def test_a_rule_that_has_no_nearness_or_asks_nothing_does_not_bind():
    """19 and 59 are primes, so their common factor is at its limit of 1; and a spur pair has and needs no overlap.

    At 8°, ε_β = b sin β/(π m) is 1.02 with b = 46 mm and m = 2 mm, which does bind; and 57 is 3 × 19.
    """
    problem = GearPair(power=8, speed=1450, ratio=3.05, minimize="mass")
    teeth = {"module": 2, "z1": 19, "z2": 59, "x1": 0.3, "centre_distance": 80, "face_width": 46}
    assert problem.enforces("hunting_tooth") and problem.enforces("overlap")

    def binding(**changes):
        found = analysis.sensitivity(problem.designs(teeth | changes), settings=Settings(effort=0.05))
        return {each.name: each.margin for each in found.binding}

    assert {"hunting_tooth", "overlap"}.isdisjoint(binding(helix_angle=0))
    helical = binding(helix_angle=8, z2=57, centre_distance=77.5)
    assert helical["overlap"] == approx(0.019, abs=1e-3) and helical["hunting_tooth"] < 0


def test_the_share_that_stays_feasible_under_tolerances():
    """Thinning by 0.05 mm leaves 0.05 cos 20° of backlash, which closing by 0.0687 mm takes: 84.4 % of ±0.1 mm are
    free."""
    pair = GearPair(
        z1=40, z2=80, module=4, x1=0, centre_distance=240, thickness_allowance1=-0.05, torque=100, one_design=True
    )
    scatter = analysis.sensitivity(pair.designs({}), {"centre_distance": "±0.1", "torque": "10 %"}).scatter
    assert scatter.feasible_share == approx(0.8435, abs=0.005) and set(scatter.failing_shares) == {"jam"}
    assert scatter.ranges["backlash"] == approx((0.04698 - 0.0684, 0.04698 + 0.0684), abs=2e-4)


def test_sensitivity_of_a_catalogue_drive(cli, studies, tmp_path):
    cli("run --out fan", studies / "v-belt-fan.toml")
    answer = cli("sensitivity fan power=10% --json").json
    assert answer["tolerance"]["tolerances"] == {"power": 1.5} and 0 < answer["tolerance"]["feasible_share"] <= 1
    assert list((tmp_path / "fan").glob("sensitivity-*.html"))
