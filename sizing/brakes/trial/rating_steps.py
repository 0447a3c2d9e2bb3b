"""The working of one package's ratings, setting and stops, and of the torque on its shaft.

This file chooses the lines and their order. Each formula is printed by the function that computes it.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sizing.brakes.candidates import rating
from sizing.brakes.catalog import Rating
from sizing.brakes.demand import with_factor
from sizing.brakes.demand.motion import braking_time, stop_angle, stop_energy
from sizing.brakes.trial import Trial, strength, switching
from sizing.brakes.trial.run import Run
from sizing.brakes.working import METHOD, POLICY, formula, torque
from sizing.formulas import worked
from sizing.prose import q
from sizing.results import Step
from sizing.results.figures import CaseName

_SECTION = "What the brake gives"
_step = partial(Step, _SECTION)


def rating_steps(trial: Trial) -> Iterator[Step]:
    """The ratings, the setting and the duty's stop."""
    caliper, fitting, duty = trial.caliper, trial.fitting, trial.duty
    yield _radius(trial)
    main = (caliper.rating, fitting.effort, fitting.effort_kind)
    if any(not run.demand.at_rest for run in trial.runs):
        yield from _rating(trial, *main, static=False)
    holder = (caliper.parking, fitting.parking_effort, "force") if caliper.parking else main
    yield from _rating(trial, *holder, static=True)
    yield from _holding(trial)
    if any(run.stop for run in trial.runs):
        rule = "discs × listed inertia" if trial.disc.listed_inertia else "discs × m·D²/8"
        numbers, answer = (
            f"{trial.discs} × {q(trial.disc.inertia, 'inertia')}",
            q(trial.disc_inertia, "inertia"),
        )
        yield _step("Inertia of the discs", "J_discs", rule, numbers, answer, METHOD)
    yield from need_steps(duty, _SECTION)
    yield from _setting(trial)
    yield from stop_steps(duty, _SECTION)


def _radius(trial: Trial) -> Step:
    series, diameter = trial.caliper.series, q(trial.disc.diameter, "rough_size")
    rule, numbers = "from the maker's table", f"at {diameter}"
    if series.radius_offset is not None:
        rule, numbers = "D/2 − offset", f"{diameter} / 2 − {q(series.radius_offset, 'length')}"
        if not trial.radius:
            rule, numbers = f"max({rule}, 0)", f"max({numbers}, 0)"
    return _step("Braking radius", "r", rule, numbers, q(trial.radius, "length"), series.source)


def _kinds(effort: str) -> dict[str, str]:
    """The kinds of quantity of an effort, and of the coefficient that turns it into a force."""
    return {"effort": effort, "slope": "number" if effort == "force" else "force_per_pressure"}


def _rating(trial: Trial, rated: Rating, effort: float, kind: str, *, static: bool) -> Iterator[Step]:
    force = trial.fitting.static_force if static else trial.fitting.dynamic_force
    if force is None:
        return
    label, suffix = ("Static", "stat") if static else ("Dynamic", "dyn")
    coefficient = (None if static else rated.dynamic) or rated.static or 0.0
    working = ("spring force", "", q(force, "force"))
    if not rated.spring:
        working = worked(rating.applied_force, coefficient, effort, rated.threshold, **_kinds(kind))
    elif back := trial.job.application.back_pressure:
        working = worked(rating.relieved_force, coefficient, rated, back)
    yield _step(f"{label} force of a caliper", f"F_{suffix}", *working, rated.source)
    working = worked(rating.package_torque, trial.count, force, trial.radius)
    yield _step(f"{label} rating", f"T_{suffix}", *working, rated.source)


def _holding(trial: Trial) -> Iterator[Step]:
    """What it can be relied on to hold, where that is less than its static rating."""
    fitting, main = trial.fitting, trial.caliper.rating
    if not (trial.torque_to_hold and (force := fitting.holding_force)) or force == fitting.static_force:
        return
    working = ("worn spring force", "", q(force, "force"))
    if not main.spring:
        arguments = (main.static, fitting.holding_effort, main.threshold)
        working = worked(rating.applied_force, *arguments, **_kinds(fitting.effort_kind))
    yield _step("Force that a caliper holds with for long", "F_hold", *working, main.source)
    working = worked(rating.package_torque, trial.count, force, trial.radius)
    yield _step("Torque that it holds for long", "T_hold", *working, main.source)


def need_steps(run: Run, section: str) -> Iterator[Step]:
    """A case's demand, worked again with the inertia of the package's discs."""
    stop, bare = run.stop, run.demand.stop
    if not (stop and bare):
        return
    rule, numbers = "J + J_discs", f"{q(bare.inertia, 'inertia')} + {q(run.trial.disc_inertia, 'inertia')}"
    if stop.implied_inertia > stop.inertia:
        rule, numbers = (
            f"max({rule}, implied inertia)",
            f"max({numbers}, {q(stop.implied_inertia, 'inertia')})",
        )
    yield Step(
        section, "Inertia with the discs", "J", rule, numbers, q(stop.total_inertia(0), "inertia"), METHOD
    )
    for step in stop.plan_steps(section):
        if run.case.name is not CaseName.DUTY:
            yield step
        elif step not in bare.plan_steps(section):
            yield replace(step, label=f"{step.label}, with the discs")
    if stop.planned:
        working = worked(with_factor, run.need.torque, run.demand.factor)
        yield Step(section, "Design torque with the discs", "T_d", *working, formula(3))


