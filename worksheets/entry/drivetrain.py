"""The rows of rotating parts and moving loads, for any worksheet that has them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from sizing.drivetrain_reading import DENSITIES
from sizing.prose import figure
from sizing.units.quantities import UnreadableError, parse
from worksheets.entry.layout import ASKED_IF_IT_MATTERS, Ask, FollowUp, Option, Pick, Rows, Section, Twin

_MINUS = ("-", "−", "–", "—")
_SET_INCLINES = {"hanging": "90 deg", "rising": "-90 deg", "level": "0 deg"}
_OTHER_WAY = {"hanging": "rising", "rising": "hanging", "downhill": "uphill", "uphill": "downhill"}
_MATERIALS = {key: key.replace("_", " ").capitalize() for key in DENSITIES if key != "aluminum"}
_POLES = {str(poles): f"{poles}: {6000 // poles:,} or {7200 // poles:,} rpm" for poles in (2, 4, 6, 8)}

SHAPE = Pick(
    "shape",
    "What do you know about it?",
    (
        Option(
            "inertia",
            "Inertia",
            ("inertia",),
            "From its data sheet: WK², WR² or J.",
            "entry/drawings/inertia.svg",
        ),
        Option("gd2", "GD²", ("gd2",), "The flywheel effect of older data sheets: weight × diameter²."),
        Option(
            "weight",
            "Weight and diameter",
            ("mass", "diameter", "bore"),
            "A solid or hollow cylinder: a roll, drum, flywheel or disc.",
            "entry/drawings/by_weight.svg",
        ),
        Option(
            "size",
            "Size and material",
            ("diameter", "bore", "length", "material", "density"),
            "A solid or hollow cylinder: a roll, drum, flywheel or shaft.",
            "entry/drawings/by_size.svg",
        ),
        Option(
            "gyration",
            "Radius of gyration",
            ("mass", "gyration_radius"),
            "Any shape: K is the radius at which all its weight may be taken to lie.",
            "entry/drawings/gyration.svg",
        ),
        Option(
            "motor",
            "Motor",
            ("motor_power", "poles"),
            "An estimate, by NEMA MG 1's formula as others quote it. It gave 0.8 to 3.4 times the true "
            "inertia of seven motors, and is low for large ones. Use the data sheet if you can.",
        ),
    ),
    (
        Ask("inertia", symbol="J"),
        Ask("gd2"),
        Ask("motor_power", "Motor power"),
        Ask("poles", "Poles", "Take the speed nearest to its own, at 50 or 60 Hz.", choices=_POLES),
        Ask("mass", symbol="W"),
        Ask("gyration_radius", symbol="K"),
        Ask("diameter", symbol="D"),
        Ask("bore", empty="solid", symbol="d"),
        Ask("length", symbol="L"),
        Ask("material", choices=_MATERIALS),
        Ask("density", help="In place of a material.", empty="the material's"),
    ),
)


class Slope(Pick):
    """Asks for a direction in words and an angle without a sign, and always sends an incline."""

    def infer(self, typed: dict[str, str]) -> None:
        incline = typed.pop("incline", "").strip() or _SET_INCLINES["hanging"]
        if named := [option.value for option in self.cases if _SET_INCLINES.get(option.value) == incline]:
            typed[self.key] = named[0]
        elif incline.startswith(_MINUS):
            typed.update({self.key: "uphill", "incline": incline[1:].strip()})
        else:
            typed.update({self.key: "downhill", "incline": incline.removeprefix("+")})

    def complete(self, case: Option, sent: dict[str, Any]) -> Mapping[str, str]:
        if case.value in _SET_INCLINES:
            sent["incline"] = _SET_INCLINES[case.value]
        elif "incline" not in sent:
            return {"incline": "This is needed."}
        elif sent["incline"].startswith((*_MINUS, "+")):
            return {"incline": "Give the angle without a sign, and choose uphill or downhill."}
        elif _past_upright(sent["incline"]):
            return {"incline": "This is too large: 90 deg at most."}
        elif case.value == "uphill":
            sent["incline"] = f"-{sent['incline']}"
        return {}


def _past_upright(angle: str) -> bool:
    """The engine would word the limit of an uphill angle as a negative one."""
    try:
        return parse(angle, "angle").value > math.radians(90.001)
    except UnreadableError:
        return False


def slope(
    initial: str, label: str = "How does the load travel?", *, upright: tuple[str, ...] = ("Hanging",)
) -> Slope:
    """`initial` is `hanging`, `level`, `downhill` or `uphill`.

    `upright` has the words for going straight down and, if that is to be offered, straight up.
    """
    options = (
        Option("level", "Level"),
        Option("downhill", "Downhill", ("incline",), "Its weight drives the machine."),
        Option("uphill", "Uphill", ("incline",), "Its weight holds the machine back."),
        *(Option(value, words) for value, words in zip(("hanging", "rising"), upright, strict=False)),
    )
    angle = Ask("incline", "Angle of the slope", "From the horizontal.", symbol="θ")
    return Slope("direction", label, options, (angle,), initial)


def ratio_in_words(body: str, shaft: str = "brake") -> Callable[[str, float], str]:
    """An `Ask.explain` that says which of the two turns faster, so that a ratio the wrong way up is seen."""

    def explain(key: str, turns: float) -> str:
        faster = 1 / turns if key == "ratio" else turns
        if faster == 1:
            return ""
        if faster > 1:
            return (
                f"The {shaft} turns {figure(faster, 4)} times as fast as the {body}: in the {shaft}'s favour."
            )
        return f"The {body} turns {figure(1 / faster, 4)} times as fast as the {shaft}: against the {shaft}."

    return explain


def gearing(body: str, shaft: str = "brake", *, implied: bool = True) -> Ask:
    """The ratio between `body` and the shaft that is being sized, asked either way round.

    It is `implied` where the worksheet asks for the speed of `body` itself, from which it can follow.
    """
    return Ask(
        "reduction",
        "Gear ratio",
        empty=f"the {body} is on the {shaft} shaft"
        + (", unless its speed says otherwise" if implied else ""),
        symbol="i",
        instead={
            "reduction": f"turns of the {shaft} for 1 of the {body}",
            "ratio": f"turns of the {body} for 1 of the {shaft}",
        },
        explain=ratio_in_words(body, shaft),
    )


def name(placeholder: str) -> Ask:
    return Ask("name", empty="its number", placeholder=placeholder)


def parts(shaft: str = "brake", *, start: int = 1) -> Rows:
    more = (
        Ask(
            "speed", help=f"In place of a gear ratio, with the {shaft} at full speed.", empty="from the ratio"
        ),
        name("Motor, roll, flywheel…"),
    )
    return Rows(
        "parts",
        (SHAPE, gearing("part", shaft), Section("Its own speed and name", more, folded=True)),
        start=start,
        needed="A rotating part: its inertia, or its weight and size",
    )


def radius(body: str) -> Ask:
    return Ask(
        "radius", f"{body} radius", "In place of the diameter.", "from the diameter", usually=("diameter",)
    )


ROPE_SPEED = Ask("speed", "Rope speed", "At the drum, in place of the load's speed.", "worked out")
FALLS = (
    Ask("falls", "Falls of rope", "Count the ropes that the load hangs from.", "one"),
    FollowUp((Ask("ropes", "Rope ends", "On the drum: two, if it winds both ends at once.", "one"),)),
)
COUNTERWEIGHT = Ask("counterweight", "Counterweight", "It rises as a hanging load goes down.", "none")
EMPTY_WEIGHT = Ask(
    "empty_mass",
    "Weight when empty",
    "Its weight with nothing on it. Give the same weight if it never changes, and 0 if nothing is left.",
    ASKED_IF_IT_MATTERS,
)
RESISTANCE = Ask(
    "resistance", "Rolling resistance", "A share of the weight, such as 0.02. It helps to stop.", "none"
)


def _going_the_other_way(typed: Mapping[str, str]) -> dict[str, str]:
    """A like load on the same drive. It takes neither the first one's name nor its counterweight."""
    kept = {key: text for key, text in typed.items() if not key.startswith(("name", "counterweight"))}
    return kept | {"direction": _OTHER_WAY.get(typed.get("direction", ""), "level")}


