"""Whether a package gives enough torque, and not too much."""

from sizing.brakes.catalog import Caliper
from sizing.brakes.checks.worst_case import ASK_EMPTY_WEIGHT, CaseRule
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial, switching
from sizing.brakes.trial.run import Run
from sizing.brakes.working import POLICY, WORKSHEET
from sizing.limits import ROUNDING, at_least, at_most
from sizing.prose import figure, q
from sizing.results import Basis, Check, Status


@CaseRule
def dynamic_torque(run: Run) -> Check | None:
    trial, rating, needed = run.trial, run.trial.caliper.rating, run.need.design_torque
    driving = run.stop.driving_torque if run.stop else run.demand.motion and run.demand.motion.driving_torque
    if any(stop and stop.out_of_reach for stop in (run.stop, run.demand.stop)):
        message = (
            "No brake can make this stop. The delay uses up the distance allowed, or the load drives the "
            "shaft harder than the torque required."
        )
        return Check("dynamic_torque", Status.FAIL, message, WORKSHEET)
    if not (run.rubs and (needed or (driving or 0.0) > 0)):
        return None
    if (given := trial.dynamic_torque) is None:
        return Check("dynamic_torque", Status.UNCHECKED, "It has no dynamic rating.", rating.source)
    if run.case.optional and run.torque < needed * (1 - ROUNDING):
        given = run.torque  # What the drive may take has kept the setting too low for this tried state.
    message, status = "It gives {value}, and {limit} is needed.", Status.PASS
    if not needed:
        message = "It gives {value}, and the load drives the shaft with {limit}."
    if _static_rating_in_doubt(trial.caliper):
        message, status = message + " That is its static rating: none is published for a stop.", Status.REVIEW
    elif rating.dynamic is None:
        message += " That is its static rating, which is on the safe side for a stop."
    limit = needed or driving or 0.0
    check = at_least("dynamic_torque", given, limit, "torque", message, rating.source, within=status)
    if check.status is not Status.FAIL and (shortfall := _weak_shortfall(run, driving or 0.0)):
        return check._replace(status=Status.REVIEW, message=f"{message} {shortfall}")
    return check


def _static_rating_in_doubt(caliper: Caliper) -> bool:
    """Whether the caliper is rated static only, by a maker whose static figures may not hold in a stop."""
    return caliper.rating.dynamic is None and not caliper.series.maker.static_covers_dynamic


def _weak_shortfall(run: Run, driving: float) -> str | None:
    """What a weak brake would fail to do, if anything."""
    weak = f"A weak brake, at {q(run.weak_torque, 'torque')}, would"
    if run.weak_torque <= driving:
        return f"{weak} not stop the load at all."
    needed = run.stop.torque() if run.stop else run.demand.torque
    if run.demand.timed and run.weak_torque < needed * (1 - ROUNDING):
        time = run.time_under(run.weak_torque)
        return f"{weak} not stop as soon as is asked" + (f": it takes {q(time, 'time')}." if time else ".")
    return None


def holding_torque(trial: Trial) -> Check | None:
    demand, source = trial.demand, (trial.caliper.parking or trial.caliper.rating).source
    if not trial.torque_to_hold:
        return None
    if trial.holding_capacity is None:
        return Check("holding_torque", Status.UNCHECKED, "It has no static rating.", source)
    check = _holds(
        trial, trial.holding_capacity, demand.held_torque, demand.holding_torque, demand.held_state
    )
    if not (tried := demand.tried_hold):
        return check
    worse = _holds(trial, trial.held_at_setting, tried.torque, demand.tried_holding_torque, tried.words)
    if check.status is not Status.PASS or worse.status is Status.PASS:
        return check if demand.holding_torque else worse
    message = f"{worse.message} {ASK_EMPTY_WEIGHT}"
    return worse._replace(status=Status.REVIEW, message=message, asks=tried.blank)


