"""The figures that are the site's own choice and no maker's. An admin keeps them."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Policy:
    """SI units and kelvin. The shipped values are in `catalog/data/policy.csv`."""

    stopping_factor: float
    vehicle_factor: float
    tensioning_factor: float
    holding_factor: float
    ambient: float
    core_diameter: float
    cooling_coefficient: float
    """W/(m²·K) from both faces of a plain disc."""
    track_width_factor: float
    """The rubbing track's width over the distance from the braking radius to the rim."""
    cyclic_stops_per_hour: float
    """More stops than this are cyclic stopping."""
    many_calipers_factor: float
    """Three or four calipers need a disc this many times the caliper's least."""
    rim_speed_limit: float
    slipping_pad_power: float
    stopping_pad_power: float
    short_stop: float
    """Under this time, too much pad power is for review and no failure."""
    least_tension_pressure: float
    """Over the caliper's threshold, at the core."""
    caliper_cost_per_kg: float
    caliper_cost: float
    disc_cost_per_kg: float
    disc_cost: float
    extra_disc_cost: float
    made_to_order_cost: float
    intensifier_cost: float
    doubt_factor: float
    """Multiplies the cost of a package with a `review` or `unchecked` check."""
