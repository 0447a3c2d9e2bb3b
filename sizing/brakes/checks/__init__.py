"""The rules that a package has to meet. A rule that does not apply gives None."""

from collections.abc import Iterator

from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.checks import cases, fit, heat, motion, strength, suitability, torque
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.results import Check

_CALIPER_RULES = (
    suitability.actuation,
    suitability.duty,
    suitability.seals,
    suitability.mounting,
    suitability.inputs,
)
_PACKAGE_RULES = (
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
    motion.shock,
    fit.displacement,
    fit.disc_fit,
    fit.disc_speed,
    fit.caliper_count,
    strength.shaft,
    strength.hub,
    torque.rating_basis,
    cases.power_cut,
    cases.reverse,
    cases.emergency_stop,
)
_FOREGONE = (
    heat.foregone_doubts,
    motion.foregone_doubts,
    strength.foregone_doubts,
    torque.foregone_doubts,
    cases.foregone_doubts,
)


def caliper_checks(job: Job, fitting: Fitting) -> Iterator[Check]:
    """The checks that no disc or count can change."""
    return filter(None, (rule(job, fitting) for rule in _CALIPER_RULES))


def package_checks(trial: Trial) -> Iterator[Check]:
    return filter(None, (rule(trial) for rule in _PACKAGE_RULES))


def all_checks(trial: Trial) -> tuple[Check, ...]:
    return (*package_checks(trial), *caliper_checks(trial.job, trial.fitting))


def foregone_doubts(job: Job, fitting: Fitting) -> int:
    """How many package checks are sure to be open, whatever the disc and the counts.

    The search uses this to put off a caliper that cannot rank well. Too low a count only makes it slower.
    """
    return sum(count(job, fitting.caliper) for count in _FOREGONE)
