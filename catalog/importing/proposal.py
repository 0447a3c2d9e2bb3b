"""Proposed rows, tried or applied as a whole. An import, a revert and a retirement all come through here."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from django.db import connection, transaction
from openpyxl.utils import get_column_letter

from catalog import jumps, version
from catalog.edits import Cells, editing
from catalog.importing.price_columns import Listing
from catalog.importing.staging import NeedsDatabaseError, StagingWriter
from catalog.models.base import CONTROL_CHARACTERS
from catalog.models.history import Via
from catalog.tables import Table, all_tables
from catalog.writer import RowError, Writer, fold


class Problem(NamedTuple):
    file: str
    message: str
    row: int = 0
    column: str = ""
    position: int | None = None
    """The column's index in the file."""

    @property
    def cell(self) -> str:
        return f"{get_column_letter(self.position + 1)}{self.row}" if self.position is not None else ""

    @property
    def place(self) -> str:
        parts = (self.file, self.row and f"row {self.row}", self.column and f"column {self.column}")
        cell = f" (cell {self.cell})" if self.cell else ""
        return ", ".join(str(part) for part in parts if part) + cell

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class Skipped(NamedTuple):
    """A row of a price list that changes nothing, and does not stop the others."""

    file: str
    row: int
    reason: str
    cells: list[str]

    @property
    def problem(self) -> Problem:
        return _printable(Problem(self.file, self.reason, self.row))


def _printable(problem: Problem) -> Problem:
    message, column = (CONTROL_CHARACTERS.sub("?", text) for text in (problem.message, problem.column))
    return problem._replace(message=message, column=column)


@dataclass
class Line:
    """Some cells of one row."""

    table: Table
    key: str
    cells: Cells
    file: str = ""
    row: int = 0
    positions: dict[str, int] = field(default_factory=dict)
    unread: set[str] = field(default_factory=set)
    """Columns whose cells have already been refused."""
    hidden: bool = False
    """Whether the workbook hides the row, so that the admin may not have seen it."""
    previewed: "RowChange | None" = None
    """The change that a preview showed for it. It is refused if the row has changed since."""

    def problem(self, column: str, message: str) -> Problem:
        where = self.file or f"{self.table.table} {self.key}"
        return Problem(where, message, self.row, column, self.positions.get(column))


class Difference(NamedTuple):
    column: str
    old: str
    new: str
    jump: str


class RowChange(NamedTuple):
    """Plain enough to keep as JSON."""

    table: str
    key: str
    before: Cells | None
    after: Cells | None

    @property
    def differences(self) -> list[Difference]:
        before, after = self.before or {}, self.after or {}
        table = all_tables().get(self.table)
        large = jumps.find(table, self.before, self.after) if table else {}
        large["price"] = jumps.of_price(before.get("price", ""), after.get("price", ""))
        # PostgreSQL does not keep the order of a JSON object's keys.
        names = dict.fromkeys([*(table.columns() if table else ()), *before, *after])
        return [
            Difference(name, before.get(name, ""), after.get(name, ""), large.get(name, ""))
            for name in names
            if before.get(name, "") != after.get(name, "")
        ]


@dataclass
class Proposal:
    lines: list[Line] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)
    files: list[str] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    listings: list[Listing] = field(default_factory=list)
    """The sheets that were read as price lists."""


@dataclass
class Outcome:
    problems: list[Problem]
    notices: list[Problem]
    tallies: dict[str, Counter[str]]
    changes: list[RowChange] = field(default_factory=list)
    applied: bool = False
    skipped: list[Skipped] = field(default_factory=list)
    hidden: list[Problem] = field(default_factory=list)
    """The hidden rows that would change something."""

    @property
    def has_jumps(self) -> bool:
        return any(difference.jump for change in self.changes for difference in change.differences)

    @property
    def needs_confirming(self) -> bool:
        return bool(self.hidden) or self.has_jumps

    @property
    def summary(self) -> list[str]:
        skipped = Counter(row.file for row in self.skipped)
        return [
            f"{file}: {tally['added']} added, {tally['changed']} changed, {tally['unchanged']} unchanged"
            + (f", {skipped[file]} skipped" if skipped[file] else "")
            for file, tally in self.tallies.items()
        ]


def trial(proposal: Proposal) -> Outcome:
    """What applying it would do. Nothing is kept."""
    if staged := _stage(proposal):
        return staged[0]
    with editing():
        outcome = _write(proposal, Writer())
        transaction.set_rollback(True)
    return outcome


