"""Tensioning: the brake slips all the time, to keep a web taut as its roll unwinds."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from sizing.brakes.demand import Demand, Slip
from sizing.brakes.demand.cases import Case
from sizing.brakes.demand.motion import Goal, Measure, Motion, plan
from sizing.brakes.duties.context import DutyContext, Usage
from sizing.brakes.duties.goals import emergency_easing
from sizing.brakes.duties.keys import EMERGENCY_STOP_TIME
from sizing.brakes.duties.machine import Builder, Duty, Easing, Machine, Strain
from sizing.brakes.policy import Policy
from sizing.brakes.working import METHOD, SECTION, formula
from sizing.drivetrain_reading import PARTS, read_drivetrain
from sizing.fields import Usual, quantity
from sizing.formulas import printed, worked
from sizing.inertia import Drivetrain, cylinder_inertia
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Step
from sizing.results.figures import CaseName
from sizing.units import BAR


@printed("width × tension per width", "{width:length} × {per_width:tension_per_width}", "force")
def _web_tension(width: float, per_width: float) -> float:
    return width * per_width


@printed("F × web speed", "{tension:force} × {speed:web_speed}", "heat")
def _web_power(tension: float, speed: float) -> float:
    return tension * speed


@printed("F × diameter/2", "{tension:force} × {diameter:length} / 2", "torque")
def _roll_torque(tension: float, diameter: float) -> float:
    return tension * diameter / 2


@printed("web speed / π·d", "{speed:web_speed} / (π × {diameter:length})", "shaft_speed")
def _roll_speed(speed: float, diameter: float) -> float:
    return 2 * speed / diameter


@dataclass(frozen=True, kw_only=True)
class Tensioning(Machine):
    tension: float
    roll_diameter: float
    web_speed: float
    core_diameter: float | None = None
    """A core as large as the roll is a roll of fixed size."""
    web_width: float | None = None
    roll_mass: float | None = None
    drivetrain: Drivetrain = field(default_factory=Drivetrain)
    """The other parts that turn with the roll."""
    emergency_stop_time: float | None = None
    least_pressure: float | None = None
    """The lowest pressure that the customer's controller holds steadily."""

    duty = Duty.TENSIONING
    keys = (
        quantity("tension", "Web tension", "force", 1e-3, 1e7),
        quantity("web_width", "Web width", "length", 1e-4, 100),
        quantity("tension_per_width", "Tension per width", "tension_per_width", 1e-2, 1e7),
        quantity(
            "roll_diameter", "Full roll diameter", "length", 1e-3, 50, Usual(0, 4, "Few rolls are so large.")
        ),
        quantity("core_diameter", "Core diameter", "length", 1e-3, 50),
        quantity("web_speed", "Web speed", "web_speed", 1e-5, 500, Usual(0, 40, "Few webs run so fast.")),
        EMERGENCY_STOP_TIME,
        quantity("roll_mass", "Full roll weight", "mass", 1e-3, 1e7),
        PARTS,
        quantity("least_pressure", "Lowest pressure that your controller holds", "pressure", 0, 1000 * BAR),
    )

    @classmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        reader.need_one("tension", "tension_per_width")
        if reader.given("tension_per_width"):
            reader.need("web_width")
        roll, core, speed = (
            reader.need("roll_diameter"),
            reader.get("core_diameter"),
            reader.need("web_speed"),
        )
        if roll and core and core > roll * (1 + 1e-9):
            message = f"The core diameter cannot be more than the full roll diameter, {q(roll, 'length')}."
            reader.refuse("core_diameter", message)
        if roll and roll <= policy.core_diameter and not reader.given("core_diameter"):
            message = f"This is needed: the usual {q(policy.core_diameter, 'length')} core is too large here."
            reader.lack("core_diameter", "Core diameter", message)
        if reader.given("emergency_stop_time"):
            reader.need_any("roll_mass", "parts")
        return partial(
            cls,
            tension=reader.get("tension")
            or _web_tension(reader.get("web_width", 0), reader.get("tension_per_width", 0)),
            roll_diameter=roll,
            web_speed=speed,
            core_diameter=roll if core and roll and core > roll * (1 - 1e-9) else core,
            web_width=reader.get("web_width") if reader.given("tension_per_width") else None,
            roll_mass=reader.get("roll_mass"),
            drivetrain=read_drivetrain(reader, roll and speed and _roll_speed(speed, roll)),
            emergency_stop_time=reader.get("emergency_stop_time"),
            least_pressure=reader.get("least_pressure"),
        )

    def demand(self, application: Usage, policy: Policy) -> Demand:
        core = self.core_diameter or policy.core_diameter
        return Demand(
            factor=application.service_factor or policy.tensioning_factor,
            least_torque=_roll_torque(self.tension, self.roll_diameter),
            speed=_roll_speed(self.web_speed, core),
            slip=Slip(
                power=_web_power(self.tension, self.web_speed),
                core_diameter=core,
                core_torque=_roll_torque(self.tension, core),
                full_roll_speed=_roll_speed(self.web_speed, self.roll_diameter),
                roll_diameter=self.roll_diameter,
                tension=self.tension,
            ),
        )

    @property
    def least_held_pressure(self) -> float | None:
        return self.least_pressure

    def other_cases(self, job: DutyContext) -> Iterator[Case]:
        """The emergency stop of a full roll and, where other parts turn with the roll, of an empty one."""
        if not (self.emergency_stop_time and (slip := job.demand.slip)):
            return
        parts, core = self.drivetrain.inertia, slip.core_diameter
        roll = cylinder_inertia(self.roll_mass or 0.0, self.roll_diameter, core)
        yield self._emergency_stop(job, "Emergency stop", roll + parts, self.roll_diameter)
        if self.roll_mass and parts and slip.runs_down:
            yield self._emergency_stop(job, "Emergency stop, at the core", parts, core)

    def _emergency_stop(self, job: DutyContext, label: str, inertia: float, diameter: float) -> Case:
        """The web still pulls while the roll stops. The torque takes the factor of a stop."""
        motion = Motion(inertia, _roll_speed(self.web_speed, diameter), _roll_torque(self.tension, diameter))
        demand = Demand(
            factor=job.application.service_factor or job.policy.stopping_factor,
            speed=motion.speed,
            stop=plan(motion, Goal(Measure.TIME, self.emergency_stop_time or 0.0)),
            timed=True,
            travel=diameter / 2,
        )
        return Case(CaseName.EMERGENCY_STOP, label, demand)

    def steps(self, job: DutyContext) -> Iterator[Step]:
        slip = job.demand.slip
        assert slip
        step, tension, core = partial(Step, SECTION), self.tension, slip.core_diameter
        if self.web_width:
            working = worked(_web_tension, self.web_width, tension / self.web_width)
            yield step("Web tension", "F", *working, formula(11))
        yield step("Heat", "P", *worked(_web_power, tension, self.web_speed), formula(12, 13))
        place = " at the core" if slip.runs_down else ""
        yield step(f"Shaft speed{place}", "N", *worked(_roll_speed, self.web_speed, core), formula(13))
        if self.emergency_stop_time:
            yield from self.drivetrain.inertia_steps(SECTION, formula(2))
        if self.emergency_stop_time and self.roll_mass:
            working = worked(cylinder_inertia, self.roll_mass, self.roll_diameter, core)
            yield step("Inertia of a full roll", "J_roll", *working, METHOD)
        if slip.runs_down:
            yield step("Torque at the core", "T_c", *worked(_roll_torque, tension, core), formula(11))
        label = "Torque on a full roll" if slip.runs_down else "Torque needed"
        yield step(label, "T", *worked(_roll_torque, tension, self.roll_diameter), formula(11))

    def assumptions(self, job: DutyContext) -> Iterator[str]:
        if self.core_diameter is None:
            yield f"The core is {q(job.policy.core_diameter, 'rough_size')} across, by the sizing policy."
        if job.application.life_stops:
            yield "A tension brake makes no stops, so the life asked for in stops is not used."
        if self.emergency_stop_time:
            yield "In an emergency stop the web still pulls, and the brake bites at once."
            if not self.roll_mass:
                yield "No roll weight is given, so the rotating parts are taken to include the full roll."
        else:
            yield "Stopping the roll has not been sized. Give an emergency stop time to have it checked."

    def easings(self) -> Iterator[Easing]:
        yield Easing(
            "web_speed", "web_speed", self.web_speed, False, "Slow the web to {}.", self.setter("web_speed")
        )
        if self.emergency_stop_time:
            yield emergency_easing(self, self.emergency_stop_time)

    def strains(self) -> Iterator[Strain]:
        yield Strain("tension", "Web tension", "force", self.tension, self.setter("tension"))
        yield Strain("speed", "Web speed", "web_speed", self.web_speed, self.setter("web_speed"))
