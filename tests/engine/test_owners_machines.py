"""Machines as their owners describe them, against calculations made here from first principles."""

import math

import pytest

from tests.engine.asking import errors
from worksheets.answers import answer, edited

G, RPM, TURN = 9.80665, math.pi / 30, 2 * math.pi
SPRINGS = {"actuation": "spring_applied", "hydraulic_pressure": "2000 psi"}
OIL = {"actuation": "hydraulic", "hydraulic_pressure": "1000 psi"}
STOP, HOLD = {"duty": "stopping", **SPRINGS}, {"duty": "holding", **SPRINGS}
WEB = {"duty": "tensioning", "tension": "400 N", "roll_diameter": "1.2 m", "web_speed": "3 m/s", **OIL}
TRUCK = {"duty": "vehicle", "vehicle_mass": "3 t", "tire_radius": "0.3 m", "vehicle_speed": "5 m/s", **OIL}
DRAG = {"duty": "slipping", "speed": "50 rad/s", **OIL}
ROTOR = {"speed": "100 rad/s", "parts": [{"inertia": "2 kg-m2"}]}
CRANE = {"mass": "8 t", "diameter": "400 mm", "reduction": 50, "falls": 4}
"""Its hook travels 1 mm for a radian of the brake."""
LIFT = {"mass": "1600 kg", "counterweight": "1200 kg", "diameter": "600 mm", "reduction": 30}
"""Its car travels 10 mm for a radian of the brake."""
SCREW = {"mass": "300 kg", "lead": "10 mm"}
WAGON = {"mass": "5 t", "radius": "10 mm"}
MILL_ROLL = {"mass": "4 t", "diameter": "0.5 m"}


def demand_of(application):
    """Naming a package saves the search, and does not change the demand."""
    package = {"caliper": "H220DEC", "disc_diameter": "16 in"}
    return answer(edited(application, {"package": package}), brief=True).as_json()["demand"]


def at_bite(speed, torque, inertia, delay):
    return speed + torque / inertia * delay


CRANE_BITE = at_bite(100, 8 * G, 2.008, 0.2)
ROLL = 500 * (1.2**2 + 0.15**2) / 8
SLOPE = math.sin(math.atan(1 / 20))

