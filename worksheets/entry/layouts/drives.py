"""The clutch and gearbox worksheets."""

from dataclasses import replace

from catalog.drives import snapshot
from sizing.clutches import fields as clutch_fields
from sizing.gearboxes import fields as gearbox_fields
from sizing.gearboxes.catalog import ratio_name
from sizing.prose import q
from worksheets.entry.drivetrain import loads, parts
from worksheets.entry.layout import Ask, Example, Layout, Section

_GROUP = "Clutches and gearboxes"
_DETAILS = ("project", "equipment", "equipment_model", "description", "operating_cycle", "comments")


def _sprocket_sizes() -> dict[str, str]:
    sizes = {clutch.sprocket for clutch in snapshot.current().clutch_range.clutches if clutch.sprocket}
    return {size: size for size in sorted(sizes)}


def _ratios() -> dict[str, str]:
    made = sorted({gearbox.family.ratio for gearbox in snapshot.current().gearboxes})
    names = {ratio_name(ratio): "same speed" if ratio == 1 else "slower output" for ratio in made}
    names |= {ratio_name(1 / ratio): "faster output" for ratio in made if ratio != 1}
    return {name: f"{name}, {effect}" for name, effect in names.items()}


CLUTCH = Layout(
    slug="clutch",
    duty=clutch_fields.DUTY,
    title="Start a load with a clutch",
    summary="An air clutch for a running shaft: alone, with a sprocket, or with a brake.",
    drawing="drives/clutch.svg",
    group=_GROUP,
    submit="Select the clutch",
    details=_DETAILS,
    sections=(
        Section(
            "The start",
            (
                Ask("speed", help="Of the shaft that carries the clutch.", symbol="n"),
                Ask("start_time", help="From standstill to full speed.", symbol="t"),
                Ask("starts_per_hour", help="At the busiest: 10 in one minute counts as 600."),
                Ask("air_pressure", help="The least that you can count on.", symbol="p"),
                Ask("shaft_diameter", empty="the smallest bore", symbol="d"),
            ),
            drawing="drives/clutch.svg",
        ),
        Section(
            "What has to be started",
            (parts("clutch"), replace(loads("clutch", direction="level"), noun="moving load")),
            "All that is at rest until the clutch engages. Leave out the motor.",
        ),
        Section(
            "Sprocket and brake",
            (
                Ask("sprocket", "With a sprocket?", "Mounted at the factory.", "no"),
                Ask("sprocket_size", empty="any", choices=_sprocket_sizes),
                Ask("with_brake", "With a brake?", "A caliper and disc, and a sprocket too.", "no"),
                Ask("stop_time", help="Needed with a brake.", empty="no brake is checked"),
            ),
        ),
        Section(
            "Load torques and service factor",
            (
                Ask("friction_torque", help="Drag at the clutch shaft.", empty="none"),
                Ask("load_torque", help="It counts against both the clutch and the brake.", empty="none"),
                Ask(
                    "service_factor",
                    empty=lambda: q(snapshot.current().clutch_range.policy.stopping_factor, "number"),
                ),
            ),
            folded=True,
        ),
    ),
    example=Example(
        name="an indexing feed roll",
        application={
            "duty": "clutch",
            "speed": "1150 rpm",
            "start_time": "0.5 s",
            "starts_per_hour": 240,
            "air_pressure": "100 psi",
            "shaft_diameter": "3/4 in",
            "parts": [{"name": "Feed roll", "mass": "120 lb", "diameter": "10 in", "reduction": 2}],
            "sprocket": True,
        },
    ),
)

GEARBOX = Layout(
    slug="gearbox",
    duty=gearbox_fields.DUTY,
    title="Turn a corner with a gearbox",
    summary="A right-angle gearbox that rides on its two shafts.",
    drawing="drives/gearbox.svg",
    group=_GROUP,
    submit="Select the gearbox",
    details=_DETAILS,
    sections=(
        Section(
            "The drive",
            (
                Ask("ratio", "Ratio", "Input turns to output turns.", symbol="i", choices=_ratios),
                Ask("speed", symbol="n"),
                Ask("input_torque", help="The most it will see. No service factor is added.", symbol="T"),
                Ask(
                    "efficiency",
                    help="From the maker's graph for this speed, as 88 % or 0.88.",
                    empty="from the catalog, if it has a curve",
                ),
            ),
            drawing="drives/gearbox.svg",
        ),
        Section(
            "Shafts and build",
            (
                Ask("input_bore", "Input shaft", empty="the smallest bore", symbol="d₁"),
                Ask("output_bore", "Output shaft", empty="the smallest bore", symbol="d₂"),
                Ask("hand", help="It decides which way the output turns.", empty="either"),
                Ask("mount", help="A standard gearbox has no foot or base.", empty="any"),
                Ask("corrosion_resistant", "Must it resist corrosion?", "As for washdown.", "no"),
            ),
        ),
    ),
    example=Example(
        name="a line shaft take-off",
        application={
            "duty": "gearbox",
            "ratio": "1:1",
            "speed": "700 rpm",
            "input_torque": "90 lb·in",
            "efficiency": "88 %",
            "input_bore": "1 in",
            "output_bore": "3/4 in",
            "hand": "right",
        },
    ),
)

LAYOUTS = (CLUTCH, GEARBOX)
