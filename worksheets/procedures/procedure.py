"""What the site needs of a selection procedure."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from sizing.fields import Field
from sizing.reading import Findings
from sizing.results import Result


@dataclass(frozen=True)
class Procedure:
    fields: Mapping[str, tuple[Field, ...]]
    """For each of its duties."""
    run: Callable[[Mapping[str, Any], bool], tuple[Result, Findings, int]]
    """Reads an application and sizes it, briefly if asked. The int is the catalog version that it used.

    Raises `InvalidApplicationError`.
    """