def _holds(trial: Trial, capacity: float, load: float, needed: float, state: str) -> Check:
    """Whether so much torque holds a load. `state` has the words for a loading other than the typed one."""
    job, fitting, rated = trial.job, trial.fitting, trial.caliper.parking or trial.caliper.rating
    message = f"Standing {state}: it" if state else "It"
    message, status = message + " holds {value}, and {limit} is needed.", Status.PASS
    if rated.worn_force:
        message += " That is with fully worn linings."
    elif fitting.holding_effort < fitting.effort and not trial.caliper.parking:
        message += f" Only {q(fitting.holding_effort, 'pressure', down=True)} may stay on it for long."
    least = job.policy.least_holding_factor
    if job.fail_safe and needed * (1 - ROUNDING) <= capacity < least * load * (1 - ROUNDING):
        times = figure(capacity / load)
        message += (
            f" That is {times} times its load, and a fail-safe brake should hold {figure(least)} times."
        )
        status = Status.REVIEW
    return at_least("holding_torque", capacity, needed, "torque", message, rated.source, within=status)


def max_torque(trial: Trial) -> Check | None:
    if not (limit := trial.job.application.max_torque):
        return None
    message, status = "It applies {value}, and the drive may take {limit}.", Status.PASS
    if (strong := trial.biting_torque * trial.strong_factor) > limit * (1 + ROUNDING):
        message, status = f"{message} A strong brake may give {q(strong, 'torque')}.", Status.REVIEW
    applied = max(run.peak_torque for run in trial.runs)
    return at_most("max_torque", applied, limit, "torque", message, WORKSHEET, within=status)


def tension_range(trial: Trial) -> Check | None:
    """Whether the pressure at the core can be controlled, if need be with calipers switched off."""
    slip, application = trial.demand.slip, trial.job.application
    if not (slip and switching.controls_tension(trial)):
        return None
    in_use, least = switching.calipers_in_use(trial, slip.core_torque), switching.least_pressure(trial)
    pressure = switching.effort_with(trial, in_use, slip.core_torque)
    message = "At the core it runs on {value}" if slip.runs_down else "It runs on {value}"
    if in_use < trial.calipers:
        message += f", with {in_use * trial.discs} of its {trial.count} calipers in use"
    if application.machine.least_held_pressure is None:
        message += "; below {limit}, tension is hard to control."
        beyond, asks, source = Status.REVIEW, "least_pressure", POLICY
        message += " Say how low a pressure your controller holds." * (pressure < least)
    else:
        message += ", and your controller holds no less than {limit}."
        settled = "core_diameter" in application.stated
        beyond, asks, source = Status.FAIL if settled else Status.REVIEW, "core_diameter", WORKSHEET
    return at_least("tension_range", pressure, least, "pressure", message, source, beyond=beyond, asks=asks)


def assumed_figure(caliper: Caliper) -> str | None:
    """The figure behind its torque that is only assumed, if there is one."""
    if caliper.series.radius_basis == Basis.ASSUMED:
        return "braking radius"
    if Basis.ASSUMED in (caliper.rating.basis, caliper.parking and caliper.parking.basis):
        return "braking force"
    return None


def foregone_doubts(job: Job, caliper: Caliper) -> int:
    stops_on_static = job.dynamic and job.demand.torque > 0 and _static_rating_in_doubt(caliper)
    return bool(assumed_figure(caliper)) + stops_on_static


def rating_basis(trial: Trial) -> Check:
    rating = trial.caliper.rating
    if figure := assumed_figure(trial.caliper):
        message = f"Its torque rests on a {figure} that is assumed, not published."
        return Check("rating_basis", Status.REVIEW, message, trial.caliper.series.source)
    least = max(rating.review_below, trial.least_setting(trial.needs[:1]) * (1 - ROUNDING))
    if trial.setting is not None and trial.setting < least:
        message = "It is set to {value}. Below {limit} its force may be less than is worked out here."
        kind = trial.fitting.effort_kind
        return Check("rating_basis", Status.REVIEW, message, rating.source, trial.setting, least, kind, True)
    how = "published by the maker" if rating.basis == Basis.PUBLISHED else "derived from the maker's figures"
    return Check("rating_basis", Status.PASS, f"Its rating is {how}.", rating.source)
