"""What a shaft and a disc's bolt holes can carry, by the stresses in the sizing policy."""

import math

from sizing.brakes.catalog import BoltCircle, Caliper
from sizing.brakes.policy import Policy
from sizing.formulas import printed


def strong_factor(caliper: Caliper, policy: Policy) -> float:
    """How many times its operating torque a strong brake of this model may give."""
    return policy.static_only_strong_factor if caliper.rating.static_only else policy.strong_factor


@printed("π·d³/16 × stress", "π × ({diameter:length})³ / 16 × {stress:stress}", "torque")
def shaft_capacity(diameter: float, stress: float) -> float:
    """The torque that a solid, keyed steel shaft carries.

    >>> round(shaft_capacity(0.05, 40e6))
    982
    """
    return math.pi * diameter**3 / 16 * stress


@printed("∛(16·T / (π × stress))", "∛(16 × {torque:torque} / (π × {stress:stress}))", "length")
def least_shaft(torque: float, stress: float) -> float:
    """The diameter of the thinnest shaft that carries this torque."""
    return math.cbrt(16 * torque / (math.pi * stress))


@printed(
    "holes × hole diameter × thickness × circle radius × stress",
    "{circle.holes:number} × {circle.hole_diameter:length} × {thickness:length}"
    " × {circle.diameter:length} / 2 × {stress:stress}",
    "torque",
)
def bolt_circle_capacity(circle: BoltCircle, thickness: float, stress: float) -> float:
    """The torque at which the bolts would start to crush their holes in one disc."""
    return circle.holes * circle.hole_diameter * thickness * circle.diameter / 2 * stress