def apply(proposal: Proposal, via: Via, *, confirmed: bool, **author: Any) -> Outcome:
    """All of it, or nothing if it has a problem, or a large change or hidden row that is not `confirmed`."""

    def may_apply(outcome: Outcome) -> bool:
        return not outcome.problems and (confirmed or not outcome.needs_confirming)

    seen = version.current()
    if staged := _stage(proposal):
        outcome, writer = staged
        if not may_apply(outcome):
            return outcome
        with editing(via, **author) as log:
            if version.current() == seen:
                writer.store(log, outcome.changes)
                return replace(outcome, applied=True)
    with editing(via, **author):
        outcome = _write(proposal, Writer())
        outcome.applied = may_apply(outcome)
        transaction.set_rollback(not outcome.applied)
    return outcome


def apply_previewed(changes: list[RowChange], via: Via, *, confirmed: bool, **author: Any) -> Outcome:
    """Exactly what a trial showed, unless one of its rows has changed since."""
    lines = [
        Line(
            all_tables()[change.table],
            change.key,
            {difference.column: difference.new for difference in change.differences},
            previewed=change,
        )
        for change in changes
    ]
    return apply(Proposal(lines), via, confirmed=confirmed, **author)


def _stage(proposal: Proposal) -> tuple[Outcome, StagingWriter] | None:
    """Try it with no lock held. None if its rows can only be judged in the database."""
    writer = StagingWriter()
    try:
        with connection.execute_wrapper(writer.guard):
            return _write(proposal, writer), writer
    except NeedsDatabaseError:
        return None


def _write(proposal: Proposal, writer: Writer) -> Outcome:
    tallies = {file: Counter[str]() for file in proposal.files}
    outcome = Outcome([*proposal.problems], list(map(_printable, proposal.notices)), tallies)
    outcome.skipped = proposal.skipped
    outcome.problems += [
        line.problem("", "Someone changed this row after the preview.")
        for line in proposal.lines
        if _is_stale(line, writer)
    ]
    changes, lacking = dict[tuple[str, str], RowChange](), set[tuple[Table, str]]()
    for table in all_tables().values():
        lines = [_without_links(line, lacking) for line in proposal.lines if line.table is table]
        # A row may only fit once a later one has changed, as when one disc replaces another.
        refused = [line for line in lines if _write_line(line, writer, outcome, changes)]
        for line in refused:
            outcome.problems += _write_line(line, writer, outcome, changes)
        lacking |= {(table, fold(line.key)) for line in lines if not writer.find(table, line.key)}
    outcome.changes = [change for change in changes.values() if change.before != change.after]
    outcome.problems = sorted(map(_printable, outcome.problems), key=lambda each: (each.file, each.row))
    return outcome


def _is_stale(line: Line, writer: Writer) -> bool:
    if not line.previewed:
        return False
    stored = writer.find(line.table, line.key)
    return (stored.cells() if stored else None) != line.previewed.before


def _without_links(line: Line, lacking: set[tuple[Table, str]]) -> Line:
    """A new row that was refused has its own error. The rows that name it need not repeat that."""
    columns = line.table.columns()
    lost = {name for name, text in line.cells.items() if (columns[name].related_model, fold(text)) in lacking}
    cells = {name: text for name, text in line.cells.items() if name not in lost}
    return replace(line, cells=cells, unread=line.unread | lost)


def _write_line(
    line: Line, writer: Writer, outcome: Outcome, changes: dict[tuple[str, str], RowChange]
) -> list[Problem]:
    try:
        before, after = writer.write(line.table, line.key, line.cells, line.unread)
    except RowError as error:
        return _problems(line, error, new=not writer.find(line.table, line.key))
    if line.file:
        outcome.tallies[line.file]["unchanged" if before == after else "changed" if before else "added"] += 1
    if line.hidden and before != after:
        outcome.hidden.append(line.problem("", f"This row is hidden, and changes {line.key}."))
    name = line.table.table, after[line.table.key_column]
    changes[name] = RowChange(*name, changes[name].before if name in changes else before, after)
    return []


def _problems(line: Line, error: RowError, *, new: bool) -> list[Problem]:
    key = line.table.key_column
    absent = [name for name in error.messages if new and name not in ("", key, *line.cells, *line.unread)]
    problems = [
        line.problem(name, message)
        for name, messages in error.messages.items()
        if name not in absent and name not in line.unread
        for message in messages
    ]
    if absent:
        message = f"“{line.key[:60]}” is not in the catalog. To add it, also give: {', '.join(absent)}."
        problems.insert(0, line.problem(key, message))
    return problems
