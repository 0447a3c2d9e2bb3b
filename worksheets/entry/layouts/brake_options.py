"""What every brake worksheet has: its frame, and the closing sections on supply, space and limits."""

from collections.abc import Callable
from typing import Any

from catalog import snapshot
from sizing.brakes.application import SHIFT_HOURS
from sizing.brakes.fields import MOST_CALIPERS, MOST_DISCS, USUAL_CALIPERS
from sizing.prose import q
from worksheets.entry.examples import EXAMPLES
from worksheets.entry.layout import Ask, FollowUp, Layout, Option, Pick, Section

_AIR, _OIL, _LEVER = "air_pressure", "hydraulic_pressure", "lever_force"
_ACTUATIONS = (
    Option("pneumatic", "Pneumatic", (_AIR,), "Air applies the brake."),
    Option(
        "hydraulic", "Hydraulic", (_OIL, _AIR), "Give the hydraulic pressure, or air to work an intensifier."
    ),
    Option(
        "spring_applied",
        "Spring-applied",
        (_OIL, _AIR),
        "It brakes when the power fails. Give the pressure there is to release it: air, hydraulic or both.",
    ),
    Option("mechanical", "Mechanical", (_LEVER,), "A lever or a cable applies the brake."),
    Option(
        "hydraulic_mechanical",
        "Hydraulic/mechanical",
        (_OIL, _LEVER),
        "It stops on pressure and parks on its lever.",
    ),
    Option("any", "Any", (_AIR, _OIL, _LEVER), "Give each supply that you have. One is enough."),
)
_SUPPLIES = (
    Ask(_AIR, help="The least that you can count on."),
    Ask(_OIL, help="The least that you can count on."),
    Ask(_LEVER, help="At the caliper's lever."),
)

_SPACE = (
    Ask("max_disc_thickness", empty="no limit"),
    Ask("shaft_diameter", empty="no hub is chosen"),
    Ask("floating_disc", "Can the disc float on its shaft?", empty="no"),
    Ask("max_calipers", help=f"Up to {MOST_CALIPERS}, on a large disc.", empty=f"up to {USUAL_CALIPERS}"),
    Ask("max_discs", empty=f"up to {MOST_DISCS}"),
    Ask(
        "own_disc.diameter",
        "My own disc's diameter",
        "To get only calipers, for a disc that is on the machine already.",
        "a disc is chosen",
    ),
    FollowUp((Ask("own_disc.thickness", "My own disc's thickness"),)),
)
_FLUID = (
    Ask("fluid", "Type of fluid", "It decides the seals.", "mineral oil"),
    Ask("back_pressure", help="What stays in the line when it is vented.", empty="none"),
    Ask("displacement", help="The fluid that one stroke can supply.", empty="enough"),
)

LIFE_IN_STOPS = Ask("life_stops", empty="not checked")
LIFE_IN_HOURS = Ask("life_hours", empty="not checked")
WORKING_DAY = Ask("hours_per_day", help="For stops given by the day.", empty=f"{SHIFT_HOURS:g} hours")


def _makers() -> dict[str, str]:
    return {maker.name: maker.name for maker in snapshot.current().catalog.makers}


def drawing(slug: str) -> str:
    return f"entry/drawings/{slug}.svg"


def brake_layout(slug: str, **words: Any) -> Layout:
    """A brake worksheet, with the sketch and the example that go by its address."""
    example = EXAMPLES[slug]
    return Layout(
        slug=slug,
        duty=example.application["duty"],
        drawing=drawing(slug),
        example=example,
        with_only={"actuation": "any"},
        **words,
    )


def options(
    actuation: str,
    factor: str,
    *life: Ask,
    any_disc: str | Callable[[], str] = "no limit",
    controller: Ask | None = None,
) -> tuple[Section, ...]:
    """`factor` names the policy's service factor for the duty.

    `any_disc` says what limits a disc when no diameter is given. `controller` is an unwind's own input.
    """
    space = (Ask("max_disc_diameter", empty=any_disc), *_SPACE)
    limits = (
        Ask("service_factor", empty=lambda: q(getattr(snapshot.current().policy, factor), "number")),
        Ask("max_torque", "Maximum torque", "The most that the drive may take.", "no limit"),
        Ask(
            "ambient",
            help="The hottest it gets.",
            empty=lambda: q(snapshot.current().policy.ambient, "temperature"),
        ),
        *life,
        Ask("makers", empty="all of them", choices=_makers),
    )
    return (
        Section("What works the brake", (Pick("actuation", "Actuation", _ACTUATIONS, _SUPPLIES, actuation),)),
        Section("Room for the disc, or my own disc", space, folded=True),
        Section("Controller, fluid and back pressure", (controller, *_FLUID), folded=True)
        if controller
        else Section("Fluid and back pressure", _FLUID, folded=True),
        Section(
            f"Service factor, temperature{', lining life' if life else ''} and makers", limits, folded=True
        ),
    )
