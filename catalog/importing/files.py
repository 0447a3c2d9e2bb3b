"""From uploaded bytes to a proposal, with every problem's file, row and column."""

from collections.abc import Iterable
from itertools import zip_longest

from catalog import branding, cells
from catalog.fields import FigureField, QuantityField
from catalog.importing import layout as layouts
from catalog.importing.layout import Layout
from catalog.importing.proposal import Line, Problem, Proposal
from catalog.importing.values import CellReader, decimal_marks
from catalog.models.base import CONTROL_CHARACTERS
from catalog.spreadsheets import text, workbook
from catalog.spreadsheets.sheet import MAX_BYTES, TOO_BIG, FileError, Sheet
from catalog.tables import Table
from catalog.writer import Writer, fold
from sizing.quantities import UnreadableError

ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
"""What a folder is searched for. The last two are there to be refused aloud."""


def read(files: Iterable[tuple[str, bytes]], table: Table | None = None) -> Proposal:
    """`files` gives each one's name and content. One byte over the limit is enough to refuse it."""
    proposal, writer = Proposal(), Writer()
    for name, data in files:
        name = CONTROL_CHARACTERS.sub("?", name)
        try:
            sheets = _sheets(name, data)
        except FileError as error:
            proposal.problems.append(Problem(name, str(error)))
            continue
        _read_sheets(sheets, table, writer, proposal)
    _refuse_repeats(proposal)
    proposal.problems = [
        problem._replace(message=CONTROL_CHARACTERS.sub("?", problem.message))
        for problem in proposal.problems
    ]
    return proposal


def _sheets(name: str, data: bytes) -> list[Sheet]:
    if len(data) > MAX_BYTES:
        raise FileError(TOO_BIG)
    if data.startswith(b"\xd0\xcf\x11\xe0") or name.lower().endswith(".ods"):
        raise FileError(
            "This is an .xls, .ods or password-protected workbook. Save it as plain .xlsx or CSV."
        )
    if data.startswith(b"PK\x03\x04"):
        sheets = workbook.read(name, data)
    else:
        sheets = [text.read(name, data, layouts.is_heading)]
    if not any(sheet.rows for sheet in sheets):
        raise FileError("The file is empty.")
    return sheets


def _read_sheets(sheets: list[Sheet], table: Table | None, writer: Writer, proposal: Proposal) -> None:
    # A workbook may have sheets of remarks beside its tables.
    remarks = [not layouts.has_headings(sheet) for sheet in sheets]
    for sheet, is_remarks in zip(sheets, remarks, strict=True):
        if is_remarks and not all(remarks):
            proposal.notices.append(
                Problem(sheet.label, "This sheet has no catalog columns, and is left out.")
            )
            continue
        try:
            _read_sheet(sheet, layouts.find(sheet, writer, table), writer, proposal)
        except FileError as error:
            proposal.problems.append(Problem(sheet.label, str(error)))


def _read_sheet(sheet: Sheet, layout: Layout, writer: Writer, proposal: Proposal) -> None:
    rows = sheet.rows[layout.header + 1 :]
    proposal.files.append(sheet.label)
    proposal.notices += [Problem(sheet.label, notice) for notice in sheet.notices]
    _check_headings(sheet, layout, proposal)
    readers, positions = _readers(sheet, layout), layout.positions
    for number, row in rows:
        line = Line(layout.table, "", {}, sheet.label, number, positions)
        if problem := _misshapen(sheet, layout, row):
            proposal.problems.append(line.problem("", problem))
        else:
            given = {name: cell for name, cell in zip_longest(layout.names, row, fillvalue="") if name}
            line.table = layout.table_of(cells.tidy(given[layout.table.key_column]), writer)
            _read_row(line, given, readers, writer, proposal)


