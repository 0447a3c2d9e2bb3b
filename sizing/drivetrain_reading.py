"""Reads the `speed`, `parts` and `loads` of an application."""

import math
from collections.abc import Callable

from sizing import inertia
from sizing.fields import Usual, choice, count, number, quantity, rows, text
from sizing.formulas import Worked, worked
from sizing.inertia import Drivetrain, Load, RotatingPart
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
_FAST = Usual(0, 25, "Few ropes, belts or loads run so fast.")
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
    quantity("gd2", "GD²", "gd2", 4e-9, 4e10),
    _MASS,
    quantity("gyration_radius", "Radius of gyration", "length", 1e-4, 100, _WIDE),
    quantity("diameter", "Outside diameter", "length", 1e-4, 100, _WIDE),
    quantity("bore", "Bore", "length", 0, 100),
    quantity("length", "Length", "length", 1e-5, 1000),
    choice("material", "Material", {key: key.replace("_", " ").capitalize() for key in DENSITIES}),
    quantity("density", "Density", "density", 1, 25_000),
    quantity("motor_power", "Motor power, to estimate its inertia", "power", 10, 2e7),
    count("poles", "Motor poles", 2, 16),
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
    count("falls", "Falls of rope that carry the load", 1, 100),
    count("ropes", "Rope ends on the drum", 1, 100),
    quantity("lead", "Screw lead", "length", 1e-4, 2),
    quantity("incline", "Incline (90 deg hangs, below 0 is uphill)", "angle", -math.pi / 2, math.pi / 2),
    _RATIO,
    _REDUCTION,
    quantity("speed", "Rope or belt speed", "linear_speed", 1e-4, 200, _FAST),
    quantity("load_speed", "Speed of the load", "linear_speed", 1e-4, 200, _FAST),
    quantity("counterweight", "Counterweight", "mass", 0, 1e8),
    quantity("empty_mass", "Weight when empty", "mass", 0, 1e8),
    number("resistance", "Rolling resistance", 0, 1, Usual(0, 0.1, "Belts and wheels have 0.01 to 0.03.")),
)

_SHAPE_KEYS = (
    "inertia", "gd2", "mass", "gyration_radius", "diameter", "bore", "length", "material", "density",
    "motor_power", "poles",
)  # fmt: skip


def speed_given(reader: Reader) -> bool:
    """Whether the shaft's speed is given, or follows from the speed of a load that has a drum or screw."""
    return reader.given("speed") or any(
        row.given("speed") or (row.given("load_speed") and row.given("radius", "diameter", "lead"))
        for row in reader.get("loads", ())
    )


def read_speed(reader: Reader) -> float | None:
    """The shaft's speed as given, or as it follows from the first speed of a rope, belt or load."""
    if reader.given("speed"):
        return reader.get("speed")
    for row in reader.get("loads", ()):
        for key, own_speed in _drum_speeds(row).items():
            speed = own_speed / (_stated_ratio(row) or 1.0)
            if SPEED.low <= speed <= SPEED.high:
                return speed
            row.refuse(
                key, f"This would turn the shaft at {q(speed, 'shaft_speed')}: check the drum and ratio."
            )
    return None


def read_drivetrain(reader: Reader, speed: float | None) -> Drivetrain:
    """Rows in error are left out; the reader has their errors."""
    parts = [_part(row, index, speed) for index, row in enumerate(reader.get("parts", ()), 1)]
    if not speed_given(reader) and any(row.given("load_speed") for row in reader.get("loads", ())):
        message = "This is needed, since a load is known only by its speed. Or give its drum or screw."
        reader.lack("speed", "Shaft speed", message)
    loads = [_load(row, index, speed) for index, row in enumerate(reader.get("loads", ()), 1)]
    return Drivetrain(tuple(filter(None, parts)), tuple(filter(None, loads)))


