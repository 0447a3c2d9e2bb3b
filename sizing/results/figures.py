"""The figures of a demand and of a package: plain SI numbers, each with its unit in its name.

A figure is None where it does not apply or is not known. One that has a default was not always stored.
A figure that two procedures share is described where it first stands.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from sizing.results.record import Price, Record


class CaseName(StrEnum):
    DUTY = "duty"
    POWER_CUT = "power_cut"
    REVERSE = "reverse"
    """The duty's stop in any state other than the one that was described."""
    EMERGENCY_STOP = "emergency_stop"


@dataclass(frozen=True, kw_only=True)
class BrakeDemand(Record):
    """What the machine asks for; for a vehicle, of one brake."""

    inertia_kgm2: float | None
    """The machine's inertia at the shaft."""
    load_torque_Nm: float
    """The steady torque of the loads at the shaft."""
    torque_Nm: float
    """The torque needed, before the service factor."""
    design_torque_Nm: float
    """The same with the service factor."""
    energy_J: float | None
    """The energy of one stop, one start or one run of slipping."""
    heat_W: float | None
    """The mean power turned into heat; in slipping, over a run and the pause after it."""
    speed_rad_s: float | None
    """The brake's top speed."""
    service_factor: float
    """The factor on the torque needed."""
    holding_torque_Nm: float | None
    """The torque to hold at rest, with its factor."""
    held_torque_Nm: float | None = None
    """The torque to hold at rest, with no factor."""
    least_holding_factor: float | None = None
    """The multiple of the held torque for a periodic test."""
    emergency_torque_Nm: float | None = None
    """The torque of the emergency stop, with no factor."""
    worst_torque_Nm: float | None = None
    """The torque needed in the worst state that is sure to arise, with no factor and no disc."""
    worst_state: str | None = None
    """That state, for people."""


@dataclass(frozen=True, kw_only=True)
class ClutchDemand(Record):
    inertia_kgm2: float
    load_torque_Nm: float
    torque_Nm: float
    design_torque_Nm: float
    energy_J: float
    heat_W: float
    thermal_hp: float
    """Clutch: the heat in horsepower, as the maker's tables have it."""
    starts_per_minute: float
    """Clutch: how often it engages."""


@dataclass(frozen=True, kw_only=True)
class GearboxDemand(Record):
    ratio: float
    """Gearbox: the input speed divided by the output speed."""
    input_speed_rad_s: float
    """Gearbox: the speed of the input shaft."""
    output_speed_rad_s: float
    """Gearbox: the speed of the output shaft."""
    input_torque_Nm: float
    """Gearbox: the torque on the input shaft."""
    input_power_W: float
    """Gearbox: the power at the input shaft."""
    efficiency: float | None
    """Gearbox: the efficiency, from 0 to 1, if it is known."""
    output_torque_Nm: float | None
    """Gearbox: the torque on the output shaft."""


@dataclass(frozen=True)
class BoltCircleFigures(Record):
    """The holes by which a disc is bolted to its hub."""

    diameter_m: float
    """The diameter of the circle."""
    holes: int
    """How many holes there are."""
    hole_diameter_m: float | None
    """The diameter of each."""


@dataclass(frozen=True, kw_only=True)
class DiscFigures(Record):
    """One disc of a package."""

    diameter_m: float
    """The outside diameter."""
    thickness_m: float
    """The thickness."""
    named_in: Literal["us", "metric"] | None = None
    """The system of units in which its sizes are ordered; null if either will do."""
    mass_kg: float
    """The mass."""
    stock: bool
    """False if it is made to order."""
    own: bool = False
    """Whether it is the disc that the customer has already."""
    part_number: str | None
    """The number to order a stock disc by."""
    material: str
    """What it is made of."""
    bolt_circle: BoltCircleFigures | None = None
    """Its mounting holes, where they are known."""


@dataclass(frozen=True, kw_only=True)
class CaseFigures(Record):
    """One thing that the brake has to do, such as the usual stop or the stop after a power cut."""

    name: CaseName
    """The kind of case. Two cases may be of one kind."""
    label: str
    """The case, for people."""
    tried: bool = False
    """Whether its state is only tried, because an input was left blank."""
    speed_rad_s: float | None
    """The speed at which braking begins."""
    torque_Nm: float | None
    """The torque that the brake gives in it."""
    time_s: float | None
    """From the signal to rest, or the length of one run of slipping."""
    braking_time_s: float | None
    """The part of that time in which the pads rub."""
    energy_J: float | None
    """The energy of one stop or run."""
    disc_temperature_C: float | None
    """The disc's peak temperature."""
    surface_temperature_C: float | None
    """The peak temperature of the track under the pads."""


