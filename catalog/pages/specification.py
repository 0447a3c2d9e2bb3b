"""A series' figures in words. What its maker does not publish is said to be missing."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from catalog.pages.listing import Listing
from catalog.pages.torque import effort_kind
from catalog.templatetags.quantities import MISSING
from sizing.brakes.catalog import Lining, Rating, Series
from sizing.prose import named_size, q
from sizing.results import Basis


class Figure(NamedTuple):
    label: str
    text: str
    basis: str = Basis.PUBLISHED


def _span(values: Iterable[float | None], kind: str, *, down: bool = False) -> str:
    given = list(values)
    known = sorted(value for value in given if value is not None)
    if not known:
        return MISSING
    text = " to ".join(dict.fromkeys(q(end, kind, down=down) for end in (known[0], known[-1])))
    return text if len(known) == len(given) else f"{text}; {MISSING} for some models"


def of_series(listing: Listing, weight_basis: str) -> Iterator[Figure]:
    series, calipers = listing.series, listing.calipers
    yield Figure("Actuation", listing.actuation_text)
    yield Figure("Disc diameter", listing.diameters_text, series.radius_basis)
    yield Figure("Braking radius", _radius(series), series.radius_basis)
    yield from _efforts([rating for c in calipers for rating in (c.rating, c.parking) if rating])
    area_basis = series.lining_area_basis if series.lining_area else Basis.PUBLISHED
    yield Figure("Lining area", _span([series.lining_area], "area"), area_basis)
    yield Figure("Wearable lining", _span((caliper.wearable_volume for caliper in calipers), "volume"))
    if fluid := [caliper.displacement for caliper in calipers if effort_kind(caliper.rating) == "pressure"]:
        yield Figure("Displacement", _span(fluid, "volume"))
    if worn := [caliper.worn_displacement for caliper in calipers if caliper.worn_displacement]:
        yield Figure("Displacement with worn linings", _span(worn, "volume"))
    yield Figure("Weight", _span((caliper.mass for caliper in calipers), "mass"), weight_basis)
    if series.peak_power or series.swept_power_limit:
        yield Figure("Peak power", _span([series.peak_power], "power"))
        yield Figure("Peak power for the swept area", _span([series.swept_power_limit], "power_density"))
    for lining in dict.fromkeys(caliper.lining for caliper in calipers):
        yield _lining(lining)


def _radius(series: Series) -> str:
    if series.radius_offset is not None:
        return f"half the disc's diameter, less {q(series.radius_offset, 'length')}"
    return "; ".join(
        f"{q(radius, 'length')} on {named_size(size, series.system)}" for size, radius in series.radius_table
    )


def _efforts(ratings: list[Rating]) -> Iterator[Figure]:
    for kind, label in (("pressure", "Greatest pressure"), ("force", "Greatest lever force")):
        if limits := [rating.max_effort for rating in ratings if effort_kind(rating) == kind]:
            yield Figure(label, _span(limits, kind, down=True))
    if releases := [rating.release_pressure for rating in ratings if rating.spring]:
        yield Figure("Release pressure", _span(releases, "least_pressure"))
    for label, name in (
        ("Greatest air pressure", "max_air_pressure"),
        ("Greatest effort in continuous slip", "max_continuous_effort"),
        ("Effort lost before the pads grip", "threshold"),
    ):
        if having := [rating for rating in ratings if getattr(rating, name)]:
            efforts = (getattr(rating, name) for rating in having)
            yield Figure(label, _span(efforts, effort_kind(having[0]), down=name != "threshold"))


def _lining(lining: Lining) -> Figure:
    text = f"{lining.name}: disc up to {q(lining.disc_temperature_limit, 'temperature')}"
    return Figure("Lining", text, lining.temperature_basis)
