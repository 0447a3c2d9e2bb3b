"""The figures that are the site's own choice and no maker's. An admin keeps them."""

from dataclasses import dataclass

from sizing.units import BAR, GRAVITY, PSI, ZERO_CELSIUS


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
    """Multiplies the cost of a package for each open check that only an engineer can settle."""
    extra_disc_factor: float = 1.3
    """Multiplies the cost of a package for each disc after the first."""
    crowded_disc_factor: float = 1.15
    """Multiplies the cost of a package with more than two calipers on a disc."""
    weak_factor: float = 0.8
    """The torque of a weak brake, as a multiple of its operating torque."""
    strong_factor: float = 1.3
    """The torque of a strong brake, as a multiple of its operating torque."""
    static_only_strong_factor: float = 2.0
    """The same for a spring brake that is rated static only, as a multiple of its static torque."""
    least_holding_factor: float = 1.5
    """A fail-safe brake that holds less than this many times its load goes to review."""
    overspeed_factor: float = 1.25
    """With no greatest speed given, a load may run up to this multiple of its speed during the delay."""
    shock_factor: float = 3.0
    """A brake that bites at speed with more than this many times the torque needed goes to review."""
    shock_deceleration: float = GRAVITY
    """A brake that slows a moving load harder than this, m/s², goes to review."""
    shaft_stress: float = 40e6
    """The shear stress that a keyed steel shaft is allowed, Pa."""
    bolt_bearing_stress: float = 350e6
    """The stress that a disc's bolt holes are allowed in bearing, Pa."""
    short_stop_allowance: float = 4.0
    """The most that a short stop multiplies the pad power limit by."""
    plate_slenderness: float = 100.0
    """The most thicknesses that a made-to-order disc may be across."""
    least_fluid_wear: float = 0.1
    """The share of a lining that has to wear away before the fluid source runs out."""
    least_lining_hours: float = 160.0
    """With no life asked for, linings that last fewer working hours go to review. In hours, not seconds."""
    customer_doubt_factor: float = 1.25
    """Multiplies the cost of a package for each open check that the customer can settle."""
    tried_stops_per_hour: float = 10.0
    """The rate that is tried where a stopping duty gives none. For an hour, not a second."""
    quick_stop: float = 0.6
    """A stop that is shorter than this, with no delay given, asks for the delay."""
    least_delay: float = 0.05
    """A shorter delay has to be confirmed where a load drives."""
    least_motor_speed_factor: float = 0.3
    """A motor that turns slower than this multiple of 6,000 ÷ poles rpm has to be confirmed."""
    most_motor_speed_factor: float = 2.5
    """A motor that turns faster than this multiple of 6,000 ÷ poles rpm has to be confirmed."""
    real_reduction: float = 3.0
    """From this reduction on, with no part on its fast side, the customer confirms that none is forgotten."""
    free_travel: float = 0.3
    """A driving load that would run further than this, and than `free_travel_time`, needs a stop distance."""
    free_travel_time: float = 1.0
    """The second of those limits: the distance that the load covers in this time, at its running speed."""
    track_to_shaft_factor: float = 1.6
    """Without a listed hub, the rubbing track's least inner diameter over the shaft's diameter."""
    disc_to_tire_factor: float = 0.75
    """The diameter of the largest disc at a vehicle's wheel, over the tire's."""
    buna_hottest: float = ZERO_CELSIUS + 100
    """In hotter air, Buna-N seals go to review."""
    buna_coldest: float = ZERO_CELSIUS - 30
    """In colder air, Buna-N seals go to review."""
    least_air_setting: float = 5 * PSI
    """A brake that stops or holds on air is set to at least this much over its threshold."""
    least_oil_setting: float = 5 * BAR
    """The same for a hydraulic brake."""
    release_factor: float = 1.1
    """Advice and regulators give a spring brake this multiple of its release pressure."""
    oversize_factor: float = 5.0
    """Where the first package has over this multiple of the torque needed, the answer leads with a change."""
