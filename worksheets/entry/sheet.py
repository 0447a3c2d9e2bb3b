"""What is typed in a worksheet, whether or not it makes sense yet."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from django.http import QueryDict

from sizing.fields import MAX_ROWS, Field, Type
from sizing.reading import Reader
from sizing.units import System
from worksheets import answers
from worksheets.entry.boxes import Box
from worksheets.entry.layout import Aid, Ask, Item, Layout, Option, Pick, Rows, keyed

_ROW_INPUT = re.compile(r"([a-z_]+)-(\d{1,6})-(\w+)", re.ASCII)
_NOT_ASKED = ("duty", "units")


class Scope:
    """The top level of a worksheet, or one of its rows."""

    def __init__(
        self, items: tuple[Item, ...], fields: tuple[Field, ...], typed: dict[str, str], system: System
    ) -> None:
        self.typed, self.system = typed, system
        self.prefix = self.group = ""
        placed = {item.key for item in keyed(items)}
        fields = tuple(member for spec in fields for member in _members(spec, placed))
        self.specs = {spec.key: spec for spec in fields}
        unplaced = [spec for spec in fields if spec.key not in placed and spec.key not in _NOT_ASKED]
        self.pins = [spec for spec in unplaced if spec.type == Type.RECORD or spec.key == "only"]
        """What narrows the search. It is not typed, only kept or let go."""
        self.unplaced = tuple(_item_for(spec) for spec in unplaced if spec not in self.pins)
        """The items for the other fields that the layout leaves out. Each shows only while it has a value."""
        self.items = items
        flat = keyed((*items, *self.unplaced))
        self.asks = {item.key: item for item in flat if isinstance(item, Ask)}
        self.picks = [item for item in flat if isinstance(item, Pick)]
        self.aids = {item.key: item for item in flat if isinstance(item, Aid)}
        self.tables = {item.key: item for item in flat if isinstance(item, Rows)}
        self.rows: dict[str, list[Scope]] = {key: [] for key in self.tables}
        self._aid_specs = {spec.key: spec for aid in self.aids.values() for spec in aid.fields}

    def box(self, key: str) -> Box:
        spec = self.specs.get(key) or self._aid_specs[key]
        return Box(self.asks[key], spec, self.typed, self.prefix, self.group, self.system)

    def boxes(self) -> list[Box]:
        return [self.box(key) for key in self.asks]

    def find(self, name: str) -> Box | None:
        """The input of this name, or that is sent under it. That of a row is named as `loads-0-mass`."""
        boxes = (box for scope in self.scopes() for box in scope.boxes())
        return next((box for box in boxes if self.prefix + name in (box.name, box.prefix + box.key)), None)

    def scopes(self) -> Iterator["Scope"]:
        yield self
        for rows in self.rows.values():
            yield from rows

    def names(self) -> Iterator[str]:
        """Of its inputs and its rows' inputs, in the order of the page."""
        for item in keyed((*self.items, *self.unplaced)):
            yield self.prefix + item.key
            for row in self.rows[item.key] if isinstance(item, Rows) else ():
                yield from row.names()

    def case(self, pick: Pick) -> Option | None:
        return next((option for option in pick.cases if option.value == self.typed.get(pick.key)), None)

    def own_picks(self) -> list[Pick]:
        """Those that are no field of the application."""
        return [pick for pick in self.picks if pick.key not in self.specs]

    def hidden(self) -> set[str]:
        """The keys that are not to be sent."""
        options = ((pick, self.case(pick)) for pick in self.own_picks())
        put_away = {
            item.key
            for pick, option in options
            if option
            for item in pick.items
            if item.key not in option.keys
        }
        return put_away | self._aid_specs.keys()

    def values(self) -> dict[str, Any]:
        """What its filled inputs would send, by key, without its rows."""
        hidden = self.hidden()
        return {box.key: box.value() for box in self.boxes() if box.filled and box.ask.key not in hidden}

    @property
    def confirmed(self) -> list[str]:
        """The keys of this row that are confirmed and have no value of their own.

        A motor's ratio may be meant to be blank, for one. Editing any value of the row undoes these.
        """
        keys, _, digest = self.typed.get("meant", "").rpartition("|")
        return keys.split(",") if digest and digest == self._digest() else []

    def confirm(self, key: str) -> None:
        self.typed["meant"] = f"{','.join(dict.fromkeys((*self.confirmed, key)))}|{self._digest()}"

    def _digest(self) -> str:
        return hashlib.sha256(ascii(sorted(self.values().items())).encode()).hexdigest()[:12]

    def aid_reader(self, aid: Aid) -> Reader:
        """Reads an aid's own inputs, and those of this scope that it uses."""
        values = self.values() | {key: [row.values() for row in rows] for key, rows in self.rows.items()}
        boxes = [self.box(ask.key) for ask in aid.items]
        given = {key: values.get(key) for key in aid.uses} | {
            box.key: box.value() for box in boxes if box.filled
        }
        reader = Reader(given, (*aid.fields, *(self.specs[key] for key in aid.uses)))
        reader.findings.values["units"] = self.system.value
        return reader

    @property
    def blank(self) -> bool:
        return not any(self.typed.get(key, "").strip() for key in self.asks)

    def noun(self, key: str) -> str:
        return self.tables[key].noun or self.specs[key].label.lower()

    def add_row(self, key: str, typed: dict[str, str] | None = None) -> "Scope":
        row = Scope(self.tables[key].items, self.specs[key].fields, typed or {}, self.system)
        self.rows[key].append(row)
        self._place(key, len(self.rows[key]) - 1)
        if typed is None:
            row.start()
        return row

    def remove_row(self, key: str, index: int) -> None:
        del self.rows[key][index]
        for later in range(index, len(self.rows[key])):
            self._place(key, later)

    def start(self) -> None:
        """As a blank worksheet has it."""
        self.typed.update({ask.key: ask.initial for ask in self.asks.values()})
        self.typed.update({pick.key: _first_option(pick) for pick in self.picks})
        for key, table in self.tables.items():
            for _ in range(table.start):
                self.add_row(key)

    def settle(self) -> None:
        """Make up for what a script may leave out of the form."""
        for pick in self.own_picks():
            if self.case(pick):
                continue
            if any(self.typed.get(item.key, "").strip() for item in pick.items):
                pick.infer(self.typed)
            else:
                self.typed[pick.key] = _first_option(pick)

    def _place(self, key: str, index: int) -> None:
        row = self.rows[key][index]
        row.prefix, row.group = f"{key}-{index}-", f"{self.noun(key).capitalize()} {index + 1}"


