"""A tried package as the customer gets it: figures, facts, parts list and notes."""

from collections.abc import Iterator

from sizing.brakes.catalog import Mounting, Supply
from sizing.brakes.checks.suitability import fluid_of
from sizing.brakes.explanation import parts, wording
from sizing.brakes.explanation.figures import figures, range_of_stops
from sizing.brakes.explanation.worst_state import IN_WORST_STATE, deciding_run
from sizing.brakes.fields import ACTUATIONS, FLUIDS
from sizing.brakes.ranking import cost
from sizing.brakes.ranking.search import Ranked, ranked
from sizing.brakes.trial import Trial
from sizing.prose import figure, q, show
from sizing.results import Fact, Json, Package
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
    return Package(
        maker=caliper.series.maker.name,
        series=caliper.series.name,
        model=caliper.model,
        part_number=caliper.part_number,
        title=wording.title(trial),
        summary=wording.sentence(trial),
        spec=spec(trial),
        checks=found.checks,
        figures=figures(trial, index),
        facts=(*_performance(trial), *_build(trial), Fact("Cost index", figure(index))),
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


def _known(value: float | None, kind: str, otherwise: str = "Not known") -> str:
    return otherwise if value is None else q(value, kind)


def _performance(trial: Trial) -> Iterator[Fact]:
    """Where another state needs more torque than the one described, the stop and heat are that state's."""
    job, stop, run = trial.job, trial.demand.stop, deciding_run(trial)
    state = "" if run is trial.duty else IN_WORST_STATE
    setting = wording.setting(trial).removeprefix("set to ").removeprefix("with ") or "none needed"
    yield Fact("Setting", setting[0].upper() + setting[1:])
    if state:
        yield Fact(f"Design torque{state}", q(run.need.design_torque, "torque"))
    if stop and run.rubs:
        time = _known(run.time_under(run.torque), "time", "It does not stop the machine")
        yield Fact(f"Real stop time{state}", time)
    if job.application.machine.on_wheels and (angle := trial.duty.angle_under(trial.operating_torque)):
        yield Fact("Real stop distance", q(angle * trial.demand.travel, "distance"))
    yield from _range_of_stops(trial)
    yield Fact("Design torque, with its discs" if stop else "Design torque", q(trial.design_torque, "torque"))
    if job.dynamic:
        yield Fact("Dynamic rating", _known(trial.dynamic_torque, "torque", "Not rated"))
    yield Fact("Static rating", _known(trial.static_torque, "torque", "Not rated"))
    yield Fact("Peak torque on the shaft", q(trial.shaft_torque, "torque"))
    yield Fact("Least shaft diameter", q(trial.least_shaft, "length", up=True))
    if run.rubs:
        yield Fact(f"Disc temperature{state}", _known(run.disc_temperature, "temperature"))
        yield Fact(f"Lining life{state}", wording.life(trial, run))


def _range_of_stops(trial: Trial) -> Iterator[Fact]:
    stops = range_of_stops(trial)
    if not (shortest := stops["shortest_stop_s"]):
        return
    longest = _known(stops["longest_stop_s"], "time", "no stop at all")
    yield Fact("Stop time, strong to weak", f"{q(shortest, 'time')} to {longest}")
    if angle := stops["stop_angle_rad"]:
        travel = f"{q(angle, 'rotation')} of the shaft"
        if distance := stops["stop_distance_m"]:
            travel = f"{q(distance, 'distance')}, or {travel}"
        yield Fact("Longest travel to rest", travel)


def _build(trial: Trial) -> Iterator[Fact]:
    caliper, fitting, disc = trial.caliper, trial.fitting, trial.disc
    yield Fact(
        "Actuation",
        ACTUATIONS[fitting.actuation] + (", from air through an intensifier" if fitting.intensifier else ""),
    )
    yield Fact("Mounting", MOUNTINGS[caliper.mounting])
    if fitting.supply != Supply.LEVER:
        yield Fact("Seals", caliper.seals.name if caliper.seals else "Not published")
    if fitting.supply == Supply.HYDRAULIC:
        fluid = FLUIDS[fluid_of(trial.job, fitting)].lower()
        yield Fact(
            "Fluid volume",
            f"{q(trial.fluid_volume, 'volume')} of {fluid}" if trial.fluid_volume else "Not published",
        )
    yield Fact(
        "Weight of calipers and discs", q(trial.count * caliper.mass + trial.discs * disc.mass, "mass")
    )
