"""A result as one reader may see it: in their units, and without the figures that are not for them."""

from dataclasses import replace

from sizing.prose import render
from sizing.results import Key, Package, Result
from sizing.results.record import rewritten
from sizing.units import System


def for_reader(result: Result, system: System, *, staff: bool, priced: bool) -> Result:
    """Only staff see what packages are ranked by."""
    if staff:
        why_not = tuple(replace(row, reason=row.with_costs or row.reason) for row in result.why_not)
        result = replace(result, why_not=why_not)
    else:
        packages, nearest = (tuple(map(_without_cost, both)) for both in (result.packages, result.nearest))
        result = replace(result, packages=packages, nearest=nearest)
    return rewritten(result, lambda text: render(text, system), priced=priced)


def _without_cost(package: Package) -> Package:
    return replace(package, facts=tuple(fact for fact in package.facts if fact.key != Key.COST_INDEX))
