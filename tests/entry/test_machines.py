"""Machines from makers' notes and courses, typed into the form as their sources give them.

Each expected figure is a published one or comes from a separate calculation, which the comment names.
"""

import pytest
from django.urls import reverse

from tests.entry.forms import Page, press, stored
from worksheets.entry.layouts import LAYOUTS

pytestmark = pytest.mark.django_db

SPRINGS = "actuation=spring_applied; hydraulic_pressure=2000 psi"
OIL = "actuation=hydraulic; hydraulic_pressure=1000 psi"
MACHINES = {
    # r = 0.3 × 2/8 m, and the stop takes 1 s. A published solution gives 2,881.7 N·m.
    "a hoist on eight falls": (
        "hoist",
        "loads-0-mass=2500 kg; loads-0-radius=0.3 m; loads-0-falls=8; loads-0-ropes=2; "
        f"loads-0-load_speed=2 m/s; stop_distance=1 m; parts-0-inertia=25.025 kg-m2; {SPRINGS}",
        {"torque_Nm": 2881.1, "load_torque_Nm": 1838.7},
    ),
    # J = 95 + 2400 × 0.6², and T = 5 J − 600 g × 0.6.
    "a lift going up": (
        "lift",
        "loads-0-mass=1500 kg; loads-0-counterweight=900 kg; loads-0-radius=0.6 m; loads-0-load_speed=4 m/s; "
        f"loads-0-direction=rising; stop_time=1 1/3; parts-0-inertia=95 kg-m2; {SPRINGS}",
        {"torque_Nm": 1264.6, "inertia_kgm2": 959.0},
    ),
    # T = m r (a + g).
    "a hoist stopped at 2 m/s²": (
        "hoist",
        f"loads-0-mass=1000 kg; loads-0-radius=200 mm; speed=100; deceleration=2 m/s2; {SPRINGS}",
        {"torque_Nm": 2361.3},
    ),
    # T = J ω/t + m g r (sin 4° − 0.012 cos 4°). Holding counts no resistance.
    "a downhill conveyor": (
        "conveyor",
        "loads-0-mass=50 t; loads-0-diameter=800 mm; loads-0-direction=downhill; loads-0-incline=4; "
        f"loads-0-resistance=0.012; speed=60; stop_time=8; {SPRINGS}",
        {"torque_Nm": 17617.0, "holding_torque_Nm": 27363.0},
    ),
    # T = m g × lead/2π.
    "a vertical screw axis": (
        "screw",
        f"loads-0-mass=17 kg; loads-0-lead=4 mm; {SPRINGS}",
        {"torque_Nm": 0.10613},
    ),
    # 250/10 × 1.5 = 37.5 lb·in, as a published example has it.
    "a torque held through a gearbox": (
        "holding",
        f"load_torque=250 lb-in; load_reduction=10:1; service_factor=1.5; {SPRINGS}",
        {"design_torque_Nm": 4.2369},
    ),
    # T = E/φ.
    "a drum stopped in 75 turns": (
        "stopping",
        f"speed=220; stop_angle=75; parts-0-inertia=20 kg-m2; {OIL}",
        {"torque_Nm": 11.263, "energy_J": 5307.7},
    ),
    # J = GD²/4.
    "an inertia given as GD²": (
        "stopping",
        "speed=1000; stop_time=1; parts-0-shape=gd2; parts-0-gd2=4 kgf-m2; air_pressure=80",
        {"inertia_kgm2": 1.0, "torque_Nm": 104.72},
    ),
    # 2 P/ω. A published example gives 968 N·m.
    "a motor's plate alone": (
        "stopping",
        f"motor_power=75 kW; speed=1480; service_factor=2; {SPRINGS}",
        {"design_torque_Nm": 967.83},
    ),
    "a mine winder": (
        "holding",
        "required_torque=12.2 MN·m; service_factor=1; max_disc_diameter=6.8 m; max_discs=2; max_calipers=12; "
        "hydraulic_pressure=210 bar",
        {"torque_Nm": 12.2e6},
    ),
    # T = m R (V²/2S + g tan 8.5°). The catalogs use the tangent, which is 1% more than the sine.
    "a truck on a slope in degrees": (
        "vehicle",
        "vehicle_mass=2200 kg; vehicle_speed=0.204 m/s; stop_distance=0.5 m; grade=8.5 deg; "
        f"tire_radius=0.2 m; {SPRINGS}",
        {"torque_Nm": 663.2},
    ),
    # A maker's example gives 3 lb·in and 7 W.
    "a nip roll of fixed size": (
        "tensioning",
        "tension_by=total; tension=3; roll_diameter=2; core_diameter=2; web_speed=100; air_pressure=80",
        {"torque_Nm": 0.33895, "heat_W": 6.7791},
    ),
    # T = J ω/t + tension × D/2.
    "a paper reel with an emergency stop": (
        "tensioning",
        "tension_by=total; tension=1000 N; roll_diameter=2 m; web_speed=6.283 m/s; emergency_stop_time=5; "
        f"parts-0-inertia=1000 kg-m2; {OIL}",
        {"torque_Nm": 1000.0, "emergency_torque_Nm": 2256.6},
    ),
    # T = P/ω, and E = P t.
    "a dynamometer": (
        "slipping",
        f"speed=2000; power=60; run_time=10; {OIL}",
        {"torque_Nm": 213.63, "energy_J": 447420.0},
    ),
}


