"""A tried package as the customer gets it: figures, facts, parts list and notes."""

import math
from collections.abc import Iterator

from sizing.brakes.catalog import Mounting, Supply
from sizing.brakes.checks.suitability import fluid_of
from sizing.brakes.explanation import parts, wording
from sizing.brakes.explanation.figures import figures
from sizing.brakes.explanation.worst_state import deciding_run
from sizing.brakes.fields import ACTUATIONS, FLUIDS
from sizing.brakes.ranking import cost
from sizing.brakes.ranking.search import Ranked, ranked
from sizing.brakes.trial import Trial
from sizing.limits import rounded
from sizing.prose import figure, q, show
from sizing.results import Fact, Json, Key, Package, measured
from sizing.results.facts import IN_WORST_STATE
from sizing.results.figures import BrakeFigures
from sizing.units import INCH, System

MOUNTINGS = {
    Mounting.DOUBLE_ACTING: "Double acting: fixed caliper, fixed disc",
    Mounting.FLOATING: "Single acting: floating caliper, fixed disc",
    Mounting.SINGLE_ACTING: "Single acting: fixed caliper, floating disc",
    None: "Not published",
}


def describe(found: Ranked) -> Package:
    trial = found.trial
    caliper = trial.caliper
    index = ranked(trial, cost.CostIndex(trial.job), found.checks).cost
    numbers, cost_fact = (
        figures(trial, index),
        Fact("Cost index", figure(index), key=Key.COST_INDEX, value=index),
    )
    return Package(
        maker=caliper.series.maker.name,
        series=caliper.series.name,
        model=caliper.model,
        part_number=caliper.part_number,
        title=wording.title(trial),
        summary=wording.sentence(trial),
        spec=spec(trial),
        checks=found.checks,
        figures=numbers,
        facts=(*_performance(trial, numbers), *_build(trial), cost_fact),
        parts=tuple(parts.parts(trial)),
        notes=tuple(parts.notes(trial)),
        conditions=parts.conditions(trial),
    )


def spec(trial: Trial) -> Json:
    return {
        "caliper": trial.caliper.part_number,
        "disc_diameter": _exact(trial.disc.diameter),
        "disc_thickness": _exact(trial.disc.thickness),
        "calipers": trial.calipers,
        "discs": trial.discs,
    }


def _exact(size: float) -> str:
    """A size in the units that it was made in, to be read back as the same."""
    thirty_seconds = size / INCH * 32
    inches = abs(thirty_seconds - round(thirty_seconds)) < 1e-6
    return show(size, "size", System.US) if inches else f"{size * 1000:.8g} mm"


def _performance(trial: Trial, numbers: BrakeFigures) -> Iterator[Fact]:
    """Where another state needs more torque than the one described, the stop and heat are that state's."""
    job, stop, run = trial.job, trial.demand.stop, deciding_run(trial)
    worst = run is not trial.duty
    setting = wording.setting(trial, in_sentence=False) or "none needed"
    yield Fact("Setting", setting[0].upper() + setting[1:], key=Key.SETTING)
    if worst:
        yield measured(Key.DESIGN_TORQUE, "Design torque", run.need.design_torque, "torque", worst=True)
    if stop and run.rubs:
        time, never = run.time_under(run.torque), "It does not stop the machine"
        yield measured(Key.REAL_STOP_TIME, "Real stop time", time, "time", never, worst=worst)
    if job.application.machine.on_wheels and (angle := trial.duty.angle_under(trial.operating_torque)):
        yield measured(Key.REAL_STOP_DISTANCE, "Real stop distance", angle * trial.demand.travel, "distance")
    yield from _range_of_stops(trial, numbers)
    label = "Design torque, with its discs" if stop else "Design torque"
    yield measured(Key.DESIGN_TORQUE, label, trial.design_torque, "torque")
    if job.dynamic:
        yield measured(Key.DYNAMIC_RATING, "Dynamic rating", trial.dynamic_torque, "torque", "Not rated")
    yield measured(Key.STATIC_RATING, "Static rating", trial.static_torque, "torque", "Not rated")
    yield measured("peak_torque_on_the_shaft", "Peak torque on the shaft", trial.shaft_torque, "torque")
    least = trial.least_shaft
    yield Fact("Least shaft diameter", q(least, "length", up=True), key="least_shaft_diameter", value=least)
    if run.rubs:
        yield measured(
            Key.DISC_TEMPERATURE, "Disc temperature", run.disc_temperature, "temperature", worst=worst
        )
        life = wording.life(trial, run)
        yield Fact("Lining life" + IN_WORST_STATE * worst, life, key=Key.LINING_LIFE, worst_state=worst)


def _range_of_stops(trial: Trial, numbers: BrakeFigures) -> Iterator[Fact]:
    if not (shortest := numbers.shortest_stop_s):
        return
    longest = "no stop at all" if numbers.longest_stop_s is None else q(numbers.longest_stop_s, "time")
    span = f"{q(shortest, 'time')} to {longest}{_ends_of_range(trial)}"
    yield Fact("Stop time, strong to weak", span, key="stop_time")
    if angle := numbers.stop_angle_rad:
        travel = f"{q(angle, 'rotation')} of the shaft"
        if distance := numbers.stop_distance_m:
            travel = f"{q(distance, 'distance')}, or {travel}"
        yield Fact("Longest travel to rest", travel, key="longest_travel_to_rest")


def _ends_of_range(trial: Trial) -> str:
    """Names the quickest stop and the slowest, unless both are the one that the other figures are for."""
    usual = deciding_run(trial)
    runs = sorted(trial.stopping_runs, key=lambda run: run is not usual)
    quickest = min(runs, key=lambda run: rounded(run.time_under(run.strong_torque) or math.inf))
    slowest = max(runs, key=lambda run: rounded(run.time_under(run.weak_torque) or math.inf))
    if quickest is slowest is runs[0]:
        return ""
    return f". Quickest: {wording.stop_name(quickest)}. Slowest: {wording.stop_name(slowest)}"


def _build(trial: Trial) -> Iterator[Fact]:
    caliper, fitting, disc = trial.caliper, trial.fitting, trial.disc
    through = ", from air through an intensifier" if fitting.intensifier else ""
    yield Fact("Actuation", ACTUATIONS[fitting.actuation] + through, key="actuation")
    yield Fact("Mounting", MOUNTINGS[caliper.mounting], key="mounting")
    if fitting.supply != Supply.LEVER:
        yield Fact("Seals", caliper.seals.name if caliper.seals else "Not published", key="seals")
    if fitting.supply == Supply.HYDRAULIC:
        fluid = FLUIDS[fluid_of(trial.job, fitting)].lower()
        volume = f"{q(trial.fluid_volume, 'volume')} of {fluid}" if trial.fluid_volume else "Not published"
        yield Fact("Fluid volume", volume, key="fluid_volume")
    mass = trial.count * caliper.mass + trial.discs * disc.mass
    yield measured("weight_of_calipers_and_discs", "Weight of calipers and discs", mass, "mass")
