"""The working of one package's temperatures and lining life."""

from collections.abc import Iterator
from functools import partial

from sizing.brakes.demand import heat
from sizing.brakes.trial import Trial
from sizing.brakes.working import METHOD, POLICY, formula
from sizing.prose import figure, q
from sizing.results import Step
from sizing.units import HOUR

_heat = partial(Step, "Heat and wear")
_catalog = partial(Step, "The catalogs' own heat figures, for comparison")
rise = partial(q, kind="temperature_rise")


def heat_steps(trial: Trial) -> Iterator[Step]:
    if trial.disc_temperature:
        yield from _disc_heat(trial, trial.disc_temperature)
        yield from _track_heat(trial)
        yield from _life(trial)
        yield from _catalog_heat(trial)


def _disc_heat(trial: Trial, temperature: float) -> Iterator[Step]:
    job, disc, demand = trial.job, trial.disc, trial.demand
    conductance, peak = q(job.conductance(disc), "conductance"), rise(temperature - job.ambient)
    if demand.slip or demand.stops_per_hour:
        rule, numbers = (
            "h × area of both faces",
            f"{q(job.policy.cooling_coefficient, 'cooling')} × {q(2 * disc.face_area, 'disc_area')}",
        )
        if job.conductance(disc) != job.policy.cooling_coefficient * 2 * disc.face_area:
            rule, numbers = "from the disc's cooling table", ""
        yield _heat("Cooling of a disc", "hA", rule, numbers, conductance, POLICY)
    if demand.slip:
        numbers = f"{q(demand.slip.power, 'heat')} / ({trial.discs} × {conductance})"
        yield _heat("Steady rise", "ΔT", "Q / (discs × hA)", numbers, peak, formula(14, 15))
    elif trial.energy is not None:
        capacity, energy = q(disc.heat_capacity, "heat_capacity"), q(trial.energy / trial.discs, "energy")
        numbers = (
            f"{q(min(disc.mass, disc.plate_mass), 'mass')} × "
            f"{q(disc.material.specific_heat, 'specific_heat')}"
        )
        yield _heat("Heat capacity of a disc", "mc", "m × c", numbers, capacity, disc.source or METHOD)
        numbers = f"{q(trial.energy, 'energy')} / {trial.discs}"
        yield _heat(
            "Energy into each disc", "E_disc", "(E with the discs' own) / discs", numbers, energy, METHOD
        )
        yield _heat(
            "Rise in one stop",
            "ΔT_1",
            "E_disc / mc",
            f"{energy} / {capacity}",
            rise(trial.stop_rise),
            formula(9),
        )
        if demand.stops_per_hour:
            numbers = (
                f"{rise(trial.stop_rise)} / (1 − exp(−{conductance} × "
                f"{q(HOUR / demand.stops_per_hour, 'time')} / {capacity}))"
            )
            yield _heat(
                "Rise once stops have settled", "ΔT", "ΔT_1 / (1 − exp(−hA·τ/mc))", numbers, peak, METHOD
            )
    numbers = f"{q(job.ambient, 'temperature')} + {peak}"
    yield _heat(
        "Disc temperature", "θ", "ambient + rise", numbers, q(temperature, "temperature"), formula(16)
    )


def _track_heat(trial: Trial) -> Iterator[Step]:
    surface = trial.surface_temperature
    if not (surface and trial.energy and trial.braking_time and trial.disc_temperature):
        return
    area, energy = trial.swept_area, trial.energy / trial.discs
    numbers = f"2 × 2π × {q(trial.radius, 'length')} × {q(trial.track_width, 'length')}"
    yield _heat("Swept area of both faces", "S", "2 × 2π·r × track width", numbers, q(area, "area"), POLICY)
    rises = (
        heat.flash_rise(trial.disc, energy, area, trial.braking_time),
        heat.ring_rise(trial.disc, energy, area),
        trial.stop_rise,
    )
    numbers = (
        f"{q(trial.disc_temperature - trial.stop_rise, 'temperature')} + max({', '.join(map(rise, rises))})"
    )
    rule = f"before the stop + max({heat.FALLING_FLUX}·(2E_disc/St)·√(t/kρc), E_disc / ring's mc, ΔT_1)"
    yield _heat("Track temperature", "θ_s", rule, numbers, q(surface, "temperature"), METHOD)


def _life(trial: Trial) -> Iterator[Step]:
    volume, rate = trial.caliper.wearable_volume, trial.wear_rate
    if not (volume and rate):
        return
    start = f"{trial.count} × {q(volume, 'volume')} / ({q(rate, 'wear')} × "
    if trial.life_stops and trial.energy:
        numbers = f"{start}{q(trial.energy, 'energy')})"
        yield _heat(
            "Lining life, estimated",
            "L",
            "wearable volume / (wear rate × E)",
            numbers,
            q(trial.life_stops, "stops"),
            formula(23),
        )
    elif trial.life_hours and trial.demand.slip:
        numbers = f"{start}{q(trial.demand.slip.power, 'heat')})"
        yield _heat(
            "Lining life, estimated",
            "L",
            "wearable volume / (wear rate × Q)",
            numbers,
            q(trial.life_hours, "hours"),
            formula(19),
        )


def _catalog_heat(trial: Trial) -> Iterator[Step]:
    job, disc, material = trial.job, trial.disc, trial.disc.material
    allowed = trial.caliper.lining.disc_temperature_limit - job.ambient
    if allowed <= 0:
        return
    if power := trial.demand.heat_of(trial.energy):
        numbers = f"{q(power, 'heat')} / ({q(job.policy.cooling_coefficient, 'cooling')} × {rise(allowed)})"
        area = q(power / (job.policy.cooling_coefficient * allowed), "disc_area")
        yield _catalog("Disc area needed", "A", "Q / (h × allowed rise)", numbers, area, formula(8))
    if trial.energy:
        mass = trial.energy / (material.specific_heat * allowed)
        numbers = (
            f"{q(trial.energy, 'energy')} / ({q(material.specific_heat, 'specific_heat')} × {rise(allowed)})"
        )
        yield _catalog(
            "Heat-sink weight for one stop",
            "W_d",
            "E / (c × allowed rise)",
            numbers,
            q(mass, "mass"),
            formula(9),
        )
        numbers = (
            f"{q(mass, 'mass')} / ({figure(trial.discs)} × "
            f"{q(disc.face_area, 'area')} × {q(material.density, 'density')})"
        )
        thickness = q(mass / (trial.discs * disc.face_area * material.density), "length")
        yield _catalog(
            "Heat-sink thickness", "s", "W_d / (discs × face area × density)", numbers, thickness, formula(10)
        )
