"""The packages that differ from the first in a way that matters, each with its reasons."""

from collections.abc import Callable, Iterator, Sequence

from sizing.brakes.explanation import wording
from sizing.brakes.explanation.figures import price
from sizing.brakes.explanation.package import spec
from sizing.brakes.ranking.leaders import DEAREST, failed, layout_of
from sizing.brakes.ranking.search import Ranked
from sizing.brakes.trial import Trial
from sizing.prose import q
from sizing.results import Alternative, Fact, verdict

_MOST = 5
_MOST_REASONS = 3
_WARM = 20
"""Under this rise, in kelvin, a cooler disc gains nothing."""
_LONG_LIFE = 20_000
"""Over this many working hours, a longer lining life gains nothing."""


def alternatives(packages: Sequence[Ranked]) -> Iterator[Alternative]:
    """The best-ranked package for each reason. `packages` are the result's own, then others in rank order."""
    first, passing = packages[0], [found for found in packages if not failed(found)]
    if not passing:
        return
    base = passing[0]
    others = [found for found in passing[1:] if may_stand_in(found.trial, base.trial)]
    picked: dict[object, tuple[Ranked, list[Fact]]] = {}
    if base is not first:
        picked[layout_of(base.trial)] = base, [Fact("Best that passes", "", key="best_that_passes")]
    elif others and others[0].order < base.order:
        picked[layout_of(others[0].trial)] = others[0], [Fact("Ranks first", "", key="ranks_first")]
    for reason in _REASONS:
        for found in others:
            affordable = reason in _AT_ANY_COST or found.cost <= DEAREST * base.cost
            if affordable and (fact := reason(found, base)):
                picked.setdefault(layout_of(found.trial), (found, []))[1].append(fact)
                break
    for found, reasons in sorted(list(picked.values())[:_MOST], key=lambda entry: entry[0].order):
        yield _record(found, reasons[:_MOST_REASONS])


def may_stand_in(trial: Trial, base: Trial) -> bool:
    """Where the brake has to be fail-safe and is, only another spring brake may take its place."""
    return base.job.runs_away(base.caliper) or not base.job.runs_away(trial.caliper)


def _record(found: Ranked, reasons: list[Fact]) -> Alternative:
    trial = found.trial
    return Alternative(
        title=wording.title(trial),
        maker=trial.caliper.series.maker.name,
        part_number=trial.caliper.part_number,
        status=verdict(found.checks),
        spec=spec(trial),
        price=price(trial),
        reasons=tuple(reasons),
    )


def _against(key: str, label: str, value: float, base: float, kind: str) -> Fact:
    return Fact(label, f"{q(value, kind)}, against {q(base, kind)}", key=key)


def _fail_safe(found: Ranked, base: Ranked) -> Fact | None:
    if found.trial.caliper.rating.spring and not base.trial.caliper.rating.spring:
        return Fact("Fail-safe", "springs apply it if the supply fails", key="fail_safe")
    return None


def _passes_all(found: Ranked, base: Ranked) -> Fact | None:
    doubts = [check.label.lower() for check in base.checks if check.open]
    if doubts and not any(check.open for check in found.checks):
        return Fact("Nothing left open", f"no doubt on {wording.listed(doubts)}", key="nothing_left_open")
    return None


def _needs_no_engineer(found: Ranked, base: Ranked) -> Fact | None:
    own, other = ({check.settled_by for check in ranked.checks} - {None} for ranked in (found, base))
    if own == {"customer"} and "engineer" in other:
        return Fact(
            "Nothing left for an engineer",
            "you can settle all that is open",
            key="nothing_left_for_an_engineer",
        )
    return None


def _smaller(found: Ranked, base: Ranked) -> Fact | None:
    own, other = found.trial.disc, base.trial.disc
    if own.diameter <= 0.9 * other.diameter:
        return Fact("Smaller disc", f"{own.name}, against {other.name}", key="smaller_disc")
    return None


def _other_maker(found: Ranked, base: Ranked) -> Fact | None:
    maker = found.trial.caliper.series.maker
    return (
        None
        if maker is base.trial.caliper.series.maker
        else Fact("Another maker", maker.name, key="another_maker")
    )


def _cooler(found: Ranked, base: Ranked) -> Fact | None:
    own, other, ambient = found.trial.disc_temperature, base.trial.disc_temperature, base.trial.job.ambient
    if own and other and other - ambient >= _WARM and own - ambient <= 0.75 * (other - ambient):
        return _against("cooler", "Cooler", own, other, "temperature")
    return None


def _longer_life(found: Ranked, base: Ranked) -> Fact | None:
    own, other = found.trial.life_hours, base.trial.life_hours
    if own and other and other < _LONG_LIFE and own >= 1.5 * other:
        return _against("longer_life", "Longer life", own, other, "life_hours")
    return None


def _fewer_calipers(found: Ranked, base: Ranked) -> Fact | None:
    own, other = found.trial.count, base.trial.count
    return _against("fewer_calipers", "Fewer calipers", own, other, "number") if own < other else None


def _stronger(found: Ranked, base: Ranked) -> Fact | None:
    dynamic = base.trial.job.dynamic
    own, other = (t.dynamic_torque if dynamic else t.static_torque for t in (found.trial, base.trial))
    return (
        _against("more_torque", "More torque", own, other, "torque")
        if own and other and own >= 1.25 * other
        else None
    )


_REASONS: tuple[Callable[[Ranked, Ranked], Fact | None], ...] = (
    _fail_safe,
    _passes_all,
    _needs_no_engineer,
    _smaller,
    _other_maker,
    _cooler,
    _longer_life,
    _fewer_calipers,
    _stronger,
)
"""In the order in which they claim a row."""
_AT_ANY_COST = (_fail_safe, _other_maker)
