"""Comparing a figure with its limit."""

from sizing.results import Check, Status

ROUNDING = 1e-9
"""A figure that equals its limit may come back from other units this much out."""


def rounded(figure: float) -> float:
    """The figure to eleven digits, so that two which differ only by rounding compare as equal."""
    return float(f"{figure:.11g}")


def at_most(
    name: str,
    value: float,
    limit: float,
    kind: str,
    message: str,
    source: str,
    *,
    within: Status = Status.PASS,
    beyond: Status = Status.FAIL,
    zero: float = 0.0,
    asks: str | None = None,
) -> Check:
    """A check whose status is `within` if the value is no more than the limit, and `beyond` if it is."""
    status = within if value <= limit * (1 + ROUNDING) else beyond
    return Check(name, status, message, source, value, limit, kind, False, zero, asks)


def at_least(
    name: str,
    value: float,
    limit: float,
    kind: str,
    message: str,
    source: str,
    *,
    within: Status = Status.PASS,
    beyond: Status = Status.FAIL,
    asks: str | None = None,
) -> Check:
    """A check whose status is `within` if the value is no less than the limit, and `beyond` if it is."""
    status = within if value >= limit * (1 - ROUNDING) else beyond
    return Check(name, status, message, source, value, limit, kind, True, 0.0, asks)
