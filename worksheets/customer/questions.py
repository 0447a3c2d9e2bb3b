"""Turns the open checks that a customer can settle into fields, and the answers into a new application."""

import copy
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from sizing.fields import Field, Type
from sizing.prose import render
from sizing.reading import InvalidApplicationError
from sizing.results import Json, Result, Verdict
from sizing.units import System, shown_unit
from sizing.units.quantities import UnreadableError, parse
from worksheets import answers
from worksheets.answers import Answer
from worksheets.entry.boxes import FLAGS, Entry
from worksheets.entry.drivetrain import EMPTY_WEIGHT
from worksheets.entry.layouts.questions import STOP_RATE
from worksheets.models import Revision

_CONFIRMED = "confirmed"
_NEW_PART_LABEL = "Inertia of the motor and all else that turns with the brake"
_BESIDE_A_MOTOR_LABEL = "Inertia of all that the motor drives, at the brake shaft"
_MOST_REASONS = 2
"""One answer may settle many checks. The list of checks has them all."""
_LISTS = ("parts", "loads")
"""A question about a whole list asks what else turns, and one new rotating part answers it."""
_HINTS = {ask.key: ask.help for ask in (EMPTY_WEIGHT, STOP_RATE)}
"""The worksheet's help for the inputs whose answer may be 0, which few would think of typing."""


class Asked(NamedTuple):
    path: str
    label: str
    reasons: list[str]
    """The findings that an answer would settle, and then any hint on how to answer."""


@dataclass
class Question:
    """One input to ask for, with what has been typed for it."""

    path: str
    label: str
    reasons: list[str]
    """Why it is asked, and then any hint on how to answer."""
    spec: Field | None
    """None for a likely mistake that is not in one field, and so can only be confirmed."""
    slip: str
    """The path to confirm, if the question is about a likely mistake."""
    units: list[str]
    text: str
    unit: str
    confirmed: bool
    errors: list[str] = field(default_factory=list)
    other_mistakes: list[str] = field(default_factory=list)
    """The paths that the same confirmation settles, besides `slip`."""

    @property
    def confirmation(self) -> str:
        return "Nothing else turns" if self.slip in _LISTS else "It is right as I typed it"

    @property
    def choices(self) -> Mapping[str, str]:
        if self.spec and self.spec.type == Type.FLAG:
            return {word: word.capitalize() for word in FLAGS}
        return self.spec.choices if self.spec else {}

    @property
    def value(self) -> Any:
        """The answer as an application takes it."""
        assert self.spec
        if self.spec.type == Type.QUANTITY:
            return Entry(self.text, self.unit).whole(self.spec.kind)
        return FLAGS.get(self.text, self.text) if self.spec.type == Type.FLAG else self.text


