"""Lays out a package's disc, calipers and shaft in face and edge view, for `report/_drawing.html`.

Both views are to one scale, at which the disc fills the canvas. No maker's outline of a caliper is on record,
so a caliper is a dashed block that covers the rubbing track.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from released_names.records import also_takes_json
from sizing.prose import round_in, show, size_kind
from sizing.results import Package
from sizing.results.figures import BrakeFigures
from sizing.units import System

RADIUS = 96
"""The disc's radius on the canvas. Each view has its origin on the shaft's axis."""
_OVERHANG = 11
"""How far a caliper is drawn beyond the rim."""
_MOST_DISCS = 4
_EDGE_VIEW_WIDTH = 92
_CALLOUT_X = -RADIUS - 22
_CALLOUT_HEIGHTS = (-108, -58, 12, 74)


class Callout(NamedTuple):
    title: str
    lines: list[str]
    y: int
    leader: str
    """Path data, from the text to the feature."""
    tip: tuple[float, float]


class Caliper(NamedTuple):
    """One caliper at twelve o'clock, in the face view. `depth` is its reach from `top` towards the shaft."""

    left: float
    top: float
    width: float
    depth: float


class EdgeDisc(NamedTuple):
    left: float
    caliper_left: float
    caliper_width: float


@dataclass(frozen=True, kw_only=True)
class PackageDrawing:
    """The numbers are in canvas units. A radius of 0 means that the feature is not known, and not drawn."""

    description: str
    diameter_text: str
    thickness_text: str
    discs_text: str
    callouts: list[Callout]
    braking_radius: float
    track_width: float
    shaft_radius: float
    shaft_given: bool
    """False when the shaft drawn is the least that would do."""
    bolt_radius: float
    hole_radius: float
    holes: list[tuple[float, float]]
    caliper: Caliper
    caliper_angles: list[float]
    """In degrees, clockwise from twelve o'clock."""
    thickness: float
    edge_discs: list[EdgeDisc]

    @property
    def edge_flips(self) -> list[int]:
        """The edge view is a section: it shows the caliper at twelve o'clock (1), and any at six (−1)."""
        return [1, -1] if 180 in self.caliper_angles else [1]


@also_takes_json
def draw(package: Package, shaft: float | None, system: System) -> PackageDrawing:
    """`package` is a brake, and `shaft` the diameter that the customer gave, in metres."""
    brake = package.brake_figures
    assert brake
    disc, count, circle = brake.disc, brake.calipers, brake.disc.bolt_circle
    scale = 2 * RADIUS / disc.diameter_m
    radius = min(max(brake.braking_radius_m * scale, 0), RADIUS)
    track = min((brake.track_width_m or 0) * scale, 2 * (RADIUS - radius), 2 * radius)
    bolt_radius, holes = (circle.diameter_m * scale / 2, circle.holes) if circle else (0, 0)
    shaft_radius = min((shaft or brake.least_shaft_m or 0) * scale / 2, RADIUS)
    thickness = max(disc.thickness_m * scale, 1.0)
    caliper = _caliper(radius - (track or RADIUS - radius) / 2, count)
    hole_places = [_at(bolt_radius, 270 + 360 * hole / holes) for hole in range(holes)]
    tips = (
        (caliper.left, caliper.top + 5),
        _at(radius, _clear_angle(count)),
        hole_places[0] if holes else None,
        _at(shaft_radius, 225) if shaft_radius else None,
    )
    notes = _notes(brake, shaft, system)
    callouts = [
        Callout(*note, y, f"M{_CALLOUT_X + 3} {y - 4}h8L{tip[0]} {tip[1]}", tip)
        for note, y, tip in zip(notes, _CALLOUT_HEIGHTS, tips, strict=True)
        if note and tip
    ]
    diameter_text, thickness_text = (
        show(size, size_kind(System(disc.named_in) if disc.named_in else None), system)
        for size in (disc.diameter_m, disc.thickness_m)
    )
    said = " ".join(f"{callout.title}: {', '.join(callout.lines)}." for callout in callouts)
    return PackageDrawing(
        description=f"{package.title}, {thickness_text} thick, in face and edge view. {said}",
        diameter_text=f"Ø {diameter_text}",
        thickness_text=thickness_text,
        discs_text=_discs_text(brake.discs),
        callouts=callouts,
        braking_radius=round(radius, 1),
        track_width=round(track, 1),
        shaft_radius=round(shaft_radius, 1),
        shaft_given=bool(shaft),
        bolt_radius=round(bolt_radius, 1),
        hole_radius=round(((circle and circle.hole_diameter_m) or 0) * scale / 2, 1),
        holes=hole_places,
        caliper=caliper,
        caliper_angles=[round(360 * place / count, 1) for place in range(count)],
        thickness=round(thickness, 1),
        edge_discs=_edge_discs(min(brake.discs, _MOST_DISCS), thickness),
    )


