"""The working of the demand. Numbers in brackets are the formulas' numbers in the caliper catalog."""

from collections.abc import Iterator
from functools import partial

from sizing.brakes.application import Holding, Stopping, Tensioning, Vehicle
from sizing.brakes.checks.sources import METHOD, POLICY, WORKSHEET
from sizing.brakes.demand import Stop, motor_torque
from sizing.brakes.job import Job
from sizing.prose import q
from sizing.results import Step

SECTION = "What the machine needs"
_step = partial(Step, SECTION)


def torque(value: float) -> str:
    """In brackets if negative, since it may follow a sign."""
    return q(value, "torque") if value >= 0 else f"({q(value, 'torque')})"


def formula(*numbers: int) -> str:
    return "Catalog formula " + ", ".join(f"[{number}]" for number in numbers)


def demand_steps(job: Job) -> Iterator[Step]:
    machine, demand = job.application.machine, job.demand
    if isinstance(machine, Stopping):
        yield from _stopping(job, machine)
    elif isinstance(machine, Holding):
        yield from _load(job, machine)
        yield from _floor(job, machine, "|T_L|", abs(demand.load_torque))
    elif isinstance(machine, Tensioning):
        yield from _tensioning(job, machine)
    else:
        yield from _vehicle(job, machine)
    numbers = f"{torque(demand.torque)} × {q(demand.factor, 'number')}"
    source = WORKSHEET if job.application.service_factor else POLICY
    yield _step("Design torque", "T_d", "T × service factor", numbers, torque(demand.design_torque), source)
    if job.dynamic and demand.holding_torque:
        numbers = f"{torque(abs(demand.load_torque))} × {q(job.policy.holding_factor, 'number')}"
        yield _step(
            "Holding torque", "T_h", "|T_L| × holding factor", numbers, torque(demand.holding_torque), POLICY
        )
    if stop := demand.stop:
        energy = q(stop.energy(), "energy")
        numbers = f"{torque(stop.torque())} × {q(stop.speed, 'radian_speed')} × {q(stop.time, 'time')} / 2"
        yield _step("Energy of a stop", "E", "T·ω_m·t_b/2", numbers, energy, formula(6))
        if heat := demand.heat_of(stop.energy()):
            numbers = f"{energy} × {q(demand.stops_per_hour, 'number')} an hour"
            yield _step("Heat", "Q", "E × stop rate", numbers, q(heat, "heat"), formula(7))


def _load(job: Job, machine: Holding) -> Iterator[Step]:
    yield from machine.drivetrain.load_steps(SECTION, METHOD)
    if terms := [
        torque(term)
        for term in (*(load.torque for load in machine.drivetrain.loads), machine.load_torque)
        if term
    ]:
        yield _step(
            "Load torque", "T_L", "Σ T_i + other", " + ".join(terms), torque(job.demand.load_torque), METHOD
        )


def _floor(job: Job, machine: Holding, symbol: str, own: float) -> Iterator[Step]:
    terms = {symbol: own, "required torque": machine.required_torque, "T_motor": motor_torque(machine)}
    if machine.motor_power and machine.speed:
        numbers = f"{q(machine.motor_power, 'power')} / {q(machine.speed, 'radian_speed')}"
        yield _step(
            "Motor's full-load torque", "T_motor", "P/ω", numbers, torque(motor_torque(machine)), METHOD
        )
    given = {name: torque(value) for name, value in terms.items() if value}
    shape = "max({})" if len(given) > 1 else "{}"
    names, numbers = shape.format(", ".join(given)), shape.format(", ".join(given.values()))
    yield _step("Torque needed", "T", names, numbers, torque(job.demand.torque), METHOD)


def _speed(label: str, symbol: str, speed: float) -> Step:
    return _step(label, symbol, "2π·N/60", f"2π × {q(speed, 'shaft_speed')} / 60", q(speed, "radian_speed"))


def _stopping(job: Job, machine: Stopping) -> Iterator[Step]:
    stop = job.demand.stop
    yield from machine.drivetrain.inertia_steps(SECTION, formula(2))
    yield from _load(job, machine)
    if stop and machine.speed:
        yield _speed("Shaft speed", "ω" if stop.speed > machine.speed else "ω_m", machine.speed)
        yield from _stop(machine, stop, machine.speed)
    if machine.required_torque or machine.motor_power:
        own = stop.torque() if stop else max(job.demand.load_torque - machine.friction_torque, 0.0)
        yield from _floor(job, machine, "T" if stop else "T_L − T_F", own)


