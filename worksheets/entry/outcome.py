"""Sizes a worksheet, and says what was found in terms of its inputs."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from sizing.fields import Type
from sizing.prose import figure, q, render
from sizing.reading import Findings, InvalidApplicationError
from sizing.units import KINDS
from worksheets import answers
from worksheets.answers import Answer
from worksheets.entry.boxes import Box
from worksheets.entry.sheet import Scope, Sheet
from worksheets.entry.translation import Problem, Translation, translate

_OBVIOUS = re.compile(r"-?\d*\.?\d+", re.ASCII)
_GROUPED_BY_A_POINT = re.compile(r"[1-9]\d{0,2}\.\d\d0", re.ASCII)
_NEEDED = "This is needed."
_ONE_NUMBER = "This could be read either way round. Give one number, so that the words with it are true."


class Note(NamedTuple):
    text: str
    tone: str = "read"
    """`read`, `question` or `error`."""


@dataclass(frozen=True)
class Outcome:
    answer: Answer | None
    problems: list[Problem]
    questions: list[str]
    notes: dict[str, Note]
    """By the name of the input."""
    shares: dict[str, str]
    """By the prefix of the row."""


def size(sheet: Sheet, *, brief: bool) -> Outcome:
    translation = translate(sheet)
    problems = list(translation.problems)
    answer = None
    try:
        answer = answers.answer(translation.application, brief=brief)
        findings = answer.findings
    except InvalidApplicationError as error:
        findings = error.findings
        for path, messages in error.errors.items():
            problems += _problems(translation, path, " ".join(messages), findings.missing.get(path, ""))
    if problems:
        answer = None
    asked = dict.fromkeys((*findings.questions, *(answer.result.questions if answer else ())))
    questions = [(question.field, render(question.text, sheet.system)) for question in asked]
    notes = dict(_readings(translation, findings)) | dict(_estimates(sheet, findings))
    notes |= {
        translation.boxes[path].name: Note(text, "question")
        for path, text in questions
        if path in translation.boxes
    }
    return Outcome(
        answer=answer,
        problems=_in_order(sheet, problems),
        questions=[text for _, text in questions],
        notes=notes,
        shares=_shares(translation, answer) if answer else {},
    )


def _problems(translation: Translation, path: str, message: str, wanted: str) -> list[Problem]:
    if box := translation.boxes.get(path):
        scope = translation.scopes[path.rpartition(".")[0]]
        if box.is_proportion:
            return [Problem.of(box, _ONE_NUMBER)]
        return _missing(scope, box, message, wanted) if wanted else [Problem.of(box, message)]
    sheet, key = translation.scopes[""], path.partition(".")[0]
    label = sheet.specs[key].label if key in sheet.specs else "Worksheet"
    if wanted and key in sheet.tables:
        wanted = sheet.tables[key].needed or wanted
        if first := [box for row in sheet.rows[key][:1] for box in _unanswered(row)]:
            return [Problem(first[0].name, label, message, wanted)]
    return [Problem(key, label, message, wanted)]


def _missing(scope: Scope, box: Box, message: str, wanted: str) -> list[Problem]:
    """Where the customer has chosen how to answer, ask for what that way lacks."""
    for pick in scope.own_picks():
        if box.ask in pick.items and (case := scope.case(pick)):
            if box.ask.key in case.keys:
                return [Problem.of(box, _NEEDED, box.label)]
            if lacking := [other for other in _unanswered(scope) if other.ask.key in case.keys]:
                return [Problem.of(other, _NEEDED, other.label) for other in lacking]
    if box.ask.spare and (shown := _asked_instead(scope, wanted)):
        return [Problem.of(shown, _NEEDED, shown.label)]
    if box.ask.needed:
        return [
            Problem.of(
                box,
                _NEEDED if box.ask.needed == box.label else f"{box.ask.needed} is needed.",
                box.ask.needed,
            )
        ]
    return [Problem.of(box, message, box.label if wanted == box.spec.label else wanted)]


def _asked_instead(scope: Scope, wanted: str) -> Box | None:
    """When one of several fields is wanted, the one that this worksheet asks for."""
    return next((other for other in _unanswered(scope) if other.spec.label.lower() in wanted.lower()), None)


def _unanswered(scope: Scope) -> list[Box]:
    hidden = scope.hidden()
    return [
        box
        for box in scope.boxes()
        if not (box.filled or box.ask.empty or box.ask.spare or box.ask.key in hidden)
    ]


def _in_order(sheet: Sheet, problems: list[Problem]) -> list[Problem]:
    """As the page has them, one for each input."""
    places = {name: place for place, name in enumerate(sheet.names())} if problems else {}
    first = {problem.name: problem for problem in reversed(problems)}
    return sorted(first.values(), key=lambda problem: places.get(problem.name, -1))


def _readings(translation: Translation, findings: Findings) -> Iterator[tuple[str, Note]]:
    for path, value in findings.values.items():
        box = translation.boxes.get(path)
        if box and box.filled and (text := _reading(box, value)):
            yield box.name, Note(text)


def _reading(box: Box, value: float) -> str:
    """How a value was read, where that is not obvious."""
    if box.ask.explain:
        return box.ask.explain(box.key, value)
    if box.spec.type not in (Type.QUANTITY, Type.NUMBER, Type.COUNT):
        return ""
    if box.is_quantity and (original := box.original) and original.text != box.text:
        return f"Typed as {original.whole(box.spec.kind)}."
    symbol = box.unit if box.is_quantity else ""
    digits = box.text.strip().removesuffix(symbol).strip()
    if _GROUPED_BY_A_POINT.fullmatch(digits):
        return f"Read as {f'{float(digits):g} {symbol}'.strip()}, not {digits.replace('.', '')}."
    if _OBVIOUS.fullmatch(digits):
        return ""
    kind = KINDS[box.spec.kind]
    unit = kind.find(symbol) or kind.shown[box.system]
    number = unit.from_si(value)
    return f"Read as {figure(number, max(3, len(f'{abs(number):.0f}')))} {unit.symbol}".rstrip() + "."


def _estimates(sheet: Sheet, findings: Findings) -> Iterator[tuple[str, Note]]:
    """An aid's inputs are not sized, so say when they are at odds with the input that is."""
    for aid in sheet.aids.values():
        sized, estimate = findings.values.get(aid.fills), aid.estimate(sheet.aid_reader(aid))
        if sized and estimate and not math.isclose(sized, estimate, rel_tol=0.01):
            box = sheet.box(aid.fills)
            text = f"This is what is sized. “{aid.button}” would give {q(estimate, box.spec.kind)}."
            yield box.name, Note(render(text, sheet.system), "question")


def _shares(translation: Translation, answer: Answer) -> dict[str, str]:
    return {
        translation.scopes[share.path].prefix: render(
            f"{_percent(share.share)} of the inertia: {share.inertia} at the shaft", answer.findings.system
        )
        for share in answer.result.shares
    }


def _percent(share: float) -> str:
    return "Under 1%" if share < 0.01 else f"{share:.0%}"