def _notes(brake: BrakeFigures, shaft: float | None, system: System) -> list[tuple[str, list[str]] | None]:
    """The title and lines of the callouts for the caliper, the track, the bolt circle and the shaft."""

    def length(metres: float, *, up: bool = False) -> str:
        return show(metres, "length", system, up=up)

    count, circle = brake.calipers, brake.disc.bolt_circle
    width, least = brake.track_width_m, brake.least_shaft_m
    radius = f"R {length(brake.braking_radius_m)}"
    bolts = None
    if circle:
        hole = f" × Ø {length(circle.hole_diameter_m)}" if circle.hole_diameter_m else " holes"
        bolts = ("Bolt circle", [f"Ø {length(circle.diameter_m)}", f"{circle.holes}{hole}"])
    shaft_lines = [f"Ø {length(least, up=True)}", "or more"] if least else []
    if shaft:
        # A revision that names no system for its disc is an older one, and keeps the figure that it showed.
        made_in = (brake.disc.named_in and round_in(shaft)) or system
        shaft_lines = [f"Ø {show(shaft, 'size', made_in)}"]
        shaft_lines += [f"({show(shaft, 'rough_size', system)})"] * (made_in != system)
    return [
        ("Caliper" if count == 1 else f"{count} calipers", ["outline schematic"]),
        ("Rubbing track", [radius, f"{length(width)} wide"]) if width else ("Braking radius", [radius]),
        bolts,
        ("Shaft", shaft_lines) if shaft_lines else None,
    ]


def _at(radius: float, degrees: float) -> tuple[float, float]:
    """The point so far from the axis, and so far clockwise from twelve o'clock."""
    angle = math.radians(degrees)
    return round(radius * math.sin(angle), 1), round(-radius * math.cos(angle), 1)


def _clear_angle(calipers: int) -> float:
    """A place on the track, near ten o'clock, that no caliper hides."""
    gaps = [360 * (place + 0.5) / calipers for place in range(calipers)]
    return 295 if calipers < 3 else min(gaps, key=lambda angle: abs(angle - 295))


def _caliper(inner_radius: float, count: int) -> Caliper:
    """It reaches in to the track's inner edge, and is never so wide as to touch its neighbours."""
    inner_radius = max(inner_radius - 2, 8)
    depth = RADIUS + _OVERHANG - inner_radius
    room = 1.6 * inner_radius * math.tan(math.pi / count) if count > 2 else RADIUS
    width = min(1.25 * depth, room, 64)
    return Caliper(round(-width / 2, 1), -RADIUS - _OVERHANG, round(width, 1), round(depth, 1))


def _edge_discs(count: int, thickness: float) -> list[EdgeDisc]:
    pitch = min(_EDGE_VIEW_WIDTH / count, thickness + 30)
    width = max(min(thickness + 22, pitch - 3), thickness + 2)
    centres = [(place - (count - 1) / 2) * pitch for place in range(count)]
    return [EdgeDisc(round(x - thickness / 2, 1), round(x - width / 2, 1), round(width, 1)) for x in centres]


def _discs_text(count: int) -> str:
    if count > _MOST_DISCS:
        return f"{_MOST_DISCS} of {count} discs"
    return "Edge view" if count == 1 else f"{count} discs"
