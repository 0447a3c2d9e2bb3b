"""Torque against disc diameter: the first package's caliper, a few rivals, and what the machine needs."""

from collections.abc import Iterator, Sequence

from sizing.brakes.candidates.discs import plate
from sizing.brakes.catalog import Disc
from sizing.brakes.explanation import wording
from sizing.brakes.explanation.alternatives import may_stand_in
from sizing.brakes.explanation.headroom import checks_to_failure
from sizing.brakes.explanation.package import spec
from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.curves import interpolate
from sizing.results import failures
from sizing.results.charts import Axis, Chart, Level, Line, MarkedPackage, Point, Region

_MOST_LINES = 4
_REACH = 1.7
"""The lines end at this many times the first package's diameter."""
_TALLEST = 2.1
"""A rival that rose to more than this many times the first line's height would flatten it."""
_LEAST_GAP = 1.22
"""Two lines whose torques are closer than this ratio would be drawn over each other."""


def torque_chart(trials: Sequence[Trial], *, offered: bool) -> Chart | None:
    first, job = trials[0], trials[0].job
    static = _holding_governs(first)
    if not (own := first.static_torque if static else first.dynamic_torque):
        return None
    diameter, limit = first.disc.diameter, job.max_disc_diameter
    levels = tuple(_levels(first, static))
    start, end = diameter / _REACH, diameter * _REACH
    curves = _distinct_curves(trials, static, start, end, max(level.y for level in levels))
    lines = tuple(_line(trial, curve, strong=trial is first) for trial, curve in curves.items())
    across = [x for line in lines for x, _ in line.points]
    low, high = 0.92 * min(across), 1.04 * max(across)
    regions = list(_too_hot(first, low, high))
    caption = "Full ratings on your supply."
    if any(line.markers for line in lines):
        caption += " Dots are stock discs, hollow where a check fails."
    if regions:
        caption += f" Heat is shaded for {lines[0].name} on discs of this thickness."
    if limit and limit < high:
        regions.append(Region("No room", max(limit, low), high))
    return Chart(
        name="torque",
        title="Torque against disc diameter",
        x=Axis("Disc diameter", "size", low, high, rough=True),
        y=Axis("Static torque" if static else "Dynamic torque", "torque"),
        lines=lines,
        levels=levels,
        regions=tuple(regions),
        star=(diameter, own) if offered else None,
        star_name=wording.title(first),
        caption=caption,
    )


def _holding_governs(trial: Trial) -> bool:
    holding, static = trial.demand.holding_torque, trial.static_torque or 0.0
    needed = max(need.design_torque for need in trial.needs if not need.case.optional)
    return bool(holding) and (not trial.rubs or holding * (trial.dynamic_torque or 0.0) > needed * static)


def _levels(trial: Trial, static: bool) -> Iterator[Level]:
    """What the duty needs, and what the hardest other case needs if that is clearly more."""
    if static:
        name = "Holding torque" if trial.job.dynamic else "Design torque"
        yield Level(name, trial.demand.holding_torque, as_described=not trial.job.dynamic)
        return
    yield Level("Design torque", trial.design_torque, as_described=True)
    hardest = max(trial.needs, key=lambda need: need.design_torque)
    if hardest.design_torque > 1.02 * trial.design_torque:
        yield Level(hardest.case.label, hardest.design_torque)


def _distinct_curves(
    trials: Sequence[Trial], static: bool, start: float, end: float, needed: float
) -> dict[Trial, tuple[Point, ...]]:
    """The first trial's curve, then those of the best rivals that can be told apart from one another."""
    first = trials[0]
    curves = {first: _curve(first, static, start, end)}
    tallest = _TALLEST * max(curves[first][-1][1], needed)
    for trial in (trial for trial in trials[1:] if may_stand_in(trial, first)):
        if len(curves) == _MOST_LINES:
            break
        if _name(trial) in map(_name, curves) or not (curve := _curve(trial, static, start, end)):
            continue
        if needed <= curve[-1][1] <= tallest and all(_apart(curve, other) for other in curves.values()):
            curves[trial] = curve
    return curves


