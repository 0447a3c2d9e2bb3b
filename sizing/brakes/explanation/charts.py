"""The charts of a result, as data."""

import math
from collections.abc import Iterator, Sequence

from sizing.brakes.candidates import discs
from sizing.brakes.catalog import Supply
from sizing.brakes.demand import Slip
from sizing.brakes.explanation import wording
from sizing.brakes.trial import Trial
from sizing.charts import Axis, Chart, Level, Line, Point, Region
from sizing.units import HOUR

MOST_LINES = 4
MOST_SPREAD = 3
"""A package this many times stronger than the first would flatten the other lines."""
MOST_TEETH = 40
"""Past so many stops, a sawtooth is a smear, and only its peaks are drawn."""


def charts(trials: Sequence[Trial], *, offered: bool) -> Iterator[Chart]:
    """`trials` is the shortlist. Its first is starred if it is `offered`."""
    first = trials[0]
    if chart := _torque(trials, offered):
        yield chart
    if first.energy and first.disc_temperature and first.demand.stops_per_hour:
        yield _temperature(first, first.disc_temperature)
    if (slip := first.demand.slip) and slip.runs_down and first.setting is not None:
        yield _tension(first, slip)


def _holding_governs(trial: Trial) -> bool:
    holding, static = trial.demand.holding_torque, trial.static_torque or 0.0
    return bool(holding) and (
        not trial.rubs or holding * (trial.dynamic_torque or 0.0) > trial.design_torque * static
    )


def _torque(trials: Sequence[Trial], offered: bool) -> Chart | None:
    first, job = trials[0], trials[0].job
    static = _holding_governs(first)
    needed = first.demand.holding_torque if static else first.design_torque
    ratings = {trial: (trial.static_torque if static else trial.dynamic_torque) or 0.0 for trial in trials}
    own = ratings[first]
    rated = [trial for trial, rating in ratings.items() if 0 < rating < MOST_SPREAD * max(needed, own)]
    if not rated:
        return None
    by_name: dict[str, Trial] = {}
    for trial in rated:
        by_name.setdefault(
            f"{trial.count} × {trial.caliper.model}" + (", intensifier" if trial.fitting.intensifier else ""),
            trial,
        )
    shown = dict(list(by_name.items())[:MOST_LINES])
    top = max(1.8 * max(needed, own), *(1.4 * ratings[trial] for trial in shown.values()))
    diameter, limit = first.disc.diameter, job.application.max_disc_diameter
    low = 0.9 * min(diameter, *(trial.caliper.series.min_diameter for trial in shown.values()))
    high = max(1.7 * diameter, *(1.1 * min(trial.disc.diameter, 3 * diameter) for trial in shown.values()))
    regions = list(_too_hot(first, low, high))
    heat_note = " Heat is shaded for the first line's disc thickness and number of discs." if regions else ""
    if limit and limit < high:
        regions.append(Region("No room", max(limit, low), high))
    return Chart(
        name="torque",
        title="Torque against disc diameter",
        x=Axis("Disc diameter", "length", low, high),
        y=Axis("Static torque" if static else "Dynamic torque", "torque", 0.0, top),
        lines=tuple(_line(name, trial, static, high, strong=trial is first) for name, trial in shown.items()),
        levels=(Level("Holding torque" if static and job.dynamic else "Design torque", needed),),
        regions=tuple(regions),
        star=(diameter, own) if offered and own else None,
        star_name=wording.title(first),
        caption=f"Each line is a whole package at the effort on offer. Dots are stock discs.{heat_note}",
    )


def _line(name: str, trial: Trial, static: bool, high: float, *, strong: bool) -> Line:
    series, fitting = trial.caliper.series, trial.fitting
    force = ((fitting.static_force if static else fitting.dynamic_force) or 0.0) * trial.count
    low = min(series.min_diameter, trial.disc.diameter)
    end = max(min(series.max_diameter or high, high), low)
    stock = [s.disc.diameter for s in discs.shelves(trial.job.catalog).of[trial.caliper] if s.disc.stock]
    corners = (low, end, trial.disc.diameter, *stock, *(diameter for diameter, _ in series.radius_table))

    def points(diameters: Sequence[float]) -> tuple[Point, ...]:
        inside = sorted({round(diameter, 5) for diameter in diameters if low <= diameter <= end})
        return tuple((diameter, force * series.braking_radius(diameter)) for diameter in inside)

    return Line(name, points(corners), points(stock), strong)


