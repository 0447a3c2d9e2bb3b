"""What the buttons of a worksheet do, other than size it."""

from typing import NamedTuple

from sizing.fields import MAX_ROWS
from sizing.reading import InvalidApplicationError, Reader
from sizing.units import KINDS, System
from worksheets.entry.boxes import Entry, typeable
from worksheets.entry.layout import Aid
from worksheets.entry.sheet import Sheet
from worksheets.entry.translation import Problem


class Effect(NamedTuple):
    focus: str = ""
    """The name of the input or row, or the value of the button, that the keyboard goes to."""
    problems: tuple[Problem, ...] = ()


def apply(sheet: Sheet, action: str) -> Effect:
    """`units:metric`, `add:parts`, `remove:parts-0-` or `aid:<key>`. Anything else changes nothing."""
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
    return Effect()


def _remove(sheet: Sheet, prefix: str) -> Effect:
    for key, rows in sheet.rows.items():
        for index, row in enumerate(rows):
            if row.prefix == prefix:
                sheet.remove_row(key, index)
                return Effect(f"add:{key}")
    return Effect()


def _estimate(sheet: Sheet, aid: Aid) -> Effect:
    boxes = {ask.key: sheet.box(ask.key) for ask in aid.items}
    reader = Reader({key: box.value() for key, box in boxes.items() if box.filled}, aid.fields)
    reader.findings.values["units"] = sheet.system.value
    value = aid.estimate(reader)
    if value is None:
        errors = InvalidApplicationError(reader.findings).errors
        problems = tuple(Problem.of(boxes[key], " ".join(messages)) for key, messages in errors.items())
        return Effect(problems[0].name, problems)
    target = sheet.box(aid.fills)
    unit = KINDS[target.spec.kind].unit(target.usual_unit(sheet.system))
    target.put(Entry(typeable(unit.from_si(value)), unit.symbol))
    return Effect(target.name)
