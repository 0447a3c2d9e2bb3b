"""Kinds of quantity, the units that each may be typed in, and the units that each is shown in."""

import math
import re
import unicodedata
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

GRAVITY = 9.80665
INCH = 0.0254
FOOT = 0.3048
MILE = 1609.344
POUND = 0.45359237
POUND_FORCE = POUND * GRAVITY
PSI = POUND_FORCE / INCH**2
BAR = 1e5
BTU = 1055.05585262
HORSEPOWER = 550 * FOOT * POUND_FORCE
RPM = math.tau / 60
HOUR = 3600.0
FAHRENHEIT = 5 / 9
ZERO_CELSIUS = 273.15


class System(StrEnum):
    US = "us"
    METRIC = "metric"


@dataclass(frozen=True)
class Unit:
    symbol: str
    factor: float
    system: System | None = None
    """None for a unit of both, such as rpm."""
    spellings: str = ""
    """Idioms for it, separated by commas. What is put together from parts is left to `unit_reading`."""
    offset: float = 0.0

    def to_si(self, number: float) -> float:
        return number * self.factor + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.factor


@dataclass(frozen=True)
class Kind:
    noun: str
    """With its article, for messages."""
    si: str
    us: str
    metric: str
    units: tuple[Unit, ...]

    @cached_property
    def _by_spelling(self) -> dict[str, Unit]:
        return {
            fold(spelling): unit
            for unit in self.units
            for spelling in (unit.symbol, *filter(None, unit.spellings.split(",")))
        }

    def find(self, spelling: str) -> Unit | None:
        return self._by_spelling.get(fold(spelling))

    def unit(self, symbol: str) -> Unit:
        return self._by_spelling[fold(symbol)]

    @cached_property
    def shown(self) -> dict[System, Unit]:
        return {System.US: self.unit(self.us), System.METRIC: self.unit(self.metric)}


_WORDS = {
    **dict.fromkeys(("inch", "inches", "ins"), "in"),
    **dict.fromkeys(("foot", "feet"), "ft"),
    **dict.fromkeys(("lbs", "lbf", "lbm", "pound", "pounds"), "lb"),
    **dict.fromkeys(("meter", "meters", "metre", "metres"), "m"),
    **dict.fromkeys(("millimeter", "millimeters", "millimetre", "millimetres"), "mm"),
    **dict.fromkeys(("centimeter", "centimeters", "centimetre", "centimetres"), "cm"),
    **dict.fromkeys(("kilometer", "kilometers", "kilometre", "kilometres"), "km"),
    **dict.fromkeys(("kgs", "kilo", "kilos", "kilogram", "kilograms"), "kg"),
    **dict.fromkeys(("sec", "secs", "second", "seconds"), "s"),
    **dict.fromkeys(("mins", "minute", "minutes"), "min"),
    **dict.fromkeys(("hr", "hrs", "hour", "hours"), "h"),
    **dict.fromkeys(("newton", "newtons"), "n"),
    **dict.fromkeys(("kilonewton", "kilonewtons"), "kn"),
    **dict.fromkeys(("ounce", "ounces", "ozf"), "oz"),
    **dict.fromkeys(("radian", "radians", "rads"), "rad"),
    **dict.fromkeys(("revs", "revolution", "revolutions"), "rev"),
    **dict.fromkeys(("degree", "degrees", "degs"), "deg"),
    **dict.fromkeys(("mile", "miles"), "mi"),
    "per": "/",
    "square": "sq",
    "squared": "2",
    "cubic": "cu",
    "force": "",
}


def fold(spelling: str) -> str:
    """One form for the many ways of writing a unit.

    >>> fold("lb·ft²") == fold("LBS-FT^2") == fold("lb. sq. ft.") == "lbft2"
    True
    """
    text = unicodedata.normalize("NFKC", spelling.replace("º", "°").replace("˚", "°")).lower()
    text = re.sub(r"[a-z]+", lambda word: _WORDS.get(word[0], word[0]), text.replace("−", "-"))
    text = re.sub(r"[-\s.·⋅•*×^_()]", "", re.sub(r"(min|s)\^?-1", r"/\1", text)).replace("°", "deg")
    return re.sub(r"(sq|cu)(in|ft|m|cm|mm)$", lambda m: m[2] + ("2" if m[1] == "sq" else "3"), text)


def _us(symbol: str, factor: float, spellings: str = "", offset: float = 0.0) -> Unit:
    return Unit(symbol, factor, System.US, spellings, offset)


def _metric(symbol: str, factor: float, spellings: str = "", offset: float = 0.0) -> Unit:
    return Unit(symbol, factor, System.METRIC, spellings, offset)


