"""The working and the chart of a clutch result."""

from collections.abc import Iterator, Sequence

from sizing.brakes.policy import Policy
from sizing.clutches.application import Application, Demand
from sizing.clutches.catalog import ClutchSeries
from sizing.clutches.checks import cell_name
from sizing.clutches.heat import STEEL_DENSITY, heat_floor, least_surface
from sizing.clutches.search import Candidate
from sizing.prose import figure, q
from sizing.results import Step
from sizing.results.charts import Axis, Chart, Level, Line, Point
from sizing.units import HORSEPOWER

DEMAND, RATING = "What the machine needs", "What the clutch gives"
FORMULAS = "Catalog, clutch selection"


def thermal_horsepower(demand: Demand) -> str:
    return f"{figure(demand.heat / HORSEPOWER)} hp"


def demand_steps(application: Application, demand: Demand, service_factor: float) -> Iterator[Step]:
    drivetrain = application.started
    speed, time = q(application.speed, "shaft_speed"), q(application.start_time, "time")
    torque, energy, heat = q(demand.torque, "torque"), q(demand.energy, "energy"), q(demand.heat, "heat")
    yield from drivetrain.inertia_steps(DEMAND)
    yield from drivetrain.load_steps(DEMAND)
    yield from drivetrain.resistance_steps(DEMAND)
    formula, numbers = "J·ω/t", f"{q(demand.inertia, 'inertia')} × {speed} / {time}"
    if application.resisting_torque:
        friction = application.friction_torque + drivetrain.resistance_torque
        terms = (abs(drivetrain.load_torque), abs(application.load_torque), friction)
        total, added = q(application.resisting_torque, "torque"), " + ".join(q(t, "torque") for t in terms)
        against = "|Σ T_i| + |other load| + friction and rolling resistance"
        yield Step(DEMAND, "Torque against the start", "T_L", against, added, total)
        formula, numbers = f"{formula} + T_L", f"{numbers} + {total}"
    yield Step(DEMAND, "Torque to start in time", "T", formula, numbers, torque, FORMULAS)
    design, factor = q(demand.design_torque, "torque"), q(service_factor, "number")
    yield Step(DEMAND, "Design torque", "T_d", "T·service factor", f"{torque} × {factor}", design)
    yield Step(DEMAND, "Energy a start", "E", "T·ω·t/2", f"{torque} × {speed} × {time} / 2", energy, FORMULAS)
    rate = f"{energy} × {q(application.starts_per_hour, 'number')} an hour"
    yield Step(DEMAND, "Heat", "H", "E·starts an hour", rate, heat, FORMULAS)
    per_horsepower = f"{heat} / {q(HORSEPOWER, 'heat')}"
    yield Step(
        DEMAND, "Thermal horsepower", "P", "H/(1 hp)", per_horsepower, thermal_horsepower(demand), FORMULAS
    )


def rating_steps(application: Application, candidate: Candidate, service_factor: float) -> Iterator[Step]:
    series, cell, demand = candidate.product.series, candidate.cell, candidate.demand
    speed, load = q(application.speed, "shaft_speed"), q(application.resisting_torque, "torque")
    if disc := candidate.brake.disc_inertia:
        inertia = f"({q(application.started.inertia, 'inertia')} + {q(disc, 'inertia')})"
        time, factor = q(application.start_time, "time"), q(service_factor, "number")
        numbers = f"[{inertia} × {speed} / {time} + {load}] × {factor}"
        formula, design = "[(J + J_disc)·ω/t + T_L]·service factor", q(demand.design_torque, "torque")
        yield Step(RATING, "Design torque with the brake's disc", "T_d", formula, numbers, design)
    if cell.torque is None or candidate.capacity is None:
        return
    rated, capacity = q(cell.torque, "torque"), q(candidate.capacity, "torque")
    table = f"{series.name} table"
    yield Step(
        RATING,
        "Rating at the next higher speed and rate",
        "T_r",
        table,
        cell_name(cell),
        rated,
        series.source,
    )
    if candidate.capacity < cell.torque:
        pressure = q(min(application.air_pressure, series.max_pressure), "pressure")
        numbers = f"{rated} × {pressure} / {q(series.rated_pressure, 'pressure')}"
        yield Step(RATING, "Capacity on this air", "T_c", "T_r·p/p_r", numbers, capacity)
    if candidate.slip_time:
        numbers = f"{q(demand.inertia, 'inertia')} × {speed} / ({capacity} − {load})"
        yield Step(
            RATING,
            "Start time at capacity",
            "t_c",
            "J·ω/(capacity − T_L)",
            numbers,
            q(candidate.slip_time, "time"),
        )


def heat_steps(series: ClutchSeries, policy: Policy) -> Iterator[Step]:
    """How the heat that surely passes is found, for a series with no heat curve."""
    floor = heat_floor(series, policy)
    if series.heat_curve or floor is None or series.temperature_limit is None:
        return
    area = q(least_surface(series.mass), "disc_area")
    volume = f"{q(series.mass, 'mass')} / {q(STEEL_DENSITY, 'density')}"
    yield Step(
        RATING, "Surface of a steel ball as heavy", "A", "∛(36·π·(m/ρ)²)", f"∛(36 × π × ({volume})²)", area
    )
    rise = f"{q(series.temperature_limit, 'temperature')} − {q(policy.ambient, 'temperature')}"
    numbers = f"{q(policy.cooling_coefficient, 'cooling')} × {area} × ({rise})"
    yield Step(
        RATING,
        "Heat that it surely sheds",
        "H_0",
        "h·A·(limit − ambient)",
        numbers,
        q(floor, "heat"),
        "Sizing policy",
    )


def stepped(
    series: ClutchSeries, speed: float, share: float = 1.0, *, name: str, strong: bool = False
) -> Line:
    """One row of a table as it is read: each cell holds from the rate before it up to its own."""
    points: list[Point] = []
    markers: list[Point] = []
    for before, rate in zip((0.0, *series.rates), series.rates, strict=False):
        torque = series.ratings.get((speed, rate), 0.0) * share
        if not points or points[-1][1] != torque:
            points.append((before, torque))
        points.append((rate, torque))
        if torque:
            markers.append((rate, torque))
    last = markers[-1] if markers else (0.0, 0.0)
    return Line(name, tuple(points[: points.index(last) + 1]), tuple(markers), strong)


def charts(
    application: Application, candidates: Sequence[Candidate], demand: Demand, offered: bool
) -> Iterator[Chart]:
    rows = {candidate.product.series: candidate.cell.speed for candidate in candidates}
    lines = tuple(
        stepped(
            series,
            speed,
            series.pressure_share(application.air_pressure),
            name=f"{series.name} to {q(speed, 'shaft_speed')}",
            strong=offered and index == 0,
        )
        for index, (series, speed) in enumerate(rows.items())
        if speed
    )
    if lines:
        yield Chart(
            name="capacity",
            title="Capacity against cycle rate",
            x=Axis("Starts a minute", "number", low=0),
            y=Axis("Torque", "torque", low=0),
            lines=lines,
            levels=(Level("Design torque", demand.design_torque),),
            star=(application.starts_per_minute, demand.design_torque),
            star_name="This application",
            caption="On the air given. A line must pass above the star, and ends where its ratings do.",
        )
