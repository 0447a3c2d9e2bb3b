"""Whether the parts go together, and into the machine."""

from collections.abc import Iterator
from functools import partial

from sizing.brakes.candidates.discs import thickest_plate, too_slender, within
from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.catalog import Series, Supply
from sizing.brakes.checks.heat import unknown
from sizing.brakes.checks.worst_case import CaseRule
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.brakes.trial.rotor import Track
from sizing.brakes.trial.run import Run
from sizing.brakes.working import METHOD, POLICY, WORKSHEET
from sizing.limits import at_most
from sizing.prose import named_size, q
from sizing.results import Check, Status

ALWAYS_ROOM_FOR = 2


def available_displacement(job: Job, fitting: Fitting) -> float | None:
    if fitting.intensifier:
        return fitting.intensifier.displacement
    return job.application.displacement if fitting.supply == Supply.HYDRAULIC else None


def displacement(trial: Trial) -> Check | None:
    if not (available := available_displacement(trial.job, trial.fitting)):
        return None
    source = trial.fitting.intensifier.source if trial.fitting.intensifier else WORKSHEET
    if (volume := trial.fluid_volume) is None:
        return Check("displacement", Status.UNCHECKED, "The fluid that it takes is not published.", source)
    message = "The calipers take {value} of fluid, and the source gives {limit}."
    status, caliper, share = Status.PASS, trial.caliper, trial.job.policy.least_fluid_wear
    if caliper.worn_displacement:
        growth = caliper.worn_displacement * trial.count - volume
        if volume + share * growth > available >= volume:
            wear = q((available - volume) / growth, "percent")
            message += f" They take more as they wear, and it runs out when {wear} of the lining is gone."
            status = Status.REVIEW
    return at_most("displacement", volume, available, "volume", message, source, within=status)


def disc_fit(trial: Trial) -> Check:
    if faults := list(_misfits(trial)):
        return faults[0]._replace(message=" ".join(fault.text for fault in faults))
    source = trial.caliper.series.source
    if doubt := _fit_in_doubt(trial):
        return doubt
    if limit := trial.job.max_disc_diameter:
        message = f"The {trial.disc.name} disc suits the caliper, and there is room for {{limit}}."
        return Check("disc_fit", Status.PASS, message, source, trial.disc.diameter, limit, "rough_size")
    return Check("disc_fit", Status.PASS, "The disc's diameter and thickness suit the caliper.", source)


def _fit_in_doubt(trial: Trial) -> Check | None:
    disc, slenderness = trial.disc, trial.job.policy.plate_slenderness
    if too_slender(disc, slenderness):
        message = "The disc is {value} thicknesses across. Over {limit}, a plate may warp or ring."
        return Check("disc_fit", Status.REVIEW, message, POLICY, disc.diameter / disc.thickness, slenderness)
    if disc.hat_diameter and (inner := trial.track.inner_diameter) < disc.hat_diameter:
        message = (
            "The pads may touch the disc's raised middle, {limit} across: their track starts at {value}."
        )
        return Check(
            "disc_fit", Status.REVIEW, message, disc.source, inner, disc.hat_diameter, "length", True
        )
    if (thickest := _thickest_listed(trial)) and not within(disc.thickness, None, thickest):
        message = "The disc is {value} thick. The maker lists none over {limit} for this caliper."
        source = trial.caliper.series.source
        return Check("disc_fit", Status.REVIEW, message, source, disc.thickness, thickest, "rough_size")
    least = trial.job.policy.track_to_shaft_factor * (trial.job.application.shaft_diameter or 0.0)
    if trial.track.inner_diameter < least and not trial.hub:
        message = (
            "The rubbing track starts at a diameter of {value}. A hub on this shaft needs about {limit}."
        )
        return Check(
            "disc_fit", Status.REVIEW, message, POLICY, trial.track.inner_diameter, least, "length", True
        )
    return None


def _thickest_listed(trial: Trial) -> float | None:
    """The thickest disc that is offered with a caliper for which the maker prints no greatest thickness."""
    if trial.caliper.max_thickness or trial.disc.stock:
        return None
    return thickest_plate(trial.caliper)


