"""The proposal that undoes changes from the history."""

from collections.abc import Sequence

from catalog.importing.proposal import Line, Proposal, RowChange
from catalog.models import Change
from catalog.tables import all_tables
from catalog.writer import Writer


def proposal(changes: Sequence[Change]) -> Proposal:
    """Only the cells that changed go back. A row that was added is retired, as nothing is deleted."""
    result, writer = Proposal(), Writer()
    for change in reversed(changes):
        if not (table := all_tables().get(change.table)):
            continue
        differences = RowChange(change.table, change.key, change.before, change.after).differences
        cells = {each.column: each.old for each in differences} if change.before else {"retired": "yes"}
        line = Line(
            table, change.key, {name: text for name, text in cells.items() if name in table.columns()}
        )
        result.lines.append(line)
        stored = writer.find(table, change.key)
        now = stored.cells() if stored and change.before else {}
        result.notices += [
            line.problem(each.column, "This was changed again later. Reverting undoes that too.")
            for each in differences
            if now.get(each.column, each.new) not in (each.old, each.new)
        ]
    return result