class QuestionsForm:
    """The questions of a revision's first package. Those left blank stay open."""

    def __init__(self, revision: Revision, system: System, data: Mapping[str, Any] | None = None) -> None:
        self._revision, self._system, self._data = revision, system, data or {}
        self.errors: list[str] = []
        """Those that belong to no one question."""

    @cached_property
    def questions(self) -> list[Question]:
        reasons: dict[str, list[str]] = defaultdict(list)
        mistakes: dict[str, list[str]] = defaultdict(list)
        for asked, mistaken, reason in _open_to_customer(self._revision.loaded_result):
            path = self._new_part if asked in _LISTS else asked
            reasons[path].append(render(reason, self._system))
            if mistaken and asked not in mistakes[path]:
                mistakes[path].append(asked)
        return [
            self._question(path, mistakes[path], list(dict.fromkeys(texts))[:_MOST_REASONS])
            for path, texts in reasons.items()
        ]

    @property
    def _parts(self) -> list[Json]:
        return self._revision.application.get("parts") or []

    @property
    def _new_part(self) -> str:
        return f"parts.{len(self._parts)}.inertia"

    @property
    def asked(self) -> list[Asked]:
        return [Asked(question.path, question.label, question.reasons) for question in self.questions]

    @property
    def answered(self) -> list[Question]:
        return [question for question in self.questions if question.text or question.confirmed]

    @cached_property
    def application(self) -> Json:
        """With `units`, or the answers could tip the application into the other system."""
        application = copy.deepcopy(self._revision.application) | {"units": self._revision.units}
        for question in self.answered:
            if question.text:
                _put(application, question.path, question.value)
            else:
                application[_CONFIRMED] = [
                    *(application.get(_CONFIRMED) or ()),
                    question.slip,
                    *question.other_mistakes,
                ]
        return application

    @cached_property
    def answer(self) -> Answer | None:
        """The edited application, sized. If it cannot be, None, and the form holds the errors."""
        if not self.answered:
            self.errors.append("Answer at least one question.")
            return None
        try:
            return answers.answer(self.application)
        except InvalidApplicationError as error:
            by_path = {question.path: question for question in self.answered}
            for path, texts in error.errors.items():
                if path in by_path:
                    by_path[path].errors += texts
                else:
                    self.errors += [f"{self._find(path)[0]}: {text}" for text in texts]
            return None

    def is_valid(self) -> bool:
        return self.answer is not None

    def _question(self, path: str, mistakes: list[str], reasons: list[str]) -> Question:
        label, spec = self._find(path)
        if path == self._new_part:
            has_motor = any(part.get("motor_power") for part in self._parts)
            label = _BESIDE_A_MOTOR_LABEL if has_motor else _NEW_PART_LABEL
        hint = _HINTS.get(path.rpartition(".")[2])
        units = []
        if spec and spec.type == Type.QUANTITY:
            units = self._units(path, spec.kind)
        unit = self._data.get(f"{path}_unit")
        return Question(
            path,
            label,
            [*reasons, hint] if hint else reasons,
            spec,
            mistakes[0] if mistakes else "",
            units,
            text=self._data.get(path, "").strip() if spec else "",
            unit=unit if unit in units else next(iter(units), ""),
            confirmed=bool(mistakes) and f"{path}_confirmed" in self._data,
            other_mistakes=mistakes[1:],
        )

    def _units(self, path: str, kind: str) -> list[str]:
        """The unit that the input was typed in comes first, so that a corrected number keeps its meaning."""
        units = [shown_unit(kind, system).symbol for system in (self._system, *System)]
        typed = {row.path: row.text for row in answers.inputs(self._revision.application)}
        with suppress(KeyError, UnreadableError):
            units.insert(0, parse(typed[path], kind).unit.symbol)
        return list(dict.fromkeys(units))

    def _find(self, path: str) -> tuple[str, Field | None]:
        """The label of the input at this path, and its field if one box can hold it."""
        specs, spec = answers.fields_of(self._revision.application["duty"]), None
        labels: list[str] = []
        for key in path.split("."):
            if key.isdecimal():
                labels[-1] += f" {int(key) + 1}"
            elif spec := next((spec for spec in specs if spec.key == key), None):
                specs = spec.fields
                labels.append(spec.label)
            else:
                return "The worksheet", None
        return ": ".join(labels), spec if spec and not spec.fields and spec.type != Type.NAMES else None


def _open_to_customer(result: Result) -> Iterator[tuple[str, bool, str]]:
    """The path of each input to ask for, whether it is a likely mistake, and the reason for asking."""
    for question in result.questions:
        if question.unconfirmed:
            yield question.field, True, question.text
    if result.package and result.status != Verdict.NO_MATCH:
        asked = set()
        for check in result.package.checks:
            # The verdict on a case comes last, and would only give the same reason again.
            if (
                check.asks
                and check.asks != _CONFIRMED
                and not (check.name == check.case and check.asks in asked)
            ):
                asked.add(check.asks)
                yield check.asks, False, check.text


def _put(application: Json, path: str, value: Any) -> None:
    """Sets the input at a path such as `loads.0.empty_mass`, making its row or record if need be."""
    *route, key = path.split(".")
    place: Any = application
    for step, following in zip(route, [*route[1:], key], strict=False):
        if step.isdecimal():
            place += [{}] * (int(step) == len(place))
            place = place[int(step)]
        else:
            place[step] = place.get(step) or ([] if following.isdecimal() else {})
            place = place[step]
    place[key] = value
