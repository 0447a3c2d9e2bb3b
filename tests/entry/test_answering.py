"""Whatever the engine asks, every worksheet and the result's page have an input for it."""

import re
from dataclasses import replace
from html.parser import HTMLParser

import pytest
from django.http import HttpResponse, QueryDict
from django.urls import reverse
from django.utils.http import urlencode

from sizing.results import Check, Question, Status
from sizing.units import System
from tests.applications import SPINDLE
from tests.entry.forms import Page, stored
from worksheets import answers
from worksheets.customer.questions import QuestionsForm
from worksheets.entry import filling
from worksheets.entry.forms import SheetForm
from worksheets.entry.layouts import LAYOUTS, brakes
from worksheets.entry.sheet import Sheet
from worksheets.entry.translation import translate
from worksheets.models import Revision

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
    """The names of the inputs that are in no closed fold, waiting follow-up or option that is not chosen."""

    def __init__(self, response):
        super().__init__()
        self.names, self.focus, self._hiding, self._option = set(), None, [], None
        self.feed(response.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        classes = attrs.get("class", "").split()
        if tag == "details":
            self._hiding.append("open" not in attrs)
        elif tag == "div":
            waiting = any(name.startswith("if-") for name in classes)
            self._hiding.append(waiting or ("when" in classes and f"in-{self._option}" not in classes))
        elif "data-option" in attrs and "checked" in attrs:
            self._option = attrs["data-option"]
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


def opened(slug, application):
    """The inputs as "Change and size again" shows them. Nothing is sized, which keeps these tests quick."""
    return HttpResponse(SheetForm(filling.filled(LAYOUTS[slug], application, System.US)).html())


def redrawn(client, slug, form, action):
    return client.post(reverse("redraw", args=[slug]), form | {"action": action})


def application_of(slug, form):
    data = QueryDict(urlencode(form, doseq=True))
    return translate(Sheet.posted(LAYOUTS[slug], data, System.US)).application


def asking(application, *, asks=(), mistakes=()):
    """A revision whose result asks for these inputs, and has these likely mistakes."""
    result = answers.answer(SPINDLE, brief=True).result
    checks = tuple(Check("sample", Status.REVIEW, "It matters.", asks=path) for path in asks)
    questions = tuple(Question(path, "Is it?", True) for path in mistakes)
    result = replace(result, packages=(replace(result.package, checks=checks),), questions=questions)
    return Revision(application=application, result=result.as_json(), units="us")


@pytest.mark.parametrize("slug", SLUGS)
def test_each_question_leads_to_an_input_in_sight_and_its_answer_is_kept(client, slug):
    typed, form = ANSWERS[LAYOUTS[slug].duty], Page(opened(slug, machine(slug))).sent()
    names = {path: path.replace(".", "-") for path in typed}
    for path, name in names.items():
        shown = redrawn(client, slug, form, f"show:{path}")
        assert InSight(shown).focus == name
        form = Page(shown).sent(**{name: typed[path]})
    on_the_result = QuestionsForm(asking(machine(slug), asks=typed), System.US, typed).application
    for application in (on_the_result, application_of(slug, form)):
        reopened = opened(slug, application)
        page = Page(reopened)
        assert {path: page[name].partition(" ")[0] for path, name in names.items()} == typed
        assert set(names.values()) <= InSight(reopened).names


@pytest.mark.parametrize("slug", ["stopping", "hoist", "lift", "travel", "conveyor", "holding", "screw"])
def test_the_empty_weight_is_on_the_worksheet_without_a_counterweight(client, slug):
    assert Page(redrawn(client, slug, {}, "add:loads"))["loads-0-empty_mass"] == ""


@pytest.mark.parametrize("slug", [slug for slug in SLUGS if LAYOUTS[slug].duty in ("stopping", "holding")])
def test_each_confirmation_is_in_sight_when_the_worksheet_is_changed_and_is_sent_again(slug):
    paths = ["delay", "loads", "parts", "parts.0.ratio"]
    page = opened(slug, machine(slug) | {"delay": "0 s", "parts": [MOTOR], "confirmed": paths})
    assert {"delay_meant", "loads_meant", "parts_meant", "parts-0-meant"} <= InSight(page).names
    assert sorted(application_of(slug, Page(page).sent())["confirmed"]) == paths


def test_a_blank_ratios_confirmation_follows_its_row_until_the_part_is_changed(client):
    form = Page(opened("stopping", machine("stopping") | {"parts": [{"inertia": "1 kg-m2"}, MOTOR]})).sent()
    for action in ("confirm:parts.1.ratio", "remove:parts-0-", "units:metric"):
        form = Page(redrawn(client, "stopping", form, action)).sent()
    assert application_of("stopping", form)["confirmed"] == ["parts.0.ratio"]
    assert "confirmed" not in application_of("stopping", form | {"parts-0-poles": "6"})


def test_one_tick_says_that_nothing_else_turns_whichever_list_was_asked_about():
    revision = asking(machine("stopping") | {"parts": [MOTOR]}, mistakes=["loads", "parts"])
    form = QuestionsForm(revision, System.US, {"parts.1.inertia_confirmed": "on"})
    assert form.application["confirmed"] == ["loads", "parts"]
    assert "all that the motor drives" in form.questions[0].label


def test_a_slow_motor_that_stands_alone_is_confirmed_on_the_result_and_is_not_asked_about_again(
    client, make_worksheet
):
    worksheet = make_worksheet(
        LAYOUTS["stopping"].example.application | {"speed": "24 rpm", "parts": [MOTOR]}
    )
    ticks = {"parts.0.ratio_confirmed": "on", "parts.1.inertia_confirmed": "on"}
    client.post(f"{worksheet.get_absolute_url()}1/answer/", ticks)
    url = reverse("revise", args=[worksheet.token])
    revision = stored(client, Page(client.get(url)).sent(stop_time="3"), url)
    assert (revision.number, sorted(revision.application["confirmed"])) == (3, ["parts", "parts.0.ratio"])
    assert not any(question["unconfirmed"] for question in revision.result["questions"])


@pytest.mark.parametrize("slug", ["hoist", "stopping", "holding"])
def test_a_winders_second_skip_is_a_copy_of_the_first_that_goes_the_other_way(client, slug):
    skip = {"mass": "5000 kg", "empty_mass": "2000 kg", "diameter": "800 mm", "reduction": 60}
    page = opened(slug, machine(slug) | {"loads": [skip | {"name": "East"}]})
    action = re.search(r'value="([^"]+)"[^>]*>Add a load that goes the other way', page.text)[1]
    winder = application_of(slug, Page(redrawn(client, slug, Page(page).sent(), action)).sent())
    assert winder["loads"] == [skip | {"name": "East", "incline": "90 deg"}, skip | {"incline": "-90 deg"}]
    assert Page(opened(slug, winder))["loads-1-direction"] == "rising"
