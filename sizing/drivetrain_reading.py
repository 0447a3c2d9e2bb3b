"""Reads the `speed`, `parts` and `loads` of an application."""

import math

from sizing.fields import Usual, choice, number, quantity, rows, text
from sizing.inertia import Drivetrain, Load, RotatingPart, cylinder_inertia, cylinder_mass
from sizing.prose import q
from sizing.reading import Reader
from sizing.units import RPM

DENSITIES = {
    "steel": 7840.0,
    "stainless_steel": 8000.0,
    "cast_iron": 7200.0,
    "aluminium": 2700.0,
    "aluminum": 2700.0,
    "brass": 8500.0,
    "bronze": 8800.0,
    "copper": 8940.0,
    "titanium": 4500.0,
    "nylon": 1150.0,
    "rubber": 1200.0,
}
"""Handbook values, kg/m³."""

SPEED_AGREEMENT = 0.03

_SLOW = Usual(
    5 * RPM, 20_000 * RPM, "Most shafts turn at 5 to 20,000 rpm; a motor's 1800 rpm is easily typed as 1.8."
)
_WIDE = Usual(0, 10, "That is very large: check the unit.")
SPEED = quantity("speed", "Shaft speed", "shaft_speed", 0.001 * RPM, 200_000 * RPM, _SLOW)
_NAME = text("name", "Name")
_MASS = quantity("mass", "Weight", "mass", 1e-4, 1e8)
_RATIO = number("ratio", "Its turns for one turn of the shaft", 1e-5, 1e5)
_REDUCTION = number("reduction", "Turns of the shaft for one of its own", 1e-5, 1e5)

PARTS = rows(
    "parts",
    "Rotating part",
    _NAME,
    quantity("inertia", "Inertia (WK²)", "inertia", 1e-9, 1e10),
    _MASS,
    quantity("gyration_radius", "Radius of gyration", "length", 1e-4, 100, _WIDE),
    quantity("diameter", "Outside diameter", "length", 1e-4, 100, _WIDE),
    quantity("bore", "Bore", "length", 0, 100),
    quantity("length", "Length", "length", 1e-5, 1000),
    choice("material", "Material", {key: key.replace("_", " ").capitalize() for key in DENSITIES}),
    quantity("density", "Density", "density", 1, 25_000),
    _RATIO,
    _REDUCTION,
    quantity("speed", "Its own speed", "shaft_speed", SPEED.low, SPEED.high),
)
LOADS = rows(
    "loads",
    "Load",
    _NAME,
    _MASS,
    quantity("radius", "Drum or pulley radius", "length", 1e-4, 50, _WIDE),
    quantity("diameter", "Drum or pulley diameter", "length", 2e-4, 100, _WIDE),
    quantity("incline", "Incline (90 deg hangs, below 0 is uphill)", "angle", -math.pi / 2, math.pi / 2),
    _RATIO,
    _REDUCTION,
    quantity(
        "speed",
        "Rope or belt speed",
        "linear_speed",
        1e-4,
        200,
        Usual(0, 25, "Few ropes or belts run so fast."),
    ),
)

_SHAPE_KEYS = ("inertia", "mass", "gyration_radius", "diameter", "bore", "length", "material", "density")


def speed_given(reader: Reader) -> bool:
    return reader.given("speed") or any(row.given("speed") for row in reader.get("loads", ()))


def read_speed(reader: Reader) -> float | None:
    """The shaft's speed as given, or as it follows from the first rope or belt speed."""
    if reader.given("speed"):
        return reader.get("speed")
    for row in reader.get("loads", ()):
        if row.get("speed") and (radius := _radius(row)):
            speed = row.get("speed") / radius / (_stated_ratio(row) or 1.0)
            if SPEED.low <= speed <= SPEED.high:
                return speed
            row.refuse(
                "speed", f"This would turn the shaft at {q(speed, 'shaft_speed')}: check the drum and ratio."
            )
    return None


