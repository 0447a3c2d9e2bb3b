"""Whether the machine moves safely: it does not run away, nor run too far, nor stop too hard."""

import math

from sizing.brakes.catalog import Caliper
from sizing.brakes.checks.worst_case import CaseRule
from sizing.brakes.demand import Demand
from sizing.brakes.job import Job
from sizing.brakes.trial.rotor import Need
from sizing.brakes.trial.run import Run
from sizing.brakes.working import POLICY, WORKSHEET
from sizing.limits import at_most
from sizing.prose import figure, q
from sizing.results import Check, Status
from sizing.units import GRAVITY

_LONG_DELAY = 1.0
"""Few brakes take longer to bite, in seconds. A load that rises for longer is not asked for its delay."""


def _overspeed_unknown(demand: Demand) -> Check | None:
    """The open check, where a load drives the shaft and too little is given to say how fast it gets."""
    motion = demand.motion
    if motion and motion.delay is None and motion.falls_back_within(_LONG_DELAY):
        message = "A rising load falls back if the brake is late. Say how long it takes to bite."
        return Check("overspeed", Status.UNCHECKED, message, WORKSHEET, asks="delay")
    if not (motion and motion.driving_torque > 0):
        return None
    if motion.delay is None:
        message = "The load speeds the shaft up until the brake bites. Say how long that takes."
        return Check("overspeed", Status.UNCHECKED, message, WORKSHEET, asks="delay")
    if motion.delay and not demand.stop:
        message = (
            "The load speeds the shaft up during the delay. To say by how much takes its speed and inertia."
        )
        return Check("overspeed", Status.UNCHECKED, message, WORKSHEET, asks=demand.lacks)
    return None


def asks_for_delay(demand: Demand) -> bool:
    """Whether `overspeed` asks for the delay in a case with this demand."""
    return bool((check := _overspeed_unknown(demand)) and check.asks == "delay")


def foregone_doubts(job: Job, caliper: Caliper) -> int:
    cases = job.cases_for(spring=caliper.rating.spring)
    return any(case.known and _overspeed_unknown(case.demand) for case in cases)


@CaseRule
def overspeed(run: Run) -> Check | None:
    """Where a load drives the shaft, or falls back: how fast it has got when the brake bites."""
    stop, motion, job = run.stop, run.demand.motion, run.trial.job
    if unknown := _overspeed_unknown(run.demand):
        return unknown
    if not (motion and (motion.driving_torque > 0 or (stop and stop.falls_back))):
        return None
    if not stop:
        return Check(
            "overspeed", Status.PASS, "The brake bites at once, so the load cannot run away.", WORKSHEET
        )
    start = "The load is falling back at {value}" if stop.falls_back else "The shaft has reached {value}"
    if limit := run.demand.max_speed:
        message = start + " when the brake bites, and {limit} is safe."
        return at_most("overspeed", stop.speed, limit, "shaft_speed", message, WORKSHEET)
    factor = job.policy.overspeed_factor
    return at_most(
        "overspeed",
        stop.speed,
        motion.speed * factor,
        "shaft_speed",
        f"{start} when the brake bites. With no safe speed given, the limit is {{limit}}, "
        f"or {figure(factor)} times the running speed.",
        POLICY,
        beyond=Status.REVIEW,
        asks="max_speed" if job.application.machine.has_key("max_speed") else None,
    )


@CaseRule
def travel(run: Run) -> Check | None:
    """For a stop that is given no time or distance of its own: how far a weak brake lets the load run."""
    demand, job = run.demand, run.trial.job
    if demand.most_angle and demand.at_rest and not run.trial.caliper.rating.spring:
        message = "It does not apply itself in a power cut, so it cannot stop within the distance asked for."
        return Check("travel", Status.FAIL, message, WORKSHEET)
    if not (run.rubs and run.stop and demand.motion) or demand.timed or job.demand.timed:
        return None
    angle, message = run.angle_under(run.weak_torque), "A weak brake lets the load run for {value}"
    if demand.most_angle:
        if angle is None:
            return Check("travel", Status.FAIL, "A weak brake would not stop the load at all.", WORKSHEET)
        distance, limit = angle * demand.travel, demand.most_angle * demand.travel
        return at_most(
            "travel", distance, limit, "distance", message + ", and {limit} is allowed.", WORKSHEET
        )
    if not (angle and demand.load_travel and run.stop.driving_torque > 0):
        return None
    distance, speed = angle * demand.load_travel, demand.motion.speed * demand.load_travel
    limit = max(job.policy.free_travel, job.policy.free_travel_time * speed)
    message += ". With no stop distance given, the limit is {limit}."
    message += " Say how far it may run." * (distance > limit)
    return at_most(
        "travel", distance, limit, "distance", message, POLICY, beyond=Status.REVIEW, asks="stop_distance"
    )


def shock_limit(job: Job, needed: float) -> float:
    """The torque above which a bite is a shock. What the drive may take, if it is given, decides instead."""
    return math.inf if job.application.max_torque else job.policy.shock_factor * needed


def deceleration(need: Need, torque: float) -> float:
    """How hard this torque slows the fastest load. Going up, the load's own weight adds to the brake."""
    if not ((stop := need.stop) and stop.speed):
        return 0.0
    return (torque - stop.driving_torque) / stop.total_inertia(0) * need.case.demand.load_travel


@CaseRule
def shock(run: Run) -> Check | None:
    """Where the brake bites at speed: whether it is far stronger than needed, or stops a load too hard."""
    if not run.rubs or run.demand.slip:
        return None
    trial, policy, stop = run.trial, run.trial.job.policy, run.stop
    needed = trial.rotor.greatest_need(spring=trial.caliper.rating.spring)
    time = stop and stop.time_under(run.peak_torque)
    message = f"It bites with {q(run.peak_torque, 'torque')}"
    if needed and (times := figure(run.peak_torque / needed, 2)) != "1":
        message += f", {times} times the torque needed"
    message += f", and stops the shaft in {q(time, 'time')}." if time else "."
    nominal, limit = deceleration(run.need, run.peak_torque), policy.shock_deceleration
    if (hardest := nominal) > limit:
        message += " That slows"
    elif trial.caliper.rating.static_only and (hardest := deceleration(run.need, run.strong_torque)) > limit:
        message += f" It is rated static only, and a strong one, at {q(run.strong_torque, 'torque')}, slows"
    if hardest > limit:
        message += f" the load at {figure(hardest / GRAVITY)} g, which may throw it"
        message += " or leave its rope slack." if trial.job.raised_load else "."
        return Check("shock", Status.REVIEW, message, POLICY, nominal, limit, "acceleration")
    if (limit := shock_limit(trial.job, needed)) == math.inf:
        return Check(
            "shock", Status.PASS, f"{message} That is checked against what the drive may take.", WORKSHEET
        )
    check = at_most(
        "shock", run.peak_torque, limit, "torque", message, POLICY, beyond=Status.REVIEW, asks="max_torque"
    )
    if check.open:
        return check._replace(
            message=f"{message} That may damage the drive: say how much torque it can take."
        )
    return check
