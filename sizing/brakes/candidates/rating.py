"""The braking force of one caliper. Every maker's rating takes this one form."""

import math

from sizing.brakes.catalog import Rating, Supply
from sizing.formulas import printed


def max_effort(rating: Rating, supply: Supply, *, continuous: bool = False) -> float | None:
    """The most pressure or lever force that the caliper takes on this supply."""
    limits = (
        rating.max_effort,
        rating.max_air_pressure if supply == Supply.AIR else None,
        rating.max_continuous_effort if continuous else None,
    )
    return min(filter(None, limits), default=None)


def dynamic_force(rating: Rating, effort: float) -> float | None:
    """A spring brake that is rated static only is taken at that rating."""
    if rating.spring and rating.dynamic is None:
        return rating.static
    return _force(rating, rating.dynamic, effort)


def static_force(rating: Rating, effort: float) -> float | None:
    return _force(rating, rating.static, effort)


def greatest_force(rating: Rating) -> float:
    """Dynamic or static, at the most effort that it takes."""
    effort = rating.max_effort or math.inf
    return max(dynamic_force(rating, effort) or 0.0, static_force(rating, effort) or 0.0)


def effort_for(rating: Rating, coefficient: float, force: float) -> float:
    """The effort at which an adjustable brake gives this force."""
    return rating.threshold + force / coefficient


def worn_share(rating: Rating) -> float:
    """The share of its force that a spring brake keeps with worn linings. It is 1 where that is not known."""
    return rating.worn_force / rating.static if rating.worn_force and rating.static else 1.0


def spring_share(rating: Rating, back_pressure: float) -> float:
    """The share of its force that a spring brake keeps against back pressure: an estimate."""
    return max(1 - back_pressure / rating.release_pressure, 0.0) if rating.release_pressure else 1.0


@printed(
    "coefficient × (effort⟦ − threshold⟧)",
    "{coefficient:slope} × ({effort:effort}⟦ − {threshold:effort}⟧)",
    "force",
    never_negative=True,
)
def applied_force(coefficient: float, effort: float, threshold: float) -> float:
    """The force of a caliper that a pressure or a lever applies."""
    return coefficient * max(effort - threshold, 0.0)


@printed(
    "spring force × (1 − back/release pressure)",
    "{force:force} × (1 − {back_pressure:pressure} / {rating.release_pressure:pressure})",
    "force",
    never_negative=True,
)
def relieved_force(force: float, rating: Rating, back_pressure: float) -> float:
    """What is left of a caliper's force against back pressure. Only a spring brake loses any."""
    return force * spring_share(rating, back_pressure)


@printed("calipers × F × r", "{count:number} × {force:force} × {radius:length}", "torque")
def package_torque(count: int, force: float, radius: float) -> float:
    return force * (count * radius)


@printed(
    "⟦threshold + ⟧T / (coefficient × calipers × r)",
    "⟦{rating.threshold:effort} + ⟧{torque:torque}"
    " / ({coefficient:slope} × {count:number} × {radius:length})",
    "effort",
)
def effort_for_torque(rating: Rating, coefficient: float, torque: float, count: int, radius: float) -> float:
    """The effort at which so many adjustable calipers give this torque."""
    return effort_for(rating, coefficient, torque / (count * radius))


def _force(rating: Rating, coefficient: float | None, effort: float) -> float | None:
    if coefficient is None or rating.spring:
        return coefficient
    return applied_force(coefficient, effort, rating.threshold)
