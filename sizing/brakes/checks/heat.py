"""Whether disc and linings stand the heat and the wear."""

import math

from sizing.brakes.catalog import Caliper, Lining, Series
from sizing.brakes.checks.worst_case import CaseRule, severity
from sizing.brakes.demand import Demand
from sizing.brakes.job import Job
from sizing.brakes.policy import Policy
from sizing.brakes.trial.brake import Brake
from sizing.brakes.trial.rotor import Track, area_known, sure_pad_area
from sizing.brakes.trial.run import Run
from sizing.brakes.working import METHOD, POLICY, WORKSHEET
from sizing.limits import at_least, at_most
from sizing.prose import LONGEST_LIVES, q
from sizing.results import Basis, Check, Status
from sizing.units import ZERO_CELSIUS

_GLOWING = ZERO_CELSIUS + 1000
"""A disc is yellow-hot by then, and a higher figure would only be arithmetic."""
_NEEDS = {
    "speed": "This needs the shaft speed.",
    "stop_time": "This needs the stop time, which gives the energy of a stop.",
    "parts": "This needs the inertia of the parts that turn, which gives the energy of a stop.",
}


def unknown(name: str, run: Run) -> Check:
    """The check of a figure that cannot be worked out, with the input that is missing if there is one."""
    if lacks := run.demand.lacks:
        return Check(name, Status.UNCHECKED, _NEEDS[lacks], WORKSHEET, asks=lacks)
    return Check(
        name, Status.UNCHECKED, "This cannot be worked out for a brake that does not stop the machine."
    )


def _reached(temperature: float) -> str:
    return f"over {q(_GLOWING, 'temperature')}" if temperature > _GLOWING else "{value}"


def _rate_unknown(job: Job, demand: Demand) -> bool:
    return job.cyclic and not (job.demand.stops_per_hour or demand.slip or job.demand.at_rest)


def foregone_doubts(job: Job, caliper: Caliper) -> int:
    """The checks of this file that lack a figure, in the first case in which the brake is sure to rub."""
    spring = caliper.rating.spring
    cases = (case.demand for case in job.cases_for(spring=spring) if case.known)
    demand = next((demand for demand in cases if not demand.at_rest and (demand.torque or spring)), None)
    if demand is None:
        return 0
    no_stop, life = bool(demand.lacks), _lives_asked(job, demand) if demand is job.demand else None
    return (
        ((no_stop and demand.energy is None) or _rate_unknown(job, demand))
        + 2 * no_stop
        + bool(life and _life_in_doubt(caliper))
    )


@CaseRule
def disc_temperature(run: Run) -> Check:
    job, lining = run.trial.job, run.trial.caliper.lining
    value, status = run.hottest or job.ambient, Status.PASS
    limit = lining.disc_temperature_limit
    message = f"The disc reaches {_reached(value)}, and the linings allow {{limit}}."
    if run.disc_temperature is None:
        if run.rubs and value <= limit:
            return unknown("disc_temperature", run)
        message = "The air alone keeps the disc at {value}, and the linings allow {limit}."
    elif value > run.disc_temperature:
        message = (
            "A plate so large and thin stays cool in the middle. Its rim reaches about {value}, "
            "and the linings allow {limit}."
        )
    elif _rate_unknown(job, run.demand):
        message, status = message + " That is after one stop: say how often they come.", Status.UNCHECKED
    return at_most(
        "disc_temperature",
        value,
        limit,
        "temperature",
        message,
        lining.source,
        within=status,
        zero=job.ambient if run.disc_temperature else min(job.ambient, job.policy.ambient),
        asks="stops_per_hour",
    )


@CaseRule
def surface_temperature(run: Run) -> Check | None:
    if not run.rubs:
        return None
    if (temperature := run.surface_temperature) is None:
        return unknown("surface_temperature", run)
    lining, ambient = run.trial.caliper.lining, run.trial.job.ambient
    limit = lining.surface_temperature_limit
    message = f"The rubbing track peaks at {_reached(temperature)}, and the linings allow {{limit}}."
    check = at_most(
        "surface_temperature", temperature, limit, "temperature", message, lining.source, zero=ambient
    )
    if check.status is not Status.PASS or not run.stop:
        return check
    if (closer := run.blended_surface_temperature) > limit:
        message += f" For a stop of this length that estimate is low: it may be {q(closer, 'temperature')}."
    elif (strong := run.strong) and (closer := strong.blended_surface_temperature) > limit:
        message += f" {_if_strong(run)} may take it to {q(closer, 'temperature')}."
    else:
        return check
    return check._replace(status=Status.REVIEW, message=message)


