"""The figures of a package, against values worked out here."""

import math

import pytest

from tests.engine.asking import LB_IN, PSI, check, named
from tests.engine.plain_machines import (
    CAPACITY,
    COOLING,
    DISC_INERTIA,
    FACE,
    INCH,
    OIL,
    ON_OIL,
    PAD_AREA,
    RADIUS,
    RING_CAPACITY,
    SPRING_TORQUE,
    SPRINGS,
    STEEL_C,
    STEEL_RHO,
    SWEPT_AREA,
    G,
    drag,
    flywheel,
    held,
    held_at_speed,
    rim_rise,
    rotor,
    stop_of,
    track_lead,
)

SHEDDING = COOLING * 2 * FACE
COOLING_TIME = CAPACITY / SHEDDING
EFFUSIVITY = math.sqrt(50 * STEEL_RHO * STEEL_C)
WEAR_ENERGY = 1.66 * INCH**3 / 0.1e-12
TWO_DISCS = (*ON_OIL, None, 1, 2)
LIFT = {"mass": "3 t", "counterweight": "2.5 t", "empty_mass": "500 kg", "radius": "20 mm"}
RISING = {"mass": "2 t", "radius": "20 mm", "incline": "-90 deg"}
WEIGHT = 40 * G
BY_TORQUE = {"parts": None, "required_torque": "600 N-m", "load_torque": "100 N-m"}
BY_ENERGY = {"parts": None, "stop_time": None, "energy": "20 kJ", "load_torque": "100 N-m"}
TRUCK = {"duty": "vehicle", "vehicle_mass": "2 t", "tire_radius": "0.4 m", "vehicle_speed": "5 m/s", **OIL}
TRUCK |= {"reduction": 4, "brakes": 2}
WEB = {"duty": "tensioning", "tension": "100 N", "roll_diameter": "1 m", "web_speed": "2 m/s", **OIL}
ROLL_STOP = WEB | {"core_diameter": "0.2 m", "roll_mass": "400 kg", "emergency_stop_time": "2 s"}
ROLL_TORQUE = (400 * 1.04 / 8 + DISC_INERTIA) * 4 / 2 + 50
FALL = WEIGHT / 4 * 0.5 - 10
"""How fast a load that rises at 10 rad/s, with 4 kg·m² in all, is falling half a second later."""


def steady_flux_rise(power, time):
    """The face of a slab under a steady flux, by Fourier's series."""
    fourier = 50 / (STEEL_RHO * STEEL_C) * time / (INCH / 4) ** 2
    series = sum(math.exp(-((n * math.pi) ** 2) * fourier) / n**2 for n in range(1, 60))
    return power / SWEPT_AREA * INCH / 4 / 50 * (fourier + 1 / 3 - 2 / math.pi**2 * series)


LEFT_WARM = 3000 / SHEDDING * -math.expm1(-20 / COOLING_TIME) / math.expm1(200 / COOLING_TIME)
LEFT_WARM *= math.exp(20 / COOLING_TIME)
LEFT_WARM += track_lead(300, 16 * INCH, INCH / 2, RADIUS) * math.exp(-180 / COOLING_TIME)

