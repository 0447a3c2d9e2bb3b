"""The words and signs that people put around a value: “n = 1450 rpm”, “Ø300 mm”, “about 2 t”.

Most change nothing and are dropped. Some say what was measured, and that has to be what is asked for.
"""

import re
from typing import NamedTuple

from sizing.units.numerals import UnreadableError

_DIAMETER = r"[øØ⌀∅φΦϕ]|dia(?:m|meter)?\.?|[oi]\.?d\.?"
_INERTIA = r"(?:[gpwm]d|w[kr])\^?2"
_ABOUT = r"[~≈≒约約]|about|around|approx(?:\.|imately)?|ca\.?|circa|roughly"
_AT_MOST = r"max(?:\.|imum)?|up to"
_EITHER_SIDE = rf"{_DIAMETER}|radius|swl|wll|{_ABOUT}|{_AT_MOST}"
_LEADING = rf"{_EITHER_SIDE}|{_INERTIA}(?= )|ratio|[dri](?= ?\d)|s\.?f\.?"
_TRAILING = rf"{_EITHER_SIDE}|{_INERTIA}|thick|wide|long|grade|gradient|slope"
_BEFORE = re.compile(rf"(?:(?P<label>[^\W\d_][\w^.]{{0,11}}) ?[=:≈]|(?P<word>{_LEADING})) ?(?=\S)", re.I)
_AFTER = re.compile(rf"(?:,? \(?|\(|(?<=[\"'])|(?=[øØ⌀∅]))({_TRAILING})\)?$", re.I)
_OPEN_ENDED = re.compile(
    r"^(?:[<>≤≥]|over|under|at least|min(?:\.|imum)? )|\+$|\d\+ |or (?:more|less)$", re.I
)
_TOLERANCE = re.compile(r"±|\+/?-")
_INSTEAD = {
    "a radius": "a radius: give half of it",
    "a diameter": "a diameter: give twice as much",
    "": "not",
}
_SUPPLIES = ("air_pressure", "hydraulic_pressure", "lever_force", "displacement", "friction_torque")


class Remarked(NamedTuple):
    text: str
    """The value alone."""
    remarks: tuple[str, ...]
    """What stood around it, in lower case."""

    @property
    def is_gd2(self) -> bool:
        return any(re.fullmatch(r"[gpwm]d\^?2", remark) for remark in self.remarks)

    @property
    def is_inertia(self) -> bool:
        return any(re.fullmatch(r"w[kr]\^?2|[ji]", remark) for remark in self.remarks)

    def check_measure(self, key: str) -> None:
        """Refuse a length that is marked as another measure than the one that `key` names."""
        asked = "a radius" if "radius" in key else "a diameter" if re.search("diameter|bore", key) else ""
        for remark in self.remarks:
            marked = (
                "a diameter" if re.fullmatch(_DIAMETER, remark) else "a radius" if remark == "radius" else ""
            )
            if asked:  # elsewhere, these letters stand for other lengths
                marked = marked or {"d": "a diameter", "r": "a radius"}.get(remark, "")
            if marked and marked != asked:
                raise UnreadableError(f"That is {marked}, and this is {_INSTEAD[asked]}.")
            side = remark.replace(".", "")
            if side == "od" and key == "bore":
                raise UnreadableError("That is an outside diameter, and this is the inside one.")
            if side == "id" and not re.search("bore|core|shaft", key):
                raise UnreadableError("That is an inside diameter, and this is the outside one.")


def strip(text: str, key: str, noun: str) -> Remarked:
    """Part a tidy text from its remarks. `noun` names the value in a refusal.

    >>> strip("ca. Ø300 mm max", "diameter", "length")
    Remarked(text='300 mm', remarks=('ca.', 'ø', 'max'))
    """
    remarks = []
    while not text[0].isdigit() and (before := _BEFORE.match(text)):
        remarks.append((before["label"] or before["word"]).lower())
        text = text[before.end() :]
    while (after := _AFTER.search(text)) and after.start():
        remarks.append(after[1].lower())
        text = text[: after.start()]
    if key in _SUPPLIES and any(re.fullmatch(_AT_MOST, remark) for remark in remarks):
        raise UnreadableError(f"Give the least {noun} that the brake can count on, not the most.")
    if _OPEN_ENDED.search(text) or _TOLERANCE.search(text, 1):
        worst = "greatest weight" if noun == "weight" else noun
        raise UnreadableError(f"“{text}” is not one value: give the {worst} to size for.")
    return Remarked(text, tuple(remarks))
