"""What the answer leads with, where its first package is far too strong or lets go of a load."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from sizing.brakes.catalog import Actuation, Supply
from sizing.brakes.checks.suitability import runs_away
from sizing.brakes.explanation import proposals, wording
from sizing.brakes.explanation.oversize import oversized, times_needed, torque_needed
from sizing.brakes.explanation.package import spec
from sizing.brakes.explanation.proposals import Edit, Proposal
from sizing.brakes.job import Job
from sizing.brakes.ranking.search import Ranked
from sizing.brakes.trial import Trial
from sizing.prose import figure, q
from sizing.results import Change, Lead, Status

_TORQUE_CHECKS = ("dynamic_torque", "holding_torque")
_MUCH_SMALLER = 2
"""A brake that is still too strong is worth naming if the first package has this many times its torque."""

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
_DISC_LIMITS = ("max_disc_diameter", "max_disc_thickness", "own_disc")


def lead(job: Job, packages: Sequence[Ranked]) -> tuple[Lead | None, Change | None]:
    """The lead for these ranked packages, if one is due.

    Where no change gives a sensible brake, the second value is one that at least gives a far better one.
    """
    first = packages[0].trial
    if not (runs_away(job, first.fitting) or oversized(first)):
        return None, None
    fault = _fault(first)
    if listed := next(filter(_sensible, packages), None):
        return Lead(f"{fault} {_choice(listed)}", {"choice": spec(listed.trial)}), None
    safe = []
    for proposal in filter(None, (proposals.prove(job, *edits) for edits in _tries(job, first))):
        if _sensible(proposal.first):
            return Lead(f"{fault} {proposal.change.text}", proposal.change.set), None
        if _holds(proposal.first):
            safe.append(proposal)
    better = _far_better(first, safe)
    return Lead(f"{fault} {_lack(first, safe)}", None), better and better.change


def _sensible(found: Ranked) -> bool:
    return _holds(found) and not oversized(found.trial)


def _holds(found: Ranked) -> bool:
    """Where a load can fall: whether springs apply the brake, and no engineer has to judge their torque."""
    job = found.trial.job
    in_doubt = any(
        check.name in _TORQUE_CHECKS and check.status is Status.REVIEW and check.settled_by == "engineer"
        for check in found.checks
    )
    return not (runs_away(job, found.trial.fitting) or (job.fail_safe and in_doubt))


def _tries(job: Job, first: Trial) -> Iterator[tuple[Edit, ...]]:
    """The sets of edits to try, the fewest first. Doing without a spring brake comes last of all."""
    springs = proposals.wants_springs(job)
    always = (proposals.SPRINGS,) if springs and proposals.rules_out_springs(job) else ()
    edits = list(_edits(job))
    for count in range(0 if always else 1, len(edits) + 1):
        for some in combinations(edits, count):
            yield (*always, *some)
    if springs and first.caliper.rating.spring and (edit := _without_springs(job)):
        yield (edit,)


def _edits(job: Job) -> Iterator[Edit]:
    application = job.application
    if proposals.wants_springs(job):
        if proposals.may_stop_every_day(job):
            yield proposals.POWER_CUTS_ONLY
        yield proposals.OIL
    elif application.actuation != Actuation.ANY:
        yield _ANY_ACTUATION
    if application.makers or application.only:
        yield _ANY_MAKER
    if limits := [key for key in _DISC_LIMITS if getattr(application, key)]:
        text = "Replace your own disc." if application.own_disc else "Lift your limit on the disc's size."
        yield Edit(text, dict.fromkeys(limits), dict.fromkeys(limits))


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
    smallest = min(safe, key=lambda proposal: proposal.first.trial.operating_torque, default=None)
    if smallest is None or runs_away(first.job, first.fitting):
        return smallest
    return (
        smallest if _MUCH_SMALLER * smallest.first.trial.operating_torque <= first.operating_torque else None
    )


def _fault(first: Trial) -> str:
    job = first.job
    if not runs_away(job, first.fitting):
        return (
            f"The best match gives {q(first.operating_torque, 'torque')}, "
            f"{figure(times_needed(first), 2)} times the {q(torque_needed(first), 'torque')} that is needed."
        )
    when = (
        "unless someone pulls its lever" if first.fitting.supply == Supply.LEVER else "if its pressure fails"
    )
    if job.raised_load:
        return f"The best match lets go of the load {when}."
    if job.application.fail_safe:
        return f"You asked for a fail-safe brake, and the best match does not brake {when}."
    return f"The best match lets go {when}, which matters if the load can fall or run away."


def _choice(listed: Ranked) -> str:
    trial = listed.trial
    text = f"Choose {wording.title(trial, capital=False)}, which gives {q(trial.operating_torque, 'torque')}"
    if doubts := [check.label.lower() for check in listed.checks if check.open]:
        return f"{text} but leaves {wording.listed(doubts)} to be settled."
    return f"{text}."


def _lack(first: Trial, safe: list[Proposal]) -> str:
    job, ask = first.job, "Ask an engineer about one from outside the range."
    if runs_away(job, first.fitting):
        which = "small enough for" if safe else "that suits"
        return f"The range has no spring-applied brake {which} this machine. {ask}"
    if not first.caliper.rating.spring:
        if 2 * torque_needed(first) < first.design_torque:
            return "Most of that stops its own disc: the range has no lighter one that suits this machine."
        return f"The range has no brake that can be set so low. {ask}"
    what = (
        "small spring-applied brake for everyday stops" if job.cyclic else "spring-applied brake that small"
    )
    return f"The range has no {what}. {ask}"
