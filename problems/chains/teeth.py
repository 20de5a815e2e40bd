"""The sizes and the outline of one sprocket, its polygon effect, and the caution on few teeth. Lengths are in mm."""

from typing import NamedTuple

import numpy as np

from problems.core import Array, Caution

_BORE_PER_HUB = 0.64  # Martin's largest bore is at least this share of the largest hub in 93 % of its table


def pitch_diameter(teeth: Array, pitch: Array) -> Array:
    """d of a sprocket: the circle through the corners of the chain's polygon. By hand, a hexagon's is two sides:

    >>> round(float(pitch_diameter(6, 12.7)), 6)
    25.4
    """
    return pitch / np.sin(np.pi / teeth)


def root_diameter(pitch_diameter: Array, roller_diameter: Array) -> Array:
    """d_f, on which the rollers seat."""
    return pitch_diameter - roller_diameter


def tip_diameter(pitch_diameter: Array, teeth: Array, pitch: Array, roller_diameter: Array) -> Array:
    """d_a in the middle of the range of ISO 606, as recalled."""
    return pitch_diameter + pitch * (1.125 - 0.8 / teeth) - roller_diameter


def tip_diameter_range(
    pitch_diameter: Array, teeth: Array, pitch: Array, roller_diameter: Array
) -> tuple[Array, Array]:
    """The least and the greatest d_a of ISO 606, as recalled."""
    root = root_diameter(pitch_diameter, roller_diameter)
    return root + pitch * (1 - 1.6 / teeth), root + 1.25 * pitch


def seat_distance(pitch_diameter: Array, teeth: Array) -> Array:
    """Between the centres of the two rollers that are farthest apart; on an odd count they are not opposite.

    A roller's diameter more is the measurement over rollers, and one less is the caliper diameter of ASME B29.1
    (second-hand). By hand, the diagonal of a pentagon is the golden ratio times its side:

    >>> round(float(seat_distance(pitch_diameter(5, 10.0), 5)), 3)
    16.18
    """
    return pitch_diameter * np.where(teeth % 2 == 1, np.cos(np.pi / (2 * teeth)), 1)


def largest_hub(teeth: Array, pitch: Array, plate_height: Array, is_ansi: np.ndarray | bool) -> Array:
    """The largest hub that clears the chain's plates: by ASME B29.1 (second-hand), or else by ISO 606 (recalled).

    Martin's table has 109.5 mm for chain 80 on 17 teeth:

    >>> round(float(largest_hub(17, 25.4, 24.13, True)), 1)
    109.7
    """
    return pitch / np.tan(np.pi / teeth) - np.where(is_ansi, pitch, 1.04 * plate_height) - 0.76


def largest_bore(hub: Array) -> Array:
    """With a standard keyway. An estimate on the safe side of most of Martin's table."""
    return _BORE_PER_HUB * hub


def least_hub(shaft: Array) -> Array:
    """The hub whose `largest_bore` is this shaft."""
    return shaft / _BORE_PER_HUB


def toothed_width(inner_width: Array, strands: Array) -> Array:
    """The width of all of a sprocket's rows of teeth, for its mass. An estimate, from the chain's inner width."""
    return 0.93 * inner_width * strands


class ToothGap(NamedTuple):
    seat_radius: float
    flank_radius: float
    half_seat_angle: float  # rad


def smallest_tooth_gap(teeth: float, roller_diameter: float) -> ToothGap:
    """That of ISO 606, as recalled and not checked: a roller seat, and a convex flank tangent to it."""
    return ToothGap(
        seat_radius=0.505 * roller_diameter,
        flank_radius=0.12 * roller_diameter * (teeth + 2),
        half_seat_angle=np.radians(70 - 45 / teeth),
    )


def speed_variation(teeth: Array) -> Array:
    """δ in %, the polygon effect: how far the chain's speed falls below its peak. By hand, 1 - cos 30° for six teeth:

    >>> round(float(speed_variation(6)), 1)
    13.4
    """
    return 100 * (1 - np.cos(np.pi / teeth))


def momentary_speed(angle: Array, teeth: Array) -> Array:
    """v_x in % of the mean, at a turn in rad from where it peaks. It holds within half a pitch, ±π/z."""
    half_pitch = np.pi / teeth
    return 100 * np.cos(angle) * half_pitch / np.sin(half_pitch)


def _half_gap(teeth: int, pitch: float, roller_diameter: float, root_diameter: float) -> np.ndarray:
    """Complex points from the bottom of a gap, on the real axis, up its seat and its flank to beyond the tip."""
    seat, flank, half_seat_angle = smallest_tooth_gap(teeth, roller_diameter)
    seat_centre = root_diameter / 2 + seat
    on_seat = seat_centre - seat * np.exp(-1j * np.linspace(0, half_seat_angle, 14))
    outward = -np.exp(-1j * half_seat_angle)  # from the seat's centre to its end
    turn = np.linspace(0, 0.8 * pitch / flank, 40)[1:]
    on_flank = seat_centre + outward * (seat + flank - flank * np.exp(1j * turn))
    return np.append(on_seat, on_flank)


def _trimmed(points: np.ndarray, teeth: int, tip_radius: float) -> np.ndarray:
    """A half gap up to the tip circle or the middle of the tooth, whichever it meets first."""
    excess = np.maximum(np.abs(points) / tip_radius, np.angle(points) * teeth / np.pi) - 1
    if not (excess > 0).any():
        return points
    outside = int(np.argmax(excess > 0))
    inside = outside - 1
    to_end = (points[outside] - points[inside]) * excess[inside] / (excess[inside] - excess[outside])
    return np.append(points[:outside], points[inside] + to_end)


def gap_outline(
    teeth: int, pitch: float, roller_diameter: float, root_diameter: float, tip_diameter: float
) -> np.ndarray:
    """Complex points of one gap, from tooth to tooth, round a sprocket at the origin."""
    half = _trimmed(_half_gap(teeth, pitch, roller_diameter, root_diameter), teeth, tip_diameter / 2)
    return np.concatenate([half[:0:-1].conj(), half])


def few_teeth(teeth: str) -> Caution:
    """`teeth` names the count of the smallest sprocket."""
    return Caution(lambda d: d[teeth] < 17, "Fewer than 17 teeth run roughly and wear fast, except at low speed.")