def _stop(machine: Stopping, stop: Stop, running: float) -> Iterator[Step]:
    inertia, speed, time = (
        q(stop.total_inertia(0), "inertia"),
        q(stop.speed, "radian_speed"),
        q(stop.time, "time"),
    )
    driving, delay = torque(stop.driving_torque), q(stop.delay, "time")
    if stop.implied_inertia > stop.inertia:
        yield _step(
            "Inertia that the required torque implies", "J", "solved from T below", "", inertia, METHOD
        )
    if stop.speed > running:
        numbers = f"{q(running, 'radian_speed')} + {driving} / {inertia} × {delay}"
        yield _step("Speed when the brake bites", "ω_m", "ω + (T_L − T_F)/J × delay", numbers, speed, METHOD)
    if machine.deceleration:
        numbers = f"{speed} / {q(machine.deceleration, 'angular_acceleration')}"
        yield _step("Braking time", "t_b", "ω_m / deceleration", numbers, time, METHOD)
    else:
        yield _step(
            "Braking time",
            "t_b",
            "stop time − delay",
            f"{q(stop.time + stop.delay, 'time')} − {delay}",
            time,
            METHOD,
        )
    rule, numbers = "J·ω_m/t_b", f"{inertia} × {speed} / {time}"
    if stop.driving_torque:
        rule, numbers = f"{rule} + (T_L − T_F)", f"{numbers} + {driving}"
    if not stop.torque():
        rule, numbers = f"max({rule}, 0)", f"max({numbers}, 0)"
    yield _step("Torque to stop", "T", rule, numbers, torque(stop.torque()), formula(1, 3))


def _tensioning(job: Job, machine: Tensioning) -> Iterator[Step]:
    demand, tension, speed = job.demand, q(machine.tension, "force"), q(machine.web_speed, "web_speed")
    assert demand.slip and demand.speed
    core = q(demand.slip.core_diameter, "length")
    if machine.web_width:
        numbers = (
            f"{q(machine.web_width, 'length')} × "
            f"{q(machine.tension / machine.web_width, 'tension_per_width')}"
        )
        yield _step("Web tension", "F", "width × tension per width", numbers, tension, formula(11))
    yield _step(
        "Heat", "Q", "F × web speed", f"{tension} × {speed}", q(demand.slip.power, "heat"), formula(12, 13)
    )
    yield _step(
        "Shaft speed at the core",
        "N",
        "web speed / π·d",
        f"{speed} / (π × {core})",
        q(demand.speed, "shaft_speed"),
        formula(13),
    )
    yield _step(
        "Torque at the core",
        "T_c",
        "F·d/2",
        f"{tension} × {core} / 2",
        torque(demand.slip.core_torque),
        formula(11),
    )
    numbers = f"{tension} × {q(machine.roll_diameter, 'length')} / 2"
    yield _step("Torque on a full roll", "T", "F·D/2", numbers, torque(demand.torque), formula(11))


def _vehicle(job: Job, machine: Vehicle) -> Iterator[Step]:
    stop = job.demand.stop
    assert stop
    mass, radius = q(machine.mass / machine.brakes, "mass"), q(machine.tire_radius, "length")
    speed, rate, time = (
        q(machine.speed, "road_speed"),
        q(machine.deceleration, "acceleration"),
        q(stop.time, "time"),
    )
    grade, reduction = q(machine.grade, "percent"), q(machine.reduction, "number")
    yield _step(
        "Weight on one brake",
        "m",
        "weight / brakes",
        f"{q(machine.mass, 'mass')} / {machine.brakes}",
        mass,
        METHOD,
    )
    if machine.stop_given_as == "stop_distance":
        numbers = f"({speed})² / (2 × {q(machine.speed * stop.time / 2, 'distance')})"
        yield _step("Deceleration", "a", "V²/2S", numbers, rate, formula(25))
    if machine.stop_given_as == "stop_time":
        yield _step("Deceleration", "a", "V/t_b", f"{speed} / {time}", rate, formula(25))
    else:
        yield _step("Braking time", "t_b", "V/a", f"{speed} / {rate}", time, formula(25))
    numbers = f"{speed} × {reduction} / {radius}"
    yield _step("Speed of the brake", "ω_m", "V·reduction/R", numbers, q(stop.speed, "radian_speed"), METHOD)
    numbers = f"{mass} × ({radius} / {reduction})²"
    yield _step("Inertia at the brake", "J", "m·(R/reduction)²", numbers, q(stop.inertia, "inertia"), METHOD)
    if machine.grade:
        numbers = f"{mass} × g × {radius} × {grade} / {reduction}"
        yield _step(
            "Parking torque",
            "T_L",
            "m·g·R·grade/reduction",
            numbers,
            torque(job.demand.load_torque),
            formula(26),
        )
    numbers = f"{mass} × {radius} × ({rate} + g × {grade}) / {reduction}"
    yield _step(
        "Torque to stop", "T", "m·R·(a + g·grade)/reduction", numbers, torque(job.demand.torque), formula(24)
    )
