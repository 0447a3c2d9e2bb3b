"""The charts of a result, as data."""

from collections.abc import Iterator, Sequence

from sizing.brakes.catalog import Supply
from sizing.brakes.demand import Slip
from sizing.brakes.explanation.charts.stop import stop_chart
from sizing.brakes.explanation.charts.temperature import temperature_chart
from sizing.brakes.explanation.charts.torque import torque_chart
from sizing.brakes.trial import Trial
from sizing.results.charts import Axis, Chart, Level, Line


def charts(trials: Sequence[Trial], *, offered: bool) -> Iterator[Chart]:
    """`trials` are in rank order. Unless the first is `offered`, only what explains its failure is drawn."""
    first, slip = trials[0], trials[0].demand.slip
    drawn = [torque_chart(trials, offered=offered)]
    if offered:
        drawn.append(stop_chart(first))
    if offered and slip and slip.runs_down and first.setting is not None:
        drawn.append(_tension_chart(first, slip))
    if offered or (first.disc_temperature or 0.0) > first.caliper.lining.disc_temperature_limit:
        drawn.append(temperature_chart(first))
    return filter(None, drawn)


def _tension_chart(trial: Trial, slip: Slip) -> Chart:
    core, fitting = slip.core_diameter, trial.fitting
    diameters = [core + (slip.roll_diameter - core) * step / 6 for step in range(7)]
    points = tuple((diameter, trial.effort_for(slip.tension * diameter / 2)) for diameter in diameters)
    label = "Lever force" if fitting.supply == Supply.LEVER else "Pressure"
    levels = [Level("Most available", fitting.effort)]
    if fitting.supply != Supply.LEVER:
        least = trial.caliper.rating.threshold + trial.job.policy.least_tension_pressure
        levels.append(Level("Least for control", least))
    return Chart(
        name="tension",
        title=f"{label} against roll diameter",
        x=Axis("Roll diameter", "length"),
        y=Axis(label, fitting.effort_kind),
        lines=(Line("For even tension", points, strong=True),),
        levels=tuple(levels),
        caption="Follow the line as the roll runs down.",
    )
