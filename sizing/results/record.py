"""What all the parts of a result have in common: they can be written as JSON, and their text rewritten."""

from collections.abc import Callable
from functools import cache
from typing import Annotated, Any, TypeVar, get_type_hints

from pydantic import GetJsonSchemaHandler, TypeAdapter
from pydantic_core import CoreSchema

from released_names.records import TupleAndMapping
from sizing.prose import OPEN, render
from sizing.units import System

Json = dict[str, Any]
Price = Annotated[float | None, "a price"]
"""Declares a field to be one that not every reader may see."""
T = TypeVar("T")


class Record(TupleAndMapping):
    """A frozen dataclass. The docstrings of its fields describe them in the API's schema."""

    def as_json(self) -> Json:
        """Its quantities are still marked. `sizing.prose.render_all` puts them into one system of units."""
        return adapter(type(self)).dump_python(self, mode="json", warnings=False)

    @classmethod
    def __get_pydantic_json_schema__(cls, core: CoreSchema, handler: GetJsonSchemaHandler) -> Json:
        """pydantic leaves out the docstring of a plain dataclass."""
        schema = handler(core)
        handler.resolve_ref_schema(schema)["description"] = cls.__doc__
        return schema


adapter: Callable[[type], TypeAdapter[Any]] = cache(TypeAdapter)
"""Reads and writes the JSON of one kind of record."""


def in_units(part: T, system: System) -> T:
    """A copy of a result, or of any part of one, with its sentences written out."""
    return rewritten(part, lambda text: render(text, system))


def rewritten(part: T, words: Callable[[str], str] = str, *, priced: bool = True) -> T:
    """A copy in which each text that has marks has gone through `words`. Unless `priced`, it has no price."""

    def copied(item: Any) -> Any:
        kind: type = type(item)
        if kind is str:
            return words(item) if OPEN in item else item
        if isinstance(item, Record):
            copy: Record = object.__new__(kind)
            vars(copy).update({name: copied(value) for name, value in vars(item).items()})
            if not priced:
                vars(copy).update(dict.fromkeys(_prices(kind)))
            return copy
        if kind in (tuple, list):
            return kind(map(copied, item))
        return item.reworded(words) if hasattr(item, "reworded") else item  # A check is no record.

    return copied(part)


@cache
def _prices(kind: type) -> list[str]:
    return [name for name, hint in get_type_hints(kind, include_extras=True).items() if hint == Price]
