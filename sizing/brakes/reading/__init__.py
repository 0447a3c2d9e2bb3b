"""Turns the JSON of a brake application into an `Application`, or refuses it with every error."""

from collections.abc import Iterator, Mapping
from typing import Any

from sizing.brakes.application import (
    SHIFT_HOURS,
    Application,
    NamedPackage,
    OwnDisc,
)
from sizing.brakes.candidates import lookup
from sizing.brakes.candidates.discs import same_size, within
from sizing.brakes.catalog import Actuation, Caliper, Catalog, Fluid, Hub, Maker
from sizing.brakes.duties import MACHINES
from sizing.brakes.fields import FIELDS, MOST_CALIPERS, MOST_DISCS, USUAL_CALIPERS
from sizing.brakes.policy import Policy
from sizing.codes import plain_code
from sizing.confirmations import drop_confirmed
from sizing.prose import named_size, q
from sizing.reading import Findings, Reader
from sizing.units import HOUR

_SUPPLY_KEYS = {
    Actuation.PNEUMATIC: ("air_pressure",),
    Actuation.HYDRAULIC: ("hydraulic_pressure", "air_pressure"),
    Actuation.MECHANICAL: ("lever_force",),
    Actuation.SPRING_APPLIED: ("hydraulic_pressure", "air_pressure"),
    Actuation.HYDRAULIC_MECHANICAL: ("hydraulic_pressure", "air_pressure", "lever_force"),
    Actuation.ANY: ("air_pressure", "hydraulic_pressure", "lever_force"),
}
_AS_READ = (
    "air_pressure", "hydraulic_pressure", "lever_force", "back_pressure", "displacement", "hours_per_day",
    "cyclic", "max_disc_diameter", "max_disc_thickness", "max_torque", "ambient", "shaft_diameter",
    "floating_disc", "service_factor", "life_stops", "life_hours", "fail_safe",
)  # fmt: skip


def read(data: Mapping[str, Any], catalog: Catalog, policy: Policy) -> tuple[Application, Findings]:
    """`data["duty"]` must be one of `FIELDS`."""
    reader = Reader(data, FIELDS[data["duty"]])
    build = MACHINES[data["duty"]].read(reader, policy)
    if actuation := reader.need("actuation"):
        reader.need_any(*_SUPPLY_KEYS[actuation])
    supply = max(reader.get("air_pressure", 0.0), reader.get("hydraulic_pressure", 0.0))
    if supply and (back := reader.get("back_pressure", 0.0)) >= supply:
        reader.ask(
            "back_pressure",
            f"Is this right? A back pressure of {q(back, 'pressure')} leaves nothing of the supply pressure, "
            f"{q(supply, 'pressure')}.",
        )
    reader.at_most_one("package", "choice")
    stops_per_hour = _stops_per_hour(reader)
    makers, only = _makers(reader, catalog), _only(reader, catalog)
    package, choice = (_named(reader.get(key), catalog) for key in ("package", "choice"))
    own_disc = _own_disc(reader, package or choice)
    reader.finish()
    confirmed = drop_confirmed(reader)
    application = Application(
        machine=build(),
        actuation=Actuation(actuation),
        fluid=Fluid(reader.get("fluid")) if reader.given("fluid") else None,
        stops_per_hour=stops_per_hour,
        stops_by_day=reader.given("stops_per_day"),
        max_calipers=min(reader.get("max_calipers", USUAL_CALIPERS), MOST_CALIPERS),
        max_discs=1 if own_disc else min(reader.get("max_discs", MOST_DISCS), MOST_DISCS),
        makers=makers,
        only=only,
        package=package,
        choice=choice,
        system=reader.findings.system,
        questions=tuple(reader.findings.questions),
        confirmed=confirmed,
        own_disc=own_disc,
        stated=frozenset(key for key in data if reader.given(key)),
        remarks=tuple(_remarks(reader)),
        **{key: reader.get(key) for key in _AS_READ if reader.given(key)},
    )
    return application, reader.findings


