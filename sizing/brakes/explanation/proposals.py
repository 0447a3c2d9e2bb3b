"""The edits that advice can propose for an application, and the search that proves one."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from sizing.brakes.candidates import rating
from sizing.brakes.catalog import Actuation, Rating, Supply
from sizing.brakes.duties.keys import STOP_RATE
from sizing.brakes.explanation import wording
from sizing.brakes.explanation.oversize import oversized, times_needed
from sizing.brakes.explanation.package import spec
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex, ranking_price
from sizing.brakes.ranking.leaders import Leaders
from sizing.brakes.ranking.search import Ranked, Search
from sizing.prose import figure, q
from sizing.results import Change, Json
from sizing.units import BAR, shown_unit

_POWER_PACK = 210 * BAR
"""The highest release pressure for which advice asks a customer to provide oil."""


class Edit(NamedTuple):
    text: str
    """What to do, in whole sentences."""
    set: Json
    """The keys as a customer would type them. None takes a key out."""
    attributes: Mapping[str, object]
    """The same as attributes of an `Application`."""


class Proposal(NamedTuple):
    """Some edits, and the package that they give."""

    edits: tuple[Edit, ...]
    found: Ranked

    @property
    def change(self) -> Change:
        """For a package that comes first once the edits are made."""
        trial = self.found.trial
        gives = f"with {q(trial.operating_torque, 'torque')}"
        if oversized(trial):
            gives = f"though it gives {figure(times_needed(trial), 2)} times the torque needed"
        return self._change(f"Then {wording.title(trial, capital=False)} would do, {gives}.", {})

    @property
    def choice(self) -> Change:
        """For a package that ranks lower, so that it has to be chosen as well."""
        trial = self.found.trial
        text = (
            f"{'Then choose' if self.edits else 'Choose'} {wording.title(trial, capital=False)}, "
            f"which gives {q(trial.operating_torque, 'torque')}."
        )
        if doubts := [check.label.lower() for check in self.found.checks if check.open]:
            text += f" It leaves open: {', '.join(doubts)}."
        return self._change(text, {"choice": spec(trial)})

    def _change(self, outcome: str, keys: Json) -> Change:
        return Change(
            " ".join((*(edit.text for edit in self.edits), outcome)),
            {key: typed for edit in self.edits for key, typed in edit.set.items()} | keys,
        )


SPRINGS = Edit(
    "Take a spring-applied brake, which holds even if the pressure fails.",
    {"actuation": Actuation.SPRING_APPLIED.value},
    {"actuation": Actuation.SPRING_APPLIED},
)
POWER_CUTS_ONLY = Edit(
    "Let the motor, its drive or a second brake make the everyday stops, "
    "and keep a spring-applied brake for holding and power cuts.",
    {**dict.fromkeys(spec.key for spec in STOP_RATE), "cyclic": False},
    {"stops_per_hour": 0.0, "stops_by_day": False, "cyclic": False},
)
OIL = Edit("", SPRINGS.set, {**SPRINGS.attributes, "hydraulic_pressure": _POWER_PACK})
"""A spring brake on whatever oil pressure it needs. `prove` puts in that pressure, and the words."""


def wants_springs(job: Job) -> bool:
    return job.fail_safe or job.application.actuation == Actuation.SPRING_APPLIED


def rules_out_springs(job: Job) -> bool:
    return job.application.actuation not in (Actuation.ANY, Actuation.SPRING_APPLIED)


def may_stop_every_day(job: Job) -> bool:
    """Whether the brake makes the everyday stops, or the customer has yet to say that it does not."""
    return bool(job.application.cyclic or job.application.stops_per_hour or job.at_tried_rate)


def edited(job: Job, edits: Sequence[Edit]) -> Job:
    """The job that the customer would get by typing these edits."""
    application = job.application
    for edit in edits:
        given = {key for key, typed in edit.set.items() if typed is not None}
        stated = application.stated.difference(edit.set) | given
        application = replace(application, stated=stated, **edit.attributes)  # type: ignore[arg-type]
    return job.changed(application)


def first_package(job: Job) -> Ranked | None:
    """The package that the answer would put first. Only a priced one can be put out of place by prices."""
    first = next(Search(job, CostIndex(job)), None)
    priced = first and ranking_price(first.trial) is not None
    return next(iter(Leaders(job).packages), first) if priced else first


class _Searches(dict[tuple[object, ...], Ranked | None]):
    """What each search found after some edits. The lead and the other advice often ask for the same one."""


def prove(job: Job, *edits: Edit, find: Callable[[Job], Ranked | None] = first_package) -> Proposal | None:
    """None if no package is found after the edits, or if they include `OIL` and more oil is no help."""
    offered = job.application.hydraulic_pressure or 0.0
    if OIL in edits and offered >= _POWER_PACK:
        return None
    key, searches = (find, *(repr(edit) for edit in edits)), job.kept(_Searches)
    if key not in searches:
        searches[key] = find(edited(job, edits))
    if not (found := searches[key]):
        return None
    if OIL not in edits:
        return Proposal(edits, found)
    spring = found.trial.caliper.rating
    if found.trial.fitting.supply != Supply.HYDRAULIC or offered >= (spring.release_pressure or 0.0):
        return None
    typed, pressure = release_supply(job, spring, Supply.HYDRAULIC)
    oil = Edit(
        f"Provide {q(pressure, 'least_pressure')} of hydraulic pressure to release a spring-applied brake.",
        {**OIL.set, "hydraulic_pressure": typed},
        {**OIL.attributes, "hydraulic_pressure": pressure},
    )
    return prove(job, *(oil if edit is OIL else edit for edit in edits if edit is not SPRINGS), find=find)


def release_supply(job: Job, spring: Rating, supply: Supply) -> tuple[str, float]:
    """The pressure to advise for a spring brake, as typed and in Pa.

    It has the policy's margin over the release pressure, so that the pads do not drag, but stays within the
    caliper's maximum. It is a whole number in the customer's units wherever one lies in that range.
    """
    unit, release = shown_unit("pressure", job.application.system), spring.release_pressure or 0.0
    number: float = math.ceil(unit.from_si(release * job.policy.release_factor) - 1e-6)
    if (most := rating.max_effort(spring, supply)) and unit.to_si(number) > most:
        number = max(math.floor(unit.from_si(most) + 1e-6), round(unit.from_si(release), 3))
    return f"{number:g} {unit.symbol}", unit.to_si(number)
