"""One caliper's torque against disc diameter, as a table and a chart. The admin's edit pages show it too."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

from catalog.charts import ShownChart
from sizing.brakes.candidates.rating import dynamic_force, static_force
from sizing.brakes.catalog import Rating, Series, Supply
from sizing.prose import named_size, q, round_in
from sizing.results import Basis
from sizing.results.charts import Axis, Chart, Line
from sizing.units import System

MOST_COLUMNS = 8
MOST_LINES = 6
OPEN_RANGE = 5
"""A series with no greatest disc is shown up to this many times its least."""

T = TypeVar("T")


def effort_kind(rating: Rating) -> str:
    return "force" if Supply.LEVER in rating.supplies else "pressure"


def largest_shown(series: Series) -> float:
    if series.max_diameter:
        return series.max_diameter
    plates = [size for size in series.maker.plate_diameters if size <= OPEN_RANGE * series.min_diameter]
    return max([series.min_diameter, *plates]) if plates else OPEN_RANGE * series.min_diameter


class Peak(NamedTuple):
    torque: float
    condition: str


def peak(series: Series, rating: Rating, diameter: float) -> Peak | None:
    """At full effort: the dynamic torque, or the static where there is no other."""
    effort, static = rating.max_effort or 0.0, rating.dynamic is None
    torque = _torque(series, (static_force if static else dynamic_force)(rating, effort), diameter)
    if torque is None:
        return None
    words = (
        "static," if static else "",
        "" if rating.spring else f"at {q(effort, effort_kind(rating), down=True)}",
        f"on {named_size(diameter, round_in(diameter) or series.system)}",
        "(assumed)" if Basis.ASSUMED in (series.radius_basis, rating.basis) else "",
    )
    return Peak(torque, " ".join(filter(None, words)))


def _torque(series: Series, force: float | None, diameter: float) -> float | None:
    return None if force is None else force * series.braking_radius(diameter)


class Row(NamedTuple):
    name: str
    condition: str
    """The effort that it is worked at, with marked quantities."""
    torques: list[float | None]


@dataclass
class TorqueSheet:
    """What `catalog/_torque.html` takes as `sheet`."""

    series: Series
    ratings: Mapping[str, Rating]
    """By name."""
    system: System
    stock: Sequence[float] = ()
    """The diameters of the stock discs that fit."""
    pressure: float | None = None
    lever_force: float | None = None
    """Where an effort is None or too great, each rating is worked at its own maximum."""

    @cached_property
    def diameters(self) -> list[float]:
        """Both ends of the range and the stock discs, filled out with made-to-order sizes."""
        low, high = self.series.min_diameter, largest_shown(self.series)
        sizes = _spread(
            _distinct([*(size for size in self.stock if low <= size <= high), low, high]), MOST_COLUMNS
        )
        plates = [size for size in self.series.maker.plate_diameters if low < size < high]
        while len(sizes) < MOST_COLUMNS and plates:
            loneliest = max(plates, key=lambda plate: min(abs(plate - size) for size in sizes))
            plates.remove(loneliest)
            sizes = _distinct([*sizes, loneliest])
        return sizes

    @property
    def columns(self) -> list[tuple[float, bool]]:
        """Each diameter, and whether it is a stock disc's."""
        return [(diameter, diameter in self.stock) for diameter in self.diameters]

    @cached_property
    def rows(self) -> list[Row]:
        return list(self._rows(self.diameters))

    @property
    def assumed(self) -> bool:
        return Basis.ASSUMED in (
            self.series.radius_basis,
            *(rating.basis for rating in self.ratings.values()),
        )

    @cached_property
    def chart(self) -> ShownChart | None:
        low, high = self.diameters[0], self.diameters[-1]
        corners = [*(x for x, _ in self.series.radius_table), *self.stock]
        sizes = sorted({*self.diameters, *(size for size in corners if low <= size <= high)})
        lines = [self._line(row, sizes) for row in self._rows(sizes) if None not in row.torques]
        if not lines:
            return None
        captions = ["Dots mark stock discs."] if any(line.markers for line in lines) else []
        if len(lines) > MOST_LINES:
            captions.append(
                f"{MOST_LINES} of the {len(lines)} ratings are drawn; the torque table has them all."
            )
        chart = Chart(
            name="torque",
            title="Torque of one caliper against disc diameter",
            x=Axis("Disc diameter", "size", rough=True),
            y=Axis("Torque", "torque"),
            lines=tuple(_spread(lines, MOST_LINES)),
            caption=" ".join(captions),
        )
        return ShownChart(chart, self.system)

    def _line(self, row: Row, sizes: Sequence[float]) -> Line:
        points = tuple((size, torque or 0.0) for size, torque in zip(sizes, row.torques, strict=True))
        return Line(row.name, points, tuple(point for point in points if point[0] in self.stock))

    def _rows(self, diameters: Sequence[float]) -> Iterator[Row]:
        for name, rating in self.ratings.items():
            effort, condition = self._effort(rating)
            # A sizing may stand a static rating in for a missing dynamic one. A catalog must not.
            dynamic = None if rating.dynamic is None else dynamic_force(rating, effort)
            forces = {"dynamic": dynamic, "static": static_force(rating, effort)}
            if rating.dynamic == rating.static:
                forces = {"dynamic and static": dynamic}
            for kind, force in forces.items():
                yield Row(
                    f"{name}, {kind}", condition, [_torque(self.series, force, size) for size in diameters]
                )

    def _effort(self, rating: Rating) -> tuple[float, str]:
        if rating.release_pressure is not None or rating.max_effort is None:
            return 0.0, "by its springs"
        kind = effort_kind(rating)
        asked = self.lever_force if kind == "force" else self.pressure
        if asked is None or asked > rating.max_effort:
            return rating.max_effort, f"at {q(rating.max_effort, kind, down=True)}, its maximum"
        doubt = ": overstated so low, ask an engineer" if asked < rating.review_below else ""
        return asked, f"at {q(asked, kind)}{doubt}"


def _distinct(sizes: Sequence[float]) -> list[float]:
    """Rising. Of sizes within 1% of each other, the one listed first stays."""
    kept: list[float] = []
    for size in sizes:
        if all(abs(size - other) > 0.01 * size for other in kept):
            kept.append(size)
    return sorted(kept)


def _spread(items: Sequence[T], most: int) -> list[T]:
    """At most so many, evenly picked, with the first and the last.

    >>> _spread(range(9), 3)
    [0, 4, 8]
    """
    if len(items) <= most:
        return list(items)
    return [items[round(index * (len(items) - 1) / (most - 1))] for index in range(most)]
