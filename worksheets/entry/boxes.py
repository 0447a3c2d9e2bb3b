"""One input of a worksheet: its text, the unit beside it, and what the two mean together."""

import math
import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from sizing.fields import Field, Type
from sizing.units import KINDS, System, quantities
from sizing.units.quantities import UnreadableError
from worksheets.entry.layout import Ask

_MORE_UNITS = {
    "length": ("in", "ft", "mm", "m"),
    "distance": ("ft", "m"),
    "mass": ("lb", "short ton", "kg", "t", "kN"),
    "angle": ("deg", "%"),
    "gd2": ("lb·ft²", "kgf·m²", "N·m²"),
    "rotation": ("rev", "deg", "rad"),
    "mass_flow": ("short ton/h", "t/h", "kg/h"),
    "energy": ("Btu", "J", "kJ", "MJ"),
    "force": ("lbf", "N", "kN", "kgf"),
    "torque": ("lb·in", "lb·ft", "N·m", "kN·m", "MN·m"),
    "inertia": ("lb·ft²", "lb·in²", "kg·m²", "kg·cm²"),
    "pressure": ("psi", "bar", "kPa", "MPa"),
    "linear_speed": ("ft/min", "ft/s", "m/s", "m/min"),
    "web_speed": ("ft/min", "m/min", "m/s"),
    "road_speed": ("mph", "ft/s", "km/h", "m/s"),
    "tension_per_width": ("lbf/in", "N/m", "N/cm"),
    "acceleration": ("ft/s²", "m/s²", "g"),
    "angular_acceleration": ("rad/s²", "rpm/s"),
}
"""What the list beside a value offers. Any other unit can be typed."""
_NO_UNIT = re.compile(r"[-+\d\s.,/e]*\d", re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{1,15})?", re.ASCII)
_PROPORTION = re.compile(r"[\d.]+ ?(:|to) ?[\d.]+")
FLAGS = {"yes": True, "no": False}


class Entry(NamedTuple):
    text: str
    unit: str

    def whole(self, kind: str) -> str:
        """As the API takes it: with the unit, unless the text has its own.

        >>> Entry("12", "in").whole("length"), Entry("2' 6", "mm").whole("length")
        ('12 in', "2' 6")
        """
        text = self.text.strip()
        try:
            bare = not quantities.parse(text, kind, self.unit).own_unit
        except UnreadableError:
            bare = bool(_NO_UNIT.fullmatch(text[: quantities.MAX_LENGTH]))
        return f"{text} {self.unit}" if bare else text


@dataclass(frozen=True)
class Box:
    ask: Ask
    spec: Field
    typed: dict[str, str]
    """The texts of its row, or of the top level. Beside its key are `_unit`, `_as`, `_was` and `_meant`."""
    prefix: str
    group: str
    system: System

    @property
    def name(self) -> str:
        return self.prefix + self.ask.key

    @property
    def label(self) -> str:
        return self.ask.label or self.spec.label

    @property
    def text(self) -> str:
        return self.typed.get(self.ask.key, "")

    @property
    def filled(self) -> bool:
        return bool(self.text.strip())

    @property
    def key(self) -> str:
        """What it is sent as."""
        chosen = self.typed.get(f"{self.ask.key}_as", "")
        return chosen if chosen in self.ask.instead else self.ask.key

    @property
    def is_quantity(self) -> bool:
        return self.spec.type == Type.QUANTITY

    def usual_unit(self, system: System) -> str:
        if self.ask.units:
            return self.ask.units[system == System.METRIC]
        return KINDS[self.spec.kind].shown[system].symbol

    @property
    def unit(self) -> str:
        return self.typed.get(f"{self.ask.key}_unit", "").strip()[:20] or self.usual_unit(self.system)

    @property
    def units(self) -> list[str]:
        listed = self.ask.units or _MORE_UNITS.get(self.spec.kind, ())
        return list(dict.fromkeys((*listed, *map(self.usual_unit, System), self.unit)))

    @property
    def entry(self) -> Entry:
        return Entry(self.text, self.unit)

    def put(self, entry: Entry) -> None:
        self.typed.update({self.ask.key: entry.text, f"{self.ask.key}_unit": entry.unit})

    @property
    def was(self) -> str:
        return self.typed.get(f"{self.ask.key}_was", "")

    @property
    def original(self) -> Entry | None:
        """What was typed before the units were switched, as long as its conversion has not been edited."""
        unit, _, text = self.was.partition("|")
        before = Entry(text, unit)
        return before if unit and self.converted(before, self.system) == self.entry else None

    def converted(self, entry: Entry, system: System) -> Entry:
        """What cannot be read keeps its unit, so that its meaning does not change."""
        symbol = self.usual_unit(system)
        if not entry.text.strip():
            return Entry("", symbol)
        try:
            read = quantities.parse(entry.text, self.spec.kind, entry.unit, key=self.key)
        except UnreadableError:
            return entry
        if read.unit.system in (None, system):
            return Entry(entry.text, symbol) if read.own_unit else entry
        return Entry(typeable(KINDS[self.spec.kind].unit(symbol).from_si(read.value)), symbol)

    def switch(self, system: System) -> None:
        """To the other system of units, remembering what was typed."""
        original, entry = self.original, self.entry
        self.put(original or self.converted(entry, system))
        untouched = not self.filled and entry.unit == self.usual_unit(self.system)
        self.typed[f"{self.ask.key}_was"] = "" if original or untouched else f"{entry.unit}|{entry.text}"

    @property
    def confirmed(self) -> bool:
        """Whether the customer has said that this very value is meant. Editing the value undoes that."""
        meant = self.typed.get(f"{self.ask.key}_meant")
        return bool(meant) and meant == str(self.value())

    def confirm(self) -> None:
        self.typed[f"{self.ask.key}_meant"] = str(self.value())

    def put_si(self, value: float) -> None:
        """Type an SI value in the usual unit, rounded as a person would round it."""
        unit = KINDS[self.spec.kind].unit(self.usual_unit(self.system))
        self.put(Entry(typeable(unit.from_si(value)), unit.symbol))

    @property
    def is_proportion(self) -> bool:
        """A gear ratio such as 1:40, which people write both ways round."""
        return bool(self.ask.explain and _PROPORTION.fullmatch(str(self.value())))

    def value(self) -> Any:
        """Its part of the application. A conversion is rounded, so the original is what gets sized."""
        text = self.text.strip()
        if self.is_quantity:
            return (self.original or self.entry).whole(self.spec.kind)
        if self.spec.type in (Type.NUMBER, Type.COUNT):
            return _number(text)
        if self.spec.type == Type.FLAG:
            return FLAGS.get(text, text)
        return text.split("\n") if self.spec.type == Type.NAMES else text


def typeable(number: float, digits: int = 4) -> str:
    """So many significant digits, or every whole one, as a person would type them.

    >>> typeable(5.515806), typeable(18143.7), typeable(-1e-13)
    ('5.516', '18144', '0')
    """
    if abs(number) < 1e-12:
        return "0"
    text = f"{number:.{max(digits - 1 - math.floor(math.log10(abs(number))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def _number(text: str) -> int | float | str:
    """A JSON number where that loses nothing of the text."""
    if not _PLAIN_NUMBER.fullmatch(text):
        return text
    number = float(text) if "." in text else int(text)
    return number if str(number) == text else text
