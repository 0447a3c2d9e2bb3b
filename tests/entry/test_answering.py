"""Whatever the engine asks, every worksheet and the result's page have an input for it."""

import re
from html.parser import HTMLParser

import pytest
from django.urls import reverse

from sizing.units import System
from tests.entry.forms import Page, press, stored
from worksheets.entry.layouts import LAYOUTS, brakes
from worksheets.models import Revision
from worksheets.report.questions import QuestionsForm

pytestmark = pytest.mark.django_db

ANY_BRAKE = {"shaft_diameter": "1.5", "max_disc_diameter": "20", "fail_safe": "no"}
ON_A_SHAFT = ANY_BRAKE | {"loads.0.empty_mass": "0", "delay": "0.01", "stop_distance": "40"}
ANSWERS = {
    "stopping": ON_A_SHAFT | {"reversible": "no", "stops_per_hour": "0"},
    "holding": ON_A_SHAFT,
    "tensioning": ANY_BRAKE | {"least_pressure": "2"},
    "slipping": ANY_BRAKE,
    "vehicle": ANY_BRAKE | {"delay": "0.01", "stops_per_hour": "0"},
}
"""By duty, the paths that a check may ask for, each with an answer as it is typed."""
SLUGS = [layout.slug for layout in brakes.LAYOUTS]
MOTOR = {"motor_power": "15 kW", "poles": 4}


