"""The working of one package's temperatures and lining life.

This file chooses the lines and their order. Each formula is printed by the function that computes it.
"""

from collections.abc import Iterator
from functools import partial

from sizing.brakes.demand import heat
from sizing.brakes.trial import Trial
from sizing.brakes.trial.rotor import area_known
from sizing.brakes.trial.run import Run, life_in_hours, life_in_stops
from sizing.brakes.working import METHOD, POLICY, formula
from sizing.formulas import Worked, printed, worked
from sizing.prose import q
from sizing.results import Step
from sizing.units import HOUR

_SECTION = "Heat and wear"
rise = partial(q, kind="temperature_rise")


def heat_steps(trial: Trial) -> Iterator[Step]:
    """What the disc is like, and then the heat and wear of the duty."""
    if any(run.disc_temperature for run in trial.runs):
        yield from _disc(trial)
    yield from temperature_steps(trial.duty, _SECTION)
    yield from _life(trial.duty)


def _disc(trial: Trial) -> Iterator[Step]:
    job, disc, slip, step = trial.job, trial.disc, trial.demand.slip, partial(Step, _SECTION)
    numbers = (
        f"{q(min(disc.mass, disc.plate_mass), 'mass')} × {q(disc.material.specific_heat, 'specific_heat')}"
    )
    answer = q(disc.heat_capacity, "heat_capacity")
    if any(run.energy for run in trial.runs):
        yield step("Heat capacity of a disc", "mc", "m × c", numbers, answer, disc.source or METHOD)
    if slip or trial.demand.stops_per_hour:
        conductance = job.conductance(disc)
        working = worked(heat.plain_conductance, disc, job.policy.cooling_coefficient)
        if conductance != heat.plain_conductance(disc, job.policy.cooling_coefficient):
            working = Worked("from the disc's cooling table", "", q(conductance, "conductance"))
        yield step("Cooling of a disc", "hA", *working, POLICY)
        if trial.energy:
            working = worked(heat.time_constant, disc.heat_capacity, conductance)
            yield step("Time constant of a disc", "τ", *working, METHOD)
    if any(run.surface_temperature for run in trial.runs):
        working = worked(heat.swept_area, trial.radius, trial.track.width)
        yield step("Swept area of both faces", "A_s", *working, POLICY)
    if not area_known(trial.caliper.series):
        working = worked(heat.least_pad_area, trial.track.width)
        yield step("Least area of a caliper's linings, our estimate", "A_p", *working, METHOD)


def temperature_steps(run: Run, section: str) -> Iterator[Step]:
    """The temperatures of the disc and of its rubbing track in one case."""
    if not (temperature := run.disc_temperature):
        return
    trial, step = run.trial, partial(Step, section)
    yield from _rise(run, section)
    start = run.start_temperature
    yield step("Disc temperature", "θ", *worked(heat.risen, start, temperature - start), formula(16))
    if trial.rotor.under_track(run.demand, trial.track, run.energy, temperature) > temperature:
        yield from _rim(run, section, temperature)
    if (surface := run.surface_temperature) and run.energy:
        track = _slip_track if run.demand.slip else _stop_track
        yield from track(run, section, q(surface, "temperature"))


def _rim(run: Run, section: str, temperature: float) -> Iterator[Step]:
    rotor, track, step = run.trial.rotor, run.trial.track, partial(Step, section)
    mean_rise = rotor.mean_rise(run.demand, run.energy, temperature)
    working = worked(heat.rim_temperature, temperature, mean_rise, rotor.cooling_share(track))
    label = "Rim temperature of a large, thin plate" if run.rim_temperature else "Temperature of the rim"
    yield step(label, "θ_r", *working, METHOD)
    across = worked(heat.rise_across_track, *rotor.across_track(track, mean_rise))
    yield step("Rise across the track", "ΔT_w", *across, METHOD)
    numbers, answer = f"{working.answer} + {across.answer}", q(run.under_track, "temperature")
    yield step("Hottest ring under the track", "θ_t", "θ_r + ΔT_w", numbers, answer, METHOD)


def _rise(run: Run, section: str) -> Iterator[Step]:
    trial, slip, step = run.trial, run.demand.slip, partial(Step, section)
    job, disc, rate = trial.job, trial.disc, run.demand.stops_per_hour
    if slip:
        working = worked(heat.steady_rise, slip.power, trial.discs, job.conductance(disc))
        yield step("Steady rise", "ΔT_∞", *working, formula(14, 15))
        if not slip.run_time:
            return
        arguments = (trial.rotor.steady_rise(slip.power), slip.run_time, job.time_constant(disc))
        yield step("Rise in one run", "ΔT_1", *worked(heat.run_rise, *arguments), METHOD)
        once, interval = heat.run_rise(*arguments), slip.period
    else:
        if len(run.stops) > 1:
            numbers = f"max({', '.join(q(energy, 'energy') for energy, _ in run.stops)})"
            answer = q(run.energy or 0.0, "energy")
            yield step("Energy for the heat", "E", "max(real stop, planned stop)", numbers, answer, METHOD)
        arguments = (run.energy or 0.0, trial.discs, disc.heat_capacity)
        yield step("Rise in one stop", "ΔT_1", *worked(heat.stop_rise, *arguments), formula(9))
        once, interval = trial.rotor.stop_rise(run.energy or 0.0), HOUR / rate if rate else None
    if interval:
        working = worked(heat.settled_rise, once, interval, job.time_constant(disc))
        yield step(f"Rise once {'runs' if slip else 'stops'} have settled", "ΔT", *working, METHOD)


