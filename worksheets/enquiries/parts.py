"""Puts the parts lists of an enquiry's worksheets together, and prices them from today's catalog."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from django.db.models import F

from catalog.models.base import Part
from catalog.related_parts import spares_of
from catalog.tables import all_tables
from sizing import results
from sizing.prose import plainly_marked, quantities_in, render
from sizing.reading import InvalidApplicationError
from sizing.results import Json, Package, Verdict
from sizing.results.stored import load_package
from sizing.units import System
from worksheets import answers
from worksheets.enquiries.lines import Brake, Line, to_the_cent
from worksheets.models import Enquiry, Revision, Worksheet
from worksheets.models.worksheet import Status


class Selection(NamedTuple):
    """A worksheet, with the package of its latest revision."""

    worksheet: Worksheet
    package: Package | None
    units: System
    application: Json
    signed: bool

    @property
    def offered(self) -> bool:
        """Whether it has parts to order. A package that fails has, only once an engineer has signed it."""
        closed = self.worksheet.status in (Status.DECLINED, Status.ERASED)
        return bool(self.package and not closed and (self.signed or self.package.status != Verdict.NO_MATCH))

    @property
    def quotable(self) -> bool:
        approved = self.signed and self.worksheet.status == Status.APPROVED
        return self.offered and approved and not self.worksheet.flagged

    @property
    def brake(self) -> Brake:
        worksheet, item = self.worksheet, self.worksheet.item
        selection = f"{self.package.maker} {self.package.series}" if self.package else ""
        return Brake(worksheet.reference, worksheet.latest_number, str(item), item.quantity, selection)


def selections(enquiry: Enquiry) -> list[Selection]:
    """One for each worksheet. Of a result, only the first package is read."""
    latest = Revision.objects.filter(worksheet__item__enquiry=enquiry, number=F("worksheet__latest_number"))
    wanted = ("worksheet", "number", "result__packages__0", "units", "application", "approval")
    worksheets = {worksheet.pk: worksheet for worksheet in enquiry.worksheets.select_related("engineer")}
    found = []
    for key, number, package, units, typed, approval in latest.order_by("worksheet_id").values_list(*wanted):
        if worksheet := worksheets.get(key):
            worksheet.latest_number = number  # in case it was revised between the two queries
            found.append(
                Selection(
                    worksheet, package and load_package(package), System(units), typed, approval is not None
                )
            )
    return found


def combined(chosen: Iterable[Selection]) -> list[Line]:
    """Each parts list times its worksheet's quantity, with like parts on one line."""
    lines: dict[str, Line] = {}
    for selection in chosen:
        for line in _lines(selection):
            _merge(lines, line)
    catalog = _catalog_parts([line.part_number for line in lines.values()])
    return [_priced(line, catalog.get(line.part_number)) for line in lines.values()]


def spares(lines: Sequence[Line]) -> list[Line]:
    """An optional line for each spare of these parts, with one spare for each part."""
    offered: dict[str, Line] = {}
    for line in lines:
        for spare in spares_of(line.part_number):
            option = Line(
                quantity=line.quantity,
                part_number=spare.part_number,
                description=spare.description,
                price=spare.price,
                lead_days=spare.lead_days,
                key=_key("spare", spare.part_number),
                tags=line.tags,
                optional=True,
            )
            _merge(offered, option)
    return list(offered.values())


def _lines(selection: Selection) -> Iterator[Line]:
    if (package := selection.package) is None:
        return
    item, prices = selection.worksheet.item, _made_to_order_prices(selection.application, package)
    for place, part in enumerate(package.parts):
        yield Line(
            quantity=part.quantity * item.quantity,
            part_number=part.part_number or "",
            description=render(part.description, selection.units),
            price=None if part.part_number else prices.get(place),
            key=_likeness(part, package.maker),
            tags=str(item),
        )


def _made_to_order_prices(application: Json, package: Package) -> dict[int, Decimal]:
    """By place in the parts list. Such a part has no row in the catalog: the engine prices it."""
    checkable = any(field.key == "package" for field in answers.fields_of(application["duty"]))
    if not checkable or all(part.part_number for part in package.parts):
        return {}
    named = answers.edited(application, {"choice": None, "package": package.spec})
    try:
        today = answers.answer(named, brief=True).result.package
    except InvalidApplicationError:
        return {}
    return {
        place: to_the_cent(Decimal(repr(part.price)))
        for place, part in enumerate(today.parts if today else ())
        if part.price is not None and not part.part_number
    }


def _likeness(part: results.Part, maker: str) -> str:
    """Hubs of one part number can be bored to different sizes, so the sizes in a description count too."""
    description = plainly_marked(part.description)
    if part.part_number:
        return _key(part.part_number, *quantities_in(description))
    return _key(maker, *(render(description, system) for system in System))


def _key(*identity: str) -> str:
    return hashlib.sha256(repr(identity).encode()).hexdigest()[:12]


def _merge(lines: dict[str, Line], line: Line) -> None:
    if like := lines.get(line.key):
        tags = dict.fromkeys(f"{like.tags}, {line.tags}".split(", "))
        line = replace(like, quantity=like.quantity + line.quantity, tags=", ".join(tags))
    lines[line.key] = line


def _catalog_parts(numbers: list[str]) -> dict[str, Part]:
    tables = [table for table in all_tables().values() if issubclass(table, Part)]
    rows = (row for table in reversed(tables) for row in table.objects.filter(part_number__in=numbers))
    return {row.part_number: row for row in rows}


def _priced(line: Line, row: Part | None) -> Line:
    return replace(line, price=row.price, lead_days=row.lead_days) if row else line
