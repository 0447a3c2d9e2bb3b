"""Bounds the searches that prove advice, by a count and not by the clock, so that an answer is repeatable."""

MOST_STEPS = 60_000
"""For all the advice of one answer. The search of an ordinary sizing would count about 2,500."""
MOST_STEPS_OF_A_SEARCH = 15_000
"""So that one change that is hard to rule out does not leave the others untried."""


class Allowance:
    """A step is about as much work as opening one branch of a search."""

    def __init__(self) -> None:
        self.spent = 0
        self.ran_out = False

    def allows(self, spent_before: int) -> bool:
        """Whether a search that began at this count may go on. If not, the advice has been cut short."""
        allowed = self.spent < min(MOST_STEPS, spent_before + MOST_STEPS_OF_A_SEARCH)
        self.ran_out |= not allowed
        return allowed