# fmt: off
MACHINES = {
    "a crane on four falls": (
        STOP | ROTOR | {"stop_time": "1 s", "loads": [CRANE]},
        {"inertia_kgm2": 2.008, "torque_Nm": 200.8 + 8 * G, "holding_torque_Nm": 16 * G}),
    "two rope ends double the hook's travel": (
        HOLD | {"loads": [CRANE | {"ropes": 2}]}, {"torque_Nm": 16 * G}),
    "the rope at the drum runs four times as fast as the hook": (
        STOP | {"stop_time": "1 s", "loads": [CRANE | {"speed": "0.4 m/s"}]}, {"speed_rad_s": 100}),
    "the hook's speed gives the shaft's": (
        STOP | {"stop_time": "1 s", "loads": [CRANE | {"load_speed": "0.1 m/s"}]}, {"speed_rad_s": 100}),
    "the hook's distance includes the delay": (
        STOP | ROTOR | {"stop_distance": "100 mm", "delay": "0.2 s", "loads": [CRANE]},
        {"torque_Nm": 2.008 * CRANE_BITE**2 / 2 / (100 - (100 + CRANE_BITE) / 2 * 0.2) + 8 * G}),
    "the hook's deceleration": (
        STOP | ROTOR | {"deceleration": "0.05 m/s2", "delay": "0.2 s", "loads": [CRANE]},
        {"torque_Nm": 2.008 * 50 + 8 * G, "energy_J": (2.008 * 50 + 8 * G) * CRANE_BITE**2 / 100}),
    "a load known only by its speed": (
        STOP | ROTOR | {"stop_time": "2 s", "loads": [{"mass": "2 t", "load_speed": "0.5 m/s"}]},
        {"inertia_kgm2": 2.05, "load_torque_Nm": 10 * G}),
    "a screw behind a belt, on a slope": (
        HOLD | {"loads": [SCREW | {"reduction": 2, "incline": "30 deg"}]},
        {"torque_Nm": 300 * G * 0.005 / TURN / 2}),
    "a screw's feed gives the shaft's speed": (
        STOP | {"stop_time": "0.2 s", "loads": [SCREW | {"load_speed": "15 m/min"}]},
        {"speed_rad_s": 1500 * RPM}),
    "a lift going down full": (
        STOP | ROTOR | {"stop_time": "1 s", "loads": [LIFT | {"empty_mass": "900 kg"}]},
        {"inertia_kgm2": 2.28, "torque_Nm": 228 + 4 * G, "holding_torque_Nm": 8 * G}),
    "an empty car is held against its counterweight": (
        HOLD | {"loads": [LIFT | {"empty_mass": "500 kg"}]}, {"holding_torque_Nm": 2 * 7 * G}),
    "a counterweight heavier than its load": (
        HOLD | {"loads": [LIFT | {"counterweight": "2100 kg"}]}, {"holding_torque_Nm": 2 * 5 * G}),
    "rolling resistance helps a level stop": (
        STOP | ROTOR | {"stop_time": "4 s", "loads": [WAGON | {"incline": "0 deg", "resistance": 0.02}]},
        {"torque_Nm": 2.5 * 25 - G, "holding_torque_Nm": 0}),
    "rolling resistance does not help to hold": (
        HOLD | {"loads": [WAGON | {"incline": "30 deg", "resistance": 0.1}]},
        {"torque_Nm": 25 * G}),
    "a torque beyond a gearbox drives a stop": (
        STOP | ROTOR | {"stop_time": "2 s", "load_torque": "600 N-m", "load_reduction": 20},
        {"torque_Nm": 130, "holding_torque_Nm": 60}),
    "GD² beyond a gearbox": (
        STOP | {"speed": "100 rad/s", "stop_time": "1 s", "parts": [{"gd2": "100 kgf-m2", "reduction": 5}]},
        {"inertia_kgm2": 1}),
    "a motor's inertia by NEMA's estimate": (
        STOP | {"speed": "100 rad/s", "stop_time": "1 s", "parts": [{"motor_power": "100 hp", "poles": 6}]},
        {"inertia_kgm2": 0.02 * 8 * 100**1.2 * 0.04214}),
    "a tube, and a wheel by its radius of gyration": (
        STOP | {"speed": "100 rad/s", "stop_time": "1 s",
                "parts": [{"diameter": "0.6 m", "bore": "0.4 m", "length": "2 m", "density": "5000 kg/m3"},
                          {"mass": "300 kg", "gyration_radius": "0.5 m"}]},
        {"inertia_kgm2": math.pi / 32 * (0.6**4 - 0.4**4) * 10_000 + 75}),
    "a mill roll's surface travel": (
        STOP | {"speed": "2 rad/s", "stop_distance": "0.4 m", "parts": [MILL_ROLL]},
        {"torque_Nm": 125 * 2**2 / 2 / 1.6}),
    "the surface travel of a roll beyond a gearbox": (
        STOP | {"speed": "40 rad/s", "stop_distance": "0.4 m",
                "parts": [{"inertia": "1 kg-m2"}, MILL_ROLL | {"reduction": 20}]},
        {"torque_Nm": (1 + 125 / 400) * 40**2 / 2 / 32}),
    "an angle includes the delay": (
        STOP | ROTOR | {"stop_angle": "10 rev", "delay": "0.3 s"}, {"torque_Nm": 10_000 / (10 * TURN - 30)}),
    "a known torque against a driving load": (
        STOP | ROTOR | {"required_torque": "150 N-m", "load_torque": "50 N-m"},
        {"torque_Nm": 150, "energy_J": 15_000}),
    "an energy within an angle": (
        STOP | {"energy": "20 kJ", "stop_angle": "50 rad", "stops_per_hour": 18},
        {"torque_Nm": 400, "energy_J": 20_000, "heat_W": 100}),
    "a full roll's emergency stop": (
        WEB | {"core_diameter": "150 mm", "roll_mass": "500 kg", "emergency_stop_time": "4 s",
               "parts": [{"inertia": "3 kg-m2"}]},
        {"torque_Nm": 240, "emergency_torque_Nm": (ROLL + 3) * 5 / 4 + 240}),
    "a part that turns faster than the roll": (
        WEB | {"emergency_stop_time": "4 s", "parts": [{"inertia": "3 kg-m2", "speed": "50 rad/s"}]},
        {"emergency_torque_Nm": 300 * 5 / 4 + 240}),
    "an emergency stop includes the delay": (
        STOP | ROTOR | {"stop_time": "5 s", "emergency_stop_time": "1.2 s", "delay": "0.2 s"},
        {"emergency_torque_Nm": 200}),
    "a truck rolls on during the delay": (
        TRUCK | {"stop_distance": "7.5 m", "delay": "0.5 s"}, {"torque_Nm": 900 * 2.5}),
    "a truck gathers speed downhill during the delay": (
        TRUCK | {"stop_time": "3 s", "delay": "1 s", "grade": "1 in 20"},
        {"torque_Nm": 900 * ((5 + G * SLOPE) / 2 + G * SLOPE)}),
    "a reel that never stops slipping": (
        DRAG | {"torque": "20 N-m"}, {"heat_W": 1000, "design_torque_Nm": 24}),
    "a test stand's runs": (
        DRAG | {"power": "6 kW", "run_time": "30 s", "runs_per_hour": 10},
        {"torque_Nm": 120, "energy_J": 180_000, "heat_W": 500}),
}

