"""Seeded random applications, from a spindle to a mine hoist, and a search that leaves nothing out."""

from itertools import chain, product

from sizing.brakes.candidates.discs import plate
from sizing.brakes.candidates.fitting import fittings
from sizing.brakes.checks import caliper_checks, package_checks
from sizing.brakes.checks.fit import disc_fit
from sizing.brakes.fields import FIELDS
from sizing.brakes.trial import Trial
from sizing.fields import Type
from sizing.units import KINDS, System

UNITS = {
    "length": (("m", 1), ("in", 0.0254)),
    "mass": (("kg", 1), ("lb", 0.45359237)),
    "force": (("N", 1), ("lbf", 4.4482216152605)),
    "torque": (("Nm", 1), ("lb-ft", 1.3558179483314)),
    "inertia": (("kgm2", 1), ("lb-ft2", 0.0421401100938048)),
    "pressure": (("bar", 1e5), ("psi", 6894.757293168)),
    "speed": (("m/s", 1), ("ft/min", 0.00508)),
    "volume": (("cm3", 1e-6), ("in3", 1.6387064e-5)),
}


def application(rng, *, us=False, harder=1.0):
    """The same seed gives the same machine in either units; `harder` multiplies its masses or tension."""

    def spread(low, high):
        return low * (high / low) ** rng.random()

    def typed(kind, low, high, times=1.0):
        symbol, factor = UNITS[kind][us]
        return f"{spread(low, high) * times / factor:.12f} {symbol}"

    def sometimes(chance, **keys):
        return {key: value for key, value in keys.items() if rng.random() < chance}

    duty = rng.choice(["stopping", "stopping", "holding", "tensioning", "vehicle"])
    scale = spread(1, 3e4)
    load = {
        "mass": typed("mass", 2, 10, scale * harder),
        "radius": typed("length", 0.03, 0.5),
        "incline": "40 deg",
    }
    rate = sometimes(0.6, stops_per_hour=spread(0.2, 60))
    machine = {
        "stopping": {
            "speed": f"{spread(500, 3000) / scale**0.35} rpm",
            "stop_time": f"{spread(0.6, 25)} s",
            "parts": [{"inertia": typed("inertia", 0.1, 2, scale * harder)}],
            **rate,
            **sometimes(0.25, loads=[load], delay="0.2 s", friction_torque=typed("torque", 0.1, 10, scale)),
        },
        "holding": {"loads": [load]},
        "tensioning": {
            "tension": typed("force", 10, 3000, harder),
            "roll_diameter": typed("length", 0.3, 1.8),
            "web_speed": typed("speed", 0.2, 6),
        },
        "vehicle": {
            "vehicle_mass": typed("mass", 200, 20_000, harder),
            "tire_radius": typed("length", 0.15, 0.6),
            "vehicle_speed": typed("speed", 2, 15),
            "stop_distance": typed("length", 8, 40),
            "grade": "8 %",
            "brakes": 2,
            **rate,
        },
    }[duty]
    air, oil, lever = (
        {"air_pressure": typed("pressure", 3e5, 9e5)},
        {"hydraulic_pressure": typed("pressure", 50e5, 220e5)},
        {"lever_force": typed("force", 200, 3000)},
    )
    actuation, supplies = rng.choice(
        [
            ("any", air | oil | lever),
            ("any", oil),
            ("any", air),
            ("pneumatic", air),
            ("hydraulic", oil),
            ("spring_applied", oil),
            ("mechanical", lever),
            ("hydraulic_mechanical", oil | lever),
        ]
    )
    limits = sometimes(
        0.15,
        max_disc_diameter=typed("length", 0.2, 2),
        max_disc_thickness=typed("length", 0.005, 0.04),
        max_torque=typed("torque", 50, 500, scale),
        shaft_diameter=rng.choice(["1.5 in", "60 mm"]),
        back_pressure=typed("pressure", 1e4, 1e6),
        displacement=typed("volume", 1e-6, 1e-4),
        fluid=rng.choice(["brake_fluid", "vegetable", "mineral_oil"]),
        floating_disc=True,
        life_hours=spread(10, 3000),
        max_calipers=2,
        max_discs=1,
        makers=[rng.choice(["Branham", "Airflex", "Twiflex"])],
    )
    return {"duty": duty, "actuation": actuation, **machine, **supplies, **limits}


