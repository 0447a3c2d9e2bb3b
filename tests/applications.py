"""Applications that tests in every area use."""

SPINDLE = {
    "duty": "stopping",
    "speed": "1200 rpm",
    "stop_time": "2 s",
    "stops_per_hour": 30,
    "parts": [{"inertia": "12 lb-ft2"}],
    "makers": ["Tolomatic"],
    "actuation": "pneumatic",
    "air_pressure": "80 psi",
}
UNWIND = {
    "duty": "tensioning",
    "web_width": "24 in",
    "tension_per_width": "0.75 lbf/in",
    "roll_diameter": "30 in",
    "core_diameter": "6 in",
    "web_speed": "400 ft/min",
    "makers": ["Tolomatic"],
    "actuation": "pneumatic",
    "air_pressure": "80 psi",
}
WINCH = {
    "duty": "holding",
    "loads": [{"mass": "1000 lb", "radius": "4 in", "incline": "90 deg"}],
    "actuation": "spring_applied",
    "hydraulic_pressure": "1500 psi",
    "makers": ["Tolomatic"],
}
CART = {
    "duty": "vehicle",
    "vehicle_mass": "1500 lb",
    "tire_radius": "9 in",
    "vehicle_speed": "12 mph",
    "stop_distance": "20 ft",
    "grade": "10 %",
    "brakes": 2,
    "stops_per_hour": 20,
    "actuation": "hydraulic",
    "hydraulic_pressure": "800 psi",
    "fluid": "brake_fluid",
    "max_disc_diameter": "10 in",
    "makers": ["Tolomatic"],
}
SPRING_UNWIND = {
    "duty": "tensioning",
    "tension": "20 lbf",
    "roll_diameter": "30 in",
    "web_speed": "300 ft/min",
    "actuation": "spring_applied",
    "hydraulic_pressure": "1500 psi",
}
TOO_SMALL_A_DISC = {**SPINDLE, "max_disc_diameter": "8 in", "max_calipers": 1, "max_discs": 1, "only": "P20"}
"""No match, and a single change gives one."""
SMALL_WINCH = {
    "duty": "stopping",
    "speed": "1450 rpm",
    "stop_time": "1 s",
    "delay": "0.1 s",
    "stops_per_hour": 20,
    "parts": [{"inertia": "0.02 kg-m2"}],
    "loads": [{"mass": "1000 kg", "diameter": "200 mm", "reduction": 30}],
    "actuation": "any",
    "hydraulic_pressure": "140 bar",
}
"""One tonne, which pulls with 32.7 N·m at the motor's shaft. No small spring brake may stop it daily."""
