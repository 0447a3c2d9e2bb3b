"""The rows of rotating parts and moving loads, for any worksheet that has them."""

import math
from collections.abc import Mapping
from typing import Any

from sizing.drivetrain_reading import DENSITIES
from sizing.prose import figure
from sizing.quantities import UnreadableError, parse
from worksheets.entry.layout import Ask, Case, Pick, Rows, Section

_MINUS = ("-", "−", "–", "—")
_SET_INCLINES = {"hanging": "90 deg", "level": "0 deg"}
_MATERIALS = {key: key.replace("_", " ").capitalize() for key in DENSITIES if key != "aluminum"}

SHAPE = Pick(
    "shape",
    "What do you know about it?",
    (
        Case(
            "inertia",
            "Its inertia",
            ("inertia",),
            "From its data sheet: WK², WR² or J. Divide a GD² by 4.",
            "entry/drawings/inertia.svg",
        ),
        Case(
            "weight",
            "Weight and diameter",
            ("mass", "diameter", "bore"),
            "A solid or hollow cylinder: a roll, drum, flywheel or disc.",
            "entry/drawings/by_weight.svg",
        ),
        Case(
            "size",
            "Size and material",
            ("diameter", "bore", "length", "material", "density"),
            "A solid or hollow cylinder: a roll, drum, flywheel or shaft.",
            "entry/drawings/by_size.svg",
        ),
        Case(
            "gyration",
            "Radius of gyration",
            ("mass", "gyration_radius"),
            "Any shape: K is the radius at which all its weight may be taken to lie.",
            "entry/drawings/gyration.svg",
        ),
    ),
    (
        Ask("inertia", symbol="J"),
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
        if named := [name for name, angle in _SET_INCLINES.items() if angle == incline]:
            typed[self.key] = named[0]
        elif incline.startswith(_MINUS):
            typed.update({self.key: "uphill", "incline": incline[1:].strip()})
        else:
            typed.update({self.key: "downhill", "incline": incline.removeprefix("+")})

    def complete(self, case: Case, sent: dict[str, Any]) -> Mapping[str, str]:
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


def slope(initial: str, label: str = "How does the load travel?") -> Slope:
    """`initial` is `hanging`, `level`, `downhill` or `uphill`."""
    cases = (
        Case("level", "Level"),
        Case("downhill", "Downhill", ("incline",), "Its weight drives the machine."),
        Case(
            "uphill",
            "Uphill",
            ("incline",),
            "Its weight holds the machine back. If it also runs down, size for that too.",
        ),
        Case("hanging", "Hanging", help="On its way down. A counterweight, which rises, goes uphill at 90°."),
    )
    angle = Ask("incline", "Angle of the slope", "From the horizontal.", symbol="θ")
    return Slope("direction", label, cases, (angle,), initial)


def gearing(body: str, shaft: str = "brake") -> Ask:
    """The ratio between `body` and the shaft that is being sized, asked either way round."""

    def explain(key: str, turns: float) -> str:
        faster = turns if key == "reduction" else 1 / turns
        if faster == 1:
            return ""
        if faster > 1:
            return (
                f"The {shaft} turns {figure(faster, 4)} times as fast as the {body}: in the {shaft}'s favour."
            )
        return f"The {body} turns {figure(1 / faster, 4)} times as fast as the {shaft}: against the {shaft}."

    return Ask(
        "reduction",
        "Gear ratio",
        empty=f"the {body} is on the {shaft} shaft, unless its speed says otherwise",
        symbol="i",
        instead={
            "reduction": f"turns of the {shaft} for 1 of the {body}",
            "ratio": f"turns of the {body} for 1 of the {shaft}",
        },
        explain=explain,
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


def loads(shaft: str = "brake", *, start: int = 0, direction: str = "hanging", moving: bool = True) -> Rows:
    speed = Ask("speed", empty="from the shaft speed", symbol="v", spare=not moving)
    items = (
        Ask("mass", symbol="W"),
        Ask("diameter", symbol="D"),
        gearing("drum", shaft),
        slope(direction),
        Section("Speed and name" if moving else "Name", (speed, name("Carriage, skip…")), folded=True),
    )
    return Rows("loads", items, start=start, needed="A load: its weight and drum")
