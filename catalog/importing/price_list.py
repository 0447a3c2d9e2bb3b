"""Reads a supplier's price list, which changes only the prices and lead times of parts that we have."""

import re
from functools import cached_property

from catalog import cells
from catalog.importing import currencies, headings, terms
from catalog.importing.price_columns import Listing
from catalog.importing.proposal import Line, Problem, Proposal, Skipped
from catalog.importing.values import CellReader
from catalog.models import Caliper
from catalog.models.base import Part, Row
from catalog.spreadsheets.sheet import Sheet, unguard
from catalog.tables import all_tables
from catalog.writer import Writer, fold
from sizing.units.quantities import UnreadableError

_TOTAL = re.compile(r"(?:sub|grand)?[- ]?(?:total|sum|summe)\b.*", re.IGNORECASE)
_MANY = re.compile(
    r"(?:per |/)?(?:[1-9]0+|1[.,]000|c|m|hundred|thousand)(?: ?(?:pcs?|ea|st)\.?)?", re.IGNORECASE
)
_ONE_EACH = "The catalog holds the price of one part, and this is the price of many."


class Parts:
    """Every part of the catalog, whatever its table, by the number that a supplier prints."""

    def __init__(self, writer: Writer) -> None:
        self._writer = writer

    @cached_property
    def _by_number(self) -> dict[str, list[Row]]:
        found: dict[str, list[Row]] = {}
        for table in all_tables().values():
            for row in self._writer.rows(table).values() if issubclass(table, Part) else ():
                found.setdefault(_plain(row.key), []).append(row)
        return found

    @cached_property
    def _by_digits(self) -> dict[str, str]:
        return {_loose(number): rows[0].key for number, rows in self._by_number.items()}

    def find(self, number: str) -> list[Row]:
        return self._by_number.get(_plain(number), [])

    def alike(self, number: str) -> str:
        """A part number of ours that differs only in punctuation or leading zeros, if there is one."""
        return self._by_digits.get(_loose(number), "")


def _plain(number: str) -> str:
    return re.sub("[‐‑‒–—−]", "-", fold(cells.tidy(number[:200]).removeprefix("'")))


def _loose(number: str) -> str:
    return re.sub(r"[\W_]", "", number.casefold()).lstrip("0")


def read(sheet: Sheet, listing: Listing, parts: Parts, currency: str, proposal: Proposal) -> None:
    """Add the sheet's lines to the proposal, with what is wrong in it and what is skipped."""
    proposal.listings.append(listing)
    if listing.doubt:
        advice = "Pick the columns in the admin's preview, which remembers them, or rename the headings."
        proposal.problems.append(Problem(sheet.label, f"{listing.doubt} {advice}"))
    elif not sheet.rows[listing.header + 1 :]:
        proposal.notices.append(Problem(sheet.label, "There are no rows under the headings."))
    elif problem := _wrong_terms(sheet, listing, parts, currency):
        proposal.problems.append(problem)
    else:
        reader = _RowReader(sheet, listing, parts, currency, proposal)
        for number, row in sheet.rows[listing.header + 1 :]:
            reader.read(number, row)


def _wrong_terms(sheet: Sheet, listing: Listing, parts: Parts, currency: str) -> Problem | None:
    """What the price's heading, or a line above or below the list, says against all of its prices."""
    if listing.price is None:
        return None
    heading, at = listing.headings[listing.price], sheet.rows[listing.header][0]
    marks = currencies.marks(heading)
    if why := currencies.objection(marks, currency) or (_ONE_EACH if headings.is_for_many(heading) else ""):
        return Problem(sheet.label, why, at, heading[:40], listing.price)
    if any(mark != "$" for mark in marks):
        return None
    remarks = [(0, f"{sheet.file} {sheet.title}")] + [
        (number, " ".join(row)[:300])
        for index, (number, row) in enumerate(sheet.rows)
        if index < listing.header
        or (sum(bool(cell.strip()) for cell in row) == 1 and not any(map(parts.find, row)))
    ]
    stated = [(number, mark) for number, text in remarks for mark in currencies.marks_in_prose(text)]
    if any(mark != "$" and not currencies.objection([mark], currency) for _, mark in stated):
        return None
    objections = (
        Problem(sheet.label, currencies.objection([mark], currency), number) for number, mark in stated
    )
    return next((problem for problem in objections if problem.message), None)


