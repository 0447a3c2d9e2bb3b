"""What to change when no gearbox fits. Each change is proved by selecting again."""

from collections.abc import Iterator, Sequence

from sizing import bores
from sizing.gearboxes.application import Application
from sizing.gearboxes.catalog import MOUNTS, Gearbox, ratio_name
from sizing.gearboxes.checks import Candidate, same_ratio
from sizing.gearboxes.reading import read
from sizing.gearboxes.search import search
from sizing.prose import q, show
from sizing.results import Change
from sizing.shortlist import Shortlist, proved
from sizing.units import RPM


def changes(
    application: Application, found: Shortlist[Candidate], gearboxes: Sequence[Gearbox]
) -> tuple[Change, ...]:
    def works(change: Change) -> bool:
        return search(read({**application.typed, **change.set}, gearboxes)[0]).matched

    named = application.naming.named
    pool = application.naming.pool or ((named,) if named else ())
    fitting = [gearbox for gearbox in pool if same_ratio(gearbox.family, application)]
    options = (
        _speeds(application, fitting),
        _torques(application, (*found.offered, *found.missed)),
        _bores("input", application.input_bore, fitting),
        _bores("output", application.output_bore, fitting),
        _mounts(application),
        [Change("Do without corrosion resistance.", {"corrosion_resistant": None})]
        if application.corrosion_resistant
        else [],
        [Change("Look at the whole range.", {"only": None})] if application.naming.restricted else [],
        [] if fitting else _ratios(application, pool),
    )
    return proved(options, works)


def remarks(application: Application, gearboxes: Sequence[Gearbox]) -> Iterator[str]:
    """What the range covers, where the application lies outside it."""
    fitting = [gearbox for gearbox in gearboxes if same_ratio(gearbox.family, application)]
    if not fitting:
        ratios = ", ".join(map(ratio_name, sorted({gearbox.family.ratio for gearbox in gearboxes})))
        yield (
            f"The ratios on offer are {ratios}, either way round."
            if ratios
            else "The catalog has no gearboxes."
        )
        return
    name, limit = ratio_name(application.ratio), max(gearbox.family.max_speed for gearbox in fitting)
    if application.fast_speed > limit:
        yield f"At {name}, neither shaft may turn faster than {q(limit, 'shaft_speed')}."
    if application.corrosion_resistant and not any(gearbox.family.corrosion_resistant for gearbox in fitting):
        yield f"No corrosion-resistant gearbox is made at {name}."
    if application.input_bore or application.output_bore:
        fast, slow = bores.listed(box.bore_a for box in fitting), bores.listed(box.bore_b for box in fitting)
        if fitting[0].family.ratio == 1 or fast == slow:
            yield f"The bores at {name} are {slow}, but not in every pair."
        else:
            yield f"The bores at {name} are {fast} on the faster shaft, and {slow} on the slower."


def _speeds(application: Application, fitting: Sequence[Gearbox]) -> Iterator[Change]:
    for limit in sorted({gearbox.family.max_speed for gearbox in fitting}, reverse=True):
        rpm = int(limit * min(application.ratio, 1) / RPM + 1e-6)
        if rpm * RPM < application.speed:
            yield Change(f"Slow the input to {rpm:,} rpm.", {"speed": f"{rpm} rpm"})


def _torques(application: Application, candidates: Sequence[Candidate]) -> Iterator[Change]:
    capacities = {candidate.capacity for candidate in candidates if candidate.capacity}
    for capacity in sorted(capacities, reverse=True):
        if capacity < application.fast_torque:
            # Half a percent keeps three significant digits from rounding up past the capacity.
            torque = show(0.995 * capacity / min(application.ratio, 1), "torque", application.system)
            yield Change(f"Reduce the input torque to {torque}.", {"input_torque": torque.replace(",", "")})


def _bores(side: str, shaft: float | None, fitting: Sequence[Gearbox]) -> Iterator[Change]:
    if shaft:
        made = {bore for gearbox in fitting for bore in (gearbox.bore_a, gearbox.bore_b)}
        for bore in sorted(made, key=lambda bore: abs(bore - shaft)):
            yield Change(f"Use a {bores.named(bore)} {side} shaft.", {f"{side}_bore": bores.named(bore)})


def _mounts(application: Application) -> Iterator[Change]:
    if application.mount:
        for mount, name in MOUNTS.items():
            yield Change(f"Use the “{name.lower()}” style.", {"mount": mount})


def _ratios(application: Application, pool: Sequence[Gearbox]) -> Iterator[Change]:
    made = {1 / box.family.ratio if application.steps_up else box.family.ratio for box in pool}
    for ratio in sorted(made, key=lambda ratio: abs(ratio - application.ratio)):
        speed = q(application.speed / ratio, "shaft_speed")
        yield Change(
            f"Use a ratio of {ratio_name(ratio)}, for an output of {speed}.", {"ratio": ratio_name(ratio)}
        )
