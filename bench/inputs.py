"""A seeded stream of stopping duties, never the same twice, with every supply on offer."""

import random
from typing import Any

from bench.site import FORM
from sizing.fields import MAX_ROWS, MAX_TEXT

COSTLY: dict[str, Any] = {
    "duty": "stopping",
    "speed": "100 rpm",
    "parts": [{"motor_power": "5.8 kW", "poles": 4}],
    "loads": [{"mass": "1668 kg", "load_speed": "0.566 m/s"}],
    "delay": "0.2 s",
    "stop_distance": "1.4 m",
    "emergency_stop_time": "2.3 s",
    "stops_per_day": 36000,
    "actuation": "any",
    "air_pressure": "80 psi",
    "hydraulic_pressure": "1500 psi",
    "lever_force": "100 lbf",
}
"""A valid application that is costly to size, mostly in the searches for advice."""

_random = random.Random(1)


def form() -> dict[str, str]:
    """From a small spindle to a drum of a few tonnes."""
    return FORM | {
        "speed": f"{_random.uniform(300, 1800):.1f}",
        "stop_time": f"{_random.uniform(1, 8):.2f}",
        "stops_per_hour": str(_random.randint(1, 30)),
        "parts-0-inertia": f"{10 ** _random.uniform(0, 3):.3f}",
        "hydraulic_pressure": "1500",
        "lever_force": "100",
    }


def application() -> dict[str, Any]:
    typed = form()
    return {
        "duty": "stopping",
        "speed": f"{typed['speed']} rpm",
        "stop_time": f"{typed['stop_time']} s",
        "stops_per_hour": int(typed["stops_per_hour"]),
        "parts": [{"inertia": f"{typed['parts-0-inertia']} lb-ft2"}],
        "actuation": "any",
        "air_pressure": f"{typed['air_pressure']} psi",
        "hydraulic_pressure": f"{typed['hydraulic_pressure']} psi",
        "lever_force": f"{typed['lever_force']} lbf",
    }


def largest_application() -> dict[str, Any]:
    """As many parts and loads as are allowed, with the longest names, for the longest report."""
    names = [f"{number} {'wide ' * MAX_TEXT}"[:MAX_TEXT] for number in range(MAX_ROWS)]
    return application() | {
        "speed": "300 rpm",
        "stop_time": "2 s",
        "parts": [{"name": name, "mass": "10 lb", "diameter": "8 in"} for name in names],
        "loads": [{"name": name, "mass": "10 lb", "radius": "2 in", "incline": "5 deg"} for name in names],
    }


def longest_details() -> dict[str, str]:
    """Each box for prose filled to its limit, with 5,000 lines."""
    return dict.fromkeys(("description", "operating_cycle", "comments"), "W\n" * 5000)


def impossible_application() -> dict[str, Any]:
    """A heavy rotor, and room for only a small disc."""
    return application() | {
        "speed": f"{_random.uniform(1200, 1800):.1f} rpm",
        "parts": [{"inertia": f"{_random.uniform(2000, 6000):.1f} lb-ft2"}],
        "max_disc_diameter": "8 in",
    }
