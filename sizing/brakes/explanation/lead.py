"""What the answer leads with, where its first package is far too strong or lets go of a load."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice

from sizing.brakes.catalog import Actuation, Supply
from sizing.brakes.explanation import proposals
from sizing.brakes.explanation.oversize import machine_need, oversized, times_needed
from sizing.brakes.explanation.proposals import Edit, Proposal
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex
from sizing.brakes.ranking.leaders import check_named, failed, named_like
from sizing.brakes.ranking.search import Ranked, Search
from sizing.brakes.trial import Trial
from sizing.prose import figure, q
from sizing.results import Change, Lead, Status
from sizing.units import System
from sizing.units.quantities import parse

_TORQUE_CHECKS = ("dynamic_torque", "holding_torque")
_MOST_CHECKED = 8
"""How many packages of the right size are looked at for one that is sensible."""
_MUCH_SMALLER = 2
"""A brake that is still too strong is worth naming if the first package has this many times its torque."""

_NOT_FOUND = "No brake that suits the machine well was found. Ask an engineer."

_ANY_MAKER = Edit(
    "Allow every maker and series.",
    {"makers": None, "only": None},
    {"makers": frozenset(), "only": frozenset()},
)
_ANY_ACTUATION = Edit(
    "Allow any kind of actuation that your supplies can work.",
    {"actuation": Actuation.ANY.value},
    {"actuation": Actuation.ANY},
)
_SHOP_AIR = {System.US: "80 psi", System.METRIC: "6 bar"}
_DISC_LIMITS = ("max_disc_diameter", "max_disc_thickness", "own_disc")


def lead(job: Job, first: Trial) -> tuple[Lead | None, Change | None]:
    """The lead for a job with this first package, if one is due.

    Where no change gives a sensible brake, the second value is one that at least gives a far better one.
    """
    if not (job.runs_away(first.caliper) or oversized(first)):
        return None, None
    fault = _fault(first)
    if not job.runs_away(first.caliper) and (reason := _sized_for_a_blank(first)):
        return Lead(f"{fault} {reason}", None), None
    tries = []
    for edits in _tries(job, first):
        tries.append(edits)
        if chosen := proposals.prove(job, *edits, find=_best_sensible):
            change = _change_for(job, chosen)
            return Lead(f"{fault} {change.text}", change.set), None
    proved = (proposals.prove(job, *edits) for edits in tries if edits)
    safe = [proposal for proposal in proved if proposal and _holds(proposal.found)]
    better = _far_better(first, safe)
    lack = _NOT_FOUND if job.allowance.ran_out else _lack(first, safe)
    return Lead(f"{fault} {lack}", None), better.change if better else None


def _change_for(job: Job, chosen: Proposal) -> Change:
    """The edits alone, if they put a sensible package first that needs no more pressure to release."""
    ranked = proposals.prove(job, *chosen.edits) if chosen.edits else None
    if ranked and _sensible(ranked.found) and _release(ranked) <= _release(chosen):
        return ranked.change
    return chosen.choice


def _release(proposal: Proposal) -> float:
    return proposal.found.trial.caliper.rating.release_pressure or 0.0


def _best_sensible(job: Job) -> Ranked | None:
    """The best sensible package, however low it ranks.

    The search is given a limit on torque, which lets it skip all that are too strong. That limit changes
    some checks, so each package that it finds is checked again without it.
    """
    application = job.application
    most = job.policy.oversize_factor * machine_need(job, spring=True)
    limited = replace(application, max_torque=min(most, application.max_torque or most) or None)
    if job.fail_safe:
        limited = replace(limited, actuation=Actuation.SPRING_APPLIED)
    search = job.changed(limited)
    for trial, _, _ in islice(Search(search, CostIndex(search)), _MOST_CHECKED):
        if not failed(found := check_named(job, named_like(trial, trial.caliper))) and _sensible(found):
            return found
    return None


def _sensible(found: Ranked) -> bool:
    return _holds(found) and not oversized(found.trial)


def _holds(found: Ranked) -> bool:
    """Where a load can fall: whether springs apply the brake, and no engineer has to judge their torque."""
    job = found.trial.job
    in_doubt = any(
        check.name in _TORQUE_CHECKS and check.status is Status.REVIEW and check.settled_by == "engineer"
        for check in found.checks
    )
    return not (job.runs_away(found.trial.caliper) or (job.fail_safe and in_doubt))


def _tries(job: Job, first: Trial) -> Iterator[tuple[Edit, ...]]:
    """The sets of edits to try, the fewest first. Doing without a spring brake comes last of all,
    and only once every other has been ruled out.
    """
    springs = proposals.wants_springs(job)
    always = (proposals.SPRINGS,) if springs and proposals.rules_out_springs(job) else ()
    edits = list(_edits(job))
    for count in range(len(edits) + 1):
        for some in combinations(edits, count):
            yield (*always, *some)
    if (
        springs
        and first.caliper.rating.spring
        and not job.allowance.ran_out
        and (edit := _without_springs(job))
    ):
        yield (edit,)


def _edits(job: Job) -> Iterator[Edit]:
    application = job.application
    if proposals.wants_springs(job):
        if proposals.may_stop_every_day(job):
            yield proposals.POWER_CUTS_ONLY
        yield proposals.OIL
    else:
        if application.actuation != Actuation.ANY:
            yield _ANY_ACTUATION
        if not (application.air_pressure or application.machine.on_wheels):
            yield _shop_air(job)
    if application.makers or application.only:
        yield _ANY_MAKER
    if limits := [key for key in _DISC_LIMITS if getattr(application, key)]:
        text = "Replace your own disc." if application.own_disc else "Lift your limit on the disc's size."
        yield Edit(text, dict.fromkeys(limits), dict.fromkeys(limits))


def _shop_air(job: Job) -> Edit:
    """An air brake can be set far lower than a hydraulic one."""
    typed = _SHOP_AIR[job.application.system]
    pressure = parse(typed, "pressure").value
    return Edit(
        f"Provide {q(pressure, 'pressure')} of air for a pneumatic brake.",
        {"actuation": Actuation.PNEUMATIC.value, "air_pressure": typed},
        {"actuation": Actuation.PNEUMATIC, "air_pressure": pressure},
    )


def _without_springs(job: Job) -> Edit | None:
    """Never for a raised load, nor where the customer has said that the brake must be fail-safe."""
    if job.raised_load or job.application.fail_safe:
        return None
    waived = {"fail_safe": False} if job.fail_safe else {}
    return Edit(
        "Only if nothing can fall or run away, do without a spring-applied brake: "
        "any other kind does not brake when its supply fails.",
        {**_ANY_ACTUATION.set, **waived},
        {**_ANY_ACTUATION.attributes, **waived},
    )


def _far_better(first: Trial, safe: list[Proposal]) -> Proposal | None:
    """The smallest of these brakes, unless the first package holds its load and is hardly larger."""
    smallest = min(safe, key=lambda proposal: proposal.found.trial.operating_torque, default=None)
    if smallest is None or first.job.runs_away(first.caliper):
        return smallest
    return (
        smallest if _MUCH_SMALLER * smallest.found.trial.operating_torque <= first.operating_torque else None
    )


def _fault(first: Trial) -> str:
    job = first.job
    if not job.runs_away(first.caliper):
        needed = machine_need(job, spring=first.caliper.rating.spring)
        return (
            f"The best match gives {q(first.operating_torque, 'torque')}, which is "
            f"{figure(times_needed(first), 2)} times the {q(needed, 'torque')} that the machine itself needs."
        )
    when = (
        "unless someone pulls its lever" if first.fitting.supply == Supply.LEVER else "if its pressure fails"
    )
    if job.raised_load:
        return f"The best match lets go of the load {when}."
    if job.application.fail_safe:
        return f"You asked for a fail-safe brake, and the best match does not brake {when}."
    return f"The best match lets go {when}, which matters if the load can fall or run away."


def _sized_for_a_blank(first: Trial) -> str | None:
    """Says so where the brake is no stronger than a state needs that the customer has not ruled out."""
    job = first.job
    tried = (case.demand.design_torque for case in job.cases if case.optional and case.in_service)
    most = max((job.demand.tried_holding_torque, *tried))
    if first.operating_torque > job.policy.oversize_factor * most:
        return None
    return (
        f"The machine would need {q(most, 'torque')} if it ran the other way or empty. "
        "Say whether it reverses, and what its loads weigh when empty: that decides the size of the brake."
    )


def _lack(first: Trial, safe: list[Proposal]) -> str:
    job, ask = first.job, "Ask an engineer about one from outside the range."
    if job.runs_away(first.caliper):
        which = "small enough for" if safe else "that suits"
        return f"The range has no spring-applied brake {which} this machine. {ask}"
    if not first.caliper.rating.spring:
        if first.design_torque - job.demand.design_torque > first.operating_torque / 2:
            return "Most of that stops its own disc: the range has no lighter one that suits this machine."
        return f"The range has no brake that can be set so low on this machine. {ask}"
    what = (
        "small spring-applied brake for everyday stops" if job.cyclic else "spring-applied brake that small"
    )
    return f"The range has no {what}. {ask}"
