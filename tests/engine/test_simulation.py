"""The engine's closed forms against a simulation that steps through the motion and the heat."""

import math
import random
from dataclasses import replace

import pytest

from tests.engine import simulation
from tests.engine.asking import check, named, status
from tests.engine.plain_machines import (
    CAPACITY,
    COOLING,
    DISC_INERTIA,
    FACE,
    INCH,
    OIL,
    ON_OIL,
    SPRING_TORQUE,
    SPRINGS,
    STEEL_C,
    STEEL_RHO,
    SWEPT_AREA,
    G,
)
from tests.engine.simulation import Plate, RubbedDisc, Shaft

AMBIENT = 20.0
PLATE = Plate(thickness=INCH / 2, density=STEEL_RHO, specific_heat=STEEL_C, conductivity=50)
TRAVEL = 0.02
"""Of every load, in metres for one radian of the brake shaft: a 400 mm drum behind a 10:1 gearbox."""
SEEDS = range(5)


def hoist(duty, seed, incline, *, speeds=(20, 90), inertias=(2, 30), delays=(0.05, 0.5)):
    """A random machine as an application, and as the shaft that the simulation turns, without its disc."""
    rng = random.Random(seed)
    mass, speed = rng.uniform(800, 3000), rng.uniform(*speeds)
    inertia, delay = rng.uniform(*inertias), rng.uniform(*delays)
    friction = rng.choice([0, 30]) if duty == "stopping" else 0
    application = {
        "duty": duty,
        "speed": f"{speed} rad/s",
        "delay": f"{delay} s",
        "parts": [{"inertia": f"{inertia} kg-m2"}],
        "loads": [{"mass": f"{mass} kg", "diameter": "400 mm", "reduction": 10, "incline": f"{incline} deg"}],
        **({"stop_time": "4 s", "friction_torque": f"{friction} N-m"} if duty == "stopping" else {}),
        **OIL,
    }
    weight = mass * G * TRAVEL * math.sin(math.radians(incline))
    return application, Shaft(inertia + mass * TRAVEL**2, speed, weight, friction, delay)


def with_disc(shaft):
    return replace(shaft, inertia=shaft.inertia + DISC_INERTIA)


def downwards(shaft):
    return replace(shaft, load_torque=abs(shaft.load_torque))


def case(package, name):
    """Of the states that are listed for this event, the one that puts the most energy into the brake."""
    return max(cases(package, name), key=lambda entry: entry["energy_J"])


def cases(package, name):
    return [entry for entry in package["cases"] if entry["name"] == name]


def assert_same_stop(stop, motion):
    assert stop["speed_rad_s"] == pytest.approx(abs(motion.bite_speed), rel=0.01)
    assert stop["time_s"] == pytest.approx(motion.time, rel=0.01)
    assert stop["energy_J"] == pytest.approx(motion.energy, rel=0.01)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("duty", "incline"), [("holding", 90), ("holding", -40), ("stopping", -90)])
def test_a_power_cut_is_the_simulated_stop_on_the_way_down(duty, incline, seed):
    application, shaft = hoist(duty, seed, incline)
    motion = simulation.stop(with_disc(downwards(shaft)), SPRING_TORQUE)
    cut = case(named(application, *SPRINGS), "power_cut")
    assert cut["torque_Nm"] == pytest.approx(SPRING_TORQUE)
    assert_same_stop(cut, motion)
    assert cut["disc_temperature_C"] - AMBIENT == pytest.approx(motion.energy / CAPACITY, rel=0.01)


