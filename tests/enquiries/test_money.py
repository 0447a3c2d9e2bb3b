from decimal import Decimal
from fractions import Fraction

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given
from hypothesis import strategies as st

from worksheets.enquiries.fields import MoneyField, PercentField
from worksheets.enquiries.lines import Bill, Line


@pytest.mark.parametrize("typed", ["1250.5", "1,250.50", "1.250,50", "1 250,5", "$1,250.50", " 1250.50 USD"])
def test_a_price_is_read_as_people_type_it(typed):
    assert MoneyField("Price", "USD").clean(typed) == Decimal("1250.50")


@pytest.mark.parametrize(
    "typed", ["1.250", "12.3456", "-5", "NaN", "inf", "€12", "1e30", "ten", "1/3", "10-20"]
)
def test_a_price_that_is_doubtful_or_impossible_is_refused(typed):
    with pytest.raises(ValidationError):
        MoneyField("Price", "USD").clean(typed)


@pytest.mark.parametrize(
    ("typed", "rate"), [("8.875", "8.875"), ("8,875 %", "8.875"), ("20%", "20"), ("0", "0")]
)
def test_a_rate_has_no_thousands(typed, rate):
    assert PercentField("Tax").clean(typed) == Decimal(rate)


def test_half_a_cent_rounds_up():
    # 5% of 0.10 is 0.005, and 50% of the 0.09 that is left is 0.045.
    bill = Bill([Line(1, "", "Shim", Decimal("0.10"))], Decimal(5), True, Decimal(50))
    assert (bill.discount, bill.tax, bill.total) == (Decimal("0.01"), Decimal("0.05"), Decimal("0.14"))


@given(
    st.lists(st.tuples(st.integers(1, 40_000), st.integers(0, 10**11 - 1)), min_size=1, max_size=8),
    st.integers(0, 10_000),
    st.integers(0, 100_000),
)
def test_the_total_agrees_with_a_sum_in_whole_cents(rows, discount, tax):
    lines = [Line(quantity, "", "Part", Decimal(cents) / 100) for quantity, cents in rows]
    bill = Bill(lines, Decimal(discount) / 100, True, Decimal(tax) / 1000)
    net = sum(quantity * cents for quantity, cents in rows)
    net -= int(Fraction(net * discount, 10_000) + Fraction(1, 2))
    assert bill.total * 100 == net + int(Fraction(net * tax, 100_000) + Fraction(1, 2))