def _stated_ratio(row: Reader) -> float | None:
    return 1 / row.get("reduction") if row.get("reduction") else row.get("ratio")


def _part(row: Reader, index: int, speed: float | None) -> RotatingPart | None:
    row.at_most_one("ratio", "reduction", "speed")
    ratio = row.get("speed") / speed if row.get("speed") and speed else _stated_ratio(row)
    if not (shape := _shape(row)):
        return None
    own_inertia, working = shape
    return RotatingPart(
        name=row.get("name") or f"Part {index}",
        name_is_typed=bool(row.get("name")),
        own_inertia=own_inertia,
        ratio=ratio or 1.0,
        formula=working.formula if working else "J",
        numbers=working.numbers if working else "",
        diameter=row.get("diameter"),
        estimated=row.given("motor_power"),
    )


_Figure = tuple[float, Worked | None]
"""A figure, and its working if it was not given as it is."""


def _by(formula: Callable[..., float], *arguments: float) -> _Figure:
    return formula(*arguments), worked(formula, *arguments)


def _shape(row: Reader) -> _Figure | None:
    """The part's own inertia. Beside an inertia or GD², a diameter only says where its rim is."""
    if row.given("inertia"):
        _only(row, "its inertia", "inertia", "diameter")
        return (row.get("inertia"), None) if row.get("inertia") else None
    if row.given("gd2"):
        _only(row, "its GD²", "gd2", "diameter")
        return _by(inertia.gd2_inertia, row.get("gd2")) if row.get("gd2") else None
    if row.given("motor_power", "poles"):
        _only(row, "a motor's power and poles", "motor_power", "poles")
        power, poles = row.need("motor_power"), row.need("poles")
        if poles and poles % 2:
            row.refuse("poles", "A motor has an even number of poles: 4 for about 1,450 or 1,750 rpm.")
        return (inertia.motor_inertia(power, poles), None) if power and poles else None
    if row.given("gyration_radius"):
        _only(row, "weight and radius of gyration", "mass", "gyration_radius")
        mass, radius = row.need("mass"), row.get("gyration_radius")
        return _by(inertia.gyration_inertia, mass, radius) if mass and radius else None
    if row.given(*_SHAPE_KEYS):
        return _cylinder(row)
    row.lack("inertia", "Inertia, or weight and size", "Give the part's inertia, or its weight and size.")
    return None


def _cylinder(row: Reader) -> _Figure | None:
    diameter, bore = row.need("diameter"), row.get("bore", 0.0)
    row.below("bore", "diameter")
    if row.given("mass") or not row.given("length", "material", "density"):
        _only(row, "weight and diameter", "mass", "diameter", "bore")
        mass = row.need("mass")
    else:
        row.need_one("material", "density")
        length, density = row.need("length"), row.get("density") or DENSITIES.get(row.get("material"))
        mass = diameter and length and density and inertia.cylinder_mass(diameter, bore, length, density)
    if not (mass and diameter and bore < diameter):
        return None
    return _by(inertia.cylinder_inertia, mass, diameter, bore)


def _only(row: Reader, description: str, *keys: str) -> None:
    for key in _SHAPE_KEYS:
        if key not in keys and row.given(key):
            row.refuse(key, f"The part is already described by {description}: leave this out.")


def _drum_radius(row: Reader) -> float | None:
    return row.get("diameter") / 2 if row.get("diameter") else row.get("radius")


def _radius(row: Reader) -> _Figure | None:
    """How far the load moves for one radian of its drum or screw, if it has one."""
    if lead := row.get("lead"):
        return _by(inertia.screw_radius, lead)
    if not (radius := _drum_radius(row)):
        return None
    ropes, falls = row.get("ropes", 1), row.get("falls", 1)
    return (radius, None) if ropes == falls else _by(inertia.reeved_radius, radius, ropes, falls)


