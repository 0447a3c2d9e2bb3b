"""Has the brake engine check the caliper and disc of a clutch-brake."""

from dataclasses import dataclass, replace

from sizing.brakes import application as braking
from sizing.brakes.candidates import lookup
from sizing.brakes.catalog import Actuation, Catalog
from sizing.brakes.duties import Stopping
from sizing.brakes.explanation.package import describe
from sizing.brakes.job import Job
from sizing.brakes.policy import Policy
from sizing.brakes.ranking.leaders import check_named
from sizing.brakes.trial import Trial
from sizing.clutches.application import Application
from sizing.clutches.catalog import FittedBrake
from sizing.clutches.fields import FIELDS
from sizing.inertia import Drivetrain
from sizing.results import Check, Package, Status

PREFIX = "brake_"
_KEYS = {field.key for field in FIELDS}
_NOT_FOR_A_CLUTCH = ("shaft", "delay")
"""The disc turns with the sprocket, on the clutch's pilot, so its torque does not pass through the shaft.

A clutch's worksheet has no delay to ask for: its stop time counts from the moment when the brake bites.
"""


@dataclass(frozen=True)
class BrakeReport:
    checks: tuple[Check, ...] = ()
    stop: braking.Application | None = None
    package: Package | None = None
    """Both None where there is no brake, or it could not be checked."""
    disc_inertia: float = 0.0
    """The disc turns with the load, so the clutch has to start it too."""
    trial: Trial | None = None


def check_brake(
    brake: FittedBrake | None, application: Application, catalog: Catalog, policy: Policy
) -> BrakeReport:
    if brake is None:
        return BrakeReport()
    calipers = lookup.calipers_named(catalog, brake.caliper)
    if not calipers:
        return _unchecked(f"Its caliper, {brake.caliper}, is not in the brake catalog.")
    if application.stop_time is None:
        return _unchecked("No stop time was given, so its brake is not checked.", asks="stop_time")
    named = braking.NamedPackage(caliper=calipers[0], diameter=brake.disc_diameter)
    stop = braking.Application(
        machine=Stopping(
            drivetrain=_running_downhill(application.drivetrain),
            speed=application.speed,
            stop_time=application.stop_time,
            load_torque=abs(application.load_torque),
            friction_torque=application.friction_torque,
            reversible=True,
        ),
        actuation=Actuation.PNEUMATIC,
        air_pressure=application.air_pressure,
        stops_per_hour=application.starts_per_hour,
        service_factor=application.service_factor,
        package=named,
        system=application.system,
        stated=frozenset({"stops_per_hour"}),
    )
    found = check_named(Job(stop, catalog, policy), named)
    checks = tuple(_for_clutch(check) for check in found.checks if check.name not in _NOT_FOR_A_CLUTCH)
    return BrakeReport(checks, stop, describe(found), found.trial.disc.inertia, found.trial)


def _unchecked(message: str, asks: str | None = None) -> BrakeReport:
    return BrakeReport((Check("brake", Status.UNCHECKED, message, asks=asks),))


def _for_clutch(check: Check) -> Check:
    if check.open and check.asks == "delay":
        message = (
            "The load speeds up between the clutch letting go and the brake biting, by an unknown amount."
        )
        check = check._replace(message=message)
    return check._replace(name=PREFIX + check.name, asks=_own_input(check.asks))


def _own_input(path: str | None) -> str | None:
    """The clutch's input for one that a brake check asks for. With none, an engineer settles the check."""
    if path == "stops_per_hour":
        return "starts_per_hour"
    return path if path and path.split(".")[0] in _KEYS else None


def _running_downhill(drivetrain: Drivetrain) -> Drivetrain:
    """The way round that is harder on a brake."""
    if drivetrain.load_torque >= 0:
        return drivetrain
    return replace(
        drivetrain, loads=tuple(replace(load, stated_incline=-load.incline) for load in drivetrain.loads)
    )
