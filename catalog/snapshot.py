"""The catalog's rows as the engine's records, built once for each version."""

from dataclasses import dataclass, fields
from typing import Any

from catalog import models, version
from catalog.fields import FigureField, split_items
from catalog.models.base import Row
from sizing.brakes import catalog as engine
from sizing.brakes.policy import Policy
from sizing.results import Basis, Status


@dataclass(frozen=True)
class Snapshot:
    version: int
    catalog: engine.Catalog
    policy: Policy


@version.cached
def current() -> Snapshot:
    return Snapshot(version.current().number, _catalog(), _policy())


def _policy() -> Policy:
    row = models.Policy.objects.first()
    if row is None:
        raise LookupError("The catalog is not loaded. Run “.venv/bin/python manage.py setup”.")
    return Policy(**_values(row, " ".join(field.name for field in fields(Policy))))


def _values(row: Row, names: str) -> dict[str, Any]:
    """The columns that the engine knows by the same names, with figures in SI."""
    columns = row.columns()
    return {
        name: row.si(name) if isinstance(columns[name], FigureField) else getattr(row, name)
        for name in names.split()
    }


def _live(model: Any, **links: dict[int, Any]) -> list[Any]:
    """The rows that are not retired, and refer to nothing that is."""
    return [
        row
        for row in model.objects.filter(retired=False).order_by("pk")
        if all((pk := getattr(row, f"{name}_id")) is None or pk in known for name, known in links.items())
    ]


def _catalog() -> engine.Catalog:
    materials = {row.pk: _material(row) for row in _live(models.Material)}
    makers = {row.pk: maker(row) for row in _live(models.Maker)}
    linings = {row.pk: _lining(row) for row in _live(models.Lining)}
    seals = {row.pk: _seals(row) for row in _live(models.Seals)}
    all_series = {row.pk: series(row, makers[row.maker_id]) for row in _live(models.Series, maker=makers)}
    ratings = {row.pk: rating(row) for row in _live(models.Rating)}
    discs = {
        row.pk: _disc(row, makers[row.maker_id], materials[row.material_id])
        for row in _live(models.Disc, maker=makers, material=materials)
        if row.offered and row.thickness and row.material_id
    }
    links: dict[str, dict[int, Any]] = {
        "series": all_series,
        "rating": ratings,
        "parking_rating": ratings,
        "lining": linings,
        "seals": seals,
        "only_disc": discs,
    }
    by_name = {record.name: record for record in all_series.values()}
    return engine.Catalog(
        makers=tuple(makers.values()),
        calipers=tuple(_caliper(row, links) for row in _live(models.Caliper, **links)),
        discs=tuple(discs.values()),
        hubs=tuple(_hub(row, discs[row.disc_id]) for row in _live(models.Hub, disc=discs)),
        intensifiers=tuple(_intensifier(row, by_name) for row in _live(models.Intensifier)),
        conditions=tuple(_condition(row, makers, by_name) for row in _live(models.Condition, maker=makers)),
    )


def _material(row: models.Material) -> engine.Material:
    return engine.Material(**_values(row, "name density specific_heat conductivity"))


def maker(row: models.Maker) -> engine.Maker:
    return engine.Maker(
        name=row.name,
        plate_material=_material(row.plate_material),
        plate_diameters=() if row.plate_material.retired else row.si("plate_diameters"),
        cyclic_springs=Status(row.cyclic_springs),
        plate_price=None if row.plate_price is None else float(row.plate_price),
        plate_price_per_kg=float(row.plate_price_per_kg or 0),
        static_covers_dynamic=row.static_covers_dynamic,
    )


def _lining(row: models.Lining) -> engine.Lining:
    return engine.Lining(
        **_values(row, "name disc_temperature_limit surface_temperature_limit rubbing_speed_limit"),
        **_values(row, "rubbing_speed_published for_tensioning wear source"),
        temperature_basis=Basis(row.temperature_basis),
        wear_basis=Basis(row.wear_basis),
    )


def _seals(row: models.Seals) -> engine.Seals:
    return engine.Seals(
        **_values(row, "name for_air"),
        fluid=engine.Fluid(row.fluid),
        rubber=engine.Rubber(row.rubber) if row.rubber else None,
        basis=Basis(row.basis),
    )


