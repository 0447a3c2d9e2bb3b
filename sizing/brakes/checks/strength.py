"""Whether the shaft, the disc's bolt holes and the hub carry what the brake puts into them."""

from sizing.brakes.candidates.discs import has_bore, suits
from sizing.brakes.catalog import Caliper, Hub
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial, strength
from sizing.brakes.working import METHOD, POLICY
from sizing.limits import at_most
from sizing.prose import named_size, q
from sizing.results import Basis, Check, Status


def _given_shaft(job: Job, diameter: float, torque: float) -> Check:
    capacity, least = strength.shaft_capacity(diameter, job.policy.shaft_stress), ""
    if torque > capacity:
        least = (
            f" It needs to be {q(strength.least_shaft(torque, job.policy.shaft_stress), 'length', up=True)}"
        )
        least += " across, or of stronger steel."
    size = named_size(diameter)
    message = f"The shaft may get {{value}}, and a keyed steel one of {size} carries {{limit}}.{least}"
    return at_most("shaft", torque, capacity, "torque", message, POLICY, beyond=Status.REVIEW)


def foregone_doubts(job: Job, caliper: Caliper) -> int:
    """No package puts less into the shaft than the holding torque, or a strong design torque."""
    if not (diameter := job.application.shaft_diameter):
        return 0
    strong = job.demand.design_torque * strength.strong_factor(caliper, job.policy) if job.dynamic else 0.0
    return _given_shaft(job, diameter, max(strong, job.demand.holding_torque) * (1 - 1e-6)).open


def shaft(trial: Trial) -> Check:
    job, torque, disc = trial.job, trial.shaft_torque, trial.disc
    if diameter := job.application.shaft_diameter:
        check = _given_shaft(job, diameter, torque)
    else:
        least = q(trial.least_shaft, "length", up=True)
        message = (
            f"The shaft may get {q(torque, 'torque')}, so a keyed steel one has to be {least} across or more."
        )
        status = Status.PASS
        if trial.least_shaft >= trial.track.inner_diameter:
            message, status = f"{message} That would run into the rubbing track.", Status.REVIEW
        check = Check("shaft", status, message, POLICY)
    if not disc.bolt_circle:
        return check
    capacity = strength.bolt_circle_capacity(disc.bolt_circle, disc.thickness, job.policy.bolt_bearing_stress)
    if trial.hub_torque <= capacity:
        return check
    message = f"{check.text} A disc may get {{value}}, and its bolt holes carry only {{limit}}."
    return Check("shaft", Status.REVIEW, message, POLICY, trial.hub_torque, capacity, "torque")


def hub(trial: Trial) -> Check | None:
    diameter = trial.job.application.shaft_diameter
    if not (diameter and trial.job.needs_hub):
        return None
    if not (found := trial.hub):
        return _to_be_made(trial, diameter)
    if not (has_bore(found, diameter) and suits(found, trial.disc)):
        message = f"Part {found.part_number} is not for this disc on a {named_size(diameter)} shaft."
        return Check("hub", Status.FAIL, message, found.source)
    message, status = f"Part {found.part_number} has the bore.", Status.PASS
    if found.disc is not trial.disc:
        message, status = f"{message} It is listed with another disc: confirm the fit.", Status.REVIEW
    if found.max_torque is not None:
        message += f" It may get {{value}}, and {_rated(found)}."
        return at_most(
            "hub", trial.hub_torque, found.max_torque, "torque", message, found.source, within=status
        )
    if shaft(trial).open:
        message += " Its torque is not published, and the shaft or the bolt holes are themselves in doubt."
        return Check("hub", Status.REVIEW, message, found.source)
    message += (
        " Its torque is not published. We take it to be as strong as its shaft, "
        "which is our estimate and not the maker's figure."
    )
    return Check("hub", status, message, METHOD)


def _rated(hub: Hub) -> str:
    if hub.torque_basis is Basis.ASSUMED:
        return "is held to {limit}, which is another maker's rating of that standard size"
    return "is rated for {limit}"


def _to_be_made(trial: Trial, diameter: float) -> Check:
    """A hub to be made is no doubt, unless the maker's own of that bore is known to be too weak."""
    hubs, source = trial.job.hubs(trial.disc), trial.disc.source or METHOD
    if listed := [hub for hub in hubs if hub.disc is trial.disc]:
        best = max(listed, key=lambda hub: hub.max_torque or 0.0)
        message = (
            f"A hub may get {{value}}. Part {best.part_number} has the bore, but {_rated(best)}, "
            "so a stronger one has to be designed."
        )
        return Check("hub", Status.REVIEW, message, best.source, trial.hub_torque, best.max_torque, "torque")
    bore = named_size(diameter)
    message = f"No hub with a {bore} bore is listed for this disc, so the parts list has one to be made."
    if strong := [hub for hub in hubs if (hub.max_torque or 0.0) >= trial.hub_torque]:
        message += f" The maker may be able to fit its {strong[0].part_number} instead."
    return Check("hub", Status.PASS, message, source)
