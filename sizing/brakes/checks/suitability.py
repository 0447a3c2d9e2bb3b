"""Whether a caliper suits the supply and the duty at all."""

from collections.abc import Iterator

from sizing.brakes.candidates.fitting import Fitting, as_asked
from sizing.brakes.catalog import Fluid, Mounting, Rubber, Supply
from sizing.brakes.fields import ACTUATIONS, FLUIDS
from sizing.brakes.job import Job
from sizing.brakes.working import METHOD, POLICY, WORKSHEET
from sizing.confirmations import inputs_check
from sizing.prose import q
from sizing.results import Basis, Check, Status, failures

PRESSURE_ROUNDING = 5e-4
"""A release pressure typed in other units, to the four digits shown, is still that pressure."""

SUPPLIES = {Supply.AIR: "air pressure", Supply.HYDRAULIC: "hydraulic pressure", Supply.LEVER: "a lever force"}


def actuation(job: Job, fitting: Fitting) -> Check:
    rating, application = fitting.caliper.rating, job.application
    if problem := _unworkable(job, fitting):
        return Check("actuation", Status.FAIL, problem, rating.source)
    status, remark = Status.PASS, ""
    if application.back_pressure and fitting.supply != Supply.LEVER:
        status = Status.REVIEW
        remark = (
            " Back pressure cuts its force, by an amount that is only estimated."
            if rating.spring
            else " Back pressure will make the pads drag."
        )
    if rating.release_pressure is None:
        how = "air, through an intensifier" if fitting.intensifier else SUPPLIES[fitting.supply]
        return Check("actuation", status, f"It is worked by {how}.{remark}", rating.source)
    if fitting.effort < rating.release_pressure * (1 - PRESSURE_ROUNDING):
        status = Status.FAIL
    only_just = status is not Status.FAIL and fitting.effort < rating.release_pressure
    message = f"It needs {{limit}} to release, and gets {'just that' if only_just else '{value}'}.{remark}"
    return Check(
        "actuation",
        status,
        message,
        rating.source,
        fitting.effort,
        rating.release_pressure,
        "least_pressure",
        True,
    )


def _unworkable(job: Job, fitting: Fitting) -> str | None:
    caliper = fitting.caliper
    if not as_asked(job, caliper, fitting.supply, intensified=bool(fitting.intensifier)):
        asked = ACTUATIONS[job.application.actuation].lower()
        return f"It is {ACTUATIONS[fitting.actuation].lower()}, and {asked} was asked for."
    if not fitting.offered and (job.dynamic or not caliper.parking):
        return (
            f"It needs {' or '.join(SUPPLIES[supply] for supply in caliper.rating.supplies)}, "
            "and none is given."
        )
    holds = job.demand.holding_torque or job.demand.tried_hold
    if caliper.parking and holds and not fitting.parking_effort:
        return "It holds on its lever, and no lever force is given."
    if fitting.dynamic_force is None and fitting.static_force is None:
        return "Its braking force is not published, so it cannot be rated."
    if job.dynamic and fitting.dynamic_force is None:
        return "It has no dynamic rating."
    if holds and fitting.static_force is None:
        return "It has no static rating, so it cannot be relied on to hold."
    if fitting.intensifier and caliper.retractable and not fitting.intensifier.for_retractable:
        return "Retractable pistons cannot be worked from the intensifier."
    return None


def duty(job: Job, fitting: Fitting) -> Check:
    source, objections = fitting.caliper.series.source, list(cyclic_objections(job, fitting))
    doubts = [check.message for check in objections if check.open]
    if job.application.machine.on_wheels:
        doubts.append("Every vehicle application needs an engineer's written approval.")
    if _nothing_to_do(job):
        doubts.append(
            "As it is described, it stops by itself. Empty it may not: give the weight that it has then."
            if _blank_that_needs_a_stop(job)
            else "There is nothing to stop or hold, so no torque was sized for: give the torque required."
        )
    if job.runs_away(fitting.caliper) or _emergency_needs_power(job, fitting):
        doubts.append(_lets_go(job, fitting))
    if problems := [*_unsuited(job, fitting), *(check.message for check in failures(objections))]:
        return Check("duty", Status.FAIL, " ".join(problems + doubts), source)
    if doubts:
        return Check("duty", Status.REVIEW, " ".join(doubts), METHOD, asks=_asks(job, fitting, len(doubts)))
    return Check("duty", Status.PASS, "This kind of brake suits the duty.", source)


def cyclic_objections(job: Job, fitting: Fitting) -> Iterator[Check]:
    """What speaks against this kind of brake, if the job's stops are cyclic."""
    caliper, series = fitting.caliper, fitting.caliper.series
    if not job.cyclic:
        return
    if caliper.rating.spring and series.maker.cyclic_springs == Status.REVIEW:
        message = "Cyclic stops tire the springs: their life has to be confirmed."
        yield Check("duty", Status.REVIEW, message, series.source)
    if caliper.rating.spring and series.maker.cyclic_springs == Status.FAIL:
        message = "This spring brake is for holding and rare stops, and these stops are cyclic."
        yield Check("duty", Status.FAIL, message, series.source)
    if fitting.intensifier and not fitting.intensifier.for_cyclic:
        yield Check("duty", Status.FAIL, "Its intensifier is not for cyclic stops.", series.source)


def _nothing_to_do(job: Job) -> bool:
    return not (job.needs_a_stop or job.demand.holding_torque)


def _blank_that_needs_a_stop(job: Job) -> str | None:
    """The path of a blank at whose tried value the machine would need a brake."""
    needing = (case for case in job.cases if case.in_service and case.blanks and case.demand.torque)
    return next((case.blanks[-1] for case in needing), None)


