"""The one validation: an application's JSON is read against its fields, and every error is kept."""

import difflib
import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from sizing import fields
from sizing.fields import MAX_ROWS, MAX_TEXT, Field, Type
from sizing.prose import q, render
from sizing.results import Question
from sizing.units import KINDS, System, mistakes, plain_numbers, quantities
from sizing.units.quantities import Quantity, UnreadableError

MAX_UNKNOWN_KEYS = 20
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")


@dataclass
class Findings:
    """All that reading one application turned up, by path (`parts.0.mass`)."""

    errors: dict[str, list[str]] = field(default_factory=dict)
    missing: dict[str, str] = field(default_factory=dict)
    """The errors that only mean "not given yet", each with a few words for what is needed."""
    questions: list[Question] = field(default_factory=list)
    values: dict[str, Any] = field(default_factory=dict)
    """Quantities in SI units."""
    typed_in: Counter[System | None] = field(default_factory=Counter)

    @property
    def system(self) -> System:
        """The units asked for, else those that most of the application is written in."""
        if "units" in self.values:
            return System(self.values["units"])
        return System.US if self.typed_in[System.US] > self.typed_in[System.METRIC] else System.METRIC


class InvalidApplicationError(ValueError):
    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self.errors = {
            path: [render(message, findings.system) for message in messages]
            for path, messages in findings.errors.items()
        }
        super().__init__(self.errors)


def invalid(path: str, message: str) -> InvalidApplicationError:
    return InvalidApplicationError(Findings(errors={path: [message]}))


def printable(text: object) -> str:
    """A short, safe echo of what was sent, for a message."""
    return _UNPRINTABLE.sub("\ufffd", str(text)[:60])


class Reader:
    """One JSON object, read. A key that is absent, null, blank or in error has the value None."""

    def __init__(
        self,
        data: Mapping[str, object],
        fields: tuple[Field, ...],
        path: str = "",
        findings: Findings | None = None,
    ) -> None:
        self.fields = {spec.key: spec for spec in fields}
        self.path = path
        self.findings = findings or Findings()
        self._typed = {key: typed for key, typed in data.items() if key in self.fields and not _blank(typed)}
        self._values: dict[str, Any] = {}
        for key in [key for key in data if key not in self.fields][:MAX_UNKNOWN_KEYS]:
            self._refuse_unknown(printable(key))
        for key, typed in self._typed.items():
            try:
                self._values[key] = self._read(self.fields[key], typed)
            except UnreadableError as error:
                self.refuse(key, str(error))

    def get(self, key: str, default: Any = None) -> Any:
        """A record is a Reader, and rows are a list of them."""
        return self._values.get(key, default)

    def given(self, *keys: str) -> bool:
        return any(key in self._typed for key in keys)

    def need(self, key: str) -> Any:
        if not self.given(key):
            self.lack(key, self.fields[key].label, "This is needed.")
        return self.get(key)

    def need_any(self, *keys: str) -> None:
        if not self.given(*keys):
            wanted = " or ".join(self.fields[key].label.lower() for key in keys)
            message = f"Give one of these: {wanted}." if len(keys) > 1 else f"Give the {wanted}."
            self.lack(keys[0], wanted.capitalize(), message)

    def at_most_one(self, *keys: str) -> None:
        present = [key for key in keys if self.given(key)]
        for key in present[1:]:
            self.refuse(key, f"Give this or “{self.fields[present[0]].label}”, not both.")

    def need_one(self, *keys: str) -> None:
        self.need_any(*keys)
        self.at_most_one(*keys)

    def below(self, key: str, other: str) -> None:
        value, limit = self.get(key), self.get(other)
        if value is not None and limit is not None and value >= limit:
            spec = self.fields[other]
            self.refuse(key, f"This must be less than the {spec.label.lower()}, {q(limit, spec.kind)}.")

    def lack(self, key: str, wanted: str, message: str) -> None:
        self.findings.missing[self.path + key] = wanted
        self.refuse(key, message)

    def refuse(self, key: str, message: str) -> None:
        self.findings.errors.setdefault((self.path + key).rstrip("."), []).append(message)

    def ask(self, key: str, question: str, *, unconfirmed: bool = False) -> None:
        """Ask about a value that is allowed. An `unconfirmed` one holds the result until it is answered."""
        self.findings.questions.append(Question(self.path + key, question, unconfirmed))

    def finish(self) -> None:
        if self.findings.errors:
            raise InvalidApplicationError(self.findings)

    def _refuse_unknown(self, key: str) -> None:
        close = difflib.get_close_matches(key, self.fields, n=1, cutoff=0.75)
        self.refuse(key, "This key is not known here." + (f" Do you mean “{close[0]}”?" if close else ""))

    def _read(self, spec: Field, typed: object) -> object:
        if spec.type == Type.RECORD:
            return self._nested(spec, typed, spec.key)
        if spec.type == Type.ROWS:
            readers = [self._nested(spec, row, f"{spec.key}.{n}") for n, row in enumerate(_list(typed))]
            return [reader for reader in readers if reader]
        value = self._quantity(spec, typed) if spec.type == Type.QUANTITY else _PLAIN[spec.type](spec, typed)
        if spec.type in (Type.NUMBER, Type.COUNT):
            self._ask_about_mistake(spec, typed, Quantity(value, value, KINDS["number"].units[0], False))
        self.findings.values[self.path + spec.key] = value
        return value

    def _nested(self, spec: Field, typed: object, key: str) -> "Reader | None":
        if isinstance(typed, Mapping):
            return Reader(typed, spec.fields, f"{self.path}{key}.", self.findings)
        self.refuse(key, "This must be an object with keys.")
        return None

    def _quantity(self, spec: Field, typed: object) -> float:
        if isinstance(typed, bool) or not isinstance(typed, str | int | float):
            raise UnreadableError("This must be text: a number and its unit.")
        read = quantities.parse(_clean(str(typed)), spec.kind, key=spec.key)
        self.findings.typed_in[read.unit.system] += 1
        _within(spec, read.value)
        self._ask_about_mistake(spec, typed, read)
        return read.value

    def _ask_about_mistake(self, spec: Field, typed: object, read: Quantity) -> None:
        if mistake := mistakes.find(spec, typed, read):
            self.ask(spec.key, mistake.question, unconfirmed=mistake.unconfirmed)