# Each names the keys that disagree, and a word of each of their names that the message has to use.
CONTRADICTIONS = {
    "a hook speed that the drum cannot give": (
        STOP | ROTOR | {"stop_time": "1 s", "loads": [CRANE | {"load_speed": "0.4 m/s"}]},
        {"loads.0.load_speed": "load", "speed": "shaft speed"}),
    "a hook speed that the rope cannot give": (
        STOP | {"stop_time": "1 s", "loads": [CRANE | {"speed": "0.4 m/s", "load_speed": "0.4 m/s"}]},
        {"loads.0.load_speed": "load", "loads.0.speed": "rope"}),
    "a feed that the screw cannot give": (
        STOP | ROTOR | {"stop_time": "1 s", "loads": [SCREW | {"load_speed": "1 m/s"}]},
        {"loads.0.load_speed": "load", "speed": "shaft speed"}),
    "a screw with a drum": (
        HOLD | {"loads": [CRANE | {"lead": "5 mm", "falls": None}]},
        {"loads.0.lead": "lead", "loads.0.diameter": "diameter"}),
    "falls on a screw": (
        HOLD | {"loads": [SCREW | {"falls": 2}]},
        {"loads.0.lead": "screw", "loads.0.falls": "falls"}),
    "more rope ends than falls": (
        HOLD | {"loads": [CRANE | {"falls": 2, "ropes": 4}]},
        {"loads.0.ropes": "rope", "loads.0.falls": "falls"}),
    "heavier empty than full": (
        HOLD | {"loads": [LIFT | {"empty_mass": "2 t"}]},
        {"loads.0.empty_mass": "empty", "loads.0.mass": "weight"}),
    "a distance used up during the delay": (
        STOP | ROTOR | {"stop_distance": "15 mm", "delay": "0.2 s", "loads": [CRANE]},
        {"stop_distance": "distance", "delay": "delay"}),
    "an angle used up during the delay": (
        STOP | ROTOR | {"stop_angle": "1 rev", "delay": "0.2 s"}, {"stop_angle": "angle", "delay": "delay"}),
    "a time used up during the delay": (
        STOP | ROTOR | {"stop_time": "0.2 s", "delay": "0.3 s"}, {"stop_time": "time", "delay": "delay"}),
    "an emergency stop used up during the delay": (
        STOP | ROTOR | {"stop_time": "2 s", "emergency_stop_time": "0.2 s", "delay": "0.3 s"},
        {"emergency_stop_time": "emergency", "delay": "delay"}),
    "a truck's distance used up during the delay": (
        TRUCK | {"stop_distance": "2 m", "delay": "0.5 s"}, {"stop_distance": "distance", "delay": "delay"}),
    "a truck's time used up during the delay": (
        TRUCK | {"stop_time": "0.4 s", "delay": "0.5 s"}, {"stop_time": "time", "delay": "delay"}),
    "a stop given twice": (
        STOP | ROTOR | {"stop_time": "1 s", "stop_angle": "9 rev"},
        {"stop_time": "time", "stop_angle": "angle"}),
    "a greatest speed under the running speed": (
        STOP | ROTOR | {"stop_time": "1 s", "max_speed": "80 rad/s"},
        {"max_speed": "speed", "speed": "shaft speed"}),
    "a known torque that the load overcomes": (
        STOP | ROTOR | {"required_torque": "40 N-m", "load_torque": "50 N-m"},
        {"required_torque": "torque", "load_torque": "load"}),
    "a core larger than its roll": (
        WEB | {"core_diameter": "1.5 m"}, {"core_diameter": "core", "roll_diameter": "roll"}),
    "a slip given twice": (
        DRAG | {"torque": "20 N-m", "power": "6 kW"}, {"torque": "torque", "power": "power"}),
    "runs that do not fit into an hour": (
        DRAG | {"power": "1 kW", "run_time": "10 min", "runs_per_hour": 10},
        {"run_time": "run time", "runs_per_hour": "hour"}),
    "a shaft thicker than the disc on it": (
        HOLD | {"loads": [CRANE], "shaft_diameter": "0.5 m",
                "own_disc": {"diameter": "400 mm", "thickness": "12.7 mm"}},
        {"shaft_diameter": "shaft", "own_disc.diameter": "disc"}),
    "an own disc larger than the room for it": (
        HOLD | {"loads": [CRANE], "max_disc_diameter": "300 mm",
                "own_disc": {"diameter": "400 mm", "thickness": "12.7 mm"}},
        {"own_disc.diameter": "your", "max_disc_diameter": "largest"}),
}
# fmt: on


