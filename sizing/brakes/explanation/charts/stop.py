"""Speed against time from the signal, for a nominal, a weak and a strong brake."""

import math

from sizing.brakes.explanation import wording
from sizing.brakes.explanation.worst_state import deciding_run
from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.prose import q
from sizing.results.charts import Axis, Chart, Line, Point, Region


def stop_chart(trial: Trial) -> Chart | None:
    """The stop of the worst state or, for a brake that holds or slips, the longest that it may make."""
    times = {run: time for run in trial.stopping_runs if (time := run.time_under(run.torque))}
    times = {run: time for run, time in times.items() if run.stop and run.stop.speed}
    if not times:
        return None
    run = usual if (usual := deciding_run(trial)) in times else max(times, key=times.__getitem__)
    assert run.stop
    on_wheels = trial.job.application.machine.on_wheels
    scale = run.demand.travel if on_wheels else 1.0
    torques = {"Nominal": run.torque, "Weak": run.weak_torque, "Strong": run.strong_torque}
    curves = {name: _curve(run, torque, scale, 2 * times[run]) for name, torque in torques.items()}
    others = any(not math.isclose(time, times[run]) for time in times.values())
    travelled = "distance" if run.demand.load_travel else "turns"
    strength = f"{q(run.weak_torque, 'torque')} (weak) to {q(run.strong_torque, 'torque')} (strong)"
    return Chart(
        name="stop",
        title="The stop" if run is trial.duty and not others else f"The stop: {wording.stop_name(run)}",
        x=Axis("Time from the signal", "time", 0.0),
        y=Axis("Speed", "road_speed") if on_wheels else Axis("Shaft speed", "shaft_speed"),
        lines=tuple(
            Line(name, curve, strong=name == "Nominal", note=_outcome(run, torques[name]))
            for name, curve in curves.items()
        ),
        regions=(Region("Delay", 0.0, run.stop.delay),) if run.stop.delay else (),
        spread=(*curves["Weak"][-2:], (curves["Weak"][-1][0], 0.0), curves["Strong"][-1]),
        caption=f"Time and {travelled} to rest, for a brake of {strength}."
        + " Below zero, the load is falling back." * run.stop.falls_back,
    )


def _curve(run: Run, torque: float, scale: float, latest: float) -> tuple[Point, ...]:
    """The last two points are the bite and rest. A stop that never ends is drawn as far as `latest`."""
    stop = run.stop
    assert stop
    running = stop.motion.speed if stop.motion else stop.speed
    way = -1 if stop.falls_back else 1
    before = [(0.0, running)] if stop.delay else []
    if stop.rest_time is not None:
        before.append((stop.rest_time, 0.0))
    if time := run.time_under(torque):
        end = (time, 0.0)
    else:
        gained = (stop.driving_torque - torque) / stop.total_inertia(0) * (latest - stop.delay)
        end = (latest, way * (stop.speed + gained))
    return tuple((at, speed * scale) for at, speed in (*before, (stop.delay, way * stop.speed), end))


def _outcome(run: Run, torque: float) -> str:
    time, angle = run.time_under(torque), run.angle_under(torque)
    if not (time and angle):
        return "does not stop"
    travel = q(angle * run.demand.travel, "distance") if run.demand.load_travel else q(angle, "rotation")
    return f"{q(time, 'time')}, {travel}"
