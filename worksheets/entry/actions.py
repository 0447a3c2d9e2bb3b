"""What the buttons of a worksheet do, other than size it."""

from typing import NamedTuple

from sizing.fields import MAX_ROWS
from sizing.reading import InvalidApplicationError
from sizing.units import KINDS, System
from worksheets import answers
from worksheets.entry import filling, outcome
from worksheets.entry.boxes import Entry, typeable
from worksheets.entry.layout import Aid
from worksheets.entry.sheet import Sheet
from worksheets.entry.translation import Problem


class Effect(NamedTuple):
    focus: str = ""
    """The name of the input or row, or the value of the button, that the keyboard goes to."""
    problems: tuple[Problem, ...] = ()


def apply(sheet: Sheet, action: str) -> Effect:
    """`units:metric`, `add:parts`, `remove:parts-0-`, `aid:<key>` or `change:0`; else nothing happens."""
    verb, _, subject = action.partition(":")
    if verb == "units" and subject in tuple(System):
        sheet.switch(System(subject))
        return Effect(action)
    if verb == "add" and subject in sheet.rows and len(sheet.rows[subject]) < MAX_ROWS:
        return Effect(sheet.add_row(subject).prefix)
    if verb == "remove":
        return _remove(sheet, subject)
    if verb == "aid" and subject in sheet.aids:
        return _estimate(sheet, sheet.aids[subject])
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


def _remove(sheet: Sheet, prefix: str) -> Effect:
    for key, rows in sheet.rows.items():
        for index, row in enumerate(rows):
            if row.prefix == prefix:
                sheet.remove_row(key, index)
                return Effect(f"add:{key}")
    return Effect()


def _estimate(sheet: Sheet, aid: Aid) -> Effect:
    reader = sheet.aid_reader(aid)
    value = aid.estimate(reader)
    if value is None:
        errors = InvalidApplicationError(reader.findings).errors
        problems = tuple(Problem.of(sheet.box(key), " ".join(texts)) for key, texts in errors.items())
        return Effect(problems[0].name, problems)
    target = sheet.box(aid.fills)
    unit = KINDS[target.spec.kind].unit(target.usual_unit(sheet.system))
    target.put(Entry(typeable(unit.from_si(value)), unit.symbol))
    return Effect(target.name)
