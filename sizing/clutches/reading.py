"""Turns the JSON of a clutch application into an `Application`, or refuses it with every error."""

from collections.abc import Mapping, Sequence

from sizing.clutches.application import Application
from sizing.clutches.catalog import Clutch
from sizing.clutches.fields import FIELDS
from sizing.codes import plain_code
from sizing.confirmations import drop_confirmed
from sizing.drivetrain_reading import read_drivetrain, read_speed, speed_given
from sizing.prose import q
from sizing.reading import Findings, Reader
from sizing.shortlist import read_naming
from sizing.units import HOUR

_NEEDED = ("start_time", "starts_per_hour", "air_pressure")
_OPTIONAL = ("load_torque", "friction_torque", "shaft_diameter", "service_factor", "with_brake", "stop_time")


def read(data: Mapping[str, object], clutches: Sequence[Clutch]) -> tuple[Application, Findings]:
    sizes = {plain_code(clutch.sprocket): clutch.sprocket for clutch in clutches if clutch.sprocket}
    if isinstance(size := data.get("sprocket"), str) and plain_code(size) in sizes:
        data = {"sprocket_size": size, **data, "sprocket": True}
    reader = Reader(data, FIELDS)
    if isinstance(size, str) and "sprocket" in reader.findings.errors:
        reader.refuse("sprocket", f"Or give one of these sizes: {', '.join(sorted(sizes.values()))}.")
    if not speed_given(reader):
        reader.need("speed")
    needed = {key: reader.need(key) for key in _NEEDED}
    reader.need_any("parts", "loads")
    speed = read_speed(reader)
    drivetrain = read_drivetrain(reader, speed)
    sprocket_size = _sprocket_size(reader, sizes)
    naming = read_naming(reader, clutches, "clutch")
    _read_cycle(reader, fitted=bool(naming.named and naming.named.brake))
    reader.finish()
    confirmed = drop_confirmed(reader)
    assert speed is not None
    application = Application(
        typed=data,
        drivetrain=drivetrain,
        speed=speed,
        naming=naming,
        sprocket=bool(reader.get("sprocket") or sprocket_size),
        sprocket_size=sprocket_size,
        system=reader.findings.system,
        questions=tuple(reader.findings.questions),
        confirmed=confirmed,
        **needed,
        **{key: reader.get(key) for key in _OPTIONAL if reader.given(key)},
    )
    return application, reader.findings


def _sprocket_size(reader: Reader, sizes: Mapping[str, str]) -> str | None:
    if not (typed := reader.get("sprocket_size")):
        return None
    if reader.get("sprocket") is False:
        reader.refuse("sprocket_size", "No sprocket is wanted: ask for one, or leave the size out.")
    elif plain_code(typed) not in sizes:
        reader.refuse("sprocket_size", f"Choose one of: {', '.join(sorted(sizes.values()))}.")
    return sizes.get(plain_code(typed))


def _read_cycle(reader: Reader, fitted: bool) -> None:
    if reader.get("with_brake") and not reader.given("stop_time"):
        reader.lack("stop_time", "Stop time", "This is needed to check the brake.")
    if reader.given("stop_time") and not (reader.get("with_brake") or fitted):
        reader.ask("stop_time", "Do you want a brake? A stop time is used only for a clutch with a brake.")
    rate, busy = reader.get("starts_per_hour", 0), reader.get("start_time", 0) + reader.get("stop_time", 0)
    if rate * busy > HOUR:
        interval = q(HOUR / rate, "time")
        reader.ask(
            "starts_per_hour",
            f"Is this right? A start would come every {interval}, before the last cycle has ended.",
        )
