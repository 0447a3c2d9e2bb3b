"""The working and the chart of a gearbox result."""

from collections.abc import Iterator, Sequence

from sizing.gearboxes.application import Application
from sizing.gearboxes.checks import Candidate, same_ratio
from sizing.prose import q
from sizing.results import Step
from sizing.results.charts import Axis, Chart, Level, Line

DEMAND, RATING = "What the machine needs", "What the gearbox gives"


def steps(application: Application, efficiency: float | None, first: Candidate | None) -> Iterator[Step]:
    speed, torque = q(application.speed, "shaft_speed"), q(application.input_torque, "torque")
    ratio, power = q(application.ratio, "number"), q(application.input_torque * application.speed, "power")
    output_speed = q(application.output_speed, "shaft_speed")
    yield Step(DEMAND, "Output speed", "n_out", "n/ratio", f"{speed} / {ratio}", output_speed)
    yield Step(DEMAND, "Input power", "P", "T·ω", f"{torque} × {speed}", power)
    source = first.product.family.source if first else ""
    if efficiency and (output := application.output_torque(efficiency)):
        numbers = f"{torque} × {q(efficiency, 'number')} × {ratio}"
        yield Step(DEMAND, "Output torque", "T_out", "T·η·ratio", numbers, q(output, "torque"), source)
    if application.steps_up:
        fast = q(application.fast_torque, "torque")
        yield Step(DEMAND, "Torque on the faster shaft", "T_f", "T·ratio", f"{torque} × {ratio}", fast)
    if first and first.capacity is not None:
        at = f"at {q(application.fast_speed, 'shaft_speed')}"
        yield Step(RATING, "Capacity", "T_c", "capacity curve", at, q(first.capacity, "torque"), source)


def charts(application: Application, candidates: Sequence[Candidate], offered: bool) -> Iterator[Chart]:
    """Nothing is drawn until a curve has been entered."""
    families = dict.fromkeys(candidate.product.family for candidate in candidates)
    lines = tuple(
        Line(family.name, family.capacity, family.capacity, strong=offered and index == 0)
        for index, family in enumerate(families)
        if family.capacity and same_ratio(family, application)
    )
    if lines:
        shaft = "Output" if application.steps_up else "Input"
        yield Chart(
            name="capacity",
            title="Capacity against speed",
            x=Axis(f"{shaft} speed", "shaft_speed", low=0),
            y=Axis(f"{shaft} torque", "torque", low=0),
            lines=lines,
            levels=(Level("Torque needed", application.fast_torque),),
            star=(application.fast_speed, application.fast_torque),
            star_name="This application",
            caption="A gearbox carries the torque if its curve passes above the star.",
        )
