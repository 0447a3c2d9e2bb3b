"""What the answer takes for granted: the inputs left out, the policy's figures and the catalog's gaps."""

from collections.abc import Iterator

from sizing.brakes.application import SHIFT_HOURS, Duty, Holding, Stopping, Tensioning, Vehicle
from sizing.brakes.catalog import Supply
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.prose import figure, q
from sizing.results import Basis, Question

UNEXPLAINED = 3
"""A required torque this many times what the parts need suggests that some are missing."""


def questions(job: Job) -> Iterator[Question]:
    machine, stop = job.application.machine, job.demand.stop
    if not (isinstance(machine, Stopping) and machine.drivetrain.parts and stop):
        return
    if (machine.required_torque or 0.0) > UNEXPLAINED * stop.torque():
        yield Question(
            "parts",
            f"Are all the rotating parts listed? They need only {q(stop.torque(), 'torque')} of the torque "
            "required, and the heat is worked out from them alone.",
        )


def of_application(job: Job) -> Iterator[str]:
    application, demand, machine = job.application, job.demand, job.application.machine
    origin = "as given" if application.service_factor else "by the sizing policy"
    yield f"The service factor is {figure(demand.factor)}, {origin}."
    if job.dynamic and demand.holding_torque:
        yield (
            "The load must also be held at rest, "
            f"with the policy's factor of {figure(job.policy.holding_factor)}."
        )
    if isinstance(machine, Holding):
        yield from machine.drivetrain.assumptions()
        if machine.drivetrain.geared:
            yield "Gear losses are ignored, which is on the safe side."
    if isinstance(machine, Stopping):
        yield from _of_stopping(job, machine)
    if isinstance(machine, Tensioning):
        if machine.core_diameter is None:
            yield f"The core is {q(job.policy.core_diameter, 'size')} across, by the sizing policy."
        if application.life_stops:
            yield "A tension brake makes no stops, so the life asked for in stops is not used."
    if isinstance(machine, Vehicle):
        sharing = (
            "One brake stops the whole weight"
            if machine.brakes == 1
            else "The brakes share the weight equally"
        )
        yield f"{sharing}, and the tires do not skid." + ("" if machine.grade else " The ground is level.")
    if job.duty == Duty.HOLDING:
        yield (
            "The brake is applied only at rest, so it makes no heat. "
            "If it may have to stop the load, size it for stopping."
        )
    else:
        yield from _of_heat(job)


def _of_stopping(job: Job, machine: Stopping) -> Iterator[str]:
    stop = job.demand.stop
    if not job.demand.torque:
        yield (
            "The machine stops in time by itself, so the brake is sized for holding alone. "
            "Apply it only at rest. Only a spring brake, "
            "which bites when the power fails, is checked for heat."
        )
    if job.demand.load_torque < 0:
        yield "The load travels uphill and helps the stop. If it can also run down, size for that as well."
    if stop and stop.implied_inertia > stop.inertia:
        yield (
            "No rotating parts are given, "
            "so the energy is what the required torque takes out in the stop time."
        )
    if not stop:
        yield "The energy of a stop cannot be worked out from what is given, so heat is not checked."
    elif not machine.delay:
        yield "The brake bites at once: no delay is given."


def _of_heat(job: Job) -> Iterator[str]:
    application, demand = job.application, job.demand
    if not (demand.stop or demand.slip):
        return
    if demand.stop and not demand.stops_per_hour and not application.cyclic:
        yield "No stop rate is given, so the disc is taken to cool fully between stops."
    if application.stops_by_day and not application.hours_per_day:
        yield f"A day's stops come evenly within {figure(SHIFT_HOURS)} working hours."
    origin = "" if application.ambient else ", by the sizing policy"
    yield f"The air around the disc is at {q(job.ambient, 'temperature')}{origin}."
    if demand.slip or demand.stops_per_hour:
        yield (
            f"A plain disc sheds {q(job.policy.cooling_coefficient, 'cooling')} "
            "from both faces in open air, by the sizing policy."
        )


def of_package(trial: Trial) -> Iterator[str]:
    job, caliper, fitting = trial.job, trial.caliper, trial.fitting
    if fitting.supply == Supply.HYDRAULIC and not (job.application.fluid or fitting.intensifier):
        yield "The fluid is mineral oil: none is given."
    if fitting.supply == Supply.HYDRAULIC and caliper.seals and caliper.seals.basis == Basis.ASSUMED:
        yield "The maker names no fluid for its seals; they are assumed to suit the usual one."
    if trial.rubs and caliper.lining.temperature_basis == Basis.ASSUMED:
        limit = q(caliper.lining.disc_temperature_limit, "temperature")
        yield f"The maker publishes no temperature limit for the linings; {limit} is assumed."
    if trial.rubs and trial.disc.ventilated and not trial.disc.cooling:
        yield "The ventilated disc has no cooling figures, so it is cooled as a plain one."
    if (trial.life_stops or trial.life_hours) and caliper.lining.wear_basis == Basis.ASSUMED:
        yield "Lining life rests on an assumed wear rate, and may be out by a factor of about three."
