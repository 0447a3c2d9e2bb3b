import pytest
from django.urls import reverse

from tests import applications
from tests.entry.forms import Page
from worksheets import revisions
from worksheets.models import Worksheet

LOAD = {"mass": "200 kg", "radius": "0.1 m"}
EVERY_KEY = {
    "duty": "stopping",
    "speed": "1,200 RPM",
    "angular_deceleration": "60 rad/s²",
    "delay": "100 ms",
    "stops_per_day": 12,
    "hours_per_day": 7.5,
    "cyclic": False,
    "parts": [
        {"name": "Rotor <1>", "inertia": "12 lb-ft2", "ratio": 0.5},
        {"mass": "5 kg", "gyration_radius": '4-1/2"', "reduction": 3},
        {"mass": "20 lb", "diameter": "1 ft", "bore": "2 in", "speed": "600 rpm"},
        {"diameter": "100 mm", "length": "1,5 m", "material": "aluminum"},
        {"diameter": "3 in", "length": "2' 6\"", "density": "0.28 lb/in³"},
    ],
    "loads": [
        {**LOAD, "incline": "-10 deg", "ratio": 0.05},
        {**LOAD, "incline": "0.2 rad", "reduction": 20},
        {**LOAD, "incline": "0 deg", "speed": "1 m/s"},
    ],
    "load_torque": "-5 N·m",
    "friction_torque": "1 Nm",
    "required_torque": "20 ft-lbs",
    "motor_power": "1 kW",
    "actuation": "pneumatic",
    "air_pressure": "6 bar",
    "hydraulic_pressure": "1000 psi",
    "lever_force": "50 lbf",
    "back_pressure": "0 psi",
    "fluid": "brake_fluid",
    "displacement": "2 in³",
    "max_disc_diameter": "16 in",
    "max_disc_thickness": "1/2 in",
    "shaft_diameter": "1 in",
    "floating_disc": True,
    "max_torque": "5 kN·m",
    "ambient": "-5 °C",
    "service_factor": 1.75,
    "life_stops": 1000,
    "life_hours": 10,
    "max_calipers": 2,
    "max_discs": 1,
    "makers": ["Branham", "Tolomatic"],
    "only": "P220",
    "choice": {"caliper": "0720-0000", "disc_diameter": "10 in", "calipers": 2},
}
BY_TORQUE = {
    "duty": "stopping",
    "required_torque": "40 N·m",
    "actuation": "any",
    "air_pressure": "80 psi",
    "package": {"caliper": "P20DA", "disc_diameter": "10 in"},
}
SPRINGS = {"actuation": "spring_applied", "hydraulic_pressure": "2000 psi"}
FOR_ANY_BRAKE = {**SPRINGS, "fail_safe": False, "own_disc": {"diameter": "500 mm", "thickness": "1/2 in"}}
NEW_LOADS = [
    {**LOAD, "incline": "90 deg", "reduction": 20, "falls": 4, "ropes": 2},
    {**LOAD, "incline": "-90 deg", "reduction": 20, "counterweight": "150 kg", "empty_mass": "100 kg"},
    {"mass": "3.000 kg", "lead": "5 mm", "incline": "10 deg", "resistance": 0.02, "empty_mass": "0 kg"},
    {"mass": "50 kg", "load_speed": "0.5 m/s", "incline": "0 deg"},
]
ON_A_SHAFT = {
    **FOR_ANY_BRAKE,
    "speed": "900 rpm",
    "delay": "0 s",
    "max_speed": "1200 rpm",
    "loads": NEW_LOADS,
    "parts": [{"gd2": "4 kgf·m²"}, {"motor_power": "5 hp", "poles": 4}],
    "load_torque": "100 N·m",
    "load_reduction": 10,
    "confirmed": ["loads.2.mass", "loads", "loads.0.lead", "parts.1.ratio"],
}
NEW_STOP = {"duty": "stopping", **ON_A_SHAFT, "emergency_stop_time": "0.5 s", "reversible": False}
NEW_KEYS = [
    *((NEW_STOP | {"stop_distance": "0.3 m"}, slug) for slug in ("stopping", "hoist", "mill", "travel")),
    *((NEW_STOP | {"stop_angle": "10 rev"}, slug) for slug in ("lift", "mill")),
    (NEW_STOP | {"deceleration": "0.2 m/s²", "reversible": True}, "conveyor"),
    ({"duty": "stopping", **SPRINGS, "energy": "5 kJ", "required_torque": "50 N·m"}, "stopping"),
    *(({"duty": "holding", **ON_A_SHAFT, "stop_distance": "0.5 m"}, slug) for slug in ("holding", "screw")),
    (
        applications.UNWIND
        | {"roll_mass": "400 kg", "parts": [{"inertia": "2 kg·m²"}], "emergency_stop_time": "5 s"}
        | {"least_pressure": "0.2 bar", "fail_safe": False},
        "tensioning",
    ),
    (applications.CART | {"delay": "0.1 s", "grade": "1 in 20", "fail_safe": True}, "vehicle"),
    (
        {"duty": "slipping", **FOR_ANY_BRAKE, "speed": "90 rpm", "torque": "40 N·m"}
        | {"run_time": "1 min", "runs_per_hour": 4},
        "slipping",
    ),
]


def unordered(application):
    return application | {key: sorted(application.get(key, [])) for key in ("makers", "confirmed")}


def change_url(worksheet):
    return reverse("revise", args=[worksheet.token])


