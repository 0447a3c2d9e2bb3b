"""Loads the data that comes with the program, and upgrades it without undoing an admin's edits.

Each cell is merged three ways: what was shipped last time, what is shipped now, and what the site holds.
"""

import csv
from dataclasses import dataclass, field
from pathlib import Path

from catalog import cells
from catalog.edits import Cells, editing
from catalog.models.history import Baseline, Conflict, Via
from catalog.tables import Table, all_tables
from catalog.writer import RowError, Writer

FOLDER = Path(__file__).parent / "data"


@dataclass
class Report:
    added: int = 0
    changed: int = 0
    conflicts: list[Conflict] = field(default_factory=list)

    @property
    def lines(self) -> list[str]:
        done = f"Catalog: {self.added} added, {self.changed} changed."
        lines = [done if self.added or self.changed else "Catalog: up to date."]
        if self.conflicts:
            lines.append("Shipped values held back; settle them in the admin, under Upgrade conflicts:")
        return lines + [f"  {conflict}" for conflict in self.conflicts]


def load(folder: Path = FOLDER) -> Report:
    report, writer = Report(), Writer()
    with editing(Via.SETUP):
        for name, table in all_tables().items():
            if (path := folder / f"{name}.csv").exists():
                with path.open(encoding="utf-8", newline="") as file:
                    rows = {row[table.key_column]: row for row in csv.DictReader(file)}
                _load_table(table, rows, writer, report)
        report.conflicts = open_conflicts()
    return report


def _load_table(table: Table, rows: dict[str, Cells], writer: Writer, report: Report) -> None:
    baseline, _ = Baseline.objects.get_or_create(table=table.table, defaults={"rows": {}})
    last: dict[str, Cells] = baseline.rows
    if "retired" in table.columns():
        # Withdrawn rows go first, to make way for those that replace them.
        rows = {key: row | {"retired": "yes"} for key, row in last.items() if key not in rows} | rows
    if rows == last:
        return
    for key, row in rows.items():
        if row != last.get(key):
            _merge(table, key, last.get(key), row, writer, report)
    baseline.rows = rows
    baseline.save()


def _merge(table: Table, key: str, last: Cells | None, new: Cells, writer: Writer, report: Report) -> None:
    stored, columns = writer.find(table, key), table.columns()
    if not stored:
        taken, held = new, {}
    else:
        local = stored.cells()
        moved = {
            name: text
            for name, text in new.items()
            if not cells.same(columns[name], text, local[name])
            and (text if last is None else text != last.get(name, ""))
        }
        held = {
            name: text
            for name, text in moved.items()
            if last is None or (name in last and not cells.same(columns[name], last[name], local[name]))
        }
        taken = {name: text for name, text in moved.items() if name not in held}
        # Figures belong together: a force from one side and its pressure from the other is nobody's rating.
        if last and _figures_meet(table, last, local, moved):
            taken, held = {}, moved
    reason = "Edited here, and changed in the shipped data too."
    try:
        before, after = writer.write(table, key, taken)
        report.added += before is None
        report.changed += before not in (None, after)
    except RowError as error:
        held, reason = held | taken, f"The shipped values do not fit this site's catalog. {error}"
    if held or last:
        _hold(table, key, new, held, reason)


def _figures_meet(table: Table, last: Cells, local: Cells, moved: Cells) -> bool:
    columns = table.columns()
    # A column that this release adds holds its default, which is no local edit.
    return any(name in moved for name in table.coupled) and any(
        not cells.same(columns[name], last[name], local[name]) for name in table.coupled if name in last
    )


def _hold(table: Table, key: str, new: Cells, held: Cells, reason: str) -> None:
    earlier = Conflict.objects.filter(table=table.table, key=key).first()
    held = {name: new[name] for name in (earlier.shipped if earlier else ()) if name in new} | held
    if held:
        Conflict.objects.update_or_create(
            table=table.table, key=key, defaults={"shipped": held, "reason": reason}
        )


def open_conflicts() -> list[Conflict]:
    """Those in which the site still differs from the shipped data."""
    writer = Writer()
    return [conflict for conflict in Conflict.objects.all() if differences(conflict, writer)]


def differences(conflict: Conflict, writer: Writer) -> list[tuple[str, str, str]]:
    """(column, this site's text, the shipped text)."""
    table = all_tables()[conflict.table]
    stored, columns = writer.find(table, conflict.key), table.columns()
    local = stored.cells() if stored else dict.fromkeys(columns, "")
    return [
        (name, local[name], text)
        for name, text in conflict.shipped.items()
        if name in columns and not cells.same(columns[name], local[name], text)
    ]
