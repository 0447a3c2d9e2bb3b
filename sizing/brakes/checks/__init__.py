"""Applies the rules to a package: those in `rules`, and then the verdict on each kind of case."""

from collections.abc import Iterator

from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.checks import blanks, cases, heat, motion, strength, torque
from sizing.brakes.checks.rules import CALIPER_RULES, PACKAGE_RULES
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.results import Check


def caliper_checks(job: Job, fitting: Fitting) -> Iterator[Check]:
    """The checks that no disc or count can change."""
    return filter(None, (rule(job, fitting) for rule in CALIPER_RULES))


def package_checks(trial: Trial) -> Iterator[Check]:
    yield from filter(None, (rule(trial) for rule in PACKAGE_RULES))
    yield from cases.verdicts(trial)


def all_checks(trial: Trial) -> tuple[Check, ...]:
    return (*package_checks(trial), *caliper_checks(trial.job, trial.fitting))


def foregone_doubts(job: Job, fitting: Fitting) -> int:
    """How many package checks are sure to be open, whatever the disc and the counts.

    The search uses this to put off a caliper that cannot rank well. Too low a count only makes it slower.
    """
    others = sum(rules.foregone_doubts(job, fitting.caliper) for rules in (heat, motion, cases))
    return foregone_for_engineer(job, fitting) + others + blanks.foregone_questions(job, fitting)


def foregone_for_engineer(job: Job, fitting: Fitting) -> int:
    """How many of those only an engineer can settle."""
    return strength.foregone_doubts(job, fitting.caliper) + torque.foregone_doubts(job, fitting.caliper)