def harder_cases(rng, data):
    """The application with some of the inputs that bring in other cases and checks."""
    wanted = {
        "stopping": {"emergency_stop_time": "0.5 s", "reversible": rng.random() < 0.5, "delay": "0.2 s"},
        "holding": {
            "speed": f"{rng.uniform(20, 900):.0f} rpm",
            "delay": "0.1 s",
            "parts": [{"inertia": "2 kgm2"}],
            "stop_distance": "2 m",
        },
        "tensioning": {"least_pressure": "9 psi", "core_diameter": "6 in"},
        "vehicle": {"delay": "0.1 s", "fail_safe": True},
    }[data["duty"]]
    data = data | {key: value for key, value in wanted.items() if rng.random() < 0.6}
    if data["duty"] == "stopping" and "loads" in data and rng.random() < 0.6:
        data["loads"] = [data["loads"][0] | {"incline": "-40 deg"}]
    if "loads" in data and rng.random() < 0.4:
        data["loads"] = [*data["loads"], data["loads"][0] | {"incline": "-25 deg", "resistance": 0.02}]
    if data["duty"] == "tensioning" and rng.random() < 0.5:
        data |= {"emergency_stop_time": "6 s", "roll_mass": "300 kg"}
    elif data["duty"] == "tensioning" and rng.random() < 0.7:
        web = ("tension", "roll_diameter", "web_speed", "least_pressure", "core_diameter")
        data = {key: value for key, value in data.items() if key not in web}
        data |= {"duty": "slipping", "speed": "300 rpm", "torque": f"{rng.uniform(20, 900):.0f} Nm"}
        data |= {"run_time": rng.choice(["4 s", "90 s"]), "runs_per_hour": rng.choice([0, 3])}
    return data


def every_passing_package(job, caliper):
    """Each as (not fail-safe, cost index, options, part number, discs, calipers, diameter, thickness)."""
    maker, series = caliper.series.maker, caliper.series
    stock = [disc for disc in job.catalog.discs if disc.maker is maker]
    fixed = caliper.min_thickness == caliper.max_thickness
    plates = [
        plate(maker, diameter, thickness)
        for diameter in maker.plate_diameters
        for thickness in ([caliper.min_thickness] if fixed else series.plate_thicknesses)
        if diameter <= 100.000001 * thickness
        and not any(abs(d.diameter - diameter) < 1e-4 and abs(d.thickness - thickness) < 1e-4 for d in stock)
    ]
    # These reach a little past the series' range, so that the search is seen to keep to it.
    plates = [disc for disc in plates if disc.diameter <= 1.2 * (series.max_diameter or disc.diameter)]
    plates = [disc for disc in plates if disc.diameter >= 0.8 * series.min_diameter]
    for fitting, disc, calipers, discs in product(
        fittings(job, caliper), stock + plates, range(1, 5), range(1, 5)
    ):
        trial, results = Trial(job, fitting, disc, calipers, discs), []
        if disc_fit(trial).status == "fail":  # Most do, and the list of checks comes to it late.
            continue
        for check in chain(caliper_checks(job, fitting), package_checks(trial)):
            results.append(check.settled_by)
            if check.status == "fail":
                break
        else:
            made_hub = bool(job.application.shaft_diameter) and trial.hub is None
            cost = calipers * discs * (3 * caliper.mass + 3) + discs * (disc.mass + 3)
            cost += 10 * (discs - 1 + (not disc.stock) + bool(fitting.intensifier) + made_hub)
            cost *= 1.3 ** (discs - 1) * (1.15 if calipers > 2 else 1)
            cost *= 2 ** results.count("engineer") * 1.25 ** results.count("customer")
            lets_go = job.fail_safe and not caliper.rating.spring
            shape = (discs, calipers, disc.diameter, disc.thickness)
            yield lets_go, round(cost, 6), caliper.options, caliper.part_number, *shape


def extreme(rng):
    """An application with some of its figures at the very ends of what is allowed."""

    def push(data, fields):
        for spec in fields:
            if spec.key not in data:
                continue
            if spec.type in (Type.ROWS, Type.RECORD):
                for row in data[spec.key] if spec.type == Type.ROWS else [data[spec.key]]:
                    push(row, spec.fields)
            elif spec.high and rng.random() < 0.3:
                value, unit = rng.choice((spec.low, spec.high)), KINDS[spec.kind].shown[System.METRIC]
                data[spec.key] = (
                    f"{unit.from_si(value):.12e} {unit.symbol}" if spec.type == Type.QUANTITY else value
                )

    data = application(rng)
    optional = {"ambient": "20 C", "service_factor": 2, "life_stops": 1000}
    if data["duty"] in ("stopping", "holding"):
        optional |= {"required_torque": "50 Nm", "load_torque": "5 Nm"}
    data |= {key: value for key, value in optional.items() if rng.random() < 0.3}
    if "required_torque" in data and rng.random() < 0.6:
        data.pop(rng.choice(["parts", "loads"]), None)
        data.pop("parts", None)
    if rng.random() < 0.5:
        caliper = rng.choice(
            ["P20DA", "P220DA", "FS20PA", "FS220CA", "H/ME220ACG", "HC3", "142862C", "VKHD", "M47"]
        )
        data[rng.choice(["package", "choice"])] = {
            "caliper": caliper,
            "disc_diameter": "20 in",
            "calipers": 2,
        }
    push(data, FIELDS[data["duty"]])
    return data