def _emergency_needs_power(job: Job, fitting: Fitting) -> bool:
    """Whether an emergency stop would fail with the supply, and the customer has not said that it may."""
    unsaid = job.application.fail_safe is None and not fitting.caliper.rating.spring
    return unsaid and job.has_emergency_stop


def _lets_go(job: Job, fitting: Fitting) -> str:
    if fitting.supply == Supply.LEVER:
        when = "unless someone pulls the lever"
    else:
        when = "if the pressure fails" + (" before someone sets the lever" if fitting.caliper.parking else "")
    if job.raised_load:
        return f"The load will run away {when}. A spring-applied brake would hold it."
    if job.application.fail_safe:
        return f"A fail-safe brake is asked for, and this one does not brake {when}."
    if not job.fail_safe:
        return f"It cannot make the emergency stop {when}. Say whether that stop has to work without power."
    return (
        f"The load torque will turn the shaft {when}. If that is a danger, it needs a spring-applied brake."
    )


def _asks(job: Job, fitting: Fitting, doubts: int) -> str | None:
    """The input with which the customer can settle the duty, if it has only the one doubt."""
    if doubts > 1:
        return None
    if _nothing_to_do(job):
        return _blank_that_needs_a_stop(job) or "required_torque"
    unsaid = job.application.fail_safe is None and not job.raised_load
    lets_go = job.runs_away(fitting.caliper) or _emergency_needs_power(job, fitting)
    return "fail_safe" if unsaid and lets_go else None


def inputs(job: Job, fitting: Fitting) -> Check | None:
    return inputs_check(job.application.questions, job.application.confirmed)


def _unsuited(job: Job, fitting: Fitting) -> Iterator[str]:
    caliper = fitting.caliper
    if job.demand.slip and caliper.rating.spring:
        yield "A spring brake cannot be adjusted, so it cannot control a slipping torque."
    if job.demand.slip and not caliper.lining.for_tensioning:
        yield "Its lining is not for continuous slip."
    if job.application.machine.on_wheels and caliper.retractable:
        yield "Retractable pistons are not for vehicles."


def fluid_of(job: Job, fitting: Fitting) -> Fluid:
    """An intensifier is a circuit of its own, filled to suit unless the customer names a fluid."""
    return job.application.fluid or (fitting.intensifier.fluid if fitting.intensifier else Fluid.MINERAL_OIL)


def seals(job: Job, fitting: Fitting) -> Check | None:
    if fitting.supply == Supply.LEVER:
        return None
    for_medium = _seals_for_medium(job, fitting)
    if for_medium and for_medium.status is not Status.PASS:
        return for_medium
    return _seals_in_the_air(job, fitting) or for_medium


def _seals_in_the_air(job: Job, fitting: Fitting) -> Check | None:
    """The doubt about seals that are Buna-N, or may be, in air that is too hot or too cold for that."""
    fitted, policy = fitting.caliper.seals, job.policy
    if policy.buna_coldest - 1e-6 <= job.ambient <= policy.buna_hottest + 1e-6:
        return None
    span = f"{q(policy.buna_coldest, 'temperature')} to {q(policy.buna_hottest, 'temperature')}"
    air = f"The air is at {q(job.ambient, 'temperature')}"
    if fitted and fitted.rubber is Rubber.BUNA_N:
        return Check("seals", Status.REVIEW, f"{air}, and its seals ({fitted.name}) are for {span}.", POLICY)
    if fitted is None or fitted.rubber is None:
        message = f"{air}. What its seals are made of is not published, and the usual ones are for {span}."
        return Check("seals", Status.UNCHECKED, message, POLICY)
    return None


def _seals_for_medium(job: Job, fitting: Fitting) -> Check | None:
    fitted, source = fitting.caliper.seals, fitting.caliper.series.source
    if fitting.supply == Supply.AIR:
        if fitted and not fitted.for_air and len(fitting.caliper.rating.supplies) > 1:
            return Check("seals", Status.FAIL, f"Its seals ({fitted.name}) are not for air.", source)
        return None
    fluid = fluid_of(job, fitting)
    name = FLUIDS[fluid].lower()
    if fitted is None:
        return Check(
            "seals", Status.UNCHECKED, f"Its seals are not published: confirm that they suit {name}.", source
        )
    if fitted.fluid != fluid:
        return Check("seals", Status.FAIL, f"Its seals ({fitted.name}) are not for {name}.", source)
    if fitted.basis == Basis.ASSUMED:
        return Check(
            "seals", Status.PASS, f"Its seals are assumed to suit {name}; the maker names no fluid.", source
        )
    return Check("seals", Status.PASS, f"Its seals ({fitted.name}) suit {name}.", source)


def mounting(job: Job, fitting: Fitting) -> Check:
    style, source = fitting.caliper.mounting, fitting.caliper.series.source
    if style == Mounting.DOUBLE_ACTING:
        return Check("mounting", Status.PASS, "Both pads move, so caliper and disc can be fixed.", source)
    if style == Mounting.FLOATING:
        return Check("mounting", Status.PASS, "The caliper floats, so the disc can be fixed.", source)
    if job.application.floating_disc:
        return Check("mounting", Status.PASS, "The disc floats, so the caliper can be fixed.", WORKSHEET)
    asks = None if "floating_disc" in job.application.stated else "floating_disc"
    if style is None:
        message = "Whether the caliper or disc must float is not published."
        return Check("mounting", Status.UNCHECKED, message, source, asks=asks)
    message = "Only one pad moves: the disc or the mount has to float."
    return Check("mounting", Status.REVIEW, message, source, asks=asks)
