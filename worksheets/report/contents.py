"""What a revision says, ready to print. It reads only what the revision stored, never the catalog."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from django.utils.text import capfirst

from catalog import prices
from catalog.charts import ShownChart
from sizing.prose import render
from sizing.results import (
    Change,
    Check,
    Fact,
    Key,
    Lead,
    Package,
    Question,
    Result,
    Status,
    Verdict,
    failures,
)
from sizing.results.charts import Chart
from sizing.results.figures import BrakeDemand
from sizing.units import System
from worksheets import answers, revisions
from worksheets.models import Approval, Revision, Worksheet
from worksheets.models.revision import DETAILS
from worksheets.report import commissioning, highlights, package_drawing, verdicts
from worksheets.report import open_items as items
from worksheets.report.offers import Offers
from worksheets.report.parts_list import PartsList
from worksheets.report.reader import for_reader

_URGENCY = [Status.FAIL, Status.REVIEW, Status.UNCHECKED, Status.PASS]
_SHORT_SOURCE = 25


class InputRow(NamedTuple):
    """A row or record of the application, such as one rotating part."""

    name: str
    facts: list[Fact]


class Losers(NamedTuple):
    names: str
    reason: str
    failed: bool


@dataclass
class Report:
    """What the templates in `report/` take as `report`."""

    revision: Revision
    system: System
    approving: Approval | None = None
    """An approval that is being issued, and is not stored yet."""
    staff: bool = False
    """Whether it is for the desk, which always sees prices and the cost index."""
    with_prices: bool | None = None
    """Whether a customer's report shows prices. None leaves that to the site's setting."""

    @property
    def worksheet(self) -> Worksheet:
        return self.revision.worksheet

    @cached_property
    def approval(self) -> Approval | None:
        return self.approving or getattr(self.revision, "approval", None)

    @property
    def latest(self) -> bool:
        return self.revision.number >= self.worksheet.latest_number

    @cached_property
    def superseded(self) -> bool:
        """An approved revision stands while an engineer is preparing the next."""
        return not self.latest and (self.approval is None or self.approval.superseded)

    @cached_property
    def shows_prices(self) -> bool:
        return self.staff or (prices.are_public() if self.with_prices is None else self.with_prices)

    @cached_property
    def result(self) -> Result:
        return for_reader(
            self.revision.loaded_result, self.system, staff=self.staff, priced=self.shows_prices
        )

    @cached_property
    def offers(self) -> Offers:
        return Offers(self.revision, self.result)

    @cached_property
    def charts(self) -> list[ShownChart]:
        return [ShownChart(chart, self.system, self.offers.url) for chart in self._charts]

    @property
    def _charts(self) -> list[Chart]:
        worst = highlights.has_worst_state(self.result.facts)
        return [highlights.worst_state_first(chart) if worst else chart for chart in self.result.charts]

    @cached_property
    def printed_charts(self) -> list[ShownChart]:
        """An approved report shows no rivals, since nobody approved them."""
        return [
            ShownChart(highlights.without_rivals(chart) if self.approval else chart, self.system)
            for chart in self._charts
            if not highlights.is_flat(chart)
        ]

    @property
    def package(self) -> Package | None:
        """The package that the report is about. One that the application names may fail."""
        return self.result.package

    @cached_property
    def drawing(self) -> package_drawing.PackageDrawing | None:
        if not (self.package and self.offered and self.package.brake_figures):
            return None
        return package_drawing.draw(self.package, self.revision.values.get("shaft_diameter"), self.system)

    @cached_property
    def fails(self) -> bool:
        return self.package is not None and self.package.status == Verdict.NO_MATCH

    @property
    def verdict(self) -> str:
        approved = bool(self.override_reason if self.fails else self.approval)
        return verdicts.of_result(self.result, approved=approved, staff=self.staff)

    @property
    def override_reason(self) -> str:
        return self.approval.override_reason if self.approval else ""

    @property
    def offered(self) -> bool:
        """Whether there is something to order. A failing package is, only on an engineer's written reason."""
        return self.package is not None and (not self.fails or bool(self.override_reason))

    @property
    def headline(self) -> str:
        """The result's own sentence rules a failing package out, which an engineer may have overruled."""
        return self.package.summary if self.package and self.fails and self.offered else self.result.summary

    @property
    def lead(self) -> Lead | None:
        """What comes before the answer. An engineer who approves the package has set it aside."""
        return None if self.approval else self.result.lead

    @property
    def changes(self) -> list[tuple[int, Change]]:
        return self.result.other_changes

    @cached_property
    def performance(self) -> list[Fact]:
        """The package's facts. Its design torque counts its own discs, so it replaces the machine's."""
        return highlights.design_torques_named(self.package.facts if self.package else ())

    @cached_property
    def needs(self) -> list[Fact]:
        """What the machine needs, without the figures that a package shown has its own value for."""
        given = {fact.identity for fact in self.performance}
        if self.result.nearest:
            given |= {(Key.DESIGN_TORQUE, False), (Key.DESIGN_TORQUE, True)}
        return [fact for fact in self.result.facts if fact.identity not in given]

    @property
    def key_figures(self) -> list[Fact]:
        return highlights.key_figures(self.performance)

    @property
    def other_figures(self) -> list[Fact]:
        """The package's facts that do not stand under the answer already."""
        shown = self.key_figures if self.offered else []
        return [fact for fact in self.performance if fact not in shown]

    @cached_property
    def commissioning(self) -> list[commissioning.Measurement]:
        if not (self.package and self.offered):
            return []
        demand = self.result.demand if isinstance(self.result.demand, BrakeDemand) else None
        return [
            *commissioning.web_tension(self.revision.values, self.system),
            *commissioning.measurements(self.package, self.system, demand),
        ]

    @cached_property
    def parts(self) -> PartsList | None:
        return PartsList(self.package.parts) if self.package and self.offered else None

    @cached_property
    def checks(self) -> list[Check]:
        """Those that need a person come first, then those with a margin."""
        checks = self.package.checks if self.package else ()
        return sorted(checks, key=lambda check: (_URGENCY.index(check.status), check.used is None))

    @property
    def failed_checks(self) -> list[Check]:
        return failures(self.checks)

    @property
    def open_checks(self) -> list[Check]:
        return [check for check in self.checks if check.open]

    @property
    def check_count(self) -> str:
        """Such as "11 passed, 2 open"."""
        failed, opened = len(self.failed_checks), len(self.open_checks)
        counts = {"passed": len(self.checks) - failed - opened, "open": opened, "failed": failed}
        return ", ".join(f"{count} {word}" for word, count in counts.items() if count)

    @property
    def tightest_checks(self) -> list[Check]:
        return highlights.tightest(self.checks)

    @property
    def headroom_notes(self) -> list[str]:
        return list(highlights.headroom_notes(self.result.headroom))

    @cached_property
    def _settled(self) -> dict[str, str]:
        """How the engineer settled each item that they acknowledged, by the item's text."""
        ticked = self.approval.acknowledged if self.approval else ()
        return {render(item["text"], self.system): item["settled"] for item in ticked if item.get("settled")}

    @cached_property
    def open_items(self) -> list[items.OpenItem]:
        """The open checks of a package that is offered, and the likely mistakes."""
        elsewhere = [
            Status.FAIL,
            items.ASSUMPTION,
            *(() if self.offered else (Status.REVIEW, Status.UNCHECKED)),
        ]
        every = items.open_items_of(self.result, self.revision.number, self._settled)
        return [item for item in every if item.kind not in elsewhere]

    @property
    def engineers_items(self) -> list[items.OpenItem]:
        return [item for item in self.open_items if not item.for_customer]

    @property
    def failures(self) -> list[tuple[Check, str]]:
        """Each failed check, with how the engineer settled it."""
        return [(check, self._settled.get(check.message, "")) for check in self.failed_checks]

    @property
    def assumptions(self) -> list[tuple[str, str]]:
        """Each with how the engineer settled it."""
        return [(text, self._settled.get(text, "")) for text in self.result.assumptions]

    @property
    def alternatives(self) -> list[tuple[int, Package]]:
        """Each with its place in the result's `packages`."""
        return list(enumerate(self.result.packages))[1:]

    @cached_property
    def losers(self) -> list[Losers]:
        """The series that lost, those with the same reason together."""
        names: dict[tuple[str, bool], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for row in self.result.why_not:
            names[row.reason, bool(row.check)][row.maker].append(row.series)
        return [
            Losers("; ".join(f"{maker} {', '.join(series)}" for maker, series in makers.items()), *why)
            for why, makers in names.items()
        ]

    @property
    def losers_by_check(self) -> list[Fact]:
        """The series that lost, under the check that each failed. It stays because it was released."""
        names: dict[str, list[str]] = defaultdict(list)
        for row in self.result.why_not:
            cause = f"Fails on {row.check.replace('_', ' ')}" if row.check else "Would do, but ranks lower"
            names[cause].append(row.series)
        return [Fact(cause, ", ".join(series)) for cause, series in names.items()]

    @property
    def questions(self) -> list[Question]:
        return list(self.result.questions)

    @property
    def passing_doubts(self) -> list[str]:
        """The likely mistakes that need no answer, since they cannot hide a greater demand."""
        return [question.text for question in self.questions if not question.unconfirmed]

    @property
    def advice(self) -> list[str]:
        """What the lead, the proved changes and the nearest misses do not already say."""
        return list(self.result.remarks)

    @cached_property
    def long_sources(self) -> list[str]:
        """The sources that the PDF lists once and cites by number, because they would double its lines."""
        nearest = [check for package in self.result.nearest for check in package.checks]
        cited = [*self.checks, *failures(nearest)]
        sources = [check.source for check in cited] + [step.source for step in self.result.steps]
        return list(dict.fromkeys(source for source in sources if len(source) > _SHORT_SOURCE))

    @property
    def cites_formulas(self) -> bool:
        return bool(self.result.steps_note)

    @cached_property
    def _typed(self) -> list[InputRow]:
        return [
            InputRow(group, [Fact(row.label, row.text) for row in rows])
            for group, rows in groupby(answers.inputs(self.revision.application), attrgetter("group"))
        ]

    @property
    def inputs(self) -> list[Fact]:
        return [fact for row in self._typed if not row.name for fact in row.facts]

    @property
    def input_rows(self) -> list[InputRow]:
        return [row for row in self._typed if row.name]

    @property
    def details(self) -> list[Fact]:
        """In the forms' order, which PostgreSQL's JSON does not keep."""
        given = self.revision.details
        return [
            Fact(DETAILS.get(key, key), given[key], key=key) for key in {**DETAILS, **given} if key in given
        ]

    @cached_property
    def contact(self) -> list[Fact]:
        fields = {field.name: field for field in Worksheet._meta.fields}
        given = {name: getattr(self.worksheet, name) for name in Worksheet.CONTACT_FIELDS}
        return [Fact(capfirst(str(fields[name].verbose_name)), text) for name, text in given.items() if text]

    @cached_property
    def file_names(self) -> list[str]:
        return [file.name for file in self.worksheet.attachments.all()]

    @cached_property
    def previous(self) -> Revision | None:
        number = self.revision.number - 1
        return self.worksheet.revisions.filter(number=number).first() if number else None

    @cached_property
    def differences(self) -> list[revisions.Difference]:
        if self.previous is None:
            return []
        rows = revisions.differences(self.previous, self.revision)
        before, after = render(self.previous.loaded_result.summary, self.system), self.result.summary
        return [*rows, revisions.Difference("The answer", before, after)] if before != after else rows
