"""More load, speed, delay or ambient heat must not turn a package's failure into a pass."""

import re
from contextlib import suppress

import pytest

from sizing.reading import InvalidApplicationError
from tests.engine.random_machines import machine
from worksheets.answers import answer

SEEDS = {"stopping": 40, "holding": 14, "tensioning": 5, "vehicle": 8, "slipping": 6}
STEPS = (0.4, 1, 2.5, 6)
_LOAD_KEYS = {"mass", "inertia", "gd2", "vehicle_mass", "roll_mass", "tension", "tension_per_width"}
_LOAD_KEYS |= {"load_torque", "torque", "power", "energy", "counterweight", "empty_mass"}
_SPEED_KEYS = {"speed", "load_speed", "web_speed", "vehicle_speed"}


def scaled(data, keys, times):
    if isinstance(data, list):
        return [scaled(row, keys, times) for row in data]
    if not isinstance(data, dict):
        return data
    return {
        key: re.sub(r"[\d.]+", lambda figure: f"{float(figure[0]) * times:f}", value, count=1)
        if key in keys
        else scaled(value, keys, times)
        for key, value in data.items()
    }


HARDER = {
    "load": lambda application, times: scaled(application, _LOAD_KEYS, times),
    "speed": lambda application, times: scaled(application, _SPEED_KEYS, times),
    "delay": lambda application, times: scaled(application, {"delay"}, times),
    "ambient": lambda application, times: application | {"ambient": f"{20 * times} degC"},
}
PACKAGES = [("FS220CE", "16 in"), ("FS20A", "10 in"), ("H220DEC", "16 in"), ("P20DA", "10 in")]
SUPPLIES = {"actuation": "any", "air_pressure": "90 psi", "hydraulic_pressure": "1500 psi"}


def checks_of(application):
    """The status of each check of the named package."""
    (package,) = answer(application, brief=True).result.packages
    return {check.name: check.status for check in package.checks}


def may_get_easier(way, application):
    """Whether it is physically so. The tests below show each of these."""
    helped = any(
        load.get("incline", "").startswith("-") or "counterweight" in load
        for load in application.get("loads", ())
    ) or any(application.get(key, "").startswith("-") for key in ("load_torque", "grade"))
    if way == "speed":
        return helped or bool(application.keys() & {"motor_power", "power"})
    return helped and way != "ambient"


@pytest.mark.parametrize("way", HARDER)
def test_a_harder_duty_never_turns_a_failure_into_a_pass(way):
    failures = 0
    for duty, seeds in SEEDS.items():
        for seed in range(seeds):
            caliper, diameter = PACKAGES[seed % len(PACKAGES)]
            application = (
                machine(duty, seed) | SUPPLIES | {"package": {"caliper": caliper, "disc_diameter": diameter}}
            )
            if may_get_easier(way, application) or HARDER[way](application, 2) == HARDER[way](application, 1):
                continue
            failed = set()
            for times in STEPS:
                with suppress(InvalidApplicationError):
                    checks = checks_of(harder := HARDER[way](application, times))
                    assert [name for name in failed if checks.get(name, "pass") == "pass"] == [], harder
                    assert not failed or "fail" in checks.values(), harder
                    failures += len(failed)
                    failed |= {name for name, status in checks.items() if status == "fail"}
                    failed.discard("reverse")  # In reverse, the load helps the stop: more of it is easier.
    assert failures > 50


def _hoist(**keys):
    load = {"mass": "400 kg", "radius": "50 mm", "incline": "-90 deg"} | keys.pop("load", {})
    rising = {"duty": "stopping", "speed": "100 rpm", "stop_time": "0.5 s", "reversible": False}
    return rising | {"parts": [{"inertia": "1 kg-m2"}], "loads": [load]} | keys


_FLYWHEEL = {"parts": [{"inertia": "30 kg-m2"}], "stop_time": "1 s"}
_FAST = {"parts": [{"inertia": "8 kg-m2"}], "speed": "2200 rpm", "stop_time": "10 s"}
_AT = {"duty": "stopping", "speed": "100 rpm"}
# fmt: off
PHYSICALLY_EASIER = {
    "more weight going uphill helps the stop": (
        _hoist(**_FLYWHEEL, load={"mass": "10 kg"}), _hoist(**_FLYWHEEL, load={"mass": "300 kg"}),
        "dynamic_torque"),
    "more weight balances a counterweight": (
        _hoist(load={"counterweight": "800 kg"}), _hoist(load={"counterweight": "800 kg", "mass": "750 kg"}),
        "holding_torque"),
    "a load that rises faster has less time to fall back": (
        _hoist(delay="0.3 s"), _hoist(delay="0.3 s", speed="300 rpm"), "dynamic_torque"),
    "a rising load slows by itself during a longer delay": (
        _hoist(**_FAST, delay="0 s"), _hoist(**_FAST, delay="3 s"), "surface_temperature"),
    "the same power at more speed is less torque": (
        _AT | {"motor_power": "3 kW"}, _AT | {"motor_power": "3 kW", "speed": "300 rpm"}, "dynamic_torque"),
}
# fmt: on


@pytest.mark.parametrize(("before", "after", "name"), PHYSICALLY_EASIER.values(), ids=PHYSICALLY_EASIER)
def test_more_can_be_easier_where_it_is_physically_so(before, after, name):
    package = SUPPLIES | {"package": {"caliper": "FS20A", "disc_diameter": "14 in"}}
    assert [checks_of(application | package).get(name, "pass") for application in (before, after)] == [
        "fail",
        "pass",
    ]