def series(row: models.Series, its_maker: engine.Maker) -> engine.Series:
    return engine.Series(
        **_values(row, "name min_diameter max_diameter radius_offset radius_table plate_thicknesses"),
        **_values(row, "lining_area peak_power swept_area_constant swept_power_limit caution source"),
        **_values(row, "larger_radius_offset larger_radius_table counts_as"),
        maker=its_maker,
        radius_basis=Basis(row.radius_basis),
        lining_area_basis=Basis(row.lining_area_basis),
        system=row.system_of("min_diameter"),
    )


def rating(row: models.Rating) -> engine.Rating:
    return engine.Rating(
        **_values(row, "max_effort max_continuous_effort max_air_pressure release_pressure source"),
        supplies=row.supplies,
        dynamic=row.coefficient("dynamic_force"),
        static=row.coefficient("static_force"),
        worn_force=row.si("worn_force"),
        threshold=row.si("threshold") or 0.0,
        review_below=row.si("review_below") or 0.0,
        basis=Basis(row.basis),
    )


def _disc(row: models.Disc, its_maker: engine.Maker, material: engine.Material) -> engine.Disc:
    return engine.Disc(
        **_values(row, "part_number description diameter thickness max_speed ventilated cooling"),
        **_values(row, "hat_diameter min_bore lead_days source"),
        bolt_circle=_bolt_circle(row),
        maker=its_maker,
        material=material,
        listed_mass=row.si("weight"),
        listed_inertia=row.si("inertia"),
        listed_in=row.system_of("diameter"),
        price=row.float_price,
    )


def _bolt_circle(row: models.Disc) -> engine.BoltCircle | None:
    if not row.bolt_holes:
        return None
    return engine.BoltCircle(
        diameter=row.si("bolt_circle"),
        holes=row.bolt_holes,
        hole_diameter=row.si("bolt_hole_diameter"),
        pilot_diameter=row.si("pilot_diameter"),
    )


def _caliper(row: models.Caliper, links: dict[str, dict[int, Any]]) -> engine.Caliper:
    linked: dict[str, Any] = {name: known.get(getattr(row, f"{name}_id")) for name, known in links.items()}
    return engine.Caliper(
        **_values(row, "part_number model min_thickness max_thickness retractable options"),
        **_values(row, "wearable_volume displacement worn_displacement description order_note lead_days"),
        series=linked["series"],
        rating=linked["rating"],
        parking=linked["parking_rating"],
        lining=linked["lining"],
        seals=linked["seals"],
        only_disc=linked["only_disc"].part_number if linked["only_disc"] else None,
        mass=row.si("weight"),
        mounting=engine.Mounting(row.mounting) if row.mounting else None,
        aliases=tuple(split_items(row.aliases)),
        price=row.float_price,
    )


def _hub(row: models.Hub, disc: engine.Disc) -> engine.Hub:
    return engine.Hub(
        **_values(row, "part_number description min_bore max_bore includes_disc fits_larger max_torque"),
        **_values(row, "preference lead_days source"),
        disc=disc,
        torque_basis=Basis(row.torque_basis),
        price=row.float_price,
    )


def _intensifier(row: models.Intensifier, by_name: dict[str, engine.Series]) -> engine.Intensifier:
    return engine.Intensifier(
        **_values(row, "part_number description ratio displacement max_air_pressure"),
        **_values(row, "for_cyclic for_retractable lead_days source"),
        series=_listed(row.series, by_name),
        fluid=engine.Fluid(row.fluid),
        price=row.float_price,
    )


def _condition(
    row: models.Condition, makers: dict[int, engine.Maker], by_name: dict[str, engine.Series]
) -> engine.Condition:
    return engine.Condition(
        **_values(row, "text springs_only raised_load_only lever_force_over"),
        maker=makers[row.maker_id] if row.maker_id else None,
        series=_listed(row.series, by_name) if row.series else None,
        supply=engine.Supply(row.supply) if row.supply else None,
    )


def _listed(names: str, by_name: dict[str, engine.Series]) -> frozenset[engine.Series]:
    """The series in a list of names, without those that are retired."""
    return frozenset(by_name[name] for name in split_items(names) if name in by_name)
