"""What a revision says, ready to print. It reads only what the revision stored, never the catalog."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

from catalog.charts import ShownChart
from sizing.prose import render, render_all
from sizing.results import Fact, Json, Status, Verdict
from sizing.units import System
from worksheets import answers, revisions
from worksheets.models import Approval, Revision, Worksheet
from worksheets.models.revision import DETAILS
from worksheets.report.parts_list import PartsList

_URGENCY = [Status.FAIL, Status.REVIEW, Status.UNCHECKED, Status.PASS]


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
    def result(self) -> Json:
        return render_all({**self.revision.result, "charts": []}, self.system)

    @cached_property
    def charts(self) -> list[ShownChart]:
        return [ShownChart(chart, self.system) for chart in self.revision.result["charts"]]

    @cached_property
    def package(self) -> Json | None:
        """The package that the report is about. One that the application names may fail."""
        return next(iter(self.result["packages"]), None)

    @property
    def fails(self) -> bool:
        return self.package is not None and self.package["status"] == Verdict.NO_MATCH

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
        return (self.package if self.package and self.fails and self.offered else self.result)["summary"]

    @cached_property
    def parts(self) -> PartsList | None:
        return PartsList(self.package["parts"]) if self.package and self.offered else None

    @cached_property
    def checks(self) -> list[Json]:
        """Those that need a person come first, then those with a margin."""
        checks = self.package["checks"] if self.package else []
        return sorted(checks, key=lambda check: (_URGENCY.index(check["status"]), check["used"] is None))

    @property
    def failed_checks(self) -> list[Json]:
        return [check for check in self.checks if check["status"] == Status.FAIL]

    @property
    def open_checks(self) -> list[Json]:
        return [check for check in self.checks if check["status"] in (Status.REVIEW, Status.UNCHECKED)]

    @property
    def alternatives(self) -> list[tuple[int, Json]]:
        """Each with its place in the result's `packages`."""
        return list(enumerate(self.result["packages"]))[1:]

    @cached_property
    def losers(self) -> list[Losers]:
        """The series that lost, those with the same reason together."""
        names: dict[tuple[str, bool], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for row in self.result["why_not"]:
            names[row["reason"], bool(row["check"])][row["maker"]].append(row["series"])
        return [
            Losers("; ".join(f"{maker} {', '.join(series)}" for maker, series in makers.items()), *why)
            for why, makers in names.items()
        ]

    @property
    def questions(self) -> list[Json]:
        return self.result["questions"]

    @cached_property
    def advice(self) -> list[str]:
        """What the proved changes and the nearest misses do not already say."""
        shown = [change["text"] for change in self.result["changes"]]
        shown += [package["title"] for package in self.result["nearest"]]
        return [line for line in self.result["advice"] if not any(s.lower() in line.lower() for s in shown)]

    @property
    def cites_formulas(self) -> bool:
        return any(step["source"].startswith("Catalog formula") for step in self.result["steps"])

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
        return [Fact(DETAILS.get(key, key), given[key]) for key in {**DETAILS, **given} if key in given]

    @cached_property
    def contact(self) -> list[Fact]:
        fields: list[Any] = [Worksheet._meta.get_field(name) for name in Worksheet.CONTACT_FIELDS]
        return [
            Fact(field.verbose_name[0].upper() + field.verbose_name[1:], text)
            for field in fields
            if (text := getattr(self.worksheet, field.name))
        ]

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
        before, after = render(self.previous.result["summary"], self.system), self.result["summary"]
        return [*rows, revisions.Difference("The answer", before, after)] if before != after else rows
