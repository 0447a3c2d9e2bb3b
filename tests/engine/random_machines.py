"""Seeded random machines that between them use every key of every duty."""

import random


class _Dice(random.Random):
    def spread(self, low, high):
        """A figure of four digits, as likely to fall in one decade as in another."""
        return float(f"{low * (high / low) ** self.random():.4g}")

    def typed(self, low, high, unit):
        return f"{self.spread(low, high):f} {unit}"

    def sometimes(self, chance, **keys):
        return {key: value for key, value in keys.items() if self.random() < chance}

    def one_of(self, *groups):
        return self.choice(groups)


def _part(dice, size):
    mass, diameter = dice.typed(5 * size, 40 * size, "kg"), dice.typed(0.2, 0.6, "m")
    shape = dice.one_of(
        {"inertia": dice.typed(0.05 * size, size, "kg-m2")},
        {"gd2": dice.typed(0.2 * size, 4 * size, "kgf-m2")},
        {"mass": mass, "gyration_radius": dice.typed(0.05, 0.2, "m")},
        {"mass": mass, "diameter": diameter, **dice.sometimes(0.5, bore="90 mm")},
        {"diameter": diameter, "length": dice.typed(0.02, 0.1 * size, "m"), "material": "steel"},
        {"diameter": diameter, "length": dice.typed(0.02, 0.1 * size, "m"), "density": "2700 kg/m3"},
        {"motor_power": dice.typed(size, 10 * size, "kW"), "poles": dice.choice([2, 4, 6])},
    )
    return shape | dice.one_of({}, {}, {"ratio": dice.spread(0.2, 2)}, {"reduction": dice.spread(1, 5)})


def _load(dice, size):
    mass = dice.spread(100 * size, 600 * size)
    gears = dice.one_of({"reduction": dice.spread(8, 60)}, {"ratio": dice.spread(0.02, 0.1)})
    drum = dice.one_of({"radius": dice.typed(0.08, 0.3, "m")}, {"diameter": dice.typed(0.15, 0.6, "m")})
    balance = {"counterweight": f"{mass * dice.spread(0.5, 1.2):f} kg"}
    return {"mass": f"{mass:f} kg"} | dice.one_of(
        drum | gears,
        drum | gears | {"falls": dice.choice([2, 4, 8]), **dice.sometimes(0.5, ropes=2)},
        drum | gears | balance | dice.sometimes(0.7, empty_mass=f"{mass * 0.4:f} kg"),
        drum | gears | {"incline": f"{dice.choice([-90, -25, -3, 0, 4, 30])} deg"},
        drum | gears | {"incline": f"{dice.choice([-8, 0, 5])} deg", "resistance": 0.02},
        {"lead": dice.typed(5, 40, "mm")},
    )


def _stop_rate(dice):
    return dice.one_of({}, {}, {"stops_per_hour": dice.spread(0.2, 40)}, {"stops_per_day": 3})


def _stopping(dice, size):
    parts = [_part(dice, size) for _ in range(dice.choice([1, 1, 2]))]
    speed, time = {"speed": dice.typed(100, 1200, "rpm")}, {"stop_time": dice.typed(1, 15, "s")}
    torque, angle = dice.typed(30 * size, 200 * size, "N-m"), {"stop_angle": dice.typed(15, 80, "rev")}
    if dice.random() < 0.2:
        energy = {"energy": dice.typed(size, 20 * size, "kJ")}
        return _stop_rate(dice) | dice.one_of(
            {"required_torque": torque, **speed, **time},
            {"required_torque": torque, **speed, "parts": parts},
            {"required_torque": torque, **energy, **dice.sometimes(0.5, **speed)},
            {"required_torque": torque},
            {"motor_power": dice.typed(size, 10 * size, "kW"), **speed},
            energy | angle | speed,
        )
    stops = [time, time, angle, {"angular_deceleration": dice.typed(5, 50, "rad/s2")}]
    machine = {"parts": parts, **speed}
    if dice.random() < 0.65:
        by_speed = {"mass": dice.typed(100 * size, 600 * size, "kg"), "load_speed": dice.typed(0.1, 1, "m/s")}
        machine["loads"] = [by_speed if dice.random() < 0.15 else _load(dice, size)]
        stops += [{"stop_distance": dice.typed(0.5, 3, "m")}, {"deceleration": dice.typed(0.1, 1, "m/s2")}]
    if dice.random() < 0.25:
        machine["load_torque"] = f"{dice.choice([1, 1, -1]) * dice.spread(2 * size, 30 * size):f} N-m"
        machine |= dice.sometimes(0.4, load_reduction=dice.spread(2, 10))
    machine |= dice.sometimes(0.5, delay=dice.typed(0.05, 0.4, "s"))
    machine |= dice.sometimes(
        0.15,
        friction_torque=dice.typed(size, 10 * size, "N-m"),
        emergency_stop_time=dice.typed(0.5, 0.9, "s"),
        max_speed="1500 rpm",
        reversible=dice.random() < 0.5,
        required_torque=torque,
        motor_power=dice.typed(size, 10 * size, "kW"),
    )
    return machine | dice.choice(stops) | _stop_rate(dice)


def _holding(dice, size):
    torque, speed = dice.typed(10 * size, 100 * size, "N-m"), dice.typed(50, 1000, "rpm")
    held = dice.one_of(
        {"loads": [_load(dice, size)]},
        {"loads": [_load(dice, size), _load(dice, size)], **dice.sometimes(0.5, load_torque=torque)},
        {"load_torque": torque, **dice.sometimes(0.5, load_reduction=dice.spread(2, 10))},
        {"required_torque": torque},
        {"motor_power": dice.typed(size, 10 * size, "kW"), "speed": speed},
    )
    running = dice.sometimes(0.7, speed=speed, parts=[_part(dice, size)], delay=dice.typed(0.05, 0.4, "s"))
    return held | running | dice.sometimes(0.2, max_speed="1500 rpm")


