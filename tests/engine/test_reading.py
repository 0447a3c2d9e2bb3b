import pytest

from sizing.prose import render
from tests.applications import CART, SPINDLE, UNWIND, WINCH
from tests.engine.asking import errors, sized
from worksheets.answers import answer

HOIST = {"mass": "500 kg", "diameter": "400 mm", "incline": "90 deg", "reduction": 20}


@pytest.mark.parametrize(
    ("application", "changes", "path", "cause"),
    [
        (SPINDLE, {"speed": None}, "speed", "needed"),
        (SPINDLE, {"speed": " "}, "speed", "needed"),
        (SPINDLE, {"speed": "-5 rpm"}, "speed", "above zero"),
        (SPINDLE, {"speed": "5 psi"}, "speed", "a pressure"),
        (SPINDLE, {"speed": 1200}, "speed", "no unit"),
        (SPINDLE, {"speed": "1e30 rpm"}, "speed", "too large"),
        (SPINDLE, {"speed": ["1 rpm"]}, "speed", "must be text"),
        (SPINDLE, {"stops_per_hour": float("nan")}, "stops_per_hour", "plain number"),
        (SPINDLE, {"stops_per_hour": 10**400}, "stops_per_hour", "too large"),
        (SPINDLE, {"stops_per_hour": True}, "stops_per_hour", "plain number"),
        (SPINDLE, {"stops_per_day": 4}, "stops_per_day", "not both"),
        (SPINDLE, {"delay": "2 s"}, "delay", "less than the stop time"),
        (SPINDLE, {"service_factor": 0.8}, "service_factor", "too small"),
        (SPINDLE, {"life_stops": "100.000"}, "life_stops", "100 or 100000"),
        (SPINDLE, {"max_discs": 1.5}, "max_discs", "whole"),
        (SPINDLE, {"stop_tme": "2 s"}, "stop_tme", "stop_time"),
        (SPINDLE, {"web_speed": "2 m/s"}, "web_speed", "not known"),
        (SPINDLE, {"air_pressure": None}, "air_pressure", "air pressure"),
        (SPINDLE, {"makers": ["Nobody"]}, "makers", "Twiflex"),
        (SPINDLE, {"duty": "flying"}, "duty", "stopping"),
        (
            SPINDLE,
            {"parts": [{"mass": "5 kg", "diameter": "4 in", "bore": "5 in"}]},
            "parts.0.bore",
            "less than",
        ),
        (SPINDLE, {"parts": [{"inertia": "1 kgm2", "mass": "5 kg"}]}, "parts.0.mass", "already described"),
        (SPINDLE, {"parts": [{"diameter": "4 in"}]}, "parts.0.mass", "needed"),
        (SPINDLE, {"parts": [{"inertia": "1 kgm2", "name": "a\x00b"}]}, "parts.0.name", "cannot be printed"),
        (SPINDLE, {"parts": ["flywheel"]}, "parts.0", "object"),
        (SPINDLE, {"parts": [{"inertia": "1 kgm2"}] * 51}, "parts", "50"),
        (SPINDLE, {"loads": [HOIST | {"speed": "3 m/s"}]}, "loads.0.speed", "Correct one"),
        (SPINDLE, {"package": {"caliper": "P20DA"}}, "package.disc_diameter", "needed"),
        (SPINDLE, {"package": {"caliper": "X1", "disc_diameter": "8 in"}}, "package.caliper", "no caliper"),
        (
            SPINDLE,
            {"package": {"caliper": "H/ME20LAF", "disc_diameter": "8 in"}},
            "package.caliper",
            "0755-0560",
        ),
        (UNWIND, {"core_diameter": "31 in"}, "core_diameter", "cannot be more than"),
        (UNWIND, {"core_diameter": None, "roll_diameter": "2 in"}, "core_diameter", "3 in"),
        (WINCH, {"loads": [HOIST | {"incline": "0 deg"}]}, "required_torque", "no torque"),
        (WINCH, {"motor_power": "5 hp"}, "speed", "motor"),
        (CART, {"stop_time": "2 s"}, "stop_time", "not both"),
    ],
)
def test_bad_input_is_named_by_its_path(application, changes, path, cause):
    found = errors(application, **changes)
    assert list(found) == [path]
    assert cause in found[path][0]


def test_every_error_comes_at_once():
    found = errors(
        SPINDLE, speed="fast", stop_time=None, parts=[{"mass": "-1 kg", "diameter": "1 m"}], colour="red"
    )
    assert set(found) == {"speed", "stop_time", "parts.0.mass", "colour"}


@pytest.mark.parametrize(
    ("application", "changes", "field"),
    [
        (SPINDLE, {"speed": "1.8 rpm"}, "speed"),
        (SPINDLE, {"air_pressure": "1500 psi"}, "air_pressure"),
        (SPINDLE, {"stops_per_hour": 2000}, "stops_per_hour"),
        (SPINDLE, {"loads": [HOIST | {"mass": "1.500 kg"}]}, "loads.0.mass"),
        (SPINDLE, {"loads": [HOIST | {"reduction": None, "speed": "1 m/s"}]}, "loads.0.reduction"),
        (SPINDLE, {"loads": [HOIST], "parts": None}, "loads"),
        (CART, {"grade": "0.1 %"}, "grade"),
        (CART, {"stop_distance": "4 ft"}, "stop_distance"),
    ],
)
def test_a_likely_mistake_gets_a_question_and_an_answer(application, changes, field):
    assert sized(application)["questions"] == []
    assert [question["field"] for question in sized(application, **changes)["questions"]] == [field]


def test_a_rope_speed_gives_the_shaft_speed():
    demand = sized(SPINDLE, speed=None, parts=None, loads=[HOIST | {"speed": "1 m/s"}])["demand"]
    assert demand["speed_rad_s"] == pytest.approx(1 / 0.2 * 20)
    assert demand["inertia_kgm2"] == pytest.approx(500 * (0.2 / 20) ** 2)


@pytest.mark.parametrize(
    "rate", [{"stops_per_minute": 0.5}, {"stops_per_day": 240}, {"stops_per_day": 720, "hours_per_day": 24}]
)
def test_stops_may_be_counted_by_the_minute_or_day(rate):
    assert sized(SPINDLE, stops_per_hour=None, **rate)["demand"]["heat_W"] == pytest.approx(33.27, rel=1e-3)


def test_a_part_name_cannot_pass_for_a_marked_quantity():
    assert "parts.0.name" in errors(SPINDLE, parts=[{"inertia": "1 kgm2", "name": "\ufdd0torque 1\ufdd1"}])


def test_a_question_unpacks_as_the_pair_that_was_released():
    (question,) = answer(SPINDLE | {"speed": "1.8 rpm"}, brief=True).result.questions
    field, text = question
    assert (field, "1.8 rpm" in render(text, "us"), question.unconfirmed) == ("speed", True, True)


@pytest.mark.parametrize(
    ("changes", "field", "figures"),
    [
        ({"back_pressure": "90 psi"}, "back_pressure", ("90 psi", "80 psi")),
        # 400 turns from 20 rev/s take 40 s.
        (
            {"stop_time": None, "stop_angle": "400 rev", "stops_per_hour": 600},
            "stops_per_hour",
            ("6 s", "40 s"),
        ),
    ],
)
def test_inputs_that_can_hardly_both_be_meant_get_a_question_that_names_both(changes, field, figures):
    (question,) = answer(SPINDLE | changes, brief=True).as_json()["questions"]
    assert question["field"] == field
    assert all(figure in question["text"] for figure in figures)