def _blank(typed: object) -> bool:
    return typed is None or typed == [] or (isinstance(typed, str) and not typed.strip())


def _clean(text: str) -> str:
    if _UNPRINTABLE.search(text):
        raise UnreadableError("This has a character that cannot be printed.")
    return text.strip()


def _list(typed: object) -> list[object]:
    if not isinstance(typed, list):
        raise UnreadableError("This must be a list.")
    if len(typed) > MAX_ROWS:
        raise UnreadableError(f"There may be {MAX_ROWS} entries at most.")
    return typed


def _within(spec: Field, value: float) -> float:
    slack = 1 + 1e-9  # a limit typed in other units comes back a rounding error out
    if value > spec.high * slack:
        raise UnreadableError(f"This is too large: {q(spec.high, spec.kind)} at most.")
    if value < min(spec.low * slack, spec.low / slack):
        if value <= 0 <= spec.low < 1 and spec.kind != "temperature":
            raise UnreadableError("This must be above zero." if spec.low else "This cannot be negative.")
        raise UnreadableError(f"This is too small: {q(spec.low, spec.kind)} at least.")
    if spec.low <= 0 < abs(value) < fields.NEAREST_TO_ZERO / slack:
        raise UnreadableError(
            f"This is too near zero: give 0, or {q(fields.NEAREST_TO_ZERO, spec.kind)} at least."
        )
    return value


def _number(spec: Field, typed: object) -> float:
    if isinstance(typed, str):
        typed = plain_numbers.read(_clean(typed), spec)
    if isinstance(typed, bool) or not isinstance(typed, int | float) or typed != typed:
        raise UnreadableError("This must be a plain number.")
    return float(_within(spec, typed))


def _count(spec: Field, typed: object) -> int:
    value = _number(spec, typed)
    if not value.is_integer():
        raise UnreadableError("This must be a whole number.")
    return int(value)


def _text(spec: Field, typed: object) -> str:
    if not isinstance(typed, str):
        raise UnreadableError("This must be text.")
    if len(typed) > MAX_TEXT:
        raise UnreadableError(f"This is too long: {MAX_TEXT} characters at most.")
    return _clean(typed)


def _choice(spec: Field, typed: object) -> str:
    key = re.sub(r"[-\s]+", "_", _text(spec, typed).lower())
    if key not in spec.choices:
        raise UnreadableError(f"Choose one of: {', '.join(spec.choices)}.")
    return key


def _flag(spec: Field, typed: object) -> bool:
    if not isinstance(typed, bool):
        raise UnreadableError("This must be true or false.")
    return typed


def _names(spec: Field, typed: object) -> list[str]:
    return [_text(spec, name) for name in _list(typed)]


_PLAIN: dict[Type, Callable[[Field, object], Any]] = {
    Type.NUMBER: _number,
    Type.COUNT: _count,
    Type.CHOICE: _choice,
    Type.FLAG: _flag,
    Type.TEXT: _text,
    Type.NAMES: _names,
}
