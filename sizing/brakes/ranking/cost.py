"""What packages are ranked by: the cost index, or their price where every one has a price."""

from collections.abc import Iterable
from typing import NamedTuple

from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.catalog import Caliper, Disc, Intensifier
from sizing.brakes.checks.fit import ALWAYS_ROOM_FOR
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.results import Check, Status


def counts_against(check: Check) -> bool:
    """Whether the check raises a package's cost in the ranking."""
    return check.status is not Status.PASS


class Doubts(NamedTuple):
    """How many of a package's checks are open, by who can settle them. A failure counts as an engineer's."""

    engineer: int = 0
    customer: int = 0

    @classmethod
    def of(cls, checks: Iterable[Check]) -> "Doubts":
        asked = [check.settled_by == "customer" for check in checks if counts_against(check)]
        return cls(len(asked) - sum(asked), sum(asked))

    def plus(self, other: "Doubts") -> "Doubts":
        return Doubts(self.engineer + other.engineer, self.customer + other.customer)


class CostIndex:
    """A stand-in for price, from masses and counts. The search bounds a package by the costs of its parts."""

    def __init__(self, job: Job) -> None:
        self.job, self.policy = job, job.policy

    def caliper(self, caliper: Caliper) -> float:
        return self.policy.caliper_cost_per_kg * caliper.mass + self.policy.caliper_cost

    def discs(self, disc: Disc, discs: int) -> float:
        """The least that so many of the disc cost, with their hubs. The customer's own disc costs nothing."""
        policy = self.policy
        if self.job.application.own_disc:
            return 0.0
        return (
            discs * (policy.disc_cost_per_kg * disc.mass + policy.disc_cost)
            + (discs - 1) * policy.extra_disc_cost
            + ((not disc.stock) + (self.job.needs_hub and self._no_hub_listed(disc)))
            * policy.made_to_order_cost
        )

    def _no_hub_listed(self, disc: Disc) -> bool:
        return not (disc.stock and any(hub.disc is disc for hub in self.job.hubs(disc)))

    def least_discs(self, discs: int) -> float:
        """No more than `discs` gives for any disc."""
        if self.job.application.own_disc:
            return 0.0
        return discs * self.policy.disc_cost + (discs - 1) * self.policy.extra_disc_cost

    def intensifier(self, intensifier: Intensifier | None) -> float:
        return self.policy.intensifier_cost if intensifier else 0.0

    def total(self, trial: Trial) -> float:
        """The cost of the parts, before `weight` is applied."""
        parts = trial.count * self.caliper(trial.caliper) + self.discs(trial.disc, trial.discs)
        if trial.hub_made_to_order and not self._no_hub_listed(trial.disc):
            parts += self.policy.made_to_order_cost
        return parts + self.intensifier(trial.fitting.intensifier)

    def weight(self, calipers: int, discs: int, doubts: int, questions: int = 0) -> float:
        """What the cost is multiplied by for the trouble of more discs, a crowded disc and open checks.

        `doubts` are the open checks that take an engineer, and `questions` those left to the customer.
        """
        policy = self.policy
        crowded = policy.crowded_disc_factor if calipers > ALWAYS_ROOM_FOR else 1.0
        open_checks = policy.doubt_factor**doubts * policy.customer_doubt_factor**questions
        return policy.extra_disc_factor ** (discs - 1) * crowded * open_checks

    def least_weight(self, calipers: int, discs: int, doubts: Doubts) -> float:
        """The least `weight` with these open checks, where any of the customer's may yet be an engineer's."""
        if self.policy.customer_doubt_factor > self.policy.doubt_factor:
            return self.weight(calipers, discs, sum(doubts))
        return self.weight(calipers, discs, *doubts)


class Price(CostIndex):
    """Only for packages that have one."""

    def caliper(self, caliper: Caliper) -> float:
        return caliper.price or 0.0

    def discs(self, disc: Disc, discs: int) -> float:
        """The least they can cost: a hub assembly may stand in for the bare disc."""
        if self.job.application.own_disc:
            return 0.0
        assemblies = (hub.price or 0.0 for hub in self.job.hubs(disc) if hub.includes_disc)
        return discs * min([disc_price(disc) or 0.0, *assemblies])

    def least_discs(self, discs: int) -> float:
        return 0.0

    def intensifier(self, intensifier: Intensifier | None) -> float:
        return (intensifier and intensifier.price) or 0.0

    def total(self, trial: Trial) -> float:
        return ranking_price(trial) or 0.0


def disc_price(disc: Disc) -> float | None:
    maker = disc.maker
    if disc.stock or maker.plate_price is None:
        return disc.price
    return maker.plate_price + maker.plate_price_per_kg * disc.mass


def price(trial: Trial) -> float | None:
    """The price of calipers, discs, hubs and intensifier, or None unless every one of them has a price."""
    return None if trial.hub_made_to_order else ranking_price(trial)


def ranking_price(trial: Trial) -> float | None:
    """The same, but a hub to be made counts as the maker's base price for a made-to-order plate."""
    hub, intensifier = trial.hub, trial.fitting.intensifier
    lines = [(trial.count, trial.caliper.price)]
    if not (trial.job.application.own_disc or (hub and hub.includes_disc)):
        lines.append((trial.discs, disc_price(trial.disc)))
    if hub:
        lines.append((trial.discs, hub.price))
    elif trial.hub_made_to_order:
        lines.append((trial.discs, trial.disc.maker.plate_price))
    if intensifier:
        lines.append((1, intensifier.price))
    known = [quantity * each for quantity, each in lines if each is not None]
    return sum(known) if len(known) == len(lines) else None


def priced(job: Job, fitting: Fitting, disc: Disc) -> bool:
    """Whether a package of these has a `ranking_price`, whichever hub it gets."""
    prices = [part.price for part in (fitting.caliper, fitting.intensifier, *job.hubs(disc)) if part]
    if not job.application.own_disc:
        prices.append(disc_price(disc))
    if job.needs_hub:
        prices.append(disc.maker.plate_price)
    return None not in prices
