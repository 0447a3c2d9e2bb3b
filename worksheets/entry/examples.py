"""A realistic application for each brake worksheet, by the worksheet's address."""

from worksheets.entry.layout import Example

EXAMPLES = {
    "stopping": Example(
        name="a machine spindle",
        application={
            "duty": "stopping",
            "speed": "1200 rpm",
            "stop_time": "2 s",
            "stops_per_hour": 30,
            "parts": [{"inertia": "12 lb·ft²"}],
            "actuation": "pneumatic",
            "air_pressure": "80 psi",
        },
    ),
    "hoist": Example(
        name="the emergency stop of a one-ton hoist",
        application={
            "duty": "stopping",
            "loads": [
                {
                    "mass": "2000 lb",
                    "diameter": "12 in",
                    "reduction": 40,
                    "load_speed": "90 ft/min",
                    "incline": "90 deg",
                }
            ],
            "parts": [{"name": "Motor and coupling", "inertia": "2.5 lb·ft²"}],
            "stop_time": "1 s",
            "delay": "0.1 s",
            "stops_per_day": 2,
            "actuation": "spring_applied",
            "hydraulic_pressure": "1600 psi",
        },
    ),
    "lift": Example(
        name="a goods lift for one ton",
        application={
            "duty": "stopping",
            "loads": [
                {
                    "mass": "4400 lb",
                    "counterweight": "3300 lb",
                    "empty_mass": "2400 lb",
                    "diameter": "24 in",
                    "reduction": 30,
                    "load_speed": "200 ft/min",
                    "incline": "90 deg",
                }
            ],
            "reversible": True,
            "parts": [{"inertia": "12 lb·ft²"}],
            "stop_time": "1.5 s",
            "delay": "0.15 s",
            "stops_per_day": 2,
            "actuation": "spring_applied",
            "hydraulic_pressure": "1600 psi",
        },
    ),
    "travel": Example(
        name="the service brake on the bridge of a ten-ton crane",
        application={
            "duty": "stopping",
            "loads": [{"mass": "45000 lb", "load_speed": "200 ft/min", "incline": "0 deg"}],
            "speed": "1150 rpm",
            "parts": [{"inertia": "4 lb·ft²"}],
            "stop_distance": "6 ft",
            "delay": "0.2 s",
            "stops_per_hour": 20,
            "actuation": "pneumatic",
            "air_pressure": "80 psi",
        },
    ),
    "mill": Example(
        name="the emergency stop of a two-roll rubber mill",
        application={
            "duty": "stopping",
            "speed": "870 rpm",
            "parts": [
                {"mass": "7000 lb", "diameter": "22 in", "reduction": 50},
                {"mass": "7000 lb", "diameter": "22 in", "reduction": 58},
                {"inertia": "160 lb·ft²"},
            ],
            "stop_distance": "18 in",
            "delay": "0.1 s",
            "stops_per_day": 3,
            "actuation": "spring_applied",
            "hydraulic_pressure": "1600 psi",
        },
    ),
    "screw": Example(
        name="a lifting table on a ball screw",
        application={
            "duty": "holding",
            "loads": [{"mass": "3000 lb", "lead": "0.5 in", "incline": "90 deg"}],
            "speed": "600 rpm",
            "delay": "0.05 s",
            "parts": [{"inertia": "4 lb·ft²"}],
            "actuation": "spring_applied",
            "hydraulic_pressure": "1600 psi",
        },
    ),
    "slipping": Example(
        name="a test stand for small motors",
        application={
            "duty": "slipping",
            "speed": "1150 rpm",
            "power": "3 hp",
            "run_time": "20 s",
            "runs_per_hour": 6,
            "actuation": "pneumatic",
            "air_pressure": "80 psi",
        },
    ),
    "conveyor": Example(
        name="a downhill gravel conveyor",
        application={
            "duty": "stopping",
            "loads": [
                {
                    "mass": "12000 lb",
                    "diameter": "20 in",
                    "reduction": 25,
                    "speed": "300 ft/min",
                    "incline": "12 deg",
                }
            ],
            "parts": [{"name": "Motor and coupling", "inertia": "6 lb·ft²"}],
            "stop_time": "4 s",
            "delay": "0.2 s",
            "stops_per_day": 6,
            "actuation": "spring_applied",
            "hydraulic_pressure": "1600 psi",
        },
    ),
    "holding": Example(
        name="a winch that holds 1,000 lb",
        application={
            "duty": "holding",
            "loads": [{"mass": "1000 lb", "diameter": "8 in", "reduction": 10, "incline": "90 deg"}],
            "speed": "900 rpm",
            "delay": "0.05 s",
            "parts": [{"inertia": "6 lb·ft²"}],
            "actuation": "spring_applied",
            "hydraulic_pressure": "1600 psi",
        },
    ),
    "tensioning": Example(
        name="a paper unwind",
        application={
            "duty": "tensioning",
            "web_width": "24 in",
            "tension_per_width": "0.75 lbf/in",
            "roll_diameter": "30 in",
            "core_diameter": "6 in",
            "web_speed": "400 ft/min",
            "actuation": "pneumatic",
            "air_pressure": "80 psi",
        },
    ),
    "vehicle": Example(
        name="a utility cart",
        application={
            "duty": "vehicle",
            "vehicle_mass": "1500 lb",
            "tire_radius": "9 in",
            "vehicle_speed": "12 mph",
            "stop_distance": "20 ft",
            "delay": "0.1 s",
            "grade": "10 %",
            "brakes": 2,
            "stops_per_hour": 20,
            "actuation": "hydraulic",
            "hydraulic_pressure": "800 psi",
            "fluid": "brake_fluid",
            "max_disc_diameter": "10 in",
        },
    ),
}
