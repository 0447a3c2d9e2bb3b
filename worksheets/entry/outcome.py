"""Sizes a worksheet, and says what was found in terms of its inputs."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from released_names.records import also_takes_json
from sizing.fields import Type
from sizing.prose import figure, q, render
from sizing.reading import Findings, InvalidApplicationError
from sizing.results import Question, Result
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
    """A line under an input."""

    text: str
    tone: str = "read"
    """`read`, `question`, `error`, or `doubt` for a likely mistake that has to be corrected or confirmed."""


class Request(NamedTuple):
    """An input that would settle open checks of the best package."""

    path: str
    label: str
    checks: list[str]


@dataclass(frozen=True)
class Outcome:
    answer: Answer | None
    problems: list[Problem]
    questions: list[str]
    notes: dict[str, Note]
    """By the name of the input."""
    shares: dict[str, str]
    """By the prefix of the row."""
    doubts: Sequence[Question] = ()
    """The likely mistakes that hold the result until they are answered. They are not among `questions`."""
    requests: Sequence[Request] = ()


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
    asked = _unanswered_questions(
        sheet, translation, (*findings.questions, *(answer.result.questions if answer else ()))
    )
    notes = dict(_readings(translation, findings)) | dict(_estimates(translation, findings))
    return Outcome(
        answer=answer,
        problems=_in_order(sheet, problems),
        questions=[question.text for question in asked if not question.unconfirmed],
        notes=notes | _question_notes(translation, asked),
        shares=_shares(translation, answer) if answer else {},
        doubts=[question for question in asked if question.unconfirmed],
        requests=_requests(translation, answer) if answer else (),
    )


@also_takes_json
def stored_questions(sheet: Sheet, result: Result) -> dict[str, Note]:
    """The questions of a stored result, as notes for the worksheet that has been filled from it."""
    translation = translate(sheet)
    return _question_notes(translation, _unanswered_questions(sheet, translation, result.questions))


def _unanswered_questions(
    sheet: Sheet, translation: Translation, asked: Sequence[Question]
) -> list[Question]:
    """Each question once, in the worksheet's units. It stays `unconfirmed` only if it can be confirmed."""
    confirmed, can_confirm = translation.application.get("confirmed", ()), "confirmed" in sheet.specs
    holds = {(question.field, question.text): question.unconfirmed for question in asked}
    return [
        Question(path, render(text, sheet.system), unconfirmed and can_confirm)
        for (path, text), unconfirmed in holds.items()
        if path not in confirmed
    ]


def _question_notes(translation: Translation, asked: list[Question]) -> dict[str, Note]:
    """By the name of the input, or the key of the list of rows, that each is about."""
    names = {path: box.name for path, box in translation.boxes.items()}
    names |= {key: key for key in translation.scopes[""].tables}
    return {
        names[question.field]: Note(question.text, "doubt" if question.unconfirmed else "question")
        for question in sorted(asked, key=lambda question: question.unconfirmed)
        if question.field in names
    }


def _requests(translation: Translation, answer: Answer) -> list[Request]:
    sheet = translation.scopes[""]
    requests: dict[str, Request] = {}
    for check in answer.result.packages[0].checks if answer.result.packages else ():
        if not check.open or not (path := check.asks) or path == "confirmed":
            continue
        if box := translation.boxes.get(path):
            label = Problem.of(box, "").label if len(sheet.rows.get("loads", ())) > 1 else box.label
        else:
            label = f"{sheet.noun(path).capitalize()}s" if path in sheet.tables else path
        requests.setdefault(path, Request(path, label, [])).checks.append(check.label)
    return list(requests.values())


def _problems(translation: Translation, path: str, message: str, wanted: str) -> list[Problem]:
    if box := translation.boxes.get(path):
        scope = translation.scopes.get(path.rpartition(".")[0]) or translation.scopes[""]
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
    for usual in filter(None, map(scope.find, box.ask.usually)):
        if not usual.filled:
            unless = f"This is needed, unless you give the {box.label.lower()}."
            return [Problem.of(usual, _NEEDED if box.ask.spare else unless, usual.label)]
    for pick in scope.own_picks():
        if box.ask in pick.items and (option := scope.case(pick)):
            if box.ask.key in option.keys:
                return [Problem.of(box, _NEEDED, box.label)]
            if lacking := [other for other in _unanswered(scope) if other.ask.key in option.keys]:
                return [Problem.of(other, _NEEDED, other.label) for other in lacking]
    if box.ask.needed:
        return [
            Problem.of(
                box,
                _NEEDED if box.ask.needed == box.label else f"{box.ask.needed} is needed.",
                box.ask.needed,
            )
        ]
    return [Problem.of(box, message, box.label if wanted == box.spec.label else wanted)]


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
        if (box := translation.typed.get(path)) and (text := _reading(box, value)):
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


def _estimates(translation: Translation, findings: Findings) -> Iterator[tuple[str, Note]]:
    """An aid's inputs are not sized, so say when they are at odds with the input that is."""
    for path, scope in translation.scopes.items():
        for aid in scope.aids.values():
            sized = findings.values.get(f"{path}.{aid.fills}".lstrip("."))
            if not sized or not any(scope.box(ask.key).filled for ask in aid.items):
                continue
            estimate = aid.estimate(scope.aid_reader(aid))
            if estimate and not math.isclose(sized, estimate, rel_tol=0.01):
                box = scope.box(aid.fills)
                text = f"This is what is sized. “{aid.button}” would give {q(estimate, box.spec.kind)}."
                yield box.name, Note(render(text, scope.system), "question")


def _shares(translation: Translation, answer: Answer) -> dict[str, str]:
    return {
        translation.scopes[share.path].prefix: render(
            f"{_percent(share.share)} of the inertia: {share.inertia} at the shaft", answer.findings.system
        )
        for share in answer.result.shares
    }


def _percent(share: float) -> str:
    return "Under 1%" if share < 0.01 else f"{share:.0%}"