class Sheet(Scope):
    def __init__(self, layout: Layout, system: System, typed: Mapping[str, str] | None = None) -> None:
        super().__init__(layout.sections, answers.fields_of(layout.duty), dict(typed or {}), system)
        self.layout = layout
        self.overfull: list[str] = []
        """The keys that were sent with too many rows."""

    @classmethod
    def new(cls, layout: Layout, system: System) -> "Sheet":
        sheet = cls(layout, system)
        sheet.start()
        return sheet

    @classmethod
    def posted(cls, layout: Layout, data: QueryDict, system: System) -> "Sheet":
        """`system` serves if the form names none."""
        if data.get("units") in tuple(System):
            system = System(str(data["units"]))
        sheet = cls(layout, system)
        rows: dict[str, dict[int, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
        for name, texts in data.lists():
            if match := _ROW_INPUT.fullmatch(name):
                rows[match[1]][int(match[2])][match[3]] = _encodable(texts[-1])
            elif name in sheet.specs and sheet.specs[name].type == Type.NAMES:
                sheet.typed[name] = _encodable("\n".join(texts[: MAX_ROWS + 1]))
            else:
                sheet.typed[name] = _encodable(texts[-1])
        for key in sheet.tables:
            for index in sorted(rows[key])[:MAX_ROWS]:
                sheet.add_row(key, rows[key][index])
            if len(rows[key]) > MAX_ROWS:
                sheet.overfull.append(key)
        for scope in sheet.scopes():
            scope.settle()
        return sheet

    def switch(self, system: System) -> None:
        if system == self.system:
            return
        for scope in self.scopes():
            for box in scope.boxes():
                if box.is_quantity:
                    box.switch(system)
            scope.system = system


def _members(spec: Field, placed: set[str]) -> tuple[Field, ...]:
    """The fields of a record that the layout asks for, keyed by their paths. Any other field stands alone."""
    if spec.type == Type.RECORD:
        members = tuple(replace(member, key=f"{spec.key}.{member.key}") for member in spec.fields)
        if any(member.key in placed for member in members):
            return members
    return (spec,)


def _item_for(spec: Field) -> Ask | Rows:
    return Rows(spec.key, (), spare=True) if spec.type == Type.ROWS else Ask(spec.key, spare=True)


def _first_option(pick: Pick) -> str:
    return pick.initial or pick.cases[0].value


def _encodable(text: Any) -> str:
    """Some charsets decode to lone surrogates, which could not be sent back."""
    return str(text).encode(errors="replace").decode()
