"""A clutch series' or a gearbox family's figures, in words and as charts."""

from collections.abc import Iterator

from catalog.pages.specification import Figure
from catalog.templatetags.quantities import MISSING
from sizing import bores
from sizing.clutches.catalog import Clutch, ClutchSeries
from sizing.clutches.working import stepped
from sizing.curves import Curve
from sizing.gearboxes.catalog import HANDS, MOUNTS, Family, Gearbox, ratio_name
from sizing.prose import q
from sizing.results import Basis
from sizing.results.charts import Axis, Chart, Line

CLUTCH_HEADS = ("Clutch", "Bore", "Keyway", "Sprocket", "Brake")
GEARBOX_HEADS = ("Hand", "Mount", "Bore A", "Keyway A", "Bore B", "Keyway B", "Weight")


def _figure(value: float | None, kind: str) -> str:
    return MISSING if value is None else q(value, kind)


def bores_of(part: Clutch | Gearbox) -> tuple[float, ...]:
    return (part.bore,) if isinstance(part, Clutch) else (part.bore_a, part.bore_b)


def clutch_specification(series: ClutchSeries) -> list[Figure]:
    rated = Basis.ASSUMED if series.rated_pressure_assumed else Basis.PUBLISHED
    return [
        Figure("Weight of the clutch", q(series.mass, "mass")),
        Figure("Greatest air pressure", q(series.max_pressure, "pressure", down=True)),
        Figure("Ratings hold at", q(series.rated_pressure, "pressure"), rated),
        Figure("Free air a start, new", _figure(series.air_new, "volume")),
        Figure("Free air a start, worn", _figure(series.air_worn, "volume")),
        Figure("Greatest lining temperature", _figure(series.temperature_limit, "temperature")),
        Figure("Heat dissipation", "see the chart" if series.heat_curve else "no curve is on record"),
    ]


def clutch_cells(clutch: Clutch) -> tuple[str, ...]:
    brake = clutch.brake
    return (
        clutch.model,
        bores.named(clutch.bore),
        clutch.keyway or MISSING,
        (clutch.sprocket or "size not published") if clutch.built_on else "–",
        f"{brake.model} on {brake.disc_name}" if brake else "–",
    )


def clutch_charts(series: ClutchSeries) -> Iterator[Chart]:
    if series.ratings:
        yield Chart(
            name="capacity",
            title="Capacity against cycle rate",
            x=Axis("Starts a minute", "number", low=0),
            y=Axis("Torque", "torque", low=0),
            lines=tuple(
                stepped(series, speed, name=f"To {q(speed, 'shaft_speed')}") for speed in series.speeds
            ),
        )
    yield from _against_speed("heat", "Heat dissipation", series.heat_curve, "heat", "Shaft speed")


def gearbox_specification(family: Family) -> list[Figure]:
    faster = "" if family.ratio == 1 else "; the A shaft is the faster"
    return [
        Figure("Ratio", ratio_name(family.ratio) + faster),
        Figure("Greatest speed", f"{q(family.max_speed, 'shaft_speed')}, on either shaft"),
        Figure("Backlash", family.backlash or MISSING),
        Figure("Corrosion resistant", "yes" if family.corrosion_resistant else "no"),
        Figure("Torque capacity", "see the chart" if family.capacity else "no curve is on record"),
        Figure("Efficiency", "see the chart" if family.efficiency else "no curve is on record"),
    ]


def gearbox_cells(gearbox: Gearbox) -> tuple[str, ...]:
    return (
        HANDS[gearbox.hand],
        MOUNTS[gearbox.mount],
        bores.named(gearbox.bore_a),
        gearbox.keyway_a or MISSING,
        bores.named(gearbox.bore_b),
        gearbox.keyway_b or MISSING,
        _figure(gearbox.mass, "mass"),
    )


def gearbox_charts(family: Family) -> Iterator[Chart]:
    yield from _against_speed("capacity", "Input torque", family.capacity, "torque", "Input speed")
    yield from _against_speed("efficiency", "Efficiency", family.efficiency, "percent", "Input speed")


def _against_speed(name: str, label: str, curve: Curve, kind: str, speed: str) -> Iterator[Chart]:
    if curve:
        yield Chart(
            name=name,
            title=f"{label} against speed",
            x=Axis(speed, "shaft_speed", low=0),
            y=Axis(label, kind, low=0),
            lines=(Line(label, curve, curve, strong=True),),
        )
