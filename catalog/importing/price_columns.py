"""Works out which columns of a price list hold the part number, the price and the lead time."""

import hashlib
from collections.abc import Callable
from itertools import zip_longest
from typing import NamedTuple

from catalog.cells import slug, tidy
from catalog.importing import currencies, headings, terms
from catalog.models.imports import ColumnChoice
from catalog.spreadsheets.sheet import ROWS_TO_HEADER, Sheet

_ROWS_TO_SAMPLE = 5000
IsPart = Callable[[str], object]


class Listing(NamedTuple):
    """A sheet that is a price list, with the index of each column. It is plain enough to keep as JSON."""

    label: str
    header: int
    """The header's index among the sheet's rows."""
    headings: list[str]
    examples: list[str]
    """A row of the list, to show beside the headings."""
    part: int
    price: int | None
    lead: int | None
    lead_unit: str
    doubt: str = ""
    """Why the admin has to pick the columns. With a doubt, those given here are only a suggestion."""
    remembered: bool = False

    @property
    def digest(self) -> str:
        return _digest(self.headings)

    @property
    def positions(self) -> dict[str, int]:
        columns = {"part_number": self.part, "price": self.price, "lead_days": self.lead}
        return {name: index for name, index in columns.items() if index is not None}


def find(sheet: Sheet, is_part: IsPart, currency: str) -> Listing | None:
    """None if the sheet has neither a part number's heading nor, below some heading, a part of ours."""
    top = [_headings(sheet, index) for index in range(min(len(sheet.rows), ROWS_TO_HEADER))]
    digests = [_digest(row) for row in top]
    if choice := ColumnChoice.objects.filter(headings__in=digests).first():
        found = _listing(sheet, digests.index(choice.headings), choice.part, is_part)
        return found._replace(
            price=choice.price, lead=choice.lead, lead_unit=choice.lead_unit, remembered=True
        )
    if (header := _header(top, is_part)) is None:
        return None
    roles = [headings.role(heading) for heading in top[header]]
    counts = [sum(map(bool, map(is_part, _column(sheet, header, index)))) for index in range(len(roles))]
    part = max(
        range(len(roles)),
        key=lambda index: (bool(counts[index]), roles[index] == "part_number", counts[index]),
    )
    found = _listing(sheet, header, part, is_part)
    prices = [index for index, role in enumerate(roles) if role == "price"]
    ours = [at for at in prices if not currencies.objection(currencies.marks(top[header][at]), currency)]
    prices = (ours or prices) + [at for at, text in enumerate(top[header]) if headings.may_be_the_price(text)]
    leads = [index for index, role in enumerate(roles) if role == "lead_days"]
    found = found._replace(
        price=prices[0] if prices else None,
        lead=leads[0] if leads else None,
        lead_unit=headings.lead_unit(top[header][leads[0]]) if leads else "",
    )
    return found._replace(doubt=_doubt(sheet, found, prices, leads))


def remember(listing: Listing) -> None:
    columns = {name: getattr(listing, name) for name in ("part", "price", "lead", "lead_unit")}
    ColumnChoice.objects.update_or_create(headings=listing.digest, defaults=columns)


def _headings(sheet: Sheet, index: int) -> list[str]:
    """A row as a header, with the next one joined on if that holds only units, such as “EUR” and “weeks”."""
    row, below = (sheet.rows[at][1] if at < len(sheet.rows) else [] for at in (index, index + 1))
    units = [cell.strip("()[] ") for cell in below if cell.strip()]
    if all(_is_unit(unit[:20]) for unit in units):
        return [f"{text} {unit}".strip() for text, unit in zip_longest(row, below, fillvalue="")]
    return row


def _is_unit(text: str) -> bool:
    return currencies.marks(text) == [text] or (
        text.replace(" ", "").isalpha() and bool(terms.lead_unit(text))
    )


def _digest(row: list[str]) -> str:
    """The same for headings that differ only in case or spacing."""
    joined = "\t".join("".join(tidy(heading[:200]).casefold().split()) for heading in row).rstrip("\t")
    return hashlib.sha256(joined.encode(errors="replace")).hexdigest()


def _header(top: list[list[str]], is_part: IsPart) -> int | None:
    """The index of the row with the most usual headings, or else of the fullest row above our first part."""
    first_part = next((index for index, row in enumerate(top) if any(map(is_part, row))), None)
    roles = [{headings.role(cell) for cell in row} - {""} for row in top[:first_part]]
    filled = [sum(bool(cell.strip()) for cell in row) for row in top[:first_part]]
    usable = [
        index
        for index, found in enumerate(roles)
        if filled[index] > 1 and (first_part is not None or "part_number" in found)
    ]
    return max(usable, key=lambda index: (len(roles[index]) > 1, filled[index], -index), default=None)


def _column(sheet: Sheet, header: int, index: int) -> list[str]:
    return [row[index] for _, row in sheet.rows[header + 1 : header + _ROWS_TO_SAMPLE] if index < len(row)]


def _listing(sheet: Sheet, header: int, part: int, is_part: IsPart) -> Listing:
    rows = [row for _, row in sheet.rows[header + 1 : header + _ROWS_TO_SAMPLE]]
    example = next((row for row in rows if part < len(row) and is_part(row[part])), rows[0] if rows else [])
    titles = [tidy(heading[:200]) for heading in _headings(sheet, header)]
    return Listing(sheet.label, header, titles, [tidy(cell[:40]) for cell in example], part, None, None, "")


def _doubt(sheet: Sheet, found: Listing, prices: list[int], leads: list[int]) -> str:
    def quoted(indexes: list[int]) -> str:
        return " or ".join(f"“{found.headings[index][:40]}”" for index in indexes)

    if headings.role(found.headings[found.part]) != "part_number":
        return "No heading is a usual one for a part number."
    if len(prices) > 1 or (prices and headings.role(found.headings[prices[0]]) != "price"):
        return f"Is the price under {quoted(prices)}?"
    others = {slug(text) for at, text in enumerate(found.headings) if at not in (found.part, found.lead)}
    if not prices and not (leads and others <= {"", "description"}):
        return "No heading is a usual one for a price, so there is nothing to import yet."
    if len(leads) > 1:
        return f"Is the lead time under {quoted(leads)}?"
    if (
        leads
        and not found.lead_unit
        and any(map(terms.needs_lead_unit, _column(sheet, found.header, leads[0])))
    ):
        return f"Is {quoted(leads)} in days or in weeks?"
    return ""
