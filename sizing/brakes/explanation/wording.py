"""A package in words."""

from collections.abc import Sequence

from sizing.brakes.application import SHIFT_HOURS
from sizing.brakes.catalog import Supply
from sizing.brakes.trial import Trial, switching
from sizing.brakes.trial.run import Run
from sizing.prose import LONGEST_LIVES, figure, q
from sizing.results.figures import CaseName

_NUMBERS = dict(
    enumerate(
        ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"), 1
    )
)


def listed(items: Sequence[str]) -> str:
    """
    >>> listed(["a", "b", "c"])
    'a, b and c'
    """
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def title(trial: Trial, *, capital: bool = True) -> str:
    size = trial.disc.name
    kind = "ventilated " if trial.disc.ventilated else "" if trial.disc.stock else "made-to-order "
    count = _NUMBERS.get(trial.calipers, str(trial.calipers))
    discs = f"a {size} {kind}disc"
    if trial.job.application.own_disc:
        discs = f"your own {size} disc"
    if trial.discs > 1:
        discs = f"each of {_NUMBERS.get(trial.discs, trial.discs)} {size} {kind}discs"
    extra = ", with an intensifier" if trial.fitting.intensifier else ""
    return f"{count.capitalize() if capital else count} {trial.caliper.model} on {discs}{extra}"


def sentence(trial: Trial) -> str:
    machine = trial.job.application.machine
    each = f", for each of the {machine.brakes} brakes" if machine.brakes > 1 else ""
    how = setting(trial)
    return f"{title(trial)}{', ' if how else ''}{how}{each}."


def setting(trial: Trial, *, in_sentence: bool = True) -> str:
    """Under a label of its own, it needs no words to lead into its first figure."""
    set_to, with_ = ("set to ", "with ") if in_sentence else ("", "")
    fitting, release = trial.fitting, trial.caliper.rating.release_pressure
    if release:
        return f"applied by springs and released by {q(release, 'least_pressure')}"
    ways = []
    if trial.demand.slip and trial.setting is not None:
        ways.append(f"run {running_range(trial)}")
    elif trial.setting is not None:
        effort = q(trial.setting, fitting.effort_kind, up=True)
        if fitting.intensifier:
            air = q(trial.setting / fitting.intensifier.ratio, "pressure", up=True)
            ways.append(f"{set_to}{air} of air, which gives {effort}")
        else:
            ways.append(
                f"{with_}{effort} on the lever" if fitting.supply == Supply.LEVER else f"{set_to}{effort}"
            )
    if (second := trial.emergency_setting) and second > (trial.setting or 0.0):
        effort = q(second, fitting.effort_kind, up=True)
        if fitting.intensifier:
            effort = f"{q(second / fitting.intensifier.ratio, 'pressure', up=True)} of air"
        ways.append(f"at {effort} for an emergency stop")
    if trial.parking_setting is not None:
        ways.append(f"held with {q(trial.parking_setting, 'force', up=True)} on the lever")
    return " and ".join(ways)


def running_range(trial: Trial) -> str:
    """The effort that gives the slipping torque asked for; the service factor is only a reserve."""
    assert trial.demand.slip
    full = _running_at(trial, trial.demand.torque)
    if not trial.demand.slip.runs_down:
        return f"at {full}"
    core = _running_at(trial, trial.demand.slip.core_torque)
    switched = switching.switched_off(trial)
    return f"from {full} on a full roll {'to' if switched else 'down to'} {core} at the core"


def _running_at(trial: Trial, torque: float) -> str:
    calipers = switching.calipers_in_use(trial, torque)
    effort = q(switching.effort_with(trial, calipers, torque), trial.fitting.effort_kind)
    if calipers == trial.calipers:
        return effort
    words = f"{_NUMBERS.get(calipers, calipers)} caliper{'s' * (calipers > 1)}{' a disc' * (trial.discs > 1)}"
    return f"{effort} (only {words} in use)"


def stop_name(run: Run) -> str:
    """Tells one of a package's stops from the others."""
    return "as described" if run.case.name is CaseName.DUTY else run.case.label.lower()


def life(trial: Trial, run: Run | None = None) -> str:
    """The life of the linings, if every stop is that of this run, or else of the duty."""
    run = run or trial.duty
    stops, hours = None if trial.demand.slip else run.life_stops, run.life_hours
    lives = {kind: span for kind, span in (("life_stops", stops), ("life_hours", hours)) if span}
    if not lives:
        return "Not known: " + (
            "the energy of a stop is not known" if trial.caliper.wearable_volume else "no wear data"
        )
    day = trial.job.application.hours_per_day or SHIFT_HOURS
    calendar = f", {calendar_span(hours / day)} at {figure(day)} hours every day" if hours else ""
    if spans := [q(span, kind) for kind, span in lives.items() if span <= LONGEST_LIVES[kind]]:
        return f"About {' or '.join(spans)}{calendar} (an estimate)"
    kind = "life_hours" if hours else "life_stops"
    return f"Estimated at {q(lives[kind], kind)}"


def calendar_span(days: float) -> str:
    """
    >>> calendar_span(45), calendar_span(1000), calendar_span(1e6)
    ('6 weeks', '3 years', 'over 20 years')
    """
    if days > 20 * 365:
        return "over 20 years"
    for unit, length in (("years", 365.0), ("months", 30.4), ("weeks", 7.0), ("days", 1.0)):
        if days >= 2 * length:
            return f"{round(days / length)} {unit}"
    return "under 2 days"