# A figure is named by its key, by "check.value" or "check.limit", or by a case's name and its key.
# fmt: off
FIGURES = {
    "two discs share a stop": (
        stop_of(100_000, 60, parts=[{"inertia": f"{200_000 / 150**2 - 2 * DISC_INERTIA} kg-m2"}]), TWO_DISCS,
        {"disc_temperature_C": 20 + 50_000 / CAPACITY, "surface_temperature_C": 20 + 50_000 / RING_CAPACITY}),
    "an emergency stop starts from the duty's heat": (
        flywheel(200_000 / 15**2, 15, 60, emergency_stop_time="30 s"), ON_OIL,
        {"emergency_stop.disc_temperature_C": 20 + 200_000 / CAPACITY, "emergency_stop.torque_Nm": 2000 / 3,
         "emergency_stop.surface_temperature_C": 20 + 100_000 / CAPACITY + 100_000 / RING_CAPACITY,
         "operating_torque_Nm": 1000 / 3, "peak_torque_Nm": 1.3 * 2000 / 3,
         "emergency_pressure_Pa": 2000 / 3 / (2.88 * 7.21 * LB_IN) * PSI}),
    "an emergency stop is the most that the drive gets": (
        flywheel(emergency_stop_time="1 s", max_torque="1700 N-m"), ON_OIL,
        {"max_torque.value": 1500, "max_torque.status": "review"}),
    "a power cut is one stop from cold": (
        stop_of(100_000, 60, stops_per_hour=1), SPRINGS,
        {"power_cut.disc_temperature_C": 20 + 100_000 / CAPACITY, "peak_torque_Nm": 2 * SPRING_TORQUE}),
    "heat takes the planned stop where a driving load makes that the greater": (
        flywheel(time=40, load_torque="100 N-m", delay="0 s"), SPRINGS,
        {"energy_J": 125_000, "surface_temperature_C": 20 + 125_000 / RING_CAPACITY}),
    "heat takes the real stop where friction makes that the greater": (
        flywheel(time=8, friction_torque="100 N-m"), SPRINGS,
        {"energy_J": 25_000 * SPRING_TORQUE / (SPRING_TORQUE + 100)}),
    "a held lift loses power while empty": (
        held(None, load_torque=None, loads=[LIFT], speed="50 rad/s", parts=rotor(20 - 1.2), delay="0.5 s"),
        SPRINGS, {"overspeed.value": 50 + WEIGHT / 20 * 0.5, "longest_stop_s":
                  0.5 + (1000 + WEIGHT * 0.5) / (0.8 * SPRING_TORQUE - WEIGHT)}),
    "a load that falls back travels both ways": (
        flywheel(speed=10, loads=[RISING], parts=rotor(4 - 0.8), delay="0.5 s", reversible=False), SPRINGS,
        {"stop_angle_rad": 2 * (10**2 + FALL**2) / WEIGHT + 2 * FALL**2 / (0.8 * SPRING_TORQUE - WEIGHT),
         "disc_speed.value": FALL}),
    "friction holds a load that has stopped rising": (
        flywheel(speed=10, loads=[RISING], parts=rotor(4 - 0.8), delay="0.5 s", reversible=False,
                 friction_torque="400 N-m"),
        SPRINGS, {"stop_time_s": 40 / (WEIGHT + 400), "energy_J": 0}),
    "a slowing shaft was fastest at the signal": (
        flywheel(friction_torque="100 N-m", delay="1 s"), ON_OIL,
        {"disc_speed.value": 50, "rubbing_speed.value": 50 * RADIUS, "duty.speed_rad_s": 45}),
    "a torque and a time imply an inertia": (
        flywheel(**BY_TORQUE, delay="0.4 s"), ON_OIL, {"energy_J": 600 * 1.6 / 2 * 50 * 800 / 760}),
    "a torque and a deceleration imply an inertia": (
        flywheel(**BY_TORQUE, stop_time=None, angular_deceleration="25 rad/s2"),
        ON_OIL, {"energy_J": 30_000}),
    "a torque and an angle imply an inertia": (
        flywheel(**BY_TORQUE, stop_time=None, stop_angle=f"{51 * 0.4 + 52**2 / 50} rad", delay="0.4 s"),
        ON_OIL, {"energy_J": 600 * 52**2 / 50}),
    "an energy and a speed imply an inertia": (
        flywheel(**BY_ENERGY | {"stop_time": "2 s"}), ON_OIL,
        {"design_torque_Nm": 1.5 * ((16 + DISC_INERTIA) * 25 + 100)}),
    "a driving load adds its work to an energy within an angle": (
        flywheel(**BY_ENERGY, stop_angle="50 rad") | {"speed": None}, ON_OIL,
        {"design_torque_Nm": 750, "disc_temperature_C": 20 + 25_000 / CAPACITY,
         "surface_temperature.status": "unchecked", "pad_power.status": "unchecked"}),
    "a driving load adds its work to an energy at a torque": (
        flywheel(**BY_ENERGY, required_torque="600 N-m") | {"speed": None}, ON_OIL,
        {"disc_temperature_C": 20 + 24_000 / CAPACITY, "rubbing_speed.asks": "speed",
         "disc_speed.asks": "speed"}),
    "a motor's plate leaves the heat open": (
        flywheel(parts=None, stop_time=None, motor_power="30 kW"), ON_OIL,
        {"design_torque_Nm": 900, "disc_temperature.asks": "parts", "surface_temperature.asks": "parts"}),
    "a geared truck": (
        TRUCK | {"deceleration": "2 m/s2", "grade": "10 %", "delay": "0 s"}, ON_OIL,
        {"design_torque_Nm": 1.5 * ((10 + DISC_INERTIA) * 20 + 10 * G), "holding_torque.limit": 20 * G,
         "disc_speed.value": 50}),
    "a truck uphill is parked all the same": (
        TRUCK | {"stop_distance": "5 m", "grade": "-10 %"}, ON_OIL, {"holding_torque.limit": 20 * G}),
    "a truck's weak stop": (
        TRUCK | {"stop_distance": "6 m"}, ON_OIL, {"stop_distance_m": 5, "longest_stop_s": 2}),
    "an unwind's emergency stop": (
        ROLL_STOP, ON_OIL,
        {"emergency_stop.torque_Nm": 1.5 * ROLL_TORQUE, "emergency_stop.speed_rad_s": 4,
         "disc_speed.value": 20, "tension_range.value": 10 / (2.88 * 7.21 * LB_IN) * PSI,
         "stop_distance_m": (ROLL_TORQUE - 50) * 2 / (1.2 * ROLL_TORQUE - 50)}),
    "a very short run": (
        drag(20_000, run_time="0.1 s"), ON_OIL,
        {"surface_temperature_C": 20 + steady_flux_rise(20_000, 0.1)}),
    "a short run": (
        drag(20_000, run_time="0.6 s"), ON_OIL,
        {"surface_temperature_C": 20 + steady_flux_rise(20_000, 0.6)}),
    "a run that heats the disc through": (
        drag(80_000, run_time="2 s"), TWO_DISCS, {"surface_temperature_C": 20 + steady_flux_rise(40_000, 2)}),
    "a run starts from what the last has left": (
        drag(3000, run_time="20 s", runs_per_hour=18), ON_OIL,
        {"surface_temperature_C": 20 + LEFT_WARM + steady_flux_rise(3000, 20),
         "life_stops": WEAR_ENERGY / 60_000,
         "life_hours": WEAR_ENERGY / 300 / 3600, "pad_power.value": 3000 / PAD_AREA}),
    "two calipers last twice as long": (
        flywheel(stops_per_hour=10, life_hours=10), (*ON_OIL, None, 2),
        {"life_stops": 2 * WEAR_ENERGY / 25_000, "lining_life.value": 2 * WEAR_ENERGY / 250_000}),
    "the least shaft": (
        flywheel(), ON_OIL, {"least_shaft_m": (16 * 975 / math.pi / 40e6) ** (1 / 3), "peak_torque_Nm": 975}),
    "a brake that is rated for stopping is 1.3 times as strong": (
        flywheel(2000, 10), ("VCS30", "1 m", "20 mm"), {"peak_torque_Nm": 1.3 * 25_000 * 0.436}),
    "back pressure is not counted on to soften the springs": (
        held_at_speed(20, 50, back_pressure="300 psi"), SPRINGS,
        {"peak_torque_Nm": 2 * SPRING_TORQUE, "power_cut.torque_Nm": 0.8 * SPRING_TORQUE}),
    "springs hold with all that they have": (
        held(100, max_torque="1 kN-m"), SPRINGS, {"max_torque.value": SPRING_TORQUE}),
    "a stop may use more pressure than endless slip": (
        flywheel(), ("H960DECI", "16 in"), {"dynamic_torque_Nm": 6.92 * 1500 * 6.4 * LB_IN}),
    "a pressure brake is set to hold": (
        held(100, max_torque="1 kN-m"), ON_OIL,
        {"max_torque.value": 200, "set_pressure_Pa": 200 / (1.44 * 7.21 * LB_IN) * PSI}),
    "a reverse that may never come cannot overload the drive": (
        flywheel(load_torque="-150 N-m", max_torque="910 N-m"), ON_OIL,
        {"operating_torque_Nm": 910 / 1.3, "longest_stop_s": 1000 / (0.8 * 700 + 150),
         "max_torque.status": "pass", "reverse.status": "review"}),
    "the larger of two printed radii gives the track": (
        flywheel(lever_force="500 lbf"), ("MB3", "20 in"),
        {"track_width_m": 1.6 * 0.688 * INCH, "braking_radius_m": 9.09 * INCH}),
    "Airflex's peak power": (
        flywheel(), ("142862J", "20 in", "1/2 in", 2, 2),
        {"peak_power.limit": 0.3 * 8.25 * 16.8 * 2 * 745.7}),
    "a short run's peak power": (
        drag(5000, run_time="5 s"), ("142862C", "40 in", "1/2 in"),
        {"peak_power.value": 5000, "peak_power.limit": 75 * 745.7}),
    "eight calipers need twice the disc of four": (
        flywheel(max_calipers=8), ("H20DAC", "22 in", None, 8),
        {"caliper_count.limit": 6.3125 * 1.75 * 2 * INCH, "caliper_count.status": "fail"}),
}
# fmt: on


