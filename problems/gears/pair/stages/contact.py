"""The path of contact of a pair, and the sliding along it."""

import numpy as np

from problems.core import Columns, Designs, Quantity, both, stage
from problems.gears.involute import contact, generation, geometry
from problems.gears.pair.stages.members import cut_of, helix_width, sides


@stage(
    "Contact",
    Quantity(
        "line_of_action",
        "T_1 T_2",
        "mm",
        "Line of action between the base circles",
        detail=True,
        short="Line of action",
    ),
    private="reach_roll1 reach_roll2",
)
def reach(d: Designs) -> Columns:
    """How far down each flank, as a roll length, the mate's tip reaches."""
    line = contact.line_of_action(d.centre_distance, d.alpha_wt_rad)
    reach1 = contact.roll_of_gear1(d.tip_roll2, line, d.sign)
    reach2 = contact.roll_of_gear2(d.tip_roll1, line, d.sign)
    return {"line_of_action": line, "reach_roll1": reach1, "reach_roll2": reach2}


@stage("Contact", private="sliding_balance")
def balance(d: Designs) -> Columns:
    rolls = d.reach_roll1, d.reach_roll2, d.tip_roll1, d.tip_roll2
    return {"sliding_balance": contact.sliding_balance(*rolls, d.actual_ratio)}


@stage(
    "Contact",
    both("d_Ff#", "d_Ff#", "mm", "Root form diameter of gear #", detail=True),
    both(
        "d_Nf#",
        "d_Nf#",
        "mm",
        "Diameter at which contact on gear # starts",
        detail=True,
        short="Active root diameter of gear #",
    ),
)
def root_circles(d: Designs) -> Columns:
    results = {f"d_Ff{i}": geometry.diameter_at(d[f"form_roll{i}"], d[f"d_b{i}"]) for i in (1, 2)}
    return results | {f"d_Nf{i}": geometry.diameter_at(d[f"start_roll{i}"], d[f"d_b{i}"]) for i in (1, 2)}


@stage(
    "Contact",
    both(
        "form_reserve#",
        "Δρ_#/m_n",
        "",
        "Involute of gear # left below the mate's tip, per module",
        detail=True,
        short="Involute reserve of gear #",
    ),
    Quantity("g_alpha", "g_α", "mm", "Length of the path of contact", detail=True),
    Quantity("eps_alpha", "ε_α", "", "Transverse contact ratio", digits=3, aliases=("εα",)),
    Quantity("eps_beta", "ε_β", "", "Overlap ratio", digits=3, aliases=("εβ",)),
    Quantity("eps_gamma", "ε_γ", "", "Total contact ratio", digits=3, aliases=("εγ", "contact_ratio")),
    private="form_roll1 form_roll2 start_roll1 start_roll2 undercut1 undercut2 path_cut_short approach recess",
)
def path(d: Designs) -> Columns:
    """In an external pair, a tip that has the cutter's clearance runs free in the mate's undercut, out of contact."""
    results: Columns = {"path_cut_short": np.False_}
    sin_alpha_t = np.sin(d.alpha_t_rad)
    for i, sign in sides(d):
        rounding_height = d.module * (d[f"dedendum{i}"] - d[f"straight_depth{i}"])
        start, cut = d[f"reach_roll{i}"], cut_of(d, i)
        rack_roll = generation.rack_form_roll(cut.z / (2 * d.cos_beta), cut.x, sin_alpha_t, d[f"straight_depth{i}"])
        undercut = generation.undercuts(rack_roll) & (sign > 0)
        form = d.module * generation.form_roll(cut, d.size, rack_roll) if sign > 0 else d.ring_form_roll
        reserve = contact.form_reserve(start, form, d.module, sign)
        if d.sign > 0:
            runs_free = undercut & (reserve < 0) & (d[f"clearance{3 - i}"] > rounding_height - 1e-4 * d.module)
            start = np.where(runs_free, form, start)
            reserve = np.where(runs_free, 0.0, reserve)
            results["path_cut_short"] = results["path_cut_short"] | runs_free
        results |= {
            f"start_roll{i}": start,
            f"undercut{i}": undercut,
            f"form_reserve{i}": reserve,
            f"form_roll{i}": form,
        }
    g_alpha = contact.path_of_contact(results["start_roll1"], results["start_roll2"], d.line_of_action, d.sign)
    eps_alpha = contact.transverse_contact_ratio(g_alpha, d.p_bt)
    eps_beta = contact.overlap_ratio(helix_width(d), d.module, d.beta_rad)
    approach = contact.pitch_roll(d.d_b1, d.alpha_wt_rad) - results["start_roll1"]
    return results | {
        "approach": approach,
        "recess": g_alpha - approach,
        "g_alpha": g_alpha,
        "eps_alpha": eps_alpha,
        "eps_beta": eps_beta,
        "eps_gamma": eps_alpha + eps_beta,
    }


@stage(
    "Sliding",
    both("zeta_f#", "ζ_f#", "", "Specific sliding at the root of gear #", digits=3, short="Root sliding of gear #"),
    both(
        "zeta_a#",
        "ζ_a#",
        "",
        "Specific sliding at the tip of gear #",
        digits=3,
        detail=True,
        short="Tip sliding of gear #",
    ),
    Quantity("specific_sliding", "ζ_max", "", "Largest specific sliding, without sign", digits=3),
    Quantity("sliding_velocity", "v_g", "m/s", "Largest sliding velocity", when="speed"),
)
def sliding(d: Designs) -> Columns:
    start = d.start_roll1
    end = start + d.g_alpha
    root1, tip2 = contact.specific_sliding(start, d.line_of_action, d.actual_ratio, d.sign)
    tip1, root2 = contact.specific_sliding(end, d.line_of_action, d.actual_ratio, d.sign)
    at_roots = np.maximum(np.abs(root1), np.abs(root2))
    at_tips = np.maximum(np.abs(tip1), np.abs(tip2))
    results = {
        "zeta_f1": root1,
        "zeta_f2": root2,
        "zeta_a1": tip1,
        "zeta_a2": tip2,
        "specific_sliding": np.maximum(at_roots, at_tips),
    }
    if d.problem.holds("speed"):
        farthest = np.maximum(np.abs(d.approach), np.abs(d.recess))
        results["sliding_velocity"] = contact.sliding_velocity(farthest, d.speed, d.z_sum, d.z2)
    return results


@stage("Sliding", Quantity("pitch_speed", "v", "m/s", "Speed at the reference circle"), when="speed")
def speed(d: Designs) -> Columns:
    return {"pitch_speed": contact.pitch_speed(d.d1, d.speed)}