def _drum_speeds(row: Reader) -> dict[str, float]:
    """The speed of the drum or screw, by each key that gives it."""
    radii = {"speed": _drum_radius(row), "load_speed": (_radius(row) or (None,))[0]}
    return {key: row.get(key) / radius for key, radius in radii.items() if radius and row.get(key)}


def _load(row: Reader, index: int, speed: float | None) -> Load | None:
    _check_load(row)
    mass, radius = row.need("mass"), _radius(row)
    if radius:
        ratio = _ratio(row, speed)
    elif speed and row.get("load_speed"):
        radius, ratio = _by(inertia.radius_from_speeds, row.get("load_speed"), speed), 1.0
    if not (mass and radius):
        return None
    return Load(
        name=row.get("name") or f"Load {index}",
        name_is_typed=bool(row.get("name")),
        mass=mass,
        radius=radius[0],
        ratio=ratio,
        stated_incline=row.get("incline"),
        radius_working=radius[1],
        counterweight=row.get("counterweight", 0.0),
        empty_mass=row.get("empty_mass"),
        resistance=row.get("resistance", 0.0),
    )


def _check_load(row: Reader) -> None:
    """Refuses the keys of a load that are missing, or that contradict one another."""
    if row.given("speed") and not row.given("lead"):
        row.need_any("radius", "diameter")
    else:
        row.need_any("radius", "diameter", "lead", "load_speed")
    row.at_most_one("radius", "diameter", "lead")
    row.at_most_one("ratio", "reduction")
    for key in ("falls", "ropes", "speed"):
        row.at_most_one("lead", key)
    if (ropes := row.get("ropes", 1)) > (falls := row.get("falls", 1)):
        row.refuse(
            "ropes",
            f"There are more rope ends on the drum ({ropes}) than falls ({falls}). Each end is also a fall.",
        )
    if row.get("mass") and row.get("empty_mass", 0.0) > row.get("mass"):
        row.refuse(
            "empty_mass", f"The weight when empty is more than the weight, {q(row.get('mass'), 'mass')}."
        )
    if row.get("counterweight") and not math.isclose(abs(row.get("incline", math.pi / 2)), math.pi / 2):
        row.refuse(
            "counterweight",
            "A counterweight is for a load that hangs, and this one has an incline. "
            "Give the counterweight as a second load, travelling the other way.",
        )


def _ratio(row: Reader, speed: float | None) -> float:
    """The turns of the drum or screw for one of the shaft. A rope's speed gives it, if it is not stated."""
    ratio, drum_speeds = _stated_ratio(row), _drum_speeds(row)
    if not speed:
        return ratio or 1.0
    if not ratio and "speed" in drum_speeds:
        ratio = drum_speeds["speed"] / speed
        if abs(ratio - 1) > SPEED_AGREEMENT:
            turns = q(1 / ratio, "number")
            row.ask(
                "reduction",
                f"Is the gear ratio {turns} turns of the shaft for 1 of the drum? The two speeds say so.",
            )
    for key, drum_speed in drum_speeds.items():
        if abs((excess := drum_speed / (speed * (ratio or 1.0))) - 1) > SPEED_AGREEMENT:
            row.refuse(key, _disagreement(row, key, speed, row.get(key) / excess))
    return ratio or 1.0


def _disagreement(row: Reader, key: str, speed: float, expected: float) -> str:
    drive = "screw's lead" if row.given("lead") else "drum"
    if key == "speed":
        means = "drum and ratio"
    elif row.given("speed"):
        means = "rope speed and falls"
    elif row.given("ratio", "reduction"):
        means = f"{drive} and ratio" if row.given("lead") else "drum, falls and ratio"
    else:
        means = f"{drive}, with no gear ratio,"
    return (
        f"The {row.fields[key].label.lower()} is {q(row.get(key), 'linear_speed')}, but the shaft speed of "
        f"{q(speed, 'shaft_speed')} and the {means} give {q(expected, 'linear_speed')}. "
        "Correct one, or leave one out."
    )