OPPOSITE_LOAD = Twin("Add a load that goes the other way", _going_the_other_way)
"""For a winder's second skip, or a car that is balanced on an incline."""


def loads(shaft: str = "brake", *, start: int = 0, direction: str = "hanging", moving: bool = True) -> Rows:
    """Loads of any kind. `moving` is false where they only have to be held."""
    more = (
        EMPTY_WEIGHT,
        Ask("load_speed", "Speed of the load", "With the shaft speed, no drum is needed.", "worked out"),
        ROPE_SPEED,
        radius("Drum or pulley"),
        Ask("lead", "Screw lead", "Its travel for one turn of a screw, in place of a drum.", "a drum"),
        *FALLS,
        COUNTERWEIGHT,
        replace(RESISTANCE, spare=not moving),
        name("Carriage, skip…"),
    )
    items = (
        Ask("mass", symbol="W"),
        Ask("diameter", symbol="D"),
        gearing("drum", shaft, implied=False),
        slope(direction, upright=("Hanging", "Hanging, on its way up")),
        Section("Empty weight, speed, screw, rope falls, counterweight and name", more, folded=True),
    )
    twin = OPPOSITE_LOAD if direction == "hanging" else None
    return Rows("loads", items, start=start, needed="A load: its weight and drum", twin=twin)