def _apart(curve: tuple[Point, ...], other: tuple[Point, ...]) -> bool:
    """Whether one curve is well above the other wherever both are drawn."""
    left, right = max(curve[0][0], other[0][0]), min(curve[-1][0], other[-1][0])
    if left > right:
        return True
    pairs = [(interpolate(curve, x), interpolate(other, x)) for x in (left, right)]
    return all(a > _LEAST_GAP * b for a, b in pairs) or all(b > _LEAST_GAP * a for a, b in pairs)


def _curve(trial: Trial, static: bool, start: float, end: float) -> tuple[Point, ...]:
    """The package's torque on whatever diameters its caliper takes, from `start` to `end`."""
    series, fitting, diameter = trial.caliper.series, trial.fitting, trial.disc.diameter
    force = ((fitting.static_force if static else fitting.dynamic_force) or 0.0) * trial.count
    stock = [shelved.disc.diameter for shelved in trial.job.shelf(trial.caliper) if shelved.disc.stock]
    least, most = series.min_diameter, series.max_diameter or end
    if trial.caliper.only_disc:
        least = most = diameter
    start, end = max(start, min(least, diameter)), min(end, max(most, diameter))
    corners = {start, end, diameter, *stock, *(corner for corner, _ in series.radius_table)}
    inside = sorted({round(corner, 7) for corner in corners if start <= corner <= end})
    return tuple((corner, force * series.braking_radius(corner)) for corner in inside)


def _name(trial: Trial) -> str:
    return f"{trial.count} × {trial.caliper.model}"


def _line(trial: Trial, curve: tuple[Point, ...], *, strong: bool) -> Line:
    stock = [shelved.disc for shelved in trial.job.shelf(trial.caliper) if shelved.disc.stock]
    stock.sort(key=lambda disc: abs(disc.thickness - trial.disc.thickness))
    markers, packages = [], []
    for point in curve:
        if discs := [disc for disc in stock if round(disc.diameter, 7) == point[0]]:
            markers.append(point)
            packages.append(_best_on(trial, discs))
    return Line(_name(trial), curve, tuple(markers), strong, tuple(packages))


def _best_on(trial: Trial, discs: list[Disc]) -> MarkedPackage:
    """The trial's calipers on the first of these discs that passes, or else on the first of them."""
    tries = [Trial(trial.job, trial.fitting, disc, trial.calipers, trial.discs) for disc in discs]
    passing = next((tried for tried in tries if not failures(checks_to_failure(tried))), None)
    return MarkedPackage(spec(passing or tries[0]), passes=passing is not None)


def _too_hot(trial: Trial, low: float, high: float) -> Iterator[Region]:
    """The diameters at which plates as thick as this package's disc overheat, in any case sure to arise."""

    def hot(diameter: float) -> bool:
        disc = plate(trial.disc.maker, diameter, trial.disc.thickness)
        return _overheats(Trial(trial.job, trial.fitting, disc, trial.calipers, trial.discs))

    if trial.disc.ventilated or not hot(low):
        return
    warm, cool = low, high if _overheats(trial) else trial.disc.diameter
    for _ in range(8):
        middle = (warm + cool) / 2
        warm, cool = (middle, cool) if hot(middle) else (warm, middle)
    yield Region("Too hot", low, cool, hot=True)


def _overheats(trial: Trial) -> bool:
    lining = trial.caliper.lining
    temperatures = (_temperatures(run) for run in trial.runs if not run.case.optional)
    return any(
        disc > lining.disc_temperature_limit or surface > lining.surface_temperature_limit
        for disc, surface in temperatures
    )


def _temperatures(run: Run) -> tuple[float, float]:
    """Of the disc and its track. A package too weak for the stop is judged as if it made the planned one."""
    trial, energy = run.trial, run.need.energy
    if not (run.stop and energy and run.torque < run.need.torque):
        return run.disc_temperature or 0.0, run.surface_temperature or 0.0
    disc = trial.rotor.temperature(run.demand, energy, run.start_temperature)
    rise = trial.rotor.track_rise(trial.track, energy, run.stop.time) if trial.track.area > 0 else 0.0
    return disc, disc - trial.rotor.stop_rise(energy) + rise
