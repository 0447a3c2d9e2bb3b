"""Turns a worksheet into an application, and keeps the way back from each path to its input."""

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sizing.fields import MAX_ROWS, Field, Type
from sizing.results import Json
from worksheets.entry.boxes import Box
from worksheets.entry.sheet import Scope, Sheet

_MAX_PIN = 600


class Problem(NamedTuple):
    name: str
    """Of the input that it is shown by."""
    label: str
    message: str
    wanted: str = ""
    """If it only means "not given yet": a few words for what is needed."""

    @classmethod
    def of(cls, box: Box, message: str, wanted: str = "") -> "Problem":
        lead = f"{box.group}: " if box.group else ""
        return cls(box.name, lead + box.label, message, wanted and lead + wanted)


@dataclass
class Translation:
    application: Json = field(default_factory=dict)
    boxes: dict[str, Box] = field(default_factory=dict)
    scopes: dict[str, Scope] = field(default_factory=dict)
    """By path; the top level's is empty. Blank rows are not sent, so a row's number may differ."""
    problems: list[Problem] = field(default_factory=list)
    """Faults in the inputs that belong to the form alone, which the engine never sees."""
    typed: dict[str, Box] = field(default_factory=dict)
    """Those of `boxes` whose values are in the application."""


def translate(sheet: Sheet) -> Translation:
    translation = Translation()
    sent = {"duty": sheet.layout.duty, **_sent(sheet, "", translation)}
    for key, table in sheet.tables.items():
        while len(sheet.rows[key]) < table.least:
            sheet.add_row(key)
        rows = [row for row in sheet.rows[key] if not row.blank] or sheet.rows[key][: table.least]
        if rows:
            sent[key] = [_sent(row, f"{key}.{index}", translation) for index, row in enumerate(rows)]
    for key in sheet.overfull:
        message = f"There may be {MAX_ROWS} at most. The rest have been left out."
        translation.problems.append(Problem(key, sheet.specs[key].label, message))
    for pin in sheet.pins:
        if value := pinned(sheet, pin):
            sent[pin.key] = value
    meant = [path for path, box in translation.typed.items() if box.confirmed]
    meant += [key for key in sheet.tables if sheet.typed.get(f"{key}_meant")]
    for path, row in translation.scopes.items():
        meant += [f"{path}.{key}" for key in row.confirmed if path]
    if meant and "confirmed" in sheet.specs:
        sent["confirmed"] = list(dict.fromkeys((*meant, *sent.get("confirmed", ()))))
    translation.application = sent | {"units": sheet.system.value}
    return translation


def pinned(sheet: Sheet, pin: Field) -> Any:
    """A record that is not JSON stays text, for the validation to refuse."""
    text = sheet.typed.get(pin.key, "").strip()
    if pin.type != Type.RECORD or len(text) > _MAX_PIN:
        return text
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text


def _sent(scope: Scope, path: str, translation: Translation) -> Json:
    translation.scopes[path] = scope
    sent = scope.values()
    lead = f"{path}." if path else ""
    for box in scope.boxes():
        for key in (box.ask.key.partition(".")[0], box.ask.key, *box.ask.instead):
            translation.boxes.setdefault(lead + key, box)
        if box.filled and box.key in sent:
            translation.boxes[lead + box.key] = translation.typed[lead + box.key] = box
    for key in [key for key in sent if "." in key]:
        record, _, member = key.partition(".")
        sent.setdefault(record, {})[member] = sent.pop(key)
    for pick in scope.picks:
        if pick.key in scope.specs and scope.typed.get(pick.key):
            sent[pick.key] = scope.typed[pick.key]
        if option := scope.case(pick):
            for key, message in pick.complete(option, sent).items():
                box = scope.box(key)
                translation.problems.append(Problem.of(box, message, "" if box.filled else box.label))
    return sent
