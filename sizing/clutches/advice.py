"""What to change when no clutch fits. Each change is proved by selecting again."""

from collections.abc import Iterator, Mapping, Sequence

from sizing import bores
from sizing.clutches.application import Application
from sizing.clutches.catalog import Clutch, ClutchSeries
from sizing.clutches.reading import read
from sizing.clutches.search import Range, search
from sizing.prose import figure, q, show
from sizing.results import Change
from sizing.shortlist import proved
from sizing.units import RPM

MOST_STRETCH = 20
"""A time is not lengthened by more than this factor."""


def changes(application: Application, stock: Range) -> tuple[Change, ...]:
    def works(change: Change) -> bool:
        return search(read({**application.typed, **change.set}, stock.clutches)[0], stock).matched

    def longer(key: str, time: float | None, verb: str) -> Iterator[Change]:
        def allow(seconds: float) -> Change:
            text = f"{figure(seconds, 2, up=True).replace(',', '')} s"
            return Change(f"Allow {text} to {verb}.", {key: text})

        if time and proved([[allow(time * MOST_STRETCH)]], works):
            low, high = time, time * MOST_STRETCH
            while high > low * 1.02:
                middle = (low * high) ** 0.5
                low, high = (low, middle) if works(allow(middle)) else (middle, high)
            yield allow(high)

    all_series = list(dict.fromkeys(clutch.series for clutch in stock.clutches))
    options = (
        longer("start_time", application.start_time, "start"),
        longer("stop_time", application.stop_time, "stop"),
        _pressures(application, all_series),
        _rates(application, all_series),
        _speeds(application, all_series),
        _shafts(application, stock.clutches),
        [Change("Take another size of sprocket.", {"sprocket": True, "sprocket_size": None})]
        if application.sprocket_size
        else [],
        [Change("Look at the whole range.", {"only": None})] if application.naming.restricted else [],
    )
    return proved(options, works)


def remarks(application: Application, clutches: Sequence[Clutch]) -> Iterator[str]:
    """What the range covers, where the application lies outside it."""
    rated = [clutch.series for clutch in clutches if clutch.series.ratings]
    if not rated:
        yield "The catalog has no rated clutches."
        return
    if application.speed > (top := max(series.speeds[-1] for series in rated)):
        yield f"No clutch is rated above {q(top, 'shaft_speed')}. A slower shaft needs more torque."
    if application.starts_per_minute > (top := max(series.rates[-1] for series in rated)):
        yield f"No clutch is rated above {q(top, 'number')} starts a minute."
    shaft = application.shaft_diameter
    if shaft and not any(bores.fits(clutch.bore, shaft) for clutch in clutches):
        yield f"The bores on offer are {bores.listed(clutch.bore for clutch in clutches)}."


def _pressures(application: Application, all_series: Sequence[ClutchSeries]) -> Iterator[Change]:
    most = max((series.max_pressure for series in all_series), default=0)
    for twentieths in range(1, 21):
        if (pressure := most * twentieths / 20) > application.air_pressure:
            text = show(pressure, "pressure", application.system, up=True)
            yield Change(f"Raise the air pressure to {text}.", {"air_pressure": text})


def _rates(application: Application, all_series: Sequence[ClutchSeries]) -> Iterator[Change]:
    for rate in sorted({rate for series in all_series for rate in series.rates}, reverse=True):
        if rate < application.starts_per_minute:
            hourly = int(rate * 60)
            yield Change(f"Keep to {hourly:,} starts an hour.", {"starts_per_hour": hourly})


def _speeds(application: Application, all_series: Sequence[ClutchSeries]) -> Iterator[Change]:
    """Not where a part has a speed of its own, which would stay as typed while the shaft slowed."""
    rows = (row for key in ("parts", "loads") for row in application.typed.get(key) or ())
    if any(isinstance(row, Mapping) and row.get("speed") for row in rows):
        return
    for speed in sorted({speed for series in all_series for speed in series.speeds}, reverse=True):
        if speed < application.speed:
            rpm = int(speed / RPM + 1e-6)
            yield Change(f"Run the machine at {rpm:,} rpm.", {"speed": f"{rpm} rpm"})


def _shafts(application: Application, clutches: Sequence[Clutch]) -> Iterator[Change]:
    if shaft := application.shaft_diameter:
        for bore in sorted({clutch.bore for clutch in clutches}, key=lambda bore: abs(bore - shaft)):
            yield Change(f"Use a {bores.named(bore)} shaft.", {"shaft_diameter": bores.named(bore)})
