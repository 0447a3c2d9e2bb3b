"""The figures of a demand and of a package, which differ between brakes, clutches and gearboxes."""

from typing import Literal

from worksheets.api.result_schema.shape import Shape, key, optional

CaseName = Literal["duty", "power_cut", "reverse", "emergency_stop"]


class Demand(Shape):
    """What the machine asks for; for a vehicle, of one brake."""

    inertia_kgm2: float | None = optional("The machine's inertia at the shaft.")
    torque_Nm: float | None = optional("The torque needed, before the service factor.")
    design_torque_Nm: float | None = optional("The same with the service factor.")
    holding_torque_Nm: float | None = optional("The torque to hold at rest, with its factor.")
    held_torque_Nm: float | None = optional("The torque to hold at rest, with no factor.")
    emergency_torque_Nm: float | None = optional("The torque of the emergency stop, with no factor.")
    worst_torque_Nm: float | None = optional("The torque needed in the worst state, with no factor.")
    worst_state: str | None = optional("That state, for people.")
    load_torque_Nm: float | None = optional("The steady torque of the loads at the shaft.")
    speed_rad_s: float | None = optional("The brake's top speed.")
    service_factor: float | None = optional("The factor on the torque needed.")
    least_holding_factor: float | None = optional("The multiple of the held torque for a periodic test.")
    energy_J: float | None = optional("The energy of one stop, one start or one run of slipping.")
    heat_W: float | None = optional("The mean power turned into heat.")
    thermal_hp: float | None = optional("Clutch: that heat in horsepower, as the maker's tables have it.")
    starts_per_minute: float | None = optional("Clutch: how often it engages.")
    ratio: float | None = optional("Gearbox: the input speed divided by the output speed.")
    input_speed_rad_s: float | None = optional("Gearbox: the speed of the input shaft.")
    output_speed_rad_s: float | None = optional("Gearbox: the speed of the output shaft.")
    input_torque_Nm: float | None = optional("Gearbox: the torque on the input shaft.")
    input_power_W: float | None = optional("Gearbox: the power at the input shaft.")
    efficiency: float | None = optional("Gearbox: the efficiency, from 0 to 1, if it is known.")
    output_torque_Nm: float | None = optional("Gearbox: the torque on the output shaft.")


class BoltCircle(Shape):
    """The holes by which a disc is bolted to its hub."""

    diameter_m: float = key("The diameter of the circle.")
    holes: int = key("How many holes there are.")
    hole_diameter_m: float | None = key("The diameter of each.")


class Disc(Shape):
    """One disc of a package."""

    diameter_m: float = key("Outside diameter.")
    thickness_m: float | None = key("Thickness.")
    mass_kg: float | None = key("Mass.")
    stock: bool = key("False if it is made to order.")
    own: bool = optional("Whether it is the disc that the customer has already.")
    part_number: str | None = optional("The number to order a stock disc by.")
    material: str = optional("What it is made of.")
    bolt_circle: BoltCircle | None = optional("Its mounting holes, where they are known.")


class Case(Shape):
    """One thing that the brake has to do, such as the usual stop or the stop after a power cut."""

    name: CaseName = key("The kind of case. Two cases may be of one kind.")
    label: str = key("The case, for people.")
    tried: bool | None = optional("Whether its state is only tried, because an input was left blank.")
    speed_rad_s: float | None = key("The speed at which braking begins.")
    torque_Nm: float | None = key("The torque that the brake gives in it.")
    time_s: float | None = key("From the signal to rest, or the length of one run of slipping.")
    braking_time_s: float | None = key("The part of that time in which the pads rub.")
    energy_J: float | None = key("The energy of one stop or run.")
    disc_temperature_C: float | None = key("The disc's peak temperature.")
    surface_temperature_C: float | None = key("The peak temperature of the track under the pads.")


