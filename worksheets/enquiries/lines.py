"""A quotation's lines and their sums. All money is decimal, and each rounding is to the cent, half up."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from sizing.results import Json
from worksheets.models import Quotation

_CENT = Decimal("0.01")
_NOTHING = Decimal("0.00")


def to_the_cent(amount: Decimal) -> Decimal:
    return amount.quantize(_CENT, ROUND_HALF_UP)


class Brake(NamedTuple):
    """A worksheet as it stood when its parts were listed."""

    reference: str
    revision: int
    tag: str
    quantity: int
    selection: str
    """Its maker and series."""


@dataclass(frozen=True)
class Line:
    quantity: int
    part_number: str
    description: str
    price: Decimal | None = None
    """Of one."""
    lead_days: int | None = None
    to_follow: bool = False
    """Whether the engineer has marked it so. A line that counts needs this or a price."""
    key: str = ""
    """The same for like parts, in any version of a quotation. A free line has none."""
    tags: str = ""
    """The brakes that need it."""
    optional: bool = False
    """Whether it is offered outside the total, as spares are."""
    left_out: bool = False
    """Whether the engineer has chosen not to quote it. It is kept so that the next version knows."""

    @property
    def amount(self) -> Decimal | None:
        return None if self.price is None else self.price * self.quantity

    def as_json(self) -> Json:
        return asdict(self) | {"price": None if self.price is None else str(self.price)}

    @classmethod
    def from_json(cls, stored: Json) -> "Line":
        price = None if stored["price"] is None else Decimal(stored["price"])
        return replace(cls(**stored), price=price)


@dataclass(frozen=True)
class Bill:
    """Lines added up: the discount comes off the subtotal, and the tax is on what is left."""

    every_line: Sequence[Line]
    discount_given: Decimal | None = None
    discount_is_percent: bool = True
    tax_percent: Decimal | None = None

    @classmethod
    def of(cls, quotation: Quotation) -> "Bill":
        lines = [Line.from_json(line) for line in quotation.lines]
        return cls(lines, quotation.discount, quotation.discount_is_percent, quotation.tax_percent)

    @property
    def lines(self) -> list[Line]:
        return [line for line in self.every_line if not (line.optional or line.left_out)]

    @property
    def options(self) -> list[Line]:
        return [line for line in self.every_line if line.optional and not line.left_out]

    @property
    def not_included(self) -> list[Line]:
        """Parts that the brakes need, and that the customer has to get elsewhere."""
        return [line for line in self.every_line if line.left_out and not line.optional]

    @property
    def unpriced(self) -> int:
        """How many lines the total leaves out for want of a price."""
        return sum(line.price is None for line in self.lines)

    @property
    def subtotal(self) -> Decimal:
        return sum((line.amount or _NOTHING for line in self.lines), _NOTHING)

    @property
    def discount(self) -> Decimal:
        given = self.discount_given or _NOTHING
        return to_the_cent(self.subtotal * given / 100 if self.discount_is_percent else given)

    @property
    def tax(self) -> Decimal:
        return to_the_cent((self.subtotal - self.discount) * (self.tax_percent or _NOTHING) / 100)

    @property
    def total(self) -> Decimal:
        return self.subtotal - self.discount + self.tax

    @property
    def adjustments(self) -> list[tuple[str, str, Decimal]]:
        """The discount and the tax, where there are any, each with its kind, its label and what it adds."""
        rows = []
        if self.discount_given:
            rate = f", {plain(self.discount_given)}%" if self.discount_is_percent else ""
            rows.append(("discount", f"Discount{rate}", -self.discount))
        if self.tax_percent is not None:
            rows.append(("tax", f"Tax, {plain(self.tax_percent)}%", self.tax))
        return rows


def plain(rate: Decimal) -> str:
    """A rate without trailing zeros or an exponent."""
    return f"{rate.normalize():f}"