def _check_headings(sheet: Sheet, layout: Layout, proposal: Proposal) -> None:
    number, currency = sheet.rows[layout.header][0], branding.current().currency
    for index, (heading, name) in enumerate(zip(layout.headings, layout.names, strict=True)):
        unit, message = layouts.split_heading(heading)[1], ""
        shown = CONTROL_CHARACTERS.sub("?", heading.strip()[:40])
        if name and layout.names.index(name) < index:
            message = "This column is there twice."
        elif name == "price" and unit and unit.upper() != currency.upper():
            message = f"Prices on this site are in {currency}."
        elif (
            name not in ("", "price") and unit and not isinstance(layout.table.columns()[name], QuantityField)
        ):
            message = "This column takes no unit in its heading."
        elif not name and (meant := layouts.meant(heading, layout)):
            message = f"There is no such column. Do you mean “{meant}”?"
        elif not name and shown and len(layout.positions) == 1:
            message = f"This is no column of {layout.table.table}, so the file has nothing to import."
        elif not name and shown:
            notice = f"This is no column of {layout.table.table}, and is left out."
            proposal.notices.append(Problem(sheet.label, notice, number, shown, index))
        if message:
            proposal.problems.append(Problem(sheet.label, message, number, shown, index))


def _readers(sheet: Sheet, layout: Layout) -> dict[str, CellReader]:
    columns, rows = layout.table.columns(), sheet.rows[layout.header + 1 :]

    def marks(kind: type | tuple[type, ...]) -> frozenset[str]:
        at = [index for name, index in layout.positions.items() if isinstance(columns[name], kind)]
        return decimal_marks(row[index] for _, row in rows for index in at if index < len(row))

    # A spreadsheet program rewrites plain numbers in its own style, and leaves “0.675 in” alone.
    of_figures, of_numbers = marks(FigureField), marks(cells.NUMBERS)
    comma_country = sheet.separator == ";" or "," in of_figures | of_numbers
    currency = branding.current().currency
    return {
        name: CellReader(
            columns[name],
            layouts.split_heading(layout.headings[index])[1],
            of_figures if isinstance(columns[name], FigureField) else of_numbers,
            comma_country,
            currency,
        )
        for name, index in layout.positions.items()
    }


def _misshapen(sheet: Sheet, layout: Layout, row: list[str]) -> str:
    for heading, cell in zip_longest(layout.headings, row, fillvalue=""):
        if cell.strip() and not heading.strip():
            hint = (
                f" If a cell holds “{sheet.separator}”, put it in quotes." if sheet.separator.strip() else ""
            )
            return f"“{cell.strip()[:40]}” stands in a column with no heading.{hint}"
    if sheet.separator and any(layout.names[len(row) :]):
        return f"This row has {len(row)} of the header's {len(layout.headings)} cells."
    return ""


def _read_row(
    line: Line, given: dict[str, str], readers: dict[str, CellReader], writer: Writer, proposal: Proposal
) -> None:
    key_column = line.table.key_column
    stored = writer.find(line.table, cells.tidy(given[key_column]))
    now, problems = stored.cells() if stored else {}, []
    for name, cell in given.items():
        try:
            line.cells[name] = readers[name].read(cell, now.get(name))
        except UnreadableError as error:
            problems.append(line.problem(name, str(error)))
            line.unread.add(name)
    if line.cells.get(key_column) == "":
        problems.append(line.problem(key_column, "This is empty, and every row needs one."))
    line.key = line.cells.pop(key_column, "")
    proposal.problems += problems
    # The sound cells are still tried, so that every error shows at once.
    if line.key:
        proposal.lines.append(line)


def _refuse_repeats(proposal: Proposal) -> None:
    """Two files may give the same row, as long as they agree."""
    seen: dict[tuple[Table, str], list[Line]] = {}
    for line in proposal.lines:
        earlier = seen.setdefault((line.table, fold(line.key)), [])
        if other := next((other for other in earlier if _clash(line, other)), None):
            message = f"“{line.key[:60]}” is also in row {other.row} of {other.file}. Keep one."
            proposal.problems.append(line.problem(line.table.key_column, message))
        else:
            earlier.append(line)
    proposal.lines = [line for lines in seen.values() for line in lines]


def _clash(line: Line, other: Line) -> bool:
    columns = line.table.columns()
    return line.file == other.file or not all(
        cells.same(columns[name], line.cells[name], other.cells[name])
        for name in line.cells.keys() & other.cells.keys()
    )