class InSight(HTMLParser):
    """The names of the inputs that are in no closed fold, waiting follow-up or case that is not chosen."""

    def __init__(self, response):
        super().__init__()
        self.names, self.focus, self._hiding, self._case = set(), None, [], None
        self.feed(response.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        classes = attrs.get("class", "").split()
        if tag == "details":
            self._hiding.append("open" not in attrs)
        elif tag == "div":
            waiting = any(name.startswith("if-") for name in classes)
            self._hiding.append(waiting or ("when" in classes and f"in-{self._case}" not in classes))
        elif "data-case" in attrs and "checked" in attrs:
            self._case = attrs["data-case"]
        elif tag in ("input", "select") and not any(self._hiding):
            self.names.add(attrs.get("name"))
            self.focus = attrs["name"] if "autofocus" in attrs else self.focus

    def handle_endtag(self, tag):
        if tag in ("details", "div"):
            self._hiding.pop()


def machine(slug):
    """The worksheet's example, with a load if its duty takes one and with none of the answers."""
    example = LAYOUTS[slug].example.application
    application = {key: value for key, value in example.items() if key not in ANSWERS[example["duty"]]}
    if example["duty"] in ("stopping", "holding"):
        load = example.get("loads", [{"mass": "100 lb", "diameter": "8 in", "reduction": 10}])[0]
        application["loads"] = [{key: value for key, value in load.items() if key != "empty_mass"}]
    if example["duty"] == "stopping":
        application |= {"stop_time": None, "stops_per_day": None, "required_torque": "5000 lb-in"}
    if example["duty"] == "vehicle":
        application["stop_distance"] = example["stop_distance"]
    return application


def change_url(worksheet):
    return reverse("revise", args=[worksheet.token])


def asking(application, *, asks=(), slips=()):
    """A revision whose result asks for these inputs, and has these likely slips."""
    result = {
        "status": "needs_review",
        "questions": [{"field": path, "text": "Is it?", "unconfirmed": True} for path in slips],
        "packages": [{"checks": [{"asks": path, "message": "It matters."} for path in asks]}],
    }
    return Revision(application=application, result=result, units="us")


@pytest.mark.parametrize("slug", SLUGS)
def test_each_question_leads_to_an_input_in_sight_and_its_answer_is_kept(client, make_worksheet, slug):
    url, typed = change_url(make_worksheet(machine(slug), form=slug)), ANSWERS[LAYOUTS[slug].duty]
    form, names = Page(client.get(url)).sent(), {path: path.replace(".", "-") for path in typed}
    for path, name in names.items():
        redrawn = client.post(reverse("redraw", args=[slug]), form | {"action": f"show:{path}"})
        assert InSight(redrawn).focus == name
        form = Page(redrawn).sent(**{name: typed[path]})
    assert typed.keys() <= stored(client, Page(client.get(url)).sent(**form), url).values.keys()
    reopened = client.get(url)
    assert {path: Page(reopened)[name] for path, name in names.items()} == typed
    assert set(names.values()) <= InSight(reopened).names


@pytest.mark.parametrize("slug", SLUGS)
def test_each_question_has_an_input_on_the_results_page(slug):
    typed = ANSWERS[LAYOUTS[slug].duty]
    form = QuestionsForm(asking(machine(slug), asks=typed), System.US, typed)
    assert form.is_valid(), [form.errors, *(question.errors for question in form.questions)]
    assert typed.keys() <= form.answer.findings.values.keys()


@pytest.mark.parametrize("slug", ["stopping", "hoist", "lift", "travel", "conveyor", "holding", "screw"])
def test_the_empty_weight_is_on_the_worksheet_without_a_counterweight(client, slug):
    url = reverse("worksheet", args=[slug])
    page = press(client, Page(client.get(url)).sent(), "add:loads", url)
    assert page["loads-0-empty_mass"] == ""


@pytest.mark.parametrize("slug", [slug for slug in SLUGS if LAYOUTS[slug].duty in ("stopping", "holding")])
def test_each_confirmation_is_sent_and_is_in_sight_when_the_worksheet_is_changed(
    client, make_worksheet, slug
):
    paths = ["delay", "loads", "parts", "parts.0", "parts.0.ratio"]
    doubtful = {"delay": "0 s", "parts": [MOTOR], "confirmed": paths[:-1]}
    url = change_url(make_worksheet(machine(slug) | doubtful, form=slug))
    opened = client.get(url)
    assert {"delay_meant", "loads_meant", "parts_meant", "parts-0-meant"} <= InSight(opened).names
    form = press(client, Page(opened).sent(), f"confirm:{paths[-1]}", url).sent()
    assert sorted(stored(client, form, url).application["confirmed"]) == paths


def test_a_parts_confirmation_follows_its_row_until_the_part_is_changed(client, make_worksheet):
    parts = {"parts": [{"inertia": "1 kg-m2"}, MOTOR | {"reduction": 9}], "confirmed": ["parts.1.ratio"]}
    url = change_url(make_worksheet(machine("stopping") | parts))
    form = press(client, Page(client.get(url)).sent(), "remove:parts-0-", url).sent()
    form = press(client, form, "units:metric", url).sent()
    assert stored(client, form, url).application["confirmed"] == ["parts.0.ratio"]
    changed = Page(client.get(url)).sent(**{"parts-0-poles": "6"})
    assert "confirmed" not in stored(client, changed, url).application


@pytest.mark.parametrize("slip", ["parts.0", "parts.0.ratio"])
@pytest.mark.parametrize("given", [{}, {"reduction": 2}, {"speed": "30 rpm"}])
def test_a_motors_speed_is_corrected_or_confirmed_on_the_results_page(slip, given):
    revision = asking(machine("stopping") | {"parts": [MOTOR | given]}, slips=[slip])
    corrected = QuestionsForm(revision, System.US, {"parts.0.ratio": "1.2"})
    assert corrected.is_valid() and corrected.application["parts"] == [MOTOR | {"ratio": "1.2"}]
    confirmed = QuestionsForm(revision, System.US, {"parts.0.ratio_confirmed": "on"})
    assert confirmed.application["confirmed"] == [slip]


def test_one_tick_says_that_nothing_else_turns_whichever_list_was_asked_about():
    revision = asking(machine("stopping") | {"parts": [MOTOR]}, slips=["loads", "parts"])
    form = QuestionsForm(revision, System.US, {"parts.1.inertia_confirmed": "on"})
    assert form.application["confirmed"] == ["loads", "parts"]
    assert "all that the motor drives" in form.questions[0].label


@pytest.mark.parametrize("slug", ["hoist", "stopping", "holding"])
def test_a_winders_second_skip_is_a_copy_of_the_first_that_goes_the_other_way(client, make_worksheet, slug):
    skip = {"mass": "5000 kg", "empty_mass": "2000 kg", "diameter": "800 mm", "reduction": 60}
    winder = {"speed": "1450 rpm", "loads": [skip | {"name": "East"}], "required_torque": "900 N-m"}
    url = change_url(make_worksheet(machine(slug) | winder | {"units": "metric"}, form=slug))
    opened = client.get(url)
    action = re.search(r'value="([^"]+)"[^>]*>Add a load that goes the other way', opened.text)[1]
    loads = stored(client, press(client, Page(opened).sent(), action, url).sent(), url).application["loads"]
    assert loads == [skip | {"name": "East", "incline": "90 deg"}, skip | {"incline": "-90 deg"}]
    assert Page(client.get(url))["loads-1-direction"] == "rising"
