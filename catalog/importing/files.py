"""From uploaded bytes to a proposal, with every problem's file, row and column."""

from collections.abc import Iterable
from itertools import zip_longest

from catalog import branding, cells
from catalog.fields import FigureField, QuantityField
from catalog.importing import currencies, headings, price_columns, price_list, terms
from catalog.importing import layout as layouts
from catalog.importing.layout import Layout
from catalog.importing.proposal import Line, Problem, Proposal
from catalog.importing.values import CellReader, decimal_marks
from catalog.models.base import CONTROL_CHARACTERS
from catalog.spreadsheets import text, workbook
from catalog.spreadsheets.sheet import MAX_BYTES, TOO_BIG, FileError, Sheet
from catalog.tables import Table
from catalog.writer import Writer, fold
from sizing.units.quantities import UnreadableError

ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
"""What a folder is searched for. The last two are there to be refused aloud."""


def read(files: Iterable[tuple[str, bytes]], table: Table | None = None) -> Proposal:
    """`files` gives each one's name and content. One byte over the limit is enough to refuse it."""
    proposal, writer = Proposal(), Writer()
    parts = price_list.Parts(writer)
    for name, data in files:
        name = CONTROL_CHARACTERS.sub("?", name)
        try:
            sheets = _sheets(name, data)
        except FileError as error:
            proposal.problems.append(Problem(name, str(error)))
            continue
        _read_sheets(sheets, table, writer, parts, proposal)
    if proposal.skipped and not proposal.lines and not proposal.problems:
        first = proposal.skipped[0]
        proposal.problems.append(
            Problem(first.file, f"Every row is skipped. Row {first.row}: {first.reason}")
        )
    _refuse_repeats(proposal)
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
        raise FileError(
            "The file is empty, but for hidden sheets."
            if any(sheet.hidden for sheet in sheets)
            else "The file is empty."
        )
    return sheets


def _read_sheets(
    sheets: list[Sheet], table: Table | None, writer: Writer, parts: price_list.Parts, proposal: Proposal
) -> None:
    currency = branding.current().currency
    listings = [price_columns.find(sheet, parts.find, currency) for sheet in sheets]
    # A workbook may have sheets of remarks beside its tables.
    remarks = [
        not (found or layouts.has_headings(sheet)) for sheet, found in zip(sheets, listings, strict=True)
    ]
    for sheet, listing, is_remarks in zip(sheets, listings, remarks, strict=True):
        if sheet.hidden or (is_remarks and not all(remarks)):
            why = "is hidden" if sheet.hidden else "has no catalog columns"
            proposal.notices.append(Problem(sheet.label, f"This sheet {why}, and is left out."))
            continue
        try:
            layout = _table_layout(sheet, table, writer, could_be_prices=listing is not None)
        except FileError as error:
            proposal.problems.append(Problem(sheet.label, str(error)))
            continue
        proposal.files.append(sheet.label)
        proposal.notices += [Problem(sheet.label, notice) for notice in sheet.notices]
        start = len(proposal.lines)
        if layout:
            _read_table(sheet, layout, writer, proposal)
        elif listing:
            price_list.read(sheet, listing, parts, currency, proposal)
        for line in proposal.lines[start:]:
            line.hidden = line.row in sheet.hidden_rows


def _table_layout(
    sheet: Sheet, table: Table | None, writer: Writer, *, could_be_prices: bool
) -> Layout | None:
    """The layout of a sheet that holds one of our tables; None for a price list."""
    named = bool(table) or layouts.names_its_table(sheet)
    try:
        layout = layouts.find(sheet, writer, table)
    except layouts.UnclearTableError as error:
        if not (could_be_prices and error.likeliest.is_price_list(named=False)):
            raise
        return None
    except FileError:
        if named or not could_be_prices:
            raise
        return None
    return None if could_be_prices and layout.is_price_list(named=named) else layout


def _read_table(sheet: Sheet, layout: Layout, writer: Writer, proposal: Proposal) -> None:
    _check_headings(sheet, layout, proposal)
    readers, positions = _readers(sheet, layout), layout.positions
    for number, row in sheet.rows[layout.header + 1 :]:
        line = Line(layout.table, "", {}, sheet.label, number, positions)
        if problem := sheet.misshapen(row, layout.headings, max(positions.values())):
            proposal.problems.append(line.problem("", problem))
        else:
            given = {name: cell for name, cell in zip_longest(layout.names, row, fillvalue="") if name}
            _read_row(line, given, readers, writer, proposal)


def _check_headings(sheet: Sheet, layout: Layout, proposal: Proposal) -> None:
    number, currency = sheet.rows[layout.header][0], branding.current().currency
    if sum(bool(heading.strip()) for heading in layout.headings) == 1:
        proposal.problems.append(
            Problem(sheet.label, "This has only one column, so there is nothing to import.")
        )
    for index, (heading, name) in enumerate(zip(layout.headings, layout.names, strict=True)):
        unit, message = layouts.split_heading(heading)[1], ""
        shown = CONTROL_CHARACTERS.sub("?", heading.strip()[:40])
        if name and layout.names.index(name) < index:
            message = "This column is there twice."
        elif name == "price":
            message = currencies.objection(currencies.marks(heading), currency)
            if not message and unit and headings.role(heading) != "price" and unit != currency:
                message = f"Prices on this site are in {currency}, for one part."
        elif name == "lead_days":
            if not headings.lead_unit(heading):
                message = "Say in the heading whether this is in days or in weeks."
        elif name and unit and not isinstance(layout.table.columns()[name], QuantityField):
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
    at = layout.positions.get("price")
    prices = terms.PriceStyle.of((row[at] for _, row in rows if at is not None and at < len(row)), currency)
    return {
        name: CellReader(
            columns[name],
            _unit(name, layout.headings[index]),
            of_figures if isinstance(columns[name], FigureField) else of_numbers,
            comma_country,
            currency,
            prices,
        )
        for name, index in layout.positions.items()
    }


def _unit(name: str, heading: str) -> str:
    return headings.lead_unit(heading) if name == "lead_days" else layouts.split_heading(heading)[1]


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
