"""A tried package as the customer gets it: figures, facts, parts list and notes."""

from collections.abc import Iterator

from sizing.brakes.catalog import Mounting, Supply
from sizing.brakes.checks.suitability import fluid_of
from sizing.brakes.explanation import wording
from sizing.brakes.fields import ACTUATIONS, FLUIDS
from sizing.brakes.ranking import cost
from sizing.brakes.ranking.search import Ranked, ranked
from sizing.brakes.trial import Trial
from sizing.limits import ROUNDING
from sizing.prose import figure, q, show
from sizing.results import Fact, Json, Package, Part
from sizing.units import INCH, ZERO_CELSIUS, System

MOUNTINGS = {
    Mounting.DOUBLE_ACTING: "Double acting: fixed caliper, fixed disc",
    Mounting.FLOATING: "Single acting: floating caliper, fixed disc",
    Mounting.SINGLE_ACTING: "Single acting: fixed caliper, floating disc",
    None: "Not published",
}


def describe(found: Ranked) -> Package:
    trial = found.trial
    caliper = trial.caliper
    index = ranked(trial, cost.CostIndex(trial.job), found.checks).cost
    return Package(
        maker=caliper.series.maker.name,
        series=caliper.series.name,
        model=caliper.model,
        part_number=caliper.part_number,
        title=wording.title(trial),
        summary=wording.sentence(trial),
        spec=spec(trial),
        checks=found.checks,
        figures=_figures(trial, index),
        facts=(*_performance(trial), *_build(trial), Fact("Cost index", figure(index))),
        parts=tuple(_parts(trial)),
        notes=tuple(_notes(trial)),
    )


def spec(trial: Trial) -> Json:
    return {
        "caliper": trial.caliper.part_number,
        "disc_diameter": _exact(trial.disc.diameter),
        "disc_thickness": _exact(trial.disc.thickness),
        "calipers": trial.calipers,
        "discs": trial.discs,
    }


def _exact(size: float) -> str:
    """A size in the units that it was made in, to be read back as the same."""
    thirty_seconds = size / INCH * 32
    inches = abs(thirty_seconds - round(thirty_seconds)) < 1e-6
    return show(size, "size", System.US) if inches else f"{size * 1000:.8g} mm"


def _celsius(kelvin: float | None) -> float | None:
    return None if kelvin is None else kelvin - ZERO_CELSIUS


def _figures(trial: Trial, index: float) -> Json:
    disc, fitting, caliper = trial.disc, trial.fitting, trial.caliper
    lever = fitting.supply == Supply.LEVER
    return {
        "calipers": trial.calipers,
        "discs": trial.discs,
        "intensifier": fitting.intensifier and fitting.intensifier.part_number,
        "disc": {
            "diameter_m": disc.diameter,
            "thickness_m": disc.thickness,
            "mass_kg": disc.mass,
            "stock": disc.stock,
            "part_number": disc.part_number,
            "material": disc.material.name,
        },
        "dynamic_torque_Nm": trial.dynamic_torque,
        "static_torque_Nm": trial.static_torque,
        "design_torque_Nm": trial.design_torque,
        "disc_temperature_C": _celsius(trial.disc_temperature),
        "cost_index": index,
        "price": cost.price(trial),
        "actuation": fitting.actuation.value,
        "supply": fitting.supply.value,
        "seals": caliper.seals and caliper.seals.name,
        "mounting": caliper.mounting and caliper.mounting.value,
        "hub": trial.hub and trial.hub.part_number,
        "braking_radius_m": trial.radius,
        "set_pressure_Pa": None if lever else trial.setting,
        "set_lever_force_N": trial.setting if lever else trial.parking_setting,
        "release_pressure_Pa": caliper.rating.release_pressure,
        "operating_torque_Nm": trial.operating_torque,
        "stop_time_s": trial.stop_time,
        "energy_J": trial.energy,
        "surface_temperature_C": _celsius(trial.surface_temperature),
        "fluid_volume_m3": trial.fluid_volume if fitting.supply == Supply.HYDRAULIC else None,
        "life_stops": trial.life_stops,
        "life_hours": trial.life_hours,
    }


def _known(value: float | None, kind: str, otherwise: str = "Not known") -> str:
    return otherwise if value is None else q(value, kind)


def _performance(trial: Trial) -> Iterator[Fact]:
    job, stop, machine = trial.job, trial.demand.stop, trial.job.application.machine
    setting = wording.setting(trial).removeprefix("set to ").removeprefix("with ") or "none needed"
    yield Fact("Setting", setting[0].upper() + setting[1:])
    if stop and trial.rubs:
        yield Fact("Real stop time", _known(trial.stop_time, "time", "It does not stop the machine"))
    if stop and machine.on_wheels and trial.stop_time:
        yield Fact(
            "Real stop distance", q(stop.speed * trial.demand.travel * trial.stop_time / 2, "distance")
        )
    yield Fact("Design torque, with its discs" if stop else "Design torque", q(trial.design_torque, "torque"))
    if job.dynamic:
        yield Fact("Dynamic rating", _known(trial.dynamic_torque, "torque", "Not rated"))
    yield Fact("Static rating", _known(trial.static_torque, "torque", "Not rated"))
    if trial.rubs:
        yield Fact("Disc temperature", _known(trial.disc_temperature, "temperature"))
        yield Fact("Lining life", wording.life(trial))


