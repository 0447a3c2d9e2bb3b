"""Whether a package gives enough torque, and not too much."""

from sizing.brakes.catalog import Caliper, Supply
from sizing.brakes.trial import Trial
from sizing.brakes.working import POLICY, WORKSHEET
from sizing.limits import at_least, at_most
from sizing.results import Basis, Check, Status


def dynamic_torque(trial: Trial) -> Check | None:
    if not (trial.rubs and trial.design_torque):
        return None
    rating = trial.caliper.rating
    if trial.dynamic_torque is None:
        return Check("dynamic_torque", Status.UNCHECKED, "It has no dynamic rating.", rating.source)
    message, status = "It gives {value}, and {limit} is needed.", Status.PASS
    if rating.dynamic is None:
        message, status = message + " That is its static rating: none is published for a stop.", Status.REVIEW
    return at_least(
        "dynamic_torque",
        trial.dynamic_torque,
        trial.design_torque,
        "torque",
        message,
        rating.source,
        within=status,
    )


def holding_torque(trial: Trial) -> Check | None:
    if not (needed := trial.demand.holding_torque):
        return None
    source = (trial.caliper.parking or trial.caliper.rating).source
    if trial.static_torque is None:
        return Check("holding_torque", Status.UNCHECKED, "It has no static rating.", source)
    message = "It holds {value}, and {limit} is needed."
    return at_least("holding_torque", trial.static_torque, needed, "torque", message, source)


def max_torque(trial: Trial) -> Check | None:
    if not (limit := trial.job.application.max_torque):
        return None
    message = "It applies {value}, and the drive may take {limit}."
    return at_most("max_torque", trial.peak_torque, limit, "torque", message, WORKSHEET)


def tension_range(trial: Trial) -> Check | None:
    slip, rating = trial.demand.slip, trial.caliper.rating
    if not slip or trial.setting is None or trial.fitting.supply == Supply.LEVER:
        return None
    return at_least(
        "tension_range",
        trial.effort_for(slip.core_torque),
        rating.threshold + trial.job.policy.least_tension_pressure,
        "pressure",
        "At the core it runs on {value}; below {limit}, tension is hard to control.",
        POLICY,
        beyond=Status.REVIEW,
    )


def assumed_figure(caliper: Caliper) -> str | None:
    """The figure behind its torque that is only assumed, if there is one."""
    if caliper.series.radius_basis == Basis.ASSUMED:
        return "braking radius"
    if Basis.ASSUMED in (caliper.rating.basis, caliper.parking and caliper.parking.basis):
        return "braking force"
    return None


def rating_basis(trial: Trial) -> Check:
    rating = trial.caliper.rating
    if figure := assumed_figure(trial.caliper):
        message = f"Its torque rests on a {figure} that is assumed, not published."
        return Check("rating_basis", Status.REVIEW, message, trial.caliper.series.source)
    if trial.setting is not None and trial.setting < rating.review_below:
        message = "It is set to {value}. Below {limit} its force may be less than is worked out here."
        kind = trial.fitting.effort_kind
        return Check(
            "rating_basis",
            Status.REVIEW,
            message,
            rating.source,
            trial.setting,
            rating.review_below,
            kind,
            True,
        )
    how = "published by the maker" if rating.basis == Basis.PUBLISHED else "derived from the maker's figures"
    return Check("rating_basis", Status.PASS, f"Its rating is {how}.", rating.source)
