"""The tooth that a rack cutter generates: its involute, root fillet and undercut.

Lengths are per unit module, and angles in rad. The cutter's tip is the basic rack's root, so it is described by the
rack's `dedendum` and `root_radius`. The curves follow from rolling the cutter on the reference circle.
"""

from typing import NamedTuple

import numpy as np

from problems.core import Array
from problems.core.solve import bisect_few
from problems.gears.involute.geometry import half_tooth_angle, inv, transverse_angle

_UNDERCUT_ROLL = -1e-6  # a form roll between this and zero is rounding error


class Cut(NamedTuple):
    """A gear and its cutter. The fields broadcast against each other; `x` is the generating shift."""

    z: Array
    x: Array
    alpha_n: Array
    beta: Array
    dedendum: Array
    root_radius: Array

    def rows(self, size: int, index: np.ndarray) -> "Cut":
        """The gears at an index of a batch of this size."""
        return Cut(*(np.broadcast_to(field, size)[index] for field in self))

    def as_columns(self, size: int) -> "Cut":
        """A batch of this size, with one gear in each row."""
        return Cut(*(np.array(np.broadcast_to(field, size))[:, None] for field in self))

    @property
    def radius(self) -> Array:
        return self.z / (2 * np.cos(self.beta))

    @property
    def base_radius(self) -> Array:
        return self.radius * np.cos(transverse_angle(self.alpha_n, self.beta))

    def involute(self, roll: Array) -> tuple[Array, Array]:
        """Radius, and angle from the tooth's centre line, of the involute at a roll length."""
        inv_alpha_t = inv(transverse_angle(self.alpha_n, self.beta))
        base = self.base_radius
        return np.hypot(base, roll), half_tooth_angle(self.z, self.x, self.alpha_n, inv_alpha_t, roll / base)

    def fillet(self, theta: Array) -> tuple[Array, Array]:
        """The same for the root curve, where the cutter's rounding has the normal `theta`: α_n at the flank to π/2."""
        sine, tangent, cos_beta = np.sin(theta), np.tan(theta), np.cos(self.beta)
        across = tip_half_width(self.alpha_n, self.dedendum, self.root_radius) + self.root_radius * sine / tangent
        depth = self.dedendum - self.x - self.root_radius * (1 - sine)
        along = depth * cos_beta / tangent  # a point cuts when its normal passes the pitch point
        radius = self.z / (2 * cos_beta)
        from_gap = np.arctan2(along, radius - depth) - (along - across / cos_beta) / radius
        return np.sqrt(along**2 + (radius - depth) ** 2), np.pi / self.z - from_gap

    def rack_form_roll(self) -> Array:
        """Roll length reached by the end of the cutter's straight flank; negative if it undercuts."""
        sine = np.sin(transverse_angle(self.alpha_n, self.beta))
        return rack_form_roll(self.radius, self.x, sine, straight_depth(self.alpha_n, self.dedendum, self.root_radius))

    def undercut_crossing(self) -> tuple[Array, Array]:
        """Of an undercut gear: the `theta` at which the root curve cuts the involute, and the roll length there."""
        base, inv_alpha_t = self.base_radius, inv(transverse_angle(self.alpha_n, self.beta))

        def roll_at(radius: Array) -> Array:
            return np.sqrt(np.maximum(radius**2 - base**2, 0))

        def inside_tooth(theta: Array) -> Array:
            radius, angle = self.fillet(theta)
            flank = half_tooth_angle(self.z, self.x, self.alpha_n, inv_alpha_t, roll_at(radius) / base)
            return (radius < base) | (angle < flank)

        theta = bisect_few(inside_tooth, np.asarray(self.alpha_n + 0 * base), np.pi / 2, steps=32)
        return theta, roll_at(self.fillet(theta)[0])


def straight_depth(alpha_n: Array, dedendum: Array, root_radius: Array) -> Array:
    """How far below its datum line the cutter's flank is straight. By hand for rack A, 1.25 - 0.38 · 0.65798:

    >>> round(float(straight_depth(np.radians(20), 1.25, 0.38)), 5)
    0.99997
    """
    return dedendum - root_radius * (1 - np.sin(alpha_n))


def tip_half_width(alpha_n: Array, dedendum: Array, root_radius: Array) -> Array:
    """Half the flat between the roundings of the cutter's tip; negative if they do not fit. It is E of ISO 6336-3."""
    return np.pi / 4 - dedendum * np.tan(alpha_n) - root_radius * (1 - np.sin(alpha_n)) / np.cos(alpha_n)


def largest_root_radius(alpha_n: Array, addendum: Array, dedendum: Array) -> Array:
    """The largest ρ_fP that stays within the rack's clearance and fits between its flanks. Rack A of ISO 53 has it:

    >>> round(float(largest_root_radius(np.radians(20), 1, 1.25)), 4)
    0.38
    """
    within_clearance = (dedendum - addendum) / (1 - np.sin(alpha_n)) + 5e-5  # the standard rounds 0.37995 to 0.38
    full_round = tip_half_width(alpha_n, dedendum, 0) * np.cos(alpha_n) / (1 - np.sin(alpha_n))
    return np.maximum(np.minimum(within_clearance, full_round), 0)


def undercut_limit(z: Array, alpha_t: Array, beta: Array, straight_depth: Array) -> Array:
    """x_min, the least shift at which a rack cutter, straight to this depth, leaves the involute whole (ISO 21771).

    By hand, 1 - 6 · 0.116978:

    >>> round(float(undercut_limit(12, np.radians(20), 0.0, 1.0)), 4)
    0.2981
    """
    return straight_depth - z * np.sin(alpha_t) ** 2 / (2 * np.cos(beta))


def textbook_undercut_limit(z_v: Array, fewest_teeth: float = 17) -> Array:
    """x_min by the textbook rule for the 20° rack. With 14 as `fewest_teeth`, it allows a slight undercut."""
    return (fewest_teeth - z_v) / 17


def rack_form_roll(radius: Array, x: Array, sin_alpha_t: Array, straight_depth: Array) -> Array:
    """Roll length reached by the end of a cutter's straight flank, on a gear with this reference radius."""
    return radius * sin_alpha_t - (straight_depth - x) / sin_alpha_t


def undercuts(rack_form_roll: Array) -> np.ndarray:
    """Whether the cutter's straight flank reaches past the base circle, given `Cut.rack_form_roll`."""
    return np.less(rack_form_roll, _UNDERCUT_ROLL)


def form_roll(cut: Cut, size: int, rack_roll: Array | None = None) -> np.ndarray:
    """Roll length at which the involute starts, for a batch of `size` gears.

    Give `rack_roll` if the cut's `rack_form_roll` is known already. KISSsoft, as the form diameter d_Ff:

    >>> pinion = Cut(24, 0.48, np.radians(20), np.radians(10), 1.25, 0.38)
    >>> round(float(2 * 14 * np.hypot(pinion.base_radius, form_roll(pinion, 1)[0])), 3)
    328.991
    """
    roll = np.array(np.broadcast_to(cut.rack_form_roll() if rack_roll is None else rack_roll, size))
    undercut = np.flatnonzero(undercuts(roll))
    if len(undercut):
        roll[undercut] = cut.rows(size, undercut).undercut_crossing()[1]
    return np.maximum(roll, 0)