@pytest.mark.parametrize(("application", "expected"), MACHINES.values(), ids=MACHINES)
def test_the_demand_is_what_first_principles_give(application, expected):
    demand = demand_of(application)
    assert {key: demand[key] for key in expected} == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("application", "words"), CONTRADICTIONS.values(), ids=CONTRADICTIONS)
def test_inputs_that_contradict_each_other_are_both_named(application, words):
    """The error stands beside one of the two, and its message has to name the other."""
    refused = errors(application)
    assert refused.keys() & words.keys(), refused
    said = " ".join(message for messages in refused.values() for message in messages).lower()
    assert [word for key, word in words.items() if key not in refused and word not in said] == [], refused


@pytest.mark.parametrize(
    ("application", "key"),
    [
        (STOP | ROTOR | {"stop_distance": "1 m"}, "stop_distance"),
        (STOP | {"energy": "9 kJ", "stop_time": "1 s"}, "speed"),
        (STOP | {"energy": "9 kJ", "stop_angle": "9 rev", "delay": "0.2 s"}, "speed"),
        (STOP | {"parts": ROTOR["parts"], "required_torque": "90 N-m"}, "speed"),
        (STOP | {"speed": "100 rad/s", "stop_time": "1 s"}, "parts"),
        (HOLD | {"loads": [CRANE], "load_reduction": 10}, "load_torque"),
        (HOLD | {"loads": [CRANE], "motor_power": "9 kW"}, "speed"),
        (HOLD | {"loads": [WAGON | {"incline": "0 deg"}]}, "required_torque"),
        (WEB | {"emergency_stop_time": "4 s"}, "roll_mass"),
        (WEB | {"tension": None, "tension_per_width": "200 N/m"}, "web_width"),
        (DRAG | {"power": "1 kW", "runs_per_hour": 10}, "run_time"),
    ],
)
def test_an_input_that_cannot_be_used_without_another_is_not_passed_over(application, key):
    assert key in errors(application)
