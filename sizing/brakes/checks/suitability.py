"""Whether a caliper suits the supply and the duty at all."""

from collections.abc import Iterator

from sizing.brakes.candidates.fitting import Fitting, as_asked
from sizing.brakes.catalog import Actuation, Fluid, Mounting, Supply
from sizing.brakes.fields import ACTUATIONS, FLUIDS
from sizing.brakes.job import Job
from sizing.brakes.working import METHOD, WORKSHEET
from sizing.results import Basis, Check, Status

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
    message = "It needs {limit} to release, and gets {value}." + remark
    return Check(
        "actuation",
        status,
        message,
        rating.source,
        fitting.effort,
        rating.release_pressure,
        "release_pressure",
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
    if caliper.parking and job.demand.holding_torque and not fitting.parking_effort:
        return "It holds on its lever, and no lever force is given."
    if fitting.dynamic_force is None and fitting.static_force is None:
        return "Its braking force is not published, so it cannot be rated."
    if job.dynamic and fitting.dynamic_force is None:
        return "It has no dynamic rating."
    if job.demand.holding_torque and fitting.static_force is None:
        return "It has no static rating, so it cannot be relied on to hold."
    if fitting.intensifier and caliper.retractable and not fitting.intensifier.for_retractable:
        return "Retractable pistons cannot be worked from the intensifier."
    return None


def duty(job: Job, fitting: Fitting) -> Check:
    caliper, source = fitting.caliper, fitting.caliper.series.source
    doubts = []
    if caliper.rating.spring and job.cyclic and caliper.series.maker.cyclic_springs == Status.REVIEW:
        doubts.append("Cyclic stops tire the springs: their life has to be confirmed.")
    if job.application.machine.on_wheels:
        doubts.append("Every vehicle application needs an engineer's written approval.")
    if not (job.demand.torque or job.demand.holding_torque):
        doubts.append(
            "There is nothing to stop or hold, so no torque was sized for: give the torque required."
        )
    if runs_away(job, fitting):
        doubts.append("The load will run away if the pressure fails. A spring-applied brake would hold it.")
    if problems := list(_unsuited(job, fitting)):
        return Check("duty", Status.FAIL, " ".join(problems + doubts), source)
    if doubts:
        return Check("duty", Status.REVIEW, " ".join(doubts), METHOD)
    return Check("duty", Status.PASS, "This kind of brake suits the duty.", source)


def runs_away(job: Job, fitting: Fitting) -> bool:
    """Whether a load would, should the pressure fail."""
    return job.raised_load and fitting.actuation in (Actuation.PNEUMATIC, Actuation.HYDRAULIC)


def _unsuited(job: Job, fitting: Fitting) -> Iterator[str]:
    caliper = fitting.caliper
    if job.demand.slip and caliper.rating.spring:
        yield "A spring brake cannot be adjusted, so it cannot control tension."
    if job.demand.slip and not caliper.lining.for_tensioning:
        yield "Its lining is not for continuous slip."
    if job.cyclic and caliper.rating.spring and caliper.series.maker.cyclic_springs == Status.FAIL:
        yield "This spring brake is for holding and rare stops, and these stops are cyclic."
    if job.cyclic and fitting.intensifier and not fitting.intensifier.for_cyclic:
        yield "Its intensifier is not for cyclic stops."
    if job.application.machine.on_wheels and caliper.retractable:
        yield "Retractable pistons are not for vehicles."


def fluid_of(job: Job, fitting: Fitting) -> Fluid:
    """An intensifier is a circuit of its own, filled to suit unless the customer names a fluid."""
    return job.application.fluid or (fitting.intensifier.fluid if fitting.intensifier else Fluid.MINERAL_OIL)


def seals(job: Job, fitting: Fitting) -> Check | None:
    fitted, source = fitting.caliper.seals, fitting.caliper.series.source
    if fitting.supply == Supply.LEVER:
        return None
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
    if style is None:
        return Check(
            "mounting", Status.UNCHECKED, "Whether the caliper or disc must float is not published.", source
        )
    return Check("mounting", Status.REVIEW, "Only one pad moves: the disc or the mount has to float.", source)
