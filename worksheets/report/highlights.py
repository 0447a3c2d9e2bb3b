"""Picks out of a result the few things that the page and the PDF put first."""

from collections.abc import Iterator, Sequence

from sizing.brakes.explanation.worst_state import IN_WORST_STATE
from sizing.results import Json, Status

DESIGN_TORQUE = "Design torque"
WORST_DESIGN_TORQUE = DESIGN_TORQUE + IN_WORST_STATE
_AS_DESCRIBED = f"{DESIGN_TORQUE}, as described"
"""What a package's design torque is called where another state of the machine needs more."""
_KEY_FIGURES = (
    (WORST_DESIGN_TORQUE, DESIGN_TORQUE, "Output torque"),
    ("Dynamic rating", "Static rating", "Torque capacity"),
    ("Real stop distance", f"Real stop time{IN_WORST_STATE}", "Real stop time", "Start time at capacity"),
    (f"Disc temperature{IN_WORST_STATE}", "Disc temperature"),
)
_TIGHTEST = 3


def has_worst_state(facts: Sequence[Json]) -> bool:
    """Whether another state of the machine needs more torque than the one that was described."""
    return any(fact["label"] == WORST_DESIGN_TORQUE for fact in facts)


def design_torques_named(facts: Sequence[Json]) -> list[Json]:
    """A package's facts, with its design torque under a label that cannot be taken for the worst state's."""
    label = _AS_DESCRIBED if has_worst_state(facts) else DESIGN_TORQUE
    return [
        {**fact, "label": label}
        if fact["label"].startswith(DESIGN_TORQUE) and fact["label"] != WORST_DESIGN_TORQUE
        else fact
        for fact in facts
    ]


def worst_state_first(chart: Json) -> Json:
    """A chart's first level is the one that stands out, so on the chart of torque that is the highest."""
    if not any(level["name"] == DESIGN_TORQUE for level in chart["levels"]):
        return chart
    levels = [
        {**level, "name": "As described"} if level["name"] == DESIGN_TORQUE else level
        for level in chart["levels"]
    ]
    return {**chart, "levels": sorted(levels, key=lambda level: -level["y"])}


def key_figures(facts: Sequence[Json]) -> list[Json]:
    """The facts that stand under the answer: of each group of labels, the first that has a figure."""
    known = {fact["label"]: fact for fact in facts if fact["text"][:1].isdigit()}
    firsts = (next((known[label] for label in group if label in known), None) for group in _KEY_FIGURES)
    return [fact for fact in firsts if fact]


def tightest(checks: Sequence[Json]) -> list[Json]:
    """A disc that fills the room given for it has no margin to speak of, and is left out unless it fails."""
    measured = [check for check in checks if check["used"] is not None]
    measured = [check for check in measured if (check["name"], check["status"]) != ("disc_fit", Status.PASS)]
    return sorted(measured, key=lambda check: -check["used"])[:_TIGHTEST]


def headroom_notes(rows: Sequence[Json]) -> Iterator[str]:
    """What the table of headroom has no column for."""
    if any(row["set_again"] for row in rows):
        yield "The brake has to be set again for such a change."
    for row in rows:
        limit = row["limit"] if row["unit"] else f"{row['limit']} {row['label'].lower()}"
        if row["opens"]:
            yield f"At {limit}, these would need review: {', '.join(row['opens']).lower()}."
        if row["finding"]:
            yield f"Past {limit}: {row['finding']}"


def without_rivals(chart: Json) -> Json:
    """Only a chart with a star compares packages. The lines of any other are all the package's own."""
    if not (chart["star"] and any(line["strong"] for line in chart["lines"])):
        return chart
    return {**chart, "lines": [line for line in chart["lines"] if line["strong"]]}