def _stop_track(run: Run, section: str, answer: str) -> Iterator[Step]:
    """The steps are for the real stop or the planned one, whichever heats the track more."""
    if not run.stops:
        return
    trial, step, area = run.trial, partial(Step, section), run.trial.track.area
    energy, time = max(run.stops, key=lambda stop: trial.rotor.track_rise(trial.track, *stop))
    flash = worked(heat.flash_rise, trial.disc, energy / trial.discs, area, time)
    yield step("Rise of the track's surface", "ΔT_s", *flash, METHOD)
    ring = worked(heat.stop_rise, energy, trial.discs, heat.ring_capacity(trial.disc, area))
    yield step("Rise of the swept ring", "ΔT_r", *ring._replace(formula="E / (discs × ring's mc)"), METHOD)
    rises = f"{flash.answer}, {ring.answer}, {rise(trial.rotor.stop_rise(energy))}"
    numbers = f"{q(run.before_stop, 'temperature')} + max({rises})"
    yield step("Track temperature", "θ_s", "before the stop + max(ΔT_s, ΔT_r, ΔT_1)", numbers, answer, METHOD)


def _slip_track(run: Run, section: str, answer: str) -> Iterator[Step]:
    trial, slip, disc = run.trial, run.demand.slip, run.under_track
    assert slip and slip.run_time and disc
    formula_and_arguments = heat.run_track_formula(
        trial.disc, slip.power / trial.discs, trial.track.area, slip.run_time
    )
    yield Step(section, "Rise of the track in one run", "ΔT_s", *worked(*formula_and_arguments), METHOD)
    before, track_rise, endless = trial.rotor.slip_track(run.demand, trial.track, disc)
    degrees = partial(q, kind="temperature")
    rule = "max(min(before the run + ΔT_s, in endless slip), θ)"
    numbers = f"max(min({degrees(before)} + {rise(track_rise)}, {degrees(endless)}), {degrees(disc)})"
    yield Step(section, "Track temperature", "θ_s", rule, numbers, answer, METHOD)


def _life(run: Run) -> Iterator[Step]:
    worn = (run.trial.count, run.trial.caliper.wearable_volume, run.wear_rate)
    if run.life_stops and not run.demand.slip:
        yield Step(
            _SECTION, "Lining life, estimated", "L", *worked(life_in_stops, *worn, run.energy), formula(23)
        )
    elif run.life_hours:
        working = worked(life_in_hours, *worn, run.demand.heat_of(run.energy))
        yield Step(_SECTION, "Lining life, estimated", "L", *working, formula(19))


@printed(
    "Q / (h × allowed rise)",
    "{power:heat} / ({coefficient:cooling} × {allowed:temperature_rise})",
    "disc_area",
)
def _area_needed(power: float, coefficient: float, allowed: float) -> float:
    return power / (coefficient * allowed)


@printed(
    "E / (c × allowed rise)",
    "{energy:energy} / ({specific_heat:specific_heat} × {allowed:temperature_rise})",
    "mass",
)
def _sink_mass(energy: float, specific_heat: float, allowed: float) -> float:
    return energy / (specific_heat * allowed)


@printed(
    "W_d / (discs × face area × density)",
    "{mass:mass} / ({discs:number} × {area:area} × {density:density})",
    "length",
)
def _sink_thickness(mass: float, discs: int, area: float, density: float) -> float:
    return mass / (discs * area * density)


def catalog_heat_steps(trial: Trial) -> Iterator[Step]:
    """The figures that the catalogs' own simpler rules give. No check rests on them."""
    job, disc, material = trial.job, trial.disc, trial.disc.material
    step = partial(Step, "The catalogs' own heat figures, for comparison")
    allowed = trial.caliper.lining.disc_temperature_limit - job.ambient
    if allowed <= 0 or not trial.disc_temperature:
        return
    if power := trial.demand.heat_of(trial.energy):
        working = worked(_area_needed, power, job.policy.cooling_coefficient, allowed)
        yield step("Disc area needed", "A", *working, formula(8))
    if trial.energy and not trial.demand.slip:
        sink = (trial.energy, material.specific_heat, allowed)
        yield step("Heat-sink weight for one stop", "W_d", *worked(_sink_mass, *sink), formula(9))
        working = worked(_sink_thickness, _sink_mass(*sink), trial.discs, disc.face_area, material.density)
        yield step("Heat-sink thickness", "s", *working, formula(10))
