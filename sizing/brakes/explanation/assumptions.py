"""What the answer takes for granted: the inputs left out, the policy's figures and the catalog's gaps."""

from collections.abc import Iterator

from sizing.brakes.application import SHIFT_HOURS
from sizing.brakes.catalog import Supply
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.prose import figure, q
from sizing.results import Basis, General, Question


def questions(job: Job) -> Iterator[Question]:
    return job.application.machine.questions(job)


def of_application(job: Job) -> Iterator[str]:
    application, demand, machine = job.application, job.demand, job.application.machine
    yield of_service_factor(demand.factor, given=bool(application.service_factor))
    if job.dynamic and demand.holding_torque:
        yield General(
            "The load must also be held at rest, "
            f"with the policy's factor of {figure(job.policy.holding_factor)}."
        )
    yield from machine.assumptions(job)
    yield from _of_heat(job)
    yield from map(General, application.remarks)


def of_service_factor(factor: float, *, given: bool) -> str:
    sentence = f"The service factor is {figure(factor)}"
    return f"{sentence}, as given." if given else General(f"{sentence}, by the sizing policy.")


def _of_heat(job: Job) -> Iterator[str]:
    application, demand = job.application, job.demand
    if not (demand.energy or demand.stop or demand.slip):
        return
    if job.at_tried_rate:
        rate = figure(job.policy.tried_stops_per_hour)
        yield f"No stop rate is given. The figures are for one stop, and {rate} an hour is tried too."
    elif not demand.slip and not demand.stops_per_hour and not application.cyclic:
        yield "No stop rate is given, so the disc is taken to cool fully between stops."
    if application.stops_by_day and not application.hours_per_day:
        yield f"A day's stops come evenly within {figure(SHIFT_HOURS)} working hours."
    origin = "" if application.ambient else ", by the sizing policy"
    yield General(f"The air around the disc is at {q(job.ambient, 'temperature')}{origin}.")
    if demand.slip or demand.stops_per_hour:
        yield General(
            f"A plain disc sheds {q(job.policy.cooling_coefficient, 'cooling')} "
            "from both faces in open air, by the sizing policy."
        )


def of_package(trial: Trial) -> Iterator[str]:
    job, caliper, fitting = trial.job, trial.caliper, trial.fitting
    if any(run.rubs for run in trial.runs):
        weak, strong = figure(job.policy.weak_factor), figure(trial.strong_factor)
        yield General(
            f"A weak brake gives {weak} times its operating torque, and a strong one {strong} times, "
            "by the sizing policy."
        )
    if _set_for_blanks(trial):
        yield "It is set high enough for a direction or an empty weight that is not given, should that arise."
    if job.application.own_disc:
        yield f"Your own disc is taken to be a solid plate of {trial.disc.material.name}."
    if fitting.supply == Supply.HYDRAULIC and not (job.application.fluid or fitting.intensifier):
        yield "The fluid is mineral oil: none is given."
    if fitting.supply == Supply.HYDRAULIC and caliper.seals and caliper.seals.basis == Basis.ASSUMED:
        yield General("The maker names no fluid for its seals; they are assumed to suit the usual one.")
    if trial.rubs and caliper.lining.temperature_basis == Basis.ASSUMED:
        limit = q(caliper.lining.disc_temperature_limit, "temperature")
        yield General(f"The maker publishes no temperature limit for the linings; {limit} is assumed.")
    if trial.rubs and trial.disc.ventilated and not trial.disc.cooling:
        yield General("The ventilated disc has no cooling figures, so it is cooled as a plain one.")
    if (trial.life_stops or trial.life_hours) and caliper.lining.wear_basis == Basis.ASSUMED:
        yield General("Lining life rests on an assumed wear rate, and may be out by a factor of about three.")


def _set_for_blanks(trial: Trial) -> bool:
    """Whether a state that is only tried asks more of an adjustable brake than any that is sure to arise."""
    if not trial.setting:
        return False
    service = [need for need in trial.needs if need.case.in_service]
    sure = [need for need in service if not need.case.optional]
    return bool(trial.demand.tried_hold) or trial.torque_to_set(service) > trial.torque_to_set(sure)
