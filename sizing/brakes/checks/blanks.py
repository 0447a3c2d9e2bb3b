"""The blanks that become a question only where they matter: the stop rate and the delay.

A blank direction or empty weight is tried as a state, and `checks.cases` asks about it.
"""

from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.checks import heat, motion, suitability
from sizing.brakes.checks.worst_case import in_case, is_worse, severity
from sizing.brakes.demand import Demand
from sizing.brakes.demand.motion import Measure
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.brakes.working import POLICY
from sizing.limits import ROUNDING
from sizing.prose import figure, q
from sizing.results import Check, Status

_RULES_OF_THE_RATE = (heat.disc_temperature, heat.surface_temperature, heat.lining_life)
"""The case rules whose figures depend on how often the machine stops."""


def stop_rate(trial: Trial) -> Check | None:
    """Where no stop rate is given: whether the package would pass at the policy's rate too."""
    if not (tried := trial.job.at_tried_rate):
        return None
    rate = f"{figure(tried.application.stops_per_hour)} stops an hour"
    if found := _against_the_kind(trial.job, trial.fitting) or _against_the_heat(trial, tried):
        message = (
            f"No stop rate is given, and at {rate} it would not pass. {found.message} "
            "Say how often the machine stops."
        )
        return found._replace(name="stop_rate", status=Status.REVIEW, message=message, asks="stops_per_hour")
    if not any(run.disc_temperature for run in trial.runs):
        return None
    return Check("stop_rate", Status.PASS, f"It would pass at {rate} too.", POLICY)


def _against_the_kind(job: Job, fitting: Fitting) -> Check | None:
    """What would be wrong with this kind of brake at the tried rate, whatever its disc."""
    tried = job.at_tried_rate
    objections = list(suitability.cyclic_objections(tried, fitting)) if tried else []
    return max(objections, key=severity, default=None)


def _against_the_heat(trial: Trial, tried: Job) -> Check | None:
    often = Trial(tried, trial.fitting, trial.disc, trial.calipers, trial.discs)
    found = [
        in_case(check, run)
        for once, run in zip(trial.runs, often.runs, strict=True)
        for rule in _RULES_OF_THE_RATE
        if (check := rule.of(run)) and is_worse(check, rule.of(once))
    ]
    return max(found, key=severity, default=None)


def delay(trial: Trial) -> Check | None:
    return _delay(trial.job, spring=trial.caliper.rating.spring)


def _delay(job: Job, *, spring: bool) -> Check | None:
    """Where no delay is given: whether a stop is so short that any real delay would use much of it up."""
    cases = [case for case in job.cases_for(spring=spring) if case.known]
    times = [time for case in cases if (time := _time_allowed(case.demand))]
    if not times or min(times) >= job.policy.quick_stop * (1 - ROUNDING):
        return None
    if any(motion.asks_for_delay(case.demand) for case in cases):
        return None  # The question is asked already, by `overspeed`.
    message = f"The stop may take only {q(min(times), 'time')}, and no brake bites at once."
    if not job.application.machine.has_key("delay"):
        return Check("delay", Status.REVIEW, f"{message} Its delay has not been allowed for.", POLICY)
    message += " Say how long it takes from the signal until the pads grip."
    return Check("delay", Status.REVIEW, message, POLICY, asks="delay")


def _time_allowed(demand: Demand) -> float | None:
    """The time that a stop may take from the signal, if its delay is blank and would come out of that."""
    stop = demand.stop
    start = demand.motion or (stop.motion if stop else None)
    if start is None or start.delay is not None:
        return None
    if demand.most_angle and start.speed:
        return 2 * demand.most_angle / start.speed
    counts_from_signal = stop and stop.goal and stop.goal.measure in (Measure.TIME, Measure.ANGLE)
    return stop.time if stop and counts_from_signal else None


def foregone_questions(job: Job, fitting: Fitting) -> int:
    """How many of these checks are sure to be open, whatever the disc and the counts."""
    return bool(_against_the_kind(job, fitting)) + bool(_delay(job, spring=fitting.caliper.rating.spring))