def _setting(trial: Trial) -> Iterator[Step]:
    if trial.setting is None:
        return
    main, kind, slip = trial.caliper.rating, trial.fitting.effort_kind, trial.demand.slip
    service = [need for need in trial.needs if need.case.name is not CaseName.EMERGENCY_STOP]
    holding = 0.0 if trial.caliper.parking else trial.torque_to_hold
    if holding > trial.demand.holding_torque:
        holding = min(holding, trial.held_at_setting)
    efforts = [
        _effort(trial, f"Effort for the {name} torque", coefficient, needed)
        for name, coefficient, needed in (
            ("design", main.dynamic, trial.torque_to_set(service)),
            ("holding", main.static, holding),
        )
        if coefficient and needed
    ]
    yield from efforts
    needed = [step.answer for step in efforts]
    if (least := trial.least_setting(service)) >= trial.setting:
        numbers = f"{q(main.threshold, kind)} + {q(least - main.threshold, kind)}"
        yield _step("Least setting", "p", "threshold + margin", numbers, q(least, kind), POLICY)
        needed.append(q(least, kind))
    rule, numbers = "effort needed", ", ".join(needed)
    if len(needed) > 1:
        rule, numbers = "max(efforts needed)", f"max({numbers})"
    yield _step(
        "Effort with the service factor in reserve" if slip else "Setting",
        efforts[0].symbol,
        f"min({rule}, the most on offer)",
        f"min({numbers}, {q(trial.most_effort, kind)})",
        q(trial.setting, kind, up=True),
        METHOD,
    )
    if slip and main.dynamic:
        label = "Effort on a full roll" if slip.runs_down else "Effort while it slips"
        yield _slip_effort(trial, label, trial.demand.torque)
        if slip.runs_down:
            yield _slip_effort(trial, "Effort at the core", slip.core_torque)
    if trial.emergency_setting and main.dynamic:
        yield _effort(trial, "Effort for an emergency stop", main.dynamic, trial.torque_to_set(trial.needs))


def _slip_effort(trial: Trial, label: str, needed: float) -> Step:
    count = switching.calipers_in_use(trial, needed) * trial.discs
    label += f", with {count} of the calipers in use" if count < trial.count else ""
    return _effort(trial, label, trial.caliper.rating.dynamic or 0.0, needed, count)


def _effort(trial: Trial, label: str, coefficient: float, needed: float, count: int | None = None) -> Step:
    kind = trial.fitting.effort_kind
    arguments = (trial.caliper.rating, coefficient, needed, count or trial.count, trial.radius)
    working = worked(rating.effort_for_torque, *arguments, **_kinds(kind))
    return _step(label, "p" if kind == "pressure" else "F_lever", *working, METHOD)


def stop_steps(run: Run, section: str) -> Iterator[Step]:
    """The real stop of one case, and then its weak one."""
    if not ((stop := run.stop) and run.braking_time):
        return
    step = partial(Step, section)
    braking = partial(worked, braking_time, stop.total_inertia(0), stop.speed)
    label = "Real braking time" if stop.delay else "Real stop time"
    yield step(label, "t_b", *braking(run.torque, stop.driving_torque), METHOD)
    if stop.delay:
        numbers = f"{q(run.braking_time, 'time')} + {q(stop.delay, 'time')}"
        answer = q(run.time_under(run.torque) or 0.0, "time")
        yield step("Real stop time", "t", "t_b + delay", numbers, answer, METHOD)
    working = worked(stop_energy, run.torque, stop.speed, run.braking_time)
    yield step("Energy of the real stop", "E", *working, formula(6))
    rule = "operating torque × weak factor"
    numbers = f"{torque(run.torque)} × {q(run.trial.job.policy.weak_factor, 'number')}"
    if (worn := rating.worn_share(run.trial.caliper.rating)) < 1:
        rule, numbers = f"{rule} × worn/new force", f"{numbers} × {q(worn, 'number')}"
    yield step("Weak torque", "T", rule, numbers, torque(run.weak_torque), POLICY)
    if time := stop.time_under(run.weak_torque):
        yield step(
            "Braking time of the weak stop", "t_b", *braking(run.weak_torque, stop.driving_torque), METHOD
        )
        yield step(
            "Angle of the weak stop", "φ", *worked(stop_angle, stop.delay_angle, stop.speed, time), METHOD
        )


def shaft_steps(trial: Trial) -> Iterator[Step]:
    step, policy = partial(Step, "What the shaft takes"), trial.job.policy
    if peak := trial.biting_torque:
        numbers, answer = (
            f"{torque(peak)} × {q(trial.strong_factor, 'number')}",
            torque(peak * trial.strong_factor),
        )
        yield step("Strong torque", "T", "operating torque × strong factor", numbers, answer, POLICY)
    if shaft := trial.job.application.shaft_diameter:
        yield step(
            "What the shaft carries",
            "T",
            *worked(strength.shaft_capacity, shaft, policy.shaft_stress),
            POLICY,
        )
    working = worked(strength.least_shaft, trial.shaft_torque, policy.shaft_stress)
    yield step("Least shaft diameter", "d", *working, POLICY)
    if circle := trial.disc.bolt_circle:
        working = worked(
            strength.bolt_circle_capacity, circle, trial.disc.thickness, policy.bolt_bearing_stress
        )
        yield step("What a disc's bolt holes carry", "T", *working, POLICY)
