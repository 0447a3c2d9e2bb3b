"""What to order for a package, and what has to be known when ordering and fitting it."""

from collections.abc import Iterator

from sizing.brakes.catalog import Supply
from sizing.brakes.conditions import conditions_of
from sizing.brakes.ranking import cost
from sizing.brakes.trial import Trial, switching
from sizing.limits import ROUNDING
from sizing.prose import named_size, q
from sizing.results import Part

_ROOM_TO_ROUND = 1.02
"""Rounding to three digits moves a figure by less than 1%, so two figures this far apart cannot cross."""


def parts(trial: Trial) -> Iterator[Part]:
    """The parts list. For a vehicle, it has the parts of all the brakes."""
    caliper, intensifier, sets = (
        trial.caliper,
        trial.fitting.intensifier,
        trial.job.application.machine.brakes,
    )
    name = f"{caliper.series.maker.name} {caliper.model} caliper"
    yield _part(
        sets * trial.count, caliper.part_number, name, caliper.description, caliper.price, caliper.lead_days
    )
    if not trial.job.application.own_disc:
        yield from _discs_and_hubs(trial, sets * trial.discs)
    if intensifier:
        words = intensifier.description or "Air-over-hydraulic intensifier"
        yield Part(1, intensifier.part_number, words, intensifier.price, intensifier.lead_days)
    yield from _regulators(trial)
    if valves := switching.switched_off(trial):
        words = "shuts off and vents one caliper on each disc"
        again = ", and opens again for an emergency stop" if trial.emergency_setting else ""
        yield _part(valves, None, "Valve, bought elsewhere", words + again)


def _part(
    quantity: int,
    number: str | None,
    name: str,
    details: str,
    price: float | None = None,
    days: int | None = None,
) -> Part:
    description = f"{name}: {details}" if details else name
    return Part(quantity, number, description, price, days, short_name=name if details else "")


def _discs_and_hubs(trial: Trial, quantity: int) -> Iterator[Part]:
    disc, hub, shaft = trial.disc, trial.hub, trial.job.application.shaft_diameter
    size = f"{disc.name} × {named_size(disc.thickness, disc.system)}, {disc.material.name}"
    if not (hub and hub.includes_disc):
        name = (disc.description or "Disc") if disc.stock else "Disc, made to order"
        yield _part(quantity, disc.part_number, name, size, cost.disc_price(disc), disc.lead_days)
    if not shaft:
        return
    bore = f"{named_size(shaft)} bore"
    if hub:
        sizes = "; ".join([bore] * (hub.min_bore != hub.max_bore) + [f"disc {size}"] * hub.includes_disc)
        yield _part(quantity, hub.part_number, hub.description or "Hub", sizes, hub.price, hub.lead_days)
    else:
        details = f"{bore}, for {q(trial.hub_torque, 'torque', up=True)}"
        yield _part(quantity, None, "Hub, made to order", details)


def _supply(trial: Trial) -> tuple[float, float]:
    """What the customer has on offer, and how many times that reaches the caliper."""
    intensifier = trial.fitting.intensifier
    if intensifier:
        return trial.job.application.air_pressure or 0.0, intensifier.ratio
    return trial.fitting.offered, 1.0


def _regulators(trial: Trial) -> Iterator[Part]:
    """The checks hold at the setting and up to the caliper's maximum: a higher supply needs a regulator."""
    fitting, (supply, ratio), slip = trial.fitting, _supply(trial), trial.demand.slip
    if fitting.supply == Supply.LEVER:
        return
    medium = "Air" if fitting.supply == Supply.AIR or fitting.intensifier else "Hydraulic"
    setting = trial.setting if trial.setting and trial.job.dynamic else None
    if slip and setting:
        highest = max(setting, switching.highest_pressure(trial))
        purposes = {f"adjustable up to {q(highest / ratio, 'pressure', up=True)}": 0.0}
    elif setting:
        purposes = {f"set to {q(setting / ratio, 'pressure', up=True)}": setting}
    elif release := trial.caliper.rating.release_pressure:
        purposes = {_release_setting(release, trial): fitting.effort}
    else:
        most_held = fitting.holding_effort
        purposes = {f"set to {q(most_held / ratio, 'pressure', down=True)} at most": most_held}
    if (second := trial.emergency_setting) and second > (setting or 0.0):
        purposes[f"for the emergency stop, set to {q(second / ratio, 'pressure', up=True)}"] = second
    for purpose, pressure in purposes.items():
        if supply > pressure / ratio * (1 + ROUNDING):
            yield _part(1, None, f"{medium} pressure regulator, bought elsewhere", purpose)


