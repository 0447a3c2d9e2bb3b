"""Shows a worksheet as a crispy form."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from crispy_forms import layout as crispy
from crispy_forms.helper import FormHelper
from django import forms
from django.template import Context
from django.template.loader import render_to_string
from django.utils.text import slugify

from sizing.fields import MAX_ROWS, Field, Type
from worksheets.entry.controls import Control
from worksheets.entry.layout import Aid, Ask, FollowUp, Item, Pick, Rows, Section, keyed
from worksheets.entry.outcome import Note
from worksheets.entry.sheet import Scope, Sheet
from worksheets.entry.translation import Problem, pinned


class Block(crispy.LayoutObject):
    """A template around other layout objects. Unlike crispy's own, it never runs text as a template."""

    def __init__(self, template: str, fields: Iterable[Any], **values: Any) -> None:
        self.template, self.fields, self.values = template, list(fields), values

    def render(self, form: forms.Form, context: Context, template_pack: str = "", **kwargs: Any) -> str:
        content = self.get_rendered_fields(form, context, template_pack)
        return render_to_string(self.template, {"content": content, **self.values})


class Pin(NamedTuple):
    name: str
    value: str
    label: str
    error: str


class SheetForm(forms.Form):
    def __init__(
        self,
        sheet: Sheet,
        problems: Iterable[Problem] = (),
        notes: Mapping[str, Note] | None = None,
        focus: str = "",
    ) -> None:
        super().__init__({})
        self.sheet, self.notes, self.focus = sheet, notes or {}, focus
        self.faults = {problem.name: problem.message for problem in problems}
        self.helper = FormHelper()
        self.helper.form_tag = self.helper.include_media = self.helper.form_show_errors = False
        self.helper.disable_csrf = True
        self.helper.field_template = "entry/_field.html"
        self.helper.layout = crispy.Layout(*self._scope(sheet))

    def clean(self) -> None:
        for name in self.faults.keys() & self.fields.keys():
            self.add_error(name, self.faults[name])

    def html(self) -> str:
        """The units switch and all the inputs, which is the part of the page that a button redraws."""
        return render_to_string("entry/_inputs.html", {"form": self})

    @property
    def pins(self) -> list[Pin]:
        return [
            Pin(
                pin.key,
                text,
                f"{pin.label}: {_pin_text(pin, pinned(self.sheet, pin))}",
                self.faults.get(pin.key, ""),
            )
            for pin in self.sheet.pins
            if (text := self.sheet.typed.get(pin.key, "").strip())
        ]

    def _scope(self, scope: Scope) -> list[Any]:
        others = self._items(scope, scope.unplaced)
        if others and not scope.prefix:
            others = [self._section(scope, Section("Other inputs", ()), others)]
        return self._items(scope, scope.items) + others

    def _items(self, scope: Scope, items: Iterable[Item]) -> list[Any]:
        wanted = (item for item in items if not getattr(item, "spare", False) or self._in_use(scope, item))
        return [self._item(scope, item) for item in wanted]

    def _item(self, scope: Scope, item: Item) -> Any:
        match item:
            case Ask():
                return self._ask(scope, item)
            case Pick():
                return self._pick(scope, item)
            case Rows():
                return self._rows(scope, item)
            case Aid():
                return Block(
                    "entry/_aid.html",
                    self._items(scope, item.items),
                    aid=item,
                    name=scope.prefix + item.key,
                    guide=item.guide and item.guide(scope.system),
                    open=self._in_use(scope, item),
                )
            case FollowUp():
                shown = "follow-up" if self._in_use(scope, item) else f"follow-up if-{item.when}"
                return Block("entry/_group.html", self._items(scope, item.items), classes=shown)
        return self._section(scope, item, self._items(scope, item.items))

    def _in_use(self, scope: Scope, item: Item) -> bool:
        """Whether it holds a value, a confirmation, an error or the focus."""
        for inner in keyed((item,)):
            name = scope.prefix + inner.key
            text = scope.typed.get(inner.key, "").strip()
            if isinstance(inner, Pick) and text == (inner.initial or inner.cases[0].value):
                text = ""
            if isinstance(inner, Rows):
                text = scope.typed.get(f"{inner.key}_meant", "")
            if text or scope.rows.get(inner.key) or name in self.faults or name == self.focus:
                return True
        return False

    def _ask(self, scope: Scope, ask: Ask) -> str:
        box = scope.box(ask.key)
        control = Control(
            box, self.notes.get(box.name), invalid=box.name in self.faults, focus=self.focus == box.name
        )
        self.fields[box.name] = control
        self.data[box.name] = control.shown  # type: ignore[index]
        return box.name

    def _section(self, scope: Scope, section: Section, content: list[Any]) -> Block:
        return Block(
            "entry/_fold.html" if section.folded else "entry/_section.html",
            content,
            section=section,
            id=f"fold-{scope.prefix}{slugify(section.title)}",
            open=self._in_use(scope, section),
            inner=bool(scope.prefix)
            or (bool(section.items) and not any(section is top for top in scope.items)),
        )

    def _pick(self, scope: Scope, pick: Pick) -> Block:
        name = scope.prefix + pick.key
        content = [
            Block(
                "entry/_group.html",
                [self._item(scope, item)],
                classes=" ".join(
                    ["when", *(f"in-{n}" for n, option in enumerate(pick.cases) if item.key in option.keys)]
                ),
            )
            for item in pick.items
        ]
        return Block(
            "entry/_pick.html",
            content,
            pick=pick,
            name=name,
            chosen=scope.typed.get(pick.key),
            focus=self.focus == name,
            keeps=pick.key in scope.specs,
            error=self.faults.get(name),
        )

    def _rows(self, scope: Scope, table: Rows) -> Block:
        rows = scope.rows[table.key]
        content = [
            Block(
                "entry/_row.html",
                self._scope(row),
                row=row,
                removable=len(rows) > table.least,
                focus=self.focus == row.prefix,
            )
            for row in rows
        ]
        action = f"add:{table.key}"
        return Block(
            "entry/_rows.html",
            content,
            key=table.key,
            action=action,
            noun=scope.noun(table.key),
            another=bool(rows),
            twin=table.twin if len(rows) == 1 else None,
            most=MAX_ROWS if len(rows) >= MAX_ROWS else 0,
            focus=self.focus == action,
            error=self.faults.get(table.key),
            note=self.notes.get(table.key),
            confirmed=bool(scope.typed.get(f"{table.key}_meant")),
        )


def _pin_text(pin: Field, value: Any) -> str:
    if pin.type != Type.RECORD or not isinstance(value, dict):
        return str(value)
    return ", ".join(f"{spec.label.lower()} {value[spec.key]}" for spec in pin.fields if value.get(spec.key))
