"""The keys of a brake application, for each duty, with their limits."""

from dataclasses import replace

from sizing.brakes.duties import MACHINES
from sizing.brakes.duties.keys import MOST_TORQUE
from sizing.confirmations import CONFIRMED
from sizing.fields import UNITS, Field, Type, Usual, choice, count, flag, number, quantity, record, text
from sizing.units import BAR, PSI, ZERO_CELSIUS

USUAL_CALIPERS = 4
"""The most calipers that the search puts on one disc, unless the application allows more."""
MOST_CALIPERS = 12
MOST_DISCS = 4

DUTIES = {duty: duty.capitalize() for duty in MACHINES}
ACTUATIONS = {
    "any": "Any that my supplies can work",
    "pneumatic": "Pneumatic",
    "hydraulic": "Hydraulic",
    "mechanical": "Mechanical",
    "spring_applied": "Spring-applied",
    "hydraulic_mechanical": "Hydraulic/mechanical",
}
FLUIDS = {
    "mineral_oil": "Mineral oil",
    "brake_fluid": "Brake fluid",
    "phosphate_ester": "Phosphate ester",
    "vegetable": "Vegetable-base fluid",
}

_DIAMETER = quantity("disc_diameter", "Disc diameter", "size", 0.02, 20)
_THICKNESS = quantity("disc_thickness", "Disc thickness", "size", 0.0005, 0.5)
_PACKAGE = (
    text("caliper", "Caliper"),
    _DIAMETER,
    _THICKNESS,
    count("calipers", "Calipers on each disc", 1, 24),
    count("discs", "Discs", 1, 24),
    text("hub", "Hub"),
)

SHOP_AIR = Usual(10 * PSI, 200 * PSI, "Shop air is seldom far from 80 psi (5.5 bar).")
_OIL = Usual(50 * PSI, 400 * BAR, "Most brake circuits work at 500 to 3,000 psi (35 to 210 bar).")
_ROOM = Usual(ZERO_CELSIUS - 40, ZERO_CELSIUS + 60, "Check whether it is in °F or °C.")
_SUPPLY = (
    choice("actuation", "Actuation", ACTUATIONS),
    flag("fail_safe", "The brake must apply itself when the power fails"),
    quantity("air_pressure", "Air pressure", "pressure", 100, 1000 * BAR, SHOP_AIR),
    quantity("hydraulic_pressure", "Hydraulic pressure", "pressure", 100, 2000 * BAR, _OIL),
    quantity("lever_force", "Lever force", "force", 0.1, 1e6),
    quantity("back_pressure", "Back pressure", "pressure", 0, 1000 * BAR),
    choice("fluid", "Fluid", FLUIDS),
    quantity("displacement", "Available displacement", "volume", 1e-9, 10),
)
_LIMITS = (
    quantity("max_disc_diameter", "Largest disc diameter", "size", 0.001, 100),
    quantity("max_disc_thickness", "Thickest disc", "size", 0.0001, 10),
    record(
        "own_disc", "My own disc", replace(_DIAMETER, key="diameter"), replace(_THICKNESS, key="thickness")
    ),
    quantity("shaft_diameter", "Shaft diameter", "size", 0.001, 10),
    flag("floating_disc", "The disc can float on its shaft"),
    quantity("max_torque", "Most torque the drive may take", "torque", 1e-3, MOST_TORQUE),
    quantity("ambient", "Ambient temperature", "temperature", ZERO_CELSIUS - 90, ZERO_CELSIUS + 500, _ROOM),
    number("service_factor", "Service factor", 1, 100, Usual(1, 5, "Factors over 5 are rare.")),
    count("life_stops", "Lining life wanted, in stops", 1, 1e12),
    number("life_hours", "Lining life wanted, in hours", 0.01, 1e9),
    number("hours_per_day", "Working hours a day", 0.1, 24),
    count("max_calipers", "Most calipers on a disc", 1, 100),
    count("max_discs", "Most discs", 1, 100),
    Field("makers", "Makers", Type.NAMES),
    text("only", "Only this series or caliper"),
    record("package", "Package to check", *_PACKAGE),
    record("choice", "Chosen package", *_PACKAGE),
    CONFIRMED,
    UNITS,
)

FIELDS: dict[str, tuple[Field, ...]] = {
    duty: (choice("duty", "Duty", DUTIES), *machine.keys, *_SUPPLY, *_LIMITS)
    for duty, machine in MACHINES.items()
}
