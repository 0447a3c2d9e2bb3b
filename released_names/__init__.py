"""Keeps every released module and name importable, wherever it lives now. `table.py` lists them.

The project's own code uses only the new names. From here it takes `install`, and what `records.py` offers.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from released_names.table import MOVED


def _where_now(old: str) -> str:
    """A name's entry is kept under the module that an import of the old one gives today."""
    module, colon, name = old.partition(":")
    return MOVED.get(module, module) + colon + name if colon else old


_ENTRIES = {_where_now(old): new for old, new in MOVED.items()}
_PARENTS = {old.rpartition(".")[0] for old in MOVED if ":" not in old}
_WATCHED = _PARENTS | {old.partition(":")[0] for old in _ENTRIES}
"""The modules that have moved, and those that have lost a name or a submodule."""


def resolve(path: str) -> Any:
    """The module that `module` names, or the object that `module:name` does."""
    module, _, name = path.partition(":")
    return getattr(import_module(module), name) if name else import_module(module)


class _WithMovedNames(ModuleType):
    """A module that looks in the table for a name that it does not have."""

    def __getattr__(self, name: str) -> Any:
        if new := _ENTRIES.get(f"{self.__name__}:{name}") or _ENTRIES.get(f"{self.__name__}.{name}"):
            return resolve(new)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


class _Finder(MetaPathFinder, Loader):
    """Loads a module that has moved as the very module that took its place, and one that is gone as empty."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in _WATCHED:
            return None
        spec = None if name in MOVED else PathFinder.find_spec(name, path)
        if spec is None or spec.loader is None:
            return ModuleSpec(name, self, is_package=name in _PARENTS)
        spec.loader.create_module = self.create_module  # type: ignore[method-assign]
        return spec

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _WithMovedNames(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        if new := MOVED.get(module.__name__):
            sys.modules[module.__name__] = import_module(new)


_FINDER = _Finder()


def install(package: str = "sizing") -> None:
    """Called by each top-level package as it is first imported."""
    sys.modules[package].__class__ = _WithMovedNames
    if _FINDER not in sys.meta_path:
        sys.meta_path.insert(0, _FINDER)