def figure(package, path):
    name, _, key = path.partition(".")
    if not key:
        return package[name]
    if key in ("value", "limit", "status", "asks"):
        return check(package, name)[key]
    return next(case[key] for case in package["cases"] if case["name"] == name)


@pytest.mark.parametrize(("application", "package", "expected"), FIGURES.values(), ids=FIGURES)
def test_a_package_has_the_figures_that_are_worked_out_here(application, package, expected):
    found = named(application, *package)
    roughly = {
        path: value if isinstance(value, str) else pytest.approx(value, 2e-3)
        for path, value in expected.items()
    }
    assert {path: figure(found, path) for path in expected} == roughly


@pytest.mark.parametrize(
    "application",
    [drag(500), drag(5000, run_time="6 s", runs_per_hour=60), stop_of(30_000, 6, stops_per_hour=60)],
)
def test_the_rim_of_a_thin_plate_is_as_hot_as_a_fin_makes_it(application):
    """The method's shortcut for the Bessel functions may only err on the hot side."""
    package = named(application, "H441D", "24 in", "1/4 in")
    mean = package["energy_J"] / 60 if package["energy_J"] else 500
    lump = mean / (COOLING * 2 * math.pi * (12 * INCH) ** 2)
    extra = rim_rise(mean, 24 * INCH, INCH / 4, (10.69 - 0.8 * 1.31) * INCH) - lump
    rim = check(package, "disc_temperature")["value"]
    assert 0.99 * extra <= rim - package["disc_temperature_C"] <= 1.08 * extra
    assert (package["surface_temperature_C"] or rim) >= rim


