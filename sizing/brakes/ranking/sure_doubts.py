"""The open checks that follow from a package's least torque alone, before it is tried.

The search uses these to put off a package that cannot rank well. They may be too few, but never too many.
"""

from sizing.brakes.candidates import rating
from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.checks import cases, motion, strength
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import Doubts
from sizing.brakes.trial.brake import least_setting
from sizing.brakes.trial.rotor import Need, Rotor
from sizing.brakes.trial.strength import shaft_capacity, strong_factor

LEEWAY = 1 + 1e-6
"""What a quick test gives away, so that rounding never makes it stricter than its check."""


def least_biting_force(job: Job, fitting: Fitting) -> float:
    """The least that one caliper bites with at speed: its springs' force, or that of its least setting."""
    main = fitting.caliper.rating
    if main.spring:
        return fitting.dynamic_force or 0.0
    if job.demand.slip or not (job.dynamic and job.demand.torque):
        return 0.0
    return rating.dynamic_force(main, min(least_setting(job.policy, fitting), fitting.effort)) or 0.0


def sure_doubts(job: Job, fitting: Fitting, rotor: Rotor, arm: float) -> Doubts:
    """Those of `shaft`, `shock` and `overspeed`, unless they are foregone. `arm` is calipers × radius."""
    caliper, torque = fitting.caliper, least_biting_force(job, fitting) * arm / LEEWAY
    strong = torque * strong_factor(caliper, job.policy)
    needs = [need for need in rotor.needs(spring=caliper.rating.spring) if not need.case.optional]
    engineer = customer = 0
    if (shaft := job.application.shaft_diameter) and strong > shaft_capacity(shaft, job.policy.shaft_stress):
        engineer += not strength.foregone_doubts(job, caliper)
    hardest = strong if caliper.rating.static_only else torque
    throws = bool(torque) and any(_throws(job, need, hardest) for need in needs)
    limit = motion.shock_limit(job, rotor.greatest_need(spring=caliper.rating.spring))
    if throws or torque > limit:
        engineer, customer = engineer + throws, customer + (not throws)
        if not job.dynamic:  # A shock in a power cut alone is that case's doubt too.
            customer += not cases.foregone_doubts(job, caliper)
    if any(_gains_too_much(job, need) for need in needs):
        customer += not motion.foregone_doubts(job, caliper)
    return Doubts(engineer, customer)


def _throws(job: Job, need: Need, torque: float) -> bool:
    return motion.deceleration(need, torque) > job.policy.shock_deceleration


def _gains_too_much(job: Job, need: Need) -> bool:
    stop, start = need.stop, need.case.demand.motion
    if not (stop and start) or need.case.demand.max_speed:
        return False
    return stop.speed > start.speed * job.policy.overspeed_factor * LEEWAY
