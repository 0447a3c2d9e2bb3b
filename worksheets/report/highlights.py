"""Picks out of a result the few things that the page and the PDF put first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from released_names.records import also_takes_json
from sizing.results import Check, Fact, Headroom, Key, Status
from sizing.results.charts import Chart
from worksheets.report.findings import findings

_KEY_FIGURES = (
    (Key.DESIGN_TORQUE, Key.OUTPUT_TORQUE),
    (Key.DYNAMIC_RATING, Key.STATIC_RATING, Key.TORQUE_CAPACITY),
    (Key.REAL_STOP_DISTANCE, Key.REAL_STOP_TIME, Key.START_TIME_AT_CAPACITY),
    (Key.DISC_TEMPERATURE,),
)
_TIGHTEST = 3
_FLAT = 0.12
"""A disc that warms by less than this share of the way to its limit draws a line with nothing to see."""


def has_worst_state(facts: Sequence[Fact]) -> bool:
    """Whether another state of the machine needs more torque than the one that was described."""
    return any(fact.worst_state and fact.key == Key.DESIGN_TORQUE for fact in facts)


def design_torques_named(facts: Sequence[Fact]) -> list[Fact]:
    """A package's facts, with its design torque under a label that cannot be taken for the worst state's."""
    label = "Design torque, as described" if has_worst_state(facts) else "Design torque"
    return [
        replace(fact, label=label) if fact.identity == (Key.DESIGN_TORQUE, False) else fact for fact in facts
    ]


def worst_state_first(chart: Chart) -> Chart:
    """A chart's first level is the one that stands out, so on the chart of torque that is the highest."""
    if not any(level.as_described for level in chart.levels):
        return chart
    levels = (replace(level, name="As described") if level.as_described else level for level in chart.levels)
    return replace(chart, levels=tuple(sorted(levels, key=lambda level: -level.y)))


@also_takes_json
def key_figures(facts: Sequence[Fact]) -> list[Fact]:
    """The facts that stand under the answer: of each group of keys, the first that has a figure."""
    worst_last = sorted(facts, key=lambda fact: fact.worst_state)
    known = {fact.key: fact for fact in worst_last if fact.value is not None}
    firsts = (next((known[key] for key in group if key in known), None) for group in _KEY_FIGURES)
    return [fact for fact in firsts if fact]


@also_takes_json
def tightest(checks: Sequence[Check]) -> list[Check]:
    """A disc that fills the room given for it has no margin to speak of, and is left out unless it fails."""
    measured = [check for check in checks if check.used is not None]
    measured = [check for check in measured if (check.name, check.status) != ("disc_fit", Status.PASS)]
    measured = [check for _, check in findings(measured)]
    return sorted(measured, key=lambda check: -(check.used or 0))[:_TIGHTEST]


@also_takes_json
def headroom_notes(rows: Sequence[Headroom]) -> Iterator[str]:
    """What the table of headroom has no column for."""
    if any(row.set_again for row in rows):
        yield "The brake has to be set again for such a change."
    for row in rows:
        limit = row.limit if row.unit else f"{row.limit} {row.label.lower()}"
        if row.opens:
            yield f"At {limit}, these would need review: {', '.join(row.opens).lower()}."
        if row.finding:
            yield f"Past {limit}: {row.finding}"


def is_flat(chart: Chart) -> bool:
    """Whether it is a chart of a temperature that hardly rises."""
    heights = [y for line in chart.lines for _, y in line.points]
    if chart.y.kind != "temperature" or not (heights and chart.levels):
        return False
    return max(heights) - min(heights) < _FLAT * (max(level.y for level in chart.levels) - min(heights))


@also_takes_json
def without_rivals(chart: Chart) -> Chart:
    """Only a chart with a star compares packages. The lines of any other are all the package's own."""
    own = tuple(line for line in chart.lines if line.strong)
    return replace(chart, lines=own) if chart.star and own else chart