def test_one_very_long_run_heats_a_thin_plate_as_endless_slip_does():
    endless, long = (
        named(drag(500, **run), "H441D", "24 in", "1/4 in") for run in ({}, {"run_time": "20 h"})
    )
    rim = check(endless, "disc_temperature")["value"]
    assert (check(long, "disc_temperature")["value"], long["surface_temperature_C"]) == pytest.approx(
        (rim, endless["surface_temperature_C"])
    )


def test_a_run_of_one_time_constant_leaves_the_rim_two_fifths_of_its_excess():
    """The disc reaches 1 − 1/e of its steady rise, and that share of the rise has had to be shed."""
    time_constant = INCH / 4 * STEEL_RHO * STEEL_C / (2 * COOLING)
    packages = (
        named(drag(500, run_time=run), "H441D", "24 in", "1/4 in") for run in (None, f"{time_constant} s")
    )
    endless, brief = (check(one, "disc_temperature")["value"] - one["disc_temperature_C"] for one in packages)
    assert brief / endless == pytest.approx((1 - 1 / math.e) ** 2, rel=1e-3)


def test_the_track_of_a_long_run_is_no_hotter_than_endless_slip_makes_it():
    endless, long = (named(drag(500, run_time=run), "H441D", "24 in", "1/4 in") for run in (None, "700 s"))
    assert long["surface_temperature_C"] == pytest.approx(endless["surface_temperature_C"])


@pytest.mark.parametrize("time", [0.8, 1.0, 1.2])
def test_the_track_is_not_too_cool_just_after_the_heat_has_crossed_the_disc(time):
    rise = named(drag(20_000, run_time=f"{time} s"), *ON_OIL)["surface_temperature_C"] - 20
    assert 1 <= rise / steady_flux_rise(20_000, time) <= 1.035


def test_springs_stop_with_their_dynamic_force_and_hold_with_their_static_one(shipped, monkeypatch):
    """Every shipped spring brake has one force for both, so this one is given half as much for a stop."""
    (caliper,) = (caliper for caliper in shipped.catalog.calipers if caliper.model == SPRINGS[0])
    monkeypatch.setitem(vars(caliper.rating), "dynamic", caliper.rating.static / 2)
    package = named(held_at_speed(20, 50, max_torque="5 kN-m"), *SPRINGS)
    paths = ("operating_torque_Nm", "max_torque.value", "power_cut.torque_Nm")
    assert [figure(package, path) / SPRING_TORQUE for path in paths] == pytest.approx([1, 1, 0.5])
    assert named(flywheel(), *SPRINGS)["peak_torque_Nm"] == pytest.approx(1.3 * SPRING_TORQUE / 2)


def test_a_ventilated_ring_never_holds_more_heat_than_a_solid_one(shipped, monkeypatch):
    """A listed weight may include a hub."""
    (disc,) = (disc for disc in shipped.catalog.discs if disc.part_number == "0805-1220")
    kept = {"inertia": disc.inertia, "heat_capacity": disc.heat_capacity}
    for key, value in (kept | {"ventilated": True, "mass": 1.5 * disc.mass}).items():
        monkeypatch.setitem(vars(disc), key, value)
    package = named(stop_of(100_000, 60), *ON_OIL)
    assert package["surface_temperature_C"] == pytest.approx(20 + 100_000 / RING_CAPACITY, rel=1e-3)
