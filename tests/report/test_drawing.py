from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string

from sizing.units import System
from worksheets.report.package_drawing import draw

SVG = "{http://www.w3.org/2000/svg}"
PACKAGE = {
    "title": "Three samples on each of two 400 mm discs",
    "calipers": 3,
    "discs": 2,
    "disc": {
        "diameter_m": 0.4,
        "thickness_m": 0.0125,
        "bolt_circle": {"diameter_m": 0.1, "holes": 4, "hole_diameter_m": 0.0125},
    },
    "braking_radius_m": 0.175,
    "track_width_m": 0.05,
    "least_shaft_m": 0.03141,
}


def drawn(package=PACKAGE, shaft=None, system=System.METRIC):
    html = render_to_string("report/_drawing.html", {"report": {"drawing": draw(package, shaft, system)}})
    return ElementTree.fromstring(html).find(f"{SVG}svg")


def texts(svg):
    return [text.text for text in svg.iter(f"{SVG}text")]


def test_every_feature_is_at_the_discs_own_scale():
    svg = drawn(shaft=0.05)
    circles = list(svg.iter(f"{SVG}circle"))
    per_mm = float(circles[0].get("r")) / 200
    about_the_axis = {round(float(circle.get("r")) / per_mm) for circle in circles if not circle.get("cx")}
    assert about_the_axis == {200, 175, 50, 25}
    assert float(circles[1].get("stroke-width")) / per_mm == pytest.approx(50)
    holes = {(float(c.get("cx")), float(c.get("cy"))) for c in circles if c.get("cx") and c.get("fill")}
    assert holes == {(-50 * per_mm, 0), (0, -50 * per_mm), (50 * per_mm, 0), (0, 50 * per_mm)}
    discs = svg.findall(".//*[@class='drawn-disc']")
    assert [float(disc.get("width")) / per_mm for disc in discs] == pytest.approx([12.5, 12.5])
    turns = [caliper.get("transform") for caliper in svg.findall(".//*[@class='drawn-caliper']")]
    assert turns == ["rotate(0.0)", "rotate(120.0)", "rotate(240.0)"]


def test_it_is_dimensioned_in_the_readers_units():
    assert {"Ø 400 mm", "12.5 mm", "R 175 mm", "50 mm wide", "4 × Ø 12.5 mm"} <= set(texts(drawn()))
    assert {"Ø 15.75 in", "R 6.89 in", "Ø 1-1/4 in"} <= set(texts(drawn(shaft=0.03175, system=System.US)))


def test_a_shaft_that_was_not_given_is_the_least_rounded_up():
    assert texts(drawn())[-3:] == ["Shaft", "Ø 31.5 mm", "or more"]


def test_what_is_not_known_is_not_drawn():
    bare = {key: PACKAGE[key] for key in ("title", "calipers", "discs", "braking_radius_m")}
    said = texts(drawn({**bare, "disc": {"diameter_m": 0.4, "thickness_m": 0.0125}}))
    assert "outline schematic" in said and "Braking radius" in said
    assert not {"Shaft", "Bolt circle", "Rubbing track"} & set(said)


def test_more_discs_than_fit_are_counted_in_words():
    assert {"4 of 24 discs", "24 calipers"} <= set(texts(drawn({**PACKAGE, "calipers": 24, "discs": 24})))
