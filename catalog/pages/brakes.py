"""The pages of the caliper brakes: every series, and one series."""

from collections.abc import Iterator
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from catalog import models, prices, snapshot
from catalog.pages import listing, retired, specification
from catalog.pages.forms import EffortForm, SeriesFilter
from catalog.pages.listing import Listing
from catalog.pages.sections import Hit, Section, link_to, matches
from catalog.pages.torque import Peak, TorqueSheet, effort_kind
from catalog.related_parts import spares_of
from catalog.unit_choice import chosen_units, remembers_units
from sizing.brakes.conditions import conditions_of
from sizing.brakes.fields import DUTIES
from sizing.results import Basis


class Entry(NamedTuple):
    listing: Listing
    peak: Peak | None


@require_safe
@remembers_units
def index(request: HttpRequest) -> HttpResponse:
    listings = listing.by_slug().values()
    makers = list(dict.fromkeys(item.series.maker.name for item in listings))
    form = SeriesFilter(request.GET, chosen_units(request), makers)
    entries = [entry for item in listings if (entry := _entry(item, form))]
    entries.sort(key=lambda entry: makers.index(entry.listing.series.maker.name))
    return render(request, "catalog/index.html", {"form": form, "entries": entries, "total": len(listings)})


def _entry(item: Listing, form: SeriesFilter) -> Entry | None:
    """None if the filter leaves the series out."""
    series, room = item.series, form.value("disc")
    if form.value("maker") not in (None, series.maker.name):
        return None
    if form.value("actuation") not in (None, *item.actuations):
        return None
    if room and room * 1.001 < series.min_diameter:
        return None
    disc = min(room, series.max_diameter or room) if room else item.largest_disc
    peak = item.strongest(disc)
    return Entry(item, peak) if (peak.torque if peak else 0) >= (form.value("torque") or 0) else None


@require_safe
@remembers_units
def series(request: HttpRequest, slug: str) -> HttpResponse:
    if (item := listing.by_slug().get(slug)) is None:
        raise Http404("The catalog has no such series.")
    system = chosen_units(request)
    calipers = _rows(item)
    rated = dict.fromkeys(row for c in calipers for row in (c.rating, c.parking_rating) if row)
    ratings = {row.name: snapshot.rating(row) for row in rated}
    form = EffortForm(request.GET, system, {effort_kind(r) for r in ratings.values() if not r.spring})
    borrowed = any(caliper.weight_basis == Basis.ASSUMED for caliper in calipers)
    context = {
        "listing": item,
        "series": item.series,
        "series_notes": calipers[0].series.notes if calipers else "",
        "specification": specification.of_series(item, Basis.ASSUMED if borrowed else Basis.PUBLISHED),
        "form": form,
        "sheet": TorqueSheet(
            item.series,
            ratings,
            system,
            item.stock_diameters,
            form.value("pressure"),
            form.value("lever_force"),
        ),
        "calipers": item.calipers,
        "priced": prices.may_see(request) and any(caliper.price is not None for caliper in calipers),
        "conditions": _conditions(item),
        "spares": _spares(calipers),
        "retired": retired.notices(models.Caliper.objects.filter(series__name=item.series.name)),
        "springs": any(rating.spring for rating in ratings.values()),
        "ratings": list(rated),
        "linings": list(dict.fromkeys(caliper.lining for caliper in calipers)),
        "duties": DUTIES,
    }
    return render(request, "catalog/series.html", context)


def _rows(item: Listing) -> list[models.Caliper]:
    """The snapshot leaves out what only a reader needs: notes, and the names of ratings."""
    rows = models.Caliper.all_rows().filter(series__name=item.series.name)
    offered = {caliper.part_number for caliper in item.calipers}
    return [row for row in rows if row.part_number in offered]


def _conditions(item: Listing) -> list[str]:
    """Those that follow from the caliper alone, whatever the machine."""
    catalog = snapshot.current().catalog
    texts = (
        text
        for caliper in item.calipers
        for supply in caliper.rating.supplies
        for text in conditions_of(catalog, caliper, supply, lever_force=0.0, raised_load=False)
    )
    return list(dict.fromkeys(texts))


def _spares(calipers: list[models.Caliper]) -> dict[models.Spare, list[str]]:
    """Each spare of the series, with the part numbers of the calipers that it fits."""
    found: dict[models.Spare, list[str]] = {}
    for caliper in calipers:
        for spare in spares_of(caliper.part_number) if caliper.spares else ():
            found.setdefault(spare, []).append(caliper.part_number)
    return found


def _search(query: str) -> Iterator[Hit]:
    for item in listing.by_slug().values():
        maker, name = item.series.maker.name, item.series.name
        if matches(query, f"{maker} {name}"):
            yield Hit(name, f"{maker} series: {item.actuation_text.lower()}", item.url)
        for caliper in item.calipers:
            if matches(query, caliper.part_number, caliper.model, *caliper.aliases):
                code = " · ".join(dict.fromkeys((caliper.part_number, caliper.model)))
                yield Hit(
                    code, f"{maker} caliper. {caliper.description}", link_to(item.url, caliper.part_number)
                )


SECTION = Section(
    title="Caliper brakes",
    route="catalog:index",
    urls=[path("", index, name="index"), path("series/<slug:slug>/", series, name="series")],
    search=_search,
    position=1,
)