class BrakeFigures(Shape):
    calipers: int | None = optional("Calipers on each disc.")
    discs: int | None = optional("How many discs.")
    intensifier: str | None = optional("The part number of the air-over-oil intensifier, if one is needed.")
    disc: Disc | None = optional("The disc.")
    hub: str | None = optional("The part number of the hub, if a stock one fits the shaft.")
    actuation: str = optional("What applies the brake.")
    fail_safe: bool = optional("Whether springs apply it when its supply is lost.")
    supply: str = optional("What applies it or, for a spring-applied brake, releases it.")
    seals: str | None = optional("The material of the seals.")
    mounting: str | None = optional("How the caliper is mounted.")
    braking_radius_m: float | None = optional("From the shaft's axis to the centre of the pads.")
    track_width_m: float | None = optional("The width of the ring that the pads sweep.")
    dynamic_torque_Nm: float | None = optional("The whole package's rating, with the supply that was given.")
    static_torque_Nm: float | None = optional("The same at rest.")
    design_torque_Nm: float | None = optional("The design torque, with this package's own discs.")
    set_pressure_Pa: float | None = optional("The pressure to set.")
    set_lever_force_N: float | None = optional("The force to apply to the lever.")
    emergency_pressure_Pa: float | None = optional("The pressure for the emergency stop.")
    emergency_lever_force_N: float | None = optional("The lever force for the emergency stop.")
    release_pressure_Pa: float | None = optional("The pressure that releases a spring-applied brake.")
    operating_torque_Nm: float | None = optional("The torque at that setting.")
    stop_time_s: float | None = optional("The time of the usual stop at that setting.")
    shortest_stop_s: float | None = optional(
        "The quickest stop of any case, with the brake at its strongest."
    )
    longest_stop_s: float | None = optional("The longest stop of any case, with the brake at its weakest.")
    stop_angle_rad: float | None = optional("The most that the shaft turns in a stop, at its weakest.")
    stop_distance_m: float | None = optional("The farthest that the load travels in a stop, at its weakest.")
    peak_torque_Nm: float | None = optional("The most torque that the shaft and the mounts must carry.")
    least_shaft_m: float | None = optional("The smallest shaft diameter that carries it.")
    shaft_diameter_m: float | None = optional("The shaft diameter that was given.")
    energy_J: float | None = optional("The energy of one stop, with this package's own discs.")
    disc_temperature_C: float | None = optional("The disc's peak temperature.")
    surface_temperature_C: float | None = optional("The peak temperature of the track under the pads.")
    fluid_volume_m3: float | None = optional("The oil that one application takes.")
    life_stops: float | None = optional("An estimate of the linings' life, in stops.")
    life_hours: float | None = optional("The same in hours of running.")
    cases: list[Case] = optional("How it does in each case that it was checked for.")
    cost_index: float | None = optional("What packages are ranked by; lower is cheaper.")
    price: float | None = optional("The price, if it is known and the site shows prices to everyone.")


class ClutchBrake(BrakeFigures):
    """The brake of a clutch-brake."""

    model: str = key("The caliper's model code.")
    part_number: str = key("The caliper's part number.")


class DriveFigures(Shape):
    mass_kg: float | None = optional("Clutch or gearbox: its mass.")
    capacity_Nm: float | None = optional("Clutch or gearbox: its rated torque in this duty.")
    clutch_part_number: str = optional("Clutch: the part number of the clutch without sprocket or brake.")
    bore_m: float | None = optional("Clutch: the bore.")
    sprocket: str | None = optional("Clutch: the sprocket that is fitted.")
    start_time_s: float | None = optional("Clutch: the time of a start at full capacity.")
    air_pressure_Pa: float | None = optional("Clutch: the pressure to set.")
    air_per_start_new_m3: float | None = optional("Clutch: the air that one start takes when new.")
    air_per_start_worn_m3: float | None = optional("Clutch: the same when worn.")
    air_per_hour_m3: float | None = optional("Clutch: the air that an hour takes when worn.")
    brake: ClutchBrake | None = optional("Clutch: its brake, if it has one.")
    ratio: str = optional("Gearbox: the ratio, such as 2:1.")
    hand: str | None = optional("Gearbox: the hand.")
    mount: str | None = optional("Gearbox: how it is mounted.")
    corrosion_resistant: bool = optional("Gearbox: whether it is the corrosion-resistant kind.")
    input_bore_m: float | None = optional("Gearbox: the bore for the input shaft.")
    output_bore_m: float | None = optional("Gearbox: the bore for the output shaft.")
    capacity_order: int | None = optional("Gearbox: its family's rank by capacity, smallest first.")
    efficiency: float | None = optional("Gearbox: the efficiency, from 0 to 1, if it is known.")
    output_torque_Nm: float | None = optional("Gearbox: the torque on the output shaft.")
