"""A checked gearbox as something to order."""

from collections.abc import Iterator

from sizing import bores
from sizing.gearboxes.application import Application
from sizing.gearboxes.catalog import HANDS, MOUNTS, ratio_name
from sizing.gearboxes.checks import Candidate, Side, same_ratio
from sizing.prose import q
from sizing.results import Fact, Key, Package, Part, failures, measured
from sizing.results.figures import GearboxFigures


def output_torque(candidate: Candidate, application: Application) -> float | None:
    fitting = same_ratio(candidate.product.family, application)
    return application.output_torque(candidate.efficiency) if fitting else None


def package_of(candidate: Candidate, application: Application) -> Package:
    gearbox, family = candidate.product, candidate.product.family
    shafts = f"{bores.named(candidate.input.bore)} input and {bores.named(candidate.output.bore)} output"
    mount = "" if gearbox.mount == "standard" else f", {MOUNTS[gearbox.mount].lower()}"
    build = f"{gearbox.hand} hand{mount}, {shafts}"
    torque = output_torque(candidate, application)
    return Package(
        maker=family.maker,
        series=family.name,
        model=gearbox.part_number,
        part_number=gearbox.part_number,
        title=family.name,
        summary=f"{family.name} gearbox {gearbox.part_number}: {build}.{_outcome(candidate, torque)}",
        spec={"part_number": gearbox.part_number},
        checks=candidate.checks,
        figures=GearboxFigures(
            ratio=ratio_name(family.ratio),
            hand=gearbox.hand,
            mount=gearbox.mount,
            corrosion_resistant=family.corrosion_resistant,
            input_bore_m=candidate.input.bore,
            output_bore_m=candidate.output.bore,
            mass_kg=gearbox.mass,
            capacity_order=family.capacity_order,
            capacity_Nm=candidate.capacity,
            efficiency=candidate.efficiency,
            output_torque_Nm=torque,
        ),
        facts=(
            measured(Key.TORQUE_CAPACITY, "Torque capacity", candidate.capacity, "torque"),
            measured(Key.OUTPUT_TORQUE, "Output torque", torque, "torque"),
            measured("speed_limit", "Speed limit", family.max_speed, "shaft_speed"),
            Fact("Input bore", _bore(candidate.input), key="input_bore"),
            Fact("Input keyway", candidate.input.keyway or "Not known", key="input_keyway"),
            Fact("Output bore", _bore(candidate.output), key="output_bore"),
            Fact("Output keyway", candidate.output.keyway or "Not known", key="output_keyway"),
            Fact("Hand", HANDS[gearbox.hand], key="hand"),
            Fact("Mount", MOUNTS[gearbox.mount], key="mount"),
            Fact("Backlash", family.backlash or "Not known", key="backlash"),
            measured("weight", "Weight", gearbox.mass, "mass"),
        ),
        parts=(
            Part(1, gearbox.part_number, f"{family.name} gearbox, {build}", gearbox.price, gearbox.lead_days),
        ),
        notes=tuple(_notes(candidate, application)),
    )


def _outcome(candidate: Candidate, torque: float | None) -> str:
    if failed := failures(candidate.checks):
        return f" It does not suit. {failed[0].text}"
    if candidate.capacity is None:
        return " It fits, but whether it carries the torque is not checked."
    return "" if torque is None else f" It puts out {q(torque, 'torque')}."


def _bore(side: Side) -> str:
    return f"{bores.named(side.bore)} (bore {side.letter})"


def _notes(candidate: Candidate, application: Application) -> Iterator[str]:
    gearbox = candidate.product
    if gearbox.family.ratio != 1:
        yield f"Drive it through bore {candidate.input.letter}. The other way round, the ratio is reversed."
    if not application.hand:
        build = (gearbox.family, gearbox.mount, gearbox.bore_a, gearbox.bore_b)
        for twin in application.naming.pool:
            if (twin.family, twin.mount, twin.bore_a, twin.bore_b) == build and twin.hand != gearbox.hand:
                yield f"The {twin.hand}-hand version, {twin.part_number}, turns its output the other way."
    if gearbox.family.order_note:
        yield gearbox.family.order_note
