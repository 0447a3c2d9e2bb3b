"""The working of one package's ratings, setting and real stop."""

from collections.abc import Iterator
from functools import partial

from sizing.brakes.catalog import Rating
from sizing.brakes.demand import Stop
from sizing.brakes.trial import Trial
from sizing.brakes.working import METHOD, formula, torque
from sizing.prose import q
from sizing.results import Step

_step = partial(Step, "What the brake gives")


def rating_steps(trial: Trial) -> Iterator[Step]:
    caliper, fitting, stop = trial.caliper, trial.fitting, trial.demand.stop
    yield _radius(trial)
    main = (caliper.rating, fitting.effort, fitting.effort_kind)
    if trial.job.dynamic:
        yield from _rating(trial, *main, static=False)
    holder = (caliper.parking, fitting.parking_effort, "force") if caliper.parking else main
    yield from _rating(trial, *holder, static=True)
    if stop:
        yield from _design(trial, stop)
    yield from _setting(trial)
    if stop and trial.stop_time:
        yield _real_stop(trial, stop, trial.stop_time)


def _radius(trial: Trial) -> Step:
    series, diameter = trial.caliper.series, q(trial.disc.diameter, "size")
    rule, numbers = "from the maker's table", f"at {diameter}"
    if series.radius_offset is not None:
        rule, numbers = "D/2 − offset", f"{diameter} / 2 − {q(series.radius_offset, 'length')}"
    return _step("Braking radius", "r", rule, numbers, q(trial.radius, "length"), series.source)


def _rating(trial: Trial, rated: Rating, effort: float, kind: str, *, static: bool) -> Iterator[Step]:
    force = trial.fitting.static_force if static else trial.fitting.dynamic_force
    if force is None:
        return
    label, suffix = ("Static", "stat") if static else ("Dynamic", "dyn")
    coefficient = (None if static else rated.dynamic) or rated.static or 0.0
    rule, numbers = _force(rated, coefficient, effort, kind, trial.job.application.back_pressure)
    yield _step(f"{label} force of a caliper", f"F_{suffix}", rule, numbers, q(force, "force"), rated.source)
    rule = f"calipers × discs × F_{suffix} × r"
    numbers = f"{trial.calipers} × {trial.discs} × {q(force, 'force')} × {q(trial.radius, 'length')}"
    yield _step(f"{label} rating", f"T_{suffix}", rule, numbers, torque(force * trial.arm), rated.source)


def _force(rated: Rating, coefficient: float, effort: float, kind: str, back: float) -> tuple[str, str]:
    if rated.release_pressure is None:
        slope = q(coefficient, "number" if kind == "force" else "force_per_pressure")
        if not rated.threshold:
            return "coefficient × effort", f"{slope} × {q(effort, kind)}"
        numbers = f"{slope} × ({q(effort, kind)} − {q(rated.threshold, kind)})"
        return "coefficient × (effort − threshold)", numbers
    if not back:
        return "spring force", ""
    cut = f"(1 − {q(back, 'pressure')} / {q(rated.release_pressure, 'pressure')})"
    return "spring force × (1 − back/release pressure)", f"{q(coefficient, 'force')} × {cut}"


def _momentum(trial: Trial, stop: Stop) -> str:
    return f"{q(stop.total_inertia(trial.disc_inertia), 'inertia')} × {q(stop.speed, 'radian_speed')}"


def _design(trial: Trial, stop: Stop) -> Iterator[Step]:
    demand, disc = trial.demand, trial.disc
    rule = "discs × listed inertia" if disc.listed_inertia else "discs × m·D²/8"
    numbers = f"{trial.discs} × {q(disc.inertia, 'inertia')}"
    yield _step("Inertia of the discs", "J_discs", rule, numbers, q(trial.disc_inertia, "inertia"), METHOD)
    rule, numbers = "(J + J_discs)·ω_m/t_b", f"{_momentum(trial, stop)} / {q(stop.time, 'time')}"
    if stop.driving_torque:
        rule, numbers = f"{rule} + (T_L − T_F)", f"{numbers} + {torque(stop.driving_torque)}"
    if demand.least_torque >= stop.torque(trial.disc_inertia):
        rule, numbers = "T", torque(demand.least_torque)
    rule, numbers = f"[{rule}] × service factor", f"[{numbers}] × {q(demand.factor, 'number')}"
    yield _step("Design torque with the discs", "T_d", rule, numbers, torque(trial.design_torque), formula(3))


def _setting(trial: Trial) -> Iterator[Step]:
    if trial.setting is None:
        return
    demand, kind = trial.demand, trial.fitting.effort_kind
    symbol = "p" if kind == "pressure" else "F_lever"
    needs = {
        "T_d": trial.design_torque if trial.rubs else 0.0,
        "T_h": 0.0 if trial.caliper.parking else demand.holding_torque,
    }
    rule = "least effort that gives " + " and ".join(name for name, need in needs.items() if need)
    numbers = " and ".join(torque(need) for need in needs.values() if need)
    numbers += f", within {q(trial.fitting.effort, kind)}"
    label = "Effort with the service factor in reserve" if demand.slip else "Setting"
    yield _step(label, symbol, rule, numbers, q(trial.setting, kind, up=True), METHOD)
    if demand.slip:
        running = {"on a full roll": ("T", demand.torque), "at the core": ("T_c", demand.slip.core_torque)}
        for place, (name, need) in running.items():
            effort = q(trial.effort_for(need), kind)
            yield _step(f"Effort {place}", symbol, f"effort that gives {name}", torque(need), effort, METHOD)


def _real_stop(trial: Trial, stop: Stop, time: float) -> Step:
    name, spare = "operating torque", torque(trial.operating_torque)
    if stop.driving_torque:
        name, spare = f"({name} − (T_L − T_F))", f"({spare} − {torque(stop.driving_torque)})"
    rule, numbers = f"(J + J_discs)·ω_m / {name}", f"{_momentum(trial, stop)} / {spare}"
    if stop.delay:
        rule, numbers = f"{rule} + delay", f"{numbers} + {q(stop.delay, 'time')}"
    return _step("Real stop time", "t", rule, numbers, q(time, "time"), METHOD)
