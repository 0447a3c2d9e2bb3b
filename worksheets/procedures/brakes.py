"""Brake selection on the current catalog."""

from collections.abc import Mapping
from typing import Any

from catalog import snapshot
from sizing.brakes.engine import size
from sizing.brakes.fields import FIELDS
from sizing.brakes.reading import read
from sizing.reading import Findings
from sizing.results import Result
from worksheets.procedures.procedure import Procedure


def _run(data: Mapping[str, Any], brief: bool) -> tuple[Result, Findings, int]:
    current = snapshot.current()
    application, findings = read(data, current.catalog, current.policy)
    return size(application, current.catalog, current.policy, brief=brief), findings, current.version


PROCEDURE = Procedure(FIELDS, _run)
