"""Has the brake engine check the caliper and disc of a clutch-brake."""

from dataclasses import dataclass, replace

from sizing.brakes import application as braking
from sizing.brakes import engine, lookup
from sizing.brakes.catalog import Actuation, Catalog
from sizing.brakes.policy import Policy
from sizing.clutches.application import Application
from sizing.clutches.catalog import FittedBrake
from sizing.inertia import Drivetrain, cylinder_inertia
from sizing.results import Check, Package, Result, Status

PREFIX = "brake_"


@dataclass(frozen=True)
class BrakeReport:
    checks: tuple[Check, ...] = ()
    result: Result | None = None
    """None where there is no brake, or it could not be checked."""

    @property
    def package(self) -> Package | None:
        return self.result.packages[0] if self.result else None

    @property
    def disc_inertia(self) -> float:
        """The disc turns with the load, so the clutch has to start it too."""
        disc = self.package.figures["disc"] if self.package else None
        return cylinder_inertia(disc["mass_kg"], disc["diameter_m"]) if disc else 0.0


def check_brake(
    brake: FittedBrake | None,
    application: Application,
    catalog: Catalog,
    policy: Policy,
    *,
    brief: bool = True,
) -> BrakeReport:
    if brake is None:
        return BrakeReport()
    calipers = lookup.calipers_named(catalog, brake.caliper)
    if not calipers:
        return _unchecked(f"Its caliper, {brake.caliper}, is not in the brake catalog.")
    if application.stop_time is None:
        return _unchecked("No stop time was given, so its brake is not checked.")
    stop = braking.Application(
        machine=braking.Stopping(
            drivetrain=_running_downhill(application.drivetrain),
            speed=application.speed,
            stop_time=application.stop_time,
            load_torque=abs(application.load_torque),
            friction_torque=application.friction_torque,
        ),
        actuation=Actuation.PNEUMATIC,
        air_pressure=application.air_pressure,
        stops_per_hour=application.starts_per_hour,
        service_factor=application.service_factor,
        package=braking.NamedPackage(caliper=calipers[0], diameter=brake.disc_diameter),
        system=application.system,
    )
    result = engine.size(stop, catalog, policy, brief=brief)
    return BrakeReport(
        tuple(check._replace(name=PREFIX + check.name) for check in result.packages[0].checks), result
    )


def _unchecked(message: str) -> BrakeReport:
    return BrakeReport((Check("brake", Status.UNCHECKED, message),))


def _running_downhill(drivetrain: Drivetrain) -> Drivetrain:
    """The way round that is harder on a brake."""
    if drivetrain.load_torque >= 0:
        return drivetrain
    return replace(
        drivetrain, loads=tuple(replace(load, stated_incline=-load.incline) for load in drivetrain.loads)
    )
