"""What the buttons of a worksheet do, other than size it."""

from typing import NamedTuple

from sizing.fields import MAX_ROWS
from sizing.reading import InvalidApplicationError
from sizing.units import System
from worksheets import answers
from worksheets.entry import filling, outcome
from worksheets.entry.layout import Aid
from worksheets.entry.sheet import Scope, Sheet
from worksheets.entry.translation import Problem, translate


class Effect(NamedTuple):
    focus: str = ""
    """The name of the input or row, or the value of the button, that the keyboard goes to."""
    problems: tuple[Problem, ...] = ()


def apply(sheet: Sheet, action: str) -> Effect:
    """Do what a button's value says. One that is not understood does nothing.

    It is `units:metric`, `add:parts`, `twin:loads`, `remove:parts-0-`, `aid:<name>`, `change:0`,
    `show:<path>` or `confirm:<path>`.
    """
    verb, _, subject = action.partition(":")
    if verb == "units" and subject in tuple(System):
        sheet.switch(System(subject))
        return Effect(action)
    if verb == "add" and subject in sheet.rows and len(sheet.rows[subject]) < MAX_ROWS:
        return Effect(sheet.add_row(subject).prefix)
    if verb == "twin" and len(sheet.rows.get(subject, ())) == 1 and (twin := sheet.tables[subject].twin):
        return Effect(sheet.add_row(subject, twin.fill(sheet.rows[subject][0].typed)).prefix)
    if verb == "remove":
        return _remove(sheet, subject)
    if verb == "aid":
        for scope in sheet.scopes():
            if aid := scope.aids.get(subject.removeprefix(scope.prefix)):
                return _estimate(sheet, scope, aid)
    if verb == "show":
        return _show(sheet, subject)
    if verb == "confirm" and subject and "confirmed" in sheet.specs:
        filling.confirm(sheet, [subject])
        return Effect(f"add:{subject}") if subject in sheet.rows else _show(sheet, subject)
    if verb == "change":
        return _take_advice(sheet, subject)
    return Effect()


def _take_advice(sheet: Sheet, place: str) -> Effect:
    """`place` is among the changes that the live answer offers for these inputs."""
    answer = outcome.size(sheet, brief=True).answer
    offered = {str(index): change for index, change in enumerate(answer.result.changes if answer else ())}
    if not answer or place not in offered:
        return Effect()
    edit = offered[place].set
    filling.refill(sheet, answers.edited(answer.application, {"choice": None, **edit}))
    return Effect(next((key for key, value in edit.items() if value is not None), f"units:{sheet.system}"))


def _show(sheet: Sheet, path: str) -> Effect:
    """Bring the input for a path of the application into sight, wherever the layout has put it away."""
    if path in sheet.rows:
        row = sheet.rows[path][0] if sheet.rows[path] else sheet.add_row(path)
        return Effect(row.prefix)
    if not (box := translate(sheet).boxes.get(path)):
        return Effect()
    scope = next(scope for scope in sheet.scopes() if scope.prefix == box.prefix)
    for pick in scope.own_picks():
        if box.ask in pick.items and box.ask.key in scope.hidden():
            scope.typed[pick.key] = next(option.value for option in pick.cases if box.ask.key in option.keys)
    return Effect(box.name)


def _remove(sheet: Sheet, prefix: str) -> Effect:
    for key, rows in sheet.rows.items():
        for index, row in enumerate(rows):
            if row.prefix == prefix:
                sheet.remove_row(key, index)
                return Effect(f"add:{key}")
    return Effect()


def _estimate(sheet: Sheet, scope: Scope, aid: Aid) -> Effect:
    reader = scope.aid_reader(aid)
    value = aid.estimate(reader)
    target = scope.box(aid.fills)
    if value is None or reader.findings.errors:
        problems = tuple(
            Problem.of(scope.find(path.replace(".", "-")) or target, " ".join(texts))
            for path, texts in InvalidApplicationError(reader.findings).errors.items()
        )
        return Effect(problems[0].name, problems)
    target.put_si(value)
    aid.finish(sheet, scope, reader)
    return Effect(target.name)
