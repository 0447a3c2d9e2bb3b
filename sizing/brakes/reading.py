"""Turns the JSON of a brake application into an `Application`, or refuses it with every error."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from sizing.brakes import lookup
from sizing.brakes.application import (
    SHIFT_HOURS,
    Application,
    Duty,
    Holding,
    NamedPackage,
    Stopping,
    Tensioning,
    Vehicle,
)
from sizing.brakes.catalog import Actuation, Caliper, Catalog, Fluid, Maker
from sizing.brakes.fields import FIELDS, MOST_CALIPERS, MOST_DISCS
from sizing.brakes.policy import Policy
from sizing.drivetrain_reading import read_drivetrain, read_speed, speed_given
from sizing.prose import q
from sizing.reading import Findings, Reader
from sizing.units import GRAVITY, HOUR

TIRE_GRIP = 0.8
"""About the most that rubber gives on a dry road, as a share of the weight."""

_SUPPLY_KEYS = {
    Actuation.PNEUMATIC: ("air_pressure",),
    Actuation.HYDRAULIC: ("hydraulic_pressure", "air_pressure"),
    Actuation.MECHANICAL: ("lever_force",),
    Actuation.SPRING_APPLIED: ("hydraulic_pressure", "air_pressure"),
    Actuation.HYDRAULIC_MECHANICAL: ("hydraulic_pressure", "air_pressure", "lever_force"),
    Actuation.ANY: ("air_pressure", "hydraulic_pressure", "lever_force"),
}
_AS_READ = (
    "air_pressure", "hydraulic_pressure", "lever_force", "back_pressure", "displacement", "hours_per_day",
    "cyclic", "max_disc_diameter", "max_disc_thickness", "max_torque", "ambient", "shaft_diameter",
    "floating_disc", "service_factor", "life_stops", "life_hours",
)  # fmt: skip

Builder = Callable[[], Stopping | Holding | Tensioning | Vehicle]
"""Makes the machine. It is called only once the whole application is known to be sound."""


def read(data: Mapping[str, Any], catalog: Catalog, policy: Policy) -> tuple[Application, Findings]:
    """`data["duty"]` must be one of `FIELDS`."""
    reader = Reader(data, FIELDS[data["duty"]])
    build = _MACHINES[data["duty"]](reader, policy)
    if actuation := reader.need("actuation"):
        reader.need_any(*_SUPPLY_KEYS[actuation])
    reader.at_most_one("package", "choice")
    stops_per_hour = _stops_per_hour(reader)
    makers, only = _makers(reader, catalog), _only(reader, catalog)
    package, choice = (_named(reader.get(key), catalog) for key in ("package", "choice"))
    reader.finish()
    application = Application(
        machine=build(),
        actuation=Actuation(actuation),
        fluid=Fluid(reader.get("fluid")) if reader.given("fluid") else None,
        stops_per_hour=stops_per_hour,
        stops_by_day=reader.given("stops_per_day"),
        max_calipers=min(reader.get("max_calipers", MOST_CALIPERS), MOST_CALIPERS),
        max_discs=min(reader.get("max_discs", MOST_DISCS), MOST_DISCS),
        makers=makers,
        only=only,
        package=package,
        choice=choice,
        system=reader.findings.system,
        questions=tuple(reader.findings.questions),
        **{key: reader.get(key) for key in _AS_READ if reader.given(key)},
    )
    return application, reader.findings


def _shaft(reader: Reader) -> dict[str, Any]:
    """What stopping and holding have in common."""
    speed = read_speed(reader)
    if reader.given("motor_power") and not speed_given(reader):
        reader.lack("speed", "Shaft speed", "This is needed to turn the motor's power into a torque.")
    return {
        "drivetrain": read_drivetrain(reader, speed),
        "speed": speed,
        "load_torque": reader.get("load_torque", 0.0),
        "required_torque": reader.get("required_torque"),
        "motor_power": reader.get("motor_power"),
    }


def _stopping(reader: Reader, policy: Policy) -> Builder:
    shaft = _shaft(reader)
    reader.need_any("parts", "loads", "required_torque")
    reader.at_most_one("stop_time", "angular_deceleration")
    reader.below("delay", "stop_time")
    if shaft["drivetrain"].geared and not reader.given("parts", "required_torque"):
        reader.ask(
            "loads", "Does a motor turn with the load? Its inertia is often the largest, and is not counted."
        )
    if reader.given("parts", "loads") or not reader.given("required_torque"):
        reader.need_any("stop_time", "angular_deceleration")
        if not speed_given(reader) and not reader.given("motor_power"):
            reader.need("speed")
    return partial(
        Stopping,
        stop_time=reader.get("stop_time"),
        deceleration=reader.get("angular_deceleration"),
        delay=reader.get("delay", 0.0),
        friction_torque=reader.get("friction_torque", 0.0),
        **shaft,
    )


def _holding(reader: Reader, policy: Policy) -> Builder:
    shaft = _shaft(reader)
    reader.need_any("loads", "load_torque", "required_torque", "motor_power")
    balanced = abs(shaft["drivetrain"].load_torque + shaft["load_torque"]) < 1e-6
    if balanced and not reader.findings.errors and not reader.given("required_torque", "motor_power"):
        message = "These loads put no torque on the shaft. Give the torque that the brake must hold."
        reader.lack("required_torque", "Brake torque required", message)
    return partial(Holding, **shaft)


def _tensioning(reader: Reader, policy: Policy) -> Builder:
    reader.need_one("tension", "tension_per_width")
    if reader.given("tension_per_width"):
        reader.need("web_width")
    roll = reader.need("roll_diameter")
    reader.below("core_diameter", "roll_diameter")
    if roll and roll <= policy.core_diameter and not reader.given("core_diameter"):
        usual = q(policy.core_diameter, "length")
        reader.lack(
            "core_diameter", "Core diameter", f"This is needed: the usual {usual} core is too large here."
        )
    return partial(
        Tensioning,
        tension=reader.get("tension") or reader.get("web_width", 0) * reader.get("tension_per_width", 0),
        roll_diameter=roll,
        web_speed=reader.need("web_speed"),
        core_diameter=reader.get("core_diameter"),
        web_width=reader.get("web_width") if reader.given("tension_per_width") else None,
    )


def _vehicle(reader: Reader, policy: Policy) -> Builder:
    speed, grade = reader.need("vehicle_speed"), reader.get("grade", 0.0)
    reader.need_one("stop_distance", "stop_time", "deceleration")
    if 0 < grade < 0.005:
        reader.ask("grade", f"Grade: is {q(grade, 'percent')} right? A rise of 1 in 10 is 10 %.")
    key, deceleration = "deceleration", reader.get("deceleration")
    if speed and reader.get("stop_time"):
        key, deceleration = "stop_time", speed / reader.get("stop_time")
    elif speed and reader.get("stop_distance"):
        key, deceleration = "stop_distance", speed**2 / (2 * reader.get("stop_distance"))
    if deceleration and (grip := deceleration / GRAVITY + grade) > TIRE_GRIP:
        reader.ask(
            key,
            f"Can the tires do this? It takes {q(grip, 'number')} g, and they skid at about {TIRE_GRIP} g.",
        )
    return partial(
        Vehicle,
        mass=reader.need("vehicle_mass"),
        tire_radius=reader.need("tire_radius"),
        speed=speed,
        deceleration=deceleration,
        stop_given_as=key,
        grade=grade,
        reduction=reader.get("reduction", 1.0),
        brakes=reader.get("brakes", 1),
    )


_MACHINES = {
    Duty.STOPPING: _stopping,
    Duty.HOLDING: _holding,
    Duty.TENSIONING: _tensioning,
    Duty.VEHICLE: _vehicle,
}


def _stops_per_hour(reader: Reader) -> float:
    hours = {
        "stops_per_hour": 1.0,
        "stops_per_minute": 1 / 60,
        "stops_per_day": reader.get("hours_per_day", SHIFT_HOURS),
    }
    reader.at_most_one(*hours)
    for key, period in hours.items():
        if rate := reader.get(key, 0) / period:
            if rate * reader.get("stop_time", 0) > HOUR:
                reader.ask(
                    key,
                    f"Is this right? A stop would start every {q(HOUR / rate, 'time')}, "
                    "before the last has ended.",
                )
            return rate
    return 0.0


def _makers(reader: Reader, catalog: Catalog) -> frozenset[Maker]:
    known = {maker.name.casefold(): maker for maker in catalog.makers}
    names = [name.casefold() for name in reader.get("makers", ())]
    if not known.keys() >= set(names):
        reader.refuse("makers", f"Choose from: {', '.join(maker.name for maker in catalog.makers)}.")
    return frozenset(known[name] for name in names if name in known)


def _only(reader: Reader, catalog: Catalog) -> frozenset[Caliper]:
    if not (code := reader.get("only")):
        return frozenset()
    calipers = lookup.series_named(catalog, code) or lookup.calipers_named(catalog, code)
    if not calipers:
        reader.refuse("only", f"The catalog has no series or caliper “{code}”.")
    return frozenset(calipers)


def _named(reader: Reader | None, catalog: Catalog) -> NamedPackage | None:
    if reader is None:
        return None
    code, diameter = reader.need("caliper"), reader.need("disc_diameter")
    if not code:
        return None
    calipers = lookup.calipers_named(catalog, code)
    if not calipers:
        reader.refuse("caliper", f"The catalog has no caliper “{code}”.")
        return None
    if len(calipers) > 1:
        numbers = ", ".join(caliper.part_number for caliper in calipers)
        reader.refuse("caliper", f"“{code}” is ambiguous. Give one of these part numbers: {numbers}.")
    return NamedPackage(
        caliper=calipers[0],
        diameter=diameter,
        thickness=reader.get("disc_thickness"),
        calipers=reader.get("calipers", 1),
        discs=reader.get("discs", 1),
    )
