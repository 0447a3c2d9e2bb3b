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
from tests.engine.simulation import Plate, Shaft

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
    (found,) = (entry for entry in package["cases"] if entry["name"] == name)
    return found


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
