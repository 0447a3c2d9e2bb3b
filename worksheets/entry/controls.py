"""The Django field and widget that show one input."""

from collections.abc import Mapping

from django import forms
from django.forms.utils import flatatt

from sizing.fields import Type
from sizing.prose import render
from worksheets.entry.boxes import Box
from worksheets.entry.outcome import Note

_YES_OR_NO = {"yes": "Yes", "no": "No"}


class Control(forms.Field):
    """One input as a Django field. It validates nothing: that is the engine's job.

    `entry/_field.html` writes the tag itself, since a widget's own templates take twice as long.
    """

    def __init__(self, box: Box, note: Note | None, *, invalid: bool, focus: bool) -> None:
        self.box, self.note = box, note
        self.optional = bool(box.ask.empty)
        self.sentence = bool(box.ask.instead and box.ask.explain)
        self.confirmable = box.confirmed or bool(note and note.tone == "doubt" and box.filled)
        super().__init__(label=box.label, help_text=_help(box), required=False, widget=_widget(box))
        if box.spec.type == Type.NAMES:
            return
        parts = {"as": box.ask.instead, "unit": box.is_quantity, "error": invalid, "note": True}
        described = [part for part, there in {**parts, "helptext": self.help_text}.items() if there]
        self.widget.attrs["aria-describedby"] = " ".join(f"id_{box.name}_{part}" for part in described)
        self.widget.attrs |= {"autofocus": focus, "aria-invalid": invalid and "true"}

    @property
    def attributes(self) -> str:
        return flatatt({"name": self.box.name, "id": f"id_{self.box.name}", **self.widget.attrs})

    @property
    def shown(self) -> str | list[str]:
        if self.box.spec.type == Type.NAMES:
            known = {name.casefold(): name for name in _choices(self.box)}
            return [known.get(name.casefold(), name) for name in self.box.text.split("\n")]
        return self.box.text


def _help(box: Box) -> str:
    empty = box.ask.empty() if callable(box.ask.empty) else box.ask.empty
    return render(f"{box.ask.help} {f'If empty: {empty}.' if empty else ''}".strip(), box.system)


def _choices(box: Box) -> Mapping[str, str]:
    if box.ask.choices is None:
        return _YES_OR_NO if box.spec.type == Type.FLAG else box.spec.choices
    return box.ask.choices() if callable(box.ask.choices) else box.ask.choices


def _widget(box: Box) -> forms.Widget:
    """A value that is not on offer is added to the list, so that it is not lost."""
    if box.spec.type == Type.NAMES:
        choices = dict(_choices(box))
        known = {name.casefold() for name in choices} | {""}
        choices |= {name: name for name in box.text.split("\n") if name.casefold() not in known}
        return forms.CheckboxSelectMultiple(choices=list(choices.items()))
    if box.spec.type in (Type.CHOICE, Type.FLAG) or box.ask.choices:
        choices = {"": "Not given" if box.ask.empty else "Choose…", **_choices(box)}
        choices.setdefault(box.text, box.spec.choices.get(box.text, box.text))
        return forms.Select(choices=list(choices.items()))
    # The style sheet tells an empty input by its placeholder. With autocomplete off, Back would empty it.
    attrs = {"inputmode": _keypad(box), "placeholder": box.ask.placeholder or " "}
    return forms.TextInput(attrs if box.spec.type == Type.TEXT else {**attrs, "spellcheck": "false"})


def _keypad(box: Box) -> str:
    """A phone's decimal keypad has no minus sign and no stroke for a fraction. Angles take no sign."""
    signed = box.spec.kind == "temperature" or (box.spec.low < 0 and box.spec.kind != "angle")
    inches = box.spec.kind == "size" or (box.is_quantity and box.unit == "in")
    if box.spec.type == Type.TEXT or signed or inches:
        return "text"
    return "numeric" if box.spec.type == Type.COUNT else "decimal"
