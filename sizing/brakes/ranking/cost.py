"""What packages are ranked by: the cost index, or their price where every one has a price."""

from sizing.brakes.candidates.discs import hubs_for
from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.catalog import Caliper, Disc, Intensifier
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial


class CostIndex:
    """A stand-in for price, from masses and counts. The search bounds a package by the costs of its parts."""

    def __init__(self, job: Job) -> None:
        self.job, self.policy = job, job.policy

    def caliper(self, caliper: Caliper) -> float:
        return self.policy.caliper_cost_per_kg * caliper.mass + self.policy.caliper_cost

    def discs(self, disc: Disc, discs: int) -> float:
        policy = self.policy
        return (
            discs * (policy.disc_cost_per_kg * disc.mass + policy.disc_cost)
            + (discs - 1) * policy.extra_disc_cost
            + (0.0 if disc.stock else policy.made_to_order_cost)
        )

    def least_discs(self, discs: int) -> float:
        """No more than `discs` gives for any disc."""
        return discs * self.policy.disc_cost + (discs - 1) * self.policy.extra_disc_cost

    def intensifier(self, intensifier: Intensifier | None) -> float:
        return self.policy.intensifier_cost if intensifier else 0.0

    def total(self, trial: Trial) -> float:
        """Before the factor for doubt."""
        parts = trial.count * self.caliper(trial.caliper) + self.discs(trial.disc, trial.discs)
        return parts + self.intensifier(trial.fitting.intensifier)


class Price(CostIndex):
    """Only for packages that have one."""

    def caliper(self, caliper: Caliper) -> float:
        return caliper.price or 0.0

    def discs(self, disc: Disc, discs: int) -> float:
        """The least they can cost: a hub assembly may stand in for the bare disc."""
        hubs = hubs_for(self.job.catalog, disc, self.job.application.shaft_diameter)
        return discs * min(
            [disc_price(disc) or 0.0, *(hub.price or 0.0 for hub in hubs if hub.includes_disc)]
        )

    def least_discs(self, discs: int) -> float:
        return 0.0

    def intensifier(self, intensifier: Intensifier | None) -> float:
        return (intensifier and intensifier.price) or 0.0

    def total(self, trial: Trial) -> float:
        return price(trial) or 0.0


def disc_price(disc: Disc) -> float | None:
    maker = disc.maker
    if disc.stock or maker.plate_price is None:
        return disc.price
    return maker.plate_price + maker.plate_price_per_kg * disc.mass


def price(trial: Trial) -> float | None:
    """None unless every part has one."""
    hub, intensifier = trial.hub, trial.fitting.intensifier
    lines = [(trial.count, trial.caliper.price)]
    if not (hub and hub.includes_disc):
        lines.append((trial.discs, disc_price(trial.disc)))
    if hub:
        lines.append((trial.discs, hub.price))
    if intensifier:
        lines.append((1, intensifier.price))
    known = [quantity * each for quantity, each in lines if each is not None]
    return sum(known) if len(known) == len(lines) else None


def priced(job: Job, fitting: Fitting, disc: Disc) -> bool:
    """Whether a package of these has a price, whichever hub it gets."""
    hubs = hubs_for(job.catalog, disc, job.application.shaft_diameter)
    parts = (fitting.caliper, fitting.intensifier, *hubs)
    return disc_price(disc) is not None and all(part.price is not None for part in parts if part)