@pytest.mark.parametrize(("inertia", "least"), [(3, 0.99), (10, 0.99), (60, 0.88), (100, 0.88), (300, 0.98)])
def test_the_track_in_a_power_cut_is_as_hot_as_conduction_makes_it(inertia, least):
    """The method's closed forms are exact for a short stop and for a long one, and up to 11% low between."""
    application, shaft = hoist("holding", 0, 90, speeds=(60, 60), inertias=(inertia, inertia))
    rise = simulation.track_rise(simulation.stop(with_disc(shaft), SPRING_TORQUE), PLATE, SWEPT_AREA)
    cut = case(named(application, *SPRINGS), "power_cut")
    assert least * rise <= cut["surface_temperature_C"] - AMBIENT <= 1.02 * rise


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rising_load_that_falls_back_is_sized_for_its_fall(seed):
    application, shaft = hoist("stopping", seed, -90, speeds=(2, 8), inertias=(0.5, 2), delays=(0.3, 0.6))
    package = named(application | {"reversible": False, "stop_time": "1 s"}, *ON_OIL)
    assert package["design_torque_Nm"] == pytest.approx(
        1.5 * simulation.least_torque(with_disc(shaft), 1), 0.01
    )
    motion = simulation.stop(with_disc(shaft), package["operating_torque_Nm"])
    assert motion.bite_speed < 0
    assert package["stop_time_s"] == pytest.approx(motion.time, rel=0.01)
    assert check(package, "overspeed")["value"] == pytest.approx(-motion.bite_speed, rel=0.01)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("incline", [90, 0, -5])
