"""Aids that fill in a stop from a published rule. They save arithmetic, and do not show compliance."""

from sizing.fields import choice
from sizing.reading import Reader
from sizing.units import FOOT
from worksheets.entry.layout import Aid, Ask

_MINUTE = 60.0
_MILL_SHARES = {"mill": 0.015, "calender": 0.0175}
"""The travel allowed, as a share of a minute's (OSHA, 29 CFR 1910.216)."""
_TROLLEY_SHARE = 0.10
"""The travel allowed to a trolley that carries the cab, as a share of a minute's (Title 8, 4901(d))."""
_BRIDGE_DECELERATION = FOOT
"""1 ft/s², in m/s² (Title 8, 4901(b))."""
_WOODWORKING_SECONDS = 10.0
_NO_CLAIM = "This is a help with the figure. It does not show that your machine meets any rule."


def _mill_distance(reader: Reader) -> float | None:
    """The travel of the first part that has a diameter, which is the rim that the engine measures at."""
    machine = reader.need("mill_kind")
    roll = next((part for part in reader.get("parts", ()) if part.given("diameter")), None)
    if not roll:
        reader.refuse("mill_kind", "First give the roll, above, with its diameter.")
        return None
    speed = roll.get("speed") or (reader.need("speed") or 0) * roll.get("ratio", 1 / roll.get("reduction", 1))
    if reader.findings.errors:
        return None
    return _MILL_SHARES[machine] * _MINUTE * speed * roll.get("diameter") / 2


def _crane_distance(reader: Reader) -> float | None:
    """A bridge's rule is a deceleration, so its run through the delay is added. A trolley's is a distance."""
    motion, loads = reader.need("crane_kind"), reader.get("loads")
    speed = loads[0].need("load_speed") if loads else reader.need("loads")
    if reader.findings.errors:
        return None
    if motion == "trolley":
        return _TROLLEY_SHARE * _MINUTE * speed
    return speed * reader.get("delay", 0.0) + speed**2 / (2 * _BRIDGE_DECELERATION)


MILL_RULE = Aid(
    key="mill_rule",
    title="A rubber or plastics mill? Use OSHA's distance",
    help="OSHA 1910.216 allows 1.5% of a minute's surface travel with no load for a mill, and 1.75% for a "
    f"calender: 18 in for a mill at 100 ft/min. {_NO_CLAIM}",
    fields=(choice("mill_kind", "Machine", {"mill": "A mill", "calender": "A calender"}),),
    items=(Ask("mill_kind"),),
    uses=("speed", "parts"),
    button="Work out the distance",
    fills="stop_distance",
    estimate=_mill_distance,
)
CRANE_RULE = Aid(
    key="crane_rule",
    title="Not sure? Use California's distance for a bridge or trolley",
    help="California's Title 8, section 4901, has a fully loaded bridge slow at 1 ft/s². Its run through the "
    "brake delay is added, so first give the delay, below. A trolley that carries the cab stops within "
    f"10% of a minute's travel. The section has no figure for any other trolley. {_NO_CLAIM}",
    fields=(
        choice("crane_kind", "What travels?", {"bridge": "A bridge", "trolley": "A trolley with the cab"}),
    ),
    items=(Ask("crane_kind"),),
    uses=("loads", "delay"),
    button="Work out the distance",
    fills="stop_distance",
    estimate=_crane_distance,
)
WOODWORKING_RULE = Aid(
    key="woodworking_rule",
    title="A woodworking machine? Use the HSE's stop time",
    help=f"The HSE's sheet WIS38 has a woodworking tool stop within {_WOODWORKING_SECONDS:g} s. {_NO_CLAIM}",
    fields=(),
    items=(),
    button=f"Use {_WOODWORKING_SECONDS:g} s",
    fills="stop_time",
    estimate=lambda _: _WOODWORKING_SECONDS,
)
