"""The working of one package: its rating, heat and life."""

from collections.abc import Iterator
from functools import partial

from sizing.brakes import heat
from sizing.brakes.checks.sources import METHOD, POLICY
from sizing.brakes.demand_steps import formula, torque
from sizing.brakes.trial import Trial
from sizing.prose import figure, q
from sizing.results import Step
from sizing.units import HOUR

_brake = partial(Step, "What the brake gives")
_heat = partial(Step, "Heat and wear")
_catalog = partial(Step, "The catalogs' own heat figures, for comparison")
rise = partial(q, kind="temperature_rise")


def package_steps(trial: Trial) -> Iterator[Step]:
    yield from _rating(trial)
    yield from _operation(trial)
    if trial.disc_temperature:
        yield from _disc_heat(trial, trial.disc_temperature)
        yield from _track_heat(trial)
        yield from _life(trial)
        yield from _catalog_heat(trial)


def _rating(trial: Trial) -> Iterator[Step]:
    caliper, fitting, series = trial.caliper, trial.fitting, trial.caliper.series
    diameter, radius = q(trial.disc.diameter, "size"), q(trial.radius, "length")
    if series.radius_offset is None:
        yield _brake("Braking radius", "r", "from the maker's table", f"at {diameter}", radius, series.source)
    else:
        numbers = f"{diameter} / 2 − {q(series.radius_offset, 'length')}"
        yield _brake("Braking radius", "r", "D/2 − offset", numbers, radius, series.source)
    holder = (
        (caliper.parking, fitting.parking_effort, "force")
        if caliper.parking
        else (caliper.rating, fitting.effort, fitting.effort_kind)
    )
    ratings = (
        (
            "Dynamic",
            "dyn",
            caliper.rating,
            fitting.effort,
            fitting.effort_kind,
            fitting.dynamic_force,
            trial.dynamic_torque,
        ),
        ("Static", "stat", *holder, fitting.static_force, trial.static_torque),
    )
    for label, suffix, rated, effort, kind, force, total in ratings[0 if trial.job.dynamic else 1 :]:
        if force is None or total is None:
            continue
        rule, numbers = "spring force", ""
        if rated.release_pressure and (back := trial.job.application.back_pressure):
            rule = "spring force × (1 − back/release pressure)"
            numbers = f"spring force × (1 − {q(back, 'pressure')} / {q(rated.release_pressure, 'pressure')})"
        elif not rated.spring:
            coefficient = q(
                (rated.dynamic if suffix == "dyn" else rated.static) or 0.0,
                "number" if kind == "force" else "force_per_pressure",
            )
            rule, numbers = "coefficient × effort", f"{coefficient} × {q(effort, kind)}"
            if rated.threshold:
                rule, numbers = (
                    "coefficient × (effort − threshold)",
                    f"{coefficient} × ({q(effort, kind)} − {q(rated.threshold, kind)})",
                )
        yield _brake(
            f"{label} force of a caliper", f"F_{suffix}", rule, numbers, q(force, "force"), rated.source
        )
        numbers = f"{trial.calipers} × {trial.discs} × {q(force, 'force')} × {radius}"
        yield _brake(
            f"{label} rating",
            f"T_{suffix}",
            f"calipers × discs × F_{suffix} × r",
            numbers,
            torque(total),
            rated.source,
        )


def _operation(trial: Trial) -> Iterator[Step]:
    demand, stop, fitting = trial.demand, trial.demand.stop, trial.fitting
    if stop:
        inertia = q(stop.total_inertia(trial.disc_inertia), "inertia")
        rule = "discs × listed inertia" if trial.disc.listed_inertia else "discs × m·D²/8"
        yield _brake(
            "Inertia of the discs",
            "J_discs",
            rule,
            f"{trial.discs} × {q(trial.disc.inertia, 'inertia')}",
            q(trial.disc_inertia, "inertia"),
            METHOD,
        )
        rule, numbers = (
            "(J + J_discs)·ω_m/t_b",
            f"{inertia} × {q(stop.speed, 'radian_speed')} / {q(stop.time, 'time')}",
        )
        if stop.driving_torque:
            rule, numbers = f"{rule} + (T_L − T_F)", f"{numbers} + {torque(stop.driving_torque)}"
        if demand.least_torque > stop.torque(trial.disc_inertia):
            rule, numbers = "T", torque(demand.least_torque)
        numbers = f"[{numbers}] × {q(demand.factor, 'number')}"
        yield _brake(
            "Design torque with the discs",
            "T_d",
            f"[{rule}] × service factor",
            numbers,
            torque(trial.design_torque),
            formula(3),
        )
    if trial.setting is not None:
        kind = fitting.effort_kind
        needs = {
            "T_d": trial.design_torque if trial.rubs else 0.0,
            "T_h": 0.0 if trial.caliper.parking else demand.holding_torque,
        }
        rule = "least effort that gives " + " and ".join(name for name, need in needs.items() if need)
        numbers = (
            f"{' and '.join(torque(need) for need in needs.values() if need)}, "
            f"within {q(fitting.effort, kind)}"
        )
        yield _brake(
            "Effort with the service factor in reserve" if demand.slip else "Setting",
            "p" if kind == "pressure" else "F_lever",
            rule,
            numbers,
            q(trial.setting, kind, up=True),
            METHOD,
        )
    if demand.slip and trial.setting is not None:
        for label, symbol, need in (
            ("on a full roll", "T", demand.torque),
            ("at the core", "T_c", demand.slip.core_torque),
        ):
            effort = q(trial.effort_for(need), fitting.effort_kind)
            yield _brake(
                f"Running effort {label}", "p", f"effort that gives {symbol}", torque(need), effort, METHOD
            )
    if stop and trial.stop_time:
        spare = torque(trial.operating_torque)
        rule = "(J + J_discs)·ω_m / operating torque"
        if stop.driving_torque:
            rule, spare = (
                "(J + J_discs)·ω_m / (operating torque − (T_L − T_F))",
                f"({spare} − {torque(stop.driving_torque)})",
            )
        numbers = f"{inertia} × {q(stop.speed, 'radian_speed')} / {spare}"
        if stop.delay:
            rule, numbers = f"{rule} + delay", f"{numbers} + {q(stop.delay, 'time')}"
        yield _brake("Real stop time", "t", rule, numbers, q(trial.stop_time, "time"), METHOD)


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