class _RowReader:
    def __init__(
        self, sheet: Sheet, listing: Listing, parts: Parts, currency: str, proposal: Proposal
    ) -> None:
        self.sheet, self.listing, self.parts, self.proposal = sheet, listing, parts, proposal
        self.currency, self.positions = currency, listing.positions
        rows = [row for _, row in sheet.rows[listing.header + 1 :]]
        prices = terms.PriceStyle.of((_cell(row, listing.price) for row in rows), currency)
        self.readers = {
            name: CellReader(Caliper.columns()[name], listing.lead_unit, frozenset(), False, currency, prices)
            for name in self.positions
        }
        self.roles = [headings.role(heading) for heading in listing.headings]
        self.first_lines: dict[str, Line] = {}
        self._note_the_columns_left_out()

    def read(self, number: int, row: list[str]) -> None:
        key = unguard(cells.tidy(_cell(row, self.listing.part)))
        if not (found := self.parts.find(key)):
            return self._unknown(number, row, key)
        line = Line(type(found[0]), found[0].key, {}, self.sheet.label, number, self.positions)
        if why := self.sheet.misshapen(row, self.listing.headings, max(self.positions.values())):
            return self.proposal.problems.append(line.problem("", why))
        self._fill(line, row)
        if not line.cells and not line.unread:
            return self._skip(number, row, f"“{line.key}” has no price or lead time here.")
        first = self.first_lines.setdefault(line.key, line)
        if first is not line and first.cells == line.cells and not line.unread:
            return self._skip(number, row, f"This repeats row {first.row}.")
        self.proposal.lines += [
            Line(type(part), part.key, line.cells, line.file, number, self.positions, line.unread)
            for part in found
        ]
        return None

    def _fill(self, line: Line, row: list[str]) -> None:
        for name in [name for name in self.positions if name != "part_number"]:
            raw = _cell(row, self.positions[name])
            # Under the export's own heading an empty cell clears its value. A supplier's only says nothing.
            if not cells.tidy(raw) and self.listing.headings[self.positions[name]] != name:
                continue
            try:
                line.cells[name] = self.readers[name].read(raw, None)
                if name == "price" and line.cells[name]:
                    self._check_beside(row)
            except UnreadableError as error:
                self.proposal.problems.append(line.problem(name, str(error)))
                line.cells.pop(name, None)
                line.unread.add(name)
            if line.cells.get(name) == "" and (words := cells.tidy(raw)):
                lacking = "price" if name == "price" else "lead time"
                self.proposal.notices.append(
                    line.problem(name, f"“{words}”: {line.key} will have no {lacking}.")
                )

    def _check_beside(self, row: list[str]) -> None:
        """Refuse a price that another cell of its row gives in another currency, or for many parts."""
        for role, cell in zip(self.roles, map(cells.tidy, row), strict=False):
            marks = (currencies.marks(cell[:40]) or [cell[:40]]) if role == "currency" and cell else []
            if why := currencies.objection(marks, self.currency):
                raise UnreadableError(why)
            if role == "basis" and _MANY.fullmatch(cell):
                raise UnreadableError(_ONE_EACH)

    def _unknown(self, number: int, row: list[str], key: str) -> None:
        price = _cell(row, self.listing.price)[:100]
        # A list in sections repeats its header, and the next section may be in another currency.
        if headings.role(price) == "price" and (
            why := currencies.objection(currencies.marks(price), self.currency)
        ):
            return self.proposal.problems.append(Problem(self.sheet.label, why, number))
        if re.search(r"\d", price):
            try:
                self.readers["part_number"].read(_cell(row, self.listing.part), None)
            except UnreadableError as error:  # it may be a part of ours that a spreadsheet has damaged
                line = Line(Caliper, key, {}, self.sheet.label, number, self.positions)
                return self.proposal.problems.append(line.problem("part_number", str(error)))
        if not key:
            return self._skip(number, row, "This row has no part number.")
        why = f"“{key[:60]}” is not in the catalog."
        if _TOTAL.fullmatch(key):
            why += " It looks like a total."
        elif alike := self.parts.alike(key):
            why += f" If it is “{alike}”, write it so."
        return self._skip(number, row, why)

    def _skip(self, number: int, row: list[str], reason: str) -> None:
        self.proposal.skipped.append(Skipped(self.sheet.label, number, reason, row))

    def _note_the_columns_left_out(self) -> None:
        used = self.positions.values()
        if unused := [
            f"“{text[:40]}”" for at, text in enumerate(self.listing.headings) if text and at not in used
        ]:
            message = f"A price list changes only prices and lead times. Left out: {', '.join(unused)}."
            self.proposal.notices.append(Problem(self.sheet.label, message))


def _cell(row: list[str], index: int | None) -> str:
    return row[index] if index is not None and index < len(row) else ""
