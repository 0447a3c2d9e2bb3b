"""Clutch and gearbox selection on the current catalog."""

from collections.abc import Mapping
from typing import Any

from catalog.drives import snapshot
from sizing.clutches import engine as clutch_engine
from sizing.clutches import fields as clutch_fields
from sizing.clutches import reading as clutch_reading
from sizing.gearboxes import engine as gearbox_engine
from sizing.gearboxes import fields as gearbox_fields
from sizing.gearboxes import reading as gearbox_reading
from sizing.reading import Findings
from sizing.results import Result
from worksheets.procedures.procedure import Procedure


def _select_clutch(data: Mapping[str, Any], brief: bool) -> tuple[Result, Findings, int]:
    current = snapshot.current()
    application, findings = clutch_reading.read(data, current.clutch_range.clutches)
    return clutch_engine.size(application, current.clutch_range, brief=brief), findings, current.version


def _select_gearbox(data: Mapping[str, Any], brief: bool) -> tuple[Result, Findings, int]:
    current = snapshot.current()
    application, findings = gearbox_reading.read(data, current.gearboxes)
    return gearbox_engine.size(application, current.gearboxes, brief=brief), findings, current.version


CLUTCH = Procedure({clutch_fields.DUTY: clutch_fields.FIELDS}, _select_clutch)
GEARBOX = Procedure({gearbox_fields.DUTY: gearbox_fields.FIELDS}, _select_gearbox)
