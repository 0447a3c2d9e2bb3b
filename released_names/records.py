"""What lets a typed record stand where a released program expects a named tuple or a dictionary."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, replace
from functools import wraps
from inspect import signature
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar, get_type_hints

from released_names import resolve

P = ParamSpec("P")
R = TypeVar("R")


class TupleAndMapping:
    """For a dataclass. mypy is not shown these methods, so the project's own code cannot come to use them.

    A field that is keyword-only is left out of the tuple, which so keeps the length that it had.
    """

    if not TYPE_CHECKING:

        def __init_subclass__(cls) -> None:
            cls.__eq__ = TupleAndMapping._equals  # `dataclass` leaves one that the class itself has.

        def _equals(self, other: object) -> bool:
            if isinstance(other, tuple | dict):
                return self.as_released() == other
            return type(other) is type(self) and vars(other) == vars(self)

        def as_released(self) -> tuple[Any, ...] | dict[str, Any]:
            return self._asdict() if fields(self)[0].kw_only else tuple(iter(self))

        def __iter__(self) -> Iterator[Any]:
            if fields(self)[0].kw_only:
                return iter(self.keys())
            return (getattr(self, field.name) for field in fields(self) if not field.kw_only)

        def __len__(self) -> int:
            return sum(1 for _ in self)

        def __bool__(self) -> bool:
            return True

        def __or__(self, other: Mapping[str, Any]) -> dict[str, Any]:
            return self._asdict() | other

        def __getitem__(self, key: str | int | slice) -> Any:
            if not isinstance(key, str):
                return self.as_released()[key]
            for holder in (self, getattr(self, "figures", None)):
                if hasattr(holder, key):
                    return getattr(holder, key)
            raise KeyError(key)

        def get(self, key: str, default: Any = None) -> Any:
            try:
                return self[key]
            except KeyError:
                return default

        def __getattr__(self, name: str) -> Any:
            if name in ("keys", "values", "items"):
                return getattr(self._asdict(), name)
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")

        def _asdict(self) -> dict[str, Any]:
            return {field.name: getattr(self, field.name) for field in fields(self)}

        _replace = replace


def also_by_key(named_tuple: R) -> R:
    """Lets a named tuple be read as the dictionary that a released report gave in its place."""

    def item(self: Any, key: Any) -> Any:
        return getattr(self, key) if isinstance(key, str) else tuple.__getitem__(self, key)

    setattr(named_tuple, "__getitem__", item)  # noqa: B010
    return named_tuple


def also_takes_json(function: Callable[P, R]) -> Callable[P, R]:
    """For a function that was released taking the JSON of a result's parts, and now takes their records."""
    bind = signature(function).bind

    @wraps(function)
    def loading(*args: Any, **kwargs: Any) -> R:
        if not any(map(_is_json, (*args, *kwargs.values()))):
            return function(*args, **kwargs)
        given, types = bind(*args, **kwargs).arguments, get_type_hints(function)
        given |= {key: _loaded(types[key], value) for key, value in given.items() if _is_json(value)}
        return function(**given)  # type: ignore[call-arg]

    return loading


def _loaded(kind: object, json: Any) -> Any:
    """A program may give only the keys that the function reads, and those are then taken as they are."""
    try:
        return resolve("sizing.results.stored:load_part")(kind, json)
    except (KeyError, ValueError):
        return _partial(json)


class _Partial(dict[str, Any]):
    """Some of a record's JSON, read as the record is. What it lacks is None."""

    def __getattr__(self, name: str) -> Any:
        if name == "brake_figures":
            return self
        absent = () if name == "cases" else None
        return _partial(self.get("message" if name == "text" and "message" in self else name, absent))


def _partial(json: Any) -> Any:
    if isinstance(json, list):
        return list(map(_partial, json))
    return _Partial(json) if isinstance(json, Mapping) else json


def _is_json(argument: object) -> bool:
    return isinstance(next(iter(argument), None) if isinstance(argument, list) else argument, Mapping)
