"""A tried package as plain SI numbers for the API, each with its unit in its key."""

from collections.abc import Iterable
from typing import TypedDict

from sizing.brakes.catalog import Supply
from sizing.brakes.explanation.shown_runs import shown_runs
from sizing.brakes.ranking import cost
from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.results.figures import BoltCircleFigures, BrakeFigures, CaseFigures, DiscFigures
from sizing.units import ZERO_CELSIUS


def figures(trial: Trial, cost_index: float) -> BrakeFigures:
    fitting, caliper, lever = trial.fitting, trial.caliper, trial.fitting.supply == Supply.LEVER
    return BrakeFigures(
        calipers=trial.calipers,
        discs=trial.discs,
        intensifier=fitting.intensifier.part_number if fitting.intensifier else None,
        disc=_disc(trial),
        dynamic_torque_Nm=trial.dynamic_torque,
        static_torque_Nm=trial.static_torque,
        design_torque_Nm=trial.design_torque,
        disc_temperature_C=_celsius(trial.disc_temperature),
        cost_index=cost_index,
        price=price(trial),
        actuation=fitting.actuation.value,
        fail_safe=caliper.rating.spring,
        supply=fitting.supply.value,
        seals=caliper.seals.name if caliper.seals else None,
        mounting=caliper.mounting and caliper.mounting.value,
        hub=trial.hub.part_number if trial.hub else None,
        braking_radius_m=trial.radius,
        track_width_m=trial.track.width,
        set_pressure_Pa=None if lever else trial.setting,
        set_lever_force_N=trial.setting if lever else trial.parking_setting,
        emergency_pressure_Pa=None if lever else trial.emergency_setting,
        emergency_lever_force_N=trial.emergency_setting if lever else None,
        release_pressure_Pa=caliper.rating.release_pressure,
        operating_torque_Nm=trial.operating_torque,
        stop_time_s=trial.stop_time,
        **range_of_stops(trial),
        peak_torque_Nm=trial.shaft_torque,
        least_shaft_m=trial.least_shaft,
        shaft_diameter_m=trial.job.application.shaft_diameter,
        energy_J=trial.energy,
        surface_temperature_C=_celsius(trial.surface_temperature),
        fluid_volume_m3=trial.fluid_volume if fitting.supply == Supply.HYDRAULIC else None,
        life_stops=trial.life_stops,
        life_hours=trial.life_hours,
        cases=tuple(map(_case, shown_runs(trial))),
    )


class _StopRange(TypedDict):
    shortest_stop_s: float | None
    longest_stop_s: float | None
    stop_angle_rad: float | None
    stop_distance_m: float | None


def range_of_stops(trial: Trial) -> _StopRange:
    """The quickest stop of a strong brake and the longest of a weak one, over the cases sure to arise."""
    runs = trial.stopping_runs
    angles = [run.angle_under(run.weak_torque) for run in runs]
    distances = (angle and angle * run.demand.travel for angle, run in zip(angles, runs, strict=True))
    return _StopRange(
        shortest_stop_s=min(filter(None, (run.time_under(run.strong_torque) for run in runs)), default=None),
        longest_stop_s=_greatest(run.time_under(run.weak_torque) for run in runs),
        stop_angle_rad=_greatest(angles),
        stop_distance_m=_greatest(distances),
    )


def price(trial: Trial) -> float | None:
    """What the parts list comes to, which for a vehicle has all its brakes."""
    each = cost.price(trial)
    return each and each * trial.job.application.machine.brakes


def _greatest(values: Iterable[float | None]) -> float | None:
    """None if any is, since a stop that never ends has no longest time."""
    listed = list(values)
    return None if None in listed else max(filter(None, listed), default=None)


def _disc(trial: Trial) -> DiscFigures:
    disc, circle = trial.disc, trial.bolt_circle
    return DiscFigures(
        diameter_m=disc.diameter,
        thickness_m=disc.thickness,
        named_in=disc.system.value if disc.system else None,
        mass_kg=disc.mass,
        stock=disc.stock,
        own=bool(trial.job.application.own_disc),
        part_number=disc.part_number,
        material=disc.material.name,
        bolt_circle=BoltCircleFigures(circle.diameter, circle.holes, circle.hole_diameter)
        if circle
        else None,
    )


def _case(run: Run) -> CaseFigures:
    """Torque, time and energy are those of one stop, the real one."""
    return CaseFigures(
        name=run.case.name,
        label=run.case.label,
        tried=run.case.optional,
        speed_rad_s=run.stop.speed if run.stop else run.need.speed,
        torque_Nm=run.demand.torque if run.demand.slip else run.torque,
        time_s=run.demand.slip.run_time if run.demand.slip else run.time_under(run.torque),
        braking_time_s=run.braking_time,
        energy_J=run.real_energy if run.stop else run.energy,
        disc_temperature_C=_celsius(run.disc_temperature),
        surface_temperature_C=_celsius(run.surface_temperature),
    )


def _celsius(kelvin: float | None) -> float | None:
    return None if kelvin is None else kelvin - ZERO_CELSIUS
