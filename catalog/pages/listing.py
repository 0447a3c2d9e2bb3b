"""The series that can be sized today, each with its calipers and the discs to show it on."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse
from django.utils.text import slugify

from catalog import snapshot, version
from catalog.pages import torque
from sizing.brakes.candidates.discs import shelves
from sizing.brakes.candidates.fitting import actuation_of
from sizing.brakes.catalog import Caliper, Series
from sizing.brakes.fields import ACTUATIONS
from sizing.prose import named_size


@dataclass(frozen=True)
class Listing:
    slug: str
    series: Series
    calipers: Sequence[Caliper]
    stock_diameters: Sequence[float]
    """Of the stock discs that any of its calipers takes."""

    @property
    def url(self) -> str:
        return reverse("catalog:series", args=[self.slug])

    @cached_property
    def actuations(self) -> list[str]:
        kinds = {
            actuation_of(caliper, supply) for caliper in self.calipers for supply in caliper.rating.supplies
        }
        return [kind for kind in ACTUATIONS if kind in kinds]

    @property
    def actuation_text(self) -> str:
        return " or ".join(ACTUATIONS[kind] for kind in self.actuations).capitalize()

    @cached_property
    def largest_disc(self) -> float:
        return torque.largest_shown(self.series)

    @property
    def diameters_text(self) -> str:
        series = self.series
        upper = f"to {named_size(series.max_diameter, series.system)}" if series.max_diameter else "or more"
        return f"{named_size(series.min_diameter, series.system)} {upper}"

    def strongest(self, diameter: float) -> torque.Peak | None:
        """None if no caliper of the series is rated."""
        ratings = dict.fromkeys(caliper.rating for caliper in self.calipers)
        peaks = [peak for rating in ratings if (peak := torque.peak(self.series, rating, diameter))]
        return max(peaks, key=lambda peak: peak.torque, default=None)


@version.cached
def by_slug() -> dict[str, Listing]:
    shelved = shelves(snapshot.current().catalog)
    listings: dict[str, Listing] = {}
    for series, models in shelved.calipers.items():
        slug = slugify(series.name.replace("/", "-")) or "series"
        while slug in listings:
            slug += "_"
        stock = {entry.disc.diameter for model in models for entry in shelved.of[model] if entry.disc.stock}
        listings[slug] = Listing(slug, series, models, sorted(stock))
    return listings