def _kind(noun: str, si: str, us: str, metric: str, *units: Unit) -> Kind:
    return Kind(noun, si, us, metric, units)


def _shown(noun: str, si: str, us: Unit, metric: Unit) -> Kind:
    return _kind(noun, si, us.symbol, metric.symbol, us, metric)


_LENGTHS = (
    _us("in", INCH, '"'),
    _us("ft", FOOT, "'"),
    _us("yd", 3 * FOOT, "yard,yards,yds"),
    _us("mil", INCH / 1000, "mils,thou"),
    _metric("mm", 1e-3),
    _metric("cm", 1e-2),
    _metric("m", 1),
    _metric("km", 1e3),
    _metric("µm", 1e-6, "um,micron,microns"),
)
_SPEEDS = (
    _us("ft/min", FOOT / 60, "fpm"),
    _us("ft/s", FOOT, "fps"),
    _us("in/s", INCH, "ips"),
    _us("in/min", INCH / 60, "ipm"),
    _us("mph", MILE / HOUR, "mi/h"),
    _metric("m/s", 1, "mps"),
    _metric("m/min", 1 / 60, "mpm"),
    _metric("mm/s", 1e-3),
    _metric("km/h", 1 / 3.6, "kph,kmh,kmph"),
)
_POWERS = (
    _us("hp", HORSEPOWER, "horsepower,bhp"),
    _us("Btu/h", BTU / HOUR, "btuh"),
    _metric("W", 1, "watt,watts"),
    _metric("kW", 1e3, "kilowatt,kilowatts"),
    _metric("MW", 1e6, "megawatt,megawatts"),
    _metric("PS", 75 * GRAVITY, "cv"),
)
_AREAS = (
    _us("in²", INCH**2),
    _us("ft²", FOOT**2),
    _metric("mm²", 1e-6),
    _metric("cm²", 1e-4),
    _metric("m²", 1),
)