def clears_shaft(job: Job, track: Track) -> bool:
    """Whether the customer's shaft, if it is given, stays inside the rubbing track."""
    shaft = job.application.shaft_diameter
    return not shaft or shaft < track.inner_diameter


def _misfits(trial: Trial) -> Iterator[Check]:
    disc, caliper, application = trial.disc, trial.caliper, trial.job.application
    series, misfit = caliper.series, partial(Check, "disc_fit", Status.FAIL)
    takes, room = ("the caliper takes", series.source), ("there is room for", WORKSHEET)
    wheel = ("unless you give the largest diameter, the wheel leaves room for", POLICY)
    ranges = (
        (disc.diameter, "across", series.min_diameter, series.max_diameter, takes),
        (disc.thickness, "thick", caliper.min_thickness, caliper.max_thickness, takes),
        (
            disc.diameter,
            "across",
            None,
            trial.job.max_disc_diameter,
            room if application.max_disc_diameter else wheel,
        ),
        (disc.thickness, "thick", None, application.max_disc_thickness, room),
    )
    for size, way, least, most, rule in ranges:
        if not within(size, least, most):
            small = least is not None and size < least
            limit, end = (least, "least") if small else (most, "most")
            kind = _size_kind(size, limit or 0.0)
            said = named_size(limit or 0.0, series.system) if rule is takes and kind != "size" else "{limit}"
            message = f"The disc is {named_size(size, disc.system)} {way}; {rule[0]} {said} at {end}."
            yield misfit(message, rule[1], size, limit, kind, small)
    if caliper.only_disc not in (None, disc.part_number):
        yield misfit(f"The caliper is made for disc {caliper.only_disc} alone.", series.source)
    if not clears_shaft(trial.job, trial.track):
        message = "The {value} shaft runs into the rubbing track, which starts at a diameter of {limit}."
        yield misfit(message, METHOD, application.shaft_diameter, trial.track.inner_diameter, "rough_size")


@CaseRule
def disc_speed(run: Run) -> Check | None:
    if (speed := run.need.speed) is None:
        return unknown("disc_speed", run) if run.rubs else None
    disc, message = run.trial.disc, "The disc turns at up to {value}, and may turn at {limit}."
    source = disc.source if disc.max_speed else POLICY
    return at_most("disc_speed", speed, run.trial.job.speed_limit(disc), "shaft_speed", message, source)


def least_diameter(job: Job, series: Series, calipers: int) -> float:
    """The smallest disc that has room for so many calipers. Past four, it grows in step with their number."""
    if (places := calipers * series.counts_as) <= ALWAYS_ROOM_FOR:
        return series.min_diameter
    return series.min_diameter * job.policy.many_calipers_factor * max(places / 4, 1.0)


def caliper_count(trial: Trial) -> Check:
    application, diameter = trial.job.application, trial.disc.diameter
    series = trial.caliper.series
    places = trial.calipers * series.counts_as
    each = f" Each {series.name} counts as {series.counts_as}." if series.counts_as > 1 else ""
    if places > application.max_calipers:
        message = "It has {value} calipers on a disc, and {limit} are allowed." + each
        message += " It has too many discs as well." if trial.discs > application.max_discs else ""
        return Check("caliper_count", Status.FAIL, message, POLICY, places, application.max_calipers)
    if trial.discs > application.max_discs:
        message = "It has {value} discs, and {limit} are allowed."
        return Check("caliper_count", Status.FAIL, message, POLICY, trial.discs, application.max_discs)
    if places <= ALWAYS_ROOM_FOR:
        return Check("caliper_count", Status.PASS, "One or two calipers fit on any disc.", POLICY)
    least = least_diameter(trial.job, series, trial.calipers)
    status = Status.PASS if within(diameter, least, None) else Status.FAIL
    needed = q(least, "length", up=True)
    message = f"{places} calipers need a disc of {needed}, and this one is {trial.disc.name}.{each}"
    return Check("caliper_count", status, message, POLICY, diameter, least, _size_kind(diameter, least), True)


def _size_kind(size: float, limit: float) -> str:
    """Three digits are enough, unless a size and its limit would then read the same."""
    return "size" if 0 < abs(size - limit) < 0.01 * limit else "rough_size"