def _build(trial: Trial) -> Iterator[Fact]:
    caliper, fitting, disc = trial.caliper, trial.fitting, trial.disc
    yield Fact(
        "Actuation",
        ACTUATIONS[fitting.actuation] + (", from air through an intensifier" if fitting.intensifier else ""),
    )
    yield Fact("Mounting", MOUNTINGS[caliper.mounting])
    if fitting.supply != Supply.LEVER:
        yield Fact("Seals", caliper.seals.name if caliper.seals else "Not published")
    if fitting.supply == Supply.HYDRAULIC:
        fluid = FLUIDS[fluid_of(trial.job, fitting)].lower()
        yield Fact(
            "Fluid volume",
            f"{q(trial.fluid_volume, 'volume')} of {fluid}" if trial.fluid_volume else "Not published",
        )
    yield Fact(
        "Weight of calipers and discs", q(trial.count * caliper.mass + trial.discs * disc.mass, "mass")
    )


def _parts(trial: Trial) -> Iterator[Part]:
    """For a vehicle, the parts of all its brakes."""
    caliper, disc, hub, intensifier = trial.caliper, trial.disc, trial.hub, trial.fitting.intensifier
    machine, maker = trial.job.application.machine, caliper.series.maker.name
    sets = machine.brakes
    words = f"{maker} {caliper.model} caliper" + (f": {caliper.description}" if caliper.description else "")
    yield Part(sets * trial.count, caliper.part_number, words, caliper.price, caliper.lead_days)
    size = f"{q(disc.diameter, 'size')} × {q(disc.thickness, 'size')}, {disc.material.name}"
    if not (hub and hub.includes_disc):
        words = f"{disc.description or 'Disc'}: {size}" if disc.stock else f"Disc, made to order: {size}"
        yield Part(sets * trial.discs, disc.part_number, words, cost.disc_price(disc), disc.lead_days)
    if shaft := trial.job.application.shaft_diameter:
        bore = f"{q(shaft, 'size')} bore"
        if hub:
            words = (hub.description or "Hub") + ("" if hub.min_bore == hub.max_bore else f": {bore}")
            words += f" ({size})" if hub.includes_disc else ""
            yield Part(sets * trial.discs, hub.part_number, words, hub.price, hub.lead_days)
        else:
            yield Part(
                sets * trial.discs,
                None,
                f"Hub, made to order: {bore}, for {q(trial.hub_torque, 'torque', up=True)}",
            )
    if intensifier:
        words = intensifier.description or "Air-over-hydraulic intensifier"
        yield Part(1, intensifier.part_number, words, intensifier.price, intensifier.lead_days)


def _notes(trial: Trial) -> Iterator[str]:
    caliper, machine = trial.caliper, trial.job.application.machine
    if machine.on_wheels:
        yield "A vehicle application needs an engineer's written approval before it is used."
        if machine.brakes > 1:
            every = "both" if machine.brakes == 2 else f"all {machine.brakes}"
            yield f"The parts list is for {every} brakes. Every other figure is for one."
    yield from _supply_notes(trial)
    if trial.demand.holding_torque and Supply.LEVER in (caliper.parking or caliper.rating).supplies:
        yield "The lever needs a latch that keeps its force on while the brake holds."
    yield from filter(None, (caliper.series.caution, caliper.order_note))
    if not trial.job.application.shaft_diameter:
        yield "No hub is listed, because no shaft diameter was given."


def _supply_notes(trial: Trial) -> Iterator[str]:
    fitting, application = trial.fitting, trial.job.application
    kind, supply, most = fitting.effort_kind, fitting.offered, fitting.effort
    if fitting.intensifier:
        supply, most = application.air_pressure or 0.0, most / fitting.intensifier.ratio
    if supply > most * (1 + ROUNDING):
        remedy = (
            "Limit the pull on the lever" if fitting.supply == Supply.LEVER else "Fit a pressure regulator"
        )
        yield f"{remedy}: this brake takes {q(most, kind)} at most, and {q(supply, kind)} is on offer."
    if trial.caliper.parking and (application.lever_force or 0.0) > fitting.parking_effort * (1 + ROUNDING):
        yield f"Limit the pull on the lever to {q(fitting.parking_effort, 'force')}."
    least = trial.caliper.rating.threshold + trial.job.policy.least_tension_pressure
    if trial.setting and trial.setting < least and kind == "pressure" and not trial.demand.slip:
        yield (
            f"So low a setting is hard to hold. Use {q(least, kind)} or more, "
            "if the drive can take the harder stop."
        )
    if trial.demand.slip and trial.setting is not None:
        yield f"Lower the {kind} as the roll runs down, to keep the tension even."
    elif trial.rubs and trial.dynamic_torque and trial.setting and trial.setting < 0.99 * fitting.effort:
        full = q(trial.dynamic_torque, "torque")
        yield (
            "The stop time and the checks hold at the setting. "
            f"At the full {q(most, kind)} it would stop harder, with {full}."
        )
