"""The clutch and gearbox tables as the engine's records, built once for each version."""

from collections import defaultdict
from dataclasses import dataclass, replace

from catalog import snapshot, version
from catalog.drives import models
from sizing.clutches.catalog import Clutch, ClutchSeries, FittedBrake
from sizing.clutches.search import Range
from sizing.gearboxes.catalog import Family, Gearbox
from sizing.results import Basis


@dataclass(frozen=True)
class Snapshot:
    version: int
    clutch_range: Range
    gearboxes: tuple[Gearbox, ...]


@version.cached
def current() -> Snapshot:
    brakes = snapshot.current()
    return Snapshot(brakes.version, Range(_clutches(), brakes.catalog, brakes.policy), _gearboxes())


def _clutches() -> tuple[Clutch, ...]:
    ratings: dict[int, dict[tuple[float, float], float]] = defaultdict(dict)
    for rating in models.ClutchRating.objects.filter(retired=False):
        speed = rating.si("speed")
        ratings[rating.series_id] |= {(speed, rate): torque for rate, torque in rating.si("torques")}
    all_series = {
        row.pk: _series(row, ratings[row.pk])
        for row in models.ClutchSeries.all_rows().filter(retired=False, maker__retired=False)
    }
    plain = {
        row.pk: _clutch(row, all_series[row.series_id])
        for row in models.Clutch.objects.filter(retired=False, series__in=all_series)
    }
    assemblies = models.ClutchAssembly.all_rows().filter(retired=False, clutch__in=plain)
    return (*plain.values(), *(_assembly(row, plain[row.clutch_id]) for row in assemblies))


def _series(row: models.ClutchSeries, ratings: dict[tuple[float, float], float]) -> ClutchSeries:
    return ClutchSeries(
        name=row.name,
        maker=row.maker.name,
        mass=row.si("weight"),
        max_pressure=row.si("max_pressure"),
        rated_pressure=row.si("rated_pressure"),
        rated_pressure_assumed=row.rated_pressure_basis == Basis.ASSUMED,
        ratings=ratings,
        air_new=row.si("air_new"),
        air_worn=row.si("air_worn"),
        temperature_limit=row.si("temperature_limit"),
        heat_curve=row.si("heat_curve"),
        description=row.description,
        source=row.source,
    )


def _clutch(row: models.Clutch, series: ClutchSeries) -> Clutch:
    return Clutch(
        part_number=row.part_number,
        model=row.model,
        series=series,
        bore=row.si("bore"),
        keyway=row.keyway,
        price=row.float_price,
        lead_days=row.lead_days,
    )


def _assembly(row: models.ClutchAssembly, clutch: Clutch) -> Clutch:
    brake = None
    if row.caliper:
        brake = FittedBrake(
            caliper=row.caliper.part_number,
            model=row.caliper.model,
            disc_diameter=row.si("disc_diameter"),
            listed_in=row.system_of("disc_diameter"),
        )
    return replace(
        clutch,
        part_number=row.part_number,
        built_on=clutch.part_number,
        sprocket=row.sprocket,
        brake=brake,
        order_note=row.order_note,
        price=row.float_price,
        lead_days=row.lead_days,
    )


def _gearboxes() -> tuple[Gearbox, ...]:
    families = {
        row.pk: _family(row)
        for row in models.GearboxFamily.all_rows().filter(retired=False, maker__retired=False)
    }
    return tuple(
        Gearbox(
            part_number=row.part_number,
            family=families[row.family_id],
            hand=row.hand,
            mount=row.mount,
            bore_a=row.si("bore_a"),
            bore_b=row.si("bore_b"),
            keyway_a=row.keyway_a,
            keyway_b=row.keyway_b,
            mass=row.si("weight"),
            price=row.float_price,
            lead_days=row.lead_days,
        )
        for row in models.Gearbox.objects.filter(retired=False, family__in=families)
    )


def _family(row: models.GearboxFamily) -> Family:
    return Family(
        name=row.name,
        maker=row.maker.name,
        ratio=row.ratio,
        max_speed=row.si("max_speed"),
        capacity_order=row.capacity_order,
        corrosion_resistant=row.corrosion_resistant,
        capacity=row.si("capacity_curve"),
        efficiency=row.si("efficiency_curve"),
        backlash=row.backlash,
        description=row.description,
        order_note=row.order_note,
        source=row.source,
    )