def _tensioning(dice, size):
    tension = dice.one_of(
        {"tension": dice.typed(40, 100 * size, "N")},
        {"web_width": dice.typed(0.3, 2, "m"), "tension_per_width": dice.typed(50, 400, "N/m")},
    )
    roll = dice.typed(0.4, 1.5, "m")
    core = dice.one_of({}, {"core_diameter": "150 mm"}, {"core_diameter": roll})
    stop = {"emergency_stop_time": dice.typed(2, 10, "s"), "roll_mass": dice.typed(50, 1500, "kg")}
    stop |= dice.sometimes(0.5, parts=[_part(dice, size)])
    web = {"roll_diameter": roll, "web_speed": dice.typed(0.3, 4, "m/s")}
    return tension | web | core | dice.one_of({}, stop)


def _vehicle(dice, size):
    stop = dice.one_of(
        {"stop_time": dice.typed(1.5, 8, "s")},
        {"stop_distance": dice.typed(5, 30, "m")},
        {"deceleration": dice.typed(0.8, 4, "m/s2")},
    )
    return {
        "vehicle_mass": dice.typed(200 * size, 500 * size, "kg"),
        "tire_radius": dice.typed(0.15, 0.5, "m"),
        "vehicle_speed": dice.typed(5, 30, "km/h"),
        **stop,
        **_stop_rate(dice),
        **dice.sometimes(0.8, grade=dice.choice(["8 %", "25 %", "-5 %", "-40 %", "6 deg", "1 in 20"])),
        **dice.sometimes(0.5, brakes=2, reduction=dice.spread(2, 12), delay=dice.typed(0.1, 0.4, "s")),
    }


def _slipping(dice, size):
    drag = dice.one_of({"torque": dice.typed(5, 20 * size, "N-m")}, {"power": dice.typed(0.1, size, "kW")})
    run = {"run_time": dice.typed(3, 120, "s")}
    runs = dice.one_of({}, run, run | {"runs_per_hour": dice.spread(1, 20)})
    return {"speed": dice.typed(30, 600, "rpm")} | drag | runs


def _clutch(dice, _size):
    load = {"mass": dice.typed(5, 50, "kg"), "radius": "100 mm", "ratio": 0.2}
    return {
        "speed": dice.typed(200, 1700, "rpm"),
        "start_time": dice.typed(0.5, 4, "s"),
        "starts_per_hour": dice.spread(5, 300),
        "air_pressure": dice.typed(50, 110, "psi"),
        "parts": [{"inertia": dice.typed(0.01, 0.3, "kg-m2")}],
        **dice.sometimes(
            0.4,
            loads=[load | {"incline": dice.choice(["-30 deg", "0 deg", "90 deg"])}],
            load_torque=dice.choice(["3 N-m", "-2 N-m"]),
            friction_torque=dice.typed(0.5, 4, "N-m"),
            service_factor=dice.spread(1.1, 2),
        ),
        **dice.one_of({}, {"with_brake": True, "stop_time": dice.typed(1, 4, "s")}),
    }


def _gearbox(dice, _size):
    return {
        "ratio": dice.choice(["1:1", "3:2", "2:1", "1:2"]),
        "speed": dice.typed(50, 600, "rpm"),
        "input_torque": dice.typed(2, 60, "N-m"),
        **dice.sometimes(0.6, efficiency="92 %"),
    }


def _brake(dice, duty):
    air, oil = {"air_pressure": dice.typed(4, 8, "bar")}, {"hydraulic_pressure": dice.typed(105, 200, "bar")}
    lever = {"lever_force": dice.typed(500, 3000, "N")}
    supplies = [{"actuation": "pneumatic", **air}, {"actuation": "hydraulic", **oil}]
    supplies += [{"actuation": "any", **air, **oil, **lever}]
    if duty not in ("tensioning", "slipping"):
        springs = {"actuation": "spring_applied", **oil, **dice.sometimes(0.2, back_pressure="4 bar")}
        supplies += [springs, springs, springs, {"actuation": "mechanical", **lever}]
        supplies += [{"actuation": "hydraulic_mechanical", **oil, **lever}]
    return dice.choice(supplies) | dice.sometimes(
        0.2,
        ambient=dice.choice(["-10 degC", "45 degC"]),
        service_factor=dice.spread(1.05, 2.5),
        shaft_diameter=dice.choice(["1.5 in", "60 mm"]),
        fail_safe=False,
    )


_BRAKE_DUTIES = {
    "stopping": _stopping,
    "holding": _holding,
    "tensioning": _tensioning,
    "vehicle": _vehicle,
    "slipping": _slipping,
}
_DRIVE_DUTIES = {"clutch": _clutch, "gearbox": _gearbox}
DUTIES = (*_BRAKE_DUTIES, *_DRIVE_DUTIES)


def machine(duty, seed):
    """An application of this duty. A few contradict themselves, and are refused."""
    dice = _Dice(f"{duty} {seed}")
    size = dice.spread(1, 30)
    if duty in _DRIVE_DUTIES:
        return {"duty": duty, **_DRIVE_DUTIES[duty](dice, size)}
    return {"duty": duty, **_BRAKE_DUTIES[duty](dice, size), **_brake(dice, duty)}