@pytest.mark.parametrize(
    ("application", "form"),
    [
        (EVERY_KEY, "stopping"),
        (EVERY_KEY, "hoist"),
        (EVERY_KEY, "conveyor"),
        (BY_TORQUE, "stopping"),
        (applications.WINCH, "holding"),
        (applications.CART, "vehicle"),
        (applications.UNWIND, "tensioning"),
        ({**applications.SPRING_UNWIND, "web_width": "2 ft"}, "tensioning"),
        *NEW_KEYS,
    ],
)
def test_any_application_goes_through_the_form_unchanged(client, make_worksheet, application, form):
    worksheet = make_worksheet(application, form=form)
    url = reverse("copy", args=[worksheet.token])
    response = client.post(url, Page(client.get(url)).sent())
    assert response.status_code == 302, Page(response).errors
    copy = Worksheet.objects.exclude(pk=worksheet.pk).get().latest
    assert unordered(copy.application) == unordered(application) | {"units": worksheet.latest.units}
    assert (copy.form, worksheet.revisions.count()) == (form, 1)


def test_a_load_without_an_incline_still_hangs_in_the_conveyor_form(client, make_worksheet):
    worksheet = make_worksheet({**applications.SPINDLE, "loads": [{**LOAD, "ratio": 0.01}]}, form="conveyor")
    assert Page(client.get(change_url(worksheet)))["loads-0-direction"] == "hanging"


def test_a_change_makes_a_revision_that_shows_only_what_changed(client, make_worksheet):
    worksheet = make_worksheet(details={"project": "Line 4"})
    form = Page(client.get(change_url(worksheet))).sent(stop_time="3")
    for _double_click in range(2):
        assert client.post(change_url(worksheet), form).url == worksheet.get_absolute_url()
    assert revisions.differences(*worksheet.revisions.all()) == [("Stop time", "2 s", "3 s")]


def test_the_form_opens_in_the_units_last_chosen(client, make_worksheet):
    client.cookies["units"] = "metric"
    page = Page(client.get(change_url(make_worksheet())))
    assert (page["air_pressure"], page["air_pressure_unit"]) == ("5.516", "bar")


def test_a_chosen_package_is_kept_in_sight_and_can_be_let_go(client, make_worksheet):
    worksheet = make_worksheet({**applications.SPINDLE, "choice": EVERY_KEY["choice"]})
    response = client.get(change_url(worksheet))
    assert "Chosen package: caliper 0720-0000, disc diameter 10 in" in response.text
    client.post(change_url(worksheet), Page(response).sent(choice=[]))
    assert "choice" not in worksheet.revisions.last().application


def test_the_second_of_two_changes_is_told_and_keeps_what_was_typed(client, make_worksheet):
    worksheet = make_worksheet()
    opened = Page(client.get(change_url(worksheet)))
    client.post(change_url(worksheet), opened.sent(speed="900"))
    response = client.post(change_url(worksheet), opened.sent(stop_time="4", comments="Mine"))
    page = Page(response)
    assert response.status_code == 409
    assert "from 1200 rpm to 900 rpm" in response.text
    assert (page["stop_time"], page["comments"], worksheet.revisions.count()) == ("4", "Mine", 2)
    client.post(change_url(worksheet), page.sent())
    assert worksheet.revisions.get(number=3).application["stop_time"] == "4 s"


@pytest.mark.parametrize("base", ["", "x", "²", "9" * 30, "\x00"])
def test_a_change_with_no_sound_base_is_not_stored(client, make_worksheet, base):
    worksheet = make_worksheet()
    form = Page(client.get(change_url(worksheet))).sent(stop_time="4", base=base)
    assert client.post(change_url(worksheet), form).status_code == 409


def test_an_old_form_does_not_undo_newer_contact_details(client, make_worksheet):
    worksheet = make_worksheet()
    opened = Page(client.get(change_url(worksheet)))
    Worksheet.objects.update(email="sample@example.com", status="new")
    client.post(change_url(worksheet), opened.sent(stop_time="4"))
    worksheet.refresh_from_db()
    assert (worksheet.email, worksheet.latest_number) == ("sample@example.com", 2)


def test_contact_details_change_but_a_sent_worksheet_keeps_an_address(client, make_worksheet):
    worksheet = make_worksheet(contact={"email": "sample@example.com"})
    Worksheet.objects.update(status="new")
    opened = Page(client.get(change_url(worksheet)))
    assert "email" in Page(client.post(change_url(worksheet), opened.sent(email=""))).errors
    client.post(change_url(worksheet), opened.sent(company="Sample Works"))
    assert Worksheet.objects.get().company == "Sample Works"


def test_a_change_of_phone_number_alone_is_saved_and_put_on_the_timeline(client, make_worksheet):
    worksheet = make_worksheet({**applications.SPINDLE, "units": "us"})
    form = Page(client.get(change_url(worksheet))).sent(phone="555 0100")
    response = client.post(change_url(worksheet), form, follow=True)
    assert "Your contact details and files are saved." in response.text
    assert ("555 0100" in worksheet.events.last().text, worksheet.revisions.count()) == (True, 1)


@pytest.mark.parametrize("route", ["revise", "copy"])
def test_an_erased_worksheet_cannot_be_opened(client, make_worksheet, route):
    url = reverse(route, args=[make_worksheet().token])
    Worksheet.objects.update(status="erased")
    assert (client.get(url).status_code, client.post(url).status_code) == (404, 404)
