"""Fills a worksheet from an application."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from sizing.fields import Field, Type
from sizing.units import System
from worksheets.entry.boxes import Box, Entry
from worksheets.entry.layout import Layout
from worksheets.entry.sheet import Scope, Sheet
from worksheets.entry.translation import translate


def filled(layout: Layout, application: Mapping[str, Any], system: System) -> Sheet:
    """`application` must be valid."""
    sheet = Sheet(layout, system)
    refill(sheet, application)
    return sheet


def started(layout: Layout, values: Mapping[str, Any], system: System) -> Sheet:
    """A blank worksheet with a few top-level keys filled in. Those that its duty lacks are left out."""
    sheet = Sheet.new(layout, system)
    _fill(sheet, {key: value for key, value in values.items() if key in sheet.specs})
    return sheet


def refill(sheet: Sheet, application: Mapping[str, Any]) -> None:
    """In place of all that it holds."""
    sheet.typed.clear()
    _fill(sheet, application)
    for key, rows in sheet.rows.items():
        rows.clear()
        for row in _given(application).get(key, ()):
            _fill(sheet.add_row(key, {}), row)
    if confirmed := sheet.typed.pop("confirmed", ""):
        confirm(sheet, confirmed.split("\n"))


def confirm(sheet: Sheet, paths: Iterable[str]) -> None:
    """Mark what is at these paths as meant: a value, a row's blank or a list. Any other path is kept."""
    translation, others = translate(sheet), sheet.typed.get("confirmed", "").splitlines()
    rows = {path: row for path, row in translation.scopes.items() if path}
    for path in paths:
        parent, _, key = path.rpartition(".")
        if path in translation.typed:
            translation.typed[path].confirm()
        elif parent in rows and key in rows[parent].specs:
            rows[parent].confirm(key)
        elif path in sheet.tables:
            sheet.typed[f"{path}_meant"] = "yes"
        else:
            others.append(path)
    sheet.typed["confirmed"] = "\n".join(dict.fromkeys(others))


def example(layout: Layout, system: System) -> Sheet:
    """In the reader's units, as if typed in them."""
    other = System.US if system == System.METRIC else System.METRIC
    sheet = filled(layout, layout.example.application, other)
    sheet.switch(system)
    for scope in sheet.scopes():
        for key in scope.asks:
            scope.typed.pop(f"{key}_was", None)
    return sheet


def _given(data: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value not in (None, []) and str(value).strip()}


def _fill(scope: Scope, data: Mapping[str, Any]) -> None:
    typed = scope.typed
    for key, value in _given(data).items():
        if key not in scope.specs:  # a record whose fields are inputs
            typed |= {f"{key}.{member}": _line(part) for member, part in _given(value).items()}
        elif key not in scope.tables:
            typed[key] = _text(scope.specs[key], value)
    for ask in scope.asks.values():
        if given := next((key for key in ask.instead if typed.get(key, "").strip()), None):
            typed.update({ask.key: typed.pop(given), f"{ask.key}_as": given})
    for pick in scope.own_picks():
        pick.infer(typed)
    for box in scope.boxes():
        if box.is_quantity and box.filled:
            _move_unit(box)


def _text(spec: Field, value: Any) -> str:
    if spec.type == Type.RECORD:
        return json.dumps(value, ensure_ascii=False)
    if spec.type == Type.FLAG:
        return "yes" if value else "no"
    if spec.type == Type.NAMES:
        return "\n".join(name.strip() for name in value)
    if spec.type == Type.CHOICE and value not in spec.choices:
        return re.sub(r"[-\s]+", "_", value.strip().lower())
    return _line(value)


def _line(value: Any) -> str:
    """A browser would drop a line break, and run two numbers together."""
    return re.sub(r"[\r\n]", " ", str(value))


def _move_unit(box: Box) -> None:
    """Out of the text and into the list beside it, where that gives the same text back."""
    entry = Entry(*box.text.rpartition(" ")[::2])
    if entry.unit in box.units and entry.whole(box.spec.kind) == box.text:
        box.put(entry)
