"""The one list of the rules that a package has to meet. A rule that does not apply gives None."""

from sizing.brakes.checks import blanks, fit, heat, motion, strength, suitability, torque
from sizing.brakes.checks.worst_case import CaseRule

CALIPER_RULES = (
    suitability.actuation,
    suitability.duty,
    suitability.seals,
    suitability.mounting,
    suitability.inputs,
)
"""The rules that no disc or count can change."""

PACKAGE_RULES = (
    torque.dynamic_torque,
    torque.holding_torque,
    torque.max_torque,
    heat.disc_temperature,
    heat.surface_temperature,
    heat.pad_power,
    heat.peak_power,
    heat.rubbing_speed,
    heat.lining_life,
    torque.tension_range,
    motion.overspeed,
    motion.travel,
    motion.shock,
    fit.displacement,
    fit.disc_fit,
    fit.disc_speed,
    fit.caliper_count,
    strength.shaft,
    strength.hub,
    torque.rating_basis,
    blanks.delay,
    blanks.stop_rate,
)

CASE_RULES = tuple(rule for rule in PACKAGE_RULES if isinstance(rule, CaseRule))
"""Those of them that are applied to every case."""
