"""The pages of what is ordered along with a caliper: discs, hubs, bushings, intensifiers and spares."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_safe

from catalog import models, prices
from catalog.models.base import Row
from catalog.pages import retired
from catalog.pages.sections import Hit, Section, link_to, matches
from catalog.templatetags.quantities import MISSING
from catalog.unit_choice import remembers_units
from sizing.prose import named_size, q
from sizing.results import Basis


@dataclass(frozen=True)
class Shelf:
    title: str
    noun: str
    model: Any
    maker: str | None
    """The path from a row to its maker."""
    columns: Mapping[str, Callable[[Any], str]]

    def rows(self) -> Any:
        rows = self.model.all_rows().filter(retired=False)
        if self.maker is None:
            return rows
        live = rows.filter(**{f"{self.maker}__retired": False})
        return live.select_related(self.maker).order_by(self.maker + "_id", "pk")

    def maker_of(self, row: Any) -> str:
        if self.maker is None:
            return ""
        for link in self.maker.split("__"):
            row = getattr(row, link)
        return row.name


def _figure(column: str, kind: str, *, down: bool = False) -> Callable[[Any], str]:
    return lambda row: MISSING if (value := row.si(column)) is None else q(value, kind, down=down)


def _size(row: Row, column: str) -> str:
    return MISSING if (size := row.si(column)) is None else named_size(size, row.system_of(column))


def _material(disc: models.Disc) -> str:
    if disc.material is None:
        return MISSING
    return disc.material.name + (" (assumed)" if disc.material_basis == Basis.ASSUMED else "")


def _mounting(disc: models.Disc) -> str:
    """The bolt circle of a flat disc, or the hat of a hat-shaped one.

    The figures stay as the maker prints them: a hub is drilled to these, so they must not be rounded.
    """
    said = []
    if disc.bolt_holes:
        said.append(f"{disc.bolt_holes} holes of {disc.bolt_hole_diameter} on a {disc.bolt_circle} circle")
    for column, words in (
        ("pilot_diameter", "pilot hole {}"),
        ("hat_diameter", "hat {} across"),
        ("hat_depth", "{} deep"),
        ("min_bore", "bore from {}"),
    ):
        if printed := getattr(disc, column):
            said.append(words.format(printed))
    return ", ".join(said) or MISSING


def _hub_torque(hub: models.Hub) -> str:
    assumed = hub.max_torque and hub.torque_basis == Basis.ASSUMED
    return _figure("max_torque", "torque", down=True)(hub) + (" (assumed)" if assumed else "")


def _bore(hub: models.Hub) -> str:
    ends = [_size(hub, end) for end in ("min_bore", "max_bore") if hub.si(end)]
    return " to ".join(dict.fromkeys(ends)) or MISSING


SHELVES = {
    "discs": Shelf(
        "Discs",
        "disc",
        models.Disc,
        "maker",
        {
            "Diameter": lambda disc: _size(disc, "diameter"),
            "Thickness": lambda disc: _size(disc, "thickness"),
            "Material": _material,
            "Weight": _figure("weight", "mass"),
            "Greatest speed": _figure("max_speed", "shaft_speed"),
            "Mounting": _mounting,
        },
    ),
    "hubs": Shelf(
        "Hubs",
        "hub",
        models.Hub,
        "disc__maker",
        {
            "Disc": lambda hub: _size(hub.disc, "diameter") + (", included" if hub.includes_disc else ""),
            "Bore": _bore,
            "Greatest torque": _hub_torque,
            "Weight": _figure("weight", "mass"),
        },
    ),
    "bushings": Shelf(
        "Bushings and accessories",
        "accessory",
        models.Accessory,
        "maker",
        {
            "Bore": lambda row: _size(row, "bore") if row.bore else "–",
            "Weight": _figure("weight", "mass"),
        },
    ),
    "intensifiers": Shelf(
        "Intensifiers",
        "intensifier",
        models.Intensifier,
        None,
        {
            "Ratio": lambda row: f"{row.ratio:g}:1",
            "Displacement": _figure("displacement", "volume"),
            "Fluid": lambda row: row.get_fluid_display(),
            "Greatest air pressure": _figure("max_air_pressure", "pressure", down=True),
            "Drives": lambda row: row.series.replace(";", ","),
        },
    ),
    "spares": Shelf("Spares", "spare", models.Spare, "maker", {}),
}


@require_safe
def first_shelf(request: HttpRequest) -> HttpResponse:
    return redirect("catalog:shelf", next(iter(SHELVES)))


@require_safe
@remembers_units
def shelf_page(request: HttpRequest, name: str) -> HttpResponse:
    if (shelf := SHELVES.get(name)) is None:
        raise Http404("The catalog has no such list.")
    lines = [
        {
            "maker": shelf.maker_of(row),
            "part": row,
            "cells": [(head, cell(row)) for head, cell in shelf.columns.items()],
        }
        for row in shelf.rows()
    ]
    context = {
        "shelves": SHELVES,
        "shelf": shelf,
        "lines": lines,
        "retired": retired.notices(shelf.model.objects.all()),
        "priced": prices.may_see(request) and any(line["part"].price is not None for line in lines),
        "sources": sorted({line["part"].source for line in lines} - {""}),
    }
    return render(request, "catalog/shelf.html", context)


def _search(query: str) -> Iterator[Hit]:
    for name, shelf in SHELVES.items():
        page = reverse("catalog:shelf", args=[name])
        for row in shelf.rows():
            if matches(query, row.part_number):
                kind = f"{shelf.maker_of(row)} {shelf.noun}".strip()
                text = f"{kind[0].upper()}{kind[1:]}. {row.description}"
                yield Hit(row.part_number, text, link_to(page, row.part_number))


SECTION = Section(
    title="Discs, hubs and parts",
    route="catalog:parts",
    urls=[path("parts/", first_shelf, name="parts"), path("parts/<slug:name>/", shelf_page, name="shelf")],
    search=_search,
    position=2,
)