# fmt: off
KINDS: dict[str, Kind] = {
    "length": _kind("a length", "m", "in", "mm", *_LENGTHS),
    "mass": _kind(
        "a weight", "kg", "lb", "kg",
        _us("lb", POUND, "#"), _us("oz", POUND / 16),
        _us("short ton", 2000 * POUND, "short tons,us ton,us tons"),
        _us("long ton", 2240 * POUND, "long tons"), _us("slug", POUND_FORCE / FOOT, "slugs"),
        _metric("kg", 1, "kgf"), _metric("g", 1e-3, "gram,grams"),
        _metric("t", 1e3, "tonne,tonnes,metric ton,metric tons"),
    ),
    "force": _kind(
        "a force", "N", "lbf", "N",
        _us("lbf", POUND_FORCE, "#"), _us("ozf", POUND_FORCE / 16), _us("kip", 1e3 * POUND_FORCE, "kips"),
        _metric("N", 1), _metric("daN", 10), _metric("kN", 1e3), _metric("kgf", GRAVITY, "kg,kp"),
    ),
    "torque": _kind(
        "a torque", "N·m", "lb·in", "N·m",
        _us("lb·in", POUND_FORCE * INCH, "in lb,inlbs,inlbf,lbfin,lbsin,in/lb"),
        _us("lb·ft", POUND_FORCE * FOOT, "ft lb,ftlbs,ftlbf,lbfft,lbsft,ft/lb"),
        _us("oz·in", POUND_FORCE * INCH / 16, "in oz"),
        _metric("N·m", 1), _metric("kN·m", 1e3), _metric("MN·m", 1e6), _metric("daN·m", 10),
        _metric("N·cm", 1e-2), _metric("N·mm", 1e-3), _metric("kgf·m", GRAVITY, "kpm"),
    ),
    "inertia": _kind(
        "an inertia", "kg·m²", "lb·ft²", "kg·m²",
        _us("lb·ft²", POUND * FOOT**2, "ft2 lb,lbsft2"), _us("lb·in²", POUND * INCH**2, "in2 lb,lbsin2"),
        _us("oz·in²", POUND / 16 * INCH**2), _us("slug·ft²", POUND_FORCE * FOOT, "lb ft s2,ft lb s2"),
        _us("lbf·in·s²", POUND_FORCE * INCH, "in lb s2"),
        _us("ozf·in·s²", POUND_FORCE * INCH / 16, "in oz s2"),
        _metric("kg·m²", 1, "n m s2"), _metric("kg·cm²", 1e-4), _metric("kg·mm²", 1e-6),
        _metric("g·cm²", 1e-7), _metric("t·m²", 1e3),
    ),
    # The flywheel effect is weight × diameter², and four times the inertia. Its weight is kept as a mass.
    "gd2": _kind(
        "a flywheel effect (GD²)", "kg·m²", "lb·ft²", "kgf·m²",
        _us("lb·ft²", POUND * FOOT**2), _metric("kgf·m²", 1), _metric("kg·m²", 1),
        _metric("N·m²", 1 / GRAVITY),
    ),
    "pressure": _kind(
        "a pressure", "Pa", "psi", "bar",
        _us("psi", PSI, "psig,lb/in2"), _us("ksi", 1e3 * PSI),
        _metric("bar", BAR, "barg,bars"), _metric("mbar", 100), _metric("Pa", 1, "n/m2"), _metric("kPa", 1e3),
        _metric("MPa", 1e6, "n/mm2"), _metric("atm", 101325), _metric("kgf/cm²", GRAVITY * 1e4, "kg/cm2"),
    ),
    "shaft_speed": _kind(
        "a shaft speed", "rad/s", "rpm", "rpm",
        Unit("rpm", RPM, None, "rev/min,r/min,1/min,/min,u/min,tr/min"),
        Unit("rev/s", math.tau, None, "rps,r/s"), Unit("rad/s", 1), Unit("deg/s", math.pi / 180),
    ),
    "linear_speed": _kind("a linear speed", "m/s", "ft/min", "m/s", *_SPEEDS),
    "time": _kind(
        "a time", "s", "s", "s",
        Unit("s", 1), Unit("ms", 1e-3, None, "msec,millisecond,milliseconds"),
        Unit("min", 60), Unit("h", HOUR),
    ),
    "temperature": _kind(
        "a temperature", "°C", "°F", "°C",
        _us("°F", FAHRENHEIT, "f,of,fahrenheit,deg fahrenheit", ZERO_CELSIUS - 32 * FAHRENHEIT),
        _metric("°C", 1, "c,oc,c°,°с,grad c,celsius,deg celsius,centigrade,deg centigrade", ZERO_CELSIUS),
        _metric("K", 1, "°k,kelvin"),
    ),
    "tension_per_width": _kind(
        "a tension per width", "N/m", "lbf/in", "N/m",
        _us("lbf/in", POUND_FORCE / INCH, "pli"), _us("lbf/ft", POUND_FORCE / FOOT),
        _metric("N/m", 1), _metric("N/cm", 100), _metric("N/mm", 1e3), _metric("kN/m", 1e3),
        _metric("kgf/cm", GRAVITY * 100, "kg/cm"), _metric("kgf/m", GRAVITY, "kg/m"),
    ),
    "angle": _kind("an angle", "rad", "deg", "deg", Unit("deg", math.pi / 180), Unit("rad", 1)),
    "rotation": _kind(
        "an angle of rotation", "rad", "rev", "rev",
        Unit("rev", math.tau), Unit("deg", math.pi / 180), Unit("rad", 1),
    ),
    "percent": _kind("a percentage", "", "%", "%", Unit("%", 0.01, None, "percent,pct,per cent")),
    "density": _kind(
        "a density", "kg/m³", "lb/in³", "kg/m³",
        _us("lb/in³", POUND / INCH**3), _us("lb/ft³", POUND / FOOT**3, "pcf"),
        _metric("kg/m³", 1), _metric("g/cm³", 1e3, "g/cc,kg/dm3,kg/l,t/m3"),
    ),
    "power": _kind("a power", "W", "hp", "kW", *_POWERS),
    "mass_flow": _kind(
        "a capacity", "kg/s", "short ton/h", "t/h",
        _us("short ton/h", 2000 * POUND / HOUR, "stph"), _us("lb/h", POUND / HOUR), _us("lb/min", POUND / 60),
        _metric("t/h", 1e3 / HOUR, "mtph"), _metric("kg/h", 1 / HOUR), _metric("kg/s", 1),
    ),
    "mass_per_length": _shown("a weight per length", "kg/m", _us("lb/ft", POUND / FOOT), _metric("kg/m", 1)),
    "volume": _kind(
        "a volume", "m³", "in³", "cm³",
        _us("in³", INCH**3, "ci,cid"), _us("ft³", FOOT**3), _us("fl oz", 231 / 128 * INCH**3),
        _us("gal", 231 * INCH**3, "gallon,gallons"),
        _metric("cm³", 1e-6, "cc,ml"), _metric("L", 1e-3, "dm3,litre,litres,liter,liters"),
        _metric("mm³", 1e-9), _metric("m³", 1),
    ),
    "angular_acceleration": _kind(
        "an angular deceleration", "rad/s²", "rad/s²", "rad/s²",
        Unit("rad/s²", 1, None, "rad/s/s"), Unit("rpm/s", RPM), Unit("rev/s²", math.tau),
        Unit("deg/s²", math.pi / 180),
    ),
    "acceleration": _kind(
        "a deceleration", "m/s²", "ft/s²", "m/s²",
        _us("ft/s²", FOOT, "ft/s/s,fps2"), _us("in/s²", INCH), _us("mph/s", MILE / HOUR),
        _metric("m/s²", 1, "m/s/s,m s-2"), _metric("km/h/s", 1 / 3.6), Unit("g", GRAVITY, None, "g's"),
    ),
    "energy": _kind(
        "an energy", "J", "Btu", "kJ",
        _us("Btu", BTU), _us("hp·h", HORSEPOWER * HOUR),
        _metric("J", 1), _metric("kJ", 1e3), _metric("MJ", 1e6),
    ),
    "area": _kind("an area", "m²", "in²", "cm²", *_AREAS),
    "power_density": _kind(
        "a power per area", "W/m²", "hp/in²", "kW/cm²",
        _us("hp/in²", HORSEPOWER / INCH**2), _metric("kW/cm²", 1e7), _metric("W/m²", 1),
    ),
    # These are shown in other units than their namesakes above.
    "size": _kind("a length", "m", "in", "mm", *_LENGTHS),
    "distance": _kind("a length", "m", "ft", "m", *_LENGTHS),
    "road_speed": _kind("a linear speed", "m/s", "mph", "km/h", *_SPEEDS),
    "web_speed": _kind("a linear speed", "m/s", "ft/min", "m/min", *_SPEEDS),
    "heat": _kind("a power", "W", "Btu/h", "W", *_POWERS),
    "disc_area": _kind("an area", "m²", "ft²", "m²", *_AREAS),
    "minutes": _kind("a time", "s", "min", "min", Unit("min", 60)),
    "temperature_rise": _kind("a temperature rise", "K", "°F", "K", _us("°F", FAHRENHEIT), _metric("K", 1)),
    "release_pressure": _shown("a pressure", "Pa", _us("psi", PSI), _metric("bar", BAR)),
    "stress": _shown("a stress", "Pa", _us("psi", PSI), _metric("MPa", 1e6)),
    "radian_speed": _kind("a shaft speed", "rad/s", "rad/s", "rad/s", Unit("rad/s", 1)),
    "force_per_pressure": _shown(
        "a force per pressure", "N/Pa", _us("lbf/psi", INCH**2), _metric("N/bar", 1 / BAR),
    ),
    "heat_capacity": _shown("a heat capacity", "J/K", _us("Btu/°F", BTU / FAHRENHEIT), _metric("J/K", 1)),
    "conductance": _shown(
        "a rate of cooling", "W/K", _us("Btu/(h·°F)", BTU / HOUR / FAHRENHEIT), _metric("W/K", 1),
    ),
    "specific_heat": _shown(
        "a specific heat", "J/(kg·K)", _us("Btu/(lb·°F)", BTU / POUND / FAHRENHEIT), _metric("J/(kg·K)", 1),
    ),
    "conductivity": _shown(
        "a conductivity", "W/(m·K)",
        _us("Btu/(h·ft·°F)", BTU / HOUR / FOOT / FAHRENHEIT), _metric("W/(m·K)", 1),
    ),
    "cooling": _shown(
        "a cooling coefficient", "W/(m²·K)",
        _us("Btu/(h·ft²·°F)", BTU / HOUR / FOOT**2 / FAHRENHEIT), _metric("W/(m²·K)", 1),
    ),
    "wear": _shown(
        "a wear rate", "m³/J", _us("in³/(hp·h)", INCH**3 / HORSEPOWER / HOUR), _metric("cm³/MJ", 1e-12),
    ),
    "stops": _kind("a number of stops", "stops", "stops", "stops", Unit("stops", 1)),
    "hours": _kind("a number of hours", "h", "hours", "hours", Unit("hours", 1)),
    "number": _kind("a number", "", "", "", Unit("", 1)),
}
# fmt: on

PLAINER_KINDS = {
    "inch_size": "size",
    "metric_size": "size",
    "rough_size": "size",
    "least_pressure": "release_pressure",
    "life_stops": "stops",
    "life_hours": "hours",
}
"""Kinds that `sizing.prose` words in a way of their own, each with the kind whose units it has."""
KINDS |= {kind: KINDS[plainer] for kind, plainer in PLAINER_KINDS.items()}


def shown_unit(kind: str, system: System) -> Unit:
    return KINDS[kind].shown[system]


def json_unit(kind: str) -> tuple[str, float]:
    """The unit of a check's numbers in JSON, and what to take off the engine's value to get there."""
    return KINDS[kind].si, ZERO_CELSIUS if kind == "temperature" else 0.0