def _stops_per_hour(reader: Reader) -> float:
    hours = {
        "stops_per_hour": 1.0,
        "stops_per_minute": 1 / 60,
        "stops_per_day": reader.get("hours_per_day", SHIFT_HOURS),
    }
    reader.at_most_one(*hours)
    for key, period in hours.items():
        if rate := reader.get(key, 0) / period:
            if rate * reader.get("stop_time", 0) > HOUR:
                reader.ask(
                    key,
                    f"Is this right? A stop would start every {q(HOUR / rate, 'time')}, "
                    "before the last has ended.",
                )
            return rate
    return 0.0


def _makers(reader: Reader, catalog: Catalog) -> frozenset[Maker]:
    known = {maker.name.casefold(): maker for maker in catalog.makers}
    names = [name.casefold() for name in reader.get("makers", ())]
    if not known.keys() >= set(names):
        reader.refuse("makers", f"Choose from: {', '.join(maker.name for maker in catalog.makers)}.")
    return frozenset(known[name] for name in names if name in known)


def _only(reader: Reader, catalog: Catalog) -> frozenset[Caliper]:
    if not (code := reader.get("only")):
        return frozenset()
    calipers = lookup.series_named(catalog, code) or lookup.calipers_named(catalog, code)
    if not calipers:
        reader.refuse("only", f"The catalog has no series or caliper “{code}”.")
    return frozenset(calipers)


def _named(reader: Reader | None, catalog: Catalog) -> NamedPackage | None:
    if reader is None:
        return None
    code, diameter = reader.need("caliper"), reader.need("disc_diameter")
    if not code:
        return None
    calipers = lookup.calipers_named(catalog, code)
    if not calipers:
        reader.refuse("caliper", f"The catalog has no caliper “{code}”.")
        return None
    if len(calipers) > 1:
        numbers = ", ".join(caliper.part_number for caliper in calipers)
        reader.refuse("caliper", f"“{code}” is ambiguous. Give one of these part numbers: {numbers}.")
    return NamedPackage(
        caliper=calipers[0],
        diameter=diameter,
        thickness=reader.get("disc_thickness"),
        calipers=reader.get("calipers", 1),
        discs=reader.get("discs", 1),
        hub=_hub(reader, catalog),
    )


def _hub(reader: Reader, catalog: Catalog) -> Hub | None:
    if not (code := reader.get("hub")):
        return None
    found = next((hub for hub in catalog.hubs if plain_code(hub.part_number) == plain_code(code)), None)
    if found is None:
        reader.refuse("hub", f"The catalog has no hub “{code}”.")
    return found


def _own_disc(reader: Reader, named: NamedPackage | None) -> OwnDisc | None:
    if not (entry := reader.get("own_disc")):
        return None
    disc = OwnDisc(entry.need("diameter"), entry.need("thickness"))
    if not all(disc):
        return None
    for key, limit in (("diameter", "max_disc_diameter"), ("thickness", "max_disc_thickness")):
        if not within(entry.get(key), None, most := reader.get(limit)):
            label = reader.fields[limit].label.lower()
            entry.refuse(key, f"Your own disc is larger than the {label}, {named_size(most)}. Leave one out.")
    if reader.get("shaft_diameter", 0.0) >= disc.diameter:
        size = named_size(disc.diameter)
        message = f"The shaft diameter has to be less than that of your own disc, {size}."
        reader.refuse("shaft_diameter", message)
    if (
        named
        and named.diameter
        and not (
            same_size(named.diameter, disc.diameter)
            and same_size(named.thickness or disc.thickness, disc.thickness)
        )
    ):
        reader.refuse(
            "own_disc", "The package names a disc of another size than your own disc. Leave one out."
        )
    return disc


def _remarks(reader: Reader) -> Iterator[str]:
    """Says so where the search stays short of what the customer allows."""
    if reader.get("max_calipers", 0) > MOST_CALIPERS:
        yield f"The search puts up to {MOST_CALIPERS} calipers on a disc. For more, ask an engineer."
    if reader.given("own_disc") and reader.get("max_discs", 0) > 1:
        yield "The search keeps to the one disc of your own."
    elif reader.get("max_discs", 0) > MOST_DISCS:
        yield f"The search tries up to {MOST_DISCS} discs. For more, ask an engineer."
