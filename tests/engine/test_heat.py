import math

import pytest

from tests.applications import SPINDLE, UNWIND
from tests.engine.asking import check, named, status

STEEL_C, STEEL_RHO, COOLING = 502.416, 7750.37, 17.0348
AMBIENT = (80 - 32) / 1.8


def simulated_peak(energy, stop_time, interval, mass, area):
    """Steps the lump's heat balance, the power falling evenly through each stop, until the peaks settle."""
    rise, last_peak, step = 0.0, -1.0, stop_time / 20
    while True:
        for tick in range(20):
            power = 2 * energy / stop_time * (1 - (tick + 0.5) / 20)
            rise += (power - COOLING * area * rise) * step / (mass * STEEL_C)
        if abs(rise - last_peak) < 1e-4:
            return rise
        last_peak = rise
        for _ in range(400):
            rise -= COOLING * area * rise * (interval - stop_time) / 400 / (mass * STEEL_C)


@pytest.mark.parametrize("stops_per_hour", [2, 30, 120, 600])
@pytest.mark.parametrize("discs", [1, 2])
def test_the_repeated_stop_temperature_agrees_with_a_simulation(stops_per_hour, discs):
    mass = 3.4 * 0.45359237
    energy = (12 * 0.04214011 + discs * mass * 0.254**2 / 8) * (40 * math.pi) ** 2 / 2
    peak = simulated_peak(energy / discs, 2 / 1.5, 3600 / stops_per_hour, mass, math.pi * 0.254**2 / 2)
    package = named(SPINDLE, "P20DA", "10 in", discs=discs, stops_per_hour=stops_per_hour)
    assert package["disc_temperature_C"] - AMBIENT == pytest.approx(peak, rel=0.02)


def test_one_stop_heats_a_disc_by_its_real_thickness():
    package = named(SPINDLE, "P20DA", "10 in", stops_per_hour=None)
    assert package["disc_temperature_C"] - AMBIENT == pytest.approx(4090.9 / (1.5422 * STEEL_C), rel=1e-3)


def test_a_short_stop_on_a_thick_disc_heats_the_track_by_conduction():
    package = named(SPINDLE, "P220DE", "10 in", stops_per_hour=None, stop_time="1.5 s")
    radius = 4.11 * 0.0254
    swept = 2 * 2 * math.pi * radius * 1.6 * (0.127 - radius)
    flux = 2 * package["energy_J"] / (swept * 1.0)
    rise = 0.532 * flux * math.sqrt(1.0 / (50 * STEEL_RHO * STEEL_C))
    assert package["surface_temperature_C"] - AMBIENT == pytest.approx(rise, rel=1e-3)


def test_a_long_stop_on_a_thin_disc_heats_the_whole_ring():
    package = named(SPINDLE, "P20DA", "10 in", stops_per_hour=None, stop_time="20 s")
    ring = 2 * math.pi * 4.125 * 1.4 * 5 / 32 * 0.0254**3 * STEEL_RHO * STEEL_C
    assert package["surface_temperature_C"] - AMBIENT == pytest.approx(4090.9 / ring, rel=1e-3)


def test_cyclic_stops_without_a_rate_cannot_pass_on_heat():
    assert (
        status(named(SPINDLE, "P20DA", "10 in", stops_per_hour=None, cyclic=True), "disc_temperature")
        == "unchecked"
    )


def test_lining_life_is_volume_over_wear_and_never_better_than_review():
    stops = 0.83 * 16.387064 / (0.1 * 4090.9e-6)
    package = named(SPINDLE, "P20DA", "10 in", life_stops=30_000)
    assert (package["life_stops"], package["life_hours"]) == pytest.approx((stops, stops / 30), rel=1e-3)
    assert status(package, "lining_life") == "review"
    assert (
        status(named(SPINDLE, "P20DA", "10 in", life_stops=30_000, life_hours=1200), "lining_life") == "fail"
    )
    assert check(named(SPINDLE, "P20DA", "10 in"), "lining_life") is None


def test_a_large_thin_plate_fails_on_its_rim_although_its_mean_temperature_passes():
    """By Bessel functions, 28 in × 5/32 in cools with 53% of its area: the rim rises by 210 °F / 0.53."""
    web = {"web_width": None, "tension_per_width": None, "tension": "100 lbf", "web_speed": "700 ft/min"}
    package = named(UNWIND, "P20DA", "28 in", calipers=2, **web)
    entry = check(package, "disc_temperature")
    assert (entry["status"], package["disc_temperature_C"] < entry["limit"]) == ("fail", True)
    assert entry["value"] * 1.8 + 32 == pytest.approx(80 + 210 / 0.53, rel=0.03)


def test_a_spring_brake_is_checked_for_heat_even_where_the_machine_would_stop_by_itself():
    uphill = {
        "duty": "stopping",
        "actuation": "spring_applied",
        "hydraulic_pressure": "1500 psi",
        "speed": "1500 rpm",
        "stop_time": "20 s",
        "reversible": False,
        "parts": [{"inertia": "8 kgm2"}],
        "loads": [{"mass": "8000 kg", "radius": "0.25 m", "ratio": 0.02, "incline": "-12 deg"}],
    }
    entry = check(named(uphill, "FS20A", "8 in"), "disc_temperature")
    taken = 8.2 * (50 * math.pi) ** 2 / 2 * 164.2 / (164.2 + 81.6)
    assert entry["status"] == "fail"
    assert entry["value"] == pytest.approx(AMBIENT + taken / (0.9974 * STEEL_C), rel=0.01)


def test_a_track_that_passes_only_by_the_low_spot_of_its_estimate_goes_to_review():
    """On a 1/2 in disc, a 3.5 s stop makes the two rises alike, and a slab then runs about 11% hotter."""
    radius, plate = 4.11 * 0.0254, math.pi * 0.127**2 * 0.0127 * STEEL_RHO
    ring = 2 * math.pi * radius * 1.6 * (0.127 - radius) * 0.0127 * STEEL_RHO * STEEL_C

    def track(share_of_limit):
        inertia = 2 * share_of_limit * (250 - AMBIENT) * ring / 100**2 - plate * 0.254**2 / 8
        stop = {"speed": "100 rad/s", "stop_time": "5.25 s", "parts": [{"inertia": f"{inertia} kgm2"}]}
        oil = {"actuation": "hydraulic", "hydraulic_pressure": "1500 psi", "stops_per_hour": None}
        return status(named(SPINDLE, "H220DEC", "10 in", **stop, **oil), "surface_temperature")

    assert [track(share) for share in (0.85, 0.95, 1.05)] == ["pass", "review", "fail"]