def _if_strong(run: Run) -> str:
    return f"The brake is rated static only, and a strong one, at {q(run.strong_torque, 'torque')},"


def greatest_radius(lining: Lining, speed: float) -> float:
    """The braking radius beyond which `rubbing_speed` fails. Only a maker's own limit fails a package."""
    return lining.rubbing_speed_limit / speed if lining.rubbing_speed_published else math.inf


@CaseRule
def rubbing_speed(run: Run) -> Check | None:
    if not run.rubs:
        return None
    if (speed := run.need.speed) is None:
        return unknown("rubbing_speed", run)
    return rubbing_speed_check(run.trial.caliper.lining, speed, run.trial.radius)


def rubbing_speed_check(lining: Lining, speed: float, radius: float) -> Check:
    message, beyond = "The disc passes the pads at {value}, and they allow {limit}.", Status.FAIL
    if not lining.rubbing_speed_published:
        message = "The disc passes the pads at {value}; linings of this kind may fade above {limit}."
        beyond = Status.REVIEW
    limit = lining.rubbing_speed_limit
    return at_most(
        "rubbing_speed", speed * radius, limit, "linear_speed", message, lining.source, beyond=beyond
    )


def like_a_stop(policy: Policy, demand: Demand) -> bool:
    """Whether the linings rub only briefly: in a stop, or in a run of slip as short as one."""
    return not demand.slip or (demand.slip.run_time or math.inf) <= policy.short_stop


def pad_power_limit(policy: Policy, time: float) -> float:
    """The mean power that a square metre of lining takes in a stop of this length.

    Surface heating goes with power × √time. No stop is held to less than endless slip is.
    """
    allowance = min(math.sqrt(policy.short_stop / time) if time else math.inf, policy.short_stop_allowance)
    return max(policy.stopping_pad_power * allowance, policy.slipping_pad_power)


def pad_power_check(policy: Policy, series: Series, count: int, power: float, time: float | None) -> Check:
    """`time` is None for slip that is not `like_a_stop`. The series has to have a lining area."""
    value = power / (count * (series.lining_area or 0.0))
    limit = policy.slipping_pad_power if time is None else pad_power_limit(policy, time)
    message, within, beyond = (
        "The linings take {value}, against a limit of {limit}.",
        Status.PASS,
        Status.FAIL,
    )
    if value > limit and time is not None and time < policy.short_stop:
        message, beyond = message + " The maker may allow more for so short a time.", Status.REVIEW
    if not area_known(series):
        message, within = message + " Their area is assumed.", Status.REVIEW
    return at_most("pad_power", value, limit, "power_density", message, POLICY, within=within, beyond=beyond)


def pad_power_on(
    policy: Policy, series: Series, track: Track, count: int, power: float, time: float | None
) -> Check:
    """The same for any series. An area that is not published is taken at the least that it can be."""
    if area_known(series):
        return pad_power_check(policy, series, count, power, time)
    limit = policy.slipping_pad_power if time is None else pad_power_limit(policy, time)
    area = count * sure_pad_area(series, track)
    value = power / area if area else math.inf
    message = "The maker does not publish the area of the linings."
    if value <= limit:
        message += (
            " At the least that it can be, which is our estimate and not the maker's figure, "
            "they take {value}, against a limit of {limit}."
        )
        return Check("pad_power", Status.PASS, message, METHOD, value, limit, "power_density")
    if series.lining_area:
        return pad_power_check(policy, series, count, power, time)
    message += f" At the least that it can be, they would be over the limit of {q(limit, 'power_density')}."
    return Check("pad_power", Status.UNCHECKED, message, series.source)


@CaseRule
def pad_power(run: Run) -> Check | None:
    if not run.rubs:
        return None
    check = _pad_power(run)
    harder = run.strong if check.status is Status.PASS else None
    if not harder or (strong := _pad_power(harder)).status is Status.PASS:
        return check
    if strong.value is None or strong.limit is None:
        return strong
    figures = f"{q(strong.value, 'power_density')}, against {q(strong.limit, 'power_density')}"
    message = f"{check.message} {_if_strong(run)} would put in {figures}."
    return check._replace(status=Status.REVIEW, message=message)


def _pad_power(run: Run) -> Check:
    trial, policy, slip = run.trial, run.trial.job.policy, run.demand.slip
    if (power := run.mean_power) is None:
        return unknown("pad_power", run)
    time = (slip.run_time if slip else run.braking_time) if like_a_stop(policy, run.demand) else None
    return pad_power_on(policy, trial.caliper.series, trial.track, trial.count, power, time)


