"""Keeps released modules importable under the names that they had. The project itself uses the new ones."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

_PACKAGE = "sizing.brakes"
_INTO_FOLDERS = {
    "candidates": ("discs", "fitting", "lookup", "rating"),
    "demand": ("heat",),
    "trial": ("heat_steps", "rating_steps"),
    "ranking": ("cost", "screens", "search"),
    "explanation": ("advice", "assumptions", "charts", "misses", "package", "safer", "wording"),
}
_MODULES = {
    **{name: f"{folder}.{name}" for folder, names in _INTO_FOLDERS.items() for name in names},
    "shortlist": "ranking.leaders",
    "demand_steps": "working",
    "checks.sources": "working",
}
_NAMES = {"Shortlist": ("ranking.leaders", "Leaders"), "demand_steps": ("demand", "demand_steps")}
"""The names that are now elsewhere than the rest of their module, or are called otherwise."""


class _Moved(ModuleType):
    """Stands under a module's old name, and loads the module itself only when a name in it is asked for."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") and name != "__all__":
            raise AttributeError(name)
        path, name = _NAMES.get(name) or (_MODULES[self.__name__.removeprefix(f"{_PACKAGE}.")], name)
        module = import_module(f"{_PACKAGE}.{path}")
        if name == "__all__":
            return [public for public in vars(module) if not public.startswith("_")]
        return getattr(module, name)


def register() -> None:
    for old in _MODULES:
        sys.modules[f"{_PACKAGE}.{old}"] = stand_in = _Moved(f"{_PACKAGE}.{old}")
        if "." not in old:
            setattr(sys.modules[_PACKAGE], old, stand_in)
