"""Switching calipers off as a roll runs down, so that the rest work at a pressure that can be controlled."""

from sizing.brakes.candidates import rating
from sizing.brakes.catalog import Supply
from sizing.brakes.trial import Trial
from sizing.brakes.trial.rotor import sure_pad_area
from sizing.limits import ROUNDING


def controls_tension(trial: Trial) -> bool:
    """Whether the package keeps a web taut, by a pressure that a controller varies."""
    slip = trial.demand.slip
    return bool(slip and slip.core_diameter and trial.setting) and trial.fitting.supply != Supply.LEVER


def least_pressure(trial: Trial) -> float:
    """The lowest pressure that the customer's controller holds, or else the policy's."""
    given = trial.job.application.machine.least_held_pressure
    if given is None:
        return trial.caliper.rating.threshold + trial.job.policy.least_tension_pressure
    return given


def effort_with(trial: Trial, calipers: int, torque: float) -> float:
    """The effort that gives this torque when only so many calipers on each disc are in use."""
    main = trial.caliper.rating
    return rating.effort_for_torque(main, main.dynamic or 0.0, torque, calipers * trial.discs, trial.radius)


def calipers_in_use(trial: Trial, torque: float) -> int:
    """How many calipers on each disc give this torque: as many as still work at the least pressure.

    Every disc keeps one, since it has to shed its share of the heat. If no switching reaches the least
    pressure, none is switched off.
    """
    if not controls_tension(trial):
        return trial.calipers
    least = least_pressure(trial) * (1 - ROUNDING)
    for calipers in range(trial.calipers, 0, -1):
        if calipers < trial.calipers and not _may_take_over(trial, calipers, least):
            break
        if effort_with(trial, calipers, torque) >= least:
            return calipers
    return trial.calipers


def switched_off(trial: Trial) -> int:
    """How many calipers on each disc are switched off by the time that the roll is down to its core."""
    slip = trial.demand.slip
    return trial.calipers - calipers_in_use(trial, slip.core_torque) if slip else 0


def _may_take_over(trial: Trial, calipers: int, least: float) -> bool:
    """Whether so many on each disc can take over from one more, which has come down to the least pressure.

    Their pressure then jumps up, and their linings take all of the slip power.
    """
    assert trial.demand.slip
    area = calipers * trial.discs * sure_pad_area(trial.caliper.series, trial.track)
    cool_enough = trial.demand.slip.power <= area * trial.job.policy.slipping_pad_power
    return cool_enough and _after_switching(trial, calipers, least) <= trial.fitting.effort


def _after_switching(trial: Trial, calipers: int, least: float) -> float:
    """The pressure on so many calipers for the torque that one more gives at the least pressure."""
    threshold = trial.caliper.rating.threshold
    return threshold + (least - threshold) * (calipers + 1) / calipers


def highest_pressure(trial: Trial) -> float:
    """The most that the pressure jumps to when a caliper is switched off, or zero if none is."""
    off = switched_off(trial)
    return _after_switching(trial, trial.calipers - off, least_pressure(trial)) if off else 0.0