def _release_setting(release: float, trial: Trial) -> str:
    """Each end of the range is rounded inwards. Where that could leave no range, the figures are exact."""
    least, most = release * trial.job.policy.release_factor, trial.fitting.effort
    if least >= most * (1 - ROUNDING):
        return f"set to {q(most, 'release_pressure', down=most > release * _ROOM_TO_ROUND)}"
    if most < least * _ROOM_TO_ROUND:
        return f"set between {q(least, 'release_pressure')} and {q(most, 'release_pressure')}"
    return f"set between {q(least, 'least_pressure')} and {q(most, 'release_pressure', down=True)}"


def conditions(trial: Trial) -> tuple[str, ...]:
    fitting, job = trial.fitting, trial.job
    levers = (
        (trial.setting, trial.emergency_setting)
        if fitting.supply == Supply.LEVER
        else (trial.parking_setting,)
    )
    lever_force = max(filter(None, levers), default=0.0)
    return conditions_of(
        job.catalog, trial.caliper, fitting.supply, lever_force=lever_force, raised_load=job.raised_load
    )


def notes(trial: Trial) -> Iterator[str]:
    caliper, application, machine = trial.caliper, trial.job.application, trial.job.application.machine
    if machine.on_wheels:
        yield "A vehicle application needs an engineer's written approval before it is used."
    if machine.brakes > 1:
        every = "both" if machine.brakes == 2 else f"all {machine.brakes}"
        yield f"The parts list is for {every} brakes. Every other figure is for one."
    yield from _supply_notes(trial)
    if trial.demand.holding_torque and Supply.LEVER in (caliper.parking or caliper.rating).supplies:
        yield "The lever needs a latch that keeps its force on while the brake holds."
    yield from filter(None, (caliper.series.caution, caliper.order_note))
    if not (trial.disc.stock or application.own_disc):
        each = "each disc" if trial.discs > 1 else "the disc"
        yield f"Have {each} bored and drilled to carry {q(trial.hub_torque, 'torque', up=True)} into its hub."
    elif trial.disc.bolt_circle and not (trial.bolt_circle or trial.hub):
        yield "The shaft is too large for the disc's usual bolt circle: have the disc drilled for its hub."
    if application.own_disc:
        yield f"Your own disc and its hub have to carry {q(trial.hub_torque, 'torque', up=True)}."
    elif not application.shaft_diameter:
        yield "No hub is listed, because no shaft diameter was given."


def _supply_notes(trial: Trial) -> Iterator[str]:
    fitting, application, slip = trial.fitting, trial.job.application, trial.demand.slip
    kind, (supply, ratio) = fitting.effort_kind, _supply(trial)
    most = trial.most_effort / ratio
    if supply > most * (1 + ROUNDING):
        remedy = (
            "Limit the pull on the lever" if fitting.supply == Supply.LEVER else "Fit a pressure regulator"
        )
        limit = q(most, kind, down=True)
        yield f"{remedy}: this brake takes {limit} at most, and {q(supply, kind)} is on offer."
    if trial.caliper.parking and (application.lever_force or 0.0) > fitting.parking_effort * (1 + ROUNDING):
        yield f"Limit the pull on the lever to {q(fitting.parking_effort, 'force', down=True)}."
    if trial.demand.holding_torque and (trial.setting or 0.0) > fitting.holding_effort:
        lowered = q(fitting.holding_effort / ratio, kind, down=True)
        yield f"While it holds the load, lower the pressure to {lowered}."
    if switching.switched_off(trial):
        yield (
            f"Whenever the pressure comes down to {q(switching.least_pressure(trial), kind)}, switch off one "
            "more caliper on each disc. Change which one stays on, so that the linings wear evenly."
            + " An emergency stop needs all of them."
            * bool(trial.emergency_setting)
        )
    if slip and slip.runs_down and trial.setting is not None:
        yield f"Lower the {kind} as the roll runs down, to keep the tension even."
    elif (
        trial.rubs
        and not slip
        and trial.dynamic_torque
        and (trial.setting or most * ratio) < 0.99 * fitting.effort
    ):
        yield (
            "The stop time and the checks hold at the setting. "
            f"At the full {q(most, kind, down=supply > most * (1 + ROUNDING))} it would stop harder, "
            f"with {q(trial.dynamic_torque, 'torque')}."
        )
