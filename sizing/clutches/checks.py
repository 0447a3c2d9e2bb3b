"""The rules that a clutch has to meet."""

from collections.abc import Iterator

from sizing import bores
from sizing.clutches.application import Application, Demand
from sizing.clutches.catalog import Cell, Clutch, ClutchSeries
from sizing.confirmations import inputs_check
from sizing.curves import interpolate
from sizing.limits import ROUNDING, at_least, at_most
from sizing.loadings import blank_loads, empty_mass_path, opposes_another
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
    elif not clutch.brake and (weight := application.held_torque) > ROUNDING:
        message = (
            f"Once the clutch lets go, the load turns the shaft with {q(weight, 'torque')}. "
            "A brake or a backstop has to hold it."
        )
        yield Check("load_holding", Status.REVIEW, message)


def input_checks(application: Application) -> Iterator[Check]:
    """What the customer still has to say before any clutch can pass."""
    drivetrain = application.drivetrain
    if path := drivetrain.missing_empty_mass:
        message = "With a counterweight, the machine may be harder to start when empty. Give its weight then."
        yield Check("empty_load", Status.UNCHECKED, message, asks=path)
    elif opposed := [place for place in blank_loads(drivetrain) if opposes_another(drivetrain, place)]:
        message = (
            "Loads that pull against one another may be harder to start with one empty. Give its weight."
        )
        yield Check("empty_load", Status.UNCHECKED, message, asks=empty_mass_path(opposed[0]))
    if check := inputs_check(application.questions, application.confirmed):
        yield check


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
        where = "beyond" if found is None else "within"
        message = f"{{value}}{unit} is {where} the rating table, which ends at {{limit}}{unit}."
        yield at_most(name, value, limit, kind, message, series.source)


def capacity_check(series: ClutchSeries, cell: Cell, share: float, demand: Demand) -> Check:
    needed = demand.design_torque
    if cell.torque is None:
        if cell.speed is None or cell.rate is None:
            message = "It has no rating at this speed and cycle rate; {limit} is needed."
        else:
            message = f"It is not rated for {cell_name(cell)}: that cell of its table is empty."
        return Check("capacity", Status.FAIL, message, series.source, None, needed, "torque", floor=True)
    message = f"It gives {{value}} at {cell_name(cell)}, and {{limit}} is needed."
    check = at_least("capacity", cell.torque * share, needed, "torque", message, series.source)
    if check.status == Status.FAIL or share >= 1:
        return check
    estimate = (
        f"It gives about {{value}}, and {{limit}} is needed. That is {q(share, 'percent')} of "
        f"its rating at {q(series.rated_pressure, 'pressure')}, an estimate in proportion to the air."
    )
    return check._replace(status=Status.REVIEW, message=estimate)


def cell_name(cell: Cell) -> str:
    starts = "start" if cell.rate == 1 else "starts"
    return f"{q(cell.speed or 0, 'shaft_speed')} and {q(cell.rate or 0, 'number')} {starts} a minute"


def heat_checks(
    series: ClutchSeries,
    application: Application,
    demand: Demand,
    slip_time: float | None,
    floor: float | None = None,
) -> Iterator[Check]:
    """The heat of the starts, and a start too long for the table. `floor` is the heat that surely passes."""
    yield _heat(series, application.speed, demand.heat, floor)
    if slip_time is None or (slip_time <= LONG_SLIP and slip_time * application.starts_per_hour <= HOUR):
        return
    message = (
        f"It would slip for {q(slip_time, 'time')} and take in {q(demand.energy, 'energy')} at each start. "
        "Its ratings are for brief engagements, and no figure is on record for so long a one."
    )
    yield Check("slip_heat", Status.UNCHECKED, message, series.source)


def _heat(series: ClutchSeries, speed: float, heat: float, floor: float | None) -> Check:
    """The maker's curve decides where it reaches. Elsewhere only very little heat can pass."""
    curve = series.heat_curve
    if curve and speed * SLACK >= curve[0][0]:
        message = "The starts make {value}, and it sheds {limit} at this speed."
        return at_most("heat", heat, interpolate(curve, speed), "heat", message, series.source)
    lack = "Its heat curve does not reach down to this speed" if curve else "Its heat curve is not on record"
    if floor is not None:
        message = (
            "The starts make {value}. A bare lump of its weight would shed {limit}, by our own cooling "
            "figure and not the maker's."
        )
        check = at_most("heat", heat, floor, "heat", message, "Sizing policy")
        if check.status == Status.PASS:
            return check
    known = "" if floor is None else f", and we can vouch for only {q(floor, 'heat')}"
    message = f"The starts make {{value}}{known}. {lack}: have the maker confirm that it sheds this much."
    return Check("heat", Status.UNCHECKED, message, series.source, heat, kind="heat")
