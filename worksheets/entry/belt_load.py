"""An aid that works out a belt conveyor's load and slope from its capacity, length and lift."""

import math

from sizing.fields import choice, quantity
from sizing.reading import Reader
from worksheets.entry.layout import Aid, Ask
from worksheets.entry.sheet import Scope, Sheet

_BELT = "Belt and idlers"
_DRIVE = ("diameter", "radius", "speed", "reduction", "ratio", "resistance")
"""The inputs that the belt's own row takes over from that of its load."""


def _carried_mass(reader: Reader) -> float | None:
    capacity, length, speed = reader.need("capacity"), reader.need("belt_length"), reader.need("speed")
    reader.below("lift", "belt_length")
    if reader.get("lift"):
        reader.need("belt_way")
    return None if reader.findings.errors else capacity / speed * length


class _BeltLoad(Aid):
    def finish(self, sheet: Sheet, scope: Scope, reader: Reader) -> None:
        """Set the slope if a lift is given, and put the belt and idlers in as a level load of their own.

        An empty conveyor has none of the material and all of the belt, so neither has to be asked about.
        """
        length, lift = reader.get("belt_length"), reader.get("lift")
        if lift is not None:
            scope.typed["direction"] = reader.get("belt_way") if lift else "level"
            scope.box("incline").put_si(math.asin(lift / length))
        if not scope.box("empty_mass").filled:
            scope.box("empty_mass").put_si(0.0)
        if weight := reader.get("belt_weight"):
            earlier = (row for row in sheet.rows["loads"] if row.typed.get("name") == _BELT)
            belt = next(earlier, None) or sheet.add_row("loads")
            belt.typed |= {key: text for key, text in scope.typed.items() if key.partition("_")[0] in _DRIVE}
            belt.typed |= {"name": _BELT, "direction": "level"}
            for key in ("mass", "empty_mass"):
                belt.box(key).put_si(weight * length)


BELT_LOAD = _BeltLoad(
    key="belt_load",
    title="Not sure? Work out the load and slope from the capacity",
    help="The load is capacity ÷ belt speed × length, and the sine of the slope is lift ÷ length. This is "
    "plain arithmetic on your own figures, and follows no standard. Fill in the pulley, the belt speed and "
    "the gear ratio above first.",
    fields=(
        quantity("capacity", "Capacity", "mass_flow", 1e-4, 1e5),
        quantity("belt_length", "Conveyor length", "distance", 0.1, 1e5),
        quantity("lift", "Lift or drop", "distance", 0, 1e4),
        choice("belt_way", "It carries the load", {"uphill": "Up", "downhill": "Down"}),
        quantity("belt_weight", "Belt and idlers", "mass_per_length", 0.01, 1e4),
    ),
    items=(
        Ask("capacity", help="The most that it carries."),
        Ask("belt_length", help="Along the belt, from tail to head."),
        Ask("lift", help="The height between its ends.", empty="the slope stays as it is"),
        Ask("belt_way", empty="it is level"),
        Ask(
            "belt_weight",
            help="What moves, for each unit of the conveyor's length: both runs of belt, and the rollers. "
            "It goes in as a level load.",
            empty="left out",
        ),
    ),
    uses=("speed",),
    button="Work out the load",
    fills="mass",
    estimate=_carried_mass,
)
