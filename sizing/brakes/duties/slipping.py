"""Slipping: the brake drags at a steady speed, as on a dynamometer, a cable reel or a drag brake."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from sizing.brakes.demand import Demand, Slip, mean_heat, torque_of_power
from sizing.brakes.duties.context import DutyContext, Usage
from sizing.brakes.duties.keys import MOST_TORQUE
from sizing.brakes.duties.machine import Builder, Duty, Easing, Machine, Strain
from sizing.brakes.duties.shaft import speed_step
from sizing.brakes.policy import Policy
from sizing.brakes.working import METHOD, SECTION
from sizing.drivetrain_reading import SPEED
from sizing.fields import number, quantity
from sizing.formulas import printed, worked
from sizing.prose import figure, q
from sizing.reading import Reader
from sizing.results import Step
from sizing.units import HOUR


@printed("T·ω", "{torque:torque} × {speed:radian_speed}", "power")
def _slip_power(torque: float, speed: float) -> float:
    return torque * speed


@printed("P × run time", "{power:power} × {run:time}", "energy")
def _run_energy(power: float, run: float) -> float:
    return power * run


@dataclass(frozen=True, kw_only=True)
class Slipping(Machine):
    speed: float
    torque: float | None = None
    power: float | None = None
    """One of the torque and the power is given."""
    run_time: float | None = None
    runs_per_hour: float = 0.0

    duty = Duty.SLIPPING
    keys = (
        SPEED,
        quantity("torque", "Slip torque", "torque", 1e-3, MOST_TORQUE),
        quantity("power", "Slip power", "power", 1e-3, 1e9),
        quantity("run_time", "Run time", "time", 0.01, 1000 * HOUR),
        number("runs_per_hour", "Runs an hour", 0, 36_000),
    )

    @classmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        reader.need_one("torque", "power")
        run, rate = reader.get("run_time"), reader.get("runs_per_hour", 0.0)
        if rate and not reader.given("run_time"):
            reader.lack("run_time", "Run time", "This is needed, since the runs an hour are given.")
        if run and run * rate > HOUR * (1 + 1e-9):
            reader.refuse(
                "runs_per_hour",
                f"{figure(rate)} runs an hour, with a run time of {q(run, 'time')}, do not fit into an hour.",
            )
        torque, power = reader.get("torque"), reader.get("power")
        return partial(
            cls, speed=reader.need("speed"), torque=torque, power=power, run_time=run, runs_per_hour=rate
        )

    def demand(self, application: Usage, policy: Policy) -> Demand:
        torque = self.torque or torque_of_power(self.power or 0.0, self.speed)
        return Demand(
            factor=application.service_factor or policy.tensioning_factor,
            least_torque=torque,
            speed=self.speed,
            slip=Slip(
                power=_slip_power(torque, self.speed),
                core_diameter=0.0,
                core_torque=torque,
                full_roll_speed=0.0 if self.runs_per_hour else self.speed,
                run_time=self.run_time,
                period=HOUR / self.runs_per_hour if self.runs_per_hour else None,
            ),
        )

    def steps(self, job: DutyContext) -> Iterator[Step]:
        step, power = partial(Step, SECTION), _slip_power(job.demand.torque, self.speed)
        yield speed_step("ω", self.speed)
        if self.torque:
            yield step("Slip power", "P", *worked(_slip_power, self.torque, self.speed), METHOD)
        else:
            yield step("Slip torque", "T", *worked(torque_of_power, power, self.speed), METHOD)
        if self.run_time:
            yield step("Energy of a run", "E", *worked(_run_energy, power, self.run_time), METHOD)
        if self.runs_per_hour:
            working = worked(mean_heat, job.demand.energy, self.runs_per_hour)
            yield step("Heat", "Q", *working._replace(formula="E × run rate"), METHOD)

    def assumptions(self, job: DutyContext) -> Iterator[str]:
        if not self.run_time:
            yield "No run time is given, so the slip is taken never to end."
        elif not self.runs_per_hour:
            yield "No rate is given, so the disc is taken to cool fully between runs."
        if job.application.life_stops:
            use = "counts runs" if self.run_time else "is not used"
            yield f"A slipping brake makes no stops, so the life asked for in stops {use}."

    def easings(self) -> Iterator[Easing]:
        for key, kind, advice in (
            ("torque", "torque", "Lower the torque to {}."),
            ("power", "power", "Lower the power to {}."),
            ("run_time", "time", "Shorten a run to {}."),
            ("runs_per_hour", "number", "Make no more than {} runs an hour."),
        ):
            if value := getattr(self, key):
                yield Easing(key, kind, value, False, advice, self.setter(key))

    def strains(self) -> Iterator[Strain]:
        if self.torque:
            yield Strain("torque", "Slip torque", "torque", self.torque, self.setter("torque"))
        elif self.power:
            yield Strain("power", "Slip power", "power", self.power, self.setter("power"))
        yield Strain("speed", "Shaft speed", "shaft_speed", self.speed, self.setter("speed"))
        if self.run_time and (rate := self.runs_per_hour):
            limit = (HOUR / self.run_time, "No pause is left")
            yield Strain("runs", "Runs an hour", "number", rate, self.setter("runs_per_hour"), *limit)
