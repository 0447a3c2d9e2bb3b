"""Checks every gearbox, and puts the families in order."""

from functools import cache, partial

from sizing import bores
from sizing.gearboxes.application import Application
from sizing.gearboxes.catalog import HANDS, MOUNTS, Gearbox
from sizing.gearboxes.checks import Candidate, assess, performance_of
from sizing.results import failures
from sizing.shortlist import Shortlist, shortlist


def search(application: Application) -> Shortlist[Candidate]:
    performance = cache(partial(performance_of, application=application))

    def assessed(gearbox: Gearbox) -> Candidate:
        return assess(gearbox, application, performance(gearbox.family))

    naming = application.naming
    ranked = sorted(map(assessed, naming.pool), key=partial(_rank, application))
    return shortlist(
        ranked, assessed(naming.named) if naming.named else None, partial(_distance, application)
    )


def _rank(application: Application, candidate: Candidate) -> tuple[float | str, ...]:
    """Proved capacity before unknown, then the smallest family, then its plainest model."""
    gearbox = candidate.product
    return (
        candidate.capacity is None,
        gearbox.family.capacity_order,
        gearbox.family.name,
        list(MOUNTS).index(gearbox.mount),
        bores.system_of(gearbox.bore_a) != application.system,
        candidate.input.bore + candidate.output.bore,
        list(HANDS).index(gearbox.hand),
        gearbox.part_number,
    )


def _distance(application: Application, candidate: Candidate) -> tuple[float, ...]:
    shafts = ((candidate.input, application.input_bore), (candidate.output, application.output_bore))
    failed = failures(candidate.checks)
    return (
        round(abs(candidate.product.family.ratio - max(application.ratio, 1 / application.ratio)), 1),
        len(failed),
        max((check.used or 1 for check in failed), default=0),
        sum(abs(side.bore - shaft) for side, shaft in shafts if shaft),
    )