def caliper_power_limit(series: Series, count: int) -> float | None:
    """The power at the start of a stop that the maker allows so many calipers."""
    return series.peak_power and series.peak_power * count


def swept_power_limit(trial: Brake) -> float | None:
    """What the maker's own measure of swept area allows the discs."""
    return disc_power_limit(trial.caliper.series, trial.radius, trial.discs)


def disc_power_limit(series: Series, radius: float, discs: int) -> float | None:
    """The same, for so many discs at this braking radius."""
    if not (series.swept_power_limit and series.swept_area_constant):
        return None
    return series.swept_power_limit * series.swept_area_constant * 2 * radius * discs


@CaseRule
def peak_power(run: Run) -> Check | None:
    trial, series = run.trial, run.trial.caliper.series
    if not ((series.peak_power or series.swept_power_limit) and run.rubs):
        return None
    if not like_a_stop(trial.job.policy, run.demand):
        return None
    if (speed := run.need.speed) is None:
        return unknown("peak_power", run)
    limits = {
        "the calipers allow": caliper_power_limit(series, trial.count),
        "the swept area allows": swept_power_limit(trial),
    }
    limit, what = min(
        ((limit, what) for what, limit in limits.items() if limit is not None), default=(0.0, "")
    )
    slip = run.demand.slip
    message, status = (
        f"The {'run' if slip else 'stop'} starts at {{value}}, and {what} {{limit}}.",
        Status.PASS,
    )
    if None in limits.values():
        missing = "swept area's" if series.peak_power else "caliper's"
        message, status = f"{message} The {missing} own limit is not published.", Status.UNCHECKED
    value = slip.power if slip else run.peak_torque * speed
    return at_most("peak_power", value, limit, "power", message, series.source, within=status)


def _lives_asked(job: Job, demand: Demand) -> dict[str, float]:
    """The lining life that the customer wants, by its measure. Endless slip has no stops to count."""
    endless = demand.slip and not demand.slip.run_time
    wanted = {"stops": None if endless else job.application.life_stops, "hours": job.application.life_hours}
    return {measure: life for measure, life in wanted.items() if life}


def _life_in_doubt(caliper: Caliper) -> bool:
    return not (caliper.wearable_volume and caliper.lining.wear) or caliper.lining.wear_basis == Basis.ASSUMED


@CaseRule
def lining_life(run: Run) -> Check | None:
    """Only the stops of everyday work wear the linings. Of two lives asked for, the worse is reported."""
    if not (run.rubs and run.case.in_service) or run.energy == 0:
        return None
    if wanted := _lives_asked(run.trial.job, run.demand):
        return max((_life(run, measure, life) for measure, life in wanted.items()), key=severity)
    least, hours = run.trial.job.policy.least_lining_hours, run.life_hours
    if not wears_out_early(run.trial.job, hours):
        return None
    message = (
        f"The linings last only an estimated {{value}} of work. Under {q(least, 'hours')} is seldom enough."
    )
    return Check("lining_life", Status.REVIEW, message, POLICY, hours, least, "hours", True)


def wears_out_early(job: Job, hours: float | None) -> bool:
    """Whether a life of so many working hours is too short, where none is asked for. One run has no hours."""
    slip = job.demand.slip
    if hours is None or hours >= job.policy.least_lining_hours or _lives_asked(job, job.demand):
        return False
    return not (slip and slip.run_time and not slip.period)


def _life(run: Run, measure: str, wanted: float) -> Check:
    caliper, life = run.trial.caliper, run.life_stops if measure == "stops" else run.life_hours
    source = caliper.lining.source
    if not (caliper.wearable_volume and caliper.lining.wear):
        message = "The linings' wearable volume or wear rate is not published."
        return Check("lining_life", Status.UNCHECKED, message, source)
    if life is None and run.energy and not run.demand.stops_per_hour:
        message = "A life in hours needs to know how often the stops come."
        return Check("lining_life", Status.UNCHECKED, message, WORKSHEET, asks="stops_per_hour")
    if life is None:
        return unknown("lining_life", run)
    message, status = "The linings are estimated to last {value}, and {limit} are wanted.", Status.PASS
    if _life_in_doubt(caliper):
        message, status = message + " The wear rate is assumed.", Status.REVIEW
    kind = f"life_{measure}" if wanted <= LONGEST_LIVES[f"life_{measure}"] else measure
    return at_least("lining_life", life, wanted, kind, message, source, within=status)
