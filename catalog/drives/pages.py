"""The public catalog pages of the clutches and the gearboxes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path, reverse
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from catalog import prices, version
from catalog.charts import ShownChart
from catalog.drives import models, sheets, snapshot
from catalog.pages import retired
from catalog.pages.sections import Hit, Section, link_to, matches
from catalog.unit_choice import chosen_units, remembers_units
from sizing import bores, prose
from sizing.clutches.catalog import Clutch, ClutchSeries
from sizing.gearboxes.catalog import Family, Gearbox, ratio_name
from sizing.results.charts import Chart

S = TypeVar("S", ClutchSeries, Family)


class Listing(NamedTuple, Generic[S]):
    series: S
    parts: Sequence[Any]
    url: str
    bores: list[str]


def _listings(route: str, members: Iterable[tuple[S, Clutch | Gearbox]]) -> dict[str, Listing[S]]:
    grouped: dict[S, list[Clutch | Gearbox]] = {}
    for series, part in members:
        grouped.setdefault(series, []).append(part)
    listings: dict[str, Listing[S]] = {}
    for series, parts in grouped.items():
        slug = slugify(re.sub(r"[/:.]", "-", series.name)) or "series"
        while slug in listings:
            slug += "_"
        made = bores.names(bore for part in parts for bore in sheets.bores_of(part))
        listings[slug] = Listing(series, parts, reverse(route, args=[slug]), made)
    return listings


@version.cached
def _clutch_series() -> dict[str, Listing[ClutchSeries]]:
    clutches = sorted(snapshot.current().clutch_range.clutches, key=lambda clutch: clutch.series.mass)
    return _listings("catalog:clutch_series", ((clutch.series, clutch) for clutch in clutches))


@version.cached
def _families() -> dict[str, Listing[Family]]:
    boxes = sorted(
        snapshot.current().gearboxes, key=lambda box: (box.family.ratio, box.family.capacity_order)
    )
    return _listings("catalog:gearbox_family", ((box.family, box) for box in boxes))


def _detail(request: HttpRequest, listing: Listing[S], charts: Iterable[Chart], rows: Any) -> dict[str, Any]:
    return {
        "series": listing.series,
        "charts": [ShownChart(chart, chosen_units(request)) for chart in charts],
        "priced": prices.may_see(request) and any(part.price is not None for part in listing.parts),
        "notes": rows.filter(name=listing.series.name).values_list("notes", flat=True).first(),
    }


@require_safe
@remembers_units
def clutches(request: HttpRequest) -> HttpResponse:
    rows = [(item, max(item.series.ratings.values(), default=None)) for item in _clutch_series().values()]
    return render(request, "drives/clutches.html", {"rows": rows})


@require_safe
@remembers_units
def clutch_series(request: HttpRequest, slug: str) -> HttpResponse:
    if (listing := _clutch_series().get(slug)) is None:
        raise Http404("The catalog has no such series.")
    series = listing.series
    context = _detail(request, listing, sheets.clutch_charts(series), models.ClutchSeries.objects) | {
        "duty": "clutch",
        "specification": sheets.clutch_specification(series),
        "table": [
            (speed, [series.ratings.get((speed, rate)) for rate in series.rates]) for speed in series.speeds
        ],
        "parts": [(part, sheets.clutch_cells(part)) for part in listing.parts],
        "heads": sheets.CLUTCH_HEADS,
        "retired": retired.notices(
            models.Clutch.objects.filter(series__name=series.name),
            models.ClutchAssembly.objects.filter(clutch__series__name=series.name),
        ),
    }
    return render(request, "drives/clutch_series.html", context)


@require_safe
@remembers_units
def gearboxes(request: HttpRequest) -> HttpResponse:
    rows = [{"ratio": ratio_name(item.series.ratio), "listing": item} for item in _families().values()]
    return render(request, "drives/gearboxes.html", {"rows": rows})


@require_safe
@remembers_units
def gearbox_family(request: HttpRequest, slug: str) -> HttpResponse:
    if (listing := _families().get(slug)) is None:
        raise Http404("The catalog has no such family.")
    family = listing.series
    context = _detail(request, listing, sheets.gearbox_charts(family), models.GearboxFamily.objects) | {
        "duty": "gearbox",
        "specification": sheets.gearbox_specification(family),
        "parts": [(part, sheets.gearbox_cells(part)) for part in listing.parts],
        "heads": sheets.GEARBOX_HEADS,
        "retired": retired.notices(models.Gearbox.objects.filter(family__name=family.name)),
    }
    return render(request, "drives/gearbox_family.html", context)


def _search_clutches(query: str) -> Iterator[Hit]:
    for series, parts, url, _ in _clutch_series().values():
        if matches(query, f"{series.maker} {series.name}"):
            yield Hit(series.name, f"{series.maker} series. {series.description}", url)
        for part in parts:
            if matches(query, part.part_number, part.model):
                title = prose.render(part.title, bores.system_of(part.bore))
                text = f"{series.maker} {title}, {bores.named(part.bore)} bore"
                yield Hit(f"{part.part_number} · {part.model}", text, link_to(url, part.part_number))


def _search_gearboxes(query: str) -> Iterator[Hit]:
    for family, parts, url, _ in _families().values():
        if matches(query, f"{family.maker} {family.name}"):
            yield Hit(family.name, f"{family.maker} gearbox family. {family.description}", url)
        for part in parts:
            if matches(query, part.part_number):
                sizes = " and ".join(map(bores.named, sheets.bores_of(part)))
                text = f"{family.maker} {family.name} gearbox, {part.hand} hand, {sizes}"
                yield Hit(part.part_number, text, link_to(url, part.part_number))


CLUTCHES = Section(
    title="Clutches",
    route="catalog:clutches",
    urls=[
        path("clutches/", clutches, name="clutches"),
        path("clutches/<slug:slug>/", clutch_series, name="clutch_series"),
    ],
    search=_search_clutches,
)
GEARBOXES = Section(
    title="Gearboxes",
    route="catalog:gearboxes",
    urls=[
        path("gearboxes/", gearboxes, name="gearboxes"),
        path("gearboxes/<slug:slug>/", gearbox_family, name="gearbox_family"),
    ],
    search=_search_gearboxes,
)