def _too_hot(trial: Trial, low: float, high: float) -> Iterator[Region]:
    """The diameters at which plates as thick as this package's disc overheat."""
    lining = trial.caliper.lining

    def hot(diameter: float) -> bool:
        plate = discs.plate(trial.disc.maker, diameter, trial.disc.thickness)
        tried = Trial(trial.job, trial.fitting, plate, trial.calipers, trial.discs)
        surface = tried.surface_temperature if (tried.dynamic_torque or 0.0) >= tried.design_torque else None
        return (tried.disc_temperature or 0.0) > lining.disc_temperature_limit or (
            surface or 0.0
        ) > lining.surface_temperature_limit

    if trial.disc_temperature is None or trial.disc.ventilated or not hot(low):
        return
    warm, cool = low, high
    for _ in range(10):
        middle = (warm + cool) / 2
        warm, cool = (middle, cool) if hot(middle) else (warm, middle)
    yield Region("Too hot", low, cool)


def _temperature(trial: Trial, settled: float) -> Chart:
    job, interval = trial.job, HOUR / trial.demand.stops_per_hour
    time_constant = trial.disc.heat_capacity / job.conductance(trial.disc)
    stops = max(math.ceil(min(4 * time_constant / interval, 1e9)), 4)

    def rise(stop: int, since: float = 0.0) -> float:
        """Over ambient, so long after stop number `stop`, counted from 0."""
        peak = (settled - job.ambient) * -math.expm1(-(stop + 1) * interval / time_constant)
        return peak * math.exp(-since / time_constant)

    if stops <= MOST_TEETH:
        waits = [
            interval * share for share in ((0, 1) if stops > 12 else (0, 0.05, 0.12, 0.25, 0.5, 0.75, 1))
        ]
        teeth = [
            (stop * interval + wait, job.ambient + rise(stop, wait))
            for stop in range(stops)
            for wait in waits
        ]
        line = Line("Disc", ((0.0, job.ambient), *teeth), strong=True)
    else:
        samples = sorted({round(stops * (step / 24) ** 1.5) for step in range(25)})
        line = Line(
            "Disc, after each stop",
            tuple((n * interval, job.ambient + rise(n)) for n in samples),
            strong=True,
        )
    return Chart(
        name="temperature",
        title="Disc temperature as the stops repeat",
        x=Axis("Time from cold", "minutes"),
        y=Axis("Disc temperature", "temperature"),
        lines=(line,),
        levels=(Level("Limit", trial.caliper.lining.disc_temperature_limit),),
        caption=f"{wording.title(trial)}. The disc cools between stops, so the peaks level off.",
    )


def _tension(trial: Trial, slip: Slip) -> Chart:
    core, fitting = slip.core_diameter, trial.fitting
    diameters = [core + (slip.roll_diameter - core) * step / 6 for step in range(7)]
    points = tuple((diameter, trial.effort_for(slip.tension * diameter / 2)) for diameter in diameters)
    label = "Lever force" if fitting.supply == Supply.LEVER else "Pressure"
    levels = [Level("Most on offer", fitting.effort)]
    if fitting.supply != Supply.LEVER:
        levels.append(
            Level(
                "Least for good control",
                trial.caliper.rating.threshold + trial.job.policy.least_tension_pressure,
            )
        )
    return Chart(
        name="tension",
        title=f"{label} against roll diameter",
        x=Axis("Roll diameter", "length"),
        y=Axis(label, fitting.effort_kind, 0.0, 1.1 * max(fitting.effort, points[-1][1])),
        lines=(Line(f"{label} for even tension", points, strong=True),),
        levels=tuple(levels),
        caption=f"{wording.title(trial)}. Follow this line as the roll runs down.",
    )
