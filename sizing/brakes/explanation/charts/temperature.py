"""The disc's temperature from cold, through the duty, against its limit."""

import math
from collections.abc import Iterator

from sizing.brakes.explanation.worst_state import deciding_run
from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.prose import q
from sizing.results.charts import Axis, Chart, Level, Line, Point
from sizing.units import HOUR

_MOST_TEETH = 24
"""Past so many stops or runs, a sawtooth is a smear, and only its peaks are drawn."""
_SETTLED = 4
"""After so many time constants, the disc is within 2% of where it settles."""
_SAMPLES = (0.15, 0.35, 0.6, 1, 1.5, 2, 3, _SETTLED)
"""The times, in time constants, at which a curve of warming or cooling is drawn."""


def temperature_chart(trial: Trial) -> Chart | None:
    """It shows the worst state or, for a brake whose duty makes no heat, the hottest of its other cases."""
    heated = [run for run in trial.runs if run.disc_temperature and not run.case.optional]
    if not heated:
        return None
    hottest = max(heated, key=lambda run: run.disc_temperature or 0.0)
    run = usual if (usual := deciding_run(trial)) in heated else hottest
    peak, ambient = run.disc_temperature or 0.0, trial.job.ambient
    rises, caption = _rises(run, peak - ambient, trial.job.time_constant(trial.disc))
    levels = [Level("Limit", trial.caliper.lining.disc_temperature_limit)]
    if rim := run.rim_temperature:
        levels.append(Level("Its rim", rim))
    if (hotter := hottest.disc_temperature or 0.0) > peak + 5:
        levels.append(Level(hottest.case.label, hotter))
    points = tuple((time, ambient + rise) for time, rise in rises)
    return Chart(
        name="temperature",
        title="Disc temperature" + ("" if run is trial.duty else f": {run.case.label.lower()}"),
        x=Axis("Time from cold", "minutes"),
        y=Axis("Disc temperature", "temperature"),
        lines=(Line("Disc", points, strong=True, note=f"up to {q(peak, 'temperature')}"),),
        levels=tuple(levels),
        caption=caption,
    )


def _rises(run: Run, peak: float, constant: float) -> tuple[list[Point], str]:
    """The rise over ambient against time, and a sentence on it. `peak` is the rise that was checked."""
    slip, rate = run.demand.slip, run.demand.stops_per_hour
    if slip and not slip.run_time:
        points = [(0.0, 0.0), *((x * constant, peak * -math.expm1(-x)) for x in _SAMPLES)]
        return points, "The disc warms until it sheds as much heat as it takes in."
    period = slip.period if slip else HOUR / rate if rate else None
    working, word = (slip.run_time or 0.0, "run") if slip else (0.0, "stop")
    if not period:
        cycle = _cycle(0.0, peak, working, _SETTLED * constant, constant)
        return [(0.0, 0.0), *cycle], f"One {word} from cold, and the cooling after it."

    def peak_of(number: int) -> float:
        return peak * -math.expm1(-number * period / constant)

    count = max(math.ceil(min(_SETTLED * constant / period, 1e9)), 3)
    if count > _MOST_TEETH:
        numbers = sorted({1 + round(count * (step / 12) ** 1.5) for step in range(13)})
        points = [((number - 1) * period + working, peak_of(number)) for number in numbers]
        return points, f"The peak after each {word}. The disc cools between them, so the peaks level off."
    points = [(0.0, 0.0)]
    for number in range(count):
        cycle = _cycle(points[-1][1], peak_of(number + 1), working, period - working, constant)
        points += [(number * period + time, rise) for time, rise in cycle]
    return points, f"The disc cools between {word}s, so the peaks level off."


def _cycle(start: float, peak: float, working: float, resting: float, constant: float) -> Iterator[Point]:
    """From a rise of `start` up to `peak` while the brake works, and down again while it rests."""
    for time in _times(working, constant):
        yield time, start + (peak - start) * math.expm1(-time / constant) / math.expm1(-working / constant)
    yield working, peak
    for time in (*_times(resting, constant), resting) if resting > 0 else ():
        yield working + time, peak * math.exp(-time / constant)


def _times(span: float, constant: float) -> list[float]:
    """Over less than half a time constant, the curve is as good as straight."""
    return [x * constant for x in _SAMPLES if x * constant < 0.9 * span and span > constant / 2]
