"""The keys of a brake application, for each duty, with their limits."""

from sizing.brakes.application import Duty
from sizing.drivetrain_reading import LOADS, PARTS, SPEED
from sizing.fields import UNITS, Field, Type, Usual, choice, count, flag, number, quantity, record, text
from sizing.units import BAR, GRAVITY, HOUR, PSI, ZERO_CELSIUS

MOST_CALIPERS = 4
MOST_DISCS = 4
_MOST_TORQUE = 1e9

DUTIES = {"stopping": "Stopping", "holding": "Holding", "tensioning": "Tensioning", "vehicle": "Vehicle"}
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

_PACKAGE = (
    text("caliper", "Caliper"),
    quantity("disc_diameter", "Disc diameter", "size", 0.02, 20),
    quantity("disc_thickness", "Disc thickness", "size", 0.0005, 0.5),
    count("calipers", "Calipers on each disc", 1, 24),
    count("discs", "Discs", 1, 24),
)

_SHOP_AIR = Usual(10 * PSI, 200 * PSI, "Shop air is seldom far from 80 psi (5.5 bar).")
_OIL = Usual(50 * PSI, 400 * BAR, "Most brake circuits work at 500 to 3,000 psi (35 to 210 bar).")
_ROOM = Usual(ZERO_CELSIUS - 40, ZERO_CELSIUS + 60, "Check whether it is in °F or °C.")
_SUPPLY = (
    choice("actuation", "Actuation", ACTUATIONS),
    quantity("air_pressure", "Air pressure", "pressure", 100, 1000 * BAR, _SHOP_AIR),
    quantity("hydraulic_pressure", "Hydraulic pressure", "pressure", 100, 2000 * BAR, _OIL),
    quantity("lever_force", "Lever force", "force", 0.1, 1e6),
    quantity("back_pressure", "Back pressure", "pressure", 0, 1000 * BAR),
    choice("fluid", "Fluid", FLUIDS),
    quantity("displacement", "Available displacement", "volume", 1e-9, 10),
)
_LIMITS = (
    quantity("max_disc_diameter", "Largest disc diameter", "size", 0.001, 100),
    quantity("max_disc_thickness", "Thickest disc", "size", 0.0001, 10),
    quantity("shaft_diameter", "Shaft diameter", "size", 0.001, 10),
    flag("floating_disc", "The disc can float on its shaft"),
    quantity("max_torque", "Most torque the drive may take", "torque", 1e-3, _MOST_TORQUE),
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
    UNITS,
)

_STOP_TIME = quantity(
    "stop_time",
    "Stop time",
    "time",
    0.001,
    24 * HOUR,
    Usual(0.1, 600, "Most stops take 0.1 s to a few minutes."),
)
_STOP_RATE = (
    number("stops_per_hour", "Stops an hour", 0, 360_000),
    number("stops_per_minute", "Stops a minute", 0, 6000),
    number("stops_per_day", "Stops a day", 0, 36_000),
    flag("cyclic", "Cyclic stops"),
)
_TORQUES = (
    quantity("load_torque", "Other load torque", "torque", -_MOST_TORQUE, _MOST_TORQUE),
    quantity("required_torque", "Brake torque required", "torque", 1e-3, _MOST_TORQUE),
    quantity("motor_power", "Motor power", "power", 0.1, 1e9),
)

_MACHINE = {
    Duty.STOPPING: (
        SPEED,
        _STOP_TIME,
        quantity("angular_deceleration", "Angular deceleration", "angular_acceleration", 1e-6, 1e6),
        quantity("delay", "Delay before the brake bites", "time", 0, 600),
        *_STOP_RATE,
        PARTS,
        LOADS,
        *_TORQUES,
        quantity("friction_torque", "Friction torque", "torque", 0, _MOST_TORQUE),
    ),
    Duty.HOLDING: (LOADS, *_TORQUES, SPEED),
    Duty.TENSIONING: (
        quantity("tension", "Web tension", "force", 1e-3, 1e7),
        quantity("web_width", "Web width", "length", 1e-4, 100),
        quantity("tension_per_width", "Tension per width", "tension_per_width", 1e-2, 1e7),
        quantity(
            "roll_diameter", "Full roll diameter", "length", 1e-3, 50, Usual(0, 4, "Few rolls are so large.")
        ),
        quantity("core_diameter", "Core diameter", "length", 1e-3, 50),
        quantity("web_speed", "Web speed", "web_speed", 1e-5, 500, Usual(0, 40, "Few webs run so fast.")),
    ),
    Duty.VEHICLE: (
        quantity("vehicle_mass", "Vehicle weight, laden", "mass", 0.1, 1e8),
        quantity(
            "tire_radius", "Loaded tire radius", "length", 0.005, 10, Usual(0.04, 2.1, "Check the unit.")
        ),
        quantity(
            "vehicle_speed", "Vehicle speed", "road_speed", 0.001, 300, Usual(0, 45, "That is racing speed.")
        ),
        _STOP_TIME,
        quantity("stop_distance", "Stop distance", "distance", 0.001, 1e5),
        quantity("deceleration", "Deceleration", "acceleration", 1e-4, 100 * GRAVITY),
        quantity(
            "grade", "Grade, downhill", "percent", -1, 1, Usual(0, 0.45, "Size for the steepest way down.")
        ),
        number("reduction", "Turns of the brake for one of the wheel", 1e-3, 1e4),
        count("brakes", "Brakes sharing the weight", 1, 1000),
        *_STOP_RATE,
    ),
}

FIELDS: dict[str, tuple[Field, ...]] = {
    duty.value: (choice("duty", "Duty", DUTIES), *machine, *_SUPPLY, *_LIMITS)
    for duty, machine in _MACHINE.items()
}
