"""A figure for people to read, which code finds by its key and never by its label."""

from dataclasses import KW_ONLY, dataclass
from enum import StrEnum

from sizing.prose import q
from sizing.results.record import Record

IN_WORST_STATE = ", worst state"
"""Ends the label of a figure that is for the worst state, where that is not the one that was described."""


class Key(StrEnum):
    """The keys of the facts that a report or another procedure picks out. A key never changes."""

    SETTING = "setting"
    DESIGN_TORQUE = "design_torque"
    DYNAMIC_RATING = "dynamic_rating"
    STATIC_RATING = "static_rating"
    REAL_STOP_TIME = "real_stop_time"
    REAL_STOP_DISTANCE = "real_stop_distance"
    DISC_TEMPERATURE = "disc_temperature"
    LINING_LIFE = "lining_life"
    COST_INDEX = "cost_index"
    TORQUE_CAPACITY = "torque_capacity"
    START_TIME_AT_CAPACITY = "start_time_at_capacity"
    OUTPUT_TORQUE = "output_torque"


@dataclass(frozen=True)
class Fact(Record):
    """A figure, for people."""

    label: str
    """What it is."""
    text: str
    """The figure in the application's units, or what is said in its place."""
    _: KW_ONLY
    key: str = ""
    """A fixed name, such as design_torque."""
    value: float | None = None
    """The figure as an SI number, a temperature in kelvin; null unless the text is one known quantity."""
    worst_state: bool = False
    """Whether it is for the worst state, where that is not the one that was described."""

    @property
    def identity(self) -> tuple[str, bool]:
        """Tells it from the other facts in its list, and finds its like in another."""
        return self.key, self.worst_state


def measured(
    key: str, label: str, value: float | None, kind: str, unknown: str = "Not known", *, worst: bool = False
) -> Fact:
    """A fact that is one quantity."""
    text = unknown if value is None else q(value, kind)
    return Fact(label + IN_WORST_STATE * worst, text, key=key, value=value, worst_state=worst)