def read_drivetrain(reader: Reader, speed: float | None) -> Drivetrain:
    """Rows in error are left out; the reader has their errors."""
    parts = [_part(row, index, speed) for index, row in enumerate(reader.get("parts", ()), 1)]
    loads = [_load(row, index, speed) for index, row in enumerate(reader.get("loads", ()), 1)]
    return Drivetrain(tuple(filter(None, parts)), tuple(filter(None, loads)))


def _stated_ratio(row: Reader) -> float | None:
    return 1 / row.get("reduction") if row.get("reduction") else row.get("ratio")


def _radius(row: Reader) -> float | None:
    return row.get("diameter") / 2 if row.get("diameter") else row.get("radius")


def _part(row: Reader, index: int, speed: float | None) -> RotatingPart | None:
    row.at_most_one("ratio", "reduction", "speed")
    ratio = row.get("speed") / speed if row.get("speed") and speed else _stated_ratio(row)
    if not (shape := _shape(row)):
        return None
    inertia, formula, numbers = shape
    name = row.get("name") or f"Part {index}"
    return RotatingPart(name=name, own_inertia=inertia, ratio=ratio or 1.0, formula=formula, numbers=numbers)


def _shape(row: Reader) -> tuple[float, str, str] | None:
    """The part's own inertia, with the formula and the numbers that give it."""
    if row.given("inertia"):
        _only(row, "its inertia", "inertia")
        return (row.get("inertia"), "J", "") if row.get("inertia") else None
    if row.given("gyration_radius"):
        _only(row, "weight and radius of gyration", "mass", "gyration_radius")
        mass, radius = row.need("mass"), row.get("gyration_radius")
        if not (mass and radius):
            return None
        return mass * radius**2, "m·k²", f"{q(mass, 'mass')} × ({q(radius, 'length')})²"
    if row.given(*_SHAPE_KEYS):
        return _cylinder(row)
    row.lack("inertia", "Inertia, or weight and size", "Give the part's inertia, or its weight and size.")
    return None


def _cylinder(row: Reader) -> tuple[float, str, str] | None:
    diameter, bore = row.need("diameter"), row.get("bore", 0.0)
    row.below("bore", "diameter")
    if row.given("mass") or not row.given("length", "material", "density"):
        _only(row, "weight and diameter", "mass", "diameter", "bore")
        mass = row.need("mass")
    else:
        row.need_one("material", "density")
        length, density = row.need("length"), row.get("density") or DENSITIES.get(row.get("material"))
        mass = cylinder_mass(diameter, bore, length, density) if diameter and length and density else None
    if not (mass and diameter and bore < diameter):
        return None
    squares = f"({q(diameter, 'length')})²" + (f" + ({q(bore, 'length')})²" if bore else "")
    formula = "m·(D² + d²)/8" if bore else "m·D²/8"
    return cylinder_inertia(mass, diameter, bore), formula, f"{q(mass, 'mass')} × [{squares}]/8"


def _only(row: Reader, description: str, *keys: str) -> None:
    for key in _SHAPE_KEYS:
        if key not in keys and row.given(key):
            row.refuse(key, f"The part is already described by {description}: leave this out.")


def _load(row: Reader, index: int, speed: float | None) -> Load | None:
    row.need_one("radius", "diameter")
    row.at_most_one("ratio", "reduction")
    mass, radius, ratio = row.need("mass"), _radius(row), _stated_ratio(row)
    if not (mass and radius):
        return None
    if row.get("speed") and speed:
        implied = row.get("speed") / radius / speed
        if ratio and abs(implied / ratio - 1) > SPEED_AGREEMENT:
            expected = q(speed * ratio * radius, "linear_speed")
            row.refuse(
                "speed", f"The shaft speed, drum and ratio give {expected}. Correct one, or leave one out."
            )
        if not ratio and abs(implied - 1) > SPEED_AGREEMENT:
            turns = q(1 / implied, "number")
            row.ask(
                "reduction",
                f"Is the gear ratio {turns} turns of the shaft for 1 of the drum? The two speeds say so.",
            )
        ratio = ratio or implied
    name = row.get("name") or f"Load {index}"
    return Load(name=name, mass=mass, radius=radius, ratio=ratio or 1.0, stated_incline=row.get("incline"))
