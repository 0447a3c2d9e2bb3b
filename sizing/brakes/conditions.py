"""What a maker's rating takes for granted. Conditions are printed with a package, and are not checks."""

from sizing.brakes.catalog import Caliper, Catalog, Supply


def conditions_of(
    catalog: Catalog, caliper: Caliper, supply: Supply, *, lever_force: float, raised_load: bool
) -> tuple[str, ...]:
    """The sentences to print with a package, in the catalog's order.

    `lever_force` is the force that the package needs on its lever, or 0 if it has none.
    """
    return tuple(
        condition.text
        for condition in catalog.conditions
        if condition.maker in (None, caliper.series.maker)
        and (condition.series is None or caliper.series in condition.series)
        and condition.supply in (None, supply)
        and (caliper.rating.spring or not condition.springs_only)
        and (raised_load or not condition.raised_load_only)
        and (condition.lever_force_over is None or lever_force > condition.lever_force_over)
    )
