"""What a worksheet is made of. A layout arranges and explains a duty's fields; it never validates them.

Words may hold quantities marked with `sizing.prose.q`. A field that a layout leaves out is still shown
whenever it has a value, so any valid application can be edited.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from django.urls import reverse

from sizing.fields import Field
from sizing.reading import Reader
from sizing.units import System

if TYPE_CHECKING:
    from worksheets.entry.sheet import Scope, Sheet

ASKED_IF_IT_MATTERS = "you are asked if it matters"
"""The `Ask.empty` of an input that the engine tries at an unfavourable value."""


@dataclass(frozen=True)
class Ask:
    """One input, for the field with this key. A record's field is named by its path: `own_disc.diameter`."""

    key: str
    label: str = ""
    help: str = ""
    empty: str | Callable[[], str] = ""
    """What is assumed when it is left empty. Saying so marks the input as optional."""
    symbol: str = ""
    """Its letter in the drawing."""
    initial: str = ""
    placeholder: str = ""
    choices: Mapping[str, str] | Callable[[], Mapping[str, str]] | None = None
    units: tuple[str, str] | None = None
    """The US and the metric unit beside it, where not those of its kind."""
    instead: Mapping[str, str] = field(default_factory=dict)
    """The keys that a number may be sent as, its own first, each with the words that follow the number."""
    explain: Callable[[str, float], str] | None = None
    """Says in words what the value of a key means."""
    needed: str = ""
    """What to ask for when it is missing, where its label is not the whole of it."""
    spare: bool = False
    """Shown only when it has a value or an error."""
    usually: tuple[str, ...] = ()
    """The inputs that most people fill in its place. When it is missing, the first empty one is asked for."""


@dataclass(frozen=True)
class Option:
    """One radio button of a `Pick`."""

    value: str
    label: str
    keys: tuple[str, ...] = ()
    """The items of its `Pick` that it shows."""
    help: str = ""
    drawing: str = ""


@dataclass(frozen=True)
class Pick:
    """Radio buttons, eight at most, that decide which of `items` are shown.

    Where `key` is one of the duty's fields, it is sent, and an item with a value stays in sight.
    Otherwise it belongs to the form alone, and what it hides is not sent.
    """

    key: str
    label: str
    cases: tuple[Option, ...]
    items: tuple["Ask | Aid", ...]
    initial: str = ""
    """The first option, unless given."""

    def infer(self, typed: dict[str, str]) -> None:
        """Choose the option that shows all that is typed, if there is one."""
        filled = {item.key for item in self.items if typed.get(item.key, "").strip()}
        fitting = [option.value for option in self.cases if filled <= set(option.keys)]
        typed[self.key] = self.initial if self.initial in fitting else next(iter(fitting), "")

    def complete(self, case: Option, sent: dict[str, Any]) -> Mapping[str, str]:
        """Add to `sent` what that option itself says. Returns a message for each key at odds with it."""
        return {}


@dataclass(frozen=True)
class Aid:
    """A folded calculator that fills in an input for those who do not know its value."""

    key: str
    title: str
    fields: tuple[Field, ...]
    items: tuple[Ask, ...]
    button: str
    fills: str
    estimate: Callable[[Reader], float | None]
    """The value for the input that it `fills`, in SI units, or None if the reader has errors."""
    template: str = ""
    guide: Callable[[System], Any] | None = None
    """What the template shows as `guide`."""
    help: str = ""
    """The rule that it follows, and the source of that rule."""
    uses: tuple[str, ...] = ()
    """The keys of the worksheet, or of its row, that it reads besides its own fields."""

    def finish(self, sheet: "Sheet", scope: "Scope", reader: Reader) -> None:
        """Fill in any other inputs that follow from the same figures. `scope` is where the aid stands."""


@dataclass(frozen=True)
class Twin:
    """A button that adds a row, filled in from the first."""

    button: str
    fill: Callable[[Mapping[str, str]], dict[str, str]]
    """The new row's texts, from those of the first row."""


@dataclass(frozen=True)
class Rows:
    """A list of like things, such as rotating parts. Each row has the inputs in `items`."""

    key: str
    items: tuple["Item", ...]
    noun: str = ""
    """For one row, in lower case; the field's label unless given."""
    start: int = 0
    """How many a blank worksheet shows."""
    least: int = 0
    needed: str = ""
    spare: bool = False
    twin: Twin | None = None
    """It is offered while there is just one row."""


@dataclass(frozen=True)
class Section:
    title: str
    items: tuple["Item", ...]
    help: str = ""
    folded: bool = False
    """Closed until it is opened, or holds a value."""
    drawing: str = ""


@dataclass(frozen=True)
class FollowUp:
    """Inputs that are out of sight until they matter or hold a value. This needs no script, only CSS."""

    items: tuple["Item", ...]
    when: Literal["filled", "sloping", "helping"] = "filled"
    """They matter once the input before them is filled, a load is not level, or a load may help the stop."""


Item = Ask | Pick | Aid | Rows | Section | FollowUp


@dataclass(frozen=True, kw_only=True)
class Example:
    name: str
    application: Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class Layout:
    slug: str
    """Its address, `/worksheet/<slug>/`."""
    duty: str
    title: str
    summary: str
    drawing: str
    """A template that holds an SVG. The start page shows it without what has the class `dim`."""
    sections: tuple[Section, ...]
    example: Example
    group: str = "Brakes"
    """Its heading on the start page."""
    submit: str = "Size the brake"
    with_only: Mapping[str, str] = field(default_factory=dict)
    """How the form starts when the address names a series or a part."""
    details: tuple[str, ...] | None = None
    """The keys of `Revision.details` to ask for; all, unless given."""

    @cached_property
    def address(self) -> str:
        """The path of its blank worksheet. The start page lists them all, and reversing each is slow."""
        return reverse("worksheet", args=[self.slug])


def flatten(items: tuple[Item, ...]) -> Iterator[Item]:
    """Every item, but for those inside rows."""
    for item in items:
        yield item
        if isinstance(item, Section | FollowUp | Pick | Aid):
            yield from flatten(item.items)


def keyed(items: tuple[Item, ...]) -> list[Ask | Pick | Aid | Rows]:
    """The items of `flatten` that have a key, in the order of the page."""
    return [item for item in flatten(items) if not isinstance(item, Section | FollowUp)]
