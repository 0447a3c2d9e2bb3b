"""Keeps a formula's printed form with the function that computes it, so that the two cannot drift apart.

`printed` goes above a plain function of SI floats and leaves it as it is, so a search calls it at no cost.
`worked` calls the function and writes out its formula, the numbers put in, and the answer.

>>> @printed("F·r⟦ + T_0⟧", "{force:force} × {radius:length}⟦ + {other:torque}⟧", "torque")
... def moment(force, radius, other=0.0):
...     return force * radius + other
>>> from sizing.prose import render
>>> [render(text, "metric") for text in worked(moment, 20.0, 0.5, -4.0)]
['F·r + T_0', '20 N × 500 mm + (−4 N·m)', '6 N·m']
>>> worked(moment, 20.0, 0.5).formula
'F·r'
"""

import inspect
import re
from collections.abc import Callable
from functools import reduce
from typing import NamedTuple, TypeVar

from sizing.prose import q

_Function = TypeVar("_Function", bound=Callable[..., float])
_ARGUMENT = re.compile(r"\{([\w.]+):(\w+)\}")
_OPTIONAL = re.compile("⟦(.*?)⟧")
_LONE_TERM = re.compile(r"(?<![\w√∛])\((\{[\w.:]+\}|[A-Za-z_]+²?)\)(?![²³])")
"""Brackets that are left with a single term in them, and so are not needed."""


class Worked(NamedTuple):
    """The three middle parts of a `Step`."""

    formula: str
    numbers: str
    answer: str


class _Form(NamedTuple):
    formula: str
    numbers: str
    kind: str
    never_negative: bool
    signature: inspect.Signature


_FORMS: dict[Callable[..., float], _Form] = {}


def printed(
    formula: str, numbers: str, kind: str, *, never_negative: bool = False
) -> Callable[[_Function], _Function]:
    """Gives a function its printed form. `kind` is the kind of quantity that it returns.

    In `numbers`, `{argument:kind}` stands for an argument or one of its attributes. A part between ⟦ and ⟧
    is left out, of the formula too, when its arguments are zero. A function that is `never_negative` is
    printed as max(…, 0) when it gives zero.
    """

    def register(function: _Function) -> _Function:
        _FORMS[function] = _Form(formula, numbers, kind, never_negative, inspect.signature(function))
        return function

    return register


def worked(function: Callable[..., float], *arguments: object, **kinds: str) -> Worked:
    """`kinds` says what a kind in the printed form stands for, where that varies: `effort="pressure"`."""
    form = _FORMS[function]
    bound = form.signature.bind(*arguments)
    bound.apply_defaults()

    def value(path: str) -> float:
        name, *attributes = path.split(".")
        return reduce(getattr, attributes, bound.arguments[name])

    kept = [
        any(value(path) for path, _ in _ARGUMENT.findall(part)) for part in _OPTIONAL.findall(form.numbers)
    ]
    formula, numbers = _with_parts(form.formula, kept), _with_parts(form.numbers, kept)
    numbers = _ARGUMENT.sub(lambda match: term(value(match[1]), kinds.get(match[2], match[2])), numbers)
    answer = function(*arguments)
    if form.never_negative and not answer:
        formula, numbers = f"max({formula}, 0)", f"max({numbers}, 0)"
    return Worked(formula, numbers, q(answer, kinds.get(form.kind, form.kind)))


def term(value: float, kind: str) -> str:
    """A quantity as it stands in a formula: in brackets if it is negative, since it may follow a sign."""
    return q(value, kind) if value >= 0 else f"({q(value, kind)})"


def _with_parts(text: str, kept: list[bool]) -> str:
    keep = iter(kept)
    text = _OPTIONAL.sub(lambda match: match[1] if next(keep) else "", text)
    return _LONE_TERM.sub(r"\1", text)
