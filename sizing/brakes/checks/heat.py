"""Whether disc and linings stand the heat and the wear."""

from sizing.brakes.trial import Trial
from sizing.brakes.working import POLICY, WORKSHEET
from sizing.limits import at_least, at_most
from sizing.prose import q
from sizing.results import Basis, Check, Status


def _unknown(name: str, trial: Trial) -> Check:
    if trial.demand.stop:
        return Check(
            name, Status.UNCHECKED, "This cannot be worked out for a brake that does not stop the machine."
        )
    message = "This needs the speed, the stop time and a torque or parts that give the energy of a stop."
    return Check(name, Status.UNCHECKED, message, WORKSHEET)


def disc_temperature(trial: Trial) -> Check | None:
    if not trial.rubs:
        return None
    if trial.disc_temperature is None:
        return _unknown("disc_temperature", trial)
    job, lining = trial.job, trial.caliper.lining
    message, status = "The disc reaches {value}, and the linings allow {limit}.", Status.PASS
    if job.cyclic and not trial.demand.stops_per_hour:
        message, status = message + " That is after one stop: say how often they come.", Status.UNCHECKED
    limit = lining.disc_temperature_limit
    if (rim := trial.rim_temperature or 0.0) > limit:
        message += (
            f" A plate so large and thin stays cool in the middle: its rim may reach {q(rim, 'temperature')}."
        )
        status = Status.REVIEW
    return at_most(
        "disc_temperature",
        trial.disc_temperature,
        limit,
        "temperature",
        message,
        lining.source,
        within=status,
        zero=job.ambient,
    )


def surface_temperature(trial: Trial) -> Check | None:
    if not trial.rubs or trial.demand.slip:
        return None
    if (temperature := trial.surface_temperature) is None:
        return _unknown("surface_temperature", trial)
    lining, message = (
        trial.caliper.lining,
        "The rubbing track peaks at {value}, and the linings allow {limit}.",
    )
    limit, ambient = lining.surface_temperature_limit, trial.job.ambient
    return at_most(
        "surface_temperature", temperature, limit, "temperature", message, lining.source, zero=ambient
    )


def rubbing_speed(trial: Trial) -> Check | None:
    if not trial.rubs:
        return None
    lining = trial.caliper.lining
    if trial.demand.speed is None:
        return Check("rubbing_speed", Status.UNCHECKED, "This needs the shaft speed.", WORKSHEET)
    message, beyond = "The disc passes the pads at {value}, and they allow {limit}.", Status.FAIL
    if not lining.rubbing_speed_published:
        message, beyond = (
            "The disc passes the pads at {value}; linings of this kind may fade above {limit}.",
            Status.REVIEW,
        )
    speed = trial.demand.speed * trial.radius
    return at_most(
        "rubbing_speed",
        speed,
        lining.rubbing_speed_limit,
        "linear_speed",
        message,
        lining.source,
        beyond=beyond,
    )


def pad_power(trial: Trial) -> Check | None:
    if not trial.rubs:
        return None
    series, policy = trial.caliper.series, trial.job.policy
    if series.lining_area is None:
        return Check("pad_power", Status.UNCHECKED, "Its lining area is not published.", series.source)
    if (power := trial.mean_power) is None:
        return _unknown("pad_power", trial)
    value = power / (trial.count * series.lining_area)
    limit = policy.slipping_pad_power if trial.demand.slip else policy.stopping_pad_power
    message, within, beyond = (
        "The linings take {value}, against a limit of {limit}.",
        Status.PASS,
        Status.FAIL,
    )
    if value > limit and trial.braking_time and trial.braking_time < policy.short_stop:
        message, beyond = message + " A stop this short may allow more.", Status.REVIEW
    if series.lining_area_basis == Basis.ASSUMED:
        message, within = message + " Their area is assumed.", Status.REVIEW
    return at_most("pad_power", value, limit, "power_density", message, POLICY, within=within, beyond=beyond)


def swept_power_limit(trial: Trial) -> float | None:
    """What the maker's own measure of swept area allows the discs."""
    series = trial.caliper.series
    if not (series.swept_power_limit and series.swept_area_constant):
        return None
    return series.swept_power_limit * series.swept_area_constant * 2 * trial.radius * trial.discs


def peak_power(trial: Trial) -> Check | None:
    series = trial.caliper.series
    if not (series.peak_power or series.swept_power_limit) or not trial.rubs or trial.demand.slip:
        return None
    if trial.demand.speed is None:
        return Check("peak_power", Status.UNCHECKED, "This needs the shaft speed.", WORKSHEET)
    limits = {
        "the calipers allow": series.peak_power and series.peak_power * trial.count,
        "the swept area allows": swept_power_limit(trial),
    }
    limit, what = min(
        ((limit, what) for what, limit in limits.items() if limit is not None), default=(0.0, "")
    )
    message, status = f"The stop starts at {{value}}, and {what} {{limit}}.", Status.PASS
    if None in limits.values():
        missing = "swept area's" if series.peak_power else "caliper's"
        message, status = f"{message} The {missing} own limit is not published.", Status.UNCHECKED
    return at_most(
        "peak_power",
        trial.peak_torque * trial.demand.speed,
        limit,
        "power",
        message,
        series.source,
        within=status,
    )


def lining_life(trial: Trial) -> Check | None:
    """With a life asked for in both stops and hours, the one that fares worse."""
    application = trial.job.application
    if not (trial.rubs and (application.life_stops or application.life_hours)):
        return None
    checks = []
    if application.life_stops and not trial.demand.slip:
        checks.append(_life(trial, trial.life_stops, application.life_stops, "stops"))
    if application.life_hours:
        checks.append(_life(trial, trial.life_hours, application.life_hours, "hours"))
    worst = (Status.FAIL, Status.UNCHECKED, Status.REVIEW, Status.PASS)
    return min(checks, key=lambda check: (worst.index(check.status), -(check.used or 0)), default=None)


def _life(trial: Trial, life: float | None, wanted: float, measure: str) -> Check:
    lining = trial.caliper.lining
    if not (trial.caliper.wearable_volume and lining.wear):
        return Check(
            "lining_life",
            Status.UNCHECKED,
            "The linings' wearable volume or wear rate is not published.",
            lining.source,
        )
    if life is None:
        message = "This needs the energy of a stop and, for hours, how often stops come."
        return Check("lining_life", Status.UNCHECKED, message, WORKSHEET)
    message, status = "The linings last an estimated {value}, and {limit} are wanted.", Status.PASS
    if lining.wear_basis == Basis.ASSUMED:
        message, status = message + " The wear rate is assumed.", Status.REVIEW
    return at_least("lining_life", life, wanted, measure, message, lining.source, within=status)