@pytest.mark.parametrize("machine", MACHINES)
def test_a_machine_is_entered_with_no_arithmetic(client, machine):
    slug, typing, demand = MACHINES[machine]
    typed, url = dict(entry.split("=") for entry in typing.split("; ")), reverse("worksheet", args=[slug])
    page = Page(client.get(url))
    if "parts-0-inertia" in typed.keys() - page.lists.keys():
        page = press(client, page.sent(), "add:parts", url)
    assert typed.keys() <= page.lists.keys()
    result = stored(client, page.sent(**typed), url).result
    assert {key: result["demand"][key] for key in demand} == pytest.approx(demand, rel=0.001)


def test_the_start_page_offers_each_kind_of_machine_and_the_released_addresses(client):
    text = client.get("/").text
    kinds = "hoist lift conveyor screw stopping mill tensioning vehicle slipping holding clutch gearbox"
    assert all(f'href="/worksheet/{slug}/"' in text for slug in kinds.split())
    assert all(layout.title in text for layout in LAYOUTS.values())


RELEASED_DRAFT = {
    "units": "us",
    "loads-0-mass": "2000",
    "loads-0-diameter": "12",
    "loads-0-speed": "90",
    "loads-0-reduction": "40",
    "loads-0-reduction_as": "reduction",
    "loads-0-direction": "hanging",
    "stop_time": "",
    "angular_deceleration": "100",
    "parts-0-shape": "inertia",
    "parts-0-inertia": "2.5",
    "actuation": "spring_applied",
    "hydraulic_pressure": "1600",
}
"""What the browser kept of a hoist or a conveyor in the first release, whose speed was that of the rope."""


@pytest.mark.parametrize("slug", ["hoist", "conveyor"])
def test_a_draft_from_the_first_release_is_brought_back_with_its_meaning(client, slug):
    redrawn = Page(client.post(reverse("redraw", args=[slug]), RELEASED_DRAFT))
    application = stored(client, redrawn.sent(), reverse("worksheet", args=[slug])).application
    assert application["angular_deceleration"] == "100 rad/s²"
    assert application["loads"] == [
        {"mass": "2000 lb", "diameter": "12 in", "speed": "90 ft/min", "reduction": 40, "incline": "90 deg"}
    ]


def test_only_calipers_are_offered_for_my_own_disc(client):
    form = Page(client.get("/worksheet/stopping/?example=1")).sent(**{"own_disc.diameter": "13"})
    assert "own_disc.thickness" in Page(client.post("/worksheet/stopping/", form)).errors
    revision = stored(client, form | {"own_disc.thickness": "1/4"})
    assert revision.application["own_disc"] == {"diameter": "13 in", "thickness": "1/4 in"}
    assert revision.result["packages"][0]["disc"]["diameter_m"] == pytest.approx(0.3302)