@dataclass(frozen=True, kw_only=True)
class BrakeFigures(Record):
    calipers: int
    """The calipers on each disc."""
    discs: int
    """The discs of one brake."""
    intensifier: str | None
    """The part number of the air-over-oil intensifier, if one is needed."""
    disc: DiscFigures
    """The disc."""
    hub: str | None
    """The part number of the hub, if a stock one fits the shaft."""
    actuation: str
    """What applies the brake."""
    fail_safe: bool | None = None
    """Whether springs apply it when its supply is lost."""
    supply: str
    """What applies it or, for a spring-applied brake, releases it."""
    seals: str | None
    """The material of the seals."""
    mounting: str | None
    """How the caliper is mounted."""
    braking_radius_m: float
    """From the shaft's axis to the centre of the pads."""
    track_width_m: float | None = None
    """The width of the ring that the pads sweep."""
    dynamic_torque_Nm: float | None
    """The whole package's rating, with the supply that was given."""
    static_torque_Nm: float | None
    """The same at rest."""
    design_torque_Nm: float
    """The design torque, with this package's own discs."""
    set_pressure_Pa: float | None
    """The pressure to set."""
    set_lever_force_N: float | None
    """The force to apply to the lever."""
    emergency_pressure_Pa: float | None = None
    """The pressure for the emergency stop."""
    emergency_lever_force_N: float | None = None
    """The lever force for the emergency stop."""
    release_pressure_Pa: float | None
    """The pressure that releases a spring-applied brake."""
    operating_torque_Nm: float | None
    """The torque at its setting."""
    stop_time_s: float | None
    """The time of the usual stop at that setting."""
    shortest_stop_s: float | None = None
    """The quickest stop of any case, with the brake at its strongest."""
    longest_stop_s: float | None = None
    """The longest stop of any case, with the brake at its weakest."""
    stop_angle_rad: float | None = None
    """The most that the shaft turns in a stop, at its weakest."""
    stop_distance_m: float | None = None
    """The farthest that the load travels in a stop, at its weakest."""
    peak_torque_Nm: float | None = None
    """The most torque that the shaft and the mounts must carry."""
    least_shaft_m: float | None = None
    """The smallest shaft diameter that carries it."""
    shaft_diameter_m: float | None = None
    """The shaft diameter that was given."""
    energy_J: float | None
    """The energy of one stop, with this package's own discs."""
    disc_temperature_C: float | None
    """The disc's peak temperature."""
    surface_temperature_C: float | None
    """The peak temperature of the track under the pads."""
    fluid_volume_m3: float | None
    """The oil that one application takes."""
    life_stops: float | None
    """An estimate of the linings' life, in stops."""
    life_hours: float | None
    """The same in hours of running."""
    cases: tuple[CaseFigures, ...] = ()
    """How it does in the duty, in the hardest other cases, and in any that keeps a check from passing."""
    cost_index: float
    """What packages are ranked by; lower is cheaper."""
    price: Price
    """Of the calipers, discs, hubs and intensifier in parts, if all have one and the site shows prices."""


@dataclass(frozen=True, kw_only=True)
class ClutchBrakeFigures(BrakeFigures):
    """The brake of a clutch-brake."""

    model: str
    """The caliper's model code."""
    part_number: str
    """The caliper's part number."""


@dataclass(frozen=True, kw_only=True)
class ClutchFigures(Record):
    mass_kg: float | None
    """Clutch or gearbox: its mass."""
    capacity_Nm: float | None
    """Clutch or gearbox: its rated torque in this duty."""
    clutch_part_number: str
    """Clutch: the part number of the clutch without sprocket or brake."""
    bore_m: float
    """Clutch: the bore."""
    sprocket: str | None
    """Clutch: the sprocket that is fitted."""
    design_torque_Nm: float
    start_time_s: float | None
    """Clutch: the time of a start at full capacity."""
    air_pressure_Pa: float
    """Clutch: the pressure to set."""
    air_per_start_new_m3: float | None
    """Clutch: the air that one start takes when new."""
    air_per_start_worn_m3: float | None
    """Clutch: the same when worn."""
    air_per_hour_m3: float | None
    """Clutch: the air that an hour takes when worn."""
    brake: ClutchBrakeFigures | None
    """Clutch: its brake, if it has one."""


@dataclass(frozen=True, kw_only=True)
class GearboxFigures(Record):
    mass_kg: float | None
    capacity_Nm: float | None
    ratio: str
    """Gearbox: the ratio, such as 2:1."""
    hand: str
    """Gearbox: the hand."""
    mount: str
    """Gearbox: how it is mounted."""
    corrosion_resistant: bool
    """Gearbox: whether it is the corrosion-resistant kind."""
    input_bore_m: float
    """Gearbox: the bore for the input shaft."""
    output_bore_m: float
    """Gearbox: the bore for the output shaft."""
    capacity_order: int
    """Gearbox: its family's rank by capacity, smallest first."""
    efficiency: float | None
    """Gearbox: the efficiency, from 0 to 1, if it is known."""
    output_torque_Nm: float | None
    """Gearbox: the torque on the output shaft."""
