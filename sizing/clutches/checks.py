"""The rules that a clutch has to meet."""

from collections.abc import Iterator

from sizing import bores
from sizing.clutches.application import Application, Demand
from sizing.clutches.catalog import Cell, Clutch, ClutchSeries
from sizing.curves import interpolate
from sizing.limits import ROUNDING
from sizing.prose import q
from sizing.results import Check, Status
from sizing.shortlist import SLACK
from sizing.units import HOUR

LONG_SLIP = 3.0
"""Seconds. A table by cycle rate allows for the heat of brief engagements, and says nothing of long ones."""


def fit_checks(clutch: Clutch, application: Application) -> Iterator[Check]:
    """Whether it is the part that the machine calls for."""
    source = clutch.series.source
    if application.shaft_diameter:
        yield bores.check("bore", clutch.bore, application.shaft_diameter, source)
    if application.sprocket:
        yield Check("sprocket", *_sprocket(clutch, application.sprocket_size), source)
    if application.with_brake and not clutch.brake:
        yield Check("brake", Status.FAIL, "It has no brake.", source)
    elif not clutch.brake and abs(weight := application.drivetrain.load_torque) > ROUNDING:
        message = (
            f"Once the clutch lets go, the load turns the shaft with {q(abs(weight), 'torque')}. "
            "A brake or a backstop has to hold it."
        )
        yield Check("load_holding", Status.REVIEW, message)


def _sprocket(clutch: Clutch, wanted: str | None) -> tuple[Status, str]:
    if not clutch.built_on:
        return Status.FAIL, "It has no sprocket."
    if not clutch.sprocket:
        return Status.UNCHECKED if wanted else Status.PASS, "It has a sprocket, whose size is not published."
    if wanted and clutch.sprocket != wanted:
        return Status.FAIL, f"Its sprocket is {clutch.sprocket}, not {wanted}."
    return Status.PASS, f"It has a {clutch.sprocket} sprocket."


def table_checks(series: ClutchSeries, cell: Cell, application: Application) -> Iterator[Check]:
    if not series.ratings:
        return
    for name, found, value, limit, kind, unit in (
        ("speed", cell.speed, application.speed, series.speeds[-1], "shaft_speed", ""),
        ("cycle_rate", cell.rate, application.starts_per_minute, series.rates[-1], "number", " a minute"),
    ):
        status, where = (Status.FAIL, "beyond") if found is None else (Status.PASS, "within")
        message = f"{{value}}{unit} is {where} the rating table, which ends at {{limit}}{unit}."
        yield Check(name, status, message, series.source, value, limit, kind)


def capacity_check(series: ClutchSeries, cell: Cell, share: float, demand: Demand) -> Check:
    capacity = None if cell.torque is None else cell.torque * share
    if cell.speed is None or cell.rate is None:
        status, message = Status.FAIL, "It has no rating at this speed and cycle rate; {limit} is needed."
    elif capacity is None:
        status, message = (
            Status.FAIL,
            f"It is not rated for {cell_name(cell)}: that cell of its table is empty.",
        )
    elif capacity * SLACK < demand.design_torque:
        status, message = Status.FAIL, f"It gives {{value}} at {cell_name(cell)}, and {{limit}} is needed."
    elif share < 1:
        status = Status.REVIEW
        message = (
            f"It gives about {{value}}, and {{limit}} is needed. That is {q(share, 'percent')} of "
            f"its rating at {q(series.rated_pressure, 'pressure')}, an estimate in proportion to the air."
        )
    else:
        status, message = Status.PASS, f"It gives {{value}} at {cell_name(cell)}, and {{limit}} is needed."
    return Check(
        "capacity", status, message, series.source, capacity, demand.design_torque, "torque", floor=True
    )


def cell_name(cell: Cell) -> str:
    starts = "start" if cell.rate == 1 else "starts"
    return f"{q(cell.speed or 0, 'shaft_speed')} and {q(cell.rate or 0, 'number')} {starts} a minute"


def heat_checks(
    series: ClutchSeries, application: Application, demand: Demand, slip_time: float | None
) -> Iterator[Check]:
    """Against the series' heat curve, if it has one. A start too long for the table is flagged."""
    curve = series.heat_curve
    if curve and application.speed * SLACK >= curve[0][0]:
        limit = interpolate(curve, application.speed)
        status = Status.PASS if demand.heat <= limit else Status.FAIL
        message = "The starts make {value}, and it sheds {limit} at this speed."
        yield Check("heat", status, message, series.source, demand.heat, limit, "heat")
    elif curve:
        message = "The starts make {value}. Its heat curve does not reach down to this speed."
        yield Check("heat", Status.UNCHECKED, message, series.source, demand.heat, kind="heat")
    if slip_time is None or (slip_time <= LONG_SLIP and slip_time * application.starts_per_hour <= HOUR):
        return
    message = (
        f"It would slip for {q(slip_time, 'time')} and take in {q(demand.energy, 'energy')} at each start. "
        "Its ratings are for brief engagements, and no figure is on record for so long a one."
    )
    yield Check("slip_heat", Status.UNCHECKED, message, series.source)