def test_the_weak_and_the_strong_stop_are_the_simulated_ones(incline, seed):
    application, shaft = hoist("stopping", seed, incline, inertias=(10, 30))
    package = named(application | {"reversible": False}, *ON_OIL)
    weak, strong = (simulation.stop(with_disc(shaft), k * package["operating_torque_Nm"]) for k in (0.8, 1.3))
    assert package["longest_stop_s"] == pytest.approx(weak.time, rel=0.01)
    assert package["shortest_stop_s"] == pytest.approx(strong.time, rel=0.01)
    assert package["stop_angle_rad"] == pytest.approx(weak.angles[-1], rel=0.01)
    assert package["stop_distance_m"] == pytest.approx(weak.angles[-1] * TRAVEL, rel=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_reverse_of_an_uphill_stop_is_the_simulated_one_downhill(seed):
    application, shaft = hoist("stopping", seed, -10, inertias=(10, 30))
    reverse = case(named(application | {"reversible": True}, *SPRINGS), "reverse")
    motion = simulation.stop(with_disc(downwards(shaft)), SPRING_TORQUE)
    assert reverse["speed_rad_s"] == pytest.approx(motion.bite_speed, rel=0.01)
    assert reverse["energy_J"] >= 0.99 * motion.energy


@pytest.mark.parametrize("factor", [1, 1.1, 1.2, 1.3, 1.5])
def test_the_torque_passes_only_if_a_weak_brake_stops_in_time(factor):
    application, shaft = hoist("stopping", 0, 0)
    package = named(application, *ON_OIL, service_factor=factor)
    in_time = simulation.stop(with_disc(shaft), 0.8 * package["operating_torque_Nm"]).time <= 4
    assert status(package, "dynamic_torque") == ("pass" if in_time else "review")


@pytest.mark.parametrize(("run", "runs_per_hour"), [(10, None), (600, None), (20, 30), (120, 6), (900, 2)])
def test_a_slipping_disc_peaks_where_the_simulated_one_does(run, runs_per_hour):
    drag = {"duty": "slipping", "speed": "300 rpm", "power": "1 kW", "run_time": f"{run} s", **OIL}
    rest = runs_per_hour and 3600 / runs_per_hour - run
    package = named(drag, *ON_OIL, runs_per_hour=runs_per_hour)
    rise = simulation.peak_rise(1000, run, rest, CAPACITY, COOLING * 2 * FACE)
    assert package["disc_temperature_C"] - AMBIENT == pytest.approx(rise, rel=0.01)


def in_four_states(seed, duty, *, counterweight=0.0, inertias):
    """A hoist or a lift as an application, and as the simulation's shaft in each of its states."""
    application, full = hoist(duty, seed, 90, speeds=(40, 90), inertias=inertias, delays=(0.05, 0.2))
    mass = full.load_torque / (G * TRAVEL)
    weights = {"empty_mass": f"{0.2 * mass} kg", "counterweight": f"{counterweight * mass} kg"}
    application["loads"][0] |= weights
    rotor = full.inertia - mass * TRAVEL**2 + DISC_INERTIA
    return application, {
        (loading, way): replace(
            full,
            inertia=rotor + (share + counterweight) * mass * TRAVEL**2,
            load_torque=sign * (share - counterweight) * full.load_torque,
        )
        for loading, share in (("full", 1), ("empty", 0.2))
        for way, sign in (("down", 1), ("up", -1))
    }


def stops_in(states, torque):
    return {state: simulation.stop(shaft, torque) for state, shaft in states.items()}


def state_of(stop, motions):
    """The simulated state that a listed stop is, which has to agree in speed, time and energy."""
    state = min(motions, key=lambda state: abs(motions[state].energy - stop["energy_J"]))
    assert_same_stop(stop, motions[state])
    return state


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("duty", "event"), [("holding", "power_cut"), ("stopping", "reverse")])
def test_an_empty_car_going_up_is_the_simulated_hardest_stop_of_a_lift(duty, event, seed):
    application, states = in_four_states(seed, duty, counterweight=0.9, inertias=(4, 10))
    package, motions = named(application, *SPRINGS), stops_in(states, SPRING_TORQUE)
    assert max(motions, key=lambda state: motions[state].energy) == ("empty", "up")
    assert ("empty", "up") in [state_of(stop, motions) for stop in cases(package, event)]
    weak, strong = (stops_in(states, factor * SPRING_TORQUE).values() for factor in (0.8, 2))
    assert package["longest_stop_s"] == pytest.approx(max(motion.time for motion in weak), rel=0.01)
    assert package["shortest_stop_s"] == pytest.approx(min(motion.time for motion in strong), rel=0.01)
    furthest = max(motion.angles[-1] for motion in weak) * TRAVEL
    assert package["stop_distance_m"] == pytest.approx(furthest, rel=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_springs_slow_a_rising_load_as_hard_as_in_the_simulation(seed):
    """These springs are rated static only, so a strong brake has twice their torque."""
    application, states = in_four_states(seed, "holding", inertias=(4.2, 5.2))
    package, motions = named(application, *SPRINGS), stops_in(states, SPRING_TORQUE)
    sharpest = max(motions, key=lambda state: motions[state].deceleration)
    rated, strong = motions[sharpest], simulation.stop(states[sharpest], 2 * SPRING_TORQUE)
    assert sharpest[1] == "up"
    assert rated.deceleration * TRAVEL < G < strong.deceleration * TRAVEL
    assert status(package, "shock") == "review"
    assert check(package, "shock")["value"] == pytest.approx(rated.deceleration * TRAVEL, rel=0.01)
    listed = {state_of(stop, motions) for stop in cases(package, "power_cut")}
    assert listed >= {sharpest, ("full", "down")}


def test_a_hoist_is_a_shock_just_where_its_simulated_load_slows_at_over_1_g():
    statuses = []
    for seed in range(12):
        application, states = in_four_states(seed, "stopping", inertias=(0.5, 6))
        package = named(application, *ON_OIL, max_torque="10000 N-m")
        motions = stops_in(states, package["operating_torque_Nm"]).values()
        sharpest = max(motion.deceleration for motion in motions) * TRAVEL
        statuses.append(status(package, "shock"))
        assert statuses[-1] == ("review" if sharpest > G else "pass"), seed
        if sharpest > G:
            assert check(package, "shock")["value"] == pytest.approx(sharpest, rel=0.01), seed
    assert set(statuses) == {"pass", "review"}


MATERIALS = {"Steel": (STEEL_RHO, STEEL_C, 50), "SG iron": (7100, 461, 36)}
SUPPLIES = OIL | {"air_pressure": "100 psi"}
DISCS = {
    "smallest stock": ("P20DA", "6.3125 in", "0.15625 in"),
    "small stock": ("P220DA", "8 in", "0.15625 in"),
    "cast": ("T20", "406 mm", "12.7 mm"),
    "thin stock": ("P220DA", "12 in", "0.15625 in"),
    "large stock": ("H220DEC", "16 in", "0.25 in"),
    "large thin plate": ("H441D", "30 in", "0.375 in"),
    "larger thin plate": ("H441D", "48 in", "0.5 in"),
    "large cast": ("T20", "914 mm", "12.7 mm"),
}
LEAST_RATIO = 1.0
"""The engine's rise of the track may not be under the simulated one at its hottest point."""


on_each_disc = pytest.mark.parametrize("disc", DISCS.values(), ids=DISCS)


def rubbed_disc(package, **grid):
    disc = package["disc"]
    plate = Plate(disc["thickness_m"], *MATERIALS[disc["material"]])
    track = (package["braking_radius_m"], package["track_width_m"])
    return RubbedDisc(plate, disc["diameter_m"], *track, COOLING, **grid)


def slipping(disc, power):
    return named({"duty": "slipping", "speed": "300 rpm", "power": f"{power} W"} | SUPPLIES, *disc)


def test_the_simulated_disc_sheds_what_it_takes_in_and_has_rings_enough():
    package = slipping(DISCS["larger thin plate"], 3000)
    coarse, fine = rubbed_disc(package), rubbed_disc(package, rings=15, layers=8)
    for disc in (coarse, fine):
        disc.slip_for_ever(3000)
        assert disc.heat_shed == pytest.approx(3000, rel=0.001)
    assert coarse.track_rise == pytest.approx(fine.track_rise, rel=0.005)


@on_each_disc
def test_the_track_in_endless_slip_is_as_hot_as_the_simulated_one(disc):
    package = slipping(disc, 200)
    simulated = rubbed_disc(package)
    simulated.slip_for_ever(200)
    assert LEAST_RATIO <= (package["surface_temperature_C"] - AMBIENT) / simulated.track_rise <= 1.07


def emergency_stop_ratio(disc, time):
    """The engine's rise over the simulated one, for a roll that takes half the brake's torque to stop."""
    unloaded, speed, radius, core = slipping(disc, 1), 10 / 0.3, 0.3, 0.075
    diameter = unloaded["disc"]["diameter_m"]
    power = 50 * COOLING * 2 * math.pi * diameter**2 / 4  # It warms the disc by 50 K, as one lump.
    inertia = 0.5 * unloaded["dynamic_torque_Nm"] * time / speed
    unwind = {
        "duty": "tensioning",
        "tension": f"{power / (speed * radius)} N",
        "web_speed": f"{speed * radius} m/s",
        "roll_diameter": f"{2 * radius} m",
        "core_diameter": f"{2 * core} m",
        "roll_mass": f"{2 * inertia / (radius**2 + core**2)} kg",
        "emergency_stop_time": f"{time} s",
    }
    package = named(unwind | SUPPLIES, *disc)
    stop, simulated = case(package, "emergency_stop"), rubbed_disc(package)
    shaft = Shaft(inertia + package["disc"]["mass_kg"] * diameter**2 / 8, speed, power / speed)
    motion = simulation.stop(shaft, stop["torque_Nm"])
    simulated.slip_for_ever(power)
    rise = simulated.rub(motion.powers[4::8], 8 * motion.step)
    return (stop["surface_temperature_C"] - AMBIENT) / rise


@on_each_disc
def test_the_track_in_the_emergency_stop_of_an_unwind_is_as_hot_as_the_simulated_one(disc):
    ratios = [emergency_stop_ratio(disc, time) for time in (1, 3, 10)]
    assert LEAST_RATIO <= min(ratios) <= max(ratios) <= 1.15
