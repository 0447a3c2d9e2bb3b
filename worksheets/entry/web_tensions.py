"""Typical web tensions: rough guides from the tables of Dover Flexo Electronics and Converter Accessory."""

from typing import NamedTuple

from sizing.fields import choice, quantity
from sizing.prose import figure
from sizing.reading import Reader
from sizing.units import INCH, POUND_FORCE, System
from worksheets.entry.layout import Aid, Ask

PLI = POUND_FORCE / INCH
MIL = INCH / 1000


class Film(NamedTuple):
    """In lbf per inch of width and per mil of thickness."""

    name: str
    low: float
    high: float


FILMS = {
    "aluminium_foil": Film("Aluminium foil", 1.0, 1.0),
    "polystyrene": Film("Polystyrene", 1.0, 1.0),
    "polyester": Film("Polyester", 0.75, 0.75),
    "acetate": Film("Acetate", 0.5, 0.5),
    "polyethylene": Film("Polyethylene", 0.25, 0.30),
    "polypropylene": Film("Polypropylene", 0.25, 0.30),
    "nylon": Film("Nylon", 0.25, 0.30),
    "vinyl": Film("Vinyl", 0.10, 0.15),
}
PAPERS = {15: 0.5, 20: 0.75, 30: 1.0, 40: 1.5, 60: 2.0, 80: 2.5}
"""Pounds a ream, and lbf per inch of width."""

_PAPER_NAMES = {f"paper_{ream}": f"Paper, {ream} lb a ream" for ream in PAPERS}


def _estimate(reader: Reader) -> float | None:
    """The top of a range, which asks the most of the brake."""
    material = reader.need("web_material")
    if material in _PAPER_NAMES:
        return PAPERS[int(material.removeprefix("paper_"))] * PLI
    if material and (thickness := reader.need("web_thickness")):
        return FILMS[material].high * PLI * thickness / MIL
    return None


def _guide(system: System) -> list[tuple[str, str]]:
    us = system == System.US
    unit, scale = ("lbf/in", 1.0) if us else ("N/m", PLI)
    per, thickness = ("mil", 1.0) if us else ("µm", 1e-6 / MIL)
    rows = []
    for film in FILMS.values():
        ends = dict.fromkeys(figure(end * scale * thickness, 2) for end in (film.low, film.high))
        rows.append((film.name, f"{' to '.join(ends)} {unit} per {per}"))
    papers = zip(_PAPER_NAMES.values(), PAPERS.values(), strict=True)
    return rows + [(paper, f"{figure(tension * scale, 2)} {unit}") for paper, tension in papers]


TYPICAL_TENSION = Aid(
    key="typical_tension",
    title="Not sure? Use a typical tension",
    fields=(
        choice(
            "web_material", "Web material", _PAPER_NAMES | {key: film.name for key, film in FILMS.items()}
        ),
        quantity("web_thickness", "Film or foil thickness", "length", 1e-6, 0.01),
    ),
    items=(Ask("web_material"), Ask("web_thickness", help="Not needed for paper.", units=("mil", "µm"))),
    button="Use the typical tension",
    fills="tension_per_width",
    estimate=_estimate,
    template="entry/_web_tensions.html",
    guide=_guide,
)
